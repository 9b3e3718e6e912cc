//! Seeded property tests: what is written reads back, and no damage to a file causes a panic.

use mbv_solver::formats::{Format, Parsed};
use mbv_solver::output::{Output, graph_json};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::documented::examples;
use crate::support::*;

/// Two vertices from 1 to 9, and a length.
type Link = (u8, u8, u16);

fn links() -> impl Strategy<Value = Vec<Link>> {
    // The path makes every vertex part of a link, which is all that a plain list can say.
    let with_path =
        |more: Vec<Link>| (1..9).map(|u| (u, u + 1, 50)).chain(more).collect::<Vec<_>>();
    prop::collection::vec((1..=9_u8, 1..=9_u8, 1..999_u16), 0..20)
        .prop_map(with_path)
        .prop_shuffle()
}

fn write(format: Format, links: &[Link]) -> String {
    let each = |form: &str| -> String {
        let fill = |&(u, v, w): &Link| {
            form.replace("$u", &u.to_string())
                .replace("$v", &v.to_string())
                .replace("$w", &w.to_string())
        };
        links.iter().map(fill).collect()
    };
    let nodes = |form: &str| -> String {
        ('1'..='9').map(|id| form.replace('$', &id.to_string())).collect()
    };
    let count = links.len();
    match format {
        Format::Json => json!(links).to_string(),
        Format::Dimacs => format!("p sp 9 {count}\n{}", each("a $u $v $w\n")),
        Format::Counted => format!("9 {count}\n{}", each("$u $v $w\n")),
        Format::EdgeList => each("$u $v $w\n"),
        Format::Steinlib => format!("SECTION Graph\nNodes 9\n{}END", each("E $u $v $w\n")),
        Format::Dot => format!("graph {{ {} }}", each("$u -- $v [length=$w] ")),
        Format::Gml => format!(
            "graph [ {}{} ]",
            nodes("node [ id $ ] "),
            each("edge [ source $u target $v dist $w ] ")
        ),
        Format::Graphml => {
            let edges =
                each(r#"<edge source="$u" target="$v"><data key="length">$w</data></edge>"#);
            format!("<graphml><graph>{edges}{}</graph></graphml>", nodes(r#"<node id="$"/>"#))
        }
        _ => {
            let edges = each(r#"<link originNodeId="$u" destinationNodeId="$v" lengthInKm="$w"/>"#);
            format!("<network>{}<layer>{edges}</layer></network>", nodes(r#"<node id="$"/>"#))
        }
    }
}

/// A tree whose ids and labels hold whatever could break out of a string.
fn awkward_tree(text: &'static str) -> impl Strategy<Value = Parsed> {
    let site = (text, text, -90.0..90.0, 1.0..180.0, 0.5..9e3, any::<Index>());
    prop::collection::vec(site, 2..7).prop_map(|sites| {
        let id = |at: usize| format!("{}{at}{}", sites[at].0, sites[at].1);
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for (at, (_, label, lat, lon, length, parent)) in sites.iter().enumerate() {
            nodes
                .push(json!({"id": id(at), "label": format!("x{label}x"), "lat": lat, "lon": lon}));
            edges.extend((at > 0).then(|| json!([id(parent.index(at)), id(at), length])));
        }
        read(json!({"nodes": nodes, "edges": edges}).to_string())
    })
}

const AWKWARD: &str = r#"(["\\\n\r\t,;#=&<>{}' é北nN-]|<script>|&amp;){1,4}"#;

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2011),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn every_format_and_order_gives_one_network(mut links in links()) {
        use Format::*;
        let files = [Json, Dimacs, Counted, EdgeList, Steinlib, Dot, Gml, Graphml, Net2plan].map(|format| (format, write(format, &links)));
        links.sort_unstable();
        for (format, file) in files {
            // Net2Plan lists directions, where the others list parallel links.
            let expected = read(write(if format == Net2plan { format } else { Json }, &links)).network;
            let parsed = read(file);
            prop_assert_eq!((parsed.summary.format, &parsed.network), (format, &expected));
        }
    }

    #[test]
    fn json_and_dot_read_back(tree in awkward_tree(AWKWARD)) {
        let graph = serde_json::to_string(&graph_json(&tree.network)).unwrap();
        prop_assert_eq!(&read(graph).network, &tree.network);
        prop_assert_eq!(&read(rendered(&tree, Output::Dot)).network, &tree.network);
        let map: Value = serde_json::from_str(&rendered(&tree, Output::Geojson)).unwrap();
        let first = tree.network.graph().vertices().next().unwrap();
        prop_assert_eq!(&map["features"][0]["properties"]["name"], &json!(tree.network.name(first)));
    }

    #[test]
    fn csv_reads_back(tree in awkward_tree("[#%/\"a][\"\\\\\n,;|<é ]{0,3}[a\"]")) {
        prop_assert_eq!(sketch(&read(rendered(&tree, Output::Csv)).network), sketch(&tree.network));
    }

    #[test]
    fn damage_gives_an_error_or_a_network_that_reads_back(
        (_, file) in select(examples().collect::<Vec<_>>()),
        edits in prop::collection::vec((any::<Index>(), 0..9_usize, "[ -~\né]{0,2}"), 1..4),
    ) {
        let mut file = file.as_bytes().to_vec();
        for (place, size, text) in edits {
            let start = place.index(file.len() + 1);
            file.splice(start..file.len().min(start + size), text.bytes());
        }
        if let Ok(parsed) = try_read(&file, &[]) {
            let graph = serde_json::to_string(&graph_json(&parsed.network)).unwrap();
            prop_assert_eq!(read(graph).network, parsed.network);
        }
    }
}
