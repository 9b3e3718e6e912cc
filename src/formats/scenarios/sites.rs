//! A cell of destinations, which may hold one site or a list.

use foldhash::HashSet;

use crate::formats::error::Result;
use crate::formats::meter::{self, Meter};
use crate::graph::{Id, Network, composed};

/// The network's ids and labels.
pub struct Sites(HashSet<String>);

impl Sites {
    pub fn of(network: &Network, meter: &Meter<'_>) -> Result<Self> {
        let mut names = HashSet::default();
        for vertex in network.graph().vertices() {
            for name in [network.id(vertex).to_string(), network.name(vertex)] {
                meter.charge(meter::VERTEX + name.len())?;
                names.insert(composed(&name).into_owned());
            }
        }
        Ok(Self(names))
    }

    /// A site's name is never split. Commas part a list only where no stronger mark does, and
    /// spaces only where every word is a site.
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

    fn has(&self, name: &str) -> bool {
        self.0.contains(&*composed(name))
    }
}
