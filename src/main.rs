//! `mbv`: the service and the command line. Neither is part of the library's API.

mod allocator;
mod cli;
mod http;
mod jobs;
mod read_limits;
mod stop_signals;
mod units;

fn main() -> std::process::ExitCode {
    cli::main()
}
