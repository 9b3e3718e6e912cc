//! The scheduler and the budget against a plain list of jobs, under seeded random steps.

use std::collections::{BTreeMap, HashMap};

use mbv_solver::solve::{self, Monitor, Settings};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::jobs::job::Outcome;
use crate::jobs::lane::Lane;
use crate::jobs::scheduler::Turn;
use crate::jobs::store::Claim;

const FLAGS: &str = "--workers 2 --memory-budget 300kB --keep-unfetched 60 --max-queued 25";
const KEEP: Duration = Duration::from_secs(60);

struct Accepted {
    id: Uuid,
    owner: Owner,
    claims: i32,
    is_claimed: bool,
    ended: Option<Instant>,
    is_fetched: bool,
}

struct Model<'j> {
    jobs: &'j Jobs,
    /// In order of arrival.
    accepted: Vec<Accepted>,
    /// By lane and caller, the step of the last turn.
    last_turns: HashMap<(usize, Owner), usize>,
    workers: Vec<(Lane, Option<(Turn<'j>, Claim)>)>,
    /// How often each kind of event was seen.
    seen: &'j mut BTreeMap<&'static str, usize>,
}

impl Model<'_> {
    fn note(&mut self, event: &'static str) {
        *self.seen.entry(event).or_default() += 1;
    }

    /// Takes out the jobs that the store no longer has.
    async fn take_lost(&mut self) -> Vec<Accepted> {
        let mut lost = Vec::new();
        for job in std::mem::take(&mut self.accepted) {
            let is_kept = self.jobs.store.job(&job.owner, job.id).await.unwrap().is_some();
            if is_kept { &mut self.accepted } else { &mut lost }.push(job);
        }
        lost
    }

    async fn submit(&mut self, owner: Owner, file: &str) {
        let Some(job) = submit(self.jobs, &owner, file).await else {
            return self.note(if file.ends_with(']') { "refused" } else { "junk" });
        };
        let (id, claims, is_claimed, ended, is_fetched) = (job.id, 0, false, None, false);
        self.accepted.push(Accepted { id, owner, claims, is_claimed, ended, is_fetched });
        for lost in self.take_lost().await {
            if !lost.is_fetched {
                assert!(lost.ended.is_some_and(|ended| ended.elapsed() >= KEEP), "lost too soon");
                assert!(self.accepted.iter().all(|job| !job.is_fetched), "fetched ones go first");
            }
            self.note(if lost.is_fetched { "dropped fetched" } else { "dropped overdue" });
        }
    }

    async fn claim(&mut self, worker: usize, step: usize) {
        let lane = self.workers[worker].0;
        let mut main = self.workers.iter().filter(|(lane, _)| *lane == Lane::Main);
        let may_run = lane == Lane::Main || main.all(|(_, held)| held.is_some());
        let waits = |job: &&mut Accepted| {
            let trials = [(Lane::Brief, 0), (Lane::Express, 1), (Lane::Main, job.claims)];
            may_run
                && job.ended.is_none()
                && !job.is_claimed
                && trials.contains(&(lane, job.claims))
        };
        let last_turn =
            |job: &&mut Accepted| self.last_turns.get(&(lane as usize, job.owner.clone()));
        let expected = self.accepted.iter_mut().filter(waits).min_by_key(last_turn);
        let next = self.jobs.scheduler.next(&*self.jobs.store, lane).await.unwrap();
        assert_eq!(
            next.as_ref().map(|(_, claim)| claim.lease.id),
            expected.as_ref().map(|job| job.id)
        );
        if let Some(job) = expected {
            (job.claims, job.is_claimed) = (job.claims + 1, true);
            self.last_turns.insert((lane as usize, job.owner.clone()), step);
            self.note(["brief", "express", "main"][lane as usize]);
        }
        self.workers[worker].1 = next;
    }

    async fn end_turn(&mut self, claim: Claim, is_done: bool) {
        let job = self.accepted.iter_mut().find(|job| job.id == claim.lease.id);
        let job = job.filter(|job| job.ended.is_none());
        if !is_done {
            job.into_iter().for_each(|job| job.is_claimed = false);
            return self.jobs.store.release(claim.lease).await.unwrap();
        }
        let mut settings = Settings::default();
        settings.algorithm = solve::Algorithm::Nch;
        let network = claim.contents.unwrap().unwrap().network;
        let tree = solve::solve(&network, &settings, &Monitor::default());
        let stored = self.jobs.store.finish(claim.lease, Outcome::Solved(tree.unwrap().into()));
        assert_eq!(stored.await.unwrap(), job.is_some());
        job.into_iter().for_each(|job| job.ended = Some(Instant::now()));
    }

    async fn step(&mut self, step: usize, random: &mut Xoshiro256PlusPlus) {
        // The first caller floods.
        let owner = Owner::named(["a", "a", "a", "b", "c", "d"][random.random_range(0..6)]);
        let links = (0..random.random_range(1..400)).map(|site| [site, site + 1]);
        let file = serde_json::to_string(&links.collect::<Vec<_>>()).unwrap();
        let chosen = random.random_range(0..self.accepted.len().max(1));
        let store = &self.jobs.store;
        match (random.random_range(0..40), self.accepted.get_mut(chosen)) {
            (0..10, _) => self.submit(owner, &file).await,
            (10..12, _) => self.submit(owner, &(file.repeat(8) + "!")).await,
            (12..16, Some(job)) => {
                self.jobs.budget.fetched(job.id);
                job.is_fetched = job.ended.is_some();
            }
            (16, Some(job)) => {
                store.cancel(&job.owner, job.id).await.unwrap();
                let status = store.job(&job.owner, job.id).await.unwrap().unwrap().status;
                job.ended = job.ended.or(status.has_ended().then(Instant::now));
            }
            (17, Some(job)) => {
                assert!(store.delete(&job.owner, job.id).await.unwrap());
                self.accepted.remove(chosen);
            }
            (18..20, _) => tokio::time::advance(KEEP / 8).await,
            _ => {
                let worker = random.random_range(0..self.workers.len());
                match self.workers[worker].1.take() {
                    Some((turn, claim)) => {
                        let is_done = turn.trial_time().is_none() || random.random_bool(0.3);
                        self.end_turn(claim, is_done).await;
                    }
                    None => self.claim(worker, step).await,
                }
            }
        }
        assert!(self.take_lost().await.is_empty(), "only an accepted job makes others go");
        assert!(self.jobs.budget.used() <= 300_000);
    }
}

#[tokio::test(start_paused = true)]
async fn callers_take_turns_and_no_result_is_lost_within_its_time() {
    let mut seen = BTreeMap::new();
    for seed in 0..8 {
        let jobs = Jobs::open(config(FLAGS), None, seed % 2 == 0).await.unwrap();
        let workers = jobs.scheduler.lanes().map(|lane| (lane, None)).collect();
        let (accepted, last_turns) = Default::default();
        let mut model = Model { jobs: &jobs, accepted, last_turns, workers, seen: &mut seen };
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        for step in 0..1500 {
            model.step(step, &mut random).await;
        }
        for job in &model.accepted {
            jobs.store.delete(&job.owner, job.id).await.unwrap();
        }
        drop(model);
        assert_eq!((jobs.budget.used(), jobs.scheduler.busy_workers()), (0, 0));
    }
    assert!(seen.len() == 7 && seen.values().all(|&count| count >= 20), "{seen:?}");
}
