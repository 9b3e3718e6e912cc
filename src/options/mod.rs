//! The options by the names that the service, the command line and Python give them.
//!
//! ```
//! use mbv_solver::options::Options;
//! use mbv_solver::solve::Settings;
//!
//! let options = Options::from_json(br#"{"source": "Lyon", "max_reach": 800}"#)?;
//! assert_eq!(options.settings(Settings::default()).planning.max_reach, Some(800.0));
//! # Ok::<(), mbv_solver::options::InvalidOption>(())
//! ```
//!
//! The hidden items are for this package's own front ends, and may change.

mod format_names;
mod kind;
mod scenarios;
mod schema;
mod table;
#[cfg(test)]
mod tests;

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

#[doc(hidden)]
pub use kind::{Kind, or_null};
#[doc(hidden)]
pub use table::{DEFINITIONS, Definition, Group};

use crate::formats::ReadOptions;
use crate::graph::Id;
use crate::solve::Settings;

/// Holds only defined names, each with a value of its kind.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Value")]
pub struct Options(Map<String, Value>);

/// Names the option, and says what it must be.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidOption(pub String);

impl InvalidOption {
    #[doc(hidden)]
    pub fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        let name = excerpt(name);
        let likeness = |known: &&str| strsim::jaro_winkler(&name.to_lowercase(), known);
        Self(match known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            Some(nearest) => format!("unknown option `{name}`; did you mean `{nearest}`?"),
            None => format!("unknown option `{name}`; this request takes none"),
        })
    }

    fn unfit(name: &str, kind: Kind, value: &Value) -> Self {
        let given = excerpt(&value.to_string());
        Self(format!("`{name}` must be {}, not {given}", kind.expectation()))
    }

    #[doc(hidden)]
    pub fn repeated(name: &str) -> Self {
        Self(format!("`{name}` is given twice; give it once"))
    }
}

/// Checks `value`, or says what `name` must be.
#[doc(hidden)]
pub fn checked(name: &str, kind: Kind, value: &Value) -> Result<Value, InvalidOption> {
    match kind {
        Kind::Scenarios => scenarios::check(value),
        _ => kind.check(value).ok_or_else(|| InvalidOption::unfit(name, kind, value)),
    }
}

/// The start of a user's text, short enough for a message.
#[doc(hidden)]
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

#[doc(hidden)]
pub fn names() -> impl Iterator<Item = &'static str> {
    DEFINITIONS.iter().map(|definition| definition.name)
}

fn kind_of(name: &str) -> Result<Kind, InvalidOption> {
    let definition = DEFINITIONS.iter().find(|definition| definition.name == name);
    definition.map(|found| found.kind).ok_or_else(|| InvalidOption::unknown(name, names()))
}

impl TryFrom<Value> for Options {
    type Error = InvalidOption;

    /// A `null` is an option that was not given.
    fn try_from(json: Value) -> Result<Self, InvalidOption> {
        let given = match json {
            Value::Object(given) => given,
            Value::Null => Map::new(),
            _ => return Err(InvalidOption("the options must be a JSON object".into())),
        };
        let mut options = Map::new();
        for (name, value) in given {
            let kind = kind_of(&name)?;
            if !value.is_null() {
                let value = checked(&name, kind, &value)?;
                options.insert(name, value);
            }
        }
        Ok(Self(options))
    }
}

impl Options {
    /// As JSON text.
    #[doc(hidden)]
    pub const MAX_BYTES: usize = 16 << 20;

    /// About the most that options of so many bytes of text take, once parsed.
    #[doc(hidden)]
    pub fn memory(text_bytes: usize) -> usize {
        80 * text_bytes
    }

    pub fn from_json(bytes: &[u8]) -> Result<Self, InvalidOption> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let json: Value = serde_json::from_slice(bytes)
            .map_err(|error| InvalidOption(format!("the options are not JSON: {error}")))?;
        json.try_into()
    }

    /// Adds an option from a query or a flag. Only a list may be given twice, and then it grows.
    pub fn add(&mut self, name: &str, text: &str) -> Result<(), InvalidOption> {
        let kind = kind_of(name)?;
        match (checked(name, kind, &kind.parse(text))?, self.0.get_mut(name)) {
            (Value::Array(more), Some(Value::Array(list))) => list.extend(more),
            (_, Some(_)) => return Err(InvalidOption::repeated(name)),
            (value, None) => drop(self.0.insert(name.to_owned(), value)),
        }
        Ok(())
    }

    /// These options, and those of `fallback` that these do not set.
    #[must_use]
    pub fn or(self, mut fallback: Self) -> Self {
        fallback.0.extend(self.0);
        fallback
    }

    /// Writes in the values that a job runs with, so that every worker runs it alike.
    #[doc(hidden)]
    pub fn pin(&mut self, settings: &Settings) {
        let time_limit = Kind::Seconds.check(&settings.time_limit.as_secs_f64().into());
        self.0.extend([
            ("algorithm".into(), settings.algorithm.name().into()),
            ("seed".into(), settings.seed.into()),
            ("time_limit".into(), time_limit.into()),
            ("threads".into(), settings.threads.into()),
        ]);
    }

    #[doc(hidden)]
    pub fn given(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn name(&self) -> Option<String> {
        self.get("name")
    }

    pub fn read_options(&self) -> ReadOptions {
        ReadOptions {
            format: self.get("format"),
            layer: self.get("layer"),
            source_column: self.get("source_column"),
            target_column: self.get("target_column"),
            length_column: self.get("length_column"),
            header: self.get("header"),
            no_link: self.get("no_link"),
            snap: self.get("snap"),
        }
    }

    /// `defaults`, with the options that were given in place of its values.
    pub fn settings(&self, defaults: Settings) -> Settings {
        let mut settings = defaults;
        self.assign("algorithm", &mut settings.algorithm);
        self.assign("seed", &mut settings.seed);
        self.assign("work_limit", &mut settings.work_limit);
        self.assign("target", &mut settings.target);
        self.assign("starts", &mut settings.starts);
        self.assign("threads", &mut settings.threads);
        self.assign("forest", &mut settings.forest);
        if let Some(seconds) = self.get("time_limit") {
            settings.time_limit = Duration::from_secs_f64(seconds);
        }

        let planning = &mut settings.planning;
        self.assign("degree_limit", &mut planning.degree_limit);
        self.assign("installed", &mut planning.installed);
        self.assign("forbidden", &mut planning.forbidden);
        self.assign("required_edges", &mut planning.required_edges);
        self.assign("excluded_edges", &mut planning.excluded_edges);
        self.assign("minimize_length", &mut planning.minimize_length);
        self.assign("source", &mut planning.source);
        self.assign("destinations", &mut planning.destinations);
        self.assign("max_reach", &mut planning.max_reach);
        self.assign("max_hops", &mut planning.max_hops);
        self.assign("max_degree", &mut planning.max_degree);
        self.assign("objective", &mut planning.objective);
        self.assign("minimize_reach", &mut planning.minimize_reach);
        self.assign("tradeoff", &mut planning.tradeoff);
        self.assign("initial_tree", &mut planning.initial_tree);
        self.assign("scenarios", &mut planning.scenarios);
        self.assign("survive_cuts", &mut planning.survive_cuts);
        if let Some(Value::Object(costs)) = self.0.get("costs") {
            let priced = |(site, price): (&String, &Value)| (Id::from(site.as_str()), typed(price));
            planning.costs = costs.iter().map(priced).collect();
        }
        settings
    }

    fn get<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.0.get(name).filter(|value| !value.is_null()).map(typed)
    }

    fn assign<T: DeserializeOwned>(&self, name: &str, place: &mut T) {
        if let Some(value) = self.get(name) {
            *place = value;
        }
    }
}

fn typed<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).expect("an option's kind fits the field that it sets")
}
