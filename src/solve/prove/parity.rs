//! Parity cuts: half the sum of some rows, rounded down (Caprara and Fischetti, 1996).
//!
//! Such a cut is violated when the limits sum to an odd number, and the rows' slack and the columns
//! with odd sums weigh less than 1. Sums like that are sought by Gaussian elimination modulo 2
//! (Koster, Zymolka and Kutschka, 2009). Each cut is then derived in whole numbers, so it holds for
//! every tree whichever rows were chosen.

use super::row::Row;
use crate::solve::rooted::NONE;
use crate::solve::stop::Meter;

/// A sum of this weight gives a cut that is violated by a tenth.
const MOST_WEIGHT: f64 = 0.8;
const MOST_ROWS_IN_SUM: usize = 80;
const MOST_TRIED: usize = 400;
const LEAST_DEPTH: f64 = 0.01;
const TIGHT: f64 = 1e-6;

/// A sum of rows, modulo 2. Columns above a half are complemented.
#[derive(Default)]
struct Sum {
    /// Both in ascending order. Fractional columns only, numbered from the heaviest.
    odd_columns: Vec<u32>,
    rows: Vec<u32>,
    odd_limit: bool,
    slack: f64,
}

pub(super) fn separate(rows: &[Row], values: &[f64], meter: &mut Meter<'_>) -> Vec<Row> {
    let weight = |column: u32| values[column as usize].min(1.0 - values[column as usize]);
    let mut fractional: Vec<u32> =
        (0..values.len() as u32).filter(|&c| weight(c) > TIGHT).collect();
    fractional.sort_by_cached_key(|&column| (-1e4 * weight(column)).round() as i32);
    let mut ranks = vec![NONE; values.len()];
    for (rank, &column) in (0..).zip(&fractional) {
        ranks[column as usize] = rank;
    }
    // Each sum waits at its heaviest odd column, until that is eliminated.
    let mut waiting: Vec<Vec<Sum>> = fractional.iter().map(|_| Vec::new()).collect();
    let mut found: Vec<(f64, Vec<u32>)> = Vec::new();
    let mut file = |sum: Sum, waiting: &mut Vec<Vec<Sum>>| {
        if sum.odd_limit {
            let odd = sum.odd_columns.iter().map(|&rank| weight(fractional[rank as usize]));
            let total = sum.slack + odd.sum::<f64>();
            if total < MOST_WEIGHT {
                found.push((total, sum.rows.clone()));
            }
        }
        if let Some(&first) = sum.odd_columns.first().filter(|_| sum.rows.len() < MOST_ROWS_IN_SUM)
        {
            waiting[first as usize].push(sum);
        }
    };
    for (index, row) in (0..).zip(rows) {
        meter.spend(2 * row.terms.len() as u64);
        let slack = -row.violation(values);
        if slack < MOST_WEIGHT && row.terms.iter().all(|term| term.1.abs() < 1 << 10) {
            file(Sum::of(index, row, slack, values, &ranks), &mut waiting);
        }
    }
    for rank in 0..waiting.len() {
        let mut sums = std::mem::take(&mut waiting[rank]);
        let tight = (0..sums.len()).filter(|&index| sums[index].slack < TIGHT);
        let pivot = match tight
            .min_by_key(|&index| sums[index].rows.len() + sums[index].odd_columns.len())
        {
            Some(index) => sums.swap_remove(index),
            // The column stays odd, and its weight counts as slack.
            None => Sum {
                odd_columns: vec![rank as u32],
                slack: weight(fractional[rank]),
                ..Sum::default()
            },
        };
        for sum in sums.into_iter().filter(|sum| sum.slack + pivot.slack < MOST_WEIGHT) {
            meter
                .spend(32 + 2 * (sum.rows.len() + pivot.rows.len() + sum.odd_columns.len()) as u64);
            file(sum.plus(&pivot), &mut waiting);
        }
    }
    found.sort_by(|a, b| a.1.cmp(&b.1));
    found.dedup_by(|a, b| a.1 == b.1);
    let merit = |(weight, rows): &(f64, Vec<u32>)| (1.0 - weight) / (rows.len() as f64).sqrt();
    found.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
    select(
        found.iter().take(MOST_TRIED).map(|(_, chosen)| halve(rows, chosen, values)),
        values,
        meter,
    )
}

/// The deepest cuts, without those that share half their columns with deeper ones.
fn select(cuts: impl Iterator<Item = Row>, values: &[f64], meter: &mut Meter<'_>) -> Vec<Row> {
    let norm = |cut: &Row| cut.terms.iter().map(|term| (term.1 as f64).powi(2)).sum::<f64>().sqrt();
    let mut cuts: Vec<(f64, Row)> =
        cuts.map(|cut| (cut.violation(values) / norm(&cut), cut)).collect();
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut is_used = vec![false; values.len()];
    let mut chosen = Vec::new();
    for (depth, cut) in cuts {
        meter.spend(32 * cut.terms.len() as u64);
        let shared = cut.terms.iter().filter(|term| is_used[term.0 as usize]).count();
        if depth > LEAST_DEPTH && 2 * shared < cut.terms.len() {
            for &(column, _) in &cut.terms {
                is_used[column as usize] = true;
            }
            chosen.push(cut);
        }
    }
    chosen
}

/// Each odd column is first made even with whichever of its bounds is nearer.
fn halve(rows: &[Row], chosen: &[u32], values: &[f64]) -> Row {
    let chosen = chosen.iter().map(|&index| &rows[index as usize]);
    let mut limit: i64 = chosen.clone().map(|row| row.limit).sum();
    let mut terms: Vec<(u32, i64)> = chosen.flat_map(|row| &row.terms).copied().collect();
    terms.sort_unstable_by_key(|term| term.0);
    let mut halves = Vec::new();
    for like_terms in terms.chunk_by(|a, b| a.0 == b.0) {
        let (column, mut sum) =
            (like_terms[0].0, like_terms.iter().map(|term| term.1).sum::<i64>());
        if sum % 2 != 0 && values[column as usize] > 0.5 {
            sum += 1;
            limit += 1;
        }
        halves.extend(Some((column, sum.div_euclid(2))).filter(|term| term.1 != 0));
    }
    Row::at_most(halves, limit.div_euclid(2))
}

impl Sum {
    fn of(index: u32, row: &Row, slack: f64, values: &[f64], ranks: &[u32]) -> Self {
        let odd = row.terms.iter().filter(|term| term.1 % 2 != 0).map(|term| term.0 as usize);
        let complemented = odd.clone().filter(|&column| values[column] > 0.5).count();
        let mut odd_columns: Vec<u32> =
            odd.map(|column| ranks[column]).filter(|&rank| rank != NONE).collect();
        odd_columns.sort_unstable();
        Self {
            odd_columns,
            rows: vec![index],
            odd_limit: (row.limit + complemented as i64) % 2 != 0,
            slack,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        Self {
            odd_columns: in_just_one(&self.odd_columns, &other.odd_columns),
            rows: in_just_one(&self.rows, &other.rows),
            odd_limit: self.odd_limit != other.odd_limit,
            slack: self.slack + other.slack,
        }
    }
}

/// The symmetric difference of two ascending lists.
fn in_just_one(mut a: &[u32], mut b: &[u32]) -> Vec<u32> {
    let mut items = Vec::with_capacity(a.len() + b.len());
    while let (Some(&x), Some(&y)) = (a.first(), b.first()) {
        items.extend((x != y).then_some(x.min(y)));
        (a, b) = (&a[usize::from(x <= y)..], &b[usize::from(y <= x)..]);
    }
    items.extend(a.iter().chain(b));
    items
}
