//! Whole vocabularies for download. Each is made when it is first asked for, and then kept.

use std::io::Write;

use axum::body::Body;
use futures_util::stream;
use jiff::Timestamp;
use xxhash_rust::xxh3::xxh3_64;

use super::files::{Download, made_once};
use super::reply::Reply;
use super::{Answer, Visit, WebError, at_hand};
use crate::export::{Dump, Part, Syntax, check_rdf_xml};
use crate::model::{Hosted, View};
use crate::pipeline::recipe;
use crate::store::Cache;

/// Names all that the bytes of these vocabularies' dumps depend on.
pub(super) fn edition(vocabularies: &[Hosted]) -> String {
    let each = vocabularies.iter().map(|v| {
        format!(
            "{} {} {:?} {} ",
            v.id(),
            v.release.name,
            v.uri_space(),
            v.graph_name()
        )
    });
    let all = format!(
        "{} {} {}",
        env!("CARGO_PKG_VERSION"),
        recipe(),
        each.collect::<String>()
    );
    format!("{:016x}", xxh3_64(all.as_bytes()))
}

/// `/{v}/dump.{extension}`, also with `.gz`, `.sha256` or both
pub(super) fn vocabulary(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let one = std::slice::from_ref(vocabulary);
    download(
        visit,
        one,
        &vocabulary.release.cache(edition(one)),
        vocabulary.id().as_str(),
    )
}

/// `/dump.nq`, likewise
pub(super) fn site(visit: &Visit) -> Answer {
    let all = &visit.catalog.vocabularies;
    download(
        visit,
        all,
        &visit.site.shelf.store.cache(edition(all)),
        "dump",
    )
}

fn download(visit: &Visit, vocabularies: &[Hosted], cache: &Cache, stem: &str) -> Answer {
    let (_, endings) = visit
        .uri
        .path()
        .rsplit_once("/dump.")
        .ok_or(WebError::NoPage)?;
    let (endings, wants_checksum) = endings
        .strip_suffix(".sha256")
        .map_or((endings, false), |rest| (rest, true));
    let (extension, packed) = endings
        .strip_suffix(".gz")
        .map_or((endings, false), |rest| (rest, true));
    let syntax: Syntax = extension.parse().map_err(|_| WebError::NoPage)?;
    let view: View = visit.parsed("view")?.unwrap_or_default();
    let encoded = !packed && !wants_checksum && visit.takes_gzip();
    let stored = format!(
        "{view:?}.{extension}{}",
        if packed || encoded { ".gz" } else { "" }
    )
    .to_lowercase();
    if syntax == Syntax::RdfXml && cache.get(&stored).is_none() {
        vocabularies
            .iter()
            .try_for_each(|vocabulary| check_rdf_xml(vocabulary))?;
    }
    let file = made_once(visit, cache, &stored, |out: &mut dyn Write| {
        let parts = vocabularies
            .iter()
            .map(|hosted| Part::whole(&hosted.vocabulary))
            .collect();
        Dump::new(parts, syntax, view, packed || encoded)
            .try_for_each(|chunk| out.write_all(&chunk?))
    })?;
    let name = format!("{stem}.{endings}");
    if wants_checksum {
        return Reply::new(visit, "text/plain").body(format!("{}  {name}\n", file.sha256));
    }
    let media_type = if packed {
        "application/gzip"
    } else {
        syntax.media_type()
    };
    let changed = vocabularies.iter().map(|vocabulary| vocabulary.since());
    // A removal changes the site's dump too, and leaves only the time of the folder.
    let removed = (syntax == Syntax::NQuads)
        .then(|| visit.site.shelf.store.modified())
        .flatten();
    let modified = changed
        .chain(removed)
        .max()
        .unwrap_or(Timestamp::UNIX_EPOCH);
    let download = Download {
        file,
        media_type,
        encoded,
        name,
        modified,
    };
    at_hand::keep(visit, &download);
    download.send(visit)
}

/// Sends parts as they are written, in the view that the visitor asks for.
pub(super) fn stream(visit: &Visit, reply: Reply<'_>, parts: Vec<Part>, syntax: Syntax) -> Answer {
    let view: View = visit.parsed("view")?.unwrap_or_default();
    if syntax == Syntax::RdfXml {
        parts
            .iter()
            .try_for_each(|part| check_rdf_xml(&part.vocabulary))?;
    }
    let encoded = visit.takes_gzip();
    // Yielding after each chunk keeps a fast download from holding up other requests.
    let chunks = stream::unfold(Dump::new(parts, syntax, view, encoded), async |mut dump| {
        tokio::task::yield_now().await;
        Some((dump.next()?, dump))
    });
    reply.stream(&visit.uri.to_string(), encoded, Body::from_stream(chunks))
}
