//! Clause learning on the light-tree's encoding, guided by cores of its prices.

use super::encoding::{Encoding, TreeSolver, learnt_bytes};
use super::instance::{Ceilings, Instance};
use crate::solve::engine::sat::{Budget, Lemmas, Oll, Step};
use crate::solve::engine::{Candidate, Criterion, Meter, Score, Worker};

/// Each attempt to drop an assumption from a core may take this many steps per edge.
pub(super) const TRIAL_STEPS_PER_EDGE: u64 = 300;
/// Detours are ruled out after this many steps per edge. Most small jobs are proved sooner.
const STEPS_PER_EDGE_WITH_DETOURS: u64 = 4000;
const ENCODING_BYTES_PER_EDGE: usize = 5 << 10;

pub struct CoreGuided<'a> {
    instance: &'a Instance<'a>,
    encoding: Encoding<'a>,
    solver: TreeSolver<'a>,
    oll: Oll,
    /// The latest ceiling on cost.
    ceiling: u64,
    /// The sum that limits the length, and the length that it leaves out.
    length: Option<(Budget, u64)>,
    /// The steps that are left until detours are ruled out, or `None` once they have been.
    until_detours: Option<u64>,
    is_refuted: bool,
}

impl<'a> CoreGuided<'a> {
    /// One conflict can take time quadratic in the edges, so larger parts are left to the others.
    pub const MOST_EDGES: usize = 20_000;

    /// The bytes that it may take on a part of so many edges.
    pub fn allowance(edges: usize) -> usize {
        learnt_bytes(edges) + ENCODING_BYTES_PER_EDGE * edges
    }

    pub fn new(instance: &'a Instance<'a>) -> Self {
        let edges = instance.part.ends.len();
        let (encoding, mut solver) = Encoding::of_one(instance);
        solver.collect_lemmas();
        let by_length = matches!(instance.criterion, Criterion::Length { .. });
        let length = by_length.then(|| encoding.add_length(&mut solver));
        Self {
            instance,
            oll: Oll::new(encoding.prices(), TRIAL_STEPS_PER_EDGE * edges as u64),
            encoding,
            solver,
            ceiling: u64::MAX,
            length,
            until_detours: Some(STEPS_PER_EDGE_WITH_DETOURS * edges as u64),
            is_refuted: false,
        }
    }

    #[cfg(test)]
    pub fn ruling_out_detours_at_once(self) -> Self {
        Self { until_detours: Some(0), ..self }
    }

    /// Imposes every ceiling but that on cost, which OLL is given at each step.
    fn tighten(&mut self, ceilings: Ceilings) {
        self.ceiling = ceilings.cost;
        self.solver.lower_limits(ceilings.limits);
        if let Some(((budget, least), length)) = self.length.as_mut().zip(ceilings.length) {
            self.solver.lower(budget, length as i64 - *least as i64);
        }
    }
}

impl Worker for CoreGuided<'_> {
    fn work(&mut self, known: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        if self.until_detours.take_if(|left| *left == 0).is_some() {
            self.encoding.rule_out_detours(&mut self.solver, meter)?;
        }
        self.until_detours = self.until_detours.map(|left| left.saturating_sub(meter.left()));
        let (mut best, mut found) = (known.score, None);
        while best > goal && !self.is_refuted && meter.spend(0) {
            let step = self.instance.ceilings(best).map_or(Step::Refuted, |ceilings| {
                self.tighten(ceilings);
                self.oll.step(&mut self.solver, ceilings.cost, meter)
            });
            self.is_refuted = step == Step::Refuted;
            if step == Step::Satisfied {
                let tree = self.encoding.tree(&self.solver);
                meter.spend(16 * tree.edges.len() as u64);
                if tree.score < best {
                    (best, found) = (tree.score, Some(tree));
                }
            }
        }
        found
    }

    fn bound(&self) -> Score {
        match self.instance.criterion {
            _ if self.is_refuted => Score::ONE_VIOLATION,
            Criterion::Cost => Score::of_cost(self.oll.bound()),
            _ => Score::default(),
        }
    }

    fn take_lemmas(&mut self) -> Option<Lemmas> {
        Some(self.solver.take_lemmas(self.ceiling))
    }

    fn adopt(&mut self, lemmas: &Lemmas) {
        self.solver.adopt(lemmas, self.ceiling);
    }
}
