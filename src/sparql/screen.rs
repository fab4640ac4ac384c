//! Refuses, in one pass and before a worker is taken, a query that is too long or too deep.

use super::{Failure, Limits};

pub(super) fn screen(query: &str, limits: &Limits) -> Result<(), Failure> {
    if query.len() > limits.query_bytes() {
        return Err(Failure::TooLong(limits.query_kb.get()));
    }
    if nesting(query.as_bytes()) > limits.nesting {
        return Err(Failure::TooDeep(limits.nesting));
    }
    Ok(())
}

/// The deepest nesting of brackets outside strings, IRIs and comments.
fn nesting(mut rest: &[u8]) -> usize {
    let (mut depth, mut deepest) = (0usize, 0);
    while let Some(&byte) = rest.first() {
        let length = match byte {
            b'#' => rest
                .iter()
                .position(|b| b"\r\n".contains(b))
                .unwrap_or(rest.len()),
            b'"' | b'\'' => string_length(rest),
            b'<' => iri_length(rest).unwrap_or(1),
            b'\\' => 2,
            _ => 1,
        };
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
        rest = rest.get(length..).unwrap_or_default();
    }
    deepest
}

fn string_length(text: &[u8]) -> usize {
    let long = text.starts_with(&[text[0]; 3]);
    let quote = &text[..if long { 3 } else { 1 }];
    let mut at = quote.len();
    while at < text.len() && !text[at..].starts_with(quote) {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    at + quote.len()
}

/// `None` where `<` is the operator.
fn iri_length(text: &[u8]) -> Option<usize> {
    let inside = text[1..]
        .iter()
        .position(|&b| b <= b' ' || b"<>\"{}|^`".contains(&b))?;
    (text[inside + 1] == b'>').then_some(inside + 2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_real_brackets_count() {
        for (query, depth) in [
            ("ASK { ?s ?p [ ?q (1) ] }", 3),
            (r#"ASK { ?s ?p "((\"((", '''(('((''', <x:((#(> } # (((("#, 1),
            (r"ASK { ?s ex:a\( ?o FILTER(?o < (1)) }", 3),
            ("ASK { 'unclosed", 1),
        ] {
            assert_eq!(super::nesting(query.as_bytes()), depth, "{query}");
        }
    }
}
