//! What Prometheus sees of the jobs.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;

use super::job::Status;

pub struct Metrics {
    pub queued: Gauge,
    pub running: Gauge,
    pub busy_workers: Gauge,
    pub memory: Gauge,
    finished: Family<[(&'static str, &'static str); 1], Counter>,
    waiting: Histogram,
    solving: Histogram,
}

/// Makes a histogram whose buckets run from a millisecond to an hour.
pub fn seconds_histogram() -> Histogram {
    Histogram::new([
        0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0, 30.0, 120.0, 600.0, 3600.0,
    ])
}

impl Metrics {
    pub fn new() -> Self {
        Self {
            queued: Gauge::default(),
            running: Gauge::default(),
            busy_workers: Gauge::default(),
            memory: Gauge::default(),
            finished: Family::default(),
            waiting: seconds_histogram(),
            solving: seconds_histogram(),
        }
    }

    pub fn register(&self, registry: &mut Registry) {
        registry.register("queue_depth", "Waiting jobs, of all replicas", self.queued.clone());
        registry.register("jobs_running", "Running jobs, of all replicas", self.running.clone());
        registry.register(
            "workers_busy",
            "Workers here that hold a job",
            self.busy_workers.clone(),
        );
        registry.register("memory_reserved_bytes", "Use of the memory budget", self.memory.clone());
        registry.register("jobs_finished", "Jobs that a worker here ended", self.finished.clone());
        registry.register("job_wait_seconds", "Time in the queue", self.waiting.clone());
        registry.register("job_solve_seconds", "Time with a worker", self.solving.clone());
    }

    pub fn record(&self, status: Status, waited: Duration, solved: Duration) {
        self.finished.get_or_create(&[("status", status.name())]).inc();
        self.waiting.observe(waited.as_secs_f64());
        self.solving.observe(solved.as_secs_f64());
    }
}
