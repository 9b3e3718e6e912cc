//! The jobs in memory, and the indexes that follow their status.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use mbv_solver::graph::Network;
use mbv_solver::solve::Solution;
use uuid::Uuid;

use crate::jobs::budget::Reservation;
use crate::jobs::job::{Job, Outcome, Owner, Status};
use crate::jobs::lane::Lane;
use crate::jobs::prepared::Prepared;
use crate::jobs::store::{Contents, Idempotency, Lease, NewJob};

pub struct Entry {
    pub job: Job,
    pub owner: Owner,
    pub idempotency: Option<Idempotency>,
    pub delivery: i32,
    pub is_claimed: bool,
    pub cancel_requested: bool,
    is_small: bool,
    position: i64,
    network: Arc<Network>,
    prepared: Option<Prepared>,
    best: Option<Arc<Solution>>,
    memory: Reservation,
}

impl Entry {
    pub fn contents(&self) -> Contents {
        Contents { job: self.job.clone(), network: self.network.clone(), best: self.best.clone() }
    }

    /// Its memory counts as the solve's from here on.
    pub fn take_prepared(&mut self) -> Option<Prepared> {
        let prepared = self.prepared.take()?;
        self.memory.give_back(prepared.memory_bytes(&self.job.description));
        Some(prepared)
    }

    pub fn save(&mut self, best: Arc<Solution>) {
        self.job.progress = Some(best.as_ref().into());
        self.best = Some(best);
    }

    fn waits_in(&self, lane: Lane) -> bool {
        let is_due = |claims| self.is_small && self.delivery == claims;
        !self.is_claimed && lane.earlier_claims().is_none_or(is_due)
    }
}

#[derive(Default)]
pub struct CallerJobs {
    pub by_position: BTreeMap<i64, Uuid>,
    pub by_key: HashMap<String, Uuid>,
    pub queued: usize,
}

#[derive(Default)]
pub struct Table {
    pub entries: HashMap<Uuid, Entry>,
    pub callers: HashMap<Owner, CallerJobs>,
    pub queued: usize,
    /// By lane, the jobs that it may claim, by caller and position.
    waiting: [HashMap<Owner, BTreeMap<i64, Uuid>>; 3],
    pub ended: BTreeMap<(DateTime<Utc>, i64), Uuid>,
    last_position: i64,
}

impl Table {
    pub fn insert(&mut self, new: NewJob) -> Job {
        let NewJob { id, owner, idempotency, description, network, prepared, is_small, memory } =
            new;
        self.last_position += 1;
        let position = self.last_position;
        let job = Job::queued(id, description, Utc::now());
        let caller = self.callers.entry(owner.clone()).or_default();
        caller.by_position.insert(position, id);
        caller.by_key.extend(idempotency.as_ref().map(|idempotency| (idempotency.key.clone(), id)));
        let entry = Entry {
            job: job.clone(),
            owner,
            idempotency,
            delivery: 0,
            is_claimed: false,
            cancel_requested: false,
            is_small,
            position,
            network,
            prepared,
            best: None,
            memory,
        };
        self.entries.insert(id, entry);
        self.index(id);
        job
    }

    /// Chooses the next job as `Store::claim` describes.
    pub fn next_in(&self, lane: Lane, served: &[Owner]) -> Option<Uuid> {
        let ranks: HashMap<&Owner, usize> = served.iter().zip(0..).collect();
        let oldest = self.waiting[lane as usize]
            .iter()
            .filter_map(|(owner, jobs)| Some((ranks.get(owner), jobs.first_key_value()?)));
        oldest.min().map(|(_, (_, &id))| id)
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
            entry.take_prepared();
            entry.memory.job_ended();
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
        let caller = self.callers.get_mut(&entry.owner)?;
        caller.by_position.remove(&entry.position);
        if let Some(idempotency) = &entry.idempotency {
            caller.by_key.remove(&idempotency.key);
        }
        if caller.by_position.is_empty() {
            self.callers.remove(&entry.owner);
        }
        Some(entry)
    }

    /// Removes the job that ended first, if it ended by `cutoff`.
    pub fn remove_oldest_ended(&mut self, cutoff: DateTime<Utc>) -> Option<Entry> {
        let (_, &id) = self.ended.first_key_value().filter(|((ended, _), _)| *ended <= cutoff)?;
        self.remove(id)
    }

    fn index(&mut self, id: Uuid) {
        let Some(entry) = self.entries.get(&id) else { return };
        if let Some(finished_at) = entry.job.finished_at {
            self.ended.insert((finished_at, entry.position), id);
        } else if entry.job.status == Status::Queued {
            for lane in Lane::ALL.into_iter().filter(|&lane| entry.waits_in(lane)) {
                let jobs = self.waiting[lane as usize].entry(entry.owner.clone()).or_default();
                jobs.insert(entry.position, id);
            }
            self.queued += 1;
            self.callers.entry(entry.owner.clone()).or_default().queued += 1;
        }
    }

    fn unindex(&mut self, id: Uuid) {
        let Some(entry) = self.entries.get(&id) else { return };
        if let Some(finished_at) = entry.job.finished_at {
            self.ended.remove(&(finished_at, entry.position));
        } else if entry.job.status == Status::Queued {
            for callers in &mut self.waiting {
                let Some(jobs) = callers.get_mut(&entry.owner) else { continue };
                jobs.remove(&entry.position);
                if jobs.is_empty() {
                    callers.remove(&entry.owner);
                }
            }
            self.queued -= 1;
            self.callers.entry(entry.owner.clone()).or_default().queued -= 1;
        }
    }
}
