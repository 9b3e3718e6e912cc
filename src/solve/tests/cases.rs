//! Random sparse networks with hubs and pendant sites, which need splitters, and random options.

use std::ops::RangeInclusive;

use crate::graph::{Edge, Graph, Id, LinkDetails, LinkEntry, LinkStatus, Network};
use crate::solve::engine::Random;
use crate::solve::problem::{
    LinkName, ListedFailure, Needs, Objective, Planning, Scenario, Settings,
};

/// Which options a case may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mix {
    Plain,
    Planning,
    LightPaths,
    /// The same, but never just a spanning tree.
    LightTrees,
}

pub fn case(seed: u64, sizes: RangeInclusive<usize>, mix: Mix) -> (Network, Settings) {
    let mut random = Random::new(seed);
    let count = sizes.start() + random.below(sizes.end() - sizes.start() + 1);
    let hubs = 1 + random.below(count);
    let mut ends: Vec<[usize; 2]> = (1..count).map(|v| [v, random.below(v.min(hubs))]).collect();
    for _ in 0..random.below(count * 2 / 3 + 2) {
        let among = random.pick(&[hubs, count]);
        ends.push([random.below(count), random.below(among)]);
    }
    let graph = Graph::new(count, ends.iter().map(|pair| pair.map(|end| end as u32)).collect());
    // Whole numbers, so that sums compare exactly; the narrow range makes ties.
    let longest = random.pick(&[3, 1000]);
    let lengths = graph.edges().map(|_| Some(random.below(longest) as f64)).collect();
    let network = Network::numbered(graph).with_lengths(lengths);
    let mut settings = Settings { seed, forest: random.below(2) == 0, ..Settings::default() };
    if mix != Mix::Plain {
        settings.planning = options(network.graph(), &mut random);
    }
    if matches!(mix, Mix::LightPaths | Mix::LightTrees) {
        add_light_paths(&network, &mut settings.planning, &mut random);
    }
    if mix == Mix::LightTrees && settings.planning.first_that(Needs::LightTree).is_none() {
        settings.planning.max_degree = Some(u32::MAX);
    }
    (network, settings)
}

/// Limits lie near the least that could be met, where they matter.
fn add_light_paths(network: &Network, planning: &mut Planning, random: &mut Random) {
    let (graph, count) = (network.graph(), network.graph().vertex_count());
    let id = |vertex: usize| Id::Number(vertex as i64);
    let source = random.below(count);
    let wanted: Vec<usize> = match random.pick(&[1.0, 1.0, 0.6, 0.3]) {
        1.0 => (0..count).collect(),
        share => {
            let sites: Vec<usize> = (0..count).filter(|_| random.unit() < share).collect();
            planning.destinations = Some(sites.iter().copied().map(id).collect());
            sites
        }
    };
    let least = |length: &dyn Fn(Edge) -> f64| {
        let mut distances = vec![f64::INFINITY; count];
        distances[source] = 0.0;
        for edge in (0..count).flat_map(|_| graph.edges()) {
            let [u, v] = graph.ends(edge).map(|end| end.index());
            distances[u] = distances[u].min(distances[v] + length(edge));
            distances[v] = distances[v].min(distances[u] + length(edge));
        }
        wanted.iter().map(|&site| distances[site]).fold(0.0, f64::max)
    };
    let [sourced, reach, hops, degree, by_degree, nearest, tradeoff, initial] =
        [0.8, 0.6, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3].map(|chance| random.unit() < chance);
    planning.max_degree = degree.then(|| random.pick(&[1, 2, 3, 3, 3, 4, 4, 5]));
    planning.objective = if by_degree { Objective::DegreeSum } else { Objective::Splitters };
    if sourced {
        let stretch = random.pick(&[0.95, 1.0, 1.0, 1.1, 1.3, 1.5, 2.0, 3.0]);
        planning.source = Some(id(source));
        planning.max_reach = reach.then(|| stretch * least(&|edge| network.length(edge).unwrap()));
        planning.max_hops =
            hops.then(|| (least(&|_| 1.0) + random.pick(&[-1.0, 0.0, 1.0, 1.0, 2.0, 3.0])) as u32);
        (planning.minimize_reach, planning.tradeoff) = (nearest, tradeoff);
    }
    if initial {
        let edges = graph.edges().filter(|_| random.unit() < 0.7);
        planning.initial_tree = Some(edges.map(|edge| ids(network, edge)).collect());
    }
}

pub fn ids(network: &Network, edge: Edge) -> [Id; 2] {
    network.graph().ends(edge).map(|end| network.id(end).clone())
}

fn options(graph: &Graph, random: &mut Random) -> Planning {
    let mut planning = Planning {
        degree_limit: random.pick(&[2, 2, 2, 3, 4]),
        minimize_length: random.below(2) == 0,
        ..Planning::default()
    };
    let [installed, forbidden, priced, required, excluded] =
        [0.15, 0.3, 0.8, 0.2, 0.1].map(|share| random.pick(&[0.0, share]));
    let prices: &[u32] =
        random.pick(&[&[0, 1, 2, 3, 5], &[10, 20, 70], &[1, 1000, u32::MAX - 1, u32::MAX]]);
    for vertex in graph.vertices() {
        let id = Id::Number(vertex.0.into());
        if random.unit() < installed {
            planning.installed.push(id);
        } else if random.unit() < forbidden {
            planning.forbidden.push(id);
        } else if random.unit() < priced {
            planning.costs.push((id, random.pick(prices)));
        }
    }
    for edge in graph.edges() {
        let ids = graph.ends(edge).map(|end| Id::Number(end.0.into()));
        if random.unit() < required {
            planning.required_edges.push(ids);
        } else if random.unit() < excluded {
            planning.excluded_edges.push(ids);
        }
    }
    planning
}

/// A job of many trees. A scenario sets some of its options, and leaves the others to the job.
pub fn with_scenarios(seed: u64, sizes: RangeInclusive<usize>) -> (Network, Settings) {
    let mix = [Mix::Plain, Mix::Planning, Mix::Planning, Mix::LightPaths][seed as usize % 4];
    let ((network, mut settings), mut random) = (case(seed, sizes, mix), Random::new(!seed));
    let planning = &mut settings.planning;
    (planning.minimize_length, planning.minimize_reach, planning.tradeoff) = (false, false, false);
    planning.objective = Objective::Splitters;
    let count = random.below(4);
    planning.survive_cuts = count == 0 || random.below(3) > 0;
    let scenario = |_| {
        let mut own = options(network.graph(), &mut random);
        add_light_paths(&network, &mut own, &mut random);
        Scenario {
            name: None,
            source: own.source,
            destinations: own.destinations,
            max_reach: own.max_reach.map(|reach| reach * random.pick(&[1.1, 1.5])),
            max_hops: own.max_hops.map(|hops| hops + 1),
            required_edges: (random.below(3) == 0).then_some(own.required_edges),
            excluded_edges: (random.below(3) == 0).then_some(own.excluded_edges),
            ..Scenario::default()
        }
    };
    planning.scenarios = (count > 0).then(|| (0..count).map(scenario).collect());
    (network, settings)
}

/// Adds parallel links, some of them idle, and shared risks, transmitters and links named by id.
pub fn with_plant((network, mut settings): (Network, Settings)) -> (Network, Settings) {
    let mut random = Random::new(settings.seed ^ 0x5eed);
    let (mut entries, ducts) = (Vec::new(), random.below(4));
    for edge in network.graph().edges() {
        for twin in 0..random.pick(&[1, 1, 1, 1, 2, 2, 3]) {
            let length = network.length(edge).unwrap();
            let stretch = if twin == 0 { 1.0 } else { random.pick(&[0.8, 1.0, 1.2, 2.0]) };
            let srlgs = (0..ducts)
                .filter(|_| random.unit() < 0.2)
                .map(|duct| format!("duct {duct}").into());
            let mut details = LinkDetails { srlgs: srlgs.collect(), ..LinkDetails::default() };
            if random.unit() < 0.15 {
                details.status = random.pick(&[LinkStatus::Planned, LinkStatus::OutOfService]);
            }
            entries.push(LinkEntry {
                length: Some((stretch * length).round()),
                details: Some(details.into()),
                ..LinkEntry::new(edge, format!("L{}", entries.len()).as_str().into())
            });
        }
    }
    let (network, planning) = (network.with_links(entries), &mut settings.planning);
    let transmitters = |source: &Option<Id>, random: &mut Random| {
        source.as_ref().and(random.pick(&[None, Some(1), Some(1), Some(1), Some(2), Some(3)]))
    };
    let some_links = |share: f64, random: &mut Random| {
        let share = random.pick(&[0.0, 0.0, share]);
        let links = network.links().filter(|_| random.unit() < share);
        Vec::from_iter(links.map(|link| network.link_id(link).into_owned()))
    };
    planning.transmitters = transmitters(&planning.source, &mut random);
    planning.required_links = some_links(0.12, &mut random);
    planning.excluded_links = some_links(0.15, &mut random);
    for scenario in planning.scenarios.iter_mut().flatten() {
        scenario.transmitters = transmitters(&scenario.source, &mut random);
        scenario.required_links = (random.below(6) == 0).then(|| some_links(0.2, &mut random));
        scenario.excluded_links = (random.below(6) == 0).then(|| some_links(0.2, &mut random));
    }
    (network, settings)
}

/// A job of many trees on such a plant, with every kind of failure.
pub fn with_failures(seed: u64, sizes: RangeInclusive<usize>) -> (Network, Settings) {
    let ((network, mut settings), mut random) =
        (with_plant(with_scenarios(seed, sizes)), Random::new(seed ^ 0xfa11));
    let planning = &mut settings.planning;
    planning.survive_sites = random.below(2) == 0;
    planning.allow_unprotected = random.below(4) == 0;
    for _ in 0..random.pick(&[0, 0, 1, 4]) {
        let mut failure = ListedFailure::default();
        for link in network.links() {
            match random.below(12) {
                0 => failure.links.push(LinkName::Ends(ids(&network, network.edge_of(link)))),
                1 | 2 => failure.links.push(LinkName::Id(network.link_id(link).into_owned())),
                _ => {}
            }
        }
        let sites = network.graph().vertices().filter(|_| random.below(8) == 0);
        failure.sites = sites.map(|site| network.id(site).clone()).collect();
        planning.failures.extend((failure != ListedFailure::default()).then_some(failure));
    }
    (network, settings)
}
