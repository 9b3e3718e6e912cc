//! The time and peak memory of reading large files, and of refusing hostile ones.
//!
//! Each file is read by a process of its own, whose peak includes the file. Linux only.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use mbv_solver::formats::{self, Limits, ReadOptions};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const SIZES: [usize; 3] = [100_000, 1_000_000, 2_000_000];

/// A name, and the file's start, node, middle, edge and end.
const FORMS: &[(&str, [&str; 5])] = &[
    ("DIMACS", ["p edge $n $m\n", "", "", "e $u $v\n", ""]),
    ("Counted list", ["$n $m\n", "", "", "$u $v\n", ""]),
    ("Plain list with lengths", ["", "", "", "$u $v 12.5\n", ""]),
    ("CSV with names", ["source,target,km\n", "", "", "Site $u,Site $v,12.5\n", ""]),
    ("DOT", ["graph {\n", "", "", "$u -- $v;\n", "}"]),
    (
        "GML",
        ["graph [\n", "node [ id $u label \"S$u\" ]\n", "", "edge [ source $u target $v ]\n", "]"],
    ),
    ("JSON", ["[", "", "", "[$u,$v],", "[1,2]]"]),
    (
        "Node-link JSON",
        [
            r#"{"nodes":["#,
            r#"{"id":$u},"#,
            r#"{"id":0}],"links":["#,
            r#"{"source":$u,"target":$v},"#,
            r#"{"source":0,"target":1}]}"#,
        ],
    ),
    (
        "GraphML",
        [
            "<graphml><graph>",
            r#"<node id="n$u"/>"#,
            "",
            r#"<edge source="n$u" target="n$v"/>"#,
            "</graph></graphml>",
        ],
    ),
];

struct Reading {
    milliseconds: f64,
    peak_megabytes: f64,
    is_read: bool,
}

fn main() {
    if std::env::args().any(|argument| argument == "--read-input") {
        return read_input();
    }
    println!("| file | edges | MB | ms | ns an edge | peak MB |\n|---|--:|--:|--:|--:|--:|");
    for (name, form) in FORMS {
        for edges in SIZES {
            let file = network(form, edges);
            let Reading { milliseconds, peak_megabytes, is_read } = best_of_three(file.as_bytes());
            assert!(is_read, "{name} was refused");
            let (size, each) = (file.len() as f64 / 1e6, milliseconds * 1e6 / edges as f64);
            println!(
                "| {name} | {edges} | {size:.1} | {milliseconds:.0} | {each:.0} | {peak_megabytes:.0} |"
            );
        }
    }
    println!("\n| refused | bytes | ms | peak MB |\n|---|--:|--:|--:|");
    for (name, file) in hostile_files() {
        let Reading { milliseconds, peak_megabytes, is_read } = best_of_three(&file);
        assert!(!is_read, "{name} was read");
        println!("| {name} | {} | {milliseconds:.1} | {peak_megabytes:.0} |", file.len());
    }
}

/// A random graph with half as many vertices as edges.
fn network([start, node, middle, edge, end]: &[&str; 5], edges: usize) -> String {
    let vertices = edges / 2;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let fill = |form: &str, u: usize, v: usize| {
        form.replace("$u", &u.to_string()).replace("$v", &v.to_string())
    };
    let mut file = start.replace("$n", &vertices.to_string()).replace("$m", &edges.to_string());
    file.extend((1..=vertices).map(|u| fill(node, u, u)));
    file += middle;
    file.extend(
        (0..edges).map(|at| fill(edge, at % vertices + 1, random.random_range(1..=vertices))),
    );
    file + end
}

fn hostile_files() -> Vec<(&'static str, Vec<u8>)> {
    let zeros = vec![0; Limits::default().bytes + 1];
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    gzip.write_all(&zeros).unwrap();
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(&zeros).unwrap();
    let nodes: String = (0..50_000).map(|node| format!("{node} ")).collect();
    vec![
        ("gzip past the size limit", gzip.finish().unwrap()),
        ("Workbook past the size limit", zip.finish().unwrap().into_inner()),
        ("A header's counts", b"p edge 4000000000 4000000000\n".into()),
        ("Nested JSON", "[".repeat(1_000_000).into()),
        ("Nested XML", format!("<graphml>{}", "<a>".repeat(1_000_000)).into()),
        ("XML entities", br#"<!DOCTYPE a [<!ENTITY b "&b;&b;">]><graphml>&b;</graphml>"#.into()),
        ("DOT subgraph product", format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}").into()),
    ]
}

fn best_of_three(file: &[u8]) -> Reading {
    let once = |_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.arg("--read-input").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(file).unwrap();
        let answer = child.wait_with_output().unwrap().stdout;
        let (milliseconds, peak_megabytes, is_read) = serde_json::from_slice(&answer).unwrap();
        Reading { milliseconds, peak_megabytes, is_read }
    };
    (0..3).map(once).min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds)).unwrap()
}

fn read_input() {
    let mut file = Vec::new();
    std::io::copy(&mut std::io::stdin(), &mut file).unwrap();
    let start = Instant::now();
    let parsed = formats::read(&file, &ReadOptions::default(), &Limits::default());
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak_megabytes = peak.unwrap().trim().parse::<f64>().unwrap() * 1024.0 / 1e6;
    println!("{}", serde_json::json!([milliseconds, peak_megabytes, parsed.is_ok()]));
}
