//! The lines that name their ends.

use foldhash::{HashMap, HashSet};

use super::paths::{is_in_degrees, wrapped};
use super::{Line, Point, rounded};
use crate::formats::attributes::Site;
use crate::formats::error::Result;
use crate::formats::text::{self, plural, quote_all};
use crate::formats::{Builder, Format, LinkRecord};
use crate::graph::Position;

/// Whether the lines are to meet by their shapes, because `snap` is set, or because the attributes
/// that look like their ends are dates, street names or the like.
pub fn are_overruled(lines: &[Line], builder: &mut Builder<'_>) -> bool {
    if lines.is_empty() || lines.iter().any(|line| line.paths.is_empty()) {
        return false;
    }
    let options = builder.options;
    let is_overruled = !options.names_ends() && (options.snap.is_some() || are_contradicted(lines));
    if is_overruled && let Some(ends) = builder.forget_ends().filter(|_| options.snap.is_none()) {
        let detail = format!(
            "passed over {}, which disagree with where the lines end: `source_column` and \
             `target_column` make them the ends",
            quote_all(ends)
        );
        builder.warn("columns_assumed", detail);
    }
    is_overruled
}

fn are_contradicted(lines: &[Line]) -> bool {
    let places = places(lines);
    let mut degrees = HashMap::<&str, usize>::default();
    lines.iter().flat_map(Line::names).for_each(|name| *degrees.entry(name).or_default() += 1);
    let is_odd = |line: &&Line| {
        let [from, to] = line.names();
        from == to || lines.len() > 2 && degrees[from] + degrees[to] == 2 || line.is_astray(&places)
    };
    3 * lines.iter().filter(is_odd).count() > lines.len()
}

/// Two places that share a name become one site.
pub fn warn_of_strays(lines: &[Line], builder: &mut Builder<'_>) {
    let places = places(lines);
    let strays = lines.iter().filter(|line| line.is_astray(&places));
    let strays = quote_all(strays.map(|line| line.names().join(" – ")));
    if !strays.is_empty() {
        let detail =
            format!("the lines {strays} end far from other lines that name the same sites");
        builder.warn("sites_merged", detail);
    }
}

/// Where each name lies. A line may be drawn in either direction, so it takes two to tell.
fn places(lines: &[Line]) -> HashMap<&str, Position> {
    let drawn = || lines.iter().filter_map(|line| Some((line.names(), line.tips()?)));
    let (mut first_tips, mut places) = (HashMap::default(), HashMap::default());
    for (name, tips) in drawn().flat_map(|(names, tips)| names.map(|name| (name, tips))) {
        if let Some([a, b]) = first_tips.insert(name, tips) {
            let gap = |tip: Position| tip.great_circle(a).min(tip.great_circle(b));
            let [near, far] = if gap(tips[0]) <= gap(tips[1]) { tips } else { [tips[1], tips[0]] };
            // Parallel lines tell nothing.
            if gap(far) > 2.0 * gap(near) {
                places.entry(name).or_insert(near);
            }
        }
    }
    for ([from, to], [first, last]) in drawn() {
        let is_nearer = |name, one: Position, other: Position| {
            places.get(name).is_some_and(|&at| one.great_circle(at) < other.great_circle(at))
        };
        let is_reversed = is_nearer(from, last, first) || is_nearer(to, first, last);
        places.entry(from).or_insert(if is_reversed { last } else { first });
        places.entry(to).or_insert(if is_reversed { first } else { last });
    }
    places
}

/// Lines refer to points by id or by name. Where none does, a point has no use for an id.
pub fn choose_ids(points: &mut [Point], lines: &[Line]) {
    let ends: HashSet<&str> = lines.iter().flat_map(Line::names).collect();
    let count = |key: fn(&Point) -> &str| points.iter().filter(|p| ends.contains(key(p))).count();
    let is_by_name = count(|point| &point.name) > count(|point| &point.id);
    for point in points {
        if is_by_name {
            point.id = point.name.clone();
        }
        if !ends.contains(point.id.as_str()) {
            point.id.clear();
        }
    }
}

/// Adds to `points` the ends that have none. `is_stated` takes the lengths as the file has them.
pub fn link(
    points: &mut Vec<Point>,
    lines: &[Line],
    format: Format,
    is_stated: bool,
    builder: &mut Builder<'_>,
) -> Result<()> {
    let places = places(lines);
    let mut repeated = Vec::new();
    let mut first_places = HashMap::default();
    for point in points.iter().filter(|point| !point.id.is_empty()) {
        let position = point.position.or_else(|| places.get(point.id.as_str()).copied());
        match first_places.insert(&point.id, point.position) {
            None => drop(builder.site(&point.id, &site(&point.name, position))?),
            Some(first) => repeated.extend((first != point.position).then_some(&point.id)),
        }
    }
    if !repeated.is_empty() {
        let detail = format!("points in different places share the ids {}", quote_all(repeated));
        builder.warn("sites_merged", detail);
    }
    let mut doubted = 0;
    for line in lines {
        let mut ends = [0; 2];
        for (end, name) in ends.iter_mut().zip(line.names()) {
            let count = builder.vertex_count();
            *end = builder.vertex(name)?;
            if builder.vertex_count() > count {
                let position = places.get(name).copied();
                builder.describe(*end, &site("", position));
                points.push(Point { id: name.into(), position, ..Point::default() });
            }
        }
        let mut record = LinkRecord { route: line.route(), ..line.record.to_record() };
        record.measured = match &line.length {
            Some([name, value]) if is_stated => {
                builder.link_attribute(&mut record, name, value);
                None
            }
            Some([_, value]) if format == Format::Ofds => {
                let route = line.route_length();
                let length = fibre_length(value, route);
                doubted += usize::from(length.is_none());
                length.or(route)
            }
            _ => line.route_length(),
        };
        builder.add_link(ends, record)?;
    }
    if doubted > 0 {
        let spans = plural(doubted, "span");
        let detail = format!("ignored the `fibreLength` of {spans}, which is not like its route's");
        builder.warn("lengths_ignored", detail);
    }
    builder.warn_of_undeclared();
    Ok(())
}

pub fn site(name: &str, position: Option<Position>) -> Site {
    let mut site = Site::default();
    site.set("label", name);
    position.into_iter().for_each(|position| site.place(wrapped(position)));
    site
}

/// The standard asks for kilometres, and some publishers give metres.
fn fibre_length(value: &str, route: Option<f64>) -> Option<f64> {
    let stated = text::number(value).filter(|length| (f64::MIN_POSITIVE..1e9).contains(length))?;
    let fits = |length: &f64| route.is_none_or(|route| (0.5..=5.0).contains(&(length / route)));
    [stated, rounded(stated / 1e3)].into_iter().find(fits)
}

impl Line {
    fn names(&self) -> [&str; 2] {
        self.ends.as_ref().map_or([""; 2], |[from, to]| [from, to])
    }

    /// Whether an end lies more than half the line's span from the place of its name.
    fn is_astray(&self, places: &HashMap<&str, Position>) -> bool {
        let ([from, to], Some([first, last])) = (self.names(), self.tips()) else { return false };
        let gap = |one, other| places[from].great_circle(one).max(places[to].great_circle(other));
        from != to && gap(first, last).min(gap(last, first)) > first.great_circle(last) / 2.0
    }

    fn tips(&self) -> Option<[Position; 2]> {
        Some([*self.paths.first()?.first()?, *self.paths.last()?.last()?])
    }

    /// The route is empty unless the coordinates are degrees.
    fn route(&self) -> Vec<Vec<Position>> {
        let is_on_globe = self.paths.iter().flatten().copied().all(is_in_degrees);
        let path = |path: &Vec<Position>| path.iter().copied().map(wrapped).collect();
        self.paths.iter().filter(|_| is_on_globe).map(path).collect()
    }

    /// In kilometres, unless the coordinates are not degrees.
    fn route_length(&self) -> Option<f64> {
        let segments = self.paths.iter().flat_map(|path| path.windows(2));
        let length = segments.map(|pair| pair[0].great_circle(pair[1])).reduce(|a, b| a + b);
        let is_on_globe = self.paths.iter().flatten().copied().all(is_in_degrees);
        length.filter(|_| is_on_globe).map(rounded)
    }
}
