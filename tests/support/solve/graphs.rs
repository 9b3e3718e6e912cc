//! Seeded families of connected graphs.

use mbv_solver::graph::{Graph, Network, Vertex};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub type Family = fn(u32, u64) -> Network;

pub const FAMILIES: [(&str, Family); 4] = [
    ("grid", grid),
    ("geometric", geometric),
    ("scale-free", scale_free),
    ("tree with extra edges", tree_with_extra_edges),
];

pub fn network(count: u32, ends: Vec<[u32; 2]>) -> Network {
    Network::numbered(Graph::new(count as usize, ends))
}

pub fn two_hamiltonian_cycles(count: u32, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let mut order: Vec<u32> = (0..count).collect();
    let mut ends = Vec::new();
    for _ in 0..2 {
        order.shuffle(&mut random);
        ends.extend((0..order.len()).map(|i| [order[i], order[(i + 1) % order.len()]]));
    }
    network(count, ends)
}

/// Numbered at random, since row order would hand any greedy method its path.
pub fn grid(count: u32, seed: u64) -> Network {
    let width = count.isqrt() as usize;
    let mut names: Vec<u32> = (0..count).collect();
    names.shuffle(&mut Random::seed_from_u64(seed));
    let across = (1..names.len()).filter(|i| i % width > 0).map(|i| [names[i - 1], names[i]]);
    let down = (width..names.len()).map(|i| [names[i - width], names[i]]);
    network(count, across.chain(down).collect())
}

/// Points joined within a radius that gives a mean degree of 6. Stray components are linked to
/// the nearest point before them in a sweep.
pub fn geometric(count: u32, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let side = (f64::from(count) * std::f64::consts::PI / 6.0).sqrt();
    let mut points: Vec<[f64; 2]> =
        (0..count).map(|_| [(); 2].map(|()| random.random::<f64>() * side)).collect();
    let place = |[x, y]: [f64; 2]| (y as i64, (x * 1e6) as i64);
    points.sort_by_key(|&point| place(point));
    let mut ends = Vec::new();
    for (i, &[x, y]) in points.iter().enumerate() {
        for row in [y, y + 1.0] {
            let first = points.partition_point(|&other| place(other) < place([x - 1.0, row]));
            let near =
                (first..points.len()).take_while(|&j| place(points[j]) <= place([x + 1.0, row]));
            let within = near.filter(|&j| (points[j][0] - x).hypot(points[j][1] - y) < 1.0);
            ends.extend(within.map(|j| [i as u32, j as u32]));
        }
    }
    let components = Graph::new(count as usize, ends.clone()).components().of_vertex;
    let mut seen = 0;
    for (vertex, component) in (0..).zip(components) {
        if component > seen {
            ends.push([vertex - 1, vertex]);
            seen = component;
        }
    }
    network(count, ends)
}

/// Random points in a square, joined where the circle on their link holds no other (Gabriel and
/// Sokal, 1969). A link is as long as it is drawn.
pub fn gabriel(count: u32, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let points: Vec<[f64; 2]> =
        (0..count).map(|_| [(); 2].map(|()| 1000.0 * random.random::<f64>())).collect();
    let squared = |u: u32, v: u32| {
        let ([x, y], [other_x, other_y]) = (points[u as usize], points[v as usize]);
        (x - other_x).powi(2) + (y - other_y).powi(2)
    };
    let is_clear =
        |&[u, v]: &[u32; 2]| (0..count).all(|w| squared(u, w) + squared(w, v) >= squared(u, v));
    let pairs = (0..count).flat_map(|v| (0..v).map(move |u| [u, v]));
    let network = network(count, pairs.filter(is_clear).collect());
    let length = |[u, v]: [Vertex; 2]| Some(squared(u.0, v.0).sqrt());
    let lengths = network.graph().edges().map(|edge| length(network.graph().ends(edge))).collect();
    network.with_lengths(lengths)
}

/// Preferential attachment with two edges a vertex (Barabási and Albert, 1999).
pub fn scale_free(count: u32, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let mut ends = vec![[0, 1]];
    for vertex in 2..count {
        let earlier = 2 * ends.len();
        for _ in 0..2 {
            let target = ends.as_flattened()[random.random_range(0..earlier)];
            ends.push([vertex, target]);
        }
    }
    network(count, ends)
}

pub fn tree_with_extra_edges(count: u32, seed: u64) -> Network {
    random_connected(count, count / 2, seed)
}

pub fn random_connected(count: u32, extra_edges: u32, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let mut names: Vec<u32> = (0..count).collect();
    names.shuffle(&mut random);
    let mut ends: Vec<_> =
        (1..names.len()).map(|i| [names[i], names[random.random_range(0..i)]]).collect();
    ends.extend((0..extra_edges).map(|_| [(); 2].map(|()| random.random_range(0..count))));
    network(count, ends)
}

/// Whole numbers from 20 to 400.
pub fn with_random_lengths(network: Network, seed: u64) -> Network {
    let mut random = Random::seed_from_u64(seed);
    let lengths = network.graph().edges().map(|_| Some(random.random_range(20..=400).into()));
    let lengths = lengths.collect();
    network.with_lengths(lengths)
}

/// The longest of the shortest paths from the source.
pub fn least_reach(network: &Network, source: Vertex) -> f64 {
    distances(network, source).into_iter().fold(0.0, f64::max)
}

pub fn distances(network: &Network, source: Vertex) -> Vec<f64> {
    let graph = network.graph();
    let (mut distances, mut is_settled) = (vec![f64::INFINITY; graph.vertex_count()], false);
    distances[source.index()] = 0.0;
    while !std::mem::replace(&mut is_settled, true) {
        for edge in graph.edges() {
            let [u, v] = graph.ends(edge).map(Vertex::index);
            let through = distances[u].min(distances[v]) + network.length(edge).unwrap();
            for end in [u, v] {
                is_settled &= distances[end] <= through;
                distances[end] = distances[end].min(through);
            }
        }
    }
    distances
}
