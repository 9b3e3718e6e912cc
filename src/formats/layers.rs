//! Chooses among the networks of a file that holds several.

use super::Builder;
use super::error::{Result, invalid};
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
