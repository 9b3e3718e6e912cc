//! What a request must pass to become a job, and how much memory each of its parts takes.

use std::sync::Arc;

use mbv_solver::graph::{Id, Network};
use mbv_solver::options::{InvalidOption, Options};
use mbv_solver::request::{Inspection, Request, explained};
use mbv_solver::solve::{self, Settings, Solution, SolveError};

use super::budget::{Allowance, Reservation, Shortage};
use super::job::{Description, Owner};
use super::prepared::Prepared;
use super::store::{Idempotency, NewJob};
use super::{Jobs, scheduler};

/// A job's record and its entries in the indexes.
const RECORD_BYTES: usize = 2048;
/// For each vertex and edge: its stored or rendered text, and its place in a graph.
const ANSWER_BYTES_PER_ITEM: usize = 64;
/// As GeoJSON, which is the longest form.
const ANSWER_BYTES_PER_PLAN_BYTE: usize = 6;
/// JSON writes a control character as six.
const ESCAPED_BYTES: usize = 6;

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Option(#[from] InvalidOption),
    #[error(transparent)]
    Unusable(#[from] SolveError),
    #[error(transparent)]
    Memory(#[from] Shortage),
}

impl Jobs {
    /// Checks a request, and fits its `memory` to the job. It reads the whole graph, so it blocks.
    pub fn admit(
        &self,
        request: Request,
        owner: Owner,
        idempotency: Option<Idempotency>,
        memory: Reservation,
    ) -> Result<NewJob, Refusal> {
        let Request { network, inspection: Inspection { graph, mut warnings, .. }, mut options } =
            request;
        let mut settings = self.settings(&options);
        settings.threads = settings.threads.min(self.config.threads);
        if settings.time_limit > self.config.max_time_limit {
            let most = self.config.max_time_limit.as_secs_f64();
            return Err(
                InvalidOption(format!("`time_limit` is at most {most} on this server")).into()
            );
        }
        let network = Arc::new(network);
        let prepared = Prepared::new(network.clone(), settings);
        let prepared = prepared.map_err(|error| explained(error, &warnings))?;
        let settings = prepared.solver().settings();
        warnings.extend(prepared.solver().warnings());
        options.pin(settings);

        let rendered = serde_json::value::to_raw_value(&options).expect("options are JSON");
        let has_many_trees =
            settings.planning.scenarios.is_some() || settings.planning.survive_cuts;
        let plan_bytes = has_many_trees.then(|| solve::result_memory(&network, settings));
        let description =
            Description { name: options.name(), options: rendered, graph, warnings, plan_bytes };
        self.budget.check_solve_fits(solve_memory(&description, &network, settings))?;
        self.budget.check_fits(long_name_bytes(&network))?;
        // Writing a job to a database takes about as much as reading it did.
        if !self.store.is_durable() {
            let stored = stored_memory(&description, &network, settings);
            memory.resize(stored + prepared.memory_bytes(&description))?;
        }
        Ok(NewJob {
            id: memory.id,
            owner,
            idempotency,
            is_small: scheduler::is_small(&description),
            description: Arc::new(description),
            network,
            prepared: (!self.store.is_durable()).then_some(prepared),
            memory,
        })
    }

    pub(super) fn memory_to_solve(
        &self,
        job: &Description,
        network: &Network,
        settings: &Settings,
    ) -> usize {
        // A store in memory has counted the graph already.
        let loaded = if self.store.is_durable() { network.memory_bytes() } else { 0 };
        loaded + solve_memory(job, network, settings)
    }

    /// Room for an answer that repeats a job's options.
    pub fn reserve_to_show(&self, job: &Description) -> Result<Allowance, Shortage> {
        self.budget.answer(job.bytes())
    }

    /// Room to fetch and write a job's graph or tree.
    pub fn reserve_answer(&self, job: &Description) -> Result<Allowance, Shortage> {
        let items = job.graph.vertices + job.graph.edges;
        let plan = ANSWER_BYTES_PER_PLAN_BYTE * job.plan_bytes.unwrap_or(0);
        let options = Options::memory(job.options.get().len());
        self.budget.answer(ANSWER_BYTES_PER_ITEM * items + plan + options)
    }

    /// Room to write a network that is no job's, with its options, and to copy both into an answer.
    pub fn reserve_to_inspect(
        &self,
        network: &Network,
        options_bytes: usize,
    ) -> Result<Allowance, Shortage> {
        let items = network.graph().vertex_count() + network.graph().edge_count();
        let bytes = 2 * (ANSWER_BYTES_PER_ITEM * items + long_name_bytes(network) + options_bytes);
        self.budget.check_fits(bytes)?;
        self.budget.answer(bytes)
    }

    /// Adds to an answer's `memory` for long names, which every link of every tree repeats.
    pub fn reserve_long_names(
        &self,
        network: &Network,
        best: Option<&Solution>,
        memory: &mut Allowance,
    ) -> Result<(), Shortage> {
        let lists = best.map_or(0, |best| {
            let points = best.tradeoff.as_ref().map_or(0, |tradeoff| tradeoff.points.len());
            // Each splitter lists the cuts that it serves.
            let lists = best.scenarios.iter().map(|of| of.trees.len() + best.new_splitters.len());
            points + lists.sum::<usize>()
        });
        let bytes = long_name_bytes(network).saturating_mul(1 + lists);
        if bytes > 0 {
            self.budget.check_fits(bytes)?;
            *memory = self.budget.answer(memory.bytes() + bytes)?;
        }
        Ok(())
    }

    pub(super) fn settings(&self, options: &Options) -> Settings {
        let mut defaults = Settings::default();
        defaults.threads = self.config.threads;
        defaults.time_limit = defaults.time_limit.min(self.config.max_time_limit);
        defaults.proof_memory = defaults.proof_memory.min(self.budget.proof_share());
        options.settings(defaults)
    }
}

/// What a list of all the links takes beyond the usual estimate. A file may hold a long name
/// once and give its site a million links.
fn long_name_bytes(network: &Network) -> usize {
    let excess = |vertex| {
        let id = if let Id::Text(text) = network.id(vertex) { text.len() } else { 0 };
        (id + network.label(vertex).map_or(0, str::len)).saturating_sub(ANSWER_BYTES_PER_ITEM)
    };
    let graph = network.graph();
    if graph.vertices().all(|vertex| excess(vertex) == 0) {
        return 0;
    }
    ESCAPED_BYTES * graph.edges().flat_map(|edge| graph.ends(edge)).map(excess).sum::<usize>()
}

fn stored_memory(job: &Description, network: &Network, settings: &Settings) -> usize {
    RECORD_BYTES + network.memory_bytes() + solve::result_memory(network, settings) + job.bytes()
}

fn solve_memory(job: &Description, network: &Network, settings: &Settings) -> usize {
    solve::working_memory(network, settings) + Options::memory(job.options.get().len())
}
