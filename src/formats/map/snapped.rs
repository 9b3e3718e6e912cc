//! The lines that do not name their ends. Their junctions are the sites.

use super::contacts::{Anchors, Geometry};
use super::index::Index;
use super::junctions::Junctions;
use super::origins::Origins;
use super::paths::{Paths, is_in_degrees};
use super::{Line, Point, closing, named, rounded, warn_of_dropped};
use crate::formats::Builder;
use crate::formats::error::Result;
use crate::formats::text::{plural, quote_all};

/// Metres: more than a hand's slip on a street map, and less than a city block.
const DEFAULT_SNAP: f64 = 25.0;

/// `is_stated` takes the lengths as the file has them.
pub fn link(
    points: &[Point],
    lines: Vec<Line>,
    is_stated: bool,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let snap = builder.options.snap.unwrap_or(DEFAULT_SNAP);
    let least = builder.options.snap.map(|snap| snap.min(DEFAULT_SNAP) / 1e3);
    let (paths, origins) = Origins::take_paths(lines, is_stated, least, builder)?;
    let (placed, mut apart): (Vec<&Point>, Vec<&Point>) =
        points.iter().partition(|point| point.position.is_some_and(is_in_degrees));
    let anchors = Anchors::new(&paths, placed.iter().filter_map(|point| point.position));
    let placed = Vec::from_iter(anchors.of_points.iter().copied().zip(placed));
    let mut junctions = join(&paths, &anchors, &placed, builder)?;

    let (mut point_at, mut merged) = (vec![None::<&Point>; anchors.count()], Vec::new());
    for (anchor, point) in placed {
        if !junctions.is_joined[anchor as usize] {
            apart.push(point);
            continue;
        }
        let best = &mut point_at[junctions.sets.find(anchor) as usize];
        let is_better = best.is_none_or(|best| point.rank() > best.rank());
        let other = if is_better { best.replace(point) } else { Some(point) };
        let is_lost = |other: &&Point| {
            other.id.is_empty()
                && !other.name.is_empty()
                && best.is_some_and(|best| best.name != other.name)
        };
        merged.extend(other.filter(is_lost).map(|other| &other.name));
    }
    let sites = add_sites(&anchors, &mut junctions, &point_at, builder)?;
    origins.add_links(&paths, &junctions.sections, &sites, builder)?;

    if apart.iter().filter_map(|point| point.position).any(|at| !is_in_degrees(at)) {
        let detail = "some points are not in degrees: set `crs`, or send their layer's .prj file";
        builder.warn("crs_ignored", detail);
    }
    apart.retain(|point| point.id.is_empty());
    let why = format!("on no line, and not the nearest to any within {snap} m");
    warn_of_dropped(apart, &why, builder);
    if !merged.is_empty() {
        let (points, names) = (plural(merged.len(), "point"), quote_all(merged));
        builder.warn("sites_merged", format!("joined {points} to others in one place: {names}"));
    }
    let mut detail = format!(
        "joined the ends of {} where they lie within {snap} m of each other, of a point or of \
         another line, which made {} inside lines. Lines that only cross do not meet. \
         The widest gap closed is {:.1} m",
        plural(origins.lines.len(), "line"),
        plural(junctions.inner_cuts, "cut"),
        junctions.widest * 1e3
    );
    if junctions.left_open > 0 {
        let ends = plural(junctions.left_open, "loose end");
        detail += &format!(". Left {ends} open that seem to stop short on purpose");
    }
    builder.warn("lines_snapped", detail);
    Ok(())
}

/// By default only gaps are closed. A given `snap` joins all within it, and is told what that costs.
/// So does the default on a map that is too dense for closing, if no fibre is lost.
fn join(
    paths: &Paths,
    anchors: &Anchors,
    points: &[(u32, &Point)],
    builder: &mut Builder<'_>,
) -> Result<Junctions> {
    /// Metres that cover the rounding of coordinates, so that a `snap` of 0 joins what touches.
    const ROUNDING: f64 = 0.001;
    let index = Index::new(paths, 2 * anchors.count());
    let geometry = Geometry { paths, anchors, index: &index };
    let reach = |metres: f64| (metres + ROUNDING) / 1e3;
    let mut points = points.to_vec();
    points.sort_by_key(|(_, point)| std::cmp::Reverse(point.rank()));
    let names = &Vec::from_iter(points.iter().map(|(anchor, point)| (*anchor, point.identity())));
    let (is_given, snap) =
        (builder.options.snap.is_some(), builder.options.snap.unwrap_or(DEFAULT_SNAP));
    let closed = closing::close(geometry, names, reach(snap.min(DEFAULT_SNAP)));
    if closed.is_ok() && !is_given {
        return closed;
    }
    index.reset_steps();
    let mut junctions = Junctions::of_all_within(geometry, reach(snap))?;
    let (sites, parts, length) = junctions.measure();
    let Ok(mut closed) = closed else {
        let drawn = rounded((0..paths.count()).map(|path| paths.length(path)).sum());
        if rounded(length) < drawn && !is_given {
            return closed;
        }
        let detail = format!(
            "the lines lie too densely to tell slips from gaps that are meant, so all within \
             {snap} m was joined. That leaves {sites} sites, and {} of the map's {drawn} km of line",
            rounded(length)
        );
        builder.warn("map_collapsed", detail);
        return Ok(junctions);
    };
    let (all_sites, all_parts, all_length) = closed.measure();
    // Each gap between two parts takes one site to close, and that is no loss.
    if sites + all_parts < all_sites + parts || rounded(length) < rounded(all_length) {
        let detail = format!(
            "`snap` {snap} leaves {sites} of the map's {all_sites} sites, and {} of its {} km of \
             line. Leave it out to lose nothing, and join parts with `bridge`",
            rounded(length),
            rounded(all_length)
        );
        builder.warn("map_collapsed", detail);
    }
    Ok(junctions)
}

/// The site of each anchor that lies on a line. Those with no id are numbered from west to east.
fn add_sites(
    anchors: &Anchors,
    junctions: &mut Junctions,
    point_at: &[Option<&Point>],
    builder: &mut Builder<'_>,
) -> Result<Vec<u32>> {
    let prefix = if builder.vertex_count() > 0 { "junction " } else { "" };
    let (mut sites, mut number) = (vec![None; anchors.count()], 0);
    let mut site_of = |anchor: usize| -> Result<u32> {
        let root = junctions.sets.find(anchor as u32) as usize;
        let point = point_at[root];
        let known = sites[root].or_else(|| builder.find(&point?.id));
        if known.is_some() || !junctions.is_joined[anchor] {
            return Ok(known.unwrap_or_default());
        }
        let ids = std::iter::repeat_with(|| {
            number += 1;
            format!("{prefix}{number}")
        });
        let id = ids.into_iter().find(|id| builder.find(id).is_none()).unwrap_or_default();
        let position = point.and_then(|point| point.position).unwrap_or(anchors.positions[anchor]);
        let site = named::site(point.map_or("", |point| &point.name), Some(position));
        Ok(*sites[root].insert(builder.site(&id, &site)?))
    };
    (0..anchors.count()).map(&mut site_of).collect()
}
