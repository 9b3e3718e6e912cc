//! The cases of `multicast.jsonl` and `scenarios.jsonl` in `../shared/data`.

use mbv_solver::graph::{Id, Network};
use mbv_solver::solve::{Algorithm, Objective, Planning, Scenario, Solution, SolveError};
use serde::Deserialize;
use serde_json::Value;

use super::{attempt, reference};

/// `lower` and `upper` are what CP-SAT reached. They are absent where it proved that no tree exists.
#[derive(Deserialize)]
pub struct Case {
    pub file: String,
    pub options: Value,
    pub lower: Option<u64>,
    pub upper: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Options {
    source: Option<Id>,
    destinations: Option<Vec<Id>>,
    max_reach: Option<f64>,
    max_hops: Option<u32>,
    max_degree: Option<u32>,
    #[serde(default)]
    objective: Objective,
    scenarios: Option<Vec<Scenario>>,
    #[serde(default)]
    survive_cuts: bool,
}

pub fn cases() -> Vec<Case> {
    read("multicast.jsonl")
}

pub fn scenario_cases() -> Vec<Case> {
    read("scenarios.jsonl")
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
        let (options, mut planning) =
            (Options::deserialize(&self.options).unwrap(), Planning::default());
        (planning.source, planning.destinations) = (options.source, options.destinations);
        (planning.max_reach, planning.max_hops) = (options.max_reach, options.max_hops);
        (planning.max_degree, planning.objective) = (options.max_degree, options.objective);
        (planning.scenarios, planning.survive_cuts) = (options.scenarios, options.survive_cuts);
        planning
    }

    /// At default settings.
    pub fn solve(&self, network: &Network) -> Result<Solution, SolveError> {
        attempt(network, Algorithm::Auto, |settings| settings.planning = self.planning())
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
