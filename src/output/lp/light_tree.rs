//! The rows for a light-tree. The flow follows arcs directed away from a root, and a chosen arc
//! puts its head farther out than its tail (Miller, Tucker and Zemlin, 1960).

use std::fmt;

use super::Program;
use super::syntax::{Name, row};
use crate::graph::{Edge, Vertex};
use crate::solve::{Objective, Terms};

pub(super) const LEGEND: &str = "\
    \\ a_u_v = 1: light goes from u to v. z_v = 1: the tree holds v.\n\
    \\ d_v, h_v: at least its distance and hops. c_v: its degree, if it branches.\n";

impl Program<'_> {
    pub(super) fn write_light_tree(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let model = self.model;
        let mut is_root = vec![false; model.graph().vertex_count()];
        model.roots_in(&self.components).iter().for_each(|root| is_root[root.index()] = true);
        for v in model.graph().vertices() {
            self.write_arcs(f, v, is_root[v.index()])?;
            self.write_degree(f, v)?;
        }
        for edge in model.usable_edges() {
            let [u, v] = model.graph().ends(edge);
            let ways = [Name::Link('a', u, v), Name::Link('a', v, u)].map(|arc| (1.0, arc));
            let terms = ways.into_iter().chain([(-1.0, self.x(edge))]);
            row(f, format_args!("ways_{}", self.x(edge)), terms, " = 0")?;
        }
        // A new term must be named here: it needs rows, unless it only ranks the cheapest trees.
        let Terms {
            max_reach,
            max_hops,
            objective: _,
            max_degree: _,
            transmitters: _,
            minimize_reach: _,
            minimize_length: _,
            tradeoff: _,
            is_light_tree: _,
        } = model.terms;
        if let Some(most) = max_reach {
            self.write_limit(f, 'd', most, |edge| model.length(edge).unwrap_or(0.0))?;
        }
        max_hops.map_or(Ok(()), |most| self.write_limit(f, 'h', most.into(), |_| 1.0))
    }

    pub(super) fn arcs_out(&self, letter: char, v: Vertex) -> impl Iterator<Item = Name> {
        self.links(v).map(move |(u, _)| Name::Link(letter, v, u))
    }

    fn arcs_in(&self, letter: char, v: Vertex) -> impl Iterator<Item = Name> {
        self.links(v).map(move |(u, _)| Name::Link(letter, u, v))
    }

    fn write_arcs(&self, f: &mut fmt::Formatter<'_>, v: Vertex, is_root: bool) -> fmt::Result {
        let (number, held) = (v.0 + 1, Name::Site('z', v));
        let entering = self.arcs_in('a', v).map(|arc| (1.0, arc)).chain([(-1.0, held)]);
        row(f, format_args!("enter_{number}"), entering, if is_root { " = -1" } else { " = 0" })?;
        if self.model.is_terminal(v) {
            row(f, format_args!("reach_{number}"), [(1.0, held)], " = 1")?;
        } else {
            let leaving = self.arcs_out('a', v).map(|arc| (1.0, arc)).chain([(-1.0, held)]);
            row(f, format_args!("pass_{number}"), leaving, " >= 0")?;
            row(f, format_args!("once_{number}"), [(1.0, held)], " <= 1")?;
        }
        if !is_root {
            let inflow = self.arcs_in('f', v).map(|flow| (1.0, flow));
            let net = inflow.chain(self.arcs_out('f', v).chain([held]).map(|name| (-1.0, name)));
            row(f, format_args!("flow_{number}"), net, " = 0")?;
        }
        self.links(v).try_for_each(|(u, _)| {
            let room = (1 - self.size(v)) as f64;
            let terms = [(1.0, Name::Link('f', v, u)), (room, Name::Link('a', v, u))];
            row(f, format_args!("carry_{number}_{}", u.0 + 1), terms, " <= 0")
        })
    }

    fn write_degree(&self, f: &mut fmt::Formatter<'_>, v: Vertex) -> fmt::Result {
        let (terms, count) = (self.model.terms, self.links(v).count());
        let degree = || self.links(v).map(|(_, edge)| (1.0, self.x(edge)));
        if let Some(most) = terms.max_degree.filter(|&most| count > most as usize) {
            row(f, format_args!("max_degree_{}", v.0 + 1), degree(), format_args!(" <= {most}"))?;
        }
        if terms.objective == Objective::DegreeSum {
            let paid = [(count as f64, Name::Site('y', v)), (-1.0, Name::Site('c', v))];
            row(
                f,
                format_args!("paid_{}", v.0 + 1),
                degree().chain(paid),
                format_args!(" <= {count}"),
            )?;
        }
        Ok(())
    }

    fn write_limit(
        &self,
        f: &mut fmt::Formatter<'_>,
        letter: char,
        most: f64,
        amount: impl Fn(Edge) -> f64,
    ) -> fmt::Result {
        // A limit that no path could pass would only make the coefficients huge.
        let most = most.min(1.0 + 2.0 * self.model.usable_edges().map(&amount).sum::<f64>());
        for v in self.model.graph().vertices() {
            let here = Name::Site(letter, v);
            row(f, format_args!("limit_{here}"), [(1.0, here)], format_args!(" <= {most}"))?;
            for (u, edge) in self.links(v) {
                let arc = Name::Link('a', v, u);
                let terms =
                    [(1.0, here), (-1.0, Name::Site(letter, u)), (most + amount(edge), arc)];
                row(f, format_args!("step_{letter}_{arc}"), terms, format_args!(" <= {most}"))?;
            }
        }
        Ok(())
    }
}
