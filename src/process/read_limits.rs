//! The limits of a file, as flags of every command that reads one.

use clap::Args;
use mbv_solver::formats::Limits;

use super::units;

#[derive(Args)]
#[command(next_help_heading = "Limits of a file")]
pub struct ReadLimits {
    /// The largest file or request body, after decompression
    #[arg(long, env = "MBV_MAX_BODY", default_value = "256MiB", value_parser = units::size)]
    max_body: usize,
    /// The most vertices
    #[arg(long, env = "MBV_MAX_VERTICES", default_value_t = Limits::default().vertices)]
    max_vertices: usize,
    /// The most edges
    #[arg(long, env = "MBV_MAX_EDGES", default_value_t = Limits::default().edges)]
    max_edges: usize,
    /// The deepest nesting of JSON, XML, GML or DOT
    #[arg(long, env = "MBV_MAX_NESTING", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
}

impl ReadLimits {
    pub fn get(&self) -> Limits {
        let mut limits = Limits::default();
        limits.bytes = self.max_body;
        limits.vertices = self.max_vertices;
        limits.edges = self.max_edges;
        limits.nesting = self.max_nesting;
        limits
    }
}
