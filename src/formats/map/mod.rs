//! Fibre maps: points and lines on the globe, from OFDS, GeoJSON or KML.
//!
//! A line that names its ends links those. The others link the places where they meet.

mod chains;
mod feature;
mod gaps;
mod index;
mod junctions;
mod named;
mod paths;
mod snapped;

pub use feature::Feature;
pub use paths::Viewpoint;

use super::error::{Result, invalid};
use super::text::{plural, quote, quote_all};
use super::{
    Attribute, Builder, Format, HeldRecord, LengthUnit, LinkRecord, ReadError, layers, meter,
};
use crate::graph::Position;

#[derive(Default)]
pub struct Map {
    points: Vec<Point>,
    lines: Vec<Line>,
    /// The ids of OFDS networks, each with its number.
    networks: foldhash::HashMap<String, u32>,
    positions: usize,
    areas: usize,
    /// The lines with no ends and no route.
    shapeless: usize,
    /// The addresses of the other files that it refers to.
    pub linked_files: foldhash::HashSet<String>,
    /// The attributes of the last line, and those of them that are its ends.
    last_keys: (Vec<String>, Option<[usize; 2]>),
}

#[derive(Default)]
pub struct Point {
    pub network: u32,
    /// Empty if it has none, as is the name.
    pub id: String,
    pub name: String,
    pub position: Option<Position>,
}

#[derive(Default)]
pub struct Line {
    pub network: u32,
    pub ends: Option<[String; 2]>,
    pub paths: Vec<Vec<Position>>,
    /// The name and the value of the length that the file states.
    pub length: Option<[String; 2]>,
    /// All else that the file says of it.
    pub record: HeldRecord,
}

impl Line {
    /// What OFDS says of a span besides its ends, its length and its route.
    pub fn span_record(id: &str, status: &str) -> HeldRecord {
        let mut record = LinkRecord::with_id(id.to_owned());
        record.set(Attribute::Status, status.to_owned().into());
        HeldRecord::new(record)
    }

    /// The length as OFDS states it.
    pub fn fibre_length(value: &str) -> Option<[String; 2]> {
        (!value.is_empty()).then(|| ["fibreLength".into(), value.into()])
    }
}

impl Map {
    pub fn network(&mut self, id: &str) -> u32 {
        let next = self.networks.len() as u32;
        self.networks
            .get(id)
            .copied()
            .unwrap_or_else(|| *self.networks.entry(id.into()).or_insert(next))
    }

    pub fn add_point(&mut self, point: Point, builder: &Builder<'_>) -> Result<()> {
        builder.meter.charge(meter::FEATURE)?;
        self.points.push(point);
        builder.check_vertices(self.points.len())
    }

    pub fn add_line(&mut self, mut line: Line, builder: &Builder<'_>) -> Result<()> {
        line.paths.retain(|path| path.len() > 1);
        line.paths.dedup_by(|next, path| rejoin(path, next));
        if line.ends.is_none() && line.paths.is_empty() {
            self.shapeless += 1;
            return Ok(());
        }
        let positions: usize = line.paths.iter().map(Vec::len).sum();
        builder.meter.charge(meter::FEATURE + positions * meter::POSITION)?;
        builder.meter.charge(line.record.memory_bytes())?;
        self.positions += positions;
        self.lines.push(line);
        let limit = builder.limits.edges.min(i32::MAX as usize);
        if self.positions > limit.saturating_add(self.lines.len()) {
            let detail = format!("the lines have more than the limit of {limit} segments");
            return Err(ReadError::too_large(detail));
        }
        builder.check_links(self.lines.len())
    }

    pub fn finish(mut self, format: Format, builder: &mut Builder<'_>) -> Result<Format> {
        self.choose_network(builder)?;
        self.report_omissions(builder)?;
        let (mut named, mut unnamed): (Vec<Line>, Vec<Line>) =
            self.lines.into_iter().partition(|line| line.ends.is_some());
        let mut is_stated = false;
        // OFDS says what its attributes mean, and other maps only suggest it.
        if format != Format::Ofds {
            if named::are_overruled(&named, builder) {
                unnamed.append(&mut named);
            }
            named::warn_of_strays(&named, builder);
            named::choose_ids(&mut self.points, &named);
            is_stated = are_lengths_stated(&named, &unnamed, builder);
        }
        if !is_stated {
            builder.set_unit(LengthUnit::Km);
        }
        named::link(&mut self.points, &named, format, is_stated, builder)?;
        if unnamed.is_empty() {
            let unlinked = self.points.iter().filter(|point| point.id.is_empty());
            warn_of_dropped(unlinked.collect(), "that no line names", builder);
        } else {
            snapped::link(&self.points, unnamed, builder)?;
        }
        Ok(format)
    }

    /// Refuses a map that has nothing else.
    fn report_omissions(&self, builder: &mut Builder<'_>) -> Result<()> {
        const REMOTE: &str = "the map links to other files, which are never fetched";
        let (points, areas) = (plural(self.points.len(), "point"), plural(self.areas, "area"));
        match (self.lines.is_empty(), !self.linked_files.is_empty()) {
            (true, true) => return Err(invalid!("{REMOTE}: export it with its data")),
            (true, false) => {
                return Err(invalid!(
                    "the map has {points} and {areas}, but no line to be a link. If the lines are \
                     in another file, send both in a zip archive"
                ));
            }
            (false, true) => builder.warn("links_dropped", REMOTE),
            (false, false) => {}
        }
        if self.shapeless > 0 {
            let lines = plural(self.shapeless, "line");
            builder.warn("links_dropped", format!("left out {lines} with no ends and no route"));
        }
        if self.areas > 0 {
            builder.warn("links_dropped", format!("left out {areas}: only lines are links"));
        }
        Ok(())
    }

    /// Each network of a package has ids of its own.
    fn choose_network(&mut self, builder: &mut Builder<'_>) -> Result<()> {
        let mut has_lines = vec![false; self.networks.len().max(1)];
        self.lines.iter().for_each(|line| has_lines[line.network as usize] = true);
        let all = self.networks.iter().map(|(id, &number)| (number, id));
        let mut networks: Vec<_> = all.filter(|&(number, _)| has_lines[number as usize]).collect();
        if networks.len() > 1 {
            networks.sort_unstable();
            let names: Vec<&String> = networks.iter().map(|&(_, id)| id).collect();
            let (chosen, _) = networks[layers::choose(&names, 0, "network", builder)?];
            self.lines.retain(|line| line.network == chosen);
            self.points.retain(|point| point.network == chosen);
        } else if let [(chosen, _)] = networks[..]
            && self.points.iter().any(|point| point.network == chosen)
        {
            self.points.retain(|point| point.network == chosen);
        }
        Ok(())
    }
}

/// RFC 7946 has a line cut in two at the antimeridian, where there is no site.
fn rejoin(path: &mut Vec<Position>, next: &[Position]) -> bool {
    let end = path[path.len() - 1];
    let is_cut = end.x.abs() == 180.0 && next[0] == Position { x: -end.x, y: end.y };
    if is_cut {
        path.extend(&next[1..]);
    }
    is_cut
}

/// Stated lengths may be in any unit, so they cannot be mixed with measured ones, nor cut in two.
fn are_lengths_stated(named: &[Line], unnamed: &[Line], builder: &mut Builder<'_>) -> bool {
    let is_stated = unnamed.is_empty()
        && named.iter().all(|line| line.length.is_some() || line.paths.is_empty());
    let stated = named.iter().chain(unnamed).find_map(|line| line.length.as_ref());
    if let Some([name, _]) = stated.filter(|_| !is_stated) {
        let detail =
            format!("measured the lines, since not all have two ends and a {}", quote(name));
        builder.warn("lengths_ignored", detail);
    }
    is_stated
}

fn warn_of_dropped(points: Vec<&Point>, why: &str, builder: &mut Builder<'_>) {
    if !points.is_empty() {
        let names =
            quote_all(points.iter().map(|point| &point.name).filter(|name| !name.is_empty()));
        let detail = format!("left out {} {why}: {names}", plural(points.len(), "point"));
        builder.warn("sites_dropped", detail.trim_end_matches([':', ' ']));
    }
}

/// Kilometres, to the metre.
fn rounded(length: f64) -> f64 {
    (length * 1e3).round() / 1e3
}
