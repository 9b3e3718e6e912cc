//! Turns what was collected into a network in canonical order.

use std::hash::BuildHasher;

use super::{Builder, Sparse};
use crate::formats::error::{Result, invalid};
use crate::formats::text::{plural, quote};
use crate::formats::{Format, GraphSummary, Parsed, ReadOptions, Warning};
use crate::graph::{Graph, Id, Network, Position};

impl Builder<'_> {
    pub fn finish(self, format: Format) -> Result<Parsed> {
        let mut warnings = self.warnings;
        let (mut ids, order) = self.names.into_sorted();
        if ids.is_empty() {
            return Err(invalid!("the graph is empty: read as `{format}`, it has no vertices"));
        }
        if let Some(numbers) = self.numbers {
            restore_types(&mut ids, &order, &numbers);
        }

        if matches!(format, Format::EdgeList | Format::Json) {
            warnings.extend(lookalikes(&ids));
        }

        let links = self.ends.len();
        let loops = self.ends.iter().filter(|[u, v]| u == v).count();
        let (graph, lengths) = simplify(renumbered(self.ends, &order), self.lengths, ids.len());
        let merged = links - loops - graph.edge_count();
        warnings.extend(losses(self.losses.0 + merged, self.losses.1 + loops));
        warnings.extend(self.length_reader.warnings());

        let has_lengths = lengths.iter().flatten().any(|&length| length > 0.0);
        warnings.extend(idle_options(self.options, format, self.layer.is_some(), has_lengths));

        let mut network = Network::new(graph, ids);
        if has_lengths {
            network = network.with_lengths(lengths);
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

        let summary = GraphSummary { layer: self.layer, ..GraphSummary::new(format, &network) };
        Ok(Parsed { network, summary, warnings, options: self.options_in_file })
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

/// In a list that was typed, "Lyon" and "lyon " are more likely a slip than two sites.
fn lookalikes(ids: &[Id]) -> Option<Warning> {
    let texts = ids.iter().filter_map(|id| match id {
        Id::Text(text) => Some(&**text),
        Id::Number(_) => None,
    });
    let fold = |text: &str| text.trim().to_lowercase();
    let is_unfolded =
        |text: &&str| text.trim().len() < text.len() || text.chars().any(char::is_uppercase);
    let hasher = foldhash::fast::FixedState::default();
    texts.clone().find(is_unfolded)?;
    let mut hashed: Vec<(u64, &str)> =
        texts.map(|text| (hasher.hash_one(fold(text)), text)).collect();
    hashed.sort_unstable();
    let pair = hashed
        .windows(2)
        .find(|pair| pair[0].0 == pair[1].0 && fold(pair[0].1) == fold(pair[1].1))?;
    let (one, other) = (quote(pair[0].1), quote(pair[1].1));
    let detail = format!("{one} and {other} differ only in case or spaces, and are two sites");
    Some(Warning::new("similar_names", detail))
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

fn idle_options(
    options: &ReadOptions,
    format: Format,
    has_layer: bool,
    has_lengths: bool,
) -> impl Iterator<Item = Warning> {
    let is_list = format == Format::EdgeList;
    let has_named_lengths = has_lengths
        && (is_list
            || matches!(
                format,
                Format::Json | Format::NodeLink | Format::Gml | Format::Graphml | Format::Dot
            ));
    let idle = [
        ("layer", options.layer.is_some() && !has_layer),
        ("source_column", options.source_column.is_some() && !is_list),
        ("target_column", options.target_column.is_some() && !is_list),
        ("length_column", options.length_column.is_some() && !has_named_lengths),
    ];
    idle.into_iter().filter(|&(_, is_idle)| is_idle).map(move |(name, _)| {
        Warning::new("option_ignored", format!("`{name}` matched nothing in this `{format}` file"))
    })
}
