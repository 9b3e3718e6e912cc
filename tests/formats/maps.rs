//! GeoJSON and KML. At the equator, 0.0001 degrees are 11 m.

use mbv_solver::formats::{Parsed, ReadErrorKind};
use mbv_solver::output::Output;
use serde_json::{Value, json};

use crate::support::*;

pub fn kml(placemarks: &str) -> String {
    format!("<kml><Document><name>Plan</name><Folder>{placemarks}</Folder></Document></kml>")
}

pub fn line(coordinates: &str) -> String {
    format!(
        "<Placemark><LineString><coordinates>{coordinates}</coordinates></LineString></Placemark>"
    )
}

pub fn point(name: &str, at: &str) -> String {
    format!(
        "<Placemark><name>{name}</name><Point><coordinates>{at}</coordinates></Point></Placemark>"
    )
}

pub fn lines(all: &[&str]) -> String {
    kml(&all.iter().map(|coordinates| line(coordinates)).collect::<String>())
}

pub fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}})
}

pub fn collection(features: &[Value]) -> String {
    json!({"type": "FeatureCollection", "features": features}).to_string()
}

pub fn counts(Parsed { summary, .. }: &Parsed) -> [usize; 3] {
    [summary.vertices, summary.edges, summary.components]
}

#[test]
fn ends_within_snap_are_one_site() {
    let file = lines(&["0,0 1,0", "1.0002,0 2,0", "2.001,0 3,0"]);
    let parsed = read(&file);
    assert_eq!(counts(&parsed), [5, 3, 2]);
    assert_warns(&parsed, "lines_snapped", "closed is 22.2 m");
    assert_eq!(counts(&read_with(&file, &["snap=112"])), [4, 3, 1]);
    assert_eq!(counts(&read_with(&file, &["snap=0"])), [6, 3, 3]);
}

#[test]
fn an_end_cuts_the_line_that_it_meets() {
    assert_reads(lines(&["0,0 2,0", "0.5,0.0001 0.5,1"]), "1-2:55.598 2-3:111.184 2-4:166.792");
    assert_eq!(counts(&read(lines(&["0,0 2,0", "1,-1 1,1"]))), [4, 2, 2]);
}

#[test]
fn points_name_and_cut_the_lines() {
    let points = point("Ayr", "0,0.0001,12") + &point("Oban", "1, 0") + &point("Depot", "1,5");
    let parsed = assert_reads(
        kml(&(points + &line("0,0,0\n\t1,0,0 1,1,0"))),
        "Ayr-Oban:111.195 Oban-3:111.195",
    );
    assert_warns(&parsed, "sites_dropped", "\"Depot\"");
    assert!(parsed.network.is_geographic());
}

#[test]
fn lengths_follow_the_line() {
    assert_reads(lines(&["0,0 1,0 1,1"]), "1-2:222.39");
    let pieces: Vec<String> = (0..100).map(|n| format!("0.{n:04},0 0.{:04},0", n + 1)).collect();
    let file = lines(&pieces.iter().map(String::as_str).collect::<Vec<_>>());
    assert_reads_with(file, &["snap=25"], "1-2:1.112");
}

#[test]
fn lines_meet_across_the_antimeridian() {
    assert_eq!(counts(&read(lines(&["179,0 180,0", "-180,0 -179,0"]))), [3, 2, 1]);
    assert_eq!(counts(&read(lines(&["179,0 -179,0", "180.5,0 180.5,1"]))), [4, 3, 1]);
    assert_reads(lines(&["179.5,0 -179.5,0"]), "1-2:111.195");
    let cut = json!([[[179.5, 0], [180, 0]], [[-180, 0], [-179.5, 0]]]);
    assert_reads(collection(&[feature("MultiLineString", cut, json!({}))]), "1-2:111.195");
}

#[test]
fn a_kmz_may_link_to_its_own_files() {
    let root = kml("<NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink>");
    let layer = lines(&["0,0 1,0"]);
    let whole = read(zip(&[("doc.kml", &root), ("layers/a.kml", &layer)]));
    assert!(whole.warnings.iter().all(|warning| warning.code != "links_dropped"));
    let part = read(zip(&[("doc.kml", &root), ("layers/b.kml", &layer)]));
    assert_warns(&part, "links_dropped", "never fetched");
}

#[test]
fn another_reference_system_is_not_passed_over_in_silence() {
    let line = feature("LineString", json!([[0, 0], [1, 0]]), json!({}));
    let map = |name| {
        let crs = json!({"type": "name", "properties": {"name": name}});
        read(json!({"type": "FeatureCollection", "crs": crs, "features": [line]}).to_string())
    };
    assert_warns(&map("urn:ogc:def:crs:EPSG::4807"), "crs_ignored", "WGS 84");
    assert_eq!(map("urn:ogc:def:crs:OGC:1.3:CRS84").warnings, read(line.to_string()).warnings);
    assert_refused(format!("{line}\n{line}\n"), &["JSON Lines"]);
    assert_refused(format!("\u{1e}{line}\n"), &["GeoJSON text sequence"]);
}

#[test]
fn lines_that_name_their_ends_link_those() {
    let span = |from: &str, to: &str, x: [f64; 2]| {
        feature("LineString", json!([[x[0], 0], [x[1], 0]]), json!({"from": from, "to": to}))
    };
    let ayr = feature("Point", json!([1.01, 0]), json!({"id": "a", "name": "Ayr"}));
    let file = collection(&[ayr, span("a", "b", [1.0, 2.0]), span("b", "c", [3.01, 2.01])]);
    let parsed = assert_reads(&file, "Ayr-b:111.195 b-c:111.195");
    assert_eq!(first_position(&parsed), Some((1.01, 0.0)));
    assert_eq!(read_with(&file, &["snap=1"]).summary.components, 2);

    let misplaced = feature("Point", json!([3, 0]), json!({"fid": "a"}));
    assert_warns(
        &read(collection(&[misplaced, span("a", "b", [1.0, 2.0])])),
        "sites_merged",
        "a – b",
    );

    let dated = [[1.0, 2.0], [2.0, 3.0], [3.0, 4.0]].map(|x| span("2019", "2020", x));
    let parsed = read(collection(&dated));
    assert_eq!(counts(&parsed), [4, 3, 1]);
    assert_warns(&parsed, "columns_assumed", "\"from\", \"to\"");
}

#[test]
fn our_own_map_reads_back() {
    let parsed = read(std::fs::read("examples/europe.json").unwrap());
    let again = read(rendered(&parsed, Output::Geojson));
    assert_eq!(sketch(&again.network), sketch(&read(rendered(&parsed, Output::Dot)).network));
}

#[test]
fn features_may_be_wrapped_or_in_parts() {
    let parts =
        feature("MultiLineString", json!([[[0, 0], [1, 0]], [[1, 0], [2, 0]]]), Value::Null);
    let area = feature("Polygon", json!([[[0, 0], [1, 0], [1, 1], [0, 0]]]), json!({}));
    for file in [json!({"result": [parts, area]}), json!([parts, area])] {
        let parsed = assert_reads(file.to_string(), "1-2:111.195 2-3:111.195");
        assert_warns(&parsed, "links_dropped", "1 area");
    }
}

#[test]
fn a_map_that_is_no_network_is_refused() {
    assert_refused(kml(&point("Ayr", "1,2")), &["1 point", "no line"]);
    assert_refused(kml("<NetworkLink><href>x</href></NetworkLink>"), &["never fetched"]);
    assert_refused(lines(&["500000,6200000 500100,6200000"]), &["WGS 84"]);
    assert_refused(lines(&["0,0 1;1"]), &["line 1", "\"1;1\""]);
    assert!(try_read(lines(&["0,0 1,1"]), &["snap=-1"]).unwrap_err().detail.contains("`snap`"));
}

#[test]
fn lines_that_all_lie_together_are_refused() {
    let pile: String = (0..3000).map(|n| line(&format!("0.{n:08},0 1,0.{n:08}"))).collect();
    assert_eq!(assert_refused(kml(&pile), &["low `snap`"]).kind, ReadErrorKind::TooLarge);
}

#[test]
fn long_lines_among_short_ones_do_not_slow_the_joining() {
    let at =
        |site: usize| format!("{},{}", (site % 400) as f64 / 100.0, (site / 400) as f64 / 100.0);
    let zigzag: String =
        (0..100_000).map(|site| line(&format!("{} {}", at(site), at(site + 1)))).collect();
    assert_eq!(read(kml(&zigzag)).summary.components, 1);
}

#[test]
fn what_a_map_loses_is_said() {
    let span = |to: &str, x: u32, length: Value| {
        feature(
            "LineString",
            json!([[x, 0], [x + 1, 0]]),
            json!({"from": x, "to": to, "length": length}),
        )
    };
    let depot = feature("Point", json!([9, 9]), json!({"name": "Depot"}));
    let parsed = read(collection(&[
        depot,
        span("1", 0, json!(5)),
        span("2", 1, Value::Null),
        span("3", 2, json!(5)),
        span("0", 3, json!(5)),
    ]));
    assert_warns(&parsed, "sites_dropped", "Depot");
    assert_warns(&parsed, "lengths_ignored", "\"length\"");
    assert_warns(&parsed, "sites_merged", "far from");
    let close = point("Ayr", "0,0") + &point("Ayr East", "0,0") + &line("0,0 1,0");
    assert_warns(&read(kml(&close)), "sites_merged", "Ayr East");
}

fn span(from: f64, to: f64, properties: Value) -> Value {
    feature("LineString", json!([[from, 0], [to, 0]]), properties)
}

#[test]
fn of_several_pairs_of_keys_the_one_that_fits_gives_the_ends() {
    let file = |rival: fn(u32) -> String| {
        collection(&Vec::from_iter((0..4).map(|at| {
            let ends = [at, at + 1].map(|end| format!("n{end}"));
            let keys = json!({"a_box1": rival(at), "a_box2": rival(at + 7), "code1": ends[0], "code2": ends[1]});
            span(f64::from(at), f64::from(at + 1), keys)
        })))
    };
    let expected = "n0-n1:111.195 n1-n2:111.195 n2-n3:111.195 n3-n4:111.195";
    assert_eq!(assert_reads(file(|_| String::new()), expected).warnings, []);
    let parsed = assert_reads(file(|at| format!("d{at}")), expected);
    assert_warns(&parsed, "columns_assumed", "can choose \"a_box1\", \"a_box2\"");
    assert_warns(
        &read_with(file(|_| String::new()), &["snap=5"]),
        "columns_assumed",
        "`snap` is set",
    );
}

#[test]
fn points_are_named_by_their_attributes_or_those_are_offered() {
    let file = |properties| {
        collection(&[span(0.0, 1.0, json!({})), feature("Point", json!([0, 0]), properties)])
    };
    for key in ["SITE_NAME", "Nom", "NodeName", "nom_site", "nombre"] {
        let parsed = assert_reads(
            file(json!({key: "Ayr", "city": "Kyle", "owner_name": "x"})),
            "Ayr-2:111.195",
        );
        assert_eq!(parsed.reading.name_column.as_deref(), Some(key));
    }
    assert_reads(file(json!({"id": "H1"})), "H1-2:111.195");
    let coded = file(json!({"LIBELLE": "Ayr"}));
    assert_warns(&read(&coded), "names_unused", "`name_column` can take them from \"LIBELLE\"");
    assert_reads_with(&coded, &["name=libelle"], "Ayr-2:111.195");
    assert_warns(&read_with(&coded, &["name=x"]), "option_ignored", "`name_column`");
}

#[test]
fn a_point_in_a_collection_is_a_site() {
    let shapes = json!([{"type": "LineString", "coordinates": [[0, 0], [2, 0]]}, {"type": "Point", "coordinates": [1, 0]}]);
    assert_reads(
        json!({"type": "GeometryCollection", "geometries": shapes}).to_string(),
        "1-2:111.195 2-3:111.195",
    );
}

#[test]
fn the_pieces_of_a_line_share_its_stated_length() {
    let file = |key: &str, [long, short]: [Value; 2]| {
        let spur = feature("LineString", json!([[1, 0], [1, 1]]), json!({key: short}));
        collection(&[span(0.0, 4.0, json!({key: long})), spur])
    };
    let (stated, measured) = ("1-2:120 2-3:125.5 2-4:360", "1-2:111.195 2-3:111.195 2-4:333.585");
    let lengths = || [json!(480), json!(125.5)];
    assert_reads(file("length_km", lengths()), stated);
    assert_warns(
        &assert_reads(file("length", lengths()), measured),
        "lengths_ignored",
        "`length_column`",
    );
    assert_warns(
        &assert_reads(file("cable_len", lengths()), measured),
        "lengths_unused",
        "\"cable_len\"",
    );
    assert_reads_with(file("cable_len", lengths()), &["length=Cable_Len"], stated);
    assert_reads(file("Longueur (km)", lengths()), stated);
    assert_reads(file("length_km", [json!(0), json!(0)]), measured);
    let in_part = read(file("length_m", [json!(480_000), Value::Null]));
    assert_eq!(sketch(&in_part.network), "1-2:120000 2-3:111195 2-4:360000");
    assert_warns(&in_part, "lengths_assumed", "measured 1 line");
}

#[test]
fn the_lines_show_the_unit_of_bare_lengths() {
    let parsed =
        read(collection(&[span(0.0, 0.01, json!({"from": "a", "to": "b", "Length": 1150}))]));
    assert_eq!(parsed.summary.length_unit, Some(mbv_solver::formats::LengthUnit::M));
    assert_warns(&parsed, "length_unit_assumed", "\"Length\" to be in m");
}
