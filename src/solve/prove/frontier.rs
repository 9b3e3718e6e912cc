//! The open nodes. The lowest bound goes first, so that the reported bound rises, and the newest
//! among near equals, so that the LP changes little from one node to the next.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::branching::Decision;
use super::row::Domain;

#[derive(Clone)]
pub(super) struct Node {
    pub domains: Vec<Domain>,
    /// No tree within the domains scores less.
    pub bound: u128,
    /// How it came from its parent, until the brancher has learnt from that.
    pub decision: Option<Decision>,
}

pub(super) struct Frontier {
    /// By serial number.
    nodes: BTreeMap<u64, Node>,
    /// Each node's bound and serial number.
    by_bound: BTreeSet<(u128, Reverse<u64>)>,
    serial: u64,
    capacity: usize,
}

impl Frontier {
    pub fn new(capacity: usize) -> Self {
        Self { nodes: BTreeMap::new(), by_bound: BTreeSet::new(), serial: 0, capacity }
    }

    pub fn push(&mut self, node: Node) {
        self.serial += 1;
        self.by_bound.insert((node.bound, Reverse(self.serial)));
        self.nodes.insert(self.serial, node);
    }

    pub fn lowest_bound(&self) -> Option<u128> {
        self.by_bound.first().map(|&(bound, _)| bound)
    }

    /// When full it goes depth first, which adds no more nodes than there are columns.
    pub fn pop(&mut self, cutoff: u128) -> Option<Node> {
        let &(lowest, Reverse(most_urgent)) = self.by_bound.first()?;
        let (&newest, node) = self.nodes.last_key_value()?;
        let is_near = node.bound - lowest <= cutoff.saturating_sub(lowest) / 4;
        let serial =
            if is_near || self.nodes.len() >= self.capacity { newest } else { most_urgent };
        let node = self.nodes.remove(&serial)?;
        self.by_bound.remove(&(node.bound, Reverse(serial)));
        Some(node)
    }
}
