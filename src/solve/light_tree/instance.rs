//! One question about a part: the best tree by one criterion, within one reach.

use super::arcs::{Amounts, Arc, DISTANCE, HOPS, RESOURCES, Resource, ShortestPaths};
use super::demand::{Demand, ROOT, UNLIMITED};
use super::obstacle::Obstacle;
use crate::graph::Adjacency;
use crate::solve::engine::{Candidate, Criterion, FORBIDDEN, Meter, Part, Score, rooted};
use crate::solve::problem::Objective;

pub struct Instance<'a> {
    pub part: &'a Part,
    pub demand: &'a Demand,
    pub criterion: Criterion,
    pub(super) limits: Amounts,
    /// From the root, for each resource.
    pub(super) shortest: [ShortestPaths; 2],
    /// The least that a path needs from each vertex on to a terminal.
    pub(super) onward: Vec<Amounts>,
    /// By arc: whether some tree might hold it.
    pub(super) is_usable: Vec<bool>,
    /// The least tree degree of each vertex: 0 for those that a tree can do without.
    pub(super) least_degrees: Vec<u32>,
}

/// The most that a tree may have and still be better than the best so far.
#[derive(Clone, Copy)]
pub(super) struct Ceilings {
    pub cost: u64,
    pub reach: u64,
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
        let from = |starts: &[u32], resource| {
            ShortestPaths::new(part, starts.iter().copied(), resource, |_| true)
        };
        let terminals: Vec<u32> =
            part.vertices().filter(|&vertex| demand.is_terminal[vertex as usize]).collect();
        let [distances, hops] = RESOURCES.map(|resource| from(&terminals, resource).distances);
        let mut instance = Self {
            part,
            demand,
            criterion,
            limits: [max_reach.min(demand.max_reach), demand.max_hops],
            shortest: RESOURCES.map(|resource| from(&[ROOT], resource)),
            onward: distances.into_iter().zip(hops).map(Into::into).collect(),
            is_usable: Vec::new(),
            least_degrees: Vec::new(),
        };
        instance.reduce(meter).map(|()| instance)
    }

    /// What a vertex pays at this tree degree. Breaking a rule costs `FORBIDDEN` or more.
    #[inline]
    pub(super) fn cost(&self, vertex: u32, degree: u32) -> u128 {
        let node = self.part.nodes[vertex as usize];
        let most = self.most_degree(vertex);
        match self.demand.objective {
            _ if degree > most => u128::from(FORBIDDEN) * u128::from(degree - most),
            _ if degree == 1 && !self.is_terminal(vertex) => FORBIDDEN.into(),
            _ if degree <= node.cap => 0,
            Objective::Splitters => node.price.into(),
            Objective::DegreeSum => (node.price * u64::from(degree)).into(),
        }
    }

    #[inline]
    pub(super) fn most_degree(&self, vertex: u32) -> u32 {
        let node = self.part.nodes[vertex as usize];
        self.demand.max_degree.min(if node.price == FORBIDDEN { node.cap } else { u32::MAX })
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
    pub(super) fn nearest(&self, vertex: u32) -> Amounts {
        self.shortest.each_ref().map(|paths| paths.distances[vertex as usize])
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

    /// Whether the resource can run out, now or as the best tree improves.
    pub(super) fn is_limited(&self, resource: Resource) -> bool {
        self.limits[resource as usize] < UNLIMITED
    }

    pub fn limits_paths(&self) -> bool {
        RESOURCES.iter().any(|&resource| self.is_limited(resource))
    }

    /// No tree has a shorter reach.
    pub fn least_reach(&self) -> u64 {
        let terminals = self.part.vertices().filter(|&vertex| self.is_terminal(vertex));
        terminals.map(|vertex| self.nearest(vertex)[DISTANCE]).max().unwrap_or(0)
    }

    /// The vertices that branch in every tree.
    pub fn obligatory(&self) -> impl Iterator<Item = u32> {
        let must_branch =
            |&v: &u32| self.least_degrees[v as usize] > self.part.nodes[v as usize].cap;
        self.part.vertices().filter(must_branch)
    }

    /// What the reductions show that every tree scores.
    pub fn least_score(&self) -> Score {
        let paid = |vertex: u32| self.cost(vertex, self.least_degrees[vertex as usize]);
        let length = match self.criterion {
            Criterion::Reach { .. } => self.least_reach(),
            _ => 0,
        };
        Score { cost: self.obligatory().map(paid).sum(), length }
    }

    /// `None` when nothing can be better.
    pub(super) fn ceilings(&self, best: Score) -> Option<Ceilings> {
        let (reach, length) = (self.limits[DISTANCE], None);
        Some(match self.criterion {
            Criterion::Cost => {
                let cost = best.cost.min(FORBIDDEN.into()).checked_sub(1)? as u64;
                Ceilings { cost, reach, length }
            }
            Criterion::Reach { budget } => {
                Ceilings { cost: budget, reach: best.length.checked_sub(1)?, length }
            }
            Criterion::Length { budget } => {
                Ceilings { cost: budget, reach, length: Some(best.length.checked_sub(1)?) }
            }
        })
    }

    /// A path that passes a limit costs as a forbidden site does, and more the longer it is.
    #[inline]
    pub(super) fn score(&self, cost: u128, farthest: Amounts, length: u64) -> Score {
        let excess = [0, 1].map(|at| farthest[at].saturating_sub(self.limits[at]));
        let fines =
            excess.map(|by| if by > 0 { u128::from(FORBIDDEN) + u128::from(by) } else { 0 });
        let length = match self.criterion {
            Criterion::Cost => 0,
            Criterion::Reach { .. } => farthest[DISTANCE],
            Criterion::Length { .. } => length,
        };
        Score { cost: cost + fines[DISTANCE] + fines[HOPS], length }
    }

    /// The edges must form a tree that holds the terminals and the required edges.
    pub fn candidate(&self, edges: Vec<u32>) -> Candidate {
        let degrees =
            rooted::degrees(self.part.nodes.len(), &self.part.ends, edges.iter().copied());
        let cost = (0..).zip(degrees).map(|(vertex, degree)| self.cost(vertex, degree)).sum();
        let length = edges.iter().map(|&edge| self.part.length(edge)).sum();
        Candidate { score: self.score(cost, self.part.farthest(&edges), length), edges }
    }
}
