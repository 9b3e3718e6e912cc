//! Tables of failures.

use mbv_solver::formats::{self, FailureTable, Limits, ReadError};
use serde_json::{Value, json};

use crate::support::*;

fn try_table(file: impl AsRef<[u8]>) -> Result<FailureTable, ReadError> {
    let network =
        read("id;from;to\nL1;Aix;Saint-Lô\nL-2;Aix;Washington, DC\nC7;Aix;Gap\nC7;Gap;Pau\n")
            .network;
    formats::read_failures(file.as_ref(), &network, &Limits::default(), &|_| true)
}

#[track_caller]
fn failures(file: impl AsRef<[u8]>) -> Value {
    json!(try_table(file).unwrap().failures)
}

#[test]
fn a_failure_is_one_row_with_lists_or_a_row_for_each_link_and_site() {
    let expected = json!([
        {"name": "flood", "links": ["L1", "L-2"], "sites": ["Washington, DC"]},
        {"name": "fire", "links": ["C7"], "sites": []},
    ]);
    let rows = "name,links,sites\nflood,L1; L-2,\"Washington, DC\"\nfire,C7,\n";
    assert_eq!(
        failures(workbook(&[
            ("Links", "from,to\na,b"),
            ("Failures", "name,link,link 2\nfire,C7,L1")
        ]))[0]["links"],
        json!(["C7", "L1"])
    );
    for file in [
        rows,
        "Storms of 2026\n\nEvent;Failed cable IDs;Lost sites\r\nflood;L1, L-2;Washington, DC\r\nfire;C7;-\r\n",
        "failure\tlink\tnode\nflood\tL1\t\n\tL-2\t\nfire\tC7\t\nflood\t\tWashington, DC\n",
    ] {
        assert_eq!(failures(file), expected, "{file}");
    }
}

#[test]
fn a_link_may_be_named_by_its_ends() {
    let pairs = json!([["Saint-Lô", "Aix"], ["Gap", "Pau"]]);
    for file in
        ["name,links\nx,Saint-Lô-Aix; Gap – Pau\n", "name,from,to\nx,Saint-Lô,Aix\nx,Gap,Pau\n"]
    {
        assert_eq!(failures(file)[0]["links"], pairs);
    }
    assert_eq!(failures("link,from,to\nL1,Aix,Saint-Lô\n")[0]["links"], json!(["L1"]));
    assert_eq!(failures("site 1,site 2\nAix,Gap\n")[0]["sites"], json!(["Aix", "Gap"]));
}

#[test]
fn a_doubtful_table_is_refused_with_its_line() {
    for (file, words, line) in [
        ("name,links\nflood,L1,L-2\n", "under no heading", Some(2)),
        ("name,links\n,L1\n", "no name", Some(2)),
        ("name,from,to\nx,Aix,\n", "only one end", Some(2)),
        ("name,links\n", "no failure", None),
        ("flood,L1\n", "`name`, `links` and `sites`", None),
    ] {
        let error = try_table(file).unwrap_err();
        assert!(error.detail.contains(words) && error.line == line, "{error:?}");
    }
    assert_eq!(
        try_table("name,links,cause\nx,L1,rain\n").unwrap().warnings[0].code,
        "columns_ignored"
    );
}
