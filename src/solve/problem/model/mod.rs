//! The problem as data: a network, and all that its tree must meet.

mod check;
mod check_plan;
mod connectivity;
mod cuts;
mod initial;
mod lengths;
mod names;
mod paths;
mod rules;
mod scenarios;

pub use check::{Checked, Fault};
pub use check_plan::{CheckedPlan, ClaimedScenario};
pub use initial::InitialTree;
pub(crate) use lengths::FixedPoint;
pub(crate) use rules::Site;
pub use scenarios::{MOST_ENTRIES, Scenarios, plan_size};

use super::settings::{Algorithm, Objective, Planning, Settings};
use super::solution::SolveError;
use crate::graph::{Components, Edge, Graph, LengthUnit, Network, Vertex, Warning};
use names::Directory;
use rules::Rule;

/// A network and its planning options, checked against each other.
#[derive(Clone, Debug)]
pub struct Model<'a> {
    network: &'a Network,
    degree_limit: u32,
    sites: Vec<Site>,
    rules: Vec<Rule>,
    /// Without the excluded edges.
    components: usize,
    /// Spans each component, and keeps the rules for edges. Empty when there are destinations.
    any_tree: Vec<Edge>,
    source: Option<Vertex>,
    /// In ascending order.
    destinations: Option<Vec<Vertex>>,
    pub(crate) terms: Terms,
    /// For each edge, when some lengths come from coordinates.
    great_circles: Vec<Option<f64>>,
    /// Present when lengths are summed along paths or minimised in a light-tree.
    fixed_point: Option<FixedPoint>,
    initial_tree: Option<InitialTree>,
    warnings: Vec<Warning>,
}

/// The planning options that name no site.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    pub objective: Objective,
    pub max_reach: Option<f64>,
    pub length_unit: Option<LengthUnit>,
    pub max_hops: Option<u32>,
    pub max_degree: Option<u32>,
    pub minimize_reach: bool,
    pub minimize_length: bool,
    pub tradeoff: bool,
    /// Whether more is asked than a spanning tree of least price.
    pub is_light_tree: bool,
}

impl<'a> Model<'a> {
    /// A model is of one tree, so this refuses `scenarios` and `survive_cuts`.
    pub fn new(network: &'a Network, settings: &Settings) -> Result<Self, SolveError> {
        let planning = &settings.planning;
        if network.graph().vertex_count() == 0 {
            return Err(SolveError::EmptyGraph);
        }
        check_settings(settings)?;
        let directory = Directory::new(network, planning);
        let source = planning.source.as_ref().map(|name| directory.site("source", name));
        let destinations = planning.destinations.as_ref().map(|names| {
            let sites = names.iter().map(|name| directory.site("destinations", name));
            sites.collect::<Result<std::collections::BTreeSet<_>, _>>().map(Vec::from_iter)
        });
        let mut model = Self {
            network,
            degree_limit: planning.degree_limit,
            sites: rules::price_sites(network, planning, &directory)?,
            rules: rules::rule_edges(network, planning, &directory)?,
            components: 0,
            any_tree: Vec::new(),
            source: source.transpose()?,
            destinations: destinations.transpose()?,
            terms: Terms::of(planning),
            great_circles: Vec::new(),
            fixed_point: None,
            initial_tree: None,
            warnings: Vec::new(),
        };
        model.components = match model.destinations {
            None => model.check_spannable(settings.forest)?,
            Some(_) => model.confine_to_destinations(settings.forest)?,
        };
        model.provide_lengths(planning)?;
        if let Some(links) = &planning.initial_tree {
            model.start_from(links, &directory)?;
        }
        Ok(model)
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    pub fn graph(&self) -> &'a Graph {
        self.network.graph()
    }

    /// A vertex branches when its tree degree is above this.
    pub fn degree_limit(&self) -> u32 {
        self.degree_limit
    }

    /// What the vertex costs when it branches, or `None` when it must not.
    pub fn price(&self, vertex: Vertex) -> Option<u32> {
        match self.site(vertex) {
            Site::Priced(price) => Some(price),
            Site::Installed => Some(0),
            Site::Forbidden => None,
        }
    }

    /// Of the sites together. A forbidden one adds nothing.
    pub(crate) fn price_of(&self, sites: &[Vertex]) -> u64 {
        sites.iter().filter_map(|&site| self.price(site)).map(u64::from).sum()
    }

    pub fn is_required(&self, edge: Edge) -> bool {
        self.rules[edge.index()] == Rule::Required
    }

    /// By `excluded_edges`, or for being connected to none of the `destinations`.
    pub fn is_excluded(&self, edge: Edge) -> bool {
        self.rules[edge.index()] == Rule::Excluded
    }

    /// The components of the graph without its excluded edges.
    pub fn components(&self) -> Components {
        let ends = self.usable_edges().map(|edge| self.graph().raw_ends()[edge.index()]);
        Components::of(self.graph().vertex_count(), ends)
    }

    /// What had to be assumed or mended to meet the options. A solution repeats these.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        /// A checked tree's link, degree and distance for each site.
        const TREE_BYTES_PER_SITE: usize = 32;
        let initial = self.initial_tree.as_ref();
        size_of::<Self>()
            + size_of_val(&*self.sites)
            + size_of_val(&*self.rules)
            + size_of_val(&*self.any_tree)
            + size_of_val(&*self.great_circles)
            + self.destinations().map_or(0, size_of_val)
            + initial.map_or(0, |tree| tree.holds.len() + TREE_BYTES_PER_SITE * self.sites.len())
    }

    pub(crate) fn site(&self, vertex: Vertex) -> Site {
        self.sites[vertex.index()]
    }

    pub(crate) fn usable_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.graph().edges().filter(|&edge| !self.is_excluded(edge))
    }

    pub(crate) fn source(&self) -> Option<Vertex> {
        self.source
    }

    /// `None` when the tree is to reach every site.
    pub(crate) fn destinations(&self) -> Option<&[Vertex]> {
        self.destinations.as_deref()
    }

    /// Whether the tree must reach the vertex, and may end there.
    pub(crate) fn is_terminal(&self, vertex: Vertex) -> bool {
        self.source == Some(vertex)
            || self.destinations().is_none_or(|sites| sites.binary_search(&vertex).is_ok())
    }

    /// Gives each site that has a price above 0 another, or forbids it.
    pub(crate) fn reprice(&mut self, price: impl Fn(Vertex, u32) -> Option<u32>) {
        for (vertex, site) in self.network.graph().vertices().zip(&mut self.sites) {
            if let Site::Priced(old @ 1..) = *site {
                *site = price(vertex, old).map_or(Site::Forbidden, Site::Priced);
            }
        }
    }

    pub(crate) fn any_tree(&self) -> Vec<Edge> {
        self.any_tree.clone()
    }

    pub(crate) fn initial_tree(&self) -> Option<&InitialTree> {
        self.initial_tree.as_ref()
    }
}

impl Terms {
    fn of(planning: &Planning) -> Self {
        Self {
            objective: planning.objective,
            max_reach: planning.max_reach,
            length_unit: planning.length_unit,
            max_hops: planning.max_hops,
            max_degree: planning.max_degree,
            minimize_reach: planning.minimize_reach,
            minimize_length: planning.minimize_length,
            tradeoff: planning.tradeoff,
            is_light_tree: planning.first_for_light_trees().is_some(),
        }
    }
}

fn check_settings(settings: &Settings) -> Result<(), SolveError> {
    let planning = &settings.planning;
    check_algorithm(settings)?;
    let fault = if let Some(option) = planning.first_for_many_trees() {
        format!("`{option}` asks for many trees, and this model is of one: leave it out")
    } else if planning.degree_limit < 2 {
        "`degree_limit` must be at least 2".to_owned()
    } else if settings.starts == 0 {
        "`starts` must be at least 1".to_owned()
    } else if planning.max_degree == Some(0) {
        "`max_degree` must be at least 1".to_owned()
    } else if planning.max_reach.is_some_and(|reach| !(0.0..f64::INFINITY).contains(&reach)) {
        "`max_reach` must be a number, 0 or more".to_owned()
    } else if planning.destinations.as_ref().is_some_and(Vec::is_empty) {
        "`destinations` is empty: name some sites, or leave it out to reach them all".to_owned()
    } else if let (Some(option), None) = (planning.first_needing_source(), &planning.source) {
        format!("`{option}` needs a `source`: the site where the light starts")
    } else {
        return Ok(());
    };
    Err(invalid(fault))
}

fn check_algorithm(Settings { algorithm, planning, .. }: &Settings) -> Result<(), SolveError> {
    match planning.first_in_use() {
        Some(option) if !matches!(algorithm, Algorithm::Auto | Algorithm::Search) => {
            Err(invalid(format!(
                "`{option}` is a planning option, which `{}` does not take: use `auto` or `search`",
                algorithm.name()
            )))
        }
        _ => Ok(()),
    }
}

fn invalid(detail: String) -> SolveError {
    SolveError::InvalidOption(detail)
}
