//! Libraries' formats over HTTP: for a vocabulary, for one resource, and for a list of works.

use axum::http::header;

use super::files::{Download, made_once};
use super::reply::Reply;
use super::urls::{Url, encode_foreign};
use super::{Answer, Visit, WebError, dumps, negotiate};
use crate::export::Exchange;
use crate::model::{Hosted, Resource};
use crate::store::TermId;

/// `/{v}/dump.{extension}`
pub(super) fn dump(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let format = visit
        .uri
        .path()
        .rsplit_once("/dump.")
        .and_then(|(_, extension)| Exchange::named(extension));
    let format = format
        .filter(|format| format.suits(vocabulary))
        .ok_or(WebError::NoPage)?;
    // Postings, and the names of subjects, come from the other vocabularies.
    let all = &visit.catalog.vocabularies;
    let (cache, name) = (
        visit.site.shelf.store.cache(dumps::edition(all)),
        format!("{}.{}", vocabulary.id(), format.extension),
    );
    let file = made_once(visit, &cache, &format!("of-{name}"), |out| {
        format.write_all(&visit.catalog, vocabulary, out)
    })?;
    let changed = all
        .iter()
        .map(|hosted| hosted.since())
        .chain(visit.site.shelf.store.modified());
    let download = Download {
        file,
        media_type: format.media_type,
        encoded: false,
        name,
        modified: changed.max().unwrap_or_default(),
    };
    super::at_hand::keep(visit, &download);
    download.send(visit)
}

/// The one that `?format=` names, or that `Accept` wants and has a media type of its own.
pub(super) fn asked(
    visit: &Visit,
    offered: impl Fn(&Exchange) -> bool,
) -> Option<&'static Exchange> {
    let offers = Exchange::ALL.iter().filter(|format| offered(format));
    match visit.parameter("format") {
        Some(name) => { offers }.find(|format| {
            [format.name, format.extension].contains(&name)
                || (format.media_type == name && name != "application/xml")
        }),
        None => negotiate::choose(
            &visit.header(&header::ACCEPT),
            offers
                .filter(|format| format.media_type != "application/xml")
                .map(|format| (format, format.media_type)),
        ),
    }
}

pub(super) fn send<'a>(
    visit: &'a Visit,
    vocabulary: &'a Hosted,
    format: &Exchange,
    items: impl Iterator<Item = (&'a Hosted, TermId)>,
) -> Answer {
    let mut body = Vec::new();
    format.write(&visit.catalog, vocabulary, items, &mut body)?;
    let name = encode_foreign(&format!("{}.{}", vocabulary.id(), format.extension));
    Reply::new(visit, format.media_type)
        .header(
            header::CONTENT_DISPOSITION,
            &format!("inline; filename*=UTF-8''{name}"),
        )
        .body(body)
}

/// Adds them to the list of what is acceptable.
pub(super) fn also_offering(
    error: WebError,
    vocabulary: &Hosted,
    resource: Resource<'_>,
) -> WebError {
    let WebError::NotAcceptable(mut list) = error else {
        return error;
    };
    for format in Exchange::ALL
        .iter()
        .filter(|format| format.takes(vocabulary, resource))
    {
        list += &format!(", {} (format={})", format.media_type, format.name);
    }
    WebError::NotAcceptable(list)
}

/// The title and the URL of each format that a resource is offered in.
pub(super) fn offers(
    vocabulary: &Hosted,
    resource: Resource<'_>,
    document: &Url,
) -> Vec<(&'static str, String)> {
    let formats = Exchange::ALL
        .iter()
        .filter(|format| format.takes(vocabulary, resource));
    formats
        .map(|format| {
            (
                format.title,
                document.clone().with("format", format.name).done(),
            )
        })
        .collect()
}
