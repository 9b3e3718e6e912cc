//! Size, time and memory.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use crate::harness::graphs::{STAR, gzip, path};
use crate::harness::{PATIENCE, Server, eventually, until};

const RESERVED: &str = "mbv_memory_reserved_bytes";

fn begin_upload(server: &Server, declared: usize, sent: usize) -> TcpStream {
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
        server.post("/v1/jobs", body).problem(413, "too_large");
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
fn an_upload_holds_memory_until_it_ends() {
    let server = Server::start("--memory-budget 1MB");
    let stalled = begin_upload(&server, 1_000_000, 990_000);
    until("the bytes count", || server.metric(RESERVED) == 990_000.0);
    server.post("/v1/inspect", path(1000)).problem(429, "memory_full");
    drop(stalled);
    until("the bytes are freed", || server.metric(RESERVED) == 0.0);
    server.post("/v1/inspect", path(1000)).ok();
    assert!(
        server.post("/v1/jobs", path(30_000)).problem(413, "too_large").contains("--memory-budget")
    );
}

#[test]
fn a_running_solve_holds_memory() {
    let server = Server::start("");
    let job = server.start_endless_job();
    let while_running = server.metric(RESERVED);
    server.cancel(&job);
    server.ended(&job);
    assert!(server.metric(RESERVED) < while_running);
}

#[test]
fn at_the_budget_the_oldest_ended_jobs_go_and_then_uploads_are_refused() {
    let server = Server::start("--workers 0 --memory-budget 1MB");
    let post = || server.post("/v1/jobs?algorithm=ews", path(1000));
    let [older, newer] = [(); 2].map(|()| post().job_path());
    server.cancel(&older);
    server.cancel(&newer);

    let mut waiting = Vec::new();
    until("a job is evicted", || {
        waiting.push(post().job_path());
        server.get(&older).status == 404
    });
    server.get(&newer).ok();
    let refusal = eventually("the budget is full", || match post() {
        accepted if accepted.status == 202 => {
            waiting.push(accepted.job_path());
            None
        }
        refused => Some(refused),
    });
    refusal.problem(429, "memory_full");
    assert!(waiting.iter().all(|job| server.get(job).ok()["status"] == "queued"));
    assert!(server.metric(RESERVED) <= 1e6);
}
