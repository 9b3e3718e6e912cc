//! Looks at every spanning forest.

use crate::graph::Edge;
use crate::solve::Model;

#[derive(Debug)]
pub struct Truth {
    pub cost: u64,
    /// The least among the trees of that cost.
    pub length: f64,
    pub always_branches: Vec<bool>,
}

/// `None` when no tree is allowed.
pub fn brute_force(model: &Model<'_>) -> Option<Truth> {
    let graph = model.graph();
    let mut truth: Option<Truth> = None;
    let labels: Vec<usize> = (0..graph.vertex_count()).collect();
    each_forest(model, 0, &labels, &mut Vec::new(), &mut |edges| {
        let mut degrees = vec![0; graph.vertex_count()];
        for end in edges.iter().flat_map(|&edge| graph.ends(edge)) {
            degrees[end.index()] += 1;
        }
        let branches: Vec<bool> =
            degrees.iter().map(|&degree| degree > model.degree_limit()).collect();
        let paying = graph.vertices().filter(|vertex| branches[vertex.index()]);
        let Some(cost) = paying.map(|vertex| model.price(vertex).map(u64::from)).sum() else {
            return;
        };
        let length = edges.iter().filter_map(|&edge| model.network().length(edge)).sum();
        let truth = truth.get_or_insert(Truth { cost, length, always_branches: branches.clone() });
        if (cost, length) < (truth.cost, truth.length) {
            (truth.cost, truth.length) = (cost, length);
        }
        for (always, now) in truth.always_branches.iter_mut().zip(branches) {
            *always &= now;
        }
    });
    truth
}

fn each_forest(
    model: &Model<'_>,
    next: u32,
    labels: &[usize],
    chosen: &mut Vec<Edge>,
    visit: &mut impl FnMut(&[Edge]),
) {
    let (graph, edge) = (model.graph(), Edge(next));
    let missing = graph.vertex_count() - model.component_count() - chosen.len();
    if missing > graph.edge_count() - edge.index() {
        return;
    }
    if edge.index() == graph.edge_count() {
        return visit(chosen);
    }
    let [a, b] = graph.ends(edge).map(|end| labels[end.index()]);
    if a != b && !model.is_excluded(edge) {
        let joined: Vec<usize> =
            labels.iter().map(|&label| if label == a { b } else { label }).collect();
        chosen.push(edge);
        each_forest(model, next + 1, &joined, chosen, visit);
        chosen.pop();
    }
    if !model.is_required(edge) {
        each_forest(model, next + 1, labels, chosen, visit);
    }
}
