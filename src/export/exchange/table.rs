//! A vocabulary as one table that loads back: a row a thema, group or scheme, and a column a property.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use super::Job;
use crate::model::Resource;
use crate::records::guarded;
use crate::store::{Graph, Kind, Term, TermId, ns};

/// The columns that come first. They are written whether stated or derived.
const LEADING: [&str; 6] = [
    "skos:prefLabel",
    "skos:notation",
    "skos:altLabel",
    "skos:hiddenLabel",
    "skos:broader",
    "skos:related",
];
/// What those say already, or what a row has no room for.
const LEFT_OUT: [&str; 5] = [
    "skos:narrower",
    "skosxl:prefLabel",
    "skosxl:altLabel",
    "skosxl:hiddenLabel",
    "frsad:P2003",
];

/// Its place among the leading ones, its property, and the kind of its values.
type Column<'a> = (usize, &'a str, Kind<&'a str>);

struct Table<'a> {
    graph: &'a Graph,
    leading: [TermId; 6],
    left_out: [TermId; 5],
    rows: Vec<Resource<'a>>,
    /// Each with the length of the run of bars that separates its values, if it needs one.
    columns: BTreeMap<Column<'a>, (usize, bool)>,
}

/// Whether an address in its column would be read as a text.
fn is_note(property: &str) -> bool {
    let name = property
        .strip_prefix(ns::SKOS)
        .unwrap_or_default()
        .to_lowercase();
    name.ends_with("note")
        || name.ends_with("label")
        || ["definition", "example", "notation"].contains(&name.as_str())
}

fn short(iri: &str) -> String {
    let abbreviated = ns::PREFIXES.iter().find_map(|(prefix, namespace)| {
        let local = iri
            .strip_prefix(namespace)
            .filter(|local| local.chars().all(char::is_alphanumeric))?;
        Some(format!("{prefix}:{local}"))
    });
    abbreviated.unwrap_or_else(|| format!("<{iri}>"))
}

impl<'a> Table<'a> {
    fn new(job: &Job<'a>) -> Self {
        let graph = &job.vocabulary.graph;
        let others: BTreeSet<TermId> = [graph.known.collection, graph.known.scheme]
            .into_iter()
            .flat_map(|class| graph.subjects(graph.known.a, class))
            .collect();
        let others = others
            .into_iter()
            .map(|id| Resource::new(graph, id))
            .filter(|other| !other.is_thema());
        let mut table = Self {
            graph,
            leading: LEADING.map(|name| graph.named(name)),
            left_out: LEFT_OUT.map(|name| graph.named(name)),
            rows: job
                .items
                .iter()
                .map(|&(_, id)| Resource::new(graph, id))
                .chain(others)
                .filter(|row| row.iri().is_some())
                .collect(),
            columns: BTreeMap::new(),
        };
        let mut columns: BTreeMap<Column<'a>, (usize, bool)> = BTreeMap::new();
        for (column, values) in table.rows.iter().flat_map(|&row| table.cells(row)) {
            let (bars, is_split) = columns.entry(column).or_insert((1, false));
            *is_split |= values.len() > 1
                || values[0].contains(['|', '\n'])
                || (column.2 == Kind::Iri && values[0].contains([',', ';']));
            let runs = values
                .iter()
                .flat_map(|value| value.split(|c| c != '|'))
                .map(str::len);
            *bars = runs.fold(*bars, |most, run| most.max(run + 1));
        }
        table.columns = columns;
        table
    }

    fn cells(&self, row: Resource<'a>) -> BTreeMap<Column<'a>, Vec<String>> {
        let (graph, mut cells) = (self.graph, BTreeMap::<_, Vec<String>>::new());
        for triple @ [_, property, value] in graph
            .about(row.id)
            .filter(|triple| !self.left_out.contains(&triple[1]))
        {
            let place = self.leading.iter().position(|&own| own == property);
            let is_class = property == graph.known.a
                && [
                    graph.known.concept,
                    graph.known.collection,
                    graph.known.scheme,
                ]
                .contains(&value);
            let Term { kind, text } = graph.term(
                row.at(value)
                    .values(graph.known.value)
                    .next()
                    .unwrap_or(value),
            );
            if (place.is_some() || is_class || graph.is_stated(triple))
                && kind != Kind::Blank
                && !text.trim().is_empty()
            {
                let is_bare = kind != Kind::Iri
                    || (crate::records::is_iri(text) && !is_note(graph.term(property).text));
                let text = if is_bare {
                    text.trim().to_owned()
                } else {
                    format!("<{text}>")
                };
                cells
                    .entry((
                        place.unwrap_or(LEADING.len()),
                        graph.term(property).text,
                        kind,
                    ))
                    .or_default()
                    .push(text);
            }
        }
        cells
    }

    fn lines(&self) -> impl Iterator<Item = Vec<String>> {
        let header = self
            .columns
            .iter()
            .map(|(&(place, property, kind), &(bars, is_split))| {
                let suffix = match kind {
                    Kind::Language(tag) => format!("@{tag}"),
                    Kind::Typed(datatype) => format!("^^{}", short(datatype)),
                    Kind::Plain if place > 3 => "^^xsd:string".to_owned(),
                    _ => String::new(),
                };
                let separator = if is_split {
                    format!("(separator=\"{}\")", "|".repeat(bars))
                } else {
                    String::new()
                };
                short(property) + &suffix + &separator
            });
        let line = |&row: &Resource<'a>| {
            let mut cells = self.cells(row);
            let cell = |(column, &(bars, _))| {
                cells
                    .remove(column)
                    .unwrap_or_default()
                    .join(&format!(" {} ", "|".repeat(bars)))
            };
            let iri = row.iri().map(|iri| {
                if crate::records::is_iri(iri) {
                    iri.to_owned()
                } else {
                    format!("<{iri}>")
                }
            });
            iri.into_iter()
                .chain(self.columns.iter().map(cell))
                .collect()
        };
        std::iter::once(["URI".to_owned()].into_iter().chain(header).collect())
            .chain(self.rows.iter().map(line))
    }
}

/// With a byte-order mark, without which Excel does not take it for UTF-8.
pub fn write_csv(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    out.write_all("\u{feff}".as_bytes())?;
    let mut writer = csv::Writer::from_writer(out);
    Table::new(job)
        .lines()
        .try_for_each(|line| writer.write_record(line.iter().map(|cell| guarded(cell))))?;
    writer.flush()
}

pub fn write_xlsx(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let too_much = |error| {
        io::Error::new(
            io::ErrorKind::Unsupported,
            format!("a workbook cannot hold this vocabulary ({error}); use CSV"),
        )
    };
    out.write_all(&workbook(job).map_err(too_much)?)
}

fn workbook(job: &Job<'_>) -> Result<Vec<u8>, XlsxError> {
    let (mut workbook, text) = (Workbook::new(), Format::new().set_num_format("@"));
    // Replicas must give the same bytes.
    let made = ExcelDateTime::from_timestamp(job.vocabulary.since().as_second())?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&made));
    let sheet = workbook.add_worksheet().set_freeze_panes(1, 1)?;
    for (line, row) in Table::new(job).lines().zip(0..) {
        let format = if row == 0 {
            &text.clone().set_bold()
        } else {
            &text
        };
        for (cell, column) in line
            .iter()
            .zip(0..=u16::MAX)
            .filter(|(cell, _)| !cell.is_empty())
        {
            sheet.write_string_with_format(row, column, cell, format)?;
            if row == 0 {
                sheet
                    .set_column_width(column, 32)?
                    .set_column_format(column, &text)?;
            }
        }
    }
    workbook.save_to_buffer()
}
