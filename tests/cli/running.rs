//! Runs `mbv` with its input and output piped.

use std::io::Write;
use std::process::{Child, Stdio};

use crate::support::mbv;

pub fn spawn(arguments: &str, input: &str) -> Child {
    let mut command = mbv();
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A usage error ends the command before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit status, standard output and standard error.
pub fn finish(child: Child) -> (Option<i32>, String, String) {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

#[track_caller]
pub fn printed(arguments: &str, input: &str) -> String {
    let (status, out, error) = finish(spawn(arguments, input));
    assert_eq!((status, error.as_str()), (Some(0), ""));
    out
}
