//! A release and this build on one database.

use serde_json::{Value, json};

use crate::support::faults::{Deployment, assert_each_job_ends_with_one_valid_result};
use crate::support::graphs::{STAR, assert_spans, lopsided};
use crate::support::{Client, Postgres, Server};
use crate::{LATEST, RELEASES, binary_of, essence, here};

const KEYS: &str = "--api-keys planner:secret --shutdown-grace 0";
const VIEWS: [&str; 6] =
    ["", "/graph", "/result", "/result?output=csv", "/result?output=geojson", "/result.dot"];

fn file(name: &str) -> Vec<u8> {
    std::fs::read(here("files").join(name)).unwrap()
}

/// Times and ids too are stored, so nothing in a JSON answer may change.
fn look_at(client: &Client, jobs: &[String]) -> Value {
    let paths = jobs.iter().flat_map(|job| VIEWS.map(|view| format!("{job}{view}")));
    let look = |path: String| {
        let answer = client.get(&path);
        let json = serde_json::from_slice(&answer.body).ok().filter(|_| answer.status == 200);
        (path, json!([answer.status, json.unwrap_or_else(|| essence::of_text(&answer.text()))]))
    };
    paths.map(look).collect()
}

/// The options and the file of jobs that only the second release and later ones can store.
const SINCE_FORMAT_2: [(&str, &str); 7] = [
    ("source=Ash&destinations=oak,yew&max_reach=400&minimize_reach=true", "rings.json"),
    ("source=A&tradeoff=true&minimize_length=true", "fan.csv"),
    ("source=Ash&survive_cuts=true", "rings.json"),
    ("source=Ash&max_reach=100", "rings.json"),
    ("source=1", "placed.json"),
    ("", "scenarios.json"),
    ("snap=200", "lines.geojson"),
];

#[test]
fn jobs_stored_in_format_1_open_whole() {
    assert_stored_jobs_open_whole(RELEASES[0], &[]);
}

#[test]
fn jobs_stored_in_format_2_open_whole() {
    assert_stored_jobs_open_whole(RELEASES[1], &SINCE_FORMAT_2);
}

fn assert_stored_jobs_open_whole(release: &str, further_jobs: &[(&str, &str)]) {
    let (database, released) = (Postgres::start(), binary_of(release));
    let mut old = Server::of(&released, Some(&database), KEYS);
    let planner = old.with("X-API-Key", "secret");
    let retry = |client: &Client| client.with("Idempotency-Key", "once").submit("seed=9", STAR);
    let priced = "name=core&minimize_length=true&installed=Elm&costs=%7B%22Birch%22:4%7D";
    let ended = [
        retry(&planner),
        planner.submit(priced, file("rings.json")),
        planner.submit("forest=true&source_column=a&target_column=b", file("two-parts.csv")),
        planner.submit("forbidden=1,2,3,4", file("rings.json")),
        planner.start_endless_job(),
    ];
    planner.cancel(&ended[4]);
    let statuses = ended.each_ref().map(|job| planner.ended(job)["status"].clone());
    assert_eq!(statuses, ["succeeded", "succeeded", "succeeded", "failed", "cancelled"]);
    let further = further_jobs.iter().map(|(options, name)| planner.submit(options, file(name)));
    let ended: Vec<String> = ended.into_iter().chain(further).collect();
    ended.iter().for_each(|job| _ = planner.ended(job));
    let then = look_at(&planner, &ended);
    let handed_back = planner.start_endless_job();
    old.signal("TERM");
    assert!(old.exit_status().success());
    let front = Server::of(&released, Some(&database), &format!("{KEYS} --workers 0"));
    let waiting = front.with("X-API-Key", "secret").submit("installed=b", STAR);
    drop(front);

    let new = Server::on(&database, KEYS);
    let planner = new.with("X-API-Key", "secret");
    let losses = essence::losses(&then, Some(&look_at(&planner, &ended)), "");
    assert!(losses.is_empty(), "{}", losses.join("\n"));
    assert_eq!(retry(&planner), ended[0]);
    assert_eq!(planner.get("/v1/jobs").ok()["jobs"].as_array().unwrap().len(), ended.len() + 2);
    planner.until(&handed_back, |job| job["status"] == "running");
    planner.cancel(&handed_back);
    assert_spans(&lopsided(0), &planner.result(&handed_back));
    assert_eq!(planner.result(&waiting)["cost"], 0);
}

#[test]
fn a_job_keeps_its_format_so_each_release_can_show_the_jobs_that_it_took_in() {
    for release in RELEASES {
        let database = Postgres::start();
        let new = Server::on(&database, "--workers 0");
        let newer = new.submit("installed=b", STAR);
        let old = Server::of(&binary_of(release), Some(&database), "--workers 1 --lease 1h");
        let own = old.submit("installed=b", STAR);
        assert_eq!([&old.result(&own)["cost"], &new.result(&own)["cost"]], [0, 0]);
        assert_eq!(
            (new.get(&newer).ok()["status"].as_str(), old.get(&newer).status),
            (Some("queued"), 503)
        );
        drop(old);

        // The first release has read and hidden the newer job's message, which must not hold it up.
        let _worker = Server::on(&database, "");
        assert_eq!(new.result(&newer)["cost"], 0);
        let front = Server::of(&binary_of(release), Some(&database), "--workers 0");
        let [solved, failed] =
            ["installed=b", "forbidden=b"].map(|options| front.submit(options, STAR));
        assert_eq!(front.result(&solved)["cost"], 0);
        assert_eq!(front.ended(&failed)["error"]["code"], "infeasible");
        if release == LATEST {
            let plan =
                front.result(&front.submit("survive_cuts=true&source=Ash", file("rings.json")));
            assert_eq!(plan["unprotected"].as_array().unwrap().len(), 4);
        }
    }
}

#[test]
fn no_fault_loses_a_job_while_the_latest_release_runs_beside_this_build() {
    assert_each_job_ends_with_one_valid_result(Deployment::beside(binary_of(LATEST)));
}
