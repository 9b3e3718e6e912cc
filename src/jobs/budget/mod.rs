//! The memory budget: what is admitted, and what goes. All sizes are estimates, in bytes.
//!
//! It has three accounts, so that no kind of work can shut out another.
//!
//! - **Requests and jobs** may take the whole limit. A request is refused if it does not fit beside
//!   other requests, unfinished jobs and the results that must be kept. A result must be kept until
//!   it is fetched or `keep_unfetched` has passed. After that it is spare: it stands in nobody's
//!   way, and goes when a job is accepted and the account is over three quarters full. A large
//!   request also leaves room for the running solves, up to half of the limit.
//! - **Solves.** A small one always starts. Large ones start in order, and share the limit or
//!   run alone.
//! - **Answers.** A small one is always sent. Large ones are refused past a quarter of the limit.

mod ledger;

use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use bytesize::ByteSize;
use tokio::time::Instant;
use uuid::Uuid;

use super::job::Owner;
use super::{Config, lock};
use ledger::{Account, Entry, Ledger, Stage};

/// A caller may hold this many times the memory that it leaves free, so some always stays free for
/// the next: the dynamic threshold of Choudhury and Hahne (1998).
const CALLER_FACTOR: usize = 7;
/// A solve's estimate is about this many times its real use.
const SOLVE_MARGIN: usize = 2;
/// A request or an answer of up to this many bytes counts as small.
const SMALL: usize = 1 << 20;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Shortage {
    #[error(
        "this needs at least {} of memory, and one request may take {}; send a smaller graph or raise --memory-budget",
        ByteSize(*needed as u64),
        ByteSize(*most as u64)
    )]
    TooLarge { needed: usize, most: usize },
    #[error(
        "the server's memory is taken by uploads, unfinished jobs and results that nobody has fetched; fetch or delete yours, or try again later"
    )]
    Full,
    #[error("too many large answers are being sent; try again shortly")]
    AnswersFull,
}

pub struct Budget {
    limit: usize,
    keep_unfetched: Duration,
    workers: usize,
    has_callers: bool,
    opened: Instant,
    ledger: Mutex<Ledger>,
    waiting_solves: Mutex<Vec<Uuid>>,
}

impl Budget {
    /// `has_callers` says whether callers are told apart.
    pub fn new(config: &Config, has_callers: bool) -> Arc<Self> {
        Arc::new(Self {
            limit: config.memory_budget,
            keep_unfetched: config.keep_unfetched,
            workers: config.workers,
            has_callers,
            opened: Instant::now(),
            ledger: Mutex::default(),
            waiting_solves: Mutex::default(),
        })
    }

    /// Returns the bytes in use in all accounts.
    pub fn used(&self) -> usize {
        let ledger = lock(&self.ledger);
        ledger.needed + ledger.spare + ledger.allowed.iter().sum::<usize>()
    }

    /// An empty reservation for a request, under the id of the job that it may become.
    pub fn open(self: &Arc<Self>, owner: Owner) -> Reservation {
        let id = Uuid::new_v4();
        lock(&self.ledger).insert(id, Entry { owner, bytes: 0, stage: Stage::InUse });
        Reservation { budget: self.clone(), id }
    }

    /// Refuses what would not fit even in an idle server.
    pub fn check_fits(&self, needed: usize) -> Result<(), Shortage> {
        let left_free = if self.has_callers { self.limit.div_ceil(CALLER_FACTOR + 1) } else { 0 };
        let most = self.limit - left_free;
        if needed <= most { Ok(()) } else { Err(Shortage::TooLarge { needed, most }) }
    }

    pub fn check_solve_fits(&self, bytes: usize) -> Result<(), Shortage> {
        let (needed, most) = (bytes / SOLVE_MARGIN, self.limit);
        if needed <= most { Ok(()) } else { Err(Shortage::TooLarge { needed, most }) }
    }

    /// Notes that the caller has had all that an ended job can give.
    pub fn fetched(&self, job: Uuid) {
        let now = self.opened.elapsed();
        lock(&self.ledger).update(job, |entry| {
            if entry.stage != Stage::InUse {
                entry.stage = Stage::Fetched(now);
            }
        });
    }

    /// The jobs to forget, now that one was accepted.
    pub fn surplus(&self) -> Vec<Uuid> {
        let ledger = self.ledger_now();
        let mut excess = (ledger.needed + ledger.spare).saturating_sub(self.limit / 4 * 3);
        let spare = ledger.ended.iter().take_while(|(stage, _)| stage.is_spare());
        let next = |&(_, id): &(Stage, Uuid)| {
            let is_needed = excess > 0;
            excess = excess.saturating_sub(ledger.entries[&id].bytes);
            is_needed.then_some(id)
        };
        spare.map_while(next).collect()
    }

    /// What one solve's proof may take, so that those of all workers fit in half of the limit.
    pub fn proof_share(&self) -> usize {
        self.limit / (2 * (self.workers + 1))
    }

    /// Until a large solve may start, it calls `wait`, and gives up if that returns false.
    pub fn solve(self: &Arc<Self>, bytes: usize, wait: impl Fn() -> bool) -> Option<Allowance> {
        if bytes <= 2 * self.proof_share() {
            return self.allow(Account::SmallSolves, bytes, |_| true);
        }
        let ticket = Uuid::new_v4();
        lock(&self.waiting_solves).push(ticket);
        let allowance = loop {
            let is_next = lock(&self.waiting_solves)[0] == ticket;
            let fits = |used| is_next && (used == 0 || used + bytes <= self.limit);
            match self.allow(Account::LargeSolves, bytes, fits) {
                None if wait() => {}
                allowance => break allowance,
            }
        };
        lock(&self.waiting_solves).retain(|&waiting| waiting != ticket);
        allowance
    }

    pub fn answer(self: &Arc<Self>, bytes: usize) -> Result<Allowance, Shortage> {
        let fits = |used| bytes <= SMALL || used <= self.limit / 4;
        self.allow(Account::Answers, bytes, fits).ok_or(Shortage::AnswersFull)
    }

    fn allow(
        self: &Arc<Self>,
        account: Account,
        bytes: usize,
        fits: impl FnOnce(usize) -> bool,
    ) -> Option<Allowance> {
        let used = &mut lock(&self.ledger).allowed[account as usize];
        fits(*used).then(|| {
            *used += bytes;
            Allowance { budget: self.clone(), account, bytes }
        })
    }

    /// Locks the ledger, and marks as spare every result whose time has passed.
    fn ledger_now(&self) -> MutexGuard<'_, Ledger> {
        let (mut ledger, now) = (lock(&self.ledger), self.opened.elapsed());
        let unfetched = (Stage::Unfetched(Duration::ZERO), Uuid::nil())..;
        while let Some(&(Stage::Unfetched(ended), id)) =
            ledger.ended.range(unfetched.clone()).next()
            && now.saturating_sub(ended) >= self.keep_unfetched
        {
            ledger.update(id, |entry| entry.stage = Stage::Overdue(ended));
        }
        ledger
    }
}

/// The memory of a request, and then of its job, until this is dropped.
pub struct Reservation {
    budget: Arc<Budget>,
    pub id: Uuid,
}

impl Reservation {
    pub fn resize(&self, bytes: usize) -> Result<(), Shortage> {
        let budget = &self.budget;
        budget.check_fits(bytes)?;
        let mut ledger = budget.ledger_now();
        let entry = &ledger.entries[&self.id];
        if bytes > entry.bytes {
            let growth = bytes - entry.bytes;
            let solving = if bytes > SMALL { ledger.solving() / SOLVE_MARGIN } else { 0 };
            let taken = ledger.needed + solving.min(budget.limit / 2) + growth;
            let free = budget.limit.checked_sub(taken).ok_or(Shortage::Full)?;
            let held = ledger.needed_by.get(&entry.owner).unwrap_or(&0) + growth;
            if budget.has_callers && held > free.saturating_mul(CALLER_FACTOR) {
                return Err(Shortage::Full);
            }
        }
        ledger.update(self.id, |entry| entry.bytes = bytes);
        Ok(())
    }

    pub fn give_back(&self, bytes: usize) {
        lock(&self.budget.ledger).update(self.id, |entry| entry.bytes -= bytes);
    }

    /// Starts the time for which the job's result is kept.
    pub fn job_ended(&self) {
        let now = self.budget.opened.elapsed();
        lock(&self.budget.ledger).update(self.id, |entry| entry.stage = Stage::Unfetched(now));
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        lock(&self.budget.ledger).remove(self.id);
    }
}

/// The memory of a solve or an answer, until this is dropped.
pub struct Allowance {
    budget: Arc<Budget>,
    account: Account,
    bytes: usize,
}

impl Allowance {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Puts the true size in the place of the estimate.
    pub fn correct(&mut self, bytes: usize) {
        let used = &mut lock(&self.budget.ledger).allowed[self.account as usize];
        *used = *used - self.bytes + bytes;
        self.bytes = bytes;
    }
}

impl Drop for Allowance {
    fn drop(&mut self) {
        self.correct(0);
    }
}
