//! What to run, and when to stop.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::planning::Planning;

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
    /// How many runs multi-start IR makes.
    pub starts: u32,
    /// The most threads that the solve may use.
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
