//! The integer program of a spanning tree: a column for each arc, and one for each vertex's
//! splitter.

use std::ops::Range;
use std::sync::Arc;

use super::degree_cuts;
use super::search::{Annealer, cross, grow_tree, tree_along};
use crate::solve::engine::branch_and_cut::{Domain, Formulation, LinearModel, Row, connectivity};
use crate::solve::engine::{Candidate, Criterion, Guide, Meter, Part, Random, Score, Worker};

/// Bringing a short tree within the budget takes more annealing, and less heed of the LP.
const REPAIR_EFFORT: u64 = 4;
const REPAIR_TRUST: f32 = 0.5;

pub struct SpanningFormulation<'a> {
    part: &'a Part,
    root: u32,
    criterion: Criterion,
}

impl<'a> SpanningFormulation<'a> {
    pub fn new(part: &'a Part, criterion: Criterion) -> Self {
        Self { part, root: part.root(), criterion }
    }

    fn splitter(&self, vertex: u32) -> u32 {
        degree_cuts::splitter_column(self.part, vertex)
    }

    /// With lengths, each edge has a column that is 1 when it is left out. Branching on one of
    /// its arcs would only turn it round.
    fn omissions(&self) -> Range<u32> {
        let first = self.splitters().end;
        first..first + if self.criterion == Criterion::Cost { 0 } else { self.part.edges().end }
    }

    /// Returns 0 where no splitter is to be bought: at a free vertex or a forbidden one.
    fn price(&self, vertex: u32) -> u64 {
        self.part.nodes[vertex as usize].positive_price().unwrap_or(0)
    }
}

impl LinearModel for SpanningFormulation<'_> {
    fn criterion(&self) -> Criterion {
        self.criterion
    }

    fn costs(&self) -> Vec<u64> {
        let by_cost = self.criterion == Criterion::Cost;
        let arcs = self.part.arcs().map(|arc| if by_cost { 0 } else { self.part.length(arc / 2) });
        let prices = self.part.vertices().map(|v| if by_cost { self.price(v) } else { 0 });
        arcs.chain(prices).chain(self.omissions().map(|_| 0)).collect()
    }

    fn domains(&self) -> Vec<Domain> {
        let mut domains = vec![Domain::Open; self.omissions().end as usize];
        for link in self.part.adjacency.of(self.root) {
            domains[self.part.arc_in(self.root, link) as usize] = Domain::Zero;
        }
        for vertex in self.part.vertices().filter(|&vertex| self.price(vertex) == 0) {
            domains[self.splitter(vertex) as usize] = Domain::Zero;
        }
        domains
    }

    fn permanent_rows(&self) -> Vec<Row> {
        let part = self.part;
        let one_way = |edge| Row::at_most([(2 * edge, 1), (2 * edge + 1, 1)], 1);
        let mut rows: Vec<Row> = part.edges().map(one_way).collect();
        for (row, omission) in rows.iter_mut().zip(self.omissions()) {
            row.terms.push((omission, 1));
            row.is_equation = true;
        }
        for &edge in &part.required {
            rows[edge as usize] = Row { is_equation: true, ..one_way(edge) };
        }
        for vertex in part.vertices().filter(|&vertex| vertex != self.root) {
            let links = part.adjacency.of(vertex).iter();
            rows.push(Row::exactly(links.map(|link| (self.part.arc_in(vertex, link), 1)), 1));
        }
        if let Criterion::Length { budget } = self.criterion {
            let priced = part.vertices().filter(|&vertex| self.price(vertex) > 0);
            let terms = priced.map(|vertex| (self.splitter(vertex), self.price(vertex) as i64));
            rows.push(Row::at_most(terms, budget as i64));
        }
        rows
    }

    fn first_cuts(&self) -> Vec<Row> {
        degree_cuts::whole(self.part, self.root)
    }

    fn separate(
        &self,
        values: &[f64],
        _best: Score,
        cuts: &mut Vec<Row>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        degree_cuts::separate(self.part, self.root, values, cuts);
        connectivity::separate(self.part, self.root, &|_| true, values, cuts, meter)
    }
}

impl Formulation for SpanningFormulation<'_> {
    fn part(&self) -> &Part {
        self.part
    }

    fn splitters(&self) -> Range<u32> {
        self.splitter(0)..self.splitter(self.part.nodes.len() as u32)
    }

    fn decisions(&self) -> Range<u32> {
        self.splitter(0)..self.omissions().end
    }

    fn are_splitters_exclusive(&self, domains: &[Domain]) -> bool {
        let Criterion::Length { budget } = self.criterion else { return false };
        let prices = |domain| {
            let is_there = move |&vertex: &u32| domains[self.splitter(vertex) as usize] == domain;
            self.part.vertices().filter(is_there).map(|vertex| self.price(vertex))
        };
        let spent: u64 = prices(Domain::One).sum();
        prices(Domain::Open).min().is_some_and(|least| spent + 2 * least > budget)
    }

    fn guide(&self, values: &[f64]) -> Option<Guide> {
        let (arcs, splitters) = values.split_at(self.part.arcs().len());
        Some(Guide {
            edges: arcs.chunks(2).map(|pair| (pair[0] + pair[1]).min(1.0) as f32).collect(),
            splitters: splitters[..self.part.nodes.len()]
                .iter()
                .map(|&value| value as f32)
                .collect(),
        })
    }

    /// The LP knows where splitters belong but not how to join them, hence the annealing.
    fn round(
        &self,
        values: &[f64],
        effort: u64,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        let (part, mut guide) = (self.part, self.guide(values)?);
        let grown = tree_along(part, &guide, meter)?;
        if effort == 0 {
            return Some(grown);
        }
        let mut polish = |part, start: Candidate, guide, cost, effort| {
            let mut annealer = Annealer::new(part, &start, Random::new(random.bits()), meter)?;
            annealer.follow(&Arc::new(guide));
            let goal = Score::of_cost(cost);
            let found = meter.lend(effort, |meter| annealer.anneal(start.score, goal, meter));
            Some(found.unwrap_or(start))
        };
        let Criterion::Length { budget } = self.criterion else {
            return polish(part, grown, guide, 0, effort);
        };
        guide.edges.iter_mut().for_each(|usage| *usage = 0.5 + REPAIR_TRUST * (*usage - 0.5));
        // With lengths in view, the annealer would undo each step that is not yet the repair.
        let unmeasured = Part { lengths: Vec::new(), ..part.clone() };
        let grown = unmeasured.candidate(grown.edges);
        let tree = polish(&unmeasured, grown, guide, budget, REPAIR_EFFORT * effort)?;
        Some(part.candidate(tree.edges))
    }

    fn cross(
        &self,
        base: &Candidate,
        donor: &Candidate,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        cross(self.part, base, donor, meter)
    }

    fn tree_of(&self, edges: &[u32], meter: &mut Meter<'_>) -> Option<Candidate> {
        grow_tree(self.part, self.part.vertices(), edges.iter().copied(), meter)
    }
}
