//! A tree with few branches cannot hold much fibre.
//!
//! Take a tree apart into paths: one for each link out of the root, and one for each further child
//! of any other vertex. Light has already used d(v), the least that it can, when a path starts at
//! v. So under a limit R, that path is at most R − d(v) long, and
//!
//! ```text
//! the tree's length ≤ the sum of R − d(v) over the paths that start at each v
//! ```
//!
//! The same holds for hops, loss and noise. It is the capacity constraint of distance-constrained
//! vehicle routing (Laporte, Desrochers and Nobert, 1984), with splitters to pay for the vehicles.

use super::columns::Columns;
use super::demand::ROOT;
use super::instance::Instance;
use crate::solve::engine::branch_and_cut::Row;
use crate::solve::problem::Resource;

/// The limit is counted in at most this many parts, so that no sum overflows.
const PARTS: u64 = 1 << 16;

/// Every tree within the limit meets this row: amounts are rounded down, and capacities up.
pub(super) fn row(
    instance: &Instance<'_>,
    columns: &Columns,
    resource: Resource,
    limit: u64,
) -> Row {
    let part = limit.div_ceil(PARTS).max(1);
    let mut terms = Vec::new();
    for vertex in instance.part.vertices() {
        let capacity =
            limit.saturating_sub(instance.nearest(vertex)[resource]).div_ceil(part) as i64;
        // Unless the vertex can be a leaf, its arcs out tell exactly how many paths start there.
        let is_exact = vertex == ROOT || !instance.is_terminal(vertex);
        for arc in instance.usable_out(vertex) {
            let amount = (instance.least_usage(arc.id)[resource].min(limit) / part) as i64;
            terms.push((arc.id, if is_exact { amount - capacity } else { amount }));
        }
        if !is_exact {
            let free = columns.free_children(vertex).saturating_sub(1);
            let paid =
                columns.steps_of(vertex).iter().map(|step| (step.column, step.up_to - step.above));
            let starts = paid.chain([(columns.holds(vertex), free)]);
            terms.extend(starts.map(|(column, paths)| (column, -capacity * i64::from(paths))));
        } else if vertex != ROOT {
            terms.push((columns.holds(vertex), capacity));
        }
    }
    Row::at_most(terms.into_iter().filter(|term| term.1 != 0), 0)
}

#[cfg(test)]
impl Instance<'_> {
    /// How far the tree is past the row of each limited resource.
    pub fn capacity_violations(&self, tree: &[u32]) -> Vec<(Resource, f64)> {
        let (part, columns) = (self.part, Columns::new(self));
        let (mut values, mut pending) = (vec![0.0; columns.count() as usize], vec![ROOT]);
        while let Some(vertex) = pending.pop() {
            values[columns.holds(vertex) as usize] = 1.0;
            let is_child = |arc: &super::arcs::Arc| {
                tree.contains(&(arc.id / 2)) && values[arc.id as usize ^ 1] == 0.0
            };
            let children = Vec::from_iter(part.arcs_out(vertex).filter(is_child));
            children.iter().for_each(|arc| values[arc.id as usize] = 1.0);
            for step in columns.steps_of(vertex) {
                values[step.column as usize] = f64::from(step.above < children.len() as u32);
            }
            pending.extend(children.iter().map(|arc| arc.to));
        }
        let violation =
            |resource| row(self, &columns, resource, self.limits[resource]).violation(&values);
        self.limited_resources().map(|resource| (resource, violation(resource))).collect()
    }
}
