//! Pajek networks (Batagelj and Mrvar, 1998): `*Vertices`, then sections of edges or arcs.

use super::{required_count, rows, weight};
use crate::formats::Builder;
use crate::formats::attributes::Site;
use crate::formats::builder::Numbering;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};

pub fn is_it(text: &str) -> bool {
    rows(text).next().is_some_and(|line| is_any(text::first_word(line), &["*Vertices", "*Network"]))
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = rows(text).peekable();
    lines.next_if(|line| text::starts_with(line, "*Network"));
    let header = lines.peek().copied().unwrap_or(text);
    let mut counts = header.split_ascii_whitespace().skip(1);
    let size = required_count(counts.next(), "vertices", header)?;
    let numbering = builder.number_vertices(1, size).map_err(|error| error.at(header))?;
    let mut is_past_network = false;
    while let Some(heading) = lines.next() {
        let section = text::first_word(heading).to_ascii_lowercase();
        let mut body = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with('*')));
        // A project file goes on with partitions and vectors.
        is_past_network |= text::is_any(
            &section,
            &["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"],
        );
        let outcome = match section.as_str() {
            "*network" => Err(invalid!("a second `*Network`: send one graph")),
            _ if is_past_network => {
                body.for_each(drop);
                continue;
            }
            "*vertices" if std::ptr::eq(heading, header) => {
                body.try_for_each(|line| read_vertex(line, numbering, builder))
            }
            "*edges" | "*arcs" => body.try_for_each(|line| read_edge(line, numbering, builder)),
            "*edgeslist" | "*arcslist" => body.try_for_each(|l| read_list(l, numbering, builder)),
            "*matrix" => read_matrix(body, size, builder),
            _ => Err(invalid!("expected `*Edges` or `*Arcs`, not {}", quote(heading))),
        };
        outcome.map_err(|error| error.at(heading))?;
    }
    if has_relations(text) {
        builder.warn("layers_merged", "the links of all the file's relations were read as one");
    }
    Ok(())
}

/// A relation's number follows a heading, as in `*Arcs :2`, or starts a row, as in `2: 1 3`.
fn has_relations(text: &str) -> bool {
    let number = |line| match text::first_word(line) {
        word if word.starts_with('*') => line[word.len()..].trim_start().strip_prefix(':'),
        word => word.strip_suffix(':'),
    };
    let mut numbers = rows(text).filter_map(number).map(text::first_word);
    text.contains(':') && numbers.next().is_some_and(|first| numbers.any(|other| other != first))
}

/// `3 "New York" 0.2 0.8 …`
fn read_vertex(line: &str, numbering: Numbering, builder: &mut Builder<'_>) -> Result<()> {
    let number = text::first_word(line);
    let rest = line[number.len()..].trim_ascii_start();
    let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
    let (label, rest) = quoted.unwrap_or_else(|| rest.split_at(text::first_word(rest).len()));
    let mut site = Site::default();
    site.set("label", label);
    for (axis, value) in ["x", "y"].into_iter().zip(rest.split_ascii_whitespace()) {
        site.set_graphics(axis, value);
    }
    builder.describe(numbering.vertex(number)?, &site);
    Ok(())
}

fn read_edge(line: &str, numbering: Numbering, builder: &mut Builder<'_>) -> Result<()> {
    // Its relation's number may come first.
    let mut words = line.split_ascii_whitespace().skip_while(|word| word.ends_with(':'));
    let ends = numbering.ends(&mut words, line)?;
    let length = weight(words.next().filter(|word| text::number(word).is_some()), builder);
    builder.link(ends, length)
}

fn read_list(line: &str, numbering: Numbering, builder: &mut Builder<'_>) -> Result<()> {
    let vertex = numbering.vertex(text::first_word(line))?;
    let mut neighbours = line.split_ascii_whitespace().skip(1);
    neighbours.try_for_each(|word| builder.link([vertex, numbering.vertex(word)?], None))
}

fn read_matrix<'t>(
    lines: impl Iterator<Item = &'t str>,
    size: usize,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let mut entries = lines.flat_map(str::split_ascii_whitespace);
    let misfit = || invalid!("the `*Matrix` needs {size} rows of {size} numbers");
    for place in 0..size * size {
        let entry = entries.next().ok_or_else(misfit)?;
        if text::number(entry).ok_or_else(|| misfit().at(entry))? != 0.0 {
            let length = weight(Some(entry), builder);
            builder.link([place / size, place % size].map(|end| end as u32), length)?;
        }
    }
    entries.next().map_or(Ok(()), |entry| Err(misfit().at(entry)))
}
