//! Random sparse networks with hubs and pendant sites, which need splitters, and random options.

use std::ops::RangeInclusive;

use crate::graph::{Graph, Id, Network};
use crate::solve::random::Random;
use crate::solve::{Planning, Settings};

pub fn case(seed: u64, sizes: RangeInclusive<usize>, planning: bool) -> (Network, Settings) {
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
    let settings = Settings {
        seed,
        forest: random.below(2) == 0,
        planning: if planning { options(&graph, &mut random) } else { Planning::default() },
        ..Settings::default()
    };
    (Network::numbered(graph).with_lengths(lengths), settings)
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
