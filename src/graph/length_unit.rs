//! Units of length, and the words by which files name them.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LengthUnit {
    Km,
    M,
    Cm,
    Mi,
    Ft,
    In,
}

/// Each with its kilometres and its names, the symbol first.
const UNITS: [(LengthUnit, f64, &[&str]); 6] = [
    (LengthUnit::Km, 1.0, &["km", "kms", "kilometer", "kilometers", "kilometre", "kilometres"]),
    (LengthUnit::M, 1e-3, &["m", "meter", "meters", "metre", "metres"]),
    (LengthUnit::Cm, 1e-5, &["cm", "centimeter", "centimeters", "centimetre", "centimetres"]),
    (LengthUnit::Mi, 1.609_344, &["mi", "mile", "miles"]),
    (LengthUnit::Ft, 0.000_304_8, &["ft", "foot", "feet"]),
    (LengthUnit::In, 0.000_025_4, &["in", "inch", "inches"]),
];

impl LengthUnit {
    /// Reads a unit from a word such as `km`, `Meters` or `[ft]`.
    pub(crate) fn named(word: &str) -> Option<Self> {
        let word = word.trim_matches(|c: char| !c.is_alphanumeric());
        let is_word = |name: &&str| name.eq_ignore_ascii_case(word);
        UNITS.iter().find(|(_, _, names)| names.iter().any(is_word)).map(|&(unit, ..)| unit)
    }

    /// A length's text with the unit that stands beside it, if that is one.
    pub(crate) fn appended(length: &str, unit: &str) -> String {
        Self::named(unit).map_or_else(|| length.to_owned(), |unit| format!("{length} {unit}"))
    }

    /// Rounded to 12 digits, so that 800 m is 0.8 km and no less.
    pub(crate) fn convert(self, length: f64, to: Self) -> f64 {
        if self == to {
            return length;
        }
        let exact = length * UNITS[self as usize].1 / UNITS[to as usize].1;
        format!("{exact:.11e}").parse().unwrap_or(exact)
    }
}

impl fmt::Display for LengthUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(UNITS[*self as usize].2[0])
    }
}
