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
    pub lower_bound: u64,
    pub runtime_ms: f64,
}

impl Run {
    pub fn new(seed: u64, solution: &Solution) -> Self {
        Self {
            seed,
            branch_count: solution.branch_vertices.len(),
            cost: solution.cost,
            lower_bound: solution.lower_bound,
            runtime_ms: solution.runtime.as_micros() as f64 / 1e3,
        }
    }
}

impl Trial {
    /// The highest that any run proved. It holds for every algorithm.
    pub fn lower_bound(&self) -> u64 {
        let runs = self.samples.iter().flat_map(|sample| &sample.runs);
        runs.map(|run| run.lower_bound).max().unwrap_or(0)
    }

    /// Whether planning options make the cost something other than the count of branch vertices.
    pub fn is_priced(&self) -> bool {
        self.settings.planning.is_priced() || !self.settings.planning.installed.is_empty()
    }
}

impl Sample {
    pub fn least_cost(&self) -> u64 {
        self.runs.iter().map(|run| run.cost).min().unwrap_or(u64::MAX)
    }

    pub fn branch_counts(&self) -> Statistics {
        Statistics::of(self.runs.iter().map(|run| run.branch_count as f64))
    }

    pub fn runtimes(&self) -> Statistics {
        Statistics::of(self.runs.iter().map(|run| run.runtime_ms))
    }

    pub fn proved(&self) -> usize {
        self.runs.iter().filter(|run| run.cost == run.lower_bound).count()
    }

    /// The times of the runs that reached `target`, quickest first.
    pub fn times_to(&self, target: u64) -> Vec<f64> {
        let reached = self.runs.iter().filter(|run| run.cost <= target);
        let mut times: Vec<f64> = reached.map(|run| run.runtime_ms).collect();
        times.sort_by(f64::total_cmp);
        times
    }
}
