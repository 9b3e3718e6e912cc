//! Size and time.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

use crate::support::graphs::{ENDLESS, STAR, gzip, lopsided, path};
use crate::support::{PATIENCE, Server, eventually, until};

pub fn begin_upload(server: &Server, declared: usize, sent: usize) -> TcpStream {
    let mut stream = TcpStream::connect(server.address()).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    let head = format!("POST /v1/jobs HTTP/1.1\r\nHost: mbv\r\nContent-Length: {declared}\r\n\r\n");
    stream.write_all((head + &" ".repeat(sent)).as_bytes()).unwrap();
    stream
}

fn answer_on(mut stream: TcpStream) -> String {
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

#[test]
fn each_limit_of_size_gives_413() {
    let server =
        Server::start("--max-body 10KiB --max-vertices 50 --max-edges 100 --max-nesting 5");
    let padded = |size: usize| STAR.to_owned() + &" ".repeat(size - STAR.len());
    server.post("/v1/inspect", padded(10 << 10)).ok();
    let too_long = padded((10 << 10) + 1);
    for body in [
        too_long.clone().into_bytes(),
        gzip(&too_long),
        padded(8 << 20).into_bytes(),
        path(51).into_bytes(),
        format!("[{}[1, 2]]", "[1, 2], ".repeat(100)).into_bytes(),
        br#"{"edges": [[1, 2]], "notes": [[[[[[[1]]]]]]]}"#.to_vec(),
    ] {
        let answer = server.post("/v1/jobs", body);
        answer.problem(413, "too_large");
        assert_eq!(answer.header("connection"), Some("close"));
    }
    server
        .with("content-encoding", "gzip")
        .post("/v1/jobs", gzip(too_long))
        .problem(413, "too_large");
}

#[test]
fn a_stalled_upload_times_out() {
    let server = Server::start("--stall-timeout 1 --idle-timeout 1");
    let silent = TcpStream::connect(server.address()).unwrap();
    silent.set_read_timeout(Some(PATIENCE)).unwrap();
    let answer = answer_on(begin_upload(&server, 100, 10));
    assert!(answer.starts_with("HTTP/1.1 408") && answer.contains("upload_timeout"), "{answer}");
    assert_eq!(answer_on(silent), "");
}

#[test]
fn a_trickling_upload_times_out() {
    let server = Server::start("--upload-timeout 1 --stall-timeout 1h");
    let mut stream = begin_upload(&server, 100_000, 0);
    stream.set_read_timeout(Some(Duration::from_millis(50))).unwrap();
    until("there is an answer", || {
        stream.write_all(b" ").is_err() || stream.peek(&mut [0]).is_ok()
    });
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    assert!(answer_on(stream).starts_with("HTTP/1.1 408"));
}

#[test]
fn a_client_that_hangs_up_is_logged() {
    let server = Server::start("");
    let job = server.submit(ENDLESS, lopsided(0));
    let get = |path: &str| format!("GET {path} HTTP/1.1\r\nHost: mbv\r\n\r\n");
    // A hang-up may overtake the start of the second request, which then leaves no line.
    let line = eventually("it is logged", || {
        let mut stream = TcpStream::connect(server.address()).unwrap();
        stream.write_all((get("/healthz") + &get(&format!("{job}?wait=600"))).as_bytes()).unwrap();
        stream.peek(&mut [0]).unwrap();
        stream.shutdown(Shutdown::Write).unwrap();
        server.logged(|line| line["status"] == 499)
    });
    assert_eq!(line["path"], job);
}
