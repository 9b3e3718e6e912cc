use std::io::{BufRead, BufReader};

use serde_json::Value;
use ureq::http::{HeaderMap, Request};
use ureq::{Agent, Body};

use super::{PATIENCE, eventually, graphs};

#[derive(Clone)]
pub struct Client {
    pub url: String,
    agent: Agent,
    headers: Vec<(String, String)>,
}

pub struct Answer {
    pub status: u16,
    pub body: Vec<u8>,
    headers: HeaderMap,
}

impl Client {
    pub fn new(url: String) -> Self {
        let config =
            Agent::config_builder().http_status_as_error(false).proxy(None).max_redirects(0);
        Self {
            url,
            agent: config.timeout_global(Some(PATIENCE)).build().into(),
            headers: Vec::new(),
        }
    }

    pub fn with(&self, header: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((header.into(), value.into()));
        client
    }

    pub fn try_send(&self, method: &str, path: &str, body: &[u8]) -> Result<Answer, ureq::Error> {
        let (parts, mut body) = self.open(method, path, body)?.into_parts();
        let body = body.with_config().limit(u64::MAX).read_to_vec()?;
        Ok(Answer { status: parts.status.as_u16(), body, headers: parts.headers })
    }

    #[track_caller]
    pub fn send(&self, method: &str, path: &str) -> Answer {
        self.try_send(method, path, b"").unwrap()
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> Answer {
        self.send("GET", path)
    }

    #[track_caller]
    pub fn post(&self, path: &str, body: impl AsRef<[u8]>) -> Answer {
        self.try_send("POST", path, body.as_ref()).unwrap()
    }

    /// Returns the job's path.
    #[track_caller]
    pub fn submit(&self, query: &str, graph: impl AsRef<[u8]>) -> String {
        self.post(&format!("/v1/jobs?{query}"), graph).job_path()
    }

    /// A job that runs until it is stopped, once it has a tree.
    pub fn start_endless_job(&self) -> String {
        let job = self.submit(graphs::ENDLESS, graphs::lopsided(0));
        self.until(&job, |job| job["progress"].is_object());
        job
    }

    #[track_caller]
    pub fn until(&self, job: &str, holds: impl Fn(&Value) -> bool) -> Value {
        eventually("the job changes", || Some(self.get(job).ok()).filter(&holds))
    }

    #[track_caller]
    pub fn ended(&self, job: &str) -> Value {
        let job = self.get(&format!("{job}?wait=50")).ok();
        assert!(job["finished_at"].is_string(), "{job}");
        job
    }

    #[track_caller]
    pub fn result(&self, job: &str) -> Value {
        self.ended(job);
        self.get(&format!("{job}/result")).ok()
    }

    #[track_caller]
    pub fn cancel(&self, job: &str) -> Value {
        self.post(&format!("{job}/cancel"), "").ok()
    }

    /// Each event as it arrives.
    pub fn events(&self, job: &str) -> impl Iterator<Item = Value> + use<> {
        let response = self.open("GET", &format!("{job}/events"), b"").unwrap();
        assert_eq!(response.headers()["content-type"], "text/event-stream");
        let lines = BufReader::new(response.into_body().into_reader()).lines();
        lines.filter_map(|line| {
            Some(serde_json::from_str(line.unwrap().strip_prefix("data: ")?).unwrap())
        })
    }

    #[track_caller]
    pub fn metric(&self, series: &str) -> f64 {
        let text = self.get("/metrics").text();
        let value = text.lines().find_map(|line| line.strip_prefix(series)?.strip_prefix(' '));
        value.unwrap_or_else(|| panic!("no {series} in {text}")).parse().unwrap()
    }

    fn open(
        &self,
        method: &str,
        path: &str,
        body: &[u8],
    ) -> Result<ureq::http::Response<Body>, ureq::Error> {
        let request = Request::builder().method(method).uri(format!("{}{path}", self.url));
        let request =
            self.headers.iter().fold(request, |request, (name, value)| request.header(name, value));
        match method {
            "POST" | "PUT" => self.agent.run(request.body(body)?),
            _ => self.agent.run(request.body(())?),
        }
    }
}

impl Answer {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    pub fn json(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        self.json(200)
    }

    #[track_caller]
    pub fn job_path(&self) -> String {
        format!("/v1/jobs/{}", self.json(202)["id"].as_str().unwrap())
    }

    /// Checks that this is such a problem, and returns its detail.
    #[track_caller]
    pub fn problem(&self, status: u16, code: &str) -> String {
        let problem = self.json(status);
        assert_eq!(self.header("content-type"), Some("application/problem+json"));
        assert_eq!(
            (&problem["code"], &problem["status"]),
            (&code.into(), &status.into()),
            "{problem}"
        );
        assert!(!matches!(status, 429 | 503) || self.header("retry-after").is_some());
        problem["detail"].as_str().unwrap().to_owned()
    }
}
