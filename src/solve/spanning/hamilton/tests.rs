//! Holds each method to a plain search of all paths, on seeded small graphs.

use std::time::Duration;

use super::closure::Closure;
use super::{METHODS, Outcome};
use crate::graph::{Adjacency, Components, Graph};
use crate::solve::engine::Random;
use crate::solve::problem::Monitor;

fn random_graph(random: &mut Random) -> Closure {
    let count = 3 + random.below(10);
    let ends = (0..count + random.below(3 * count))
        .map(|_| [(); 2].map(|()| random.below(count) as u32))
        .collect();
    let ends = Graph::new(count, ends).raw_ends().to_vec();
    let required = (0..ends.len() as u32).filter(|_| random.below(12) == 0).collect();
    Closure { adjacency: Adjacency::new(count, &ends), ends, required }
}

fn has_cycle(graph: &Closure, end: u32, visited: u32, edges: u64) -> bool {
    let is_whole = visited.count_ones() as usize == graph.vertices().len();
    graph.adjacency.of(end).iter().any(|link| {
        let edges = edges | 1 << link.edge;
        match visited >> link.to & 1 {
            0 => has_cycle(graph, link.to, visited | 1 << link.to, edges),
            _ => is_whole && link.to == 0 && graph.required.iter().all(|&e| edges >> e & 1 == 1),
        }
    })
}

#[test]
fn each_method_finds_a_cycle_exactly_when_there_is_one() {
    let monitor = Monitor::default();
    let (mut cycles, mut refutations) = (0, 0);
    for (seed, method) in (0..6000).zip(METHODS.iter().cycle()) {
        let [graph, copy] = [(); 2].map(|()| random_graph(&mut Random::new(seed)));
        let mut meter = monitor.start_clock(Duration::MAX).meter(1 << 30);
        match method(copy, 64 << 20).resume(&mut meter) {
            Outcome::Cycle(edges) => {
                let count = graph.vertices().len();
                let cycle = Adjacency::of_edges(count, &graph.ends, edges.iter().copied());
                let ends = edges.iter().map(|&edge| graph.ends[edge as usize]);
                assert_eq!(Components::of(count, ends).count, 1, "seed {seed}");
                assert!(graph.vertices().all(|vertex| cycle.degree(vertex) == 2), "seed {seed}");
                assert!(graph.required.iter().all(|edge| edges.contains(edge)), "seed {seed}");
                cycles += 1;
            }
            Outcome::NoCycle => {
                assert!(!has_cycle(&graph, 0, 1, 0), "seed {seed}");
                refutations += 1;
            }
            Outcome::GaveUp | Outcome::Paused => panic!("seed {seed} has no answer"),
        }
    }
    assert!(cycles > 1000 && refutations > 200, "{cycles} cycles, {refutations} refutations");
}
