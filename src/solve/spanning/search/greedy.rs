//! Builds a tree greedily: first every edge that costs nothing, and then, as for set cover
//! (Chvátal, 1979), the splitter that joins the most components for its price.

use std::collections::BinaryHeap;

use crate::graph::DisjointSets;
use crate::solve::engine::{Candidate, FREE, Guide, Meter, Part, rooted};

/// Serves the vertices with the fewest choices first.
pub fn first_tree(part: &Part, meter: &mut Meter<'_>) -> Option<Candidate> {
    let edges_at_degree = |degree| {
        let vertices = part.vertices().filter(move |&v| part.adjacency.degree(v) == degree);
        vertices.flat_map(|vertex| part.adjacency.of(vertex)).map(|link| link.edge)
    };
    grow_tree(part, [], (2..=3).flat_map(edges_at_degree), meter)
}

/// The minimum spanning tree among those that hold the required edges.
pub fn shortest_tree(part: &Part, meter: &mut Meter<'_>) -> Option<Candidate> {
    let mut by_length: Vec<u32> = part.edges().collect();
    by_length.sort_by_cached_key(|&edge| part.length(edge));
    grow_tree(part, part.vertices(), by_length, meter)
}

/// Holds as many of the edges as it can, and branches where they do.
pub fn tree_near(part: &Part, edges: Vec<u32>, meter: &mut Meter<'_>) -> Option<Candidate> {
    let degrees = rooted::degrees(part.nodes.len(), &part.ends, edges.iter().copied());
    let branches = |&vertex: &u32| {
        let node = part.nodes[vertex as usize];
        degrees[vertex as usize] > node.cap && node.price.is_some()
    };
    grow_tree(part, part.vertices().filter(branches), edges, meter)
}

/// Takes the edges that the guide uses most, and branches where it mostly does.
pub fn tree_along(part: &Part, guide: &Guide, meter: &mut Meter<'_>) -> Option<Candidate> {
    const GRADES: usize = 64;
    let mut by_usage = vec![Vec::new(); GRADES + 1];
    for (edge, usage) in (0..).zip(&guide.edges) {
        by_usage[((1.0 - usage) * GRADES as f32) as usize].push(edge);
    }
    meter.overdraw(4 * guide.edges.len() as u64)?;
    let favoured = part.vertices().filter(|&vertex| guide.splitters[vertex as usize] > 0.5);
    grow_tree(part, favoured, by_usage.into_iter().flatten(), meter)
}

/// Treats the `prepaid` vertices as free, and tries the `preferred` edges first.
pub fn grow_tree(
    part: &Part,
    prepaid: impl IntoIterator<Item = u32>,
    preferred: impl IntoIterator<Item = u32>,
    meter: &mut Meter<'_>,
) -> Option<Candidate> {
    let mut forest = Forest::new(part);
    for vertex in prepaid {
        forest.room[vertex as usize] = FREE;
    }
    for &edge in &part.required {
        forest.add(edge);
    }
    for edge in preferred.into_iter().chain(part.edges()) {
        if forest.is_tree() {
            break;
        }
        meter.overdraw(6)?;
        if part.ends[edge as usize].iter().all(|&end| forest.room[end as usize] > 0) {
            forest.add(edge);
        }
    }
    if !forest.is_tree() {
        forest.buy_splitters(meter)?;
    }
    Some(part.candidate(forest.edges))
}

struct Forest<'a> {
    part: &'a Part,
    components: DisjointSets,
    /// How many more edges each vertex can take at no further cost.
    room: Vec<u32>,
    edges: Vec<u32>,
}

impl<'a> Forest<'a> {
    fn new(part: &'a Part) -> Self {
        Self {
            part,
            components: DisjointSets::new(part.nodes.len()),
            room: part.nodes.iter().map(|node| node.cap).collect(),
            edges: Vec::with_capacity(part.nodes.len()),
        }
    }

    fn is_tree(&self) -> bool {
        self.edges.len() + 1 == self.part.nodes.len()
    }

    fn add(&mut self, edge: u32) {
        let [u, v] = self.part.ends[edge as usize];
        if self.components.join(u, v) {
            self.edges.push(edge);
            for end in [u, v] {
                self.room[end as usize] = self.room[end as usize].checked_sub(1).unwrap_or(FREE);
            }
        }
    }

    /// A queued gain may be too high, so it is counted again before the vertex is bought.
    fn buy_splitters(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        let part = self.part;
        // Positive floats are ordered like their bits.
        let entry = |vertex: u32, gain: u32| {
            ((gain as f32 / part.nodes[vertex as usize].weight() as f32).to_bits(), gain, vertex)
        };
        let mut reached = Vec::new();
        let mut gains = vec![0; part.nodes.len()];
        let mut queue = BinaryHeap::new();
        for vertex in part.vertices() {
            meter.overdraw(4 * u64::from(part.adjacency.degree(vertex)))?;
            gains[vertex as usize] = self.gain(vertex, &mut reached);
            queue.extend(
                (gains[vertex as usize] > 0).then(|| entry(vertex, gains[vertex as usize])),
            );
        }
        while let Some((_, queued_gain, vertex)) = queue.pop().filter(|_| !self.is_tree()) {
            if queued_gain != gains[vertex as usize] {
                continue;
            }
            meter.overdraw(16 + 4 * u64::from(part.adjacency.degree(vertex)))?;
            let gain = self.gain(vertex, &mut reached);
            gains[vertex as usize] = gain;
            if gain < queued_gain {
                queue.extend((gain > 0).then(|| entry(vertex, gain)));
                continue;
            }
            self.room[vertex as usize] = FREE;
            for link in part.adjacency.of(vertex) {
                if self.room[link.to as usize] > 0 {
                    self.add(link.edge);
                } else if self.components.find(link.to) != self.components.find(vertex) {
                    gains[link.to as usize] += 3;
                    queue.push(entry(link.to, gains[link.to as usize]));
                }
            }
        }
        Some(())
    }

    /// A full vertex gains 2 for each component that a splitter there would join at once, and 1 for
    /// touching another component at all.
    fn gain(&mut self, vertex: u32, reached: &mut Vec<u32>) -> u32 {
        if self.room[vertex as usize] > 0 {
            return 0;
        }
        let home = self.components.find(vertex);
        let mut touches = false;
        reached.clear();
        for link in self.part.adjacency.of(vertex) {
            let component = self.components.find(link.to);
            if component != home {
                touches = true;
                reached.extend((self.room[link.to as usize] > 0).then_some(component));
            }
        }
        reached.sort_unstable();
        reached.dedup();
        2 * reached.len() as u32 + u32::from(touches)
    }
}
