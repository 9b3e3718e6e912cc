//! Nodes and links with their attributes, as a node-link file. Python writes JSON too slowly.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};
use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};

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
            // The readers ignore letter case, and would take this for the id or an end.
            if ids.iter().any(|(own, _)| own.eq_ignore_ascii_case(&key)) {
                continue;
            }
            if PLACE_KEYS.contains(&&*key)
                && let Ok(place) = value.extract::<Vec<f64>>()
            {
                fields.serialize_entry(&key, &place)?;
            } else if IDS == 2 && is_short_list(&value) {
                let names = value.try_iter().and_then(Iterator::collect::<PyResult<Vec<_>>>);
                let names = names.map_err(Error::custom)?;
                fields.serialize_entry(&key, &Vec::from_iter(names.iter().map(Scalar)))?;
            } else {
                fields.serialize_entry(&key, &Scalar(&value))?;
            }
        }
        fields.end()
    }
}

/// Shared risks come as a list, a tuple or a set, under whatever name.
fn is_short_list(value: &Bound<'_, PyAny>) -> bool {
    const LONGEST: usize = 10_000;
    let is_list = value.is_instance_of::<PyList>()
        || value.is_instance_of::<PyTuple>()
        || value.is_instance_of::<PySet>()
        || value.is_instance_of::<PyFrozenSet>();
    is_list && value.len().is_ok_and(|length| length <= LONGEST)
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
