//! Replays requests.txt, and holds the answers to those that each release's own binary gave.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::support::{MBV, Server, command_for};
use crate::{LATEST, RELEASES, binary_of, essence, here};

const HEADERS: [&str; 3] = ["location", "allow", "x-request-id"];

#[test]
fn requests_and_commands_get_the_answers_that_they_got() {
    let now = replay(MBV.as_ref(), LATEST);
    for release in RELEASES {
        let losses = essence::losses(&recording(release), Some(&now), release);
        assert!(losses.is_empty(), "{}", losses.join("\n"));
    }
}

#[test]
fn each_recording_is_its_releases_own() {
    for release in RELEASES {
        let answers = replay(&binary_of(release), release);
        if std::env::var_os("RECORD").is_some() {
            let pairs = answers.as_object().unwrap().iter();
            let lines: String = pairs.map(|pair| format!("{}\n", json!(pair))).collect();
            std::fs::write(recording_path(release), lines).unwrap();
        }
        let recorded = recording(release);
        assert_eq!(essence::losses(&answers, Some(&recorded), release), [""; 0], "set RECORD=1");
        assert_eq!(answers, recorded);
    }
}

fn recording_path(release: &str) -> PathBuf {
    here(&format!("{release}.jsonl"))
}

fn recording(release: &str) -> Value {
    let text = std::fs::read_to_string(recording_path(release)).unwrap();
    text.lines().map(|line| serde_json::from_str::<(String, Value)>(line).unwrap()).collect()
}

/// Sends what a program written against the release could ask.
fn replay(binary: &Path, release: &str) -> Value {
    let server = Server::of(binary, None, "");
    let (mut answers, mut job) = (Map::new(), String::new());
    let end = format!("# Release {release} ends here.");
    let script =
        include_str!("requests.txt").split_once(&end).expect("the end is marked").0.lines();
    for (number, line) in
        script.filter(|line| !line.is_empty() && !line.starts_with('#')).enumerate()
    {
        let filled = line.replace("{job}", &job).replace("{address}", server.address());
        let answer = match &filled.split(' ').collect::<Vec<_>>()[..] {
            ["mbv", arguments @ ..] => run(binary, arguments),
            [method, path, rest @ ..] => send(&server, method, path, rest, &mut job),
            _ => panic!("{line}"),
        };
        answers.insert(format!("{number:03} {line}"), answer);
    }
    answers.into()
}

fn send(server: &Server, method: &str, path: &str, rest: &[&str], job: &mut String) -> Value {
    let file = rest.iter().find_map(|word| word.strip_prefix('<'));
    let body = file.map_or(Vec::new(), |file| std::fs::read(here("files").join(file)).unwrap());
    let headers = rest.iter().filter_map(|word| word.split_once(':'));
    let client = headers.fold((*server).clone(), |client, (name, value)| client.with(name, value));
    let answer = client.try_send(method, path, &body).unwrap();
    let mut body = essence::of_text(&answer.text());
    if answer.status == 202 {
        *job = answer.json(202)["id"].as_str().unwrap().to_owned();
        // A worker may have got to the job already.
        body.as_object_mut()
            .unwrap()
            .retain(|name, _| ["id", "name", "options", "graph"].contains(&&**name));
    }
    let headers: Vec<_> = HEADERS.iter().filter(|name| answer.header(name).is_some()).collect();
    json!({"status": answer.status, "type": answer.header("content-type"), "headers": headers, "body": body})
}

fn run(binary: &Path, arguments: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let arguments =
        arguments.iter().map(|word| word.replace("{folder}", folder.path().to_str().unwrap()));
    let output = command_for(binary).args(arguments).current_dir(here("files")).output().unwrap();
    let written = folder.path().read_dir().unwrap().map(|file| {
        let path = file.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        let headings = text.lines().next().filter(|_| path.extension().unwrap() == "csv");
        let columns: Value =
            headings.into_iter().flat_map(|line| line.split(',')).zip(0..).collect();
        (path.file_name().unwrap().display().to_string(), columns)
    });
    json!({
        "exit": output.status.code(),
        "printed": essence::of_text(&String::from_utf8(output.stdout).unwrap()),
        "files": written.collect::<Value>(),
    })
}
