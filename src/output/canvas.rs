//! Fits the sites to a page that grows with their number, in points.

use crate::graph::{Network, Position};

/// Between panels.
const GUTTER: f64 = 160.0;
const TITLE_HEIGHT: f64 = 40.0;

#[derive(Clone, Copy)]
pub(super) struct Canvas {
    /// The corners of the sites' own coordinates.
    low: Position,
    high: Position,
    scale: Position,
    offset: Position,
}

impl Canvas {
    pub fn of(network: &Network) -> Option<Self> {
        let positions = || network.graph().vertices().filter_map(|vertex| network.position(vertex));
        let corner = |pick: fn(f64, f64) -> f64| {
            positions().reduce(|a, b| Position { x: pick(a.x, b.x), y: pick(a.y, b.y) })
        };
        let (low, high) = (corner(f64::min)?, corner(f64::max)?);
        // A degree of longitude shrinks towards the poles.
        let latitude = if network.is_geographic() { low.y.midpoint(high.y) } else { 0.0 };
        let squeeze = latitude.to_radians().cos();
        let extent = ((high.x - low.x) * squeeze).max(high.y - low.y);
        let scale = 160.0 * (positions().count() as f64).sqrt() / extent;
        let offset = Position { x: 0.0, y: 0.0 };
        scale.is_normal().then_some(Self {
            low,
            high,
            scale: Position { x: scale * squeeze, y: scale },
            offset,
        })
    }

    /// The same page, moved to its place in a grid of so many.
    pub fn panel(self, number: usize, count: usize) -> Self {
        let (columns, size) = ((count - 1).isqrt() + 1, self.place(self.high));
        let (row, column) = ((count - 1) / columns - number / columns, number % columns);
        let (x, y) = (column as f64 * (size.x + GUTTER), row as f64 * (size.y + GUTTER));
        Self { offset: Position { x, y }, ..self }
    }

    /// A point above the northernmost site, far enough to leave a line for a title.
    pub fn headroom(&self) -> Position {
        let Position { x, y } = self.place(self.high);
        Position { x, y: y + TITLE_HEIGHT }
    }

    pub fn place(&self, Position { x, y }: Position) -> Position {
        let Self { low, scale, offset, .. } = self;
        Position { x: (x - low.x) * scale.x + offset.x, y: (y - low.y) * scale.y + offset.y }
    }
}
