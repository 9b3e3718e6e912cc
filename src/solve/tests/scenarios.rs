//! Plans of many trees, against every set of sites and every tree of every case.

use super::brute_force::{Plan, number};
use super::cases;
use super::restoration::Truth;
use crate::graph::{Graph, Link, Network, Vertex};
use crate::solve;
use crate::solve::problem::{
    Algorithm, ClaimedScenario, ClaimedTree, Monitor, Outages, Planning, Scenarios, Settings,
    Solution, SolveError,
};

fn price(planning: &Planning, site: usize) -> u64 {
    let listed = planning.costs.iter().find(|(id, _)| number(id) == site).map_or(1, |of| of.1);
    if planning.installed.iter().any(|id| number(id) == site) { 0 } else { listed.into() }
}

/// Every set of sites, as bits, with which each case has a tree.
fn sufficient_sets(truths: &[Truth<'_>], sites: usize) -> Vec<u32> {
    let bits = |tree: &Plan| (0..sites).map(|site| u32::from(tree.branches[site]) << site).sum();
    let mut sets: Vec<u32> = (0..1 << sites).collect();
    for trees in truths.iter().flat_map(Truth::cases) {
        let needs: std::collections::BTreeSet<u32> = trees.iter().map(bits).collect();
        sets.retain(|set| needs.iter().any(|need| need & !set == 0));
    }
    sets
}

fn cost_of(planning: &Planning, set: u32) -> u64 {
    (0..32).filter(|site| set >> site & 1 == 1).map(|site| price(planning, site)).sum()
}

/// The sufficient sets, each with its cost.
pub fn plans(network: &Network, settings: &Settings) -> Vec<(u32, u64)> {
    let sets = sufficient_sets(&Truth::of_all(network, settings), network.graph().vertex_count());
    sets.into_iter().map(|set| (set, cost_of(&settings.planning, set))).collect()
}

/// Returns the solution, once nothing false has been found in it.
pub fn judged(network: &Network, settings: &Settings) -> Result<Solution, SolveError> {
    solve::validate(network, settings)?;
    let (truths, sites) = (Truth::of_all(network, settings), network.graph().vertex_count());
    let sets = sufficient_sets(&truths, sites);
    let cost = |set: u32| cost_of(&settings.planning, set);
    println!("seed {}", settings.seed);
    let outcome = solve::solve(network, settings, &Monitor::default());
    match &outcome {
        Ok(found) => {
            assert_eq!(found.scenarios.len(), truths.len());
            truths
                .iter()
                .zip(&found.scenarios)
                .for_each(|(truth, of)| truth.assert_allows(of, &found.failures));
            let bits = |sites: &[Vertex]| sites.iter().map(|v| 1 << v.0).sum::<u32>();
            let trees = found.scenarios.iter().flat_map(|scenario| &scenario.trees);
            let used = trees.fold(0, |used, tree| used | bits(&tree.branch_vertices));
            assert_eq!((bits(&found.branch_vertices), found.cost), (used, cost(used)));
            assert_eq!(&Solution::from_record(network, found.to_record()).unwrap(), found);
            assert_eq!(found.tree, found.scenarios[0].trees[0].tree);
            assert!(sets.iter().all(|&set| found.lower_bound <= cost(set)));
            assert!(sets.iter().all(|&set| bits(&found.obligatory) & !set == 0));
        }
        Err(SolveError::Infeasible(_)) => assert_eq!(sets, [0; 0]),
        Err(error) => assert!(matches!(error, SolveError::NoTreeFound(_)), "{error}"),
    }
    outcome
}

#[test]
fn auto_agrees_with_brute_force() {
    let (mut bought, mut infeasible) = (0, 0);
    for seed in 40_000..43_000 {
        let (network, mut settings) = cases::with_scenarios(seed, 2..=9);
        settings.threads = 1 + seed as usize % 3;
        match judged(&network, &settings) {
            Ok(found) => {
                assert!(found.is_optimal());
                bought += usize::from(found.cost > 0);
            }
            Err(SolveError::Infeasible(_)) => infeasible += 1,
            Err(error) => assert!(matches!(error, SolveError::InvalidOption(_)), "{error}"),
        }
    }
    assert!(bought > 400 && infeasible > 200, "{bought} bought, {infeasible} infeasible");
}

#[test]
fn auto_agrees_on_parallel_links_and_every_kind_of_failure() {
    let [mut bought, mut infeasible, mut restored, mut unanswered, mut on_twins] = [0; 5];
    for seed in 50_000..56_000 {
        let (network, mut settings) = cases::with_failures(seed, 2..=7);
        settings.threads = 1 + seed as usize % 3;
        match judged(&network, &settings) {
            Ok(found) => {
                assert!(found.is_optimal());
                let outages = || found.scenarios.iter().flat_map(|scenario| &scenario.outages);
                bought += usize::from(found.cost > 0);
                restored += usize::from(outages().any(|outage| outage.tree > Some(0)));
                unanswered += usize::from(outages().any(|outage| outage.tree.is_none()));
                on_twins +=
                    usize::from(found.warnings.iter().any(|of| of.code == "twins_fail_apart"));
            }
            Err(SolveError::Infeasible(_)) => infeasible += 1,
            Err(error) => assert!(matches!(error, SolveError::InvalidOption(_)), "{error}"),
        }
    }
    let counts = [bought, infeasible, restored, on_twins];
    assert!(counts.iter().all(|&count| count > 400) && unanswered > 10, "{counts:?} {unanswered}");
}

#[test]
fn a_run_that_is_cut_short_claims_nothing_false() {
    let mut open = 0;
    for seed in 43_000..44_500 {
        let (network, mut settings) = match seed % 2 {
            0 => cases::with_scenarios(seed, 7..=9),
            _ => cases::with_failures(seed, 6..=7),
        };
        settings.work_limit = Some(1 << (seed % 19));
        settings.algorithm =
            [Algorithm::Auto, Algorithm::Search, Algorithm::Auto][seed as usize % 3];
        open += usize::from(judged(&network, &settings).is_ok_and(|found| !found.is_optimal()));
    }
    assert!(open > 100, "only {open} were cut short");
}

/// These are too large for brute force, and large enough to need several cores.
#[test]
fn no_plan_of_a_short_run_beats_the_proof() {
    let mut compared = 0;
    for seed in 0..400 {
        let case = if seed < 200 { cases::with_scenarios } else { cases::with_failures };
        let (network, mut settings) = case(seed, 16..=30);
        let Ok(proved) = solve::solve(&network, &settings, &Monitor::default()) else { continue };
        (settings.seed, settings.work_limit) = (!seed, Some(3_000_000));
        let other = solve::solve(&network, &settings, &Monitor::default()).unwrap();
        assert!(proved.is_optimal(), "seed {seed}");
        assert!((other.lower_bound..=other.cost).contains(&proved.cost), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 60, "only {compared} had a plan");
}

/// Each tree is its links, the sites that it omits, and the failures that it answers.
type Claim<'a> = (&'a [u32], &'a [u32], &'a [usize]);

/// The checker's account of the failures stays unexamined, as it would if a solver asked nothing.
fn check(
    network: &Network,
    planning: Planning,
    trees: &[Claim<'_>],
    unanswered: &[usize],
) -> String {
    let scenarios = Scenarios::new(network, &Settings { planning, ..Settings::default() }).unwrap();
    let tree = |(links, omits, answers): &Claim<'_>| ClaimedTree {
        links: links.iter().copied().map(Link).collect(),
        omits: omits.iter().copied().map(Vertex).collect(),
        answers: answers.to_vec(),
    };
    let claim = ClaimedScenario {
        trees: trees.iter().map(tree).collect(),
        unanswered: unanswered.to_vec(),
    };
    let outages = Outages::new(&scenarios.models[0], &scenarios.failures);
    scenarios
        .check(vec![(claim, &outages)])
        .map_or_else(|fault| fault.to_string(), |_| "passed".into())
}

#[test]
fn the_checker_takes_no_word_of_the_solver() {
    let triangle = Network::numbered(Graph::new(3, vec![[0, 1], [0, 2], [1, 2]]));
    let cuts = Planning { survive_cuts: true, source: Some(0.into()), ..Planning::default() };
    let requiring = |id: i64| Planning { required_links: vec![id.into()], ..cuts.clone() };
    let whole: [Claim<'_>; 3] = [(&[0, 1], &[], &[2]), (&[0, 2], &[], &[1]), (&[1, 2], &[], &[0])];
    let gives_up_a_site = [whole[0], whole[1], (&[1], &[1], &[0])];
    for (planning, trees, unanswered, verdict) in [
        (cuts.clone(), &whole[..], &[][..], "passed"),
        (requiring(1), &whole, &[], "passed"),
        (cuts.clone(), &whole[..2], &[], "not every failure"),
        (cuts.clone(), &whole[..2], &[0], "every site has a path"),
        (cuts.clone(), &[whole[0], (&[0, 2], &[], &[0, 1])], &[], "does not light"),
        (cuts.clone(), &gives_up_a_site, &[], "does not light"),
        (requiring(3), &whole, &[], "normal tree lacks"),
        (
            requiring(1),
            &[(&[0, 1], &[], &[]), (&[0, 2], &[], &[1]), (&[1, 2], &[], &[0, 2])],
            &[],
            "is required",
        ),
    ] {
        let found = check(&triangle, planning, trees, unanswered);
        assert!(found.contains(verdict), "{found}, and not {verdict}");
    }
}
