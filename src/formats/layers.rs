//! Chooses among the networks of a file that holds several.

use super::Builder;
use super::error::{Result, invalid};
use super::table::stem;
use super::text::{self, is_any, quote, quote_all};

/// The place of the one that `layer` names, or else `default`. `noun` is what the file calls them.
pub fn choose(
    names: &[impl AsRef<str>],
    default: usize,
    noun: &str,
    builder: &mut Builder<'_>,
) -> Result<usize> {
    offer(names, builder);
    let chosen = match builder.wanted_layer() {
        Some(wanted) => find(names, wanted).ok_or_else(|| {
            invalid!("`layer` is {}, not one of the {noun}s {}", quote(wanted), quote_all(names))
        })?,
        None => default,
    };
    let name = names[chosen].as_ref();
    if names.len() > 1 && builder.wanted_layer().is_none() {
        let (name, all) = (quote(name), quote_all(names));
        builder
            .warn("layer_chosen", format!("read the {noun} {name}: `layer` chooses among {all}"));
    }
    builder.layer.get_or_insert_with(|| text::shortened(name));
    Ok(chosen)
}

/// The places of the layers of a map that `layer` names, or else of all.
pub fn choose_several(
    names: &[impl AsRef<str>],
    noun: &str,
    builder: &mut Builder<'_>,
) -> Result<Vec<usize>> {
    offer(names, builder);
    let Some(wanted) = builder.wanted_layer() else { return Ok((0..names.len()).collect()) };
    let chosen = find_several(names, wanted).ok_or_else(|| {
        invalid!("`layer` is {}, not one of the {noun}s {}", quote(wanted), quote_all(names))
    })?;
    builder.layer = Some(text::shortened(wanted));
    Ok(chosen)
}

/// `wanted` is one name, or several between commas. A file may go without its folder and ending.
pub fn find_several(names: &[impl AsRef<str>], wanted: &str) -> Option<Vec<usize>> {
    let by_stem =
        |wanted: &str| names.iter().position(|name| is_any(stem(name.as_ref()), &[wanted.trim()]));
    let one = |wanted: &str| find(names, wanted).or_else(|| by_stem(wanted));
    let mut found: Vec<usize> =
        one(wanted).map(|at| vec![at]).or_else(|| wanted.split(',').map(one).collect())?;
    found.sort_unstable();
    found.dedup();
    Some(found)
}

/// Says which layers made a map. A GIS project often holds ducts, roads or plans beside its cables.
pub fn report_map<N: AsRef<str>>(with_lines: &[N], unread: &[N], builder: &mut Builder<'_>) {
    if with_lines.len() > 1 && builder.options.layer.is_none() {
        let names = quote_all(with_lines);
        let detail = format!(
            "read the lines of {names} as one network: `layer` can name some layers, with commas \
             between them"
        );
        builder.warn("layers_merged", detail);
    }
    warn_of_unread(unread, builder);
}

pub fn warn_of_unread(names: &[impl AsRef<str>], builder: &mut Builder<'_>) {
    if !names.is_empty() && builder.wanted_layer().is_none() {
        let names = quote_all(names);
        builder.warn("layer_chosen", format!("passed over {names}, which `layer` can choose"));
    }
}

/// Notes a file's layers, if it has more than one.
pub fn offer(names: &[impl AsRef<str>], builder: &mut Builder<'_>) {
    if names.len() > 1 {
        builder.offer_layers(names);
    }
}

pub fn find(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    names.iter().position(|name| is_any(name.as_ref().trim(), &[wanted.trim()]))
}

/// Demands have two ends as well, and only their list's name tells them from links.
pub fn is_traffic(name: &str) -> bool {
    let kinds = ["demand", "traffic", "request", "service", "flow", "lightpath", "tunnel", "route"];
    let name = super::attributes::plain(name);
    kinds.iter().any(|kind| name.contains(kind))
}
