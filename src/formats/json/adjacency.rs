//! Each site with its neighbours: NetworkX's adjacency form, and objects keyed by site.

use foldhash::HashSet;

use super::ids::JsonId;
use super::{Json, nodes, record};
use crate::formats::attributes::{Site, plain};
use crate::formats::error::{Result, invalid};
use crate::formats::text::is_any;
use crate::formats::{Builder, Format, LinkRecord};

/// Whether the object's keys are sites: each neighbour is a key too.
pub fn is_map(map: Json<'_>) -> bool {
    let mut sites = HashSet::default();
    let require = |holds: bool| if holds { Ok(()) } else { Err(invalid!("no adjacency list")) };
    let are_lists = map.fields("", |site, value| {
        sites.insert(site.to_owned());
        require(value.is_container())
    });
    let mut links = 0;
    let is_closed = |site: &str, value| {
        neighbours(list_in(value).unwrap_or(value), |name, _| {
            links += 1;
            require(name != site && sites.contains(name))
        })
    };
    are_lists.is_ok() && map.fields("", is_closed).is_ok() && links > 0
}

/// `lists` is an object keyed by site, or an array in the order of `nodes`.
pub fn read(nodes: Option<Json<'_>>, lists: Json<'_>, builder: &mut Builder<'_>) -> Result<Format> {
    match nodes {
        Some(nodes) => drop(nodes::read(nodes, nodes::ID, false, builder)?),
        None => lists.fields("", |name, value| {
            let mut site = Site::default();
            if list_in(value).is_some() {
                value.attributes("", |key, value| nodes::describe(&mut site, key, value, false))?;
            }
            builder.site(name, &site).map(drop)
        })?,
    }
    let (count, mut site) = (builder.vertex_count() as u32, 0);
    lists.entries("lists of neighbours", |_, value| {
        site += 1;
        let list = list_in(value).unwrap_or(value);
        if site > count || nodes.is_some() && list.first().is_some_and(|(_, n)| !n.is_object()) {
            return Err(value.expected("for each node, a list of neighbours with their `id`s"));
        }
        neighbours(list, |name, link| {
            let (neighbour, record) = (builder.vertex(name)?, link_record(link, builder)?);
            builder.add_link([site - 1, neighbour], record).map(drop)
        })
    })?;
    builder.require_declared().map(|()| Format::AdjacencyList)
}

/// The list of neighbours among a site's attributes.
fn list_in(site: Json<'_>) -> Option<Json<'_>> {
    let names = ["connectednodes", "neighbors", "neighbours", "adjacent", "connections", "links"];
    let is_list = |key: &str, value: Json<'_>| value.is_container() && is_any(&plain(key), &names);
    site.is_object().then(|| site.find(|key, value| is_list(key, value).then_some(value)))?
}

/// Visits each neighbour's name, and what the list says of the link to it.
fn neighbours<'t>(
    list: Json<'t>,
    mut visit: impl FnMut(&str, Option<Json<'t>>) -> Result<()>,
) -> Result<()> {
    list.entries("a list of neighbours", |key, value| match list.is_object() {
        true => visit(key, Some(value)),
        false => visit(&JsonId::of(value, false)?.name, value.is_object().then_some(value)),
    })
}

/// A neighbour's `id` and `name` are its own, and not the link's.
fn link_record<'t>(link: Option<Json<'t>>, builder: &mut Builder<'_>) -> Result<LinkRecord<'t>> {
    let length = link.and_then(Json::scalar).map(|length| (length, None));
    let mut found = LinkRecord { length, ..LinkRecord::default() };
    if let Some(link) = link.filter(|link| link.is_object()) {
        link.attributes("", |key, value| {
            if !is_any(key, &[nodes::ID, "name"]) {
                record::set(&mut found, key, value, builder);
            }
            Ok(())
        })?;
    }
    Ok(found)
}
