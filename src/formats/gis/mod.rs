//! The binary files that a GIS exports, and the shapes that it writes as text.

mod geometry;
pub mod geopackage;
pub mod shapefile;

pub use geometry::{from_wkt, is_shallow, starts_as_wkt, wkt_kind};

use super::error::{Result, invalid};
use super::map::Map;
use super::{Builder, Format};
use shapefile::Shapefile;

pub fn is_it(file: &[u8]) -> bool {
    file.starts_with(shapefile::SIGNATURE) || file.starts_with(geopackage::SIGNATURE)
}

/// Reads a GeoPackage, or a `.shp` file that came without its companions.
pub fn read(file: &[u8], builder: &mut Builder<'_>) -> Result<Format> {
    let format =
        if file.starts_with(shapefile::SIGNATURE) { Format::Shapefile } else { Format::Geopackage };
    if let Some(other) = builder.options.format.filter(|&given| given != format) {
        return Err(invalid!("`format` is `{other}`, but this is a `{format}` file"));
    }
    let mut map = Map::default();
    match format {
        Format::Shapefile => Shapefile { shp: file, ..Shapefile::default() }.add(&mut map, builder),
        _ => geopackage::add(file, &mut map, builder),
    }?;
    map.finish(format, builder)
}
