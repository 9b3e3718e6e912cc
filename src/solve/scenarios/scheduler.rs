//! Shares the threads among the workers on a plan. As for single trees, turns are counted in steps
//! and findings are exchanged only between them, so that runs repeat.

use super::cases::Cases;
use super::completion::Context;
use super::improver::Improver;
use super::joint::Joint;
use super::joint_lp::JointLp;
use super::pool::Pool;
use super::prover::Prover;
use super::relaxation::Relaxation;
use super::subproblem::Subsolver;
use super::worker::{Incumbent, Worker};
use crate::solve::engine::{Clock, Random, StopReason, parallel};
use crate::solve::light_tree::Instance;
use crate::solve::problem::Settings;

pub const MOST_WORKERS: usize = 4;
/// An epoch is the work so far divided by this.
const EPOCH_DIVISOR: u64 = 16;
const LONGEST_EPOCH: u64 = 1 << 26;
const RELAXATION_SHARE: f64 = 0.3;
const JOINT_SHARE: f64 = 4.0;
/// The joint prover gets this many steps per edge before any other starts.
const JOINT_HEAD_START: f64 = 5000.0;
const JOINT_LP_SHARE: f64 = 0.5;
/// The joint LP waits until the prover has had this many steps per edge. Most jobs end sooner.
const JOINT_LP_WAIT: f64 = 200_000.0;

struct Task<'a> {
    worker: Box<dyn Worker + 'a>,
    share: f64,
    /// Its steps divided by its share. Those with the least go next.
    virtual_time: f64,
}

pub(super) struct Scheduler<'a> {
    cases: &'a Cases<'a>,
    settings: &'a Settings,
    tasks: Vec<Task<'a>>,
    spent: u64,
    pub threads_used: usize,
}

impl<'a> Scheduler<'a> {
    /// `normal_days` has an instance for each scenario, or none.
    pub fn new(
        cases: &'a Cases<'a>,
        normal_days: &'a [Instance<'a>],
        mut solver: Subsolver,
        settings: &'a Settings,
        spent: u64,
    ) -> Self {
        let has_lp = solver.methods.prove;
        let mut solver = || Subsolver { random: Random::new(solver.random.bits()), ..solver };
        let context = |solver| Context { cases, solver, pool: Pool::new(cases) };
        let mut workers: Vec<(Box<dyn Worker + 'a>, f64)> =
            vec![(Box::new(Relaxation::new(context(solver()))), RELAXATION_SHARE)];
        if cases.graph().vertex_count() <= Prover::MOST_SITES {
            workers.push((Box::new(Prover::new(context(solver()))), 1.0));
        }
        while workers.len() < settings.threads.clamp(3, MOST_WORKERS) {
            workers.push((Box::new(Improver::new(context(solver()))), 1.0));
        }
        let task = |(worker, share)| Task { worker, share, virtual_time: 0.0 };
        let mut tasks = Vec::from_iter(workers.into_iter().map(task));
        if has_lp && let Some(worker) = JointLp::new(context(solver()), settings.proof_memory) {
            let virtual_time = JOINT_LP_WAIT * cases.graph().edge_count() as f64;
            tasks.push(Task { worker: Box::new(worker), share: JOINT_LP_SHARE, virtual_time });
        }
        if !normal_days.is_empty() {
            let edges: usize = normal_days.iter().map(|instance| instance.part.ends.len()).sum();
            let (worker, share) = (Box::new(Joint::new(cases, normal_days)), JOINT_SHARE);
            tasks.push(Task {
                worker,
                share,
                virtual_time: -JOINT_HEAD_START * edges as f64 / share,
            });
        }
        Self { cases, settings, tasks, spent, threads_used: 1 }
    }

    pub fn reason_to_stop(&self, incumbent: &Incumbent, clock: Clock<'_>) -> Option<StopReason> {
        match incumbent.plan.cost {
            cost if cost <= incumbent.lower_bound => Some(StopReason::Optimal),
            cost if Some(cost) <= self.settings.target => Some(StopReason::Target),
            _ => clock.interruption().or((self.left() == 0).then_some(StopReason::WorkLimit)),
        }
    }

    /// Returns whether the cost or the bound improved.
    pub fn run_epoch(&mut self, incumbent: &mut Incumbent, clock: Clock<'_>) -> bool {
        let length = (self.spent / EPOCH_DIVISOR).clamp(1, LONGEST_EPOCH).min(self.left());
        let threads = if length < parallel::FEWEST_STEPS { 1 } else { self.settings.threads };
        let threads = threads.clamp(1, self.tasks.len().min(MOST_WORKERS));
        self.threads_used = self.threads_used.max(threads);
        self.tasks.sort_by(|a, b| a.virtual_time.total_cmp(&b.virtual_time));
        let turns = self.tasks[..threads].iter_mut().collect();
        let outcomes = parallel::map(threads, turns, |task: &mut Task<'_>| {
            let mut meter = clock.meter(length);
            let found = task.worker.work(incumbent, &mut meter);
            task.virtual_time +=
                meter.spent().max(1) as f64 / (task.share * task.worker.priority());
            (found, meter.spent())
        });
        self.tasks.retain(|task| !task.worker.is_finished(incumbent));
        let mut has_improved = false;
        for (found, spent) in outcomes {
            self.spent += spent;
            has_improved |= incumbent.record(self.cases.model(), found);
        }
        has_improved
    }

    fn left(&self) -> u64 {
        self.settings.work_limit.unwrap_or(u64::MAX).saturating_sub(self.spent)
    }
}
