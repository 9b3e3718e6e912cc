//! What the headings of a table of groups mean.

use crate::formats::ReadError;
use crate::formats::attributes::words;
use crate::formats::error::{Result, invalid};
use crate::formats::table::{Row, Rows};
use crate::formats::text::{is_any, is_digits, quote};

/// Titles and notes may stand above the headings.
const MOST_ROWS_ABOVE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name,
    Source,
    Destinations,
    Reach,
    Hops,
}

const HEADINGS: [(Field, &[&str]); 5] = [
    (Field::Name, &["scenario", "group", "session", "service", "channel", "demand", "tree"]),
    (Field::Source, &["source", "src", "from", "origin", "root", "headend", "sender", "ingress"]),
    (
        Field::Destinations,
        &[
            "destination",
            "dest",
            "dst",
            "to",
            "target",
            "receiver",
            "sink",
            "member",
            "leaf",
            "leaves",
            "egress",
        ],
    ),
    (Field::Reach, &["reach"]),
    (Field::Hops, &["hop", "hopcount"]),
];
/// Words that add nothing to a heading, as in "Destination site(s) 2".
const FILLERS: [&str; 16] = [
    "s",
    "site",
    "sites",
    "node",
    "nodes",
    "city",
    "cities",
    "list",
    "id",
    "ids",
    "name",
    "names",
    "multicast",
    "max",
    "maximum",
    "limit",
];

pub struct Columns {
    pub line: usize,
    pub headings: Vec<String>,
    fields: Vec<Option<Field>>,
}

impl Columns {
    /// The first row with two kinds of heading, or with that of destinations alone.
    pub fn find<'t>(rows: &impl Rows<'t>) -> Option<Self> {
        let (mut rows, mut row) = (rows.clone(), Row::default());
        for _ in 0..=MOST_ROWS_ABOVE {
            rows.advance(&mut row).ok().filter(|&has_row| has_row)?;
            let columns = Self::of(&row);
            let is_list = row.width() == 1 && columns.fields[0] == Some(Field::Destinations);
            if columns.known() > 1 || (is_list && !row.is_comment) {
                return Some(columns);
            }
        }
        None
    }

    fn of(row: &Row<'_>) -> Self {
        let headings: Vec<String> = (0..row.width()).map(|at| row.cell(at).to_owned()).collect();
        let mut fields: Vec<_> = headings.iter().map(|heading| field(heading)).collect();
        let titled = |title| headings.iter().position(|heading| is_any(heading, &[title]));
        if !fields.contains(&Some(Field::Name))
            && let Some(at) = ["name", "label", "id"].into_iter().find_map(titled)
        {
            fields[at] = Some(Field::Name);
        }
        // A heading that is merged over several columns stands in the first.
        for at in (1..fields.len()).filter(|&at| headings[at].is_empty()) {
            fields[at] = fields[at - 1].filter(|&field| field == Field::Destinations);
        }
        Self { line: row.line, headings, fields }
    }

    /// How many kinds of heading there are.
    pub fn known(&self) -> usize {
        HEADINGS.iter().filter(|(field, _)| self.fields.contains(&Some(*field))).count()
    }

    pub fn has_names(&self) -> bool {
        self.fields.contains(&Some(Field::Name))
    }

    /// A list of destinations may run on past the last heading.
    pub fn field(&self, column: usize) -> Option<Field> {
        let last = self.fields.last().filter(|&&last| last == Some(Field::Destinations));
        *self.fields.get(column).or(last)?
    }

    /// The headings that mean nothing here. One that looks like a rule is refused, since a plan
    /// without that rule would mislead.
    pub fn check(&self) -> Result<Vec<&str>> {
        for single in [Field::Source, Field::Reach, Field::Hops] {
            let mut all = self.headings_of(Some(single));
            if let (Some(one), Some(other)) = (all.next(), all.next()) {
                return Err(invalid!(
                    "{} and {} mean the same: remove one",
                    quote(one),
                    quote(other)
                ));
            }
        }
        let unknown: Vec<&str> = self.headings_of(None).filter(|text| !text.is_empty()).collect();
        let has = |stems: &[&str]| {
            unknown.iter().find(|text| stems.iter().any(|stem| text.to_lowercase().contains(stem)))
        };
        let lacks = |field| !self.fields.contains(&Some(field));
        let doubtful = has(&["reach", "hops", "exclud", "required"])
            .or(has(&["source", "src"]).filter(|_| lacks(Field::Source)))
            .or(has(&["dest", "receiv"]).filter(|_| lacks(Field::Destinations)));
        match doubtful {
            Some(heading) => Err(invalid!(
                "the column {} is not understood. A table can hold `name`, `source`, \
                 `destinations`, `max_reach` in the unit of the lengths, and `max_hops`",
                quote(heading)
            )),
            None => Ok(unknown),
        }
    }

    fn headings_of(&self, wanted: Option<Field>) -> impl Iterator<Item = &str> {
        let all = self.headings.iter().zip(&self.fields);
        all.filter(move |(_, field)| **field == wanted).map(|(heading, _)| &**heading)
    }
}

fn field(heading: &str) -> Option<Field> {
    let is_telling = |word: &&str| !is_digits(word) && !is_any(word, &FILLERS);
    let telling: String =
        words(heading).take(8).filter(is_telling).collect::<String>().to_lowercase();
    let stems = [Some(&*telling), telling.strip_suffix('s'), telling.strip_suffix("km")];
    let fits = |names: &[&str]| stems.iter().flatten().any(|stem| names.contains(stem));
    HEADINGS.iter().find(|(_, names)| fits(names)).map(|(field, _)| *field)
}

pub fn not_found() -> ReadError {
    invalid!(
        "no table of scenarios was found: it needs headings such as `name`, `source` and \
         `destinations`, and in a workbook of several sheets, the name `Scenarios`"
    )
}
