//! Hands what the LP knows to clause learning.
//!
//! Given any row prices, the cost of a whole point is their bound, plus the reduced cost of each
//! column that is off its cheaper value, plus the price of each row times its slack. So the points
//! within a ceiling can spend only the *gap* between the ceiling and the bound on those terms.
//!
//! Clause learning is poor at counting splitters across a network. With a small gap it need not
//! count: most priced rows must be tight, and each is a rule about a few sites near each other.
//! Every term is rounded down and any may be left out, so poor prices make this weak, never wrong.

use super::certificate::Certificate;
use super::row::{Domain, Row};
use crate::solve::engine::sat::{Literal, Solver, Theory};

/// The gap is counted in at most this many parts, so that no sum overflows.
const PARTS: i128 = 1 << 20;
/// A term is left out if the gap is this many times its weight.
const NEGLIGIBLE: i128 = 50;
/// A row's slack is counted up to this.
const MOST_SLACK: i64 = 2;
/// A row with a larger coefficient is one of lengths, in which a unit of slack means little.
const LARGEST_COUNT: i64 = 16;

pub struct Reformulation {
    certificate: Certificate,
    /// The inequalities that have a price, each with that price in the certificate's fixed point.
    rows: Vec<(Row, i128)>,
    domains: Vec<Domain>,
    values: Vec<f64>,
    /// What a column costs, on average over those that the LP pays for.
    unit_cost: f64,
}

impl Reformulation {
    /// The certificate must have been made from these rows, within these domains or wider ones.
    pub(super) fn new(
        certificate: Certificate,
        rows: &[&Row],
        domains: Vec<Domain>,
        values: Vec<f64>,
        unit_cost: f64,
    ) -> Self {
        let priced = rows
            .iter()
            .zip(certificate.prices())
            .filter(|(row, price)| !row.is_equation && **price > 0);
        let rows = priced.map(|(&row, &price)| (row.clone(), price)).collect();
        Self { certificate, rows, domains, values, unit_cost }
    }

    /// How far the ceiling is above the LP's bound, in costs of an average column.
    pub fn gap(&self, ceiling: u64) -> f64 {
        (ceiling as f64 - self.certificate.value()) / self.unit_cost
    }

    /// The cost that leaves this gap, rounded down.
    pub fn ceiling(&self, gap: f64) -> u64 {
        (self.certificate.value() + gap * self.unit_cost) as u64
    }

    /// The inequalities that have a price, each with a number in proportion to it.
    pub fn priced_rows(&self) -> impl Iterator<Item = (&Row, f64)> {
        self.rows.iter().map(|(row, price)| (row, *price as f64))
    }

    /// Whether the column is 0 in every point that beats the best one.
    pub fn rules_out(&self, column: usize) -> bool {
        self.domains[column] == Domain::Zero
    }

    /// The LP's solution.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Adds constraints that every point within the ceiling meets. The solver's first variables
    /// must be the columns.
    pub fn impose(&self, ceiling: u64, solver: &mut Solver<impl Theory>) {
        let gap = self.certificate.distance_to(ceiling);
        if gap < 0 {
            return solver.add_clause([]);
        }
        let mut terms = Vec::new();
        for ((column, domain), reduced) in
            (0..).zip(&self.domains).zip(self.certificate.reduced_costs())
        {
            let literal = Literal::of(column);
            match domain {
                Domain::Zero => solver.add_clause([!literal]),
                Domain::One => solver.add_clause([literal]),
                Domain::Open => {
                    terms.push((if *reduced > 0 { literal } else { !literal }, reduced.abs()))
                }
            }
        }
        for (row, price) in &self.rows {
            let is_counted = row.terms.iter().all(|term| term.1.abs() <= LARGEST_COUNT);
            if !is_counted || *price > gap / NEGLIGIBLE {
                let (weights, limit) = with_positive_weights(row, 1);
                solver.add_sum(weights, limit);
            }
            if is_counted && *price > gap / NEGLIGIBLE {
                let slacks =
                    add_slacks(row, i64::try_from(gap / price).unwrap_or(i64::MAX), solver);
                terms.extend(slacks.into_iter().map(|slack| (slack, *price)));
            }
        }
        let part = gap / PARTS + 1;
        let weighty = terms.into_iter().filter(|term| term.1 > gap / NEGLIGIBLE);
        let in_parts =
            weighty.map(|(literal, weight)| (literal, (weight.min(gap + part) / part) as i64));
        solver.add_sum(in_parts, (gap / part) as i64);
    }
}

/// Limits the row's slack to `most`. Returns literals of which the k-th is true when the slack is k
/// or more.
fn add_slacks(row: &Row, most: i64, solver: &mut Solver<impl Theory>) -> Vec<Literal> {
    let (mut weights, limit) = with_positive_weights(row, -1);
    let most = most.min(weights.iter().map(|term| term.1).sum::<i64>() - limit);
    let count = most.min(MOST_SLACK);
    let slacks = Vec::from_iter((0..count).map(|_| solver.add_variable()));
    for pair in slacks.windows(2) {
        solver.add_clause([pair[0], !pair[1]]);
    }
    // The last literal allows all the slack that is left.
    let allowance = |number: i64| if number == count { most - count + 1 } else { 1 };
    weights.extend(slacks.iter().zip(1..).map(|(&slack, number)| (!slack, allowance(number))));
    solver.add_sum(weights, limit + most);
    slacks
}

/// The row times `sign`, as a limit on a sum of literals.
fn with_positive_weights(row: &Row, sign: i64) -> (Vec<(Literal, i64)>, i64) {
    let term = |&(column, coefficient): &(u32, i64)| {
        let literal = Literal::of(column);
        (if sign * coefficient > 0 { literal } else { !literal }, coefficient.abs())
    };
    let negated: i64 = row.terms.iter().map(|term| (-sign * term.1).max(0)).sum();
    (row.terms.iter().map(term).collect(), sign * row.limit + negated)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;
    use std::time::Duration;

    use super::*;
    use crate::solve::engine::sat::Answer;
    use crate::solve::engine::{Clock, Random};

    const COLUMNS: u32 = 6;

    fn random_row(random: &mut Random) -> Row {
        let scale = random.pick(&[1, 1, 1, 40]);
        let terms = (0..COLUMNS).map(|column| (column, scale * (random.below(5) as i64 - 2)));
        let terms = Vec::from_iter(terms.filter(|term| term.1 != 0));
        Row::at_most(terms, scale * (random.below(4) as i64 - 1))
    }

    #[test]
    fn any_prices_keep_every_point_within_the_ceiling_and_rule_out_others() {
        let (mut random, is_cancelled) = (Random::new(1), AtomicBool::new(false));
        let mut meter = Clock::start(Duration::MAX, &is_cancelled).meter(u64::MAX);
        let (mut kept, mut too_dear, mut ruled_out) = (0, 0, 0);
        for _ in 0..1500 {
            let rows = [(); 3].map(|()| random_row(&mut random));
            let costs = [(); COLUMNS as usize].map(|()| random.below(5) as u64);
            let prices = [(); 3].map(|()| random.pick(&[0.0, 0.01, 0.5, 1.0, 3.0]) * random.unit());
            let domains = vec![Domain::Open; COLUMNS as usize];
            let certificate = Certificate::new(&costs, &rows.each_ref(), &prices, &domains);
            let (ceiling, mut solver) = (random.below(8) as u64, Solver::new((), 1 << 20));
            let columns = Vec::from_iter((0..COLUMNS).map(|_| solver.add_variable()));
            Reformulation::new(certificate, &rows.each_ref(), domains, Vec::new(), 1.0)
                .impose(ceiling, &mut solver);
            for point in 0..1_u32 << COLUMNS {
                let holds = |column: usize| point >> column & 1 == 1;
                let values = Vec::from_iter((0..costs.len()).map(|at| f64::from(holds(at))));
                if rows.iter().any(|row| row.violation(&values) > 0.0) {
                    continue;
                }
                let literal =
                    |(at, &column): (usize, &Literal)| if holds(at) { column } else { !column };
                let assumptions = Vec::from_iter(columns.iter().enumerate().map(literal));
                let is_kept = solver.solve(&assumptions, &mut meter) == Answer::Satisfied;
                let cost: u64 = (0..costs.len()).filter(|&at| holds(at)).map(|at| costs[at]).sum();
                assert!(is_kept || cost > ceiling, "{rows:?} at {prices:?} lost {point:b}");
                kept += usize::from(cost <= ceiling);
                too_dear += usize::from(cost > ceiling);
                ruled_out += usize::from(!is_kept);
            }
        }
        assert!(kept > 1000 && 2 * ruled_out > too_dear, "{kept}, {ruled_out} of {too_dear}");
    }
}
