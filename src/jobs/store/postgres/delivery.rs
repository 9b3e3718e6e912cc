//! Claims. pgmq hides a message for the length of a lease, and shows it again if nobody renews.

use uuid::Uuid;

use super::connect::promptly;
use super::stored::VERSION;
use super::{EXPRESS_QUEUE, MAIN_QUEUE, PostgresStore};
use crate::jobs::job::{Failure, Outcome};
use crate::jobs::store::{Contents, Lease, Result, Store, StoreError};

impl PostgresStore {
    pub(super) async fn claim_main(&self) -> Result<Option<(Lease, Contents)>> {
        while let Some(message) =
            promptly(self.queue.read::<Uuid>(MAIN_QUEUE, self.lease_seconds())).await?
        {
            let lease = Lease { id: message.message, delivery: message.read_ct };
            let outcome = match self.start(lease).await? {
                None => continue,
                Some((true, _)) => Outcome::Cancelled,
                Some((_, lost)) if lost >= self.max_attempts => {
                    let detail = format!(
                        "{lost} workers died while they held this job; it may need more memory than they have"
                    );
                    Outcome::Failed(Failure::new("worker_lost", detail))
                }
                Some(_) => match self.load_under(lease).await {
                    Ok(Some(contents)) => return Ok(Some((lease, contents))),
                    Ok(None) => continue,
                    Err(StoreError::Broken(detail)) => Outcome::Failed(Failure::internal(detail)),
                    Err(error) => return Err(error),
                },
            };
            tracing::warn!(job = %lease.id, ?outcome, "job ended without another attempt");
            self.finish(lease, outcome).await?;
        }
        Ok(None)
    }

    /// An express message is taken for good. If its worker dies, the main lane still has the job.
    pub(super) async fn claim_express(&self) -> Result<Option<(Lease, Contents)>> {
        let Some(message) = promptly(self.queue.pop::<Uuid>(EXPRESS_QUEUE)).await? else {
            return Ok(None);
        };
        let lease = Lease { id: message.message, delivery: 0 };
        Ok(self.contents(lease.id).await?.map(|contents| (lease, contents)))
    }

    /// Voids earlier leases. Returns whether a cancel is pending, and how many workers were lost.
    /// A job in a newer format is left for a newer worker.
    async fn start(&self, lease: Lease) -> Result<Option<(bool, i32)>> {
        let start = sqlx::query_as(
            "UPDATE mbv.jobs
             SET delivery = $2, lease_until = now() + $3 * interval '1 second',
                 lost_workers = lost_workers + (status = 'running')::integer,
                 status = 'running', started_at = now()
             WHERE id = $1 AND delivery < $2 AND finished_at IS NULL
               AND greatest(graph_version, result_version) <= $4
             RETURNING cancel_requested, lost_workers",
        );
        let start =
            start.bind(lease.id).bind(lease.delivery).bind(self.lease_seconds()).bind(VERSION);
        promptly(start.fetch_optional(&self.pool)).await
    }

    /// Loading a large graph can take longer than a lease.
    async fn load_under(&self, lease: Lease) -> Result<Option<Contents>> {
        let renewing = async {
            loop {
                tokio::time::sleep(self.lease / 3).await;
                let _ = self.renew(lease, None).await;
            }
        };
        tokio::select! {
            contents = self.contents(lease.id) => contents,
            never = renewing => never,
        }
    }
}
