//! Esri's shapefiles: the shapes in one file, and their attributes and reference system in others.

use std::io::Cursor;

use encoding_rs::{UTF_8, WINDOWS_1252};
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{self, FieldIndex, FieldValue};
use shapefile::record::traits::HasXY;
use shapefile::{Shape, ShapeReader};

use crate::formats::error::{Result, contained, invalid};
use crate::formats::map::{Feature, Map};
use crate::formats::text::{plural, quote};
use crate::formats::{Builder, ReadError, decode};
use crate::graph::Position;

/// The endings of the companions that are read, in the order of `Shapefile::companions`.
pub const COMPANIONS: [&str; 4] = ["shx", "dbf", "prj", "cpg"];

pub const SIGNATURE: &[u8] = b"\0\0\x27\x0a";
const TABLE_FAULT: &str = "its .dbf file cannot be read";

#[derive(Default)]
pub struct Shapefile<'f> {
    pub shp: &'f [u8],
    pub companions: [Option<Vec<u8>>; 4],
}

impl Shapefile<'_> {
    pub fn add(&self, map: &mut Map, builder: &mut Builder<'_>) -> Result<()> {
        contained(|| self.add_features(map, builder), || damaged("a record is malformed"))?;
        let [_, attributes, system, _] = &self.companions;
        if attributes.is_none() {
            let detail =
                "a shapefile came without its .dbf file, which has the names and attributes";
            builder.warn("companions_missing", detail);
        }
        let system = system.as_deref().map(|text| UTF_8.decode(text).0);
        map.end_layer(system.as_deref().filter(|text| !text.trim().is_empty()), builder)
    }

    fn add_features(&self, map: &mut Map, builder: &mut Builder<'_>) -> Result<()> {
        let [index, attributes, _, code_page] = &self.companions;
        let mut shapes = match index {
            Some(index) => ShapeReader::with_shx(Cursor::new(self.shp), &index[..]),
            None => ShapeReader::new(Cursor::new(self.shp)),
        }
        .map_err(damaged)?;
        let open = |file| Attributes::open(file, code_page.as_deref(), builder);
        let mut attributes = attributes.as_deref().map(open).transpose()?;
        let (mut count, mut bytes) = (0, 0);
        for shape in shapes.iter_shapes() {
            let (mut feature, size) = feature_of(shape.map_err(damaged)?);
            // An index can name one large shape again and again.
            bytes += size;
            if bytes > self.shp.len() {
                return Err(damaged("its index repeats shapes"));
            }
            let is_kept = attributes.as_mut().map(|all| all.fill(count, &mut feature));
            if is_kept.transpose()? != Some(false) {
                map.add(feature, builder)?;
            }
            count += 1;
        }
        match attributes.map(|all| all.table.num_records()).filter(|&rows| rows != count) {
            Some(rows) => Err(mismatch(rows)),
            None => Ok(()),
        }
    }
}

struct Attributes<'f> {
    table: dbase::File<Cursor<&'f [u8]>>,
    names: Vec<String>,
}

impl<'f> Attributes<'f> {
    fn open(file: &'f [u8], code_page: Option<&[u8]>, builder: &mut Builder<'_>) -> Result<Self> {
        let open = |encoding| {
            dbase::File::open_with_encoding(Cursor::new(file), EncodingRs::from(encoding))
                .map_err(|_| damaged(TABLE_FAULT))
        };
        // The header is binary, and takes 32 bytes and as many for each field.
        let header = 32 * (1 + open(UTF_8)?.fields().len());
        let rows = file.get(header..).unwrap_or_default();
        let code_page = code_page.map(|name| UTF_8.decode(name).0);
        let stated = code_page.as_deref().and_then(decode::encoding_named);
        let chosen = decode::chosen_for(rows, builder);
        // The header's byte for the language is 0x57 wherever Windows has its own code page.
        let is_marked = code_page.is_none() && !matches!(file.get(29), Some(0 | 0x57));
        let table = match (chosen.or(stated), code_page) {
            (Some(encoding), _) => open(encoding)?,
            _ if decode::is_mostly_utf8(rows) => open(UTF_8)?,
            (_, Some(name)) => {
                let name = quote(name.trim());
                let detail = format!(
                    "the code page {name} is not known, so names may have wrong letters: export the layer as UTF-8"
                );
                builder.warn("encoding_assumed", detail);
                open(WINDOWS_1252)?
            }
            _ => match is_marked.then(|| dbase::File::open(Cursor::new(file))) {
                Some(Ok(table)) => table,
                _ => open(decode::code_page(rows, builder))?,
            },
        };
        let names = table.fields().iter().take(Feature::MOST_ATTRIBUTES);
        Ok(Self { names: names.map(|field| field.name().to_owned()).collect(), table })
    }

    /// Returns whether the row is still there. An editor marks a deleted one, and leaves its shape.
    fn fill(&mut self, row: usize, feature: &mut Feature) -> Result<bool> {
        let rows = self.table.num_records();
        let mut record = self.table.record(row).ok_or_else(|| mismatch(rows))?;
        if record.is_deleted().map_err(|_| damaged(TABLE_FAULT))? {
            return Ok(false);
        }
        for (at, name) in self.names.iter().enumerate() {
            let value = match record.read_field(FieldIndex(at)) {
                Ok(FieldValue::Character(Some(text))) => text,
                Ok(FieldValue::Numeric(Some(number)) | FieldValue::Double(number)) => {
                    number.to_string()
                }
                Ok(FieldValue::Float(Some(number))) => number.to_string(),
                Ok(FieldValue::Integer(number)) => number.to_string(),
                Ok(FieldValue::Logical(Some(truth))) => truth.to_string(),
                // Dates and memos say nothing of a network, and tools fill them with anything.
                _ => String::new(),
            };
            feature.set(name, &value);
        }
        Ok(true)
    }
}

/// Returns the least bytes that the shape takes in its file too.
fn feature_of(shape: Shape) -> (Feature, usize) {
    fn positions(points: &[impl HasXY]) -> Vec<Position> {
        points.iter().map(|point| Position { x: point.x(), y: point.y() }).collect()
    }
    fn lines<P: HasXY>(parts: impl IntoIterator<Item = impl AsRef<[P]>>) -> Vec<Vec<Position>> {
        parts.into_iter().map(|part| positions(part.as_ref())).collect()
    }
    let mut feature = Feature::default();
    match &shape {
        Shape::NullShape => {}
        Shape::Point(point) => feature.points = positions(&[*point]),
        Shape::PointM(point) => feature.points = positions(&[*point]),
        Shape::PointZ(point) => feature.points = positions(&[*point]),
        Shape::Multipoint(group) => feature.points = positions(group.points()),
        Shape::MultipointM(group) => feature.points = positions(group.points()),
        Shape::MultipointZ(group) => feature.points = positions(group.points()),
        Shape::Polyline(line) => feature.paths = lines(line.parts()),
        Shape::PolylineM(line) => feature.paths = lines(line.parts()),
        Shape::PolylineZ(line) => feature.paths = lines(line.parts()),
        _ => feature.is_area = true,
    }
    let (parts, points) = match &shape {
        Shape::Polygon(area) => (area.rings().len(), area.total_point_count()),
        Shape::PolygonM(area) => (area.rings().len(), area.total_point_count()),
        Shape::PolygonZ(area) => (area.rings().len(), area.total_point_count()),
        Shape::Multipatch(area) => (area.patches().len(), area.total_point_count()),
        _ => (
            feature.paths.len(),
            feature.paths.iter().map(Vec::len).sum::<usize>() + feature.points.len(),
        ),
    };
    (feature, 8 + 4 * parts + 16 * points)
}

fn mismatch(rows: usize) -> ReadError {
    invalid!(
        "the .dbf file has {}, and not one for each shape: export the layer again",
        plural(rows, "row")
    )
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    invalid!("the shapefile is damaged or cut off: {}", quote(&cause.to_string()))
}
