//! [Results in JSON](https://www.w3.org/TR/sparql11-results-json/), which nearly every client asks
//! for. Oxigraph's writer goes a character at a time.

use std::io::Write;

use oxigraph::model::Variable;
use spareval::{QueryEvaluationError, QuerySolution};

use crate::export::json::push_string;
use crate::sparql::Failure;
use crate::store::{Kind, Term};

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
    let mut row = String::new();
    for (number, solution) in solutions.enumerate() {
        row.push_str(if number > 0 { ",{" } else { "{" });
        let solution = solution?;
        let bound = names
            .iter()
            .zip(solution.values())
            .filter_map(|(name, term)| Some((name, term.as_ref()?)));
        for (place, (name, term)) in bound.enumerate() {
            let term = Term::from(term.as_ref());
            row.extend((place > 0).then_some(','));
            row.push_str(name);
            row.push_str(match term.kind {
                Kind::Iri => r#":{"type":"uri","value":"#,
                Kind::Blank => r#":{"type":"bnode","value":"#,
                _ => r#":{"type":"literal","value":"#,
            });
            push_string(term.text, &mut row);
            if let Kind::Language(detail) | Kind::Typed(detail) = term.kind {
                row.push_str(if term.language().is_some() {
                    r#","xml:lang":"#
                } else {
                    r#","datatype":"#
                });
                push_string(detail, &mut row);
            }
            row.push('}');
        }
        row.push('}');
        out.write_all(row.as_bytes())?;
        row.clear();
    }
    Ok(out.write_all(b"]}}")?)
}
