//! Graphs with known answers, and a tree check that shares no code with the solver's.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use serde_json::{Value, json};

/// Its only tree branches at `b`.
pub const STAR: &str = r#"[["a", "b"], ["b", "c"], ["b", "d"]]"#;
/// With `lopsided`, options under which a job goes on until it is stopped.
pub const ENDLESS: &str = "algorithm=multi-start-ir&starts=4000000000&time_limit=600&threads=1";

/// K(20, 30), with ids from `first`. Every tree branches, and no cheap bound shows it.
pub fn lopsided(first: usize) -> String {
    let edges = (0..20).flat_map(|u| (20..50).map(move |v| [first + u, first + v]));
    json!(edges.collect::<Vec<_>>()).to_string()
}

pub fn path(vertices: usize) -> String {
    json!((1..vertices).map(|v| [v - 1, v]).collect::<Vec<_>>()).to_string()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// Checks that `result` spans `graph`, a JSON list of pairs, and counts its branches rightly.
#[track_caller]
pub fn assert_spans(graph: &str, result: &Value) {
    let edges: HashSet<[Value; 2]> = serde_json::from_str(graph).unwrap();
    let tree: Vec<[Value; 2]> = serde_json::from_value(result["tree"].clone()).unwrap();
    let vertices: HashSet<&Value> = edges.iter().flatten().collect();
    let mut part: HashMap<&Value, usize> = vertices.iter().copied().zip(0..).collect();
    assert_eq!(tree.len(), vertices.len() - 1);
    for [u, v] in &tree {
        assert!(edges.contains(&[u.clone(), v.clone()]) || edges.contains(&[v.clone(), u.clone()]));
        let (kept, merged) = (part[u], part[v]);
        assert_ne!(kept, merged, "a cycle");
        part.values_mut().filter(|of| **of == merged).for_each(|of| *of = kept);
    }
    let branches = |vertex: &&Value| tree.iter().flatten().filter(|end| end == vertex).count() > 2;
    let expected: HashSet<&Value> = vertices.into_iter().filter(branches).collect();
    assert_eq!(result["branch_count"], expected.len());
    assert_eq!(
        result["branch_vertices"].as_array().unwrap().iter().collect::<HashSet<_>>(),
        expected
    );
}
