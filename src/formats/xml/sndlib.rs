//! SNDlib's XML. Demands have two ends as well, so only `networkStructure` is read.

use super::{Document, Element};
use crate::formats::attributes::Site;
use crate::formats::error::Result;
use crate::formats::text::is_any;
use crate::formats::{Builder, LinkRecord, sndlib};

pub fn read<'t>(
    document: &mut Document<'t>,
    root: Element<'t>,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let mut is_drawing = false;
    while let Some(section) = document.child(root)? {
        if !section.is("networkStructure") {
            continue;
        }
        while let Some(element) = document.descendant(section)? {
            if element.is("nodes") {
                let [kind] = element.pick(["coordinatesType"])?;
                is_drawing = kind.is_some_and(|kind| is_any(&kind, &["pixel"]));
            } else if element.is("node") {
                let [Some(id)] = element.pick(["id"])? else {
                    return Err(element.lacks("an `id`"));
                };
                let site = place(two_texts(document, element, ["x", "y"])?, is_drawing);
                builder.site(id.trim(), &site).map_err(|error| error.at(element.tag))?;
            } else if element.is("link") {
                let [source, target] = two_texts(document, element, ["source", "target"])?;
                if source.is_empty() || target.is_empty() {
                    return Err(element.lacks("a `source` and a `target`"));
                }
                let [id] = element.pick(["id"])?;
                let record = LinkRecord::with_id(id.unwrap_or_default());
                builder.link_sites([&source, &target], record, element.tag)?;
            }
        }
    }
    sndlib::require_links(builder)
}

fn two_texts<'t>(
    document: &mut Document<'t>,
    parent: Element<'t>,
    names: [&str; 2],
) -> Result<[String; 2]> {
    let mut texts = [String::new(), String::new()];
    while let Some(element) = document.descendant(parent)? {
        if let Some(place) = names.iter().position(|name| element.is(name)) {
            texts[place] = document.text(element)?;
        }
    }
    Ok(texts)
}

fn place([x, y]: [String; 2], is_drawing: bool) -> Site {
    let mut site = Site::default();
    if is_drawing {
        site.set_graphics("x", &x);
        site.set_graphics("y", &y);
    } else {
        site.set("lon", &x);
        site.set("lat", &y);
    }
    site
}
