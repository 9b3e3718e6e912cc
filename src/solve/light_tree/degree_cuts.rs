//! Degree cuts, as for spanning trees. Of any set of its edges, a vertex uses none if it is outside
//! the tree, and otherwise no more than it has for nothing and has paid for. Likewise for its arcs
//! out. The most violated set of each size holds those that are used most.

use super::columns::Columns;
use super::demand::ROOT;
use super::instance::Instance;
use crate::solve::engine::branch_and_cut::Row;

const LEAST_VIOLATION: f64 = 0.01;

pub(super) fn separate(
    instance: &Instance<'_>,
    columns: &Columns,
    values: &[f64],
    cuts: &mut Vec<Row>,
) {
    let (part, mut arcs) = (instance.part, Vec::new());
    for vertex in part.vertices() {
        for both_ways in [true, false] {
            let opposite = |arc: u32| both_ways.then_some(arc ^ 1);
            let usage = |arc: u32| {
                values[arc as usize] + opposite(arc).map_or(0.0, |arc| values[arc as usize])
            };
            arcs.clear();
            arcs.extend(part.arcs_out(vertex).map(|arc| arc.id).filter(|&arc| usage(arc) > 1e-6));
            arcs.sort_by(|&a, &b| usage(b).total_cmp(&usage(a)));
            let parents = u32::from(both_ways && vertex != ROOT);
            let (mut violation, mut worst) = (0.0, (LEAST_VIOLATION, 0));
            for (size, &arc) in (1..).zip(&arcs) {
                let allowed = columns.allowing(vertex, size - parents);
                violation += usage(arc) - allowed.map_or(0.0, |column| values[column as usize]);
                worst = if violation > worst.0 + 1e-6 { (violation, size) } else { worst };
            }
            if worst.1 > 0 {
                let set = arcs[..worst.1 as usize].iter();
                let terms = set.flat_map(|&arc| opposite(arc).into_iter().chain([arc]));
                cuts.push(cut(columns, vertex, terms, 1 - parents..=worst.1 - parents));
            }
        }
    }
}

/// The cuts that the LP starts with, each on all of a vertex's arcs out.
pub(super) fn whole(instance: &Instance<'_>, columns: &Columns) -> Vec<Row> {
    let row = |vertex: u32| {
        let arcs = instance.usable_out(vertex).map(|arc| arc.id);
        let count = arcs.clone().count() as u32;
        (count > columns.free_children(vertex)).then(|| cut(columns, vertex, arcs, 1..=count))
    };
    instance.part.vertices().filter_map(row).collect()
}

/// `children` has a count for each member of the set, with 0 for the edge to the parent.
fn cut(
    columns: &Columns,
    vertex: u32,
    arcs: impl Iterator<Item = u32>,
    children: std::ops::RangeInclusive<u32>,
) -> Row {
    let allowing: Vec<u32> = children.filter_map(|count| columns.allowing(vertex, count)).collect();
    let room = allowing.chunk_by(u32::eq).map(|run| (run[0], -(run.len() as i64)));
    Row::at_most(arcs.map(|arc| (arc, 1)).chain(room), 0)
}
