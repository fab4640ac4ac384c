//! Whole vocabularies for download.

use axum::body::Body;
use axum::http::header;
use futures_util::stream;

use super::reply::Reply;
use super::urls::encode_foreign;
use super::{Answer, Visit, WebError};
use crate::export::{Dump, Part, Syntax, check_rdf_xml};
use crate::model::View;

/// `/{v}/dump.{extension}`, also with `.gz`
pub(super) fn vocabulary(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let file = visit.path_after(1);
    let extension = file.split('.').nth(1).unwrap_or_default();
    let syntax = extension.parse().map_err(|_| WebError::NoPage)?;
    let name = file.replacen("dump", vocabulary.id().as_str(), 1);
    download(
        visit,
        vec![Part::whole(&vocabulary.vocabulary)],
        syntax,
        &name,
    )
}

/// `/dump.nq`, also with `.gz`
pub(super) fn site(visit: &Visit) -> Answer {
    let parts = visit
        .catalog
        .vocabularies
        .iter()
        .map(|hosted| Part::whole(&hosted.vocabulary));
    download(visit, parts.collect(), Syntax::NQuads, &visit.path_after(0))
}

fn download(visit: &Visit, parts: Vec<Part>, syntax: Syntax, name: &str) -> Answer {
    let packed = name.ends_with(".gz");
    let reply = Reply::new(
        visit,
        if packed {
            "application/gzip"
        } else {
            syntax.media_type()
        },
    );
    let disposition = match name.is_ascii() {
        true => format!("attachment; filename=\"{name}\""),
        false => format!("attachment; filename*=UTF-8''{}", encode_foreign(name)),
    };
    stream(
        visit,
        reply.header(header::CONTENT_DISPOSITION, &disposition),
        parts,
        syntax,
        packed,
    )
}

/// Sends parts in the view that the visitor asks for. `packed` makes the body a gzip file.
pub(super) fn stream(
    visit: &Visit,
    reply: Reply<'_>,
    parts: Vec<Part>,
    syntax: Syntax,
    packed: bool,
) -> Answer {
    let view: View = visit.parsed("view")?.unwrap_or_default();
    if syntax == Syntax::RdfXml {
        parts
            .iter()
            .try_for_each(|part| check_rdf_xml(&part.vocabulary))?;
    }
    let encoded = !packed && reply.takes_gzip();
    let dump = Dump::new(parts, syntax, view, packed || encoded);
    // Yielding after each chunk keeps a fast download from holding up other requests.
    let chunks = stream::unfold(dump, async |mut dump| {
        tokio::task::yield_now().await;
        Some((dump.next()?, dump))
    });
    reply.stream(&visit.uri.to_string(), encoded, Body::from_stream(chunks))
}
