//! Places the sites on a page, in points, with room for their names.
//!
//! The scale comes from how close neighbours typically are. Strips that hold no site, such as
//! oceans, are then narrowed, which keeps every site's order from west to east and south to north.

use std::collections::VecDeque;

use crate::graph::{Edge, Network, Position, Vertex};

/// The distance between a typical site and its nearest neighbour.
const SPACING: f64 = 72.0;
const WIDEST_EMPTY_STRIP: f64 = 56.0;
/// The distance between panels.
const GUTTER: f64 = 160.0;
const TITLE_HEIGHT: f64 = 48.0;

pub(super) struct Canvas {
    /// Each vertex's place.
    places: Vec<Option<Position>>,
    size: Position,
}

/// One tree's copy of the page.
#[derive(Clone, Copy)]
pub(super) struct Panel<'a> {
    canvas: &'a Canvas,
    offset: Position,
}

impl Canvas {
    /// `None` unless half of the sites have positions, and some linked ones lie apart. The globe is
    /// opened so as to part few of `links`.
    pub fn of(network: &Network, links: &[Edge]) -> Option<Self> {
        let mut places = flattened(network, links);
        if 2 * places.iter().flatten().count() < places.len() {
            return None;
        }
        let scale = SPACING / typical_spacing(network, &places)?;
        let x = spread(places.iter_mut().flatten().map(|place| &mut place.x), scale);
        let y = spread(places.iter_mut().flatten().map(|place| &mut place.y), scale);
        place_among_neighbours(network, &mut places);
        scale.is_normal().then_some(Self { places, size: Position { x, y } })
    }

    /// The page, moved to its place in a grid of so many.
    pub fn panel(&self, number: usize, count: usize) -> Panel<'_> {
        let (columns, size) = ((count - 1).isqrt() + 1, self.size);
        let (row, column) = ((count - 1) / columns - number / columns, number % columns);
        let (x, y) = (column as f64 * (size.x + GUTTER), row as f64 * (size.y + GUTTER));
        Panel { canvas: self, offset: Position { x, y } }
    }
}

impl Panel<'_> {
    /// A point above the northernmost site, far enough to leave a line for a title.
    pub fn headroom(self) -> Position {
        let size = self.canvas.size;
        self.shifted(Position { x: size.x / 2.0, y: size.y + TITLE_HEIGHT })
    }

    pub fn place(self, vertex: Vertex) -> Option<Position> {
        self.canvas.places[vertex.index()].map(|place| self.shifted(place))
    }

    fn shifted(self, Position { x, y }: Position) -> Position {
        Position { x: x + self.offset.x, y: y + self.offset.y }
    }
}

/// The positions on a plane whose axes have one scale.
fn flattened(network: &Network, links: &[Edge]) -> Vec<Option<Position>> {
    let positions = network.graph().vertices().map(|vertex| network.position(vertex));
    if !network.is_geographic() {
        return positions.collect();
    }
    let latitudes = positions.clone().flatten().map(|position| position.y);
    let latitude = latitudes.clone().sum::<f64>() / latitudes.count() as f64;
    // A degree of longitude shrinks towards the poles.
    let (west, squeeze) = (western_edge(network, links), latitude.to_radians().cos());
    let flat = |Position { x, y }| Position { x: (x - west).rem_euclid(360.0) * squeeze, y };
    positions.map(|position| position.map(flat)).collect()
}

/// The meridian that the fewest links cross, and of those the one that leaves the narrowest map.
fn western_edge(network: &Network, links: &[Edge]) -> f64 {
    let graph = network.graph();
    let rank = |degrees: &i32| {
        let east = |site| Some((network.position(site)?.x - f64::from(*degrees)).rem_euclid(360.0));
        let crosses = |&&link: &&Edge| match graph.ends(link).map(east) {
            [Some(one), Some(other)] => (one - other).abs() > 180.0,
            _ => false,
        };
        let span = |(low, high): (f64, f64), x: f64| (low.min(x), high.max(x));
        let (low, high) = graph.vertices().filter_map(east).fold((360.0, 0.0), span);
        (links.iter().filter(crosses).count(), (high - low).round() as u32)
    };
    (-180..180).step_by(10).min_by_key(rank).map_or(-180.0, f64::from)
}

/// The median of each site's shortest link.
fn typical_spacing(network: &Network, places: &[Option<Position>]) -> Option<f64> {
    let graph = network.graph();
    let mut shortest = vec![f64::INFINITY; graph.vertex_count()];
    for ends in graph.edges().map(|edge| graph.ends(edge).map(Vertex::index)) {
        if let [Some(one), Some(other)] = ends.map(|end| places[end])
            && one != other
        {
            let apart = (one.x - other.x).hypot(one.y - other.y);
            ends.into_iter().for_each(|end| shortest[end] = shortest[end].min(apart));
        }
    }
    shortest.retain(|apart| apart.is_finite());
    shortest.sort_unstable_by(f64::total_cmp);
    shortest.get(shortest.len() / 2).copied()
}

/// Scales one axis from 0, narrows its empty strips, and returns its extent.
fn spread<'a>(values: impl Iterator<Item = &'a mut f64>, scale: f64) -> f64 {
    let mut values: Vec<&mut f64> = values.collect();
    values.sort_unstable_by(|a, b| a.total_cmp(b));
    let (mut previous, mut extent) = (None, 0.0);
    for value in values {
        let gap = *value - previous.replace(*value).unwrap_or(*value);
        extent += (gap * scale).min(WIDEST_EMPTY_STRIP);
        *value = extent;
    }
    extent
}

/// Graphviz would put a site with no position far from its links.
fn place_among_neighbours(network: &Network, places: &mut [Option<Position>]) {
    let neighbours = |site: usize| {
        let links = network.graph().adjacency().of(site as u32);
        links.iter().map(|link| link.to as usize)
    };
    let mut queue: VecDeque<usize> = (0..places.len()).filter(|&at| places[at].is_some()).collect();
    while let Some(placed) = queue.pop_front() {
        for site in neighbours(placed) {
            if places[site].is_none() {
                let around = Vec::from_iter(neighbours(site).filter_map(|other| places[other]));
                let mean = |axis: fn(&Position) -> f64| {
                    around.iter().map(axis).sum::<f64>() / around.len() as f64
                };
                places[site] = Some(Position { x: mean(|at| at.x), y: mean(|at| at.y) });
                queue.push_back(site);
            }
        }
    }
}
