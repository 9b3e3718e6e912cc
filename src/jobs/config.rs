//! The settings of the queue, the workers and the store.

use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, value_parser};
use mbv_solver::request::{cores, default_threads};
use mbv_solver::solve::{Monitor, Refusal, Solution, Solver};

use crate::process::units;

pub type Solve = fn(&Solver<'_>, &Monitor) -> Result<Solution, Refusal>;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Jobs")]
pub struct Config {
    /// Jobs solved at once, by default one for each core. With 0, which needs a database, this replica only takes requests
    #[arg(long, env = "MBV_WORKERS", default_value_t = cores(), value_parser = RangedU64ValueParser::<usize>::new().range(0..=256))]
    pub workers: usize,
    /// The threads that a job gets unless it asks for fewer, by default one for each core up to 8
    #[arg(long, env = "MBV_THREADS", default_value_t = default_threads(), value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    pub threads: usize,
    /// How long a small job may run ahead of the queue while every worker is busy; 0 for never
    #[arg(long, env = "MBV_EXPRESS_TIME", default_value = "500ms", value_parser = units::duration)]
    pub express_time: Duration,
    /// The largest `time_limit` that a job may ask for
    #[arg(long, env = "MBV_MAX_TIME_LIMIT", default_value = "3600", value_parser = units::duration)]
    pub max_time_limit: Duration,
    /// The most waiting jobs
    #[arg(long, env = "MBV_MAX_QUEUED", default_value_t = 10_000)]
    pub max_queued: usize,
    /// The most waiting jobs of one caller, where callers are told apart
    #[arg(long, env = "MBV_MAX_QUEUED_PER_CALLER", default_value_t = 1000)]
    pub max_queued_per_caller: usize,
    /// Memory for uploads, graphs and results. Give the process twice as much
    #[arg(long, env = "MBV_MEMORY_BUDGET", default_value = "2GiB", value_parser = units::size)]
    pub memory_budget: usize,
    /// How long a result that nobody has fetched is safe from a full memory budget
    #[arg(long, env = "MBV_KEEP_UNFETCHED", default_value = "10m", value_parser = units::duration)]
    pub keep_unfetched: Duration,
    /// How long an ended job is kept at most
    #[arg(long, env = "MBV_RETENTION", default_value = "24h", value_parser = units::duration)]
    pub retention: Duration,

    /// Keep jobs in PostgreSQL, shared with other replicas, and not in memory
    #[arg(long, env = "MBV_DATABASE_URL", hide_env_values = true, help_heading = "PostgreSQL")]
    pub database_url: Option<String>,
    /// The most connections of this replica
    #[arg(long, env = "MBV_DATABASE_CONNECTIONS", default_value_t = 16, value_parser = value_parser!(u32).range(2..), help_heading = "PostgreSQL")]
    pub database_connections: u32,
    /// How long a silent worker keeps its job
    #[arg(long, env = "MBV_LEASE", default_value = "30", value_parser = units::period, help_heading = "PostgreSQL")]
    pub lease: Duration,
    /// A job fails once this many workers have died holding it
    #[arg(long, env = "MBV_MAX_ATTEMPTS", default_value_t = 3, value_parser = value_parser!(i32).range(1..), help_heading = "PostgreSQL")]
    pub max_attempts: i32,

    /// A test may put another in its place.
    #[arg(skip = (|solver, monitor| solver.solve_with_reason(monitor)) as Solve)]
    pub solve: Solve,
}
