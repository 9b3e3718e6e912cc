//! The commands, and how each ends.

mod error;
mod experiment;
mod flags;
mod health;
mod input;
mod inspect;
mod progress;
mod serve;
mod solve;
mod text;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use mbv_solver::output;
use mbv_solver::solve::Model;

use error::{Error, ErrorFormat, Result};
use input::Input;

/// Finds the multicast tree with the fewest branch vertices, and proves it.
#[derive(Parser)]
#[command(name = "mbv", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How an error is written to standard error
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        value_name = "FORMAT",
        help_heading = "Errors"
    )]
    error_format: ErrorFormat,
}

#[derive(Subcommand)]
enum Command {
    /// Run the HTTP service
    Serve(Box<serve::Serve>),
    /// Solve a file, and print the result. Ctrl-C prints the best tree so far
    Solve(solve::Solve),
    /// Show how a file is understood, without solving it
    Inspect(inspect::Inspect),
    /// Print the problem as an LP file, for a MIP solver of your own
    ExportLp(Input),
    /// Run algorithms many times on many files, and write tables and a report
    Experiment(experiment::Experiment),
    /// Ask a running service whether it is ready, for a container's health check
    Health(health::Health),
    /// Print a script with which your shell completes these commands and their flags
    Completions { shell: Shell },
}

pub fn main() -> ExitCode {
    let Arguments { command, error_format } =
        Arguments::try_parse().unwrap_or_else(|error| flags::keep_close_suggestion(error).exit());
    let done = match command {
        Command::Serve(serve) => serve.run(),
        Command::Solve(solve) => solve.run(),
        Command::Inspect(inspect) => inspect.run(),
        Command::ExportLp(input) => export_lp(&input),
        Command::Experiment(experiment) => experiment.run(),
        Command::Health(health) => health.run(),
        Command::Completions { shell } => completions(shell),
    };
    done.map_or_else(|error| error.report(error_format), |()| ExitCode::SUCCESS)
}

fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "mbv", &mut script);
    print(|out| out.write_all(&script))
}

fn export_lp(input: &Input) -> Result<()> {
    let request = input.read()?;
    let model = Model::new_with_reason(&request.network, &request.settings())?;
    warn(&request.inspection.warnings);
    warn(model.warnings());
    print(|out| write!(out, "{}", output::lp(&model)))
}

/// The output that was named, or else text for a person and JSON for a program.
fn output_name(named: Option<&str>) -> String {
    let default = if io::stdout().is_terminal() { "text" } else { "json" };
    named.unwrap_or(default).to_ascii_lowercase()
}

/// Writes warnings to standard error, for outputs that have no place for them.
fn warn(warnings: &[mbv_solver::formats::Warning]) {
    for warning in warnings {
        eprintln!("warning: {}", error::printable(&flags::in_flags(&warning.detail)));
    }
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::failed(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
