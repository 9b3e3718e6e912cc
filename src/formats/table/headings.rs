//! The headings by which people mean a link's ends and its length.

use super::row::{Row, is_number};
use crate::formats::attributes;
use crate::formats::text::is_any;

/// The words for a first end, and those for its other end.
const PAIRS: &[(&[&str], &[&str])] = &[
    (
        &["source", "src", "origin", "orig", "origem", "origen", "origine", "quelle"],
        &["target", "tgt", "destination", "dest", "dst", "sink", "destino", "cible", "ziel"],
    ),
    (&["from", "von", "de"], &["to", "nach", "para", "vers"]),
    (&["start"], &["end", "ziel"]),
    (&["tail"], &["head"]),
    (&["site", "node"], &["neighbour", "neighbor"]),
    (&["parent"], &["child"]),
    (&["left"], &["right"]),
    (&["one"], &["two"]),
    (&["a"], &["z", "b"]),
    (&["u"], &["v"]),
    (&["i"], &["j"]),
    (&["1"], &["2"]),
];
/// What may stand around those words, as in "Node A", `startNode` and `from_site_id`.
const NOUNS: &[&str] = &[
    "node", "site", "city", "vertex", "endpoint", "point", "location", "station", "roadm", "pop",
    "name", "id", "end",
];

/// The columns of each pair of headings that name two ends.
pub fn ends(row: &Row<'_>) -> Vec<[usize; 2]> {
    if row.filled().any(is_number) {
        return Vec::new();
    }
    // A lone letter is more likely a site's name.
    let is_heading = |cell: &str| cell.len() > 1 || row.width() > 2 && matches!(cell, "u" | "v");
    let word = |cell: &str| if is_heading(cell) { end_word(cell) } else { String::new() };
    let words: Vec<String> = row.cells.iter().map(|cell| word(cell)).collect();
    let find = |side: &[&str]| words.iter().position(|word| side.contains(&word.as_str()));
    PAIRS.iter().filter_map(|(first, other)| Some([find(first)?, find(other)?])).collect()
}

/// Whether the row has a heading that nobody would call a site.
pub fn is_surely_header(row: &Row<'_>) -> bool {
    row.filled().any(|cell| is_length(cell) || is_any(cell, &["target", "to", "dst"]))
}

/// In lower case, with only its letters and digits.
pub fn plain(heading: &str) -> String {
    const LONGEST: usize = 64;
    let letters = heading.chars().take(LONGEST).filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// A heading without its nouns.
fn end_word(heading: &str) -> String {
    let plain = plain(heading);
    let mut word = plain.as_str();
    while let Some(shorter) = NOUNS.iter().find_map(|noun| {
        word.strip_suffix(noun).or_else(|| word.strip_prefix(noun)).filter(|rest| !rest.is_empty())
    }) {
        word = shorter;
    }
    word.to_owned()
}

pub fn is_length(heading: &str) -> bool {
    let others =
        ["länge", "laenge", "entfernung", "longueur", "distancia", "distância", "comprimento"];
    let plain = plain(heading);
    attributes::is_length(heading) || others.iter().any(|word| plain.starts_with(word))
}

/// Whether a third column with this heading stands for the length, as in a plain list.
pub fn is_weight(heading: &str) -> bool {
    is_any(heading, &["weight", "w", "cost", "len", "d"])
}

/// Whether this heads a column in a table of sites, or one of row numbers.
pub fn is_site_attribute(heading: &str) -> bool {
    is_any(heading, &["id", "name", "label", "lat", "latitude", "lon", "longitude"])
}
