//! Most real networks are solved in less time than a trip through the queue takes. So a tiny job
//! gets one brief try on the thread that read it, and is stored as already ended.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use mbv_solver::solve::{self, Monitor, Solution};

use super::Jobs;
use super::store::NewJob;

/// Vertices and edges together.
const TINY: usize = 2000;
const BRIEF: Duration = Duration::from_millis(8);

impl Jobs {
    /// Blocks briefly. Whatever does not succeed here is left to a worker, who starts afresh.
    pub fn solve_at_once(&self, new: &NewJob) -> Option<Arc<Solution>> {
        let graph = &new.description.graph;
        if self.config.workers == 0 || !new.express || graph.vertices + graph.edges > TINY {
            return None;
        }
        let mut settings = self.settings(&new.description.options().ok()?);
        settings.time_limit = settings.time_limit.min(BRIEF);
        let _room = self.reserve(solve::working_memory(&new.network, &settings)).ok()?;
        let started = Instant::now();
        let solve = || (self.config.solver)(&new.network, &settings, &Monitor::default());
        let solution = catch_unwind(AssertUnwindSafe(solve)).ok()?.ok()?;
        // A run that the clock touched may differ from the full one, even when it is optimal.
        // No phase's share of the time ends before half of it.
        (started.elapsed() < settings.time_limit / 2).then(|| Arc::new(solution))
    }
}
