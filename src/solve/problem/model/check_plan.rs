//! Holds each tree of a plan to its scenario, and sees that no cut is forgotten.

use std::collections::BTreeSet;

use super::Model;
use super::check::{Checked, Fault, holds};
use super::scenarios::Scenarios;
use crate::graph::{Edge, Vertex, Warning};
use crate::solve::problem::solution::{CoveringTree, ScenarioTrees, UnprotectedCut};

/// One scenario's share of an unchecked plan.
#[derive(Clone, Debug)]
pub struct ClaimedScenario {
    /// Each tree's edges, and the cuts that it is the answer to. The normal tree is first.
    pub trees: Vec<(Vec<Edge>, Vec<Edge>)>,
    /// The cuts that the solver found to leave sites dark.
    pub unprotected: Vec<UnprotectedCut>,
}

pub struct CheckedPlan {
    /// The first normal tree, with the branch vertices and the cost of all the trees.
    pub whole: Checked,
    pub scenarios: Vec<ScenarioTrees>,
    pub warnings: Vec<Warning>,
}

impl Scenarios<'_> {
    pub fn check(&self, plan: Vec<ClaimedScenario>) -> Result<CheckedPlan, Fault> {
        if plan.len() != self.models.len() || plan.iter().any(|claim| claim.trees.is_empty()) {
            return Err(Fault::Other("a scenario has no tree".into()));
        }
        let first = self.models[0].check(plan[0].trees[0].0.clone())?;
        let scenarios = plan.into_iter().enumerate().map(|(at, claim)| self.check_one(at, claim));
        let scenarios: Vec<ScenarioTrees> = scenarios.collect::<Result<_, _>>()?;
        let trees = scenarios.iter().flat_map(|scenario| &scenario.trees);
        let forks: BTreeSet<Vertex> =
            trees.flat_map(|tree| &tree.branch_vertices).copied().collect();
        let branch_vertices = Vec::from_iter(forks);
        let cost = self.models[0].price_of(&branch_vertices);
        let mut warnings = self.warnings();
        warnings.extend(self.warn_of_unprotected(&scenarios));
        let whole = Checked { branch_vertices, cost, ..first };
        Ok(CheckedPlan { whole, scenarios, warnings })
    }

    fn check_one(&self, at: usize, claim: ClaimedScenario) -> Result<ScenarioTrees, Fault> {
        let (model, ClaimedScenario { trees, mut unprotected }) = (&self.models[at], claim);
        let covered = trees.iter().flat_map(|(_, covers)| covers.iter().copied());
        let dark = unprotected.iter().filter(|cut| !cut.sites.is_empty()).map(|cut| cut.link);
        let mut listed: Vec<Edge> = covered.chain(dark).collect();
        listed.sort_unstable();
        if !listed.into_iter().eq(model.graph().edges().filter(|_| self.survive_cuts)) {
            return Err(Fault::Other("not every cut is covered or unprotected, once".into()));
        }
        unprotected.sort_by_key(|cut| cut.link);
        let tree = |(number, (edges, covers))| model.check_covering(edges, covers, number == 0);
        Ok(ScenarioTrees {
            name: self.names[at].clone(),
            destinations: model.destinations.clone(),
            trees: trees.into_iter().enumerate().map(tree).collect::<Result<_, _>>()?,
            unprotected,
        })
    }

    fn warn_of_unprotected(&self, scenarios: &[ScenarioTrees]) -> Option<Warning> {
        let at = scenarios.iter().position(|scenario| !scenario.unprotected.is_empty())?;
        let first = &scenarios[at].unprotected[0];
        let cuts = match scenarios.iter().map(|scenario| scenario.unprotected.len()).sum::<usize>()
        {
            1 => "1 cut is".to_owned(),
            count => format!("{count} cuts are"),
        };
        let (link, site) =
            (self.network().link_name(first.link), self.network().name(first.sites[0]));
        let others = match first.sites.len() - 1 {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        let scenario = self.names[at]
            .as_ref()
            .map(|name| format!(" in scenario {name:?}"))
            .unwrap_or_default();
        let detail = format!(
            "{cuts} unprotected, and left out: that of {link} leaves {site}{others} dark{scenario}"
        );
        Some(Warning::new("cuts_unprotected", detail))
    }
}

impl Model<'_> {
    fn check_covering(
        &self,
        edges: Vec<Edge>,
        mut covers: Vec<Edge>,
        is_normal: bool,
    ) -> Result<CoveringTree, Fault> {
        // Only its own cut excuses a tree from a required link.
        let Checked { tree, branch_vertices, paths, .. } = match covers[..] {
            [cut] if !is_normal && self.is_required(cut) => self.without(&covers).check(edges),
            _ => self.check(edges),
        }?;
        if let Some(&cut) = covers.iter().find(|&&cut| holds(&tree, cut)) {
            let link = self.network.link_name(cut);
            return Err(Fault::Other(format!("the tree for the cut of {link} uses that link")));
        }
        covers.sort_unstable();
        Ok(CoveringTree { tree, branch_vertices, paths, covers })
    }
}
