//! Finds the sites and links that planning options name.

use std::collections::HashMap;

use crate::graph::{Edge, Id, Network, Vertex, composed};
use crate::solve::problem::settings::Planning;
use crate::solve::problem::solution::SolveError;

/// Holds only the names in use, so a plain job on a large graph pays nothing.
pub(super) struct Directory<'a> {
    network: &'a Network,
    matches: HashMap<String, Matches>,
}

#[derive(Default)]
struct Matches {
    /// More than one only where ids differ in their Unicode spelling alone.
    by_id: Vec<Vertex>,
    by_label: Vec<Vertex>,
}

impl<'a> Directory<'a> {
    pub fn new(network: &'a Network, planning: &Planning) -> Self {
        let names = (planning.installed.iter().chain(&planning.forbidden))
            .chain(planning.costs.iter().map(|(name, _)| name))
            .chain(planning.required_edges.iter().chain(&planning.excluded_edges).flatten())
            .chain(planning.source.iter().chain(planning.destinations.iter().flatten()))
            .chain(planning.initial_tree.iter().flatten().flatten());
        let mut matches: HashMap<String, Matches> = names
            .map(|name| (composed(&name.to_string()).into_owned(), Matches::default()))
            .collect();
        if !matches.is_empty() {
            for vertex in network.graph().vertices() {
                if let Some(found) = matches.get_mut(&*composed(&network.id(vertex).to_string())) {
                    found.by_id.push(vertex);
                }
                let label = network.label(vertex).map(composed);
                if let Some(found) = label.and_then(|label| matches.get_mut(&*label)) {
                    found.by_label.push(vertex);
                }
            }
        }
        Self { network, matches }
    }

    /// An id wins over a label.
    pub fn site(&self, option: &str, name: &Id) -> Result<Vertex, SolveError> {
        let name = name.to_string();
        let found = &self.matches[&*composed(&name)];
        let exact = found.by_id.iter().find(|&&vertex| self.network.id(vertex).to_string() == name);
        let fault = match (exact.or(found.by_id.first()).copied(), found.by_label.as_slice()) {
            (Some(vertex), _) | (None, &[vertex]) => return Ok(vertex),
            (None, []) => "which is not the id or label of any site".to_owned(),
            (None, all @ &[first, second, ..]) => format!(
                "which is the label of {} sites: give an id instead, such as {} or {}",
                all.len(),
                self.network.id(first),
                self.network.id(second)
            ),
        };
        Err(SolveError::InvalidOption(format!("`{option}` names {name:?}, {fault}")))
    }

    pub fn link(&self, option: &str, [u, v]: &[Id; 2]) -> Result<Edge, SolveError> {
        let edge = self.network.graph().edge_between(self.site(option, u)?, self.site(option, v)?);
        edge.ok_or_else(|| {
            SolveError::InvalidOption(format!("`{option}` names {u} – {v}, but no link joins them"))
        })
    }
}
