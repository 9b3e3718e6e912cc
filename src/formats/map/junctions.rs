//! Where lines meet. Each line's end and each point cuts every line within reach, and the cuts that
//! lie within reach of each other along a line are one junction.

use super::index::Index;
use super::paths::{Foot, Paths, Viewpoint, key, wrapped};
use super::rounded;
use crate::formats::error::Result;
use crate::graph::{DisjointSets, Position};

/// The distinct positions of the lines' ends and the points, from west to east.
pub struct Anchors(pub Vec<Position>);

impl Anchors {
    pub fn new(paths: &Paths, points: impl Iterator<Item = Position>) -> Self {
        let tips = (0..paths.count()).flat_map(|path| paths.tips(path));
        let mut all: Vec<Position> =
            tips.map(|tip| paths.position(tip)).chain(points).map(wrapped).collect();
        all.sort_unstable_by_key(|&position| key(position));
        all.dedup_by_key(|position| key(*position));
        Self(all)
    }

    /// The position must be among them.
    pub fn find(&self, position: Position) -> u32 {
        let wanted = key(wrapped(position));
        self.0.partition_point(|&anchor| key(anchor) < wanted) as u32
    }
}

pub struct Junctions {
    /// The sets of anchors that meet.
    pub sets: DisjointSets,
    pub links: Vec<Section>,
    /// Each anchor has a path that it lies on, if there is one.
    pub path_of: Vec<Option<u32>>,
    /// Each pair of paths that one anchor cuts.
    pub meetings: Vec<[u32; 2]>,
    /// How many times a line was cut between its ends.
    pub inner_cuts: usize,
    /// The widest gap that was closed, in kilometres.
    pub widest: f64,
}

/// The part of a path between two junctions.
pub struct Section {
    pub anchors: [u32; 2],
    pub path: u32,
    /// The kilometres from the path's start to each end.
    pub along: [f64; 2],
}

struct Cut {
    path: u32,
    along: f64,
    anchor: u32,
}

impl Junctions {
    /// `reach` is in kilometres.
    pub fn find(paths: &Paths, anchors: &Anchors, index: &Index<'_>, reach: f64) -> Result<Self> {
        /// What a cut costs in memory, as steps of a search.
        const CUT_STEPS: usize = 30;
        let mut junctions = Self {
            sets: DisjointSets::new(anchors.0.len()),
            links: Vec::new(),
            path_of: vec![None; anchors.0.len()],
            meetings: Vec::new(),
            inner_cuts: 0,
            widest: 0.0,
        };
        let (mut cuts, mut feet) = (Vec::new(), Vec::new());
        for (&position, anchor) in anchors.0.iter().zip(0..) {
            for from in Viewpoint::all(position) {
                feet.clear();
                index.search(
                    from,
                    reach,
                    |_| false,
                    |foot| {
                        feet.push(foot);
                        reach
                    },
                )?;
                feet.sort_unstable_by_key(|foot| foot.segment);
                for pass in feet.chunk_by(|one, next| one.segment + 1 == next.segment) {
                    index.spend(CUT_STEPS)?;
                    junctions.cut(paths, from, anchor, pass, reach, &mut cuts);
                }
            }
        }
        cuts.sort_unstable_by(|a, b| a.path.cmp(&b.path).then(a.along.total_cmp(&b.along)));
        for cuts in cuts.chunk_by(|one, next| one.path == next.path) {
            junctions.divide(cuts, paths.length(cuts[0].path), reach);
        }
        Ok(junctions)
    }

    /// `pass` holds the segments of one path, in a row, that are within reach of an anchor.
    fn cut(
        &mut self,
        paths: &Paths,
        from: Viewpoint,
        anchor: u32,
        pass: &[Foot],
        reach: f64,
        cuts: &mut Vec<Cut>,
    ) {
        let nearest = pass.iter().fold(pass[0], |a, &b| if b.gap < a.gap { b } else { a });
        let path = paths.path_of(nearest.segment);
        let [first, last] = paths.tips(path);
        let is_near = |tip| from.gap(paths.position(tip)) <= reach;
        let at_start = (pass[0].segment == first && is_near(first)).then_some(0.0);
        let is_at_end = pass[pass.len() - 1].segment + 1 == last && is_near(last);
        let at_end = is_at_end.then(|| paths.length(path));
        let inside = at_start.or(at_end).is_none().then_some(nearest.along);
        let places = [at_start, at_end, inside].into_iter().flatten();
        cuts.extend(places.map(|along| Cut { path, along, anchor }));
        self.widest = self.widest.max(nearest.gap);
        let other = self.path_of[anchor as usize].replace(path);
        self.meetings.extend(other.filter(|&other| other != path).map(|other| [other, path]));
    }

    /// Links the junctions along one path, so that their lengths add up to its own.
    fn divide(&mut self, cuts: &[Cut], length: f64, reach: f64) {
        let groups: Vec<&[Cut]> =
            cuts.chunk_by(|one, next| next.along - one.along <= reach).collect();
        let mut last: Option<(u32, f64)> = None;
        for (number, group) in groups.iter().enumerate() {
            let anchor = group[0].anchor;
            group.iter().for_each(|cut| _ = self.sets.join(anchor, cut.anchor));
            let along = match number {
                0 => 0.0,
                _ if number + 1 == groups.len() => length,
                _ => rounded(group[0].along.midpoint(group[group.len() - 1].along)),
            };
            let path = cuts[0].path;
            let link =
                |(other, start)| Section { anchors: [other, anchor], path, along: [start, along] };
            self.links.extend(last.replace((anchor, along)).map(link));
        }
        self.inner_cuts += groups.len().saturating_sub(2);
    }
}
