//! Links' lengths: from the file or from coordinates, and as whole numbers whose sums are exact.

use super::{Model, invalid};
use crate::graph::{Edge, LengthUnit, Vertex, Warning};
use crate::solve::engine::gcd;
use crate::solve::problem::settings::Planning;
use crate::solve::problem::solution::SolveError;

/// A float holds any decimal of 15 digits, so a sum below this is shown as it is.
const LARGEST_SUM: f64 = 1e15;
/// The last power of ten that a float holds exactly.
const FINEST_SCALE: f64 = 1e22;
/// Where digits must be dropped, a short link keeps at least this many units.
const FEWEST_UNITS: u64 = 1_000_000;

/// Counts lengths in a decimal unit, so that 0.1 + 0.2 is 0.3. Digits beyond the unit are dropped,
/// which only shortens paths: no tree is ever ruled out by rounding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FixedPoint {
    /// Units in a length of 1. A power of ten.
    scale: f64,
    /// Every link's length is a multiple of this many decimal units, so they count as one.
    gcd: u64,
}

impl FixedPoint {
    /// The finest that can measure a path of this length.
    fn for_total(total: f64) -> Self {
        let mut scale = 1.0;
        while scale < FINEST_SCALE && total * scale * 10.0 < LARGEST_SUM {
            scale *= 10.0;
        }
        Self { scale, gcd: 1 }
    }

    /// Rounded down. A length that is longer than any path stays so.
    pub fn units(self, length: f64) -> u64 {
        let nearest = (length * self.scale).round().min(2.0 * LARGEST_SUM);
        (nearest as u64 - u64::from(nearest / self.scale > length)) / self.gcd
    }

    pub fn length(self, units: u64) -> f64 {
        (units * self.gcd) as f64 / self.scale
    }
}

impl Model<'_> {
    pub(crate) fn length(&self, edge: Edge) -> Option<f64> {
        self.network.length(edge).or_else(|| *self.great_circles.get(edge.index())?)
    }

    pub(crate) fn fixed_point(&self) -> Option<FixedPoint> {
        self.fixed_point
    }

    /// A usable edge's length in fixed point, or 0 where lengths are not summed.
    pub(crate) fn units(&self, edge: Edge) -> u64 {
        self.fixed_point
            .zip(self.length(edge))
            .map_or(0, |(fixed_point, length)| fixed_point.units(length))
    }

    /// In the file's unit if it states one. Lengths that are all from coordinates are in km.
    pub(crate) fn show_length(&self, length: f64) -> String {
        let is_stated = |edge| self.network.length(edge).is_some();
        let estimated = || (!self.usable_edges().any(is_stated)).then_some(LengthUnit::Km);
        let unit = self.terms.length_unit.or_else(estimated);
        unit.map_or_else(|| length.to_string(), |unit| format!("{length} {unit}"))
    }

    pub(crate) fn uses_great_circles(&self) -> bool {
        !self.great_circles.is_empty()
    }

    /// A `source` alone is glad of lengths, and does without them if they cannot be had.
    pub(super) fn provide_lengths(&mut self, planning: &Planning) -> Result<(), SolveError> {
        let minimizing = planning.minimize_length.then_some("minimize_length");
        let option = planning.first_needing_reach().or(minimizing);
        if option.is_none() && self.source.is_none() {
            return Ok(());
        }
        let mut outcome = self.fill_in_lengths();
        if outcome.is_ok() && (self.source.is_some() || self.terms.is_light_tree) {
            outcome =
                self.fit_fixed_point().map(|fixed_point| self.fixed_point = Some(fixed_point));
            let unmeasured = |fault| Warning::new("lengths_ignored", format!("`reach` {fault}"));
            self.warnings.extend(outcome.as_ref().err().map(unmeasured));
        }
        match (option, outcome) {
            (Some(option), Err(fault)) => Err(invalid(format!("`{option}` {fault}"))),
            _ => Ok(()),
        }
    }

    fn fill_in_lengths(&mut self) -> Result<(), String> {
        let network = self.network;
        let lacking: Vec<Edge> =
            self.usable_edges().filter(|&edge| network.length(edge).is_none()).collect();
        let mut unknown = lacking.iter().filter(|&&edge| network.great_circle(edge).is_none());
        if let Some(&first) = unknown.next() {
            let others = match unknown.count() {
                0 => String::new(),
                count => format!(", nor for {count} more"),
            };
            return Err(format!(
                "needs every link's length, and there is none for {}{others}. Give lengths, or \
                 the sites' latitudes and longitudes",
                network.link_name(first)
            ));
        }
        let links = match lacking.len() {
            0 => return Ok(()),
            1 => "1 link has no length, so it was given".to_owned(),
            count => format!("{count} links have no length, so each was given"),
        };
        self.great_circles = self.graph().edges().map(|edge| network.great_circle(edge)).collect();
        self.warnings.push(Warning::new(
            "lengths_from_coordinates",
            format!("{links} the great-circle distance between its ends, in km; fibre is longer"),
        ));
        Ok(())
    }

    fn fit_fixed_point(&self) -> Result<FixedPoint, String> {
        let lengths = self.usable_edges().filter_map(|edge| Some((self.length(edge)?, edge)));
        let lengths = lengths.filter(|&(length, _)| length > 0.0);
        let total: f64 = lengths.clone().map(|(length, _)| length).sum();
        let fixed_point = FixedPoint::for_total(total);
        let is_exact =
            |(length, _): (f64, Edge)| fixed_point.length(fixed_point.units(length)) == length;
        if total < LARGEST_SUM
            && (lengths.clone().all(is_exact)
                || fixed_point.units(self.short_link()) >= FEWEST_UNITS)
        {
            let gcd = gcd(lengths.map(|(length, _)| fixed_point.units(length)));
            return Ok(FixedPoint { gcd, ..fixed_point });
        }
        let (length, edge) = lengths.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, Edge(0)));
        Err(format!(
            "needs lengths that can be added in 15 digits, and the longest link, {}, has \
             {length:e}. Exclude it, or give the lengths in another unit",
            self.network.link_name(edge)
        ))
    }

    /// The median of each site's shortest link, which neither a few tiny lengths nor many huge
    /// ones can move. Some link must be longer than 0.
    fn short_link(&self) -> f64 {
        let shortest_at = |vertex: Vertex| {
            let edges = self.graph().adjacency().of(vertex.0).iter().map(|link| Edge(link.edge));
            let lengths =
                edges.filter(|&edge| !self.is_excluded(edge)).filter_map(|edge| self.length(edge));
            lengths.filter(|&length| length > 0.0).reduce(f64::min)
        };
        let mut shortest: Vec<f64> = self.graph().vertices().filter_map(shortest_at).collect();
        let middle = (shortest.len() - 1) / 2;
        *shortest.select_nth_unstable_by(middle, f64::total_cmp).1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_add_up_exactly_and_further_digits_round_down() {
        let fixed_point = FixedPoint::for_total(5000.0);
        assert_eq!(fixed_point.units(0.1) + fixed_point.units(0.2), fixed_point.units(0.3));
        assert_eq!(fixed_point.length(fixed_point.units(0.7) + fixed_point.units(0.1)), 0.8);
        assert_eq!(fixed_point.units(0.3_f64.next_down()), fixed_point.units(0.3) - 1);
        assert_eq!(fixed_point.units(0.3_f64.next_up()), fixed_point.units(0.3));
        assert!(fixed_point.units(f64::MAX) > fixed_point.units(5000.0));
    }
}
