//! The single-commodity flow model of Cerulli, Gentili and Iossa (2009), as Silva (2011) gives it
//! in section 3.1, in the LP format that CPLEX, Gurobi, HiGHS, SCIP, CBC and GLPK read.
//!
//! The first vertex of each component sends one unit to every other, along chosen edges only.

mod light_tree;
mod syntax;

use std::fmt::{self, Display};

use crate::graph::{Components, Edge, Id, Vertex};
use crate::solve::{Model, Objective};
use syntax::{Name, row};

/// The model's LP file. Its optimum is the least `cost`. The `minimize_` options, `tradeoff` and
/// `initial_tree` are not part of it.
///
/// Variables carry vertex numbers, from 1 in id order, since few ids are valid LP names. The
/// comments at the top of the file give each number's id.
pub fn lp<'a>(model: &'a Model<'a>) -> impl Display + 'a {
    let components = model.components();
    let mut sizes = vec![0; components.count];
    components.of_vertex.iter().for_each(|&component| sizes[component as usize] += 1);
    Program { model, components, sizes }
}

struct Program<'a> {
    model: &'a Model<'a>,
    components: Components,
    sizes: Vec<i64>,
}

impl Display for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (model, graph) = (self.model, self.model.graph());
        self.write_legend(f)?;
        writeln!(f, "Minimize")?;
        let paid = if model.terms.objective == Objective::DegreeSum { 'c' } else { 'y' };
        let price = |vertex: Vertex| f64::from(model.price(vertex).unwrap_or(0));
        row(f, "cost", graph.vertices().map(|v| (price(v), Name::Site(paid, v))), "")?;

        writeln!(f, "Subject To")?;
        if model.terms.is_light_tree {
            self.write_light_tree(f)?;
        } else {
            self.write_flows(f)?;
        }
        self.write_rules(f)?;

        writeln!(f, "Binary")?;
        let edges = model.usable_edges().map(|edge| self.x(edge));
        let arcs = graph
            .vertices()
            .filter(|_| model.terms.is_light_tree)
            .flat_map(|v| self.arcs_out('a', v));
        let splitters = graph.vertices().map(|vertex| Name::Site('y', vertex));
        splitters.chain(edges).chain(arcs).try_for_each(|name| writeln!(f, " {name}"))?;
        writeln!(f, "End")
    }
}

impl Program<'_> {
    fn write_legend(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\\ A tree whose branch vertices cost least, as a flow model.")?;
        writeln!(f, "\\ y_v = 1: vertex v may branch. x_u_v = 1: the tree has the edge u-v.")?;
        if self.model.terms.is_light_tree {
            f.write_str(light_tree::LEGEND)?;
        }
        writeln!(f, "\\ f_u_v: the flow from u to v. The vertices' ids:")?;
        let (model, network) = (self.model, self.model.network());
        // Some solvers read only ASCII, and only short lines.
        let shown = |id: &Id| id.to_string().escape_default().take(200).collect::<String>();
        for vertex in model.graph().vertices() {
            writeln!(f, "\\ {} = \"{}\"", vertex.0 + 1, shown(network.id(vertex)))?;
        }
        writeln!(
            f,
            "\\ The links' ids. Of parallel links, an edge is the shortest that is allowed:"
        )?;
        model.usable_edges().try_for_each(|edge| {
            writeln!(f, "\\ {} = \"{}\"", self.x(edge), shown(&network.link_id(model.link(edge))))
        })
    }

    fn write_flows(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tree_size = self.model.graph().vertex_count() - self.components.count;
        if tree_size > 0 {
            let chosen = self.model.usable_edges().map(|edge| (1.0, self.x(edge)));
            row(f, "edges", chosen, format_args!(" = {tree_size}"))?;
        }
        let mut sources = 0;
        for v in self.model.graph().vertices() {
            let is_source = self.components.of_vertex[v.index()] == sources;
            sources += u32::from(is_source);
            let supply = if is_source { self.size(v) - 1 } else { -1 };
            if supply != 0 {
                let net = self.links(v).flat_map(|(u, _)| {
                    [(1.0, Name::Link('f', v, u)), (-1.0, Name::Link('f', u, v))]
                });
                row(f, format_args!("flow_{}", v.0 + 1), net, format_args!(" = {supply}"))?;
            }
            for (u, edge) in self.links(v) {
                let terms =
                    [(1.0, Name::Link('f', v, u)), ((1 - self.size(v)) as f64, self.x(edge))];
                row(f, format_args!("carry_{}_{}", v.0 + 1, u.0 + 1), terms, " <= 0")?;
            }
        }
        Ok(())
    }

    fn write_rules(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let model = self.model;
        for v in model.graph().vertices() {
            let limit = model.free_degree(v);
            // The published model has n - 1 here. The degree admits the same trees, and keeps a
            // solver's integer tolerance from hiding a branch in a large graph.
            let excess = (self.links(v).count() as i64 - i64::from(limit)).max(0);
            let allowance = if model.price(v).is_some() { -excess } else { 0 };
            let terms = self
                .links(v)
                .map(|(_, edge)| (1.0, self.x(edge)))
                .chain([(allowance as f64, Name::Site('y', v))]);
            row(f, format_args!("degree_{}", v.0 + 1), terms, format_args!(" <= {limit}"))?;
            if model.price(v).is_none() {
                row(f, format_args!("forbidden_{}", v.0 + 1), [(1.0, Name::Site('y', v))], " = 0")?;
            }
        }
        let mut required = model.usable_edges().filter(|&edge| model.is_required(edge));
        required.try_for_each(|edge| {
            row(f, format_args!("required_{}", self.x(edge)), [(1.0, self.x(edge))], " = 1")
        })
    }

    fn links(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, Edge)> {
        let links = self.model.graph().adjacency().of(vertex.0).iter();
        links
            .map(|link| (Vertex(link.to), Edge(link.edge)))
            .filter(|&(_, edge)| !self.model.is_excluded(edge))
    }

    fn size(&self, vertex: Vertex) -> i64 {
        self.sizes[self.components.of_vertex[vertex.index()] as usize]
    }

    fn x(&self, edge: Edge) -> Name {
        let [u, v] = self.model.graph().ends(edge);
        Name::Link('x', u, v)
    }
}
