//! What a checked plan leaves dark or leans on, which the planner should hear of.

use std::collections::BTreeSet;

use super::Model;
use super::prices::Site;
use super::scenarios::Scenarios;
use crate::graph::{Link, Tree, Vertex, Warning};
use crate::solve::problem::reason::in_words;
use crate::solve::problem::solution::{CoveringTree, ScenarioTrees};

impl Model<'_> {
    /// Warns if the source feeds several links with no splitter, though nobody said that it can.
    /// `splitters` are the sites where the plan has one.
    pub(crate) fn warn_of_source(&self, tree: &Tree, splitters: &[Vertex]) -> Option<Warning> {
        let source = self.source.filter(|_| self.terms.transmitters.is_none())?;
        let has_splitter =
            self.site(source) == Site::Installed || splitters.binary_search(&source).is_ok();
        let (name, links) = (self.network.name(source), tree.degree(source));
        (links > 1 && !has_splitter).then(|| {
            let detail = format!(
                "the source {name} feeds {links} links without a splitter, which takes {links} \
                 transmitters: set `transmitters` to the number that it has"
            );
            Warning::new("transmitters_assumed", detail)
        })
    }
}

impl Scenarios<'_> {
    pub(super) fn warn_of_plan(
        &self,
        plan: &[ScenarioTrees],
        splitters: &[Vertex],
    ) -> impl Iterator<Item = Warning> {
        let source = self.models.iter().zip(plan).find_map(|(model, scenario)| {
            scenario.trees.iter().find_map(|of| model.warn_of_source(&of.tree, splitters))
        });
        [self.warn_of_outages(plan), self.warn_of_twins(plan), source].into_iter().flatten()
    }

    fn warn_of_outages(&self, plan: &[ScenarioTrees]) -> Option<Warning> {
        let outages = plan.iter().flat_map(|scenario| &scenario.outages);
        let failures = Vec::from_iter(BTreeSet::from_iter(outages.map(|outage| outage.failure)));
        let count = match failures.len() {
            0 => return None,
            1 => "1 failure leaves".to_owned(),
            count => format!("{count} failures leave"),
        };
        let names = in_words(&failures, |&at| self.failures[at].describe(self.network()));
        Some(Warning::new("cuts_unprotected", format!("{count} sites dark: {names}")))
    }

    fn warn_of_twins(&self, plan: &[ScenarioTrees]) -> Option<Warning> {
        let network = Some(self.network()).filter(|network| network.has_parallel_links())?;
        let mut edges = BTreeSet::new();
        for ScenarioTrees { trees, .. } in plan {
            for CoveringTree { tree, answers, .. } in &trees[1..] {
                let is_replaced = |&&link: &&Link| {
                    let edge = network.edge_of(link);
                    let risks = |of| &network.link_details(of).srlgs;
                    let is_apart = |twin| {
                        twin != link
                            && risks(link).iter().all(|of| risks(twin).binary_search(of).is_err())
                    };
                    trees[0].tree.link_of(network, edge) == Some(link)
                        && tree.link_of(network, edge).is_some_and(is_apart)
                };
                let cut = answers.iter().flat_map(|&at| self.failures[at].links());
                edges.extend(cut.filter(is_replaced).map(|&link| network.edge_of(link)));
            }
        }
        let pairs = in_words(&Vec::from_iter(edges), |&edge| network.edge_name(edge));
        (!pairs.is_empty()).then(|| {
            let detail = format!(
                "the plan counts on the parallel links {pairs} failing apart: if they lie in one \
                 duct, give them a shared risk"
            );
            Warning::new("twins_fail_apart", detail)
        })
    }
}
