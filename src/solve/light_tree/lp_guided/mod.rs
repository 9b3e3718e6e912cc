//! Clause learning, guided by the LP's prices and its solution.
//!
//! The LP counts splitters well and sees little of the limits on paths, and clause learning is the
//! reverse. So this solves the LP once, and then asks clause learning for a tree that costs barely
//! more than its bound. Each refutation raises the bound, and the next question allows more.

mod question;

use super::core_guided::CoreGuided;
use super::formulation::LightTreeFormulation;
use super::instance::{Ceilings, Instance};
use crate::solve::engine::branch_and_cut::{Reformulation, RootLp, root_memory};
use crate::solve::engine::sat::Lemmas;
use crate::solve::engine::{Candidate, Criterion, Meter, Random, Score, Worker};
use crate::solve::problem::{Resource, Usage};
use question::{Question, Verdict};

/// Each question's gap is at least this, in average prices, and this many times the last one's.
const FIRST_GAP: f64 = 0.5;
const GAP_GROWTH: f64 = 1.4;
/// Above a wide gap, the worker's share of the time falls with a power of the gap. It keeps some,
/// since shortlists find trees at any gap.
const WIDE_GAP: f64 = 1.0;
const WIDE_GAP_POWER: i32 = 5;
const LEAST_PRIORITY: f64 = 0.3;
const FIRST_PATIENCE: u64 = 20;
/// The LP is solved again when a limit on paths has fallen below this share of what it was. Its
/// higher bound is then worth more than the clauses so far.
const STALE_LIMIT: f64 = 0.97;

pub struct LpGuided<'a> {
    instance: &'a Instance<'a>,
    stage: Stage<'a>,
    /// No tree that beats the best one costs less. It is `None` once there is no such tree.
    least_cost: Option<u64>,
    /// The spells after which a question may be given up. They double each time.
    patience: u64,
    random: Random,
}

enum Stage<'a> {
    Relaxing(Box<RootLp<LightTreeFormulation<'a>>>),
    Learning(Box<Learner<'a>>),
}

struct Learner<'a> {
    reformulation: Reformulation,
    /// The limits on paths for which the LP was solved.
    limits: Usage,
    question: Option<Question<'a>>,
}

impl<'a> LpGuided<'a> {
    /// The bytes that it may take. The priced rows take the LP's room once it has been solved.
    pub fn allowance(edges: usize) -> usize {
        CoreGuided::allowance(edges) + root_memory(edges)
    }

    /// The criterion must not be length.
    pub fn new(instance: &'a Instance<'a>, mut random: Random) -> Self {
        Self {
            instance,
            stage: Stage::new(instance, &mut random),
            least_cost: Some(0),
            patience: FIRST_PATIENCE,
            random,
        }
    }

    /// Does one round of the LP, or works on one question. Returns any tree that answers it.
    fn step(&mut self, known: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let best = known.score;
        let ceilings = self.instance.ceilings(best);
        self.least_cost =
            self.least_cost.filter(|&least| ceilings.is_some_and(|most| least <= most.cost));
        let (ceilings, least_cost) = ceilings.zip(self.least_cost)?;
        let learner = match &mut self.stage {
            Stage::Relaxing(lp) => {
                let reformulation = lp.advance(best, meter);
                self.least_cost = lp.bound(best).map(|bound| bound.max(least_cost));
                let (reformulation, limits) = (reformulation?, ceilings.limits);
                self.stage =
                    Stage::Learning(Box::new(Learner { reformulation, limits, question: None }));
                return None;
            }
            Stage::Learning(learner) if learner.is_stale(ceilings.limits) => {
                self.stage = Stage::new(self.instance, &mut self.random);
                return None;
            }
            Stage::Learning(learner) => learner,
        };
        let wanted = least_cost.max(goal.cost).min(ceilings.cost)..=ceilings.cost;
        let asked = learner.question.as_ref().filter(|asked| wanted.contains(&asked.ceiling));
        let mut least_ceiling = asked.is_none().then_some(*wanted.start());
        let is_stuck = |asked: &&Question<'_>| asked.spells >= self.patience;
        if let Some(asked) = asked.filter(is_stuck).filter(|asked| asked.ceiling < ceilings.cost) {
            self.patience *= 2;
            match learner.reformulation.gap(asked.ceiling) {
                // So narrow a gap is refuted at once, unless the prices were unlucky.
                ..FIRST_GAP => {
                    self.stage = Stage::new(self.instance, &mut self.random);
                    return None;
                }
                // So wide a gap is seldom refuted, and a dearer tree would still beat the best.
                WIDE_GAP.. => least_ceiling = Some(asked.ceiling + 1),
                _ => {}
            }
        }
        if let Some(least) = least_ceiling {
            let cost = learner.next_ceiling(least).min(ceilings.cost);
            let (ceilings, random) =
                (Ceilings { cost, ..ceilings }, Random::new(self.random.bits()));
            // The old question gives up its memory first.
            learner.question = None;
            learner.question =
                Question::new(self.instance, ceilings, &learner.reformulation, random, meter);
        }
        let question = learner.question.as_mut()?;
        question.solver.lower_limits(ceilings.limits);
        match question.pursue(known, meter)? {
            Verdict::Tree(tree) => return Some(tree),
            Verdict::TooLow => self.least_cost = Some(question.ceiling + 1),
            Verdict::NoTree => self.least_cost = None,
        }
        None
    }
}

impl<'a> Stage<'a> {
    fn new(instance: &'a Instance<'a>, random: &mut Random) -> Self {
        let formulation = LightTreeFormulation::new(instance);
        Self::Relaxing(Box::new(RootLp::new(
            formulation,
            instance.part.ends.len(),
            Random::new(random.bits()),
        )))
    }

    fn question(&mut self) -> Option<&mut Question<'a>> {
        let Self::Learning(learner) = self else { return None };
        learner.question.as_mut()
    }
}

impl Learner<'_> {
    fn is_stale(&self, limits: Usage) -> bool {
        let share = |resource| limits[resource] as f64 / self.limits[resource] as f64;
        Resource::ALL.into_iter().any(|resource| share(resource) < STALE_LIMIT)
    }

    fn next_ceiling(&self, least_cost: u64) -> u64 {
        let settled = self.reformulation.gap(least_cost.saturating_sub(1));
        self.reformulation.ceiling(FIRST_GAP.max(GAP_GROWTH * settled)).max(least_cost)
    }
}

impl Worker for LpGuided<'_> {
    fn work(&mut self, known: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut found = None;
        while let best = found.as_ref().unwrap_or(known)
            && best.score > goal
            && self.least_cost.is_some()
            && meter.spend(1)
        {
            if let Some(tree) = self.step(best, goal, meter) {
                assert!(tree.score < best.score, "a tree is above its ceiling");
                found = Some(tree);
            }
        }
        found
    }

    fn bound(&self) -> Score {
        match self.least_cost {
            None => Score::ONE_VIOLATION,
            Some(cost) if self.instance.criterion == Criterion::Cost => Score::of_cost(cost),
            Some(_) => Score::default(),
        }
    }

    fn take_lemmas(&mut self) -> Option<Lemmas> {
        self.stage.question().map(|question| question.solver.take_lemmas(question.ceiling))
    }

    fn adopt(&mut self, lemmas: &Lemmas) {
        if let Some(question) = self.stage.question() {
            question.solver.adopt(lemmas, question.ceiling);
        }
    }

    fn priority(&self, _best: Score) -> f64 {
        let Stage::Learning(learner) = &self.stage else { return 1.0 };
        let gap = learner.question.as_ref().map(|asked| learner.reformulation.gap(asked.ceiling));
        gap.unwrap_or(0.0).max(WIDE_GAP).powi(-WIDE_GAP_POWER).max(LEAST_PRIORITY)
    }
}
