//! Searches the wrappers that tools put around a network for all that could be one.

use super::edges::LinkList;
use super::ends::Ends;
use super::{Json, Object, adjacency, geojson, ofds, rfc8345};
use crate::formats::Builder;
use crate::formats::attributes::words;
use crate::formats::error::Result;
use crate::formats::text::{self, is_any};

/// Each level is parsed once more, so this bounds the time.
const MAX_DEPTH: usize = 6;
const MAX_FINDS: usize = 100;

/// What a JSON value can hold a network as.
pub enum Content<'t> {
    Links(LinkList<'t>),
    Gnpy {
        elements: Json<'t>,
        connections: Option<Json<'t>>,
    },
    Geojson(Json<'t>),
    /// A network, or an array of them.
    Ofds(Json<'t>),
    Rfc8345(Json<'t>),
    Adjacency {
        nodes: Option<Json<'t>>,
        lists: Json<'t>,
    },
}

/// Returns each find with the keys that lead to it. `object` holds the fields of `root`, unless that is an array.
pub fn all<'t>(
    root: Json<'t>,
    object: &Object<'t>,
    builder: &Builder<'_>,
) -> Result<Vec<(String, Content<'t>)>> {
    let mut search = Search { builder, finds: Vec::new() };
    if root.is_array() { search.array(root, "", 0) } else { search.object(root, object, "", 0) }?;
    Ok(search.finds)
}

struct Search<'t, 'b, 'a> {
    builder: &'b Builder<'a>,
    finds: Vec<(String, Content<'t>)>,
}

impl<'t> Search<'t, '_, '_> {
    fn add(&mut self, path: &str, content: Content<'t>) {
        self.finds.extend((self.finds.len() < MAX_FINDS).then(|| (path.to_owned(), content)));
    }

    fn object(
        &mut self,
        value: Json<'t>,
        object: &Object<'t>,
        path: &str,
        depth: usize,
    ) -> Result<()> {
        if let Some(content) = marked(value, object)? {
            self.add(path, content);
            return Ok(());
        }
        // GNPy's API keeps a large library of equipment beside it.
        if let Some(inner) = object.container(&["topology"]).filter(|inner| inner.is_object())
            && let Some(content @ Content::Gnpy { .. }) = marked(inner, &Object::new(inner)?)?
        {
            self.add(path, content);
            return Ok(());
        }
        let count = self.finds.len();
        for (key, inner) in object.0.iter().filter(|(key, _)| key != "options") {
            let path = || joined(path, key);
            // A list may be keyed by its links' ids, if its own name says that it is one.
            let may_be_list = inner.is_array() || is_any(key, &["links", "edges"]);
            if may_be_list && self.finds.len() < MAX_FINDS && has_ends(*inner, key, self.builder) {
                self.add(&path(), Content::Links(LinkList::beside(*inner, object)));
            } else if inner.is_array() {
                self.array(*inner, &path(), depth + 1)?;
            } else if inner.is_object() && depth < MAX_DEPTH {
                self.object(*inner, &Object::new(*inner)?, &path(), depth + 1)?;
            }
        }
        if self.finds.len() == count && adjacency::is_map(value) {
            self.add(path, Content::Adjacency { nodes: None, lists: value });
        }
        Ok(())
    }

    fn array(&mut self, array: Json<'t>, path: &str, depth: usize) -> Result<()> {
        let first = array.first().map(|(_, item)| item).filter(|item| item.is_object());
        let Some(first) = first.filter(|_| depth < MAX_DEPTH) else { return Ok(()) };
        if geojson::is_feature(first) {
            self.add(path, Content::Geojson(array));
            return Ok(());
        }
        let (mut whole, mut number) = (None, 0);
        array.items("", |item| {
            number += 1;
            if !item.is_object() || number > MAX_FINDS || whole.is_some() {
                return Ok(());
            }
            let object = Object::new(item)?;
            // These formats choose among their own networks.
            match marked(item, &object)? {
                Some(Content::Ofds(_)) => whole = Some(Content::Ofds(array)),
                Some(Content::Rfc8345(_)) => whole = Some(Content::Rfc8345(array)),
                _ => self.object(item, &object, &joined(path, &number.to_string()), depth + 1)?,
            }
            Ok(())
        })?;
        whole.into_iter().for_each(|whole| self.add(path, whole));
        Ok(())
    }
}

/// An object of a format that has marks of its own.
fn marked<'t>(value: Json<'t>, object: &Object<'t>) -> Result<Option<Content<'t>>> {
    // Cytoscape has `elements` too, each with its `data`.
    let has_data = |all: Json<'_>| {
        all.first()
            .and_then(|(_, first)| first.find(|key, _| (key == "data").then_some(())))
            .is_some()
    };
    let elements = object.container(&["elements"]).filter(|&all| all.is_array() && !has_data(all));
    let lists = object.container(&["adjacency"]).filter(|lists| lists.is_array());
    Ok(Some(match (elements, lists, object.container(&["nodes"])) {
        _ if geojson::is_it(object) => Content::Geojson(value),
        _ if ofds::is_network(object) => Content::Ofds(value),
        _ if rfc8345::is_network(object) => Content::Rfc8345(value),
        (Some(elements), ..) => Content::Gnpy { elements, connections: object.get("connections")? },
        (_, Some(lists), nodes @ Some(_)) => Content::Adjacency { nodes, lists },
        _ => return Ok(None),
    }))
}

fn joined(path: &str, key: &str) -> String {
    let key = text::shortened(key).replace('/', " ");
    if path.is_empty() { key } else { format!("{path}/{key}") }
}

/// Whether the first item is a link. Much else comes in pairs, so a bare pair is one only under a
/// name for links.
pub fn has_ends(list: Json<'_>, key: &str, builder: &Builder<'_>) -> bool {
    list.first().is_some_and(|(own_key, link)| match Ends::of(&own_key, link, builder.options) {
        None => false,
        Some(_) if link.is_array() => list.is_array() && names_links(key),
        Some(Ends::Pair(_)) => names_links(key),
        Some(_) => !geojson::is_feature(link),
    })
}

pub fn names_links(key: &str) -> bool {
    let names =
        ["links", "link", "edges", "spans", "fibers", "fibres", "cables", "arcs", "connections"];
    words(key).any(|word| is_any(word, &names))
}
