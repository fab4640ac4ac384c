//! From text to a query that may be run.

use spargebra::algebra::GraphPattern;
use spargebra::{Query, SparqlParser};

use super::algebra::{self, Node};
use crate::sparql::Failure;

pub(super) fn parse(text: &str, prefixes: &[(String, String)]) -> Result<Query, Failure> {
    let text = text.trim_start_matches('\u{feff}');
    let mut parser = SparqlParser::new();
    for (name, iri) in prefixes.iter().rev() {
        if text.contains(&format!("{name}:")) {
            parser = parser.clone().with_prefix(name, iri).unwrap_or(parser);
        }
    }
    let mut query =
        parser
            .clone()
            .parse_query(text)
            .map_err(|error| match parser.parse_update(text) {
                Ok(update) if !update.operations.is_empty() => Failure::Update,
                _ => syntax_error(&error.to_string()),
            })?;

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

/// The parser gives its place only as text: `error at 1:8: expected …`.
fn syntax_error(report: &str) -> Failure {
    let placed = || {
        let (place, message) = report.strip_prefix("error at ")?.split_once(": ")?;
        let (line, column) = place.split_once(':')?;
        Some(Failure::Syntax {
            line: line.parse().ok()?,
            column: column.parse().ok()?,
            message: message.to_owned(),
        })
    };
    placed().unwrap_or_else(|| Failure::Invalid(report.to_owned()))
}
