//! Rows to scenarios. A group is one row with a list of destinations, or a row for each of them.

use super::columns::{Columns, Field};
use super::sites::Sites;
use crate::formats::error::{Result, invalid};
use crate::formats::table::{Row, Rows, is_total};
use crate::formats::text::{self, plural, quote, quote_all};
use crate::formats::{Builder, ReadError, meter};
use crate::graph::Network;
use crate::solve::Scenario;

struct Group {
    scenario: Scenario,
    /// Whether some row listed several destinations, so that a second by its name is a mistake.
    has_list: bool,
}

pub fn read<'t>(
    mut rows: impl Rows<'t>,
    columns: &Columns,
    network: &Network,
    builder: &mut Builder<'_>,
) -> Result<Vec<Scenario>> {
    let ignored = columns.check().map_err(|error| error.on_line(columns.line))?;
    if !ignored.is_empty() {
        let detail = format!("ignored the scenarios' columns {}", quote_all(ignored));
        builder.warn("columns_ignored", detail);
    }
    let (sites, mut row) = (Sites::of(network, builder.meter)?, Row::default());
    let (mut groups, mut current, mut skipped) = (Vec::new(), None, Vec::new());
    while rows.advance(&mut row)? {
        if row.line <= columns.line {
            continue;
        }
        if row.is_comment || is_summary(&row, columns) {
            skipped.extend((row.filled().count() > 1).then_some(row.line));
            continue;
        }
        builder.meter.charge(meter::JSON_VALUE * row.filled().map(str::len).sum::<usize>())?;
        let added = read_row(&row, columns, &sites, rows.has_semicolons())
            .and_then(|scenario| add(&mut groups, current, scenario, columns));
        current = added.map_err(|error| error.on_line(row.line))?;
    }
    if let Some(line) = skipped.first() {
        let rows = plural(skipped.len(), "row");
        let detail = format!("took {rows} of scenarios for comments or totals, from line {line}");
        builder.warn("rows_skipped", detail);
    }
    if groups.is_empty() {
        return Err(invalid!("the table of scenarios has headings, and no group"));
    }
    Ok(groups.into_iter().map(|group| group.scenario).collect())
}

/// A row such as "Total", which names no source.
fn is_summary(row: &Row<'_>, columns: &Columns) -> bool {
    let has = |field, fits: fn(&str) -> bool| {
        (0..row.width())
            .any(|column| columns.field(column) == Some(field) && fits(row.cell(column)))
    };
    has(Field::Name, is_total) && !has(Field::Source, |cell| !cell.is_empty())
}

fn read_row(
    row: &Row<'_>,
    columns: &Columns,
    sites: &Sites,
    has_semicolons: bool,
) -> Result<Scenario> {
    let mut scenario = Scenario::default();
    for (column, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        match columns.field(column) {
            Some(Field::Name) => {
                let before = scenario.name.take().map(|name| name + " ").unwrap_or_default();
                scenario.name = Some(before + cell);
            }
            Some(Field::Source) => scenario.source = Some((**cell).into()),
            Some(Field::Destinations) => {
                scenario.destinations.get_or_insert_default().extend(sites.split(cell));
            }
            Some(Field::Reach) => scenario.max_reach = Some(reach(cell, has_semicolons)?),
            Some(Field::Hops) => scenario.max_hops = Some(hops(cell)?),
            None if column < columns.headings.len() => {}
            None => {
                return Err(invalid!(
                    "{} stands under no heading: put quotes around a list of destinations",
                    quote(cell)
                ));
            }
        }
    }
    Ok(scenario)
}

/// A row with no name goes on from the `current` group. Returns the row's group.
fn add(
    groups: &mut Vec<Group>,
    current: Option<usize>,
    row: Scenario,
    columns: &Columns,
) -> Result<Option<usize>> {
    if row == Scenario::default() {
        return Ok(current);
    }
    let count = row.destinations.as_ref().map_or(0, Vec::len);
    let earlier = match &row.name {
        Some(_) => groups.iter().position(|group| group.scenario.name == row.name),
        None if columns.has_names() => {
            Some(current.ok_or_else(|| invalid!("a group has no name"))?)
        }
        None => None,
    };
    let Some(at) = earlier else {
        if groups.len() == Scenario::MOST {
            let detail = format!("there are more than the limit of {} scenarios", Scenario::MOST);
            return Err(ReadError::too_large(detail));
        }
        groups.push(Group { scenario: row, has_list: count > 1 });
        return Ok(Some(groups.len() - 1));
    };
    let Group { scenario, has_list } = &mut groups[at];
    let name = quote(scenario.name.as_deref().unwrap_or_default());
    let agrees = merge(&mut scenario.source, row.source)
        && merge(&mut scenario.max_reach, row.max_reach)
        && merge(&mut scenario.max_hops, row.max_hops);
    match row.name {
        Some(_) if !agrees || *has_list || count != 1 => {
            Err(invalid!("two scenarios are named {name}: rename one"))
        }
        None if !agrees => Err(invalid!("a group has no name, and is not the same as {name}")),
        _ => {
            *has_list |= count > 1;
            row.destinations
                .into_iter()
                .for_each(|more| scenario.destinations.get_or_insert_default().extend(more));
            Ok(Some(at))
        }
    }
}

/// Returns whether the two agree.
fn merge<T: PartialEq>(known: &mut Option<T>, given: Option<T>) -> bool {
    match known {
        Some(known) => given.is_none_or(|given| given == *known),
        None => {
            *known = given;
            true
        }
    }
}

/// Where semicolons part the cells, a point may group thousands as a comma does elsewhere.
fn reach(cell: &str, has_semicolons: bool) -> Result<f64> {
    let digits = cell.strip_suffix("km").unwrap_or(cell).trim_end();
    let may_be_thousands = digits
        .rsplit_once([',', if has_semicolons { '.' } else { ',' }])
        .is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
        });
    match text::number(digits).filter(|&reach| reach >= 0.0) {
        Some(_) if may_be_thousands => Err(invalid!(
            "the reach {} may have thousands or decimals: write it without the mark, or with \
             another number of decimals",
            quote(cell)
        )),
        Some(reach) => Ok(reach),
        None => Err(invalid!("the reach {} is not a number, 0 or more", quote(cell))),
    }
}

fn hops(cell: &str) -> Result<u32> {
    let hops = text::whole_number(cell).and_then(|hops| u32::try_from(hops).ok());
    hops.ok_or_else(|| invalid!("the hops {} are not a whole number, 0 or more", quote(cell)))
}
