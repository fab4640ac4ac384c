//! Records and diagnostics on the wire.

use std::ops::Range;

use super::ber::{self, Value, group, integer, oid, plain, universal};
use super::session::ResultSet;
use crate::model::Thesaurus;
use crate::retrieval::{Diagnostic, Problem, Schema};

const MOST_RECORDS: usize = 1000;
const XML: &[u8] = &[5, 109, 10];
const MARC_21: &[u8] = &[5, 10];
const SUTRS: &[u8] = &[5, 101];

/// How a client wants its records.
pub struct Form {
    schema: Schema,
    is_brief: bool,
}

/// The fields of a DefaultDiagFormat.
pub fn diagnostic(Diagnostic(problem, details): &Diagnostic) -> [Vec<u8>; 3] {
    [
        oid(&[4, 1]),
        universal(ber::INTEGER, &integer(problem.facts().1.into())),
        universal(ber::GENERAL_STRING, details.as_bytes()),
    ]
}

impl Form {
    /// With XML, the name of the element set may choose a schema.
    pub fn of(request: &Value, elements: u32) -> Result<Self, Diagnostic> {
        let name = request
            .get(elements)
            .and_then(|names| names.get(0))
            .map_or("f".to_owned(), |name| name.text().to_lowercase());
        let schema = match (
            request.get(104).map_or(Some(XML), Value::oid),
            Schema::named(&name),
        ) {
            (Some(XML | [5, 109, 11]), Some(named)) => named,
            _ if name != "f" && name != "b" => return Problem::ElementSet.about(name),
            (Some(XML | [5, 109, 11]), None) => Schema::Zthes,
            (Some(MARC_21), _) => Schema::Marc,
            (Some(SUTRS), _) => Schema::Sutrs,
            _ => return Problem::Schema.about("1.2.840.10003.5.109.10"),
        };
        Ok(Self {
            schema,
            is_brief: name == "b",
        })
    }

    fn external(&self, record: &[u8]) -> Vec<u8> {
        let fields = match self.schema {
            Schema::Sutrs => [
                oid(SUTRS),
                group(0, &[universal(ber::GENERAL_STRING, record)]),
            ],
            Schema::Marc => [oid(MARC_21), plain(1, record)],
            _ => [oid(XML), plain(1, record)],
        };
        universal(ber::EXTERNAL, &fields.concat())
    }

    /// How many records fit into `size` bytes, and the fields for the status and for them. One always fits.
    pub fn records(
        asked: Result<(Self, &ResultSet, Range<usize>), Diagnostic>,
        size: usize,
    ) -> (usize, Vec<Vec<u8>>) {
        let found = asked.and_then(|(form, set, range)| {
            set.catalog.get(&set.database).map_or_else(
                || Problem::Database.about(&set.database),
                |own| Ok((form, set, range, own)),
            )
        });
        let (form, set, range, vocabulary) = match found {
            Ok(found) => found,
            Err(cause) => return (0, vec![plain(27, [5]), group(130, &diagnostic(&cause))]),
        };
        let (thesaurus, mut records, mut length) = (Thesaurus::new(vocabulary), Vec::new(), 0);
        for &key in set.terms[range.clone()].iter().take(MOST_RECORDS) {
            let record = match form
                .schema
                .record(&set.catalog, &thesaurus, key, form.is_brief)
            {
                Ok(record) => group(1, &[form.external(&record)]),
                Err(cause) => group(2, &[universal(ber::SEQUENCE, &diagnostic(&cause).concat())]),
            };
            length += record.len();
            if length > size && !records.is_empty() {
                break;
            }
            records.push(universal(
                ber::SEQUENCE,
                &[plain(0, &set.database), group(1, &[record])].concat(),
            ));
        }
        (
            records.len(),
            vec![
                plain(27, [if records.len() < range.len() { 2 } else { 0 }]),
                group(28, &records),
            ],
        )
    }
}
