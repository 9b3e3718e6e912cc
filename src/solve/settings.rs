//! What to run, when to stop, and what the planner requires.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::graph::Id;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    /// Search and prove.
    #[default]
    Auto,
    /// Search, with no LP.
    Search,
    Ews,
    Nch,
    Mix,
    Ir,
    MultiStartIr,
}

impl Algorithm {
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Search, Self::Ews, Self::Nch, Self::Mix, Self::Ir, Self::MultiStartIr];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Search => "search",
            Self::Ews => "ews",
            Self::Nch => "nch",
            Self::Mix => "mix",
            Self::Ir => "ir",
            Self::MultiStartIr => "multi-start-ir",
        }
    }

    /// Whether the seed can change the tree.
    pub fn is_random(self) -> bool {
        !matches!(self, Self::Ews | Self::Nch | Self::Mix)
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    pub algorithm: Algorithm,
    pub seed: u64,
    pub time_limit: Duration,
    /// A budget in counted steps, for a stop that repeats exactly.
    pub work_limit: Option<u64>,
    /// Stop at this cost or better.
    pub target: Option<u64>,
    /// For multi-start IR.
    pub starts: u32,
    /// An upper limit.
    pub threads: usize,
    /// Solve each component of a disconnected graph.
    pub forest: bool,
    /// Bytes that the proof's LPs and open nodes may hold. Past it, the search goes on alone.
    pub proof_memory: usize,
    pub planning: Planning,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            seed: 0,
            time_limit: Duration::from_secs(10),
            work_limit: None,
            target: None,
            starts: 100,
            threads: 1,
            forest: false,
            proof_memory: 256 << 20,
            planning: Planning::default(),
        }
    }
}

/// A site is named by its id, or by a label that no other site has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Planning {
    /// A vertex branches when its tree degree is above this. At least 2.
    pub degree_limit: u32,
    /// Sites that branch at no cost.
    pub installed: Vec<Id>,
    /// Sites that must not branch.
    pub forbidden: Vec<Id>,
    /// Prices of splitters; other sites cost 1.
    pub costs: Vec<(Id, u32)>,
    pub required_edges: Vec<[Id; 2]>,
    pub excluded_edges: Vec<[Id; 2]>,
    /// Among the trees of least cost, prefer the shortest.
    pub minimize_length: bool,
}

impl Default for Planning {
    fn default() -> Self {
        Self {
            degree_limit: 2,
            installed: Vec::new(),
            forbidden: Vec::new(),
            costs: Vec::new(),
            required_edges: Vec::new(),
            excluded_edges: Vec::new(),
            minimize_length: false,
        }
    }
}

impl Planning {
    /// The name of the first option that is not at its default.
    pub(super) fn first_in_use(&self) -> Option<&'static str> {
        [
            ("degree_limit", self.degree_limit != 2),
            ("installed", !self.installed.is_empty()),
            ("forbidden", !self.forbidden.is_empty()),
            ("costs", !self.costs.is_empty()),
            ("required_edges", !self.required_edges.is_empty()),
            ("excluded_edges", !self.excluded_edges.is_empty()),
            ("minimize_length", self.minimize_length),
        ]
        .into_iter()
        .find_map(|(name, in_use)| in_use.then_some(name))
    }
}
