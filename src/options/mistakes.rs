//! The refusals of an option that is unknown, repeated or out of range.

use serde_json::Value;

pub use crate::graph::spelling::suggestion;
use crate::solve::{Reason, Refusal};

pub fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Refusal {
    let mut known = known.peekable();
    let takes_none = known.peek().is_none();
    let (meant, name) = (suggestion(name, known), excerpt(name));
    let advice = match meant {
        Some(meant) => format!("; did you mean `{meant}`?"),
        None if takes_none => "; this request takes none".into(),
        None => String::new(),
    };
    let reason =
        Reason { suggestion: meant.map(Into::into), ..Reason::about("unknown_option", &name) };
    Refusal::invalid(reason, format!("unknown option `{name}`{advice}"))
}

pub fn repeated(name: &str) -> Refusal {
    Refusal::invalid(
        Reason::about("conflict", name),
        format!("`{name}` is given twice; give it once"),
    )
}

/// `fault` is the rest of a sentence that starts with the option's name.
pub fn invalid_value(name: &str, fault: &str) -> Refusal {
    Refusal::invalid(Reason::about("invalid_value", name), format!("`{name}` {fault}"))
}

pub(super) fn unfit(name: &str, expectation: &str, value: &Value) -> Refusal {
    invalid_value(name, &format!("must be {expectation}, not {}", excerpt(&value.to_string())))
}

/// Refuses text that holds no options at all.
pub(crate) fn malformed(sentence: String) -> Refusal {
    Refusal::invalid(Reason::new("invalid_value"), sentence)
}

/// Returns the start of a user's text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
