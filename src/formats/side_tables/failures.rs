//! A table of failures. A failure is one row with lists of links and sites, or a row for each.

use foldhash::HashMap;

use super::names::Names;
use super::{MOST_ROWS_ABOVE, SideTable};
use crate::formats::attributes::words;
use crate::formats::error::{Result, invalid};
use crate::formats::table::{Row, Rows, is_blank};
use crate::formats::text::{is_any, is_digits, plural, quote, quote_all};
use crate::formats::{Builder, Limits, Meter, ReadError, Warning, ends, meter};
use crate::graph::{Id, Network};
use crate::solve::{LinkName, ListedFailure};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FailureTable {
    pub failures: Vec<ListedFailure>,
    pub warnings: Vec<Warning>,
}

/// Reads a table whose headings name a failure, its links and its sites.
///
/// The `network` tells a name from a list of two, and a link's id from its ends. `reserve` is as
/// for [`read_within`](crate::formats::read_within).
pub fn read_failures(
    file: &[u8],
    network: &Network,
    limits: &Limits,
    reserve: &dyn Fn(usize) -> bool,
) -> Result<FailureTable> {
    let meter = Meter::new(reserve);
    let reader = Reader {
        sites: Names::of_sites(network, &meter)?,
        links: Names::of_links(network, &meter)?,
    };
    let (failures, warnings) = super::read(&reader, file, limits, &meter)?;
    Ok(FailureTable { failures, warnings })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    Links,
    Sites,
    /// One end of a link. The other is in another column.
    End,
}

const NAMES: [&str; 9] =
    ["name", "failure", "event", "risk", "srlg", "duct", "scenario", "label", "id"];
const LINKS: [&str; 6] = ["link", "cable", "span", "edge", "fibre", "fiber"];
const SITES: [&str; 4] = ["site", "node", "vertex", "vertices"];
/// Words that add nothing to a heading, as in "Failed link id(s) 2".
const FILLERS: [&str; 10] =
    ["s", "id", "ids", "name", "names", "failed", "cut", "lost", "down", "affected"];
/// What people put between the two ends of a link.
const DASHES: [&str; 7] = ["<->", "->", "--", "–", "—", "-", " to "];

struct Columns {
    line: usize,
    headings: Vec<String>,
    fields: Vec<Option<Field>>,
}

impl Columns {
    fn of(row: &Row<'_>) -> Self {
        let headings: Vec<&str> = (0..row.width()).map(|at| row.cell(at)).collect();
        let stem = |heading: &&str| {
            let is_telling = |word: &&str| !is_digits(word) && !is_any(word, &FILLERS);
            let stem = words(heading).take(8).filter(is_telling).collect::<String>();
            if stem.is_empty() { heading.to_lowercase() } else { stem.to_lowercase() }
        };
        let stems: Vec<String> = headings.iter().map(stem).collect();
        let is = |stem: &str, nouns: &[&str]| {
            is_any(stem, nouns) || is_any(stem.trim_end_matches('s'), nouns)
        };
        let field = |stem: &String| {
            is(stem, &LINKS).then_some(Field::Links).or(is(stem, &SITES).then_some(Field::Sites))
        };
        let mut fields: Vec<_> = stems.iter().map(field).collect();
        // "Site 1" and "Site 2" are two sites that fail, and "Site A" and "Site Z" the ends of a link.
        let unknown: Vec<&str> = headings
            .iter()
            .zip(&fields)
            .map(|(text, field)| if field.is_none() { *text } else { "" })
            .collect();
        ends::known(&unknown)
            .first()
            .into_iter()
            .flatten()
            .for_each(|&at| fields[at] = Some(Field::End));
        let named = NAMES.iter().find_map(|name| stems.iter().position(|stem| stem == name));
        named.into_iter().for_each(|at| fields[at] = Some(Field::Name));
        Self { line: row.line, headings: headings.into_iter().map(Into::into).collect(), fields }
    }

    fn has(&self, field: Field) -> bool {
        self.fields.contains(&Some(field))
    }
}

struct Reader {
    sites: Names,
    links: Names,
}

impl SideTable for Reader {
    const OPTION: &str = "failures";
    const SHEETS: &[&str] = &["Failures"];
    const HEADINGS: &str = "`name`, `links` and `sites`";
    type Columns = Columns;
    type Item = ListedFailure;

    fn columns<'t>(rows: &impl Rows<'t>) -> Option<(Columns, usize)> {
        let (mut rows, mut row) = (rows.clone(), Row::default());
        let mut headed = Vec::new();
        for _ in 0..=MOST_ROWS_ABOVE {
            if rows.advance(&mut row) != Ok(true) {
                break;
            }
            let columns = Columns::of(&row);
            let kinds = [Field::Links, Field::Sites, Field::End].map(|field| columns.has(field));
            let known =
                kinds.iter().filter(|&&has| has).count() + usize::from(columns.has(Field::Name));
            headed.extend(kinds.contains(&true).then_some((columns, known)));
        }
        // A title such as "Links" may stand above the real headings.
        let at = headed.iter().position(|(_, known)| *known > 1).unwrap_or(0);
        headed.into_iter().nth(at)
    }

    fn items<'t>(
        &self,
        mut rows: impl Rows<'t>,
        columns: &Columns,
        builder: &mut Builder<'_>,
    ) -> Result<Vec<ListedFailure>> {
        let unknown = columns
            .headings
            .iter()
            .zip(&columns.fields)
            .filter(|(text, field)| field.is_none() && !text.is_empty());
        let ignored = quote_all(unknown.map(|(heading, _)| heading));
        if !ignored.is_empty() {
            builder.warn("columns_ignored", format!("ignored the failures' columns {ignored}"));
        }
        let (mut list, mut row, mut comments) = (List::default(), Row::default(), Vec::new());
        while rows.advance(&mut row)? {
            if row.line <= columns.line || row.is_comment {
                comments.extend(
                    (row.line > columns.line && row.filled().count() > 1).then_some(row.line),
                );
                continue;
            }
            builder.meter.charge(meter::JSON_VALUE * row.filled().map(str::len).sum::<usize>())?;
            let added = self
                .row(&row, columns)
                .and_then(|failure| list.add(failure, columns.has(Field::Name)));
            added.map_err(|error| error.on_line(row.line))?;
        }
        if let Some(line) = comments.first() {
            let rows = plural(comments.len(), "row");
            builder.warn(
                "rows_skipped",
                format!("took {rows} of failures for comments, from line {line}"),
            );
        }
        match list.all.is_empty() {
            true => Err(invalid!("the table of failures has headings, and no failure")),
            false => Ok(list.all),
        }
    }
}

impl Reader {
    fn row(&self, row: &Row<'_>, columns: &Columns) -> Result<ListedFailure> {
        let (mut failure, mut ends) = (ListedFailure::default(), Vec::new());
        let is_filled =
            |cell: &str| !is_blank(cell) || self.sites.has(cell) || self.links.has(cell);
        for (column, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            match columns.fields.get(column).copied().flatten() {
                Some(Field::Name) => failure.name = Some(cell.to_string()),
                _ if !is_filled(cell) => {}
                Some(Field::Links) => failure.links.extend(self.links_in(cell)),
                Some(Field::Sites) => failure.sites.extend(self.sites.split(cell)),
                Some(Field::End) => ends.push(Id::from(&**cell)),
                // A first column with no heading numbers the rows.
                None if column == 0
                    || columns.headings.get(column).is_some_and(|h| !h.is_empty()) => {}
                None => {
                    return Err(invalid!(
                        "{} stands under no heading: add one, or put quotes around a list",
                        quote(cell)
                    ));
                }
            }
        }
        match <[Id; 2]>::try_from(ends) {
            // Beside an id, the ends only say where that link is, and its twins stay up.
            Ok(ends) if failure.links.is_empty() => failure.links.push(LinkName::Ends(ends)),
            Err(ends) if !ends.is_empty() => {
                return Err(invalid!(
                    "the link at {} has only one end",
                    quote(&ends[0].to_string())
                ));
            }
            _ => {}
        }
        Ok(failure)
    }

    fn links_in(&self, cell: &str) -> Vec<LinkName> {
        let one = |name: &str| match self.ends_in(name) {
            Some(ends) if !self.links.has(name) => LinkName::Ends(ends),
            _ => LinkName::Id(name.into()),
        };
        match self.ends_in(cell) {
            Some(_) => vec![one(cell)],
            None => self.links.split(cell).iter().map(|name| one(&name.to_string())).collect(),
        }
    }

    /// Reads "Lyon – Paris". A site's name may hold a hyphen, so each is tried.
    fn ends_in(&self, text: &str) -> Option<[Id; 2]> {
        const MOST_TRIED: usize = 16;
        let cuts = DASHES.iter().flat_map(|dash| text.match_indices(dash).take(MOST_TRIED));
        let mut halves = cuts.map(|(at, dash)| [text[..at].trim(), text[at + dash.len()..].trim()]);
        halves
            .find(|ends| ends.iter().all(|end| self.sites.has(end)))
            .map(|ends| ends.map(Id::from))
    }
}

#[derive(Default)]
struct List {
    all: Vec<ListedFailure>,
    by_name: HashMap<String, usize>,
    /// The one that a row with no name goes on from.
    current: Option<usize>,
}

impl List {
    fn add(&mut self, row: ListedFailure, has_names: bool) -> Result<()> {
        if row == ListedFailure::default() {
            return Ok(());
        }
        let earlier = match &row.name {
            Some(name) => self.by_name.get(name).copied(),
            None if has_names => {
                Some(self.current.ok_or_else(|| invalid!("a failure has no name"))?)
            }
            None => None,
        };
        self.current = earlier.or(Some(self.all.len()));
        if let Some(at) = earlier {
            self.all[at].links.extend(row.links);
            self.all[at].sites.extend(row.sites);
        } else if self.all.len() < ListedFailure::MOST {
            self.by_name.extend(row.name.clone().zip(self.current));
            self.all.push(row);
        } else {
            let detail =
                format!("there are more than the limit of {} failures", ListedFailure::MOST);
            return Err(ReadError::too_large(detail));
        }
        Ok(())
    }
}
