//! The ways to run a handler: on the runtime or beside it, and with or without an editor's drafts.

use std::sync::Arc;

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};

use super::{Answer, Site, Visit, WebError, at_hand, edit, entity, rest};

pub(super) type Handler = fn(&Visit) -> Answer;
pub(super) type Route = MethodRouter<Arc<Site>>;

fn finish(visit: &Visit, answer: Answer) -> Response {
    let answer = answer.or_else(
        |error| match error.is_not_found() && visit.urls.pin.is_none() {
            true => entity::by_own_iri(visit)
                .or_else(|| rest::redirects::of_page(visit))
                .unwrap_or(Err(error)),
            false => Err(error),
        },
    );
    super::reply::seal(
        visit,
        answer.unwrap_or_else(|error| error.into_response(visit)),
    )
}

/// For a handler that only reads what is mapped.
pub(super) fn quick(handler: Handler) -> Route {
    get(async move |visit: Visit| finish(&visit, handler(&visit)))
}

fn may_be_an_editor(visit: &Visit) -> bool {
    visit.urls.pin.is_none() && visit.header(&header::COOKIE).contains(edit::COOKIE)
}

fn recognise(visit: &mut Visit) -> Result<(), WebError> {
    let accounts = may_be_an_editor(visit)
        .then(|| visit.site.accounts())
        .transpose()?
        .flatten();
    accounts.map_or(Ok(()), |accounts| edit::recognise(visit, &accounts))
}

async fn with_drafts(visit: Visit, handler: Handler) -> Response {
    off_the_runtime(visit, move |visit| {
        recognise(visit).and_then(|()| handler(visit))
    })
    .await
}

/// Like [`quick`], but an editor sees drafts. The public pays one look at a header for that.
pub(super) fn browsing(handler: Handler) -> Route {
    get(async move |visit: Visit| match may_be_an_editor(&visit) {
        true => with_drafts(visit, handler).await,
        false => finish(&visit, handler(&visit)),
    })
}

/// For a page about releases: an editor stays signed in, and sees what the public does.
pub(super) fn signed(handler: Handler) -> Route {
    get(async move |visit: Visit| {
        off_the_runtime(visit, move |visit| {
            let public = Arc::clone(&visit.catalog);
            recognise(visit)?;
            visit.catalog = public;
            handler(visit)
        })
        .await
    })
}

pub(super) fn slow_browsing(handler: Handler) -> Route {
    get(async move |visit: Visit| with_drafts(visit, handler).await)
}

/// For one that may open files or go through a whole vocabulary.
pub(super) fn slow(handler: Handler) -> Route {
    get(async move |visit: Visit| off_the_runtime(visit, move |visit| handler(visit)).await)
}

/// Like [`slow`], unless the file is in memory.
pub(super) fn download(handler: Handler) -> Route {
    get(async move |visit: Visit| match at_hand::get(&visit) {
        Some(download) => finish(&visit, download.send(&visit)),
        None => off_the_runtime(visit, move |visit| handler(visit)).await,
    })
}

pub(super) async fn off_the_runtime(
    mut visit: Visit,
    handler: impl FnOnce(&mut Visit) -> Answer + Send + 'static,
) -> Response {
    let task = tokio::task::spawn_blocking(move || {
        let answer = handler(&mut visit);
        finish(&visit, answer)
    });
    task.await
        .unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}
