//! Clause learning on several trees at once, which share their splitters. It can count splitters
//! across the trees, where cores of one tree at a time would have to rule out each set in turn.

use std::collections::BTreeMap;

use super::core_guided::TRIAL_STEPS_PER_EDGE;
use super::encoding::{Encoding, TreeSolver};
use super::instance::Instance;
use crate::graph::{Link, Vertex};
use crate::solve::engine::Meter;
use crate::solve::engine::sat::{Literal, Oll, Step};

pub struct SharedSplitters<'a> {
    encodings: Vec<Encoding<'a>>,
    solver: TreeSolver<'a>,
    oll: Oll,
    is_refuted: bool,
}

impl<'a> SharedSplitters<'a> {
    /// The instances must count splitters, at the same prices.
    pub fn new(instances: &'a [Instance<'a>]) -> Self {
        let edges: usize = instances.iter().map(|instance| instance.part.ends.len()).sum();
        let (encodings, mut solver) = Encoding::of_all(instances);
        let mut purchases = BTreeMap::<Vertex, (Literal, u64)>::new();
        for encoding in &encodings {
            for step in encoding.columns.steps.iter().filter(|step| step.price > 0) {
                let purchase = purchases.entry(encoding.instance.site(step.vertex));
                let &mut (is_bought, _) =
                    purchase.or_insert_with(|| (solver.add_variable(), step.price));
                solver.add_clause([!encoding.literal(step.column), is_bought]);
            }
        }
        let oll = Oll::new(purchases.into_values(), TRIAL_STEPS_PER_EDGE * edges as u64);
        Self { encodings, solver, oll, is_refuted: false }
    }

    /// No trees cost less together, and are within every ceiling so far.
    pub fn bound(&self) -> u64 {
        if self.is_refuted { u64::MAX } else { self.oll.bound() }
    }

    /// Returns the links of a tree for each instance. They may still cost more than the `ceiling`.
    /// Returns `None` when the meter runs out, or no trees are within the ceiling.
    pub fn solve(&mut self, ceiling: u64, meter: &mut Meter<'_>) -> Option<Vec<Vec<Link>>> {
        while !self.is_refuted && meter.spend(0) {
            match self.oll.step(&mut self.solver, ceiling, meter) {
                Step::Working => {}
                Step::Refuted => self.is_refuted = true,
                Step::Satisfied => {
                    let links = |encoding: &Encoding<'_>| {
                        let (origins, edges) =
                            (&encoding.instance.part.origins, encoding.tree(&self.solver).edges);
                        meter.spend(16 * edges.len() as u64);
                        edges.into_iter().map(|edge| Link(origins[edge as usize])).collect()
                    };
                    return Some(self.encodings.iter().map(links).collect());
                }
            }
        }
        None
    }
}
