//! Keeps one caller from taking all the threads or connections of a pool.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::job::Owner;
use super::lock;

pub struct Shares {
    places_each: usize,
    by_caller: Mutex<HashMap<Owner, Arc<Semaphore>>>,
}

impl Shares {
    pub fn of(places_each: usize) -> Self {
        Self { places_each, by_caller: Mutex::default() }
    }

    /// Waits until one of the caller's places is free.
    pub async fn take(&self, owner: &Owner) -> OwnedSemaphorePermit {
        let share = {
            let mut by_caller = lock(&self.by_caller);
            let fresh = || Arc::new(Semaphore::new(self.places_each));
            let share = by_caller.entry(owner.clone()).or_insert_with(fresh).clone();
            by_caller.retain(|_, share| Arc::strong_count(share) > 1);
            share
        };
        share.acquire_owned().await.expect("it is never closed")
    }
}
