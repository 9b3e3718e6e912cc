//! A JSON value that is parsed only when it is asked for, so no tree of the whole file is built.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::ReadError;
use crate::formats::error::{Result, invalid};
use crate::formats::rfc8345::identity;
use crate::formats::text::{is_any, quote};

/// The text of one value.
#[derive(Clone, Copy)]
pub struct Json<'t>(pub &'t str);

impl<'t> Json<'t> {
    pub fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_container(self) -> bool {
        self.is_array() || self.is_object()
    }

    /// Whether it is an array or an object with something in it. Unlike `first`, it parses nothing.
    pub fn is_filled(self) -> bool {
        self.is_container() && !self.0[1..].trim_ascii_start().starts_with([']', '}'])
    }

    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn string(self) -> Option<Cow<'t, str>> {
        let inside = self.0.strip_prefix('"')?.strip_suffix('"')?;
        if inside.contains('\\') {
            serde_json::from_str(self.0).ok().map(Cow::Owned)
        } else {
            Some(Cow::Borrowed(inside))
        }
    }

    /// A string's content or a number's digits.
    pub fn scalar(self) -> Option<Cow<'t, str>> {
        let is_number = self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit());
        if is_number { Some(Cow::Borrowed(self.0)) } else { self.string() }
    }

    pub fn expected(self, what: &str) -> ReadError {
        invalid!("expected {what}, not {}", quote(self.0)).at(self.0)
    }

    /// Visits an array's items. `what` describes the array, in case this is not one.
    pub fn items(self, what: &str, mut visit: impl FnMut(Self) -> Result<()>) -> Result<()> {
        if self.is_array() { self.walk(|_, item| visit(item)) } else { Err(self.expected(what)) }
    }

    pub fn fields(self, what: &str, visit: impl FnMut(&str, Self) -> Result<()>) -> Result<()> {
        if self.is_object() { self.walk(visit) } else { Err(self.expected(what)) }
    }

    /// Visits an object's fields, or an array's items under an empty key.
    pub fn entries(self, what: &str, visit: impl FnMut(&str, Self) -> Result<()>) -> Result<()> {
        if self.is_container() { self.walk(visit) } else { Err(self.expected(what)) }
    }

    /// Visits an array's items, or a value that stands for an array of one.
    pub fn one_or_each(self, mut visit: impl FnMut(Self) -> Result<()>) -> Result<()> {
        if self.is_array() { self.items("", visit) } else { visit(self) }
    }

    /// Visits a node's or a link's fields, and then those that it keeps in `data` or the like.
    pub fn attributes(
        self,
        what: &str,
        mut visit: impl FnMut(&str, Self) -> Result<()>,
    ) -> Result<()> {
        const HOLDERS: [&str; 9] = [
            "data",
            "properties",
            "attributes",
            "annotations",
            "metadata",
            "basic",
            "location",
            "position",
            "optical_details",
        ];
        let mut holders = Vec::new();
        self.fields(what, |key, value| {
            if value.is_object() && is_any(key, &HOLDERS) {
                holders.push(value);
                return Ok(());
            }
            visit(key, value)
        })?;
        holders.into_iter().try_for_each(|holder| holder.walk(&mut visit))
    }

    /// The first entry of which `test` makes something. No more of the text is parsed.
    pub fn find<T>(self, mut test: impl FnMut(&str, Self) -> Option<T>) -> Option<T> {
        let mut found = None;
        let visit = |key: &str, value| {
            found = test(key, value);
            if found.is_some() { Err(ReadError::invalid("")) } else { Ok(()) }
        };
        self.is_container().then(|| self.walk(visit));
        found
    }

    pub fn first(self) -> Option<(String, Self)> {
        self.find(|key, value| Some((key.to_owned(), value)))
    }

    /// The values of the fields with these names, in any letter case, that are not null.
    pub fn pick<const N: usize>(self, what: &str, names: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut found = [None; N];
        self.fields(what, |key, value| {
            let key = identity(key);
            let place = names.iter().position(|name| name.eq_ignore_ascii_case(key));
            match place.filter(|_| !value.is_null()).and_then(|place| found[place].replace(value)) {
                Some(_) => Err(invalid!("the key {} is given twice", quote(key))),
                None => Ok(()),
            }
        })?;
        Ok(found)
    }

    fn walk(self, visit: impl FnMut(&str, Self) -> Result<()>) -> Result<()> {
        let mut walker = Walker { visit, failure: None };
        let mut parser = serde_json::Deserializer::from_str(self.0);
        let outcome = parser.deserialize_any(&mut walker).and_then(|()| parser.end());
        outcome.map_err(|error| walker.failure.unwrap_or_else(|| self.malformed(&error)))
    }

    pub fn malformed(self, error: &serde_json::Error) -> ReadError {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        let line = self.0.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(self.0);
        let hint = match cause {
            _ if error.is_eof() => ". It may have been cut off",
            "trailing characters" => ". If it is JSON Lines, put the values in one array",
            _ => "",
        };
        invalid!("the JSON is malformed at column {}: {cause}{hint}", error.column()).at(line)
    }
}

struct Walker<F> {
    visit: F,
    failure: Option<ReadError>,
}

impl<'t, F: FnMut(&str, Json<'t>) -> Result<()>> Walker<F> {
    fn step<E: de::Error>(&mut self, key: &str, value: &'t RawValue) -> std::result::Result<(), E> {
        (self.visit)(key, Json(value.get())).map_err(|error| {
            self.failure = Some(error.at(value.get()));
            E::custom("stopped")
        })
    }
}

impl<'t, F: FnMut(&str, Json<'t>) -> Result<()>> Visitor<'t> for &mut Walker<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'t>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.step("", item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'t>>(self, mut fields: A) -> std::result::Result<(), A::Error> {
        while let Some((key, value)) = fields.next_entry::<&RawValue, _>()? {
            self.step(&Json(key.get()).string().unwrap_or_default(), value)?;
        }
        Ok(())
    }
}
