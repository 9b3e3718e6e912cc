//! Whose turn is next, by stride scheduling (Waldspurger and Weihl, 1995), and which provers fit
//! in the memory allowed.

use std::collections::{BTreeMap, VecDeque};

use super::incumbents::Incumbents;
use super::role::Role;
use super::task::Task;
use crate::solve::engine::parallel::LARGE;
use crate::solve::engine::sat::Lemmas;
use crate::solve::engine::{Random, Score};
use crate::solve::problem::Settings;

/// A task that cannot start yet is asked again when its wait has grown by this factor.
const POSTPONEMENT: f64 = 1.25;

/// A part, and the seed of one of its tasks.
type Author = (usize, u64);

pub(super) struct Scheduler<'a> {
    /// Each task and its part, by virtual time and then by arrival.
    waiting: BTreeMap<(u64, u64), (usize, Task<'a>)>,
    arrivals: u64,
    /// Provers that wait for memory.
    parked: VecDeque<(usize, Task<'a>)>,
    /// The latest clauses of each learner, which wait for the other one's next turn.
    lemmas: Vec<(Author, Lemmas)>,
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
        let (proof_memory, (waiting, parked, lemmas)) = (settings.proof_memory, Default::default());
        let mut scheduler =
            Self { waiting, arrivals: 0, parked, lemmas, proof_memory, free_memory: proof_memory };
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
            0 => self.enqueue(part, task),
            needed if needed <= self.proof_memory => self.parked.push_back((part, task)),
            _ => {}
        }
    }

    fn enqueue(&mut self, part: usize, task: Task<'a>) {
        self.arrivals += 1;
        // Positive floats are ordered like their bits.
        self.waiting.insert((task.virtual_time.to_bits(), self.arrivals), (part, task));
    }

    /// Takes a task back after its turn.
    pub fn requeue(&mut self, part: usize, mut task: Task<'a>) {
        if let Some(lemmas) = task.take_lemmas() {
            self.lemmas.retain(|(author, _)| *author != (part, task.seed));
            self.lemmas.push(((part, task.seed), lemmas));
        }
        self.enqueue(part, task);
    }

    pub fn retire(&mut self, part: usize, task: Task<'a>) {
        self.lemmas.retain(|(author, _)| *author != (part, task.seed));
        self.free_memory += task.memory;
    }

    /// Returns the task that is due next among those that have work to do, and its part.
    pub fn next(&mut self, incumbents: &Incumbents<'_>) -> Option<(usize, Task<'a>)> {
        let mut postponed = Vec::new();
        let next = loop {
            self.unpark();
            let Some((_, (part, mut task))) = self.waiting.pop_first() else { break None };
            if incumbents.is_settled(part) {
                self.retire(part, task);
            } else if task.role.awaits_bound() && incumbents.goal(part, None) == Score::default() {
                task.virtual_time *= POSTPONEMENT;
                postponed.push((part, task));
            } else {
                task.lemmas =
                    task.role.trades_lemmas().then(|| self.lemmas_for(part, &task)).flatten();
                break Some((part, task));
            }
        };
        postponed.into_iter().for_each(|(part, task)| self.enqueue(part, task));
        next
    }

    fn unpark(&mut self) {
        let fits = |free: usize| move |(_, task): &mut (usize, Task<'a>)| task.memory <= free;
        while let Some((part, task)) = self.parked.pop_front_if(fits(self.free_memory)) {
            self.free_memory -= task.memory;
            self.enqueue(part, task);
        }
    }

    fn lemmas_for(&mut self, part: usize, task: &Task<'_>) -> Option<Lemmas> {
        let is_for_it = |(author, _): &(Author, _)| author.0 == part && author.1 != task.seed;
        let at = self.lemmas.iter().position(is_for_it)?;
        Some(self.lemmas.swap_remove(at).1)
    }
}
