//! Net2Plan designs. Nodes are shared, and each layer has one-way links of its own.
//!
//! The first version of the format has no layers and no ids, but one `physicalTopology` whose
//! nodes go by their positions.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::{Document, Element};
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, plural, quote, quote_all};
use crate::formats::{Attribute, Builder, LengthUnit, LinkRecord, ReadError, layers, meter};

pub fn read<'t>(
    text: &'t str,
    document: &mut Document<'t>,
    root: Element<'t>,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let layers = list_layers(text, builder.limits.nesting)?;
    let chosen = choose_layer(&layers, builder)?;
    let risks = Risks::list(text, builder)?;
    let (anycast, down) = (HashSet::new(), HashSet::new());
    let mut reader = Reader { builder, risks, nodes: 0, links: 0, anycast, down, links_down: 0 };
    reader.builder.set_unit(LengthUnit::Km);
    while let Some(section) = document.child(root)? {
        let is_chosen = chosen.is_some_and(|tag| std::ptr::eq(tag, section.tag));
        if section.is("node") {
            reader.node(section)?;
        } else if is_chosen || section.is("physicalTopology") {
            while let Some(element) = document.child(section)? {
                if element.is("node") {
                    reader.node(element)?;
                } else if element.is("link") {
                    reader.link(element)?;
                }
            }
        }
    }
    reader.warn();
    match &builder.layer {
        _ if builder.link_count() > 0 => builder.require_declared(),
        Some(name) if layers.len() > 1 => Err(invalid!(
            "the layer {} has no links: set `layer` to another of {}",
            quote(name),
            names(&layers)
        )),
        _ => Err(ReadError::no_graph("a Net2Plan file with no links, such as a traffic matrix")),
    }
}

struct Layer<'t> {
    tag: &'t str,
    id: Cow<'t, str>,
    /// The id, when it has no name.
    name: Cow<'t, str>,
    is_default: bool,
}

fn list_layers(text: &str, max_depth: usize) -> Result<Vec<Layer<'_>>> {
    const MAX_LAYERS: usize = 1000;
    let (mut document, root) = Document::open(text, max_depth)?;
    let mut layers = Vec::new();
    while let Some(element) = document.child(root)? {
        if !element.is("layer") {
            continue;
        }
        if layers.len() == MAX_LAYERS {
            let detail = format!("the design has more than the limit of {MAX_LAYERS} layers");
            return Err(ReadError::too_large(detail).at(element.tag));
        }
        let [id, name, is_default] = element.pick(["id", "name", "isDefaultLayer"])?;
        let id = id.unwrap_or_default();
        let name = name.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| id.clone());
        let is_default = is_default.is_some_and(|value| is_any(&value, &["true"]));
        layers.push(Layer { tag: element.tag, id, name, is_default });
    }
    Ok(layers)
}

/// The tag of the layer to read, if the file has layers.
fn choose_layer<'t>(layers: &[Layer<'t>], builder: &mut Builder<'_>) -> Result<Option<&'t str>> {
    if layers.is_empty() {
        return Ok(None);
    }
    let names: Vec<&str> = layers.iter().map(|layer| &*layer.name).collect();
    let wanted = builder.wanted_layer().filter(|&name| layers::find(&names, name).is_none());
    if let Some(layer) = layers.iter().find(|layer| Some(&*layer.id) == wanted) {
        builder.layer = Some(layer.name.to_string());
        return Ok(Some(layer.tag));
    }
    let default = layers::find(&names, "WDM").or(layers.iter().position(|layer| layer.is_default));
    Ok(Some(layers[layers::choose(&names, default.unwrap_or(0), "layer", builder)?].tag))
}

fn names(layers: &[Layer<'_>]) -> String {
    quote_all(layers.iter().map(|layer| &layer.name))
}

/// The shared-risk groups of each link and each node, by its id.
#[derive(Default)]
struct Risks {
    names: Vec<String>,
    of_links: HashMap<String, Vec<usize>>,
    of_nodes: HashMap<String, Vec<usize>>,
}

impl Risks {
    /// The groups stand after the links, so they take a pass of their own.
    fn list(text: &str, builder: &mut Builder<'_>) -> Result<Self> {
        let (mut risks, mut unread) = (Self::default(), 0);
        let (mut document, root) = Document::open(text, builder.limits.nesting)?;
        while let Some(element) = document.descendant(root)? {
            if !element.is("srg") {
                continue;
            }
            let [id, name, links, nodes] = element.pick(["id", "name", "links", "nodes"])?;
            unread += usize::from(links.is_none() && nodes.is_none());
            let number = risks.names.len();
            let id = id.unwrap_or_else(|| number.to_string().into());
            let name = name.filter(|name| !name.trim().is_empty());
            risks
                .names
                .push(name.map_or_else(|| format!("SRG {id}"), |name| text::shortened(&name)));
            for (members, groups) in [(links, &mut risks.of_links), (nodes, &mut risks.of_nodes)] {
                for member in members.iter().flat_map(|list| list.split_ascii_whitespace()) {
                    builder.meter.charge(meter::LINK_ID)?;
                    groups.entry(member.to_owned()).or_default().push(number);
                }
            }
        }
        if unread > 0 {
            let groups = plural(unread, "shared-risk group");
            let detail = format!("left out {groups} with no attribute `links` or `nodes`");
            builder.warn("risks_ignored", detail);
        }
        Ok(risks)
    }

    /// A node that fails takes its links with it.
    fn of(&self, link: &str, ends: [&str; 2]) -> impl Iterator<Item = Cow<'_, str>> {
        let groups =
            [self.of_links.get(link), self.of_nodes.get(ends[0]), self.of_nodes.get(ends[1])];
        groups.into_iter().flatten().flatten().map(|&group| self.names[group].as_str().into())
    }
}

struct Reader<'t, 'b, 'a> {
    builder: &'b mut Builder<'a>,
    risks: Risks,
    nodes: usize,
    links: usize,
    anycast: HashSet<Cow<'t, str>>,
    /// The nodes that are not up.
    down: HashSet<Cow<'t, str>>,
    links_down: usize,
}

impl<'t> Reader<'t, '_, '_> {
    fn node(&mut self, node: Element<'t>) -> Result<()> {
        let [id, name, x, y, is_up] = node.pick(["id", "name", "xCoord", "yCoord", "isUp"])?;
        let id = id.unwrap_or_else(|| self.nodes.to_string().into());
        let [name, x, y] = [name, x, y].map(Option::unwrap_or_default);
        self.nodes += 1;
        let marks = ["ANYCASTORIGIN", "ANYCASTDESTINATION"];
        if marks.iter().any(|mark| text::starts_with(&name, mark)) {
            self.anycast.insert(id);
            return Ok(());
        }
        if is_false(is_up) {
            self.down.insert(id);
            return Ok(());
        }
        let mut site = Site::default();
        site.set("label", &name);
        site.set("lon", &x);
        site.set("lat", &y);
        self.builder.site(&id, &site).map(drop).map_err(|error| error.at(node.tag))
    }

    fn link(&mut self, link: Element<'t>) -> Result<()> {
        let names =
            ["originNodeId", "destinationNodeId", "lengthInKm", "linkLengthInKm", "isUp", "id"];
        let [Some(source), Some(target), length, old_length, is_up, id] = link.pick(names)? else {
            return Err(link.lacks("an `originNodeId` and a `destinationNodeId`"));
        };
        let key = id.clone().unwrap_or_else(|| self.links.to_string().into());
        self.links += 1;
        if self.anycast.contains(&source) || self.anycast.contains(&target) {
            return Ok(());
        }
        if is_false(is_up) || self.down.contains(&source) || self.down.contains(&target) {
            self.links_down += 1;
            return Ok(());
        }
        let mut record = LinkRecord::with_id(id.unwrap_or_default());
        record.set(Attribute::Length(None), length.or(old_length).unwrap_or_default());
        record.srlgs = self.risks.of(&key, [&source, &target]).collect();
        self.builder.link_sites([&source, &target], record, link.tag)
    }

    fn warn(self) {
        let losses = [
            ("sites_dropped", self.anycast.len(), "ANYCAST node", "that Net2Plan adds for itself"),
            ("sites_dropped", self.down.len(), "node", "with `isUp` false"),
            ("links_dropped", self.links_down, "link", "with `isUp` false, or at such a node"),
        ];
        for (code, count, noun, why) in losses.into_iter().filter(|&(_, count, ..)| count > 0) {
            self.builder.warn(code, format!("left out {} {why}", plural(count, noun)));
        }
    }
}

fn is_false(value: Option<Cow<'_, str>>) -> bool {
    value.is_some_and(|value| is_any(value.trim(), &["false"]))
}
