//! `mbv experiment`, run as a user runs it.

use std::collections::HashMap;
use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::support::mbv;

type Row = HashMap<String, String>;

/// A folder with `grid.txt`, on which IR's result varies with the seed.
struct Bench(TempDir);

impl Bench {
    fn new() -> Self {
        let bench = Self(TempDir::new().unwrap());
        let across = (0..100).filter(|v| v % 10 < 9).map(|v| format!("v{v} v{}\n", v + 1));
        let down = (0..90).map(|v| format!("v{v} v{}\n", v + 10));
        bench.write("grid.txt", &across.chain(down).collect::<String>());
        bench
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = mbv();
        command.current_dir(&self.0).args(arguments.split(' '));
        command
    }

    fn experiment(&self, arguments: &str) -> Output {
        self.command(&format!("experiment --out out {arguments}")).output().unwrap()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join("out").join(name)).unwrap()
    }

    fn rows(&self, name: &str) -> Vec<Row> {
        let text = self.read(name);
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    fn column(&self, file: &str, name: &str) -> Vec<String> {
        self.rows(file).iter().map(|row| row[name].clone()).collect()
    }
}

fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap()
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn random_algorithms_run_once_a_seed_and_the_others_once() {
    let bench = Bench::new();
    let output = bench.experiment("grid.txt grid.txt --algorithms EWS,ir,nch,ir --runs 3 --seed 7");
    assert!(output.status.success(), "{}", stderr(&output));
    assert!(bench.read("runs.csv").starts_with("file,algorithm,seed,branch_count,runtime_ms\n"));
    assert_eq!(bench.column("runs.csv", "algorithm"), ["ews", "ir", "ir", "ir", "nch"]);
    assert_eq!(bench.column("runs.csv", "seed"), ["7", "7", "8", "9", "7"]);
}

#[test]
fn solve_repeats_every_run() {
    let bench = Bench::new();
    bench.experiment("grid.txt --algorithms nch,ir --runs 6 --seed 9007199254740989");
    let runs = bench.rows("runs.csv");
    assert_eq!(runs.len(), 7);
    for run in runs {
        let again =
            format!("solve grid.txt --algorithm {} --seed {}", run["algorithm"], run["seed"]);
        let result = bench.command(&again).output().unwrap().stdout;
        let result: serde_json::Value = serde_json::from_slice(&result).unwrap();
        assert_eq!(result["branch_count"].to_string(), run["branch_count"]);
    }
}

#[test]
fn the_summary_describes_the_runs() {
    let bench = Bench::new();
    bench.experiment("grid.txt --algorithms ir --runs 9");
    let (runs, summary) = (bench.rows("runs.csv"), &bench.rows("summary.csv")[0]);
    assert_eq!(
        ["vertices", "edges", "runs"].map(|name| number(summary, name)),
        [100.0, 180.0, 9.0]
    );
    for quantity in ["branch_count", "runtime_ms"] {
        let mut values: Vec<f64> = runs.iter().map(|run| number(run, quantity)).collect();
        values.sort_by(f64::total_cmp);
        let mean = values.iter().sum::<f64>() / 9.0;
        let variance = (values.iter().map(|v| v * v).sum::<f64>() - 9.0 * mean * mean) / 8.0;
        assert!(variance > 0.0);
        let ranks =
            ["min", "q1", "median", "q3", "max"].into_iter().zip(values.into_iter().step_by(2));
        for (name, expected) in
            ranks.chain([("mean", mean), ("sd", variance.sqrt()), ("variance", variance)])
        {
            let found = number(summary, &format!("{quantity}_{name}"));
            assert!((found - expected).abs() < 1e-6, "{quantity}_{name}: {found}, not {expected}");
        }
    }
}

#[test]
fn the_histogram_counts_every_run_and_marks_the_heuristics() {
    let bench = Bench::new();
    bench.experiment("grid.txt --algorithms ews,ir --runs 20");
    let (counts, report) = (bench.column("runs.csv", "branch_count"), bench.read("report.html"));
    assert!(report.contains(&format!(">ews: {}<", counts[0])));
    for count in &counts[1..] {
        let runs = counts[1..].iter().filter(|other| *other == count).count();
        assert!(report.contains(&format!("<title>{count}: {runs} of 20 runs<")));
    }
    assert!(!report.contains("Time to a target"));
    assert!(!report.contains("<script") && !report.contains("src=") && !report.contains("NaN"));
}

#[test]
fn time_to_target_counts_only_the_runs_that_reach_it() {
    let bench = Bench::new();
    bench.write(
        "star.txt",
        &(0..20)
            .map(|leaf| format!("h{} l{leaf}\nh{} c\n", leaf % 10, leaf % 10))
            .collect::<String>(),
    );
    bench.experiment("grid.txt star.txt --algorithms ir --runs 30 --target 5");
    let reached =
        bench.rows("runs.csv").iter().filter(|run| number(run, "branch_count") <= 5.0).count();
    assert!((1..30).contains(&reached), "the target should be met by some runs, not {reached}");
    let report = bench.read("report.html");
    assert!(report.contains(&format!(">ir: {reached} of 30<")));
    assert!(report.contains("No run of a random algorithm reached the target of 5."));
}

#[test]
fn bad_files_lose_no_other_runs() {
    let bench = Bench::new();
    bench.write("broken.json", "{\"edges\": [[1,");
    bench.write("apart.txt", "a b\nc d\n");
    let output =
        bench.experiment("broken.json missing.txt apart.txt grid.txt --algorithms ir --runs 2");
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(bench.column("runs.csv", "file"), ["grid.txt"; 2]);
    assert_eq!(bench.column("summary.csv", "file"), ["grid.txt"]);
    for name in ["broken.json", "missing.txt", "apart.txt"] {
        assert!(stderr(&output).contains(name) && bench.read("report.html").contains(name));
    }
}

#[test]
fn an_algorithm_that_refuses_an_option_loses_no_other_runs() {
    let bench = Bench::new();
    let output = bench.experiment("grid.txt --algorithms ews,search --runs 1 --degree-limit 4");
    assert!(stderr(&output).contains("--degree-limit"));
    assert_eq!(bench.column("runs.csv", "algorithm"), ["search"]);
}

#[test]
fn bad_usage_is_refused_before_any_run() {
    let bench = Bench::new();
    for flags in ["--algorithms irr", "--algorithm ir", "--runs 0", "--time-limit soon"] {
        assert_eq!(
            bench.experiment(&format!("grid.txt {flags}")).status.code(),
            Some(2),
            "{flags}"
        );
        assert!(!bench.0.path().join("out").exists());
    }
    bench.write("out", "a file, not a folder");
    let output = bench.experiment("grid.txt");
    assert_eq!(output.status.code(), Some(1));
    assert!(stderr(&output).contains("cannot write in out"));
}

#[test]
fn a_file_name_stays_text() {
    let bench = Bench::new();
    bench.write("=1+1,<b>", "a b\n");
    bench.experiment("=1+1,<b> --algorithms ews");
    assert_eq!(bench.column("runs.csv", "file"), ["'=1+1,<b>"]);
    assert_eq!(bench.column("summary.csv", "file"), ["'=1+1,<b>"]);
    let report = bench.read("report.html");
    assert!(report.contains("=1+1,&lt;b&gt;") && !report.contains("<b>"));
}

#[test]
fn ctrl_c_keeps_the_finished_runs() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let bench = Bench::new();
    bench.write(
        "looped.txt",
        &(fs::read_to_string(bench.0.path().join("grid.txt")).unwrap() + "v0 v0\n"),
    );
    bench.write("pair.txt", "a b\n");
    let endless = "experiment pair.txt looped.txt --algorithms multi-start-ir --runs 200 --starts 9999 --out out";
    let mut child = bench.command(endless).stderr(Stdio::piped()).spawn().unwrap();
    // The loop's warning shows that the first file is done.
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(messages.next().unwrap().contains("looped.txt"));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(messages.any(|message| message.contains("stopped by a signal")));
    assert_eq!(child.wait().unwrap().code(), Some(1));

    let summarised: f64 = bench.rows("summary.csv").iter().map(|row| number(row, "runs")).sum();
    assert_eq!(summarised, bench.rows("runs.csv").len() as f64);
    assert!((200.0..400.0).contains(&summarised));
    assert!(bench.read("report.html").contains("stopped by a signal"));
}

#[test]
fn the_report_says_which_values_are_proved() {
    let bench = Bench::new();
    bench.write("star.txt", "a b\na c\na d\n");
    assert!(bench.experiment("grid.txt --algorithms ir --runs 1").status.success());
    assert_ne!(bench.column("runs.csv", "branch_count"), ["0"]);
    // The note above the table has the word too.
    let proved = || bench.read("report.html").matches(">proved</span>").count() - 1;
    assert_eq!(proved(), 0);
    // The bound that `auto` proves holds for the heuristic's tree too.
    assert!(bench.experiment("star.txt --algorithms ews,auto --runs 1").status.success());
    assert_eq!(proved(), 2);
}
