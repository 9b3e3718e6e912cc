//! Connectivity cuts: some arc enters every set that holds a needed vertex but not the root.
//!
//! A set that too little enters is found by maximum flow. As in Hao and Orlin (1994), each vertex
//! joins the source once it has been tried, so most flows travel only a few arcs. The vertex
//! that the source feeds most goes next.

use std::collections::BinaryHeap;

use super::row::Row;
use crate::solve::engine::Part;
use crate::solve::engine::meter::Meter;
use crate::solve::engine::rooted::NONE;

const LEAST_VIOLATION: f64 = 0.05;
/// After a cut, its arcs are opened and the flow goes on, to find a wider one (Koch and Martin,
/// 1998).
const MOST_NESTED_CUTS: u32 = 2;
const EMPTY: f64 = 5e-3;
/// The searches may explore only so many vertices. Without a limit, large parts take quadratic
/// time.
const FIRST_CREDIT: i64 = 10_000;
const CREDIT_PER_SINK: i64 = 15;
/// A hub counts as one more vertex for each so many links.
const LINKS_PER_CREDIT: usize = 16;

/// Returns `None` when interrupted.
pub fn separate(
    part: &Part,
    root: u32,
    is_needed: &dyn Fn(u32) -> bool,
    values: &[f64],
    cuts: &mut Vec<Row>,
    meter: &mut Meter<'_>,
) -> Option<()> {
    let vertex_count = part.nodes.len();
    let mut flow = Flow {
        part,
        room: values[..part.arcs().len()].to_vec(),
        is_source: vec![false; vertex_count],
        onward: vec![(NONE, NONE); vertex_count],
        reached: Vec::new(),
        used: Vec::new(),
        credit: FIRST_CREDIT,
    };
    // Positive floats are ordered like their bits.
    let mut inflows = vec![0.0_f32; vertex_count];
    let mut queue = BinaryHeap::from([(0, root)]);
    let mut rest = part.vertices();
    while let Some(sink) = queue.pop().map(|(_, vertex)| vertex).or_else(|| rest.next()) {
        if flow.is_source[sink as usize] || !(sink == root || is_needed(sink)) {
            continue;
        }
        let is_fed = sink == root || inflows[sink as usize] > 1.0 - LEAST_VIOLATION as f32;
        let mut missing = if is_fed { 0.0 } else { 1.0 };
        for _ in 0..MOST_NESTED_CUTS {
            if !flow.is_blocked(sink, &mut missing, meter)? {
                break;
            }
            cuts.push(flow.cut(is_needed));
        }
        for arc in flow.used.drain(..).flat_map(|arc| [arc as usize, arc as usize ^ 1]) {
            flow.room[arc] = values[arc];
        }
        flow.is_source[sink as usize] = true;
        meter.overdraw(20 + u64::from(part.adjacency.degree(sink)))?;
        flow.credit += CREDIT_PER_SINK;
        for link in part.adjacency.of(sink).iter().filter(|link| !flow.is_source[link.to as usize])
        {
            inflows[link.to as usize] += values[part.arc_out(sink, link) as usize] as f32;
            queue.push((inflows[link.to as usize].to_bits(), link.to));
        }
    }
    Some(())
}

struct Flow<'a> {
    part: &'a Part,
    /// The residual capacity of each arc.
    room: Vec<f64>,
    is_source: Vec<bool>,
    /// For each vertex that the last search reached, the next arc and vertex towards the sink.
    onward: Vec<(u32, u32)>,
    reached: Vec<u32>,
    used: Vec<u32>,
    credit: i64,
}

impl Flow<'_> {
    /// Sends the missing flow to the sink. If that is blocked, `reached` is the set it cannot
    /// enter.
    fn is_blocked(&mut self, sink: u32, missing: &mut f64, meter: &mut Meter<'_>) -> Option<bool> {
        while *missing > LEAST_VIOLATION {
            let before = *missing;
            for vertex in self.reached.drain(..) {
                self.onward[vertex as usize].1 = NONE;
            }
            self.onward[sink as usize].1 = sink;
            self.reached.push(sink);
            let (mut explored, mut enough) = (0, usize::MAX);
            while *missing > LEAST_VIOLATION && explored < self.reached.len().min(enough) {
                let vertex = self.reached[explored];
                explored += 1;
                let links = self.part.adjacency.of(vertex);
                let price = 1 + (links.len() / LINKS_PER_CREDIT) as i64;
                if self.credit < price {
                    return Some(false);
                }
                self.credit -= price;
                meter.overdraw(3 * links.len() as u64)?;
                for link in links {
                    let arc = self.part.arc_in(vertex, link);
                    if self.room[arc as usize] <= EMPTY || self.holds(link.to) {
                        continue;
                    }
                    if self.is_source[link.to as usize] {
                        let sent = self.augment((arc, vertex), sink, *missing, meter)?;
                        *missing -= sent;
                        enough = enough.min(2 * explored + 4);
                        // The way on is full, and a hub would try it again for each of its links.
                        if sent == 0.0 {
                            break;
                        }
                    } else {
                        self.onward[link.to as usize] = (arc, vertex);
                        self.reached.push(link.to);
                    }
                }
            }
            if *missing == before {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Returns how much the path from this arc onward could take.
    fn augment(
        &mut self,
        first: (u32, u32),
        sink: u32,
        most: f64,
        meter: &mut Meter<'_>,
    ) -> Option<f64> {
        let next = |&(_, head): &(u32, u32)| (head != sink).then(|| self.onward[head as usize]);
        let start = self.used.len();
        self.used.extend(std::iter::successors(Some(first), next).map(|(arc, _)| arc));
        let path = &self.used[start..];
        let amount = path.iter().map(|&arc| self.room[arc as usize]).fold(most, f64::min);
        for &arc in path {
            self.room[arc as usize] -= amount;
            self.room[arc as usize ^ 1] += amount;
        }
        meter.overdraw(3 * path.len() as u64).map(|()| amount)
    }

    fn holds(&self, vertex: u32) -> bool {
        self.onward[vertex as usize].1 != NONE
    }

    /// One arc enters each needed vertex, so a set of them can be stated by the arcs inside it.
    fn cut(&mut self, is_needed: &dyn Fn(u32) -> bool) -> Row {
        let (mut inside, mut entering) = (Vec::new(), Vec::new());
        for &vertex in &self.reached {
            for link in self.part.adjacency.of(vertex) {
                let arc = self.part.arc_in(vertex, link);
                if self.holds(link.to) { inside.push((arc, 1)) } else { entering.push((arc, -1)) }
            }
        }
        for &(arc, _) in &entering {
            self.room[arc as usize] = 1.0;
            self.used.push(arc);
        }
        if inside.len() < entering.len() && self.reached.iter().all(|&vertex| is_needed(vertex)) {
            Row::at_most(inside, self.reached.len() as i64 - 1)
        } else {
            Row::at_most(entering, -1)
        }
    }
}
