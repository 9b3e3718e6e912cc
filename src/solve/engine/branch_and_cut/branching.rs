//! Reliability branching (Achterberg, Koch and Martin, 2005): a column is judged by how much it
//! has raised the estimate before, and is probed in the LP until that record can be relied on.

use std::ops::Range;

use super::explorer::{Explorer, Outcome};
use super::node::{Node, WEIGHT};
use super::pdhg::Pace;
use super::row::Domain;
use crate::solve::engine::{Meter, Window};

const WHOLE: f64 = 0.02;
const MOST_CANDIDATES: usize = 40;
const MOST_PROBES: usize = 8;
const PROBING_ITERATIONS: u32 = 36;
/// An estimate must go this many unit costs past the threshold for the bound to follow soon.
const CLOSING_MARGIN: f64 = 0.15;
/// This much of the last splitter counts as near, and each half must hold at least `LEAST_HALF`.
const NEAR_SHARE: f64 = 0.45;
const LEAST_HALF: f64 = 0.1;
const SIDES: [Domain; 2] = [Domain::Zero, Domain::One];

impl Explorer<'_> {
    /// Returns `None` when interrupted.
    pub fn branch(&mut self, node: &Node, meter: &mut Meter<'_>) -> Option<Outcome> {
        if !node.domains.contains(&Domain::Open) {
            self.settle(node, meter)?;
            return Some(Outcome::Done);
        }
        let mut children =
            self.split_by_place(node).or_else(|| self.split_by_column(node, meter))?;
        children.sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
        children[0].rank = children[0].estimate;
        children.into_iter().for_each(|child| self.frontier.push(child));
        Some(Outcome::Done)
    }

    /// With one splitter left to buy, it is either near the likeliest place or not (Beale and
    /// Tomlin, 1970). Ruling out a single place would only move it next door.
    fn split_by_place(&self, node: &Node) -> Option<[Node; 2]> {
        let (formulation, values) = (&self.program.formulation, node.relaxation.values());
        if !formulation.are_splitters_exclusive(&node.domains) {
            return None;
        }
        let part = formulation.part();
        let column = |vertex: u32| formulation.splitters().start + vertex;
        let is_open = |&column: &u32| node.domains[column as usize] == Domain::Open;
        let value = |column: u32| if is_open(&column) { values[column as usize] } else { 0.0 };
        let likeliest =
            part.vertices().max_by(|&a, &b| value(column(a)).total_cmp(&value(column(b))))?;
        let mut outwards = Window::new(part);
        outwards.move_to(part, likeliest, part.nodes.len(), 0);
        let columns: Vec<u32> = outwards.vertices.into_iter().map(column).filter(is_open).collect();
        let sum = |columns: &[u32]| columns.iter().copied().map(value).sum::<f64>();
        let mut missing = NEAR_SHARE * sum(&columns);
        let last_near = columns.iter().position(|&column| {
            missing -= value(column);
            missing < 0.0
        })?;
        let halves = <[_; 2]>::from(columns.split_at(last_near + 1));
        let without = |half: &[u32]| node.child(half, Domain::Zero);
        halves.iter().all(|half| sum(half) > LEAST_HALF).then(|| halves.map(without))
    }

    /// Some column must be open. Returns `None` when interrupted.
    fn split_by_column(&mut self, node: &Node, meter: &mut Meter<'_>) -> Option<[Node; 2]> {
        let (unit, values) = (node.unit_cost(self.program), node.relaxation.values());
        let gap = self.gap(node).max(0.0) + CLOSING_MARGIN * unit;
        let merit =
            |rises: [f64; 2]| rises.map(|rise| rise.clamp(1e-4 * gap, gap)).iter().product();
        let expected = |column: u32| self.pseudo_costs.rises(column, values[column as usize]);
        let mut candidates: Vec<(f64, u32)> = self
            .candidates(node)
            .into_iter()
            .map(|column| (merit(expected(column)), column))
            .collect();
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        candidates.truncate(MOST_CANDIDATES);

        let (reliable, doubtful): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(|&(_, column)| self.pseudo_costs.is_reliable(column));
        let children_at = |column| SIDES.map(|side| node.child(&[column], side));
        let mut chosen = reliable.first().map(|&(merit, column)| (merit, children_at(column)));
        let pace = Pace::new(PROBING_ITERATIONS, WEIGHT * unit);
        for (_, column) in doubtful.into_iter().take(MOST_PROBES) {
            let mut children = children_at(column);
            for child in &mut children {
                child.solve(self.program, self.threshold(), pace, meter)?;
            }
            let rises = children.each_ref().map(|child| (child.estimate - node.estimate).min(gap));
            self.pseudo_costs.learn(column, values[column as usize], rises);
            if chosen.as_ref().is_none_or(|(most, _)| merit(rises) > *most) {
                chosen = Some((merit(rises), children));
            }
        }
        Some(chosen.expect("an open column is a candidate").1)
    }

    /// The vast columns, which hide the others from the LP. Else the fractional decisions, else the
    /// fractional arcs, else the open column that is paid most, a splitter if possible.
    fn candidates(&self, node: &Node) -> Vec<u32> {
        let (formulation, values) = (&self.program.formulation, node.relaxation.values());
        let open = |columns: Range<u32>| {
            columns.filter(|&column| node.domains[column as usize] == Domain::Open)
        };
        let is_fractional = |&column: &u32| (WHOLE..1.0 - WHOLE).contains(&values[column as usize]);
        let paid = |&column: &u32| {
            (values[column as usize] + 1e-3) * (1.0 + self.program.costs[column as usize] as f64)
        };
        let dearest = || {
            let bought = open(formulation.splitters()).filter(|&at| values[at as usize] > 0.5);
            let by_pay = |a: &u32, b: &u32| paid(a).total_cmp(&paid(b));
            bought.max_by(by_pay).or_else(|| open(0..values.len() as u32).max_by(by_pay))
        };
        let vast = || self.program.open_vast_columns(&node.domains);
        if let Some(most_paid) = vast().max_by(|a, b| paid(a).total_cmp(&paid(b))) {
            let fractional: Vec<u32> = vast().filter(is_fractional).collect();
            return if fractional.is_empty() { vec![most_paid] } else { fractional };
        }
        [formulation.decisions(), formulation.part().arcs()]
            .into_iter()
            .map(|columns| open(columns).filter(is_fractional).collect::<Vec<u32>>())
            .find(|columns| !columns.is_empty())
            .unwrap_or_else(|| dearest().into_iter().collect())
    }

    /// Every column is fixed, so the node holds at most the tree of its chosen arcs.
    fn settle(&mut self, node: &Node, meter: &mut Meter<'_>) -> Option<()> {
        let formulation = &self.program.formulation;
        let arcs = formulation.part().arcs();
        let chosen = arcs.filter(|&arc| node.domains[arc as usize] == Domain::One);
        let tree = formulation.tree_of(&chosen.map(|arc| arc / 2).collect::<Vec<_>>(), meter)?;
        self.offer(tree, meter);
        Some(())
    }
}
