//! The cases that a plan must answer. Finding them out gives a first plan, which ignores prices.

use std::sync::Arc;

use super::outages::Outages;
use super::plan::{Case, CaseTree, Coverage, Plan};
use super::subproblem::Subsolver;
use crate::graph::{Edge, Graph};
use crate::solve::engine::{Meter, Random};
use crate::solve::light_tree::{self, Instance};
use crate::solve::problem::{
    ClaimedScenario, Halt, Model, Reason, Refusal, Scenarios, SolveError, UnprotectedCut,
};

pub(super) struct Cases<'a> {
    pub scenarios: &'a Scenarios<'a>,
    /// Each scenario's cuts that need a tree, in random order, and those that can have none.
    pub cuts: Vec<Vec<Edge>>,
    unprotected: Vec<Vec<UnprotectedCut>>,
    /// Its trees differ as much as they can, so each shows many cuts to be bearable at once.
    pub first_plan: Plan,
    /// The number of trees that the result has room for.
    pub most_trees: usize,
}

impl<'a> Cases<'a> {
    pub fn new(
        scenarios: &'a Scenarios<'a>,
        subsolver: &mut Subsolver,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Refusal> {
        let (network, count) = (scenarios.network(), scenarios.models.len());
        let (mut cuts, mut unprotected, mut coverages) = (Vec::new(), Vec::new(), Vec::new());
        let (mut trees, mut dark_sites) = (0, 0);
        for (scenario, model) in scenarios.models.iter().enumerate() {
            let mut links = shuffled_cuts(scenarios, &mut subsolver.random);
            let (mut coverage, mut left_out) = (Coverage::of(&links), Vec::new());
            let mut outages = Outages::new(model);
            while let Some(&cut) = coverage.pending.last() {
                let sites = cut.map_or(Some(Vec::new()), |cut| outages.left_dark_by(cut, meter));
                let sites = sites.filter(|_| meter.overdraw(0).is_some()).ok_or_else(no_time)?;
                if let Some(link) = cut.filter(|_| !sites.is_empty()) {
                    dark_sites += sites.len();
                    left_out.push(UnprotectedCut { link, sites });
                    coverage.pending.pop();
                } else {
                    let tree = any_tree(model, cut, &coverage, subsolver, meter);
                    coverage.add(&tree.map_err(|refusal| scenarios.blame(scenario, cut, refusal))?);
                    trees += usize::from(cut.is_some());
                }
                if trees > scenarios.spare_trees(network, dark_sites)? {
                    return Err(scenarios.too_large());
                }
            }
            left_out.sort_by_key(|cut| cut.link);
            links.retain(|link| left_out.binary_search_by_key(link, |cut| cut.link).is_err());
            cuts.push(links);
            unprotected.push(left_out);
            coverages.push(coverage);
        }
        let first_plan = Plan::new(&scenarios.models[0], &cuts, &coverages);
        let most_trees = count + scenarios.spare_trees(network, dark_sites)?;
        Ok(Self { scenarios, cuts, unprotected, first_plan, most_trees })
    }

    /// Returns the first scenario's model. All scenarios have the same prices.
    pub fn model(&self) -> &'a Model<'a> {
        &self.scenarios.models[0]
    }

    pub fn graph(&self) -> &'a Graph {
        self.model().graph()
    }

    pub fn normal_cases(&self) -> impl Iterator<Item = Case> + use<> {
        (0..self.cuts.len()).map(|scenario| Case { scenario, cut: None })
    }

    pub fn claim(&self, plan: &Plan) -> Vec<ClaimedScenario> {
        let claim = |scenario: usize| {
            let mut coverage = Coverage::of(&self.cuts[scenario]);
            let trees = plan.trees[scenario].iter();
            ClaimedScenario {
                trees: trees.map(|tree| (tree.edges.clone(), coverage.add(tree))).collect(),
                unprotected: self.unprotected[scenario].clone(),
            }
        };
        (0..self.cuts.len()).map(claim).collect()
    }
}

/// Shuffles the cuts, so that those which are tried together lie far apart.
fn shuffled_cuts(scenarios: &Scenarios<'_>, random: &mut Random) -> Vec<Edge> {
    let mut cuts: Vec<Edge> =
        scenarios.network().graph().edges().filter(|_| scenarios.survive_cuts).collect();
    for last in 1..cuts.len() {
        cuts.swap(last, random.below(last + 1));
    }
    cuts
}

/// The planner's own tree, or one that avoids many pending cuts, or whichever a search finds.
fn any_tree(
    scenario: &Model<'_>,
    cut: Option<Edge>,
    coverage: &Coverage,
    subsolver: &mut Subsolver,
    meter: &mut Meter<'_>,
) -> Result<Arc<CaseTree>, Refusal> {
    let (cuts, initial) = (cut.as_slice(), scenario.initial_tree().filter(|_| cut.is_none()));
    if let Some(checked) = initial.and_then(|initial| initial.checked.as_ref()) {
        return Ok(CaseTree::new(scenario, checked.tree.edges().to_vec(), cuts));
    }
    let mut is_preferred = vec![true; scenario.graph().edge_count()];
    coverage.pending.iter().flatten().for_each(|cut| is_preferred[cut.index()] = false);
    let is_preferred = initial.map_or(&is_preferred, |initial| &initial.holds);
    let mut model = scenario.without(cuts);
    let edges = match tree_near(&model, is_preferred, meter) {
        Ok(Some(edges)) => Ok(edges),
        Ok(None) => {
            model.reprice(|_, _| Some(0));
            subsolver.solve(&model, meter.left(), meter).map(|found| found.tree.edges().to_vec())
        }
        Err(Halt::Infeasible(obstacle)) => Err(obstacle),
        Err(Halt::Interrupted) => return Err(no_time()),
    };
    Ok(CaseTree::new(scenario, edges.map_err(|obstacle| obstacle.explain(&model))?, cuts))
}

/// Returns `None` when the tree that is grown breaks a rule.
fn tree_near(
    model: &Model<'_>,
    is_preferred: &[bool],
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<Edge>>, Halt> {
    let (parts, demands) = light_tree::split(model, None, meter).ok_or(Halt::Interrupted)?;
    let mut edges = Vec::new();
    for instance in Instance::of_each(&parts, &demands, meter)? {
        let part = instance.part;
        let tree =
            instance.tree_near(&part.edges_among(is_preferred), meter).ok_or(Halt::Interrupted)?;
        if !tree.score.is_allowed() {
            return Ok(None);
        }
        edges.extend(tree.edges.iter().map(|&edge| Edge(part.origins[edge as usize])));
    }
    Ok(Some(edges))
}

fn no_time() -> Refusal {
    let sentence = "not every scenario and cut had a tree yet: allow more time";
    Refusal::new(SolveError::NoTreeFound(sentence.into()), Reason::new("undecided"))
}
