//! The LP engine: Clp's dual simplex, over columns between 0 and 1. Nothing it says is trusted.

#![allow(unsafe_code)]

extern crate clp_src;

use std::ffi::{c_int, c_void};
use std::ptr::NonNull;

use super::row::Row;

unsafe extern "C" {
    fn mbv_lp_new(columns: c_int, costs: *const f64, scaled: bool) -> *mut c_void;
    fn mbv_lp_free(lp: *mut c_void);
    fn mbv_lp_add_rows(
        lp: *mut c_void,
        count: c_int,
        lower: *const f64,
        upper: *const f64,
        starts: *const c_int,
        columns: *const c_int,
        coefficients: *const f64,
    ) -> bool;
    fn mbv_lp_remove_rows(lp: *mut c_void, count: c_int, rows: *const c_int) -> bool;
    fn mbv_lp_set_bounds(lp: *mut c_void, column: c_int, lower: f64, upper: f64);
    fn mbv_lp_solve(
        lp: *mut c_void,
        cutoff: f64,
        iterations: *mut c_int,
        objective: *mut f64,
        values: *mut f64,
        prices: *mut f64,
    ) -> c_int;
    fn mbv_lp_probe(
        lp: *mut c_void,
        count: c_int,
        columns: *const c_int,
        iterations: c_int,
        down: *mut f64,
        up: *mut f64,
    ) -> c_int;
    fn mbv_lp_is_slack(lp: *const c_void, row: c_int) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Optimal,
    /// `prices` holds a ray.
    Infeasible,
    CutOff,
    Unfinished,
    Failed,
}

pub(super) struct Lp {
    raw: NonNull<c_void>,
    /// These three are from the last solve. Their lengths are always Clp's column and row counts.
    objective: f64,
    values: Vec<f64>,
    prices: Vec<f64>,
}

// SAFETY: a Clp model owns all its state, and `Lp` is its only handle.
unsafe impl Send for Lp {}

impl Lp {
    pub fn new(costs: &[f64], scaled: bool) -> Option<Self> {
        // SAFETY: the pointer has the stated length.
        let raw =
            NonNull::new(unsafe { mbv_lp_new(costs.len() as c_int, costs.as_ptr(), scaled) })?;
        Some(Self { raw, objective: 0.0, values: vec![0.0; costs.len()], prices: Vec::new() })
    }

    pub fn objective(&self) -> f64 {
        self.objective
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    pub fn add_rows(&mut self, rows: &[Row]) {
        let upper: Vec<f64> = rows.iter().map(|row| row.limit as f64).collect();
        let lower: Vec<f64> = rows
            .iter()
            .map(|row| if row.is_equation { row.limit as f64 } else { f64::MIN })
            .collect();
        let (mut starts, mut columns, mut coefficients) = (vec![0], Vec::new(), Vec::new());
        for row in rows {
            columns.extend(row.terms.iter().map(|&(column, _)| self.column(column)));
            coefficients.extend(row.terms.iter().map(|&(_, coefficient)| coefficient as f64));
            starts.push(columns.len() as c_int);
        }
        // SAFETY: the arrays agree in length, and every column exists.
        let added = unsafe {
            mbv_lp_add_rows(
                self.raw.as_ptr(),
                rows.len() as c_int,
                lower.as_ptr(),
                upper.as_ptr(),
                starts.as_ptr(),
                columns.as_ptr(),
                coefficients.as_ptr(),
            )
        };
        assert!(added, "Clp could not add rows");
        self.prices.resize(self.prices.len() + rows.len(), 0.0);
    }

    /// `keep` has an entry for each row.
    pub fn retain_rows(&mut self, keep: &[bool]) {
        let rows = (0..self.prices.len()).filter(|&row| !keep[row]);
        let rows: Vec<c_int> = rows.map(|row| row as c_int).collect();
        // SAFETY: the rows exist and are distinct.
        let removed =
            unsafe { mbv_lp_remove_rows(self.raw.as_ptr(), rows.len() as c_int, rows.as_ptr()) };
        assert!(removed, "Clp could not remove rows");
        let mut keep = keep.iter();
        self.prices.retain(|_| keep.next() == Some(&true));
    }

    pub fn set_bounds(&mut self, column: u32, lower: f64, upper: f64) {
        // SAFETY: the column exists.
        unsafe { mbv_lp_set_bounds(self.raw.as_ptr(), self.column(column), lower, upper) }
    }

    /// Also returns how many iterations it took.
    pub fn solve(&mut self, cutoff: f64, most_iterations: u32) -> (Status, u64) {
        let mut iterations = most_iterations as c_int;
        // SAFETY: `values` has room for every column, and `prices` for every row.
        let status = unsafe {
            mbv_lp_solve(
                self.raw.as_ptr(),
                cutoff,
                &raw mut iterations,
                &raw mut self.objective,
                self.values.as_mut_ptr(),
                self.prices.as_mut_ptr(),
            )
        };
        let known = [Status::Optimal, Status::Infeasible, Status::CutOff, Status::Unfinished];
        (known.get(status as usize).copied().unwrap_or(Status::Failed), iterations.max(0) as u64)
    }

    /// Estimates the objective's rise with each column at 0 and at 1, and counts the iterations.
    pub fn probe(&mut self, columns: &[u32], iterations_each: u32) -> (Vec<[f64; 2]>, u64) {
        let columns: Vec<c_int> = columns.iter().map(|&column| self.column(column)).collect();
        let (mut down, mut up) = (vec![0.0; columns.len()], vec![0.0; columns.len()]);
        // SAFETY: the three arrays have the stated length, and every column exists.
        let iterations = unsafe {
            mbv_lp_probe(
                self.raw.as_ptr(),
                columns.len() as c_int,
                columns.as_ptr(),
                iterations_each as c_int,
                down.as_mut_ptr(),
                up.as_mut_ptr(),
            )
        };
        (down.into_iter().zip(up).map(Into::into).collect(), iterations.max(0) as u64)
    }

    /// Whether the row can go without disturbing the basis.
    pub fn is_slack(&self, row: usize) -> bool {
        assert!(row < self.prices.len());
        // SAFETY: the row exists, and Clp keeps a status for each from the moment it is loaded.
        unsafe { mbv_lp_is_slack(self.raw.as_ptr(), row as c_int) }
    }

    fn column(&self, column: u32) -> c_int {
        assert!((column as usize) < self.values.len());
        column as c_int
    }
}

impl Drop for Lp {
    fn drop(&mut self) {
        // SAFETY: the model came from `mbv_lp_new`, and is not used again.
        unsafe { mbv_lp_free(self.raw.as_ptr()) }
    }
}

#[cfg(test)]
#[cfg(not(windows))]
mod tests {
    use super::*;

    unsafe extern "C" {
        fn mbv_lp_provoke_abort(lp: *mut c_void);
    }

    #[test]
    fn an_abort_in_clp_ends_only_its_model() {
        let [mut aborted, mut other] = [(); 2].map(|()| Lp::new(&[1.0, 2.0], false).unwrap());
        // SAFETY: the model is live.
        unsafe { mbv_lp_provoke_abort(aborted.raw.as_ptr()) };
        let statuses = [&mut aborted, &mut other].map(|lp| {
            lp.add_rows(&[Row::at_most([(0, -1), (1, -1)], -1)]);
            lp.set_bounds(0, 0.0, 0.0);
            lp.solve(f64::MAX, 100).0
        });
        assert_eq!(statuses, [Status::Failed, Status::Optimal]);
        assert_eq!(other.objective(), 2.0);
    }
}
