//! Whose turn is next, by stride scheduling (Waldspurger and Weihl, 1995), and which provers fit
//! in the memory allowed.

use std::collections::{BTreeMap, VecDeque};

use super::incumbents::Incumbents;
use super::role::Role;
use super::task::Task;
use crate::solve::engine::Random;
use crate::solve::engine::parallel::LARGE;
use crate::solve::problem::Settings;

pub(super) struct Scheduler<'a> {
    /// Each task and its part, by virtual time and then by arrival.
    waiting: BTreeMap<(u64, u64), (usize, Task<'a>)>,
    arrivals: u64,
    /// Provers that wait for memory.
    parked: VecDeque<(usize, Task<'a>)>,
    proof_memory: usize,
    free_memory: usize,
}

impl<'a> Scheduler<'a> {
    /// Gives each unsettled part a task for each of its `roles`.
    ///
    /// A part that is most of the graph gets copies of its searchers, so that every thread has
    /// work. Copies on a large part would only spend their turns catching up with each other.
    pub fn new(
        incumbents: &Incumbents<'_>,
        settings: &Settings,
        roles: impl Fn(usize) -> Vec<Role<'a>>,
    ) -> Self {
        let parts = incumbents.parts();
        let (proof_memory, (waiting, parked)) = (settings.proof_memory, Default::default());
        let mut scheduler =
            Self { waiting, arrivals: 0, parked, proof_memory, free_memory: proof_memory };
        let mut random = Random::new(settings.seed);
        let size = |part: usize| parts[part].ends.len();
        let mut open: Vec<usize> =
            (0..parts.len()).filter(|&part| !incumbents.is_settled(part)).collect();
        open.sort_by_key(|&part| size(part));
        let total: usize = open.iter().map(|&part| size(part)).sum();
        for part in open {
            for role in roles(part) {
                let memory = role.allowance(&parts[part], proof_memory);
                let is_single = memory > 0 || size(part) > LARGE || matches!(role, Role::Relax);
                let copies = if is_single {
                    1
                } else {
                    (settings.threads.max(1) * size(part)).div_ceil(total)
                };
                for copy in 0..copies {
                    scheduler.add(part, Task::new(role, copy, copies, memory, random.bits()));
                }
            }
        }
        scheduler
    }

    fn add(&mut self, part: usize, task: Task<'a>) {
        match task.memory {
            0 => self.requeue(part, task),
            needed if needed <= self.proof_memory => self.parked.push_back((part, task)),
            _ => {}
        }
    }

    pub fn requeue(&mut self, part: usize, task: Task<'a>) {
        self.arrivals += 1;
        // Positive floats are ordered like their bits.
        self.waiting.insert((task.virtual_time.to_bits(), self.arrivals), (part, task));
    }

    pub fn retire(&mut self, task: Task<'a>) {
        self.free_memory += task.memory;
    }

    pub fn next(&mut self) -> Option<(usize, Task<'a>)> {
        while let Some((_, task)) = self.parked.front() {
            let Some(left) = self.free_memory.checked_sub(task.memory) else { break };
            self.free_memory = left;
            let (part, task) = self.parked.pop_front()?;
            self.requeue(part, task);
        }
        self.waiting.pop_first().map(|(_, next)| next)
    }
}
