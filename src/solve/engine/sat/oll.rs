//! Core-guided optimisation (OLL; Morgado, Dodaro and Marques-Silva, 2014). Assume that nothing is
//! paid. Each refutation names a *core*: prices of which one must be paid. That raises the bound,
//! and the assumption becomes that no second one of them is.

use foldhash::HashSet;

use super::totalizer::Totalizer;
use super::trail::Literal;
use super::{Answer, Solver, Theory};
use crate::solve::engine::Meter;

/// A literal that costs its weight when it is true.
#[derive(Clone, Copy)]
struct Soft {
    literal: Literal,
    weight: u64,
    /// A soft may say that more than so many of a core are true. This is then the core's totalizer,
    /// and that number.
    count: Option<(usize, usize)>,
}

/// Assumptions that cannot all hold. The first `kept` could not be dropped.
struct Core {
    assumptions: Vec<Literal>,
    kept: usize,
}

/// Between steps, the solver may be given more constraints.
pub struct Oll {
    /// A solution's cost is at least `paid` and the weights of its true softs.
    softs: Vec<Soft>,
    paid: u64,
    totalizers: Vec<Totalizer>,
    /// Lighter softs are not assumed yet (Ansótegui, Bonet, Gabàs and Levy, 2012).
    stratum: u64,
    /// The core that is being made smaller. The softs stay as they are until it is paid.
    core: Option<Core>,
    /// The steps that it took to find.
    effort: u64,
    /// The steps that each attempt to drop an assumption from a core may take.
    trial_steps: u64,
}

#[derive(PartialEq, Eq)]
pub enum Step {
    Working,
    /// The solver's trail holds a solution. It is the cheapest if it costs the bound.
    Satisfied,
    /// No solution is within the ceiling.
    Refuted,
}

impl Oll {
    pub fn new(prices: impl Iterator<Item = (Literal, u64)>, trial_steps: u64) -> Self {
        let softs: Vec<Soft> =
            prices.map(|(literal, weight)| Soft { literal, weight, count: None }).collect();
        let stratum = softs.iter().map(|soft| soft.weight).max().unwrap_or(0).div_ceil(2);
        Self { softs, paid: 0, totalizers: Vec::new(), stratum, core: None, effort: 0, trial_steps }
    }

    /// No solution that is within every ceiling so far costs less.
    pub fn bound(&self) -> u64 {
        self.paid
    }

    pub fn step(
        &mut self,
        solver: &mut Solver<impl Theory>,
        ceiling: u64,
        meter: &mut Meter<'_>,
    ) -> Step {
        if !meter.spend(4 * self.softs.len() as u64) {
            return Step::Working;
        }
        if let Some(mut core) = self.core.take() {
            if core.assumptions.len() > core.kept.max(1) {
                self.shrink(&mut core, solver, meter);
                self.core = Some(core);
            } else {
                self.pay(core.assumptions, solver);
                self.effort = 0;
            }
            return Step::Working;
        }
        if !self.tighten(solver, ceiling) {
            return Step::Refuted;
        }
        let heavy = self.softs.iter().filter(|soft| soft.weight >= self.stratum);
        let assumptions: Vec<Literal> = heavy.map(|soft| !soft.literal).collect();
        let spent = meter.spent();
        let answer = solver.solve(&assumptions, meter);
        self.effort += meter.spent() - spent;
        match answer {
            Answer::Paused => Step::Working,
            Answer::Satisfied => {
                self.lower_stratum();
                Step::Satisfied
            }
            Answer::Refuted(core) if core.is_empty() => Step::Refuted,
            Answer::Refuted(assumptions) => {
                self.core = Some(Core { assumptions, kept: 0 });
                Step::Working
            }
        }
    }

    /// Settles the softs that are facts or are too dear. Returns whether a solution may be left.
    fn tighten(&mut self, solver: &mut Solver<impl Theory>, ceiling: u64) -> bool {
        loop {
            let trail = solver.trail();
            let facts: Vec<Soft> =
                self.softs.extract_if(.., |soft| trail.is_fact(soft.literal)).collect();
            if facts.is_empty() {
                break;
            }
            for soft in facts {
                self.paid += soft.weight;
                self.charge_next(soft, soft.weight, solver);
            }
        }
        let Some(spare) = ceiling.checked_sub(self.paid) else { return false };
        for soft in self.softs.extract_if(.., |soft| soft.weight > spare) {
            solver.add_clause([!soft.literal]);
        }
        true
    }

    /// Drops the core's last assumption, if a few steps can show that it does not matter.
    fn shrink(&self, core: &mut Core, solver: &mut Solver<impl Theory>, meter: &mut Meter<'_>) {
        let Core { assumptions, kept } = core;
        let size = assumptions.len();
        let budget = self.trial_steps + self.effort / size as u64;
        match meter.lend(budget, |meter| solver.solve(&assumptions[..size - 1], meter)) {
            Answer::Refuted(smaller) => {
                let smaller = HashSet::<Literal>::from_iter(smaller);
                *kept = assumptions[..*kept].iter().filter(|kept| smaller.contains(kept)).count();
                assumptions.retain(|literal| smaller.contains(literal));
            }
            _ => {
                assumptions.rotate_right(1);
                *kept += 1;
            }
        }
    }

    /// `core` holds the negations of softs.
    fn pay(&mut self, core: Vec<Literal>, solver: &mut Solver<impl Theory>) {
        let core = HashSet::<Literal>::from_iter(core);
        let members: Vec<usize> =
            (0..self.softs.len()).filter(|&at| core.contains(&!self.softs[at].literal)).collect();
        let weight = members.iter().map(|&at| self.softs[at].weight).min().unwrap_or(0);
        self.paid += weight;
        let literals: Vec<Literal> = members.iter().map(|&at| self.softs[at].literal).collect();
        solver.add_clause(literals.iter().copied());
        for at in members {
            self.softs[at].weight -= weight;
            self.charge_next(self.softs[at], weight, solver);
        }
        if literals.len() > 1 {
            self.totalizers.push(Totalizer::new(&literals));
            self.charge(self.totalizers.len() - 1, 1, weight, solver);
        }
        self.softs.retain(|soft| soft.weight > 0);
    }

    /// A count that has been paid for hands the weight on to the next one.
    fn charge_next(&mut self, soft: Soft, weight: u64, solver: &mut Solver<impl Theory>) {
        if let Some((totalizer, count)) = soft.count {
            self.charge(totalizer, count + 1, weight, solver);
        }
    }

    /// Makes it cost `weight` more that over `count` of a totalizer's inputs are true.
    fn charge(
        &mut self,
        totalizer: usize,
        count: usize,
        weight: u64,
        solver: &mut Solver<impl Theory>,
    ) {
        let output = self.totalizers[totalizer].more_than(count, solver);
        let Some(literal) = output else { return };
        solver.steps += self.softs.len() as u64;
        match self.softs.iter_mut().find(|soft| soft.literal == literal) {
            Some(soft) => soft.weight += weight,
            None => self.softs.push(Soft { literal, weight, count: Some((totalizer, count)) }),
        }
    }

    fn lower_stratum(&mut self) {
        let lighter = self.softs.iter().map(|soft| soft.weight).filter(|&w| w < self.stratum);
        self.stratum = lighter.max().unwrap_or(0).div_ceil(2);
    }
}
