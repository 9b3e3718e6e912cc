//! What a solution may claim, given every allowed tree.

use super::brute_force::{Plan, allowed_trees};
use super::cases;
use crate::graph::{Edge, Network, Tree};
use crate::solve::problem::{Planning, Settings, Solution, Tradeoff};

pub struct Truth<'a> {
    network: &'a Network,
    planning: &'a Planning,
    pub plans: Vec<Plan>,
}

impl<'a> Truth<'a> {
    pub fn of(network: &'a Network, settings: &'a Settings) -> Self {
        Self { network, planning: &settings.planning, plans: allowed_trees(network, settings) }
    }

    /// The name of the first claim that is false.
    pub fn refute(&self, found: &Solution) -> Option<&'static str> {
        let Some(plan) = self.plan(&found.tree) else { return Some("tree") };
        let (rank, best) = (self.rank(plan), self.best_rank());
        let always_branches = |site: usize| self.plans.iter().all(|plan| plan.branches[site]);
        let paths = found.paths.as_ref().map(|paths| (paths.reach, paths.hops));
        let initial = self.initial_plan();
        let is_repaired =
            found.warnings.iter().any(|warning| warning.code == "initial_tree_repaired");
        let claims = [
            ("cost", found.cost == plan.cost),
            (
                "paths",
                paths == self.planning.source.as_ref().map(|_| (Some(plan.reach), plan.hops)),
            ),
            ("lower_bound", found.lower_bound <= best.0),
            ("obligatory", found.obligatory.iter().all(|site| always_branches(site.index()))),
            (
                "reach_optimal",
                found.reach_optimal != Some(true) || (rank.0, rank.1) == (best.0, best.1),
            ),
            (
                "length_lower_bound",
                found.length_lower_bound.map(|bound| bound <= best.2)
                    == self.planning.minimize_length.then_some(true),
            ),
            ("length_optimal", found.length_optimal != Some(true) || rank == best),
            ("initial_tree", initial.is_none_or(|initial| rank <= self.rank(initial))),
            ("warning", is_repaired == (self.planning.initial_tree.is_some() && initial.is_none())),
            (
                "tradeoff",
                found.tradeoff.as_ref().map(|claimed| self.allows(claimed))
                    == self.planning.tradeoff.then_some(true),
            ),
        ];
        claims.into_iter().find_map(|(name, holds)| (!holds).then_some(name))
    }

    fn allows(&self, tradeoff: &Tradeoff) -> bool {
        let mut front: Vec<(u64, f64)> =
            self.plans.iter().map(|plan| (plan.cost, plan.reach)).collect();
        front.sort_by(|a, b| a.partial_cmp(b).unwrap());
        front.dedup_by(|next, kept| next.1 >= kept.1);
        let claimed: Vec<_> =
            tradeoff.points.iter().map(|point| (point.cost, point.reach)).collect();
        let points_hold = tradeoff.points.iter().zip(&claimed).all(|(point, figures)| {
            self.plan(&point.tree).is_some_and(|plan| (plan.cost, plan.reach) == *figures)
                && (front.contains(figures) || !point.is_optimal)
                && (point.is_optimal || !tradeoff.is_optimal)
        });
        let covers_initial = self.initial_plan().is_none_or(|initial| {
            claimed.iter().any(|&(cost, reach)| cost <= initial.cost && reach <= initial.reach)
        });
        points_hold && covers_initial && (claimed == front || !tradeoff.is_optimal)
    }

    fn plan(&self, tree: &Tree) -> Option<&Plan> {
        self.plans.iter().find(|plan| tree.links(self.network).eq(plan.links.iter().copied()))
    }

    fn initial_plan(&self) -> Option<&Plan> {
        let links = self.planning.initial_tree.as_ref()?;
        let ids = |&edge: &Edge| cases::ids(self.network, edge);
        self.plans.iter().find(|plan| plan.edges.iter().map(ids).eq(links.iter().cloned()))
    }

    fn rank(&self, plan: &Plan) -> (u64, f64, f64) {
        let reach = if self.planning.minimize_reach { plan.reach } else { 0.0 };
        (plan.cost, reach, if self.planning.minimize_length { plan.length } else { 0.0 })
    }

    fn best_rank(&self) -> (u64, f64, f64) {
        let ranks = self.plans.iter().map(|plan| self.rank(plan));
        ranks.min_by(|a, b| a.partial_cmp(b).unwrap()).unwrap()
    }
}
