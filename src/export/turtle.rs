//! [Turtle](https://www.w3.org/TR/turtle/): a paragraph for each subject, a line for each value.
//! Numbers keep their quotes, since some parsers rewrite a bare `004.60`.

use super::prefixes::Shortener;
use crate::model::Description;
use crate::store::{Kind, Term, ns};

pub(super) fn head(names: &Shortener) -> String {
    let lines = names
        .used()
        .map(|(name, iri)| format!("@prefix {name}: <{iri}> .\n"));
    lines.collect()
}

pub(super) fn describe(about: &Description<'_>, names: &Shortener, out: &mut String) {
    out.push('\n');
    term(about.subject, names, out);
    let mut before = "\n    ";
    for values in about.statements.chunk_by(|a, b| a.0 == b.0) {
        out.push_str(before);
        let is_type = values[0].0.strip_prefix(ns::RDF) == Some("type");
        match is_type {
            true => out.push('a'),
            false => term(Term::iri(values[0].0), names, out),
        }
        let mut between = " ";
        for &(_, value) in values {
            out.push_str(between);
            term(value, names, out);
            between = if is_type { ", " } else { ",\n        " };
        }
        before = " ;\n    ";
    }
    out.push_str(" .\n");
}

fn term(term: Term<'_>, names: &Shortener, out: &mut String) {
    match term.kind {
        Kind::Iri => match names.split(term.text) {
            Some((prefix, local)) => out.extend([prefix, ":", local]),
            None => term.write(out),
        },
        Kind::Typed(datatype) => {
            Term::new(Kind::Plain, term.text).write(out);
            out.push_str("^^");
            self::term(Term::iri(datatype), names, out);
        }
        _ => term.write(out),
    }
}
