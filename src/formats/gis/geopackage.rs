//! OGC's GeoPackage: an SQLite database with a table for each layer.

use std::io::Read;

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB, Row};

use super::geometry;
use crate::formats::error::{Result, invalid};
use crate::formats::map::{Feature, Map};
use crate::formats::text::{quote, quote_all};
use crate::formats::{Builder, ReadError, ends, layers};

const MOST_LAYERS: usize = 1000;
/// A view is a program, and so is a virtual table, which has no root page. Neither is run.
const IS_TABLE: &str = "SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE";
const LAYERS: &str = "SELECT table_name, column_name, organization, organization_coordsys_id, \
                      definition FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys \
                      USING (srs_id) ORDER BY table_name";

struct Layer {
    table: String,
    /// A table of attributes has none.
    shape_column: Option<String>,
    /// An EPSG code, or well-known text.
    system: Option<String>,
}

pub const SIGNATURE: &[u8] = b"SQLite format 3\0";

pub fn add(file: &[u8], map: &mut Map, builder: &mut Builder<'_>) -> Result<()> {
    // SQLite works on a copy, and caches its pages.
    builder.meter.charge(2 * file.len())?;
    let database = open(file).map_err(damaged)?;
    let is_table = |name: &str| database.query_row(IS_TABLE, [name], |row| row.get::<_, bool>(0));
    for table in ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"] {
        if !is_table(table).map_err(damaged)? {
            let what = "an SQLite database with no GeoPackage layers (export it as a GeoPackage)";
            return Err(ReadError::no_graph(what));
        }
    }
    let mut all = layers_of(&database).map_err(damaged)?;
    if is_table("gpkg_contents").map_err(damaged)? {
        all.extend(tables_of_links(&database, builder).map_err(damaged)?);
    }
    let (are_chosen, mut unread) = (builder.wanted_layer().is_some(), Vec::new());
    let names = Vec::from_iter(all.iter().map(|layer| &layer.table));
    let (mut views, mut with_lines, mut bytes_left) = (Vec::new(), Vec::new(), 4 * file.len());
    for layer in layers::choose_several(&names, "layer", builder)?.into_iter().map(|at| &all[at]) {
        if !is_table(&layer.table).map_err(damaged)? {
            views.push(&layer.table);
            continue;
        }
        let lines = map.line_count();
        if layer.shape_column.is_none() && lines > 0 && !are_chosen {
            unread.push(&layer.table);
            continue;
        }
        let added = add_layer(&database, layer, &mut bytes_left, map, builder);
        added.map_err(|error| error.in_part("layer", &layer.table))?;
        with_lines.extend((map.line_count() > lines).then_some(&layer.table));
    }
    if !views.is_empty() {
        let views = quote_all(views);
        builder.warn("layer_chosen", format!("passed over {views}: export a view as a table"));
    }
    layers::report_map(&with_lines, &unread, builder);
    Ok(())
}

/// The file is a stranger's, so it is only read, with bounds on the work and on each value's size.
fn open(file: &[u8]) -> rusqlite::Result<Connection> {
    const STEPS_PER_CHECK: usize = 1000;
    let mut database = Connection::open_in_memory()?;
    // Two bytes of the header may ask for a write-ahead log, which a database in memory cannot have.
    let (start, rest) = (file.get(..18).unwrap_or(file), file.get(20..).unwrap_or_default());
    database.deserialize_read_exact(
        MAIN_DB,
        start.chain(&[1, 1][..]).chain(rest),
        file.len(),
        true,
    )?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    database.set_limit(Limit::SQLITE_LIMIT_LENGTH, file.len().try_into().unwrap_or(i32::MAX))?;
    let mut checks_left = (1_000_000 + 20 * file.len()) / STEPS_PER_CHECK;
    let is_spent = move || {
        checks_left = checks_left.saturating_sub(1);
        checks_left == 0
    };
    database.progress_handler(STEPS_PER_CHECK as i32, Some(is_spent))?;
    database.pragma_update(None, "cell_size_check", true)?;
    Ok(database)
}

fn layers_of(database: &Connection) -> rusqlite::Result<Vec<Layer>> {
    let layer = |row: &Row<'_>| {
        let [table, shape_column, authority, code, definition] =
            [0, 1, 2, 3, 4].map(|at| row.get_ref(at).map(text_of).unwrap_or_default());
        let is_known = || proj4rs::Proj::from_epsg_code(code.parse().ok()?).ok();
        let is_coded = authority.eq_ignore_ascii_case("EPSG") && is_known().is_some()
            // The table of codes does not say that Krovak's axes point south and west.
            && !definition.contains("SOUTH]");
        let system =
            if is_coded { Some(code) } else { definition.contains('[').then_some(definition) };
        Ok(Layer { table, shape_column: Some(shape_column), system })
    };
    database.prepare(LAYERS)?.query_map([], layer)?.take(MOST_LAYERS).collect()
}

/// The tables with no shapes whose columns name two ends.
fn tables_of_links(database: &Connection, builder: &Builder<'_>) -> rusqlite::Result<Vec<Layer>> {
    let mut query =
        database.prepare("SELECT table_name FROM gpkg_contents WHERE data_type = 'attributes'")?;
    let mut layers = Vec::new();
    for table in query.query_map([], |row| row.get_ref(0).map(text_of))?.take(MOST_LAYERS) {
        let table = table?;
        let columns = stored_columns(database, &table).unwrap_or_default();
        let names = Vec::from_iter(columns.iter().map(String::as_str));
        if !ends::possible(&names, builder.options).is_empty() {
            layers.push(Layer { table, shape_column: None, system: None });
        }
    }
    Ok(layers)
}

fn add_layer(
    database: &Connection,
    layer: &Layer,
    bytes_left: &mut usize,
    map: &mut Map,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let mut names = stored_columns(database, &layer.table).map_err(damaged)?;
    let escaped = |name: &String| format!("\"{}\"", name.replace('"', "\"\""));
    let mut shape = "NULL".to_owned();
    if let Some(column) = &layer.shape_column {
        let at = names.iter().position(|name| name.eq_ignore_ascii_case(column));
        shape =
            escaped(&names.remove(at.ok_or_else(|| damaged("a layer has no column of shapes"))?));
    }
    names.truncate(Feature::MOST_ATTRIBUTES);
    let columns = Vec::from_iter([shape].into_iter().chain(names.iter().map(escaped))).join(", ");
    let query = format!("SELECT {columns} FROM {}", escaped(&layer.table));
    let mut statement = database.prepare(&query).map_err(damaged)?;
    let mut rows = statement.query([]).map_err(damaged)?;
    while let Some(row) = rows.next().map_err(damaged)? {
        // Pages that point to each other could give far more than the file holds.
        let mut value = |at: usize| {
            let value = row.get_ref(at).map_err(damaged)?;
            let size = value.as_bytes().map_or(0, <[u8]>::len) + usize::from(at == 0);
            *bytes_left = bytes_left.checked_sub(size).ok_or_else(|| damaged("its rows repeat"))?;
            Ok(value)
        };
        let mut feature = match value(0)? {
            ValueRef::Blob(blob) => geometry::from_blob(blob)?,
            _ => Feature::default(),
        };
        for (name, at) in names.iter().zip(1..) {
            feature.set(name, &text_of(value(at)?));
        }
        map.add(feature, builder)?;
    }
    map.end_layer(layer.system.as_deref(), builder)
}

/// Leaves out generated columns, which are programs too.
fn stored_columns(database: &Connection, table: &str) -> rusqlite::Result<Vec<String>> {
    let mut names = Vec::new();
    database
        .pragma(None, "table_info", table, |row| row.get("name").map(|name| names.push(name)))?;
    Ok(names)
}

fn text_of(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::Integer(number) => number.to_string(),
        ValueRef::Real(number) => number.to_string(),
        ValueRef::Text(text) => String::from_utf8_lossy(text).into_owned(),
        ValueRef::Null | ValueRef::Blob(_) => String::new(),
    }
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    invalid!("the GeoPackage is damaged or cut off: {}", quote(&cause.to_string()))
}
