//! The default store. It needs no set-up, and a restart forgets it.

mod table;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use async_trait::async_trait;
use chrono::Utc;
use mbv_solver::solve::Solution;
use uuid::Uuid;

use super::{
    Claim, Contents, Depth, Filter, Lease, LeaseState, NewJob, Page, QueueLimits, Result, Store,
    StoreError,
};
use crate::jobs::job::{Job, Outcome, Owner, Status};
use crate::jobs::lane::Lane;
use crate::jobs::lock;
use crate::jobs::signals::Signals;
use table::Table;

pub struct MemoryStore {
    table: Mutex<Table>,
    limits: QueueLimits,
    signals: Arc<Signals>,
}

impl MemoryStore {
    pub fn new(limits: QueueLimits, signals: Arc<Signals>) -> Self {
        Self { table: Mutex::default(), limits, signals }
    }

    fn take_in(&self, new: NewJob) -> Result<Job> {
        let mut table = lock(&self.table);
        let caller = table.callers.get(&new.owner);
        if let Some(retry) = &new.idempotency
            && let Some(id) = caller.and_then(|caller| caller.by_key.get(&retry.key))
        {
            let earlier = &table.entries[id];
            return match &earlier.idempotency {
                Some(first) if first.fingerprint == retry.fingerprint => Ok(earlier.job.clone()),
                _ => Err(StoreError::KeyReused),
            };
        }
        if table.queued >= self.limits.total {
            return Err(StoreError::QueueFull(self.limits.total));
        }
        if caller.map_or(0, |caller| caller.queued) >= self.limits.per_caller {
            return Err(StoreError::CallerQueueFull(self.limits.per_caller));
        }
        Ok(table.insert(new))
    }

    /// Runs `step` on the table, and signals a change of the job if it returns something.
    fn change<T>(&self, id: Uuid, step: impl FnOnce(&mut Table) -> Option<T>) -> Option<T> {
        let changed = step(&mut lock(&self.table))?;
        self.signals.job_changed(id);
        Some(changed)
    }
}

#[async_trait]
impl Store for MemoryStore {
    async fn insert(&self, new: NewJob) -> Result<Job> {
        let job = self.take_in(new)?;
        if job.status == Status::Queued {
            self.signals.work_arrived();
        }
        Ok(job)
    }

    async fn job(&self, owner: &Owner, id: Uuid) -> Result<Option<Job>> {
        Ok(lock(&self.table).owned(owner, id).map(|entry| entry.job.clone()))
    }

    async fn contents(&self, id: Uuid) -> Result<Option<Contents>> {
        Ok(lock(&self.table).entries.get(&id).map(table::Entry::contents))
    }

    async fn list(&self, owner: &Owner, filter: Filter) -> Result<Page> {
        let table = lock(&self.table);
        let caller = table.callers.get(owner).into_iter();
        let found = caller
            .flat_map(|caller| caller.by_position.range(..filter.before).rev())
            .map(|(position, id)| (*position, &table.entries[id].job))
            .filter(|(_, job)| filter.status.is_none_or(|status| job.status == status))
            .map(|(position, job)| (position, job.description.bytes(), job.clone()));
        Ok(Page::new(found, filter.limit))
    }

    async fn cancel(&self, owner: &Owner, id: Uuid) -> Result<()> {
        self.change(id, |table| {
            let entry = table.owned(owner, id)?;
            entry.cancel_requested = true;
            if entry.job.status == Status::Queued {
                table.end(id, Outcome::Cancelled);
            }
            Some(())
        });
        Ok(())
    }

    async fn delete(&self, owner: &Owner, id: Uuid) -> Result<bool> {
        let removed = self.change(id, |table| {
            table.owned(owner, id)?;
            table.remove(id)
        });
        Ok(removed.is_some())
    }

    async fn claim(&self, lane: Lane, served: &[Owner]) -> Result<Option<Claim>> {
        let mut table = lock(&self.table);
        let Some(id) = table.next_in(lane, served) else { return Ok(None) };
        let mut prepared = None;
        table.update(id, |entry| {
            prepared = entry.take_prepared();
            entry.delivery += 1;
            entry.is_claimed = true;
            if lane == Lane::Main {
                entry.job.status = Status::Running;
                entry.job.started_at = Some(Utc::now());
                self.signals.job_changed(id);
            }
        });
        let entry = &table.entries[&id];
        Ok(Some(Claim {
            lease: Lease { id, delivery: entry.delivery },
            owner: entry.owner.clone(),
            created_at: entry.job.created_at,
            contents: Ok(Some(entry.contents())),
            prepared,
        }))
    }

    async fn renew(&self, lease: Lease, best: Option<Arc<Solution>>) -> Result<LeaseState> {
        let mut table = lock(&self.table);
        let Some(entry) = table.leased(lease) else { return Ok(LeaseState::Lost) };
        if let Some(best) = best {
            entry.save(best);
            self.signals.job_changed(lease.id);
        }
        Ok(if entry.cancel_requested { LeaseState::CancelRequested } else { LeaseState::Held })
    }

    async fn finish(&self, lease: Lease, outcome: Outcome) -> Result<bool> {
        let ended = self.change(lease.id, |table| {
            table.leased(lease)?;
            table.end(lease.id, outcome);
            Some(())
        });
        Ok(ended.is_some())
    }

    async fn release(&self, lease: Lease) -> Result<()> {
        self.change(lease.id, |table| {
            table.leased(lease)?;
            table.update(lease.id, |entry| {
                entry.is_claimed = false;
                entry.job.status = Status::Queued;
            });
            Some(())
        });
        Ok(())
    }

    async fn clean_up(&self, retention: Duration) -> Result<()> {
        let cutoff = Utc::now() - retention;
        // One job for each turn of the lock, so that requests get theirs.
        while lock(&self.table).remove_oldest_ended(cutoff).is_some() {
            tokio::task::consume_budget().await;
        }
        Ok(())
    }

    fn evict(&self, id: Uuid) {
        // Freed once the lock is released.
        let _entry = lock(&self.table).remove(id);
    }

    async fn depth(&self) -> Result<Depth> {
        let table = lock(&self.table);
        let queued = table.queued;
        Ok(Depth { queued, running: table.entries.len() - queued - table.ended.len() })
    }

    async fn ping(&self) -> Result<()> {
        Ok(())
    }

    fn is_durable(&self) -> bool {
        false
    }
}
