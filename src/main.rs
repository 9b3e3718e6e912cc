//! `mbv`: the service and the command line. Neither is part of the library's API.

mod cli;
mod http;
mod jobs;
mod process;

fn main() -> std::process::ExitCode {
    cli::main()
}
