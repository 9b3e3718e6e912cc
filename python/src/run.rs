//! A solve on a thread of its own, so that Python stays free to see Ctrl-C and report progress.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use mbv_solver::graph::Network;
use mbv_solver::output::Report;
use mbv_solver::request::{CRASH, Inspection, Request};
use mbv_solver::solve::{self, Monitor, Refusal, Settings, Solution};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyString;
use pythonize::pythonize;
use serde::Serializer;

use crate::exception;

#[pyclass(frozen)]
pub struct Run {
    job: Arc<Job>,
    /// Nothing is sent: it closes when the thread ends.
    ended: Mutex<Receiver<()>>,
    reported: Mutex<Option<Arc<Solution>>>,
}

struct Job {
    request: Arc<Request>,
    settings: Settings,
    monitor: Monitor,
    outcome: OnceLock<Result<Solution, Refusal>>,
    /// The network as JSON, which every plan of the solve shares.
    text: PyOnceLock<Py<PyString>>,
}

/// A result as plain dicts and lists, its network as JSON, whether the tree is to span that, and
/// whether its cost is more than a count.
type Answer<'py> = (Bound<'py, PyAny>, Py<PyString>, bool, bool);

impl Run {
    pub fn start(request: Arc<Request>) -> PyResult<Self> {
        let (settings, (monitor, outcome)) = (request.settings(), Default::default());
        let job = Arc::new(Job { request, settings, monitor, outcome, text: PyOnceLock::new() });
        let ((running, ended), shared) = (mpsc::channel(), Arc::clone(&job));
        std::thread::Builder::new().name("mbv-solver".into()).spawn(move || {
            shared.outcome.get_or_init(|| shared.solve());
            drop(running);
        })?;
        Ok(Self { job, ended: Mutex::new(ended), reported: Mutex::default() })
    }
}

#[pymethods]
impl Run {
    /// Returns whether the solve has ended.
    fn wait(&self, py: Python<'_>, seconds: f64) -> bool {
        let patience = Duration::from_secs_f64(seconds);
        let heard = py.detach(|| self.ended.lock().unwrap().recv_timeout(patience));
        heard == Err(RecvTimeoutError::Disconnected)
    }

    fn cancel(&self) {
        self.job.monitor.cancel();
    }

    /// The best plan so far, unless that was given before.
    fn improvement<'py>(&self, py: Python<'py>) -> PyResult<Option<Answer<'py>>> {
        let Some(best) = self.job.monitor.best() else { return Ok(None) };
        let before = self.reported.lock().unwrap().replace(Arc::clone(&best));
        let is_new = before.is_none_or(|before| !Arc::ptr_eq(&before, &best));
        is_new.then(|| self.job.answer(py, &best)).transpose()
    }

    /// Once the solve has ended.
    fn result<'py>(&self, py: Python<'py>) -> PyResult<Answer<'py>> {
        match self.job.outcome.get() {
            Some(Ok(solution)) => self.job.answer(py, solution),
            Some(Err(Refusal { error, reason, .. })) => {
                Err(exception(py, error.code(), error, None, reason.as_deref()))
            }
            None => Err(exception(py, "internal_error", &CRASH, None, None)),
        }
    }
}

impl Job {
    fn solve(&self) -> Result<Solution, Refusal> {
        let Request { network, inspection, .. } = &*self.request;
        let solved = solve::solve_with_reason(network, &self.settings, &self.monitor);
        solved.map_err(|refusal| inspection.explain(refusal))
    }

    fn answer<'py>(&self, py: Python<'py>, solution: &Solution) -> PyResult<Answer<'py>> {
        let Request { network, inspection: Inspection { graph, warnings, .. }, .. } =
            &*self.request;
        let report = Report::new(network, &self.settings, solution, graph, warnings);
        let write = || PyString::new(py, &py.detach(|| as_json(network, solution))).unbind();
        let text = self.text.get_or_init(py, write).clone_ref(py);
        Ok((
            pythonize(py, &report)?,
            text,
            solution.destinations.is_none(),
            self.settings.planning.is_priced(),
        ))
    }
}

/// Writes the sites' ids, and each link's id, ends and the length that the solve took it to have.
fn as_json(network: &Network, solution: &Solution) -> String {
    let sites = Vec::from_iter(network.graph().vertices().map(|site| network.id(site)));
    let link = |link| {
        let [u, v] = network.link_ends(link).map(|end| network.id(end));
        (network.link_id(link), u, v, solution.length_of(network, link))
    };
    let mut text = b"{\"sites\":".to_vec();
    serde_json::to_writer(&mut text, &sites).expect("ids are JSON");
    text.extend(b",\"links\":");
    let links = network.links().map(link);
    serde_json::Serializer::new(&mut text).collect_seq(links).expect("links are JSON");
    text.push(b'}');
    String::from_utf8(text).expect("JSON is UTF-8")
}
