//! The workers on a part, each with its account of the work it has had.

use crate::solve::part::{Candidate, Part, Score};
use crate::solve::prove::{Objective, Prover};
use crate::solve::random::Random;
use crate::solve::search::{Annealer, Walker};
use crate::solve::stop::Meter;
use crate::solve::worker::Worker;

/// The steps per edge that the first searchers get before a prover or a copy starts. Most real
/// networks are settled by then.
const HEAD_START: f64 = 500.0;
/// A hand that has never found anything gets its share divided by 1 plus this.
const IDLE_DRAG: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Anneal,
    Walk,
    Prove(Objective),
}

/// A worker is built at its first turn, since most parts are settled before most turns come.
pub(super) struct Hand<'a> {
    pub role: Role,
    worker: Option<Box<dyn Worker + 'a>>,
    seed: u64,
    /// How many hands share this role on this part.
    copies: usize,
    /// Steps so far, and those since it last found a better tree.
    pub spent: u64,
    idle: u64,
    /// The hand with the least goes next: its steps per edge, divided by its share.
    pub virtual_time: f64,
}

impl<'a> Hand<'a> {
    pub fn new(role: Role, copy: usize, copies: usize, seed: u64) -> Self {
        let wait = match role {
            Role::Walk => 0.0,
            Role::Anneal => 1.0,
            Role::Prove(_) => HEAD_START,
        };
        let virtual_time = wait + HEAD_START * copy as f64;
        Self { role, worker: None, seed, copies, spent: 0, idle: 0, virtual_time }
    }

    pub fn work(
        &mut self,
        part: &'a Part,
        best: &Candidate,
        goal: Score,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        if self.worker.is_none() {
            self.worker = self.hire(part, best, meter);
        }
        let worker = self.worker.as_mut()?;
        let found = worker.work(best, goal, meter);
        let steps = meter.spent().max(1);
        self.spent += steps;
        self.idle = if found.is_some() { 0 } else { self.idle + steps };
        let drag = 1.0 + IDLE_DRAG * self.idle as f64 / self.spent as f64;
        let share = worker.promise(best.score) / self.copies as f64 / drag;
        self.virtual_time += steps as f64 / part.ends.len() as f64 / share;
        found
    }

    pub fn bound(&self) -> Score {
        self.worker.as_ref().map_or_else(Score::default, |worker| worker.bound())
    }

    /// After a turn: whether another could achieve anything.
    pub fn can_go_on(&self) -> bool {
        self.worker.as_ref().is_some_and(|worker| !worker.is_finished())
    }

    fn hire(
        &self,
        part: &'a Part,
        best: &Candidate,
        meter: &mut Meter<'_>,
    ) -> Option<Box<dyn Worker + 'a>> {
        meter.overdraw(16 * part.nodes.len() as u64)?;
        let random = Random::new(self.seed);
        Some(match self.role {
            Role::Anneal => Box::new(Annealer::new(part, best, random)),
            Role::Walk => Box::new(Walker::new(part, random, meter)?),
            Role::Prove(objective) => Box::new(Prover::new(part, objective, random)?),
        })
    }
}
