//! Two clause learners that trade what they learn must end where one does alone. The networks are
//! meshes, since those that brute force can try are solved with hardly a conflict.

use std::time::Duration;

use crate::graph::{Graph, Id, Network};
use crate::solve::engine::{Candidate, Criterion, Meter, Random, Score, Worker};
use crate::solve::light_tree::{self, CoreGuided, Instance, LpGuided};
use crate::solve::problem::{Model, Monitor, Settings, UNLIMITED};

const TURN: u64 = 5000;

/// A grid with a few links missing, lit from its first site.
fn mesh(random: &mut Random) -> (Network, Settings) {
    let (width, count) = (5, 22 + random.below(4) as u32);
    let across = (1..count).filter(|site| site % width > 0).map(|site| [site - 1, site]);
    let down = (width..count).filter(|site| site % width == 0 || random.below(8) > 0);
    let graph =
        Graph::new(count as usize, across.chain(down.map(|site| [site - width, site])).collect());
    let lengths = graph.edges().map(|_| Some(10.0 + random.below(20) as f64)).collect();
    let mut settings = Settings::default();
    settings.planning.source = Some(Id::Number(random.below(20) as i64));
    settings.planning.max_reach = Some(100.0 + random.below(60) as f64);
    (Network::numbered(graph).with_lengths(lengths), settings)
}

/// Returns the best score, and how many times lemmas were traded.
fn solve_together(
    instance: &Instance<'_>,
    mut best: Candidate,
    random: Random,
    meter: &mut Meter<'_>,
) -> (Score, usize) {
    let (mut plain, mut guided) = (CoreGuided::new(instance), LpGuided::new(instance, random));
    let mut learners: [&mut dyn Worker; 2] = [&mut plain, &mut guided];
    let mut turns = 0;
    while learners.iter().all(|learner| learner.bound() < best.score) {
        let [working, waiting] = &mut learners;
        let found = meter.lend(TURN, |meter| working.work(&best, Score::default(), meter));
        best = found.unwrap_or(best);
        // The guided learner has none until it has solved its LP, and the other waits for that.
        if let Some(lemmas) = working.take_lemmas() {
            waiting.adopt(&lemmas);
            learners.reverse();
            turns += 1;
        }
    }
    (best.score, turns)
}

#[test]
fn learners_that_trade_lemmas_find_the_least_cost_and_the_least_reach() {
    let mut long_runs = 0;
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let (network, settings) = mesh(&mut random);
        let (model, monitor) = (Model::new(&network, &settings).unwrap(), Monitor::default());
        let meter = &mut monitor.start_clock(Duration::MAX).meter(u64::MAX);
        let (parts, demands) = light_tree::split(&model, None, meter).unwrap();
        let (part, demand) = (&parts[0], &demands[0]);
        let mut criterion = Criterion::Cost;
        let mut edges = Vec::new();
        for _ in 0..2 {
            let Ok(instance) = Instance::new(part, demand, UNLIMITED, criterion, meter) else {
                break;
            };
            let start = instance.tree_near(&edges, meter).unwrap();
            let alone = CoreGuided::new(&instance).work(&start, Score::default(), meter);
            let alone = alone.unwrap_or(start.clone());
            let (together, turns) =
                solve_together(&instance, start, Random::new(random.bits()), meter);
            assert_eq!(together, alone.score, "seed {seed}, {criterion:?}");
            long_runs += usize::from(turns > 20);
            (criterion, edges) = (Criterion::Reach { budget: alone.score.cost }, alone.edges);
        }
    }
    assert!(long_runs >= 4, "only {long_runs} runs were long");
}
