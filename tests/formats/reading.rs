//! What `inspect` says was understood.

use serde_json::json;

use crate::support::*;

#[test]
fn a_table_shows_its_first_links_and_its_columns() {
    let rows: String = (1..9).map(|n| format!("C{n},{},{n},{n}0,Acme\n", n + 1)).collect();
    let parsed = read(format!("Cable,From,To,Length (mi),Owner\n{rows}"));
    let mut reading = json!(parsed.reading);
    let links = reading["first_links"].take();
    assert_eq!(
        (links.as_array().unwrap().len(), &links[0]),
        (5, &json!({"id": "C1", "source": 2, "target": 1, "length": 10.0}))
    );
    let expected = json!({"first_links": null, "source_column": "From", "target_column": "To",
                          "length_column": "Length (mi)", "id_column": "Cable", "passed_over": ["Owner"]});
    assert_eq!((reading, json!(parsed.summary.length_unit)), (expected, json!("mi")));
}

#[test]
fn json_shows_its_keys_and_labels() {
    let file = r#"{"nodes": [{"id": 1, "name": "Ayr"}, {"id": 2}], "links": [{"src": 1, "dst": 2, "slots": 320}]}"#;
    let expected = json!({"first_links": [{"id": 1, "source": 1, "target": 2, "source_label": "Ayr"}],
                          "source_column": "src", "target_column": "dst", "passed_over": ["slots"]});
    assert_eq!(json!(read(file).reading), expected);
}

#[test]
fn the_layers_and_columns_that_could_be_chosen_are_listed() {
    let offered = |file: &[u8]| json!(try_read(file, &[]).unwrap_err().choices);
    let book = workbook(&[("East", "from,to\na,b"), ("West", "from,to\nc,d")]);
    assert_eq!(offered(&book), json!({"layers": ["East", "West"], "columns": []}));
    assert_eq!(read_with(&book, &["layer=West"]).reading.layers, ["East", "West"]);

    let two_pairs = b"from,to,Node A,Node Z\na,b,c,d\n";
    assert_eq!(offered(two_pairs)["columns"], json!(["from", "to", "Node A", "Node Z"]));
    assert_eq!(offered(br#"{"edges": [{"p": 1, "q": 2}]}"#)["columns"], json!(["p", "q"]));
    assert_eq!(offered(br#"<net><link p="1" q="2"/></net>"#)["columns"], json!(["p", "q"]));
    assert_eq!(offered(b"p edge 3 2\ne 2\n"), json!(null));
}
