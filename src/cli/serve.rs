//! `mbv serve`: start-up and shutdown.

use std::io::{self, IsTerminal};
use std::time::Duration;

use clap::{Args, ValueEnum};
use tracing_subscriber::EnvFilter;

use super::{Error, Result};
use crate::http::{self, App, Callers, Server};
use crate::jobs::store::DatabaseUrl;
use crate::jobs::{self, Jobs, Pool};
use crate::process::stop_signals::StopSignals;
use crate::process::units;

#[derive(Args)]
pub struct Serve {
    #[command(flatten)]
    http: http::Config,
    #[command(flatten)]
    jobs: jobs::Config,
    /// After SIGTERM, how long jobs may go on before they are stopped
    #[arg(long, env = "MBV_SHUTDOWN_GRACE", default_value = "4", value_parser = units::duration, help_heading = "Process")]
    shutdown_grace: Duration,
    /// After SIGTERM, the least time to keep answering, so that a gateway sees readiness go off
    #[arg(long, env = "MBV_SHUTDOWN_DELAY", default_value = "0", value_parser = units::duration, help_heading = "Process")]
    shutdown_delay: Duration,
    /// By default `text` at a terminal, and `json` otherwise
    #[arg(long, env = "MBV_LOG_FORMAT", help_heading = "Process")]
    log_format: Option<LogFormat>,
    /// The least level that is logged
    #[arg(long, env = "MBV_LOG_LEVEL", default_value = "info", ignore_case = true, value_parser = ["error", "warn", "info", "debug"], help_heading = "Process")]
    log_level: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum LogFormat {
    Text,
    Json,
}

impl Serve {
    pub fn run(self) -> Result<()> {
        self.start_log();
        let database = self.jobs.database_url.as_deref().map(DatabaseUrl::parse).transpose();
        let database = database.map_err(|error| Error::failed(error).about("--database-url"))?;
        if database.is_none() && self.jobs.workers == 0 {
            let detail = "with --workers 0 and no --database-url, no job could ever run";
            return Err(Error::bad_input(detail));
        }
        // SAFETY: the first thread starts with the runtime, below.
        #[allow(unsafe_code)]
        unsafe {
            crate::process::allocator::fit_to(self.jobs.memory_budget);
            if let Some(url) = &database {
                url.trust_only_its_roots();
            }
        }
        let runtime = tokio::runtime::Runtime::new().map_err(Error::failed)?;
        let served = runtime.block_on(self.serve(database));
        // A solve that did not stop in time must not hold the process.
        runtime.shutdown_background();
        served
    }

    async fn serve(self, database: Option<DatabaseUrl>) -> Result<()> {
        let callers = Callers::new(&self.http.access).map_err(Error::bad_input)?;
        let address = self.http.listen.address;
        if !callers.are_told_apart() && !address.ip().is_loopback() {
            tracing::warn!(
                "listening beyond loopback with neither API keys nor an identity header: \
                 anyone who can connect can submit, read and delete every job"
            );
        }
        let jobs = Jobs::open(self.jobs, database, callers.are_told_apart())
            .await
            .map_err(Error::failed)?;
        let app = App::new(self.http, callers, jobs.clone());
        let mut signals = StopSignals::listen().map_err(Error::failed)?;
        let server = Server::start(app).await.map_err(|error| {
            Error::failed(format!(
                "cannot listen on {address}: {error}; choose another with --listen"
            ))
        })?;
        let pool = Pool::start(jobs.clone());

        signals.next().await;
        tracing::info!("draining");
        let drain = async {
            tokio::join!(pool.drain(self.shutdown_grace), tokio::time::sleep(self.shutdown_delay));
            jobs.closed.cancel();
            server.stop().await;
        };
        tokio::select! {
            () = drain => tracing::info!("stopped"),
            () = signals.next() => tracing::warn!("stopped by a second signal, without draining"),
        }
        Ok(())
    }

    fn start_log(&self) {
        // Libraries stay at `error`: below it, the database driver can quote a password file.
        let filter = EnvFilter::new(format!("error,mbv={}", self.log_level));
        let log = tracing_subscriber::fmt().with_env_filter(filter).with_writer(io::stderr);
        let is_terminal = io::stderr().is_terminal();
        match (self.log_format, is_terminal) {
            (Some(LogFormat::Text), _) | (None, true) => {
                log.with_target(false).with_ansi(is_terminal).init();
            }
            _ => log.with_target(false).json().flatten_event(true).init(),
        }
    }
}
