//! A tree of bounding boxes over the segments. Unlike a library's, its searches can pass over a
//! whole part of the map, and they count their steps, so no file can make them quadratic.

use std::cell::Cell;
use std::ops::Range;

use super::paths::{Foot, Paths, Viewpoint};
use crate::formats::ReadError;
use crate::formats::error::Result;
use crate::graph::Position;

const LEAF_SIZE: usize = 8;

pub struct Index<'p> {
    paths: &'p Paths,
    segments: Vec<u32>,
    /// Each comes after its children, so the root is the last.
    nodes: Vec<Node>,
    most_steps: usize,
    steps: Cell<usize>,
}

struct Node {
    /// The south-west and the north-east one.
    corners: [Position; 2],
    segments: Range<u32>,
    children: Option<[u32; 2]>,
}

/// For each node, the part that all its segments belong to, if they share one.
pub struct Parts(Vec<Option<u32>>);

impl<'p> Index<'p> {
    /// `searches` is how many positions will be looked up.
    pub fn new(paths: &'p Paths, searches: usize) -> Self {
        let segments: Vec<u32> = paths.segments().collect();
        let count = segments.len();
        let most_steps = 50_000_000 + 500 * searches + 50 * count;
        let mut index =
            Self { paths, segments, nodes: Vec::new(), most_steps, steps: Cell::new(0) };
        index.build(0..count, true);
        index
    }

    /// A few long segments would stretch the boxes of all their short neighbours, so they get a
    /// subtree of their own. That is never done twice running, which bounds the depth.
    fn build(&mut self, range: Range<usize>, may_set_apart: bool) -> u32 {
        let (paths, own) = (self.paths, &mut self.segments[range.clone()]);
        let ends = |at: u32| [paths.position(at), paths.position(at + 1)];
        let positions = own.iter().flat_map(|&at| ends(at));
        let [low, high] = positions.fold([paths.position(own[0]); 2], |[low, high], at| {
            let low = Position { x: low.x.min(at.x), y: low.y.min(at.y) };
            [low, Position { x: high.x.max(at.x), y: high.y.max(at.y) }]
        });
        let children = (own.len() > LEAF_SIZE).then(|| {
            let is_long = |&at: &u32| extent(ends(at)) > extent([low, high]) / 2.0;
            let long = own.iter().filter(|at| is_long(at)).count();
            if may_set_apart && (1..own.len() / LEAF_SIZE).contains(&long) {
                own.select_nth_unstable_by_key(long, |at| !is_long(at));
                return (long, false);
            }
            let middle = |&at: &u32| {
                let [one, other] = ends(at);
                if high.x - low.x > high.y - low.y { one.x + other.x } else { one.y + other.y }
            };
            let half = own.len() / 2;
            own.select_nth_unstable_by(half, |one, other| middle(one).total_cmp(&middle(other)));
            (half, true)
        });
        let children = children.map(|(left, is_halved)| {
            let cut = range.start + left;
            [range.start..cut, cut..range.end].map(|part| self.build(part, is_halved))
        });
        let segments = range.start as u32..range.end as u32;
        self.nodes.push(Node { corners: [low, high], segments, children });
        self.nodes.len() as u32 - 1
    }

    fn segments_of(&self, node: &Node) -> &[u32] {
        &self.segments[node.segments.start as usize..node.segments.end as usize]
    }

    /// Visits each segment within `reach` kilometres. `visit` returns the reach from then on, and
    /// `is_skipped` passes over a node.
    pub fn search(
        &self,
        from: Viewpoint,
        mut reach: f64,
        is_skipped: impl Fn(usize) -> bool,
        mut visit: impl FnMut(Foot) -> f64,
    ) -> Result<()> {
        let root = self.nodes.len() - 1;
        if from.squared_gap_to_box(self.nodes[root].corners) > reach * reach {
            return Ok(());
        }
        self.spend(self.descend(root, &from, &mut reach, &is_skipped, &mut visit))
    }

    /// Searches below a node that is within reach, and returns the steps that it took.
    fn descend(
        &self,
        node: usize,
        from: &Viewpoint,
        reach: &mut f64,
        is_skipped: &impl Fn(usize) -> bool,
        visit: &mut impl FnMut(Foot) -> f64,
    ) -> usize {
        if is_skipped(node) {
            return 0;
        }
        let node = &self.nodes[node];
        let mut steps = node.segments.len().min(LEAF_SIZE);
        if let Some(children) = node.children {
            let [left, right] = children.map(|child| child as usize);
            let gaps =
                [left, right].map(|child| from.squared_gap_to_box(self.nodes[child].corners));
            let mut enter = |child, gap: f64| {
                if gap <= *reach * *reach {
                    steps += self.descend(child, from, reach, is_skipped, visit);
                }
            };
            // The nearer one may shorten the reach.
            if gaps[0] < gaps[1] {
                enter(left, gaps[0]);
                enter(right, gaps[1]);
            } else {
                enter(right, gaps[1]);
                enter(left, gaps[0]);
            }
            return steps;
        }
        for &segment in self.segments_of(node) {
            let ends = [segment, segment + 1].map(|at| self.paths.position(at));
            if from.squared_gap_to_box(ends) <= *reach * *reach {
                let foot = self.paths.foot(*from, segment);
                if foot.gap <= *reach {
                    *reach = visit(foot);
                }
            }
        }
        steps
    }

    pub fn spend(&self, steps: usize) -> Result<()> {
        self.steps.set(self.steps.get().saturating_add(steps));
        if self.steps.get() > self.most_steps {
            return Err(ReadError::too_large(
                "too many lines lie near each other to be joined: set a low `snap`, or draw the \
                 cables that share a route as one line",
            ));
        }
        Ok(())
    }

    /// Allows all the steps again, for another way of joining.
    pub fn reset_steps(&self) {
        self.steps.set(0);
    }

    /// `part_of` is by path.
    pub fn parts(&self, part_of: &[u32]) -> Parts {
        let mut parts: Vec<Option<u32>> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            parts.push(match node.children {
                Some(children) => {
                    let [left, right] = children.map(|child| parts[child as usize]);
                    left.filter(|_| left == right)
                }
                None => {
                    let own = self.segments_of(node).iter();
                    let mut own = own.map(|&segment| part_of[self.paths.path_of(segment) as usize]);
                    own.next().filter(|&first| own.all(|part| part == first))
                }
            });
        }
        Parts(parts)
    }
}

impl Parts {
    pub fn is_all_of(&self, node: usize, part: u32) -> bool {
        self.0[node] == Some(part)
    }
}

/// The longer side of the box between two positions, in degrees.
fn extent([one, other]: [Position; 2]) -> f64 {
    (one.x - other.x).abs().max((one.y - other.y).abs())
}
