//! From text to a query that may be run.

use std::collections::HashMap;

use spargebra::algebra::GraphPattern;
use spargebra::{Query, SparqlParser};

use super::algebra::{self, Node};
use super::syntax_error;
use crate::sparql::{Failure, Request};

fn parser<'r>(request: &'r Request, prefixes: &[(String, String)]) -> (&'r str, SparqlParser) {
    let text = request.query.trim_start_matches('\u{feff}');
    let mut parser = SparqlParser::new();
    if let Some(base) = &request.base {
        parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    }
    let before_colons: Vec<&str> = text.split(':').collect();
    for (name, iri) in prefixes.iter().rev() {
        if before_colons.iter().any(|piece| piece.ends_with(name)) {
            parser = parser.clone().with_prefix(name, iri).unwrap_or(parser);
        }
    }
    (text, parser)
}

pub(super) fn parse_update(
    request: &Request,
    prefixes: &[(String, String)],
) -> Result<spargebra::Update, Failure> {
    let (text, parser) = parser(request, prefixes);
    parser.parse_update(text).map_err(|error| {
        Failure::Invalid(format!(
            "the update has a syntax {:.300}",
            error.to_string()
        ))
    })
}

pub(super) fn parse(request: &Request, prefixes: &[(String, String)]) -> Result<Query, Failure> {
    let (text, parser) = parser(request, prefixes);
    let mut query = parser.clone().parse_query(text).map_err(|error| {
        match parser.clone().parse_update(text) {
            Ok(update) if !update.operations.is_empty() => Failure::Update,
            _ => syntax_error::explain(text, parser, error.to_string()),
        }
    })?;

    order_columns(text, algebra::pattern_of(&mut query));
    refuse_service(query)
}

pub(super) fn refuse_service(mut query: Query) -> Result<Query, Failure> {
    let mut calls_out = false;
    algebra::walk(algebra::pattern_of(&mut query), &mut |node| {
        calls_out |= matches!(node, Node::Pattern(GraphPattern::Service { .. }));
    });
    if calls_out {
        Err(Failure::Service)
    } else {
        Ok(query)
    }
}

/// The parser sorts the columns of `SELECT *` by name. Readers expect them as they were written.
fn order_columns(text: &str, pattern: &mut GraphPattern) {
    match pattern {
        GraphPattern::Slice { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner } => {
            order_columns(text, inner);
        }
        GraphPattern::Project { variables, .. } if variables.is_sorted() => {
            let mut pieces = text.split(['?', '$']);
            let starred = |head: &str| {
                ["select*", "distinct*", "reduced*"]
                    .iter()
                    .any(|star| head.contains(star))
            };
            if pieces
                .next()
                .is_some_and(|head| starred(&head.to_lowercase().replace(char::is_whitespace, "")))
            {
                let names = pieces.filter_map(|rest| {
                    rest.split(|c: char| !c.is_alphanumeric() && c != '_')
                        .next()
                });
                let mut places: HashMap<&str, usize> = HashMap::new();
                for (place, name) in names.enumerate() {
                    places.entry(name).or_insert(place);
                }
                variables.sort_by_key(|variable| places.get(variable.as_str()).copied());
            }
        }
        _ => {}
    }
}
