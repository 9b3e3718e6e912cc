//! Collects what a reader finds, within the limits. Vertices are numbered as they come.

mod finish;
mod numbering;
mod sparse;

pub use numbering::Numbering;
use sparse::Sparse;

use super::attributes::{self, Site};
use super::error::{Result, invalid};
use super::names::{Name, Names};
use super::text::{self, quote};
use super::{Limits, ReadError, ReadOptions, Warning};
use crate::graph::Position;

/// Any tree of lengths up to this has a finite total.
const MAX_LENGTH: f64 = 1e100;
/// Indices are 32 bits wide, and an adjacency list holds each edge twice.
const MAX_COUNT: usize = i32::MAX as usize;

pub struct Builder<'a> {
    pub options: &'a ReadOptions,
    pub limits: &'a Limits,
    pub file_size: usize,
    pub layer: Option<String>,
    pub options_in_file: Option<serde_json::Value>,
    /// For JSON, whose ids keep their types: the vertices that came as numbers.
    numbers: Option<Sparse<()>>,
    names: Names,
    declared: Sparse<()>,
    labels: Sparse<Box<str>>,
    on_globe: Sparse<Position>,
    on_paper: Sparse<Position>,
    ends: Vec<[u32; 2]>,
    lengths: Sparse<f64>,
    /// How many lengths were of no use, and the first.
    bad_lengths: Option<(usize, String)>,
    warnings: Vec<Warning>,
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a ReadOptions, limits: &'a Limits, file_size: usize) -> Self {
        Self {
            options,
            limits,
            file_size,
            layer: None,
            options_in_file: None,
            numbers: None,
            names: Names::new(file_size),
            declared: Sparse::default(),
            labels: Sparse::default(),
            on_globe: Sparse::default(),
            on_paper: Sparse::default(),
            ends: Vec::new(),
            lengths: Sparse::default(),
            bad_lengths: None,
            warnings: Vec::new(),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// Before parallel links merge.
    pub fn link_count(&self) -> usize {
        self.ends.len()
    }

    /// The vertex of this name, which is added if it is new.
    pub fn vertex<'n>(&mut self, name: impl Into<Name<'n>>) -> Result<u32> {
        let name = name.into();
        if let Some(vertex) = self.names.find(name) {
            return Ok(vertex);
        }
        if name == Name::Text("") {
            return Err(invalid!("a site's id is empty"));
        }
        self.check_vertices(self.names.len() + 1)?;
        Ok(self.names.push(name))
    }

    /// As `vertex`, where JSON gave a number or a string. A name given both ways is a number.
    pub fn typed_vertex(&mut self, name: &str, is_number: bool) -> Result<u32> {
        let vertex = self.vertex(name)?;
        let numbers = self.numbers.get_or_insert_default();
        if is_number {
            numbers.set(vertex, ());
        }
        Ok(vertex)
    }

    /// Notes that the file's list of sites holds this one, which it may do only once.
    pub fn declare(&mut self, vertex: u32) -> Result<u32> {
        if self.declared.get(vertex).is_some() {
            return Err(invalid!("two sites have the id {}", quote(&self.id(vertex))));
        }
        self.declared.set(vertex, ());
        Ok(vertex)
    }

    /// Declares and describes the site of this name.
    pub fn site(&mut self, name: &str, site: &Site) -> Result<u32> {
        let vertex = self.vertex(name).map_err(|error| error.at(name))?;
        self.describe(vertex, site);
        self.declare(vertex).map_err(|error| error.at(name))
    }

    pub fn describe(&mut self, vertex: u32, site: &Site) {
        if let Some(label) = site.label() {
            self.label(vertex, label);
        }
        if let Some(position) = site.on_globe() {
            self.on_globe.set(vertex, position);
        }
        if let Some(position) = site.on_paper() {
            self.on_paper.set(vertex, position);
        }
    }

    pub fn label(&mut self, vertex: u32, label: &str) {
        if !label.is_empty() && Name::from(label) != Name::from(self.names.id(vertex)) {
            self.labels.set(vertex, label.into());
        }
    }

    /// Adds the vertices that a header counts, numbered from `first`, before any other.
    pub fn number_vertices(&mut self, first: usize, count: usize) -> Result<Numbering> {
        /// Vertices that no line could mention cost memory that the file did not pay for.
        const UNMENTIONED: usize = 100_000;
        self.check_vertices(count)?;
        if count > self.file_size + UNMENTIONED {
            return Err(ReadError::too_large(format!(
                "the header counts {count} vertices, far more than a file of {} bytes can link: \
                 it may have been cut off",
                self.file_size
            )));
        }
        for number in first..first + count {
            self.names.push(Name::Number(number as i64));
        }
        Ok(Numbering { first, count })
    }

    pub fn link(&mut self, ends: [u32; 2], length: Option<f64>) -> Result<()> {
        self.check_links(self.ends.len() + 1)?;
        if let Some(length) = length {
            if Self::is_usable_length(length) {
                // `abs` turns -0 into 0.
                self.lengths.set(self.ends.len() as u32, length.abs());
            } else {
                self.ignore_length(&format!("{length:?}"));
            }
        }
        self.ends.push(ends);
        Ok(())
    }

    /// Links two sites by name, adding them if they are new.
    pub fn link_names(&mut self, [source, target]: [&str; 2], length: Option<f64>) -> Result<()> {
        let ends = [self.vertex(source)?, self.vertex(target)?];
        self.link(ends, length)
    }

    pub fn is_usable_length(length: f64) -> bool {
        (0.0..=MAX_LENGTH).contains(&length)
    }

    /// Whether this attribute of a link is its length.
    pub fn is_length(&self, attribute: &str) -> bool {
        match &self.options.length_column {
            Some(chosen) => attribute.eq_ignore_ascii_case(chosen),
            None => attributes::is_length(attribute),
        }
    }

    /// A length that is no number spoils no graph, so it only earns a warning.
    pub fn length(&mut self, value: &str) -> Option<f64> {
        let length = text::number(value);
        if length.is_none() && !value.trim().is_empty() {
            self.ignore_length(value);
        }
        length
    }

    fn ignore_length(&mut self, value: &str) {
        self.bad_lengths.get_or_insert_with(|| (0, quote(value))).0 += 1;
    }

    pub fn warn(&mut self, code: &str, detail: impl Into<String>) {
        self.warnings.push(Warning::new(code, detail));
    }

    /// Warns unless the links so far are as many as the header promised.
    pub fn expect_links(&mut self, promised: usize) {
        let found = self.link_count();
        if found != promised {
            let hint = if found < promised { ": it may have been cut off" } else { "" };
            let promised = text::plural(promised, "edge");
            let detail = format!("the header counts {promised}, but the file has {found}{hint}");
            self.warn("count_mismatch", detail);
        }
    }

    /// The ids that links use and no list of sites declared.
    pub fn undeclared(&self) -> impl Iterator<Item = String> {
        let all = 0..self.names.len() as u32;
        all.filter(|&vertex| self.declared.get(vertex).is_none()).map(|vertex| self.id(vertex))
    }

    /// Refuses the first link that names a site which the file does not declare.
    pub fn require_declared(&self) -> Result<()> {
        for ends in &self.ends {
            if let Some(&stray) = ends.iter().find(|&&end| self.declared.get(end).is_none()) {
                let [source, target, stray] = [ends[0], ends[1], stray].map(|v| quote(&self.id(v)));
                return Err(invalid!(
                    "the link {source} – {target} names {stray}, which is not the id of any node"
                ));
            }
        }
        Ok(())
    }

    fn id(&self, vertex: u32) -> String {
        self.names.id(vertex).to_string()
    }

    pub fn check_vertices(&self, count: usize) -> Result<()> {
        check_count(count, self.limits.vertices, "vertices")
    }

    pub fn check_links(&self, count: usize) -> Result<()> {
        check_count(count, self.limits.edges, "edges")
    }
}

fn check_count(count: usize, limit: usize, what: &str) -> Result<()> {
    let limit = limit.min(MAX_COUNT);
    if count <= limit {
        return Ok(());
    }
    Err(ReadError::too_large(format!("the graph has more than the limit of {limit} {what}")))
}
