//! The [SPARQL 1.1 Protocol](https://www.w3.org/TR/sparql11-protocol/), for queries.

mod request;

use std::sync::Arc;

use axum::body::Body;
use axum::response::Response;
use futures_util::{StreamExt, stream};

use super::reply::{Cache, Reply};
use super::{Answer, Visit};
use crate::sparql::{self, Failure, Request};

pub(super) async fn handle(mut visit: Visit, body: Body) -> Response {
    answer(&mut visit, body)
        .await
        .unwrap_or_else(|error| error.into_response(&visit))
}

async fn answer(visit: &mut Visit, body: Body) -> Answer {
    request::read_body(visit, body).await?;
    let request = request::from_parameters(visit)?;
    send(visit, run(visit, &request).await?)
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

fn send(visit: &Visit, answer: sparql::Answer) -> Answer {
    let reply = Reply::new(visit, &answer.media_type);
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
