//! A result as the table of the query page.

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::Term as OwnedTerm;
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};

use crate::export::Prefixes;
use crate::model::Home;
use crate::sparql::{Answer, Failure, Table};
use crate::store::{Kind, Term};
use crate::web::Visit;
use crate::web::view::{Lens, Link, Text, Value, term_link};

pub(super) const MOST_ROWS: usize = 500;
const MOST_MEGABYTES: u32 = 8;

#[derive(Default)]
pub(super) struct Outcome {
    pub boolean: Option<bool>,
    pub is_graph: bool,
    pub columns: Vec<String>,
    /// Up to one more than is shown.
    pub rows: Vec<Vec<Option<OwnedTerm>>>,
}

impl Outcome {
    /// Reads a result in JSON or in N-Triples.
    pub async fn read(
        Answer {
            media_type,
            start: mut bytes,
            mut rest,
        }: Answer,
    ) -> Result<Self, Failure> {
        while let Some(chunk) = match &mut rest {
            Some(rest) => rest.next().await?,
            None => None,
        } {
            bytes.extend(chunk);
            if bytes.len() > (MOST_MEGABYTES as usize) << 20 {
                return Err(Failure::TooLarge(MOST_MEGABYTES));
            }
        }
        let unreadable = |error: &dyn std::error::Error| Failure::Worker(error.to_string());
        if media_type != Table::Json.media_type() {
            let quads = RdfParser::from_format(RdfFormat::NTriples)
                .lenient()
                .for_slice(&bytes);
            let rows = quads.map(|quad| {
                quad.map(|q| {
                    [q.subject.into(), q.predicate.into(), q.object]
                        .map(Some)
                        .into()
                })
            });
            return Ok(Self {
                is_graph: true,
                columns: ["subject", "predicate", "object"].map(str::to_owned).into(),
                rows: rows
                    .collect::<Result<_, _>>()
                    .map_err(|error| unreadable(&error))?,
                ..Self::default()
            });
        }
        let parser = QueryResultsParser::from_format(QueryResultsFormat::Json);
        Ok(
            match parser
                .for_slice(&bytes)
                .map_err(|error| unreadable(&error))?
            {
                SliceQueryResultsParserOutput::Boolean(value) => Self {
                    boolean: Some(value),
                    ..Self::default()
                },
                SliceQueryResultsParserOutput::Solutions(solutions) => Self {
                    columns: solutions
                        .variables()
                        .iter()
                        .map(|variable| variable.as_str().to_owned())
                        .collect(),
                    rows: solutions
                        .map(|s| s.map(|s| s.values().to_vec()))
                        .collect::<Result<_, _>>()
                        .map_err(|error| unreadable(&error))?,
                    ..Self::default()
                },
            },
        )
    }
}

/// A literal with its language or type, or a resource as a labelled link to its page.
pub(super) fn cell<'a>(visit: &'a Visit, term: &'a OwnedTerm) -> Value<'a> {
    let term = Term::from(term.as_ref());
    let short = |iri: &'a str| {
        Prefixes::common()
            .shorten(iri)
            .map_or_else(|| Text::plain(iri), Text::plain)
    };
    match (
        term.kind,
        (!term.is_literal())
            .then(|| visit.catalog.home(term))
            .flatten(),
    ) {
        (_, Some((home @ Home::Vocabulary(vocabulary), resource))) => Link {
            hint: Some(term.text),
            ..Lens::new(visit, vocabulary).link_to(home, resource)
        }
        .into(),
        (_, Some((home, resource))) => Link {
            source: Some(short(term.text)),
            ..term_link(visit, home, resource)
        }
        .into(),
        (Kind::Iri, None) => {
            let named = visit
                .catalog
                .vocabularies
                .iter()
                .find(|v| v.graph_name() == term.text);
            let home = named.map(|v| {
                Link::to(
                    visit.urls.link(visit.urls.within(v, "")).done(),
                    Text::plain(term.text),
                )
            });
            home.unwrap_or_else(|| Link::outward(term.text, None))
                .into()
        }
        (Kind::Blank, None) => Value::text(Text::plain(format!("_:{}", term.text))),
        (Kind::Typed(datatype), _) => Value::Text {
            text: Text::plain(term.text),
            remark: Some(short(datatype)),
        },
        _ => Value::text(Text {
            marked: true,
            ..Text::unmarked(term.into())
        }),
    }
}
