//! The files of an archive that make one map.

use super::entry::{Entry, Files, Text, names_of};
use crate::formats::error::Result;
use crate::formats::gis::geopackage;
use crate::formats::gis::shapefile::{COMPANIONS, Shapefile};
use crate::formats::map::Map;
use crate::formats::table::{self, Table};
use crate::formats::{Builder, Format, json, layers, xml};

pub fn read(
    mut files: Files<'_>,
    mut data: Vec<&Entry>,
    builder: &mut Builder<'_>,
) -> Result<Format> {
    let names = names_of(&data);
    let are_chosen = builder.wanted_layer().is_some_and(|wanted| names_files(wanted, &data));
    if are_chosen {
        let chosen = layers::choose_several(&names, Text::NOUN, builder)?;
        data = chosen.into_iter().map(|at| data[at]).collect();
    }
    let (layers, others): (Vec<&Entry>, Vec<_>) =
        data.iter().partition(|entry| files.is_map(entry));
    let (tables, mut unread): (Vec<&Entry>, Vec<_>) =
        others.iter().partition(|entry| entry.is_table() || entry.is_workbook());

    let (mut map, mut formats, mut with_lines) = (Map::default(), Vec::new(), Vec::new());
    for &entry in &layers {
        let lines = map.line_count();
        let added = add(&mut files, entry, &mut map, builder);
        formats.push(added.map_err(|error| error.in_part(Text::NOUN, &entry.name))?);
        // The KML files of a KMZ are parts of one drawing.
        with_lines.extend((map.line_count() > lines && !entry.ends_in(&["kml"])).then_some(entry));
    }
    let load = |at: usize, builder: &mut Builder<'_>| files.text(tables[at], builder);
    let [more_lines, unused] =
        table::add_to_map(&names_of(&tables), are_chosen, load, &mut map, builder)?;
    with_lines.extend(more_lines.into_iter().map(|at| tables[at]));
    unread.extend(unused.into_iter().map(|at| tables[at]));
    layers::report_map(&names_of(&with_lines), &names_of(&unread), builder);
    for entry in layers {
        map.linked_files.remove(&entry.name);
    }
    let format = formats.iter().find(|&&format| format == Format::Ofds).or(formats.first());
    map.finish(format.copied().unwrap_or(Format::Wkt), builder)
}

/// Whether the option `layer` means some of the files. It may instead mean a layer inside a
/// GeoPackage, which often has its file's stem, or a network inside an OFDS file.
fn names_files(layer: &str, data: &[&Entry]) -> bool {
    let names = names_of(data);
    match data {
        [only] if only.ends_in(&["gpkg"]) => layers::find(&names, layer).is_some(),
        _ if data.iter().any(|entry| entry.ends_in(&["gpkg", "json", "geojson"])) => {
            layers::find_several(&names, layer).is_some()
        }
        _ => true,
    }
}

fn add(
    files: &mut Files<'_>,
    entry: &Entry,
    map: &mut Map,
    builder: &mut Builder<'_>,
) -> Result<Format> {
    if entry.ends_in(&["gpkg"]) {
        return geopackage::add(&files.bytes(entry)?, map, builder).map(|()| Format::Geopackage);
    }
    if entry.ends_in(&["shp"]) {
        let mut shapefile = Shapefile { shp: &files.bytes(entry)?, ..Shapefile::default() };
        for (companion, ending) in shapefile.companions.iter_mut().zip(COMPANIONS) {
            *companion = files.companion(entry, ending)?;
        }
        return shapefile.add(map, builder).map(|()| Format::Shapefile);
    }
    let add = if entry.ends_in(&["kml"]) { xml::add_kml } else { json::add_geojson };
    let text = files.text(entry, builder)?.content;
    add(&text, map, builder).map_err(|error| error.located_in(&text))
}
