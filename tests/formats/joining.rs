//! Closing the gaps between a map's lines. The coordinates here are metres near the equator.

use mbv_solver::formats::Parsed;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::maps::{counts, kml, line, point};
use crate::support::*;

const METRES_PER_DEGREE: f64 = 111_195.08;

type Place = (f64, f64);

fn at((x, y): Place) -> String {
    format!("{:.10},{:.10} ", x / METRES_PER_DEGREE, y / METRES_PER_DEGREE)
}

pub fn map(lines: &[impl AsRef<[Place]>], points: &[(&str, Place)]) -> String {
    let lines =
        lines.iter().map(|path| line(&String::from_iter(path.as_ref().iter().copied().map(at))));
    kml(&String::from_iter(
        lines.chain(points.iter().map(|&(name, place)| point(name, &at(place)))),
    ))
}

pub fn metres(Parsed { network, .. }: &Parsed) -> f64 {
    (1e3 * network.links().map(|link| network.link_length(link).unwrap()).sum::<f64>()).round()
}

/// Six houses, 15 m apart and 9 m from the street.
fn street(is_named: bool) -> String {
    let xs = (0..6).map(|house| 100.0 + 15.0 * f64::from(house));
    let drops = xs.clone().map(|x| [(x, 0.3), (x, 9.0)]);
    let names = ["A", "B", "C", "D", "E", "F"].into_iter().filter(|_| is_named);
    let houses = Vec::from_iter(names.zip(xs.map(|x| (x, 9.0))));
    map(&Vec::from_iter(drops.chain([[(0.0, 0.0), (400.0, 0.0)]])), &houses)
}

#[test]
fn short_drops_keep_their_houses() {
    for is_named in [true, false] {
        let parsed = read(street(is_named));
        assert_eq!(counts(&parsed), [14, 13, 1]);
        assert!((metres(&parsed) - 452.0).abs() < 3.0);
    }
}

/// Cables of 9 km, which miss their office by a few metres.
fn star(cables: u32) -> Vec<[Place; 2]> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let cable = |number: u32| {
        let (y, x) = (std::f64::consts::TAU * f64::from(number) / f64::from(cables)).sin_cos();
        [(random.random_range(-3.0..3.0), random.random_range(-3.0..3.0)), (9e3 * x, 9e3 * y)]
    };
    (0..cables).map(cable).collect()
}

#[test]
fn hundreds_of_cables_may_start_at_one_office() {
    let parsed = read(map(&star(600), &[]));
    assert_eq!(counts(&parsed), [601, 600, 1]);
    assert!(parsed.warnings.iter().all(|warning| warning.code != "map_collapsed"));
}

#[test]
fn a_map_that_is_too_dense_for_closing_is_snapped_unless_that_loses_fibre() {
    let mut lines = star(900);
    let parsed = read(map(&lines, &[]));
    assert_eq!(counts(&parsed), [901, 900, 1]);
    assert_warns(&parsed, "map_collapsed", "too densely");
    lines.push([(9000.0, 0.0), (9010.0, 0.0)]);
    assert_refused(map(&lines, &[]), &["`snap`"]);
}

#[test]
fn a_given_snap_says_what_it_removes() {
    let parsed = read_with(street(true), &["snap=25"]);
    assert_warns(
        &parsed,
        "map_collapsed",
        "leaves 3 of the map's 14 sites, and 0.4 of its 0.452 km",
    );
    let gap = map(&[[(0.0, 0.0), (500.0, 0.0)], [(560.0, 0.0), (900.0, 0.0)]], &[]);
    assert!(
        read_with(gap, &["snap=80"]).warnings.iter().all(|warning| warning.code != "map_collapsed")
    );
}

#[test]
fn ends_in_a_row_do_not_chain() {
    let rays = Vec::from_iter(
        (0..6).map(|ray| f64::from(ray) * 20.0).map(|x| [(x, 0.0), (x * 9.0 - 400.0, 900.0)]),
    );
    let network = read(map(&rays, &[])).network;
    let mut degrees = vec![0; network.graph().vertex_count()];
    network
        .links()
        .flat_map(|link| network.link_ends(link))
        .for_each(|end| degrees[end.index()] += 1);
    assert!(network.graph().vertex_count() >= 9 && degrees.into_iter().all(|degree| degree <= 3));
}

#[test]
fn two_named_points_stay_two_sites() {
    let lines = [[(0.0, 0.0), (500.0, 0.0)], [(510.0, 0.0), (900.0, 0.0)]];
    assert_eq!(
        counts(&read(map(&lines, &[("Ayr", (500.0, 0.0)), ("Oban", (510.0, 0.0))]))),
        [4, 2, 2]
    );
    assert_eq!(
        counts(&read(map(&lines, &[("Ayr", (500.0, 0.0)), ("Ayr", (510.0, 0.0))]))),
        [3, 2, 1]
    );
    let poles = [("Ayr", (0.0, 0.0)), ("Oban", (8.0, 0.0)), ("Wick", (14.0, 2.0))];
    assert_reads(map(&lines[..1], &poles), "Ayr-Oban:0.008 Oban-Wick:0.006 Wick-4:0.486");
}

#[test]
fn a_slip_of_the_hand_is_closed() {
    let trunk = [(0.0, 0.0), (300.0, 0.0)];
    // These fall short of the trunk's end, pass it, and stop beside it.
    for start in [(312.0, 0.0), (290.0, 0.4), (295.0, -9.0), (300.0, 20.0)] {
        assert_eq!(
            counts(&read(map(&[trunk, [start, (400.0, 300.0)]], &[]))),
            [3, 2, 1],
            "{start:?}"
        );
    }
    for start in [(150.0, 18.0), (150.0, -18.0)] {
        assert_eq!(counts(&read(map(&[trunk, [start, (150.0, 300.0)]], &[]))), [4, 3, 1]);
    }
    let around_a_building = [[(0.0, 0.0), (280.0, 0.0)], [(320.0, 0.0), (600.0, 0.0)]];
    assert_reads(map(&around_a_building, &[("Ayr", (300.0, 0.0))]), "1-Ayr:0.28 Ayr-3:0.28");
}

#[test]
fn a_ring_is_closed_unless_it_would_be_a_loop() {
    let corners = [(0.0, 0.0), (200.0, 0.0), (200.0, 200.0), (0.0, 200.0), (0.0, 10.0)];
    assert_eq!(counts(&read(map(&Vec::from_iter(corners.windows(2)), &[]))), [4, 4, 1]);
    let alone = read(map(&[corners], &[]));
    assert_eq!((counts(&alone), metres(&alone)), ([2, 1, 1], 790.0));
    let closed = read(map(&[[&corners[..], &corners[..1]].concat()], &[]));
    assert_eq!((closed.summary.links, metres(&closed)), (2, 800.0));
    assert_warns(&alone, "lines_snapped", "Left 2 loose ends open");
    let sites = [("Ayr", (220.0, 100.0)), ("Oban", (100.0, 220.0))];
    assert_eq!(counts(&read(map(&[corners], &sites))), [3, 3, 1]);
}

#[test]
fn cables_in_one_street_keep_their_lengths_and_their_houses() {
    let cable = |x: f64| [(0.0, 0.0), (x, 0.0), (x, 10.0)];
    let parsed = read(map(
        &[cable(1200.0), cable(1250.0)],
        &[("Ayr", (1200.0, 10.0)), ("Oban", (1250.0, 10.0))],
    ));
    assert_eq!((counts(&parsed), metres(&parsed)), ([3, 2, 1], 2470.0));
    assert_eq!(
        metres(&read(map(&[[(0.0, 0.0), (300.0, 0.0)], [(0.0, 0.0), (600.0, 0.0)]], &[]))),
        900.0
    );
}

/// Moves each end of each line by up to `slip` metres, as a hand would.
fn drawn(lines: &[[Place; 2]], slip: f64, random: &mut impl RngExt) -> Vec<[Place; 2]> {
    let mut near = |(x, y): Place| {
        let (angle, miss) =
            (random.random_range(0.0..std::f64::consts::TAU), slip * random.random::<f64>());
        (x + miss * angle.cos(), y + miss * angle.sin())
    };
    lines.iter().map(|ends| ends.map(&mut near)).collect()
}

#[test]
fn a_hand_drawn_mesh_is_the_mesh() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let corner =
        |x: u32, y: u32| (f64::from(800 * x + 90 * y * y), f64::from(800 * y + 70 * x * x));
    let pairs = (0..5).flat_map(|one| (0..4).map(move |other| (one, other)));
    let lines =
        Vec::from_iter(pairs.flat_map(|(a, b)| {
            [[corner(a, b), corner(a, b + 1)], [corner(b, a), corner(b + 1, a)]]
        }));
    for slip in [0.0, 0.5, 2.0, 5.0, 10.0].repeat(10) {
        assert_eq!(
            counts(&read(map(&drawn(&lines, slip, &mut random), &[]))),
            [25, 40, 1],
            "{slip}"
        );
    }
}

#[test]
fn a_town_gains_no_ring_between_houses_that_stand_back_to_back() {
    let (mut random, mut lines) =
        (Xoshiro256PlusPlus::seed_from_u64(0), vec![[(0.0, -50.0), (0.0, 170.0)]]);
    for y in [0.0, 60.0, 120.0] {
        lines.push([(0.0, y), (300.0, y)]);
        let houses = (2..12)
            .map(|house| (f64::from(house) * 20.0, if house % 2 == 0 { 24.0 } else { -24.0 }));
        lines.extend(houses.map(|(x, back)| [(x, y), (x, y + back)]));
    }
    for slip in [0.0, 0.3, 1.0].repeat(10) {
        assert_eq!(
            counts(&read(map(&drawn(&lines, slip, &mut random), &[]))),
            [68, 67, 1],
            "{slip}"
        );
    }
}

fn scribbles() -> impl Strategy<Value = Vec<Vec<Place>>> {
    let scribble = |size: f64| {
        let path = prop::collection::vec((0.0..size, 0.0..size), 2..4);
        prop::collection::vec(path, 2..25)
    };
    prop_oneof![Just(40.0), Just(300.0), Just(3000.0)].prop_flat_map(scribble)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7946),
        failure_persistence: None,
        ..ProptestConfig::with_cases(300)
    })]

    #[test]
    fn the_total_length_survives_joining(lines in scribbles(), poles in prop::collection::vec((0.0..40.0, 0.0..40.0), 0..4)) {
        let segments = lines.iter().flat_map(|path| path.windows(2));
        let drawn: f64 = segments.map(|ends| (ends[0].0 - ends[1].0).hypot(ends[0].1 - ends[1].1)).sum();
        let parsed = read(map(&lines, &Vec::from_iter(["A", "B", "C"].into_iter().zip(poles))));
        // Each line's length is rounded to the metre.
        prop_assert!((metres(&parsed) - drawn).abs() <= 0.5 * lines.len() as f64 + 1e-6);
        let losses = ["loops_dropped", "sites_merged", "links_merged"];
        prop_assert!(parsed.warnings.iter().all(|warning| !losses.contains(&&*warning.code)));
    }

    #[test]
    fn moving_a_map_or_shuffling_it_changes_no_count(mut lines in scribbles(), east in -1.9e7..1.9e7) {
        let parsed = read(map(&lines, &[]));
        lines.reverse();
        prop_assert_eq!(&read(map(&lines, &[])).network, &parsed.network);
        lines.iter_mut().flatten().for_each(|(x, y)| (*x, *y) = (*x + east, *y - 1000.0));
        let moved = read(map(&lines, &[]));
        prop_assert_eq!((counts(&moved), moved.summary.links), (counts(&parsed), parsed.summary.links));
    }

    #[test]
    fn the_advised_bridge_connects_the_map_and_only_adds_to_it(lines in scribbles()) {
        let (file, parsed) = (map(&lines, &[]), read(map(&lines, &[])));
        let advice = parsed.warnings.iter().find(|warning| warning.code == "parts_apart");
        prop_assert_eq!(advice.is_some(), parsed.summary.components > 1);
        let Some(advice) = advice else { return Ok(()) };
        let most: f64 = advice.detail.rsplit(' ').find_map(|word| word.parse().ok()).unwrap();
        let bridged = read_with(&file, &[&format!("bridge={most}")]);
        prop_assert_eq!(bridged.summary.components, 1);
        let network = &bridged.network;
        let new = Vec::from_iter(network.links().filter(|&link| !network.link_details(link).status.is_in_service()));
        prop_assert_eq!(new.len(), parsed.summary.components - 1);
        let added: f64 = new.iter().map(|&link| 1e3 * network.link_length(link).unwrap()).sum();
        prop_assert!((metres(&bridged) - added - metres(&parsed)).abs() < 1e-3);
        if most >= 1.0 {
            let less = format!("bridge={}", most - 1.0);
            prop_assert!(read_with(&file, &[&less]).summary.components > 1);
        }
    }
}
