//! The Trivial Graph Format: a site and its label to a line, a line `#`, then the links.

use super::attributes::Site;
use super::error::{Result, invalid};
use super::text::{self, quote};
use super::{Builder, LinkRecord};

/// Whether the sites above the `#` are distinct, and the only ones that the links below it name.
pub fn is_it(text: &str) -> bool {
    let Some([sites, links]) = halves(text) else { return false };
    let mut ids = foldhash::HashSet::default();
    let is_link = |ids: &foldhash::HashSet<&str>, line: &str| {
        line.split_ascii_whitespace().take(2).filter(|end| ids.contains(end)).count() == 2
    };
    text::statements(sites).all(|line| ids.insert(text::first_word(line)))
        && text::statements(links).next().is_some()
        && text::statements(links).all(|line| is_link(&ids, line))
}

/// Whether the sites' lines have the links' shape, so that the `#` may be an empty comment.
pub fn may_be_list(text: &str) -> bool {
    let shape = |line: &str| {
        let words = line.split_ascii_whitespace().take(4);
        words.map(|word| text::number(word).is_some()).collect::<Vec<_>>()
    };
    halves(text).is_some_and(|[sites, links]| {
        let link = text::statements(links).next().map(shape);
        text::statements(sites).all(|line| Some(shape(line)) == link)
    })
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let [sites, links] = halves(text)
        .ok_or_else(|| invalid!("TGF needs a line `#` between the sites and the links"))?;
    for line in text::statements(sites) {
        let (id, label) = split_word(line);
        let mut site = Site::default();
        site.set("label", label);
        builder.site(id, &site).map_err(|error| error.at(line))?;
    }
    let label = |line| split_word(split_word(line).1).1;
    let has_lengths = text::statements(links).all(|line| text::number(label(line)).is_some());
    if has_lengths {
        builder.warn("lengths_assumed", "took the links' labels, all numbers, for their lengths");
    }
    for line in text::statements(links) {
        let (source, rest) = split_word(line);
        let (target, label) = split_word(rest);
        if target.is_empty() {
            return Err(invalid!("the link {} needs two sites", quote(line)).at(line));
        }
        let length = has_lengths.then(|| (label.into(), None));
        builder.link_sites(
            [source, target],
            LinkRecord { length, ..LinkRecord::default() },
            line,
        )?;
    }
    builder.require_declared()
}

/// What stands above and below the first bare `#` that follows a site.
fn halves(text: &str) -> Option<[&str; 2]> {
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let start = offset(text::statements(text).next()?);
    memchr::memchr(b'#', &text.as_bytes()[start..])?;
    let mark = offset(text::lines(&text[start..]).find(|&line| line == "#")?);
    Some([&text[start..mark], &text[mark + 1..]])
}

fn split_word(line: &str) -> (&str, &str) {
    let (word, rest) = line.split_at(text::first_word(line).len());
    (word, rest.trim_ascii_start())
}
