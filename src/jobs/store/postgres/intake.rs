//! A job and its messages enter the database in one transaction.

use sqlx::{FromRow, PgConnection};
use uuid::Uuid;

use super::connect::carrying;
use super::stored::{self, JOB_COLUMNS, JobRow, VERSION};
use super::{EXPRESS_QUEUE, MAIN_QUEUE, PostgresStore};
use crate::jobs::job::Job;
use crate::jobs::store::{NewJob, Result, StoreError};

/// Further than this from a limit, submissions need not take turns: more connections than this
/// would have to commit at once to pass it.
const NEAR_LIMIT: usize = 256;

#[derive(FromRow)]
struct Earlier {
    #[sqlx(flatten)]
    job: JobRow,
    fingerprint: Vec<u8>,
}

impl PostgresStore {
    pub(super) async fn take_in(&self, new: NewJob) -> Result<Job> {
        let (network, description) = (new.network.clone(), new.description.clone());
        let encode = move || Ok((stored::encode_graph(&network)?, stored::to_json(&description)?));
        let (graph, description) = stored::off_thread(encode).await?;
        let transaction = async {
            let mut transaction = self.pool.begin().await?;
            let job = match earlier_job(&mut transaction, &new).await? {
                Some(job) => job,
                None => {
                    self.check_room(&mut transaction, &new).await?;
                    self.write(&mut transaction, &new, &graph, &description).await?
                }
            };
            transaction.commit().await?;
            job.decode()
        };
        carrying(graph.len(), transaction).await
    }

    async fn check_room(&self, connection: &mut PgConnection, new: &NewJob) -> Result<()> {
        let (total, own) = count_queued(connection, new).await?;
        if self.limits.admit(total + NEAR_LIMIT, own + NEAR_LIMIT).is_ok() {
            return Ok(());
        }
        self.limits.admit(total, own)?;
        take_turn(connection, "mbv queue").await?;
        let (total, own) = count_queued(connection, new).await?;
        self.limits.admit(total, own)
    }

    async fn write(
        &self,
        connection: &mut PgConnection,
        new: &NewJob,
        graph: &[u8],
        description: &str,
    ) -> Result<JobRow> {
        let id = Uuid::new_v4();
        let message = self.queue.send_with_cxn(MAIN_QUEUE, &id, &mut *connection).await?;
        let express_message = match new.express {
            true => Some(self.queue.send_with_cxn(EXPRESS_QUEUE, &id, &mut *connection).await?),
            false => None,
        };
        let insert = format!(
            "INSERT INTO mbv.jobs (id, owner, idempotency_key, fingerprint, graph_version, description,
                                   graph, message_id, express_message_id)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING {JOB_COLUMNS}"
        );
        let row = sqlx::query_as(&insert)
            .bind(id)
            .bind(new.owner.name())
            .bind(new.idempotency.as_ref().map(|idempotency| &idempotency.key))
            .bind(new.idempotency.as_ref().map(|idempotency| idempotency.fingerprint))
            .bind(VERSION)
            .bind(description)
            .bind(graph)
            .bind(message)
            .bind(express_message);
        Ok(row.fetch_one(connection).await?)
    }
}

async fn earlier_job(connection: &mut PgConnection, new: &NewJob) -> Result<Option<JobRow>> {
    let Some(retry) = &new.idempotency else { return Ok(None) };
    take_turn(connection, &format!("mbv key {} {}", new.owner.name(), retry.key)).await?;
    let select = format!(
        "SELECT {JOB_COLUMNS}, fingerprint FROM mbv.jobs WHERE owner = $1 AND idempotency_key = $2"
    );
    let query = sqlx::query_as::<_, Earlier>(&select).bind(new.owner.name()).bind(&retry.key);
    match query.fetch_optional(connection).await? {
        Some(earlier) if earlier.fingerprint != retry.fingerprint => Err(StoreError::KeyReused),
        earlier => Ok(earlier.map(|earlier| earlier.job)),
    }
}

async fn count_queued(connection: &mut PgConnection, new: &NewJob) -> Result<(usize, usize)> {
    let count = "SELECT count(*), count(*) FILTER (WHERE owner = $1) FROM mbv.jobs
                 WHERE status = 'queued' AND finished_at IS NULL";
    let (total, own): (i64, i64) =
        sqlx::query_as(count).bind(new.owner.name()).fetch_one(connection).await?;
    Ok((total as usize, own as usize))
}

/// Waits for every other open transaction that named the same subject.
async fn take_turn(connection: &mut PgConnection, subject: &str) -> Result<()> {
    let lock = "SELECT pg_advisory_xact_lock(hashtextextended($1, 0))";
    sqlx::query(lock).bind(subject).execute(connection).await?;
    Ok(())
}
