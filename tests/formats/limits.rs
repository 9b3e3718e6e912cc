//! Files past a limit, and files that are no network.

use mbv_solver::formats::{self, Limits, ReadErrorKind, ReadOptions};

use crate::documented::examples;
use crate::support::*;

#[track_caller]
fn assert_too_large(file: impl AsRef<[u8]>, limit: impl Fn(&mut Limits), words: &str) {
    let mut limits = Limits::default();
    limit(&mut limits);
    let error = formats::read(file.as_ref(), &ReadOptions::default(), &limits).unwrap_err();
    assert!(error.kind == ReadErrorKind::TooLarge && error.detail.contains(words), "{error}");
}

#[test]
fn unpacked_bytes_are_limited() {
    let links = "a,b\n".repeat(3000);
    let halves = zip(&[("a.csv", &links[..6000]), ("b.csv", &links[..6000])]);
    for file in [links.clone().into(), gzip(links.as_bytes()), workbook(&[("S", &links)]), halves] {
        assert_too_large(file, |limits| limits.bytes = 10_000, "10000 bytes");
    }
}

#[test]
fn counts_are_limited() {
    for file in ["[[1,2],[2,3],[3,4]]", "a b\nb c\nc d", "graph { a -- b -- c -- d }"] {
        assert_too_large(file, |limits| limits.vertices = 3, "3 vertices");
        assert_too_large(file, |limits| limits.edges = 2, "2 edges");
    }
}

#[test]
fn every_format_obeys_the_counts() {
    for (_, file) in examples() {
        assert_too_large(file, |limits| limits.vertices = 2, "2 vertices");
        assert_too_large(file, |limits| limits.edges = 0, "limit of 0");
    }
}

#[test]
fn reading_asks_for_the_memory_that_a_file_grows_to() {
    let rows = "a,b\n".repeat(5000);
    let matrix = ("1 ".repeat(300) + "\n").repeat(300);
    let line = format!("<LineString><coordinates>{}</coordinates>", "1,1 2,2 ".repeat(5000));
    let kml = format!("<kml><Placemark>{line}</LineString></Placemark></kml>");
    for file in [workbook(&[("S", &rows)]), gzip(rows.as_bytes()), matrix.into(), kml.into()] {
        let left = std::cell::Cell::new(20 * file.len());
        let reserve = |bytes| left.get().checked_sub(bytes).map(|rest| left.set(rest)).is_some();
        let read = formats::read_within(&file, &options(&[]), &Limits::default(), &reserve);
        assert!(read.unwrap_err().detail.contains("not enough memory"));
    }
}

#[test]
fn a_headers_counts_are_not_trusted() {
    for file in [
        "p edge 99999999999999999999999 1\ne 1 2",
        "p edge 4000000 1\ne 1 2",
        "4000000000\n1\n1 2",
        "TYPE: HCP\nDIMENSION: 4000000000\nEDGE_DATA_SECTION\n-1",
        "SECTION Graph\nNodes 4000000000\nEND",
        "%%MatrixMarket matrix coordinate pattern general\n4000000 4000000 1\n1 2",
        "*Vertices 4000000\n*Edges\n1 2",
        "vertex_num=4000000\nedge_1=1-2",
    ] {
        assert_too_large(file, |_| (), "vertices");
    }
    assert_too_large("p edge 2 4000000000\ne 1 2", |_| (), "edges");
}

#[test]
fn nesting_is_limited() {
    for (start, level) in [
        ("", "["),
        ("<graphml>", "<a>"),
        ("<kml>", "<a>"),
        ("<gexf>", "<a>"),
        ("<b>", "<a>"),
        ("graph [", "a [ "),
        ("graph {", "{"),
    ] {
        assert_too_large(start.to_owned() + &level.repeat(100_000), |_| (), "64 levels");
    }
}

#[test]
fn a_dot_subgraph_product_is_limited() {
    let nodes: String = (0..3000).map(|node| format!("{node} ")).collect();
    assert_too_large(format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}"), |_| (), "subgraphs");
    let reopened = "subgraph s { a } ".repeat(3000);
    assert_too_large(format!("graph {{ {reopened} }}"), |_| (), "subgraphs");
}

#[test]
fn a_workbooks_cell_range_is_limited() {
    let corners = r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    assert_too_large(raw_workbook(&[("S", corners.into())]), |_| (), "cell range");
    assert_too_large(old_workbook(&["x"], &[(0, 0, 0), (65535, 255, 0)]), |_| (), "cell range");
}

#[test]
fn a_workbooks_repeated_text_is_limited() {
    let cells: Vec<_> = (0..1000).map(|row| (row, 0, 1)).collect();
    assert_too_large(old_workbook(&["x", &"y".repeat(8000)], &cells), |_| (), "repeat");
}

#[test]
fn entities_are_never_expanded() {
    let file =
        r#"<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>"#;
    assert_refused(file, &["entities"]);
    let named = r#"<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><graph><node id="&a;"/></graph></graphml>"#;
    assert_reads(named, "&a;");
}

#[test]
fn other_files_are_refused_with_the_list_of_formats() {
    for file in [
        &b"%PDF-1.7\n1 0 obj\n"[..],
        b"<!DOCTYPE html><html><body>404<br></body></html>",
        b"<?xml version=\"1.0\"?><svg><g/></svg>",
        b"<network><demandSet><demandEntry/></demandSet></network>",
        b"{\"error\": \"not found\"}",
        b"\x7fELF\x02\x01\x01\0\0\0",
        b"404: Not Found",
        b"name: core\nkind: ring\n",
        b"Dear team, please find the links attached.\nBest regards\n",
        b"this is not a graph",
        b"hello",
    ] {
        assert_refused(file, &["These are read", "GraphML"]);
    }
}

#[test]
fn a_known_format_that_is_not_read_is_named() {
    for (file, name) in [
        (&b":Fa@x^\n"[..], "sparse6"),
        (b"DQc\n", "graph6"),
        (b"DL n=2\nformat=fullmatrix\ndata:\n0 1\n1 0\n", "UCINET"),
        (b"\0\0\x27\x0a\0\0", "shapefile"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b"\x03\x7e\x0c\x1f\x01\0\0\0\x41\0\x02\0\0\0", "dBASE"),
        (b"fgb\x03fgb\0", "FlatGeobuf"),
        (b"  0\nSECTION\n  2\nHEADER\n", "DXF"),
        (b"Version 300\nCharset \"Neutral\"\nColumns 1\n  id Integer\nData\n", "MapInfo"),
        (b"@nodes\nlabel\n0\n1\n@edges\n\t\tlabel\n0\t1\t0\n", "LEMON"),
        (br#"{"geometryType": "esriGeometryPolyline", "features": []}"#, "Esri JSON"),
        (&zip(&[("plan.gdb/a0001.gdbtable", "x")]), "geodatabase"),
        (b"<gpx><trk/></gpx>", "GPX"),
        (b"links:\n  - [a, b]\n", "YAML"),
        (br#"{"type": "Topology", "objects": {}, "arcs": [[[0, 0], [1, 1]]]}"#, "TopoJSON"),
    ] {
        assert_refused(file, &[name]);
    }
}
