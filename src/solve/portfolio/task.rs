//! One worker on one part, and the account of the work that it has had.

use std::sync::Arc;

use super::role::Role;
use crate::solve::engine::sat::Lemmas;
use crate::solve::engine::{Candidate, Guide, Meter, Part, Random, Score, Worker};

/// A task that has never found anything gets its share divided by 1 plus this.
const IDLE_PENALTY: f64 = 2.0;

/// A worker is built at its first turn, since most parts are settled before most turns come.
pub(super) struct Task<'a> {
    pub role: Role<'a>,
    worker: Option<Box<dyn Worker + 'a>>,
    pub seed: u64,
    /// The clauses that another learner has left for its next turn.
    pub lemmas: Option<Lemmas>,
    /// Its share of the proof memory.
    pub memory: usize,
    /// How many tasks share this role on this part.
    copies: usize,
    /// Steps so far, and those since it last found a better tree.
    pub spent: u64,
    idle: u64,
    /// The task with the least goes next: its steps per edge, divided by its share.
    pub virtual_time: f64,
}

impl<'a> Task<'a> {
    pub fn new(role: Role<'a>, copy: usize, copies: usize, memory: usize, seed: u64) -> Self {
        let virtual_time = role.start(copy);
        Self {
            role,
            worker: None,
            seed,
            lemmas: None,
            memory,
            copies,
            spent: 0,
            idle: 0,
            virtual_time,
        }
    }

    pub fn work(
        &mut self,
        part: &'a Part,
        best: &Candidate,
        guide: Option<&Arc<Guide>>,
        goal: Score,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        if self.worker.is_none() {
            self.worker = self.role.build(part, best, self.memory, Random::new(self.seed), meter);
        }
        let worker = self.worker.as_mut()?;
        guide.inspect(|guide| worker.follow(guide));
        self.lemmas.take().inspect(|lemmas| worker.adopt(lemmas));
        let found = worker.work(best, goal, meter);
        let steps = meter.spent().max(1);
        self.spent += steps;
        self.idle = if found.is_some() { 0 } else { self.idle + steps };
        let penalty = 1.0 + IDLE_PENALTY * self.idle as f64 / self.spent as f64;
        let is_behind = worker.bound() < goal.primary() || self.role.yields_to_search(part, best);
        let weight = self.role.weight(part, is_behind, penalty) * worker.priority(best.score);
        let share = weight / self.copies as f64 / penalty;
        self.virtual_time += steps as f64 / part.ends.len() as f64 / share;
        found
    }

    pub fn bound(&self) -> Score {
        self.worker.as_ref().map_or_else(Score::default, |worker| worker.bound())
    }

    pub fn take_guide(&mut self) -> Option<Guide> {
        self.worker.as_mut()?.take_guide()
    }

    pub fn take_lemmas(&mut self) -> Option<Lemmas> {
        self.worker.as_mut()?.take_lemmas()
    }

    pub fn most_threads(&self) -> usize {
        self.worker.as_ref().map_or(1, |worker| worker.most_threads().max(1))
    }

    pub fn shortest_turn(&self) -> u64 {
        self.worker.as_ref().map_or(0, |worker| worker.shortest_turn())
    }

    /// Whether another turn could achieve anything. The task must have had one.
    pub fn can_go_on(&self) -> bool {
        self.worker.as_ref().is_some_and(|worker| !worker.is_finished())
    }
}
