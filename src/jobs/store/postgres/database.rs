//! The connection to PostgreSQL: start-up, migrations, notifications and what its errors mean.

use std::sync::Arc;
use std::time::Duration;

use pgmq::{PGMQueueExt, PgmqError};
use sqlx::postgres::{PgConnectOptions, PgListener, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, Executor, PgConnection, PgPool};
use tokio::time::{Instant, sleep, timeout};

use crate::jobs::signals::Signals;
use crate::jobs::store::{Result, StoreError};

const START_UP_PATIENCE: Duration = Duration::from_secs(30);
/// How long a caller waits for a connection before it gets 503.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(2);
const RETRY: Duration = Duration::from_millis(500);

/// A pool on a database whose schema is up to date.
pub async fn open(url: &str, connections: u32) -> Result<PgPool> {
    // The parser's own message could quote the password.
    let options = Some(url)
        .filter(|url| url.starts_with("postgres://") || url.starts_with("postgresql://"))
        .and_then(|url| url.parse::<PgConnectOptions>().ok())
        .ok_or_else(|| StoreError::Broken("--database-url is not a postgres:// URL".into()))?
        .disable_statement_logging();
    let connection = connect_patiently(&options).await?;
    let pool = PgPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(ACQUIRE_TIMEOUT)
        .after_connect(|connection, _| {
            // A frozen replica must not keep its locks.
            let limit = "SET idle_in_transaction_session_timeout = '20s'";
            Box::pin(async move { connection.execute(limit).await.map(drop) })
        })
        .connect_lazy_with(options);

    // Each step takes an advisory lock, so replicas may start together.
    PGMQueueExt::new_with_pool(pool.clone()).await.install_sql_from_embedded().await?;
    migrate(connection).await?;
    Ok(pool)
}

async fn migrate(mut connection: PgConnection) -> sqlx::Result<()> {
    // The record of migrations goes in our schema, whatever the role's search path is.
    const ENTER_SCHEMA: &str = "SELECT pg_advisory_xact_lock(hashtextextended('mbv schema', 0));
                                CREATE SCHEMA IF NOT EXISTS mbv;
                                SET search_path = mbv";
    connection.execute(ENTER_SCHEMA).await?;
    // During an upgrade, a newer replica may have migrated further than this one knows.
    sqlx::migrate!().set_ignore_missing(true).run(&mut connection).await?;
    connection.close().await
}

async fn connect_patiently(options: &PgConnectOptions) -> Result<PgConnection> {
    let deadline = Instant::now() + START_UP_PATIENCE;
    loop {
        let error = match promptly(options.connect()).await {
            Ok(connection) => return Ok(connection),
            Err(error) => error,
        };
        if !matches!(error, StoreError::Unavailable(_)) || Instant::now() >= deadline {
            return Err(error);
        }
        tracing::warn!(%error, "waiting for the database");
        sleep(RETRY).await;
    }
}

/// Passes on what the trigger announces, for as long as the process lives.
pub async fn relay_notifications(pool: PgPool, signals: Arc<Signals>) {
    loop {
        let Err(error) = listen(&pool, &signals).await;
        tracing::debug!(%error, "not listening to the database");
        sleep(RETRY).await;
    }
}

async fn listen(pool: &PgPool, signals: &Signals) -> sqlx::Result<std::convert::Infallible> {
    let mut listener = PgListener::connect_with(pool).await?;
    listener.listen("mbv").await?;
    loop {
        match listener.recv().await?.payload().parse() {
            Ok(id) => signals.job_changed(id),
            Err(_) => signals.work_arrived(),
        }
    }
}

/// Bounds a small query, so that a database that hangs looks like one that is down.
pub async fn promptly<T, E: Into<StoreError>>(
    query: impl Future<Output = std::result::Result<T, E>>,
) -> Result<T> {
    carrying(0, query).await
}

/// The same for a query that moves about `bytes`, at a megabyte a second or more.
pub async fn carrying<T, E: Into<StoreError>>(
    bytes: usize,
    query: impl Future<Output = std::result::Result<T, E>>,
) -> Result<T> {
    match timeout(Duration::from_secs(5 + (bytes >> 20) as u64), query).await {
        Ok(answer) => answer.map_err(Into::into),
        Err(_) => Err(StoreError::Unavailable("it does not answer".into())),
    }
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::{Database, Io, PoolClosed, PoolTimedOut, Protocol};
        // Connection, transaction state (a standby), rollback, resources, shutdown.
        const PASSING: [&str; 5] = ["08", "25", "40", "53", "57"];
        let may_pass = match &error {
            Database(refusal) => refusal
                .code()
                .is_some_and(|code| PASSING.iter().any(|class| code.starts_with(class))),
            other => matches!(other, Io(_) | PoolClosed | PoolTimedOut | Protocol(_)),
        };
        if may_pass {
            Self::Unavailable(error.to_string())
        } else {
            Self::Broken(error.to_string())
        }
    }
}

impl From<PgmqError> for StoreError {
    fn from(error: PgmqError) -> Self {
        match error {
            PgmqError::DatabaseError(error) => error.into(),
            other => Self::Broken(other.to_string()),
        }
    }
}
