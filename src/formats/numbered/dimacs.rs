//! DIMACS in its dialects: a `p` line that counts the vertices, then a line for each edge.

use super::required_count;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, is_digits, quote};
use crate::formats::{Builder, ReadError};

const PROBLEMS: &[&str] = &[
    "edge", "edges", "col", "clq", "sp", "min", "max", "asn", "mat", "hcp", "tw", "ds", "tdp",
    "cep",
];

pub fn is_it(text: &str) -> bool {
    let Some(line) = statements(text).next() else { return false };
    match line.split_ascii_whitespace().take(5).collect::<Vec<_>>()[..] {
        [p, problem, ..] if is_any(p, &["p"]) && is_any(problem, PROBLEMS) => true,
        [p, n, m] | [p, _, n, m] if is_any(p, &["p"]) => is_digits(n) && is_digits(m),
        // Without its `p` line, the file would pass for a list of links from a site called "e".
        [e, u, v, ..] if is_any(e, &["e", "a"]) && is_digits(u) && is_digits(v) => {
            statements(text).take(9).all(|line| is_any(text::first_word(line), &[e, "p"]))
        }
        _ => false,
    }
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = statements(text);
    let header = lines.next().unwrap_or(text);
    let (problem, vertices, edges) = read_header(header)?;
    let numbering = builder.number_vertices(1, vertices).map_err(|error| error.at(header))?;
    builder.check_links(edges).map_err(|error| error.at(header))?;
    let has_lengths = is_any(problem, &["sp"]);
    for line in lines {
        let mut words = line.split_ascii_whitespace().peekable();
        match words.peek().map_or(&[][..], |word| word.as_bytes()) {
            b"e" | b"E" | b"a" | b"A" => drop(words.next()),
            [b'0'..=b'9', ..] => {}
            // Weights, supplies, coordinates and parameters.
            [b'n' | b'N' | b'v' | b'V' | b'd' | b'D' | b'x' | b'X'] => continue,
            b"p" | b"P" => return Err(invalid!("a second `p` line: send one graph").at(line)),
            _ if is_any(line, &["EOF", "END", "-1"]) => continue,
            _ => return Err(invalid!("expected an edge, `e u v`, not {}", quote(line)).at(line)),
        }
        let ends = numbering.ends(&mut words, line)?;
        let length = words.next().filter(|_| has_lengths).and_then(|word| builder.length(word));
        builder.link(ends, length).map_err(|error| error.at(line))?;
    }
    builder.expect_links(edges);
    Ok(())
}

/// The lines that are neither comments nor titles.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    text::lines(text).filter(|line| match line.as_bytes() {
        [b'c' | b'C' | b'#' | b'%', ..] => false,
        [b't' | b'T', rest @ ..] => !rest.first().is_none_or(u8::is_ascii_whitespace),
        _ => true,
    })
}

fn read_header(line: &str) -> Result<(&str, usize, usize)> {
    let mut words = line.split_ascii_whitespace().peekable();
    if !words.next().is_some_and(|word| is_any(word, &["p"])) {
        let expected = "a DIMACS file needs a line `p edge VERTICES EDGES` before its edges";
        return Err(invalid!("{expected}, and this one starts with {}", quote(line)).at(line));
    }
    let problem = words.next_if(|word| !is_digits(word)).unwrap_or("edge");
    if !is_any(problem, PROBLEMS) {
        let what = format!("a DIMACS problem of the kind {}", quote(problem));
        return Err(ReadError::no_graph(&what).at(line));
    }
    let vertices = required_count(words.next(), "vertices", line)?;
    Ok((problem, vertices, required_count(words.next(), "edges", line)?))
}
