//! Counts true literals in unary (Bailleux and Boufkhad, 2003), only as far as it is asked to
//! (Martins, Joshi, Manquinho and Lynce, 2014).

use super::trail::Literal;
use super::{Solver, Theory};

pub(super) struct Totalizer {
    size: usize,
    /// The k-th is true when more than k inputs are.
    outputs: Vec<Literal>,
    halves: Option<Box<[Totalizer; 2]>>,
}

impl Totalizer {
    pub fn new(inputs: &[Literal]) -> Self {
        let size = inputs.len();
        if size <= 1 {
            return Self { size, outputs: inputs.to_vec(), halves: None };
        }
        let (left, right) = inputs.split_at(size / 2);
        Self { size, outputs: Vec::new(), halves: Some(Box::new([left, right].map(Self::new))) }
    }

    /// A literal that is true when more than `count` inputs are, unless there are not so many.
    pub fn more_than(&mut self, count: usize, solver: &mut Solver<impl Theory>) -> Option<Literal> {
        if let Some([left, right]) = self.halves.as_deref_mut() {
            left.more_than(count, solver);
            right.more_than(count, solver);
            for total in self.outputs.len() + 1..=self.size.min(count + 1) {
                let output = solver.add_variable();
                for from_left in total.saturating_sub(right.size)..=total.min(left.size) {
                    let reached = [(&*left, from_left), (&*right, total - from_left)]
                        .map(|(half, share)| Some(!half.outputs[share.checked_sub(1)?]));
                    solver.add_clause(reached.into_iter().flatten().chain([output]));
                }
                self.outputs.push(output);
            }
        }
        self.outputs.get(count).copied()
    }
}
