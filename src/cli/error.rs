//! Why a command gave up, and its exit status.

use std::fmt::Display;
use std::process::ExitCode;

use clap::ValueEnum;
use mbv_solver::solve::{Reason, Refusal, SolveError};
use serde::Serialize;

use super::flags::in_flags;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum ErrorFormat {
    /// One sentence
    #[default]
    Text,
    /// One line with the `code`, `detail` and `reason` that the service would give
    Json,
}

#[derive(Debug, Serialize, thiserror::Error)]
#[error("{detail}")]
pub struct Error {
    /// This is the service's code, where it has one for the error.
    code: Option<&'static str>,
    detail: String,
    reason: Option<Box<Reason>>,
    #[serde(skip)]
    status: u8,
}

impl Error {
    /// The input or the usage is at fault.
    pub fn bad_input(message: impl Display) -> Self {
        Self { code: None, detail: message.to_string(), reason: None, status: 2 }
    }

    pub fn failed(message: impl Display) -> Self {
        Self { status: 1, ..Self::bad_input(message) }
    }

    pub fn with_cause(self, code: &'static str, reason: Option<Box<Reason>>) -> Self {
        Self { code: Some(code), reason, ..self }
    }

    pub fn about(self, subject: impl Display) -> Self {
        Self { detail: format!("{subject}: {self}"), ..self }
    }

    pub fn report(self, format: ErrorFormat) -> ExitCode {
        match format {
            ErrorFormat::Text => eprintln!("error: {}", printable(&self.detail)),
            ErrorFormat::Json => eprintln!("{}", serde_json::json!(self)),
        }
        ExitCode::from(self.status)
    }
}

impl From<Refusal> for Error {
    fn from(Refusal { error, reason, .. }: Refusal) -> Self {
        use SolveError::{
            Disconnected, EmptyGraph, Infeasible, InvalidOption, NoTreeFound, TooLarge,
        };
        let cause = in_flags(&error.to_string());
        let worded = match error {
            EmptyGraph | Disconnected(_) | InvalidOption(_) | TooLarge(_) => Self::bad_input(cause),
            Infeasible(_) | NoTreeFound(_) => Self::failed(format!("{}: {cause}", error.code())),
            _ => Self::failed(cause),
        };
        worded.with_cause(error.code(), reason)
    }
}

/// Names from a file must not steer the terminal or break a line.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
