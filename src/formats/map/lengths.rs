//! Whether a map's links get the lengths that it states, or those that it draws.

use super::{Line, paths, rounded};
use crate::formats::text::{self, plural, quote};
use crate::formats::{Builder, Format, LengthUnit, attributes};

/// Returns whether the stated lengths count. Those with no unit are neither mixed with measured ones
/// nor shared among the pieces of a line, unless they are asked for or stand in a table of links.
pub fn choose(named: &[Line], unnamed: &[Line], format: Format, builder: &mut Builder<'_>) -> bool {
    let lines = || named.iter().chain(unnamed);
    let lacking = lines().filter(|line| line.length.is_none() && !line.paths.is_empty()).count();
    let Some([name, value]) = lines().find_map(|line| line.length.as_ref()) else {
        return lacking == 0;
    };
    let has_unit = attributes::unit(name).or(attributes::unit(value)).is_some();
    let is_chosen =
        builder.options.length_column.is_some() || format == Format::Wkt && unnamed.is_empty();
    if !has_unit && !is_chosen && (lacking > 0 || !unnamed.is_empty()) {
        let name = quote(name);
        builder.warn_of_measuring(format!(
            "measured the lines, since {name} states no unit: `length_column` can choose it"
        ));
        return false;
    }
    if lacking > 0 {
        let (lines, name) = (plural(lacking, "line"), quote(name));
        builder.warn("lengths_assumed", format!("measured {lines} with no {name}"));
    }
    builder.note_length(name);
    if let Some(unit) = (!has_unit).then(|| drawn_unit(lines())).flatten() {
        builder.set_unit(unit);
        if unit != LengthUnit::Km {
            let detail = format!("took {} to be in {unit}, which fits the lines", quote(name));
            builder.warn("length_unit_assumed", detail);
        }
    }
    true
}

/// The unit in which most stated lengths are those of their lines, with some slack.
fn drawn_unit<'l>(lines: impl Iterator<Item = &'l Line>) -> Option<LengthUnit> {
    const SAMPLE: usize = 1000;
    let per_km = |line: &Line| {
        let stated = text::number(&line.length.as_ref()?[1])?;
        line.record.to_record().unit.is_none().then_some(stated / line.route_length()?)
    };
    let ratios = Vec::from_iter(lines.take(SAMPLE).filter_map(per_km));
    [LengthUnit::Km, LengthUnit::M, LengthUnit::Ft].into_iter().find(|&unit| {
        let exact = LengthUnit::Km.convert(1.0, unit);
        let fitting = ratios.iter().filter(|&ratio| (0.9..=1.5).contains(&(ratio / exact)));
        2 * fitting.count() > ratios.len()
    })
}

impl Line {
    /// In the file's unit. A line that states none is measured.
    pub(super) fn stated_length(&self, builder: &mut Builder<'_>) -> Option<f64> {
        let stated = self.length.as_ref().and_then(|[name, value]| {
            builder.named_length_in(name, value, self.record.to_record().unit)
        });
        stated.or_else(|| Some(builder.in_own_unit(self.route_length()?)))
    }

    /// In kilometres, unless the coordinates are not degrees.
    pub(super) fn route_length(&self) -> Option<f64> {
        let length = self.paths.iter().map(|path| paths::length(path)).reduce(|a, b| a + b);
        length.filter(|_| self.is_on_globe()).map(rounded)
    }
}
