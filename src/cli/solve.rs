//! `mbv solve`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use mbv_solver::output::{Output, Report};
use mbv_solver::request::{Inspection, Request};
use mbv_solver::solve::{Settings, Solution};

use super::error::printable;
use super::{Error, Input, Result, print, progress, warn};

#[derive(Args)]
pub struct Solve {
    /// `summary` is one tab-separated line: name, vertices, edges, seed, seconds, branch count, algorithm
    #[arg(long, short, default_value = "json", ignore_case = true, value_parser = output_names())]
    output: String,
    #[command(flatten)]
    input: Input,
}

fn output_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Output::ALL.iter().map(|output| output.name()).chain(["summary"]))
}

impl Solve {
    pub fn run(self) -> Result<()> {
        let request = self.input.read()?;
        let Request { network, inspection: Inspection { graph, warnings, .. }, .. } = &request;
        let output = Output::named(&self.output);
        output.map(|output| output.check(network)).transpose().map_err(Error::bad_input)?;
        if output != Some(Output::Json) {
            warn(warnings);
        }

        let settings = request.settings();
        let solution = progress::solve(network, &settings, warnings)?;
        if output != Some(Output::Json) {
            warn(&solution.warnings);
        }
        let text = match output {
            Some(output) => {
                let report = Report::new(network, &settings, &solution, graph, warnings);
                output.render(&report).map_err(Error::bad_input)?
            }
            None => self.summary(&request, &settings, &solution).into_bytes(),
        };
        print(|out| out.write_all(&text))
    }

    fn summary(&self, request: &Request, settings: &Settings, solution: &Solution) -> String {
        let file_name = || self.input.file.file_name().unwrap_or_default().display().to_string();
        format!(
            "{}\t{}\t{}\t{}\t{:.6}\t{}\t{}\n",
            printable(&request.options.name().unwrap_or_else(file_name)),
            request.inspection.graph.vertices,
            request.inspection.graph.edges,
            settings.seed,
            solution.runtime.as_secs_f64(),
            solution.branch_vertices.len(),
            settings.algorithm.name()
        )
    }
}
