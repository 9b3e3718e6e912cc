//! Zip archives: a KMZ, the files of one map, a set of tables, or a single file.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::error::{Result, invalid};
use super::map::Map;
use super::table::{self, Delimited, Rows, Table};
use super::text::{self, is_any, quote, quote_all};
use super::{Builder, Format, Limits, ReadError, decode, foreign, json, layers, xml};

pub type Zip<'f> = ZipArchive<Cursor<&'f [u8]>>;

pub fn is_it(file: &[u8]) -> bool {
    file.starts_with(b"PK\x03\x04") || file.starts_with(b"PK\x05\x06")
}

pub fn open(file: &[u8]) -> Result<Zip<'_>> {
    ZipArchive::new(Cursor::new(file)).map_err(damaged)
}

/// Whether the file is an archive with a name that ends so.
pub fn holds(file: &[u8], ending: &str) -> bool {
    let ends_so = |name: &[u8]| name.to_ascii_lowercase().ends_with(ending.as_bytes());
    is_it(file) && open(file).is_ok_and(|zip| zip.file_names_raw().any(ends_so))
}

/// Of each entry, unless together they are above the limit.
pub fn unpacked_sizes(zip: &mut Zip<'_>, limits: &Limits) -> Result<Vec<u64>> {
    let (mut total, count) = (0_u64, zip.len());
    let size = |index| {
        let entry = zip.by_index(index).map_err(damaged)?;
        decode::check_size(total.saturating_add(entry.size()), limits)?;
        // The declared size may be false.
        let size = decode::measure(entry, limits).map_err(damaged)?;
        total += size;
        decode::check_size(total, limits).map(|()| size)
    };
    (0..count).map(size).collect()
}

pub fn damaged(cause: impl Display) -> ReadError {
    invalid!("the workbook or archive is damaged or cut off: {}", quote(&cause.to_string()))
}

pub fn read(file: &[u8], builder: &mut Builder<'_>) -> Result<Format> {
    let mut zip = open(file)?;
    let total: u64 = unpacked_sizes(&mut zip, builder.limits)?.iter().sum();
    builder.add_unpacked(total as usize)?;
    let names = zip.file_names_raw().map(|name| String::from_utf8_lossy(name).into_owned());
    let all: Vec<Entry> = names.zip(0..).map(|(name, index)| Entry { name, index }).collect();
    let data: Vec<&Entry> = all.iter().filter(|entry| entry.may_be_data()).collect();
    let tables: Vec<&Entry> = data.iter().copied().filter(|entry| entry.is_table()).collect();
    let maps: Vec<&Entry> = data.iter().copied().filter(|entry| entry.is_map(&mut zip)).collect();
    let data_names = names_of(&data);
    layers::offer(&data_names, builder);
    let named = builder.wanted_layer().and_then(|wanted| layers::find(&data_names, wanted));
    let foreign = all.iter().find_map(|entry| foreign::by_entry(&entry.name));
    match (named.map(|at| data[at]), &data[..]) {
        (Some(entry), _) if !entry.is_table() => {
            builder.layer = Some(text::shortened(&entry.name));
            entry.read(&mut zip, builder)
        }
        (None, _) if !maps.is_empty() => {
            warn_of_others(&data, &maps, builder);
            read_map(&mut zip, &maps, builder)
        }
        (None, _) if foreign.is_some() => Err(ReadError::no_graph(foreign.unwrap_or_default())),
        (_, [only]) => only.read(&mut zip, builder),
        (_, []) => Err(ReadError::no_graph("a zip archive with no data files")),
        _ if named.is_some() || tables.len() > 1 => {
            warn_of_others(&data, &tables, builder);
            let load = |at: usize, builder: &mut Builder<'_>| tables[at].text(&mut zip, builder);
            table::read_set(&names_of(&tables), (0..tables.len()).collect(), load, builder)
        }
        _ => Err(invalid!(
            "the network may be in any of the files {}: set `layer` to one",
            quote_all(data_names)
        )),
    }
}

fn warn_of_others(all: &[&Entry], read: &[&Entry], builder: &mut Builder<'_>) {
    let is_other =
        |entry: &&&Entry| read.binary_search_by_key(&entry.index, |read| read.index).is_err();
    let others = quote_all(all.iter().filter(is_other).map(|entry| &entry.name));
    if !others.is_empty() && builder.wanted_layer().is_none() {
        builder.warn("layer_chosen", format!("passed over {others}, which `layer` can choose"));
    }
}

fn read_map(zip: &mut Zip<'_>, entries: &[&Entry], builder: &mut Builder<'_>) -> Result<Format> {
    let (mut map, mut formats) = (Map::default(), Vec::new());
    for entry in entries {
        let add = if is_any(entry.ending(), &["kml"]) { xml::add_kml } else { json::add_geojson };
        let added = entry.text(zip, builder).and_then(|Text(text)| {
            add(&text, &mut map, builder).map_err(|error| error.located_in(&text))
        });
        formats.push(added.map_err(|error| error.in_part(Text::NOUN, &entry.name))?);
    }
    for entry in entries {
        map.linked_files.remove(&entry.name);
    }
    map.finish(if formats.contains(&Format::Ofds) { Format::Ofds } else { formats[0] }, builder)
}

struct Entry {
    name: String,
    index: usize,
}

impl Entry {
    fn ending(&self) -> &str {
        self.name.rsplit_once('.').map_or("", |(_, ending)| ending)
    }

    fn may_be_data(&self) -> bool {
        let is_hidden = |part: &str| part == "__MACOSX" || part.starts_with('.') && part != ".";
        let notes = ["readme", "license", "licence", "copying"];
        !self.name.ends_with('/')
            && !self.name.split('/').any(is_hidden)
            && !notes.iter().any(|note| text::starts_with(table::stem(&self.name), note))
            && !is_any(self.ending(), &["md", "pdf", "html", "png", "jpg", "jpeg", "gif", "svg"])
    }

    fn is_table(&self) -> bool {
        is_any(self.ending(), &["csv", "tsv", "txt"])
    }

    fn is_map(&self, zip: &mut Zip<'_>) -> bool {
        let mut is_geojson = || {
            let mut start = Vec::new();
            zip.by_index(self.index).ok()?.take(200).read_to_end(&mut start).ok()?;
            memchr::memmem::find(&start, b"FeatureCollection")
        };
        is_any(self.ending(), &["kml", "geojson"])
            || is_any(self.ending(), &["json"]) && is_geojson().is_some()
    }

    /// Its size has been measured.
    fn unpack(&self, zip: &mut Zip<'_>) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        zip.by_index(self.index).map_err(damaged)?.read_to_end(&mut file).map_err(damaged)?;
        Ok(file)
    }

    fn text(&self, zip: &mut Zip<'_>, builder: &mut Builder<'_>) -> Result<Text> {
        Ok(Text(decode::text(&self.unpack(zip)?, builder)?.into_owned()))
    }

    fn read(&self, zip: &mut Zip<'_>, builder: &mut Builder<'_>) -> Result<Format> {
        let read = super::read_unpacked(&self.unpack(zip)?, builder);
        read.map_err(|error| error.in_part(Text::NOUN, &self.name))
    }
}

fn names_of(entries: &[&Entry]) -> Vec<String> {
    entries.iter().map(|entry| entry.name.clone()).collect()
}

struct Text(String);

impl Table for Text {
    const NOUN: &str = "file";

    fn rows(&self) -> impl Rows<'_> {
        Delimited::new(&self.0)
    }
}
