//! Shares the annealer's time among window sizes, by what each has lately gained for its steps.
//! Small windows suit networks in the plane. Where every vertex is near every other, as in random
//! graphs, only a window of the whole part has an inside.

use crate::solve::engine::{Random, Score};

const SMALLEST: usize = 500;
const RATIO: usize = 4;
/// A larger window could not be set up between two looks at the clock.
const MOST_SIZES: usize = 6;
/// Every size gets this share of the time, and the one that is doing best gets 1 more.
const LEAST_SHARE: f64 = 0.2;
/// Steps are twice as slow in a window of more vertices than this, which outgrows the caches. It
/// is first tried after the others have had `WAIT` steps for each further vertex.
const CACHED: usize = 1 << 13;
const WAIT: usize = 500;

#[derive(Clone, Copy, Default)]
struct Arm {
    /// What the size has gained, and the steps that took. Both fade with time.
    gain: f64,
    steps: f64,
    /// Its steps, each divided by its share then. The arm with the least goes next.
    virtual_time: f64,
}

pub(super) struct WindowSizes {
    /// The sizes rise by `RATIO`, up to the whole part.
    arms: Vec<Arm>,
    current: usize,
    /// The best score and the steps when the current round began.
    pub score: Score,
    steps: u64,
}

impl WindowSizes {
    pub fn new(vertices: usize, score: Score) -> Self {
        let count = 1 + (0..).take_while(|&arm| size(arm) < vertices).count();
        let arms = (0..count.min(MOST_SIZES)).map(|arm| Arm {
            virtual_time: (WAIT * size(arm).min(vertices).saturating_sub(CACHED)) as f64,
            ..Arm::default()
        });
        Self { arms: arms.collect(), current: 0, score, steps: 0 }
    }

    /// Takes the best score and the steps so far, at the end of a round.
    pub fn next(&mut self, score: Score, steps: u64, random: &mut Random) -> usize {
        let gain = (std::mem::replace(&mut self.score, score).weight() - score.weight()) as f64;
        let spent = (steps - std::mem::replace(&mut self.steps, steps)) as f64 + 1.0;
        let fading = (1.0 - spent / (steps as f64 + 1.0)).max(0.0).powi(2);
        for arm in &mut self.arms {
            (arm.gain, arm.steps) = (arm.gain * fading, arm.steps * fading);
        }
        let arm = &mut self.arms[self.current];
        (arm.gain, arm.steps) = (arm.gain + gain, arm.steps + spent);
        let rate = |arm: &Arm| (arm.gain + 1e-9) / (arm.steps + 1.0);
        let best = self.arms.iter().map(rate).fold(0.0, f64::max);
        let share = LEAST_SHARE + (rate(&self.arms[self.current]) / best).powi(2);
        self.arms[self.current].virtual_time += spent / share;
        let time = |&arm: &usize| self.arms[arm].virtual_time;
        self.current = (0..self.arms.len()).min_by(|a, b| time(a).total_cmp(&time(b))).unwrap_or(0);
        (size(self.current) as f64 * random.between([1.0, 2.0])) as usize
    }
}

fn size(arm: usize) -> usize {
    SMALLEST * RATIO.pow(arm as u32)
}
