//! A network's links, column by column. A column that would say nothing stays empty, so a plain
//! graph pays only for its ids.

use std::borrow::Cow;
use std::ops::Range;

use super::{Edge, Id, Link, LinkDetails, LinkEntry};

const NO_LENGTH: f64 = f64::INFINITY;

#[derive(Clone, Debug, Default)]
pub(crate) struct LinkTable {
    /// Each link's edge. It is empty unless some links are parallel.
    edges: Vec<Edge>,
    /// The first link of each edge, and the number of links. It is empty when `edges` is.
    starts: Vec<u32>,
    /// The ids, while all are small numbers. It is empty if they count up from 1.
    numbers: Vec<u32>,
    /// The ids, otherwise.
    ids: Vec<Id>,
    /// A link with no length has `NO_LENGTH`, which takes half the memory of an `Option`.
    lengths: Vec<f64>,
    details: Vec<Option<Box<LinkDetails>>>,
}

/// Ids are only names, and often come from the order of a file's lines, so they do not count.
impl PartialEq for LinkTable {
    fn eq(&self, other: &Self) -> bool {
        let Self { edges, starts: _, numbers: _, ids: _, lengths, details } = self;
        (edges, lengths, details) == (&other.edges, &other.lengths, &other.details)
    }
}

impl LinkTable {
    pub fn new(edge_count: usize, entries: impl Iterator<Item = LinkEntry>) -> Self {
        let (mut table, mut count, mut edges_seen) = (Self::default(), 0, 0);
        let expected = entries.size_hint().0;
        for LinkEntry { edge, id, length, details } in entries {
            assert!((edges_seen..=edges_seen + 1).contains(&(edge.0 + 1)), "links out of order");
            assert!(length.is_none_or(|length| length.is_finite() && length >= 0.0));
            edges_seen = edge.0 + 1;
            let row = Row { at: count, expected };
            row.push(&mut table.edges, edge, |at| Edge(at as u32));
            row.push(&mut table.lengths, length.unwrap_or(NO_LENGTH), |_| NO_LENGTH);
            let details = details.filter(|details| &**details != LinkDetails::NONE);
            row.push(&mut table.details, details, |_| None);
            table.push_id(row, id);
            count += 1;
        }
        assert_eq!(edges_seen as usize, edge_count, "an edge has no link");
        if table.has_twins() {
            let ends = table.edges.chunk_by(Edge::eq).scan(0, |end, twins| {
                *end += twins.len() as u32;
                Some(*end)
            });
            table.starts = [0].into_iter().chain(ends).collect();
        }
        table.edges.shrink_to_fit();
        table.numbers.shrink_to_fit();
        table.ids.shrink_to_fit();
        table.lengths.shrink_to_fit();
        table.details.shrink_to_fit();
        table
    }

    #[inline]
    fn push_id(&mut self, row: Row, id: Id) {
        match id {
            Id::Number(number @ 0..=0xFFFF_FFFF) if self.ids.is_empty() => {
                row.push(&mut self.numbers, number as u32, |at| at as u32 + 1);
            }
            _ => {
                if self.ids.is_empty() {
                    self.ids =
                        (0..row.at as u32).map(|at| self.id(Link(at)).into_owned()).collect();
                    self.ids.reserve_exact(row.expected.saturating_sub(row.at));
                    self.numbers = Vec::new();
                }
                self.ids.push(id);
            }
        }
    }

    pub fn has_twins(&self) -> bool {
        !self.edges.is_empty()
    }

    pub fn count(&self, edge_count: usize) -> usize {
        self.edges.len().max(edge_count)
    }

    pub fn of_edge(&self, edge: Edge) -> Range<u32> {
        match self.starts.get(edge.index()..edge.index() + 2) {
            Some(&[start, end]) => start..end,
            _ => edge.0..edge.0 + 1,
        }
    }

    pub fn edge(&self, link: Link) -> Edge {
        self.edges.get(link.index()).copied().unwrap_or(Edge(link.0))
    }

    pub fn id(&self, link: Link) -> Cow<'_, Id> {
        let number = || self.numbers.get(link.index()).copied().unwrap_or(link.0 + 1);
        self.ids
            .get(link.index())
            .map_or_else(|| Cow::Owned(Id::Number(number().into())), Cow::Borrowed)
    }

    pub fn length(&self, link: Link) -> Option<f64> {
        self.lengths.get(link.index()).copied().filter(|&length| length != NO_LENGTH)
    }

    pub fn set_lengths(&mut self, lengths: impl Iterator<Item = Option<f64>>) {
        self.lengths = lengths.map(|length| length.unwrap_or(NO_LENGTH)).collect();
        if self.lengths.iter().all(|&length| length == NO_LENGTH) {
            self.lengths = Vec::new();
        }
    }

    pub fn details(&self, link: Link) -> &LinkDetails {
        self.details.get(link.index()).and_then(Option::as_deref).unwrap_or(LinkDetails::NONE)
    }

    /// `overhead` is what an allocator adds to each allocation.
    pub fn memory_bytes(&self, overhead: usize) -> usize {
        let Self { edges, starts, numbers, ids, lengths, details } = self;
        let text = |id: &Id| if let Id::Text(text) = id { text.len() + overhead } else { 0 };
        let held = details.iter().flatten().map(|details| {
            let srlgs = details.srlgs.iter().map(|name| size_of_val(name) + name.len());
            let route = details.route.iter().map(|line| size_of_val(&**line) + 2 * overhead);
            let reverse_id = details.reverse_id.iter().map(text);
            size_of::<LinkDetails>()
                + overhead
                + srlgs.chain(route).chain(reverse_id).sum::<usize>()
        });
        size_of_val(&**edges)
            + size_of_val(&**starts)
            + size_of_val(&**numbers)
            + size_of_val(&**ids)
            + size_of_val(&**lengths)
            + size_of_val(&**details)
            + ids.iter().map(text).chain(held).sum::<usize>()
    }
}

/// A link's place in the table, and how many links there will be at least.
#[derive(Clone, Copy)]
struct Row {
    at: usize,
    expected: usize,
}

impl Row {
    /// Adds the link's value to a column, which stays empty for as long as its values are usual.
    #[inline]
    fn push<T: PartialEq>(self, column: &mut Vec<T>, value: T, usual: impl Fn(usize) -> T) {
        if column.is_empty() {
            if value == usual(self.at) {
                return;
            }
            column.reserve_exact(self.expected);
            column.extend((0..self.at).map(usual));
        }
        column.push(value);
    }
}
