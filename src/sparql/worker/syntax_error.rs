//! Where a query goes wrong, and a short word on why.
//!
//! The parser reports the furthest point that it read. It tries a keyword by reading that many
//! characters, so the point can be several words past the fault. Parsing again with wide gaps
//! between the words keeps each attempt within its own word's gap.

use spargebra::SparqlParser;

use crate::sparql::Failure;

/// Longer than any keyword.
const GAP: &str = "                        ";
/// A longer query is not worth parsing again at many times its size.
const LONGEST_SPREAD: usize = 100_000;

/// The parser's `error at 1:8: expected …` as a byte offset and what was expected.
fn read<'a>(report: &'a str, text: &str) -> Option<(usize, Vec<&'a str>)> {
    let (place, expected) = report
        .strip_prefix("error at ")?
        .split_once(": expected ")?;
    let (line, column) = place.split_once(':')?;
    let lines = text
        .split_inclusive('\n')
        .take(line.parse::<usize>().ok()?.checked_sub(1)?);
    let start: usize = lines.map(str::len).sum();
    let within = text[start..]
        .chars()
        .take(column.parse::<usize>().ok()?.checked_sub(1)?);
    let expected = expected.trim_start_matches("one of ").split(", ");
    Some((
        start + within.map(char::len_utf8).sum::<usize>(),
        expected.collect(),
    ))
}

/// The offset of the fault in `text`, and the parser's own remark if it has one.
fn locate(text: &str, parser: SparqlParser) -> Option<(usize, Option<String>)> {
    let gap = if text.len() > LONGEST_SPREAD { "" } else { GAP };
    let pieces = text
        .split_inclusive([' ', '\t', '\n'])
        .flat_map(|word| [word, gap]);
    let spread: String = pieces.collect();
    let report = parser.parse_query(&spread).err()?.to_string();
    let (mut reached, expected) = read(&report, &spread)?;
    let keywords = expected.iter().filter(|word| {
        word.bytes()
            .all(|b| b.is_ascii_uppercase() || b.is_ascii_digit() || b == b'_')
    });
    let overshoot = keywords.map(|keyword| keyword.len()).min().unwrap_or(0);
    let remark = expected
        .iter()
        .find(|choice| choice.starts_with(char::is_alphabetic) && choice.contains(' '));

    let mut start = 0;
    for word in text.split_inclusive([' ', '\t', '\n']) {
        if reached < word.len() + gap.len() {
            let within = reached.saturating_sub(overshoot).min(word.trim_end().len());
            start += (0..=within)
                .rfind(|&at| word.is_char_boundary(at))
                .unwrap_or(0);
            break;
        }
        reached -= word.len() + gap.len();
        start += word.len();
    }
    Some((start, remark.map(|&remark| remark.to_owned())))
}

pub(super) fn explain(text: &str, parser: SparqlParser, report: String) -> Failure {
    let Some((at, remark)) = locate(text, parser.clone()) else {
        return Failure::Invalid(report);
    };
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | ':');
    let name_start = text[..at].trim_end_matches(in_name).len();
    let name = text[name_start..]
        .split(|c| !in_name(c))
        .next()
        .unwrap_or_default();
    let undeclared = name
        .split_once(':')
        .map(|(prefix, _)| prefix)
        .filter(|prefix| {
            let words: Vec<&str> = text
                .split(|c: char| c.is_whitespace() || c == '<')
                .filter(|w| !w.is_empty())
                .collect();
            let declares = |pair: &[&str]| {
                pair[0].eq_ignore_ascii_case("prefix") && pair[1].strip_suffix(':') == Some(prefix)
            };
            !words.windows(2).any(declares)
                && parser
                    .parse_query(&format!("ASK {{ {prefix}: a ?o }}"))
                    .is_err()
        });
    let next: Option<String> = text[at..]
        .split_whitespace()
        .next()
        .map(|word| word.chars().take(30).collect());
    let (at, message) = match (
        undeclared.filter(|_| !text[..name_start].ends_with('<')),
        remark,
        next,
    ) {
        (Some(prefix), ..) => (
            name_start,
            format!("the prefix `{prefix}:` is not declared"),
        ),
        (_, Some(remark), _) if remark.contains("unbound") => (
            at,
            "a selected variable is neither in GROUP BY nor inside an aggregate".to_owned(),
        ),
        (_, Some(remark), _) => (at, remark),
        (_, _, Some(word)) => (at, format!("`{word}` is not expected here")),
        (_, _, None) => (text.trim_end().len(), "the query ends too early".to_owned()),
    };
    let last_line = text[..at].rsplit('\n').next().unwrap_or_default();
    Failure::Syntax {
        line: text[..at].matches('\n').count() + 1,
        column: last_line.chars().count() + 1,
        message,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_placed_at_its_word() {
        for (query, expected) in [
            ("SELEKT * { ?s ?p ?o }", "line 1, column 1: `SELEKT` is not"),
            (
                "SELECT * {\n  ?s ?p ?o ?extra .\n  ?a ?b ?c\n}",
                "line 2, column 12: `?extra` is not",
            ),
            (
                "SELECT * {\r\n  ?s ?p 'ά' FILTER(?o = = 1)\r\n}\r\nLIMIT 1",
                "line 2, column 25: `=` is not",
            ),
            (
                "SELECT * {\n  ?s skoz:broader ?o }",
                "line 2, column 6: the prefix `skoz:` is not declared",
            ),
            (
                "SELECT * { ?s ?p ?o\n",
                "line 1, column 20: the query ends too early",
            ),
            ("SELECT ?s { ?s ?p ?o } GROUP BY ?p", "neither in GROUP BY"),
            ("", "line 1, column 1: the query ends too early"),
        ] {
            let message = explain(query, SparqlParser::new(), String::new()).to_string();
            assert!(message.contains(expected), "{query}: {message}");
        }
    }
}
