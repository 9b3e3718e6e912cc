//! GML, GraphML and DOT.

use crate::support::*;

#[test]
fn gml_takes_parallel_edges_and_repeated_labels() {
    let file = r#"Creator "x" graph [ node [ id 1 label "None" ] node [ id 2 label "None" ]
        edge [ source 1 target 2 dist 9 ] edge [ source 1 target 2 dist 4.0E0 ] ]"#;
    assert_warns(&assert_reads(file, "None-None:4"), "parallel_links", "1 pair");
}

#[test]
fn gml_labels_are_decoded() {
    let file = "# saved\ngraph\n[\nedge[source 1 target 2]\nnode[id 1 label \"北京 &#19978;&#x6d77;\"]\n\
                node [ id 2 label \"AT&T &amp; K&ouml;ln [x]\" graphics [ Line [ id 5 ] ] ]\n]";
    assert_reads(file, "北京 上海-AT&T & Köln [x]");
}

#[test]
fn gml_has_places_and_drawings() {
    let placed = read("graph [ node [ id 0 Longitude 4.8 Latitude 45.7 ] ]");
    assert_eq!(
        (first_position(&placed), placed.network.is_geographic()),
        (Some((4.8, 45.7)), true)
    );
    let drawn = assert_reads(
        "graph [ node [ id 0 graphics [ x 3 y 4 ] LabelGraphics [ text \"A\" ] ] ]",
        "A",
    );
    assert_eq!((first_position(&drawn), drawn.network.is_geographic()), (Some((3.0, -4.0)), false));
}

#[test]
fn gml_faults_name_their_lines() {
    assert_refused("graph [\nnode [ id 1 ]\nedge [ source 1 target 9 ] ]", &["line 3", "\"9\""]);
    assert_refused("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", &["line 3", "two sites"]);
    assert_refused("graph [\nnode [ id 1 ]\nedge [ source 1 ] ]", &["line 3", "`target`"]);
    assert_refused("graph [\nnode [ id 1 ]\n", &["cut off"]);
}

const GRAPHML: &str = r#"<graphml>
    <key id="k" for="edge" attr.name="label"/><key id="n" for="node" attr.name="label"/>
    <key id="k2" for="edge" attr.name="length"><default>7</default></key>
    <graph><edge source="a" target="b"><data key="k">x</data><data key="k2"> 2.5 </data></edge>
    <node id="a"><data key="n">A &amp; <![CDATA[<B>]]></data></node><node id="b"/><node id="c"/>
    <edge source="b" target="c"/></graph></graphml>"#;

#[test]
fn graphml_is_read_with_any_namespace() {
    let namespace = r#"="http://graphml.graphdrawing.org/xmlns">"#;
    let plain = GRAPHML.replacen('>', &format!(" xmlns{namespace}"), 1);
    let mut prefixed =
        GRAPHML.replacen('>', &format!(" xmlns:g{namespace}"), 1).replace("</", "</g:");
    for name in ["graph", "key", "default", "node", "edge", "data"] {
        prefixed = prefixed.replace(&format!("<{name}"), &format!("<g:{name}"));
    }
    for file in [GRAPHML, &plain, &prefixed] {
        assert_reads(file, "A & <B>-b:2.5 b-c:7");
    }
}

#[test]
fn graphml_groups_are_frames_unless_they_are_linked() {
    let file = r#"<graphml><graph><node id="g"><graph>
        <node id="g::a"><data key="d"><y:ShapeNode><y:NodeLabel>Lyon<y:LabelModel/></y:NodeLabel>
        </y:ShapeNode></data></node><node id="g::b"/><edge source="g::a" target="g::b"/>
        </graph></node><node id="z"/><edge source="z" target="g::b"/></graph></graphml>"#;
    assert_warns(&assert_reads(file, "Lyon-g::b g::b-z"), "sites_dropped", "\"g\"");
    assert_reads(file.replace(r#""z" target="g::b""#, r#""z" target="g""#), "g-z Lyon-g::b");
}

#[test]
fn graphml_faults_name_their_lines() {
    assert_refused(GRAPHML.replace(r#"target="c""#, r#"target="d""#), &["line 6", "\"b\" – \"d\""]);
    assert_refused(GRAPHML.replace(r#"<node id="c"/>"#, "<node/>"), &["line 5", "`id`"]);
    assert_refused(GRAPHML.replace("</graph></graphml>", ""), &["cut off"]);
    assert_refused(GRAPHML.replace("</graph>", "</graph><graph/>"), &["second `graph`"]);
    assert_refused(GRAPHML.replace("</graph>", "<hyperedge/></graph>"), &["hyperedge"]);
}

#[test]
fn dot_has_chains_subgraphs_and_attributes() {
    assert_reads("graph{a--b--c;d}", "a-b b-c d");
    assert_reads(
        "/* x */ Strict DiGraph \"g\" { // y\n# z\n a:p:n -> b [length=2] b -> a }",
        "a-b:2",
    );
    assert_reads("graph { rankdir=LR; node [shape=box]; {a b} -- {c; d} }", "a-c a-d b-c b-d");
    assert_reads("graph { a, b -- subgraph s { c -- d } }", "a-c a-d b-c b-d c-d");
    assert_reads("graph { subgraph s { a } x -- subgraph s { b } }", "a-x b-x");
    assert_reads("graph { { edge [length=3] a -- b } b -- c [len=9] }", "a-b:3 b-c");
    assert_reads("graph { -1 -- .5; site-1 -- \"node\" }", "-1-.5 node-site-1");
}

#[test]
fn dot_strings_are_decoded() {
    assert_reads("graph { \"a\\\"\" + \"b\" -- \"c\\\nd\" }", "a\"b-cd");
    assert_reads(r#"graph { a [label=<<b>X</b> &amp; Y>] b [label="\N"] a -- b }"#, "X & Y-b");
    assert_eq!(first_position(&read(r#"graph { a [pos="3,4!"] }"#)), Some((3.0, 4.0)));
}

#[test]
fn dot_faults_name_their_lines() {
    assert_refused("graph {\na -- b\nc -- ;\n}", &["line 3", "\";\""]);
    assert_refused("graph {\na -- b\n", &["cut off"]);
    assert_refused("graph { a }\ngraph { b }", &["line 2", "one graph"]);
}

#[test]
fn a_graphml_default_may_follow_a_description() {
    let file = r#"<graphml><key id="k" for="edge" attr.name="length"><desc>km</desc><default>60</default></key>
        <graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>"#;
    assert_reads(file, "a-b:60");
}

#[test]
fn gexf_attributes_go_by_their_titles() {
    let file = r#"<gexf xmlns:viz="v"><graph>
        <attributes class="node"><attribute id="0" title="latitude"/><attribute id="1" title="longitude"/></attributes>
        <attributes class="edge"><attribute id="0" title="distance"><default>7</default></attribute></attributes>
        <nodes count="3">
          <node id="a" label="Ayr"><attvalues><attvalue for="0" value="55"/><attvalue for="1" value="-4"/></attvalues></node>
          <node id="b"><viz:position x="1" y="2"/><nodes><node id="c"/></nodes></node></nodes>
        <edges><edge source="a" target="b" weight="2"><attvalues><attvalue for="0" value="90"/></attvalues></edge>
               <edge source="b" target="c" weight="3"/></edges></graph></gexf>"#;
    let parsed = assert_reads(file, "Ayr-b:90 b-c:7");
    assert_eq!(first_position(&parsed), Some((-4.0, 55.0)));
    assert_warns(&parsed, "count_mismatch", "3 nodes");
    assert_reads_with(file, &["length=weight"], "Ayr-b:2 b-c:3");
    assert_refused(file.replace("target=\"c\"", "target=\"d\""), &["line 8", "\"d\""]);
}

#[test]
fn any_xml_with_one_list_of_links_is_read() {
    let links = "<links><link><from>a</from><to>b</to><length>4</length></link></links>";
    assert_reads(
        format!(r#"<sim><node name="a"/><node name="b"/><node name="c"/>{links}</sim>"#),
        "a-b:4 c",
    );
    let two = format!("<sim><ip>{links}</ip><wdm>{}</wdm></sim>", links.replace(">b<", ">c<"));
    assert_refused(&two, &["\"1: ip/links/link\", \"2: wdm/links/link\""]);
    assert_reads_with(&two, &["layer=2: wdm/links/link"], "a-c:4");
    assert_refused(r#"<sim><link p="a" q="b"/></sim>"#, &["\"p\", \"q\"", "`source_column`"]);
}

#[test]
fn tgf_and_pajek_list_their_sites_first() {
    assert_reads("1 New York\n2 Boston\n3\n#\n1 2 rail\n", "New York-Boston 3");
    let pajek =
        "*Network x\n*Vertices 4\n1 \"New York\" 0.1 0.2\n*Arcs\n1 2 5\n*Edgeslist\n2 3 4\n";
    assert_warns(&assert_reads(pajek, "New York-2 2-3 2-4"), "lengths_unused", "weight");
    assert_reads("*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n", "1-2 2-3");
}

#[test]
fn an_xml_field_may_lie_deeper() {
    for link in [
        r#"<fiberLink><source node="a" port="1"/><target node="b"/><length unit="m">800</length></fiberLink>"#,
        r#"<cable unit="m"><src><node>a</node></src><dst><node>b</node></dst><att name="length" value="800"/></cable>"#,
    ] {
        let others = r#"<link from="b" to="c" length="2 km"/>"#;
        let demands = r#"<demands><connection from="a" to="c"/></demands>"#;
        let parsed = assert_reads(format!("<net>{link}{demands}</net>"), "a-b:800");
        assert_eq!(parsed.summary.length_unit, Some(mbv_solver::formats::LengthUnit::M));
        assert_refused(format!("<net>{link}{others}</net>"), &["`layer`"]);
    }
}
