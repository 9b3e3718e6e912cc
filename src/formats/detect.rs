//! Decides which reader gets a text.

use super::error::{Result, invalid};
use super::{
    Format, ReadError, ReadOptions, counted, dimacs, dot, gml, sndlib, steinlib, text, tsplib,
};

const LGL_WAY_OUT: &str = "If it is a list of links under comments, set `format` to `edge-list`";

pub enum Syntax {
    Json,
    Xml,
    Table,
    Dimacs,
    Tsplib,
    Counted,
    Steinlib,
    Sndlib,
    Gml,
    Dot,
}

pub fn syntax(text: &str, options: &ReadOptions) -> Result<Syntax> {
    let start = text.trim_start();
    if start.is_empty() {
        return Err(invalid!("the file is empty"));
    }
    let Some(format) = options.format else { return detect(start, options) };
    Ok(match format {
        Format::Json | Format::NodeLink | Format::Gnpy => Syntax::Json,
        Format::Graphml | Format::Net2plan => Syntax::Xml,
        Format::Sndlib if start.starts_with('<') => Syntax::Xml,
        Format::Sndlib => Syntax::Sndlib,
        Format::EdgeList | Format::Matrix => Syntax::Table,
        Format::Dimacs => Syntax::Dimacs,
        Format::Tsplib => Syntax::Tsplib,
        Format::Counted => Syntax::Counted,
        Format::Steinlib => Syntax::Steinlib,
        Format::Gml => Syntax::Gml,
        Format::Dot => Syntax::Dot,
    })
}

/// From the surest marks to the weakest. A table has none, so its reader refuses what is left.
fn detect(text: &str, options: &ReadOptions) -> Result<Syntax> {
    Ok(match text.as_bytes() {
        [b'{' | b'[', ..] => Syntax::Json,
        [b'<', ..] => Syntax::Xml,
        _ if is_commented_json(text) => Syntax::Json,
        _ if dot::is_it(text) => Syntax::Dot,
        _ if gml::is_it(text) => Syntax::Gml,
        _ if steinlib::is_it(text) => Syntax::Steinlib,
        _ if sndlib::is_it(text) => Syntax::Sndlib,
        _ if tsplib::is_it(text) => Syntax::Tsplib,
        _ if dimacs::is_it(text) => Syntax::Dimacs,
        _ if is_lgl(text) => {
            return Err(ReadError::no_graph("an LGL adjacency list").and(LGL_WAY_OUT));
        }
        _ if !options.names_ends() && counted::is_it(text)? => Syntax::Counted,
        _ => Syntax::Table,
    })
}

/// JSON has no comments, and its reader is the one to say so.
fn is_commented_json(text: &str) -> bool {
    let first = text::statements(text).find(|line| !line.starts_with("//"));
    first.is_some_and(|line| matches!(line, "{" | "[") || line.starts_with("{\""))
}

/// In igraph's LGL files, "# site" heads the lines "neighbour weight", which would pass for links.
fn is_lgl(text: &str) -> bool {
    const SAMPLE: usize = 2000;
    let lines = text::lines(text).map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE);
    let heads: Vec<&str> = lines.clone().filter_map(|line| line.strip_prefix("# ")).collect();
    let mut neighbours = lines.clone().filter(|line| !line.starts_with('#')).map(text::first_word);
    text.starts_with("# ")
        && heads.len() > 1
        && lines.clone().all(|line| line.split_ascii_whitespace().count() <= 2)
        && neighbours.any(|neighbour| heads.contains(&neighbour))
}
