//! What an experiment found, graph by graph.

use mbv_solver::formats::{GraphSummary, Warning};
use mbv_solver::solve::{Algorithm, Settings, Solution};

use super::statistics::Statistics;
use crate::cli::Error;

#[derive(Default)]
pub struct Results {
    pub graphs: Vec<Trial>,
    /// Why each missing file or algorithm is missing.
    pub omissions: Vec<Error>,
}

/// Every algorithm's runs on one graph.
pub struct Trial {
    pub file: String,
    pub graph: GraphSummary,
    pub warnings: Vec<Warning>,
    /// What every sample began with, but for the algorithm.
    pub settings: Settings,
    pub samples: Vec<Sample>,
}

/// One algorithm's runs on one graph: at least one.
pub struct Sample {
    pub algorithm: Algorithm,
    pub runs: Vec<Run>,
}

pub struct Run {
    pub seed: u64,
    pub branch_count: usize,
    pub cost: u64,
    pub proved: bool,
    pub runtime_ms: f64,
}

impl Run {
    pub fn new(seed: u64, solution: &Solution) -> Self {
        Self {
            seed,
            branch_count: solution.branch_vertices.len(),
            cost: solution.cost,
            proved: solution.is_optimal(),
            runtime_ms: solution.runtime.as_micros() as f64 / 1e3,
        }
    }
}

impl Sample {
    pub fn branch_counts(&self) -> Statistics {
        Statistics::of(self.runs.iter().map(|run| run.branch_count as f64))
    }

    pub fn runtimes(&self) -> Statistics {
        Statistics::of(self.runs.iter().map(|run| run.runtime_ms))
    }

    pub fn proved(&self) -> usize {
        self.runs.iter().filter(|run| run.proved).count()
    }

    /// The times of the runs that reached `target`, quickest first.
    pub fn times_to(&self, target: u64) -> Vec<f64> {
        let reached = self.runs.iter().filter(|run| run.cost <= target);
        let mut times: Vec<f64> = reached.map(|run| run.runtime_ms).collect();
        times.sort_by(f64::total_cmp);
        times
    }
}
