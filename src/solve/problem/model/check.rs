//! Holds a tree to every rule of the model, and measures it. No search or proof runs this code.

use super::Model;
use super::terms::Terms;
use crate::graph::{Adjacency, Edge, InvalidTree, Tree, Vertex};
use crate::solve::problem::error::{Refusal, SolveError};
use crate::solve::problem::fixed_point::FixedPoint;
use crate::solve::problem::planning::Objective;
use crate::solve::problem::solution::Paths;
use crate::solve::problem::usage::Resource;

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

/// The solver handed in a tree that breaks a rule, which is a bug.
impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        SolveError::FailedCheck(fault.to_string()).into()
    }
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
        // A new term must be named here: it needs a rule, unless it only says what to make least.
        let Terms {
            objective,
            max_reach,
            max_hops,
            max_degree,
            transmitters,
            minimize_reach: _,
            minimize_length: _,
            tradeoff: _,
            is_light_tree: _,
        } = self.terms;
        let tree = self.check_edges(edges)?;
        let mut paths = None;
        if !self.roots.is_empty() {
            let depths = self.check_terminals(&tree)?;
            paths = self
                .source
                .map(|source| self.check_paths(source, &depths, max_reach, max_hops))
                .transpose()?;
        }
        if let Some(most) = max_degree
            && let Some(vertex) = graph.vertices().find(|&vertex| tree.degree(vertex) > most)
        {
            let (name, degree) = (network.name(vertex), tree.degree(vertex));
            return Err(Fault::Other(format!(
                "{name} has {degree} links, above `max_degree` {most}"
            )));
        }
        let branches = |&vertex: &Vertex| match transmitters {
            Some(most) if Some(vertex) == self.source => tree.degree(vertex) > most,
            _ => tree.degree(vertex) > self.degree_limit,
        };
        let branch_vertices: Vec<Vertex> = graph.vertices().filter(branches).collect();
        let cost_at = |&vertex: &Vertex| {
            let price = self.price(vertex).ok_or_else(|| Fault::Forbidden(network.name(vertex)))?;
            Ok(match objective {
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
            Fault::Other(format!("the link {} {fault}", network.edge_name(edge)))
        };
        let tree = Tree::check(graph, edges, components).map_err(|fault| match fault {
            InvalidTree::Cycle(edge) => about(edge, "closes a cycle"),
            InvalidTree::NotSpanning { found, needed } => Fault::Other(format!(
                "it has {found} of the {needed} links that joining every site takes"
            )),
            _ => Fault::Other(fault.to_string()),
        })?;
        if let Some(&edge) = self.required.iter().find(|&&edge| !holds(&tree, edge)) {
            return Err(about(edge, "is required, and missing"));
        }
        if let Some(&edge) = tree.edges().iter().find(|&&edge| !self.is_open(self.link(edge))) {
            return Err(about(edge, "is excluded, or leads to no destination"));
        }
        if !network.has_parallel_links() {
            return Ok(tree);
        }
        let links = Vec::from_iter(tree.edges().iter().map(|&edge| self.link(edge)));
        if let Some(&edge) = self.unmet_requirements(&links).first() {
            return Err(about(edge, "is required, and a twin takes its place"));
        }
        tree.using(network, links).ok_or_else(|| Fault::Other("a link joins other sites".into()))
    }

    /// Every terminal is reached and every leaf is one, so no edge can lie apart from the rest.
    fn check_terminals(&self, tree: &Tree) -> Result<Vec<Option<Depth>>, Fault> {
        let graph = self.graph();
        let edges = tree.edges().iter().map(|edge| edge.0);
        let links = Adjacency::of_edges(graph.vertex_count(), graph.raw_ends(), edges);
        let mut depths = vec![None; graph.vertex_count()];
        let roots = self.roots.iter();
        let mut pending: Vec<(u32, Depth)> = roots.map(|root| (root.0, Depth::default())).collect();
        while let Some((vertex, depth)) = pending.pop() {
            depths[vertex as usize] = Some(depth);
            for link in links.of(vertex) {
                if depths[link.to as usize].is_none() {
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

    fn check_paths(
        &self,
        source: Vertex,
        depths: &[Option<Depth>],
        max_reach: Option<f64>,
        max_hops: Option<u32>,
    ) -> Result<Paths, Fault> {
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
        if let Some(most) = max_reach.filter(|&most| reach > Some(most)) {
            return Err(too_far(
                farthest,
                self.show(Resource::Distance, units),
                format!("`max_reach` {most}"),
            ));
        }
        if let Some(most) = max_hops.filter(|&most| hops > most) {
            return Err(too_far(last, format!("{hops} hops"), format!("`max_hops` {most}")));
        }
        let distances = self.fixed_point.map_or_else(Vec::new, |fixed_point| {
            depths.iter().map(|depth| depth.map(|depth| fixed_point.length(depth.units))).collect()
        });
        Ok(Paths { source, farthest, reach, hops, distances })
    }

    fn total_length(&self, tree: &Tree) -> Option<f64> {
        let lengths = || tree.edges().iter().filter_map(|&edge| self.length(edge));
        // A unit that suits every link may be too coarse for those of the tree.
        let is_exact = |unit: &FixedPoint| lengths().all(|length| unit.is_exact(length));
        self.is_measured.then(|| match self.fixed_point.filter(is_exact) {
            Some(unit) => unit.length(lengths().map(|length| unit.units(length)).sum()),
            None => lengths().fold(0.0, |total, length| total + length),
        })
    }
}

fn holds(tree: &Tree, edge: Edge) -> bool {
    tree.edges().binary_search(&edge).is_ok()
}
