//! SteinLib's STP files (Koch, Martin and Voß, 2001), and PACE's, which lack the first line.

use super::required_count;
use crate::formats::attributes::Site;
use crate::formats::builder::Numbering;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};
use crate::formats::{Builder, ReadError};

pub fn is_it(text: &str) -> bool {
    let is_start = |line: &str| {
        let is_known = |name: &str| is_any(name, &["graph", "comment", "comments"]);
        text::starts_with(line, "33D32945") || section(line).is_some_and(is_known)
    };
    text::statements(text).next().is_some_and(is_start)
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = text::statements(text);
    let mut numbering = None;
    while let Some(line) = lines.next() {
        let Some(name) = section(line) else { continue };
        let body = lines.by_ref().take_while(|line| !is_any(line, &["END"]));
        match numbering {
            None if is_any(name, &["graph"]) => numbering = Some(read_graph(line, body, builder)?),
            Some(_) if is_any(name, &["graph"]) => {
                return Err(invalid!("a second `SECTION Graph`: send one graph").at(line));
            }
            Some(numbering) if is_any(name, &["coordinates"]) => {
                for line in body {
                    let mut words = line.split_ascii_whitespace().skip(1);
                    let vertex = numbering.vertex(words.next().unwrap_or(line))?;
                    builder.describe(vertex, &Site::drawn_at(words.next(), words.next()));
                }
            }
            _ => {}
        }
    }
    numbering.map(drop).ok_or_else(|| ReadError::no_graph("text with no `SECTION Graph`"))
}

fn section(line: &str) -> Option<&str> {
    let keyword = text::first_word(line);
    is_any(keyword, &["SECTION"]).then(|| line[keyword.len()..].trim_ascii_start())
}

fn read_graph<'t>(
    heading: &str,
    lines: impl Iterator<Item = &'t str>,
    builder: &mut Builder<'_>,
) -> Result<Numbering> {
    let (mut numbering, mut promised) = (None::<Numbering>, None);
    let no_nodes = |line| invalid!("`SECTION Graph` must start with `Nodes`").at(line);
    for line in lines {
        let mut words = line.split_ascii_whitespace();
        let keyword = words.next().unwrap_or(line);
        if is_any(keyword, &["E", "A"]) {
            let ends = numbering.ok_or_else(|| no_nodes(line))?.ends(&mut words, line)?;
            let length = words.next().and_then(|word| builder.length(word));
            builder.link(ends, length).map_err(|error| error.at(line))?;
        } else if is_any(keyword, &["Nodes"]) && numbering.is_none() {
            let count = required_count(words.next(), "vertices", line)?;
            numbering = Some(builder.number_vertices(1, count).map_err(|error| error.at(line))?);
        } else if is_any(keyword, &["Edges", "Arcs"]) {
            let count = required_count(words.next(), "edges", line)?;
            builder.check_links(count).map_err(|error| error.at(line))?;
            promised = Some(count.saturating_add(promised.unwrap_or(0)));
        } else if is_any(keyword, &["Nodes"]) || words.nth(1).is_some() {
            // Other entries, such as `Obstacles` and `Optimal`, have one value.
            return Err(invalid!("expected an edge, `E u v w`, not {}", quote(line)).at(line));
        }
    }
    if let Some(promised) = promised {
        builder.expect_links(promised);
    }
    numbering.ok_or_else(|| no_nodes(heading))
}
