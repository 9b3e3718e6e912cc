//! What a program can rely on in an answer, as JSON, and whether a later answer still has it.

use serde_json::{Map, Value, json};

/// These differ from run to run, or are prose. Only their types must hold.
const VARYING: &[&str] = &[
    "id",
    "next",
    "created_at",
    "started_at",
    "finished_at",
    "runtime_ms",
    "elapsed_ms",
    "seconds",
    "threads",
    "detail",
];

/// The releases gave this warning for a link's two directions too, though nothing was lost.
const CORRECTED_WARNING: &str = "links_merged";

pub fn of_text(text: &str) -> Value {
    let set = |items: Vec<&str>| items.into_iter().map(|item| (item, true)).collect();
    let lines =
        |keep: fn(&str) -> bool| set(text.lines().map(str::trim).filter(|l| keep(l)).collect());
    let first_line = text.lines().next().unwrap_or_default();
    if let Ok(json) = serde_json::from_str(text) {
        without_varying(json)
    } else if let Some((_, last_event)) = text.rsplit_once("data: ") {
        of_text(last_event)
    } else if text.contains("Usage: mbv") {
        let words = text.split([' ', '\n', '=', '[', ']', ',']);
        set(words.filter(|word| word.starts_with("--") || word.starts_with("MBV_")).collect())
    } else if text.contains("# TYPE ") {
        lines(|line| line.starts_with("# TYPE "))
    } else if first_line.starts_with("openapi:") {
        lines(|line| ["/", "operationId:", "- name:"].iter().any(|start| line.starts_with(start)))
    } else if first_line.starts_with("graph ") {
        let links = text.lines().filter(|line| line.contains(" -- "));
        set(links.filter_map(|line| line.split(['[', ';']).next()).map(str::trim).collect())
    } else if first_line.starts_with('\\') {
        lines(|line| !line.starts_with('\\'))
    } else if let [name, vertices, edges, seed, _seconds, rest @ ..] =
        &first_line.split('\t').collect::<Vec<_>>()[..]
    {
        json!([name, vertices, edges, seed, rest])
    } else if first_line.starts_with("source,") {
        of_table(text)
    } else {
        Value::Null
    }
}

/// By heading, so that columns may be added.
fn of_table(text: &str) -> Value {
    let rows = csv::Reader::from_reader(text.as_bytes()).into_deserialize();
    json!(rows.collect::<Result<Vec<Map<String, Value>>, _>>().unwrap())
}

fn without_varying(json: Value) -> Value {
    let field = |(name, value): (String, Value)| {
        let is_job_id = name != "id" || value.as_str().is_some_and(|id| id.len() == 36);
        let value = match value {
            Value::Number(_) if VARYING.contains(&&*name) && is_job_id => "a number".into(),
            Value::String(_) if VARYING.contains(&&*name) && is_job_id => "a string".into(),
            other => without_varying(other),
        };
        (name, value)
    };
    match json {
        Value::Object(fields) => fields.into_iter().map(field).collect(),
        Value::Array(items) => items.into_iter().map(without_varying).collect(),
        other => other,
    }
}

/// Where `now` lacks or changes something of `then`. Objects may gain fields, and warnings may be added.
pub fn losses(then: &Value, now: Option<&Value>, path: &str) -> Vec<String> {
    match (then, now) {
        (Value::Object(then), Some(Value::Object(now))) => (then.iter())
            .flat_map(|(name, then)| losses(then, now.get(name), &format!("{path} / {name}")))
            .collect(),
        (Value::Array(then), Some(Value::Array(now))) if path.ends_with("/ warnings") => {
            let kept = then.iter().filter(|warning| warning["code"] != CORRECTED_WARNING);
            let is_gone =
                |then: &&Value| now.iter().all(|now| !losses(then, Some(now), "").is_empty());
            kept.filter(is_gone).map(|warning| format!("{path}: {warning} is gone")).collect()
        }
        (Value::Array(then), Some(Value::Array(now))) if then.len() == now.len() => (0..then.len())
            .flat_map(|at| losses(&then[at], now.get(at), &format!("{path} / {at}")))
            .collect(),
        (_, Some(now)) if then == now => Vec::new(),
        (_, Some(now)) => vec![format!("{path}: was {then}, is {now}")],
        (_, None) => vec![format!("{path}: was {then}, is gone")],
    }
}

#[test]
fn a_new_field_is_no_loss_but_any_other_change_is() {
    let then = json!({"cost": 2, "tree": [[1, 2]], "error": null});
    let count = |now: Value| losses(&then, Some(&now), "").len();
    assert_eq!(count(json!({"cost": 2, "tree": [[1, 2]], "error": null, "reach": 5})), 0);
    assert_eq!(count(json!({"cost": "2", "tree": [[1, 2], [2, 3]]})), 3);
}

#[test]
fn a_new_warning_is_no_loss_but_a_missing_one_is() {
    let answer = |codes: &[&str]| json!({"warnings": Vec::from_iter(codes.iter().map(|code| json!({"code": code})))});
    let count = |now| losses(&answer(&["loops_dropped"]), Some(&answer(now)), "").len();
    assert_eq!((count(&["parallel_links", "loops_dropped"]), count(&["parallel_links"])), (0, 1));
}
