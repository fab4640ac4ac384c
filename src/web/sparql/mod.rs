//! The [SPARQL 1.1 Protocol](https://www.w3.org/TR/sparql11-protocol/).

mod examples;
mod graph_store;
mod page;
mod request;
mod table;
mod update;

use std::sync::Arc;

use axum::body::Body;
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};

use super::negotiate::{self, Format};
use super::reply::{Cache, Reply};
use super::{Answer, Visit};
use crate::export::{Draft, Prefixes, Syntax, describe_service};
use crate::sparql::{self, Failure, Request, Table};

pub(super) async fn handle(mut visit: Visit, body: Body) -> Response {
    let answer = answer(&mut visit, body).await;
    super::reply::seal(
        &visit,
        answer.unwrap_or_else(|error| error.into_response(&visit)),
    )
}

async fn answer(visit: &mut Visit, body: Body) -> Answer {
    match (&visit.method, graph_store::is_asked(visit)) {
        (&Method::PUT | &Method::DELETE, _) if visit.site.accounts()?.is_none() => {
            return Ok((
                StatusCode::METHOD_NOT_ALLOWED,
                [(header::ALLOW, "GET,HEAD,POST")],
            )
                .into_response());
        }
        (&Method::PUT | &Method::DELETE, _) | (&Method::POST, true) => {
            return update::graph(visit, body).await;
        }
        (_, true) => return graph_store::get(visit),
        _ => request::read_body(visit, body).await?,
    }
    if visit.method == Method::POST && visit.parameter("update").is_some() {
        return update::update(visit).await;
    }
    let asks = visit.method == Method::POST
        || visit
            .parameter("query")
            .or(visit.parameter("update"))
            .is_some();
    let request = asks.then(|| request::from_parameters(visit)).transpose()?;
    match request {
        request if wants_page(visit) => page::show(visit, request).await,
        Some(request) => send(visit, &request, run(visit, &request).await?),
        None => describe(visit),
    }
}

/// A client that names a result format beside HTML is a program.
fn wants_page(visit: &Visit) -> bool {
    let accept = visit.header(&header::ACCEPT);
    let is_named =
        |table: &Table| negotiate::quality(&accept, table.media_type()) == Some((1000, 2));
    visit.is_browser()
        && (visit.parameter("format").is_some() || !Table::STANDARD.iter().any(is_named))
}

fn describe(visit: &Visit) -> Answer {
    let syntax = visit
        .format(&Syntax::GRAPHS.map(Format::Rdf))?
        .syntax()
        .unwrap_or(Syntax::Turtle);
    let drafts = describe_service(
        &visit.absolute(&visit.urls.path("/sparql").done()),
        &visit.catalog,
    );
    let descriptions: Vec<_> = drafts.iter().map(Draft::description).collect();
    Reply::new(visit, syntax.media_type()).body(syntax.document(&descriptions, Prefixes::common())?)
}

async fn run(visit: &Visit, request: &Request) -> Result<sparql::Answer, Failure> {
    let query = || visit.site.pool.query(&visit.catalog, visit.client, request);
    match query().await {
        // An index that the server has open may be gone from the disk. Opening it anew rebuilds it.
        Err(Failure::Store(_)) => {
            let (site, catalog) = (Arc::clone(&visit.site), Arc::clone(&visit.catalog));
            let reopen = move || {
                catalog
                    .vocabularies
                    .iter()
                    .for_each(|v| drop(site.shelf.open(&v.release)))
            };
            tokio::task::spawn_blocking(reopen).await.ok();
            query().await
        }
        answer => answer,
    }
}

fn send(visit: &Visit, request: &Request, answer: sparql::Answer) -> Answer {
    let mut reply = Reply::new(visit, &answer.media_type);
    // A browser that names a format has pressed a download button.
    let format = visit
        .parameter("format")
        .filter(|format| format.bytes().all(|b| b.is_ascii_alphabetic()));
    if let Some(format) = format.filter(|_| visit.header(&header::ACCEPT).contains("text/html")) {
        let extension = if request.table == Some(Table::Sheet) {
            "csv"
        } else {
            format
        };
        reply = reply.header(
            header::CONTENT_DISPOSITION,
            &format!("attachment; filename=\"result.{extension}\""),
        );
    }
    let Some(rest) = answer.rest else {
        return reply.body(answer.start);
    };
    // A failure from here on breaks the connection off before the last chunk. For whoever cannot
    // see that, as behind an HTTP/1.0 proxy, it is preceded by a line that no result format allows.
    let rest = stream::unfold(Some(rest), async |rest| {
        let mut rest = rest?;
        match rest.next().await.transpose()? {
            Ok(chunk) => Some((vec![Ok(chunk)], Some(rest))),
            Err(failure) => {
                let message = super::WebError::from(failure.clone()).public_message();
                let notice = format!("\n<<\" INCOMPLETE RESULT: {message}\n");
                Some((vec![Ok(notice.into_bytes()), Err(failure)], None))
            }
        }
    });
    let chunks = stream::iter([Ok(answer.start)])
        .chain(rest.flat_map(stream::iter))
        .then(async |chunk| {
            if chunk.is_err() {
                // Gives the notice time to leave before the connection is dropped.
                tokio::time::sleep(std::time::Duration::from_millis(100)).await;
            }
            chunk
        });
    reply
        .cache(Cache::Never)
        .stream("", false, Body::from_stream(chunks))
}
