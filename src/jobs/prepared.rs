//! A job's solver, which admission builds to check the job and a worker then runs.

use std::sync::Arc;

use mbv_solver::graph::Network;
use mbv_solver::solve::{Refusal, Settings, Solver};

use super::job::Description;

/// A list of one-digit ids grows the most.
const SETTINGS_BYTES_PER_TEXT_BYTE: usize = 12;

self_cell::self_cell! {
    struct WithNetwork {
        owner: Arc<Network>,
        #[covariant]
        dependent: Solver,
    }
}

pub struct Prepared(WithNetwork);

impl Prepared {
    pub fn new(network: Arc<Network>, settings: Settings) -> Result<Self, Refusal> {
        WithNetwork::try_new(network, |network| Solver::new_with_reason(network, settings))
            .map(Self)
    }

    pub fn solver(&self) -> &Solver<'_> {
        self.0.borrow_dependent()
    }

    /// Estimates the bytes that it holds, without the network.
    pub fn memory_bytes(&self, job: &Description) -> usize {
        self.solver().memory_bytes() + SETTINGS_BYTES_PER_TEXT_BYTE * job.options.get().len()
    }
}
