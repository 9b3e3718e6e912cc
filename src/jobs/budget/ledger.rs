//! Who holds how many bytes. It keeps the sums, and decides nothing.

use std::collections::BTreeSet;
use std::time::Duration;

use foldhash::HashMap;
use uuid::Uuid;

use crate::jobs::job::Owner;

#[derive(Clone, Copy)]
pub enum Account {
    SmallSolves,
    LargeSolves,
    Answers,
}

/// Jobs are dropped in the order of these stages. Times count from the budget's opening.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// The result has been fetched, last at this time.
    Fetched(Duration),
    /// These two with the time of the job's end.
    Overdue(Duration),
    Unfetched(Duration),
    /// A request, or an unfinished job.
    InUse,
}

impl Stage {
    pub fn is_spare(self) -> bool {
        matches!(self, Self::Fetched(_) | Self::Overdue(_))
    }
}

pub struct Entry {
    pub owner: Owner,
    pub bytes: usize,
    pub stage: Stage,
}

#[derive(Default)]
pub struct Ledger {
    pub entries: HashMap<Uuid, Entry>,
    pub ended: BTreeSet<(Stage, Uuid)>,
    /// The bytes of the entries that are not spare.
    pub needed: usize,
    pub needed_by: HashMap<Owner, usize>,
    pub spare: usize,
    /// The bytes that each `Account` is allowed.
    pub allowed: [usize; 3],
}

impl Ledger {
    pub fn solving(&self) -> usize {
        self.allowed[Account::SmallSolves as usize] + self.allowed[Account::LargeSolves as usize]
    }

    pub fn insert(&mut self, id: Uuid, entry: Entry) {
        if entry.stage.is_spare() {
            self.spare += entry.bytes;
        } else if entry.bytes > 0 {
            self.needed += entry.bytes;
            *self.needed_by.entry(entry.owner.clone()).or_default() += entry.bytes;
        }
        if entry.stage != Stage::InUse {
            self.ended.insert((entry.stage, id));
        }
        self.entries.insert(id, entry);
    }

    pub fn remove(&mut self, id: Uuid) -> Option<Entry> {
        let entry = self.entries.remove(&id)?;
        if entry.stage.is_spare() {
            self.spare -= entry.bytes;
        } else if let Some(held) = self.needed_by.get_mut(&entry.owner) {
            self.needed -= entry.bytes;
            *held -= entry.bytes;
            if *held == 0 {
                self.needed_by.remove(&entry.owner);
            }
        }
        if entry.stage != Stage::InUse {
            self.ended.remove(&(entry.stage, id));
        }
        Some(entry)
    }

    pub fn update(&mut self, id: Uuid, change: impl FnOnce(&mut Entry)) {
        if let Some(mut entry) = self.remove(id) {
            change(&mut entry);
            self.insert(id, entry);
        }
    }
}
