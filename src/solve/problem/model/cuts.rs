//! What is left of a model when links are cut.

use super::Model;
use super::rules::Rule;
use crate::graph::{Edge, Vertex};
use crate::solve::engine::Meter;

impl Model<'_> {
    /// A link that is cut is no longer required. The cuts must leave every terminal a path.
    pub(crate) fn without(&self, cuts: &[Edge]) -> Self {
        let mut model = Self { initial_tree: None, ..self.clone() };
        cuts.iter().for_each(|cut| model.rules[cut.index()] = Rule::Excluded);
        if model.destinations.is_none() {
            model.any_tree = model.spanning_forest();
        }
        model
    }

    /// The terminals that the cut leaves with no path from the source within the limits. Without a
    /// source, those that it parts from a larger number of others. `None` when interrupted.
    pub(crate) fn left_dark_by(&self, cut: Edge, meter: &mut Meter<'_>) -> Option<Vec<Vertex>> {
        let mut terminals = |start: Vertex, are_reached: bool| {
            let is_reached = self.reached_from(start, cut, meter)?;
            let sites = self.graph().vertices().filter(|v| is_reached[v.index()] == are_reached);
            Some(sites.filter(|&vertex| self.is_terminal(vertex)).collect::<Vec<_>>())
        };
        if let Some(source) = self.source {
            return terminals(source, false);
        }
        let [u, v] = self.graph().ends(cut);
        let (one, other) = (terminals(u, true)?, terminals(v, true)?);
        Some(if one == other { Vec::new() } else { std::cmp::min_by_key(other, one, Vec::len) })
    }

    /// By Bellman and Ford's rounds, so that one path meets the limits on both hops and reach.
    fn reached_from(&self, start: Vertex, cut: Edge, meter: &mut Meter<'_>) -> Option<Vec<bool>> {
        let limit = self
            .fixed_point
            .zip(self.terms.max_reach)
            .map(|(fixed_point, most)| fixed_point.units(most));
        let mut distances = vec![u64::MAX; self.graph().vertex_count()];
        distances[start.index()] = 0;
        let (mut frontier, mut hops) = (vec![(start.0, 0)], 0);
        while !frontier.is_empty() && Some(hops) != self.terms.max_hops {
            for (vertex, distance) in std::mem::take(&mut frontier) {
                let links = self.graph().adjacency().of(vertex);
                meter.overdraw(8 * links.len() as u64)?;
                for (to, edge) in links.iter().map(|link| (link.to, Edge(link.edge))) {
                    let onward = limit.map_or(0, |_| distance + self.units(edge));
                    let is_open = edge != cut && !self.is_excluded(edge);
                    if is_open && onward < distances[to as usize] && onward <= limit.unwrap_or(0) {
                        distances[to as usize] = onward;
                        frontier.push((to, onward));
                    }
                }
            }
            frontier.retain(|&(vertex, distance)| distances[vertex as usize] == distance);
            hops += 1;
        }
        Some(distances.into_iter().map(|distance| distance < u64::MAX).collect())
    }
}
