//! A sparse matrix in slices of lines of like length (Kreutzer and others, 2014). Lines here have
//! about three entries, so a product line by line would mostly wait on mispredicted branches.

use std::cmp::Reverse;

use fearless_simd::{f32x8, prelude::*};

const LANES: usize = 8;
/// Lines are sorted by length only within this many, so that neighbours stay near in memory.
const WINDOW: usize = 4096;

/// One entry of each line of a slice. A line that has run out has coefficients of 0.
#[derive(Clone, Copy, Default)]
struct Layer {
    indices: [u32; LANES],
    coefficients: [f32; LANES],
}

struct Slice {
    lines: [u32; LANES],
    depth: u32,
}

pub(super) struct Sliced {
    slices: Vec<Slice>,
    layers: Vec<Layer>,
}

impl Sliced {
    /// Each entry is a line, an index in it, and a coefficient.
    pub fn new(lines: usize, entries: impl Iterator<Item = (u32, u32, f32)> + Clone) -> Self {
        let mut lengths = vec![0_u32; lines];
        entries.clone().for_each(|(line, ..)| lengths[line as usize] += 1);
        let mut order: Vec<u32> = (0..lines as u32).collect();
        for window in order.chunks_mut(WINDOW) {
            window.sort_by_key(|&line| Reverse(lengths[line as usize]));
        }
        // Where each line's next entry goes, counted in lanes.
        let mut places = vec![0_u32; lines];
        let (mut slices, mut layers) = (Vec::new(), 0);
        for group in order.chunks(LANES) {
            for (place, &line) in (layers * LANES as u32..).zip(group) {
                places[line as usize] = place;
            }
            let depth = lengths[group[0] as usize];
            let line = |lane| group.get(lane).copied().unwrap_or(u32::MAX);
            slices.push(Slice { lines: std::array::from_fn(line), depth });
            layers += depth;
        }
        let mut layers = vec![Layer::default(); layers as usize];
        entries.for_each(|(line, index, coefficient)| {
            let place = places[line as usize] as usize;
            places[line as usize] += LANES as u32;
            layers[place / LANES].indices[place % LANES] = index;
            layers[place / LANES].coefficients[place % LANES] = coefficient;
        });
        Self { slices, layers }
    }

    /// Counts the entries, with the padding.
    pub fn entries(&self) -> usize {
        LANES * self.layers.len()
    }

    #[inline(always)]
    pub fn multiply<S: Simd>(&self, simd: S, vector: &[f32], product: &mut [f32]) {
        let mut rest = &self.layers[..];
        for slice in &self.slices {
            let mut sums = f32x8::splat(simd, 0.0);
            for layer in rest.split_off(..slice.depth as usize).unwrap_or_default() {
                let mut gathered = [0.0; LANES];
                for (entry, &index) in gathered.iter_mut().zip(&layer.indices) {
                    *entry = vector[index as usize];
                }
                sums +=
                    f32x8::load_array(simd, gathered) * f32x8::load_array(simd, layer.coefficients);
            }
            for (&line, sum) in slice.lines.iter().zip(sums.to_array()) {
                if let Some(entry) = product.get_mut(line as usize) {
                    *entry = sum;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::solve::engine::Random;

    #[test]
    fn every_processor_rounds_a_product_as_a_plain_loop_does() {
        let (mut random, lines) = (Random::new(0), 100);
        let vector = Vec::from_iter((0..50).map(|_| random.unit() as f32));
        let entry = |_| (random.below(lines) as u32, random.below(50) as u32, random.unit() as f32);
        let entries = Vec::from_iter((0..600).map(entry));
        let mut expected = vec![0.0; lines];
        for &(line, index, coefficient) in &entries {
            expected[line as usize] += vector[index as usize] * coefficient;
        }
        let matrix = Sliced::new(lines, entries.into_iter());
        for level in [Level::baseline(), Level::new()] {
            let mut product = vec![f32::NAN; lines];
            dispatch!(level, simd => matrix.multiply(simd, &vector, &mut product));
            assert_eq!(product, expected);
        }
    }
}
