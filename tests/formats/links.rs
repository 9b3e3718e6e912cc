//! What every reader makes of a link's id, unit, status, loss, GSNR, shared risks and route.

use mbv_solver::formats::{Parsed, ReadErrorKind};
use mbv_solver::output::graph_json;
use serde_json::{Value, json};

use crate::maps::{kml, line};
use crate::support::*;

pub fn links(parsed: &Parsed) -> Value {
    json!(graph_json(&parsed.network))["links"].take()
}

/// One field of each link.
pub fn each(parsed: &Parsed, field: &str) -> Value {
    links(parsed).as_array().unwrap().iter().map(|link| link[field].clone()).collect()
}

const ATTRIBUTES: [[(&str, &str); 7]; 2] = [
    [
        ("cable", "c1"),
        ("length", "800"),
        ("unit", "m"),
        ("status", "Planned"),
        ("loss", "3.5"),
        ("gsnr", "21"),
        ("srlg", "duct 1; bridge"),
    ],
    [
        ("cable", "c2"),
        ("length", "12"),
        ("unit", "km"),
        ("status", "active"),
        ("loss", "4 dB"),
        ("gsnr", ""),
        ("srlg", "DUCT 1"),
    ],
];

/// The links from `a` to `b` and to `c`. In the forms, `$t` is the target, `$*` stands for the
/// attributes, and `$k` and `$v` for the name and the value of one.
fn written(link: &str, attribute: &str, between: &str) -> String {
    let one = |(target, attributes): (&str, &[(&str, &str); 7])| {
        let all = attributes.map(|(key, value)| attribute.replace("$k", key).replace("$v", value));
        link.replace("$t", target).replace("$*", &all.concat())
    };
    Vec::from_iter(["b", "c"].into_iter().zip(&ATTRIBUTES).map(one)).join(between)
}

#[test]
fn every_format_gives_the_attributes_the_same_meaning() {
    let (nodes, field) = (r#"<node id="a"/><node id="b"/><node id="c"/>"#, r#", "$k": "$v""#);
    let table = format!(
        "from,to,cable,length,unit,status,loss,gsnr,srlg\n{}",
        written("a,$t$*", ",$v", "\n")
    );
    let feature =
        r#"{"type": "Feature", "geometry": null, "properties": {"from": "a", "to": "$t"$*}}"#;
    let files = [
        workbook(&[("Links", &table)]),
        table.into(),
        format!(
            r#"{{"edges": [{}]}}"#,
            written(r#"{"source": "a", "target": "$t"$*}"#, field, ",")
        )
        .into(),
        format!(
            r#"{{"links": [{}]}}"#,
            written(r#"{"src": "a", "dst": "$t", "data": {"x": 1$*}}"#, field, ",")
        )
        .into(),
        format!(
            r#"{{"a": {{{}}}, "b": {{}}, "c": {{}}}}"#,
            written(r#""$t": {"x": 1$*}"#, field, ",")
        )
        .into(),
        format!(
            r#"{{"type": "FeatureCollection", "features": [{}]}}"#,
            written(feature, field, ",")
        )
        .into(),
        format!("graph {{ {} }}", written("a -- $t [$*]", r#"$k="$v" "#, ";")).into(),
        format!(
            "graph [ node [id a] node [id b] node [id c] {} ]",
            written("edge [ source a target $t $* ]", r#"$k "$v" "#, " ")
        )
        .into(),
        format!(
            "<graphml><graph>{nodes}{}</graph></graphml>",
            written(
                r#"<edge id="e$t" source="a" target="$t">$*</edge>"#,
                r#"<data key="$k">$v</data>"#,
                ""
            )
        )
        .into(),
        format!(
            "<gexf><graph><nodes>{nodes}</nodes><edges>{}</edges></graph></gexf>",
            written(
                r#"<edge id="e$t" source="a" target="$t"><attvalues>$*</attvalues></edge>"#,
                r#"<attvalue for="$k" value="$v"/>"#,
                ""
            )
        )
        .into(),
        format!(
            "<topology><links>{}</links></topology>",
            written(r#"<link from="a" to="$t">$*</link>"#, "<$k>$v</$k>", "")
        )
        .into(),
    ];
    let expected = json!([
        {"id": "c1", "source": "a", "target": "b", "length": 0.8, "status": "planned", "loss": 3.5, "gsnr": 21.0, "srlgs": ["bridge", "duct 1"]},
        {"id": "c2", "source": "a", "target": "c", "length": 12.0, "loss": 4.0, "srlgs": ["duct 1"]},
    ]);
    for file in files {
        let parsed = read(&file);
        assert_eq!(links(&parsed), expected, "{}", String::from_utf8_lossy(&file));
        assert_warns(&parsed, "links_not_in_service", "1 link ");
        assert_eq!(links(&read(json!(graph_json(&parsed.network)).to_string())), expected);
    }
}

#[test]
fn defaults_hold_for_the_links_that_say_nothing() {
    let keys = r#"<key id="s" for="edge" attr.name="status"><default>down</default></key>
                  <key id="u" for="edge" attr.name="unit"><default>mi</default></key>"#;
    let edges = r#"<edge source="a" target="b"><data key="length">2</data></edge>
                   <edge source="a" target="c"><data key="s">up</data></edge>"#;
    let graphml = format!("<graphml>{keys}<graph>{edges}</graph></graphml>");
    for file in
        [&graphml, "graph { edge [status=down unit=mi]; a -- b [length=2]; a -- c [status=up] }"]
    {
        let parsed = read(file);
        assert_eq!(each(&parsed, "status"), json!(["out_of_service", null]));
        assert_eq!(json!(parsed.summary.length_unit), "mi");
    }
}

#[test]
fn one_long_default_cannot_fill_the_memory() {
    let sites: String = (0..300).map(|site| format!("s{site} ")).collect();
    let file =
        format!("graph {{ {{ {sites} }} -- {{ {sites} }} [srlg=\"{}\"] }}", "x".repeat(10_000));
    assert_eq!(assert_refused(file, &["long names"]).kind, ReadErrorKind::TooLarge);
}

#[test]
fn options_name_the_columns_where_the_headings_do_not() {
    let file = "Ref,from,to,Dämpfung,Q,Trasse,duct\n7,a,b,\"2,5\",30,T1,x\n";
    let parsed = read_with(file, &["id=ref", "loss=Dämpfung", "gsnr=5", "srlg=Trasse"]);
    let expected = json!([{"id": 7, "source": "a", "target": "b", "loss": 2.5, "gsnr": 30.0, "srlgs": ["T1"]}]);
    assert_eq!((links(&parsed), parsed.reading.passed_over), (expected, vec!["duct".to_owned()]));
    assert!(
        try_read(file, &["srlg=conduit"])
            .unwrap_err()
            .detail
            .contains("`srlg_column` is \"conduit\"")
    );
    assert_warns(&read_with("[[1, 2]]", &["loss=db"]), "option_ignored", "`loss_column`");
    assert_eq!(
        links(&read_with("a b 3\n", &["loss=3"]))[0],
        json!({"id": 1, "source": "a", "target": "b", "loss": 3.0})
    );
}

#[test]
fn a_loss_is_of_the_whole_link_and_a_figure_that_is_no_number_is_reported() {
    let parsed = read("from,to,Loss (dB/km),Span loss (dB)\na,b,0.2,high\nb,c,0.2,9\n");
    assert_eq!(each(&parsed, "loss"), json!([null, 9.0]));
    assert_warns(&parsed, "figures_ignored", "\"high\"");
}

#[test]
fn shared_risks_may_be_listed_in_many_ways() {
    let parsed =
        read("from,to,SRLG 1,SRLG 2\na,b,12 15,n/a\na,c,\"['12', 'x y']\",7.0\na,d,none,-\n");
    assert_eq!(each(&parsed, "srlgs"), json!([["12", "15"], ["12", "7", "x y"], null]));
    let listed = read(r#"{"edges": [{"source": 1, "target": 2, "srlgs": [7, "Main St, north"]}]}"#);
    assert_eq!(each(&listed, "srlgs"), json!([["7", "Main St, north"]]));
}

#[test]
fn a_link_without_an_id_has_its_place_and_no_two_have_the_same() {
    assert_eq!(each(&read("c d\na a\nb c\na b\n"), "id"), json!([4, 3, 1]));
    let parsed = read("id,from,to\nC7,a,b\nC7,b,c\n,c,d\n3,d,e\n007,e,f\n");
    assert_eq!(each(&parsed, "id"), json!(["C7#1", "C7#2", "#3", 3, "007"]));
    assert_eq!(
        each(&read(r#"{"edges": [{"id": "5", "source": 1, "target": 2}]}"#), "id"),
        json!(["5"])
    );
}

#[test]
fn net2plan_gives_its_shared_risk_groups() {
    let link = |id, from, to| {
        format!(
            r#"<link id="{id}" originNodeId="{from}" destinationNodeId="{to}" lengthInKm="9"/>"#
        )
    };
    let layer = [link(5, 1, 2), link(6, 2, 1), link(7, 1, 3), link(8, 2, 3)].concat();
    let file = format!(
        r#"<network version="6"><node id="1"/><node id="2"/><node id="3"/><layer id="4">{layer}</layer>
           <srg id="20" name="tunnel" nodes="" links="6 7"/><srg id="21" nodes="3" links=""/></network>"#
    );
    let parsed = read(file);
    assert_eq!(each(&parsed, "srlgs"), json!([["tunnel"], ["SRG 21", "tunnel"], ["SRG 21"]]));
    assert_eq!(
        [each(&parsed, "id"), each(&parsed, "reverse_id")],
        [json!([5, 7, 8]), json!([6, null, null])]
    );
}

#[test]
fn openroadm_gives_the_risks_of_its_sections_and_its_states() {
    let link = json!({
        "link-id": "ab", "source": {"source-node": "A-DEG1"}, "destination": {"dest-node": "B-DEG1"},
        "x:link-type": "ROADM-TO-ROADM", "x:lifecycle-state": "planned", "x:operational-state": "inService",
        "x:OMS-attributes": {"span": {"link-concatenation": [{"SRLG-Id": 4}, {"SRLG-Id": 9}]}},
    });
    let nodes = ["A-DEG1", "B-DEG1"].map(|id| json!({"node-id": id, "x:node-type": "DEGREE"}));
    let file = json!({"networks": {"network": [{"network-id": "openroadm-topology", "node": nodes, "link": [link]}]}});
    let expected = json!([{"id": "ab", "source": "A", "target": "B", "srlgs": ["4", "9"], "status": "planned"}]);
    assert_eq!(links(&read(file.to_string())), expected);
}

#[test]
fn each_section_of_a_line_has_its_part_of_the_route() {
    let trunk = "<Placemark><name>Trunk</name><ExtendedData><Data name=\"duct\"><value>D</value></Data>\
                 <Data name=\"loss\"><value>9</value></Data></ExtendedData>\
                 <LineString><coordinates>0,0 1,0 2,0 2,1</coordinates></LineString></Placemark>";
    let parsed = read(kml(&format!("{trunk}{}", line("1.5,0 1.5,-1"))));
    assert_eq!(each(&parsed, "id"), json!(["Trunk#1", 3, "Trunk#2"]));
    assert_eq!(
        [each(&parsed, "srlgs"), each(&parsed, "loss")],
        [json!([["D"], null, ["D"]]), json!([null, null, null])]
    );
    let route = links(&parsed)[2]["route"][0].take();
    assert_eq!([&route[1], &route[2]], [&json!([2.0, 0.0]), &json!([2.0, 1.0])]);
    assert!((route[0][0].as_f64().unwrap() - 1.5).abs() < 1e-4, "{route}");
}

#[test]
fn a_program_that_changes_only_the_edges_of_our_form_is_obeyed() {
    let mut graph =
        json!(graph_json(&read("id,from,to,km\np,a,b,1\nq,a,b,2\nr,b,c,3\ns,c,d,4\n").network));
    graph["edges"] = json!([["b", "a", 1], ["b", "c", 30], ["a", "d", 5]]);
    let parsed = assert_reads(graph.to_string(), "a-b:1 a-d:5 b-c:30");
    assert_eq!(each(&parsed, "id"), json!(["p", "q", 4, 3]));
    assert_warns(&parsed, "links_dropped", "2 links of `links`");
}

#[test]
fn a_heading_that_may_hold_risks_is_read_or_named() {
    let table = |heading| read(format!("from,to,km,{heading}\na,b,1,d1\nb,c,1,d1\n"));
    for heading in ["Duct No", "SRLG Group", "srlg_list", "Shared Duct", "SRLG (duct)", "duct_a"] {
        assert_eq!(each(&table(heading), "srlgs"), json!([["d1"], ["d1"]]), "{heading}");
    }
    for heading in ["risk", "Duct section"] {
        assert_warns(&table(heading), "risks_ignored", heading);
    }
    assert!(table("product").warnings.is_empty());
}

#[test]
fn risks_are_read_as_tools_write_them() {
    let edge =
        |more| format!("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 {more} ] ]");
    for (file, risks) in [
        (edge(r#"srlg "_networkx_list_start" srlg "north""#), json!([["north"]])),
        (edge(r#"srlg "(1, 2)""#), json!([["1", "2"]])),
        (edge(r#"duct "d1 + d2""#), json!([["d1", "d2"]])),
        (edge(r#"duct "yes""#), json!([null])),
        (r#"[{"source": 0, "target": 1, "srlgs": {"srlg": [4, 5]}}]"#.into(), json!([["4", "5"]])),
        (r#"graph { edge [srlg=x]; a -- b; a -- c [srlg=""] }"#.into(), json!([["x"], null])),
    ] {
        assert_eq!(each(&read(&file), "srlgs"), risks, "{file}");
    }
}

#[test]
fn a_status_that_is_not_known_gets_a_warning() {
    let words = ["OOS", "Decom", "Planned 2027", "Active", "", "stage 3"];
    let rows: String = words.iter().zip(1..).map(|(word, at)| format!("0,{at},{word}\n")).collect();
    let parsed = read(format!("from,to,status\n{rows}"));
    let out = "out_of_service";
    assert_eq!(each(&parsed, "status"), json!([out, out, "planned", null, null, null]));
    assert_warns(&parsed, "status_assumed", r#"status "stage 3" to be"#);
    assert_eq!(each(&read("from,to,in_service\na,b,no\na,c,yes\n"), "status"), json!([out, null]));
}
