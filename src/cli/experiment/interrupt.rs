//! Ctrl-C across many solves: it stops the one in hand, and refuses the next.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use mbv_solver::solve::Monitor;

use crate::process::stop_signals::StopSignals;

#[derive(Clone, Default)]
pub struct Interrupt(Arc<Mutex<Arc<Monitor>>>);

impl Interrupt {
    /// A second signal ends the process at once.
    pub fn listen() -> io::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let mut signals = runtime.block_on(async { StopSignals::listen() })?;
        let interrupt = Self::default();
        let signalled = interrupt.clone();
        std::thread::spawn(move || {
            runtime.block_on(signals.next());
            signalled.current().cancel();
            runtime.block_on(signals.next());
            std::process::exit(1);
        });
        Ok(interrupt)
    }

    pub fn has_come(&self) -> bool {
        self.current().is_cancelled()
    }

    /// A monitor for the next solve, unless the signal has come.
    pub fn next_monitor(&self) -> Option<Arc<Monitor>> {
        let mut current = self.current();
        (!current.is_cancelled()).then(|| {
            *current = Arc::default();
            current.clone()
        })
    }

    fn current(&self) -> MutexGuard<'_, Arc<Monitor>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
