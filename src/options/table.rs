//! The one definition of the options. Flags, queries, JSON, OpenAPI and Python all read it.

use super::Kind;
use crate::solve::{Algorithm, Objective};

pub struct Definition {
    pub name: &'static str,
    pub kind: Kind,
    pub group: Group,
    pub help: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Solving,
    Reading,
    Planning,
}

/// Every JSON client can hold an integer up to this.
const SAFE_INTEGER: u64 = (1 << 53) - 1;

impl Group {
    const fn option(self, name: &'static str, kind: Kind, help: &'static str) -> Definition {
        Definition { name, kind, group: self, help }
    }
}

use Group::{Planning, Reading, Solving};

pub const DEFINITIONS: &[Definition] = &[
    Solving.option(
        "algorithm",
        Kind::Choice(|| Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect()),
        "`auto` (the default) searches and proves, `search` runs no LP, and the rest are the published heuristics",
    ),
    Solving.option("seed", Kind::Integer(0, SAFE_INTEGER), "Seed of the random choices; 0 by default"),
    Solving.option("time_limit", Kind::Seconds, "Seconds of solving; 10 by default"),
    Solving.option(
        "work_limit",
        Kind::Integer(0, SAFE_INTEGER),
        "A budget in counted steps, for a repeatable early stop",
    ),
    Solving.option("target", Kind::Integer(0, SAFE_INTEGER), "Stop at this cost or better"),
    Solving.option(
        "starts",
        Kind::Integer(1, u32::MAX as u64),
        "Runs of `multi-start-ir`; 100 by default",
    ),
    Solving.option("threads", Kind::Integer(1, 1024), "The most threads to use"),
    Solving.option("forest", Kind::Switch, "Solve each component of a disconnected graph"),
    Solving.option("name", Kind::Text, "A label for the job"),
    Reading.option(
        "format",
        Kind::Format,
        "The format of the network's file; detected by default, and for containers such as `csv` or `xlsx`",
    ),
    Reading.option("layer", Kind::Text, "The layer, network, sheet, list or archived file to read"),
    Reading.option("source_column", Kind::Text, "The column or key that holds a link's one end"),
    Reading.option("target_column", Kind::Text, "The column or key that holds a link's other end"),
    Reading.option("length_column", Kind::Text, "The column or key that holds a link's length"),
    Reading.option(
        "header",
        Kind::Switch,
        "Whether a table's first row holds headings or names; detected by default",
    ),
    Reading.option(
        "no_link",
        Kind::Length,
        "The entry of a matrix that stands for no link, such as 9999; detected by default",
    ),
    Reading.option(
        "snap",
        Kind::Length,
        "The metres within which the lines of a map meet; 25 by default",
    ),
    Planning.option(
        "degree_limit",
        Kind::Integer(2, u32::MAX as u64),
        "A site branches when its tree degree is above this; 2 by default",
    ),
    Planning.option("installed", Kind::Sites, "Sites that already have a splitter, and so cost 0"),
    Planning.option("forbidden", Kind::Sites, "Sites that must not branch"),
    Planning.option("costs", Kind::Prices, "The price of a splitter at each site; others cost 1"),
    Planning.option("required_edges", Kind::Links, "Links that the tree must use"),
    Planning.option("excluded_edges", Kind::Links, "Links that the tree must not use"),
    Planning.option(
        "minimize_length",
        Kind::Switch,
        "Among trees of least cost, prefer less total link length",
    ),
    Planning.option("source", Kind::Site, "The site where the light starts"),
    Planning.option(
        "destinations",
        Kind::Sites,
        "The sites to reach; all by default. Others may be passed through",
    ),
    Planning.option(
        "max_reach",
        Kind::Length,
        "No site is farther from the source along the tree, in the unit of the lengths",
    ),
    Planning.option(
        "max_hops",
        Kind::Integer(0, u32::MAX as u64),
        "No site is more links from the source along the tree",
    ),
    Planning.option("max_degree", Kind::Integer(1, u32::MAX as u64), "No site has more tree links"),
    Planning.option(
        "objective",
        Kind::Choice(|| Objective::ALL.iter().map(|objective| objective.name()).collect()),
        "`splitters` (the default) sums the branch vertices' prices, and `degree-sum` each price times the degree",
    ),
    Planning.option(
        "minimize_reach",
        Kind::Switch,
        "Among trees of least cost, prefer the one whose farthest site is nearest",
    ),
    Planning.option(
        "tradeoff",
        Kind::Switch,
        "Also give each tree that no other beats on both cost and reach",
    ),
    Planning.option("initial_tree", Kind::Links, "A tree to start from, such as an earlier result's"),
    Planning.option(
        "scenarios",
        Kind::Scenarios,
        "Multicast groups that each get a tree, and share one set of splitters",
    ),
    Planning.option(
        "survive_cuts",
        Kind::Switch,
        "Also find a tree for the cut of every single link, with the same splitters",
    ),
];
