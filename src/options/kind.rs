//! The kinds of value that an option takes: how each is typed, checked and described.

use serde_json::{Value, json};

use super::{format_names, scenarios};

const MAX_TEXT_CHARS: usize = 256;
/// About 30 years. It keeps a deadline within what a clock can hold.
const MAX_SECONDS: f64 = 1e9;

#[derive(Clone, Copy)]
pub enum Kind {
    /// One of these names, in any letter case.
    Choice(fn() -> Vec<&'static str>),
    /// A format's name, or another that people try.
    Format,
    /// From the first to the second, inclusive.
    Integer(u64, u64),
    Seconds,
    Length,
    Switch,
    Text,
    Site,
    Sites,
    Links,
    Prices,
    Scenarios,
}

impl Kind {
    /// The JSON that the text of a query or flag stands for. It is not checked yet.
    pub fn parse(self, text: &str) -> Value {
        let json = || serde_json::from_str(text).unwrap_or_else(|_| text.into());
        match self {
            Self::Choice(_) | Self::Format | Self::Text | Self::Site => text.into(),
            Self::Integer(..) => text.parse::<u64>().map_or_else(|_| text.into(), Value::from),
            Self::Seconds | Self::Length => match text.parse::<f64>() {
                Ok(number) if number.is_finite() => number.into(),
                _ => text.into(),
            },
            Self::Switch => match text.to_ascii_lowercase().as_str() {
                "true" | "1" => true.into(),
                "false" | "0" => false.into(),
                _ => text.into(),
            },
            Self::Sites => match json() {
                list @ Value::Array(_) => list,
                _ => text.split(',').map(str::trim).filter(|id| !id.is_empty()).collect(),
            },
            Self::Links | Self::Prices | Self::Scenarios => json(),
        }
    }

    /// The names that it takes, if it takes a name.
    pub fn names(self) -> Vec<&'static str> {
        match self {
            Self::Choice(names) => names(),
            Self::Format => format_names::all().map(|(name, _)| name).collect(),
            _ => Vec::new(),
        }
    }

    /// The value in its canonical form, if it is of this kind. Null asks for detection.
    pub fn check(self, value: &Value) -> Option<Value> {
        let is_site = |id: &Value| id.is_string() || id.is_i64();
        let is_link = |link: &Value| {
            link.as_array().is_some_and(|ends| ends.len() == 2 && ends.iter().all(is_site))
        };
        let fits = match self {
            Self::Choice(names) => {
                let text = value.as_str()?;
                return names()
                    .into_iter()
                    .find(|name| name.eq_ignore_ascii_case(text))
                    .map(Value::from);
            }
            Self::Format => return Some(json!(format_names::meaning(value.as_str()?)?)),
            Self::Integer(min, max) => {
                return whole(value).filter(|number| (min..=max).contains(number)).map(Value::from);
            }
            Self::Seconds => return number_up_to(MAX_SECONDS, value),
            Self::Length => return number_up_to(f64::MAX, value),
            Self::Prices => {
                let price = |price| Some(Value::from(u32::try_from(whole(price)?).ok()?));
                let prices = value.as_object()?.iter();
                return prices.map(|(site, value)| Some((site.clone(), price(value)?))).collect();
            }
            Self::Scenarios => return scenarios::check(value).ok(),
            Self::Switch => value.is_boolean(),
            Self::Text => value.as_str()?.chars().count() <= MAX_TEXT_CHARS,
            Self::Site => is_site(value),
            Self::Sites => value.as_array()?.iter().all(is_site),
            Self::Links => value.as_array()?.iter().all(is_link),
        };
        fits.then(|| value.clone())
    }

    /// Completes "must be ...".
    pub fn expectation(self) -> String {
        match self {
            Self::Choice(_) | Self::Format => format!("one of {}", self.names().join(", ")),
            Self::Integer(min, max) => format!("a whole number from {min} to {max}"),
            Self::Seconds => format!("a number of seconds from 0 to {MAX_SECONDS}"),
            Self::Length => "a number, 0 or more".into(),
            Self::Site => "a site's id or label".into(),
            Self::Switch => "true or false".into(),
            Self::Text => format!("text of at most {MAX_TEXT_CHARS} characters"),
            Self::Sites => r#"a list of site ids or labels, such as ["Lyon", 7]"#.into(),
            Self::Links => r#"a JSON list of pairs of sites, such as [["Lyon", "Paris"]]"#.into(),
            Self::Prices => format!(
                r#"a JSON object of whole prices from 0 to {}, such as {{"Lyon": 3}}"#,
                u32::MAX
            ),
            Self::Scenarios => scenarios::EXPECTATION.into(),
        }
    }

    pub fn json_schema(self) -> Value {
        let site = json!({"type": ["string", "integer"]});
        match self {
            Self::Choice(_) | Self::Format => json!({"type": "string", "enum": self.names()}),
            Self::Integer(min, max) => json!({"type": "integer", "minimum": min, "maximum": max}),
            Self::Seconds => json!({"type": "number", "minimum": 0, "maximum": MAX_SECONDS}),
            Self::Length => json!({"type": "number", "minimum": 0}),
            Self::Site => site,
            Self::Switch => json!({"type": "boolean"}),
            Self::Text => json!({"type": "string", "maxLength": MAX_TEXT_CHARS}),
            Self::Sites => json!({"type": "array", "items": site}),
            Self::Links => json!({
                "type": "array",
                "items": {"type": "array", "items": site, "minItems": 2, "maxItems": 2},
            }),
            Self::Prices => json!({
                "type": "object",
                "additionalProperties": Self::Integer(0, u32::MAX.into()).json_schema(),
            }),
            Self::Scenarios => scenarios::json_schema(),
        }
    }
}

pub fn or_null(schema: Value) -> Value {
    json!({"oneOf": [schema, {"type": "null"}]})
}

/// A whole number is written without a fraction.
fn number_up_to(most: f64, value: &Value) -> Option<Value> {
    let number = value.as_f64().filter(|number| (0.0..=most).contains(number))?;
    Some(whole(value).filter(|&whole| whole as f64 == number).map_or(number.into(), Value::from))
}

/// JSON Schema counts `3.0` as an integer, and spreadsheets write prices that way.
fn whole(value: &Value) -> Option<u64> {
    let float = || value.as_f64().filter(|number| number.fract() == 0.0 && *number >= 0.0);
    value.as_u64().or_else(|| float().map(|number| number as u64))
}
