//! Turns what was collected into a network in canonical order.

use super::{Builder, Sparse, lookalikes};
use crate::formats::error::{Result, invalid};
use crate::formats::text::plural;
use crate::formats::{
    Format, GraphSummary, LengthUnit, LinkAsRead, Parsed, ReadOptions, Reading, Warning,
};
use crate::graph::{Graph, Id, Network, Position, Vertex};

impl Builder<'_> {
    pub fn finish(mut self, format: Format) -> Result<Parsed> {
        const LINKS_SHOWN: usize = 5;
        for vertex in self.respelt.indices().filter(|&v| self.declared.get(v).is_none()) {
            self.names.compose(vertex);
        }
        if let Some(count) = self.mostly_isolated_links() {
            let detail = format!(
                "{count} of {} links join two sites that have no other link: check that the ends \
                 are sites, and not ports",
                self.link_count()
            );
            self.warn("links_isolated", detail);
        }
        let mut warnings = self.warnings;
        let (mut ids, order) = self.names.into_sorted();
        if ids.is_empty() {
            return Err(invalid!("the graph is empty: read as `{format}`, it has no vertices"));
        }
        if let Some(numbers) = self.numbers {
            restore_types(&mut ids, &order, &numbers);
        }
        if format == Format::Json || self.declared.values().count() < ids.len() {
            warnings.extend(lookalikes::warning(&ids));
        }

        let unit = self.length_reader.settle_unit(self.lengths.values_mut());
        let ends = renumbered(self.ends, &order);
        let first_links = ends.iter().take(LINKS_SHOWN).zip(0..);
        let first_links: Vec<([u32; 2], Option<f64>)> =
            first_links.map(|(&ends, link)| (ends, self.lengths.get(link).copied())).collect();
        let (links, loops) = (ends.len(), ends.iter().filter(|[u, v]| u == v).count());
        let (graph, lengths) = simplify(ends, self.lengths, ids.len());
        let merged = links - loops - graph.edge_count();
        warnings.extend(losses(self.losses.0 + merged, self.losses.1 + loops));
        warnings.extend(self.length_reader.warnings(unit));

        let has_lengths = lengths.iter().flatten().any(|&length| length > 0.0);
        warnings.extend(self.fields.warnings(has_lengths));

        let mut network = Network::new(graph, ids);
        if has_lengths {
            network = network.with_lengths(lengths).with_length_unit(unit);
        }
        if let Some(labels) = self.labels.arranged(&order) {
            network = network.with_labels(labels);
        }
        if let Some(positions) = self.on_globe.arranged(&order).filter(|all| is_spread(all)) {
            network = if positions.iter().flatten().all(|position| position.fits_globe()) {
                network.with_positions(positions)
            } else {
                network.with_drawing(positions)
            };
        } else if let Some(positions) = self.on_paper.arranged(&order).filter(|all| is_spread(all))
        {
            network = network.with_drawing(positions);
        }

        if let Some(unit) = network.length_unit().filter(|&unit| unit != LengthUnit::Km) {
            network = with_great_circles(network, unit, &mut warnings);
        }

        let read = || self.fields.ends.iter().flatten().chain(&self.fields.length);
        self.fields.passed_over.retain(|name| !read().any(|read| read == name));
        let [source_column, target_column] = self.fields.ends.map_or([None, None], |e| e.map(Some));
        let reading = Reading {
            first_links: first_links
                .into_iter()
                .map(|link| shown(link, &network, has_lengths))
                .collect(),
            source_column,
            target_column,
            length_column: self.fields.length.filter(|_| has_lengths),
            passed_over: self.fields.passed_over,
            layers: self.choices.layers,
            connecting_snap: self.connecting_snap,
        };
        let summary = GraphSummary { layer: self.layer, ..GraphSummary::new(format, &network) };
        warnings.extend(idle_options(self.options, &summary, &reading));
        Ok(Parsed { network, summary, reading, warnings, options: self.options_in_file })
    }
}

/// Fills in the missing lengths now, so that even a job which needs none reports them in the unit.
fn with_great_circles(network: Network, unit: LengthUnit, warnings: &mut Vec<Warning>) -> Network {
    let lacking = network.graph().edges().filter(|&edge| network.length(edge).is_none());
    let count = lacking.filter_map(|edge| network.great_circle(edge)).count();
    if count == 0 {
        return network;
    }
    let detail = format!(
        "gave {} with no length the great-circle distance between the ends, in {unit}; fibre is \
         longer",
        plural(count, "link")
    );
    warnings.push(Warning::new("lengths_from_coordinates", detail));
    let length = |edge| network.length(edge).or_else(|| network.great_circle(edge));
    let lengths = network.graph().edges().map(length).collect();
    network.with_lengths(lengths)
}

fn shown(
    (ends, length): ([u32; 2], Option<f64>),
    network: &Network,
    has_lengths: bool,
) -> LinkAsRead {
    let [source, target] = ends.map(|end| network.id(Vertex(end)).clone());
    let [source_label, target_label] = ends.map(|end| network.label(Vertex(end)).map(Into::into));
    LinkAsRead {
        source,
        target,
        source_label,
        target_label,
        length: length.filter(|_| has_lengths),
    }
}

fn restore_types(ids: &mut [Id], order: &[u32], numbers: &Sparse<()>) {
    for (id, &vertex) in ids.iter_mut().zip(order) {
        match (&*id, numbers.get(vertex)) {
            (Id::Text(text), Some(())) => {
                *id = text.parse().map_or_else(|_| id.clone(), Id::Number)
            }
            (Id::Number(_), None) => id.make_text(),
            _ => {}
        }
    }
}

fn renumbered(mut ends: Vec<[u32; 2]>, order: &[u32]) -> Vec<[u32; 2]> {
    if !order.is_sorted() {
        let mut rank = vec![0; order.len()];
        for (&vertex, place) in order.iter().zip(0..) {
            rank[vertex as usize] = place;
        }
        ends.as_flattened_mut().iter_mut().for_each(|end| *end = rank[*end as usize]);
    }
    ends
}

/// The simple graph, and the shortest length that each of its edges was given.
fn simplify(
    ends: Vec<[u32; 2]>,
    lengths: Sparse<f64>,
    vertices: usize,
) -> (Graph, Vec<Option<f64>>) {
    if lengths.values().next().is_none() {
        return (Graph::new(vertices, ends), Vec::new());
    }
    let length = |link: u32| lengths.get(link).copied().unwrap_or(f64::INFINITY);
    let mut links: Vec<([u32; 2], f64)> = (ends.into_iter().zip(0..))
        .filter(|([u, v], _)| u != v)
        .map(|([u, v], link)| ([u.min(v), u.max(v)], length(link)))
        .collect();
    drop(lengths);
    links.sort_unstable_by_key(|&([u, v], _)| u64::from(u) << 32 | u64::from(v));
    links.dedup_by(|next, kept| {
        if next.0 == kept.0 {
            kept.1 = kept.1.min(next.1);
        }
        next.0 == kept.0
    });
    let (ends, lengths) = links
        .into_iter()
        .map(|(ends, length)| (ends, length.is_finite().then_some(length)))
        .unzip();
    (Graph::new(vertices, ends), lengths)
}

/// Tools write zeros where they have no coordinates.
fn is_spread(positions: &[Option<Position>]) -> bool {
    positions.iter().flatten().any(|position| position.x != 0.0 || position.y != 0.0)
}

fn losses(merged: usize, loops: usize) -> impl Iterator<Item = Warning> {
    let merged = (merged > 0).then(|| {
        let links = plural(merged, "parallel or opposite link");
        Warning::new("links_merged", format!("merged {links}, keeping one for each pair of sites"))
    });
    let loops = (loops > 0).then(|| {
        let links = plural(loops, "link");
        Warning::new("loops_dropped", format!("dropped {links} from a site to itself"))
    });
    merged.into_iter().chain(loops)
}

fn idle_options(options: &ReadOptions, summary: &GraphSummary, reading: &Reading) -> Vec<Warning> {
    let format = summary.format;
    let is_list = format == Format::EdgeList;
    let is_unmatched = |chosen: &Option<String>, read: &Option<String>| match (chosen, read) {
        (Some(chosen), Some(read)) => !is_list && !chosen.eq_ignore_ascii_case(read),
        (chosen, _) => chosen.is_some(),
    };
    let is_map = matches!(format, Format::Geojson | Format::Kml | Format::Ofds);
    let idle = [
        ("layer", options.layer.is_some() && summary.layer.is_none()),
        ("source_column", is_unmatched(&options.source_column, &reading.source_column)),
        ("target_column", is_unmatched(&options.target_column, &reading.target_column)),
        ("length_column", is_unmatched(&options.length_column, &reading.length_column)),
        ("header", options.header.is_some() && !is_list && format != Format::Matrix),
        ("no_link", options.no_link.is_some() && format != Format::Matrix),
        ("snap", options.snap.is_some() && !is_map),
    ];
    let warning = |(name, _)| {
        Warning::new("option_ignored", format!("`{name}` matched nothing in this `{format}` file"))
    };
    idle.into_iter().filter(|&(_, is_idle)| is_idle).map(warning).collect()
}
