//! Shortens a cut by subtracting equations from it. One arc enters each vertex, so the many arcs
//! inside a set can be traded for the few that enter it.

use super::row::Row;
use crate::solve::engine::rooted::NONE;

pub(super) struct Sparsifier {
    /// Each column's equation, of some that share no column and have coefficients of 1.
    equations: Vec<u32>,
}

impl Sparsifier {
    pub fn new(columns: usize, rows: &[Row]) -> Self {
        let mut equations = vec![NONE; columns];
        for (index, row) in
            (0..rows.len() as u32).zip(rows).rev().filter(|(_, row)| row.is_equation)
        {
            if row.terms.iter().all(|&(column, a)| a == 1 && equations[column as usize] == NONE) {
                row.terms.iter().for_each(|&(column, _)| equations[column as usize] = index);
            }
        }
        Self { equations }
    }

    /// `rows` begins with those that this was made from.
    pub fn shorten(&self, mut cut: Row, rows: &[&Row]) -> Row {
        let equation_of = |term: &(u32, i64)| self.equations[term.0 as usize];
        cut.terms.sort_unstable_by_key(|term| (equation_of(term), term.1));
        let mut terms = Vec::new();
        for group in cut.terms.chunk_by(|a, b| equation_of(a) == equation_of(b)) {
            let equation = rows.get(equation_of(&group[0]) as usize);
            let commonest = group.chunk_by(|a, b| a.1 == b.1).max_by_key(|run| run.len());
            match equation.zip(commonest) {
                Some((equation, run)) if run.len() + group.len() > equation.terms.len() => {
                    // Both lists are then in the order of their columns, and the group has no
                    // others.
                    let mut old = group.to_vec();
                    old.sort_unstable();
                    let mut old = old.into_iter().peekable();
                    let new = equation.terms.iter().map(|&(column, _)| {
                        (
                            column,
                            old.next_if(|term| term.0 == column).map_or(0, |term| term.1)
                                - run[0].1,
                        )
                    });
                    terms.extend(new.filter(|term| term.1 != 0));
                    cut.limit -= run[0].1 * equation.limit;
                }
                _ => terms.extend(group),
            }
        }
        Row::at_most(terms, cut.limit)
    }
}
