//! Tables of multicast groups.

use mbv_solver::formats::{self, LengthUnit, Limits, ReadError, ReadErrorKind, ScenarioTable};
use mbv_solver::solve::Scenario;

use crate::support::*;

fn try_table(file: impl AsRef<[u8]>) -> Result<ScenarioTable, ReadError> {
    let sites = r#"[["a", "b"], ["c", "d"], ["El Paso", "Washington, DC"], [1, 2]]"#;
    let (network, unit) = (read(sites).network, Some(LengthUnit::M));
    formats::read_scenarios(file.as_ref(), &network, unit, &Limits::default(), &|_| true)
}

/// Each group as `name:source>destinations/reach/hops`.
#[track_caller]
fn assert_groups(file: impl AsRef<[u8]>, expected: &str) -> ScenarioTable {
    let table = try_table(file).unwrap();
    let sketch = |group: &Scenario| {
        let sites: Vec<_> = group.destinations.iter().flatten().map(|id| id.to_string()).collect();
        let limits = [group.max_reach, group.max_hops.map(f64::from)].into_iter().flatten();
        let limits: String = limits.map(|limit| format!("/{limit}")).collect();
        let source = group.source.as_ref().map(|id| id.to_string()).unwrap_or_default();
        format!("{}:{source}>{}{limits}", group.name.as_deref().unwrap_or(""), sites.join("+"))
    };
    assert_eq!(table.scenarios.iter().map(sketch).collect::<Vec<_>>().join(" "), expected);
    table
}

#[test]
fn every_layout_gives_the_same_groups() {
    for file in [
        "name,source,destinations\ntv,a,b;c\nradio,b,d\n",
        "name,source,destinations\r\ntv,a,\"b, c\"\r\nradio,b,d",
        "Group; Source; Destinations\ntv; a; b, c\nradio; b; d\n",
        "group, source, destinations\ntv, a, b; c\nradio, b, d\n",
        "\u{feff}Destination site(s)\tGroup name\tSource node\nb c\ttv\ta\nd\tradio\tb\n",
        "name,source,destinations\ntv,a,b,c\nradio,b,d\n",
        "name,src,dest 1,dest 2\ntv,a,b,c\nradio,b,d,\n",
        "group,source,destination\ntv,a,b\nradio,b,d\ntv,a,c\n",
        "group,source,destination\ntv,a,b\n,,c\n\nradio,b,\n,,d\n",
        "Multicast groups\n\n# name,source,receivers\ntv,a,\"['b', 'c']\"\nradio,b,d\n",
        "# source,destinations,name\n,Channel name,source,to\n0,tv,a,b;c\n1,radio,b,d\n",
        "sep=;\nscenario;from;to\ntv;a;b|c\nradio;b;d\n",
    ] {
        assert_eq!(assert_groups(file, "tv:a>b+c radio:b>d").warnings, [], "{file}");
    }
    assert_groups(gzip(b"name,source,destinations\ntv,a,b;c\n"), "tv:a>b+c");
}

#[test]
fn a_sites_name_is_never_split() {
    let file =
        "source,destinations\na,\"Washington, DC\"\na,\"El Paso; Washington, DC\"\n1,El Paso\n";
    assert_groups(file, ":a>Washington, DC :a>El Paso+Washington, DC :1>El Paso");
}

#[test]
fn limits_are_read_and_other_columns_are_named() {
    let file = "name;source;destinations;Max reach (km);max_hops;owner\ntv;a;b;812,5;4;me\n\
                all;a;;900 km\n#old;a;b\nTotal;;2\n";
    let warnings = assert_groups(file, "tv:a>b/812500/4 all:a>/900000").warnings;
    assert!(warnings[0].detail.contains("\"owner\"") && warnings[1].detail.contains("2 rows"));
}

#[test]
fn a_reach_is_in_the_networks_unit_unless_it_says_km() {
    assert_groups("source,reach\na,1.25\nb,1.25km\n", ":a>/1.25 :b>/1250");
}

#[test]
fn traffic_and_counts_are_neither_names_nor_sites() {
    for other in ["demand", "service", "# receivers", "max receivers"] {
        let file = format!("name,source,destinations,{other}\ntv,a,b,2\nradio,a,c,2\n");
        assert!(assert_groups(file, "tv:a>b radio:a>c").warnings[0].detail.contains(other));
    }
    assert_groups("source,destination,demand\na,b,2\na,c,2\n", ":a>b :a>c");
}

#[test]
fn a_workbook_may_hold_the_links_too() {
    let (links, groups) = ("source,target\na,b", "name,source,dest 1,dest 2\ntv,1,2,c");
    assert_groups(workbook(&[("Links", links), ("TV", groups)]), "tv:1>2+c");
    assert_groups(workbook(&[("Old", groups), ("Scenarios", links)]), ":a>b");
    let (fibres, nameless) = ("id,source,target\n1,a,b", "source,destinations\na,c");
    assert_groups(workbook(&[("Links", fibres), ("TV", nameless)]), ":a>c");
    let error = try_table(workbook(&[("One", fibres), ("Two", nameless)])).unwrap_err();
    assert!(error.detail.contains("\"One\", \"Two\""), "{error}");
}

#[test]
fn a_doubtful_table_is_refused_with_its_line() {
    for (file, words) in [
        ("tv,a,b\n", "needs headings"),
        ("%PDF-1.7", "a PDF document, not a CSV file"),
        (r#"[{"name": "tv"}]"#, "this is JSON"),
        ("name,source,destinations\n", "no group"),
        ("name,source,destinations\ntv,a,b;c\ntv,a,d\n", "line 3: two scenarios are named \"tv\""),
        ("name,source,destinations\ntv,a,b\ntv,c,d\n", "line 3: two scenarios are named \"tv\""),
        ("name,source,destinations\ntv,a,b\n,c,d\n", "line 3: a group has no name"),
        ("name,source,destinations,reach\ntv,a,b,1,2\n", "line 2: \"2\" stands under no heading"),
        ("name;source;destinations;reach\ntv;a;b;1.200\n", "line 2: the reach \"1.200\""),
        ("name,source,destinations,reach\ntv,a,b,far\n", "line 2: the reach \"far\""),
        (
            "name,source,destinations,reach (miles)\ntv,a,b,5\n",
            "line 1: the column \"reach (miles)\"",
        ),
        ("name,source,all destinations\ntv,a,b\n", "the column \"all destinations\""),
        ("name,source,to\ntv,a,b\nUpdated 3 May,,\n", "line 3: \"Updated 3 May\" has no source"),
        ("name,source,to\ntv,a,b\n#old,a,c\n,,d\n", "line 4: a group has no name"),
        ("name,source,to\ntv,a,b;c\n,a,d;1\n", "line 3: a group has no name"),
        ("name,source,to\ntv,,b\n,a,d\n", "line 3: a group has no name"),
        ("name,source,,to\ntv,a,b,c\n", "\"b\" stands under no heading"),
        ("name,source,to,max distance\ntv,a,b,5\n", "the column \"max distance\""),
        ("name,source,subscribers\ntv,a,b\n", "the column \"subscribers\""),
        ("name,group,source,to\ntv,x,a,b\n", "mean the same"),
        ("name,source,origin,to\ntv,a,b,c\n", "mean the same"),
    ] {
        let error = try_table(file).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    let error = try_table("source,destinations\n".to_owned() + &"a,b\n".repeat(1001)).unwrap_err();
    assert_eq!((error.kind, error.line), (ReadErrorKind::TooLarge, Some(1002)));
}
