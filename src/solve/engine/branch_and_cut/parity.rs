//! Parity cuts: half the sum of some rows, rounded down (Caprara and Fischetti, 1996).
//!
//! Such a cut is violated when the limits sum to an odd number, and the rows' slack and the columns
//! with odd sums weigh less than 1. Each cut is derived in whole numbers, so it holds for every
//! tree whichever rows were chosen.

use super::elimination::Elimination;
use super::row::Row;
use super::sparsify::Sparsifier;
use crate::solve::engine::{Meter, Random};

/// A cut is left out when more than these shares of its rows, or of its columns, are in better
/// ones.
const MOST_SHARED_ROWS: f64 = 0.9;
const MOST_SHARED_COLUMNS: f64 = 0.9;
/// A round adds up this many rows for each that there is.
const MOST_ROWS_ADDED: f64 = 0.4;
/// The distance by which a cut must clear the solution.
const LEAST_DEPTH: f64 = 0.005;

/// Returns `None` when interrupted.
pub(super) fn separate(
    rows: &[&Row],
    values: &[f64],
    sparsifier: &Sparsifier,
    random: &mut Random,
    meter: &mut Meter<'_>,
) -> Option<Vec<Row>> {
    meter.overdraw(rows.iter().map(|row| 4 * row.terms.len() as u64).sum())?;
    let mut elimination = Elimination::new(rows, values, random);
    elimination.run(meter)?;
    let (mut cuts, mut sums) = (Vec::new(), vec![0; values.len()]);
    let (mut is_used, mut rows_added) = (vec![false; rows.len()], 0);
    for chosen in elimination.sums() {
        meter.overdraw(16 * chosen.len() as u64)?;
        rows_added += chosen.len() / 4;
        if rows_added as f64 >= MOST_ROWS_ADDED * rows.len() as f64 {
            break;
        }
        if claim(chosen.iter().copied(), &mut is_used, MOST_SHARED_ROWS) {
            meter
                .overdraw(chosen.iter().map(|&row| 48 + 4 * rows[row].terms.len() as u64).sum())?;
            rows_added += chosen.len();
            let cut = halve(chosen.iter().map(|&row| rows[row]), values, &mut sums);
            cuts.push(sparsifier.shorten(cut, rows));
        }
    }
    Some(deepest(cuts, values))
}

fn deepest(cuts: Vec<Row>, values: &[f64]) -> Vec<Row> {
    let norm = |cut: &Row| cut.terms.iter().map(|term| (term.1 as f64).powi(2)).sum::<f64>().sqrt();
    let with_depth = |cut: Row| (cut.violation(values) / norm(&cut).max(1.0), cut);
    let mut cuts: Vec<(f64, Row)> = cuts.into_iter().map(with_depth).collect();
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut is_used = vec![false; values.len()];
    cuts.retain(|(depth, cut)| {
        let columns = cut.terms.iter().map(|term| term.0 as usize);
        *depth > LEAST_DEPTH && claim(columns, &mut is_used, MOST_SHARED_COLUMNS)
    });
    cuts.into_iter().map(|(_, cut)| cut).collect()
}

/// Marks the items as used, unless too many of them already are.
fn claim(
    items: impl ExactSizeIterator<Item = usize> + Clone,
    is_used: &mut [bool],
    most_shared: f64,
) -> bool {
    let shared = items.clone().filter(|&item| is_used[item]).count();
    let is_new = shared as f64 <= most_shared * items.len() as f64;
    items.for_each(|item| is_used[item] |= is_new);
    is_new
}

/// Each odd column is first made even with whichever of its bounds is nearer. `sums` is all 0,
/// before and after.
fn halve<'a>(rows: impl Iterator<Item = &'a Row> + Clone, values: &[f64], sums: &mut [i64]) -> Row {
    let mut limit: i64 = rows.clone().map(|row| row.limit).sum();
    let terms = rows.flat_map(|row| &row.terms);
    terms.clone().for_each(|&(column, coefficient)| sums[column as usize] += coefficient);
    let mut halves = Vec::new();
    for &(column, _) in terms {
        let sum = std::mem::take(&mut sums[column as usize]);
        let is_raised = i64::from(sum % 2 != 0 && values[column as usize] > 0.5);
        limit += is_raised;
        halves.extend(Some((column, (sum + is_raised).div_euclid(2))).filter(|term| term.1 != 0));
    }
    Row { terms: halves, limit: limit.div_euclid(2), is_equation: false }
}
