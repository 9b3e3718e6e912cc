//! The file that a command works on, and the options as flags.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use mbv_solver::options::{DEFINITIONS, Definition, Group, Kind, Options};
use mbv_solver::request::{BadRequest, Request};

use super::{Error, Result};
use crate::read_limits::ReadLimits;

#[derive(Args)]
pub struct Input {
    /// The network, in any known format; `-` reads standard input
    pub file: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

/// All that decides how a file becomes a request.
#[derive(Args)]
pub struct Reader {
    /// A JSON object of options. Flags override it, and it overrides those in the network's file
    #[arg(long, value_name = "FILE.json")]
    options: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    limits: ReadLimits,
}

#[derive(Default)]
struct Flags {
    options: Options,
    /// Where `--scenarios` names a file.
    scenarios: Option<PathBuf>,
}

impl Input {
    pub fn read(&self) -> Result<Request> {
        self.reader.read(&self.file)
    }
}

impl Reader {
    pub fn read(&self, path: &Path) -> Result<Request> {
        let limits = self.limits.get();
        let mut given = self.flags.options.clone();
        if let Some(path) = &self.options {
            let options = Options::from_json(&load(path, limits.bytes)?);
            given = given.or(options.map_err(|error| blame(path, error))?);
        }
        let request = Request::read(&load(path, limits.bytes)?, given, &limits, &|_| true);
        let mut request = request.map_err(|error| blame(path, error))?;
        if let Some(path) = &self.flags.scenarios {
            let added = request.add_scenarios(&load(path, limits.bytes)?, &limits, &|_| true);
            added.map_err(|error| match error {
                BadRequest::Scenarios(error) => blame(path, error),
                error => blame(path, error),
            })?;
        }
        Ok(request)
    }
}

/// Stops just past the limit, which the reader then reports.
fn load(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = limit as u64 + 1;
    let loaded = if path == "-" {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            bytes.reserve_exact(file.metadata()?.len().min(most) as usize);
            file.take(most).read_to_end(&mut bytes)
        })
    };
    loaded.map(|_| bytes).map_err(|error| blame(path, error))
}

fn blame(path: &Path, error: impl std::fmt::Display) -> Error {
    let path = if path == "-" { Path::new("standard input") } else { path };
    Error::bad_input(format!("{}: {error}", path.display()))
}

fn flag(&Definition { name, kind, group, help }: &Definition) -> Arg {
    let heading = match group {
        Group::Solving => "Solving",
        Group::Reading => "Reading",
        Group::Planning => "Planning, for auto and search",
    };
    let flag = Arg::new(name).long(name.replace('_', "-")).help(help).help_heading(heading);
    let flag = flag.action(ArgAction::Append);
    let valued = |placeholder| flag.clone().value_name(placeholder).allow_negative_numbers(true);
    match kind {
        Kind::Choice(names) => valued("NAME").help(format!("{help} [{}]", names().join(", "))),
        Kind::Integer(..) => valued("N"),
        Kind::Seconds => valued("SECONDS"),
        Kind::Length => valued("LENGTH"),
        Kind::Site => valued("SITE"),
        Kind::Text => valued("TEXT"),
        Kind::Sites => valued("A,B,..."),
        Kind::Links | Kind::Prices => valued("JSON"),
        Kind::Scenarios => valued("FILE")
            .help(format!("{help}: a CSV file, a workbook or a JSON list"))
            .action(ArgAction::Set),
        Kind::Switch => flag
            .value_name("BOOL")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true"),
    }
}

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(DEFINITIONS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        for Definition { name, kind, .. } in DEFINITIONS {
            for text in matches.get_many::<String>(name).into_iter().flatten() {
                if matches!(kind, Kind::Scenarios) && !text.trim_start().starts_with('[') {
                    self.scenarios = Some(text.into());
                    continue;
                }
                let added = self.options.add(name, text);
                added.map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))?;
            }
        }
        Ok(())
    }
}
