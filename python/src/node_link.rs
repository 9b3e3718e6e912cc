//! Nodes and links with their attributes, as a node-link file. Python writes JSON too slowly.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyString};
use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};

/// The readers ignore letter case, and would take an attribute of such a name for one of these.
const OWN_KEYS: [&str; 3] = ["id", "source", "target"];
const PLACE_KEYS: [&str; 2] = ["pos", "position"];

type Id<'py> = Bound<'py, PyAny>;
type Attributes<'py> = Bound<'py, PyDict>;

#[derive(Serialize)]
struct File<'py> {
    nodes: Vec<Object<'py, 1>>,
    edges: Vec<Object<'py, 2>>,
}

/// A node or a link: so many ids under their keys, and its attributes.
struct Object<'py, const IDS: usize>([(&'static str, Id<'py>); IDS], Attributes<'py>);

struct Scalar<'a, 'py>(&'a Bound<'py, PyAny>);

#[pyfunction]
pub fn node_link<'py>(
    nodes: Vec<(Id<'py>, Attributes<'py>)>,
    links: Vec<(Id<'py>, Id<'py>, Attributes<'py>)>,
) -> PyResult<Vec<u8>> {
    let nodes = nodes.into_iter().map(|(id, data)| Object([("id", id)], data));
    let edges = links.into_iter().map(|(u, v, data)| Object([("source", u), ("target", v)], data));
    let file = File { nodes: nodes.collect(), edges: edges.collect() };
    serde_json::to_vec(&file).map_err(|error| PyTypeError::new_err(error.to_string()))
}

impl<const IDS: usize> Serialize for Object<'_, IDS> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (Self(ids, attributes), mut fields) = (self, out.serialize_map(None)?);
        for (key, id) in ids {
            fields.serialize_entry(key, &Scalar(id))?;
        }
        for (key, value) in attributes {
            let key = key.str().map_err(Error::custom)?;
            let key = key.to_string_lossy();
            if PLACE_KEYS.contains(&&*key)
                && let Ok(place) = value.extract::<Vec<f64>>()
            {
                fields.serialize_entry(&key, &place)?;
            } else if !OWN_KEYS.iter().any(|own| own.eq_ignore_ascii_case(&key)) {
                fields.serialize_entry(&key, &Scalar(&value))?;
            }
        }
        fields.end()
    }
}

impl Serialize for Scalar<'_, '_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Self(value) = self;
        if let Ok(text) = value.cast::<PyString>() {
            text.to_string_lossy().serialize(out)
        } else if let Ok(switch) = value.cast::<PyBool>() {
            switch.is_true().serialize(out)
        } else if let Some(whole) = value.cast::<PyInt>().ok().and_then(|n| n.extract().ok()) {
            out.serialize_i64(whole)
        } else if value.is_none() {
            out.serialize_none()
        } else if let Ok(number) = value.extract() {
            out.serialize_f64(number)
        } else {
            // It may be huge. Its type stands in, so that a bad length is still noticed.
            out.collect_str(&value.get_type())
        }
    }
}
