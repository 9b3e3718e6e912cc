//! Asks clause learning whether some tree costs no more than a ceiling.
//!
//! With few splitters to place, choosing their sites is most of finding a tree. So half the time
//! only a shortlist of sites may branch: some that the LP buys, and often the best tree's (compare
//! Danna, Rothberg and Le Pape, 2005). What is learnt under a shortlist holds without it too.

use crate::solve::engine::branch_and_cut::Reformulation;
use crate::solve::engine::sat::{Answer, Literal};
use crate::solve::engine::{Candidate, Meter, Random, rooted};
use crate::solve::light_tree::encoding::{Encoding, TreeSolver};
use crate::solve::light_tree::instance::{Ceilings, Instance};

const STEPS_TO_ENCODE_EDGE: u64 = 500;
/// The search changes between all the sites and a shortlist after this many steps per edge.
const SPELL_STEPS_PER_EDGE: u64 = 20_000;
/// A site's chance of being listed is the LP's value for it, times a factor from this range.
const LISTING_FACTOR: [f64; 2] = [2.0, 20.0];
/// With this chance the best tree's splitters are all listed, and then the factor is lower.
const BEST_SITES_CHANCE: f64 = 0.7;
const FACTOR_BESIDE_BEST: [f64; 2] = [1.0, 6.0];

pub(super) struct Question<'a> {
    pub ceiling: u64,
    encoding: Encoding<'a>,
    pub solver: TreeSolver<'a>,
    /// Each priced step, and the LP's value for it.
    steps: Vec<(Literal, f64)>,
    /// Under a shortlist, these assume that the steps outside it are not paid.
    unlisted: Option<Vec<Literal>>,
    /// The steps of work that are left of this spell.
    spell: u64,
    /// How many spells have ended.
    pub spells: u64,
    random: Random,
}

pub(super) enum Verdict {
    Tree(Candidate),
    /// Every tree costs more than the ceiling.
    TooLow,
    /// There is no tree at any cost.
    NoTree,
}

impl<'a> Question<'a> {
    /// Returns `None` when interrupted.
    pub fn new(
        instance: &'a Instance<'a>,
        ceilings: Ceilings,
        reformulation: &Reformulation,
        mut random: Random,
        meter: &mut Meter<'_>,
    ) -> Option<Self> {
        let edges = instance.part.ends.len() as u64;
        meter.overdraw(STEPS_TO_ENCODE_EDGE * edges)?;
        let (encoding, mut solver) = Encoding::of_one(instance);
        solver.collect_lemmas();
        solver.lower_limits(ceilings.limits);
        encoding.rule_out_detours(&mut solver, meter)?;
        let prices = encoding.prices().map(|(literal, price)| (literal, price as i64));
        solver.add_sum(prices, ceilings.cost.min(i64::MAX as u64 / 2) as i64);
        reformulation.impose(ceilings.cost, &mut solver);

        let values = reformulation.values();
        let drawn = |(column, &value): (u32, &f64)| {
            if random.unit() < value { encoding.literal(column) } else { !encoding.literal(column) }
        };
        solver.aim_at((0..).zip(values).map(drawn));
        let steps =
            encoding.prices().map(|(step, _)| (step, values[step.variable() as usize])).collect();
        let (ceiling, spell) = (ceilings.cost, SPELL_STEPS_PER_EDGE * edges);
        Some(Self { ceiling, encoding, solver, steps, unlisted: None, spell, spells: 0, random })
    }

    /// Works for no longer than one spell. Returns `None` while there is no verdict.
    pub fn pursue(&mut self, best: &Candidate, meter: &mut Meter<'_>) -> Option<Verdict> {
        if self.spell == 0 {
            self.spells += 1;
            self.spell = SPELL_STEPS_PER_EDGE * self.encoding.instance.part.ends.len() as u64;
            self.unlisted = self.unlisted.is_none().then(|| self.draw_unlisted(best));
        }
        let (assumptions, before) = (self.unlisted.as_deref().unwrap_or_default(), meter.spent());
        meter.spend(4 * self.steps.len() as u64);
        let budget = self.spell.min(meter.left());
        let answer = meter.lend(budget, |meter| self.solver.solve(assumptions, meter));
        self.spell = self.spell.saturating_sub(meter.spent() - before);
        match answer {
            Answer::Paused => None,
            Answer::Satisfied => Some(Verdict::Tree(self.encoding.tree(&self.solver))),
            Answer::Refuted(blamed) if blamed.is_empty() => {
                let dearest: u64 = self.encoding.prices().map(|(_, price)| price).sum();
                Some(if self.ceiling < dearest { Verdict::TooLow } else { Verdict::NoTree })
            }
            Answer::Refuted(_) => {
                self.unlisted = Some(self.draw_unlisted(best));
                None
            }
        }
    }

    fn draw_unlisted(&mut self, best: &Candidate) -> Vec<Literal> {
        let Encoding { instance, columns, .. } = &self.encoding;
        let lists_best = self.random.unit() < BEST_SITES_CHANCE;
        let edges = best.edges.iter().copied().filter(|_| lists_best);
        let degrees = rooted::degrees(instance.part.nodes.len(), &instance.part.ends, edges);
        let is_in_best = |step: Literal| {
            columns
                .step(step.variable())
                .is_some_and(|step| degrees[step.vertex as usize] > step.above + 1)
        };
        let factor =
            self.random.between(if lists_best { FACTOR_BESIDE_BEST } else { LISTING_FACTOR });
        let unlisted = self
            .steps
            .iter()
            .filter(|&&(step, value)| self.random.unit() > factor * value && !is_in_best(step));
        unlisted.map(|&(step, _)| !step).collect()
    }
}
