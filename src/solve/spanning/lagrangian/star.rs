//! One vertex's cheapest star at given multipliers: in floats for the steps, and in integers for
//! the bound.

use std::ops::{Add, Sub};

use super::Lagrangian;

pub(super) struct Star<T> {
    pub cost: T,
    /// The link by which the arc comes in. The root has none.
    pub way_in: Option<usize>,
    pub branches: bool,
    /// A star that does not branch offers the arcs whose multipliers are at least this, as far as
    /// its cap allows.
    pub least_multiplier: T,
}

pub(super) trait Amount:
    Copy + Default + PartialOrd + Add<Output = Self> + Sub<Output = Self>
{
}
impl Amount for f32 {}
impl Amount for i128 {}

impl Lagrangian<'_> {
    /// No multiplier may be negative.
    #[inline]
    pub(super) fn best_star<T: Amount>(
        &self,
        vertex: u32,
        multiplier: impl Fn(usize) -> T,
        price: T,
        scratch: &mut Vec<T>,
    ) -> Star<T> {
        let (arcs, zero) = (self.arcs_from(vertex), T::default());
        let cap = arcs.len().min(self.part.nodes[vertex as usize].cap as usize);
        let all = arcs.clone().fold(zero, |sum, arc| sum + multiplier(arc));
        let [some, last, before_last] = if cap < arcs.len() {
            highest(arcs.clone().map(&multiplier), cap, scratch)
        } else {
            [all, zero, zero]
        };
        if vertex == self.root {
            return Star {
                cost: smaller(zero - some, price - all),
                way_in: None,
                branches: price - all < zero - some,
                least_multiplier: last,
            };
        }
        let stars = arcs.map(|arc| {
            let (paid, own) = (multiplier(self.opposites[arc] as usize), multiplier(arc));
            let (plain, branching) =
                (paid - (some - larger(own, last)), paid + price - (all - own));
            Star {
                cost: smaller(plain, branching),
                way_in: Some(arc),
                branches: branching < plain,
                least_multiplier: if own < last { before_last } else { last },
            }
        });
        stars
            .reduce(|best, star| if star.cost < best.cost { star } else { best })
            .expect("a part is connected")
    }
}

/// The sum of the `count` highest multipliers, the lowest of them, and the one before that.
#[inline]
fn highest<T: Amount>(
    multipliers: impl Iterator<Item = T>,
    count: usize,
    sorted: &mut Vec<T>,
) -> [T; 3] {
    let zero = T::default();
    if count <= 2 {
        let (first, second) = multipliers.fold((zero, zero), |(first, second), multiplier| {
            (larger(first, multiplier), larger(second, smaller(first, multiplier)))
        });
        return if count == 2 { [first + second, second, first] } else { [first, first, first] };
    }
    sorted.clear();
    sorted.extend(multipliers);
    sorted.sort_unstable_by(|a, b| b.partial_cmp(a).expect("multipliers are numbers"));
    [
        sorted[..count].iter().fold(zero, |sum, &multiplier| sum + multiplier),
        sorted[count - 1],
        sorted[count - 2],
    ]
}

pub(super) fn larger<T: Amount>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

pub(super) fn smaller<T: Amount>(a: T, b: T) -> T {
    if a < b { a } else { b }
}
