//! The kinds of worker in the portfolio: the time and memory that each gets, and how it is built.

use crate::solve::engine::branch_and_cut::{self, Prover};
use crate::solve::engine::{Candidate, Criterion, Meter, Part, Random, Worker};
use crate::solve::light_tree::{CoreGuided, Instance, LightTreeFormulation, LpGuided, Rerouter};
use crate::solve::problem::Algorithm;
use crate::solve::spanning::{
    Annealer, BeliefPropagation, Lagrangian, LeafWalker, PathFinder, RegionalSolver,
    SpanningFormulation, Walker,
};

/// The steps per edge that the first searchers get before a prover or a copy starts. Most real
/// networks are settled by then. The methods on stars start sooner, and the regional solver later.
const HEAD_START: f64 = 500.0;
const HEAD_START_ON_STARS: f64 = 100.0;
const HEAD_START_ON_REGIONS: f64 = 5000.0;
/// Under a limit on paths, clause learning settles most small networks before anything else helps.
const HEAD_START_UNDER_LIMITS: f64 = 20_000.0;
const HEAD_START_ON_LP_GUIDED: f64 = 5000.0;
/// These weights multiply the share of the time that a worker asks for.
const PROVING_WEIGHT: f64 = 1.5;
const LEARNING_WEIGHT: f64 = 3.0;
const LARGE_LP_GUIDED_WEIGHT: f64 = 0.5;
const REGIONS_WEIGHT: f64 = 1.0;
const LOW_WEIGHT: f64 = 0.15;
const ANNEALING_WEIGHT: f64 = 3.0;
const LENGTH_ANNEALING_WEIGHT: f64 = 0.5;
const REACH_REROUTING_WEIGHT: f64 = 0.5;
/// On a larger part, the LP takes many seconds to catch up with the Lagrangian bound.
const SLOW_LP_EDGES: usize = 100_000;
const SLOW_LP_WEIGHT: f64 = 0.25;
const HARD_TO_REFUTE_EDGES: usize = 1000;

/// Which kinds of worker may run.
#[derive(Clone, Copy)]
pub struct Methods {
    pub search: bool,
    /// Clause learning, and the other exact methods that need no LP.
    pub learn: bool,
    /// The counting bound and the Lagrangian bound, for spanning trees.
    pub relax: bool,
    /// Branch-and-cut.
    pub prove: bool,
    /// Clause learning that the LP guides, for light-trees with a limit on paths.
    pub combine: bool,
}

impl Methods {
    pub const AUTO: Self =
        Self { search: true, learn: true, relax: true, prove: true, combine: true };
    pub const SEARCH: Self = Self { prove: false, combine: false, ..Self::AUTO };

    /// Returns `None` for a published heuristic, which has no workers.
    pub fn of(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Auto => Some(Self::AUTO),
            Algorithm::Search => Some(Self::SEARCH),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    /// Where no LP is to follow, its guide is only the Lagrangian bound's.
    Anneal {
        has_lp: bool,
    },
    Walk,
    WalkLeaves,
    FindPath,
    SolveRegions,
    Relax,
    PropagateBeliefs,
    Prove(Criterion),
    /// The rest work on a light-tree.
    Reroute(&'a Instance<'a>),
    Learn(&'a Instance<'a>),
    BranchAndCut(&'a Instance<'a>),
    LearnFromLp(&'a Instance<'a>),
}

impl<'a> Role<'a> {
    /// The bytes of the job's proof memory that the worker takes. A local search needs none.
    pub fn allowance(self, part: &Part, proof_memory: usize) -> usize {
        match self {
            Self::Anneal { .. }
            | Self::Walk
            | Self::WalkLeaves
            | Self::Relax
            | Self::Reroute(_) => 0,
            Self::PropagateBeliefs => {
                BeliefPropagation::allowance(part.nodes.len(), part.ends.len())
            }
            Self::SolveRegions => RegionalSolver::allowance(part),
            Self::Prove(_) | Self::BranchAndCut(_) => branch_and_cut::most_memory(part.ends.len())
                .min(proof_memory / 2)
                .max(branch_and_cut::least_memory(part.ends.len())),
            Self::FindPath => PathFinder::allowance(part.ends.len()),
            Self::Learn(_) => CoreGuided::allowance(part.ends.len()),
            Self::LearnFromLp(_) => LpGuided::allowance(part.ends.len()),
        }
    }

    /// A factor on the share that the worker asks for. Where two work on a bound, the time goes to
    /// the one that is ahead. Under a limit on paths, though, clause learning often closes a small
    /// network from behind, and branching seldom does.
    pub fn weight(self, part: &Part, is_behind: bool, penalty: f64) -> f64 {
        let lag = |instance: &Instance<'_>| match is_behind && instance.criterion == Criterion::Cost
        {
            true => LOW_WEIGHT,
            false => 1.0,
        };
        let is_hard_to_refute = part.ends.len() > HARD_TO_REFUTE_EDGES;
        match self {
            Self::Anneal { .. } if part.lengths.is_empty() => ANNEALING_WEIGHT / penalty,
            Self::Anneal { .. } => LENGTH_ANNEALING_WEIGHT / penalty,
            Self::SolveRegions => REGIONS_WEIGHT / penalty,
            Self::Relax if is_behind => LOW_WEIGHT,
            Self::Prove(_) if is_behind && part.ends.len() > SLOW_LP_EDGES => SLOW_LP_WEIGHT,
            Self::Prove(Criterion::Cost) => PROVING_WEIGHT,
            Self::Learn(instance) if instance.limits_paths() && !is_hard_to_refute => {
                LEARNING_WEIGHT
            }
            Self::Learn(instance) => LEARNING_WEIGHT * lag(instance),
            Self::LearnFromLp(instance) if is_hard_to_refute => {
                LARGE_LP_GUIDED_WEIGHT * lag(instance)
            }
            Self::LearnFromLp(_) => LEARNING_WEIGHT,
            Self::BranchAndCut(instance) if instance.limits_paths() => LOW_WEIGHT * lag(instance),
            Self::BranchAndCut(instance) => lag(instance),
            Self::Reroute(Instance { criterion: Criterion::Reach { .. }, .. })
                if !is_hard_to_refute =>
            {
                REACH_REROUTING_WEIGHT / penalty
            }
            _ => 1.0,
        }
    }

    /// On a large network, a first valid light-tree is far likelier than a proof that there is none.
    pub fn yields_to_search(self, part: &Part, best: &Candidate) -> bool {
        matches!(self, Self::Learn(_) | Self::BranchAndCut(_) | Self::LearnFromLp(_))
            && part.ends.len() > HARD_TO_REFUTE_EDGES
            && !best.score.is_allowed()
    }

    /// A part has at most two such workers, and they trade the clauses that they learn.
    pub fn trades_lemmas(self) -> bool {
        matches!(self, Self::Learn(_) | Self::LearnFromLp(_))
    }

    /// Beliefs lead nowhere on a part that is nearly a path, where they would only take memory.
    pub fn awaits_bound(self) -> bool {
        matches!(self, Self::PropagateBeliefs)
    }

    /// The virtual time at which the role's first turn, or that of a further copy, is due.
    pub fn start(self, copy: usize) -> f64 {
        let wait = match self {
            Self::Walk | Self::Reroute(_) => 0.0,
            Self::Anneal { .. } | Self::Learn(_) => 1.0,
            Self::SolveRegions => HEAD_START_ON_REGIONS,
            Self::Relax | Self::PropagateBeliefs => HEAD_START_ON_STARS,
            Self::BranchAndCut(instance) if instance.limits_paths() => HEAD_START_UNDER_LIMITS,
            Self::LearnFromLp(_) => HEAD_START_ON_LP_GUIDED,
            Self::WalkLeaves | Self::FindPath | Self::Prove(_) | Self::BranchAndCut(_) => {
                HEAD_START
            }
        };
        let between_copies = match self {
            Self::Reroute(instance) if instance.limits_paths() => HEAD_START_UNDER_LIMITS,
            _ => HEAD_START,
        };
        wait + between_copies * copy as f64
    }

    /// The workers that are built with a meter count their own work on the edges.
    fn steps_to_build(self, part: &Part) -> u64 {
        match self {
            Self::Anneal { .. } | Self::Relax | Self::PropagateBeliefs | Self::Walk => {
                16 * part.nodes.len() as u64
            }
            _ => 8 * (part.nodes.len() + part.ends.len()) as u64,
        }
    }

    /// Returns `None` when interrupted.
    pub fn build(
        self,
        part: &'a Part,
        best: &Candidate,
        memory: usize,
        random: Random,
        meter: &mut Meter<'_>,
    ) -> Option<Box<dyn Worker + 'a>> {
        meter.overdraw(self.steps_to_build(part))?;
        Some(match self {
            Self::Anneal { has_lp } => {
                Box::new(Annealer::new(part, best, random, meter)?.doubting_guide(!has_lp))
            }
            Self::SolveRegions => Box::new(RegionalSolver::new(part, random)),
            Self::FindPath => Box::new(PathFinder::new(part)),
            Self::Relax => Box::new(Lagrangian::new(part, meter)?),
            Self::PropagateBeliefs => Box::new(BeliefPropagation::new(part, random, meter)?),
            Self::WalkLeaves => Box::new(LeafWalker::new(part, best, random, meter)?),
            Self::Walk => Box::new(Walker::new(part, random, meter)?),
            Self::Prove(criterion) => {
                Box::new(Prover::new(SpanningFormulation::new(part, criterion), memory, random))
            }
            Self::Reroute(instance) => Box::new(Rerouter::new(instance, best, random)),
            Self::Learn(instance) => Box::new(CoreGuided::new(instance)),
            Self::LearnFromLp(instance) => Box::new(LpGuided::new(instance, random)),
            Self::BranchAndCut(instance) => {
                Box::new(Prover::new(LightTreeFormulation::new(instance), memory, random))
            }
        })
    }
}
