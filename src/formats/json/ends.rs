//! Where a link in JSON keeps its two ends.

use super::ids::JsonId;
use super::{Json, Object};
use crate::formats::attributes::{plain, words};
use crate::formats::error::{Result, invalid};
use crate::formats::text::{is_any, quote_all};
use crate::formats::{ReadError, ReadOptions, ends};

const EDGE: &str = r#"an edge: [source, target], [source, target, length] or {"source", "target"}"#;
const USUAL: [&[&str]; 2] = [&["source", "from", "src"], &["target", "to", "dst", "destination"]];

#[derive(PartialEq)]
pub enum Ends {
    /// First in an array, or under keys such as `source` and `target`.
    Usual,
    Keys([String; 2]),
    /// The ends are in an array of two under this key.
    Pair(String),
    /// In the link's own key, as ONOS's configuration has `device/port-device/port`.
    OwnKey,
}

/// What was found in one link.
pub struct Link<'t> {
    pub ends: [JsonId<'t>; 2],
    /// An array's third item.
    pub length: Option<Json<'t>>,
}

impl Ends {
    /// From a list's first link, and its key if the list is an object.
    pub fn of(own_key: &str, link: Json<'_>, options: &ReadOptions) -> Option<Self> {
        if link.is_array() {
            return Some(Self::Usual);
        }
        let fields = attributes(link)?;
        let keys: Vec<&str> = fields.keys().collect();
        let chosen =
            ends::among(&keys, options).map(|ends| Self::Keys(ends.map(|at| keys[at].into())));
        let has = |side: &[&str]| keys.iter().any(|key| is_any(key, side));
        let is_chosen = options.source_column.iter().any(|name| has(&[name])) && chosen.is_some();
        if USUAL.iter().all(|side| has(side)) && !is_chosen {
            return Some(Self::Usual);
        }
        let is_pair = |(key, value): &&(String, Json<'_>)| {
            let nouns = ["ends", "endpoints", "endpoint", "nodes", "ports", "sites", "vertices"];
            let is_named = words(key).any(|word| is_any(word, &nouns)) || plain(key) == "endpoints";
            is_named && two(*value).is_some()
        };
        let pair = || fields.0.iter().find(is_pair).map(|(key, _)| Self::Pair(key.clone()));
        chosen.or_else(pair).or(connect_points(own_key).map(|_| Self::OwnKey))
    }

    /// `visit` gets each attribute, and the side of those that are ends.
    pub fn read<'t>(
        &self,
        own_key: &str,
        link: Json<'t>,
        is_strict: bool,
        mut visit: impl FnMut(&str, Json<'t>, Option<usize>),
    ) -> Result<Link<'t>> {
        let mut parts = [None; 3];
        if link.is_array() {
            let mut slots = parts.iter_mut();
            link.items(EDGE, |item| {
                *slots.next().ok_or_else(|| link.expected(EDGE))? = Some(item);
                Ok(())
            })?;
        } else {
            link.attributes(EDGE, |key, value| {
                let side = self.side(key);
                match (self, side) {
                    (Self::Pair(_), Some(_)) => {
                        [parts[0], parts[1]] = two(value).unwrap_or_default()
                    }
                    (_, Some(at)) => {
                        parts[at] = parts[at].filter(|_| key != USUAL[at][0]).or(Some(value))
                    }
                    _ => {}
                }
                visit(key, value, side);
                Ok(())
            })?;
        }
        let ends = match parts {
            [Some(source), Some(target), _] => {
                [JsonId::of(source, is_strict)?, JsonId::of(target, is_strict)?]
            }
            _ => {
                let ends = connect_points(own_key).ok_or_else(|| lacks_ends(link))?;
                ends.map(|end| JsonId { name: end.to_owned().into(), is_number: false })
            }
        };
        Ok(Link { ends, length: parts[2] })
    }

    fn side(&self, key: &str) -> Option<usize> {
        match self {
            Self::Usual => USUAL.iter().position(|side| is_any(key, side)),
            Self::Keys(keys) => keys.iter().position(|own| own == key),
            Self::Pair(own) => (own == key).then_some(0),
            Self::OwnKey => None,
        }
    }
}

fn lacks_ends(link: Json<'_>) -> ReadError {
    let Some(fields) = attributes(link) else { return link.expected(EDGE) };
    let keys = quote_all(fields.keys());
    invalid!(
        "expected an edge, with keys such as `source` and `target`, but this has {keys}: \
         `source_column` and `target_column` can name its ends"
    )
    .at(link.0)
    .offering_columns(fields.keys())
}

fn attributes(link: Json<'_>) -> Option<Object<'_>> {
    const MOST: usize = 100;
    let mut fields = Vec::new();
    let add = |key: &str, value| {
        fields.extend((fields.len() < MOST).then(|| (key.to_owned(), value)));
        Ok(())
    };
    link.attributes("", add).ok().map(|()| Object(fields))
}

fn two(array: Json<'_>) -> Option<[Option<Json<'_>>; 2]> {
    let (mut items, mut count) = ([None; 2], 0);
    let add = |item| {
        items[count % 2] = Some(item);
        count += 1;
        Ok(())
    };
    (array.is_array() && array.items("", add).is_ok() && count == 2).then_some(items)
}

fn connect_points(key: &str) -> Option<[&str; 2]> {
    let port = key.find('/')?;
    // A port's name in brackets may hold hyphens.
    let port = if key[port..].starts_with("/[") { port + key[port..].find(']')? } else { port };
    let (source, target) = key.split_at(port + key[port..].find('-')?);
    target.contains('/').then(|| [source, &target[1..]])
}
