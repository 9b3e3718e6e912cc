//! The value of `scenarios`. A scenario's fields are the options of the same names.

use serde_json::{Map, Value, json};

use super::{DEFINITIONS, Definition, InvalidOption, Kind, checked, excerpt, or_null};

pub const EXPECTATION: &str =
    r#"a JSON list such as [{"name": "north", "source": "Lyon", "destinations": ["Oslo"]}]"#;
const FIELDS: [&str; 7] =
    ["name", "source", "destinations", "max_reach", "max_hops", "required_edges", "excluded_edges"];

fn fields() -> impl Iterator<Item = &'static Definition> {
    DEFINITIONS.iter().filter(|definition| FIELDS.contains(&definition.name))
}

/// The value in its canonical form, without its nulls.
pub fn check(value: &Value) -> Result<Value, InvalidOption> {
    let unfit = || InvalidOption::unfit("scenarios", Kind::Scenarios, value);
    let check = |(number, scenario): (usize, &Value)| {
        let given = scenario.as_object().ok_or_else(unfit)?;
        check_fields(given).map_err(|error| {
            let name = scenario["name"].as_str().map(|name| format!("{:?}", excerpt(name)));
            InvalidOption(format!("scenario {}: {error}", name.unwrap_or(number.to_string())))
        })
    };
    (1..).zip(value.as_array().ok_or_else(unfit)?).map(check).collect()
}

fn check_fields(given: &Map<String, Value>) -> Result<Value, InvalidOption> {
    let check = |(name, value): (&String, &Value)| {
        let field = fields().find(|field| field.name == name);
        let field = field.ok_or_else(|| InvalidOption::unknown(name, FIELDS.into_iter()))?;
        Ok((field.name, checked(name, field.kind, value)?))
    };
    given.iter().filter(|(_, value)| !value.is_null()).map(check).collect()
}

pub fn json_schema() -> Value {
    let property = |field: &Definition| (field.name, or_null(field.kind.json_schema()));
    json!({
        "type": "array",
        "items": {
            "type": "object",
            "description": "What a scenario leaves out, but for its name, comes from the job's options",
            "properties": fields().map(property).collect::<Value>(),
            "additionalProperties": false,
        },
    })
}
