//! Ctrl-C, and SIGTERM where there is one.

use std::io;
use std::time::Duration;

#[cfg(unix)]
use tokio::signal::unix::{Signal, SignalKind, signal};
#[cfg(windows)]
use tokio::signal::windows::{CtrlBreak, CtrlC, ctrl_break, ctrl_c};
use tokio::time::Instant;

/// Wrappers such as `timeout` send one signal twice: to the process, and to its group.
const ECHO: Duration = Duration::from_millis(200);

pub struct StopSignals {
    #[cfg(unix)]
    sources: (Signal, Signal),
    #[cfg(windows)]
    sources: (CtrlC, CtrlBreak),
    last: Option<Instant>,
}

impl StopSignals {
    /// From here on, neither signal ends the process by itself.
    pub fn listen() -> io::Result<Self> {
        #[cfg(unix)]
        let sources = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        #[cfg(windows)]
        let sources = (ctrl_c()?, ctrl_break()?);
        Ok(Self { sources, last: None })
    }

    pub async fn next(&mut self) {
        loop {
            tokio::select! {
                _ = self.sources.0.recv() => {}
                _ = self.sources.1.recv() => {}
            }
            if self.last.is_none_or(|last| last.elapsed() > ECHO) {
                self.last = Some(Instant::now());
                return;
            }
        }
    }
}
