//! The sheets of a workbook or the CSV files of an archive: one of links and perhaps one of sites,
//! or the layers of a map.

use super::map_layer::{Content, MapLayer};
use super::matrix::Matrix;
use super::row::Rows;
use super::{header, ofds, sites};
use crate::formats::error::{Result, invalid};
use crate::formats::map::Map;
use crate::formats::text::{is_any, quote, quote_all};
use crate::formats::{Builder, Format, ReadOptions, layers};

/// How many tables are searched.
const MAX_TABLES: usize = 100;

pub trait Table {
    /// What messages call one.
    const NOUN: &str;

    fn rows(&self) -> impl Rows<'_>;

    /// The reference system that a file beside it states.
    fn system(&self) -> Option<&str> {
        None
    }
}

/// A file's name without its folder and its ending.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).trim()
}

/// Only the tables that are `visible` are searched.
pub fn read_set<T: Table>(
    names: &[String],
    visible: Vec<usize>,
    load: impl FnMut(usize, &mut Builder<'_>) -> Result<T>,
    builder: &mut Builder<'_>,
) -> Result<Format> {
    let mut set = Set { names, visible, load };
    if set.read_ofds(builder)? {
        return Ok(Format::Ofds);
    }
    layers::offer(names, builder);
    let wanted = builder.wanted_layer();
    let links = match (
        wanted.map(|name| layers::find(names, name)),
        set.named("Links").or(set.named("Edges")),
    ) {
        (Some(None), _) => return set.read_map(builder),
        (Some(Some(named)), _) | (None, Some(named)) => named,
        (None, None) => set.only_network(builder)?,
    };
    let format = set.with(links, builder, |table, builder| {
        let rows = table.rows();
        if MapLayer::is_whole(&rows.sample()?, rows.is_spaced(), builder.options) {
            return Ok(None);
        }
        layers::choose(names, links, T::NOUN, builder)?;
        super::read(rows, builder).map(Some)
    })?;
    let Some(format) = format else { return set.read_map(builder) };
    if matches!(format, Format::EdgeList | Format::Matrix | Format::AdjacencyList) {
        set.read_sites(links, builder)?;
    }
    Ok(format)
}

/// Adds the tables that complete a map, and returns which have lines and which were of no use.
/// Those with no shapes are taken only if the map lacks their kind, or if they `are_chosen`.
pub fn add_to_map<T: Table>(
    names: &[String],
    are_chosen: bool,
    load: impl FnMut(usize, &mut Builder<'_>) -> Result<T>,
    map: &mut Map,
    builder: &mut Builder<'_>,
) -> Result<[Vec<usize>; 2]> {
    Set { names, visible: (0..names.len()).collect(), load }.add_to_map(are_chosen, map, builder)
}

struct Set<'n, L> {
    names: &'n [String],
    visible: Vec<usize>,
    load: L,
}

impl<T: Table, L: FnMut(usize, &mut Builder<'_>) -> Result<T>> Set<'_, L> {
    fn named(&self, wanted: &str) -> Option<usize> {
        self.names.iter().position(|name| is_any(stem(name), &[wanted]))
    }

    fn with<R>(
        &mut self,
        at: usize,
        builder: &mut Builder<'_>,
        work: impl FnOnce(T, &mut Builder<'_>) -> Result<R>,
    ) -> Result<R> {
        let outcome = (self.load)(at, builder).and_then(|table| work(table, builder));
        outcome.map_err(|error| error.in_part(T::NOUN, &self.names[at]))
    }

    /// Whether the tables were those of the Open Fibre Data Standard.
    fn read_ofds(&mut self, builder: &mut Builder<'_>) -> Result<bool> {
        let is_wanted = builder.options.format.is_none_or(|format| format == Format::Ofds)
            && builder.wanted_layer().is_none_or(|name| layers::find(self.names, name).is_none());
        let Some(spans) = self.named("spans").filter(|_| is_wanted) else { return Ok(false) };
        let mut tables = ofds::Tables::default();
        let is_ofds = self.with(spans, builder, |table, builder| {
            let is_ofds = ofds::has_spans(&table.rows().sample()?);
            is_ofds.then(|| tables.add_spans(table.rows(), builder)).transpose()
        })?;
        if is_ofds.is_none() {
            return Ok(false);
        }
        if let Some(nodes) = self.named("nodes") {
            self.with(nodes, builder, |table, builder| tables.add_nodes(table.rows(), builder))?;
        }
        tables.finish(builder).map(|_| true)
    }

    fn read_map(&mut self, builder: &mut Builder<'_>) -> Result<Format> {
        let (mut map, are_chosen) = (Map::default(), builder.wanted_layer().is_some());
        if are_chosen {
            self.visible = layers::choose_several(self.names, T::NOUN, builder)?;
        }
        let [with_lines, unused] = self.add_to_map(are_chosen, &mut map, builder)?;
        let names =
            |tables: Vec<usize>| Vec::from_iter(tables.into_iter().map(|at| &self.names[at]));
        layers::report_map(&names(with_lines), &names(unused), builder);
        map.finish(Format::Wkt, builder)
    }

    fn add_to_map(
        &mut self,
        are_chosen: bool,
        map: &mut Map,
        builder: &mut Builder<'_>,
    ) -> Result<[Vec<usize>; 2]> {
        let content_of = |table: T, trial: &mut Builder<'_>| {
            let rows = table.rows();
            Ok(MapLayer::find(&header::sample(&rows)?, rows.is_spaced(), trial.options)
                .map(|layer| layer.content))
        };
        let (mut layers, mut with_lines, mut unused) = (Vec::new(), Vec::new(), Vec::new());
        for (at, number) in self.visible.clone().into_iter().zip(0..) {
            let content =
                (number < MAX_TABLES).then(|| self.with(at, &mut builder.for_trial(), content_of));
            match content.and_then(Result::ok).flatten() {
                Some(content) => layers.push((content, at)),
                None => unused.push(at),
            }
        }
        layers.sort_unstable();
        let mut is_drawn = map.line_count() > 0;
        for (content, at) in layers {
            let lines = map.line_count();
            is_drawn |= content == Content::Lines;
            let is_needless = content == Content::Links && is_drawn
                || content == Content::Sites && map.has_points();
            if is_needless && !are_chosen {
                unused.push(at);
                continue;
            }
            self.with(at, builder, |table, builder| {
                let rows = table.rows();
                let layer =
                    MapLayer::find(&header::sample(&rows)?, rows.is_spaced(), builder.options);
                layer.map_or(Ok(()), |layer| layer.add(rows, table.system(), map, builder))
            })?;
            with_lines.extend((map.line_count() > lines).then_some(at));
        }
        Ok([with_lines, unused])
    }

    /// The one table that is most like a network.
    fn only_network(&mut self, builder: &Builder<'_>) -> Result<usize> {
        let noun = T::NOUN;
        if let [only] = self.visible[..] {
            return Ok(only);
        }
        if self.visible.len() > MAX_TABLES {
            return Err(invalid!("there are more than {MAX_TABLES} {noun}s: set `layer` to one"));
        }
        let mut ranked = Vec::new();
        for at in self.visible.clone() {
            let rank = self.with(at, &mut builder.for_trial(), |table, trial| {
                likeness(&table.rows(), trial.options)
            })?;
            ranked.push((rank, at));
        }
        let best = ranked.iter().map(|&(rank, _)| rank).max();
        ranked.retain(|&(rank, _)| Some(rank) == best && rank > Likeness::Empty);
        match ranked[..] {
            [] => Err(invalid!("every {noun} is empty")),
            [(_, only)] | [(Likeness::Lines, only), ..] => Ok(only),
            _ => Err(invalid!(
                "the network may be in any of the {noun}s {}: set `layer` to one",
                quote_all(ranked.iter().map(|&(_, at)| &self.names[at]))
            )),
        }
    }

    fn read_sites(&mut self, links: usize, builder: &mut Builder<'_>) -> Result<()> {
        let mut others: Vec<usize> =
            self.visible.iter().copied().filter(|&at| at != links).collect();
        others.sort_by_key(|&at| !is_any(stem(&self.names[at]), &["sites", "nodes", "vertices"]));
        for at in others.into_iter().take(MAX_TABLES) {
            let name = &self.names[at];
            // A table that cannot be opened is not needed.
            let Ok(table) = (self.load)(at, &mut builder.for_trial()) else { continue };
            let is_headed = table.rows().sample().is_ok_and(|sample| sites::is_headed(&sample));
            let read = is_headed.then(|| sites::read(table.rows(), 0..usize::MAX, builder));
            if read.transpose().map_err(|error| error.in_part(T::NOUN, name))? == Some(true) {
                let detail = format!("took labels and places from the {} {}", T::NOUN, quote(name));
                builder.warn("layer_chosen", detail);
                break;
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Empty,
    Sites,
    Filled,
    LikelyHeader,
    KnownHeader,
    /// All such tables make one map.
    Lines,
}

fn likeness<'t>(rows: &impl Rows<'t>, options: &ReadOptions) -> Result<Likeness> {
    let (sample, is_spaced) = (header::sample(rows)?, rows.is_spaced());
    let is_headed = header::find(&sample, is_spaced, options).is_some();
    let is_known = options.names_ends() || header::find_known(&sample, is_spaced).is_some();
    let layer = MapLayer::is_whole(&sample, is_spaced, options)
        .then(|| MapLayer::find(&sample, is_spaced, options));
    Ok(match () {
        () if layer.flatten().is_some_and(|layer| layer.content == Content::Lines) => {
            Likeness::Lines
        }
        () if is_headed && is_known => Likeness::KnownHeader,
        () if matches!(Matrix::find(rows, &sample, options), Ok(Some(_))) => Likeness::KnownHeader,
        () if is_headed => Likeness::LikelyHeader,
        () if sites::is_headed(&sample) => Likeness::Sites,
        () if sample.is_empty() => Likeness::Empty,
        () => Likeness::Filled,
    })
}
