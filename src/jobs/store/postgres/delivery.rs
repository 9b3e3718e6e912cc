//! Claims. A job's message is hidden for the length of a lease, and shows again if nobody renews.

use chrono::{DateTime, Utc};
use sqlx::FromRow;
use uuid::Uuid;

use super::stored::{ContentsRow, JOB_COLUMNS, VERSION};
use super::{PostgresStore, sql};
use crate::jobs::job::{Failure, Outcome, Owner};
use crate::jobs::lane::Lane;
use crate::jobs::store::{Claim, Lease, Result};

/// A graph of fewer bytes comes with its claim.
const SMALL_GRAPH: usize = 1 << 20;

#[derive(FromRow)]
struct ClaimRow {
    id: Uuid,
    delivery: i32,
    owner: String,
    created_at: DateTime<Utc>,
    cancel_requested: bool,
    lost_workers: i32,
    is_whole: bool,
    #[sqlx(flatten)]
    contents: ContentsRow,
}

impl PostgresStore {
    /// Voids earlier leases. A job in a newer format is left for a newer worker.
    pub(super) async fn lease_next(&self, lane: Lane, served: &[Owner]) -> Result<Option<Claim>> {
        let select = sql!(
            "SELECT {JOB_COLUMNS}, delivery, owner, cancel_requested, lost_workers, is_whole,
                    CASE WHEN is_whole THEN graph ELSE '' END AS graph, result_version,
                    CASE WHEN is_whole THEN result END AS result
             FROM mbv.claim($1, $2, $3 * interval '1 second', $4),
                  LATERAL (SELECT octet_length(graph) < {SMALL_GRAPH} AS is_whole) size"
        );
        let query = sqlx::query_as::<_, ClaimRow>(select)
            .bind(served.iter().map(Owner::name).collect::<Vec<_>>())
            .bind(lane.earlier_claims())
            .bind(self.lease_seconds())
            .bind(VERSION);
        let Some(row) = self.database.query(query.fetch_optional(&self.database.pool())).await?
        else {
            return Ok(None);
        };
        let lease = Lease { id: row.id, delivery: row.delivery };
        let contents = if row.cancel_requested {
            Err(Outcome::Cancelled)
        } else if row.lost_workers >= self.max_attempts {
            let detail = format!(
                "{} workers died while they held this job; it may need more memory than they have",
                row.lost_workers
            );
            Err(Outcome::Failed(Failure::new("worker_lost", detail)))
        } else if row.is_whole {
            row.contents
                .decode()
                .map(Some)
                .map_err(|error| Outcome::Failed(Failure::internal(error)))
        } else {
            Ok(None)
        };
        let owner = Owner::named(&row.owner);
        Ok(Some(Claim { lease, owner, created_at: row.created_at, contents, prepared: None }))
    }
}
