//! Runs the workers in epochs. Within one, no worker hears from another, and what each may do is
//! counted in steps. So the outcome depends on neither the clock nor the threads' luck.

use super::incumbents::{Incumbents, Target};
use super::scheduler::Scheduler;
use super::task::Task;
use crate::solve::engine::{Clock, StopReason, parallel};
use crate::solve::problem::Settings;

/// An epoch is the work so far divided by this.
const EPOCH_DIVISOR: u64 = 8;
const SHORTEST_EPOCH: u64 = 1 << 13;
const LONGEST_EPOCH: u64 = 1 << 25;

/// What ends a stage before it meets its bound.
#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    pub clock: Clock<'a>,
    pub work: u64,
    pub target: Option<Target>,
    pub threads: usize,
}

impl<'a> Limits<'a> {
    pub fn of(settings: &Settings, clock: Clock<'a>) -> Self {
        let work = settings.work_limit.unwrap_or(u64::MAX);
        Self {
            clock,
            work,
            target: settings.target.map(Target::Cost),
            threads: settings.threads.max(1),
        }
    }

    pub fn within(self, outer: Self) -> Self {
        Self { work: self.work.min(outer.work), ..self }
    }

    pub fn share(self, fraction: f64) -> Self {
        Self {
            clock: self.clock.shortened(fraction),
            work: (self.work as f64 * fraction) as u64,
            ..self
        }
    }
}

struct Turn<'a> {
    part: usize,
    task: Task<'a>,
    /// The steps that the turn may take on each of its threads.
    steps: u64,
    threads: usize,
}

/// `publish` is offered each improvement until it returns true.
pub(super) fn run<'a, 'parts: 'a>(
    incumbents: &mut Incumbents<'parts>,
    scheduler: &mut Scheduler<'a>,
    limits: Limits<'_>,
    publish: &dyn Fn(&Incumbents<'_>) -> bool,
) -> StopReason {
    let mut is_published = false;
    loop {
        if let Some(reason) =
            incumbents.reason_to_stop(limits.target).or(limits.clock.interruption())
        {
            return reason;
        }
        if incumbents.spent >= limits.work {
            return StopReason::WorkLimit;
        }
        is_published = is_published || publish(incumbents);
        let (turns, threads) = plan(incumbents, scheduler, limits);
        if turns.is_empty() {
            return StopReason::Finished;
        }
        incumbents.threads =
            incumbents.threads.max(threads.min(turns.iter().map(|turn| turn.threads).sum()));
        let outcomes = parallel::map(threads, turns, |mut turn| {
            let (part, best) = incumbents.of(turn.part);
            let goal = incumbents.goal(turn.part, limits.target);
            let mut meter =
                limits.clock.meter(turn.steps * turn.threads as u64).with_threads(turn.threads);
            let found =
                turn.task.work(part, best, incumbents.guides[turn.part].as_ref(), goal, &mut meter);
            (turn, found, meter.spent())
        });
        for (Turn { part, mut task, .. }, found, spent) in outcomes {
            let is_leading = task.bound() >= incumbents.goal(part, None).primary();
            if let Some(guide) = is_leading.then(|| task.take_guide()).flatten() {
                incumbents.guides[part] = Some(guide.into());
            }
            incumbents.spent += spent;
            is_published &= !incumbents.record(part, found, task.bound());
            if task.can_go_on() && !incumbents.is_settled(part) {
                scheduler.requeue(part, task);
            } else {
                scheduler.retire(part, task);
            }
        }
    }
}

/// The next epoch's turns, and the threads to run them on. Epochs lengthen with the run, so that
/// little is done in vain after the goal is met.
fn plan<'a>(
    incumbents: &Incumbents<'_>,
    scheduler: &mut Scheduler<'a>,
    limits: Limits<'_>,
) -> (Vec<Turn<'a>>, usize) {
    let length = (incumbents.spent / EPOCH_DIVISOR / limits.threads as u64)
        .clamp(SHORTEST_EPOCH, LONGEST_EPOCH);
    let threads = if length < parallel::FEWEST_STEPS { 1 } else { limits.threads };
    let mut room = (length * threads as u64).min(limits.work - incumbents.spent);
    let mut turns = Vec::new();
    while let Some((part, task)) = (room > 0).then(|| scheduler.next(incumbents)).flatten() {
        // A turn begins and ends with work on the whole part, which must not be most of it.
        let least = (64 * incumbents.of(part).0.ends.len() as u64).min(LONGEST_EPOCH / 2);
        let steps = (16 * least).max(task.spent).min(length).max(least);
        let threads = if steps < length {
            1
        } else {
            task.most_threads().min(room.div_ceil(length) as usize)
        };
        turns.push(Turn { part, task, steps, threads });
        room = room.saturating_sub(steps.min(length) * threads as u64);
    }
    // While one worker cannot pause, the others may as well go on.
    let longest = turns.iter().map(|turn| turn.task.shortest_turn()).max().unwrap_or(0);
    for turn in &mut turns {
        let steps =
            if turn.steps >= length && threads > 1 { turn.steps.max(longest) } else { turn.steps };
        turn.steps = steps.min((limits.work - incumbents.spent).div_ceil(turn.threads as u64));
    }
    (turns, threads)
}
