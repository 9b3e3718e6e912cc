//! The theory that no cycle is too short. It follows the paths that the chosen edges make, and
//! explains itself by the cut around a path (Dantzig, Fulkerson and Johnson, 1954).

use std::sync::Arc;

use super::closure::Closure;
use crate::graph::Incidence;
use crate::solve::engine::sat::{Conflict, Literal, Theory, Trail};

/// Each edge's variable has its number.
pub(super) struct Subtours {
    graph: Arc<Closure>,
    /// The path that ends at each vertex. An entry is stale unless its vertex is a path's end.
    paths: Vec<Path>,
    /// Each change to `paths` is logged with its cause's place on the trail, the vertex, and the
    /// old entry.
    changes: Vec<(u32, u32, Path)>,
    /// How much of the trail has been read.
    read: u32,
    is_on_path: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Path {
    far_end: u32,
    vertices: usize,
}

impl Subtours {
    pub fn new(graph: Arc<Closure>) -> Self {
        Self {
            paths: graph.vertices().map(|far_end| Path { far_end, vertices: 1 }).collect(),
            changes: Vec::new(),
            read: 0,
            is_on_path: vec![false; graph.vertices().len()],
            graph,
        }
    }

    /// Takes in a chosen edge, and returns any edge that would close its path too soon.
    fn extend(&mut self, edge: u32, trail: &Trail, steps: &mut u64) -> Option<u32> {
        let ends = self.graph.ends[edge as usize];
        let [first, second] = ends.map(|end| self.paths[end as usize]);
        if first.far_end == ends[1] {
            return (first.vertices < self.paths.len()).then_some(edge);
        }
        let (a, b, vertices) = (first.far_end, second.far_end, first.vertices + second.vertices);
        for (end, far_end) in [(a, b), (b, a)] {
            let old = std::mem::replace(&mut self.paths[end as usize], Path { far_end, vertices });
            self.changes.push((self.read - 1, end, old));
        }
        *steps += u64::from(self.graph.adjacency.degree(a)) / 4;
        let closes = |link: &&Incidence| link.to == b && trail.is_open(Literal::of(link.edge));
        let closing = self.graph.adjacency.of(a).iter().find(closes)?;
        (vertices < self.paths.len()).then_some(closing.edge)
    }

    /// The cycle that the edge closes: each vertex, and the edge by which it is reached.
    fn cycle(&self, closing: u32, is_chosen: impl Fn(u32) -> bool) -> Vec<Incidence> {
        let [first, last] = self.graph.ends[closing as usize];
        let onward = |from: &Incidence| {
            let mut links = self.graph.adjacency.of(from.to).iter().copied();
            links.find(|link| from.to != last && link.edge != from.edge && is_chosen(link.edge))
        };
        std::iter::successors(Some(Incidence { to: first, edge: closing }), onward).collect()
    }
}

impl Theory for Subtours {
    /// It stops at each implication, so that the degree rules have always had their say.
    fn propagate(&mut self, trail: &mut Trail, steps: &mut u64) -> Result<(), Conflict> {
        while let Some(&literal) = trail.literals().get(self.read as usize) {
            self.read += 1;
            *steps += 3;
            let closing =
                literal.is_positive().then(|| self.extend(literal.variable(), trail, steps));
            if let Some(edge) = closing.flatten() {
                return trail.imply(!Literal::of(edge), 0);
            }
        }
        Ok(())
    }

    /// No edge leaves the path, unless at an end, which the closing edge would fill.
    fn explain(
        &mut self,
        implied: Literal,
        _note: u32,
        trail: &Trail,
        before: u32,
        antecedents: &mut Vec<Literal>,
    ) -> u64 {
        let cycle =
            self.cycle(implied.variable(), |edge| trail.was_true(Literal::of(edge), before));
        cycle.iter().for_each(|link| self.is_on_path[link.to as usize] = true);
        for (place, link) in cycle.iter().enumerate() {
            let links = self.graph.adjacency.of(link.to).iter();
            let leaving = links.filter(|link| !self.is_on_path[link.to as usize]);
            let leaving = leaving.map(|link| Literal::of(link.edge));
            if leaving.clone().all(|edge| trail.was_true(!edge, before)) {
                antecedents.extend(leaving);
            } else {
                antecedents.push(!Literal::of(cycle[place.max(1)].edge));
            }
        }
        cycle.iter().for_each(|link| self.is_on_path[link.to as usize] = false);
        cycle.iter().map(|link| 4 * u64::from(self.graph.adjacency.degree(link.to))).sum()
    }

    fn backtrack(&mut self, length: u32) {
        self.read = self.read.min(length);
        while let Some((_, vertex, old)) = self.changes.pop_if(|change| change.0 >= length) {
            self.paths[vertex as usize] = old;
        }
    }
}
