//! Dynamic programming for graphs of small treewidth, by bucket elimination (Dechter, 1999). Each
//! edge starts as a table. Joining all the tables at a vertex takes it off their boundaries, and
//! the vertex that leaves the smallest boundary goes next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::closure::Closure;
use super::table::{BoundaryVertex, Joined, Table, Totals, Unions, WIDEST};
use super::{CycleSearch, Outcome};
use crate::solve::engine::Meter;

pub(super) struct Decomposition {
    totals: Totals,
    /// A table is `None` once it has been joined.
    tables: Vec<Option<Table>>,
    /// Each vertex's tables, among some that have been joined.
    buckets: Vec<Vec<u32>>,
    /// Vertices by the width that they would leave. An entry counts if it agrees with `widths`.
    queue: BinaryHeap<Reverse<(usize, u32)>>,
    widths: Vec<usize>,
    unions: Unions,
    /// The bytes that the unions and the joined tables may take.
    memory: usize,
    table_bytes: usize,
}

impl Decomposition {
    pub fn new(graph: Closure, memory: usize) -> Self {
        let degrees: Vec<u32> = graph.vertices().map(|v| graph.adjacency.degree(v)).collect();
        let mut is_required = vec![false; graph.ends.len()];
        graph.required.iter().for_each(|&edge| is_required[edge as usize] = true);
        let end = |vertex| BoundaryVertex { vertex, edges_outside: degrees[vertex as usize] - 1 };
        let table = |(edge, ends): (u32, &[u32; 2])| {
            Some(Table::of_edge(edge, ends.map(end), is_required[edge as usize]))
        };
        let tables: Vec<_> = (0..).zip(&graph.ends).map(table).collect();
        let bucket = |vertex| graph.adjacency.of(vertex).iter().map(|link| link.edge).collect();
        let widths: Vec<usize> = degrees.iter().map(|&degree| degree as usize).collect();
        Self {
            table_bytes: tables.iter().flatten().map(Table::bytes).sum(),
            buckets: graph.vertices().map(bucket).collect(),
            queue: widths.iter().copied().zip(0..).map(Reverse).collect(),
            unions: Unions::new(graph.ends.len()),
            totals: Totals { degrees, required_edges: graph.required.len() },
            tables,
            widths,
            memory,
        }
    }

    /// Returns `None` if a table would be too large, or when interrupted.
    fn eliminate(&mut self, vertex: u32, meter: &mut Meter<'_>) -> Option<Outcome> {
        if self.totals.degrees[vertex as usize] < 2 {
            return Some(Outcome::NoCycle);
        }
        let bucket = std::mem::take(&mut self.buckets[vertex as usize]).into_iter();
        let mut tables: Vec<Table> =
            bucket.filter_map(|table| self.tables[table as usize].take()).collect();
        tables.sort_by_key(|table| Reverse(table.bytes()));
        let Some(mut joined) = tables.pop() else { return Some(Outcome::Paused) };
        while let Some(next) = tables.pop() {
            let room = self.memory.checked_sub(self.table_bytes + self.unions.bytes())?;
            self.table_bytes -= joined.bytes() + next.bytes();
            joined = match joined.join(&next, &self.totals, &mut self.unions, room, meter)? {
                Joined::Table(table) if table.is_empty() => return Some(Outcome::NoCycle),
                Joined::Table(table) => table,
                Joined::Cycle(edges) => return Some(Outcome::Cycle(edges)),
            };
            self.table_bytes += joined.bytes();
        }
        let (number, boundary) = (self.tables.len() as u32, joined.boundary.clone());
        self.tables.push(Some(joined));
        for BoundaryVertex { vertex, .. } in boundary {
            self.buckets[vertex as usize].push(number);
            self.requeue(vertex, meter)?;
        }
        Some(Outcome::Paused)
    }

    fn requeue(&mut self, vertex: u32, meter: &mut Meter<'_>) -> Option<()> {
        let bucket = &mut self.buckets[vertex as usize];
        meter.overdraw(40 + bucket.len() as u64)?;
        bucket.retain(|&table| self.tables[table as usize].is_some());
        let mut width = bucket.len();
        if width <= 4 * WIDEST {
            let tables = bucket.iter().flat_map(|&table| &self.tables[table as usize]);
            let mut places: Vec<_> = tables.flat_map(|table| &table.boundary).collect();
            places.sort_unstable_by_key(|place| place.vertex);
            let stays = |copies: &&[&BoundaryVertex]| {
                let degree = self.totals.degrees[copies[0].vertex as usize];
                copies.iter().map(|copy| degree - copy.edges_outside).sum::<u32>() < degree
            };
            width = places.chunk_by(|a, b| a.vertex == b.vertex).filter(stays).count();
        }
        self.widths[vertex as usize] = width;
        self.queue.push(Reverse((width, vertex)));
        Some(())
    }
}

impl CycleSearch for Decomposition {
    fn resume(&mut self, meter: &mut Meter<'_>) -> Outcome {
        while meter.spend(16) {
            let Some(Reverse((width, vertex))) = self.queue.pop() else { return Outcome::NoCycle };
            if width == self.widths[vertex as usize] {
                match self.eliminate(vertex, meter).unwrap_or(Outcome::GaveUp) {
                    Outcome::Paused => {}
                    outcome => return outcome,
                }
            }
        }
        Outcome::Paused
    }
}
