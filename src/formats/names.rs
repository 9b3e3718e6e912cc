//! Numbers the names in a file as they come, and puts them in order at the end.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::graph::Id;

/// A name's one spelling, so that `1` and `"1"` meet and `007` stays text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name<'a> {
    Number(i64),
    Text(&'a str),
}

impl<'a> From<&'a str> for Name<'a> {
    fn from(text: &'a str) -> Self {
        match text.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => {
                text.parse().map_or(Self::Text(text), Self::Number)
            }
            _ => Self::Text(text),
        }
    }
}

impl<'a> From<&'a Id> for Name<'a> {
    fn from(id: &'a Id) -> Self {
        match id {
            Id::Number(number) => Self::Number(*number),
            Id::Text(text) => Self::Text(text),
        }
    }
}

pub struct Names {
    ids: Vec<Id>,
    /// The index of each number below `small_bound`, which most files keep to: no hashing.
    small: Vec<u32>,
    small_bound: usize,
    others: HashTable<u32>,
    hasher: foldhash::fast::RandomState,
}

const ABSENT: u32 = u32::MAX;

impl Names {
    /// The table of small numbers never takes more memory than the file.
    pub fn new(file_size: usize) -> Self {
        Self {
            ids: Vec::new(),
            small: Vec::new(),
            small_bound: file_size / size_of::<u32>(),
            others: HashTable::new(),
            hasher: foldhash::fast::RandomState::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn id(&self, index: u32) -> &Id {
        &self.ids[index as usize]
    }

    pub fn find(&self, name: Name<'_>) -> Option<u32> {
        if let Some(slot) = self.small_slot(name) {
            return self.small.get(slot).copied().filter(|&index| index != ABSENT);
        }
        let is_it = |&index: &u32| Name::from(self.id(index)) == name;
        self.others.find(self.hasher.hash_one(name), is_it).copied()
    }

    /// The name must be new.
    pub fn push(&mut self, name: Name<'_>) -> u32 {
        let index = self.ids.len() as u32;
        self.ids.push(match name {
            Name::Number(number) => number.into(),
            Name::Text(text) => text.into(),
        });
        if let Some(slot) = self.small_slot(name) {
            self.small.resize(self.small.len().max(slot + 1), ABSENT);
            self.small[slot] = index;
        } else {
            let rehash = |&i: &u32| self.hasher.hash_one(Name::from(&self.ids[i as usize]));
            self.others.insert_unique(self.hasher.hash_one(name), index, rehash);
        }
        index
    }

    fn small_slot(&self, name: Name<'_>) -> Option<usize> {
        let Name::Number(number) = name else { return None };
        usize::try_from(number).ok().filter(|&slot| slot < self.small_bound)
    }

    /// Each id with its index: in numerical order when all are integers, else bytewise, as text.
    pub fn into_sorted(self) -> Vec<(Id, u32)> {
        let Self { ids, .. } = self;
        let mut sorted: Vec<(Id, u32)> = ids.into_iter().zip(0..).collect();
        if sorted.iter().any(|(id, _)| matches!(id, Id::Text(_))) {
            sorted.iter_mut().for_each(|(id, _)| id.make_text());
        }
        sorted.sort_unstable();
        sorted
    }
}
