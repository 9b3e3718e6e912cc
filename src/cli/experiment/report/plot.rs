//! The frame that the report's charts share: two axes in an SVG.

use maud::{Markup, html};

use crate::cli::experiment::statistics::rounded;

const WIDTH: f64 = 460.0;
const HEIGHT: f64 = 270.0;
const LEFT: f64 = 54.0;
const RIGHT: f64 = WIDTH - 18.0;
const BOTTOM: f64 = HEIGHT - 42.0;
/// Leaves room above the plot for labels.
pub const TOP: f64 = 44.0;

pub struct Axis {
    pub title: &'static str,
    pub low: f64,
    pub high: f64,
    /// Each one's value and label.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Makes an axis with ticks at round whole numbers.
    pub fn counting(title: &'static str, low: f64, high: f64) -> Self {
        let step = round_step((high - low) / 7.0) as f64;
        let multiples = (low / step).ceil() as u64..=(high / step) as u64;
        let ticks = multiples.map(|i| i as f64 * step).map(|at| (at, at.to_string())).collect();
        Self { title, low, high, ticks }
    }

    fn place(&self, value: f64, from: f64, to: f64) -> f64 {
        rounded(from + (to - from) * (value - self.low) / (self.high - self.low), 1)
    }
}

/// The first of 1, 2, 5, 10, 20, 50, ... that is at least `least`.
pub fn round_step(least: f64) -> usize {
    let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    steps.find(|&step| step as f64 >= least).expect("the steps never end")
}

pub struct Plot {
    pub across: Axis,
    pub up: Axis,
}

impl Plot {
    pub fn x(&self, value: f64) -> f64 {
        self.across.place(value, LEFT, RIGHT)
    }

    pub fn y(&self, value: f64) -> f64 {
        self.up.place(value, BOTTOM, TOP)
    }

    pub fn figure(&self, caption: &str, content: &Markup) -> Markup {
        html! {
            figure {
                figcaption { (caption) }
                svg viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img" aria-label=(caption) {
                    @for (at, label) in &self.up.ticks {
                        path.grid d={ "M" (LEFT) " " (self.y(*at)) "H" (RIGHT) } {}
                        text.end x=(LEFT - 7.0) y=(self.y(*at)) dy="4" { (label) }
                    }
                    @for (at, label) in &self.across.ticks {
                        path.axis d={ "M" (self.x(*at)) " " (BOTTOM) "v4" } {}
                        text x=(self.x(*at)) y=(BOTTOM + 17.0) { (label) }
                    }
                    path.axis d={ "M" (LEFT) " " (BOTTOM) "H" (RIGHT) } {}
                    text x=((LEFT + RIGHT) / 2.0) y=(HEIGHT - 6.0) { (self.across.title) }
                    text transform="rotate(-90)" x=(-(TOP + BOTTOM) / 2.0) y="14" { (self.up.title) }
                    (content)
                }
            }
        }
    }
}
