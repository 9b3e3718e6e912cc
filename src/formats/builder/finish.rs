//! Turns what was collected into a network in canonical order.

use super::{Builder, Sparse, arrange, doubts, lookalikes};
use crate::formats::error::{Result, invalid};
use crate::formats::text::plural;
use crate::formats::{
    Attribute, Format, GraphSummary, LengthUnit, LinkAsRead, Parsed, ReadOptions, Reading, Warning,
};
use crate::graph::{Id, LinkEntry, Network, Position, Vertex};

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
        let are_names_typed =
            format == Format::Json || self.declared.values().count() < self.vertex_count();
        let connecting_bridge = self.bridge_parts(format.is_map())?;
        let has_bridges = self.records.first_bridge.is_some();
        let mut warnings = self.warnings;
        let (mut ids, order) = self.names.into_sorted();
        if ids.is_empty() {
            return Err(invalid!("the graph is empty: read as `{format}`, it has no vertices"));
        }
        if let Some(numbers) = self.numbers {
            restore_types(&mut ids, &order, &numbers);
        }

        let mut records = self.records;
        let unit = self.length_reader.settle_unit(records.lengths.values_mut());
        renumber(&mut records.ends, &order);
        let is_long = |link: u32| {
            let [u, v] = records.ends[link as usize];
            u != v && records.lengths.get(link) > Some(&0.0)
        };
        let has_lengths = records.lengths.indices().any(is_long);
        if !has_lengths {
            records.lengths = Sparse::default();
        }
        warnings.extend(records.multiply_losses(unit));
        let first_link = |(&ends, link): (&[u32; 2], u32)| {
            let id = records.ids.get(link).cloned().unwrap_or(Id::Number(i64::from(link) + 1));
            (id, ends, records.lengths.get(link).copied())
        };
        let first_links =
            Vec::from_iter(records.ends.iter().zip(0..).take(LINKS_SHOWN).map(first_link));

        let (mut network, twins) =
            arrange::network(records, ids, format, self.options, &mut warnings);
        let blank = self.length_reader.blank.take();
        warnings.extend(self.length_reader.warnings(unit));
        warnings.extend(self.detail_reader.warnings());
        warnings.extend(self.fields.warn_of_lengths(has_lengths, self.options));
        warnings.extend(self.fields.warn_of_unread());
        warnings.extend(self.fields.warn_of_rival_losses(self.options));
        network = network.with_length_unit(unit.filter(|_| has_lengths));
        if let Some(labels) = self.labels.arranged(&order) {
            network = network.with_labels(labels);
        }
        if let Some(sites) = self.gnpy_sites.arranged(&order) {
            network = network.with_gnpy_sites(sites);
        }
        // These warnings name links, so the sites need their labels first.
        warnings.extend(twins.warnings(&network).chain(warn_of_status(&network, has_bridges)));
        warnings.extend(lookalikes::warnings(&network, are_names_typed));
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

        if has_lengths {
            warnings.extend(doubts::of_lengths(&network, blank.as_deref()));
        }
        if let Some(unit) = network.length_unit().filter(|&unit| unit != LengthUnit::Km) {
            network = with_great_circles(network, unit, &mut warnings);
        }

        let (fields, passed_over) = (&self.fields, self.fields.passed_over());
        let [source_column, target_column] =
            fields.ends.clone().map_or([None, None], |e| e.map(Some));
        let reading = Reading {
            first_links: first_links.into_iter().map(|link| shown(link, &network)).collect(),
            source_column,
            target_column,
            length_column: fields.length.clone().filter(|_| has_lengths),
            id_column: fields.name_of(Attribute::ID),
            loss_column: fields.name_of(Attribute::LOSS),
            gsnr_column: fields.name_of(Attribute::Gsnr),
            srlg_column: fields.name_of(Attribute::Srlgs),
            name_column: fields.names.clone(),
            passed_over,
            layers: self.choices.layers,
            connecting_bridge,
            encoding: self.options.chosen_encoding().or(self.code_page),
        };
        let summary = GraphSummary { layer: self.layer, ..GraphSummary::new(format, &network) };
        warnings.extend(idle_options(self.options, &summary, &reading));
        Ok(Parsed { network, summary, reading, warnings, options: self.options_in_file })
    }
}

/// Fills in the missing lengths now, so that even a job which needs none reports them in the unit.
fn with_great_circles(network: Network, unit: LengthUnit, warnings: &mut Vec<Warning>) -> Network {
    let estimate = |link| network.great_circle(network.edge_of(link));
    let lacking = network.links().filter(|&link| network.link_length(link).is_none());
    let count = lacking.filter_map(estimate).count();
    if count == 0 {
        return network;
    }
    let detail = format!(
        "gave {} with no length the great-circle distance between the ends, in {unit}; fibre is \
         longer",
        plural(count, "link")
    );
    warnings.push(Warning::new("lengths_from_coordinates", detail));
    let entry = |link| LinkEntry {
        length: network.link_length(link).or_else(|| estimate(link)),
        details: Some(network.link_details(link).clone().into()),
        ..LinkEntry::new(network.edge_of(link), network.link_id(link).into_owned())
    };
    network.clone().with_links(network.links().map(entry))
}

fn shown((id, ends, length): (Id, [u32; 2], Option<f64>), network: &Network) -> LinkAsRead {
    let [source, target] = ends.map(|end| network.id(Vertex(end)).clone());
    let [source_label, target_label] = ends.map(|end| network.label(Vertex(end)).map(Into::into));
    LinkAsRead { id, source, target, source_label, target_label, length }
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

fn renumber(ends: &mut [[u32; 2]], order: &[u32]) {
    if !order.is_sorted() {
        let mut rank = vec![0; order.len()];
        for (&vertex, place) in order.iter().zip(0..) {
            rank[vertex as usize] = place;
        }
        ends.as_flattened_mut().iter_mut().for_each(|end| *end = rank[*end as usize]);
    }
}

/// Tools write zeros where they have no coordinates.
fn is_spread(positions: &[Option<Position>]) -> bool {
    positions.iter().flatten().any(|position| position.x != 0.0 || position.y != 0.0)
}

/// Bridges have a warning of their own.
fn warn_of_status(network: &Network, has_bridges: bool) -> Option<Warning> {
    let is_bridge = |link| has_bridges && network.link_id(link).to_string().starts_with("bridge ");
    let is_idle =
        |&link: &_| !network.link_details(link).status.is_in_service() && !is_bridge(link);
    let mut idle = network.links().filter(is_idle);
    let (first, count) = (network.link_name(idle.next()?), 1 + idle.count());
    let serving = network.graph().edges().flat_map(|edge| network.serving_links(edge));
    let usable = match serving.filter(is_idle).count() {
        0 => "No tree uses them, since each has a twin in service".to_owned(),
        usable => format!(
            "A tree may use the {usable} with no twin in service, unless `in_service_only` is set"
        ),
    };
    let detail = format!(
        "kept {} planned or out of service, such as {first}. {usable}",
        plural(count, "link")
    );
    Some(Warning::new("links_not_in_service", detail))
}

fn idle_options(options: &ReadOptions, summary: &GraphSummary, reading: &Reading) -> Vec<Warning> {
    let format = summary.format;
    let is_list = format == Format::EdgeList;
    let is_unmatched = |chosen: &Option<String>, read: &Option<String>| match (chosen, read) {
        (Some(chosen), Some(read)) => !is_list && !chosen.eq_ignore_ascii_case(read),
        (chosen, _) => chosen.is_some(),
    };
    let idle = [
        ("layer", options.layer.is_some() && summary.layer.is_none()),
        ("source_column", is_unmatched(&options.source_column, &reading.source_column)),
        ("target_column", is_unmatched(&options.target_column, &reading.target_column)),
        ("length_column", is_unmatched(&options.length_column, &reading.length_column)),
        ("id_column", is_unmatched(&options.id_column, &reading.id_column)),
        ("loss_column", is_unmatched(&options.loss_column, &reading.loss_column)),
        ("gsnr_column", is_unmatched(&options.gsnr_column, &reading.gsnr_column)),
        ("srlg_column", is_unmatched(&options.srlg_column, &reading.srlg_column)),
        ("header", options.header.is_some() && !is_list && format != Format::Matrix),
        ("no_link", options.no_link.is_some() && format != Format::Matrix),
        ("name_column", is_unmatched(&options.name_column, &reading.name_column)),
        ("snap", options.snap.is_some() && !format.is_map()),
        ("crs", options.crs.is_some() && !format.is_map()),
    ];
    let warning = |(name, _)| {
        Warning::new("option_ignored", format!("`{name}` matched nothing in this `{format}` file"))
    };
    idle.into_iter().filter(|&(_, is_idle)| is_idle).map(warning).collect()
}
