//! Holds a tree to every rule of the model, and measures it. No search or proof runs this code.

use super::Model;
use crate::graph::{Edge, InvalidTree, Tree, Vertex};
use crate::solve::problem::settings::Objective;
use crate::solve::problem::solution::Paths;

/// A tree that meets every rule.
#[derive(Clone, Debug)]
pub struct Checked {
    pub tree: Tree,
    pub branch_vertices: Vec<Vertex>,
    pub cost: u64,
    pub length: Option<f64>,
    pub paths: Option<Paths>,
}

/// The first rule that a tree breaks, in a planner's words.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("{0} branches, but it is forbidden")]
    Forbidden(String),
    #[error("{0}")]
    Other(String),
}

/// How far along the tree a vertex is from its root.
#[derive(Clone, Copy, Default)]
struct Depth {
    units: u64,
    hops: u32,
}

impl Checked {
    pub fn reach(&self) -> Option<f64> {
        self.paths.as_ref()?.reach
    }
}

impl Model<'_> {
    pub(crate) fn check(&self, edges: Vec<Edge>) -> Result<Checked, Fault> {
        let (network, graph) = (self.network, self.graph());
        let tree = self.check_edges(edges)?;
        let mut paths = None;
        if self.source.is_some() || self.destinations.is_some() {
            let depths = self.check_terminals(&tree)?;
            paths = self.source.map(|source| self.check_paths(source, &depths)).transpose()?;
        }
        if let Some(most) = self.terms.max_degree
            && let Some(vertex) = graph.vertices().find(|&vertex| tree.degree(vertex) > most)
        {
            let (name, degree) = (network.name(vertex), tree.degree(vertex));
            return Err(Fault::Other(format!(
                "{name} has {degree} links, above `max_degree` {most}"
            )));
        }
        let branch_vertices: Vec<Vertex> =
            graph.vertices().filter(|&vertex| tree.degree(vertex) > self.degree_limit).collect();
        let cost_at = |&vertex: &Vertex| {
            let price = self.price(vertex).ok_or_else(|| Fault::Forbidden(network.name(vertex)))?;
            Ok(match self.terms.objective {
                Objective::Splitters => u64::from(price),
                Objective::DegreeSum => u64::from(price) * u64::from(tree.degree(vertex)),
            })
        };
        let cost = branch_vertices.iter().map(cost_at).sum::<Result<u64, Fault>>()?;
        Ok(Checked { length: self.total_length(&tree), tree, branch_vertices, cost, paths })
    }

    fn check_edges(&self, edges: Vec<Edge>) -> Result<Tree, Fault> {
        let (network, graph) = (self.network, self.graph());
        let components = match self.destinations {
            None => self.components,
            Some(_) => graph.vertex_count().saturating_sub(edges.len()),
        };
        let about = |edge: Edge, fault: &str| {
            Fault::Other(format!("the link {} {fault}", network.link_name(edge)))
        };
        let tree = Tree::check(graph, edges, components).map_err(|fault| match fault {
            InvalidTree::Cycle(edge) => about(edge, "closes a cycle"),
            InvalidTree::NotSpanning { found, needed } => Fault::Other(format!(
                "it has {found} of the {needed} links that joining every site takes"
            )),
            _ => Fault::Other(fault.to_string()),
        })?;
        let is_missing = |edge: &Edge| self.is_required(*edge) && !holds(&tree, *edge);
        if let Some(edge) = graph.edges().find(is_missing) {
            return Err(about(edge, "is required, and missing"));
        }
        match tree.edges().iter().find(|&&edge| self.is_excluded(edge)) {
            Some(&edge) => Err(about(edge, "is excluded, or leads to no destination")),
            None => Ok(tree),
        }
    }

    /// Every terminal is reached and every leaf is one, so no edge can lie apart from the rest.
    fn check_terminals(&self, tree: &Tree) -> Result<Vec<Option<Depth>>, Fault> {
        let graph = self.graph();
        let mut is_used = vec![false; graph.edge_count()];
        tree.edges().iter().for_each(|edge| is_used[edge.index()] = true);
        let mut depths = vec![None; graph.vertex_count()];
        let roots = self.roots_in(&self.components()).into_iter();
        let mut pending: Vec<(u32, Depth)> = roots.map(|root| (root.0, Depth::default())).collect();
        while let Some((vertex, depth)) = pending.pop() {
            depths[vertex as usize] = Some(depth);
            for link in graph.adjacency().of(vertex) {
                if std::mem::take(&mut is_used[link.edge as usize]) {
                    let units = depth.units + self.units(Edge(link.edge));
                    pending.push((link.to, Depth { units, hops: depth.hops + 1 }));
                }
            }
        }
        for vertex in graph.vertices() {
            let fault = match self.is_terminal(vertex) {
                true if depths[vertex.index()].is_none() => "is not reached",
                false if tree.degree(vertex) == 1 => "is a leaf, and not a destination",
                _ => continue,
            };
            return Err(Fault::Other(format!("{} {fault}", self.network.name(vertex))));
        }
        Ok(depths)
    }

    fn check_paths(&self, source: Vertex, depths: &[Option<Depth>]) -> Result<Paths, Fault> {
        let deepest = |measure: fn(Depth) -> (u64, u32)| {
            let reached = self.graph().vertices().zip(depths);
            let reached = reached.filter_map(|(vertex, depth)| Some((vertex, (*depth)?)));
            let deeper =
                |a: (_, Depth), b: (_, Depth)| if measure(b.1) > measure(a.1) { b } else { a };
            reached.fold((source, Depth::default()), deeper)
        };
        let (farthest, Depth { units, .. }) = deepest(|depth| (depth.units, depth.hops));
        let (last, Depth { hops, .. }) = deepest(|depth| (0, depth.hops));
        let reach = self.fixed_point.map(|fixed_point| fixed_point.length(units));
        let too_far = |vertex: Vertex, how_far: String, limit: String| {
            let [site, source] = [vertex, source].map(|vertex| self.network.name(vertex));
            Fault::Other(format!("{site} is {how_far} from {source} along the tree, above {limit}"))
        };
        if let Some((reach, most)) = reach.zip(self.terms.max_reach).filter(|(is, most)| is > most)
        {
            return Err(too_far(farthest, self.show_length(reach), format!("`max_reach` {most}")));
        }
        if let Some(most) = self.terms.max_hops.filter(|&most| hops > most) {
            return Err(too_far(last, format!("{hops} hops"), format!("`max_hops` {most}")));
        }
        let distances = self.fixed_point.map_or_else(Vec::new, |fixed_point| {
            depths.iter().map(|depth| depth.map(|depth| fixed_point.length(depth.units))).collect()
        });
        Ok(Paths { source, farthest, reach, hops, distances })
    }

    fn total_length(&self, tree: &Tree) -> Option<f64> {
        let is_measured = self.graph().edge_count() > 0
            && self.usable_edges().all(|edge| self.length(edge).is_some());
        let lengths = tree.edges().iter().filter_map(|&edge| self.length(edge));
        is_measured.then(|| match self.fixed_point {
            Some(fixed_point) => {
                fixed_point.length(tree.edges().iter().map(|&edge| self.units(edge)).sum())
            }
            None => lengths.fold(0.0, |total, length| total + length),
        })
    }
}

pub(super) fn holds(tree: &Tree, edge: Edge) -> bool {
    tree.edges().binary_search(&edge).is_ok()
}
