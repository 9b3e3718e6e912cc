//! The trees as a table, a link to a row. A single tree reads back as an edge list.
//!
//! Where distances are known, each link starts at the end that is nearer to the source.

use std::io::{self, Write};

use super::Report;
use super::view::TreeView;
use crate::graph::{Id, Vertex};

const HEADINGS: [&str; 7] = [
    "source",
    "target",
    "length",
    "source_label",
    "target_label",
    "source_branch",
    "target_branch",
];
const DISTANCE_HEADINGS: [&str; 2] = ["source_distance", "target_distance"];
const SCENARIO_HEADINGS: [&str; 4] = ["scenario", "tree", "normal", "backup"];

pub fn write(report: &Report<'_>, out: impl Write) -> io::Result<()> {
    let (network, views) = (report.network, TreeView::all(report.solution));
    let cell = |id: &Id| match id {
        Id::Number(number) => number.to_string(),
        Id::Text(text) => csv_text(text),
    };
    let id = |vertex: Vertex| cell(network.id(vertex));
    let label = |vertex: Vertex| network.label(vertex).map(csv_text).unwrap_or_default();
    let has_distances = views.iter().any(|view| view.paths.is_some_and(|of| of.reach.is_some()));

    let mut table = csv::WriterBuilder::new().comment(Some(b'#')).from_writer(out);
    let distances = DISTANCE_HEADINGS.iter().filter(|_| has_distances);
    let scenario = SCENARIO_HEADINGS.iter().filter(|_| views[0].member.is_some());
    table.write_record(HEADINGS.iter().chain(distances).chain(scenario).chain(&["link"]))?;
    for (view, link) in
        views.iter().flat_map(|view| view.tree.links(network).map(move |link| (view, link)))
    {
        let edge = network.edge_of(link);
        let mut ends = network.graph().ends(edge);
        if view.distance(ends[0]) > view.distance(ends[1]) {
            ends.reverse();
        }
        let ([u, v], branch) = (ends, |vertex| view.branches(vertex).to_string());
        let length = or_blank(report.link_length(link));
        let cells = [id(u), id(v), length, label(u), label(v), branch(u), branch(v)];
        let distances = has_distances.then(|| ends.map(|end| or_blank(view.distance(end))));
        let scenario = view.member.map(|member| {
            let (name, is_normal) = (or_blank(member.name().map(csv_text)), member.is_normal());
            [name, member.number.to_string(), is_normal.to_string(), or_blank(view.backup(edge))]
        });
        let more = distances.into_iter().flatten().chain(scenario.into_iter().flatten());
        table.write_record(cells.into_iter().chain(more).chain([cell(&network.link_id(link))]))?;
    }
    table.flush()
}

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Text for a CSV cell, with an apostrophe before whatever a spreadsheet could run as a formula.
///
/// Where the list separator is a semicolon, a spreadsheet starts a cell after each one, and after
/// each tab or line end, whatever the quotes say.
pub fn csv_text(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for cell in text.split_inclusive([';', '\t', '\r', '\n']) {
        let content = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_control = safe.is_empty() && cell.starts_with(['\t', '\r', '\n']);
        if is_control || content.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
            safe.push('\'');
        }
        safe.push_str(cell);
    }
    safe
}
