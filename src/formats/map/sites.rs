//! A map's sites while its gaps are being closed, and the ways along the lines between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;

use super::contacts::Geometry;
use super::gaps::Gaps;
use super::junctions::{Cut, Junctions};
use crate::formats::error::Result;
use crate::graph::{DisjointSets, Position};

const NONE: u32 = u32::MAX;

/// A set of anchors that meet, which goes by its root.
#[derive(Clone, Copy)]
pub struct Site {
    /// How many links end here.
    pub degree: u32,
    /// The kilometres of the shortest line that ends or passes here.
    pub shortest: f32,
    /// The index of its hub, if it has one.
    hub: u32,
    /// These two are each anchor's own. The anchors of a site form a ring, and `next_cut` leads on
    /// from the first of the cuts that an anchor makes.
    next: u32,
    first_cut: u32,
}

/// The place that all the ends of a site move to: a point of the map, or the cut in a line.
pub struct Hub<'m> {
    pub position: Position,
    /// A point's, which may be empty.
    pub name: Option<&'m str>,
}

pub struct Sites<'m> {
    geometry: Geometry<'m>,
    places: &'m [Cut],
    /// The first place of each path, and the end of the last.
    starts: &'m [u32],
    pub junctions: Junctions,
    sites: Vec<Site>,
    hubs: Vec<Hub<'m>>,
    /// These two are by place.
    is_cut: Vec<bool>,
    next_cut: Vec<u32>,
    /// The sets of anchors that lines connect.
    parts: DisjointSets,
}

impl<'m> Sites<'m> {
    /// Each point has its anchor and its name. Of those at one site, the first is its hub.
    pub fn new(geometry: Geometry<'m>, gaps: &'m Gaps, points: &[(u32, &'m str)]) -> Self {
        let count = geometry.anchors.count();
        let alone = |(&shortest, next): (&f64, u32)| Site {
            degree: 0,
            shortest: shortest as f32,
            hub: NONE,
            next,
            first_cut: NONE,
        };
        let mut sites = Self {
            geometry,
            places: &gaps.places,
            starts: &gaps.starts,
            junctions: Junctions::none(count),
            sites: gaps.shortest.iter().zip(0..).map(alone).collect(),
            hubs: Vec::new(),
            is_cut: vec![false; gaps.places.len()],
            next_cut: vec![NONE; gaps.places.len()],
            parts: DisjointSets::new(count),
        };
        for &(anchor, name) in points {
            let position = geometry.anchors.positions[anchor as usize];
            sites.add_hub(anchor, Hub { position, name: Some(name) });
        }
        for (range, &[first, last]) in gaps.starts.windows(2).zip(&geometry.anchors.of_paths) {
            sites.add_cut(range[0], 1);
            sites.add_cut(range[1] - 1, 1);
            sites.parts.join(first, last);
        }
        sites
    }

    pub fn of(&mut self, anchor: u32) -> u32 {
        self.junctions.sets.find(anchor)
    }

    /// The site at a place, if the line is cut there.
    pub fn at(&mut self, place: u32) -> Option<u32> {
        self.is_cut[place as usize].then(|| self.of(self.places[place as usize].anchor))
    }

    pub fn get(&self, site: u32) -> Site {
        self.sites[site as usize]
    }

    pub fn hub(&self, site: u32) -> Option<&Hub<'m>> {
        self.hubs.get(self.get(site).hub as usize)
    }

    pub fn positions(&self, site: u32) -> impl Iterator<Item = Position> + Clone {
        self.anchors_of(site).map(|anchor| self.geometry.anchors.positions[anchor as usize])
    }

    pub fn are_connected(&mut self, site: u32, place: u32) -> bool {
        self.parts.find(site) == self.parts.find(self.start_of_line(place))
    }

    /// Joins a site to the one at `place`. If there is none, the site cuts the line there.
    pub fn join(&mut self, site: u32, place: u32) {
        self.parts.join(site, self.start_of_line(place));
        self.junctions.is_joined[site as usize] = true;
        let Some(other) = self.at(place) else {
            let (Cut { path, along, .. }, paths) =
                (self.places[place as usize], self.geometry.paths);
            self.add_cut(place, 2);
            self.add_hub(site, Hub { position: paths.place(path, along), name: None });
            let shortest = &mut self.sites[site as usize].shortest;
            return *shortest = shortest.min(paths.length(path) as f32);
        };
        let [a, b] = [site, other].map(|site| self.get(site));
        self.junctions.sets.join(site, other);
        (self.sites[site as usize].next, self.sites[other as usize].next) = (b.next, a.next);
        let root = self.of(site) as usize;
        let (degree, shortest) = (a.degree + b.degree, a.shortest.min(b.shortest));
        // The points come first among the hubs.
        self.sites[root] = Site { degree, shortest, hub: a.hub.min(b.hub), ..self.sites[root] };
    }

    /// The cut that is nearest to `place` along its line, and the kilometres to it, up to `most`.
    pub fn nearest_cut(&self, place: u32, most: f64) -> Result<Option<(u32, f64)>> {
        if self.is_cut[place as usize] {
            return Ok(Some((place, 0.0)));
        }
        Ok(self.cuts_beside(place, most)?.into_iter().flatten().min_by(|a, b| a.1.total_cmp(&b.1)))
    }

    /// Whether one section of a line runs from `place` to the `site`.
    pub fn are_neighbours(&mut self, place: u32, site: u32) -> Result<bool> {
        for start in self.places_with(place) {
            let path = self.places[start as usize].path;
            self.geometry.index.spend(self.get(site).degree as usize)?;
            if self.cuts_of(site).all(|cut| self.places[cut as usize].path != path) {
                continue;
            }
            for (next, _) in self.cuts_beside(start, f64::INFINITY)?.into_iter().flatten() {
                if self.at(next) == Some(site) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Whether the lines lead from `place` to the `goal` in `most` kilometres.
    pub fn is_within(&mut self, most: f64, place: u32, goal: u32) -> Result<bool> {
        let (mut open, mut seen) = (BinaryHeap::new(), HashSet::default());
        let mut next = Some((place, 0.0));
        while let Some((place, way)) = next {
            for start in self.places_with(place) {
                for (cut, more) in self.cuts_beside(start, most - way)?.into_iter().flatten() {
                    let site = self.at(cut);
                    if site == Some(goal) {
                        return Ok(true);
                    }
                    // Floats that are not negative are in the order of their bits.
                    open.push((Reverse((way + more).to_bits()), site, cut));
                }
            }
            let unseen = std::iter::from_fn(|| open.pop()).find(|&(_, site, _)| seen.insert(site));
            next = unseen.map(|(Reverse(way), _, cut)| (cut, f64::from_bits(way)));
        }
        Ok(false)
    }

    pub fn into_junctions(mut self) -> Junctions {
        let mut cuts =
            self.places.iter().zip(&self.is_cut).filter(|of| *of.1).map(|of| *of.0).peekable();
        let mut own = Vec::new();
        for path in 0..self.geometry.paths.count() {
            own.clear();
            own.extend(std::iter::from_fn(|| cuts.next_if(|cut| cut.path == path)));
            self.junctions.divide(&own, self.geometry.paths.length(path));
        }
        self.junctions
    }

    fn start_of_line(&self, place: u32) -> u32 {
        self.geometry.anchors.of_paths[self.places[place as usize].path as usize][0]
    }

    /// `links` is how many end at the cut.
    fn add_cut(&mut self, place: u32, links: u32) {
        let anchor = self.places[place as usize].anchor;
        self.is_cut[place as usize] = true;
        self.next_cut[place as usize] =
            std::mem::replace(&mut self.sites[anchor as usize].first_cut, place);
        let site = self.of(anchor);
        self.sites[site as usize].degree += links;
        self.junctions.is_joined[anchor as usize] = true;
    }

    fn add_hub(&mut self, site: u32, hub: Hub<'m>) {
        if self.get(site).hub == NONE {
            self.sites[site as usize].hub = self.hubs.len() as u32;
            self.hubs.push(hub);
        }
    }

    fn anchors_of(&self, site: u32) -> impl Iterator<Item = u32> + Clone {
        let next = move |&at: &u32| Some(self.get(at).next).filter(|&next| next != site);
        std::iter::successors(Some(site), next)
    }

    fn cuts_of(&self, site: u32) -> impl Iterator<Item = u32> {
        let some = |place| Some(place).filter(|&place| place != NONE);
        self.anchors_of(site).flat_map(move |anchor| {
            let first = some(self.get(anchor).first_cut);
            std::iter::successors(first, move |&place| some(self.next_cut[place as usize]))
        })
    }

    /// The cuts of the site at `place`, or that place alone if there is no site yet.
    fn places_with(&mut self, place: u32) -> Vec<u32> {
        self.at(place).map_or_else(|| vec![place], |site| self.cuts_of(site).collect())
    }

    /// The next cut each way from `place`, with the kilometres to it, if those are at most `most`.
    fn cuts_beside(&self, place: u32, most: f64) -> Result<[Option<(u32, f64)>; 2]> {
        /// So many places are passed in the time of one step of a search.
        const PER_STEP: usize = 32;
        let (here, next) = (place as usize, place as usize + 1);
        let Cut { path, along, .. } = self.places[here];
        let [start, end] = [path, path + 1].map(|path| self.starts[path as usize] as usize);
        let start = start + self.places[start..here].partition_point(|at| along - at.along > most);
        let end = next + self.places[next..end].partition_point(|at| at.along - along <= most);
        let before = self.is_cut[start..here].iter().rposition(|&is| is).map(|at| start + at);
        let after = self.is_cut[next..end].iter().position(|&is| is).map(|at| next + at);
        self.geometry
            .index
            .spend(2 + (after.unwrap_or(end) - before.unwrap_or(start)) / PER_STEP)?;
        let with_way = |at: usize| (at as u32, (self.places[at].along - along).abs());
        Ok([before, after].map(|cut| cut.map(with_way)))
    }
}
