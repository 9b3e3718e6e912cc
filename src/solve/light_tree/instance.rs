//! One question about a part: the best tree by one criterion, within one reach.

use super::arcs::Arc;
use super::demand::{Demand, ROOT};
use super::shortest_paths::ShortestPaths;
use crate::graph::{Adjacency, Vertex};
use crate::solve::engine::{Candidate, Criterion, Meter, Part, Score};
use crate::solve::problem::{Halt, Obstacle, Resource, UNLIMITED, Usage};

pub struct Instance<'a> {
    pub part: &'a Part,
    pub demand: &'a Demand,
    pub criterion: Criterion,
    pub(super) limits: Usage,
    /// Each resource's shortest paths from the root. They are empty for one that does not matter.
    pub(super) shortest: [ShortestPaths; Resource::ALL.len()],
    /// The least that a path needs from each vertex on to a terminal.
    pub(super) onward: Vec<Usage>,
    /// Whether some tree might hold each arc.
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
    ) -> Result<Self, Halt> {
        let mut limits = demand.limits;
        limits[demand.reach_by] = limits[demand.reach_by].min(max_reach);
        let mut instance = Self {
            part,
            demand,
            criterion,
            limits,
            shortest: Default::default(),
            onward: vec![Usage::ZERO; part.nodes.len()],
            is_usable: part.arcs().map(|arc| part.head(arc) != ROOT).collect(),
            least_degrees: vec![0; part.nodes.len()],
        };
        instance.reduce(meter).map(|()| instance)
    }

    /// Asks for each part's least cost. A forest may have overloaded sites in several parts, and
    /// the obstacle then names them all.
    pub fn of_each(
        parts: &'a [Part],
        demands: &'a [Demand],
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Self>, Halt> {
        let (mut instances, mut overloads) = (Vec::new(), Vec::new());
        for (part, demand) in parts.iter().zip(demands) {
            match Self::new(part, demand, UNLIMITED, Criterion::Cost, meter) {
                Err(Halt::Infeasible(Obstacle::Overloaded(more))) => overloads.extend(more),
                outcome => instances.push(outcome?),
            }
        }
        if overloads.is_empty() {
            Ok(instances)
        } else {
            Err(Obstacle::Overloaded(overloads).into())
        }
    }

    #[inline]
    pub(super) fn vertex_score(&self, vertex: u32, degree: u32) -> Score {
        self.demand.vertex_score(self.part, vertex, degree)
    }

    #[inline]
    pub(super) fn most_degree(&self, vertex: u32) -> u32 {
        self.demand.most_degree(self.part.nodes[vertex as usize])
    }

    #[inline]
    pub(super) fn is_terminal(&self, vertex: u32) -> bool {
        self.demand.is_terminal[vertex as usize]
    }

    /// The site of the whole network that the vertex stands for.
    pub(super) fn site(&self, vertex: u32) -> Vertex {
        self.demand.vertices[vertex as usize]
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
        let amounts = |resource| &self.shortest[resource as usize].amounts;
        Usage::new(|resource| amounts(resource).get(vertex as usize).copied().unwrap_or(0))
    }

    /// The least that light uses along the arc, in any tree that holds it.
    pub(super) fn least_usage(&self, arc: u32) -> Usage {
        let (demand, tail) = (self.demand, self.part.tail(arc));
        let split = demand
            .splitting
            .as_ref()
            .map_or(0, |_| demand.split_loss(tail, self.least_children(tail)));
        demand.usage(arc).extend(Usage::of_loss(split))
    }

    /// The least that the light for a terminal uses, in any tree.
    pub(super) fn least_usage_for(&self, terminal: u32) -> Usage {
        let tap = self.demand.tap_loss(terminal, self.least_children(terminal));
        self.nearest(terminal).extend(Usage::of_loss(tap))
    }

    /// Lists the sets of parallel edges of which a tree must hold one. Most sets have one edge.
    pub(super) fn requirements(&self) -> impl Iterator<Item = &'a [u32]> + use<'a> {
        let part = self.part;
        part.required.chunk_by(|&a, &b| part.ends[a as usize] == part.ends[b as usize])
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
        let reach = |terminal| self.least_usage_for(terminal)[self.demand.reach_by];
        self.terminals().map(reach).max().unwrap_or(0)
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = u32> {
        self.part.vertices().filter(|&vertex| self.is_terminal(vertex))
    }

    /// The sites that branch in every tree.
    pub fn obligatory_sites(&self) -> impl Iterator<Item = Vertex> {
        self.obligatory().map(|vertex| self.site(vertex))
    }

    fn obligatory(&self) -> impl Iterator<Item = u32> {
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

    /// The score of a tree whose vertices score `paid`. Each limit that its paths pass is a
    /// violation.
    #[inline]
    pub(super) fn score(&self, paid: Score, farthest: Usage, length: u64) -> Score {
        let secondary = match self.criterion {
            Criterion::Cost => 0,
            Criterion::Reach { .. } => farthest[self.demand.reach_by],
            Criterion::Length { .. } => length,
        };
        let excess = farthest.excess(self.limits);
        let fine = |&resource: &Resource| Score {
            excess: excess[resource],
            ..Score::of_violations((excess[resource] > 0).into())
        };
        Score { secondary, ..paid + Resource::ALL.iter().map(fine).sum() }
    }

    /// The edges must form a tree that holds the terminals and the required edges.
    pub fn candidate(&self, edges: Vec<u32>) -> Candidate {
        let (part, demand) = (self.part, self.demand);
        let length = edges.iter().map(|&edge| part.length(edge)).sum();
        let score =
            self.score(demand.vertex_scores(part, &edges), demand.farthest(part, &edges), length);
        Candidate { score, edges }
    }
}
