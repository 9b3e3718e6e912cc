//! Where the ends of lines, and the points, come near a line.

use super::index::Index;
use super::paths::{Foot, Paths, Viewpoint, key, wrapped};
use crate::formats::error::Result;
use crate::graph::Position;

/// The distinct positions of the lines' ends and the points, from west to east.
pub struct Anchors {
    pub positions: Vec<Position>,
    /// Those at the start and at the end of each path.
    pub of_paths: Vec<[u32; 2]>,
    pub of_points: Vec<u32>,
}

impl Anchors {
    pub fn new(paths: &Paths, points: impl Iterator<Item = Position>) -> Self {
        let tips = (0..paths.count()).flat_map(|path| paths.tips(path));
        let all = tips.map(|tip| paths.position(tip)).chain(points).map(wrapped);
        let all = Vec::from_iter(all);
        let mut keys = Vec::from_iter(all.iter().copied().map(key).zip(0_u32..));
        keys.sort_unstable();
        let (mut positions, mut anchors) = (Vec::new(), vec![0; all.len()]);
        for alike in keys.chunk_by(|one, next| one.0 == next.0) {
            alike.iter().for_each(|&(_, at)| anchors[at as usize] = positions.len() as u32);
            positions.push(all[alike[0].1 as usize]);
        }
        let (tips, points) = anchors.split_at(2 * paths.count() as usize);
        Self { positions, of_paths: tips.as_chunks().0.to_vec(), of_points: points.to_vec() }
    }

    pub fn count(&self) -> usize {
        self.positions.len()
    }
}

/// One pass of a path within reach of an anchor.
pub struct Contact {
    pub anchor: u32,
    pub path: u32,
    pub nearest: Foot,
    /// The kilometres to the path's start and to its end, where the pass takes those in.
    pub tips: [Option<f64>; 2],
}

/// All that joining a map's lines works on.
#[derive(Clone, Copy)]
pub struct Geometry<'g> {
    pub paths: &'g Paths,
    pub anchors: &'g Anchors,
    pub index: &'g Index<'g>,
}

impl Geometry<'_> {
    /// `reach` is in kilometres.
    pub fn visit_contacts(self, reach: f64, mut visit: impl FnMut(Contact)) -> Result<()> {
        /// What a contact costs in memory, as steps of a search.
        const CONTACT_STEPS: usize = 30;
        let Anchors { positions, of_paths, of_points } = self.anchors;
        let (mut feet, mut is_seen) = (Vec::new(), vec![false; positions.len()]);
        // Lines that are neighbours in a file are usually so on the map, which suits the cache.
        let mut anchors = [of_paths.as_flattened(), of_points].concat();
        anchors.retain(|&at| !std::mem::replace(&mut is_seen[at as usize], true));
        // The positions are fetched in one pass, so that their cache misses overlap.
        let places = Vec::from_iter(anchors.iter().map(|&anchor| positions[anchor as usize]));
        for (anchor, place) in anchors.into_iter().zip(places) {
            for from in Viewpoint::all(place) {
                feet.clear();
                let keep = |foot| {
                    feet.push(foot);
                    reach
                };
                self.index.search(from, reach, |_| false, keep)?;
                feet.sort_unstable_by_key(|foot| foot.segment);
                for pass in feet.chunk_by(|one, next| one.segment + 1 == next.segment) {
                    self.index.spend(CONTACT_STEPS)?;
                    visit(self.contact(from, anchor, pass, reach));
                }
            }
        }
        Ok(())
    }

    /// `pass` holds the segments of one path, in a row, that are within reach.
    fn contact(self, from: Viewpoint, anchor: u32, pass: &[Foot], reach: f64) -> Contact {
        let nearest = pass.iter().fold(pass[0], |a, &b| if b.gap < a.gap { b } else { a });
        let path = self.paths.path_of(nearest.segment);
        let [first, last] = self.paths.tips(path);
        let gap = |tip| Some(from.gap(self.paths.position(tip))).filter(|&gap| gap <= reach);
        let tips = [
            gap(first).filter(|_| pass[0].segment == first),
            gap(last).filter(|_| pass[pass.len() - 1].segment + 1 == last),
        ];
        Contact { anchor, path, nearest, tips }
    }
}
