//! Decides which reader gets a text.

use super::error::{Result, invalid};
use super::{Format, ReadError, counted, dimacs, tsplib};

pub enum Syntax {
    Json,
    Dimacs,
    Tsplib,
    Counted,
}

pub fn syntax(text: &str, chosen: Option<Format>) -> Result<Syntax> {
    let start = text.trim_start();
    if start.is_empty() {
        return Err(invalid!("the file is empty"));
    }
    Ok(match chosen {
        Some(Format::Json | Format::NodeLink) => Syntax::Json,
        Some(Format::Dimacs) => Syntax::Dimacs,
        Some(Format::Tsplib) => Syntax::Tsplib,
        Some(Format::Counted) => Syntax::Counted,
        _ if start.starts_with(['{', '[']) => Syntax::Json,
        _ if tsplib::is_it(text) => Syntax::Tsplib,
        _ if dimacs::is_it(text) => Syntax::Dimacs,
        _ if counted::is_it(text)? => Syntax::Counted,
        _ => return Err(ReadError::no_graph("text of another kind")),
    })
}
