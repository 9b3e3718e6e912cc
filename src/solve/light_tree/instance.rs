//! One question about a part: the best tree by one criterion, within one reach.

use super::arcs::{Arc, arc_from};
use super::demand::{Demand, ROOT};
use super::obstacle::Obstacle;
use super::shortest_paths::ShortestPaths;
use crate::graph::Adjacency;
use crate::solve::engine::{Candidate, Criterion, Meter, NONE, Part, Score, rooted};
use crate::solve::problem::{Objective, Resource, UNLIMITED, Usage};

pub struct Instance<'a> {
    pub part: &'a Part,
    pub demand: &'a Demand,
    pub criterion: Criterion,
    pub(super) limits: Usage,
    /// From the root, for each resource.
    pub(super) shortest: [ShortestPaths; Resource::ALL.len()],
    /// The least that a path needs from each vertex on to a terminal.
    pub(super) onward: Vec<Usage>,
    /// By arc: whether some tree might hold it.
    pub(super) is_usable: Vec<bool>,
    /// The least tree degree of each vertex: 0 for those that a tree can do without.
    pub(super) least_degrees: Vec<u32>,
}

/// The most that a tree may have and still be better than the best so far.
#[derive(Clone, Copy)]
pub(super) struct Ceilings {
    pub cost: u64,
    pub limits: Usage,
    pub length: Option<u64>,
}

impl<'a> Instance<'a> {
    pub fn new(
        part: &'a Part,
        demand: &'a Demand,
        max_reach: u64,
        criterion: Criterion,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Obstacle> {
        meter.spend(120 * part.ends.len() as u64);
        let terminals = || part.vertices().filter(|&vertex| demand.is_terminal[vertex as usize]);
        let [outwards, inwards] = [0, 1].map(|turn| move |arc| Some(demand.usage(arc ^ turn)));
        let to_terminals =
            Resource::ALL.map(|resource| ShortestPaths::new(part, terminals(), resource, inwards));
        let onward =
            |vertex| Usage::new(|resource| to_terminals[resource as usize].amounts[vertex]);
        let mut limits = demand.limits;
        limits[demand.reach_by] = limits[demand.reach_by].min(max_reach);
        let mut instance = Self {
            part,
            demand,
            criterion,
            limits,
            shortest: Resource::ALL
                .map(|resource| ShortestPaths::new(part, [ROOT], resource, outwards)),
            onward: (0..part.nodes.len()).map(onward).collect(),
            is_usable: Vec::new(),
            least_degrees: Vec::new(),
        };
        instance.reduce(meter).map(|()| instance)
    }

    /// What a vertex adds to the score at this tree degree.
    #[inline]
    pub(super) fn vertex_score(&self, vertex: u32, degree: u32) -> Score {
        let (node, most) = (self.part.nodes[vertex as usize], self.most_degree(vertex));
        let price = u64::from(node.price.unwrap_or(0));
        match self.demand.objective {
            _ if degree > most => Score::of_violations((degree - most).into()),
            _ if degree == 1 && !self.is_terminal(vertex) => Score::ONE_VIOLATION,
            _ if degree <= node.cap => Score::default(),
            Objective::Splitters => Score::of_cost(price),
            Objective::DegreeSum => Score::of_cost(price * u64::from(degree)),
        }
    }

    #[inline]
    pub(super) fn most_degree(&self, vertex: u32) -> u32 {
        let node = self.part.nodes[vertex as usize];
        self.demand.max_degree.min(if node.price.is_none() { node.cap } else { u32::MAX })
    }

    #[inline]
    pub(super) fn is_terminal(&self, vertex: u32) -> bool {
        self.demand.is_terminal[vertex as usize]
    }

    /// Whether every tree holds the vertex.
    pub(super) fn is_needed(&self, vertex: u32) -> bool {
        vertex == ROOT || self.least_degrees[vertex as usize] > 0
    }

    pub(super) fn least_children(&self, vertex: u32) -> u32 {
        self.least_degrees[vertex as usize].saturating_sub(u32::from(vertex != ROOT))
    }

    #[inline]
    pub(super) fn nearest(&self, vertex: u32) -> Usage {
        Usage::new(|resource| self.shortest[resource as usize].amounts[vertex as usize])
    }

    pub(super) fn usable_out(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        self.part.arcs_out(vertex).filter(|arc| self.is_usable[arc.id as usize])
    }

    pub(super) fn usable_in(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        self.part.arcs_in(vertex).filter(|arc| self.is_usable[arc.id as usize])
    }

    /// Whether some tree might hold the edge, in either direction.
    pub(super) fn may_hold(&self, edge: u32) -> bool {
        self.is_usable[2 * edge as usize..][..2] != [false; 2]
    }

    pub(super) fn usable_links(&self) -> Adjacency {
        let edges = self.part.edges().filter(|&edge| self.may_hold(edge));
        Adjacency::of_edges(self.part.nodes.len(), &self.part.ends, edges)
    }

    /// The resources that can run out, now or as the best tree improves.
    pub(super) fn limited_resources(&self) -> impl Iterator<Item = Resource> + use<> {
        let limits = self.limits;
        Resource::ALL.into_iter().filter(move |&resource| limits[resource] < UNLIMITED)
    }

    pub fn limits_paths(&self) -> bool {
        self.limited_resources().next().is_some()
    }

    /// No tree has a shorter reach.
    pub fn least_reach(&self) -> u64 {
        let terminals = self.part.vertices().filter(|&vertex| self.is_terminal(vertex));
        terminals.map(|vertex| self.nearest(vertex)[self.demand.reach_by]).max().unwrap_or(0)
    }

    /// The vertices that branch in every tree.
    pub fn obligatory(&self) -> impl Iterator<Item = u32> {
        let must_branch =
            |&v: &u32| self.least_degrees[v as usize] > self.part.nodes[v as usize].cap;
        self.part.vertices().filter(must_branch)
    }

    /// The reductions show that no tree scores less.
    pub fn least_score(&self) -> Score {
        let paid = |vertex: u32| self.vertex_score(vertex, self.least_degrees[vertex as usize]);
        let secondary = match self.criterion {
            Criterion::Reach { .. } => self.least_reach(),
            Criterion::Cost | Criterion::Length { .. } => 0,
        };
        Score { secondary, ..self.obligatory().map(paid).sum() }
    }

    /// Returns `None` when no tree can beat `best`.
    pub(super) fn ceilings(&self, best: Score) -> Option<Ceilings> {
        let (mut limits, mut length) = (self.limits, None);
        let cost = match self.criterion {
            Criterion::Cost => {
                best.allowed_cost().map_or(Some(u64::MAX), |best| best.checked_sub(1))?
            }
            Criterion::Reach { budget } => {
                limits[self.demand.reach_by] = best.secondary.checked_sub(1)?;
                budget
            }
            Criterion::Length { budget } => {
                length = Some(best.secondary.checked_sub(1)?);
                budget
            }
        };
        Some(Ceilings { cost, limits, length })
    }

    /// The score of a tree whose vertices score `paid`. Each limit that its paths pass is a violation.
    #[inline]
    pub(super) fn score(&self, paid: Score, farthest: Usage, length: u64) -> Score {
        let secondary = match self.criterion {
            Criterion::Cost => 0,
            Criterion::Reach { .. } => farthest[self.demand.reach_by],
            Criterion::Length { .. } => length,
        };
        let excess = farthest.excess(self.limits);
        let fine = |resource| Score {
            excess: excess[resource],
            ..Score::of_violations((excess[resource] > 0).into())
        };
        Score { secondary, ..paid + Resource::ALL.into_iter().map(fine).sum() }
    }

    /// The edges must form a tree that holds the terminals and the required edges.
    pub fn candidate(&self, edges: Vec<u32>) -> Candidate {
        let degrees =
            rooted::degrees(self.part.nodes.len(), &self.part.ends, edges.iter().copied());
        let paid = (0..).zip(degrees).map(|(vertex, degree)| self.vertex_score(vertex, degree));
        let length = edges.iter().map(|&edge| self.part.length(edge)).sum();
        Candidate { score: self.score(paid.sum(), self.farthest(&edges), length), edges }
    }

    pub fn reach_of(&self, tree: &[u32]) -> u64 {
        self.farthest(tree)[self.demand.reach_by]
    }

    /// The most of each resource that any path from the root along the tree uses.
    fn farthest(&self, tree: &[u32]) -> Usage {
        let links =
            Adjacency::of_edges(self.part.nodes.len(), &self.part.ends, tree.iter().copied());
        let (mut farthest, mut pending) = (Usage::ZERO, vec![(ROOT, NONE, Usage::ZERO)]);
        while let Some((vertex, parent, depth)) = pending.pop() {
            farthest = farthest.max(depth);
            for &link in links.of(vertex).iter().filter(|link| link.to != parent) {
                let onward = depth.extend(self.demand.usage(arc_from(vertex, link)));
                pending.push((link.to, vertex, onward));
            }
        }
        farthest
    }
}
