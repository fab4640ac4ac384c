//! From the pages of Skosmos to ours. Its paths have the interface's language, and `clang` is the content's.

use axum::http::StatusCode;

use crate::web::reply::redirect;
use crate::web::{Answer, Visit};

fn is_language(segment: &str) -> bool {
    let primary = segment.split('-').next().unwrap_or_default();
    (primary.len() == 2 || ["sma", "smn", "sms", "smj"].contains(&primary))
        && crate::records::language::marc_code(primary).is_some()
        && segment.parse::<crate::model::Language>().is_ok()
}

pub(in crate::web) fn of_page(visit: &Visit) -> Option<Answer> {
    let path = visit.path_after(0);
    let (first, rest) = path.split_once('/').unwrap_or((&path, ""));
    let vocabulary = visit.catalog.get(&first.to_lowercase());
    let (language, page) = match vocabulary {
        Some(_) => rest.split_once('/').unwrap_or((rest, "")),
        None => (first, rest),
    };
    if let Some(own) = vocabulary.filter(|own| own.id().as_str() != first && !is_language(language))
    {
        return Some(redirect(
            visit,
            StatusCode::MOVED_PERMANENTLY,
            visit
                .urls
                .within(own, rest)
                .with_all(visit.parameters_but(&[]))
                .done(),
        ));
    }
    let only = visit
        .parameter("vocabs")
        .and_then(|id| visit.catalog.get(id.trim()));
    let url = match (
        vocabulary.or(only.filter(|_| page == "search")),
        page.trim_end_matches('/'),
    ) {
        _ if !is_language(language) => return None,
        (None, "" | "about" | "feedback") => visit.urls.path("/"),
        (None, "search") => visit.urls.path("/search"),
        (Some(own), "" | "feedback") => visit.urls.within(own, ""),
        (Some(own), "new" | "changes") => visit.urls.within(own, "recent"),
        (Some(own), name @ ("search" | "groups" | "index")) => visit.urls.within(own, name),
        (Some(own), _) if page.starts_with("page/") || page.starts_with("index/") => {
            visit.urls.within(own, page)
        }
        _ => return None,
    };
    let content = visit.parameter("clang").unwrap_or(language);
    let kept = [
        ("uri", "uri"),
        ("parent", "under"),
        ("type", "type"),
        ("group", "group"),
        ("scheme", "scheme"),
    ]
    .into_iter()
    .filter_map(|(theirs, ours)| Some((ours, visit.parameter(theirs)?)));
    let query = visit
        .parameter("q")
        .map(|pattern| pattern.replace('*', " "));
    let url = url
        .with_all(query.as_deref().map(|query| ("q", query.trim())))
        .with_all(kept)
        .with("lang", content)
        .with("ui", language);
    Some(redirect(visit, StatusCode::MOVED_PERMANENTLY, url.done()))
}
