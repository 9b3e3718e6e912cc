//! The model as parts: one for each tree, with its vertices numbered outwards from its root.

use crate::graph::{Adjacency, Edge, Vertex};
use crate::solve::engine::{NONE, Node, Part};
use crate::solve::problem::{Model, Objective, Resource, Usage};

pub const ROOT: u32 = 0;

/// What a part's tree must do, beyond the part's own prices and required edges.
pub struct Demand {
    /// Which vertex of the whole graph each is.
    pub vertices: Vec<Vertex>,
    pub is_terminal: Vec<bool>,
    pub objective: Objective,
    pub max_degree: u32,
    /// What light uses along each arc, with the site that it leaves.
    pub arc_usages: Vec<Usage>,
    pub limits: Usage,
    /// The resource whose most on any path is a tree's reach.
    pub reach_by: Resource,
}

impl Demand {
    #[inline]
    pub(super) fn usage(&self, arc: u32) -> Usage {
        self.arc_usages[arc as usize]
    }
}

pub fn split(model: &Model<'_>) -> (Vec<Part>, Vec<Demand>) {
    let (graph, components) = (model.graph(), model.components());
    let mut roots = model.roots_in(&components);
    if model.source().is_none() {
        // Any terminal would do, and one with many links makes the strongest start for a proof.
        let mut best = vec![None; components.count];
        for vertex in graph.vertices().filter(|&vertex| model.is_terminal(vertex)) {
            let best = &mut best[components.of_vertex[vertex.index()] as usize];
            *best = (*best).max(Some((graph.adjacency().degree(vertex.0), vertex)));
        }
        roots = best.into_iter().flatten().map(|(_, vertex)| vertex).collect();
    }
    let mut numbers = vec![NONE; graph.vertex_count()];
    let parts = roots.into_iter().map(|root| grow_part(model, root, &mut numbers));
    parts.filter(|(part, _)| !part.ends.is_empty()).unzip()
}

/// Each edge has its lower end first.
fn grow_part(model: &Model<'_>, root: Vertex, numbers: &mut [u32]) -> (Part, Demand) {
    let (mut vertices, mut ends, mut origins) = (vec![root], Vec::new(), Vec::new());
    numbers[root.index()] = ROOT;
    let mut here = ROOT;
    while let Some(&vertex) = vertices.get(here as usize) {
        let links = model.graph().adjacency().of(vertex.0).iter();
        for link in links.filter(|link| !model.is_excluded(Edge(link.edge))) {
            let there = &mut numbers[link.to as usize];
            if *there == NONE {
                *there = vertices.len() as u32;
                vertices.push(Vertex(link.to));
            }
            if here < *there {
                ends.push([here, *there]);
                origins.push(link.edge);
            }
        }
        here += 1;
    }
    let cap = model.degree_limit().min(vertices.len() as u32);
    let node = |&vertex| Node { cap, price: model.price(vertex) };
    let is_required = |&edge: &u32| model.is_required(Edge(origins[edge as usize]));
    let part = Part {
        nodes: vertices.iter().map(node).collect(),
        adjacency: Adjacency::new(vertices.len(), &ends),
        required: (0..ends.len() as u32).filter(is_required).collect(),
        lengths: origins.iter().map(|&edge| model.units(Edge(edge))).collect(),
        ends,
        origins,
    };
    let terms = model.terms;
    let arc_usage = |arc: u32| {
        model.arc_usage(vertices[part.tail(arc) as usize], Edge(part.origins[arc as usize / 2]))
    };
    let demand = Demand {
        is_terminal: vertices.iter().map(|&vertex| model.is_terminal(vertex)).collect(),
        objective: terms.objective,
        max_degree: terms.max_degree.unwrap_or(u32::MAX).min(vertices.len() as u32),
        arc_usages: part.arcs().map(arc_usage).collect(),
        limits: model.path_limits(),
        reach_by: Resource::Distance,
        vertices,
    };
    (part, demand)
}
