//! What to run, when to stop, and what the planner requires.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::graph::{Id, LengthUnit};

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

/// What a tree's `cost` adds up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The prices of the branch vertices.
    #[default]
    Splitters,
    /// Each branch vertex's price times its tree degree (Cerulli, Gentili and Iossa, 2009).
    DegreeSum,
}

impl Objective {
    pub const ALL: &[Self] = &[Self::Splitters, Self::DegreeSum];

    pub fn name(self) -> &'static str {
        match self {
            Self::Splitters => "splitters",
            Self::DegreeSum => "degree-sum",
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
    /// Where the light starts.
    pub source: Option<Id>,
    /// The sites to reach; all, if `None`. Others may be passed through, but are never leaves.
    pub destinations: Option<Vec<Id>>,
    /// No site is farther from the source along the tree, in the unit of the lengths.
    pub max_reach: Option<f64>,
    /// The same, counted in links.
    pub max_hops: Option<u32>,
    /// No site has more tree links. At least 1.
    pub max_degree: Option<u32>,
    pub objective: Objective,
    /// Among the trees of least cost, prefer the least reach. This comes before length.
    pub minimize_reach: bool,
    /// Also find each tree that no other beats on both cost and reach.
    pub tradeoff: bool,
    /// A tree to start from. If it meets the other options, the result is no worse.
    pub initial_tree: Option<Vec<[Id; 2]>>,
    /// Multicast groups that each get a tree, and share the splitters.
    pub scenarios: Option<Vec<Scenario>>,
    /// Each scenario, or the one job, also has a tree for the cut of every single link.
    pub survive_cuts: bool,
    /// The unit that the network's file states, for messages.
    #[doc(hidden)]
    pub length_unit: Option<LengthUnit>,
}

/// One multicast group. What it leaves `None` is as in the [`Planning`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scenario {
    /// "scenario 1", "scenario 2" and so on by default.
    pub name: Option<String>,
    pub source: Option<Id>,
    pub destinations: Option<Vec<Id>>,
    pub max_reach: Option<f64>,
    pub max_hops: Option<u32>,
    pub required_edges: Option<Vec<[Id; 2]>>,
    pub excluded_edges: Option<Vec<[Id; 2]>>,
}

impl Scenario {
    /// How many a job may have.
    pub const MOST: usize = 1000;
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
            source: None,
            destinations: None,
            max_reach: None,
            max_hops: None,
            max_degree: None,
            objective: Objective::default(),
            minimize_reach: false,
            tradeoff: false,
            initial_tree: None,
            scenarios: None,
            survive_cuts: false,
            length_unit: None,
        }
    }
}

impl Planning {
    /// Whether the cost is more than a count of the splitters to buy.
    #[doc(hidden)]
    pub fn is_priced(&self) -> bool {
        !self.costs.is_empty() || self.objective != Objective::Splitters
    }

    /// The name of the first option that is not at its default.
    pub(crate) fn first_in_use(&self) -> Option<&'static str> {
        first_set([
            ("degree_limit", self.degree_limit != 2),
            ("installed", !self.installed.is_empty()),
            ("forbidden", !self.forbidden.is_empty()),
            ("costs", !self.costs.is_empty()),
            ("required_edges", !self.required_edges.is_empty()),
            ("excluded_edges", !self.excluded_edges.is_empty()),
            ("minimize_length", self.minimize_length),
            ("source", self.source.is_some()),
            ("initial_tree", self.initial_tree.is_some()),
        ])
        .or(self.first_for_light_trees())
        .or(self.first_for_many_trees())
    }

    /// The first option in use that asks for several trees with one set of splitters.
    pub(crate) fn first_for_many_trees(&self) -> Option<&'static str> {
        first_set([("scenarios", self.scenarios.is_some()), ("survive_cuts", self.survive_cuts)])
    }

    /// The first option in use that ranks trees by more than their splitters.
    pub(crate) fn first_for_one_tree(&self) -> Option<&'static str> {
        first_set([
            ("objective=degree-sum", self.objective == Objective::DegreeSum),
            ("minimize_reach", self.minimize_reach),
            ("minimize_length", self.minimize_length),
            ("tradeoff", self.tradeoff),
        ])
    }

    /// The first option in use that asks for more than a spanning tree of least price.
    pub(crate) fn first_for_light_trees(&self) -> Option<&'static str> {
        first_set([
            ("destinations", self.destinations.is_some()),
            ("max_degree", self.max_degree.is_some()),
            ("objective", self.objective != Objective::Splitters),
        ])
        .or(self.first_needing_source())
    }

    pub(crate) fn first_needing_source(&self) -> Option<&'static str> {
        self.first_needing_reach().or(self.max_hops.map(|_| "max_hops"))
    }

    pub(crate) fn first_needing_reach(&self) -> Option<&'static str> {
        first_set([
            ("max_reach", self.max_reach.is_some()),
            ("minimize_reach", self.minimize_reach),
            ("tradeoff", self.tradeoff),
        ])
    }
}

fn first_set<const N: usize>(options: [(&'static str, bool); N]) -> Option<&'static str> {
    options.into_iter().find_map(|(name, is_set)| is_set.then_some(name))
}
