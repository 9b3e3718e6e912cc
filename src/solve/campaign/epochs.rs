//! Runs the workers in epochs. Within one, no worker hears from another, and what each may do is
//! counted in steps. So the outcome depends on neither the clock nor the threads' luck.

use super::crew::Hand;
use super::rota::Rota;
use super::standings::Standings;
use crate::solve::stop::Clock;
use crate::solve::{Settings, StopReason, parallel};

/// An epoch is the work so far divided by this.
const EPOCH_DIVISOR: u64 = 8;
const SHORTEST_EPOCH: u64 = 1 << 13;
const LONGEST_EPOCH: u64 = 1 << 25;

/// Where to stop, short of the bound.
#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    pub clock: Clock<'a>,
    pub work: u64,
    pub target: Option<u64>,
    pub threads: usize,
}

impl<'a> Limits<'a> {
    pub fn of(settings: &Settings, clock: Clock<'a>) -> Self {
        let work = settings.work_limit.unwrap_or(u64::MAX);
        Self { clock, work, target: settings.target, threads: settings.threads.max(1) }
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
    hand: Hand<'a>,
    /// On each of its threads.
    steps: u64,
    threads: usize,
}

/// `show` is offered each improvement until it returns true.
pub(super) fn run<'a>(
    standings: &mut Standings<'a>,
    rota: &mut Rota<'a>,
    limits: Limits<'_>,
    show: &dyn Fn(&Standings<'_>) -> bool,
) -> StopReason {
    let mut is_shown = false;
    loop {
        if let Some(reason) =
            standings.reason_to_stop(limits.target).or(limits.clock.interruption())
        {
            return reason;
        }
        if standings.spent >= limits.work {
            return StopReason::WorkLimit;
        }
        is_shown = is_shown || show(standings);
        let (turns, threads) = plan(standings, rota, limits);
        if turns.is_empty() {
            return StopReason::Finished;
        }
        standings.threads =
            standings.threads.max(threads.min(turns.iter().map(|turn| turn.threads).sum()));
        let outcomes = parallel::map(threads, turns, |mut turn| {
            let (part, best) = standings.of(turn.part);
            let goal = standings.goal(turn.part, limits.target);
            let mut meter =
                limits.clock.meter(turn.steps * turn.threads as u64).with_threads(turn.threads);
            let found =
                turn.hand.work(part, best, standings.guides[turn.part].as_ref(), goal, &mut meter);
            (turn, found, meter.spent())
        });
        for (Turn { part, mut hand, .. }, found, spent) in outcomes {
            let is_leading = hand.bound().cost >= standings.goal(part, None).cost;
            if let Some(guide) = is_leading.then(|| hand.take_guide()).flatten() {
                standings.guides[part] = Some(guide.into());
            }
            standings.spent += spent;
            is_shown &= !standings.record(part, found, hand.bound());
            if hand.can_go_on() && !standings.is_settled(part) {
                rota.requeue(part, hand);
            } else {
                rota.dismiss(hand);
            }
        }
    }
}

/// The next epoch's turns, and the threads to run them on. Epochs lengthen with the run, so that
/// little is done in vain after the goal is met.
fn plan<'a>(
    standings: &Standings<'a>,
    rota: &mut Rota<'a>,
    limits: Limits<'_>,
) -> (Vec<Turn<'a>>, usize) {
    let length = (standings.spent / EPOCH_DIVISOR / limits.threads as u64)
        .clamp(SHORTEST_EPOCH, LONGEST_EPOCH);
    let threads = if length < parallel::FEWEST_STEPS { 1 } else { limits.threads };
    let mut room = (length * threads as u64).min(limits.work - standings.spent);
    let mut turns = Vec::new();
    while let Some((part, hand)) = (room > 0).then(|| rota.next()).flatten() {
        if standings.is_settled(part) {
            rota.dismiss(hand);
            continue;
        }
        // A turn begins and ends with work on the whole part, which must not be most of it.
        let least = (64 * standings.of(part).0.ends.len() as u64).min(LONGEST_EPOCH / 2);
        let steps = (16 * least).max(hand.spent).min(length).max(least);
        let threads = if steps < length {
            1
        } else {
            hand.most_threads().min(room.div_ceil(length) as usize)
        };
        turns.push(Turn { part, hand, steps, threads });
        room = room.saturating_sub(steps.min(length) * threads as u64);
    }
    // While one worker cannot pause, the others may as well go on.
    let longest = turns.iter().map(|turn| turn.hand.shortest_turn()).max().unwrap_or(0);
    for turn in &mut turns {
        let steps =
            if turn.steps >= length && threads > 1 { turn.steps.max(longest) } else { turn.steps };
        turn.steps = steps.min((limits.work - standings.spent).div_ceil(turn.threads as u64));
    }
    (turns, threads)
}
