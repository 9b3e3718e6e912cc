//! The open nodes. The lowest bound goes first, so that the reported bound rises.

use std::sync::Arc;

use super::node::Node;

pub(super) struct Frontier {
    /// The open nodes, with the newest last.
    nodes: Vec<Node>,
    /// The bytes that the nodes may take.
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

    /// Once it is nearly full, the least urgent nodes share one relaxation.
    pub fn push(&mut self, node: Node) {
        if self.bytes() > self.capacity / 4 * 3 {
            let borrower = self.nodes.iter().find(|node| node.is_borrowing);
            let shared = borrower.map(|node| Arc::clone(&node.relaxation));
            let owners = self.nodes.iter_mut().filter(|node| !node.is_borrowing);
            if let Some(last) = owners.max_by(|a, b| a.compare(b)) {
                last.is_borrowing = true;
                if let Some(shared) = shared {
                    last.relaxation = shared;
                }
            }
        }
        self.nodes.push(node);
    }

    /// When full it goes depth first, which adds no more nodes than there are columns.
    pub fn pop(&mut self, threshold: u128) -> Option<Node> {
        self.nodes.retain(|node| node.bound < threshold);
        if self.bytes() > self.capacity {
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
