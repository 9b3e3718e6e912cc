use std::time::Duration;

use super::{LeafWalker, first_tree};
use crate::solve::engine::{Random, Score, Worker};
use crate::solve::problem::Monitor;
use crate::solve::spanning::test_parts::{assert_valid, random_part};

/// The portfolio gives it only parts that are too large for brute force.
#[test]
fn walking_leaves_finds_valid_and_better_trees_under_planning_options() {
    let (monitor, mut improved) = (Monitor::default(), 0);
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let part = random_part(2 + random.below(150), seed % 2 == 1, &mut random);
        let meter = || monitor.start_clock(Duration::MAX).meter(30_000);
        let first = first_tree(&part, &mut meter()).unwrap();
        let mut walker = LeafWalker::new(&part, &first, random, &mut meter()).unwrap();
        let mut best = first.clone();
        for _ in 0..10 {
            best = walker.work(&best, Score::default(), &mut meter()).unwrap_or(best);
            assert_valid(&part, &best);
        }
        improved += usize::from(best.score < first.score);
    }
    assert!(improved > 120, "only {improved} were improved");
}
