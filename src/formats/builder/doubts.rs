//! Checks a network's lengths against its sites' places and against each other, whatever file they
//! came from. Nothing is changed: a doubt is a warning.

use crate::formats::map::{self, rounded};
use crate::formats::text::plural;
use crate::formats::{LengthUnit, Warning};
use crate::graph::{Link, Network, Position};

/// The links that raise one kind of doubt.
#[derive(Default)]
struct Findings {
    count: usize,
    /// A link, its length, and what that is measured against.
    worst: Option<(Link, f64, f64)>,
}

impl Findings {
    fn add(&mut self, link: Link, length: f64, expected: f64) {
        let ratio = |one: f64, other: f64| one.max(other) / one.min(other);
        self.count += 1;
        if self.worst.is_none_or(|(_, one, other)| ratio(length, expected) >= ratio(one, other)) {
            self.worst = Some((link, length, expected));
        }
    }
}

/// `blank` is the first cell that stood for no length, such as "n/a".
pub fn of_lengths(network: &Network, blank: Option<&str>) -> Vec<Warning> {
    let per_km = LengthUnit::Km.convert(1.0, network.assumed_unit());
    let (mut short, mut long) = (Findings::default(), Findings::default());
    let (mut lengths, mut unplaced, mut lacking) = (Vec::new(), Vec::new(), Vec::new());
    for (link, straight) in straight_lines(network) {
        let Some(length) = network.link_length(link) else {
            lacking.push(link);
            continue;
        };
        lengths.extend((length > 0.0).then_some(length));
        let by_route = |straight: f64| {
            let route = network.link_details(link).route.iter();
            straight.max(route.map(|line| map::length(line)).sum()) * per_km
        };
        // Sites in one place have only been given their town's position.
        let Some(straight) = straight.filter(|&km| km > 0.0 || by_route(km) > 0.0) else {
            unplaced.push(link);
            continue;
        };
        let is_far_above = |way: f64| length > 5.0 * way + 2.0 * per_km;
        // A site's place may be a few streets off, and a whole number may have been rounded down.
        let slack = 0.05 * per_km + if length.fract() == 0.0 { 1.0 } else { 0.0 };
        if 1.05 * length + slack < straight * per_km {
            short.add(link, length, straight * per_km);
        } else if is_far_above(straight * per_km) && is_far_above(by_route(straight)) {
            long.add(link, length, by_route(straight));
        }
    }
    let (mut warnings, count) = (Vec::new(), lengths.len());
    let mut doubt = |detail| warnings.push(Warning::new("lengths_doubted", detail));
    let unit = network.length_unit().map_or(String::new(), |unit| format!(" {unit}"));
    let worst = |findings: &Findings| {
        let (link, length, expected) = findings.worst?;
        let (links, name) = (plural(findings.count, "link"), network.link_name(link));
        Some((links, format!("{name} with {length}{unit}"), rounded(expected)))
    };
    let hint = |findings: &Findings| match network.length_unit() {
        None if 2 * findings.count > count => ". The file states no unit, and km was assumed",
        _ => "",
    };
    let assumed = network.assumed_unit();
    if let Some((links, first, straight)) = worst(&short) {
        doubt(format!(
            "found {links} shorter than the straight line between the sites, such as {first} for \
             {straight} {assumed}{}",
            hint(&short)
        ));
    }
    if let Some((links, first, drawn)) = worst(&long) {
        doubt(format!(
            "found {links} over five times as long as the way between the sites, such as {first} \
             for {drawn} {assumed}{}",
            hint(&long)
        ));
    }
    if let Some((links, first, usual)) = worst(&outliers(network, &unplaced, lengths)) {
        doubt(format!(
            "found {links} of a length unlike the rest, such as {first} where the nearest usual \
             one is {usual}{unit}: check the unit and the decimal mark"
        ));
    }
    if let Some(&first) = lacking.first().filter(|_| count > 0) {
        let (links, first) = (plural(lacking.len(), "link"), network.link_name(first));
        let blank = blank.map_or(String::new(), |cell| format!(". One cell holds {cell}"));
        let detail =
            format!("found no length for {links}, such as {first}, and one for the rest{blank}");
        warnings.push(Warning::new("lengths_missing", detail));
    }
    warnings
}

/// Each link, with the kilometres between its sites if they are on the globe.
fn straight_lines(network: &Network) -> impl Iterator<Item = (Link, Option<f64>)> {
    /// Places are looked up so many links at a time, so that the cache misses overlap.
    const BATCH: usize = 1024;
    let places = |link| -> Option<[Position; 2]> {
        let [one, other] = network.is_geographic().then(|| network.link_ends(link))?;
        Some([network.position(one)?, network.position(other)?])
    };
    let mut all = network.links().map(move |link| (link, places(link)));
    let batches = std::iter::repeat_with(move || Vec::from_iter(all.by_ref().take(BATCH)));
    let all = batches.take_while(|batch| !batch.is_empty()).flatten();
    all.map(|(link, places)| (link, places.map(|[one, other]| one.great_circle(other))))
}

/// Those of the `links` that a wide jump parts from the middle half of all the `lengths`.
fn outliers(network: &Network, links: &[Link], mut lengths: Vec<f64>) -> Findings {
    let mut findings = Findings::default();
    // A few lengths say little, and short links are common within a building or a town.
    let (upward, downward) = match lengths.len() {
        ..3 => return findings,
        3 => (100.0, f64::INFINITY),
        _ => (20.0, 200.0),
    };
    let (least, most) =
        lengths.iter().fold((f64::INFINITY, 0.0), |(low, high), &of| (of.min(low), of.max(high)));
    if links.is_empty() || most <= upward * least {
        return findings;
    }
    lengths.sort_unstable_by(f64::total_cmp);
    let quarter = lengths.len().div_ceil(4);
    let high =
        lengths[lengths.len() - 1 - quarter..].windows(2).find(|pair| pair[1] > upward * pair[0]);
    let low = lengths[..=quarter].windows(2).rfind(|pair| pair[1] > downward * pair[0]);
    let (high, low) = (high.map_or(most, |pair| pair[0]), low.map_or(least, |pair| pair[1]));
    for &link in links {
        let length = network.link_length(link).filter(|&length| length > 0.0);
        if let Some(length) = length.filter(|length| !(low..=high).contains(length)) {
            findings.add(link, length, length.clamp(low, high));
        }
    }
    findings
}
