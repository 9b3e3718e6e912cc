//! The rises in the estimate that fixing each column has brought, per unit of change.

use std::collections::BTreeMap;

const RELIABLE_COUNT: u32 = 2;

#[derive(Clone, Copy, Default)]
struct Record {
    /// The sums of the rises when the column was fixed at 0, and at 1.
    totals: [f64; 2],
    count: u32,
}

#[derive(Clone, Default)]
pub(super) struct PseudoCosts {
    records: BTreeMap<u32, Record>,
    overall: Record,
    /// What this copy has learnt by itself.
    lessons: Vec<(u32, [f64; 2])>,
}

impl PseudoCosts {
    pub fn learn(&mut self, column: u32, value: f64, [down, up]: [f64; 2]) {
        let rates =
            [down / value.max(0.01), up / (1.0 - value).max(0.01)].map(|rate| rate.max(0.0));
        self.record(column, rates);
        self.lessons.push((column, rates));
    }

    /// Takes in what a copy has learnt.
    pub fn merge(&mut self, copy: Self) {
        copy.lessons.into_iter().for_each(|(column, rates)| self.record(column, rates));
    }

    pub fn is_reliable(&self, column: u32) -> bool {
        self.records.get(&column).is_some_and(|record| record.count >= RELIABLE_COUNT)
    }

    /// Returns the rises to be expected with the column at 0, and at 1.
    pub fn rises(&self, column: u32, value: f64) -> [f64; 2] {
        let Record { totals, count } = *self.records.get(&column).unwrap_or(&self.overall);
        let [down, up] = totals.map(|total| if count > 0 { total / f64::from(count) } else { 1.0 });
        [down * value, up * (1.0 - value)]
    }

    fn record(&mut self, column: u32, [down, up]: [f64; 2]) {
        for record in [self.records.entry(column).or_default(), &mut self.overall] {
            record.totals = [record.totals[0] + down, record.totals[1] + up];
            record.count += 1;
        }
    }
}
