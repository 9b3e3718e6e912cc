//! DIMACS, TSPLIB, counted lists and SteinLib: the formats whose headers count the vertices.

use mbv_solver::formats::Format;

use crate::support::*;

#[test]
fn dimacs_is_read_in_every_dialect() {
    for file in [
        "c a comment\np edge 3 2\ne 1 2\ne 2 3\n",
        "P COL 3 2\nE 1 2\nE 3 2",
        "p min 3 2\nn 1 5\na 1 2 0 9 4\na 2 3 0 9 4\n",
        "p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 7\n",
        "t a title\np hcp 3 2\ne 1 2\ne 2 3\n",
        "p tw 3 2\n1 2\n2 3\n",
        "p 3 2\n1 2\n2 3\n",
    ] {
        let parsed = assert_reads(file, "1-2 2-3");
        assert_eq!((parsed.summary.format, parsed.warnings), (Format::Dimacs, vec![]));
    }
    assert_reads("p sp 3 3\na 1 2 7\na 2 1 5\na 2 3 9\n", "1-2:5 2-3:9");
}

#[test]
fn dimacs_has_its_isolated_vertices_and_no_vertex_zero() {
    assert_eq!(assert_reads("p edge 4 1\ne 2 3\n", "2-3 1 4").summary.components, 3);
    assert_reads("p edge 1 0\n", "1");
    assert_refused("p edge 3 2\ne 0 1\ne 1 2\n", &["line 2", "vertex 0"]);
}

#[test]
fn losses_are_counted() {
    let parsed = assert_reads("p edge 2 5\ne 1 2\ne 2 1\ne 1 2\ne 2 2\n", "1-2");
    assert_eq!(parsed.summary.links, 1);
    assert_warns(&parsed, "loops_dropped", "dropped 1 ");
    assert_warns(&parsed, "count_mismatch", "5 edges, but the file has 4");
}

#[test]
fn faults_name_their_lines() {
    assert_refused("p edge 3 2\r\ne 1 2\r\n\r\ne 2 x\r\n", &["line 4", "\"x\""]);
    assert_refused("p edge 3 2\ne 1 2\ne 2\n", &["line 3", "two vertices"]);
    assert_refused("e 1 2\ne 2 3\n", &["line 1", "`p edge"]);
    assert_refused("p cnf 3 2\n1 -2 0\n", &["These are read"]);
    assert_refused("p edge 0 0\n", &["empty"]);
    assert_refused(" \n", &["empty"]);
}

#[test]
fn tsplib_has_two_layouts() {
    let head = "NAME : t\nTYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT :";
    let list = format!("{head} EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n3 4\n-1\nEOF\n");
    let adjacency = format!("{head} ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n3 4 -1\n-1\nEOF\n");
    assert_reads(&list, "1-2 1-3 3-4");
    assert_reads(adjacency, "1-2 1-3 3-4");
    assert_warns(&read(list.replace("-1\nEOF\n", "")), "no_end_mark", "cut off");
    assert_refused("TYPE: TSP\nDIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\n", &["These are read"]);
}

#[test]
fn counts_that_fit_mark_a_counted_list() {
    for file in ["4 2\n1 2\n2 3\n", "4 2 0\n1 2 0\n2 3 0\n", "# n, m\n4\n2\n1 2\n2 3\n"] {
        assert_eq!(assert_reads(file, "1-2 2-3 4").summary.format, Format::Counted);
    }
    assert_reads("3 2\n0 1\n1 2\n", "0-1 1-2");
    assert_reads("3 2\n1 2 5\n2 3 6\n2\n1 3\n", "1-2:5 2-3:6");
    assert_eq!(assert_reads("1 2\n2 3\n3 4\n", "1-2 2-3 3-4").summary.format, Format::EdgeList);
}

#[test]
fn an_lgl_file_does_not_pass_for_a_list_of_links() {
    assert_refused("# 1\n2 40\n3 55\n# 2\n3 70\n", &["LGL", "`format`"]);
    assert_refused("# Lyon\nNice 470\n# Nice\nRome 690\n", &["LGL"]);
    assert_reads("# ring\n1 2\n2 3\n# spurs\n3 4\n", "1-2 2-3 3-4");
}

#[test]
fn a_counted_list_that_may_be_cut_off_is_refused() {
    let file = "5 4\n1 2\n2 3\n";
    assert_refused(file, &["cut off", "`format`"]);
    assert_eq!(sketch(&read_with(file, &["format=edge-list"]).network), "1-2 2-3 4-5");
    assert_warns(&read_with(file, &["format=counted"]), "count_mismatch", "cut off");
}

#[test]
fn steinlib_skips_its_other_sections() {
    let graph = "Section Graph\nNodes 3\nEdges 2\nOptimal 9\nE 1 2 4\nE 2 3 5\nEnd\n";
    let rest = "SECTION Terminals\nT 1\nEND\nSECTION Presolve\nE 1 3 1\nEND\n";
    assert_reads(format!("{graph}{rest}EOF\n"), "1-2:4 2-3:5");
    let placed = format!("33D32945 STP File\n{graph}SECTION Coordinates\nDD 1 8 9\nEND\n");
    assert_eq!(first_position(&read(placed)), Some((8.0, 9.0)));
    assert_refused(graph.replace("E 2 3", "E 2 4"), &["line 6", "vertex 4"]);
}

#[test]
fn matrix_markets_size_line_is_no_link() {
    let header = "%%MatrixMarket matrix coordinate pattern symmetric\n% a note\n";
    assert_reads(format!("{header}4 4 2\n2 1\n4 2\n"), "1-2 2-4 3");
    assert_refused(format!("{header}4 4 3\n2 1\n4 2\n"), &["3 entries", "cut off"]);
    assert_refused(format!("{header}4 5 1\n2 1\n"), &["square"]);
    assert_reads(
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n0\n0\n5\n0\n",
        "1-2:4 2-3:5",
    );
}

#[test]
fn metis_lists_each_vertexs_neighbours() {
    assert_reads("% a note\n5 3\n2 3 5\n1\n1\n\n1\n", "1-2 1-3 1-5 4");
    let weighted = "3 2 11\n7 2 40 3 50\n7 1 40\n7 1 50\n";
    assert_reads(weighted, "1-2 1-3");
    assert_reads_with(weighted, &["length=weight"], "1-2:40 1-3:50");
    assert!(try_read("3 2\n2 3\n1\n2\n", &["format=metis"]).unwrap_err().detail.contains("both"));
}

#[test]
fn tsplibs_fixed_edges_are_links_with_a_warning() {
    let file = "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n-1\n\
                FIXED_EDGES_SECTION\n2 3\n-1\nEOF\n";
    assert_warns(&assert_reads(file, "1-2 2-3"), "edges_not_fixed", "required_edges");
}

#[test]
fn pajeks_relations_are_merged_with_a_warning() {
    for links in ["*Arcs :1 \"fibre\"\n1 2\n*Arcs :2 \"radio\"\n2 3\n", "*Edges\n1: 1 2\n2: 2 3\n"]
    {
        let file = format!("*Vertices 3\n{links}");
        assert_warns(&assert_reads(&file, "1-2 2-3"), "layers_merged", "relations");
        assert_eq!(read(file.replace(":2", ":1").replace("2:", "1:")).warnings, []);
    }
}
