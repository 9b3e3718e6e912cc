//! Finds sums of rows whose limit is odd, and whose slack and odd columns weigh little, by Gaussian
//! elimination modulo 2 (Koster, Zymolka and Kutschka, 2009). The heaviest column goes first.

use super::descending::Descending;
use super::row::Row;
use crate::solve::engine::rooted::NONE;
use crate::solve::engine::{Meter, Random};

/// A column or slack is left out if it weighs less than a number drawn from this range.
const LEAST_WEIGHT: [f64; 2] = [0.01, 0.04];
/// In the order of the columns, a weight counts up to this many times more.
const SHAKE: f64 = 20.0;
/// There a slack counts for only this share of its weight, which finds stronger cuts.
const SLACK_SHARE: f64 = 0.4;
/// A sum that weighs this much or more gives no cut.
const MOST_WEIGHT: f64 = 0.95;
/// Rows with larger coefficients could overflow when added, and make weak cuts anyway.
const MOST_COEFFICIENT: i64 = 1 << 10;
/// A sum past either of these is given up.
const MOST_ODD_COLUMNS: usize = 300;
const MOST_SIZE: u32 = 20_000;
/// These bound the memory.
const ADDITIONS_PER_ROW: usize = 16;
const ODD_COLUMNS_PER_ROW: usize = 16;

/// A sum of rows, modulo 2. Columns above a half are complemented.
struct Sum {
    /// The odd columns and the rows' slacks that weigh anything, by rank.
    odd: Vec<u32>,
    has_odd_limit: bool,
    /// A row's number, or past them that of a pair in `Elimination::addends`.
    origin: u32,
    /// The rows in it, counting any that cancel, and long ones more than once.
    size: u32,
}

pub(super) struct Elimination {
    /// The weight of each column or slack, in the order of their ranks.
    weights: Vec<f32>,
    /// Each sum waits at its heaviest odd column, until that is eliminated.
    waiting: Vec<Vec<Sum>>,
    waiting_columns: usize,
    row_count: usize,
    addends: Vec<[u32; 2]>,
    /// The merit and origin of each sum that promises a cut.
    found: Vec<(f32, u32)>,
}

impl Elimination {
    /// The order of the columns is shaken, so that each run finds other sums.
    pub fn new(rows: &[&Row], values: &[f64], random: &mut Random) -> Self {
        let slack = |row: &&Row| if row.is_equation { 0.0 } else { -row.violation(values) };
        let distances = values.iter().map(|value| value.min(1.0 - value));
        let weights: Vec<f64> = distances.chain(rows.iter().map(slack)).collect();
        let least_weight = random.between(LEAST_WEIGHT);
        // Positive floats are ordered like their bits.
        let mut order: Vec<(u32, u32)> = (0..)
            .zip(&weights)
            .filter(|(_, weight)| (least_weight..MOST_WEIGHT).contains(*weight))
            .map(|(at, weight)| {
                let share = if (at as usize) < values.len() { 1.0 } else { SLACK_SHARE };
                (!((weight * share * (1.0 + SHAKE * random.unit())) as f32).to_bits(), at)
            })
            .collect();
        order.sort_unstable();
        let mut ranks = vec![NONE; weights.len()];
        (0..).zip(&order).for_each(|(rank, &(_, at))| ranks[at as usize] = rank);
        let mut elimination = Self {
            weights: order.iter().map(|&(_, at)| weights[at as usize] as f32).collect(),
            waiting: order.iter().map(|_| Vec::new()).collect(),
            waiting_columns: 0,
            row_count: rows.len(),
            addends: Vec::new(),
            found: Vec::new(),
        };
        for ((origin, row), slack) in (0..).zip(rows).zip(values.len()..) {
            let is_small = || row.terms.iter().all(|term| term.1.abs() < MOST_COEFFICIENT);
            if weights[slack] < MOST_WEIGHT && is_small() {
                let mut odd = vec![NONE; row.terms.len() + 1];
                let (mut count, mut has_odd_limit) = (0, row.limit % 2 != 0);
                for &(column, coefficient) in &row.terms {
                    let is_odd = coefficient % 2 != 0;
                    has_odd_limit ^= is_odd & (values[column as usize] > 0.5);
                    odd[count] = ranks[column as usize];
                    count += usize::from(is_odd & (odd[count] != NONE));
                }
                odd[count] = ranks[slack];
                odd.truncate(count + usize::from(ranks[slack] != NONE));
                odd.sort_unstable();
                let size = 1 + row.terms.len() as u32 / 10;
                elimination.file(Sum { odd, has_odd_limit, origin, size });
            }
        }
        elimination
    }

    /// Returns `None` when interrupted.
    pub fn run(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        meter.overdraw(32 * self.weights.len() as u64)?;
        let mut spare = Vec::new();
        for rank in 0..self.waiting.len() {
            let mut sums = std::mem::take(&mut self.waiting[rank]);
            self.waiting_columns -= sums.iter().map(|sum| sum.odd.len()).sum::<usize>();
            let size = |&at: &usize| sums[at].size as usize + sums[at].odd.len();
            let smallest = (0..sums.len()).min_by_key(size);
            let Some(pivot) = smallest.map(|at| sums.swap_remove(at)) else { continue };
            sums.truncate(ADDITIONS_PER_ROW * self.row_count - self.addends.len());
            for sum in sums {
                meter.overdraw(32 + (sum.odd.len() + pivot.odd.len()) as u64)?;
                let origin = (self.row_count + self.addends.len()) as u32;
                self.addends.push([sum.origin, pivot.origin]);
                in_just_one(&sum.odd[1..], &pivot.odd[1..], &mut spare);
                self.file(Sum {
                    odd: std::mem::replace(&mut spare, sum.odd),
                    has_odd_limit: sum.has_odd_limit != pivot.has_odd_limit,
                    origin,
                    size: sum.size + pivot.size,
                });
            }
        }
        self.found.sort_by(|a, b| b.0.total_cmp(&a.0));
        Some(())
    }

    /// The rows of each sum that was found, the most promising first.
    pub fn sums(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut pending = Descending::new(self.row_count + self.addends.len());
        self.found.iter().map(move |&(_, origin)| self.rows_of(origin, &mut pending))
    }

    fn file(&mut self, sum: Sum) {
        if sum.has_odd_limit {
            let mut weights = sum.odd.iter().map(|&rank| self.weights[rank as usize]);
            let add = |total, weight| Some(total + weight).filter(|&sum| sum < MOST_WEIGHT as f32);
            let merit = |weight: f32| ((1.0 - weight) / (sum.size as f32).sqrt(), sum.origin);
            self.found.extend(weights.try_fold(0.0, add).map(merit));
        }
        let fits = sum.odd.len() < MOST_ODD_COLUMNS
            && sum.size < MOST_SIZE
            && self.waiting_columns < ODD_COLUMNS_PER_ROW * self.row_count;
        if let Some(&first) = sum.odd.first().filter(|_| fits) {
            self.waiting_columns += sum.odd.len();
            self.waiting[first as usize].push(sum);
        }
    }

    /// A sum comes after its addends, so those that cancel do so before their turn.
    fn rows_of(&self, origin: u32, pending: &mut Descending) -> Vec<usize> {
        let mut rows = Vec::with_capacity(64);
        pending.toggle(origin as usize);
        while let Some(origin) = pending.pop() {
            match origin.checked_sub(self.row_count) {
                Some(pair) => self.addends[pair].iter().for_each(|&at| pending.toggle(at as usize)),
                None => rows.push(origin),
            }
        }
        rows
    }
}

/// Makes `items` the symmetric difference of two ascending lists. No branch depends on their order.
fn in_just_one(a: &[u32], b: &[u32], items: &mut Vec<u32>) {
    items.resize(a.len() + b.len(), 0);
    let (mut in_a, mut in_b, mut count) = (0, 0, 0);
    while let (Some(&x), Some(&y)) = (a.get(in_a), b.get(in_b)) {
        items[count] = x.min(y);
        count += usize::from(x != y);
        (in_a, in_b) = (in_a + usize::from(x <= y), in_b + usize::from(y <= x));
    }
    items.truncate(count);
    items.extend_from_slice(if in_a < a.len() { &a[in_a..] } else { &b[in_b..] });
}
