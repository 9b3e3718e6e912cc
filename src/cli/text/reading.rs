//! How a file was understood.

use mbv_solver::formats::{LinkAsRead, Reading};
use mbv_solver::graph::Id;
use mbv_solver::request::Inspection;

use super::{Text, length, listed, network};

pub fn reading(Inspection { graph, reading, .. }: &Inspection) -> Text {
    let Reading { first_links, source_column, target_column, length_column, .. } = reading;
    let mut text = Text::default();
    text.add("Read", network(graph));
    if let (Some(source), Some(target)) = (source_column, target_column) {
        text.add("Ends", format!("from {source:?} and {target:?}"));
    }
    if first_links.iter().any(|link| link.length.is_some()) || length_column.is_some() {
        let column = length_column.as_ref().map(|name| format!("from {name:?}, "));
        let unit = graph
            .length_unit
            .map_or("a unit that the file does not state".into(), |unit| unit.to_string());
        text.add("Lengths", format!("{}in {unit}", column.unwrap_or_default()));
    }
    let columns = [
        ("Link ids", &reading.id_column),
        ("Losses", &reading.loss_column),
        ("GSNR", &reading.gsnr_column),
        ("Risks", &reading.srlg_column),
    ];
    for (heading, column) in columns {
        text.add_all(heading, column.as_ref().map(|name| format!("from {name:?}")));
    }
    for (heading, names) in [("Not read", &reading.passed_over), ("Layers", &reading.layers)] {
        if !names.is_empty() {
            text.add(heading, listed(names.iter().map(|name| format!("{name:?}"))));
        }
    }
    let name = |id: &Id, label: &Option<String>| label.clone().unwrap_or_else(|| id.to_string());
    let line = |link: &LinkAsRead| {
        let ends = [name(&link.source, &link.source_label), name(&link.target, &link.target_label)];
        let facts = [
            Some(ends.join(" – ")),
            link.length.map(|value| length(value, graph.length_unit)),
            Some(format!("link {}", link.id)),
        ];
        Vec::from_iter(facts.into_iter().flatten()).join(", ")
    };
    text.add_all("Starts", first_links.iter().map(line));
    text
}
