//! Reads a query out of a GET, a form, or a direct POST.

use axum::body::Body;
use axum::http::{Method, header};

use crate::export::Syntax;
use crate::sparql::{Failure, Request, Table};
use crate::web::{Visit, WebError, body, negotiate};

/// Adds what the body of a POST says to the visit's parameters.
pub(super) async fn read_body(visit: &mut Visit, body: Body) -> Result<(), WebError> {
    if visit.method != Method::POST {
        return Ok(());
    }
    let content_type = visit
        .header(&header::CONTENT_TYPE)
        .to_ascii_lowercase()
        .replace([' ', '"'], "");
    let mut pieces = content_type.split(';');
    let (is_form, name) = match pieces.next() {
        Some("application/x-www-form-urlencoded") => (true, ""),
        Some("application/sparql-query") => (false, "query"),
        Some("application/sparql-update") => (false, "update"),
        _ => {
            return Err(WebError::UnsupportedBody(
                "POST a query as application/sparql-query or as a form",
            ));
        }
    };
    if pieces.any(|piece| {
        piece
            .strip_prefix("charset=")
            .is_some_and(|name| !matches!(name, "utf-8" | "utf8" | "us-ascii"))
    }) {
        return Err(WebError::UnsupportedBody("a query must be in UTF-8"));
    }

    let limits = &visit.site.pool.limits;
    // A form spends up to three bytes on one.
    let most = limits.query_bytes() * if is_form { 3 } else { 1 } + 4096;
    let too_long = Failure::TooLong(limits.query_kb.get());
    let bytes = body::read(visit, body, most).await?.ok_or(too_long)?;
    if is_form {
        visit
            .parameters
            .extend(form_urlencoded::parse(&bytes).into_owned());
    } else {
        let text = String::from_utf8(bytes.into());
        let text = text
            .map_err(|error| WebError::BadRequest(format!("the query is not in UTF-8: {error}")))?;
        visit.parameters.push((name.to_owned(), text));
    }
    Ok(())
}

pub(super) fn all(visit: &Visit, name: &str) -> Vec<String> {
    let given = visit
        .parameters
        .iter()
        .filter(|(key, value)| key == name && !value.is_empty());
    given.map(|(_, value)| value.clone()).collect()
}

pub(super) fn from_parameters(visit: &Visit) -> Result<Request, WebError> {
    let all = |name| all(visit, name);
    if visit.parameter("update").is_some() {
        return Err(Failure::Update.into());
    }
    let Ok([query]) = <[String; 1]>::try_from(all("query")) else {
        return Err(WebError::BadRequest(
            "give exactly one query, as the parameter `query`".to_owned(),
        ));
    };
    let (table, graph) = formats(visit);
    Ok(Request {
        query,
        base: Some(visit.absolute(&visit.urls.path("/sparql").done())),
        default_graphs: all("default-graph-uri"),
        named_graphs: all("named-graph-uri"),
        table,
        graph,
        ..Request::default()
    })
}

fn formats(visit: &Visit) -> (Option<Table>, Option<Syntax>) {
    // Some clients send a name that is meant for another server, and the right `Accept` as well.
    let named = visit
        .parameter("format")
        .and_then(Request::formats_named)
        .unwrap_or_default();
    let (table, graph) = accepted(visit);
    (named.0.or(table), named.1.or(graph))
}

fn accepted(visit: &Visit) -> (Option<Table>, Option<Syntax>) {
    let accept = visit.header(&header::ACCEPT);
    let tables = Table::STANDARD
        .map(|table| (table, table.media_type()))
        .into_iter();
    let tables = tables.chain([
        (Table::Json, "application/json"),
        (Table::Xml, "application/xml"),
    ]);
    let graphs = Syntax::GRAPHS
        .map(|syntax| (syntax, syntax.media_type()))
        .into_iter();
    let graphs = graphs.chain([
        (Syntax::JsonLd, "application/json"),
        (Syntax::NQuads, Syntax::NQuads.media_type()),
    ]);
    (
        negotiate::choose(&accept, tables),
        negotiate::choose(&accept, graphs),
    )
}
