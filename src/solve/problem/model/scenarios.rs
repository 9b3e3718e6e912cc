//! A job of many trees: one model for each scenario, and the limits on the result's size.

use std::collections::{BTreeSet, HashSet};

use super::Model;
use super::terms::check_algorithm;
use crate::graph::{Edge, Network, Warning};
use crate::solve::problem::error::{Refusal, SolveError};
use crate::solve::problem::planning::{Needs, Planning, Scenario};
use crate::solve::problem::reason::{NetworkFailure, Reason};
use crate::solve::problem::settings::Settings;

/// A result has an entry for each site in each tree, each link in each scenario, and each site
/// that an unprotected cut leaves dark.
pub const MOST_ENTRIES: usize = 2_000_000;
/// Names are repeated in every entry, so longer ones than this lower the limit in proportion.
const NAME_BYTES: usize = 64;

pub struct Scenarios<'a> {
    /// They differ only in what a `Scenario` can set.
    pub models: Vec<Model<'a>>,
    pub names: Vec<Option<String>>,
    pub survive_cuts: bool,
    most_entries: usize,
}

/// The most entries that the job's result can have.
pub fn plan_size(network: &Network, planning: &Planning) -> usize {
    let (sites, links) = (network.graph().vertex_count(), network.graph().edge_count());
    // Only the cut of one of the normal tree's links can need another tree, or be unprotected.
    let trees = if planning.survive_cuts { sites } else { 1 };
    let count = planning.scenarios.as_ref().map_or(1, Vec::len);
    (trees * sites + links).saturating_mul(count).min(MOST_ENTRIES)
}

impl<'a> Scenarios<'a> {
    pub fn new(network: &'a Network, settings: &Settings) -> Result<Self, Refusal> {
        let planning = &settings.planning;
        check_algorithm(settings)?;
        if let Some((one, many)) =
            planning.first_that(Needs::OneTree).zip(planning.first_that(Needs::ManyTrees))
        {
            let named = if one == "objective" { "objective=degree-sum" } else { one };
            let sentence = format!(
                "`{named}` ranks single trees, and does not go with `{many}`: leave one out"
            );
            return Err(Refusal::invalid(Reason::about("conflict", one), sentence));
        }
        let names = planning.scenarios.as_deref().map_or(Ok(vec![None]), name_all)?;
        let most_entries = MOST_ENTRIES / longest_name(network, &names).div_ceil(NAME_BYTES).max(1);
        let mut all =
            Self { models: Vec::new(), names, survive_cuts: planning.survive_cuts, most_entries };
        all.spare_trees(network, 0)?;

        let shared = shared_by_all(planning);
        let model_of = |scenario: &Scenario, initial_tree| {
            let planning = Planning { initial_tree, ..overlay(scenario, &shared) };
            Model::new_with_reason(network, &Settings { planning, ..*settings })
        };
        let whole_job = [Scenario::default()];
        let scenarios = planning.scenarios.as_deref().unwrap_or(&whole_job);
        let is_job_wide = |error: &Refusal| {
            let mut each = whole_job.iter().chain(scenarios);
            each.all(|scenario| model_of(scenario, None).is_err_and(|other| other == *error))
        };
        for (at, scenario) in scenarios.iter().enumerate() {
            match model_of(scenario, planning.initial_tree.as_ref().filter(|_| at == 0).cloned()) {
                Ok(model) => all.models.push(model),
                Err(error) if is_job_wide(&error) => return Err(error),
                Err(error) => return Err(all.blame(at, None, error)),
            }
        }
        Ok(all)
    }

    /// How many trees the result has room for besides the normal ones, if cuts leave so many
    /// sites dark in all.
    pub fn spare_trees(&self, network: &Network, dark_sites: usize) -> Result<usize, Refusal> {
        let (sites, links) = (network.graph().vertex_count(), network.graph().edge_count());
        let spare = self.most_entries.checked_sub(self.names.len() * (sites + links) + dark_sites);
        spare.map(|entries| entries / sites.max(1)).ok_or_else(|| self.too_large())
    }

    pub fn too_large(&self) -> Refusal {
        let for_names = if self.most_entries < MOST_ENTRIES { ", for names so long" } else { "" };
        let sentence = format!(
            "the result would be above the limit of {} entries{for_names}. Each tree counts the \
             network's sites, and each scenario its links: plan fewer `scenarios`, a smaller \
             network, or without `survive_cuts`",
            self.most_entries
        );
        let (limit, unit) = (Some(self.most_entries as f64), Some("entries".into()));
        Refusal::new(
            SolveError::TooLarge(sentence),
            Reason { limit, unit, ..Reason::new("too_large") },
        )
    }

    /// Names the scenario and the cut in the refusal.
    pub fn blame(&self, scenario: usize, cut: Option<Edge>, refusal: Refusal) -> Refusal {
        let (name, failure) =
            (&self.names[scenario], cut.map(|link| NetworkFailure::cut(self.network(), link)));
        let subjects = [
            name.as_ref().map(|name| format!("scenario {name:?}")),
            failure.as_ref().map(|failure| format!("with {} cut", failure.name)),
        ];
        match Vec::from_iter(subjects.into_iter().flatten()).join(", ") {
            subject if subject.is_empty() => refusal,
            subject => refusal.amended(
                |sentence| format!("{subject}: {sentence}"),
                |reason| (reason.scenario, reason.failure) = (name.clone(), failure),
            ),
        }
    }

    pub fn network(&self) -> &'a Network {
        self.models[0].network()
    }

    /// The first of each kind, since the scenarios mostly repeat them.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut codes = HashSet::new();
        let all = self.models.iter().flat_map(Model::warnings);
        all.filter(|warning| codes.insert(&warning.code)).cloned().collect()
    }
}

fn name_all(scenarios: &[Scenario]) -> Result<Vec<Option<String>>, Refusal> {
    let (count, most) = (scenarios.len(), Scenario::MOST);
    if count == 0 {
        let reason = Reason::about("invalid_value", "scenarios");
        return Err(Refusal::invalid(reason, "`scenarios` is empty: list some, or leave it out"));
    }
    if count > most {
        let detail = format!("there are {count} `scenarios`, above the limit of {most}");
        let reason = Reason { limit: Some(most as f64), ..Reason::about("too_large", "scenarios") };
        return Err(Refusal::new(SolveError::TooLarge(detail), reason));
    }
    let mut seen = HashSet::new();
    let name = |(number, scenario): (usize, &Scenario)| {
        let name = scenario.name.clone().unwrap_or_else(|| format!("scenario {number}"));
        if seen.insert(name.clone()) {
            return Ok(Some(name));
        }
        let sentence = format!("two `scenarios` are named {name:?}: rename one");
        Err(Refusal::invalid(
            Reason { scenario: Some(name), ..Reason::about("conflict", "scenarios") },
            sentence,
        ))
    };
    (1..).zip(scenarios).map(name).collect()
}

/// Returns the most bytes in a scenario's name, or in a site's id and label together.
fn longest_name(network: &Network, scenarios: &[Option<String>]) -> usize {
    let sites = network.graph().vertices().map(|vertex| {
        network.id(vertex).to_string().len() + network.label(vertex).map_or(0, str::len)
    });
    sites.chain(scenarios.iter().flatten().map(String::len)).max().unwrap_or(0)
}

/// Every scenario reads these lists again, so they lose their repeats.
fn shared_by_all(planning: &Planning) -> Planning {
    fn distinct<T: Clone + Ord>(items: &[T]) -> Vec<T> {
        let mut seen = BTreeSet::new();
        items.iter().filter(|&item| seen.insert(item)).cloned().collect()
    }
    Planning {
        installed: distinct(&planning.installed),
        forbidden: distinct(&planning.forbidden),
        costs: distinct(&planning.costs),
        required_edges: distinct(&planning.required_edges),
        excluded_edges: distinct(&planning.excluded_edges),
        source: planning.source.clone(),
        destinations: planning.destinations.as_deref().map(distinct),
        initial_tree: None,
        scenarios: None,
        survive_cuts: false,
        ..*planning
    }
}

fn overlay(scenario: &Scenario, shared: &Planning) -> Planning {
    // A new field of a scenario must be named here.
    let Scenario {
        name: _,
        source,
        destinations,
        max_reach,
        max_hops,
        required_edges,
        excluded_edges,
    } = scenario.clone();
    let shared = shared.clone();
    Planning {
        source: source.or(shared.source),
        destinations: destinations.or(shared.destinations),
        max_reach: max_reach.or(shared.max_reach),
        max_hops: max_hops.or(shared.max_hops),
        required_edges: required_edges.unwrap_or(shared.required_edges),
        excluded_edges: excluded_edges.unwrap_or(shared.excluded_edges),
        ..shared
    }
}
