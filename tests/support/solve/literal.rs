//! The published heuristics, written to be read beside their definitions and not to be fast.

use std::cmp::Reverse;

use mbv_solver::graph::{Edge, Graph};
use mbv_solver::solve::Algorithm;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

struct Forest {
    ends: Vec<[usize; 2]>,
    degrees: Vec<usize>,
    components: Vec<usize>,
    in_tree: Vec<bool>,
}

impl Forest {
    fn new(graph: &Graph) -> Self {
        Self {
            ends: graph.edges().map(|edge| graph.ends(edge).map(|end| end.index())).collect(),
            degrees: vec![0; graph.vertex_count()],
            components: (0..graph.vertex_count()).collect(),
            in_tree: vec![false; graph.edge_count()],
        }
    }

    fn join(&mut self, edge: usize) -> bool {
        let [a, b] = self.ends[edge].map(|end| self.components[end]);
        if a != b {
            self.components.iter_mut().for_each(|c| *c = if *c == a { b } else { *c });
            self.set(edge, true);
        }
        a != b
    }

    fn set(&mut self, edge: usize, present: bool) {
        self.in_tree[edge] = present;
        for end in self.ends[edge] {
            self.degrees[end] = if present { self.degrees[end] + 1 } else { self.degrees[end] - 1 };
        }
    }

    fn edges(&self) -> Vec<Edge> {
        (0..self.ends.len())
            .filter(|&edge| self.in_tree[edge])
            .map(|edge| Edge(edge as u32))
            .collect()
    }

    fn branch_count(&self) -> usize {
        self.degrees.iter().filter(|&&degree| degree > 2).count()
    }

    /// (α, σ), with `extra` added to both ends' degrees.
    fn score(&self, edge: usize, extra: usize) -> (usize, usize) {
        let [a, b] = self.ends[edge].map(|end| self.degrees[end] + extra);
        (usize::from(a > 2) + usize::from(b > 2), a + b - 2)
    }

    fn side_of(&self, start: usize, incident: &[Vec<usize>]) -> Vec<bool> {
        let (mut reached, mut stack) = (vec![false; self.degrees.len()], vec![start]);
        while let Some(vertex) = stack.pop() {
            reached[vertex] = true;
            let edges = incident[vertex].iter().filter(|&&edge| self.in_tree[edge]);
            stack.extend(edges.flat_map(|&edge| self.ends[edge]).filter(|&end| !reached[end]));
        }
        reached
    }

    fn incident(&self) -> Vec<Vec<usize>> {
        let mut incident = vec![Vec::new(); self.degrees.len()];
        for (edge, ends) in self.ends.iter().enumerate() {
            ends.iter().for_each(|&end| incident[end].push(edge));
        }
        incident
    }
}

/// EWS, NCH or MIX, on a connected graph.
pub fn constructive(graph: &Graph, algorithm: Algorithm) -> Vec<Edge> {
    let mut forest = Forest::new(graph);
    let incident = forest.incident();
    let mut unused: Vec<usize> = (0..graph.edge_count()).collect();
    let mut missing = graph.vertex_count() - 1;
    while missing > 0 {
        let key = |edge: usize| {
            let [a, b] = forest.ends[edge].map(|end| forest.degrees[end]);
            let ends_with = |degree| usize::from(a == degree) + usize::from(b == degree);
            match algorithm {
                Algorithm::Ews => (1 + a + b, 0, Reverse(a.max(b))),
                Algorithm::Nch => (ends_with(2), ends_with(1), Reverse(0)),
                _ => (1 + a + b, ends_with(1), Reverse(a.max(b))),
            }
        };
        let edge = unused.remove((0..unused.len()).min_by_key(|&i| key(unused[i])).unwrap());
        if !forest.join(edge) {
            continue;
        }
        missing -= 1;
        for vertex in forest.ends[edge].into_iter().rev() {
            let degree = forest.degrees[vertex];
            if degree == 3 || (degree > 3 && algorithm == Algorithm::Nch) {
                for &other in &incident[vertex] {
                    let [u, v] = forest.ends[other];
                    if forest.degrees[u + v - vertex] != 2 && forest.join(other) {
                        unused.retain(|&edge| edge != other);
                        missing -= 1;
                    }
                }
            }
        }
    }
    forest.edges()
}

pub fn ir(graph: &Graph, seed: u64) -> Vec<Edge> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut weighted: Vec<_> =
        (0..graph.edge_count()).map(|edge| (random.next_u64(), edge)).collect();
    weighted.sort_unstable();
    refine(graph, weighted.into_iter().map(|(_, edge)| edge))
}

/// Steps 2 to 5 of IR, from the tree that Kruskal's method makes of the edges in this order.
pub fn refine(graph: &Graph, order: impl Iterator<Item = usize>) -> Vec<Edge> {
    let mut tree = Forest::new(graph);
    for edge in order {
        tree.join(edge);
    }
    let (incident, all) = (tree.incident(), 0..graph.edge_count());
    let mut best = (tree.branch_count(), tree.edges());
    'swapped: loop {
        let mut cuts: Vec<_> =
            all.clone().filter(|&e| tree.in_tree[e] && tree.score(e, 0).0 > 0).collect();
        cuts.sort_by_key(|&edge| Reverse(tree.score(edge, 0)));
        for cut in cuts {
            let before = tree.score(cut, 0);
            tree.set(cut, false);
            let side = tree.side_of(tree.ends[cut][0], &incident);
            let across =
                all.clone().filter(|&e| e != cut && side[tree.ends[e][0]] != side[tree.ends[e][1]]);
            let better =
                across.min_by_key(|&e| tree.score(e, 1)).filter(|&e| tree.score(e, 1) < before);
            tree.set(better.unwrap_or(cut), true);
            if better.is_some() {
                if tree.branch_count() < best.0 {
                    best = (tree.branch_count(), tree.edges());
                }
                continue 'swapped;
            }
        }
        return best.1;
    }
}
