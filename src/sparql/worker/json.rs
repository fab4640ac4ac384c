//! [Results in JSON](https://www.w3.org/TR/sparql11-results-json/), which nearly every client asks
//! for. Oxigraph's writer goes a character at a time.

use std::io::Write;

use oxigraph::model::Variable;
use spareval::{QueryEvaluationError, QuerySolution};

use crate::sparql::Failure;
use crate::store::{Kind, Term};

fn string(text: &str, out: &mut Vec<u8>) -> std::io::Result<()> {
    // Without an early exit, the compiler tests many bytes at once.
    if text.bytes().fold(false, |any, b| {
        any | (b < b' ') | (b == b'"') | (b == b'\\')
    }) {
        return Ok(serde_json::to_writer(out, text)?);
    }
    out.push(b'"');
    out.extend_from_slice(text.as_bytes());
    out.push(b'"');
    Ok(())
}

pub(super) fn solutions(
    variables: &[Variable],
    solutions: impl Iterator<Item = Result<QuerySolution, QueryEvaluationError>>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let names: Vec<String> = variables
        .iter()
        .map(|name| serde_json::Value::from(name.as_str()).to_string())
        .collect();
    write!(
        out,
        r#"{{"head":{{"vars":[{}]}},"results":{{"bindings":["#,
        names.join(",")
    )?;
    let mut row = Vec::new();
    for (number, solution) in solutions.enumerate() {
        row.extend_from_slice(if number > 0 { b",{" } else { b"{" });
        let solution = solution?;
        let bound = names
            .iter()
            .zip(solution.values())
            .filter_map(|(name, term)| Some((name, term.as_ref()?)));
        for (place, (name, term)) in bound.enumerate() {
            let term = Term::from(term.as_ref());
            row.extend((place > 0).then_some(b','));
            row.extend_from_slice(name.as_bytes());
            row.extend_from_slice(match term.kind {
                Kind::Iri => br#":{"type":"uri","value":"#,
                Kind::Blank => br#":{"type":"bnode","value":"#,
                _ => br#":{"type":"literal","value":"#,
            });
            string(term.text, &mut row)?;
            if let Kind::Language(detail) | Kind::Typed(detail) = term.kind {
                row.extend_from_slice(if term.language().is_some() {
                    br#","xml:lang":"#
                } else {
                    br#","datatype":"#
                });
                string(detail, &mut row)?;
            }
            row.push(b'}');
        }
        row.push(b'}');
        out.write_all(&row)?;
        row.clear();
    }
    Ok(out.write_all(b"]}}")?)
}
