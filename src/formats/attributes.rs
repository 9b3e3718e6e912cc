//! The attribute names by which tools mean a label, a place or a length.

use super::text::{self, is_any};
use crate::graph::Position;

/// What a file says about one site.
#[derive(Clone, Default)]
pub struct Site {
    label: Option<String>,
    name: Option<String>,
    pub lon: Option<f64>,
    pub lat: Option<f64>,
    pub x: Option<f64>,
    pub y: Option<f64>,
}

impl Site {
    pub fn drawn_at(x: Option<&str>, y: Option<&str>) -> Self {
        Self { x: x.and_then(text::number), y: y.and_then(text::number), ..Self::default() }
    }

    /// Takes in an attribute, if its name is a known one.
    pub fn set(&mut self, attribute: &str, value: &str) {
        let is = |names: &[&str]| is_any(attribute, names);
        let words = || Some(value.trim().to_owned()).filter(|words| !words.is_empty());
        if is(&["label"]) {
            self.label = words().or(self.label.take());
        } else if is(&["name", "city"]) {
            self.name = self.name.take().or_else(words);
        } else if is(&["lon", "lng", "long", "longitude"]) {
            self.lon = text::number(value);
        } else if is(&["lat", "latitude"]) {
            self.lat = text::number(value);
        } else if is(&["x"]) {
            self.x = text::number(value);
        } else if is(&["y"]) {
            self.y = text::number(value);
        }
    }

    /// Takes in what an editor drew. Its `y` runs down the page.
    pub fn set_graphics(&mut self, attribute: &str, value: &str) {
        if is_any(attribute, &["text"]) {
            self.set("name", value);
        } else if is_any(attribute, &["x"]) {
            self.x = self.x.or_else(|| text::number(value));
        } else if is_any(attribute, &["y"]) {
            self.y = self.y.or_else(|| text::number(value).map(|y| 0.0 - y));
        }
    }

    pub fn label(&self) -> Option<&str> {
        self.label.as_deref().or(self.name.as_deref())
    }

    pub fn on_globe(&self) -> Option<Position> {
        Some(Position { x: self.lon?, y: self.lat? })
    }

    pub fn on_paper(&self) -> Option<Position> {
        Some(Position { x: self.x?, y: self.y? })
    }
}

/// `length`, `dist` or `distance`, alone or with a unit, as in "Distance (km)" and `length_km`.
pub fn is_length(name: &str) -> bool {
    // GraphML asks about one name, of any size, for every link.
    if name.len() > 64 {
        return false;
    }
    let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_unit = |word: &str| is_any(word, &["in", "km", "kms", "m", "mi", "miles"]);
    let quantities = ["length", "dist", "distance", "km", "lengthKm", "lengthInKm", "distanceKm"];
    words
        .find(|word| !is_any(word, &["link", "fibre", "fiber", "span", "route", "cable", "total"]))
        .is_some_and(|word| is_any(word, &quantities))
        && words.all(is_unit)
}
