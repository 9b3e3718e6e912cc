//! Pools for blocking work, which gives way to the threads that answer requests.

use std::sync::LazyLock;

use mbv_solver::request::cores;
use tokio::runtime::{Builder, Runtime};

/// A thread for each worker, however many there are.
pub static SOLVING: LazyLock<Runtime> = LazyLock::new(|| pool("solving", u32::MAX as usize, || ()));
/// This runtime reads uploads and writes answers. Work beyond its threads waits its turn.
pub static CONVERTING: LazyLock<Runtime> =
    LazyLock::new(|| pool("converting", *CONVERTING_THREADS, give_way));
pub static CONVERTING_THREADS: LazyLock<usize> = LazyLock::new(|| 4 * cores());

fn pool(name: &str, threads: usize, on_start: fn()) -> Runtime {
    let mut pool = Builder::new_current_thread();
    pool.thread_name(name).max_blocking_threads(threads).on_thread_start(on_start);
    pool.build().expect("a runtime without drivers opens nothing")
}

/// Only on Linux is niceness a thread's own. The threads that it starts inherit it.
pub fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(5);
}
