//! A core is a set of sites of which every plan buys one, since some case has no tree without them.
//! It is made smaller by letting parts of it branch, as in QuickXplain (Junker, 2004). With most
//! sites free the reductions leave little, so those trials are quick.

use std::sync::Arc;

use super::case_tree::{Case, CaseTree};
use super::cases::Cases;
use super::subproblem::{Answer, Subproblem, Subsolver};
use crate::graph::{Graph, Vertex};
use crate::solve::engine::Meter;

#[derive(Clone)]
pub(super) struct Core {
    /// The core's sites, in ascending order. There are none if it shows that no plan is cheaper.
    pub sites: Vec<Vertex>,
    pub case: Case,
    /// Whether it leaves out sites that were ruled out. It then holds only for plans that are cheaper
    /// than the best one.
    pub is_for_cheaper_plans: bool,
}

pub(super) struct CoreMinimizer {
    /// Its first `kept` sites could not be dropped. Of the rest, the farthest from the failure are
    /// last.
    core: Core,
    /// The sites that it leaves out, and that stay barred in every trial.
    ruled_out: Vec<Vertex>,
    kept: usize,
    /// How many sites the next trial drops.
    stride: usize,
    start: Arc<CaseTree>,
    effort: u64,
}

impl CoreMinimizer {
    /// Sites near the `centre` are preferred.
    pub fn new(
        graph: &Graph,
        mut core: Core,
        ruled_out: Vec<Vertex>,
        centre: Vertex,
        start: Arc<CaseTree>,
        effort: u64,
    ) -> Self {
        let hops = hops_from(graph, centre);
        core.sites.sort_by_key(|site| hops[site.index()]);
        Self { stride: core.sites.len().div_ceil(2), core, ruled_out, kept: 0, start, effort }
    }

    /// A last site is kept untried, which leaves a true core either way.
    pub fn is_done(&self) -> bool {
        self.core.sites.len() <= self.kept.max(1)
    }

    pub fn into_core(mut self) -> Core {
        self.core.sites.sort_unstable();
        self.core
    }

    pub fn step(&mut self, cases: &Cases<'_>, solver: &mut Subsolver, meter: &mut Meter<'_>) {
        let sites = &mut self.core.sites;
        let stride = self.stride.clamp(1, sites.len() - self.kept.max(1));
        let rest = sites.len() - stride;
        let mut is_barred = vec![false; cases.graph().vertex_count()];
        sites[..rest].iter().chain(&self.ruled_out).for_each(|site| is_barred[site.index()] = true);
        let trial = Subproblem::of(&self.core.case, &self.start, self.effort);
        let price = |site: Vertex, _| (!is_barred[site.index()]).then_some(0);
        let needed: Vec<usize> = match solver.answer(cases, trial, price, meter) {
            Answer::Infeasible => {
                sites.truncate(rest);
                self.stride = (2 * stride).min((rest - self.kept).div_ceil(2));
                return;
            }
            Answer::Tree { tree, .. } => {
                let branches = |&at: &usize| tree.splitters.binary_search(&sites[at]).is_ok();
                (rest..sites.len()).filter(branches).collect()
            }
            Answer::Unknown => (rest..sites.len()).collect(),
        };
        self.stride = stride / 2;
        if let [only] = needed[..] {
            sites[self.kept..=only].rotate_right(1);
            self.kept += 1;
        }
    }
}

fn hops_from(graph: &Graph, centre: Vertex) -> Vec<u32> {
    let mut hops = vec![u32::MAX; graph.vertex_count()];
    hops[centre.index()] = 0;
    let mut queue = std::collections::VecDeque::from([centre.0]);
    while let Some(vertex) = queue.pop_front() {
        for link in graph.adjacency().of(vertex) {
            if hops[link.to as usize] == u32::MAX {
                hops[link.to as usize] = hops[vertex as usize] + 1;
                queue.push_back(link.to);
            }
        }
    }
    hops
}
