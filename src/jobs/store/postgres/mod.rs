//! The store that replicas share.
//!
//! A worker's every write is one statement that names its delivery. So a worker that freezes
//! holds no lock, and one that wakes after its lease has passed on changes nothing.

mod database;
mod delivery;
mod input_form;
mod intake;
mod schema;
mod stored;
mod stored_network;
mod url;

use std::borrow::Cow;
use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use mbv_solver::solve::Solution;
use uuid::Uuid;

pub use url::DatabaseUrl;

use super::{
    Claim, Contents, Depth, Filter, Lease, LeaseState, NewJob, Page, QueueLimits, Result, Store,
};
use crate::jobs::Config;
use crate::jobs::job::{Job, Outcome, Owner, Status};
use crate::jobs::lane::Lane;
use crate::jobs::signals::Signals;
use database::{Database, has_code};
use stored::{ContentsRow, JOB_COLUMNS, JobRow, ResultColumns, VERSION};

/// A statement that is put together from constants. Users' text is always bound.
macro_rules! sql {
    ($statement:literal) => {
        sqlx::AssertSqlSafe(format!($statement))
    };
}
use sql;

const MAIN_QUEUE: &str = "mbv_main";
/// What a load may have to move: a graph's size is not known before it is read.
const LARGE_GRAPH_BYTES: usize = 256 << 20;
const CLEAN_UP_BATCH: i64 = 1000;

/// `$3` and `$4` are the `ResultColumns`. A result is in its job's version.
const SAVE_RESULT: &str = "result = coalesce($3, result), progress = coalesce($4, progress), \
                           result_version = CASE WHEN $3 IS NULL THEN result_version ELSE graph_version END";
/// `$1` and `$2` are the `Lease`.
const LEASE_HOLDS: &str = "id = $1 AND delivery = $2 AND finished_at IS NULL";
const HAS_NO_WORKER: &str = "(status = 'queued' OR lease_until < now())";

pub struct PostgresStore {
    database: Arc<Database>,
    limits: QueueLimits,
    lease: Duration,
    max_attempts: i32,
}

impl PostgresStore {
    pub async fn open(
        url: &DatabaseUrl,
        config: &Config,
        limits: QueueLimits,
        signals: Arc<Signals>,
    ) -> Result<Self> {
        let database = Database::open(url.options.clone(), config.database_connections).await?;
        tokio::spawn(database.clone().listen(signals));
        Ok(Self { database, limits, lease: config.lease, max_attempts: config.max_attempts })
    }

    /// A name that the database's encoding cannot hold is escaped, behind a character that no name has.
    async fn stored_name<'o>(&self, owner: &'o Owner) -> Result<Cow<'o, str>> {
        const UNTRANSLATABLE: &str = "22P05";
        let name = owner.name();
        if self.database.is_unicode || name.is_ascii() {
            return Ok(name.into());
        }
        let echo = async {
            match sqlx::query("SELECT $1").bind(name).execute(&self.database.pool()).await {
                Err(error) if has_code(&error, UNTRANSLATABLE) => {
                    Ok(format!("\n{}", name.escape_default()).into())
                }
                other => other.map(|_| name.into()),
            }
        };
        self.database.query(echo).await
    }

    fn lease_seconds(&self) -> i32 {
        self.lease.as_secs_f64().ceil() as i32
    }
}

#[async_trait]
impl Store for PostgresStore {
    async fn insert(&self, new: NewJob) -> Result<Job> {
        self.take_in(new).await
    }

    async fn job(&self, owner: &Owner, id: Uuid) -> Result<Option<Job>> {
        let select = sql!("SELECT {JOB_COLUMNS} FROM mbv.jobs WHERE id = $1 AND owner = $2");
        let query = sqlx::query_as(select).bind(id).bind(self.stored_name(owner).await?);
        self.database
            .query(query.fetch_optional(&self.database.pool()))
            .await?
            .map(JobRow::decode)
            .transpose()
    }

    async fn contents(&self, id: Uuid) -> Result<Option<Contents>> {
        let select =
            sql!("SELECT {JOB_COLUMNS}, graph, result_version, result FROM mbv.jobs WHERE id = $1");
        let row = self
            .database
            .transfer(
                LARGE_GRAPH_BYTES,
                sqlx::query_as(select).bind(id).fetch_optional(&self.database.pool()),
            )
            .await?;
        stored::off_thread(|| row.map(ContentsRow::decode).transpose()).await
    }

    /// Jobs in a newer format are left out.
    async fn list(&self, owner: &Owner, filter: Filter) -> Result<Page> {
        // Naming `finished_at` lets a search for the few unfinished jobs use their index.
        let unfinished = filter.status.is_some_and(|status| !status.has_ended());
        let narrowed = if unfinished { "AND finished_at IS NULL" } else { "" };
        let select = sql!(
            "SELECT * FROM (
                 SELECT {JOB_COLUMNS}, sum(octet_length(description)) OVER (
                     ORDER BY position DESC ROWS BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING) AS above
                 FROM mbv.jobs
                 WHERE owner = $1 AND position < $2 AND ($3::text IS NULL OR status = $3) {narrowed}
                   AND graph_version <= {VERSION}
                 ORDER BY position DESC LIMIT $4) page
             WHERE coalesce(above, 0) < $5 ORDER BY position DESC"
        );
        let query = sqlx::query_as::<_, JobRow>(select)
            .bind(self.stored_name(owner).await?)
            .bind(filter.before)
            .bind(filter.status.map(Status::name))
            .bind(filter.limit as i64 + 1)
            .bind(Page::BYTES as i64);
        let rows =
            self.database.transfer(Page::BYTES, query.fetch_all(&self.database.pool())).await?;
        let decode = |row: JobRow| Ok((row.position, row.description.len(), row.decode()?));
        let found =
            stored::off_thread(move || rows.into_iter().map(decode).collect::<Result<Vec<_>>>());
        Ok(Page::new(found.await?.into_iter(), filter.limit))
    }

    async fn cancel(&self, owner: &Owner, id: Uuid) -> Result<()> {
        let update = sql!(
            "UPDATE mbv.jobs
             SET cancel_requested = true,
                 status = CASE WHEN {HAS_NO_WORKER} THEN 'cancelled' ELSE status END,
                 finished_at = CASE WHEN {HAS_NO_WORKER} THEN now() END
             WHERE id = $1 AND owner = $2 AND finished_at IS NULL"
        );
        self.database
            .query(
                sqlx::query(update)
                    .bind(id)
                    .bind(self.stored_name(owner).await?)
                    .execute(&self.database.pool()),
            )
            .await
            .map(drop)
    }

    async fn delete(&self, owner: &Owner, id: Uuid) -> Result<bool> {
        let delete = sqlx::query("DELETE FROM mbv.jobs WHERE id = $1 AND owner = $2");
        Ok(self
            .database
            .query(
                delete.bind(id).bind(self.stored_name(owner).await?).execute(&self.database.pool()),
            )
            .await?
            .rows_affected()
            > 0)
    }

    async fn claim(&self, lane: Lane, served: &[Owner]) -> Result<Option<Claim>> {
        self.lease_next(lane, served).await
    }

    async fn renew(&self, lease: Lease, best: Option<Arc<Solution>>) -> Result<LeaseState> {
        let best = ResultColumns::encode(best).await?;
        let update = sql!(
            "WITH held AS (
                 UPDATE mbv.jobs SET {SAVE_RESULT}, lease_until = now() + $5 * interval '1 second'
                 WHERE {LEASE_HOLDS} AND status = 'running' RETURNING message_id, cancel_requested)
             SELECT cancel_requested FROM held, pgmq.set_vt('{MAIN_QUEUE}', message_id, $5)"
        );
        let query = sqlx::query_scalar(update).bind(lease.id).bind(lease.delivery);
        let query = query.bind(&best.result).bind(&best.progress).bind(self.lease_seconds());
        Ok(
            match self
                .database
                .transfer(best.bytes(), query.fetch_optional(&self.database.pool()))
                .await?
            {
                Some(false) => LeaseState::Held,
                Some(true) => LeaseState::CancelRequested,
                None => LeaseState::Lost,
            },
        )
    }

    async fn finish(&self, lease: Lease, outcome: Outcome) -> Result<bool> {
        let best = ResultColumns::of(outcome.solution().map(Arc::as_ref))?;
        let update = sql!(
            "UPDATE mbv.jobs
             SET {SAVE_RESULT}, status = $5, error = $6, finished_at = now(),
                 started_at = coalesce(started_at, greatest(created_at, now() - $7 * interval '1 second'))
             WHERE {LEASE_HOLDS}"
        );
        let query = sqlx::query(update)
            .bind(lease.id)
            .bind(lease.delivery)
            .bind(&best.result)
            .bind(&best.progress)
            .bind(outcome.status().name())
            .bind(outcome.failure().map(stored::to_json).transpose()?)
            .bind(outcome.solution().map_or(0.0, |solution| solution.runtime.as_secs_f64()));
        Ok(self
            .database
            .transfer(best.bytes(), query.execute(&self.database.pool()))
            .await?
            .rows_affected()
            > 0)
    }

    async fn release(&self, lease: Lease) -> Result<()> {
        let update = sql!(
            "WITH held AS (
                 UPDATE mbv.jobs SET status = 'queued', started_at = NULL WHERE {LEASE_HOLDS} RETURNING message_id)
             SELECT FROM held, pgmq.set_vt('{MAIN_QUEUE}', message_id, 0)"
        );
        self.database
            .query(
                sqlx::query(update)
                    .bind(lease.id)
                    .bind(lease.delivery)
                    .execute(&self.database.pool()),
            )
            .await
            .map(drop)
    }

    async fn clean_up(&self, retention: Duration) -> Result<()> {
        let end_orphans = sql!(
            "UPDATE mbv.jobs SET status = 'cancelled', finished_at = now()
             WHERE finished_at IS NULL AND cancel_requested AND {HAS_NO_WORKER}"
        );
        self.database.query(sqlx::query(end_orphans).execute(&self.database.pool())).await?;
        loop {
            let expire = sqlx::query(
                "DELETE FROM mbv.jobs WHERE id IN (
                     SELECT id FROM mbv.jobs WHERE finished_at < now() - $1 * interval '1 second' LIMIT $2)",
            );
            let expire = expire.bind(retention.as_secs_f64()).bind(CLEAN_UP_BATCH);
            let pool = self.database.pool();
            if self
                .database
                .transfer(LARGE_GRAPH_BYTES, expire.execute(&pool))
                .await?
                .rows_affected()
                < CLEAN_UP_BATCH as u64
            {
                return Ok(());
            }
        }
    }

    fn evict(&self, _id: Uuid) {}

    async fn depth(&self) -> Result<Depth> {
        let count = "SELECT count(*) FILTER (WHERE status = 'queued'), count(*) FILTER (WHERE status = 'running')
                     FROM mbv.jobs WHERE finished_at IS NULL";
        let (queued, running): (i64, i64) =
            self.database.query(sqlx::query_as(count).fetch_one(&self.database.pool())).await?;
        Ok(Depth { queued: queued as usize, running: running as usize })
    }

    async fn ping(&self) -> Result<()> {
        self.database.check_primary().await
    }

    fn is_durable(&self) -> bool {
        true
    }
}
