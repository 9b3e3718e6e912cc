//! Why a command gave up, and its exit status.

use std::fmt::Display;
use std::process::ExitCode;

use mbv_solver::options::InvalidOption;
use mbv_solver::solve::SolveError;

use super::flags::in_flags;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    status: u8,
}

impl Error {
    /// Bad input or usage.
    pub fn bad_input(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    pub fn failed(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 1 }
    }

    pub fn about(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {self}"), ..self }
    }

    pub fn report(self) -> ExitCode {
        eprintln!("error: {}", printable(&self.message));
        ExitCode::from(self.status)
    }
}

impl From<InvalidOption> for Error {
    fn from(error: InvalidOption) -> Self {
        Self::bad_input(error)
    }
}

impl From<SolveError> for Error {
    fn from(error: SolveError) -> Self {
        use SolveError::{
            Disconnected, EmptyGraph, Infeasible, InvalidOption, NoTreeFound, TooLarge,
        };
        let cause = in_flags(&error.to_string());
        match error {
            EmptyGraph | Disconnected(_) | InvalidOption(_) | TooLarge(_) => Self::bad_input(cause),
            Infeasible(_) | NoTreeFound(_) => Self::failed(format!("{}: {cause}", error.code())),
            _ => Self::failed(cause),
        }
    }
}

/// Names from a file must not steer the terminal or break a line.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
