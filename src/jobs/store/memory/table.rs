//! The jobs in memory, and the indexes that follow their status.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use mbv_solver::graph::Network;
use mbv_solver::solve::Solution;
use uuid::Uuid;

use crate::jobs::budget::Reservation;
use crate::jobs::job::{Job, Outcome, Owner, Status};
use crate::jobs::store::{Contents, Idempotency, Lease, NewJob};

pub struct Entry {
    pub job: Job,
    pub owner: Owner,
    pub idempotency: Option<Idempotency>,
    pub delivery: i32,
    pub cancel_requested: bool,
    position: i64,
    network: Arc<Network>,
    best: Option<Arc<Solution>>,
    memory: Reservation,
}

impl Entry {
    pub fn contents(&self) -> Contents {
        Contents { job: self.job.clone(), network: self.network.clone(), best: self.best.clone() }
    }

    pub fn save(&mut self, best: Arc<Solution>) {
        self.job.progress = Some(best.as_ref().into());
        self.best = Some(best);
    }
}

/// One caller's jobs.
#[derive(Default)]
pub struct Shelf {
    pub by_position: BTreeMap<i64, Uuid>,
    pub by_key: HashMap<String, Uuid>,
    pub queued: usize,
}

#[derive(Default)]
pub struct Table {
    pub entries: HashMap<Uuid, Entry>,
    pub shelves: HashMap<Owner, Shelf>,
    pub queued: BTreeMap<i64, Uuid>,
    pub express: BTreeMap<i64, Uuid>,
    pub ended: BTreeMap<(DateTime<Utc>, i64), Uuid>,
    pub ended_bytes: usize,
    last_position: i64,
}

impl Table {
    pub fn insert(&mut self, new: NewJob) -> Job {
        let NewJob { id, owner, idempotency, description, network, solved, express, memory } = new;
        self.last_position += 1;
        let position = self.last_position;
        let now = Utc::now();
        let job = Job {
            id,
            description,
            status: Status::Queued,
            progress: None,
            created_at: now,
            started_at: solved.is_some().then_some(now),
            finished_at: None,
            error: None,
        };
        let shelf = self.shelves.entry(owner.clone()).or_default();
        shelf.by_position.insert(position, id);
        shelf.by_key.extend(idempotency.as_ref().map(|idempotency| (idempotency.key.clone(), id)));
        if express {
            self.express.insert(position, id);
        }
        let entry = Entry {
            job,
            owner,
            idempotency,
            delivery: 0,
            cancel_requested: false,
            position,
            network,
            best: None,
            memory,
        };
        self.entries.insert(id, entry);
        self.index(id);
        if let Some(solution) = solved {
            self.end(id, Outcome::Solved(solution));
        }
        self.entries[&id].job.clone()
    }

    pub fn owned(&mut self, owner: &Owner, id: Uuid) -> Option<&mut Entry> {
        self.entries.get_mut(&id).filter(|entry| entry.owner == *owner)
    }

    pub fn leased(&mut self, lease: Lease) -> Option<&mut Entry> {
        let entry = self.entries.get_mut(&lease.id)?;
        (entry.delivery == lease.delivery && !entry.job.status.has_ended()).then_some(entry)
    }

    /// The only way to change a job's status.
    pub fn update(&mut self, id: Uuid, change: impl FnOnce(&mut Entry)) {
        self.unindex(id);
        self.entries.get_mut(&id).map(change);
        self.index(id);
    }

    pub fn end(&mut self, id: Uuid, outcome: Outcome) {
        self.update(id, |entry| {
            let now = Utc::now();
            entry.job.status = outcome.status();
            entry.job.error = outcome.failure().cloned();
            entry.job.finished_at = Some(now);
            if let Outcome::Solved(solution) = outcome {
                let runtime = TimeDelta::from_std(solution.runtime).unwrap_or_default();
                entry.job.started_at.get_or_insert(entry.job.created_at.max(now - runtime));
                entry.save(solution);
            }
        });
    }

    pub fn remove(&mut self, id: Uuid) -> Option<Entry> {
        self.unindex(id);
        let entry = self.entries.remove(&id)?;
        let shelf = self.shelves.get_mut(&entry.owner)?;
        shelf.by_position.remove(&entry.position);
        if let Some(idempotency) = &entry.idempotency {
            shelf.by_key.remove(&idempotency.key);
        }
        if shelf.by_position.is_empty() {
            self.shelves.remove(&entry.owner);
        }
        Some(entry)
    }

    /// Removes the job that ended first, if it ended by `cutoff`, and returns the bytes freed.
    pub fn remove_oldest_ended(&mut self, cutoff: DateTime<Utc>) -> Option<usize> {
        let (_, &id) = self.ended.first_key_value().filter(|((ended, _), _)| *ended <= cutoff)?;
        Some(self.remove(id)?.memory.bytes())
    }

    fn index(&mut self, id: Uuid) {
        let Some(entry) = self.entries.get(&id) else { return };
        if let Some(finished_at) = entry.job.finished_at {
            self.ended.insert((finished_at, entry.position), id);
            self.ended_bytes += entry.memory.bytes();
        } else if entry.job.status == Status::Queued {
            self.queued.insert(entry.position, id);
            self.shelves.entry(entry.owner.clone()).or_default().queued += 1;
        }
    }

    fn unindex(&mut self, id: Uuid) {
        let Some(entry) = self.entries.get(&id) else { return };
        if let Some(finished_at) = entry.job.finished_at {
            self.ended.remove(&(finished_at, entry.position));
            self.ended_bytes -= entry.memory.bytes();
        } else if entry.job.status == Status::Queued {
            self.queued.remove(&entry.position);
            self.express.remove(&entry.position);
            self.shelves.entry(entry.owner.clone()).or_default().queued -= 1;
        }
    }
}
