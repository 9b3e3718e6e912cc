//! Rules out arcs, and finds the least degree of each vertex.
//!
//! An arc is of no use if the shortest way to it and on to a terminal is too long. Among the rest,
//! a tree enters each block (Hopcroft and Tarjan, 1973) at the vertex nearest the root, and only if
//! it needs something there.

use super::demand::ROOT;
use super::instance::Instance;
use super::shortest_paths::ShortestPaths;
use crate::graph::{Edge, Vertex};
use crate::solve::engine::{Blocks, Meter, NONE, rooted};
use crate::solve::problem::{Halt, Obstacle, Overload, OverloadCause, Resource};

#[derive(Clone, Copy)]
struct Block {
    entry: u32,
    is_needed: bool,
    /// The arcs from the entry that are the only way into a needed vertex.
    forced_arcs: u32,
}

impl Instance<'_> {
    pub(super) fn reduce(&mut self, meter: &mut Meter<'_>) -> Result<(), Halt> {
        Resource::ALL.into_iter().try_for_each(|resource| self.check_shortest_paths(resource))?;
        let part = self.part;
        let is_short_enough = |arc: u32| {
            let (tail, head) = (part.tail(arc), part.head(arc));
            let beyond = self.demand.usage(arc).extend(self.onward[head as usize]);
            head != ROOT && self.nearest(tail).extend(beyond).fits(self.limits)
        };
        self.is_usable = part.arcs().map(is_short_enough).collect();
        let blocks_entered = self.follow_blocks(meter)?;
        let unusable = part.required.iter().filter(|&&edge| !self.may_hold(edge));
        let unusable = Vec::from_iter(unusable.map(|&edge| Edge(part.origins[edge as usize])));
        if !unusable.is_empty() {
            return Err(Obstacle::UnusableLinks(unusable).into());
        }
        let overload = |vertex: u32| {
            let links = self.least_degrees[vertex as usize];
            let blocks = blocks_entered[vertex as usize] + u32::from(vertex != ROOT);
            let cause =
                if blocks == links { OverloadCause::Separates } else { OverloadCause::Options };
            (links > self.most_degree(vertex)).then_some(Overload {
                site: self.site(vertex),
                links,
                cause,
            })
        };
        let overloads = Vec::from_iter(part.vertices().filter_map(overload));
        if overloads.is_empty() { Ok(()) } else { Err(Obstacle::Overloaded(overloads).into()) }
    }

    fn check_shortest_paths(&self, resource: Resource) -> Result<(), Obstacle> {
        let ShortestPaths { amounts, order, .. } = &self.shortest[resource as usize];
        let late = order
            .iter()
            .rev()
            .take_while(|&&vertex| amounts[vertex as usize] > self.limits[resource]);
        let culprits = Vec::from_iter(late.copied().filter(|&vertex| self.is_terminal(vertex)));
        let Some(&farthest) = culprits.first() else { return Ok(()) };
        let path = self.shortest_path_to(farthest, resource);
        let sites = culprits.iter().map(|&vertex| (self.site(vertex), amounts[vertex as usize]));
        Err(Obstacle::TooFar { resource, sites: sites.collect(), path })
    }

    fn shortest_path_to(&self, vertex: u32, resource: Resource) -> Vec<Vertex> {
        let arcs = &self.shortest[resource as usize].arcs;
        let parent =
            |&vertex: &u32| (vertex != ROOT).then(|| self.part.tail(arcs[vertex as usize]));
        let mut path =
            Vec::from_iter(std::iter::successors(Some(vertex), parent).map(|v| self.site(v)));
        path.reverse();
        path
    }

    /// Returns how many needed blocks each vertex is the entry of.
    fn follow_blocks(&mut self, meter: &mut Meter<'_>) -> Result<Vec<u32>, Halt> {
        let (part, count) = (self.part, self.part.nodes.len());
        let usage = |arc| self.is_usable[arc as usize].then(|| self.demand.usage(arc));
        let ShortestPaths { arcs: ways_in, order, .. } =
            ShortestPaths::new(part, &[ROOT], Resource::Hops, usage, meter)
                .ok_or(Halt::Interrupted)?;
        let is_reached = |vertex: u32| vertex == ROOT || ways_in[vertex as usize] != NONE;
        let unreached =
            Vec::from_iter(part.vertices().filter(|&v| self.is_terminal(v) && !is_reached(v)));
        if let Some((&first, resource)) = unreached.first().zip(self.limited_resources().next()) {
            let sites = unreached.iter().map(|&vertex| self.site(vertex)).collect();
            return Err(Obstacle::NoPathWithinLimits {
                sites,
                path: self.shortest_path_to(first, resource),
            }
            .into());
        }
        meter.overdraw(24 * part.ends.len() as u64).ok_or(Halt::Interrupted)?;
        for (arc, is_usable) in (0..).zip(&mut self.is_usable) {
            *is_usable &= is_reached(part.tail(arc));
        }
        let found = Blocks::find(&self.usable_links(), meter).ok_or(Halt::Interrupted)?;
        let block_of = |arc: u32| found.of_edge(part.ends[arc as usize / 2]) as usize;
        let block_above = |vertex: u32| block_of(ways_in[vertex as usize]);

        let mut blocks = vec![Block { entry: NONE, is_needed: false, forced_arcs: 0 }; found.count];
        for &vertex in order[1..].iter().rev() {
            blocks[block_above(vertex)].entry = part.tail(ways_in[vertex as usize]);
        }
        let required = rooted::degrees(count, &part.ends, part.required.iter().copied());
        let mut is_needed: Vec<bool> =
            part.vertices().map(|v| self.is_terminal(v) || required[v as usize] > 0).collect();
        for &vertex in order[1..].iter().rev() {
            if is_needed[vertex as usize] {
                let block = &mut blocks[block_above(vertex)];
                (block.is_needed, is_needed[block.entry as usize]) = (true, true);
            }
        }
        for (arc, is_usable) in (0..).zip(&mut self.is_usable).filter(|(_, usable)| **usable) {
            let block = blocks[block_of(arc)];
            *is_usable = block.is_needed && block.entry != part.head(arc);
        }

        let mut children = vec![0; count];
        for &vertex in order.iter().filter(|&&vertex| is_needed[vertex as usize]) {
            let mut ways = self.usable_in(vertex);
            if let (Some(only), None) = (ways.next(), ways.next()) {
                let block = &mut blocks[block_of(only.id)];
                block.forced_arcs += u32::from(block.entry == only.to);
                children[only.to as usize] += u32::from(block.entry != only.to);
            }
        }
        let mut blocks_entered = vec![0; count];
        for block in blocks.iter().filter(|block| block.is_needed) {
            children[block.entry as usize] += block.forced_arcs.max(1);
            blocks_entered[block.entry as usize] += 1;
        }
        let least_degree = |vertex: u32| {
            let (at, passes) = (vertex as usize, if self.is_terminal(vertex) { 0 } else { 2 });
            let least = (children[at] + u32::from(vertex != ROOT)).max(required[at]).max(passes);
            if is_needed[at] || children[at] > 0 { least } else { 0 }
        };
        self.least_degrees = part.vertices().map(least_degree).collect();
        Ok(blocks_entered)
    }
}
