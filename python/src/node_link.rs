//! Nodes and links with their attributes, as a node-link file. Python writes JSON too slowly.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyString};
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::json;

/// The readers ignore letter case, and would take an attribute of such a name for one of these.
const OWN_KEYS: [&str; 3] = ["id", "source", "target"];
const PLACE_KEYS: [&str; 2] = ["pos", "position"];

type Id<'py> = Bound<'py, PyAny>;
type Attributes<'py> = Bound<'py, PyDict>;

#[derive(Serialize)]
struct File {
    nodes: Vec<Object>,
    edges: Vec<Object>,
}

/// In the caller's order, since the first attribute that can be a length is taken.
struct Object(Vec<(String, Value)>);

#[pyfunction]
pub fn node_link(
    nodes: Vec<(Id<'_>, Attributes<'_>)>,
    links: Vec<(Id<'_>, Id<'_>, Attributes<'_>)>,
) -> PyResult<Vec<u8>> {
    let nodes = nodes.iter().map(|(id, data)| Object::new(&[("id", id)], data));
    let edges = links.iter().map(|(u, v, data)| Object::new(&[("source", u), ("target", v)], data));
    let file =
        File { nodes: nodes.collect::<PyResult<_>>()?, edges: edges.collect::<PyResult<_>>()? };
    Ok(json(&file).into_bytes())
}

impl Object {
    fn new(ids: &[(&str, &Id<'_>)], attributes: &Attributes<'_>) -> PyResult<Self> {
        let mut fields = Vec::from_iter(ids.iter().map(|&(key, id)| (key.to_owned(), scalar(id))));
        for (key, value) in attributes {
            let key = key.str()?.to_string_lossy().into_owned();
            if !OWN_KEYS.iter().any(|own| own.eq_ignore_ascii_case(&key)) {
                let place = PLACE_KEYS.contains(&&*key).then(|| value.extract::<Vec<f64>>().ok());
                fields.push((key, place.flatten().map_or_else(|| scalar(&value), Value::from)));
            }
        }
        Ok(Self(fields))
    }
}

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// Any other object may be huge. Its type stands in, so that a bad length is still noticed.
fn scalar(value: &Bound<'_, PyAny>) -> Value {
    if let Ok(text) = value.cast::<PyString>() {
        text.to_string_lossy().into()
    } else if let Ok(switch) = value.cast::<PyBool>() {
        switch.is_true().into()
    } else if let Some(whole) = value.cast::<PyInt>().ok().and_then(|n| n.extract::<i64>().ok()) {
        whole.into()
    } else if value.is_none() {
        Value::Null
    } else {
        value.extract::<f64>().map_or_else(|_| value.get_type().to_string().into(), Value::from)
    }
}
