//! Our own form can list each pair of sites in `edges`, and every link in full in `links`. A program
//! that knows only `edges` may have changed them, so they decide which pairs are linked, and how
//! long the shortest link is.

use foldhash::HashMap;

use super::Json;
use super::ids::JsonId;
use crate::formats::error::Result;
use crate::formats::text::{self, plural};
use crate::formats::{Builder, meter};

pub struct FullLinks<'t> {
    /// Each pair's links with their lengths, until its edge has been read.
    by_ends: HashMap<[String; 2], Vec<(Json<'t>, Option<f64>)>>,
    outdated: usize,
}

/// Whether `links` can be the full form of `edges`.
pub fn are_such(edges: Json<'_>, links: Json<'_>) -> bool {
    let first = |list: Json<'_>, is_it: fn(Json<'_>) -> bool| {
        list.is_array() && list.first().is_none_or(|(_, item)| is_it(item))
    };
    first(edges, |edge| edge.is_array()) && first(links, |link| link.is_object())
}

impl<'t> FullLinks<'t> {
    pub fn new(links: Json<'t>, builder: &Builder<'_>) -> Result<Self> {
        let mut by_ends = HashMap::<_, Vec<_>>::default();
        links.items("an array of links", |link| {
            builder.meter.charge(meter::FEATURE)?;
            let expected = "a link with a `source` and a `target`";
            let fields = link.pick(expected, ["source", "target", "length"])?;
            let (ends, length) = parts(fields).ok_or_else(|| link.expected(expected))?;
            by_ends.entry(ends).or_default().push((link, length));
            Ok(())
        })?;
        Ok(Self { by_ends, outdated: 0 })
    }

    /// The links that an edge stands for, if one of them still has its length.
    pub fn of_edge(&mut self, edge: Json<'_>) -> Option<Vec<Json<'t>>> {
        let (mut items, mut count) = ([None; 3], 0);
        let add = |item| {
            items.get_mut(count).into_iter().for_each(|slot| *slot = Some(item));
            count += 1;
            Ok(())
        };
        edge.items("", add).ok()?;
        let (ends, length) = parts(items)?;
        let twins = self.by_ends.remove(&ends)?;
        let agrees = twins.iter().any(|twin| twin.1 == length);
        self.outdated += if agrees { 0 } else { twins.len() };
        agrees.then(|| twins.into_iter().map(|twin| twin.0).collect())
    }

    pub fn finish(self, builder: &mut Builder<'_>) {
        let count = self.outdated + self.by_ends.values().map(Vec::len).sum::<usize>();
        if count > 0 {
            let detail = format!(
                "left out {} of `links`, whose pair or length is not in `edges`. To change the \
                 network by its `links`, remove `edges`",
                plural(count, "link")
            );
            builder.warn("links_dropped", detail);
        }
    }
}

fn parts([source, target, length]: [Option<Json<'_>>; 3]) -> Option<([String; 2], Option<f64>)> {
    let name = |end| Some(JsonId::of(end, true).ok()?.name.into_owned());
    let mut ends = [name(source?)?, name(target?)?];
    ends.sort_unstable();
    Some((ends, length.and_then(|length| text::number(length.0))))
}
