//! An object's fields, parsed once to be asked for many times.

use super::Json;
use crate::formats::error::{Result, invalid};
use crate::formats::rfc8345::identity;
use crate::formats::text::quote;

/// An object with more is a map of sites, and its first fields show that.
const MAX_FIELDS: usize = 10_000;

#[derive(Default)]
pub struct Object<'t>(pub Vec<(String, Json<'t>)>);

impl<'t> Object<'t> {
    pub fn new(value: Json<'t>) -> Result<Self> {
        let mut fields = Vec::new();
        value.fields("a JSON object or array", |key, value| {
            fields.extend((fields.len() < MAX_FIELDS).then(|| (key.to_owned(), value)));
            Ok(())
        })?;
        Ok(Self(fields))
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
    }

    /// Finds one field as `Json::pick` does.
    pub fn get(&self, name: &str) -> Result<Option<Json<'t>>> {
        let is_it = |(key, value): &&(String, Json<'t>)| {
            identity(key).eq_ignore_ascii_case(name) && !value.is_null()
        };
        let mut found = self.0.iter().filter(is_it);
        match (found.next(), found.next()) {
            (_, Some((key, value))) => {
                Err(invalid!("the key {} is given twice", quote(key)).at(value.0))
            }
            (first, None) => Ok(first.map(|&(_, value)| value)),
        }
    }

    /// The first of these fields that is an array or an object.
    pub fn container(&self, names: &[&str]) -> Option<Json<'t>> {
        names.iter().filter_map(|name| self.get(name).ok()?).find(|value| value.is_container())
    }
}
