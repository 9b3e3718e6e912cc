//! Runs one stage after another, and keeps the account of their work.

use super::epochs::{self, Limits};
use super::incumbents::Incumbents;
use super::role::Methods;
use super::scheduler::Scheduler;
use super::stage::Stage;
use crate::solve::engine::{Meter, StopReason};
use crate::solve::problem::Settings;

pub(super) struct StageRunner<'a, 'c> {
    settings: &'a Settings,
    methods: Methods,
    /// Counts the work of all the stages. They are set up on it too.
    pub meter: &'a mut Meter<'c>,
    /// The steps that had been spent when the last stage ended.
    spent_before: u64,
    /// The most threads that any stage used.
    pub threads: usize,
}

impl<'a, 'c> StageRunner<'a, 'c> {
    pub fn new(settings: &'a Settings, methods: Methods, meter: &'a mut Meter<'c>) -> Self {
        Self { settings, methods, meter, spent_before: 0, threads: 1 }
    }

    /// Runs the workers to the first of the `limits`, and on to the others while there is no
    /// allowed tree. `publish` is offered each improvement until it returns true.
    pub fn run<'s>(
        &mut self,
        Stage { reduction, questions, starts }: Stage<'s>,
        limits: &[Limits<'_>],
        publish: &dyn Fn(&Incumbents<'_>) -> bool,
    ) -> (Incumbents<'s>, StopReason) {
        // Epochs lengthen with a stage's own work, so that an easy stage ends soon.
        let set_up = self.meter.spent() - self.spent_before;
        let mut incumbents = Incumbents::new(reduction, starts, set_up);
        let roles = |part: usize| questions[part].roles(self.methods);
        let mut scheduler = Scheduler::new(&incumbents, self.settings, roles);
        let mut ended = None;
        for &limits in limits {
            if ended.is_none() || !incumbents.has_allowed_tree() {
                let limits =
                    Limits { work: limits.work.saturating_sub(self.spent_before), ..limits };
                let reason = epochs::run(&mut incumbents, &mut scheduler, limits, publish);
                ended = ended.filter(|_| reason == StopReason::Target).or(Some(reason));
            }
        }
        self.meter.spend(incumbents.spent - set_up);
        self.spent_before = self.meter.spent();
        self.threads = self.threads.max(incumbents.threads);
        (incumbents, ended.unwrap_or(StopReason::Finished))
    }
}
