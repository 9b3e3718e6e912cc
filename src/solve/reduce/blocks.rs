//! Blocks: the largest pieces that no single vertex separates (Hopcroft and Tarjan, 1973).
//! The search keeps its own stack, since a path may be millions of vertices long.

use crate::graph::Adjacency;
use crate::solve::rooted::NONE;
use crate::solve::stop::Meter;

pub(super) struct Blocks {
    /// When the depth-first search reached each vertex.
    order: Vec<u32>,
    /// The block that holds each vertex and its parent, or `NONE` for a root.
    upper: Vec<u32>,
    /// How many blocks each vertex lies in, counted up to two.
    memberships: Vec<u8>,
    pub count: usize,
}

impl Blocks {
    /// `None` when interrupted.
    pub fn find(adjacency: &Adjacency, meter: &mut Meter<'_>) -> Option<Self> {
        let vertex_count = adjacency.vertex_count();
        let mut blocks =
            Self { order: vec![NONE; vertex_count], upper: vec![NONE; vertex_count], memberships: vec![0; vertex_count], count: 0 };
        // Each frame is a vertex, its next link, and the earliest vertex its subtree touches.
        let mut frames: Vec<(u32, u32, u32)> = Vec::new();
        let mut unplaced = Vec::new();
        let mut reached = 0;
        for root in 0..vertex_count as u32 {
            if blocks.order[root as usize] != NONE {
                continue;
            }
            blocks.order[root as usize] = reached;
            frames.push((root, 0, reached));
            reached += 1;
            while let Some((vertex, next, low)) = frames.last_mut() {
                meter.overdraw(4)?;
                if let Some(link) = adjacency.of(*vertex).get(*next as usize) {
                    *next += 1;
                    let order = &mut blocks.order[link.to as usize];
                    if *order == NONE {
                        *order = reached;
                        frames.push((link.to, 0, reached));
                        unplaced.push(link.to);
                        reached += 1;
                    } else {
                        *low = (*low).min(*order);
                    }
                    continue;
                }
                let (child, child_low) = (*vertex, *low);
                frames.pop();
                let Some((parent, _, low)) = frames.last_mut() else { break };
                *low = (*low).min(child_low);
                if child_low >= blocks.order[*parent as usize] {
                    blocks.close(*parent, child, &mut unplaced);
                }
            }
        }
        Some(blocks)
    }

    fn close(&mut self, top: u32, first: u32, unplaced: &mut Vec<u32>) {
        self.admit(top);
        while let Some(vertex) = unplaced.pop() {
            self.upper[vertex as usize] = self.count as u32;
            self.admit(vertex);
            if vertex == first {
                break;
            }
        }
        self.count += 1;
    }

    fn admit(&mut self, vertex: u32) {
        self.memberships[vertex as usize] = 2.min(self.memberships[vertex as usize] + 1);
    }

    pub fn is_cut(&self, vertex: u32) -> bool {
        self.memberships[vertex as usize] > 1
    }

    pub fn of_edge(&self, [u, v]: [u32; 2]) -> u32 {
        let later = if self.order[u as usize] > self.order[v as usize] { u } else { v };
        self.upper[later as usize]
    }
}
