//! Short answers for a person at a terminal. Their wording may change: programs read JSON.

mod answer;
mod reading;

use std::fmt;

use mbv_solver::formats::{GraphSummary, LengthUnit};

use super::error::printable;
pub use answer::answer;
pub use reading::reading;

/// Lines, each under a heading or going on from the one before.
#[derive(Default)]
pub struct Text(Vec<(&'static str, String)>);

impl Text {
    fn add(&mut self, heading: &'static str, line: impl Into<String>) {
        self.0.push((heading, line.into()));
    }

    fn add_all(&mut self, heading: &'static str, lines: impl IntoIterator<Item = String>) {
        let headings = std::iter::once(heading).chain(std::iter::repeat(""));
        self.0.extend(headings.zip(lines));
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|(heading, line)| writeln!(f, "{heading:<11}{}", printable(line)))
    }
}

/// "30 sites and 45 links, as json"
fn network(graph: &GraphSummary) -> String {
    let (sites, links) = (counted(graph.vertices, "site"), counted(graph.links, "link"));
    let pairs = (graph.links > graph.edges)
        .then(|| format!(" between {} of sites", counted(graph.edges, "pair")));
    let parts = (graph.components > 1).then(|| format!(" in {} parts", graph.components));
    let layer = graph.layer.as_ref().map(|layer| format!(", layer {layer}"));
    let [pairs, parts, layer] = [pairs, parts, layer].map(Option::unwrap_or_default);
    format!("{sites} and {links}{pairs}{parts}, as {}{layer}", graph.format)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn length(value: f64, unit: Option<LengthUnit>) -> String {
    unit.map_or_else(|| number(value), |unit| format!("{} {unit}", number(value)))
}

/// To three decimals, or to three digits where that is finer.
fn number(value: f64) -> String {
    let decimals = if value > 0.0 { (2.0 - value.log10().floor()).max(3.0) as usize } else { 1 };
    let digits = format!("{value:.decimals$}");
    digits.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// The first few, and a count of the rest.
fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 12;
    let more = (names.len() > MOST).then(|| format!(" and {} more", names.len() - MOST));
    Vec::from_iter(names.take(MOST)).join(", ") + &more.unwrap_or_default()
}
