//! GNPy's workbooks: a sheet of `Nodes` and one of `Links`.
//!
//! An amplifier site or a fused joint with two neighbours lies inside a link.

use std::collections::HashMap;

use super::sheet::Sheet;
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::table::{self, Row, Rows, Table};
use crate::formats::text::{self, is_any, plural, quote, quote_all};
use crate::formats::{Builder, LengthUnit, LinkRecord};
use crate::graph::{Edge, Graph, Vertex, composed};

/// The kilometres that GNPy gives a link with no distance.
const DEFAULT_LENGTH: f64 = 80.0;

/// The two sheets, each with its header.
pub struct Workbook<'s> {
    nodes: (&'s Sheet, Row<'s>),
    links: (&'s Sheet, Row<'s>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Roadm,
    /// `ILA` or `FUSED`.
    Inline,
    Unknown,
    Untyped,
}

struct Node {
    city: String,
    kind: Kind,
    site: Site,
}

impl<'s> Workbook<'s> {
    /// `None` unless the sheets have GNPy's headings.
    pub fn new(nodes: &'s Sheet, links: &'s Sheet) -> Option<Self> {
        let headed = |sheet: &'s Sheet, headings: &[&str]| {
            let is_header = |row: &Row<'_>| headings.iter().all(|name| row.find(name).is_some());
            Some((sheet, sheet.rows().sample().ok()?.into_iter().find(is_header)?))
        };
        Some(Self {
            nodes: headed(nodes, &["City"])?,
            links: headed(links, &["Node A", "Node Z"])?,
        })
    }

    pub fn read(&self, builder: &mut Builder<'_>) -> Result<()> {
        let nodes = self.read_nodes(builder).map_err(|error| error.in_part("sheet", "Nodes"))?;
        let links =
            self.read_links(&nodes, builder).map_err(|error| error.in_part("sheet", "Links"))?;
        Spans::new(nodes, links, builder).collapse(builder)
    }

    fn read_nodes(&self, builder: &Builder<'_>) -> Result<Vec<Node>> {
        let (sheet, header) = &self.nodes;
        let columns = ["City", "Type", "Latitude", "Longitude"].map(|name| header.find(name));
        let (mut nodes, mut lines) = (Vec::new(), HashMap::new());
        sheet.rows().visit_from(header.line + 1, |row| {
            let [city, kind, lat, lon] = columns.map(|column| column.map_or("", |at| row.cell(at)));
            if city.is_empty() {
                return Ok(());
            }
            if let Some(line) = lines.insert(composed(city).into_owned(), row.line) {
                return Err(invalid!("the city {} is in row {line} too", quote(city)));
            }
            let kind = match kind {
                "" => Kind::Untyped,
                _ if is_any(kind, &["ROADM"]) => Kind::Roadm,
                _ if is_any(kind, &["ILA", "FUSED"]) => Kind::Inline,
                _ => Kind::Unknown,
            };
            let mut site = Site::default();
            site.set("lat", lat);
            site.set("lon", lon);
            nodes.push(Node { city: city.to_owned(), kind, site: site.unplaced_if_zero() });
            builder.check_vertices(nodes.len())
        })?;
        Ok(nodes)
    }

    fn read_links(&self, nodes: &[Node], builder: &mut Builder<'_>) -> Result<Vec<Link>> {
        let (sheet, header) = &self.links;
        let indices: HashMap<_, u32> =
            nodes.iter().map(|node| composed(&node.city)).zip(0..).collect();
        let columns = ["Node A", "Node Z"].map(|name| header.find(name).unwrap_or_default());
        builder.set_unit(LengthUnit::Km);
        // East and west. A blank west is as the east, and a blank east is the default.
        let distances: Vec<usize> =
            (0..header.width()).filter(|&at| table::is_length(header.cell(at))).take(2).collect();
        let (cable_column, mut links) = (header.find("Cable id"), Vec::new());
        sheet.rows().visit_from(header.line + 1, |row| {
            let cities = columns.map(|column| row.cell(column));
            if cities == ["", ""] {
                return Ok(());
            }
            let [source, target] = cities.map(|city| {
                indices.get(&composed(city)).copied().ok_or_else(|| {
                    let [source, target, city] = [cities[0], cities[1], city].map(quote);
                    invalid!("the link {source} – {target} names {city}, which is not in `Nodes`")
                })
            });
            let [east, west] = [0, 1].map(|side| {
                let cell = distances.get(side).map_or("", |&column| row.cell(column));
                (!cell.is_empty()).then(|| builder.length(cell).unwrap_or(f64::INFINITY))
            });
            let cable = cable_column.map_or("", |column| row.cell(column)).to_owned();
            links.push(Link { ends: [source?, target?], cable, east, west });
            builder.check_links(links.len())
        })?;
        Ok(links)
    }
}

/// A distance that is no number is infinite.
struct Link {
    ends: [u32; 2],
    cable: String,
    east: Option<f64>,
    west: Option<f64>,
}

/// The rows as a graph, before the ones inside links are taken out.
struct Spans {
    nodes: Vec<Node>,
    graph: Graph,
    rows: Vec<Link>,
    /// Each row's length.
    lengths: Vec<f64>,
}

impl Spans {
    fn new(nodes: Vec<Node>, links: Vec<Link>, builder: &mut Builder<'_>) -> Self {
        let graph = Graph::new(nodes.len(), links.iter().map(|link| link.ends).collect());
        let blanks = links.iter().filter(|link| link.east.is_none()).count();
        let has_distances = links.iter().any(|link| link.east.or(link.west).is_some());
        let default = if has_distances { DEFAULT_LENGTH } else { f64::INFINITY };
        if blanks > 0 && default.is_finite() {
            let rows = plural(blanks, "row");
            let detail =
                format!("took {default} km for {rows} with no east distance, as GNPy does");
            builder.warn("lengths_assumed", detail);
        }
        let length =
            |row: &Link| row.east.unwrap_or(default).min(row.west.unwrap_or(f64::INFINITY));
        Self { nodes, graph, lengths: links.iter().map(length).collect(), rows: links }
    }

    fn edge_of(&self, row: &Link) -> Option<usize> {
        self.graph.edge_between(Vertex(row.ends[0]), Vertex(row.ends[1])).map(Edge::index)
    }

    /// A row between two sites is a link, and so is each line of rows through other nodes.
    fn collapse(&self, builder: &mut Builder<'_>) -> Result<()> {
        let is_site = self.sites();
        let mut vertices = vec![None; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().filter(|&(index, _)| is_site[index]) {
            vertices[index] = Some(builder.site(&node.city, &node.site)?);
        }
        let mut spans = vec![f64::INFINITY; self.graph.edge_count()];
        let (mut is_seen, mut repeats) = (vec![false; spans.len()], 0);
        for (row, &length) in self.rows.iter().zip(&self.lengths) {
            let is_inside = row.ends.iter().any(|&end| !is_site[end as usize]);
            if let Some(edge) = self.edge_of(row).filter(|_| is_inside) {
                spans[edge] = spans[edge].min(length);
                repeats += usize::from(std::mem::replace(&mut is_seen[edge], true));
            }
        }
        if repeats > 0 {
            let rows = plural(repeats, "row");
            builder.warn(
                "links_merged",
                format!("merged {rows} that repeat a span inside a link, keeping the shortest"),
            );
        }
        let mut is_used = vec![false; self.graph.edge_count()];
        for (row, &length) in self.rows.iter().zip(&self.lengths) {
            let (mut ends, mut length, mut id) = (row.ends, length, row.cable.clone());
            if let Some(inner) = row.ends.into_iter().find(|&end| !is_site[end as usize]) {
                let Some(first) = self.edge_of(row).filter(|&edge| !is_used[edge]) else {
                    continue;
                };
                let edges;
                (ends, edges) = self.line_through(first, &is_site);
                edges.iter().for_each(|&edge| is_used[edge] = true);
                length = edges.iter().map(|&edge| spans[edge]).sum();
                if id.is_empty() {
                    id = format!("via {}", self.nodes[inner as usize].city);
                }
            }
            // A row holds both directions, so it must not pass for the opposite of another.
            ends.sort_unstable();
            let ends = ends.map(|end| vertices[end as usize].expect("a line ends at sites"));
            let measured = length.is_finite().then(|| text::tidy_sum(length));
            builder.add_link(ends, LinkRecord { measured, ..LinkRecord::with_id(id) })?;
        }
        self.warn(&is_site, builder);
        Ok(())
    }

    /// Follows an edge both ways to a site. Returns those two, and the edges between them.
    fn line_through(&self, first: usize, is_site: &[bool]) -> ([u32; 2], Vec<usize>) {
        let mut edges = vec![first];
        let ends = self.graph.raw_ends()[first].map(|mut end| {
            let mut way_in = first as u32;
            while !is_site[end as usize] {
                let both = self.graph.adjacency().of(end);
                let step = both[usize::from(both[0].edge == way_in)];
                (end, way_in) = (step.to, step.edge);
                edges.push(way_in as usize);
            }
            end
        });
        (ends, edges)
    }

    /// With no type at all every row is a site, and so is each row of a ring that has no other.
    fn sites(&self) -> Vec<bool> {
        let is_typed = self.nodes.iter().any(|node| node.kind != Kind::Untyped);
        let is_site = |(node, index): (&Node, u32)| {
            !is_typed || node.kind == Kind::Roadm || self.graph.adjacency().of(index).len() != 2
        };
        let sites: Vec<bool> = self.nodes.iter().zip(0..).map(is_site).collect();
        let components = self.graph.components();
        let rows = || sites.iter().zip(&components.of_vertex);
        let mut has_site = vec![false; components.count];
        rows().for_each(|(&is_site, &part)| has_site[part as usize] |= is_site);
        rows().map(|(&is_site, &part)| is_site || !has_site[part as usize]).collect()
    }

    fn warn(&self, is_site: &[bool], builder: &mut Builder<'_>) {
        let untyped = [Kind::Untyped, Kind::Unknown];
        let cases: [(&str, bool, &[Kind], &str); 3] = [
            ("sites_collapsed", false, &[Kind::Inline], "of the type ILA or FUSED inside links"),
            (
                "sites_collapsed",
                false,
                &untyped,
                "with no known type inside links, as GNPy does (the type ROADM keeps a site)",
            ),
            (
                "sites_promoted",
                true,
                &[Kind::Inline],
                "of the type ILA or FUSED for sites, since no link runs through",
            ),
        ];
        for (code, is_kept, kinds, what) in cases {
            let rows = self.nodes.iter().zip(is_site);
            let rows =
                rows.filter(|&(node, &is_site)| is_site == is_kept && kinds.contains(&node.kind));
            let cities: Vec<&str> = rows.map(|(node, _)| &*node.city).collect();
            if !cities.is_empty() {
                let (verb, rows) =
                    (if is_kept { "took" } else { "put" }, plural(cities.len(), "row"));
                builder.warn(code, format!("{verb} {rows} {what}: {}", quote_all(cities)));
            }
        }
    }
}
