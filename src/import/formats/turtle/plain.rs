//! The usual line of N-Triples: three terms, single spaces, no escapes and no blank nodes.
//!
//! Large dumps consist of little else, and borrowing such a line's terms in place is several times
//! faster than the parser, which gets every other line.

use memchr::{memchr, memchr3};
use oxigraph::model::{GraphNameRef, LiteralRef, NamedNodeRef, QuadRef, TermRef};

use crate::import::repair::is_well_formed;

const LONGEST: usize = 4096;

/// The triple of the first line, and that line's length.
pub fn first_line(text: &str) -> Option<(QuadRef<'_>, usize)> {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST)];
    let end = memchr3(b'\n', b'\r', b'\\', bytes)?;
    let ending = ["\n", "\r\n"]
        .into_iter()
        .find(|ending| text[end..].starts_with(ending))?;
    let (subject, rest) = iri(text[..end].strip_suffix(" .")?)?;
    let (predicate, rest) = iri(rest.strip_prefix(' ')?)?;
    let object = object(rest.strip_prefix(' ')?)?;
    let quad = QuadRef::new(subject, predicate, object, GraphNameRef::DefaultGraph);
    Some((quad, end + ending.len()))
}

fn iri(text: &str) -> Option<(NamedNodeRef<'_>, &str)> {
    let (iri, rest) = until(b'>', text.strip_prefix('<')?)?;
    // What else is wrong with an IRI is left to the output.
    memchr(b'<', iri.as_bytes())
        .is_none()
        .then(|| (NamedNodeRef::new_unchecked(iri), rest))
}

fn sole_iri(text: &str) -> Option<NamedNodeRef<'_>> {
    iri(text)
        .filter(|(_, rest)| rest.is_empty())
        .map(|(iri, _)| iri)
}

fn object(text: &str) -> Option<TermRef<'_>> {
    let Some(quoted) = text.strip_prefix('"') else {
        return sole_iri(text).map(Into::into);
    };
    let (value, rest) = until(b'"', quoted)?;
    let literal = match rest.strip_prefix('@') {
        Some(tag) if is_well_formed(tag) => {
            LiteralRef::new_language_tagged_literal_unchecked(value, tag)
        }
        _ if rest.is_empty() => LiteralRef::new_simple_literal(value),
        _ => LiteralRef::new_typed_literal(value, sole_iri(rest.strip_prefix("^^")?)?),
    };
    Some(literal.into())
}

fn until(mark: u8, text: &str) -> Option<(&str, &str)> {
    memchr(mark, text.as_bytes()).map(|at| (&text[..at], &text[at + 1..]))
}

#[cfg(test)]
mod tests {
    use oxigraph::io::{RdfFormat, RdfParser};

    #[test]
    fn whatever_it_reads_the_parser_reads_alike() {
        let pieces = [
            "<http://e.org/a>",
            "<http://e.org/b#c>",
            "\"",
            "é",
            " ",
            " .",
            "@en",
            "^^",
            "\\n",
            "#",
            ">",
            "\t",
        ];
        let mut random = fastrand::Rng::with_seed(3);
        let mut read = 0;
        for _ in 0..60_000 {
            let object: String = (0..random.usize(1..5))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let quote = if random.bool() { "\"" } else { "" };
            let line = format!("<http://e.org/s> <http://e.org/p> {quote}{object} .\n");
            if let Some((quad, length)) = super::first_line(&line) {
                let parsed: Result<Vec<_>, _> = RdfParser::from_format(RdfFormat::NTriples)
                    .lenient()
                    .for_slice(&line)
                    .collect();
                assert_eq!(
                    (parsed.unwrap(), length),
                    (vec![quad.into_owned()], line.len())
                );
                read += 1;
            }
        }
        assert!(read > 2000, "{read}");
    }
}
