//! Cuts for a limit on paths, after the jump inequalities of Dahl (1998): a tree holds one of any
//! arcs that together meet every short enough path to a terminal.
//!
//! Flow is sent along short enough paths until there are none. The arcs that then stand in the way
//! are such a set, and a cut if the LP uses too little of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::arcs::Arc;
use super::demand::ROOT;
use super::instance::Instance;
use crate::solve::engine::branch_and_cut::Row;
use crate::solve::engine::{Meter, NONE};
use crate::solve::problem::{Resource, UNLIMITED};

const LEAST_VIOLATION: f64 = 0.1;
/// One round finds at most this many cuts.
const MOST_CUTS: usize = 100;
const MOST_STEPS_PER_EDGE: u64 = 2000;
const EMPTY: f64 = 1e-6;

/// Returns `None` when interrupted.
pub(super) fn separate(
    instance: &Instance<'_>,
    resource: Resource,
    limit: u64,
    values: &[f64],
    cuts: &mut Vec<Row>,
    meter: &mut Meter<'_>,
) -> Option<()> {
    let (part, shortest) = (instance.part, &instance.shortest[resource as usize]);
    let mut flow = Flow {
        instance,
        resource,
        limit,
        room: values[..part.arcs().len()].to_vec(),
        onward: vec![(UNLIMITED, NONE); part.nodes.len()],
        reached: Vec::new(),
        used: Vec::new(),
        last_step: meter.spent() + MOST_STEPS_PER_EDGE * part.ends.len() as u64,
    };
    let most_cuts = cuts.len() + MOST_CUTS;
    for &sink in shortest.order[1..].iter().rev().filter(|&&vertex| instance.is_terminal(vertex)) {
        if flow.is_blocked(sink, meter)? {
            cuts.extend(Some(flow.cut()).filter(|cut| cut.violation(values) > LEAST_VIOLATION));
        }
        flow.used.drain(..).for_each(|arc| flow.room[arc as usize] = values[arc as usize]);
        if cuts.len() >= most_cuts || meter.spent() > flow.last_step {
            break;
        }
    }
    Some(())
}

struct Flow<'a> {
    instance: &'a Instance<'a>,
    resource: Resource,
    limit: u64,
    room: Vec<f64>,
    /// For each vertex that the last search reached, its distance to the sink and the next arc.
    onward: Vec<(u64, u32)>,
    reached: Vec<u32>,
    used: Vec<u32>,
    /// The round ends when the meter has counted this many.
    last_step: u64,
}

impl Flow<'_> {
    /// Whether less than a whole unit of flow can reach the sink in time.
    fn is_blocked(&mut self, sink: u32, meter: &mut Meter<'_>) -> Option<bool> {
        let (part, mut missing) = (self.instance.part, 1.0);
        while missing > LEAST_VIOLATION && meter.spent() <= self.last_step {
            if !self.search_back(sink, meter)? {
                return Some(true);
            }
            let next =
                |vertex: u32| Some(self.onward[vertex as usize].1).filter(|&arc| arc != NONE);
            let first = self.used.len();
            self.used.extend(std::iter::successors(next(ROOT), |&arc| next(part.head(arc))));
            let path = &self.used[first..];
            let amount = path.iter().map(|&arc| self.room[arc as usize]).fold(missing, f64::min);
            path.iter().for_each(|&arc| self.room[arc as usize] -= amount);
            missing -= amount;
        }
        Some(false)
    }

    /// Whether a short enough path has room, by A* (Hart, Nilsson and Raphael, 1968).
    fn search_back(&mut self, sink: u32, meter: &mut Meter<'_>) -> Option<bool> {
        self.reached.drain(..).for_each(|vertex| self.onward[vertex as usize] = (UNLIMITED, NONE));
        self.onward[sink as usize].0 = 0;
        self.reached.push(sink);
        let mut queue = BinaryHeap::from([(Reverse(0), 0, sink)]);
        while let Some((_, distance, vertex)) = queue.pop() {
            if vertex == ROOT {
                return Some(true);
            }
            if distance > self.onward[vertex as usize].0 {
                continue;
            }
            meter.overdraw(8 * u64::from(self.instance.part.adjacency.degree(vertex)))?;
            for arc in self.instance.usable_in(vertex) {
                let has_room = self.room[arc.id as usize] > EMPTY;
                if let Some([onward, whole]) = self.shortcut(arc, distance).filter(|_| has_room) {
                    let old =
                        std::mem::replace(&mut self.onward[arc.to as usize], (onward, arc.id));
                    self.reached.extend((old.0 == UNLIMITED).then_some(arc.to));
                    queue.push((Reverse(whole), onward, arc.to));
                }
            }
        }
        Some(false)
    }

    /// If the arc gives its tail a nearer way to the sink that could be in time, this returns that
    /// distance and the least for the whole path.
    #[inline]
    fn shortcut(&self, arc: Arc, distance: u64) -> Option<[u64; 2]> {
        let (instance, resource) = (self.instance, self.resource);
        let onward = distance + instance.demand.usage(arc.id)[resource];
        let whole = instance.nearest(arc.to)[resource] + onward;
        (onward < self.onward[arc.to as usize].0 && whole <= self.limit).then_some([onward, whole])
    }

    /// Returns the cut on the arcs that stood in the way of the search that just failed.
    fn cut(&self) -> Row {
        let blocked = self.reached.iter().flat_map(|&vertex| {
            let distance = self.onward[vertex as usize].0;
            self.instance
                .usable_in(vertex)
                .filter(move |&arc| self.shortcut(arc, distance).is_some())
        });
        Row::at_most(blocked.map(|arc| (arc.id, -1)), -1)
    }
}
