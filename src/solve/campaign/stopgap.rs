//! A quick tree of the whole graph, for a run that is stopped before the search has a better one.

use crate::graph::{DisjointSets, Edge};
use crate::solve::stop::Meter;
use crate::solve::{Model, constructive, rooted};

pub(super) struct Stopgap {
    pub edges: Vec<Edge>,
    /// `None` when a forbidden site branches.
    pub cost: Option<u64>,
}

impl Stopgap {
    pub fn new(model: &Model<'_>, meter: &mut Meter<'_>) -> Self {
        let graph = model.graph();
        let has_rules =
            graph.edges().any(|edge| model.is_required(edge) || model.is_excluded(edge));
        let edges = if has_rules { any_tree(model) } else { constructive::ews(graph, meter) };
        let degrees = rooted::degrees(
            graph.vertex_count(),
            graph.raw_ends(),
            edges.iter().map(|edge| edge.0),
        );
        let paying =
            graph.vertices().filter(|vertex| degrees[vertex.index()] > model.degree_limit());
        Self { cost: paying.map(|vertex| model.price(vertex).map(u64::from)).sum(), edges }
    }
}

fn any_tree(model: &Model<'_>) -> Vec<Edge> {
    let graph = model.graph();
    let mut components = DisjointSets::new(graph.vertex_count());
    let joins = |edge: &Edge| {
        let [u, v] = graph.ends(*edge);
        components.join(u.0, v.0)
    };
    let required = graph.edges().filter(|&edge| model.is_required(edge));
    required.chain(model.usable_edges()).filter(joins).collect()
}
