//! `runs.csv` and `summary.csv`.

use std::fs::File;
use std::io;
use std::path::Path;

use mbv_solver::output::csv_text;
use mbv_solver::solve::Algorithm;

use super::results::{Results, Run};
use super::statistics::Statistics;

/// Enough for the variance of times that are measured in microseconds.
const DECIMALS: i32 = 9;

/// Each row is written at once, so that an experiment that is killed keeps its runs.
pub struct RunLog(csv::Writer<File>);

impl RunLog {
    pub fn create(path: &Path) -> io::Result<Self> {
        let mut log = Self(csv::Writer::from_path(path)?);
        log.write(["file", "algorithm", "seed", "branch_count", "runtime_ms"])?;
        Ok(log)
    }

    pub fn add(&mut self, file: &str, algorithm: Algorithm, run: &Run) -> io::Result<()> {
        self.write([
            &csv_text(file),
            algorithm.name(),
            &run.seed.to_string(),
            &run.branch_count.to_string(),
            &run.runtime_ms.to_string(),
        ])
    }

    fn write(&mut self, row: [&str; 5]) -> io::Result<()> {
        self.0.write_record(row)?;
        self.0.flush()
    }
}

pub fn write_summary(path: &Path, results: &Results) -> io::Result<()> {
    let mut table = csv::Writer::from_path(path)?;
    let leading = ["file", "algorithm", "vertices", "edges", "runs", "proved"].map(String::from);
    let [counts, times] = ["branch_count", "runtime_ms"]
        .map(|quantity| Statistics::NAMES.map(|name| format!("{quantity}_{name}")));
    table.write_record(leading.iter().chain(&counts).chain(&times))?;

    for trial in &results.graphs {
        for sample in &trial.samples {
            let names = [csv_text(&trial.file), sample.algorithm.name().into()];
            let sizes =
                [trial.graph.vertices, trial.graph.edges, sample.runs.len(), sample.proved()];
            let figures = [sample.branch_counts(), sample.runtimes()].map(|of| of.cells(DECIMALS));
            let row = names.into_iter().chain(sizes.map(|size| size.to_string()));
            table.write_record(row.chain(figures.into_iter().flatten()))?;
        }
    }
    table.flush()
}
