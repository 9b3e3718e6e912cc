//! A network as it is stored. A stored result names sites and links by their places in these lists,
//! so nothing here is guessed, sorted or merged. Add fields with defaults, and never change one.

use mbv_solver::graph::{Graph, Id, LengthUnit, Network, Position, Vertex};
use serde::{Deserialize, Serialize};

/// Each list of details is empty, or has an entry for every site or link.
#[derive(Serialize, Deserialize)]
pub struct StoredNetwork {
    pub ids: Vec<Id>,
    pub labels: Vec<Option<Box<str>>>,
    /// Each is `[x, y]`, or `[longitude, latitude]` if the network is geographic.
    pub positions: Vec<Option<[f64; 2]>>,
    pub is_geographic: bool,
    /// The places of each link's ends in `ids`, the lower first. The links are in ascending order.
    pub links: Vec<[u32; 2]>,
    pub lengths: Vec<Option<f64>>,
    pub length_unit: Option<LengthUnit>,
}

impl StoredNetwork {
    pub fn of(network: &Network) -> Self {
        let (sites, links) = (network.graph().vertices(), network.graph().edges());
        let position = |site| network.position(site).map(|Position { x, y }| [x, y]);
        Self {
            ids: sites.clone().map(|site| network.id(site).clone()).collect(),
            labels: unless_absent(sites.clone().map(|site| network.label(site).map(Into::into))),
            positions: unless_absent(sites.map(position)),
            is_geographic: network.is_geographic(),
            links: links
                .clone()
                .map(|link| network.graph().ends(link).map(|Vertex(end)| end))
                .collect(),
            lengths: unless_absent(links.map(|link| network.length(link))),
            length_unit: network.length_unit(),
        }
    }

    pub fn open(self) -> Result<Network, &'static str> {
        let Self { ids, labels, positions, is_geographic, links, lengths, length_unit } = self;
        let has_ends =
            |&[lower, higher]: &[u32; 2]| lower < higher && (higher as usize) < ids.len();
        if !(links.iter().all(has_ends) && links.is_sorted_by(|a, b| a < b)) {
            return Err("its links are not in order");
        }
        let counts =
            [(labels.len(), ids.len()), (positions.len(), ids.len()), (lengths.len(), links.len())];
        if counts.iter().any(|&(count, all)| count != 0 && count != all) {
            return Err("its lists differ in length");
        }
        if lengths.iter().flatten().any(|&length| length < 0.0) {
            return Err("a length is negative");
        }
        let mut network =
            Network::new(Graph::new(ids.len(), links), ids).with_length_unit(length_unit);
        if !labels.is_empty() {
            network = network.with_labels(labels);
        }
        if !lengths.is_empty() {
            network = network.with_lengths(lengths);
        }
        let positions =
            Vec::from_iter(positions.into_iter().map(|at| at.map(|[x, y]| Position { x, y })));
        Ok(match is_geographic {
            _ if positions.is_empty() => network,
            true => network.with_positions(positions),
            false => network.with_drawing(positions),
        })
    }
}

/// Returns an empty list if no item has the detail.
pub fn unless_absent<T>(details: impl Iterator<Item = Option<T>> + Clone) -> Vec<Option<T>> {
    if details.clone().any(|detail| detail.is_some()) { details.collect() } else { Vec::new() }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn reopened(network: &Network) -> Network {
        let text = serde_json::to_string(&StoredNetwork::of(network)).unwrap();
        serde_json::from_str::<StoredNetwork>(&text).unwrap().open().unwrap()
    }

    /// A reader of users' files would trim, merge or reorder these ids, and take the drawing for a map.
    #[test]
    fn a_network_opens_as_it_was_stored() {
        let ids = vec!["b ".into(), Id::Number(10), "b".into(), "10".into()];
        let plain = Network::new(Graph::new(4, vec![[0, 1], [1, 2], [2, 3]]), ids);
        let positions = vec![Some(Position { x: 0.1, y: -0.3 }), None, None, None];
        let detailed = (plain.clone().with_labels(vec![None, Some("\0è".into()), None, None]))
            .with_lengths(vec![Some(0.1 + 0.2), None, Some(0.0)])
            .with_length_unit(Some(LengthUnit::Mi));
        let [map, drawing] = [Network::with_positions, Network::with_drawing]
            .map(|place| place(detailed.clone(), positions.clone()));
        for network in [plain, map, drawing] {
            assert_eq!(reopened(&network), network);
        }
    }

    #[test]
    fn a_damaged_network_is_refused() {
        let whole =
            json!(StoredNetwork::of(&Network::numbered(Graph::new(3, vec![[0, 1], [1, 2]]))));
        for (list, damaged) in [
            ("links", json!([[1, 2], [0, 1]])),
            ("links", json!([[0, 3]])),
            ("labels", json!(["a"])),
            ("lengths", json!([1, -1])),
        ] {
            let mut stored = whole.clone();
            stored[list] = damaged;
            assert!(
                serde_json::from_value::<StoredNetwork>(stored).unwrap().open().is_err(),
                "{list}"
            );
        }
    }
}
