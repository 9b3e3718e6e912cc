//! The only way out of the solver: checks a tree, measures it, and shows it to the monitor.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use super::model::Site;
use super::stop::Clock;
use super::{Model, Monitor, Solution, SolveError, StopReason};
use crate::graph::{Edge, Tree, Vertex};

/// A solve that ends sooner than this publishes nothing.
const FIRST_SHOWING: Duration = Duration::from_millis(10);

/// An algorithm's unchecked answer.
#[derive(Clone, Debug, Default)]
pub(super) struct Claim {
    pub edges: Vec<Edge>,
    pub lower_bound: u64,
    /// Whether no tree of the same cost is shorter.
    pub shortest: bool,
    pub threads: usize,
}

pub(super) struct Board<'a> {
    pub model: &'a Model<'a>,
    pub clock: Clock<'a>,
    monitor: &'a Monitor,
    /// The vertices that branch in every tree.
    obligatory: Vec<Vertex>,
    due_at_micros: AtomicU64,
}

impl<'a> Board<'a> {
    pub fn new(model: &'a Model<'a>, clock: Clock<'a>, monitor: &'a Monitor) -> Self {
        let due_at_micros = AtomicU64::new(FIRST_SHOWING.as_micros() as u64);
        Self { model, clock, monitor, obligatory: Vec::new(), due_at_micros }
    }

    pub fn set_obligatory(&mut self, vertices: Vec<Vertex>) {
        self.obligatory = vertices;
    }

    /// What the obligatory vertices cost.
    pub fn cheap_bound(&self) -> u64 {
        self.obligatory.iter().filter_map(|&vertex| self.model.price(vertex)).map(u64::from).sum()
    }

    /// Publishes the claim, unless that would take more than a tenth of the solve's time.
    /// Returns whether it was looked at.
    pub fn show(&self, claim: impl FnOnce() -> Claim) -> bool {
        let began = self.clock.elapsed();
        let due = began.as_micros() as u64 >= self.due_at_micros.load(Ordering::Relaxed);
        if !due || self.clock.interruption().is_some() {
            return false;
        }
        if let Ok(solution) = self.check(claim()) {
            self.monitor.publish(solution);
        }
        let ended = self.clock.elapsed();
        let next = ended + (ended - began) * 9;
        self.due_at_micros.store(next.as_micros() as u64, Ordering::Relaxed);
        true
    }

    /// `ended` is why the algorithm returned; reaching the bound or the target outranks it.
    pub fn finish(
        &self,
        claim: Claim,
        ended: StopReason,
        target: Option<u64>,
    ) -> Result<Solution, SolveError> {
        let mut solution = self.check(claim)?;
        let cut_short = solution.length_optimal == Some(false) && ended != StopReason::Finished;
        solution.stop_reason = Some(match target {
            _ if cut_short => ended,
            _ if solution.is_optimal() => StopReason::Optimal,
            Some(target) if solution.cost <= target => StopReason::Target,
            _ => ended,
        });
        Ok(solution)
    }

    fn check(&self, claim: Claim) -> Result<Solution, SolveError> {
        let (model, graph) = (self.model, self.model.graph());
        let failed = |detail: &str| SolveError::FailedCheck(detail.to_owned());
        let tree = Tree::check(graph, claim.edges, model.component_count())
            .map_err(|fault| failed(&fault.to_string()))?;
        let required_in_tree = tree.edges().iter().filter(|&&edge| model.is_required(edge)).count();
        if required_in_tree != graph.edges().filter(|&edge| model.is_required(edge)).count() {
            return Err(failed("a required link is missing"));
        }
        if tree.edges().iter().any(|&edge| model.is_excluded(edge)) {
            return Err(failed("an excluded link is used"));
        }
        let branches = |vertex: &Vertex| tree.degree(*vertex) > model.degree_limit();
        let branch_vertices: Vec<Vertex> = graph.vertices().filter(branches).collect();
        let prices = branch_vertices.iter().map(|&vertex| model.price(vertex).map(u64::from));
        let cost: u64 = prices.sum::<Option<u64>>().ok_or_else(|| {
            SolveError::NoTreeFound(
                "no tree was found that keeps every forbidden site from branching, and none was \
                 ruled out: allow more time with `auto`, or forbid fewer sites"
                    .to_owned(),
            )
        })?;
        if claim.lower_bound > cost || !self.obligatory.iter().all(branches) {
            return Err(failed("the tree is better than its lower bound"));
        }
        let network = model.network();
        let measured = graph.edge_count() > 0
            && model.usable_edges().all(|edge| network.length(edge).is_some());
        Ok(Solution {
            new_splitters: (branch_vertices.iter().copied())
                .filter(|&vertex| model.site(vertex) != Site::Installed)
                .collect(),
            branch_vertices,
            obligatory: self.obligatory.clone(),
            cost,
            lower_bound: claim.lower_bound,
            length: measured.then(|| {
                let lengths = tree.edges().iter().filter_map(|&edge| network.length(edge));
                lengths.fold(0.0, |total, length| total + length)
            }),
            length_optimal: (model.minimizes_length())
                .then_some(claim.shortest && claim.lower_bound == cost),
            tree,
            stop_reason: None,
            threads: claim.threads.max(1),
            runtime: self.clock.elapsed(),
        })
    }
}
