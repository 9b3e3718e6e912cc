//! A job and its message enter the database in one statement.

use chrono::{DateTime, Utc};
use sqlx::FromRow;

use super::stored::{self, JOB_COLUMNS, JobRow};
use super::{MAIN_QUEUE, PostgresStore, sql};
use crate::jobs::job::Job;
use crate::jobs::store::{Idempotency, NewJob, Result, StoreError};

#[derive(FromRow)]
struct Earlier {
    #[sqlx(flatten)]
    job: JobRow,
    fingerprint: Vec<u8>,
}

struct Encoded {
    description: String,
    graph: Vec<u8>,
}

impl PostgresStore {
    pub(super) async fn take_in(&self, new: NewJob) -> Result<Job> {
        let (new, encoded) =
            stored::off_thread(|| Encoded::of(&new).map(|encoded| (new, encoded))).await?;
        let owner = self.stored_name(&new.owner).await?;
        // The job that a key made can be deleted before it is read.
        loop {
            let (verdict, created_at) = self.write(&owner, &new, &encoded).await?;
            match (verdict.as_str(), created_at, &new.idempotency) {
                (_, Some(now), _) => return Ok(Job::queued(new.id, new.description, now)),
                ("repeated", _, Some(retry)) => {
                    if let Some(job) = self.earlier_job(&owner, retry).await? {
                        return Ok(job);
                    }
                }
                ("queue_full", ..) => return Err(StoreError::QueueFull(self.limits.total)),
                _ => return Err(StoreError::CallerQueueFull(self.limits.per_caller)),
            }
        }
    }

    /// What `mbv.admit` said, and the job's time if it was stored.
    async fn write(
        &self,
        owner: &str,
        new: &NewJob,
        Encoded { description, graph }: &Encoded,
    ) -> Result<(String, Option<DateTime<Utc>>)> {
        // pgmq.send would plan its insert anew each time. An express message of 0 marks a small job.
        let insert = sql!(
            "WITH admission AS MATERIALIZED (SELECT mbv.admit($2, $3, $9, $10) AS verdict),
             sent AS (
                 INSERT INTO pgmq.q_{MAIN_QUEUE} (vt, message)
                 SELECT now(), to_jsonb($1::uuid) FROM admission WHERE verdict = 'admitted' RETURNING msg_id),
             added AS (
                 INSERT INTO mbv.jobs (id, owner, idempotency_key, fingerprint, graph_version,
                                       description, graph, message_id, express_message_id)
                 SELECT $1, $2, $3, $4, $5, $6, $7, msg_id, CASE WHEN $8 THEN 0 END
                 FROM sent RETURNING created_at)
             SELECT verdict, created_at FROM admission LEFT JOIN added ON true"
        );
        let limit = |most: usize| i64::try_from(most).unwrap_or(i64::MAX);
        let insert = sqlx::query_as(insert)
            .bind(new.id)
            .bind(owner)
            .bind(new.idempotency.as_ref().map(|idempotency| &idempotency.key))
            .bind(new.idempotency.as_ref().map(|idempotency| idempotency.fingerprint))
            .bind(stored::VERSION)
            .bind(description)
            .bind(graph)
            .bind(new.is_small)
            .bind(limit(self.limits.total))
            .bind(limit(self.limits.per_caller));
        self.database.transfer(graph.len(), insert.fetch_one(&self.database.pool())).await
    }

    async fn earlier_job(&self, owner: &str, retry: &Idempotency) -> Result<Option<Job>> {
        let select = sql!(
            "SELECT {JOB_COLUMNS}, fingerprint FROM mbv.jobs WHERE owner = $1 AND idempotency_key = $2"
        );
        let query = sqlx::query_as::<_, Earlier>(select).bind(owner).bind(&retry.key);
        match self.database.query(query.fetch_optional(&self.database.pool())).await? {
            Some(earlier) if earlier.fingerprint != retry.fingerprint => Err(StoreError::KeyReused),
            earlier => earlier.map(|earlier| earlier.job.decode()).transpose(),
        }
    }
}

impl Encoded {
    fn of(new: &NewJob) -> Result<Self> {
        Ok(Self {
            description: stored::to_json(&new.description)?,
            graph: stored::encode_graph(&new.network)?,
        })
    }
}
