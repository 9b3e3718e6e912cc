//! TSPLIB's Hamiltonian cycle problems (Reinelt, 1991): `KEY : value` lines, then the edges.

use super::required_count;
use crate::formats::attributes::Site;
use crate::formats::builder::Numbering;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};
use crate::formats::{Builder, ReadError};

const EDGES: &str = "EDGE_DATA_SECTION";

pub fn is_it(text: &str) -> bool {
    let keys = || text::lines(text).take(50).map(|line| entry(line).0);
    let has = |names: &[&str]| keys().any(|key| is_any(key, names));
    has(&[EDGES]) || has(&["DIMENSION"]) && has(&["TYPE", "NODE_COORD_SECTION"])
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = text::lines(text).peekable();
    let (mut numbering, mut is_adjacency, mut has_edges) = (None, false, false);
    while let Some(line) = lines.next() {
        let (key, value) = entry(line);
        let is_data = |line: &&str| !line.starts_with(|c: char| c.is_ascii_alphabetic());
        let mut data = std::iter::from_fn(|| lines.next_if(is_data));
        let counted = numbering.ok_or_else(|| invalid!("`DIMENSION` must come first").at(line));
        match key.to_ascii_uppercase().as_str() {
            "DIMENSION" if numbering.is_some() => {
                return Err(invalid!("a second `DIMENSION`: send one graph").at(line));
            }
            "DIMENSION" => {
                let count = required_count(Some(value), "vertices", line)?;
                numbering = Some(builder.number_vertices(1, count).map_err(|e| e.at(line))?);
            }
            "EDGE_DATA_FORMAT" if is_any(value, &["EDGE_LIST", "ADJ_LIST"]) => {
                is_adjacency = is_any(value, &["ADJ_LIST"]);
            }
            "EDGE_DATA_FORMAT" => {
                return Err(invalid!("{} is not `EDGE_LIST` or `ADJ_LIST`", quote(value)).at(line));
            }
            EDGES => {
                read_edges(&mut data, counted?, is_adjacency, builder)?;
                has_edges = true;
                if let Some(stray) = lines.peek().filter(|next| !is_heading(next)) {
                    return Err(invalid!("expected an edge, not {}", quote(stray)).at(stray));
                }
            }
            "FIXED_EDGES_SECTION" | "FIXED_EDGES" => {
                let before = builder.link_count();
                read_edges(data, counted?, false, builder)?;
                warn_of_fixed(before, builder);
            }
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION" => read_places(data, counted?, builder)?,
            _ => data.for_each(drop),
        }
    }
    if has_edges { Ok(()) } else { Err(ReadError::no_graph("TSPLIB with no `EDGE_DATA_SECTION`")) }
}

fn entry(line: &str) -> (&str, &str) {
    let (key, value) = line.split_once([':', ' ', '\t']).unwrap_or((line, ""));
    (key, value.trim_start_matches([':', ' ', '\t']))
}

fn is_heading(line: &str) -> bool {
    let key = entry(line).0;
    line.contains(':') || key.contains('_') || is_any(key, &["EOF"])
}

/// `-1` ends the section, and each vertex's list in an `ADJ_LIST`.
fn read_edges<'t>(
    lines: impl Iterator<Item = &'t str>,
    numbering: Numbering,
    is_adjacency: bool,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let (mut source, mut is_ended) = (None, false);
    for line in lines {
        for word in line.split_ascii_whitespace() {
            is_ended = word == "-1";
            match source {
                _ if is_ended => source = None,
                None => source = Some(numbering.vertex(word)?),
                Some(from) => {
                    builder.link([from, numbering.vertex(word)?], None).map_err(|e| e.at(word))?;
                    source = source.filter(|_| is_adjacency);
                }
            }
        }
        let is_odd = || line.split_ascii_whitespace().filter(|&word| word != "-1").count() % 2 == 1;
        if !is_adjacency && (source.is_some() || is_ended && is_odd()) {
            return Err(invalid!("the edge {} needs exactly two vertices", quote(line)).at(line));
        }
    }
    if !is_ended {
        builder.warn("no_end_mark", "the edges do not end with -1: the file may have been cut off");
    }
    Ok(())
}

/// They bind a tour, which is not what a tree is asked for.
fn warn_of_fixed(first: usize, builder: &mut Builder<'_>) {
    let name = |ends: &[u32; 2]| ends.map(|end| builder.id(end)).join(" – ");
    let fixed = text::quote_all(builder.links()[first..].iter().map(name));
    if !fixed.is_empty() {
        let detail = format!(
            "the fixed edges {fixed} are links like any other, unless `required_edges` is set"
        );
        builder.warn("edges_not_fixed", detail);
    }
}

fn read_places<'t>(
    lines: impl Iterator<Item = &'t str>,
    numbering: Numbering,
    builder: &mut Builder<'_>,
) -> Result<()> {
    for line in lines {
        let mut words = line.split_ascii_whitespace();
        let vertex = numbering.vertex(words.next().unwrap_or(line))?;
        builder.describe(vertex, &Site::drawn_at(words.next(), words.next()));
    }
    Ok(())
}
