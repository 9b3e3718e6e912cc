//! `mbv`: the service and the command line. Neither is part of the library's API.

mod cli;
mod http;
mod jobs;
mod stop_signals;
mod units;

/// A small job's memory is taken on one thread and freed on another, which the system's allocator
/// does slowly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
