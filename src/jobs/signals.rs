//! Wake-ups from the store. They carry no data and may be lost, so every waiter also looks by itself.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use foldhash::HashMap;
use tokio::sync::{Notify, watch};
use uuid::Uuid;

use super::lane::Lane;
use super::lock;

/// How long a lost wake-up can delay a waiter.
const LOOK_AGAIN: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Signals {
    watched: Mutex<HashMap<Uuid, watch::Sender<()>>>,
    /// Each lane's signal that work may be waiting.
    work: [Notify; 3],
}

/// Hears of every change to one job from its creation on.
pub struct Watch {
    signals: Arc<Signals>,
    id: Uuid,
    changes: Option<watch::Receiver<()>>,
}

impl Signals {
    pub fn job_changed(&self, id: Uuid) {
        if let Some(watchers) = lock(&self.watched).get(&id) {
            watchers.send_replace(());
        }
    }

    pub fn watch(self: &Arc<Self>, id: Uuid) -> Watch {
        let changes = lock(&self.watched).entry(id).or_default().subscribe();
        Watch { signals: self.clone(), id, changes: Some(changes) }
    }

    pub fn work_arrived(&self) {
        self.work.iter().for_each(Notify::notify_one);
    }

    pub async fn work_may_wait(&self, lane: Lane) {
        let _ = tokio::time::timeout(LOOK_AGAIN, self.work[lane as usize].notified()).await;
    }
}

impl Watch {
    pub async fn may_have_changed(&mut self) {
        if let Some(changes) = &mut self.changes {
            let _ = tokio::time::timeout(LOOK_AGAIN, changes.changed()).await;
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let mut watched = lock(&self.signals.watched);
        // Dropped under the lock, so that the last watcher sees that it is the last.
        self.changes = None;
        if watched.get(&self.id).is_some_and(watch::Sender::is_closed) {
            watched.remove(&self.id);
        }
    }
}
