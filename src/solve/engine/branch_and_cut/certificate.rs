//! Bounds that hold whatever the LP engine did (Neumaier and Shcherbina, 2004).
//!
//! Any row prices of the right sign give a Lagrangian bound. These are rounded to fixed point,
//! and the bound is then summed in exact integers. Bad prices make it weak, never wrong.

use super::row::{Domain, Row};

/// Fixed-point numbers count this many parts to the unit of cost.
const ONE: i128 = 1 << 32;
/// All rows together add no more than this to any sum, so that none overflows.
const LARGEST_SUM: f64 = (1_u128 << 124) as f64;

pub(super) struct Certificate {
    value: i128,
    reduced_costs: Vec<i128>,
    prices: Vec<i128>,
}

impl Certificate {
    pub fn new(costs: &[u64], rows: &[&Row], prices: &[f64], domains: &[Domain]) -> Self {
        let mut reduced_costs: Vec<i128> =
            costs.iter().map(|&cost| i128::from(cost) * ONE).collect();
        let (mut value, mut exact_prices) = (0, vec![0; rows.len()]);
        for (at, &price) in prices.iter().enumerate().filter(|(_, price)| **price != 0.0) {
            let row = rows[at];
            let size = row.terms.iter().map(|term| term.1.abs()).sum::<i64>() + row.limit.abs() + 1;
            let largest = LARGEST_SUM / rows.len() as f64 / size as f64;
            let lowest = if row.is_equation { -largest } else { 0.0 };
            // The cast turns NaN into 0.
            let price = (price * ONE as f64).clamp(lowest, largest) as i128;
            exact_prices[at] = price;
            value -= price * i128::from(row.limit);
            for &(column, coefficient) in &row.terms {
                reduced_costs[column as usize] += price * i128::from(coefficient);
            }
        }
        for (&reduced, domain) in reduced_costs.iter().zip(domains) {
            value += match domain {
                Domain::Open => reduced.min(0),
                Domain::Zero => 0,
                Domain::One => reduced,
            };
        }
        Self { value, reduced_costs, prices: exact_prices }
    }

    pub fn of_infeasibility() -> Self {
        Self { value: i128::MAX, reduced_costs: Vec::new(), prices: Vec::new() }
    }

    pub fn value(&self) -> f64 {
        self.value as f64 / ONE as f64
    }

    /// How far the cost is above the bound, in the fixed point of the reduced costs and prices.
    pub fn distance_to(&self, cost: u64) -> i128 {
        i128::from(cost) * ONE - self.value
    }

    pub fn reduced_costs(&self) -> &[i128] {
        &self.reduced_costs
    }

    pub fn prices(&self) -> &[i128] {
        &self.prices
    }

    /// No whole point within the rows and domains costs less.
    pub fn bound(&self) -> u128 {
        round_up(self.value)
    }

    /// Closes each open column whose other value would cost `cutoff` or more.
    pub fn fix_columns(&self, cutoff: u128, domains: &mut [Domain]) {
        for (&reduced, domain) in self.reduced_costs.iter().zip(domains) {
            if *domain == Domain::Open && round_up(self.value + reduced.abs()) >= cutoff {
                *domain = if reduced > 0 { Domain::Zero } else { Domain::One };
            }
        }
    }
}

/// Whether the ray shows that no point lies within the rows and domains.
pub(super) fn refutes(rows: &[&Row], ray: &[f64], domains: &[Domain]) -> bool {
    Certificate::new(&vec![0; domains.len()], rows, ray, domains).value > 0
}

fn round_up(value: i128) -> u128 {
    (value.max(0) as u128).div_ceil(ONE as u128)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::engine::Random;

    /// Choose exactly one of columns 0 and 1, and at least one of 1 and 2.
    fn rows() -> [Row; 2] {
        [Row::exactly([(0, 1), (1, 1)], 1), Row::at_most([(1, -1), (2, -1)], -1)]
    }

    #[test]
    fn true_prices_give_the_optimum_and_no_others_give_more() {
        let bound = |prices: &[f64]| {
            Certificate::new(&[1, 5, 2], &rows().each_ref(), prices, &[Domain::Open; 3]).bound()
        };
        assert_eq!(bound(&[-1.0, 2.0]), 3);
        let odd = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e300, 1e-300, 0.0];
        let mut random = Random::new(1);
        for _ in 0..10_000 {
            let mut price = || match random.below(4) {
                0 => random.pick(&odd),
                _ => 20.0 * random.unit() - 10.0,
            };
            assert!(bound(&[price(), price()]) <= 3);
        }
    }

    #[test]
    fn a_ray_refutes_only_what_is_infeasible() {
        let infeasible = [Domain::One, Domain::Open, Domain::Zero];
        assert!(refutes(&rows().each_ref(), &[1.0, 1.0], &infeasible));
        assert!(!refutes(&rows().each_ref(), &[1.0, -1.0], &infeasible));
        assert!(!refutes(&rows().each_ref(), &[1.0, 1.0], &[Domain::Open; 3]));
    }
}
