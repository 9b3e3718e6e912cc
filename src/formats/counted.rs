//! Edge lists that start with their counts: `n m`, `n m 0`, or `n` and `m` on a line each.
//!
//! The first line looks like an edge, so only the counts' fitting the rest marks such a file.

use super::Builder;
use super::error::{Result, invalid};
use super::text::{self, quote};

/// Refuses a file that could as well be a plain list.
pub fn is_it(text: &str) -> Result<bool> {
    let mut lines = rows(text);
    let Some(header) = Header::read(&mut lines) else { return Ok(false) };
    let (vertices, edges) = (header.vertices, header.edges);
    let Some(body) = Body::survey(lines, vertices) else { return Ok(header.width == 1) };
    // A first line that is narrower than the edges is no edge.
    let is_marked = header.width == 1 || body.width > header.width || body.has_terminals;
    let fits = body.highest < vertices || body.highest == vertices && !body.has_zero;
    let is_possible = edges <= vertices.saturating_mul(vertices.saturating_sub(1));
    let doubt = match body.edges.cmp(&edges) {
        _ if !fits => return Ok(is_marked && (header.width == 1 || body.edges == edges)),
        std::cmp::Ordering::Equal => return Ok(true),
        std::cmp::Ordering::Less if is_possible => "that was cut off",
        _ if is_marked => return Ok(true),
        // As an edge, the first line would be the only mention of a vertex above all others.
        std::cmp::Ordering::Greater if edges > vertices && is_possible => "with a wrong count",
        _ => return Ok(false),
    };
    Err(invalid!(
        "this may be a counted list {doubt} ({vertices} vertices and {edges} edges promised, {} \
         found), or a plain list that starts with the edge {vertices} – {edges}. Set `format` to \
         `counted` or `edge-list`",
        body.edges
    )
    .at(header.line))
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = rows(text);
    let Some(header) = Header::read(&mut lines) else {
        let line = rows(text).next().unwrap_or(text);
        return Err(
            invalid!("expected the counts of vertices and edges, not {}", quote(line)).at(line)
        );
    };
    let has_zero = |line: &str| line.split_ascii_whitespace().take(2).any(|word| word == "0");
    let first = usize::from(!lines.clone().any(has_zero));
    let numbering =
        builder.number_vertices(first, header.vertices).map_err(|e| e.at(header.line))?;
    builder.check_links(header.edges).map_err(|error| error.at(header.line))?;
    while let Some(line) = lines.next() {
        if starts_terminals(line, &lines) {
            break;
        }
        let mut words = line.split_ascii_whitespace();
        let ends = numbering.ends(&mut words, line)?;
        let length = words.next().and_then(|word| builder.length(word));
        builder.link(ends, length).map_err(|error| error.at(line))?;
    }
    builder.expect_links(header.edges);
    Ok(())
}

fn rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    text::statements(text).filter(|line| !line.starts_with('%'))
}

/// OR-Library's Steiner files end with a count of terminals, then that many vertices.
fn starts_terminals<'t>(line: &str, rest: &(impl Iterator<Item = &'t str> + Clone)) -> bool {
    let words = || rest.clone().flat_map(str::split_ascii_whitespace);
    text::count(line).is_some_and(|count| count == words().count())
}

struct Header<'t> {
    line: &'t str,
    /// The words on the first line.
    width: usize,
    vertices: usize,
    edges: usize,
}

impl<'t> Header<'t> {
    fn read(lines: &mut impl Iterator<Item = &'t str>) -> Option<Self> {
        let line = lines.next()?;
        let words: Vec<&str> = line.split_ascii_whitespace().take(4).collect();
        let (vertices, edges) = match words[..] {
            [vertices] => (vertices, lines.next()?),
            [vertices, edges] | [vertices, edges, "0"] => (vertices, edges),
            _ => return None,
        };
        let (vertices, edges) = (text::count(vertices)?, text::count(edges)?);
        Some(Self { line, width: words.len(), vertices, edges })
    }
}

#[derive(Default)]
struct Body {
    edges: usize,
    /// The words on the first edge's line.
    width: usize,
    highest: usize,
    has_zero: bool,
    has_terminals: bool,
}

impl Body {
    /// `None` when the lines are plainly not those of a list of `vertices` numbered vertices.
    fn survey<'t>(
        mut lines: impl Iterator<Item = &'t str> + Clone,
        vertices: usize,
    ) -> Option<Self> {
        let width = lines.clone().next().map_or(0, |line| line.split_ascii_whitespace().count());
        let mut body = Self { width, ..Self::default() };
        while let Some(line) = lines.next() {
            if text::is_digits(line) {
                // Terminals, or a last line that was cut in two.
                body.has_terminals = starts_terminals(line, &lines);
                return (body.has_terminals || lines.next().is_none()).then_some(body);
            }
            for word in line.split_ascii_whitespace().take(2) {
                let number: usize = word.parse().ok()?;
                body.highest = body.highest.max(number);
                body.has_zero |= number == 0;
            }
            if body.highest > vertices && width == 2 {
                return None;
            }
            body.edges += 1;
        }
        Some(body)
    }
}
