//! Plans of many trees, against every set of sites and every tree of every case.

use super::brute_force::{Plan, allowed_trees, number};
use super::cases;
use crate::graph::{Edge, Network};
use crate::solve;
use crate::solve::problem::{
    Algorithm, ClaimedScenario, Monitor, Planning, Scenario, ScenarioTrees, Scenarios, Settings,
    Solution, SolveError,
};

/// One scenario's allowed trees on a normal day, and what each cut leaves.
struct Truth {
    normal: Vec<Plan>,
    /// Each link has the trees that do without it, or else the sets of sites that may be called
    /// dark.
    cuts: Vec<Result<Vec<Plan>, Vec<Vec<usize>>>>,
}

impl Truth {
    fn of_all(network: &Network, settings: &Settings) -> Vec<Self> {
        let job = &settings.planning;
        let of_one = |own: Scenario| {
            let planning = Planning {
                source: own.source.or(job.source.clone()),
                destinations: own.destinations.or(job.destinations.clone()),
                max_reach: own.max_reach.or(job.max_reach),
                max_hops: own.max_hops.or(job.max_hops),
                required_edges: own.required_edges.unwrap_or(job.required_edges.clone()),
                excluded_edges: own.excluded_edges.unwrap_or(job.excluded_edges.clone()),
                ..job.clone()
            };
            Self::of(network, Settings { planning, ..*settings })
        };
        job.scenarios.clone().unwrap_or(vec![Scenario::default()]).into_iter().map(of_one).collect()
    }

    fn of(network: &Network, settings: Settings) -> Self {
        let normal = allowed_trees(network, &settings);
        let after = |cut: Edge| {
            let (mut settings, link) = (settings.clone(), cases::ids(network, cut));
            let planning = &mut settings.planning;
            let was_usable = !planning.excluded_edges.contains(&link);
            planning.excluded_edges.push(link.clone());
            let dark = dark_sites(network, planning, cut);
            if was_usable && !dark.is_empty() {
                return Err(dark);
            }
            Ok(match planning.required_edges.extract_if(.., |other| *other == link).count() {
                0 => normal.iter().filter(|tree| !tree.edges.contains(&cut)).cloned().collect(),
                _ => allowed_trees(network, &settings),
            })
        };
        let cuts = network.graph().edges().filter(|_| settings.planning.survive_cuts);
        Self { cuts: cuts.map(after).collect(), normal }
    }

    fn cases(&self) -> impl Iterator<Item = &Vec<Plan>> {
        self.cuts.iter().flatten().chain([&self.normal])
    }

    fn assert_allows(&self, found: &ScenarioTrees) {
        let mut listed: Vec<Edge> = found.unprotected.iter().map(|cut| cut.link).collect();
        for cut in &found.unprotected {
            let sites = cut.sites.iter().map(|site| site.index()).collect();
            assert!(self.cuts[cut.link.index()].as_ref().is_err_and(|dark| dark.contains(&sites)));
        }
        for (number, covering) in found.trees.iter().enumerate() {
            let cuts = covering.covers.iter().map(|cut| self.cuts[cut.index()].as_ref().unwrap());
            assert!(number == 0 || !covering.covers.is_empty());
            for allowed in cuts.chain((number == 0).then_some(&self.normal)) {
                let tree = allowed.iter().find(|tree| tree.edges == covering.tree.edges()).unwrap();
                let reach = covering.paths.as_ref().and_then(|paths| paths.reach);
                assert_eq!(reach.unwrap_or(0.0), tree.reach);
                let forks = covering.branch_vertices.iter().map(|fork| fork.index());
                assert!(forks.eq((0..tree.branches.len()).filter(|&site| tree.branches[site])));
            }
            listed.extend(&covering.covers);
        }
        listed.sort_unstable();
        assert!(listed.iter().map(|link| link.index()).eq(0..self.cuts.len()));
    }
}

/// Without a source, either side of an even split may be named.
fn dark_sites(network: &Network, planning: &Planning, cut: Edge) -> Vec<Vec<usize>> {
    let wanted = |site: &usize| {
        planning.destinations.as_ref().is_none_or(|all| all.iter().any(|id| number(id) == *site))
    };
    let sites = |start: usize, are_reached: bool| -> Vec<usize> {
        let mut is_reached = vec![false; network.graph().vertex_count()];
        walk(network, planning, &mut vec![start], 0.0, &mut is_reached);
        (0..is_reached.len()).filter(|&at| is_reached[at] == are_reached).filter(wanted).collect()
    };
    let mut sides = match &planning.source {
        Some(source) => vec![sites(number(source), false)],
        None => network.graph().ends(cut).map(|end| sites(end.index(), true)).into(),
    };
    let fewest = sides.iter().map(Vec::len).min().unwrap();
    let is_whole = sides.get(1) == Some(&sides[0]);
    sides.retain(|side| !is_whole && fewest > 0 && side.len() == fewest);
    sides
}

/// Follows every simple path that is within the limits.
fn walk(network: &Network, rules: &Planning, path: &mut Vec<usize>, far: f64, seen: &mut [bool]) {
    let here = path[path.len() - 1];
    if rules.max_reach.is_some_and(|most| far > most)
        || rules.max_hops.is_some_and(|most| path.len() > most as usize + 1)
    {
        return;
    }
    seen[here] = true;
    for edge in network.graph().edges() {
        let [u, v] = network.graph().ends(edge).map(|end| end.index());
        let is_open = !rules.excluded_edges.contains(&cases::ids(network, edge));
        if is_open && (u == here || v == here) && !path.contains(&(u + v - here)) {
            path.push(u + v - here);
            walk(network, rules, path, far + network.length(edge).unwrap(), seen);
            path.pop();
        }
    }
}

fn price(planning: &Planning, site: usize) -> u64 {
    let listed = planning.costs.iter().find(|(id, _)| number(id) == site).map_or(1, |of| of.1);
    if planning.installed.iter().any(|id| number(id) == site) { 0 } else { listed.into() }
}

/// Every set of sites, as bits, with which each case has a tree.
fn sufficient_sets(truths: &[Truth], sites: usize) -> Vec<u32> {
    let bits = |tree: &Plan| (0..sites).map(|site| u32::from(tree.branches[site]) << site).sum();
    let mut sets: Vec<u32> = (0..1 << sites).collect();
    for trees in truths.iter().flat_map(Truth::cases) {
        let needs: std::collections::BTreeSet<u32> = trees.iter().map(bits).collect();
        sets.retain(|set| needs.iter().any(|need| need & !set == 0));
    }
    sets
}

/// Returns the solution, once nothing false has been found in it.
fn judged(network: &Network, settings: &Settings) -> Result<Solution, SolveError> {
    solve::validate(network, settings)?;
    let (truths, sites) = (Truth::of_all(network, settings), network.graph().vertex_count());
    let sets = sufficient_sets(&truths, sites);
    let cost = |set: u32| -> u64 {
        (0..sites).filter(|site| set >> site & 1 == 1).map(|v| price(&settings.planning, v)).sum()
    };
    let outcome = solve::solve(network, settings, &Monitor::default());
    println!("seed {}", settings.seed);
    match &outcome {
        Ok(found) => {
            assert_eq!(found.scenarios.len(), truths.len());
            truths.iter().zip(&found.scenarios).for_each(|(truth, of)| truth.assert_allows(of));
            let bits = |sites: &[crate::graph::Vertex]| sites.iter().map(|v| 1 << v.0).sum::<u32>();
            let trees = found.scenarios.iter().flat_map(|scenario| &scenario.trees);
            let used = trees.fold(0, |used, tree| used | bits(&tree.branch_vertices));
            assert_eq!((bits(&found.branch_vertices), found.cost), (used, cost(used)));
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
fn a_run_that_is_cut_short_claims_nothing_false() {
    let mut open = 0;
    for seed in 43_000..44_500 {
        let (network, mut settings) = cases::with_scenarios(seed, 7..=9);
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
    for seed in 0..200 {
        let (network, mut settings) = cases::with_scenarios(seed, 16..=30);
        let Ok(proved) = solve::solve(&network, &settings, &Monitor::default()) else { continue };
        (settings.seed, settings.work_limit) = (!seed, Some(3_000_000));
        let other = solve::solve(&network, &settings, &Monitor::default()).unwrap();
        assert!(proved.is_optimal(), "seed {seed}");
        assert!((other.lower_bound..=other.cost).contains(&proved.cost), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 60, "only {compared} had a plan");
}

#[test]
fn the_checker_refuses_a_forgotten_cut_and_a_tree_that_uses_its_cut() {
    let triangle = Network::numbered(crate::graph::Graph::new(3, vec![[0, 1], [0, 2], [1, 2]]));
    let check = |required: &[u32], trees: &[([u32; 2], &[u32])]| {
        let edges = |indices: &[u32]| indices.iter().copied().map(Edge).collect::<Vec<_>>();
        let required_edges = edges(required).iter().map(|&e| cases::ids(&triangle, e)).collect();
        let planning = Planning { survive_cuts: true, required_edges, ..Planning::default() };
        let scenarios = Scenarios::new(&triangle, &Settings { planning, ..Settings::default() });
        let trees = trees.iter().map(|(tree, covers)| (edges(tree), edges(covers))).collect();
        let claim = ClaimedScenario { trees, unprotected: Vec::new() };
        scenarios.unwrap().check(vec![claim]).map(drop).map_err(|fault| fault.to_string())
    };
    let whole: [([u32; 2], &[u32]); 3] = [([0, 1], &[2]), ([0, 2], &[1]), ([1, 2], &[0])];
    assert_eq!([check(&[], &whole), check(&[0], &whole)], [Ok(()), Ok(())]);
    assert!(check(&[], &whole[..2]).unwrap_err().contains("not every cut"));
    assert!(check(&[], &[whole[0], ([0, 2], &[0, 1])]).unwrap_err().contains("uses that link"));
    assert!(check(&[2], &whole).unwrap_err().contains("is required"));
}
