//! The formats that are XML, told apart by their first elements.

mod document;
mod graphml;
mod net2plan;
mod sndlib;

use super::error::Result;
use super::text::{self, quote};
use super::{Builder, Format, ReadError};
use document::{Document, Element};

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    let max_depth = builder.limits.nesting;
    let format = builder.options.format.map_or_else(|| detect(text, max_depth), Ok)?;
    let (mut document, root) = Document::open(text, max_depth)?;
    match format {
        Format::Graphml => graphml::read(&mut document, root, builder)?,
        Format::Net2plan => net2plan::read(text, &mut document, root, builder)?,
        _ => sndlib::read(&mut document, root, builder)?,
    }
    document.close().map(|()| format)
}

fn detect(text: &str, max_depth: usize) -> Result<Format> {
    let is_page = |start: &&str| text::starts_with(text.trim_start(), start);
    if ["<!doctype html", "<html", "<head", "<body"].iter().any(is_page) {
        return Err(ReadError::no_graph("an HTML page"));
    }
    let (mut document, root) = Document::open(text, max_depth)?;
    if root.is("graphml") {
        return Ok(Format::Graphml);
    }
    while let Some(child) = if root.is("network") { document.child(root)? } else { None } {
        if child.is("networkStructure") {
            return Ok(Format::Sndlib);
        }
        if child.is("physicalTopology") || child.is("layer") {
            return Ok(Format::Net2plan);
        }
    }
    let what = format!("XML of another kind, with the root element {}", quote(root.name));
    Err(ReadError::no_graph(&what))
}
