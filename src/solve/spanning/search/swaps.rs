//! A tree that swaps edges at a given temperature, and can return to its last saved state.
//!
//! A swap adds an edge and removes one edge of its cycle, drawn by Boltzmann weight (the heat bath
//! of Creutz, 1980). An edge's weight is the product of its ends' Boltzmann factors: e to the
//! energy that the end would shed by losing an edge.

use crate::graph::Incidence;
use crate::solve::engine::{Candidate, Meter, NONE, Part, Random, Rooted, Score};

/// Longer cycles are left alone, so that no swap takes long.
const LONGEST_CLIMB: usize = 1 << 11;

#[derive(Clone, Copy)]
struct Attachment {
    parent: u32,
    edge: u32,
    /// See `Part::excess`.
    excess: i32,
}

#[derive(Clone, Copy)]
struct VertexState {
    attachment: Attachment,
    /// The vertex's Boltzmann factors at an excess of 0 or less, of 1, and of more.
    factors: [f32; 3],
    /// Where the current climb passed, if it is at least `SwapTree::stamp`.
    visit: u64,
}

impl VertexState {
    #[inline]
    fn factor(&self) -> f64 {
        f64::from(self.factors[self.attachment.excess.clamp(0, 2) as usize])
    }
}

/// A vertex on the way up from an end of the new edge, and the weight of the edges below it.
#[derive(Clone, Copy, Default)]
struct Ancestor {
    vertex: u32,
    weight: f64,
}

pub(super) struct SwapTree<'a> {
    part: &'a Part,
    states: Vec<VertexState>,
    /// Each edge's own factor in its weight: 0 if required, more if long. Empty when all are 1.
    edge_factors: Vec<f32>,
    pub score: Score,
    saved: Vec<Attachment>,
    pub saved_score: Score,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    climbs: [Vec<Ancestor>; 2],
    stamp: u64,
}

impl<'a> SwapTree<'a> {
    /// Returns `None` when interrupted.
    pub fn new(
        part: &'a Part,
        tree: &Candidate,
        factors: [f32; 3],
        meter: &mut Meter<'_>,
    ) -> Option<Self> {
        let edges = tree.edges.iter().copied();
        let parents = Rooted::new(part.nodes.len(), &part.ends, edges, meter)?.parents;
        meter.overdraw(8 * parents.len() as u64)?;
        let mut saved: Vec<Attachment> = (parents.iter().zip(part.vertices()))
            .map(|(up, vertex)| Attachment {
                parent: up.to,
                edge: up.edge,
                excess: part.excess(vertex, 0),
            })
            .collect();
        for (vertex, up) in parents.iter().enumerate().filter(|(_, up)| up.to != NONE) {
            saved[vertex].excess += 1;
            saved[up.to as usize].excess += 1;
        }
        let plain = part.required.is_empty() && part.lengths.is_empty();
        let mut edge_factors = vec![1.0; if plain { 0 } else { part.ends.len() }];
        for &edge in &part.required {
            edge_factors[edge as usize] = 0.0;
        }
        let climb = vec![Ancestor::default(); part.nodes.len().min(LONGEST_CLIMB) + 1];
        Some(Self {
            part,
            states: saved
                .iter()
                .map(|&attachment| VertexState { attachment, factors, visit: 0 })
                .collect(),
            edge_factors,
            score: tree.score,
            saved,
            saved_score: tree.score,
            changed: Vec::new(),
            is_changed: vec![false; part.nodes.len()],
            climbs: [climb.clone(), climb],
            stamp: 1,
        })
    }

    pub fn set_vertex_factors(&mut self, vertex: u32, factors: [f32; 3]) {
        self.states[vertex as usize].factors = factors;
    }

    /// A required edge keeps its factor of 0.
    pub fn set_edge_factor(&mut self, edge: u32, factor: f32) {
        self.edge_factors.resize(self.part.ends.len(), 1.0);
        if self.edge_factors[edge as usize] > 0.0 {
            self.edge_factors[edge as usize] = factor;
        }
    }

    #[inline]
    pub fn excess(&self, vertex: u32) -> i32 {
        self.states[vertex as usize].attachment.excess
    }

    pub fn save(&mut self) {
        for vertex in self.changed.drain(..) {
            self.saved[vertex as usize] = self.states[vertex as usize].attachment;
            self.is_changed[vertex as usize] = false;
        }
        self.saved_score = self.score;
    }

    pub fn restore(&mut self) {
        for vertex in self.changed.drain(..) {
            self.states[vertex as usize].attachment = self.saved[vertex as usize];
            self.is_changed[vertex as usize] = false;
        }
        self.score = self.saved_score;
    }

    pub fn saved_tree(&self) -> Candidate {
        let edges =
            self.saved.iter().map(|attachment| attachment.edge).filter(|&edge| edge != NONE);
        let tree = Candidate { edges: edges.collect(), score: self.saved_score };
        debug_assert_eq!(tree.score, self.part.candidate(tree.edges.clone()).score);
        tree
    }

    #[inline]
    pub fn holds(&self, vertex: u32, link: Incidence) -> bool {
        [vertex, link.to].iter().any(|&end| self.states[end as usize].attachment.edge == link.edge)
    }

    /// Offers the tree an edge that it does not hold. Returns the edge that went, if one did.
    #[inline]
    pub fn offer(&mut self, edge: u32, random: &mut Random, steps: &mut u64) -> Option<u32> {
        let ends = self.part.ends[edge as usize];
        self.shift_excess(ends, 1);
        let (tops, climbed) = self.climb(ends);
        *steps += 12 + climbed;
        let own = ends
            .iter()
            .fold(self.edge_factor(edge), |w, &end| w * self.states[end as usize].factor());
        self.shift_excess(ends, -1);
        let tops = tops?;
        let weights = [0, 1].map(|side| self.climbs[side][tops[side]].weight);
        let draw = random.unit() * (weights[0] + weights[1] + own);
        let (side, draw) = if draw < weights[0] { (0, draw) } else { (1, draw - weights[0]) };
        if draw >= weights[side] {
            return None;
        }
        let ancestors =
            self.climbs[side][..=tops[side]].partition_point(|ancestor| ancestor.weight <= draw);
        *steps += 20 + ancestors as u64;
        Some(self.swap(edge, side, ancestors))
    }

    #[inline]
    fn shift_excess(&mut self, ends: [u32; 2], by: i32) {
        for end in ends {
            self.states[end as usize].attachment.excess += by;
        }
    }

    #[inline]
    fn edge_factor(&self, edge: u32) -> f64 {
        self.edge_factors.get(edge as usize).map_or(1.0, |&factor| f64::from(factor))
    }

    /// Climbs from both ends in step. Returns the ancestor of each climb at which they meet.
    #[inline]
    fn climb(&mut self, ends: [u32; 2]) -> (Option<[usize; 2]>, u64) {
        self.stamp += 2 * self.climbs[0].len() as u64;
        let mut below = [0, 1].map(|side| {
            self.climbs[side][0] = Ancestor { vertex: ends[side], weight: 0.0 };
            let state = &mut self.states[ends[side] as usize];
            state.visit = self.stamp + side as u64;
            (state.attachment, state.factor(), 0.0)
        });
        for height in 1..self.climbs[0].len() {
            for (side, (attachment, vertex_factor, weight)) in below.iter_mut().enumerate() {
                if attachment.parent == NONE {
                    continue;
                }
                let factor = self.edge_factor(attachment.edge);
                let state = &mut self.states[attachment.parent as usize];
                *weight += *vertex_factor * state.factor() * factor;
                self.climbs[side][height] = Ancestor { vertex: attachment.parent, weight: *weight };
                if state.visit >= self.stamp {
                    let mut tops = [(state.visit - self.stamp) as usize / 2; 2];
                    tops[side] = height;
                    return (Some(tops), 2 * height as u64);
                }
                state.visit = self.stamp + (2 * height + side) as u64;
                (*attachment, *vertex_factor) = (state.attachment, state.factor());
            }
        }
        (None, 2 * self.climbs[0].len() as u64)
    }

    /// Removes the edge above the climb's first `ancestors` vertices, and hangs them from `added`.
    fn swap(&mut self, added: u32, side: usize, ancestors: usize) -> u32 {
        let (mut parent, mut edge) = (self.climbs[1 - side][0].vertex, added);
        for ancestor in 0..ancestors {
            let vertex = self.climbs[side][ancestor].vertex;
            let attachment = &mut self.states[vertex as usize].attachment;
            attachment.parent = std::mem::replace(&mut parent, vertex);
            std::mem::swap(&mut attachment.edge, &mut edge);
            self.note_change(vertex);
        }
        for (edge, by) in [(added, 1), (edge, -1)] {
            for end in self.part.ends[edge as usize] {
                let before = self.excess(end);
                self.states[end as usize].attachment.excess += by;
                self.part.nodes[end as usize].rescore(&mut self.score, before, by);
                self.note_change(end);
            }
        }
        self.score.secondary += self.part.length(added);
        self.score.secondary -= self.part.length(edge);
        edge
    }

    #[inline]
    fn note_change(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.is_changed[vertex as usize], true) {
            self.changed.push(vertex);
        }
    }
}
