//! A single tree, in each form.

use mbv_solver::output::{Output, RenderError, csv_text};
use mbv_solver::solve::Settings;
use serde_json::{Value, json};

use crate::support::*;

const STAR: &str = r#"{"nodes": [{"id": 1, "label": "Fiji", "lat": -18, "lon": 178},
    {"id": 2, "lat": -14, "lon": -178}, {"id": 3, "lat": -37, "lon": 175}, {"id": 4}],
    "edges": [[1, 2, 10], [1, 3, 20.5], [1, 4, 30]]}"#;

fn rendered_json(file: &str, output: Output) -> Value {
    serde_json::from_str(&rendered(&read(file), output)).unwrap()
}

#[test]
fn json_carries_labels_places_and_lengths() {
    let result = rendered_json(STAR, Output::Json);
    assert_eq!(result["tree"], json!([[1, 2], [1, 3], [1, 4]]));
    assert_eq!([&result["branch_vertices"], &result["obligatory"]], [&json!([1]); 2]);
    assert_eq!((&result["length"], &result["lengths"]), (&json!(60.5), &json!([10.0, 20.5, 30.0])));
    assert_eq!(result["labels"], json!({"1": "Fiji"}));
    assert_eq!(result["coordinates"]["3"], json!({"lat": -37.0, "lon": 175.0}));
    assert_eq!(rendered_json("[[1, 2]]", Output::Json).get("length"), None);
}

#[test]
fn csv_has_a_row_for_each_link() {
    let expected = "source,target,length,source_label,target_label,source_branch,target_branch,link\n\
                    1,2,10,Fiji,,true,false,1\n1,3,20.5,Fiji,,true,false,2\n1,4,30,Fiji,,true,false,3\n";
    assert_eq!(rendered(&read(STAR), Output::Csv), expected);
    assert_reads(expected, "Fiji-2:10 Fiji-3:20.5 Fiji-4:30");
}

#[test]
fn csv_cells_never_become_formulas() {
    for formula in ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t1", "\r1"] {
        assert!(csv_text(formula).starts_with('\''), "{formula:?}");
    }
    assert_eq!(csv_text("a;=1"), "a;'=1");
    let file = r#"{"nodes": [{"id": "=a", "label": "@b"}, "c"], "edges": [{"id": "+d", "source": "=a", "target": "c"}]}"#;
    assert!(rendered(&read(file), Output::Csv).ends_with("\n'=a,c,,'@b,,false,false,'+d\n"));
}

#[test]
fn geojson_has_points_and_lines() {
    let features = &rendered_json(STAR, Output::Geojson)["features"];
    assert_eq!(features[0]["geometry"], json!({"type": "Point", "coordinates": [178.0, -18.0]}));
    assert_eq!(features[0]["properties"]["branch"], true);
    assert_eq!(features[3]["geometry"], Value::Null);
    let halves = json!([[[178.0, -18.0], [180.0, -16.0]], [[-180.0, -16.0], [-178.0, -14.0]]]);
    assert_eq!(features[4]["geometry"]["coordinates"], halves);
    assert_eq!(features[5]["geometry"]["type"], "LineString");
    assert_eq!(Output::Geojson.check(&read("[[1, 2]]").network), Err(RenderError::NoCoordinates));
}

#[test]
fn dot_highlights_only_the_branch_vertices() {
    let dot = rendered(&read("a b\na c\na d\n"), Output::Dot);
    let filled: Vec<&str> = dot.lines().filter(|line| line.contains("fillcolor=\"#")).collect();
    assert!(matches!(filled[..], [line] if line.starts_with("  \"a\" ")), "{dot}");
}

#[test]
fn a_light_tree_shows_roles_and_distances_and_reads_back() {
    let mut settings = Settings::default();
    (settings.planning.source, settings.planning.destinations) =
        (Some(3.into()), Some(vec![2.into()]));
    let render = |output| rendered_with(&read(STAR), &settings, output);

    let result: Value = serde_json::from_str(&render(Output::Json)).unwrap();
    assert_eq!(result["distances"], json!({"1": 20.5, "2": 30.5, "3": 0.0}));
    assert_eq!([&result["source"], &result["farthest"], &result["hops"]], [3, 2, 2]);

    let csv = render(Output::Csv);
    let rows = "source_distance,target_distance,link\n\
                1,2,10,Fiji,,false,false,20.5,30.5,1\n3,1,20.5,,Fiji,false,false,0,20.5,2\n";
    assert!(csv.ends_with(rows), "{csv}");
    assert_reads(csv, "Fiji-2:10 Fiji-3:20.5");

    let dot = render(Output::Dot);
    assert!(dot.contains("role=destination, distance=30.5") && !dot.contains("  4"), "{dot}");
    assert_reads(dot, "Fiji-2:10 Fiji-3:20.5");

    let map: Value = serde_json::from_str(&render(Output::Geojson)).unwrap();
    let property =
        |name: &str| [0, 1, 2, 3].map(|at| map["features"][at]["properties"][name].clone());
    assert_eq!(property("role"), ["transit", "destination", "source", "unused"]);
    assert_eq!(json!(property("distance")), json!([20.5, 30.5, 0.0, null]));
}

#[test]
fn every_form_names_the_twin_that_the_tree_uses() {
    let file = r#"{"nodes": [{"id": "a", "lat": 1, "lon": 1}, {"id": "b", "lat": 2, "lon": 2}], "edges": [
        {"id": "short", "source": "a", "target": "b", "length": 200},
        {"id": "lo\"ng", "source": "a", "target": "b", "length": 300}]}"#;
    let mut settings = Settings::default();
    settings.planning.excluded_links = vec!["short".into()];
    let render = |output| rendered_with(&read(file), &settings, output);
    let result: Value = serde_json::from_str(&render(Output::Json)).unwrap();
    assert_eq!([&result["tree_links"], &result["lengths"]], [&json!(["lo\"ng"]), &json!([300.0])]);
    for output in [Output::Csv, Output::Dot, Output::Geojson] {
        let network = read(render(output)).network;
        let links = network
            .links()
            .map(|link| (network.link_id(link).to_string(), network.link_length(link)));
        assert_eq!(Vec::from_iter(links), [("lo\"ng".to_owned(), Some(300.0))], "{output:?}");
    }
}
