//! GEXF, Gephi's format, in versions 1.1 to 1.3.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Document, Element};
use crate::formats::attributes::Site;
use crate::formats::error::Result;
use crate::formats::text::{self, plural};
use crate::formats::{Attribute, Builder, LinkRecord};

pub fn read<'t>(
    document: &mut Document<'t>,
    root: Element<'t>,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let mut reader =
        Reader { builder, titles: Default::default(), defaults: LinkRecord::default() };
    while let Some(element) = document.descendant(root)? {
        reader.element(document, element)?;
    }
    builder.require_declared()
}

struct Reader<'t, 'b, 'a> {
    builder: &'b mut Builder<'a>,
    /// From an attribute's id to its title, for nodes and for edges.
    titles: [HashMap<Cow<'t, str>, Cow<'t, str>>; 2],
    defaults: LinkRecord<'t>,
}

impl<'t> Reader<'t, '_, '_> {
    fn element(&mut self, document: &mut Document<'t>, element: Element<'t>) -> Result<()> {
        match &*element.keyword() {
            "attributes" => self.attributes(document, element),
            "nodes" | "edges" => self.list(document, element),
            _ => Ok(()),
        }
    }

    fn list(&mut self, document: &mut Document<'t>, list: Element<'t>) -> Result<()> {
        let mut found = 0;
        while let Some(item) = document.child(list)? {
            match &*item.keyword() {
                "node" => self.node(document, item).map_err(|error| error.at(item.tag))?,
                "edge" => self.edge(document, item)?,
                _ => continue,
            }
            found += 1;
        }
        let [count] = list.pick(["count"])?;
        if let Some(count) = count.and_then(|count| text::count(&count)).filter(|&n| n != found) {
            let promised = plural(count, list.name.trim_end_matches('s'));
            self.builder
                .warn("count_mismatch", format!("the file counts {promised}, and has {found}"));
        }
        Ok(())
    }

    fn attributes(&mut self, document: &mut Document<'t>, list: Element<'t>) -> Result<()> {
        let is_for_edges = list.pick(["class"])?[0].as_deref() == Some("edge");
        while let Some(attribute) = document.child(list)? {
            let [Some(id), Some(title)] = attribute.pick(["id", "title"])? else { continue };
            while let Some(child) = document.child(attribute)? {
                if is_for_edges
                    && child.is("default")
                    && Attribute::named(&title, self.builder.options).is_some()
                {
                    self.builder.link_attribute(&mut self.defaults, &title, document.text(child)?);
                }
            }
            self.titles[usize::from(is_for_edges)].insert(id, title);
        }
        Ok(())
    }

    /// A node may hold others, which are sites like any.
    fn node(&mut self, document: &mut Document<'t>, node: Element<'t>) -> Result<()> {
        let [Some(id), label] = node.pick(["id", "label"])? else {
            return Err(node.lacks("an `id`"));
        };
        let mut site = Site::default();
        site.set("label", label.as_deref().filter(|&label| label != id).unwrap_or_default());
        while let Some(element) = document.descendant(node)? {
            if let Some((title, value)) = attribute(&self.titles[0], element)? {
                site.set(&title, &value);
            } else if element.is("position") {
                let [x, y] = element.pick(["x", "y"])?.map(|axis| text::number(&axis?));
                (site.x, site.y) = (x, y);
            } else {
                self.element(document, element)?;
            }
        }
        self.builder.site(&id, &site).map(drop)
    }

    fn edge(&mut self, document: &mut Document<'t>, edge: Element<'t>) -> Result<()> {
        let [Some(source), Some(target), weight, id] =
            edge.pick(["source", "target", "weight", "id"])?
        else {
            return Err(edge.lacks("a `source` and a `target`"));
        };
        let mut record = LinkRecord::default();
        if let Some(weight) = weight {
            self.builder.link_attribute(&mut record, "weight", weight);
        }
        while let Some(element) = document.descendant(edge)? {
            if let Some((title, value)) = attribute(&self.titles[1], element)? {
                self.builder.link_attribute(&mut record, &title, value);
            }
        }
        record.set(Attribute::OWN_ID, id.unwrap_or_default());
        self.builder.link_sites([&source, &target], record.or(&self.defaults), edge.tag)
    }
}

/// The title and the value of an `attvalue`.
fn attribute<'k, 't: 'k>(
    titles: &'k HashMap<Cow<'t, str>, Cow<'t, str>>,
    element: Element<'t>,
) -> Result<Option<(Cow<'k, str>, Cow<'t, str>)>> {
    let [id, old_id, value] = element.pick(["for", "id", "value"])?;
    let id = id.or(old_id).filter(|_| element.is("attvalue"));
    let title = id.map(|id| titles.get(&id).map_or(id, |title| Cow::Borrowed(&**title)));
    Ok(title.zip(value))
}
