//! A GeoJSON feature or a KML placemark, whose attributes may be anything.

use super::{Line, Map, Point};
use crate::formats::attributes::Site;
use crate::formats::error::Result;
use crate::formats::text::is_any;
use crate::formats::{Builder, HeldRecord, LinkRecord, ends};
use crate::graph::Position;

const NO_NAMES: [&str; 8] = ["", "-", "?", "unknown", "tbd", "n/a", "none", "null"];

#[derive(Default)]
pub struct Feature {
    attributes: Vec<(String, String)>,
    pub points: Vec<Position>,
    pub paths: Vec<Vec<Position>>,
    pub is_area: bool,
}

impl Feature {
    pub fn set(&mut self, attribute: &str, value: &str) {
        const MOST: usize = 100;
        if self.attributes.len() < MOST {
            self.attributes.push((attribute.into(), value.trim().into()));
        }
    }

    /// Empty if there is none.
    pub fn get(&self, names: &[&str]) -> &str {
        let value = |name: &&str| {
            self.attributes.iter().find(|(key, value)| is_any(key, &[name]) && !value.is_empty())
        };
        names.iter().find_map(value).map_or("", |(_, value)| value)
    }
}

impl Map {
    pub fn add(&mut self, feature: Feature, builder: &mut Builder<'_>) -> Result<()> {
        self.areas += usize::from(feature.is_area);
        if !feature.paths.is_empty() || feature.points.is_empty() && !feature.is_area {
            // A point that comes with a line is where its name is drawn.
            let line = self.line(feature, builder);
            return self.add_line(line, builder);
        }
        let mut site = Site::default();
        feature.attributes.iter().for_each(|(attribute, value)| site.set(attribute, value));
        let id = feature.get(&["id", "node_id", "site_id"]);
        let name = site.label().unwrap_or_default();
        // Each point of a group would copy the name.
        let [id, name] = [id, name].map(|text| if feature.points.len() == 1 { text } else { "" });
        feature.points.iter().try_for_each(|&position| {
            let (id, name) = (id.into(), name.into());
            self.add_point(Point { network: 0, id, name, position: Some(position) }, builder)
        })
    }

    fn line(&mut self, feature: Feature, builder: &mut Builder<'_>) -> Line {
        let attributes = &feature.attributes;
        let keys: Vec<&str> = attributes.iter().map(|(key, _)| key.as_str()).collect();
        if self.last_keys.0 != keys {
            let owned = keys.iter().map(|&key| key.to_owned()).collect();
            self.last_keys = (owned, ends::among(&keys, builder.options));
        }
        let ends = self
            .last_keys
            .1
            .filter(|ends| ends.iter().all(|&at| !is_any(&attributes[at].1, &NO_NAMES)));
        let length =
            attributes.iter().find(|(key, value)| builder.is_length(key) && !value.is_empty());
        let mut record = LinkRecord::default();
        for (at, (key, value)) in attributes.iter().enumerate() {
            // Whether a stated length counts is decided later, for the whole map.
            if !builder.is_length(key) && !self.last_keys.1.is_some_and(|ends| ends.contains(&at)) {
                builder.link_attribute(&mut record, key, value.clone());
            }
        }
        if self.lines.is_empty() {
            ends.iter().for_each(|ends| builder.note_ends(ends.map(|at| keys[at])));
            keys.iter().for_each(|key| builder.pass_over(key));
        }
        Line {
            network: 0,
            ends: ends.map(|ends| ends.map(|at| attributes[at].1.clone())),
            length: length.map(|(name, value)| [name.clone(), value.clone()]),
            record: HeldRecord::new(record),
            paths: feature.paths,
        }
    }
}
