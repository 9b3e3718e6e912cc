//! Why a solve gives no solution: in a sentence, and as data.

use super::reason::Reason;

/// Why there is no solution. Each message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    #[error("the graph has no vertices")]
    EmptyGraph,
    /// The graph is not connected, and `forest` is off.
    #[error("{0}")]
    Disconnected(String),
    /// The settings contradict each other or the graph.
    #[error("{0}")]
    InvalidOption(String),
    /// It is proved that no tree satisfies the planning options.
    #[error("{0}")]
    Infeasible(String),
    /// A limit or a cancel came before a tree that satisfies the planning options, or a proof that
    /// none does.
    #[error("{0}")]
    NoTreeFound(String),
    /// The checker refused the solver's answer. This is a bug.
    #[error("the solver's answer failed its check: {0}")]
    FailedCheck(String),
    /// There are too many scenarios, or their trees would make too large a result.
    #[error("{0}")]
    TooLarge(String),
}

impl SolveError {
    /// Returns the service's name for the error, such as `infeasible`.
    pub fn code(&self) -> &'static str {
        match self {
            Self::EmptyGraph => "invalid_graph",
            Self::Disconnected(_) => "disconnected_graph",
            Self::InvalidOption(_) => "invalid_option",
            Self::Infeasible(_) => "infeasible",
            Self::NoTreeFound(_) => "no_tree_found",
            Self::FailedCheck(_) => "internal_error",
            Self::TooLarge(_) => "too_large",
        }
    }
}

/// An error, and its cause as data for a program to act on.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct Refusal {
    pub error: SolveError,
    /// This is `None` only for an empty graph, and for a bug.
    pub reason: Option<Box<Reason>>,
}

impl Refusal {
    pub(crate) fn new(error: SolveError, reason: Reason) -> Self {
        Self { error, reason: Some(Box::new(reason)) }
    }

    /// Refuses a mistake in the options.
    pub(crate) fn invalid(reason: Reason, sentence: impl Into<String>) -> Self {
        Self::new(SolveError::InvalidOption(sentence.into()), reason)
    }

    /// Refuses an option that lists `count` things.
    pub(crate) fn too_many(option: &str, count: usize, most: usize) -> Self {
        let reason = Reason { limit: Some(most as f64), ..Reason::about("too_large", option) };
        let sentence = format!("there are {count} `{option}`, above the limit of {most}");
        Self::new(SolveError::TooLarge(sentence), reason)
    }

    /// Adds to the sentence, and to the reason.
    pub(crate) fn amended(
        mut self,
        reword: impl FnOnce(&str) -> String,
        amend: impl FnOnce(&mut Reason),
    ) -> Self {
        use SolveError::{Disconnected, FailedCheck, Infeasible, InvalidOption, NoTreeFound};
        if let Disconnected(sentence)
        | InvalidOption(sentence)
        | Infeasible(sentence)
        | NoTreeFound(sentence)
        | FailedCheck(sentence) = &mut self.error
        {
            *sentence = reword(sentence);
        }
        if let Some(reason) = &mut self.reason {
            amend(reason);
        }
        self
    }
}

impl From<SolveError> for Refusal {
    fn from(error: SolveError) -> Self {
        Self { error, reason: None }
    }
}

impl From<Refusal> for SolveError {
    fn from(refusal: Refusal) -> Self {
        refusal.error
    }
}
