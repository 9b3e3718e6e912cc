//! The DOT output, as real Graphviz draws it. Needs `dot`.

use std::io::Write;
use std::process::{Command, Stdio};

use mbv_solver::formats::{self, Limits, ReadOptions};
use mbv_solver::output::{Output, Report};
use mbv_solver::solve::{self, Algorithm, Monitor, Settings};
use serde_json::{Value, json};

const AWKWARD: &[&str] = &[
    "say \"hi\"",
    "ends with \\",
    "\\\"; injected -- x; \"",
    "\\N \\G \\l \\n",
    "two\nlines",
    "<script>alert(1)</script>",
    "<b>",
    "&amp; &#65; AT&T",
    "=1+1",
    "%3",
    "node",
    "a:port",
    "{x|y}",
    "北京 é",
];

/// Graphviz's layout of the tree of this network.
fn drawn(network: &Value) -> Value {
    let mut settings = Settings::default();
    settings.algorithm = Algorithm::Nch;
    drawn_with(network, &settings)
}

fn drawn_with(network: &Value, settings: &Settings) -> Value {
    let (options, limits) = (ReadOptions::default(), Limits::default());
    let parsed = formats::read(network.to_string().as_bytes(), &options, &limits).unwrap();
    let solution = solve::solve(&parsed.network, settings, &Monitor::default()).unwrap();
    let report = Report::new(&parsed.network, settings, &solution, &parsed.summary, &[]);

    let mut command = Command::new("dot");
    command.arg("-Tjson").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut dot = command.spawn().expect("Graphviz is not installed");
    dot.stdin.take().unwrap().write_all(&Output::Dot.render(&report).unwrap()).unwrap();
    let output = dot.wait_with_output().unwrap();
    assert_eq!((output.status.success(), &*String::from_utf8_lossy(&output.stderr)), (true, ""));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn nodes(layout: &Value) -> impl Iterator<Item = &Value> {
    layout["objects"].as_array().unwrap().iter()
}

fn shown_text(node: &Value) -> String {
    let lines = node["_ldraw_"].as_array().unwrap().iter().filter_map(|step| step["text"].as_str());
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn ids_and_labels_are_drawn_as_they_are() {
    let as_ids = json!({"edges": AWKWARD.windows(2).collect::<Vec<_>>()});
    let labelled = AWKWARD.iter().zip(0..).map(|(label, id)| json!({"id": id, "label": label}));
    let path: Vec<_> = (1..AWKWARD.len()).map(|id| [id - 1, id]).collect();
    let as_labels = json!({"nodes": labelled.collect::<Value>(), "edges": path});
    let mut expected = AWKWARD.to_vec();
    expected.sort_unstable();
    for layout in [drawn(&as_ids), drawn(&as_labels)] {
        let mut shown: Vec<String> = nodes(&layout).map(shown_text).collect();
        shown.sort_unstable();
        assert_eq!(shown, expected);
        assert_eq!(layout["edges"].as_array().unwrap().len(), AWKWARD.len() - 1);
    }
}

#[test]
fn each_scenario_is_a_cluster_under_its_name() {
    let mut settings = Settings::default();
    let groups: Value = AWKWARD.iter().map(|name| json!({"name": name})).collect();
    settings.planning.scenarios = serde_json::from_value(groups).unwrap();
    let layout = drawn_with(&json!([["a:b", "node"]]), &settings);
    let titles = AWKWARD.iter().zip(0..).map(|(name, tree)| format!("{name}, tree {tree}: normal"));
    let sites = AWKWARD.iter().flat_map(|_| ["a:b", "node"].map(String::from));
    assert_eq!(
        nodes(&layout).map(shown_text).collect::<Vec<_>>(),
        Vec::from_iter(titles.chain(sites))
    );
}

#[test]
fn an_id_may_be_longer_than_graphvizs_strings() {
    let id = "line\n".repeat(4000) + "end";
    assert!(nodes(&drawn(&json!([[id, "b"]]))).any(|node| shown_text(node) == id));
}

#[test]
fn sites_keep_their_places() {
    let layout = drawn(&serde_json::from_str(include_str!("../../examples/europe.json")).unwrap());
    let place = |city: &str| position(nodes(&layout).find(|node| node["name"] == city).unwrap());
    let eastwards = ["Lisbon", "Madrid", "Paris", "Lyon", "Rome", "Warsaw"].map(place);
    let northwards = ["Lisbon", "Rome", "Lyon", "Paris", "Berlin", "Oslo"].map(place);
    assert!(
        eastwards.is_sorted_by_key(|place| place[0])
            && northwards.is_sorted_by_key(|place| place[1])
    );
}

/// A town's worth of sites, and others half a world away across the date line.
#[test]
fn no_site_covers_another() {
    let town =
        (0..40).map(|at| (37.0 + f64::from(at % 7) / 50.0, -122.0 + f64::from(at / 7) / 50.0));
    let places = town.chain([(37.0, -122.0), (21.3, -157.9), (35.7, 139.7), (1.3, 103.8)]);
    let name = |at: usize| format!("Exchange number {at}");
    let site = |(at, (lat, lon))| json!({"id": name(at), "lat": lat, "lon": lon});
    let edges: Value = (1..46).map(|at| json!([name(at - 1), name(at)])).collect();
    let on_a_map =
        drawn(&json!({"nodes": places.enumerate().map(site).collect::<Value>(), "edges": edges}));
    for layout in [&on_a_map, &drawn(&edges)] {
        let boxes: Vec<_> = nodes(layout).map(|node| (position(node), size(node))).collect();
        assert_eq!(boxes.len(), 46);
        for (at, (centre, size)) in boxes.iter().enumerate() {
            for (other, other_size) in &boxes[..at] {
                let is_apart =
                    |i: usize| 2.0 * (centre[i] - other[i]).abs() >= size[i] + other_size[i];
                assert!(is_apart(0) || is_apart(1), "{centre:?} and {other:?}");
            }
        }
    }
    let east = |at| position(nodes(&on_a_map).find(|node| node["name"] == name(at)).unwrap())[0];
    assert!([43, 42, 41, 39].map(east).is_sorted() && east(39) - east(43) < 2000.0);
}

fn position(node: &Value) -> Vec<f64> {
    node["pos"].as_str().unwrap().split(',').map(|axis| axis.parse().unwrap()).collect()
}

/// In points.
fn size(node: &Value) -> [f64; 2] {
    ["width", "height"].map(|side| 72.0 * node[side].as_str().unwrap().parse::<f64>().unwrap())
}
