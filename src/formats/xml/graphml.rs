//! GraphML (Brandes and others, 2002), with yEd's labels and groups.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Document, Element};
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{is_any, plural, quote_all};
use crate::formats::{Attribute, Builder, LinkRecord};

pub fn read<'t>(
    document: &mut Document<'t>,
    root: Element<'t>,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let (node_keys, edge_keys, groups) = (HashMap::new(), HashMap::new(), Vec::new());
    let mut reader =
        Reader { builder, node_keys, edge_keys, defaults: LinkRecord::default(), groups };
    let mut has_graph = false;
    while let Some(element) = document.child(root)? {
        if element.is("key") {
            reader.key(document, element)?;
        } else if element.is("graph") {
            if std::mem::replace(&mut has_graph, true) {
                return Err(invalid!("a second `graph`: send one graph").at(element.tag));
            }
            reader.graph(document, element)?;
        }
    }
    reader.settle_groups()?;
    builder.require_declared()
}

/// Maps a key's id to its attribute's name.
type Keys<'t> = HashMap<Cow<'t, str>, Cow<'t, str>>;

struct Reader<'t, 'b, 'a> {
    builder: &'b mut Builder<'a>,
    node_keys: Keys<'t>,
    edge_keys: Keys<'t>,
    defaults: LinkRecord<'t>,
    /// The nodes that hold others.
    groups: Vec<(Cow<'t, str>, Site)>,
}

impl<'t> Reader<'t, '_, '_> {
    fn key(&mut self, document: &mut Document<'t>, key: Element<'t>) -> Result<()> {
        let [Some(id), Some(name), domain] = key.pick(["id", "attr.name", "for"])? else {
            return Ok(());
        };
        let is_for = |kind| domain.as_ref().is_none_or(|domain| is_any(domain, &[kind, "all"]));
        if is_for("node") {
            self.node_keys.insert(id.clone(), name.clone());
        }
        if is_for("edge") {
            while let Some(child) = document.child(key)? {
                if child.is("default") && Attribute::named(&name, self.builder.options).is_some() {
                    self.builder.link_attribute(&mut self.defaults, &name, document.text(child)?);
                }
            }
            self.edge_keys.insert(id, name);
        }
        Ok(())
    }

    /// Whether the graph has any nodes.
    fn graph(&mut self, document: &mut Document<'t>, graph: Element<'t>) -> Result<bool> {
        let mut has_nodes = false;
        while let Some(element) = document.child(graph)? {
            if element.is("node") {
                has_nodes = true;
                self.node(document, element).map_err(|error| error.at(element.tag))?;
            } else if element.is("edge") {
                self.edge(document, element)?;
            } else if element.is("hyperedge") {
                let detail = "a `hyperedge` is not a link between two sites: write it as edges";
                return Err(invalid!("{detail}").at(element.tag));
            }
        }
        Ok(has_nodes)
    }

    fn node(&mut self, document: &mut Document<'t>, node: Element<'t>) -> Result<()> {
        let [Some(id)] = node.pick(["id"])? else { return Err(node.lacks("an `id`")) };
        let (mut site, mut is_group) = (Site::default(), false);
        while let Some(child) = document.child(node)? {
            if child.is("graph") {
                is_group |= self.graph(document, child)?;
            } else if child.is("data") {
                let name = attribute_name(&self.node_keys, child)?;
                let value = document.text_and_elements(child, |document, element| {
                    read_graphics(document, element, &mut site)
                })?;
                site.set(&name, &value);
            }
        }
        if is_group {
            self.groups.push((id, site));
            return Ok(());
        }
        self.builder.site(&id, &site).map(drop)
    }

    fn edge(&mut self, document: &mut Document<'t>, edge: Element<'t>) -> Result<()> {
        let [Some(source), Some(target), id] = edge.pick(["source", "target", "id"])? else {
            return Err(edge.lacks("a `source` and a `target`"));
        };
        let mut record = LinkRecord::default();
        while let Some(child) = document.child(edge)? {
            if child.is("graph") {
                self.graph(document, child)?;
            } else if child.is("data") {
                let name = attribute_name(&self.edge_keys, child)?;
                self.builder.link_attribute(&mut record, &name, document.text(child)?);
            }
        }
        record.set(Attribute::OWN_ID, id.unwrap_or_default());
        self.builder.link_sites([&source, &target], record.or(&self.defaults), edge.tag)
    }

    /// A group is only a frame around sites, unless a link ends at it.
    fn settle_groups(self) -> Result<()> {
        let mut frames = Vec::new();
        for (id, site) in &self.groups {
            match self.builder.find(id) {
                Some(_) => drop(self.builder.site(id, site)?),
                None => frames.push(site.label().unwrap_or(id)),
            }
        }
        if !frames.is_empty() {
            let (groups, names) = (plural(frames.len(), "group"), quote_all(frames));
            let detail =
                format!("left out {groups} with no links, keeping the nodes inside: {names}");
            self.builder.warn("sites_dropped", detail);
        }
        Ok(())
    }
}

/// A key that has no name goes by its id.
fn attribute_name<'k, 't: 'k>(keys: &'k Keys<'t>, data: Element<'t>) -> Result<Cow<'k, str>> {
    let [key] = data.pick(["key"])?;
    let key = key.unwrap_or_default();
    Ok(keys.get(&key).map_or(key, |name| Cow::Borrowed(name)))
}

/// yEd's own elements, in its desktop and its web dialects.
fn read_graphics<'t>(
    document: &mut Document<'t>,
    element: Element<'t>,
    site: &mut Site,
) -> Result<()> {
    if element.is("NodeLabel") || element.is("Label.Text") {
        site.set_graphics("text", &document.text(element)?);
    } else if element.is("Geometry") || element.is("RectD") || element.is("Label") {
        for attribute in element.attributes() {
            let (name, value) = attribute?;
            site.set_graphics(name, &value);
        }
    }
    Ok(())
}
