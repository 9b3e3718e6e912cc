//! The formats that are JSON, told apart by their top-level keys.

mod edges;
mod gnpy;
mod value;

use std::borrow::Cow;

use super::error::{Result, invalid};
use super::text::{is_any, quote_all};
use super::{Builder, Format, ReadError};
use value::Json;

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    let text = without_non_finite(text, builder.limits.nesting)?;
    read_root(Json(text.trim()), builder).map_err(|error| error.located_in(&text))
}

fn read_root(root: Json<'_>, builder: &mut Builder<'_>) -> Result<Format> {
    if root.0.starts_with(['/', '#']) {
        return Err(invalid!("JSON has no comments: remove this line").at(root.0));
    }
    if root.is_array() && builder.options.format != Some(Format::Gnpy) {
        return edges::read(None, root, Format::Json, builder);
    }
    let keys = ["nodes", "edges", "links", "options", "directed", "multigraph", "graph"];
    let [nodes, edges, links, options, marks @ ..] = root.pick("a JSON object or array", keys)?;
    if let (Some(_), Some(links)) = (edges, links) {
        return Err(invalid!("the JSON has both `edges` and `links`: keep one").at(links.0));
    }
    let Some(list) = edges.or(links).filter(|_| builder.options.format != Some(Format::Gnpy))
    else {
        builder.options_in_file = options.map(read_options).transpose()?;
        return read_gnpy(root, builder);
    };
    let is_node_link = links.is_some() || nodes.is_some() && marks.iter().any(Option::is_some);
    let detected = if is_node_link { Format::NodeLink } else { Format::Json };
    let format = builder.options.format.unwrap_or(detected);
    if format == Format::Json {
        warn_of_other_keys(root, &keys, builder)?;
    }
    builder.options_in_file = options.map(read_options).transpose()?;
    edges::read(nodes, list, format, builder)
}

/// GNPy's YANG forms put the network inside one or two wrappers.
fn read_gnpy(root: Json<'_>, builder: &mut Builder<'_>) -> Result<Format> {
    let keys = ["elements", "connections", "topology", "api"];
    let [elements, connections, topology, api] = root.pick("a JSON object", keys)?;
    let is_wanted = builder.options.format.is_none_or(|format| format == Format::Gnpy);
    match (elements, topology.or(api)) {
        (Some(elements), _) if is_wanted && elements.is_array() => {
            gnpy::read(elements, connections, builder)
        }
        (None, Some(inner)) if is_wanted && inner.is_object() => read_gnpy(inner, builder),
        _ if builder.options.format == Some(Format::Gnpy) => {
            Err(invalid!("the JSON has no `elements`, so it is not a GNPy network"))
        }
        _ => Err(ReadError::no_graph("JSON with no `edges` or `links`")),
    }
}

/// A misspelt `options`, or an option outside it, must not pass in silence.
fn warn_of_other_keys(root: Json<'_>, known: &[&str], builder: &mut Builder<'_>) -> Result<()> {
    let mut others = Vec::new();
    root.fields("", |key, _| {
        if !is_any(key, known) && others.len() < 100 {
            others.push(key.to_owned());
        }
        Ok(())
    })?;
    if !others.is_empty() {
        let others = quote_all(others);
        let detail = format!("ignored {others}: the keys are `edges`, `nodes` and `options`");
        builder.warn("keys_ignored", detail);
    }
    Ok(())
}

fn read_options(options: Json<'_>) -> Result<serde_json::Value> {
    /// A parsed value takes many times the memory of its text.
    const MAX_BYTES: usize = 16 << 20;
    if options.0.len() > MAX_BYTES {
        let detail = format!("`options` is above the limit of {MAX_BYTES} bytes");
        return Err(ReadError::too_large(detail).at(options.0));
    }
    serde_json::from_str(options.0).map_err(|error| options.malformed(&error))
}

/// Python writes `NaN` and `Infinity`, which are not JSON: they become null. Checks the depth too.
fn without_non_finite(text: &str, max_depth: usize) -> Result<Cow<'_, str>> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    let (mut mended, mut copied) = (String::new(), 0);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => {
                at += 1;
                while let Some(&inside) = bytes.get(at).filter(|&&inside| inside != b'"') {
                    at += if inside == b'\\' { 2 } else { 1 };
                }
            }
            b'[' | b'{' if depth == max_depth => {
                return Err(ReadError::too_deep(max_depth).at(&text[at..]));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' if at >= copied => {
                let words = ["NaN", "Infinity", "-Infinity"];
                if let Some(word) = words.iter().find(|word| text[at..].starts_with(**word)) {
                    mended.extend([&text[copied..at], "null"]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(mended + &text[copied..]) })
}
