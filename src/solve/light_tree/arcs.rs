//! A part's edges in both directions. Each edge has its lower end first, so the ends of an arc
//! alone tell its number.

use crate::graph::Incidence;
use crate::solve::engine::Part;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub id: u32,
    /// The other end.
    pub to: u32,
}

/// The number of the arc that leaves `vertex` by this link.
#[inline]
pub(super) fn arc_from(vertex: u32, link: Incidence) -> u32 {
    2 * link.edge + u32::from(vertex > link.to)
}

impl Part {
    #[inline]
    pub(super) fn arcs_out(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        let links = self.adjacency.of(vertex).iter();
        links.map(move |&link| Arc { id: arc_from(vertex, link), to: link.to })
    }

    #[inline]
    pub(super) fn arcs_in(&self, vertex: u32) -> impl Iterator<Item = Arc> + Clone {
        self.arcs_out(vertex).map(|arc| Arc { id: arc.id ^ 1, ..arc })
    }

    #[inline]
    pub(super) fn tail(&self, arc: u32) -> u32 {
        self.ends[arc as usize / 2][arc as usize % 2]
    }

    #[inline]
    pub(super) fn head(&self, arc: u32) -> u32 {
        self.tail(arc ^ 1)
    }
}
