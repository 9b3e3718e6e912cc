//! `mbv experiment`: several algorithms, many seeds, many graphs, and their statistics.

mod interrupt;
mod report;
mod results;
mod runner;
mod statistics;
mod tables;

use std::fs;
use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, value_parser};
use mbv_solver::solve::Algorithm;

use super::input::Reader;
use super::{Error, Result};
use results::Results;
use runner::Runner;
use tables::RunLog;

#[derive(Args)]
#[command(mut_arg("algorithm", |flag| refused(flag, "an experiment takes --algorithms")))]
#[command(mut_arg("name", |flag| refused(flag, "an experiment calls each graph by its file")))]
pub struct Experiment {
    /// The networks, in any known format
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The algorithms to compare, comma-separated
    #[arg(long, default_value = "ews,nch,ir,auto", value_name = "A,B,...", value_delimiter = ',', ignore_case = true, value_parser = algorithm())]
    algorithms: Vec<Algorithm>,
    /// Runs of each random algorithm, with seeds that count up from --seed. The others run once
    #[arg(long, default_value_t = 100, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    runs: u32,
    /// The folder for runs.csv, summary.csv and report.html, which replace any that it holds
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    let all = Algorithm::ALL.iter().copied();
    PossibleValuesParser::new(all.clone().map(Algorithm::name)).map(move |name| {
        let mut named = all.clone().filter(|known| known.name().eq_ignore_ascii_case(&name));
        named.next().expect("the name was checked")
    })
}

/// Refuses a flag of `mbv solve` that would do nothing here.
fn refused(flag: Arg, reason: &'static str) -> Arg {
    flag.hide(true).value_parser(move |_: &str| Err::<String, _>(reason))
}

impl Experiment {
    pub fn run(mut self) -> Result<()> {
        self.reader.check_flags()?;
        (self.files, self.algorithms) = (distinct(self.files), distinct(self.algorithms));
        let log = self.prepare().map_err(|error| self.cannot_write(&error))?;
        let results = Runner::new(&self, log)?.run()?;
        self.write(&results).map_err(|error| self.cannot_write(&error))?;
        eprintln!("wrote runs.csv, summary.csv and report.html in {}", self.out.display());
        let first_omission = results.omissions.into_iter().next();
        first_omission.map_or(Ok(()), |error| Err(error.about("the experiment is incomplete")))
    }

    /// Blanks an earlier experiment's files, which would otherwise outlive a killed one.
    fn prepare(&self) -> io::Result<RunLog> {
        fs::create_dir_all(&self.out)?;
        self.write(&Results::default())?;
        RunLog::create(&self.out.join("runs.csv"))
    }

    fn write(&self, results: &Results) -> io::Result<()> {
        tables::write_summary(&self.out.join("summary.csv"), results)?;
        fs::write(self.out.join("report.html"), report::render(results))
    }

    fn cannot_write(&self, error: &io::Error) -> Error {
        Error::failed(format!("cannot write in {}: {error}", self.out.display()))
    }

    fn runs_of(&self, algorithm: Algorithm) -> u64 {
        if algorithm.is_random() { self.runs.into() } else { 1 }
    }
}

fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
