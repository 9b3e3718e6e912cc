//! The gaps that may be a slip of the hand, from the narrowest on.

use super::contacts::{Contact, Geometry};
use super::junctions::Cut;
use crate::formats::error::Result;
use crate::graph::DisjointSets;

/// These are kilometres. What lies nearer than the first was drawn to meet, and the second is the
/// precision of a hand at street scale.
pub const EXACT: f64 = 0.000_05;
pub const TOUCHING: f64 = 0.001;

/// The way from an anchor to a place on a line.
#[derive(Clone, Copy)]
pub struct Gap {
    /// In kilometres.
    pub width: f32,
    pub anchor: u32,
    /// The index of the place.
    pub place: u32,
    /// The anchor at that place if it is an end, and else at the start of its line.
    pub other: u32,
    pub is_from_point: bool,
    pub is_to_end: bool,
    /// The millimetres by which it is sorted. They are its width, unless it has to wait.
    pub order: u16,
}

impl Gap {
    /// Ties go by position, so that the order of a file's lines changes nothing.
    pub fn rank(&self) -> u64 {
        u64::from(self.order) << 33 | u64::from(!self.is_to_end) << 32 | u64::from(self.anchor)
    }

    pub fn comes_within(&self, kilometres: f64) -> bool {
        f64::from(self.order) <= kilometres * 1e6 + 0.5
    }
}

pub struct Gaps {
    /// The ends of the paths, and each place at which an anchor could cut one, in order along them.
    pub places: Vec<Cut>,
    /// The first place of each path, and the end of the last.
    pub starts: Vec<u32>,
    /// These are in the order of `Gap::rank`.
    pub all: Vec<Gap>,
    /// The kilometres of the shortest line that ends at each anchor.
    pub shortest: Vec<f64>,
}

impl Gaps {
    pub fn within(geometry: Geometry<'_>, reach: f64) -> Result<Self> {
        let Geometry { paths, anchors, .. } = geometry;
        let mut shortest = vec![f64::INFINITY; anchors.count()];
        for (tips, path) in anchors.of_paths.iter().zip(0..) {
            for tip in tips.map(|tip| tip as usize) {
                shortest[tip] = shortest[tip].min(paths.length(path));
            }
        }
        // Until the places have their indices, each gap has that of its path instead.
        let (mut all, mut to_middles) = (Vec::new(), Vec::new());
        geometry.visit_contacts(reach, |Contact { anchor, path, nearest, tips }| {
            let (ends, length) = (anchors.of_paths[path as usize], paths.length(path));
            let is_from_point = shortest[anchor as usize].is_infinite();
            let gap = |width: f64, order: f64, is_to_end, other| {
                let order = (order * 1e6).round() as u16;
                Gap {
                    width: width as f32,
                    anchor,
                    place: path,
                    other,
                    is_from_point,
                    is_to_end,
                    order,
                }
            };
            let mut order = nearest.gap;
            for (side, width) in (0..2).filter_map(|side| Some((side, tips[side]?))) {
                // Two ends see each other, and one gap is enough.
                if is_from_point || anchor < ends[side] {
                    all.push(gap(width, width, true, ends[side]));
                }
                if is_aimed_at_end(nearest.gap, width, length.min(shortest[anchor as usize])) {
                    order = order.max(width);
                }
            }
            if 0.0 < nearest.along && nearest.along < length {
                to_middles.push((nearest.along, gap(nearest.gap, order, false, ends[0])));
            }
        })?;
        to_middles.sort_unstable_by(|(along, gap), (other_along, other)| {
            (gap.place.cmp(&other.place).then(along.total_cmp(other_along)))
                .then(gap.anchor.cmp(&other.anchor))
        });

        let to_ends = all.len();
        all.reserve_exact(to_middles.len());
        let mut places = Vec::with_capacity(2 * anchors.of_paths.len() + to_middles.len());
        let (mut starts, mut to_middles) = (vec![0], to_middles.into_iter().peekable());
        for (&[first, last], path) in anchors.of_paths.iter().zip(0..) {
            places.push(Cut { path, along: 0.0, anchor: first });
            while let Some((along, gap)) = to_middles.next_if(|(_, gap)| gap.place == path) {
                all.push(Gap { place: places.len() as u32, ..gap });
                places.push(Cut { path, along, anchor: gap.anchor });
            }
            places.push(Cut { path, along: paths.length(path), anchor: last });
            starts.push(places.len() as u32);
        }
        drop(to_middles);
        for gap in &mut all[..to_ends] {
            let path = gap.place as usize;
            let is_first = gap.other == anchors.of_paths[path][0];
            gap.place = if is_first { starts[path] } else { starts[path + 1] - 1 };
        }
        all.sort_unstable_by_key(Gap::rank);
        Ok(Self { places, starts, all, shortest })
    }

    /// The indices of the first `count` gaps, by neighbourhood and then by rank. Gaps in different
    /// ones have no site in common, and over `apart` kilometres of line between them.
    pub fn by_neighbourhood(&self, count: usize, apart: f64) -> Vec<u32> {
        let mut sets = DisjointSets::new(self.shortest.len());
        for pair in self.places.windows(2) {
            if pair[0].path == pair[1].path && pair[1].along - pair[0].along <= apart {
                sets.join(pair[0].anchor, pair[1].anchor);
            }
        }
        self.all[..count]
            .iter()
            .filter(|gap| gap.is_to_end)
            .for_each(|gap| _ = sets.join(gap.anchor, gap.other));
        let key = |(gap, at): (&Gap, u64)| u64::from(sets.find(gap.anchor)) << 32 | at;
        let mut keys = Vec::from_iter(self.all[..count].iter().zip(0..).map(key));
        keys.sort_unstable();
        keys.into_iter().map(|key| key as u32).collect()
    }

    /// The kilometres within which this map's ends may miss what they were aimed at. The gaps that
    /// must be closed to connect it show how well it was drawn.
    pub fn usual_slip(&self, geometry: Geometry<'_>) -> f64 {
        /// The widest slips are rarely among those gaps, which are the narrowest of their junctions.
        const ALLOWANCE: f64 = 2.5;
        let (lines, mut parts) =
            (&geometry.anchors.of_paths, DisjointSets::new(self.shortest.len()));
        lines.iter().for_each(|&[first, last]| _ = parts.join(first, last));
        let ends = self.shortest.iter().filter(|length| length.is_finite()).count();
        let (gaps, mut needed) = (self.all.iter().filter(|gap| !gap.is_from_point), Vec::new());
        parts.span(gaps, |gap| [gap.anchor, gap.other], &mut needed);
        // Ends that meet exactly count as gaps of no width.
        let exact = 2 * lines.len() - ends;
        let rank = ((exact + needed.len()) * 9 / 10).checked_sub(exact);
        let ninth_decile = rank.and_then(|rank| needed.get(rank)).map_or(0.0, |gap| gap.width);
        TOUCHING.max(ALLOWANCE * f64::from(ninth_decile))
    }
}

/// What stops near the end of a much longer line was aimed at that end, and not at its middle. If
/// it lies right on the line, it must be nearer still.
fn is_aimed_at_end(to_line: f64, to_end: f64, length: f64) -> bool {
    to_end <= length / if to_line <= EXACT { 100.0 } else { 4.0 }
}
