//! The connections to PostgreSQL: keeping them on the primary, and what their errors mean.

use std::convert::Infallible;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use sqlx::postgres::{PgConnectOptions, PgListener, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, Executor, PgConnection, PgExecutor, PgPool};
use tokio::time::{Instant, sleep, timeout, timeout_at};

use super::schema;
use crate::jobs::lock;
use crate::jobs::signals::Signals;
use crate::jobs::store::{Result, StoreError};

const START_UP_PATIENCE: Duration = Duration::from_secs(30);
/// How long a caller waits for a connection before it gets 503.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(2);
/// A connection is tested when it has been idle for this long, and the primary this often.
const CHECK: Duration = Duration::from_secs(1);
const RETRY: Duration = Duration::from_millis(500);
const READ_ONLY: &str = "25006";

/// A frozen replica must not keep its locks. A statement that waited for one must see what was
/// committed meanwhile, whatever the database's default.
const SESSION: &str = "SET idle_in_transaction_session_timeout = '20s';
                       SET default_transaction_isolation = 'read committed'";

pub struct Database {
    /// The pool, and the time when it was made.
    pool: Mutex<(PgPool, Instant)>,
    /// Whether it can hold any text.
    pub is_unicode: bool,
}

impl Database {
    /// Connects, and brings the schema up to date.
    pub async fn open(options: PgConnectOptions, connections: u32) -> Result<Arc<Self>> {
        let mut connection = connect_patiently(&options).await?;
        connection.execute(SESSION).await?;
        let is_unicode = "SELECT current_setting('server_encoding') IN ('UTF8', 'SQL_ASCII')";
        let is_unicode = sqlx::query_scalar(is_unicode).fetch_one(&mut connection).await?;
        let pool = PgPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(ACQUIRE_TIMEOUT)
            .after_connect(|new, _| Box::pin(async move { new.execute(SESSION).await.map(drop) }))
            .test_before_acquire(false)
            .before_acquire(|old, age| {
                Box::pin(async move { Ok(age.idle_for < CHECK || old.ping().await.is_ok()) })
            })
            // A connection would keep the buffers of the largest graph that it ever carried.
            .after_release(|used, _| {
                used.shrink_buffers();
                Box::pin(async { Ok(true) })
            })
            .connect_lazy_with(options);
        schema::install(connection, &pool).await?;
        Ok(Arc::new(Self { pool: Mutex::new((pool, Instant::now())), is_unicode }))
    }

    pub fn pool(&self) -> PgPool {
        lock(&self.pool).0.clone()
    }

    /// Bounds a small query, so that a database that hangs looks like one that is down.
    pub async fn query<T>(&self, query: impl Future<Output = sqlx::Result<T>>) -> Result<T> {
        self.transfer(0, query).await
    }

    /// The same for a query that moves about `bytes`.
    pub async fn transfer<T>(
        &self,
        bytes: usize,
        query: impl Future<Output = sqlx::Result<T>>,
    ) -> Result<T> {
        let began = Instant::now();
        let answer = in_time(bytes, query).await?;
        if answer.as_ref().is_err_and(|error| has_code(error, READ_ONLY)) {
            self.reconnect(began);
        }
        Ok(answer?)
    }

    pub async fn check_primary(&self) -> Result<()> {
        let began = Instant::now();
        if self.query(is_writable(&self.pool())).await? {
            return Ok(());
        }
        self.reconnect(began);
        Err(StoreError::Unavailable("it is read-only".into()))
    }

    /// Gives up every connection, since the URL may lead to another server by now. A pool that was
    /// made after the failed query `began` is not at fault.
    fn reconnect(&self, began: Instant) {
        let (pool, made) = &mut *lock(&self.pool);
        if *made <= began {
            let options = PgConnectOptions::clone(&pool.connect_options());
            (*pool, *made) = (pool.options().clone().connect_lazy_with(options), Instant::now());
        }
    }

    /// Passes on what the trigger announces, for as long as the process lives. The connection that
    /// listens is as old as any, so it also tells when the server has died, hung or stepped down.
    pub async fn listen(self: Arc<Self>, signals: Arc<Signals>) {
        loop {
            let began = Instant::now();
            if let Ok(listener) = self.query(PgListener::connect_with(&self.pool())).await {
                let Err(error) = relay(listener, &signals).await;
                tracing::warn!(%error, "connecting to the database again");
                self.reconnect(began);
            }
            sleep(RETRY).await;
        }
    }
}

async fn relay(mut listener: PgListener, signals: &Signals) -> Result<Infallible> {
    listener.eager_reconnect(false);
    in_time(0, listener.listen("mbv")).await??;
    loop {
        let next_check = Instant::now() + CHECK;
        while let Ok(news) = timeout_at(next_check, listener.try_recv()).await {
            let news = news?.ok_or_else(|| StoreError::Unavailable("it hung up".into()))?;
            match news.payload().parse() {
                Ok(id) => signals.job_changed(id),
                Err(_) => signals.work_arrived(),
            }
        }
        if !in_time(0, is_writable(&mut listener)).await?? {
            return Err(StoreError::Unavailable("it is read-only".into()));
        }
    }
}

/// A standby's transactions are read-only too.
async fn is_writable(executor: impl PgExecutor<'_>) -> sqlx::Result<bool> {
    let query = sqlx::query_scalar("SELECT current_setting('transaction_read_only') = 'off'");
    query.fetch_one(executor).await
}

/// Allows five seconds, and one for each megabyte.
async fn in_time<T>(bytes: usize, work: impl Future<Output = T>) -> Result<T> {
    let answer = timeout(Duration::from_secs(5 + (bytes >> 20) as u64), work).await;
    answer.map_err(|_| StoreError::Unavailable("it does not answer".into()))
}

async fn connect_patiently(options: &PgConnectOptions) -> Result<PgConnection> {
    let deadline = Instant::now() + START_UP_PATIENCE;
    loop {
        match in_time(0, options.connect()).await.and_then(|answer| Ok(answer?)) {
            Err(error @ StoreError::Unavailable(_)) if Instant::now() < deadline => {
                tracing::warn!(%error, "waiting for the database");
                sleep(RETRY).await;
            }
            answer => return answer,
        }
    }
}

pub fn has_code(error: &sqlx::Error, start: &str) -> bool {
    let code = error.as_database_error().and_then(|refusal| refusal.code());
    code.is_some_and(|code| code.starts_with(start))
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::{Io, PoolClosed, PoolTimedOut, Protocol};
        // Connection, transaction state (a standby), rollback, resources, shutdown.
        const PASSING: [&str; 5] = ["08", "25", "40", "53", "57"];
        let may_pass = match &error {
            // Invalid data is a certificate that was refused.
            Io(cause) => cause.kind() != std::io::ErrorKind::InvalidData,
            PoolClosed | PoolTimedOut | Protocol(_) => true,
            other => PASSING.iter().any(|class| has_code(other, class)),
        };
        if may_pass {
            Self::Unavailable(error.to_string())
        } else {
            Self::Broken(error.to_string())
        }
    }
}
