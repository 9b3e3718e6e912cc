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
