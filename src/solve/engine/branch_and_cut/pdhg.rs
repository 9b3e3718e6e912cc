//! The LP engine: the primal-dual hybrid gradient method (Chambolle and Pock, 2011), with the
//! reflected Halpern iteration of Lu and Yang (2024). Nothing it says is trusted.
//!
//! These LPs are so degenerate that the simplex method wanders among their equal vertices. This
//! method needs only products with the matrix, and ends amid the optimal solutions, where a cut
//! that is violated is also needed. It works on offsets from its start, so single precision limits
//! each run's gain and not the final accuracy.

use fearless_simd::{Level, dispatch};

use super::row::{Domain, Row};
use super::sliced::Sliced;
use crate::solve::engine::Meter;

/// Setting a run up and reading its result take as long as this many iterations.
const SETTING_UP: u64 = 32;
/// A row of prices or lengths is scaled down to this, or it would hold its columns still.
const LARGEST_MEAN_ENTRY: f64 = 2.0;
/// Once the dear columns are fixed the weight may fall by more than this, and prices that were
/// made on the old scale would take longer to mend than to make again.
const STALE_WEIGHT: f64 = 100.0;
/// For sparse prices, a row is loosened by up to this, and by half as much at a price of so many
/// weights. Rows with low prices then lose them (Candès, Wakin and Boyd, 2008).
const MOST_LOOSENING: f64 = 0.05;
const LOW_PRICE: f64 = 0.3;

/// The values and prices that the method has reached.
#[derive(Clone)]
pub(super) struct Iterate {
    pub values: Vec<f64>,
    /// Each row's price. Only an equation's may be negative.
    pub prices: Vec<f64>,
    /// The largest weight of the runs that made these prices.
    largest_weight: f64,
}

/// How one run goes.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub iterations: u32,
    /// How far prices move, against values.
    pub weight: f64,
    /// Whether to favour high prices on few rows over low prices on many.
    pub is_sparse: bool,
}

impl Pace {
    pub fn new(iterations: u32, weight: f64) -> Self {
        Self { iterations, weight, is_sparse: false }
    }
}

/// The offsets of the values, or of the prices.
struct Side {
    point: Vec<f32>,
    /// Twice the last projected point, less the point that it came from.
    reflected: Vec<f32>,
    /// The gradients at the start, and how they have changed since.
    gradients: Vec<f32>,
    changes: Vec<f32>,
    steps: Vec<f32>,
    lower: Vec<f32>,
    upper: Vec<f32>,
}

impl Iterate {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self { values: vec![0.0; columns], prices: vec![0.0; rows], largest_weight: 0.0 }
    }

    /// Steps are scaled as in Pock and Chambolle (2011). Returns `None` when interrupted.
    pub fn advance(
        &mut self,
        costs: Vec<f64>,
        rows: &[&Row],
        domains: &[Domain],
        Pace { iterations, weight, is_sparse }: Pace,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        if weight * STALE_WEIGHT < self.largest_weight {
            self.prices.fill(0.0);
            self.largest_weight = 0.0;
        }
        self.largest_weight = self.largest_weight.max(weight);
        for (value, domain) in self.values.iter_mut().zip(domains) {
            *value = value.clamp(domain.bounds().0, domain.bounds().1);
        }
        let mut entries = Vec::with_capacity(rows.iter().map(|row| row.terms.len()).sum());
        let (mut reduced_costs, mut column_sizes) = (costs, vec![1e-3; domains.len()]);
        let mut dual =
            Side::new((0..).zip(rows).zip(&self.prices).map(|((index, row), &price)| {
                let (first, mut size) = (entries.len(), 0.0);
                for &(column, coefficient) in &row.terms {
                    let (at, coefficient) = (column as usize, coefficient as f64);
                    reduced_costs[at] += price * coefficient;
                    if domains[at] == Domain::Open {
                        entries.push((index, column, coefficient as f32));
                        size += coefficient.abs();
                    }
                }
                let scale = (LARGEST_MEAN_ENTRY * (entries.len() - first) as f64 / size).min(1.0);
                for &(_, column, entry) in &entries[first..] {
                    column_sizes[column as usize] += scale * f64::from(entry.abs());
                }
                let lowest = if row.is_equation { f64::NEG_INFINITY } else { -price };
                let step = weight * scale / f64::max(size, 1.0);
                let is_loosened = is_sparse && !row.is_equation && scale == 1.0;
                let loosening = if is_loosened {
                    MOST_LOOSENING / (1.0 + price / (LOW_PRICE * weight))
                } else {
                    0.0
                };
                [row.violation(&self.values) - loosening, step, lowest, f64::INFINITY]
            }));
        let mut primal = Side::new(self.values.iter().enumerate().map(|(column, value)| {
            let (lower, upper) = domains[column].bounds();
            let step = -1.0 / (weight * column_sizes[column]);
            [reduced_costs[column], step, lower - value, upper - value]
        }));
        let by_row = Sliced::new(rows.len(), entries.iter().copied());
        let transposed = entries.iter().map(|&(row, column, entry)| (column, row, entry));
        let by_column = Sliced::new(domains.len(), transposed);
        drop(entries);

        let size = by_row.entries() + by_column.entries() + domains.len() + rows.len();
        let steps = size as u64 / 6 + 16;
        meter.overdraw(SETTING_UP * steps)?;
        for done in 1..=iterations {
            // Halpern's pull towards the start, except that the last point is a projected one.
            let kept = done as f32 / (done + 1) as f32;
            let (mix, back) = if done < iterations { (2.0 * kept, kept) } else { (1.0, 0.0) };
            dispatch!(Level::new(), simd => {
                by_column.multiply(simd, &dual.point, &mut primal.changes);
                primal.step(mix, back);
                by_row.multiply(simd, &primal.reflected, &mut dual.changes);
                dual.step(mix, back);
            });
            meter.overdraw(steps)?;
        }
        for (value, &offset) in self.values.iter_mut().zip(&primal.point) {
            *value = (*value + f64::from(offset)).clamp(0.0, 1.0);
        }
        for ((price, &offset), &lowest) in self.prices.iter_mut().zip(&dual.point).zip(&dual.lower)
        {
            *price = if offset > lowest { *price + f64::from(offset) } else { 0.0 };
        }
        Some(())
    }
}

impl Side {
    /// Takes the gradient, the step and the bounds of each entry.
    fn new(entries: impl Iterator<Item = [f64; 4]>) -> Self {
        let entries = entries.map(|entry| <(_, _, _, _)>::from(entry.map(|number| number as f32)));
        let (gradients, steps, lower, upper): (Vec<_>, _, _, _) = entries.collect();
        let [point, reflected, changes] = std::array::from_fn(|_| vec![0.0; gradients.len()]);
        Self { point, reflected, gradients, changes, steps, lower, upper }
    }

    /// Moves to `mix` times the projected point, less `back` times the old one.
    #[inline(always)]
    fn step(&mut self, mix: f32, back: f32) {
        let count = self.point.len();
        let [gradients, changes, steps, lower, upper] =
            [&self.gradients, &self.changes, &self.steps, &self.lower, &self.upper]
                .map(|list| &list[..count]);
        for (at, (point, reflected)) in self.point.iter_mut().zip(&mut self.reflected).enumerate() {
            let moved = *point + steps[at] * (gradients[at] + changes[at]);
            // Unlike `clamp`, these compile to one vector instruction each.
            let raised = if moved > lower[at] { moved } else { lower[at] };
            let projected = if raised < upper[at] { raised } else { upper[at] };
            *reflected = 2.0 * projected - *point;
            *point = mix * projected - back * *point;
        }
    }
}
