//! A part's edges in both directions, and shortest paths along them (Dijkstra, 1959).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::demand::{ROOT, UNLIMITED};
use crate::graph::Adjacency;
use crate::solve::engine::{NONE, Part};

/// What a path uses up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Distance,
    Hops,
}

pub(super) const RESOURCES: [Resource; 2] = [Resource::Distance, Resource::Hops];

/// An amount of each resource.
pub(super) type Amounts = [u64; 2];

pub(super) const DISTANCE: usize = Resource::Distance as usize;
pub(super) const HOPS: usize = Resource::Hops as usize;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub id: u32,
    /// The other end.
    pub to: u32,
}

impl Part {
    /// The edges must have their lower ends first.
    #[inline]
    pub(super) fn arcs_out(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        let links = self.adjacency.of(vertex).iter();
        links.map(move |link| Arc { id: 2 * link.edge + u32::from(vertex > link.to), to: link.to })
    }

    #[inline]
    pub(super) fn arcs_in(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        self.arcs_out(vertex).map(|arc| Arc { id: arc.id ^ 1, ..arc })
    }

    #[inline]
    pub(super) fn tail(&self, arc: u32) -> u32 {
        self.ends[arc as usize / 2][arc as usize % 2]
    }

    #[inline]
    pub(super) fn head(&self, arc: u32) -> u32 {
        self.tail(arc ^ 1)
    }

    #[inline]
    pub(super) fn amounts(&self, edge: u32) -> Amounts {
        [self.length(edge), 1]
    }

    /// The longest distance from the root along a tree.
    pub fn reach_of(&self, edges: &[u32]) -> u64 {
        self.farthest(edges)[DISTANCE]
    }

    /// The most of each resource that a path from the root along a tree uses.
    pub(super) fn farthest(&self, edges: &[u32]) -> Amounts {
        let tree = Adjacency::of_edges(self.nodes.len(), &self.ends, edges.iter().copied());
        let (mut farthest, mut pending) = ([0; 2], vec![(ROOT, NONE, [0; 2])]);
        while let Some((vertex, parent, depth)) = pending.pop() {
            farthest = larger(farthest, depth);
            let children = tree.of(vertex).iter().filter(|link| link.to != parent);
            pending.extend(
                children.map(|link| (link.to, vertex, sum(depth, self.amounts(link.edge)))),
            );
        }
        farthest
    }
}

pub(super) struct ShortestPaths {
    /// `UNLIMITED` where there is no path.
    pub distances: Vec<u64>,
    /// The last arc of each path.
    pub arcs: Vec<u32>,
    /// The vertices that have a path, the nearest first.
    pub order: Vec<u32>,
}

impl ShortestPaths {
    pub fn new(
        part: &Part,
        starts: impl IntoIterator<Item = u32>,
        resource: Resource,
        is_usable: impl Fn(u32) -> bool,
    ) -> Self {
        let count = part.nodes.len();
        let (mut distances, mut arcs) = (vec![UNLIMITED; count], vec![NONE; count]);
        let mut order: Vec<u32> = starts.into_iter().collect();
        order.iter().for_each(|&start| distances[start as usize] = 0);
        let (mut queue, mut settled) = (BinaryHeap::new(), 0);
        while let Some(&vertex) = order.get(settled) {
            settled += 1;
            for arc in part.arcs_out(vertex).filter(|arc| is_usable(arc.id)) {
                let onward =
                    distances[vertex as usize] + part.amounts(arc.id / 2)[resource as usize];
                if onward < distances[arc.to as usize] {
                    (distances[arc.to as usize], arcs[arc.to as usize]) = (onward, arc.id);
                    match resource {
                        Resource::Distance => queue.push(Reverse((onward, arc.to))),
                        Resource::Hops => order.push(arc.to),
                    }
                }
            }
            while settled == order.len()
                && let Some(Reverse((distance, next))) = queue.pop()
            {
                order.extend((distance == distances[next as usize]).then_some(next));
            }
        }
        Self { distances, arcs, order }
    }
}

#[inline]
pub(super) fn sum(a: Amounts, b: Amounts) -> Amounts {
    [a[0] + b[0], a[1] + b[1]]
}

#[inline]
pub(super) fn larger(a: Amounts, b: Amounts) -> Amounts {
    [a[0].max(b[0]), a[1].max(b[1])]
}

#[inline]
pub(super) fn fits(amounts: Amounts, limits: Amounts) -> bool {
    amounts[0] <= limits[0] && amounts[1] <= limits[1]
}
