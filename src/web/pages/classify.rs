//! Suggests themata for a title or an abstract.

use std::ops::Range;

use askama::Template;
use axum::body::Body;
use axum::http::Method;
use axum::response::Response;
use serde_json::{Value, json};

use crate::search::{LONGEST_TEXT, Suggestion, classify};
use crate::web::handling::off_the_runtime;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Link, Text};
use crate::web::{Answer, Visit, WebError, body};

const SHOWN: usize = 20;
const MOST_SHOWN: usize = 200;

#[derive(Template)]
#[template(path = "classify.html")]
struct ClassifyPage<'a> {
    frame: Frame<'a>,
    action: String,
    text: &'a str,
    longest: usize,
    /// The text in pieces, each with whether it is marked.
    pieces: Vec<(&'a str, bool)>,
    /// Each with its passages and its parents.
    suggestions: Vec<(Link<'a>, Vec<&'a str>, Vec<Text<'a>>)>,
}

/// `/{v}/classify`, with the text as a parameter, in a form, in JSON, or as the body itself.
pub(in crate::web) async fn handle(mut visit: Visit, body: Body) -> Response {
    // A form spends up to twelve bytes on a character.
    let read = match visit.method == Method::POST {
        true => body::read_parameters(&mut visit, body, 12 * LONGEST_TEXT + 4096, "text").await,
        false => Ok(()),
    };
    off_the_runtime(visit, |visit| read.and_then(|()| show(visit))).await
}

fn show(visit: &Visit) -> Answer {
    let (vocabulary, text) = (
        visit.vocabulary()?,
        visit.parameter("text").unwrap_or_default(),
    );
    if text.chars().nth(LONGEST_TEXT).is_some() {
        return Err(WebError::TooLong(format!(
            "a text may have {LONGEST_TEXT} characters"
        )));
    }
    let lens = Lens::new(visit, vocabulary);
    let mut found = classify(vocabulary, text, visit.parsed("language")?.as_ref());
    let total = found.len();
    found.truncate(
        visit
            .positive("limit")?
            .map_or(SHOWN, |limit| limit.min(MOST_SHOWN)),
    );
    let offers = if visit.method == Method::POST {
        [Format::Json, Format::Html]
    } else {
        [Format::Html, Format::Json]
    };
    if visit.format(&offers)? == Format::Json {
        let results = found.iter().map(|suggestion| item(&lens, text, suggestion));
        return Reply::new(visit, "application/json")
            .body(json!({ "total": total, "results": Value::from_iter(results) }).to_string());
    }
    let line = |suggestion: &Suggestion<'_>| {
        let mut passages: Vec<&str> = suggestion
            .passages
            .iter()
            .map(|passage| &text[passage.clone()])
            .collect();
        passages.sort_unstable();
        passages.dedup();
        let parents = suggestion
            .thema
            .values(vocabulary.graph.known.broader)
            .take(3);
        (
            lens.own_link(suggestion.thema.id),
            passages,
            parents.map(|parent| lens.plain_name(parent)).collect(),
        )
    };
    Reply::html(visit).render(&ClassifyPage {
        frame: Frame::new(visit, visit.ui.text("classify")).within(vocabulary),
        action: visit
            .urls
            .link(visit.urls.within(vocabulary, "classify"))
            .done(),
        text,
        longest: LONGEST_TEXT,
        pieces: pieces(
            text,
            found
                .iter()
                .flat_map(|suggestion| suggestion.passages.clone())
                .collect(),
        ),
        suggestions: found.iter().map(line).collect(),
    })
}

/// Passages are counted in characters.
fn item(lens: &Lens<'_>, text: &str, suggestion: &Suggestion<'_>) -> Value {
    let link = lens.own_link(suggestion.thema.id);
    let passage = |passage: &Range<usize>| {
        let (start, words) = (
            text[..passage.start].chars().count(),
            &text[passage.clone()],
        );
        json!({ "start": start, "end": start + words.chars().count(), "text": words })
    };
    json!({
        "uri": suggestion.thema.name(),
        "prefLabel": link.text.text,
        "matched": suggestion.matched.map_or(&*link.text.text, |name| name.text),
        "score": (f64::from(suggestion.score) * 1000.0).round() / 1000.0,
        "passages": Value::from_iter(suggestion.passages.iter().take(100).map(passage)),
        "url": link.href,
    })
}

fn pieces(text: &str, mut passages: Vec<Range<usize>>) -> Vec<(&str, bool)> {
    passages.sort_by_key(|passage| (passage.start, std::cmp::Reverse(passage.end)));
    let (mut pieces, mut at) = (Vec::new(), 0);
    for passage in passages {
        let (start, end) = (passage.start.max(at), passage.end.max(at));
        pieces.extend([(&text[at..start], false), (&text[start..end], true)]);
        at = end;
    }
    pieces.push((&text[at..], false));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}
