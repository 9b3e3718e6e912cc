//! Any XML with one list of links, as simulators write it. A field is an attribute or a child.

use std::borrow::Cow;

use super::{Document, Element};
use crate::formats::attributes::{self, Site};
use crate::formats::error::{Result, invalid};
use crate::formats::text::{is_any, quote, quote_all};
use crate::formats::{Builder, Choices, LengthUnit, LinkRecord, ReadError, ends, layers};

const LINKS: [&str; 9] =
    ["link", "edge", "arc", "span", "fiber", "fibre", "cable", "connection", "row"];
const NODES: [&str; 7] = ["node", "vertex", "site", "device", "switch", "router", "roadm"];
const MAX_LISTS: usize = 100;
const MAX_FIELDS: usize = 100;

/// A node or a link.
struct Record<'t> {
    element: Element<'t>,
    /// The element around it, and the one around that.
    parents: [Element<'t>; 2],
    fields: Vec<(Cow<'t, str>, String)>,
}

/// The links of one parent and one kind, which all keep their ends as the first does.
struct List<'t> {
    parents: [Element<'t>; 2],
    kind: &'t str,
    ends: [String; 2],
    first_ends: [String; 2],
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let list = choose_list(text, builder)?;
    let key = node_key(text, &list, builder)?;
    let ends = list.ends.each_ref().map(String::as_str);
    builder.note_ends(ends);
    records(text, builder.limits.nesting, &mut |record| {
        if record.is_link_of(&list) {
            let [Some(source), Some(target)] = ends.map(|name| record.get(name)) else {
                return Err(record.element.lacks(&quote_all(ends)));
            };
            let mut link = LinkRecord::default();
            for (name, value) in record.fields.iter().filter(|(name, _)| !is_any(name, &ends)) {
                builder.link_attribute(&mut link, name, value);
            }
            builder.link_sites([source, target], link, record.element.tag)?;
        } else if let Some(id) =
            key.and_then(|key| record.get(key)).filter(|_| record.is_node_of(&list))
        {
            let mut site = Site::default();
            record.fields.iter().for_each(|(name, value)| site.set(name, value));
            builder.site(id, &site).map_err(|error| error.at(record.element.tag))?;
        }
        Ok(())
    })?;
    builder.require_declared()
}

fn choose_list<'t>(text: &'t str, builder: &mut Builder<'_>) -> Result<List<'t>> {
    let (mut lists, mut seen) = (Vec::<List<'t>>::new(), None);
    let root = records(text, builder.limits.nesting, &mut |record| {
        let is_known = lists.iter().any(|list| record.is_link_of(list));
        let is_traffic = layers::is_traffic(record.parents[0].name);
        if record.is_one_of(&LINKS) && !is_traffic && !is_known && lists.len() < MAX_LISTS {
            let names: Vec<&str> = record.fields.iter().map(|(name, _)| &**name).collect();
            if seen.is_none() && !names.is_empty() {
                seen = Some(quote_all(&names));
                Choices::add(&mut builder.choices.columns, &names);
            }
            lists.extend(ends::among(&names, builder.options).map(|ends| List {
                parents: record.parents,
                kind: record.element.name,
                ends: ends.map(|at| names[at].to_owned()),
                first_ends: ends.map(|at| record.fields[at].1.clone()),
            }));
        }
        Ok(())
    })?;
    let name = |(List { parents: [parent, outer], kind, .. }, number): (&List<'_>, usize)| {
        format!("{number}: {}/{}/{kind}", outer.name, parent.name)
    };
    let names: Vec<String> = lists.iter().zip(1..).map(name).collect();
    layers::offer(&names, builder);
    match (lists.len(), seen) {
        (0, Some(seen)) => Err(invalid!(
            "the XML's links have the fields {seen}: set `source_column` and `target_column` to \
             their ends"
        )),
        (0, None) => {
            let root = quote(root.name);
            Err(ReadError::no_graph(&format!("XML of another kind, with the root element {root}")))
        }
        (1, _) => Ok(lists.remove(0)),
        _ if builder.wanted_layer().is_none() => Err(invalid!(
            "the network may be in any of the lists {}: set `layer` to one",
            quote_all(names)
        )),
        _ => Ok(lists.remove(layers::choose(&names, 0, "list", builder)?)),
    }
}

/// The field by which the first link refers to nodes, if the file has any that it does.
fn node_key(text: &str, list: &List<'_>, builder: &Builder<'_>) -> Result<Option<&'static str>> {
    let mut keys =
        ["id", "nodeId", "node_id", "name", "nodeName", "label"].map(|key| (key, [false; 2]));
    records(text, builder.limits.nesting, &mut |record| {
        for (key, found) in keys.iter_mut().filter(|_| record.is_node_of(list)) {
            *found = [0, 1].map(|end| found[end] || record.get(key) == Some(&list.first_ends[end]));
        }
        Ok(())
    })?;
    let best =
        keys.into_iter().rev().max_by_key(|(_, found)| found.iter().filter(|&&is| is).count());
    Ok(best.filter(|(_, found)| found.contains(&true)).map(|(key, _)| key))
}

/// Visits each node and link, and returns the root.
fn records<'t>(
    text: &'t str,
    max_depth: usize,
    visit: &mut dyn FnMut(&Record<'t>) -> Result<()>,
) -> Result<Element<'t>> {
    let (mut document, root) = Document::open(text, max_depth)?;
    walk(&mut document, root, [root; 2], visit)?;
    document.close().map(|()| root)
}

/// Returns the field that the element is to its parent.
fn walk<'t>(
    document: &mut Document<'t>,
    element: Element<'t>,
    parents: [Element<'t>; 2],
    visit: &mut dyn FnMut(&Record<'t>) -> Result<()>,
) -> Result<(Cow<'t, str>, String)> {
    let own = element.attributes().take(MAX_FIELDS);
    let own = own.map(|field| field.map(|(name, value)| (name.into(), value.trim().to_owned())));
    let mut record = Record { element, parents, fields: own.collect::<Result<_>>()? };
    let text = document.text_and_elements(element, |document, child| {
        let field = walk(document, child, [element, parents[0]], visit)?;
        record
            .fields
            .extend((!field.1.is_empty() && record.fields.len() < MAX_FIELDS).then_some(field));
        Ok(())
    })?;
    if record.is_one_of(&LINKS) || record.is_one_of(&NODES) {
        visit(&record)?;
    }
    Ok(match (record.get("name"), record.get("value")) {
        // XGMML's `<att name="length" value="40"/>`.
        (Some(name), Some(value)) => (name.to_owned().into(), value.into()),
        _ if text.is_empty() => {
            let inner = ["value", "node", "ref"].iter().find_map(|name| record.get(name));
            (element.name.into(), record.with_unit(inner.unwrap_or_default()))
        }
        _ => (element.name.into(), record.with_unit(&text)),
    })
}

impl Record<'_> {
    fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|(own, _)| is_any(own, &[name])).map(|(_, value)| value.as_str())
    }

    /// By the last word of its name, as in `fiberLink`.
    fn is_one_of(&self, kinds: &[&str]) -> bool {
        attributes::words(self.element.name).last().is_some_and(|word| is_any(word, kinds))
    }

    fn with_unit(&self, length: &str) -> String {
        let unit =
            self.fields.iter().find(|(name, _)| attributes::is_unit(name) && !length.is_empty());
        LengthUnit::appended(length, unit.map_or("", |(_, unit)| unit))
    }

    fn is_link_of(&self, list: &List<'_>) -> bool {
        self.element.is(list.kind) && self.parents[0].is_same(list.parents[0])
    }

    /// Nodes stand beside the links, or in a list beside theirs.
    fn is_node_of(&self, list: &List<'_>) -> bool {
        self.is_one_of(&NODES)
            && self.parents.iter().any(|own| list.parents.iter().any(|other| own.is_same(*other)))
    }
}
