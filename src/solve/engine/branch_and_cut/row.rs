//! Constraints and domains, in whole numbers so that a proof can use them exactly.

/// The sum of the terms is at most the limit, or equal to it. No column appears twice.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub terms: Vec<(u32, i64)>,
    pub limit: i64,
    pub is_equation: bool,
}

impl Row {
    pub fn at_most(terms: impl IntoIterator<Item = (u32, i64)>, limit: i64) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_unstable();
        Self { terms, limit, is_equation: false }
    }

    pub fn exactly(terms: impl IntoIterator<Item = (u32, i64)>, limit: i64) -> Self {
        Self { is_equation: true, ..Self::at_most(terms, limit) }
    }

    /// How far the point is past the limit.
    pub fn violation(&self, values: &[f64]) -> f64 {
        let term =
            |&(column, coefficient): &(u32, i64)| coefficient as f64 * values[column as usize];
        self.terms.iter().map(term).sum::<f64>() - self.limit as f64
    }

    /// Fixes each open column whose other value would take the sum past the limit.
    pub fn propagate(&self, domains: &mut [Domain]) -> Result<(), Infeasible> {
        let least = |&(column, coefficient): &(u32, i64)| match domains[column as usize] {
            Domain::Open => i128::from(coefficient.min(0)),
            Domain::Zero => 0,
            Domain::One => i128::from(coefficient),
        };
        let slack = i128::from(self.limit) - self.terms.iter().map(least).sum::<i128>();
        if slack < 0 {
            return Err(Infeasible);
        }
        for &(column, coefficient) in &self.terms {
            let domain = &mut domains[column as usize];
            if *domain == Domain::Open && i128::from(coefficient.abs()) > slack {
                *domain = if coefficient > 0 { Domain::Zero } else { Domain::One };
            }
        }
        Ok(())
    }
}

pub struct Infeasible;

/// The values that a column may still take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Open,
    Zero,
    One,
}

impl Domain {
    pub fn bounds(self) -> (f64, f64) {
        match self {
            Self::Open => (0.0, 1.0),
            Self::Zero => (0.0, 0.0),
            Self::One => (1.0, 1.0),
        }
    }
}
