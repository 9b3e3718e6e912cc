//! Decides which reader gets a text, and hands it over.

use super::error::{Result, invalid};
use super::numbered::counted::{self, Fit};
use super::numbered::{dimacs, matrix_market, metis, pajek, properties, steinlib, tsplib};
use super::table::{self, Delimited};
use super::{Builder, Format, ReadError, dot, foreign, gml, json, rivals, sndlib, text, tgf, xml};

const LIST_WAY_OUT: &str = "If it is a list of links after all, set `format` to `edge-list`";
const BINARY_SHAPES: &str =
    "Its shapes are well-known binary, which is not read: export them as well-known text";

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    let start = text.trim_start();
    if start.is_empty() {
        return Err(invalid!("the file is empty"));
    }
    let is_json =
        start.starts_with(['{', '[']) && !foreign::is_ini(start) || is_commented_json(start);
    let is_xml = start.starts_with('<');
    let format = match builder.options.format {
        None | Some(Format::Ofds | Format::AdjacencyList) if is_json => {
            return json::read(text, builder);
        }
        None | Some(Format::Sndlib | Format::Rfc8345) if is_xml => return xml::read(text, builder),
        Some(format) => format,
        None => marked(start)?.map_or_else(|| unmarked(text, builder), Ok)?,
    };
    read_as(format, text, builder).map_err(|error| {
        if foreign::has_binary_shapes(text) { error.and(BINARY_SHAPES) } else { error }
    })
}

fn read_as(format: Format, text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    let read = match format {
        Format::Json
        | Format::NodeLink
        | Format::Gnpy
        | Format::Geojson
        | Format::Rfc8345
        | Format::Onos => return json::read(text, builder),
        Format::Graphml | Format::Net2plan | Format::Kml | Format::Gexf | Format::Xml => {
            return xml::read(text, builder);
        }
        Format::EdgeList
        | Format::Matrix
        | Format::AdjacencyList
        | Format::SitesAndLinks
        | Format::Wkt
        | Format::Ofds => return table::read_as(format, Delimited::new(text), builder),
        Format::Shapefile | Format::Geopackage => {
            return Err(invalid!("`format` is `{format}`, but this is text"));
        }
        Format::Counted => counted::read,
        Format::Dimacs => dimacs::read,
        Format::Dot => dot::read,
        Format::Gml => gml::read,
        Format::MatrixMarket => matrix_market::read,
        Format::Metis => metis::read,
        Format::Pajek => pajek::read,
        Format::Properties => properties::read,
        Format::Sndlib => sndlib::read,
        Format::Steinlib => steinlib::read,
        Format::Tgf => tgf::read,
        Format::Tsplib => tsplib::read,
    };
    read(text, builder).map(|()| format)
}

/// The formats that have keywords, from the surest to the weakest.
fn marked(text: &str) -> Result<Option<Format>> {
    Ok(Some(match text {
        _ if matrix_market::is_it(text) => Format::MatrixMarket,
        _ if dot::is_it(text) => Format::Dot,
        _ if gml::is_it(text) => Format::Gml,
        _ if steinlib::is_it(text) => Format::Steinlib,
        _ if sndlib::is_it(text) => Format::Sndlib,
        _ if pajek::is_it(text) => Format::Pajek,
        _ if tsplib::is_it(text) => Format::Tsplib,
        _ if dimacs::is_it(text) => Format::Dimacs,
        _ if properties::is_it(text) => Format::Properties,
        _ => {
            let refusal = |kind| Err(ReadError::no_graph(kind).and(LIST_WAY_OUT));
            return foreign::by_lines(text).map_or(Ok(None), refusal);
        }
    }))
}

/// The others must fit the file as a whole.
fn unmarked(text: &str, builder: &Builder<'_>) -> Result<Format> {
    let options = builder.options;
    let is_open = !options.names_ends() && options.header.is_none();
    let fit = if is_open { counted::fit(text) } else { Fit::No };
    // Of the tables, only a tiny matrix can have such counts above it.
    let is_settled = matches!(fit, Fit::Exact) && text.len() > 1000;
    let mut formats =
        if is_settled { Vec::new() } else { table::formats(&Delimited::new(text), options)? };
    formats.retain(|&format| format == Format::Matrix || !matches!(fit, Fit::Exact));
    if is_open && tgf::is_it(text) {
        formats = vec![Format::Tgf];
        formats.extend(tgf::may_be_list(text).then_some(Format::EdgeList));
    }
    formats.extend((is_open && metis::is_it(text)).then_some(Format::Metis));
    match fit {
        Fit::Exact => formats.insert(0, Format::Counted),
        Fit::Loose if formats.is_empty() => return Ok(Format::Counted),
        Fit::Doubtful(error) if formats.is_empty() => return Err(error),
        _ => {}
    }
    rivals::settle(&formats, builder, |format, trial| read_as(format, text, trial).map(drop))
}

/// JSON has no comments, and its reader is the one to say so.
fn is_commented_json(text: &str) -> bool {
    let first = text::statements(text).find(|line| !line.starts_with("//"));
    first.is_some_and(|line| matches!(line, "{" | "[") || line.starts_with("{\""))
}
