//! SNDlib's native format (Orlowski, Wessäly, Pióro and Tomaszewski, 2010): an entry to a line.

use super::attributes::Site;
use super::error::{Result, invalid};
use super::text::{self, is_any, quote};
use super::{Builder, LinkRecord, ReadError};

pub fn is_it(text: &str) -> bool {
    text::statements(text).next().is_some_and(|line| {
        text::starts_with(line, "?SNDlib") || opens(line, "META") || opens(line, "NODES")
    })
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut lines = text::statements(text).map(without_comment);
    while let Some(heading) = lines.next() {
        let read_entry = match heading {
            _ if opens(heading, "NODES") => read_node,
            _ if opens(heading, "LINKS") => read_link,
            _ => continue,
        };
        let cut_off = || invalid!("{} is never closed: the file was cut off", quote(heading));
        loop {
            match lines.next().ok_or_else(|| cut_off().at(heading))? {
                ")" => break,
                line => read_entry(line, builder).map_err(|error| error.at(line))?,
            }
        }
    }
    require_links(builder)
}

/// SNDlib's demand matrices are networks with nodes, demands and no links.
pub fn require_links(builder: &Builder<'_>) -> Result<()> {
    if builder.link_count() == 0 {
        return Err(ReadError::no_graph("an SNDlib file with no links, such as a demand matrix"));
    }
    builder.require_declared()
}

fn without_comment(line: &str) -> &str {
    line.split_once(" #").map_or(line, |(entry, _)| entry.trim_ascii_end())
}

fn opens(line: &str, section: &str) -> bool {
    line.strip_suffix('(').is_some_and(|name| is_any(name.trim_ascii_end(), &[section]))
}

/// Reads the id and the pair from `id ( first second ) …`.
fn pair(line: &str) -> Option<(&str, [&str; 2])> {
    let (id, rest) = line.split_once('(')?;
    let mut words = rest.split_once(')')?.0.split_ascii_whitespace();
    let pair = [words.next()?, words.next()?];
    words.next().is_none().then_some((id.trim_ascii_end(), pair))
}

fn read_node(line: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut site = Site::default();
    let id = match pair(line) {
        Some((id, [lon, lat])) => {
            site.set("lon", lon.trim_end_matches(','));
            site.set("lat", lat);
            id
        }
        None if !line.contains(['(', ')', ' ', '\t']) => line,
        None => return Err(invalid!("expected a node, `id ( lon lat )`, not {}", quote(line))),
    };
    builder.site(id, &site).map(drop)
}

fn read_link(line: &str, builder: &mut Builder<'_>) -> Result<()> {
    let expected = || invalid!("expected a link, `id ( source target )`, not {}", quote(line));
    let (id, ends) = pair(line).ok_or_else(expected)?;
    builder.link_sites(ends, LinkRecord::with_id(id), line)
}
