use std::time::Duration;

use fearless_simd::Level;

use super::{BeliefPropagation, Lagrangian};
use crate::solve::engine::{Candidate, Part, Random, Score, Worker};
use crate::solve::problem::Monitor;
use crate::solve::spanning::first_tree;
use crate::solve::spanning::test_parts::{assert_valid, random_part};

/// Returns the Lagrangian bound, and the best tree of belief propagation.
fn bound_and_tree(part: &Part, level: Level) -> (u64, Candidate) {
    let monitor = Monitor::default();
    let meter = || monitor.start_clock(Duration::MAX).meter(2000 * part.ends.len() as u64);
    let mut best = first_tree(part, &mut meter()).unwrap();
    let mut lagrangian = Lagrangian::new(part, &mut meter()).unwrap();
    let mut beliefs = BeliefPropagation::new(part, Random::new(0), &mut meter()).unwrap();
    (lagrangian.level, beliefs.level) = (level, level);
    lagrangian.work(&best, Score::default(), &mut meter());
    let mut meter = meter();
    while let Some(tree) = beliefs.work(&best, Score::default(), &mut meter) {
        assert_valid(part, &tree);
        best = tree;
    }
    (lagrangian.bound().cost, best)
}

#[test]
fn the_bound_and_the_tree_are_near_each_other_on_random_graphs() {
    for seed in 0..4 {
        let mut part = random_part(1000, seed % 2 == 1, &mut Random::new(seed));
        // The bound ignores required edges, and a forbidden site may leave no tree.
        part.required.clear();
        part.nodes.iter_mut().for_each(|node| node.price = node.price.or(Some(9)));
        let (bound, Candidate { score, .. }) = bound_and_tree(&part, Level::new());
        let is_near = (bound..=bound + bound / 12).contains(&score.cost);
        assert!(is_near, "seed {seed}: a bound of {bound} for {score:?}");
    }
}

#[test]
fn the_processor_does_not_change_the_result() {
    let part = random_part(300, true, &mut Random::new(4));
    let [plain, widest] = [Level::baseline(), Level::new()].map(|at| bound_and_tree(&part, at));
    assert_eq!((plain.0, plain.1.edges), (widest.0, widest.1.edges));
}
