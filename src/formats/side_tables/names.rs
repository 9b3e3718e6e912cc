//! A cell that may hold one site or link, or a list of them.

use foldhash::HashSet;

use crate::formats::error::Result;
use crate::formats::meter::{self, Meter};
use crate::graph::{Id, Network, composed};

/// The names that a network knows.
pub struct Names(HashSet<String>);

impl Names {
    pub fn of_sites(network: &Network, meter: &Meter<'_>) -> Result<Self> {
        let sites = network.graph().vertices();
        Self::of(sites.flat_map(|site| [network.id(site).to_string(), network.name(site)]), meter)
    }

    /// An id such as `C7#2` is one of several that `C7` stands for.
    pub fn of_links(network: &Network, meter: &Meter<'_>) -> Result<Self> {
        let ids = network.links().flat_map(|link| {
            let id = network.link_id(link).to_string();
            let cable = id.rsplit_once('#').map(|(cable, _)| cable.to_owned());
            let reverse_id = network.link_details(link).reverse_id.as_ref().map(Id::to_string);
            [Some(id), cable, reverse_id].into_iter().flatten()
        });
        Self::of(ids, meter)
    }

    fn of(all: impl Iterator<Item = String>, meter: &Meter<'_>) -> Result<Self> {
        let mut names = HashSet::default();
        for name in all {
            meter.charge(meter::VERTEX + name.len())?;
            names.insert(composed(&name).into_owned());
        }
        Ok(Self(names))
    }

    /// A known name is never split. Commas part a list only where no stronger mark does, and
    /// spaces only where every word is known.
    pub fn split(&self, cell: &str) -> Vec<Id> {
        if self.has(cell) {
            return vec![cell.into()];
        }
        let list = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(cell);
        let strong = [';', '|', '\n', '\r'];
        let items: Vec<&str> = match () {
            () if list.contains(strong) => list.split(strong).collect(),
            () if list.split_whitespace().all(|word| self.has(word)) => {
                list.split_whitespace().collect()
            }
            () => list.split(',').collect(),
        };
        let name = |item: &str| match item.trim() {
            name if self.has(name) => Some(name.into()),
            quoted => {
                Some(quoted.trim_matches(['"', '\''])).filter(|s| !s.is_empty()).map(Id::from)
            }
        };
        items.into_iter().filter_map(name).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&*composed(name))
    }
}
