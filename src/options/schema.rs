//! The options as a JSON schema.

use serde_json::{Value, json};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use super::{DEFINITIONS, Definition, Options, or_null};

impl ToSchema for Options {}

impl PartialSchema for Options {
    fn schema() -> RefOr<Schema> {
        let property = |option: &Definition| {
            let mut schema = or_null(option.kind.json_schema());
            schema["description"] = option.help.into();
            (option.name, schema)
        };
        let properties: Value = DEFINITIONS.iter().map(property).collect();
        let schema = json!({"type": "object", "description": "The options. Null leaves one unset.", "properties": properties, "additionalProperties": false});
        serde_json::from_value(schema).expect("this is a schema")
    }
}
