//! The theory that every vertex of the tree has a short enough path from the root, after the
//! bounded path propagator of de Uña, Gange, Schachte and Stuckey (2016).
//!
//! It keeps the earliest that each vertex can be reached along arcs that are not ruled out, and the
//! latest that the arcs chosen below it allow. An explanation is the ruled-out arcs that cut off
//! every path that would have been short enough. With no limit, this is plain connectivity.
//!
//! Loss is a limit of the same kind, except that the arcs out of a vertex grow longer with each
//! step of its fan-out that is paid. Explanations then name those steps too.

mod explain;
mod propagate;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::columns::{Columns, Step};
use super::demand::ROOT;
use super::encoding::Encoding;
use super::instance::Instance;
use crate::solve::engine::Part;
use crate::solve::engine::sat::{Conflict, Literal, Solver, Theory, Trail};

use crate::solve::problem::{Resource, Usage};

/// In each tree, each resource that is limited has time windows of its own.
pub(super) struct BoundedPaths<'a>(Vec<TimeWindows<'a>>);

#[derive(Clone, Copy)]
struct Label {
    /// This is `UNLIMITED` when the vertex cannot be reached in time.
    earliest: u64,
    way_in: u32,
    latest: u64,
    /// The vertex below this one whose deadline sets `latest`.
    critical: u32,
    /// What the steps that are paid so far add to each arc out.
    split_loss: u64,
}

/// An amount and its vertex in one number, which a heap can compare without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u128);

impl Entry {
    #[inline]
    fn new(amount: u64, vertex: u32) -> Self {
        Self(u128::from(amount) << 64 | u128::from(vertex))
    }

    #[inline]
    fn parts(self) -> (u64, u32) {
        ((self.0 >> 64) as u64, self.0 as u32)
    }
}

struct TimeWindows<'a> {
    instance: &'a Instance<'a>,
    part: &'a Part,
    /// With no resource, the windows enforce connectivity alone.
    resource: Option<Resource>,
    /// The place of these windows among all of them, and how many there are.
    index: u32,
    count: u32,
    /// The variable of the tree's column 0.
    first: u32,
    /// The column that says whether vertex 0 is in the tree. The other vertices follow.
    first_vertex: u32,
    limit: u64,
    /// What each arc uses of the resource.
    amounts: Vec<u64>,
    /// The windows of loss know the columns, for their steps.
    columns: Option<Columns>,
    /// Light can go on from each vertex only if it arrives before this.
    exits: Vec<u64>,
    /// The latest that each vertex may be reached, and the earliest that it ever can be.
    deadlines: Vec<u64>,
    floors: Vec<u64>,
    labels: Vec<Label>,
    /// Old labels, each with the trail's length when it was replaced.
    history: Vec<(u32, u32, Label)>,
    /// How much of the trail has been read, or `None` if the labels must be made afresh.
    read: Option<u32>,
    orphans: Vec<(u32, u64)>,
    queue: BinaryHeap<Reverse<Entry>>,
    /// During an explanation, this is one more than the latest arrival at each vertex that is in
    /// time.
    allowances: Vec<u64>,
    /// Explanations are many, so they share their work space.
    visited: Vec<u32>,
    unexplained: BinaryHeap<Entry>,
}

impl<'a> BoundedPaths<'a> {
    pub fn new(encodings: &[Encoding<'a>]) -> Self {
        let mut all = Vec::new();
        for encoding in encodings {
            let mut resources = Vec::from_iter(encoding.instance.limited_resources().map(Some));
            resources.resize(resources.len().max(1), None);
            all.extend(resources.into_iter().map(|resource| (encoding, resource)));
        }
        let count = all.len() as u32;
        let windows =
            |(index, (encoding, resource))| TimeWindows::new(encoding, resource, index, count);
        Self((0..).zip(all).map(windows).collect())
    }
}

impl Solver<BoundedPaths<'_>> {
    /// Only a resource that was limited from the start can be limited further.
    pub(super) fn lower_limits(&mut self, limits: Usage) {
        let is_lowered = |windows: &TimeWindows<'_>| windows.amount(limits) < windows.limit;
        if self.theory().0.iter().any(is_lowered) {
            for windows in self.theory_mut().0.iter_mut().filter(|windows| is_lowered(windows)) {
                (windows.limit, windows.read) = (windows.amount(limits), None);
            }
        }
    }
}

impl Theory for BoundedPaths<'_> {
    fn propagate(&mut self, trail: &mut Trail, steps: &mut u64) -> Result<(), Conflict> {
        self.0.iter_mut().try_for_each(|windows| windows.propagate(trail, steps))
    }

    fn explain(
        &mut self,
        implied: Literal,
        note: u32,
        trail: &Trail,
        before: u32,
        antecedents: &mut Vec<Literal>,
    ) -> u64 {
        let count = self.0.len() as u32;
        self.0[(note % count) as usize].explain(implied, note / count, trail, before, antecedents)
    }

    fn backtrack(&mut self, length: u32) {
        for windows in &mut self.0 {
            while let Some((_, vertex, label)) = windows.history.pop_if(|old| old.0 > length) {
                windows.labels[vertex as usize] = label;
            }
            windows.read = windows.read.map(|read| read.min(length));
        }
    }
}

impl<'a> TimeWindows<'a> {
    fn new(
        &Encoding { instance, ref columns, first }: &Encoding<'a>,
        resource: Option<Resource>,
        index: u32,
        count: u32,
    ) -> Self {
        let part = instance.part;
        let amount = |usage: Usage| resource.map_or(0, |resource| usage[resource]);
        Self {
            instance,
            part,
            resource,
            index,
            count,
            first,
            first_vertex: columns.holds(ROOT),
            columns: (resource == Some(Resource::Loss)).then(|| columns.clone()),
            exits: Vec::new(),
            limit: amount(instance.limits),
            amounts: instance.demand.arc_usages.iter().copied().map(amount).collect(),
            floors: part.vertices().map(|vertex| amount(instance.nearest(vertex))).collect(),
            deadlines: Vec::new(),
            labels: Vec::new(),
            history: Vec::new(),
            read: None,
            orphans: Vec::new(),
            queue: BinaryHeap::new(),
            allowances: vec![0; part.nodes.len()],
            visited: Vec::new(),
            unexplained: BinaryHeap::new(),
        }
    }

    fn amount(&self, usage: Usage) -> u64 {
        self.resource.map_or(0, |resource| usage[resource])
    }

    #[inline]
    fn literal(&self, column: u32) -> Literal {
        Literal::of(self.first + column)
    }

    /// The variables of other trees come out as numbers past every column.
    #[inline]
    fn column(&self, literal: Literal) -> u32 {
        literal.variable().wrapping_sub(self.first)
    }

    /// The step that the literal pays, if steps matter to these windows.
    #[inline]
    fn step_paid_by(&self, literal: Literal) -> Option<Step> {
        self.columns.as_ref()?.step(self.column(literal)).filter(|_| literal.is_positive()).copied()
    }

    #[inline]
    fn steps_of(&self, vertex: u32) -> &[Step] {
        self.columns.as_ref().map_or(&[], |columns| columns.steps_of(vertex))
    }

    /// What the arc uses with the steps that are paid so far.
    #[inline]
    fn amount_along(&self, tail: u32, arc: u32) -> u64 {
        self.amounts[arc as usize] + self.labels[tail as usize].split_loss
    }
}
