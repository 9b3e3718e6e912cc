//! Creates or migrates the schemas. Each step takes an advisory lock, so replicas may start together.

use sqlx::{Connection, Executor, PgConnection, PgPool};

use crate::jobs::store::{Result, StoreError};

pub async fn install(mut connection: PgConnection, pool: &PgPool) -> Result<()> {
    // Another application's pgmq is used as it is. The installer would fail on it, and waits for a
    // running pg_dump even when it has nothing to do.
    let has_pgmq = sqlx::query_scalar("SELECT to_regclass('pgmq.meta') IS NOT NULL");
    if !has_pgmq.fetch_one(&mut connection).await? {
        let installed = pgmq::install::install_sql_from_embedded(pool).await;
        installed
            .map_err(|error| StoreError::Broken(format!("pgmq was not installed: {error}")))?;
    }
    // The record of migrations goes in our schema, whatever the role's search path is.
    const ENTER_SCHEMA: &str = "SELECT pg_advisory_xact_lock(hashtextextended('mbv schema', 0));
                                CREATE SCHEMA IF NOT EXISTS mbv;
                                SET search_path = mbv";
    connection.execute(ENTER_SCHEMA).await?;
    // During an upgrade, a newer replica may have migrated further than this one knows.
    let mut migrations = sqlx::migrate!();
    migrations.set_ignore_missing(true).run(&mut connection).await.map_err(sqlx::Error::from)?;
    Ok(connection.close().await?)
}
