//! A light-tree that exchanges key paths, and can return to its last saved state.
//!
//! A *key path* runs between terminals or forks through neither. An *ear* is a path that joins two
//! vertices of the tree outside it. Adding one closes a cycle, and dropping a key path of that
//! cycle makes a tree again (Verhoeven, Severens and Aarts, 1996). Each vertex knows how far it is
//! from the root and from its farthest descendant, so one climb tells which key paths can go.

use super::arcs::arc_from;
use super::demand::ROOT;
use super::instance::Instance;
use crate::graph::{Adjacency, Incidence};
use crate::solve::engine::{Candidate, NONE, Part, Score};
use crate::solve::problem::{Resource, Usage};

#[derive(Clone, Copy)]
pub(super) struct Site {
    pub up: Incidence,
    /// The degree is 0 outside the tree, and at a root that is all of it.
    pub degree: u32,
    /// What the path from the root uses, and the most that any path on from here does.
    pub depth: Usage,
    pub height: Usage,
}

const OUTSIDE: Site = Site {
    up: Incidence { to: NONE, edge: NONE },
    degree: 0,
    depth: Usage::ZERO,
    height: Usage::ZERO,
};

#[derive(Default)]
pub(super) struct Ear {
    /// The ear's vertices, from one end to the other.
    pub vertices: Vec<u32>,
    pub edges: Vec<u32>,
    pub length: u64,
    /// What light uses along it, from its first vertex and from its last.
    pub usages: [Usage; 2],
}

/// A key path that can give way to an ear.
#[derive(Clone, Copy)]
pub(super) struct Exchange {
    /// Which end of the ear hangs below the key path.
    pub side: usize,
    pub lower: u32,
    pub upper: u32,
    pub length: u64,
    /// The farthest from the root that a vertex below the key path will be.
    pub farthest: Usage,
}

#[derive(Clone, Copy)]
struct Totals {
    /// The sum of the vertices' scores.
    paid: Score,
    length: u64,
}

pub(super) struct LightTree<'a> {
    instance: &'a Instance<'a>,
    part: &'a Part,
    arc_usages: &'a [Usage],
    is_required: Vec<bool>,
    sites: Vec<Site>,
    totals: Totals,
    saved: Vec<Site>,
    saved_totals: Totals,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    pending: Vec<u32>,
}

impl Ear {
    #[inline]
    pub fn ends(&self) -> [u32; 2] {
        [self.vertices[0], self.vertices[self.edges.len()]]
    }
}

impl<'a> LightTree<'a> {
    pub fn new(instance: &'a Instance<'a>, edges: &[u32]) -> Self {
        let (part, count) = (instance.part, instance.part.nodes.len());
        let links = Adjacency::of_edges(count, &part.ends, edges.iter().copied());
        let (mut sites, mut pending) = (vec![OUTSIDE; count], vec![ROOT]);
        while let Some(vertex) = pending.pop() {
            sites[vertex as usize].degree = links.degree(vertex);
            let parent = sites[vertex as usize].up.to;
            for link in links.of(vertex).iter().filter(|link| link.to != parent) {
                sites[link.to as usize].up = Incidence { to: vertex, edge: link.edge };
                pending.push(link.to);
            }
        }
        let totals = Totals {
            paid: part.vertices().map(|v| instance.vertex_score(v, sites[v as usize].degree)).sum(),
            length: edges.iter().map(|&edge| part.length(edge)).sum(),
        };
        let mut tree = Self {
            instance,
            part,
            arc_usages: &instance.demand.arc_usages,
            is_required: part.marks(&part.required),
            saved: sites.clone(),
            sites,
            totals,
            saved_totals: totals,
            changed: Vec::new(),
            is_changed: vec![false; count],
            pending,
        };
        tree.measure_below(ROOT);
        tree.save();
        tree
    }

    #[inline]
    pub fn site(&self, vertex: u32) -> &Site {
        &self.sites[vertex as usize]
    }

    #[inline]
    pub fn holds(&self, vertex: u32, link: Incidence) -> bool {
        self.site(vertex).up.edge == link.edge || self.site(link.to).up.edge == link.edge
    }

    #[inline]
    pub fn score(&self) -> Score {
        self.instance.score(self.totals.paid, self.site(ROOT).height, self.totals.length)
    }

    #[inline]
    pub fn saved_score(&self) -> Score {
        let Totals { paid, length } = self.saved_totals;
        self.instance.score(paid, self.saved[ROOT as usize].height, length)
    }

    pub fn save(&mut self) {
        for vertex in self.changed.drain(..) {
            self.saved[vertex as usize] = self.sites[vertex as usize];
            self.is_changed[vertex as usize] = false;
        }
        self.saved_totals = self.totals;
    }

    pub fn restore(&mut self) {
        for vertex in self.changed.drain(..) {
            self.sites[vertex as usize] = self.saved[vertex as usize];
            self.is_changed[vertex as usize] = false;
        }
        self.totals = self.saved_totals;
    }

    pub fn saved_tree(&self) -> Candidate {
        let edges = self.saved.iter().map(|site| site.up.edge).filter(|&edge| edge != NONE);
        let tree = Candidate { edges: edges.collect(), score: self.saved_score() };
        debug_assert_eq!(tree.score, self.instance.candidate(tree.edges.clone()).score);
        tree
    }

    /// Visits the exchanges for this ear that move nothing beyond `limits`. Returns the steps
    /// taken.
    #[inline]
    pub fn exchanges(&self, ear: &Ear, limits: Usage, mut visit: impl FnMut(Exchange)) -> u64 {
        let (ends, mut steps) = (ear.ends(), 0);
        for side in 0..2 {
            let (mut lower, other) = (ends[side], ends[1 - side]);
            let start = self.site(other).depth.extend(ear.usages[1 - side]);
            let mut farthest = start.extend(self.site(lower).height);
            let (mut vertex, mut climbed, mut length, mut is_free) = (lower, start, 0, true);
            // The other end climbs alongside, to tell where the cycle closes.
            let mut alongside = other;
            while farthest.fits(limits) {
                let site = self.site(vertex);
                while self.site(alongside).depth[Resource::Hops] > site.depth[Resource::Hops] {
                    alongside = self.site(alongside).up.to;
                    steps += 1;
                }
                if alongside == vertex {
                    break;
                }
                // After the exchange, light will go up this link.
                let upper = site.up.to;
                climbed = climbed.extend(self.usage(vertex, site.up));
                length += self.part.length(site.up.edge);
                is_free &= !self.is_required[site.up.edge as usize];
                let degree = self.site(upper).degree;
                if degree > 2 || upper == other || self.instance.is_terminal(upper) {
                    if is_free {
                        visit(Exchange { side, lower, upper, length, farthest });
                    }
                    let beside =
                        if degree > 2 { self.height_without(upper, vertex) } else { Usage::ZERO };
                    farthest = farthest.max(climbed.extend(beside));
                    (lower, length, is_free) = (upper, 0, true);
                    steps += 4 + if degree > 2 { self.steps_at(upper) } else { 0 };
                }
                vertex = upper;
                steps += 3;
            }
        }
        steps
    }

    /// Returns the steps taken.
    pub fn exchange(
        &mut self,
        ear: &Ear,
        Exchange { side, lower, upper, length, .. }: Exchange,
    ) -> u64 {
        let mut inner = self.site(lower).up.to;
        while inner != upper {
            inner = std::mem::replace(self.edit(inner), OUTSIDE).up.to;
        }
        let count = ear.edges.len();
        let vertex_at = |at: usize| ear.vertices[if side == 1 { at } else { count - at }];
        let link_above = |at: usize| Incidence {
            to: vertex_at(at - 1),
            edge: ear.edges[if side == 1 { at - 1 } else { count - at }],
        };
        for at in 1..count {
            *self.edit(vertex_at(at)) = Site { up: link_above(at), degree: 2, ..OUTSIDE };
        }
        let (mut vertex, mut link) = (vertex_at(count), link_above(count));
        while link.to != lower || vertex == vertex_at(count) {
            let old = std::mem::replace(&mut self.edit(vertex).up, link);
            (link, vertex) = (Incidence { to: vertex, edge: old.edge }, old.to);
        }
        for (vertex, by) in [(vertex_at(0), 1), (vertex_at(count), 1), (lower, -1), (upper, -1)] {
            let before = self.site(vertex).degree;
            let after = before.wrapping_add_signed(by);
            self.edit(vertex).degree = after;
            let score = |degree| self.instance.vertex_score(vertex, degree);
            self.totals.paid = self.totals.paid + score(after) - score(before);
        }
        self.totals.length = self.totals.length + ear.length - length;
        self.measure_below(vertex_at(1))
            + self.measure_above(upper)
            + self.measure_above(vertex_at(0))
    }

    /// Renews the depths and heights of a subtree.
    fn measure_below(&mut self, top: u32) -> u64 {
        let (mut order, mut next, mut steps) = (std::mem::take(&mut self.pending), 0, 0);
        order.push(top);
        while let Some(&vertex) = order.get(next) {
            next += 1;
            steps += 3 + self.steps_at(vertex);
            let up = self.site(vertex).up;
            let depth = match vertex {
                ROOT => Usage::ZERO,
                _ => self.site(up.to).depth.extend(self.usage_down_to(vertex)),
            };
            let site = self.edit(vertex);
            (site.depth, site.height) = (depth, Usage::ZERO);
            order.extend(self.children(vertex).map(|link| link.to));
        }
        for vertex in order.drain(1..).rev() {
            let Site { up, height, .. } = *self.site(vertex);
            let below = self.usage_down_to(vertex).extend(height);
            let above = &mut self.sites[up.to as usize].height;
            *above = above.max(below);
        }
        order.clear();
        self.pending = order;
        steps
    }

    /// Renews the heights from this vertex up, as far as they change.
    fn measure_above(&mut self, mut vertex: u32) -> u64 {
        let mut steps = 0;
        while vertex != NONE {
            let height = self.height_without(vertex, NONE);
            steps += self.steps_at(vertex);
            if height == self.site(vertex).height {
                break;
            }
            self.edit(vertex).height = height;
            vertex = self.site(vertex).up.to;
        }
        steps
    }

    #[inline]
    fn height_without(&self, vertex: u32, child: u32) -> Usage {
        let others = self.children(vertex).filter(|link| link.to != child);
        others.fold(Usage::ZERO, |height, &link| {
            height.max(self.usage(vertex, link).extend(self.site(link.to).height))
        })
    }

    /// What light uses when it leaves the vertex by this link.
    #[inline]
    fn usage(&self, vertex: u32, link: Incidence) -> Usage {
        self.arc_usages[arc_from(vertex, link) as usize]
    }

    /// What light uses from the vertex's parent to the vertex.
    #[inline]
    fn usage_down_to(&self, vertex: u32) -> Usage {
        self.arc_usages[arc_from(vertex, self.site(vertex).up) as usize ^ 1]
    }

    /// What it takes to find a vertex's children.
    #[inline]
    fn steps_at(&self, vertex: u32) -> u64 {
        4 + u64::from(self.part.adjacency.degree(vertex))
    }

    #[inline]
    pub fn children(&self, vertex: u32) -> impl Iterator<Item = &Incidence> {
        self.part.adjacency.of(vertex).iter().filter(move |link| self.site(link.to).up.to == vertex)
    }

    #[inline]
    fn edit(&mut self, vertex: u32) -> &mut Site {
        if !std::mem::replace(&mut self.is_changed[vertex as usize], true) {
            self.changed.push(vertex);
        }
        &mut self.sites[vertex as usize]
    }
}
