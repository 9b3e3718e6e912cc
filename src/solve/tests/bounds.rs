//! The counting bound, the capacity cut and the rules against detours, each by itself against brute
//! force.

use std::time::Duration;

use super::brute_force::allowed_trees;
use super::cases::{self, Mix};
use super::optical_cases::with_optics;
use crate::graph::Network;
use crate::solve::engine::{Candidate, Criterion, Meter, Score, Worker};
use crate::solve::light_tree::{self, CoreGuided, Instance};
use crate::solve::problem::{Model, Monitor, Resource, Settings, UNLIMITED};
use crate::solve::spanning;

/// Visits each case that has one part and a tree, with all its allowed trees.
fn for_each_case(
    seeds: std::ops::Range<u64>,
    mut visit: impl FnMut(&Instance<'_>, Vec<Vec<u32>>, &mut Meter<'_>),
) {
    for seed in seeds {
        let plain = cases::case(seed, 5..=10, Mix::LightTrees);
        let (network, settings): (Network, Settings) =
            if seed % 2 == 0 { plain } else { with_optics(plain) };
        let Ok(model) = Model::new(&network, &settings) else { continue };
        let monitor = Monitor::default();
        let meter = &mut monitor.start_clock(Duration::MAX).meter(u64::MAX);
        let lengths = model.whole_lengths(f64::INFINITY).of_links;
        let (parts, demands) = light_tree::split(&model, Some(&lengths), meter).unwrap();
        let ([part], [demand]) = (&parts[..], &demands[..]) else { continue };
        let Ok(instance) = Instance::new(part, demand, UNLIMITED, Criterion::Cost, meter) else {
            continue;
        };
        let plans = allowed_trees(&network, &settings);
        let trees =
            Vec::from_iter(plans.iter().map(|plan| part.edges_among(&network.marks(&plan.links))));
        if !trees.is_empty() {
            visit(&instance, trees, meter);
        }
    }
}

#[test]
fn no_spanning_tree_costs_less_than_the_counting_bound_and_many_cost_just_that() {
    let mut tight = 0;
    for seed in 104_000..108_000 {
        let (network, settings) =
            cases::case(seed, 5..=12, [Mix::Plain, Mix::Planning][seed as usize % 2]);
        let Ok(model) = Model::new(&network, &settings) else { continue };
        let monitor = Monitor::default();
        let meter = &mut monitor.start_clock(Duration::MAX).meter(u64::MAX);
        let Ok(reduction) = spanning::reduce(&model, None, meter) else { continue };
        let counted: u64 =
            reduction.parts.iter().map(|part| spanning::counting_bound(part).cost).sum();
        let costs = allowed_trees(&network, &settings).into_iter().map(|plan| plan.cost);
        let Some(least) = costs.min() else { continue };
        assert!(reduction.paid + counted <= least, "seed {seed}");
        tight += usize::from(counted > 0 && reduction.paid + counted == least);
    }
    assert!(tight > 100, "only {tight} were tight");
}

#[test]
fn every_allowed_tree_meets_the_capacity_cut_of_each_resource_and_some_only_just() {
    let (mut checked, mut tight) = ([0; Resource::ALL.len()], 0);
    for_each_case(90_000..96_000, |instance, trees, _| {
        for (resource, violation) in
            trees.iter().flat_map(|tree| instance.capacity_violations(tree))
        {
            assert!(violation <= 0.0, "{resource:?} is {violation} past its capacity");
            checked[resource as usize] += 1;
            tight += usize::from(violation == 0.0);
        }
    });
    assert!(checked.iter().all(|&trees| trees > 1000) && tight > 100, "{checked:?}, {tight} tight");
}

#[test]
fn a_cheapest_tree_is_left_when_detours_are_ruled_out() {
    let mut solved = 0;
    for_each_case(96_000..104_000, |instance, trees, meter| {
        let least = trees.into_iter().map(|tree| instance.candidate(tree).score).min();
        let none = Candidate { edges: Vec::new(), score: Score::ONE_VIOLATION };
        let found = CoreGuided::new(instance).ruling_out_detours_at_once().work(
            &none,
            Score::default(),
            meter,
        );
        assert_eq!(found.map(|tree| tree.score), least);
        solved += 1;
    });
    assert!(solved > 2000, "only {solved} were solved");
}

#[test]
fn a_shortest_tree_and_one_of_least_reach_are_left_when_detours_are_ruled_out() {
    let mut improved = [0; 2];
    for_each_case(108_000..116_000, |by_cost, trees, meter| {
        let (part, demand) = (by_cost.part, by_cost.demand);
        let cost = |tree: &Vec<u32>| demand.vertex_scores(part, tree).cost;
        let budget = trees.iter().map(cost).min().unwrap();
        let cheapest = Vec::from_iter(trees.iter().filter(|tree| cost(tree) == budget));
        let reach = cheapest.iter().map(|tree| demand.reach_of(part, tree)).max().unwrap();
        let criteria = [Criterion::Length { budget }, Criterion::Reach { budget }];
        for (criterion, improved) in criteria.into_iter().zip(&mut improved) {
            let instance = Instance::new(part, demand, reach, criterion, meter).ok().unwrap();
            let candidates = cheapest.iter().map(|tree| instance.candidate(tree.to_vec()));
            let worst = candidates.clone().max_by_key(|tree| tree.score).unwrap();
            let mut learner = CoreGuided::new(&instance).ruling_out_detours_at_once();
            let found = learner.work(&worst, Score::default(), meter);
            *improved += usize::from(found.is_some());
            assert_eq!(Some(found.unwrap_or(worst).score), candidates.map(|tree| tree.score).min());
        }
    });
    assert!(improved.iter().all(|&cases| cases > 300), "only {improved:?} were improved");
}
