//! A part's stars, side by side in slices of like degree, so that one vector instruction serves
//! eight vertices and no branch depends on their numbers. The processor's widest instructions are
//! chosen at run time, and all of them round alike.

use std::collections::BTreeMap;
use std::ops::Range;

use fearless_simd::{f32x8, prelude::*};

use crate::solve::engine::{Meter, NONE, Part};

pub(super) const LANES: usize = 8;
pub(super) type Lanes = [f32; LANES];

/// A vertex with a higher cap is taken to be free, or its star would take long to choose.
const MOST_CAP: u32 = 64;
/// A hub with more than this many links, and this share of all, would leave most of its slice
/// empty. It is taken for several free roots.
const HUB_LINKS: usize = 1024;
const HUB_SHARE: usize = 64;

/// A layer holds one link of each star of a slice. A *slot* is one lane of a layer.
pub(super) struct Slices {
    pub slices: Vec<Slice>,
    /// By layer, the slot at the other end of each link. A star that has run out of links has the
    /// slot `Self::padding`.
    pub opposites: Vec<[u32; LANES]>,
    /// By arc, the slot at its tail.
    pub slots: Vec<u32>,
    /// The unit of the slices' prices, and the highest price in that unit.
    pub typical_price: f32,
    pub dearest: f32,
}

pub(super) struct Slice {
    pub layers: Range<usize>,
    /// An unused lane has `NONE`, and is a root.
    pub vertices: [u32; LANES],
    /// A root has 1. It counts a link to an imaginary parent in its cap.
    pub roots: Lanes,
    pub prices: Lanes,
    caps: Lanes,
    most_cap: usize,
}

/// A star's highest gains, as many as its cap, and the one that comes next.
pub(super) struct Highest<S: Simd> {
    pub sum: f32x8<S>,
    /// This is infinite where the cap is 1.
    pub before_last: f32x8<S>,
    pub last: f32x8<S>,
    pub next: f32x8<S>,
}

impl Slices {
    /// Returns `None` when interrupted.
    pub fn new(part: &Part, meter: &mut Meter<'_>) -> Option<Self> {
        let typical_price = part.typical_price() as f32;
        let dearest = part.nodes.iter().filter_map(|node| node.positive_price()).max();
        let dearest = dearest.map_or(1.0, |price| price as f32) / typical_price;

        let longest = HUB_LINKS.max(part.arcs().len() / HUB_SHARE);
        let mut by_degree: BTreeMap<usize, Vec<(u32, u32)>> = BTreeMap::new();
        for vertex in part.vertices() {
            meter.overdraw(4)?;
            for (piece, links) in (0..).zip(part.adjacency.of(vertex).chunks(longest)) {
                by_degree.entry(links.len()).or_default().push((vertex, piece));
            }
        }
        let stars: Vec<(u32, u32)> = by_degree.into_values().rev().flatten().collect();
        let (root, mut slots) = (part.root(), vec![0; part.arcs().len()]);
        let (mut slices, mut layers) = (Vec::with_capacity(stars.len().div_ceil(LANES)), 0);
        for group in stars.chunks(LANES) {
            let mut slice = Slice::empty(layers);
            for (lane, &(vertex, piece)) in group.iter().enumerate() {
                let (links, node) = (part.adjacency.of(vertex), part.nodes[vertex as usize]);
                let is_hub = links.len() > longest;
                let links = links.chunks(longest).nth(piece as usize).unwrap_or_default();
                meter.overdraw(4 + 4 * links.len() as u64)?;
                for (layer, link) in (layers..).zip(links) {
                    slots[part.arc_out(vertex, link) as usize] = (layer * LANES + lane) as u32;
                }
                let is_root = is_hub || vertex == root;
                slice.layers.end = slice.layers.end.max(layers + links.len());
                (slice.vertices[lane], slice.roots[lane]) = (vertex, f32::from(is_root));
                if !is_hub && node.cap <= MOST_CAP {
                    let cap = node.cap + u32::from(is_root);
                    slice.prices[lane] = node.weight() as f32 / typical_price;
                    slice.caps[lane] = cap as f32;
                    slice.most_cap = slice.most_cap.max(cap as usize);
                }
            }
            layers = slice.layers.end;
            slices.push(slice);
        }
        let mut opposites = vec![[(layers * LANES) as u32; LANES]; layers];
        for (arc, &slot) in slots.iter().enumerate() {
            meter.overdraw(2)?;
            opposites.as_flattened_mut()[slot as usize] = slots[arc ^ 1];
        }
        Some(Self { slices, opposites, slots, typical_price, dearest })
    }

    /// The first slot of a layer that follows all the others.
    pub fn padding(&self) -> usize {
        self.opposites.len() * LANES
    }
}

impl Slice {
    fn empty(layer: usize) -> Self {
        let (roots, prices, caps) = ([1.0; LANES], [0.0; LANES], [2.0; LANES]);
        Self { layers: layer..layer, vertices: [NONE; LANES], roots, prices, caps, most_cap: 2 }
    }

    #[inline(always)]
    pub fn caps<S: Simd>(&self, simd: S) -> f32x8<S> {
        self.caps.simd_into(simd)
    }

    /// Takes each layer's gains, none of which may be negative.
    #[inline(always)]
    pub fn highest<S: Simd>(&self, simd: S, gains: &[Lanes]) -> Highest<S> {
        let zero = f32x8::splat(simd, 0.0);
        // The usual cap gets code of its own, which keeps the ranking in registers.
        if self.most_cap == 2 {
            self.rank(simd, gains, &mut [zero; 3])
        } else {
            self.rank(simd, gains, &mut [zero; MOST_CAP as usize + 2][..=self.most_cap])
        }
    }

    #[inline(always)]
    fn rank<S: Simd>(&self, simd: S, gains: &[Lanes], ranking: &mut [f32x8<S>]) -> Highest<S> {
        for &gain in gains {
            let mut gain = f32x8::load_array(simd, gain);
            for ranked in ranking.iter_mut() {
                (*ranked, gain) = (ranked.max(gain), ranked.min(gain));
            }
        }
        let (zero, infinity) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, f32::INFINITY));
        let mut highest = Highest { sum: zero, before_last: zero, last: infinity, next: zero };
        for (rank, pair) in ranking.windows(2).enumerate() {
            let is_within = self.caps(simd).simd_gt(rank as f32);
            highest.sum += is_within.select(pair[0], zero);
            highest.before_last = is_within.select(highest.last, highest.before_last);
            highest.last = is_within.select(pair[0], highest.last);
            highest.next = is_within.select(pair[1], highest.next);
        }
        highest
    }
}
