//! Our own JSON form and NetworkX's node-link form: a list of edges, and perhaps one of nodes.
//!
//! Ours is written by hand, so a bad length or place is an error. In a tool's dump they are
//! attributes like any other, and only the ids must be right.

use super::Json;
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote_all};
use crate::formats::{Builder, Format};

const EDGE: &str = r#"an edge: [source, target], [source, target, length] or {"source", "target"}"#;

pub fn read(
    nodes: Option<Json<'_>>,
    edges: Json<'_>,
    format: Format,
    builder: &mut Builder<'_>,
) -> Result<Format> {
    let mut reader = Reader { builder, is_ours: format == Format::Json };
    if let Some(nodes) = nodes {
        nodes.items("an array of nodes", |node| reader.node(node))?;
    }
    let declared = reader.builder.vertex_count();
    edges.items("an array of edges", |edge| {
        reader.edge(edge)?;
        if !reader.is_ours && declared > 0 && reader.builder.vertex_count() > declared {
            reader.builder.require_declared()?;
        }
        Ok(())
    })?;
    if declared > 0 && builder.vertex_count() > declared {
        let names = quote_all(builder.undeclared());
        builder.warn("sites_added", format!("added {names}, which edges name and `nodes` lacks"));
    }
    Ok(format)
}

struct Reader<'b, 'a> {
    builder: &'b mut Builder<'a>,
    is_ours: bool,
}

impl Reader<'_, '_> {
    fn node(&mut self, node: Json<'_>) -> Result<()> {
        if !node.is_object() {
            let vertex = self.vertex(node)?;
            return self.builder.declare(vertex).map(drop);
        }
        let (mut id, mut label, mut site) = (None, None, Site::default());
        node.fields("a node", |key, value| {
            match key {
                _ if is_any(key, &["id"]) => id = Some(value),
                "label" if self.is_ours => label = value.scalar(),
                "pos" if value.is_array() => read_pair(value, &mut site)?,
                "lat" | "lon" if self.is_ours && !value.is_null() => {
                    site.set(key, &degrees(key, value)?);
                }
                _ => site.set(key, &value.scalar().unwrap_or_default()),
            }
            Ok(())
        })?;
        let vertex = match id {
            Some(id) => self.vertex(id)?,
            None if self.is_ours => return Err(node.expected("a node with an `id`")),
            // NetworkX and D3 number such nodes by their positions.
            None => self.builder.typed_vertex(&self.builder.vertex_count().to_string(), true)?,
        };
        self.builder.describe(vertex, &site);
        self.builder.label(vertex, &label.unwrap_or_default());
        self.builder.declare(vertex).map(drop)
    }

    fn edge(&mut self, edge: Json<'_>) -> Result<()> {
        let mut parts = [None; 3];
        if edge.is_array() {
            let mut slots = parts.iter_mut();
            edge.items(EDGE, |item| {
                *slots.next().ok_or_else(|| edge.expected(EDGE))? = Some(item);
                Ok(())
            })?;
        } else {
            edge.fields(EDGE, |key, value| {
                if is_any(key, &["source", "from", "src"]) {
                    parts[0] = parts[0].filter(|_| key != "source").or(Some(value));
                } else if is_any(key, &["target", "to", "dst", "destination"]) {
                    parts[1] = parts[1].filter(|_| key != "target").or(Some(value));
                } else if self.builder.is_length(key) {
                    parts[2].get_or_insert(value);
                }
                Ok(())
            })?;
        }
        let [Some(source), Some(target), length] = parts else { return Err(edge.expected(EDGE)) };
        let ends = [self.vertex(source)?, self.vertex(target)?];
        let length = length.filter(|length| !length.is_null());
        let length = length.map(|length| self.length(length)).transpose()?;
        self.builder.link(ends, length.flatten())
    }

    fn length(&mut self, value: Json<'_>) -> Result<Option<f64>> {
        let text = value.scalar().unwrap_or(value.0.into());
        match self.builder.length(&text) {
            length if !self.is_ours || length.is_some() => Ok(length),
            _ => Err(value.expected("a length: a number, 0 or more")),
        }
    }

    fn vertex(&mut self, id: Json<'_>) -> Result<u32> {
        if let Some(name) = id.string() {
            return self.builder.typed_vertex(&name, false);
        }
        // Data frames turn integers into `7.0`.
        let digits = id.0.strip_suffix(".0").unwrap_or(id.0);
        if digits.parse::<i64>().is_ok() {
            return self.builder.typed_vertex(if digits == "-0" { "0" } else { digits }, true);
        }
        if self.is_ours || id.is_null() || id.is_object() {
            return Err(id.expected("an id: a string, or an integer of at most 64 bits"));
        }
        // Any Python value can be a node: a grid's are pairs.
        let name: String = id.0.split_ascii_whitespace().collect();
        self.builder.typed_vertex(&name, false)
    }
}

fn degrees<'t>(key: &str, value: Json<'t>) -> Result<std::borrow::Cow<'t, str>> {
    let bound = if key == "lat" { 90.0 } else { 180.0 };
    let fits = |text: &str| text::number(text).is_some_and(|degrees| degrees.abs() <= bound);
    value.scalar().filter(|text| fits(text)).ok_or_else(|| {
        invalid!("`{key}` must be from -{bound} to {bound}, not {}", text::quote(value.0))
    })
}

/// TopoHub's `pos` is a longitude and a latitude. Others are found out by their range.
fn read_pair(pair: Json<'_>, site: &mut Site) -> Result<()> {
    let mut axes = ["lon", "lat"].into_iter();
    pair.items("a position", |value| {
        site.set(axes.next().unwrap_or_default(), value.0);
        Ok(())
    })
}
