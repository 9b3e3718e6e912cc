//! Branch-and-cut (Padberg and Rinaldi, 1991). The LP only advises: a node is closed by an exact
//! certificate, or because it holds a single tree, which has been looked at.

mod branching;
mod certificate;
mod connectivity;
mod degree;
mod formulation;
mod frontier;
mod lp;
mod parity;
mod pool;
mod relaxation;
mod rounding;
mod row;

pub(super) use formulation::Objective;

use super::knob;
use super::part::{Candidate, Part, Score};
use super::random::Random;
use super::search::grow_tree;
use super::stop::Meter;
use super::worker::Worker;
use branching::{Brancher, Decision};
use formulation::Formulation;
use frontier::{Frontier, Node};
use lp::Status;
use relaxation::Relaxation;
use row::Domain;

/// A length is proved least to within one part in this many.
const LENGTH_PRECISION: u64 = 10_000_000;

/// The bytes that proving this part may take: half for the LP, and half for open nodes.
pub(super) fn allowance(part: &Part) -> usize {
    (1 << 20) + (part.ends.len() << 15)
}

pub(super) struct Prover<'a> {
    relaxation: Relaxation<'a>,
    brancher: Brancher,
    frontier: Frontier,
    visit: Option<Visit>,
    /// Every tree's objective is a multiple of this.
    grain: u128,
    /// More than any tree that keeps the forbidden sites from branching can cost.
    ceiling: u128,
    visits: u64,
    /// Steps that rounding may spend: a share of what the LP has.
    rounding_credit: u64,
    random: Random,
}

/// The node in hand.
struct Visit {
    node: Node,
    /// The objective after each round of cuts.
    history: Vec<f64>,
    /// Cleared when the LP stopped at the cutoff but the certificate fell short.
    may_stop_early: bool,
}

enum Verdict {
    SolveAgain,
    Close,
    Branch,
}

impl<'a> Prover<'a> {
    pub fn new(part: &'a Part, objective: Objective, mut random: Random) -> Option<Self> {
        let formulation = Formulation::new(part, objective);
        let relaxation = Relaxation::new(formulation, &mut random)?;
        let costs = relaxation.costs();
        let mut frontier = Frontier::new(allowance(part) / 2 / (costs.len() + 256));
        frontier.push(Node { domains: formulation.domains(), bound: 0, decision: None });
        Some(Self {
            brancher: Brancher::new(costs.len()),
            grain: costs.iter().copied().fold(0, greatest_common_divisor).max(1).into(),
            ceiling: costs.iter().copied().map(u128::from).sum::<u128>() + 1,
            relaxation,
            frontier,
            visit: None,
            visits: 0,
            rounding_credit: 0,
            random,
        })
    }

    /// The least objective that would be no improvement.
    fn cutoff(&self, best: Score) -> u128 {
        match self.relaxation.formulation.objective {
            Objective::Cost => best.cost.min(self.ceiling),
            Objective::Length { .. } => (best.length - best.length / LENGTH_PRECISION).into(),
        }
    }

    /// The least bound that closes a node.
    fn threshold(&self, best: Score) -> u128 {
        self.cutoff(best).next_multiple_of(self.grain).saturating_sub(self.grain - 1)
    }

    fn examine(&mut self, visit: &mut Visit, best: &mut Candidate, meter: &mut Meter<'_>) -> Verdict {
        let (node, threshold) = (&mut visit.node, self.threshold(best.score));
        if node.bound >= threshold {
            return Verdict::Close;
        }
        self.relaxation.restrict(&node.domains);
        let enough = if visit.may_stop_early { threshold as f64 - 0.95 } else { f64::INFINITY };
        let spent = meter.spent();
        let status = self.relaxation.solve(enough, meter);
        self.rounding_credit += ((meter.spent() - spent) as f64 * knob!("POLISH", 0.25)) as u64;
        if status == Status::Infeasible {
            crate::solve::stat(4, u64::from(!self.relaxation.is_refuted()));
            return if self.relaxation.is_refuted() { Verdict::Close } else { Verdict::Branch };
        }
        let (certificate, objective) = (self.relaxation.certificate(), self.relaxation.objective());
        node.bound = node.bound.max(certificate.bound().next_multiple_of(self.grain));
        if let Some(decision) = node.decision.take_if(|_| status != Status::Unfinished) {
            self.brancher.learn(decision, objective);
        }
        if node.bound >= threshold {
            return Verdict::Close;
        }
        match status {
            Status::Unfinished => return Verdict::SolveAgain,
            Status::CutOff if std::mem::take(&mut visit.may_stop_early) => return Verdict::SolveAgain,
            Status::Optimal => certificate.fix_columns(threshold, &mut node.domains),
            _ => { crate::solve::stat(4, 1000); return Verdict::Branch },
        }
        visit.history.push(objective);
        if self.visits == 1 { crate::solve::STATS[14].fetch_max((objective * 1000.0) as u64, std::sync::atomic::Ordering::Relaxed); }
        if knob!("TRACE", 0.0) > 1.0 || (knob!("TRACE", 0.0) > 0.0 && self.visits == 1) { eprintln!("node {} obj {objective:.3} thr {threshold} best {}", self.visits, best.score.cost); }
        self.round(best, meter);
        if !self.is_tailing_off(&visit.history, threshold) && self.relaxation.tighten(meter) {
            return Verdict::SolveAgain;
        }
        if node.bound >= self.threshold(best.score) { Verdict::Close } else { Verdict::Branch }
    }

    /// Whether the last few rounds of cuts closed too little of the gap, with splitters left to branch on.
    fn is_tailing_off(&self, history: &[f64], threshold: u128) -> bool {
        let rounds = if self.visits == 1 { knob!("ROOTTAIL", 5.0) } else { knob!("TAIL", 2.0) } as usize;
        let [.., now] = *history else { return false };
        let Some(earlier) = history.len().checked_sub(rounds + 1) else { return false };
        let gap = (threshold as f64 - 1.0 - now).min(self.relaxation.costs().iter().copied().max().unwrap_or(1) as f64);
        let splitters = &self.relaxation.values()[self.relaxation.formulation.arcs().len()..];
        now - history[earlier] < knob!("TAILGAP", 0.1) * gap
            && (history.len() > 50 || splitters.iter().any(|value| (0.01..0.99).contains(value)))
    }

    fn round(&mut self, best: &mut Candidate, meter: &mut Meter<'_>) {
        let effort = if self.rounding_credit > self.rounding_price() { std::mem::take(&mut self.rounding_credit) } else { 0 };
        if let Some(tree) = rounding::round(&self.relaxation, effort, &mut self.random, meter) {
            if effort > 0 && knob!("TRACE", 0.0) > 0.0 { eprintln!("rounded {} best {} lp {:.2}", tree.score.cost, best.score.cost, self.relaxation.objective()); }
            if tree.score < best.score {
                *best = tree;
            }
        }
    }

    fn rounding_price(&self) -> u64 {
        knob!("RPRICE", 10000.0) as u64 * self.relaxation.formulation.part.ends.len() as u64
    }

    fn branch(&mut self, node: Node, best: &mut Candidate, meter: &mut Meter<'_>) {
        let objective = self.relaxation.objective();
        let gap = (self.threshold(best.score) as f64 - 1.0 - objective).max(1e-3);
        let Some(column) = self.brancher.choose(&mut self.relaxation, &node.domains, gap, meter) else {
            return self.settle(node, best, meter);
        };
        let value = self.relaxation.values()[column as usize];
        let up_first = value >= knob!("UP", 0.0);
        for to_one in [!up_first, up_first] {
            let mut child = node.clone();
            child.domains[column as usize] = if to_one { Domain::One } else { Domain::Zero };
            child.decision = Some(Decision { column, to_one, value, objective });
            self.frontier.push(child);
        }
    }

    /// Every column is fixed, so the node holds at most the tree of its chosen arcs.
    fn settle(&mut self, node: Node, best: &mut Candidate, meter: &mut Meter<'_>) {
        let formulation = self.relaxation.formulation;
        let chosen = formulation.arcs().filter(|&arc| node.domains[arc as usize] == Domain::One);
        match grow_tree(formulation.part, formulation.part.vertices(), chosen.map(|arc| arc / 2), meter) {
            Some(tree) if tree.score < best.score => *best = tree,
            Some(_) => {}
            None => self.frontier.push(node),
        }
    }

    fn lowest_bound(&self) -> Option<u128> {
        let in_hand = self.visit.as_ref().map(|visit| visit.node.bound);
        in_hand.into_iter().chain(self.frontier.lowest_bound()).min()
    }
}

impl Worker for Prover<'_> {
    fn work(&mut self, known: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut best = known.clone();
        while best.score > goal && meter.spend(64) {
            let cutoff = self.cutoff(best.score);
            let Some(mut visit) = self.visit.take().or_else(|| {
                self.visits += 1;
                crate::solve::stat(3, 1);
                let node = self.frontier.pop(cutoff)?;
                Some(Visit { node, history: Vec::new(), may_stop_early: true })
            }) else {
                break;
            };
            match self.examine(&mut visit, &mut best, meter) {
                Verdict::SolveAgain => self.visit = Some(visit),
                Verdict::Branch => self.branch(visit.node, &mut best, meter),
                Verdict::Close => {}
            }
        }
        (best.score < known.score).then_some(best)
    }

    fn bound(&self) -> Score {
        match (self.lowest_bound(), self.relaxation.formulation.objective) {
            (None, _) => Score::MAX,
            (Some(cost), Objective::Cost) => Score { cost, length: 0 },
            (Some(length), Objective::Length { budget }) => {
                Score { cost: budget.into(), length: u64::try_from(length).unwrap_or(u64::MAX) }
            }
        }
    }

    fn promise(&self, _best: Score) -> f64 {
        let is_stuck_at_zero = self.lowest_bound() == Some(0) && self.relaxation.objective() < 0.1;
        if is_stuck_at_zero { knob!("STUCK", 0.2) } else { knob!("PROVE", 4.0) }
    }
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
