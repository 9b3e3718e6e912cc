//! What it adds to a vertex's cheapest star to use each of its links, for a slice at a time.
//!
//! A link that leads to the parent, or is left out, cannot lead to a child. The star then loses that
//! link's gain or, if it is full and so did not count that one, the least gain that it did count. So
//! each loss is a gain raised to some *floor*.

use fearless_simd::{f32x8, prelude::*};

use super::slices::{Highest, Lanes, Slice};

/// The floors: none for a star that branches, and the three gains around the cap.
const NO_FLOOR: usize = 0;
const NEXT: usize = 1;
const LAST: usize = 2;
const BEFORE_LAST: usize = 3;

pub(super) struct StarCosts<S: Simd> {
    floors: [f32x8<S>; 4],
    /// For each floor, the two cheapest parents with the gains that they lose.
    parents: [Least<S>; 4],
    /// The price less all gains, and the gains that fit within the cap.
    branching: f32x8<S>,
    within_cap: f32x8<S>,
}

/// The two least of some numbers.
#[derive(Clone, Copy)]
struct Least<S: Simd>(f32x8<S>, f32x8<S>);

impl<S: Simd> Least<S> {
    #[inline(always)]
    fn add(&mut self, number: f32x8<S>) {
        *self = Self(self.0.min(number), self.1.min(self.0.max(number)));
    }

    /// The least of the others, for a number that was added.
    #[inline(always)]
    fn besides(self, number: f32x8<S>) -> f32x8<S> {
        number.simd_eq(self.0).select(self.1, self.0)
    }
}

/// A cost that rules a link out, where no other is above the limit.
pub(super) fn never(limit: f32) -> f32 {
    4.0 * limit
}

impl<S: Simd> StarCosts<S> {
    /// Takes the cost of each layer's link as the way in, and its gain as a way out.
    #[inline(always)]
    pub fn new(
        simd: S,
        slice: &Slice,
        ways_in: impl Iterator<Item = Lanes>,
        gains: &[Lanes],
        limit: f32,
    ) -> Self {
        let Highest { sum, before_last, last, next } = slice.highest(simd, gains);
        let (zero, infinity) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, f32::INFINITY));
        let mut stars = Self {
            floors: [zero, next, last, before_last],
            parents: [Least(infinity, infinity); 4],
            branching: f32x8::load_array(simd, slice.prices).min(limit),
            within_cap: sum,
        };
        // A root always takes its imaginary parent, and no other vertex does.
        let never = f32x8::splat(simd, never(limit));
        stars.add_link(zero.simd_lt(slice.roots).select(-never, never), zero);
        for (way_in, &gain) in ways_in.zip(gains) {
            stars.add_link(f32x8::load_array(simd, way_in), f32x8::load_array(simd, gain));
        }
        stars
    }

    #[inline(always)]
    fn add_link(&mut self, way_in: f32x8<S>, gain: f32x8<S>) {
        self.branching -= gain;
        for (parents, floor) in self.parents.iter_mut().zip(self.floors) {
            parents.add(way_in + gain.max(floor));
        }
    }

    /// For one of the links, how much more the star costs with the vertex as its child, and as its
    /// parent, than without it. The link's own cost is not counted.
    #[inline(always)]
    pub fn of_using(&self, way_in: Lanes, gain: Lanes) -> [f32x8<S>; 2] {
        let way_in = f32x8::load_array(self.branching.simd, way_in);
        let (mut lost, mut parent) = (self.floors, self.floors);
        for floor in 0..self.floors.len() {
            lost[floor] = self.floors[floor].max(gain);
            parent[floor] = self.parents[floor].besides(lost[floor] + way_in);
        }
        // Where two links are set aside, the one with more gain takes the higher floor.
        let left_out =
            (parent[NEXT] + lost[LAST]).min(parent[LAST] + lost[NEXT]) - self.floors[NEXT];
        let to_child = (parent[LAST] + lost[BEFORE_LAST]).min(parent[BEFORE_LAST] + lost[LAST]);
        let branching = self.branching + lost[NO_FLOOR];
        let unused = (branching + parent[NO_FLOOR]).min(left_out - self.within_cap);
        let as_parent = (branching + parent[NO_FLOOR]).min(to_child - self.within_cap);
        let as_child = branching.min(lost[LAST] - self.within_cap);
        [as_child - unused, as_parent - unused]
    }
}
