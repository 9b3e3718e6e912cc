//! The cases of `multicast.jsonl`, `national.jsonl`, `scenarios.jsonl`, `failures.jsonl` and
//! `signal.jsonl` in `../shared/data`.

use mbv_solver::graph::Network;
use mbv_solver::options::Options;
use mbv_solver::solve::{Algorithm, Planning, Settings, Solution, SolveError};
use serde::Deserialize;
use serde_json::Value;

use super::{attempt, reference};

/// `lower` and `upper` are what CP-SAT reached or, in the national cases, release e2ea92b. They are
/// absent where no tree exists.
#[derive(Deserialize)]
pub struct Case {
    pub file: String,
    pub options: Value,
    pub lower: Option<u64>,
    pub upper: Option<u64>,
}

pub fn cases() -> Vec<Case> {
    read("multicast.jsonl")
}

pub fn national_cases() -> Vec<Case> {
    read("national.jsonl")
}

pub fn scenario_cases() -> Vec<Case> {
    read("scenarios.jsonl")
}

pub fn failure_cases() -> Vec<Case> {
    read("failures.jsonl")
}

pub fn signal_cases() -> Vec<Case> {
    read("signal.jsonl")
}

fn read(file: &str) -> Vec<Case> {
    let text = std::fs::read_to_string(reference::path(file));
    text.expect("../shared/data is needed")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

impl Case {
    pub fn planning(&self) -> Planning {
        Options::try_from(self.options.clone()).unwrap().settings(Settings::default()).planning
    }

    /// At default settings.
    pub fn solve(&self, network: &Network) -> Result<Solution, SolveError> {
        attempt(network, Algorithm::Auto, |settings| settings.planning = self.planning())
    }

    /// Whether neither the tree nor its bound contradicts the listed ones.
    pub fn agrees_with(&self, found: &Solution) -> bool {
        Some(found.lower_bound) <= self.upper && Some(found.cost) >= self.lower
    }

    /// Panics if the outcome contradicts the listed figures, or is above `upper`.
    pub fn is_proved_by(&self, outcome: &Result<Solution, SolveError>) -> bool {
        match (outcome, self.lower.zip(self.upper)) {
            (Ok(found), Some((lower, upper))) if (lower..=upper).contains(&found.cost) => {
                found.is_optimal()
            }
            (Err(SolveError::Infeasible(_)), None) => true,
            _ => panic!(
                "{} {}: {:?}",
                self.file,
                self.options,
                outcome.as_ref().map(|found| found.cost)
            ),
        }
    }
}
