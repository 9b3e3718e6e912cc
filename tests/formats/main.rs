//! The readers and the writers, through the library's public functions.

mod documented;
mod graph_files;
mod json;
mod limits;
mod numbered;
mod outputs;
mod planning_tools;
mod round_trips;
mod saved;
mod support;
mod tables;
mod workbooks;
