//! The open nodes. The lowest bound goes first, so that the reported bound rises.

use std::sync::Arc;

use super::node::Node;

pub(super) struct Frontier {
    /// The newest last.
    nodes: Vec<Node>,
    /// In bytes.
    capacity: usize,
}

impl Frontier {
    pub fn new(nodes: Vec<Node>, capacity: usize) -> Self {
        Self { nodes, capacity }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn most_urgent(&self) -> Option<&Node> {
        self.nodes.iter().min_by(|a, b| a.compare(b))
    }

    /// Once half full, a node that has not been started gives up its own relaxation.
    pub fn push(&mut self, mut node: Node) {
        let must_borrow = node.history.is_empty() && self.bytes() > self.capacity / 2;
        if let Some(newest) = self.nodes.last().filter(|_| must_borrow) {
            (node.relaxation, node.is_borrowing) = (Arc::clone(&newest.relaxation), true);
        }
        self.nodes.push(node);
    }

    /// Once half full it finishes a node before it starts another. When full it goes depth first,
    /// which adds no more nodes than there are columns.
    pub fn pop(&mut self, threshold: u128) -> Option<Node> {
        self.nodes.retain(|node| node.bound < threshold);
        let share = if self.nodes.last()?.history.is_empty() { 1 } else { 2 };
        if self.bytes() > self.capacity / share {
            return self.nodes.pop();
        }
        let places = (0..self.nodes.len()).rev();
        let place = places.min_by(|&a, &b| self.nodes[a].compare(&self.nodes[b]))?;
        Some(self.nodes.remove(place))
    }

    /// Deals the nodes out by urgency. Each share keeps their order.
    pub fn deal(&mut self, count: usize) -> Vec<Self> {
        let mut places: Vec<usize> = (0..self.nodes.len()).collect();
        places.sort_by(|&a, &b| self.nodes[a].compare(&self.nodes[b]));
        let mut ranks = vec![0; places.len()];
        places.into_iter().enumerate().for_each(|(rank, place)| ranks[place] = rank);
        let mut shares: Vec<Self> =
            (0..count).map(|_| Self::new(Vec::new(), self.capacity / count)).collect();
        for (node, rank) in self.nodes.drain(..).zip(ranks) {
            shares[rank % count].nodes.push(node);
        }
        shares
    }

    pub fn take_back(&mut self, share: Self) {
        self.nodes.extend(share.nodes);
    }

    fn bytes(&self) -> usize {
        self.nodes.iter().map(Node::bytes).sum()
    }
}
