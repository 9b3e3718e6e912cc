//! The lines' positions in one array. A segment goes by the index of its first position.

use crate::graph::Position;

/// Along a meridian.
pub const KM_PER_DEGREE: f64 = Position::EARTH_RADIUS * std::f64::consts::PI / 180.0;

pub struct Paths {
    /// Longitudes run on past the antimeridian, so that no segment goes round the globe.
    positions: Vec<Position>,
    /// The kilometres from the start of each position's path.
    along: Vec<f64>,
    path_of: Vec<u32>,
    /// The start of each path, and the end of the last.
    starts: Vec<u32>,
}

/// The place on a segment that is nearest to some position.
#[derive(Clone, Copy)]
pub struct Foot {
    pub segment: u32,
    /// Both in kilometres.
    pub gap: f64,
    pub along: f64,
}

impl Paths {
    pub fn new(paths: Vec<Vec<Position>>) -> Self {
        let mut all = Self { positions: vec![], along: vec![], path_of: vec![], starts: vec![0] };
        for (path, number) in paths.into_iter().zip(0..) {
            let (mut last, mut along) = (wrapped(path[0]), 0.0);
            for mut position in path {
                position.x += 360.0 * ((last.x - position.x) / 360.0).round();
                along += last.great_circle(position);
                all.positions.push(position);
                all.along.push(along);
                all.path_of.push(number);
                last = position;
            }
            all.starts.push(all.positions.len() as u32);
        }
        all
    }

    pub fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    /// The indices of a path's first and last positions.
    pub fn tips(&self, path: u32) -> [u32; 2] {
        [self.starts[path as usize], self.starts[path as usize + 1] - 1]
    }

    pub fn position(&self, index: u32) -> Position {
        self.positions[index as usize]
    }

    pub fn length(&self, path: u32) -> f64 {
        self.along[self.tips(path)[1] as usize]
    }

    pub fn path_of(&self, segment: u32) -> u32 {
        self.path_of[segment as usize]
    }

    pub fn segments(&self) -> impl Iterator<Item = u32> {
        (0..self.count()).map(|path| self.tips(path)).flat_map(|[first, last]| first..last)
    }

    /// The place that lies `distance` kilometres from a path's start.
    pub fn place(&self, path: u32, distance: f64) -> Position {
        let (positions, along) = self.of(path);
        let next = along.partition_point(|&at| at < distance).clamp(1, along.len() - 1);
        let share =
            (distance - along[next - 1]) / (along[next] - along[next - 1]).max(f64::MIN_POSITIVE);
        let (before, after) = (positions[next - 1], positions[next]);
        // Seven decimals of a degree are a centimetre.
        let blend = |a: f64, b: f64| ((a + share.min(1.0) * (b - a)) * 1e7).round() / 1e7;
        wrapped(Position { x: blend(before.x, after.x), y: blend(before.y, after.y) })
    }

    /// The part of a path between two places, each in kilometres from its start.
    pub fn between(&self, path: u32, [from, to]: [f64; 2]) -> Vec<Position> {
        let (positions, along) = self.of(path);
        let start = along.partition_point(|&at| at <= from);
        let inner = &positions[start..along.partition_point(|&at| at < to).max(start)];
        let inner = inner.iter().copied().map(wrapped);
        [self.place(path, from)].into_iter().chain(inner).chain([self.place(path, to)]).collect()
    }

    /// A path's positions, and the kilometres to each.
    pub fn of(&self, path: u32) -> (&[Position], &[f64]) {
        let [first, last] = self.tips(path).map(|tip| tip as usize);
        (&self.positions[first..=last], &self.along[first..=last])
    }

    /// Where a line from `start` to `end` crosses a segment: its own share, and the kilometres along
    /// the segment's path.
    pub fn crossing(&self, [start, end]: [Position; 2], segment: u32) -> Option<(f64, f64)> {
        let at = segment as usize;
        let (first, last) = (self.positions[at], self.positions[at + 1]);
        let side = |a: Position, b: Position, of: Position| {
            (b.x - a.x) * (of.y - a.y) - (b.y - a.y) * (of.x - a.x)
        };
        let share =
            |[before, after]: [f64; 2]| (before * after < 0.0).then(|| before / (before - after));
        let own = share([start, end].map(|of| side(first, last, of)))?;
        let other = share([first, last].map(|of| side(start, end, of)))?;
        Some((own, self.along[at] + other * (self.along[at + 1] - self.along[at])))
    }

    pub fn foot(&self, from: Viewpoint, segment: u32) -> Foot {
        let at = segment as usize;
        let (gap, share) = from.foot(self.positions[at], self.positions[at + 1]);
        Foot { segment, gap, along: self.along[at] + share * (self.along[at + 1] - self.along[at]) }
    }
}

/// A position, and the kilometres in a degree of longitude there.
#[derive(Clone, Copy)]
pub struct Viewpoint {
    pub position: Position,
    km_per_longitude: f64,
}

impl Viewpoint {
    /// One for each side of the antimeridian that a line may have run on to.
    pub fn all(position: Position) -> [Self; 3] {
        let km_per_longitude = KM_PER_DEGREE * position.y.to_radians().cos();
        [0.0, -360.0, 360.0].map(|turn| Self {
            position: Position { x: position.x + turn, ..position },
            km_per_longitude,
        })
    }

    /// Measures the gap in kilometres.
    pub fn gap(self, to: Position) -> f64 {
        norm(self.offset(to))
    }

    /// The kilometres between two positions near here, which the antimeridian may part.
    pub fn gap_between(self, one: Position, other: Position) -> f64 {
        let degrees = (one.x - other.x).abs();
        norm([
            degrees.min(360.0 - degrees) * self.km_per_longitude,
            (one.y - other.y) * KM_PER_DEGREE,
        ])
    }

    /// The box is given by two opposite corners.
    pub fn squared_gap_to_box(self, corners: [Position; 2]) -> f64 {
        // Unlike `f64::min` and `max`, these need not mind a NaN, and are one instruction each.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        let [one, other] = corners.map(|corner| self.offset(corner));
        let [x, y] = [0, 1].map(|axis| {
            most(least(one[axis], other[axis]), least(most(one[axis], other[axis]), 0.0))
        });
        x * x + y * y
    }

    /// The gap to a segment in kilometres, and the share of the segment at which it is least. It is
    /// measured on the plane that touches the globe here.
    pub fn foot(self, start: Position, end: Position) -> (f64, f64) {
        let [[x, y], [to_x, to_y]] = [start, end].map(|position| self.offset(position));
        let (dx, dy) = (to_x - x, to_y - y);
        let share =
            (-(x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (norm([x + share * dx, y + share * dy]), share)
    }

    fn offset(self, to: Position) -> [f64; 2] {
        [(to.x - self.position.x) * self.km_per_longitude, (to.y - self.position.y) * KM_PER_DEGREE]
    }
}

fn norm([x, y]: [f64; 2]) -> f64 {
    (x * x + y * y).sqrt()
}

/// In kilometres.
pub fn length(path: &[Position]) -> f64 {
    path.windows(2).map(|pair| pair[0].great_circle(pair[1])).sum()
}

/// Maps of the Pacific count longitudes on past 180.
pub fn is_in_degrees(position: Position) -> bool {
    position.x.abs() <= 360.0 && position.y.abs() <= 90.0
}

pub fn wrapped(position: Position) -> Position {
    let turns = if position.x.abs() > 180.0 && position.y.abs() <= 90.0 {
        (position.x / 360.0).round()
    } else {
        0.0
    };
    Position { x: position.x - 360.0 * turns, ..position }
}

/// Equal for equal positions, and ordered from west to east.
pub fn key(position: Position) -> [i64; 2] {
    [position.x, position.y].map(|degrees| (degrees * 1e9).round() as i64)
}
