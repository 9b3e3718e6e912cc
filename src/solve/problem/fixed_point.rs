//! The one whole-number form of lengths, in which sums are exact and so can be proved least.

use crate::solve::engine::gcd;

/// A float holds any decimal of 15 digits, so a sum below this is shown as it is.
pub(super) const LARGEST_SUM: f64 = 1e15;
/// This is the last power of ten that a float holds exactly.
const FINEST_SCALE: f64 = 1e22;
/// Where digits must be dropped, a short link has to keep this many units.
pub(super) const FEWEST_UNITS: f64 = 1e6;

/// Counts lengths in a decimal unit, so that 0.1 + 0.2 is 0.3. Digits beyond the unit are dropped,
/// which only shortens paths: no tree is ever ruled out by rounding.
#[derive(Clone, Copy, Debug)]
pub struct FixedPoint {
    /// A length of 1 has this many decimal units. It is a power of ten.
    scale: f64,
    /// Every link's length is a multiple of this many decimal units, so they count as one.
    gcd: u64,
}

impl FixedPoint {
    /// Finds the finest unit in which all these lengths add up to 15 digits.
    pub(super) fn fit(lengths: impl Iterator<Item = f64> + Clone) -> Self {
        let (total, mut scale): (f64, _) = (lengths.clone().sum(), 1.0);
        while total * scale >= LARGEST_SUM && scale > f64::MIN_POSITIVE {
            scale /= 10.0;
        }
        while scale < FINEST_SCALE && total * scale * 10.0 < LARGEST_SUM {
            scale *= 10.0;
        }
        let decimal = Self { scale, gcd: 1 };
        Self { scale, gcd: gcd(lengths.map(|length| decimal.units(length))) }
    }

    /// Rounds down. A length that is longer than any path stays so.
    pub fn units(self, length: f64) -> u64 {
        let nearest = (length * self.scale).round().min(2.0 * LARGEST_SUM);
        (nearest as u64 - u64::from(nearest / self.scale > length)) / self.gcd
    }

    pub fn length(self, units: u64) -> f64 {
        (units * self.gcd) as f64 / self.scale
    }

    pub(super) fn is_exact(self, length: f64) -> bool {
        self.length(self.units(length)) == length
    }

    /// Whether a length keeps six digits or more.
    pub(super) fn is_fine_for(self, length: f64) -> bool {
        length * self.scale >= FEWEST_UNITS
    }
}

#[test]
fn decimals_add_up_exactly_and_further_digits_round_down() {
    let fixed_point = FixedPoint::fit([5000.0, 1e-11].into_iter());
    assert_eq!(fixed_point.units(0.1) + fixed_point.units(0.2), fixed_point.units(0.3));
    assert_eq!(fixed_point.length(fixed_point.units(0.7) + fixed_point.units(0.1)), 0.8);
    assert_eq!(fixed_point.units(0.3_f64.next_down()), fixed_point.units(0.3) - 1);
    assert_eq!(fixed_point.units(0.3_f64.next_up()), fixed_point.units(0.3));
    assert!(fixed_point.units(f64::MAX) > fixed_point.units(5000.0));
}
