//! Why there is no tree, as data and in words.

use mbv_solver::formats::{self, Limits, ReadOptions};
use mbv_solver::graph::Network;
use mbv_solver::options::Options;
use mbv_solver::solve::{self, Monitor, Refusal, Settings, Solution};
use serde_json::{Value, json};

use crate::support::graphs;

/// Paris and Lyon each have two spurs, and form a ring with Bern.
const FRANCE: &str = "from,to,km\nParis,Lyon,400\nLyon,Bern,250\nBern,Paris,450\n\
                      Paris,London,350\nParis,Brest,500\nLyon,Nice,300\nLyon,Turin,240\n";

fn read(file: &str) -> Network {
    formats::read(file.as_bytes(), &ReadOptions::default(), &Limits::default()).unwrap().network
}

fn attempt(network: &Network, options: Value) -> Result<Solution, Refusal> {
    let settings = Options::try_from(options).unwrap().settings(Settings::default());
    solve::solve_with_reason(network, &settings, &Monitor::default())
}

/// Returns the sentence, and the reason's fields that are not null, empty or 0.
fn refused(network: &Network, options: Value) -> (String, Value) {
    let refusal = attempt(network, options).unwrap_err();
    let mut reason = json!(refusal.reason);
    let is_set = |value: &Value| ![json!(null), json!([]), json!(0)].contains(value);
    reason.as_object_mut().unwrap().retain(|_, value| is_set(value));
    (refusal.to_string(), reason)
}

fn in_france(options: Value) -> (String, Value) {
    refused(&read(FRANCE), options)
}

#[test]
fn every_site_out_of_reach_is_named_with_the_reach_that_would_do() {
    let (sentence, reason) = in_france(json!({"source": "Paris", "max_reach": 450}));
    assert_eq!(
        sentence,
        "Nice is 700 km from Paris by its shortest path, above `max_reach` 450. So are Turin \
         (640 km) and Brest (500 km)"
    );
    let expected = json!({
        "kind": "too_far", "sites": ["Nice", "Turin", "Brest"], "path": ["Paris", "Lyon", "Nice"],
        "option": "max_reach", "needed": 700.0, "limit": 450.0, "unit": "km",
    });
    assert_eq!(reason, expected);
    assert!(
        attempt(&read(FRANCE), json!({"source": "Paris", "max_reach": reason["needed"]})).is_ok()
    );

    let (_, reason) = in_france(json!({"source": "London", "max_hops": 2}));
    assert_eq!(
        json!([reason["option"], reason["needed"], reason["unit"]]),
        json!(["max_hops", 3.0, "hops"])
    );
    assert_eq!(reason["sites"].as_array().unwrap().len(), 2);
}

#[test]
fn every_site_that_needs_too_many_links_is_named() {
    for light_tree in [Value::Null, json!(9)] {
        let (sentence, reason) =
            in_france(json!({"forbidden": ["Paris", "Lyon", "Bern"], "max_degree": light_tree}));
        assert_eq!(
            reason,
            json!({"kind": "must_branch", "option": "forbidden", "sites": ["Lyon", "Paris"]})
        );
        assert!(
            sentence.starts_with("Lyon separates three parts") && sentence.ends_with("for Paris"),
            "{sentence}"
        );
    }
    let expected = json!({
        "kind": "too_many_links", "sites": ["Lyon", "Paris"], "option": "max_degree", "needed": 3.0, "limit": 2.0, "unit": "links",
    });
    assert_eq!(in_france(json!({"max_degree": 2})).1, expected);

    let two_stars = graphs::network(8, vec![[0, 1], [0, 2], [0, 3], [4, 5], [4, 6], [4, 7]]);
    assert_eq!(
        refused(&two_stars, json!({"forest": true, "max_degree": 2})).1["sites"],
        json!([0, 4])
    );
}

#[test]
fn the_scenario_and_the_cut_are_data_too() {
    let scenarios = json!([{"destinations": ["Bern", "Nice"]}, {"name": "south", "destinations": ["Lyon", "Nice", "Bern"]}]);
    let options = json!({"source": "Paris", "scenarios": scenarios, "survive_cuts": true, "forbidden": ["Lyon"], "required_edges": [["Paris", "Lyon"]]});
    let (sentence, reason) = in_france(options);
    assert!(
        sentence.starts_with("scenario \"scenario 1\", with Bern – Paris cut: Lyon"),
        "{sentence}"
    );
    let failure = json!({"kind": "link", "name": "Bern – Paris", "links": [3], "sites": []});
    assert_eq!(
        [&reason["scenario"], &reason["failure"], &reason["sites"]],
        [&json!("scenario 1"), &failure, &json!(["Lyon"])]
    );
}

#[test]
fn a_proof_by_search_lists_the_rules_in_force() {
    let two_hubs = graphs::network(6, (2..6).flat_map(|leaf| [[0, leaf], [1, leaf]]).collect());
    let (_, reason) = refused(&two_hubs, json!({"forbidden": [0, 1]}));
    assert_eq!(reason, json!({"kind": "no_tree", "option": "forbidden", "sites": [0, 1]}));
    let (_, reason) = refused(&two_hubs, json!({"max_degree": 2}));
    assert_eq!(
        reason,
        json!({"kind": "no_tree", "option": "max_degree", "limit": 2.0, "unit": "links"})
    );
}

#[test]
fn the_sites_that_are_cut_off_are_named() {
    let islands = read(&format!("{FRANCE}Malta,Gozo,20\n"));
    assert_eq!(
        refused(&islands, json!({})).1,
        json!({"kind": "cut_off", "sites": ["Gozo", "Malta"]})
    );
    let (sentence, reason) = refused(&islands, json!({"destinations": ["Gozo", "Lyon", "Nice"]}));
    assert!(sentence.starts_with("Gozo is not connected to Lyon"), "{sentence}");
    assert_eq!(reason["sites"], json!(["Gozo"]));

    let excluded = json!([["Lyon", "Nice"], ["Lyon", "Paris"], ["Brest", "Paris"]]);
    let expected = json!({
        "kind": "cut_off", "option": "excluded_edges", "sites": ["Brest", "Nice"], "links": [["Brest", "Paris"], ["Lyon", "Nice"]],
    });
    assert_eq!(in_france(json!({"excluded_edges": excluded})).1, expected);
}

#[test]
fn a_mistyped_site_gets_a_suggestion_only_if_one_is_close() {
    let (sentence, reason) = in_france(json!({"source": "Londn"}));
    assert!(sentence.ends_with("any site; did you mean \"London\"?"), "{sentence}");
    assert_eq!(
        reason,
        json!({"kind": "unknown_site", "option": "source", "sites": ["Londn"], "suggestion": "London"})
    );
    let (sentence, reason) = in_france(json!({"destinations": ["Oslo", "Lyon", "Rome", "Oslo"]}));
    assert_eq!(
        sentence,
        "`destinations` names \"Oslo\" and \"Rome\", which are not the id or label of any site"
    );
    assert_eq!(
        reason,
        json!({"kind": "unknown_site", "option": "destinations", "sites": ["Oslo", "Rome"]})
    );
}

#[test]
fn each_mistake_in_the_options_has_a_kind_and_an_option() {
    let far_link = json!({"source": "Paris", "destinations": ["Lyon"], "max_reach": 400, "required_edges": [["Lyon", "Bern"]]});
    for (options, kind, option) in [
        (json!({"max_reach": 5}), "missing_option", "source"),
        (json!({"destinations": []}), "invalid_value", "destinations"),
        (json!({"installed": ["Lyon"], "forbidden": ["Lyon"]}), "conflict", "forbidden"),
        (json!({"algorithm": "ews", "degree_limit": 3}), "conflict", "degree_limit"),
        (json!({"survive_cuts": true, "minimize_length": true}), "conflict", "minimize_length"),
        (json!({"required_edges": [["Nice", "Brest"]]}), "unknown_link", "required_edges"),
        (json!({"scenarios": vec![json!({}); 1001]}), "too_large", "scenarios"),
        (far_link, "unusable_link", "required_edges"),
    ] {
        let (sentence, reason) = in_france(options);
        assert_eq!([&reason["kind"], &reason["option"]], [kind, option], "{sentence}");
    }
}

#[test]
fn a_long_list_of_culprits_is_cut_short_and_says_so() {
    let path = graphs::network(2000, (1..2000).map(|site| [site - 1, site]).collect());
    let (sentence, reason) = refused(&path, json!({"source": 0, "max_hops": 1}));
    assert_eq!(
        (reason["sites"].as_array().unwrap().len(), &reason["unlisted"]),
        (100, &json!(1898))
    );
    assert!(sentence.ends_with("and 1987 more") && reason["path"].is_null(), "{sentence}");
}
