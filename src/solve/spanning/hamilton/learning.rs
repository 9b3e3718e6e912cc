//! Clause learning over the edges: two at each vertex, and no subtours.

use std::sync::Arc;

use super::closure::Closure;
use super::subtours::Subtours;
use super::{CycleSearch, Outcome};
use crate::solve::engine::Meter;
use crate::solve::engine::sat::{Answer, Literal, Solver};

/// Up to this degree, clauses say "exactly two" faster than sums do.
const MOST_EDGES_IN_CLAUSES: usize = 4;

pub(super) struct Learning(Solver<Subtours>);

impl Learning {
    pub fn new(graph: Closure, memory: usize) -> Self {
        let graph = Arc::new(graph);
        let mut solver = Solver::new(Subtours::new(Arc::clone(&graph)), memory / 2);
        let chosen: Vec<Literal> = graph.ends.iter().map(|_| solver.add_variable()).collect();
        for vertex in graph.vertices() {
            let links = graph.adjacency.of(vertex).iter();
            let edges: Vec<Literal> = links.map(|link| chosen[link.edge as usize]).collect();
            at_most(&mut solver, &edges, 2);
            let omissions: Vec<Literal> = edges.iter().map(|&edge| !edge).collect();
            at_most(&mut solver, &omissions, edges.len() as i64 - 2);
        }
        graph.required.iter().for_each(|&edge| solver.add_clause([chosen[edge as usize]]));
        Self(solver)
    }
}

fn at_most(solver: &mut Solver<Subtours>, literals: &[Literal], limit: i64) {
    if literals.len() > MOST_EDGES_IN_CLAUSES {
        solver.add_sum(literals.iter().map(|&literal| (literal, 1)), limit);
        return;
    }
    let subsets = 0..1_u32 << literals.len();
    for subset in subsets.filter(|subset| i64::from(subset.count_ones()) == limit + 1) {
        let members = (0..literals.len()).filter(|place| subset >> place & 1 == 1);
        solver.add_clause(members.map(|place| !literals[place]));
    }
}

impl CycleSearch for Learning {
    fn resume(&mut self, meter: &mut Meter<'_>) -> Outcome {
        match self.0.solve(&[], meter) {
            Answer::Paused => Outcome::Paused,
            Answer::Refuted(_) => Outcome::NoCycle,
            Answer::Satisfied => {
                let chosen = self.0.trail().literals().iter().filter(|edge| edge.is_positive());
                Outcome::Cycle(chosen.map(|edge| edge.variable()).collect())
            }
        }
    }
}
