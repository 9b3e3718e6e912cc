//! Makes sure that no two links have the same id.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::RandomState;

use super::links::Records;
use crate::graph::Id;

/// A file may give one id to each span of a cable. Those become `C7#1`, `C7#2` and so on, in the
/// file's order. A link with no id keeps its place, unless that is another's id: then it is `#5`.
/// `places` are the records that became links.
pub fn make_distinct(records: &mut Records, places: &[u32]) {
    if !may_repeat(records, places) {
        return;
    }
    let mut places = places.to_vec();
    places.sort_unstable();
    let mut counts = HashMap::<String, u32>::default();
    for id in places.iter().filter_map(|&place| records.ids.get(place)) {
        *counts.entry(id.to_string()).or_default() += 1;
    }
    let mut numbers = HashMap::<String, u32>::default();
    for place in places {
        let stated = records.ids.get(place).map(Id::to_string);
        let (stem, first) = match stated {
            Some(id) if counts[&id] > 1 => (id, 1),
            None if counts.contains_key(&(place + 1).to_string()) => (String::new(), place + 1),
            _ => continue,
        };
        let number = numbers.entry(stem.clone()).or_default();
        *number = first.max(*number);
        let id = loop {
            let id = format!("{stem}#{number}");
            *number += 1;
            if !counts.contains_key(&id) {
                break id;
            }
        };
        records.ids.set(place, Id::Text(id.into()));
    }
}

/// Most files repeat no id, which hashes show without a copy of them all.
fn may_repeat(records: &Records, places: &[u32]) -> bool {
    let hasher = RandomState::default();
    let hash = |&place: &u32| match records.ids.get(place) {
        None => hasher.hash_one(i64::from(place) + 1),
        Some(Id::Number(number)) => hasher.hash_one(number),
        Some(Id::Text(text)) => {
            text.parse::<i64>().map_or_else(|_| hasher.hash_one(text), |n| hasher.hash_one(n))
        }
    };
    let mut hashes = Vec::from_iter(places.iter().map(hash));
    hashes.sort_unstable();
    hashes.windows(2).any(|pair| pair[0] == pair[1])
}
