//! GNPy's networks. The sites are the ROADMs, and each line of other elements between two of them
//! is one direction of a link. Its id is the uid of its first fibre.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Json;
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::rfc8345::identity;
use crate::formats::text::{self, is_any, plural, quote, quote_all};
use crate::formats::{Builder, Format, LengthUnit, LinkRecord, ReadError};

pub fn read(
    elements: Json<'_>,
    connections: Option<Json<'_>>,
    builder: &mut Builder<'_>,
) -> Result<Format> {
    let mut plant = Plant::default();
    builder.set_unit(LengthUnit::Km);
    elements.items("an array of elements", |element| plant.add(element, builder))?;
    if builder.vertex_count() == 0 {
        return Err(invalid!("the GNPy network has no `Roadm` element, and so no site"));
    }
    let connections = connections.ok_or_else(|| invalid!("the network has no `connections`"))?;
    connections.items("an array of connections", |connection| plant.connect(connection))?;
    plant.trace_links(builder).map(|()| Format::Gnpy)
}

#[derive(Clone, Copy)]
enum Kind {
    Roadm(u32),
    Transceiver,
    /// A fibre, an amplifier or a joint, with its length in kilometres, infinite when unknown.
    Line(f64),
}

#[derive(Default)]
struct Plant<'t> {
    indices: foldhash::HashMap<Cow<'t, str>, u32>,
    elements: Vec<(Cow<'t, str>, Kind)>,
    connections: Vec<[u32; 2]>,
}

impl<'t> Plant<'t> {
    fn add(&mut self, element: Json<'t>, builder: &mut Builder<'_>) -> Result<()> {
        let [uid, kind, params, metadata] =
            element.pick("an element", ["uid", "type", "params", "metadata"])?;
        let (Some(uid), Some(kind)) = (uid.and_then(Json::scalar), kind.and_then(Json::string))
        else {
            return Err(element.expected("a GNPy element with a `uid` and a `type`"));
        };
        if self.indices.insert(uid.clone(), self.elements.len() as u32).is_some() {
            return Err(invalid!("two elements have the uid {}", quote(&uid)));
        }
        let name = identity(&kind).trim();
        let kind = match name.to_ascii_lowercase().as_str() {
            "roadm" => Kind::Roadm(builder.site(&uid, &location(metadata)?)?),
            "transceiver" => Kind::Transceiver,
            "fiber" | "ramanfiber" => Kind::Line(fibre_length(&uid, params, builder)?),
            "edfa" | "fused" | "multiband_amplifier" => Kind::Line(0.0),
            _ => {
                let (uid, name) = (quote(&uid), quote(name));
                return Err(invalid!(
                    "the element {uid} has the type {name}, which is not `Roadm`, `Transceiver`, \
                     `Fiber`, `RamanFiber`, `Edfa`, `Multiband_amplifier` or `Fused`"
                ));
            }
        };
        self.elements.push((uid, kind));
        Ok(())
    }

    fn connect(&mut self, connection: Json<'t>) -> Result<()> {
        let ends = connection.pick("a connection", ["from_node", "to_node"])?;
        let [Some(from), Some(to)] = ends.map(|end| end?.scalar()) else {
            return Err(connection.expected("a connection with a `from_node` and a `to_node`"));
        };
        let index = |uid: &str| {
            self.indices.get(uid).copied().ok_or_else(|| {
                let [from, to, uid] = [&*from, &*to, uid].map(quote);
                invalid!("the connection {from} – {to} names {uid}, which is no element's `uid`")
            })
        };
        self.connections.push([index(&from)?, index(&to)?]);
        Ok(())
    }

    fn trace_links(mut self, builder: &mut Builder<'_>) -> Result<()> {
        self.connections.sort_unstable();
        self.connections.dedup();
        let mut tracer = Tracer {
            plant: &self,
            traced_by: vec![usize::MAX; self.elements.len()],
            budget: 16 * self.connections.len(),
        };
        let mut dead_ends = Vec::new();
        for (number, &[from, first]) in self.connections.iter().enumerate() {
            let Kind::Roadm(site) = self.kind(from) else { continue };
            let reached = tracer.trace(number, from, first)?;
            if reached.is_empty() && matches!(self.kind(first), Kind::Line(_)) {
                dead_ends.push(&self.elements[first as usize].0);
            }
            for (other, length, fibre) in reached {
                let uid = fibre.map_or("", |fibre| &self.elements[fibre as usize].0);
                let measured = length.is_finite().then(|| text::tidy_sum(length));
                builder
                    .add_link([site, other], LinkRecord { measured, ..LinkRecord::with_id(uid) })?;
            }
        }
        if !dead_ends.is_empty() {
            let (lines, names) = (plural(dead_ends.len(), "line"), quote_all(dead_ends));
            let detail = format!("left out {lines} that reach no other ROADM, from {names}");
            builder.warn("links_dropped", detail);
        }
        let others = self.elements.len() - builder.vertex_count();
        if others > 0 {
            let others = plural(others, "other element");
            let detail = format!("the sites are the ROADMs: {others} lie inside links or end them");
            builder.warn("sites_collapsed", detail);
        }
        Ok(())
    }

    fn kind(&self, element: u32) -> Kind {
        self.elements[element as usize].1
    }

    fn successors(&self, element: u32) -> impl Iterator<Item = u32> {
        let start = self.connections.partition_point(|&[from, _]| from < element);
        let own = self.connections[start..].iter().take_while(move |&&[from, _]| from == element);
        own.map(|&[_, to]| to)
    }
}

struct Tracer<'p, 't> {
    plant: &'p Plant<'t>,
    /// The last connection whose line passed each element.
    traced_by: Vec<usize>,
    /// Lines that merge are each traced in full, which must not take quadratic time.
    budget: usize,
}

impl Tracer<'_, '_> {
    /// The ROADMs that light reaches when it leaves `from` through `first`, each with its distance and
    /// the first fibre on the way.
    /// An amplifier may serve both directions, so a line can fork: this is Dijkstra's search.
    fn trace(
        &mut self,
        number: usize,
        from: u32,
        first: u32,
    ) -> Result<Vec<(u32, f64, Option<u32>)>> {
        let mut reached = Vec::new();
        self.traced_by[from as usize] = number;
        // Lengths are not negative, so their bits are in their order.
        let mut open = BinaryHeap::from([Reverse((0_f64.to_bits(), first, None))]);
        while let Some(Reverse((distance, element, fibre))) = open.pop() {
            self.budget = self.budget.checked_sub(1).ok_or_else(|| {
                let uid = quote(&self.plant.elements[element as usize].0);
                ReadError::too_large(format!("too many lines merge or fork near {uid}"))
            })?;
            if std::mem::replace(&mut self.traced_by[element as usize], number) == number {
                continue;
            }
            match self.plant.kind(element) {
                Kind::Roadm(site) => reached.push((site, f64::from_bits(distance), fibre)),
                Kind::Transceiver => {}
                Kind::Line(length) => {
                    let distance = (f64::from_bits(distance) + length).to_bits();
                    let fibre = fibre.or((length > 0.0).then_some(element));
                    open.extend(
                        self.plant.successors(element).map(|to| Reverse((distance, to, fibre))),
                    );
                }
            }
        }
        Ok(reached)
    }
}

fn location(metadata: Option<Json<'_>>) -> Result<Site> {
    let mut site = Site::default();
    if let Some(metadata) = metadata {
        let [location] = metadata.pick("an element's metadata", ["location"])?;
        location.unwrap_or(metadata).fields("a location", |key, value| {
            site.set(key, &value.scalar().unwrap_or_default());
            Ok(())
        })?;
    }
    Ok(site.unplaced_if_zero())
}

fn fibre_length(uid: &str, params: Option<Json<'_>>, builder: &mut Builder<'_>) -> Result<f64> {
    let Some(params) = params else { return Ok(f64::INFINITY) };
    let fields = params.pick("a fibre's params", ["length", "length_units"])?;
    let [length, unit] = fields.map(|field| field?.scalar());
    let per_km = match unit.as_deref().map_or("km", str::trim) {
        unit if is_any(unit, &["km"]) => 1.0,
        unit if is_any(unit, &["m"]) => 1000.0,
        unit => {
            let (uid, unit) = (quote(uid), quote(unit));
            return Err(invalid!("the fibre {uid} has the `length_units` {unit}, not `km` or `m`"));
        }
    };
    let length = length.and_then(|length| builder.length(&length));
    Ok(length.map_or(f64::INFINITY, |length| length / per_km))
}
