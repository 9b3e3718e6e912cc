//! GML (Himsolt, 1997): keys, each with a word, a string or a list of keys in brackets.

use std::borrow::Cow;

use super::attributes::Site;
use super::error::{Result, invalid};
use super::text::{self, is_any, quote};
use super::{Builder, LinkRecord, ReadError};

pub fn is_it(text: &str) -> bool {
    const PREAMBLE: usize = 20;
    let mut parser = Parser { rest: text, depth: 0, max_depth: 1 };
    let entries = std::iter::from_fn(|| parser.entry(0).ok().flatten());
    let mut lists = entries.take(PREAMBLE).filter(|(_, value)| value.is_none());
    lists.any(|(key, _)| is_any(key, &["graph"]))
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let mut parser = Parser { rest: text, depth: 0, max_depth: builder.limits.nesting };
    let mut has_graph = false;
    while let Some((key, value)) = parser.entry(0)? {
        if value.is_some() || !is_any(key, &["graph"]) {
            continue;
        }
        if std::mem::replace(&mut has_graph, true) {
            return Err(invalid!("a second `graph`: send one graph").at(key));
        }
        while let Some((key, value)) = parser.entry(1)? {
            match value {
                None if is_any(key, &["node"]) => read_node(&mut parser, builder),
                None if is_any(key, &["edge"]) => read_edge(key, &mut parser, builder),
                _ => Ok(()),
            }
            .map_err(|error| error.at(key))?;
        }
    }
    if has_graph { builder.require_declared() } else { Err(invalid!("the GML has no `graph [`")) }
}

fn read_node(parser: &mut Parser<'_>, builder: &mut Builder<'_>) -> Result<()> {
    let (mut id, mut site) = (None, Site::default());
    while let Some((key, value)) = parser.entry(2)? {
        match value {
            Some(value) if is_any(key, &["id"]) => set_once(&mut id, key, value)?,
            Some(value) => site.set(key, &value),
            None if is_any(key, &["graphics", "LabelGraphics"]) => {
                while let Some((key, value)) = parser.entry(3)? {
                    site.set_graphics(key, &value.unwrap_or_default());
                }
            }
            None => {}
        }
    }
    builder.site(&id.ok_or_else(|| invalid!("a `node` has no `id`"))?, &site).map(drop)
}

fn read_edge(start: &str, parser: &mut Parser<'_>, builder: &mut Builder<'_>) -> Result<()> {
    let (mut source, mut target, mut record) = (None, None, LinkRecord::default());
    while let Some((key, value)) = parser.entry(2)? {
        match value {
            Some(value) if is_any(key, &["source"]) => set_once(&mut source, key, value)?,
            Some(value) if is_any(key, &["target"]) => set_once(&mut target, key, value)?,
            // NetworkX writes this before a list of one.
            Some(value) if value == "_networkx_list_start" => {}
            Some(value) => builder.link_attribute(&mut record, key, value),
            None => builder.pass_over(key),
        }
    }
    let (Some(source), Some(target)) = (source, target) else {
        return Err(invalid!("an `edge` needs a `source` and a `target`"));
    };
    builder.link_sites([&source, &target], record, start)
}

fn set_once<'t>(slot: &mut Option<Cow<'t, str>>, key: &str, value: Cow<'t, str>) -> Result<()> {
    match slot.replace(value) {
        Some(earlier) if slot.as_ref() != Some(&earlier) => {
            Err(invalid!("{} is given twice", quote(key)).at(key))
        }
        _ => Ok(()),
    }
}

/// A key and its value, which is `None` when a list opens.
type Entry<'t> = (&'t str, Option<Cow<'t, str>>);

struct Parser<'t> {
    rest: &'t str,
    /// The lists that are open.
    depth: usize,
    max_depth: usize,
}

impl<'t> Parser<'t> {
    /// The next entry of the list at `depth`, past whatever is left of the lists inside it.
    fn entry(&mut self, depth: usize) -> Result<Option<Entry<'t>>> {
        while self.depth >= depth {
            let is_wanted = self.depth == depth;
            match self.token()? {
                "" if self.depth == 0 => break,
                "" => return Err(invalid!("a `[` is never closed: the file was cut off")),
                "]" if self.depth > 0 => self.depth -= 1,
                key if key.starts_with(['[', ']', '"']) => {
                    return Err(invalid!("expected a key, not {}", quote(key)).at(key));
                }
                key => {
                    let value = self.value(key)?;
                    if is_wanted {
                        return Ok(Some((key.trim_end(), value.map(text::unescaped))));
                    }
                }
            }
        }
        Ok(None)
    }

    fn value(&mut self, key: &str) -> Result<Option<&'t str>> {
        match self.token()? {
            "" | "]" => Err(invalid!("the key {} has no value", quote(key)).at(key)),
            "[" if self.depth == self.max_depth => Err(ReadError::too_deep(self.depth).at(key)),
            "[" => {
                self.depth += 1;
                Ok(None)
            }
            string if string.starts_with('"') => Ok(Some(&string[1..string.len() - 1])),
            word => Ok(Some(word)),
        }
    }

    /// A bracket, a word, or a string with its quotes. Empty at the end of the text.
    #[inline(always)]
    fn token(&mut self) -> Result<&'t str> {
        let mut text = self.rest.trim_ascii_start();
        while text.starts_with('#') {
            text = text::split_line(text).1.trim_ascii_start();
        }
        let ends_word = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b'"');
        let size = match text.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', inside @ ..] => match memchr::memchr(b'"', inside) {
                Some(size) => size + 2,
                None => return Err(invalid!("the string {} never ends", quote(text)).at(text)),
            },
            _ => text.bytes().position(ends_word).unwrap_or(text.len()),
        };
        let token;
        (token, self.rest) = text.split_at(size);
        Ok(token)
    }
}
