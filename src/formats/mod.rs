//! Reads a network from a file's bytes. The format is found from the content, never from a name.
//!
//! ```
//! use mbv_solver::formats::{self, Format, Limits, ReadOptions};
//!
//! let file = b"p edge 3 2\ne 1 2\ne 2 3\n";
//! let parsed = formats::read(file, &ReadOptions::default(), &Limits::default())?;
//! assert_eq!(parsed.summary.format, Format::Dimacs);
//! assert_eq!(parsed.network.graph().edge_count(), 2);
//! # Ok::<(), formats::ReadError>(())
//! ```

mod attributes;
mod builder;
mod counted;
mod decode;
mod detect;
mod dimacs;
mod error;
mod format;
mod json;
mod names;
mod settings;
mod summary;
mod text;
mod tsplib;

pub use error::{ReadError, ReadErrorKind};
pub use format::Format;
pub use settings::{Limits, ReadOptions};
pub use summary::{GraphSummary, Parsed, Warning};

use builder::Builder;
use detect::Syntax;
use error::Result;

/// Reads the network in `file`, which may be gzipped.
///
/// Vertices are put in the order of their ids, so the order of a file's lines changes nothing.
pub fn read(file: &[u8], options: &ReadOptions, limits: &Limits) -> Result<Parsed> {
    let file = decode::unpack(file, limits)?;
    let mut builder = Builder::new(options, limits, file.len());
    let text = decode::text(&file, &mut builder)?;
    let format = read_text(&text, &mut builder).map_err(|error| error.located_in(&text))?;
    builder.finish(format)
}

fn read_text(text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    match detect::syntax(text, builder.options.format)? {
        Syntax::Json => json::read(text, builder),
        Syntax::Dimacs => dimacs::read(text, builder).map(|()| Format::Dimacs),
        Syntax::Tsplib => tsplib::read(text, builder).map(|()| Format::Tsplib),
        Syntax::Counted => counted::read(text, builder).map(|()| Format::Counted),
    }
}
