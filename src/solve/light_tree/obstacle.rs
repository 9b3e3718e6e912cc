//! Short reasons why there is no tree, in a planner's terms.

use super::demand::{Demand, ROOT};
use crate::graph::Edge;
use crate::solve::engine::Part;
use crate::solve::problem::{Model, Resource, SolveError};
use crate::solve::spanning::spell;

#[derive(Debug)]
pub enum Obstacle {
    /// By its shortest path.
    TooFar {
        vertex: u32,
        resource: Resource,
        amount: u64,
    },
    NoPathWithinBothLimits(u32),
    RequiredEdge(u32),
    /// It needs more links than it may have, `blocks` of them to join what it separates.
    Degree {
        vertex: u32,
        links: u32,
        blocks: u32,
    },
    /// The proof is a search, and has no short reason.
    Exhausted,
}

impl Obstacle {
    pub fn explain(&self, model: &Model<'_>, part: &Part, demand: &Demand) -> SolveError {
        let name = |vertex: u32| model.network().name(demand.vertices[vertex as usize]);
        let (source, terms) = (name(ROOT), model.terms);
        let reach = terms.max_reach.map(|most| format!("`max_reach` {most}"));
        let hops = terms.max_hops.map(|most| format!("`max_hops` {most}"));
        let degree = terms.max_degree.map(|most| format!("`max_degree` {most}"));
        let path_limits = [&reach, &hops].into_iter().flatten().cloned().collect::<Vec<_>>();
        let within = match path_limits.join(" and ") {
            limits if limits.is_empty() => limits,
            limits => format!(" within {limits}"),
        };
        SolveError::Infeasible(match *self {
            Self::TooFar { vertex, resource, amount } => {
                let (how_far, limit) = match (resource, model.fixed_point()) {
                    (Resource::Distance, Some(fixed_point)) => {
                        (model.show_length(fixed_point.length(amount)), reach)
                    }
                    _ => (format!("{amount} hop{}", if amount == 1 { "" } else { "s" }), hops),
                };
                let (site, limit) = (name(vertex), limit.unwrap_or_default());
                format!("{site} is {how_far} from {source} by its shortest path, above {limit}")
            }
            Self::NoPathWithinBothLimits(vertex) => {
                format!("no path from {source} reaches {}{within}", name(vertex))
            }
            Self::RequiredEdge(edge) => format!(
                "the link {} is required, but no path from {source} to a destination can use it{within}",
                model.network().link_name(Edge(part.origins[edge as usize]))
            ),
            Self::Degree { vertex, links, blocks } => {
                let need = match blocks == links {
                    true => format!("separates {} parts{within}", spell(blocks)),
                    false => format!("needs {} links{within}", spell(links)),
                };
                let node = part.nodes[vertex as usize];
                match degree.filter(|_| node.price.is_some() || links <= node.cap) {
                    Some(limit) => format!("{} {need}, above {limit}", name(vertex)),
                    None => {
                        format!("{} {need}, so it must branch, but it is forbidden", name(vertex))
                    }
                }
            }
            Self::Exhausted => {
                let has_forbidden = part.nodes.iter().any(|node| node.price.is_none());
                let lists = [
                    (has_forbidden, "`forbidden`"),
                    (!part.required.is_empty(), "`required_edges`"),
                ];
                let lists = lists.map(|(is_used, name)| is_used.then(|| name.to_owned()));
                let rules: Vec<String> =
                    [reach, hops, degree].into_iter().chain(lists).flatten().collect();
                match &rules[..] {
                    [only] => format!("no tree meets {only}"),
                    all => format!("no tree meets all of {}: ease one of them", all.join(", ")),
                }
            }
        })
    }
}
