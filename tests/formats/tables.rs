//! Plain lists, CSV and distance matrices.

use mbv_solver::formats::Format;

use crate::support::*;

#[test]
fn every_separator_gives_the_same_links() {
    for file in [
        "a b 1.5\nb c 20\n",
        "a b 1,5\nb c 20\n",
        " a  b \t1.5 # north\n\n# south\nb c 20",
        "a\tb\t1,5\nb\tc\t20\n",
        "a b\t1.5\nb c\t20\n",
        "a,b,1.5\nb,c,20\n",
        "a, b, 1.5\nb, c, 20\n",
        "\"a\",\"b\",\"1,5\"\r\"b\",\"c\",\"20\"\r",
        "a;b;1,5\n;;\nb;c;20\n",
        "a|b|1.5\nb|c|20\n",
        ",a,b,1.5,\n,b,c,20,\n",
        "a b {'weight': 3, 'length': 1.5}\nb c {'length': 20}\n",
    ] {
        let parsed = assert_reads(file, "a-b:1.5 b-c:20");
        assert_eq!((parsed.summary.format, parsed.warnings), (Format::EdgeList, vec![]));
    }
}

#[test]
fn a_header_finds_the_columns() {
    for file in [
        "source,target,length\na,b,1.5\nb,c,20\n",
        "Link;Distance (km);Node A;Node Z\nL1;1,5;a;b\nL2;20;b;c\n",
        "#name,startNode,endNode,km\n#Version 5.1,,,\n01 DWDM 2 3,a,b,1.5\n02 DWDM 3 4,b,c,20\n",
        "sep=;\nLinks from A to B, 2024\n\nTO;FROM;Length_km\nb;a;1,5\nc;b;20\n",
        "Links from A to B\n# src dst dist\na b 1.5\nb c 20\n",
        ",source,target,length\n0,a,b,1.5\n1,b,c,20\n",
        "source,target,weight\na,b,1.5\nsource,target,weight\nb,c,20\n",
        "length,u,v\n1.5,a,b\n20,b,c\n",
        "Site,Neighbour,Total length (km)\na,b,1.5\nb,c,20\n",
        "Origem;Destino;Distância\na;b;1,5\nb;c;20 km\n",
        "notes,A End,Z End,length\n\"x;\n\"\"y\"\"\",a,b,1.5\n,b,c,20\n",
    ] {
        assert_eq!(assert_reads(file, "a-b:1.5 b-c:20").warnings, []);
    }
    assert_reads("from,to,capacity\na,b,100\n", "a-b");
    assert_reads("# FromNodeId\tToNodeId\n0\t1\n1\t2\n", "0-1 1-2");
}

#[test]
fn an_unknown_header_or_title_is_skipped_with_a_warning() {
    for file in ["x,y\n1,2\n2,3\n", "My network\n1 2\n2 3\n", "Ring\n1;2\n2;3\n"] {
        assert_warns(&assert_reads(file, "1-2 2-3"), "rows_skipped", "");
    }
    assert_reads("Here,There,km\na,b,4\nb,c,5\n", "a-b:4 b-c:5");
}

#[test]
fn a_first_link_is_not_taken_for_a_header() {
    assert_reads("A,B\nC,D\n", "A-B C-D");
    assert_reads("Node 1,Node 2\nNode 2,Node 3\n", "Node 1-Node 2 Node 2-Node 3");
    assert_reads("start end\nend x\n", "end-start end-x");
    assert_reads("hub,1\n1,2\n2,3\n3,hub\n", "1-2 1-hub 2-3 3-hub");
    assert_reads("source,target\nsource,a\n", "a-source");
}

#[test]
fn names_may_hold_spaces_and_separators() {
    assert_reads("New York,San Luis Obispo,40\n", "New York-San Luis Obispo:40");
    assert_reads("Paris, TX;Rome, GA\n", "Paris, TX-Rome, GA");
    assert_reads("\"New York\" Boston 3\n", "Boston-New York:3");
    assert_refused("a b 1\nb c 2\nNew York Boston\n", &["line 3", "quotes"]);
    assert_reads("1.0,2.0\n2,3.0\n", "1-2 2-3");
    assert_reads("1.0,1.1\n1.1,1.10\n", "1.0-1.1 1.1-1.10");
    assert_warns(&read("Lyon,Nice\nlyon,Metz\n"), "similar_names", "\"Lyon\" and \"lyon\"");
}

#[test]
fn a_table_that_could_mean_something_else_is_refused() {
    for file in [
        "L1,a,b\nL2,b,c\n",
        "1,5,6,40\n2,6,7,40\n3,7,5,40\n",
        "link,0,1,425\nlink,1,2,300\n",
        "id,lat,lon\n1,48.8,2.3\n2,45.7,4.8\n",
        "name,x,y\na,1,2\nb,3,4\n",
        "(0, 0) (0, 1)\n(0, 1) (1, 1)\n",
        "0 1\n1 {}\n1 1\n2 {}\n2 0\n",
        "1 -- 2\n2 -- 3\n",
        "1 2 3 4\n2 3\n3 4\n1 4 5 6 7\n",
        "From,To,Node A,Node Z\np1,p2,a,b\n",
    ] {
        assert_refused(file, &["`source_column`"]);
    }
}

#[test]
fn options_choose_the_columns() {
    let file = "Cable,West,East,Span,Loss\nL1,a,b,4,9\nL2,b,c,5,9\n";
    for settings in
        [["source=west", "target=East", "length=span"], ["source=2", "target=3", "length=4"]]
    {
        assert_eq!(sketch(&read_with(file, &settings).network), "a-b:4 b-c:5");
    }
    assert_eq!(
        sketch(&read_with("L1,a,b\nL2,b,c\n", &["source=2", "target=3"]).network),
        "a-b b-c"
    );
    let error = try_read(file, &["source=Wets", "target=East"]).unwrap_err();
    assert!(error.detail.contains("\"Wets\"") && error.detail.contains("\"West\""), "{error}");
    assert_warns(&read_with("[[1, 2]]", &["source=a"]), "option_ignored", "source_column");
}

#[test]
fn faults_name_their_rows() {
    assert_refused("source,target\n\"a\nb\",c\nd,\n", &["line 4", "\"d\" has no target"]);
    assert_refused("source,target\na,b\n#N/A,c\n", &["line 3", "no source"]);
    assert_refused("source,target,km\na,b,12,5\n", &["line 2", "more cells"]);
    assert_refused("source,target\na,b\n\"c,d\n", &["line 3", "never closed"]);
    assert_refused("source,target\n", &["empty"]);
}

#[test]
fn thousands_are_told_from_decimals_or_warned_of() {
    assert_reads("a\tb\t1,250\nb\tc\t7.5\nc\td\t2,000.25\n", "a-b:1250 b-c:7.5 c-d:2000.25");
    let german = assert_reads("a;b;1.250\nb;c;7,5\nc;d;2 000\n", "a-b:1250 b-c:7.5 c-d:2000");
    assert_warns(&german, "lengths_assumed", "1.250");
    assert_eq!(assert_reads("a,b,1.250\nb,c,7\n", "a-b:1.25 b-c:7").warnings, []);
    assert_warns(&read("a;b;1,250\nb;c;7\n"), "lengths_ambiguous", "1,250");
    assert_warns(&assert_reads("a,b,4\nb,c,-2\n", "a-b:4 b-c"), "lengths_ignored", "-2");
    assert_reads("a b 0\nb c 0\n", "a-b b-c");
}

#[test]
fn a_matrix_is_found_by_its_names() {
    for file in [
        ",a,b,c\na,0,4,0\nb,4,0,5.5\nc,0,5.5,0\n",
        "Distances\nkm;a;b;c\nc;;5,5;-\na;-;4;\nb;4;-;5,5\n",
        "a b c\na 0 4 inf\nb 4 0 5.5\nc inf 5.5 0\n",
    ] {
        let parsed = assert_reads(file, "a-b:4 b-c:5.5");
        assert_eq!((parsed.summary.format, parsed.warnings), (Format::Matrix, vec![]));
    }
    assert_reads("\tLa Paz\tEl Alto\nLa Paz\t0\t9\nEl Alto\t9\t0\n", "El Alto-La Paz:9");
    assert_reads(",Node 1,Node 2\nNode 1,0,3\nNode 2,3,0\n", "Node 1-Node 2:3");
    assert_reads("0 1 0 1\n1 0 1 0\n0 1 0 0\n1 0 0 0\n", "1-2:1 1-4:1 2-3:1");
    let one_sided = assert_reads("0,1,2,3\n1,0,4,0\n2,0,0,5\n3,0,5,0\n", "1-2:4 2-3:5");
    assert_warns(&one_sided, "one_sided_entries", "\"1\" – \"2\"");
}

#[test]
fn a_faulty_matrix_is_refused() {
    assert_refused(",a,b,c\na,0,4,0\nb,4,0,5\n", &["no row for \"c\""]);
    assert_refused(",a,b,c\na,0,4,0\nb,4,0,5\nd,0,5,0\n", &["line 4", "no column"]);
    assert_refused(",a,b,c\na,0,4,0\nb,4,0,far\nc,0,5,0\n", &["line 3", "column 4"]);
    assert_refused("0 1 2\n1 0 3\n2 3 0\n", &["`matrix` or `edge-list`"]);
    assert_reads("0 1 2\n1 2 3\n2 3 4\n", "0-1:2 1-2:3 2-3:4");
}
