//! GeoJSON's geometries, which OFDS uses too.

use super::Json;
use crate::formats::error::Result;
use crate::formats::map::Feature;
use crate::formats::text;
use crate::graph::Position;

/// Returns a feature that has only a geometry.
pub fn shapes(geometry: Json<'_>) -> Result<Feature> {
    let mut feature = Feature::default();
    add_shapes(geometry, &mut feature).map(|()| feature)
}

fn add_shapes(geometry: Json<'_>, feature: &mut Feature) -> Result<()> {
    let [kind, coordinates, parts] =
        geometry.pick("a geometry", ["type", "coordinates", "geometries"])?;
    if let Some(parts) = parts {
        return parts.items("an array of geometries", |part| add_shapes(part, feature));
    }
    let Some(coordinates) = coordinates.filter(|all| all.is_filled()) else { return Ok(()) };
    match &*kind.and_then(Json::string).unwrap_or_default().to_ascii_lowercase() {
        "point" => feature.points.push(position(coordinates)?),
        "multipoint" => feature.points.extend(path(coordinates)?),
        "linestring" => feature.paths.push(path(coordinates)?),
        "multilinestring" => {
            coordinates
                .items("an array of lines", |line| path(line).map(|p| feature.paths.push(p)))?;
        }
        "polygon" | "multipolygon" => feature.is_area = true,
        _ => return Err(geometry.expected("a geometry with a `type` such as `LineString`")),
    }
    Ok(())
}

/// Reads the coordinates of one line, or of several.
pub fn lines(coordinates: Json<'_>) -> Result<Vec<Vec<Position>>> {
    let first_item = coordinates.first().and_then(|(_, item)| item.first());
    if !first_item.is_some_and(|(_, inner)| inner.is_array()) {
        return path(coordinates).map(|line| vec![line]);
    }
    let mut lines = Vec::new();
    coordinates.items("an array of lines", |line| path(line).map(|line| lines.push(line)))?;
    Ok(lines)
}

fn path(coordinates: Json<'_>) -> Result<Vec<Position>> {
    // Most lines are plain pairs of numbers, which need no second pass.
    if let Ok(pairs) = serde_json::from_str::<Vec<[f64; 2]>>(coordinates.0) {
        return Ok(pairs.into_iter().map(|[x, y]| Position { x, y }).collect());
    }
    let mut path = Vec::new();
    coordinates.items("an array of positions", |item| position(item).map(|at| path.push(at)))?;
    Ok(path)
}

/// The value is well-formed JSON, so it needs no second parser.
fn position(value: Json<'_>) -> Result<Position> {
    let inside = value.0.strip_prefix('[').unwrap_or_default();
    let mut numbers = inside.split([',', ']']).map(|n| text::number(n.trim().trim_matches('"')));
    match (numbers.next().flatten(), numbers.next().flatten()) {
        (Some(x), Some(y)) => Ok(Position { x, y }),
        _ => Err(value.expected("a position: [longitude, latitude]")),
    }
}
