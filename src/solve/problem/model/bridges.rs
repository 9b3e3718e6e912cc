//! The terminals on either side of every bridge, from one depth-first walk. A network may have as
//! many bridges as sites, so the cut of one must take no longer than listing its dark sites does.

use std::cmp::Ordering;
use std::ops::Range;

use foldhash::HashMap;

use super::Model;
use crate::graph::{Adjacency, Edge, Vertex};
use crate::solve::engine::{Blocks, Meter};

pub(super) struct Bridges {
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

impl Bridges {
    /// Returns `None` when interrupted.
    pub fn find(model: &Model<'_>, meter: &mut Meter<'_>) -> Option<Self> {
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

    /// The terminals that the loss of the edges cuts off, in ascending order. Returns `None` unless
    /// all are bridges, and without a source, unless there is only one.
    pub fn cut_off_by(&self, model: &Model<'_>, edges: &[Edge]) -> Option<Vec<Vertex>> {
        let sides: Vec<&Sides> =
            edges.iter().map(|edge| self.sides.get(edge)).collect::<Option<_>>()?;
        let mut ranges = match (model.source(), &sides[..]) {
            (None, [only]) => only.smaller(model, edges[0]),
            (None, [_, _, ..]) => return None,
            _ => sides.iter().map(|sides| sides.below.clone()).collect(),
        };
        // One bridge may lie below another.
        ranges.sort_unstable_by_key(|range| range.start);
        let (mut dark, mut end) = (Vec::new(), 0);
        for range in ranges {
            dark.extend(&self.terminals[range.start.max(end)..range.end.max(end)]);
            end = range.end.max(end);
        }
        dark.sort_unstable();
        Some(dark)
    }
}

impl Sides {
    /// Of two equal sides, this is the one at the bridge's higher end.
    fn smaller(&self, model: &Model<'_>, bridge: Edge) -> Vec<Range<usize>> {
        let Self { child, below, component } = self;
        let is_below_smaller = match (2 * below.len()).cmp(&component.len()) {
            Ordering::Equal => model.graph().ends(bridge)[1] == *child,
            order => order.is_lt(),
        };
        match is_below_smaller {
            true => vec![below.clone()],
            false => vec![component.start..below.start, below.end..component.end],
        }
    }
}
