//! The reduced graph as an ordinary problem, so that the benchmark can give it to other solvers.

use super::reduce;
use crate::graph::{Graph, Id, Network};
use crate::solve::problem::{Model, Monitor, Settings};

/// Reduces a job with no planning options. It returns the parts as a forest in which free vertices
/// are installed and pendant vertices use up caps, and the cost that was paid outside them. `None`
/// when the reductions leave nothing. Not part of the library's interface.
#[doc(hidden)]
pub fn reduced_problem(network: &Network) -> Option<(Network, Settings, u64)> {
    let (mut settings, monitor) =
        (Settings { forest: true, ..Settings::default() }, Monitor::default());
    let mut meter = monitor.start_clock(std::time::Duration::MAX).meter(u64::MAX);
    let reduction = reduce(&Model::new(network, &settings).ok()?, None, &mut meter).ok()?;
    let (mut count, mut ends) = (0, Vec::new());
    for part in &reduction.parts {
        let first = count;
        count += part.vertices().end;
        ends.extend(part.ends.iter().map(|pair| pair.map(|end| first + end)));
        for (vertex, node) in (first..).zip(&part.nodes) {
            if node.is_free() {
                settings.planning.installed.push(Id::Number(vertex.into()));
            } else if node.cap == 1 {
                ends.push([vertex, count]);
                count += 1;
            }
        }
    }
    (count > 0)
        .then(|| (Network::numbered(Graph::new(count as usize, ends)), settings, reduction.paid))
}
