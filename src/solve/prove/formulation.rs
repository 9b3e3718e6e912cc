//! The integer programme: a tree directed away from a root, with a column for each arc and one for
//! each vertex's splitter.

use super::row::{Domain, Row};
use crate::graph::Link;
use crate::solve::part::{FORBIDDEN, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Objective {
    Cost,
    /// Among the trees that cost no more than this, which no tree undercuts.
    Length {
        budget: u64,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Formulation<'a> {
    pub part: &'a Part,
    pub root: u32,
    pub objective: Objective,
}

impl<'a> Formulation<'a> {
    pub fn new(part: &'a Part, objective: Objective) -> Self {
        let rank = |&v: &u32| (part.nodes[v as usize].is_free(), part.adjacency.degree(v));
        let root = part.vertices().max_by_key(rank).unwrap_or(0);
        Self { part, root, objective }
    }

    pub fn arcs(&self) -> std::ops::Range<u32> {
        0..2 * self.part.ends.len() as u32
    }

    pub fn splitters(&self) -> std::ops::Range<u32> {
        self.splitter(0)..self.splitter(self.part.nodes.len() as u32)
    }

    pub fn splitter(&self, vertex: u32) -> u32 {
        self.arcs().end + vertex
    }

    /// The arc that leaves `vertex` by this link. The opposite arc differs in the lowest bit.
    #[inline]
    pub fn arc_out(&self, vertex: u32, link: &Link) -> u32 {
        2 * link.edge + u32::from(self.part.ends[link.edge as usize][0] != vertex)
    }

    #[inline]
    pub fn arc_in(&self, vertex: u32, link: &Link) -> u32 {
        self.arc_out(vertex, link) ^ 1
    }

    pub fn costs(&self) -> Vec<u64> {
        let by_cost = self.objective == Objective::Cost;
        let arcs = self.arcs().map(|arc| if by_cost { 0 } else { self.part.length(arc / 2) });
        let prices = self.part.vertices().map(|v| if by_cost { self.price(v) } else { 0 });
        arcs.chain(prices).collect()
    }

    pub fn domains(&self) -> Vec<Domain> {
        let mut domains = vec![Domain::Open; self.splitters().end as usize];
        for link in self.part.adjacency.of(self.root) {
            domains[self.arc_in(self.root, link) as usize] = Domain::Zero;
        }
        for vertex in self.part.vertices().filter(|&vertex| self.price(vertex) == 0) {
            domains[self.splitter(vertex) as usize] = Domain::Zero;
        }
        domains
    }

    /// The rows that stay in the LP for good.
    pub fn permanent_rows(&self) -> Vec<Row> {
        let part = self.part;
        let one_way = |edge| Row::at_most([(2 * edge, 1), (2 * edge + 1, 1)], 1);
        let mut rows: Vec<Row> = part.edges().map(one_way).collect();
        for &edge in &part.required {
            rows[edge as usize].is_equation = true;
        }
        for vertex in part.vertices().filter(|&vertex| vertex != self.root) {
            let links = part.adjacency.of(vertex).iter();
            rows.push(Row::exactly(links.map(|link| (self.arc_in(vertex, link), 1)), 1));
        }
        if let Objective::Length { budget } = self.objective {
            let priced = part.vertices().filter(|&vertex| self.price(vertex) > 0);
            let terms = priced.map(|vertex| (self.splitter(vertex), self.price(vertex) as i64));
            rows.push(Row::at_most(terms, budget as i64));
        }
        rows
    }

    /// 0 where no splitter is to be bought: at a free vertex or a forbidden one.
    fn price(&self, vertex: u32) -> u64 {
        Some(self.part.nodes[vertex as usize].price)
            .filter(|&price| price != FORBIDDEN)
            .unwrap_or(0)
    }
}
