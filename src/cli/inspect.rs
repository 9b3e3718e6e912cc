//! `mbv inspect`.

use clap::Args;

use super::{Input, Result, output_name, print, text, warn};

#[derive(Args)]
pub struct Inspect {
    /// `text` at a terminal by default, and otherwise `json`
    #[arg(long, short, ignore_case = true, value_parser = ["text", "json"])]
    output: Option<String>,
    #[command(flatten)]
    input: Input,
}

impl Inspect {
    pub fn run(self) -> Result<()> {
        let inspection = self.input.read()?.inspection;
        if output_name(self.output.as_deref()) == "text" {
            warn(&inspection.warnings);
            return print(|out| write!(out, "{}", text::reading(&inspection)));
        }
        print(|out| {
            serde_json::to_writer(&mut *out, &inspection)?;
            writeln!(out)
        })
    }
}
