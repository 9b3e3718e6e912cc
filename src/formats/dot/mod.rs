//! Graphviz's DOT language.

mod lexer;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::attributes::Site;
use super::error::{Result, invalid};
use super::text::{self, is_any};
use super::{Builder, LinkRecord, ReadError};
use lexer::Lexer;

const EDGE_OPERATORS: &[&str] = &["--", "->"];
/// The links that subgraphs may stand for, beyond one for each byte of the file.
const FREE_EXPANSION: usize = 1_000_000;

pub fn is_it(text: &str) -> bool {
    open(text).is_ok()
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let budget = FREE_EXPANSION + text.len();
    let (mentions, subgraphs) = (Vec::new(), HashMap::new());
    let mut parser = Parser { lexer: open(text)?, builder, mentions, subgraphs, budget };
    parser.statements(Scope { depth: 0, defaults: Rc::default() })?;
    parser.lexer.accept(&[";"])?;
    match parser.lexer.next.0 {
        "" => Ok(()),
        more => Err(invalid!("the file goes on after its graph: send one graph").at(more)),
    }
}

/// Reads to the graph's `{`.
fn open(text: &str) -> Result<Lexer<'_>> {
    let mut lexer = Lexer::new(text)?;
    lexer.accept(&["strict"])?;
    if !lexer.accept(&["graph", "digraph"])? {
        return Err(lexer.next.expected("`graph` or `digraph`"));
    }
    if lexer.next.is_id() {
        lexer.id()?;
    }
    lexer.expect("{").map(|()| lexer)
}

struct Scope<'t> {
    depth: usize,
    /// What `edge [length=…]` says of the links that follow.
    defaults: Rc<LinkRecord<'t>>,
}

/// The nodes on one side of an edge operator, as runs of `mentions`.
type Operand = Vec<Range<usize>>;

struct Parser<'t, 'b, 'a> {
    lexer: Lexer<'t>,
    builder: &'b mut Builder<'a>,
    /// Every node, each time that it is named.
    mentions: Vec<u32>,
    /// A subgraph that is opened again keeps its nodes.
    subgraphs: HashMap<Cow<'t, str>, Operand>,
    budget: usize,
}

impl<'t> Parser<'t, '_, '_> {
    /// Reads past the closing `}`.
    fn statements(&mut self, mut scope: Scope<'t>) -> Result<()> {
        while !self.lexer.accept(&["}"])? {
            let start = self.lexer.next;
            if self.lexer.accept(&["graph", "node", "edge"])? {
                let (_, record) = self.attributes(start.is(&["edge"]))?;
                if start.is(&["edge"]) {
                    self.spend(scope.defaults.bytes())?;
                    scope.defaults = record.or(&scope.defaults).into();
                }
            } else if !self.lexer.accept(&[";"])? {
                self.statement(&scope).map_err(|error| error.at(start.0))?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &Scope<'t>) -> Result<()> {
        let is_subgraph = self.is_at_subgraph();
        let first = if is_subgraph {
            self.subgraph(scope)?
        } else {
            let id = self.node_id()?;
            if self.lexer.accept(&["="])? {
                return self.lexer.id().map(drop);
            }
            self.nodes(id)?
        };
        let mut chain = vec![first];
        while self.lexer.accept(EDGE_OPERATORS)? {
            self.builder.check_links(self.builder.link_count() + chain.len())?;
            chain.push(if self.is_at_subgraph() {
                self.subgraph(scope)?
            } else {
                self.node_id().and_then(|id| self.nodes(id))?
            });
        }
        let (site, record) = self.attributes(chain.len() > 1)?;
        if chain.len() == 1 && !is_subgraph {
            for vertex in self.members(&chain[0])? {
                self.spend(site.label().map_or(0, str::len))?;
                self.builder.describe(vertex, &site);
            }
        }
        chain.windows(2).try_for_each(|pair| self.link(pair, &record, scope))
    }

    fn is_at_subgraph(&self) -> bool {
        self.lexer.next.is(&["{", "subgraph"])
    }

    fn subgraph(&mut self, scope: &Scope<'t>) -> Result<Operand> {
        if scope.depth == self.builder.limits.nesting {
            return Err(ReadError::too_deep(scope.depth));
        }
        let is_named = self.lexer.accept(&["subgraph"])? && self.lexer.next.is_id();
        let name = is_named.then(|| self.lexer.id()).transpose()?;
        let start = self.mentions.len();
        if !is_named || self.lexer.next.is(&["{"]) {
            self.lexer.expect("{")?;
            self.statements(Scope {
                depth: scope.depth + 1,
                defaults: Rc::clone(&scope.defaults),
            })?;
        }
        let run = Some(start..self.mentions.len()).filter(|run| !run.is_empty());
        let Some(name) = name else { return Ok(run.into_iter().collect()) };
        let runs = self.subgraphs.entry(name).or_default();
        runs.extend(run);
        let runs = runs.clone();
        self.spend(runs.len()).map(|()| runs)
    }

    /// Reads a node's id, without its port.
    fn node_id(&mut self) -> Result<Cow<'t, str>> {
        if !self.lexer.next.is_id() {
            return Err(self.lexer.next.expected("a node or a `}`"));
        }
        let id = self.lexer.id()?;
        while self.lexer.accept(&[":"])? {
            self.lexer.id()?;
        }
        Ok(id)
    }

    /// `first`, and those that follow it after commas.
    fn nodes(&mut self, first: Cow<'t, str>) -> Result<Operand> {
        let start = self.mentions.len();
        self.mentions.push(self.builder.vertex(&*first)?);
        while self.lexer.accept(&[","])? {
            let id = self.node_id()?;
            self.mentions.push(self.builder.vertex(&*id)?);
        }
        Ok(std::iter::once(start..self.mentions.len()).collect())
    }

    /// What the lists in brackets say of a site, or of a link.
    fn attributes(&mut self, is_link: bool) -> Result<(Site, LinkRecord<'t>)> {
        let (mut site, mut record) = (Site::default(), LinkRecord::default());
        while self.lexer.accept(&["["])? {
            while !self.lexer.accept(&["]"])? {
                let name = self.lexer.id()?;
                if self.lexer.accept(&["="])? {
                    let is_label = is_any(&name, &["label"]);
                    let value =
                        if is_label { self.lexer.label()?.into() } else { self.lexer.id()? };
                    if is_link {
                        // In DOT the last value counts.
                        record.length.take_if(|_| self.builder.is_length(&name));
                        if value.is_empty() {
                            self.builder
                                .attribute(&name)
                                .into_iter()
                                .for_each(|of| record.clear(of));
                        }
                        self.builder.link_attribute(&mut record, &name, value);
                    } else if is_any(&name, &["pos"]) {
                        let mut axes = value.split([',', '!']).map(text::number);
                        site.x = site.x.or(axes.next().flatten());
                        site.y = site.y.or(axes.next().flatten());
                    } else {
                        site.set(&name, &value);
                    }
                }
                self.lexer.accept(&[",", ";"])?;
            }
        }
        Ok((site, record))
    }

    fn link(&mut self, pair: &[Operand], record: &LinkRecord<'t>, scope: &Scope<'t>) -> Result<()> {
        let (sources, targets) = (self.members(&pair[0])?, self.members(&pair[1])?);
        self.spend(sources.len().saturating_mul(targets.len()))?;
        let is_bare = record.is_empty() && scope.defaults.is_empty();
        for (&source, &target) in sources.iter().flat_map(|u| targets.iter().map(move |v| (u, v))) {
            if is_bare {
                self.builder.link([source, target], None)?;
            } else {
                self.builder.add_link([source, target], record.clone().or(&scope.defaults))?;
            }
        }
        Ok(())
    }

    fn members(&mut self, operand: &Operand) -> Result<Vec<u32>> {
        self.spend(operand.iter().map(Range::len).sum::<usize>().saturating_sub(1))?;
        let runs = operand.iter().flat_map(|run| &self.mentions[run.clone()]);
        let mut members: Vec<u32> = runs.copied().collect();
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// A few bytes of subgraphs can stand for a great many links.
    fn spend(&mut self, amount: usize) -> Result<()> {
        self.budget = self.budget.checked_sub(amount).ok_or_else(|| {
            ReadError::too_large(format!(
                "the subgraphs stand for more edges than the limit of {FREE_EXPANSION} and one \
                 for each byte of the file: write the edges out"
            ))
        })?;
        Ok(())
    }
}
