//! Java properties, as some optical simulators keep a network: `vertex_num`, and `edge_1=1-2`.

use super::required_count;
use crate::formats::Builder;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};

pub fn is_it(text: &str) -> bool {
    let first_lines = text::statements(text).take(20).map_while(entry);
    first_lines.into_iter().any(|(key, _)| is_any(key, &["vertex_num"]))
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let entries = text::statements(text).filter_map(entry);
    let count = |name: &str| {
        let (key, value) = entries.clone().find(|(key, _)| is_any(key, &[name]))?;
        Some(required_count(Some(value), "vertices or edges", key))
    };
    let is_edge = |key: &str| text::starts_with(key, "edge_") && text::is_digits(&key[5..]);
    let edges = entries.clone().filter(|(key, _)| is_edge(key)).map(|(_, value)| value);
    let has_zero = edges.clone().any(|edge| edge.split('-').any(|end| end.trim() == "0"));
    let vertices =
        count("vertex_num").unwrap_or_else(|| Err(invalid!("`vertex_num` is missing")))?;
    let numbering = builder.number_vertices(usize::from(!has_zero), vertices)?;
    for edge in edges {
        let (source, target) = edge
            .split_once('-')
            .ok_or_else(|| invalid!("expected an edge, `u-v`, not {}", quote(edge)).at(edge))?;
        builder.link([numbering.vertex(source.trim())?, numbering.vertex(target.trim())?], None)?;
    }
    if builder.link_count() == 0 {
        return Err(invalid!("the properties have no edge such as `edge_1=1-2`"));
    }
    if let Some(promised) = count("edge_num") {
        builder.expect_links(promised?);
    }
    Ok(())
}

fn entry(line: &str) -> Option<(&str, &str)> {
    line.split_once('=').map(|(key, value)| (key.trim(), value.trim()))
}
