//! Seeded parts for the tests of single workers.

use crate::graph::{Adjacency, Components, Graph};
use crate::solve::engine::{Candidate, Node, Part, Random};

/// A random tree with half as many edges again. With `has_options` it has assorted caps and prices,
/// forbidden sites and required edges.
pub fn random_part(count: usize, has_options: bool, random: &mut Random) -> Part {
    let mut ends = Vec::from_iter((1..count).map(|v| [v as u32, random.below(v) as u32]));
    ends.extend((0..count / 2).map(|_| [(); 2].map(|()| random.below(count) as u32)));
    let ends = Graph::new(count, ends).raw_ends().to_vec();
    let adjacency = Adjacency::new(count, &ends);
    let node = |_| match has_options {
        true => Node {
            cap: random.pick(&[1, 2, 2, 2, 3, 4]),
            price: (random.below(50) > 0).then(|| random.pick(&[1, 2, 2, 5])),
        },
        false => Node { cap: 2, price: Some(1) },
    };
    let nodes = (0..count).map(node).collect();
    // Edges to lower vertices, one from each, close no cycle.
    let firsts = (1..count as u32).step_by(20).filter(|_| has_options);
    let required = firsts.filter_map(|v| adjacency.of(v).iter().find(|link| link.to < v));
    let required = required.map(|link| link.edge).collect();
    let origins = (0..ends.len() as u32).collect();
    Part { nodes, ends, adjacency, required, lengths: Vec::new(), origins }
}

pub fn assert_valid(part: &Part, tree: &Candidate) {
    let ends = tree.edges.iter().map(|&edge| part.ends[edge as usize]);
    assert_eq!(Components::of(part.nodes.len(), ends).count, 1);
    assert_eq!(tree.edges.len() + 1, part.nodes.len());
    assert!(part.required.iter().all(|edge| tree.edges.contains(edge)));
    assert_eq!(tree.score, part.candidate(tree.edges.clone()).score);
}
