//! Solves have a pool of their own, whose threads give way to those that answer requests.

use std::sync::LazyLock;

use tokio::runtime::{Builder, Runtime};
use tokio::task::JoinHandle;

static POOL: LazyLock<Runtime> = LazyLock::new(|| {
    let pool =
        Builder::new_current_thread().thread_name("solver").on_thread_start(give_way).build();
    pool.expect("a runtime without drivers opens nothing")
});

pub fn spawn_blocking<T: Send + 'static>(
    solve: impl FnOnce() -> T + Send + 'static,
) -> JoinHandle<T> {
    POOL.spawn_blocking(solve)
}

/// Only on Linux is niceness a thread's own. The threads that it starts inherit it.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(5);
}
