//! Which sites the cut of a link leaves dark, whatever tree is chosen.

use std::cmp::Ordering;
use std::ops::Range;

use foldhash::HashMap;

use crate::graph::{Adjacency, Edge, Vertex};
use crate::solve::engine::{Blocks, Meter};
use crate::solve::problem::{Model, Resource, UNLIMITED, Usage};

pub(super) struct Outages<'a> {
    model: &'a Model<'a>,
    /// These are found at the first cut, since most jobs have none.
    bridges: Option<Bridges>,
    /// For each vertex, what the paths to it use that no earlier path beats.
    labels: Vec<Vec<Usage>>,
}

/// The terminals on either side of every bridge, from one depth-first walk. A network may have as
/// many bridges as sites, so each must take no longer than listing its dark sites does.
struct Bridges {
    /// The terminals in the order of the walk, so that those below a vertex lie side by side.
    terminals: Vec<Vertex>,
    /// For each bridge, the places in `terminals` of those below it and of its whole component.
    sides: HashMap<Edge, Sides>,
}

struct Sides {
    /// The end of the bridge that the walk reached second.
    child: Vertex,
    below: Range<usize>,
    component: Range<usize>,
}

impl<'a> Outages<'a> {
    /// The model must have a tree when nothing is cut.
    pub fn new(model: &'a Model<'a>) -> Self {
        Self { model, bridges: None, labels: Vec::new() }
    }

    /// Returns the terminals that the cut leaves with no path from the source within the limits, in
    /// ascending order. Without a source, they are those that it parts from a larger number of
    /// others. Returns `None` when interrupted.
    pub fn left_dark_by(&mut self, cut: Edge, meter: &mut Meter<'_>) -> Option<Vec<Vertex>> {
        let model = self.model;
        if self.bridges.is_none() {
            self.bridges = Some(Bridges::find(model, meter)?);
        }
        let limits_paths =
            Resource::ALL.iter().any(|&resource| model.stated_limit(resource).is_some());
        let dark = match (self.bridges.as_ref()?.dark_side(model, cut), model.source()) {
            (Some(side), _) => side,
            (None, Some(source)) if limits_paths => self.out_of_reach(source, cut, meter)?,
            (None, _) => Vec::new(),
        };
        meter.overdraw(16 * (1 + dark.len() as u64)).map(|()| dark)
    }

    /// Extends all paths one hop at a time, as Bellman and Ford do, so that one and the same path
    /// meets every limit.
    fn out_of_reach(
        &mut self,
        source: Vertex,
        cut: Edge,
        meter: &mut Meter<'_>,
    ) -> Option<Vec<Vertex>> {
        let (model, graph, limits) = (self.model, self.model.graph(), self.model.path_limits());
        // An earlier path never has more hops, so only the other limited resources tell paths
        // apart.
        let label_of = |usage: Usage| {
            let counts = |resource| resource != Resource::Hops && limits[resource] < UNLIMITED;
            Usage::new(|resource| if counts(resource) { usage[resource] } else { 0 })
        };
        meter.overdraw(graph.vertex_count() as u64)?;
        self.labels.resize(graph.vertex_count(), Vec::new());
        self.labels.iter_mut().for_each(Vec::clear);
        self.labels[source.index()].push(Usage::ZERO);
        let mut frontier = vec![(source, Usage::ZERO)];
        while !frontier.is_empty() {
            for (vertex, usage) in std::mem::take(&mut frontier) {
                for link in graph.adjacency().of(vertex.0) {
                    let (edge, known) = (Edge(link.edge), &mut self.labels[link.to as usize]);
                    meter.overdraw(8 + known.len() as u64)?;
                    if edge == cut || model.is_excluded(edge) {
                        continue;
                    }
                    let onward = usage.extend(model.arc_usage(vertex, edge));
                    let label = label_of(onward);
                    if onward.fits(limits) && !known.iter().any(|earlier| earlier.fits(label)) {
                        known.retain(|&earlier| !label.fits(earlier));
                        known.push(label);
                        frontier.push((Vertex(link.to), onward));
                    }
                }
            }
            frontier
                .retain(|&(vertex, usage)| self.labels[vertex.index()].contains(&label_of(usage)));
        }
        let is_dark =
            |site: &Vertex| self.labels[site.index()].is_empty() && model.is_terminal(*site);
        Some(graph.vertices().filter(is_dark).collect())
    }
}

impl Bridges {
    fn find(model: &Model<'_>, meter: &mut Meter<'_>) -> Option<Self> {
        let graph = model.graph();
        let usable = Vec::from_iter(model.usable_edges().map(|edge| edge.0));
        let links =
            Adjacency::of_edges(graph.vertex_count(), graph.raw_ends(), usable.iter().copied());
        let blocks = Blocks::find(&links, meter)?;
        let block_of = |edge: u32| blocks.of_edge(graph.raw_ends()[edge as usize]) as usize;
        let mut block_sizes = vec![0_u32; blocks.count];
        usable.iter().for_each(|&edge| block_sizes[block_of(edge)] += 1);

        let mut bridges = Self { terminals: Vec::new(), sides: HashMap::default() };
        let mut is_seen = vec![false; graph.vertex_count()];
        let mut counts = vec![0; graph.vertex_count()];
        for root in model.source().into_iter().chain(graph.vertices()) {
            if std::mem::replace(&mut is_seen[root.index()], true) {
                continue;
            }
            // Each vertex is noted with its link to its parent, and the terminals that came before
            // it.
            let (first, mut walk) = (bridges.terminals.len(), Vec::new());
            let mut pending = vec![(root, None)];
            while let Some((vertex, up)) = pending.pop() {
                meter.overdraw(16 + 4 * u64::from(links.degree(vertex.0)))?;
                walk.push((vertex, up, bridges.terminals.len()));
                bridges.terminals.extend(model.is_terminal(vertex).then_some(vertex));
                for link in links.of(vertex.0) {
                    if !std::mem::replace(&mut is_seen[link.to as usize], true) {
                        pending.push((Vertex(link.to), Some((vertex, link.edge))));
                    }
                }
            }
            for (vertex, up, start) in walk.into_iter().rev() {
                let Some((parent, edge)) = up else { continue };
                let count = counts[vertex.index()] + usize::from(model.is_terminal(vertex));
                counts[parent.index()] += count;
                if block_sizes[block_of(edge)] == 1 {
                    let (below, component) = (start..start + count, first..bridges.terminals.len());
                    bridges.sides.insert(Edge(edge), Sides { child: vertex, below, component });
                }
            }
        }
        Some(bridges)
    }

    /// Returns `None` unless the link is a bridge.
    fn dark_side(&self, model: &Model<'_>, link: Edge) -> Option<Vec<Vertex>> {
        let Sides { child, below, component } = self.sides.get(&link)?;
        let is_below_dark = match (2 * below.len()).cmp(&component.len()) {
            _ if model.source().is_some() => true,
            Ordering::Equal => model.graph().ends(link)[1] == *child,
            order => order.is_lt(),
        };
        let mut dark = match is_below_dark {
            true => self.terminals[below.clone()].to_vec(),
            false => [component.start..below.start, below.end..component.end]
                .map(|at| &self.terminals[at])
                .concat(),
        };
        dark.sort_unstable();
        Some(dark)
    }
}
