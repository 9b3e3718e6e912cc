//! The workers on a part, each with its account of the work it has had.

use std::sync::Arc;

use crate::solve::hamilton::PathFinder;
use crate::solve::lagrangian::Lagrangian;
use crate::solve::light_tree::{CoreGuided, Instance, Programme, Rerouter};
use crate::solve::part::{Candidate, Criterion, Guide, Part, Score};
use crate::solve::prove::{self, Prover, Spanning};
use crate::solve::random::Random;
use crate::solve::search::{Annealer, RegionalSolver, Walker};
use crate::solve::stop::Meter;
use crate::solve::worker::Worker;

/// The steps per edge that the first searchers get before a prover or a copy starts. Most real
/// networks are settled by then. The Lagrangian bound starts sooner, and the regional solver later.
const HEAD_START: f64 = 500.0;
const HEAD_START_ON_RELAXING: f64 = 100.0;
const HEAD_START_ON_REGIONS: f64 = 5000.0;
/// A hand that has never found anything gets its share divided by 1 plus this.
const IDLE_DRAG: f64 = 2.0;
/// Factors on the share that a worker asks for.
const LEARNING_WEIGHT: f64 = 3.0;
const REGIONS_WEIGHT: f64 = 1.0;
const LOW_WEIGHT: f64 = 0.15;
const ANNEALING_WEIGHT: f64 = 3.0;
const LENGTH_ANNEALING_WEIGHT: f64 = 0.5;
/// On a larger part, the LP takes many seconds to catch up with the Lagrangian bound.
const SLOW_LP_EDGES: usize = 100_000;
const SLOW_LP_WEIGHT: f64 = 0.25;

#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    /// Where no LP is to follow, its guide is only the Lagrangian bound's.
    Anneal {
        has_lp: bool,
    },
    Walk,
    FindPath,
    SolveRegions,
    Relax,
    Prove(Criterion),
    /// The rest work on a light-tree.
    Reroute(&'a Instance<'a>),
    Learn(&'a Instance<'a>),
    BranchAndCut(&'a Instance<'a>),
}

impl Role<'_> {
    /// The bytes of the job's proof memory that the worker takes. Only a searcher needs none.
    pub fn allowance(self, part: &Part, proof_memory: usize) -> usize {
        match self {
            Self::Anneal { .. } | Self::Walk | Self::Relax | Self::Reroute(_) => 0,
            Self::SolveRegions => RegionalSolver::allowance(part),
            Self::Prove(_) | Self::BranchAndCut(_) => prove::most_memory(part.ends.len())
                .min(proof_memory / 2)
                .max(prove::least_memory(part)),
            Self::FindPath => PathFinder::allowance(part.ends.len()),
            Self::Learn(_) => CoreGuided::allowance(part.ends.len()),
        }
    }

    /// A factor on the share that the worker asks for. Where two work on a bound, the time goes to
    /// the one that is ahead. Under a limit on paths that is seldom the LP.
    fn weight(self, part: &Part, is_behind: bool, drag: f64) -> f64 {
        let lag = |instance: &Instance<'_>| match is_behind && instance.criterion == Criterion::Cost
        {
            true => LOW_WEIGHT,
            false => 1.0,
        };
        match self {
            Self::Anneal { .. } if part.lengths.is_empty() => ANNEALING_WEIGHT / drag,
            Self::Anneal { .. } => LENGTH_ANNEALING_WEIGHT / drag,
            Self::SolveRegions => REGIONS_WEIGHT / drag,
            Self::Relax if is_behind => LOW_WEIGHT,
            Self::Prove(_) if is_behind && part.ends.len() > SLOW_LP_EDGES => SLOW_LP_WEIGHT,
            Self::Learn(instance) => LEARNING_WEIGHT * lag(instance),
            Self::BranchAndCut(instance) if instance.limits_paths() => LOW_WEIGHT * lag(instance),
            Self::BranchAndCut(instance) => lag(instance),
            _ => 1.0,
        }
    }
}

/// A worker is built at its first turn, since most parts are settled before most turns come.
pub(super) struct Hand<'a> {
    pub role: Role<'a>,
    worker: Option<Box<dyn Worker + 'a>>,
    seed: u64,
    /// Its share of the proof memory.
    pub memory: usize,
    /// How many hands share this role on this part.
    copies: usize,
    /// Steps so far, and those since it last found a better tree.
    pub spent: u64,
    idle: u64,
    /// The hand with the least goes next: its steps per edge, divided by its share.
    pub virtual_time: f64,
}

impl<'a> Hand<'a> {
    pub fn new(role: Role<'a>, copy: usize, copies: usize, memory: usize, seed: u64) -> Self {
        let wait = match role {
            Role::Walk | Role::Reroute(_) => 0.0,
            Role::Anneal { .. } | Role::Learn(_) => 1.0,
            Role::SolveRegions => HEAD_START_ON_REGIONS,
            Role::Relax => HEAD_START_ON_RELAXING,
            Role::FindPath | Role::Prove(_) | Role::BranchAndCut(_) => HEAD_START,
        };
        let virtual_time = wait + HEAD_START * copy as f64;
        Self { role, worker: None, seed, memory, copies, spent: 0, idle: 0, virtual_time }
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
            self.worker = self.hire(part, best, meter);
        }
        let worker = self.worker.as_mut()?;
        guide.inspect(|guide| worker.follow(guide));
        let found = worker.work(best, goal, meter);
        let steps = meter.spent().max(1);
        self.spent += steps;
        self.idle = if found.is_some() { 0 } else { self.idle + steps };
        let drag = 1.0 + IDLE_DRAG * self.idle as f64 / self.spent as f64;
        let is_behind = worker.bound().cost < goal.cost;
        let weight = self.role.weight(part, is_behind, drag) * worker.promise(best.score);
        let share = weight / self.copies as f64 / drag;
        self.virtual_time += steps as f64 / part.ends.len() as f64 / share;
        found
    }

    pub fn bound(&self) -> Score {
        self.worker.as_ref().map_or_else(Score::default, |worker| worker.bound())
    }

    pub fn take_guide(&mut self) -> Option<Guide> {
        self.worker.as_mut()?.take_guide()
    }

    pub fn most_threads(&self) -> usize {
        self.worker.as_ref().map_or(1, |worker| worker.most_threads().max(1))
    }

    pub fn shortest_turn(&self) -> u64 {
        self.worker.as_ref().map_or(0, |worker| worker.shortest_turn())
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
            Role::Anneal { has_lp } => {
                Box::new(Annealer::new(part, best, random, meter)?.doubting_guide(!has_lp))
            }
            Role::SolveRegions => Box::new(RegionalSolver::new(part, random)),
            Role::FindPath => Box::new(PathFinder::new(part)),
            Role::Relax => Box::new(Lagrangian::new(part, meter)?),
            Role::Walk => Box::new(Walker::new(part, random, meter)?),
            Role::Prove(criterion) => {
                Box::new(Prover::new(Spanning::new(part, criterion), self.memory, random))
            }
            Role::Reroute(instance) => Box::new(Rerouter::new(instance, best, random)),
            Role::Learn(instance) => Box::new(CoreGuided::new(instance)),
            Role::BranchAndCut(instance) => {
                Box::new(Prover::new(Programme::new(instance), self.memory, random))
            }
        })
    }
}
