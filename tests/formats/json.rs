//! Our own JSON form, and node-link JSON.

use mbv_solver::formats::Format;
use mbv_solver::output::graph_json;
use serde_json::json;

use crate::support::*;

#[test]
fn edges_come_as_arrays_or_objects() {
    let file = r#"{"edges": [["a", "b"], ["b", "c", 12.5], {"source": "a", "target": "c", "length": 3}],
                   "nodes": ["a", "b", "c", {"id": "d", "label": "Dijon"}], "options": {"seed": 4}}"#;
    let parsed = assert_reads(file, "a-b a-c:3 b-c:12.5 Dijon");
    assert_eq!(parsed.options, Some(json!({"seed": 4})));
    assert_reads("[[10, 9], [9, 2]]", "2-9 9-10");
    assert_reads(r#"{"nodes": [7], "edges": []}"#, "7");
}

#[test]
fn ids_keep_their_types() {
    let edges = |file| json!(graph_json(&read(file).network))["edges"].clone();
    assert_eq!(edges(r#"[[1, "2"], ["1", "x"]]"#), json!([[1, "2"], [1, "x"]]));
    assert_eq!(edges("7 8\n8 9\n9 10\n"), json!([[7, 8], [8, 9], [9, 10]]));
    assert_eq!(edges("007 7\n7 8\n"), json!([["007", "7"], ["7", "8"]]));
}

#[test]
fn ids_are_ordered_and_told_apart_at_any_size() {
    assert_reads("[[5, -9000000000], [9000000000, 5]]", "-9000000000-5 5-9000000000");
    let [a, b, c] = ["", "1", "2"].map(|end| format!("a name of 19 bytes.{end}"));
    assert_reads(json!([[c, b], [b, a], [10, 9]]).to_string(), &format!("10-9 {a}-{b} {b}-{c}"));
}

#[test]
fn faults_name_their_lines() {
    assert_refused("[[1, 2],\n [3]]", &["line 2", "expected an edge"]);
    assert_refused("[[1, 2],\n [2, 3, -4]]", &["line 2", "a length"]);
    assert_refused("[[1, 2],\n [2, null]]", &["line 2", "an id"]);
    assert_refused("{\"edges\": [[1, 2],\n [2,", &["line 2", "cut off"]);
    assert_refused("// links\n{\"edges\": []}", &["line 1", "no comments"]);
    assert_refused(r#"{"nodes": [1, "1"], "edges": []}"#, &["two sites"]);
    assert_warns(&read(r#"{"edges": [[1, 2]], "seed": 3}"#), "keys_ignored", "seed");
}

#[test]
fn node_link_has_links_or_edges() {
    for key in ["links", "edges"] {
        let file = format!(
            r#"{{"directed": false, "graph": {{}},
                "nodes": [{{"id": 7, "name": "Oslo", "pos": [10.7, 59.9]}}, {{"id": 0, "x": NaN}}],
                "{key}": [{{"source": 7, "target": 0, "dist": 4, "weight": 9}}]}}"#
        );
        let parsed = assert_reads(&file, "0-Oslo:4");
        assert_eq!(
            (parsed.summary.format, parsed.network.is_geographic()),
            (Format::NodeLink, true)
        );
        assert_eq!(sketch(&read_with(&file, &["length=weight"]).network), "0-Oslo:9");
        assert_refused(file.replace("\"target\": 0", "\"target\": 1"), &["line 3", "names \"1\""]);
    }
}

#[test]
fn ends_are_ids_names_or_positions() {
    let file = |ends: &str| {
        let nodes = r#"[{"id": "a", "name": "Ayr"}, {"id": "o", "name": "Oban"}, {"id": 2}]"#;
        format!(r#"{{"nodes": {nodes}, "links": [{ends}]}}"#)
    };
    assert_reads(file(r#"{"source": "Ayr", "target": "Oban"}"#), "Ayr-Oban 2");
    assert_reads(
        file(r#"{"source": {"id": "a"}, "target": {"id": "p1", "node": "o"}}"#),
        "Ayr-Oban 2",
    );
    assert_reads(file(r#"{"source": "a:eth0", "target": "o:eth1"}"#), "Ayr-Oban 2");
    let parsed = assert_reads(file(r#"{"source": 0, "target": 1}"#), "Ayr-Oban 2");
    assert_warns(&parsed, "columns_assumed", "positions");
    assert_refused(file("[0, 1], [1, 2]"), &["positions", "\"2\""]);
    assert_refused(file("[0, 2]"), &["not the id of any node"]);
    assert_reads(r#"{"nodes": [{"name": "2"}, {"name": "1"}], "links": [["1", "2"]]}"#, "1-2");
}

#[test]
fn any_one_list_of_links_is_found() {
    for file in [
        r#"{"net": {"fibres": [{"nodeA": "a", "nodeB": "b", "km": 4}]}}"#,
        r#"{"elements": {"edges": [{"data": {"source": "a", "target": "b", "length": 4}}]}}"#,
        r#"{"graphs": [{"links": {"L1": {"from": "a", "to": "b", "length": 4}}}]}"#,
        r#"{"cables": [{"endpoints": [{"device": "a"}, {"device": "b"}], "length": 4}]}"#,
        r#"{"demands": [{"src": "b", "dst": "c"}], "arcs": [{"src": "a", "dst": "b", "length": 4}]}"#,
        r#"[{"start_node": "a", "end_node": "b", "distance": 4}]"#,
    ] {
        assert_reads(file, "a-b:4");
    }
}

#[test]
fn json_with_no_one_list_is_refused_with_its_keys() {
    assert_refused(r#"{"sites": [1], "plan": {}}"#, &["\"sites\", \"plan\""]);
    assert_refused(r#"{"demands": [{"src": 1, "dst": 2}]}"#, &["traffic", "`layer`"]);
    let unknown = r#"{"links": [{"here": "a", "there": "b"}]}"#;
    assert_refused(unknown, &["\"here\", \"there\"", "`source_column`"]);
    assert_reads_with(unknown, &["source=here", "target=there"], "a-b");
    let two = r#"{"ip": {"links": [["a", "b"]]}, "wdm": {"links": [["a", "c"]]}}"#;
    assert_refused(two, &["\"ip/links\", \"wdm/links\"", "`layer`"]);
    assert_reads_with(two, &["layer=wdm/links"], "a-c");
    assert_refused("[[0, 5, 7], [5, 0, 2], [7, 2, 0]]", &["matrix"]);
}

#[test]
fn a_weight_is_the_length_where_nothing_else_gives_one() {
    let file = r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"src": 1, "dst": 2, "weight": 9}]}"#;
    assert_warns(&assert_reads(file, "1-2:9"), "lengths_assumed", "weight");
    let placed = file.replace(r#""id": 1"#, r#""id": 1, "lat": 5, "lon": 6"#);
    assert_warns(&assert_reads(placed, "1-2"), "lengths_unused", "weight");
}

#[test]
fn json_may_list_each_sites_neighbours() {
    let networkx =
        r#"{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "km": 4}], []]}"#;
    assert_reads(networkx, "a-b:4");
    assert_reads(r#"{"a": {"b": 4}, "b": {"a": {"length": 4}}}"#, "a-b:4");
    assert_reads(r#"{"a": ["b"], "b": []}"#, "a-b");
    let placed =
        r#"{"a": {"connected_nodes": ["b"], "position": [3, 4]}, "b": {"connected_nodes": []}}"#;
    assert_eq!(first_position(&assert_reads(placed, "a-b")), Some((3.0, 4.0)));
    assert_refused(r#"{"colours": ["red"], "sizes": ["large"]}"#, &["no list of links"]);
    assert_refused(r#"{"nodes": [0, 1], "adjacency": [[0, 1], [1, 0]]}"#, &["neighbours"]);
}

#[test]
fn other_lists_of_links_are_named() {
    for file in [
        r#"{"links": [["a", "b"]], "backup_links": [["a", "c"]]}"#,
        r#"{"fibres": [["a", "b"]], "radio": [{"from": "a", "to": "c"}]}"#,
    ] {
        assert_warns(&assert_reads(file, "a-b"), "layer_chosen", "`layer`");
        let other = if file.contains("radio") { "layer=radio" } else { "layer=backup_links" };
        assert_reads_with(file, &[other], "a-c");
    }
    assert_reads(r#"{"spans": [{"start": "a", "end": "b", "length": 80}]}"#, "a-b:80");
}

#[test]
fn a_missing_length_comes_from_coordinates_in_the_files_own_unit() {
    let file = r#"{"nodes": [{"id": "a", "lat": 0, "lon": 0}, {"id": "b", "lat": 0, "lon": 1},
                             {"id": "c", "lat": 0, "lon": 2}],
        "edges": [{"source": "a", "target": "b", "length_m": 120000}, {"source": "b", "target": "c"}]}"#;
    assert_warns(&assert_reads(file, "a-b:120000 b-c:111195"), "lengths_from_coordinates", "in m;");
}
