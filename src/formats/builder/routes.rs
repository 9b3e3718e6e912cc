//! Twins that follow one route on a map lie in one trench, so they share a risk.

use std::cmp::Ordering;
use std::sync::Arc;

use super::twins::Draft;
use crate::formats::map::Viewpoint;
use crate::graph::{LinkDetails, Position};

type Route = [Vec<Position>];

/// Two routes are one if neither strays farther than this from the other, in kilometres.
const TRENCH_WIDTH: f64 = 0.025;
/// After so many steps, any two twins with routes are taken to share one, which is the safe guess.
const MOST_STEPS: usize = 50_000_000;

#[derive(Default)]
pub struct RouteMatcher {
    steps: usize,
    /// How many shared routes have been named.
    named: usize,
}

impl RouteMatcher {
    /// Gives the twins on each route a risk of their own, unless they have one in common already.
    /// Returns whether it gave any.
    pub fn share_risks(&mut self, twins: &mut [Draft]) -> bool {
        let details = twins.iter_mut().filter_map(|twin| twin.details.as_deref_mut());
        let mut groups: Vec<Vec<&mut LinkDetails>> = Vec::new();
        for link in details.filter(|details| !details.route.is_empty()) {
            match groups.iter().position(|group| self.are_one(&group[0].route, &link.route)) {
                Some(at) => groups[at].push(link),
                None => groups.push(vec![link]),
            }
        }
        groups.retain(|group| {
            let is_common = |risk| group.iter().all(|link| link.srlgs.contains(risk));
            group.len() > 1 && !group[0].srlgs.iter().take(16).any(is_common)
        });
        for group in &mut groups {
            self.named += 1;
            let risk: Arc<str> = format!("shared route {}", self.named).into();
            group.iter_mut().for_each(|link| link.srlgs.push(Arc::clone(&risk)));
        }
        !groups.is_empty()
    }

    fn are_one(&mut self, one: &Route, other: &Route) -> bool {
        if self.steps > MOST_STEPS {
            return true;
        }
        let (one, mut other) = (one.concat(), other.concat());
        self.steps += 16 + one.len() + other.len();
        let is_same_way = lies_along(&one, &other) && lies_along(&other, &one);
        other.reverse();
        is_same_way || lies_along(&one, &other) && lies_along(&other, &one)
    }
}

/// Whether each position of the `line` in turn is near the `guide`, and never farther back on it.
fn lies_along(line: &[Position], guide: &[Position]) -> bool {
    let mut segments = guide.windows(2).peekable();
    line.iter().all(|&position| {
        let is_near = |segment: &[Position]| {
            let viewpoints = Viewpoint::all(position);
            viewpoints.iter().any(|from| from.foot(segment[0], segment[1]).0 <= TRENCH_WIDTH)
        };
        while segments.next_if(|segment| !is_near(segment)).is_some() {}
        segments.peek().is_some()
    })
}

/// Orders routes by their positions, whichever way each is drawn.
pub fn compare(one: &Route, other: &Route) -> Ordering {
    if one.is_empty() || other.is_empty() {
        return one.len().cmp(&other.len());
    }
    let keys = |route: &Route| {
        let forward =
            Vec::from_iter(route.iter().flatten().map(|at| [at.x, at.y].map(f64::to_bits)));
        Vec::from_iter(forward.iter().rev().copied()).min(forward)
    };
    let count = |route: &Route| route.iter().map(Vec::len).sum::<usize>();
    count(one).cmp(&count(other)).then_with(|| keys(one).cmp(&keys(other)))
}
