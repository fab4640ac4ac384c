//! From a resource's IRI to its document.

use axum::http::StatusCode;
use percent_encoding::percent_decode_str;

use super::reply::redirect;
use super::{Answer, Visit, WebError};
use crate::changes::Ledger;
use crate::model::Hosted;
use crate::store::Term;

/// Parameters that are meant for the document, and so are no part of an IRI.
const OURS: [&str; 7] = ["format", "lang", "ui", "view", "page", "audience", "date"];

/// `/entity?uri=`
pub(super) fn by_parameter(visit: &Visit) -> Answer {
    let missing =
        || WebError::BadRequest("give the resource's IRI as the parameter `uri`".to_owned());
    let iri = visit.parameter("uri").ok_or_else(missing)?.trim();
    // An IRI that is put into a query string unescaped loses its escapes and its plus signs.
    let raw = visit
        .uri
        .query()
        .into_iter()
        .flat_map(|query| query.split('&'));
    let raw = raw.filter_map(|pair| pair.strip_prefix("uri="));
    let mut spellings = [iri].into_iter().chain(raw);
    spellings
        .find_map(|iri| see_other(visit, iri))
        .or_else(|| {
            let whole = visit
                .catalog
                .vocabularies
                .iter()
                .find(|hosted| hosted.uri_space() == Some(iri))?;
            Some(redirect(
                visit,
                StatusCode::SEE_OTHER,
                visit.urls.link(visit.urls.within(whole, "")).done(),
            ))
        })
        .unwrap_or_else(|| Err(WebError::NoResource(iri.to_owned())))
}

/// A request whose host and path, or whose path under the base URL, spell a known IRI.
pub(super) fn by_own_iri(visit: &Visit) -> Option<Answer> {
    let named = visit.host();
    let named = named.iter().flat_map(|host| [host.as_str(), host.host()]);
    let named = named.map(|host| format!("{host}{}", visit.original_uri.path()));
    let base = visit.site.base_url().unwrap_or(&visit.site.options.local);
    let addresses = named.chain([format!("{}{}{}", base.host(), base.path, visit.uri.path())]);

    let pairs = visit
        .uri
        .query()
        .into_iter()
        .flat_map(|query| query.split('&'));
    let foreign: Vec<&str> = pairs
        .filter(|pair| !OURS.contains(&pair.split('=').next().unwrap_or(pair)))
        .collect();
    let queries = (!foreign.is_empty()).then(|| format!("?{}", foreign.join("&")));
    let queries: Vec<String> = queries.into_iter().chain([String::new()]).collect();
    let mut iris = addresses
        .flat_map(|address| queries.iter().map(move |query| format!("{address}{query}")))
        .flat_map(|address| spellings(&address))
        .flat_map(|address| ["http", "https"].map(|scheme| format!("{scheme}://{address}")));
    iris.find_map(|iri| see_other(visit, &iri))
        .or_else(|| vocabulary_without_slash(visit))
}

/// An address as it came, with only what is not ASCII decoded, and with everything decoded.
fn spellings(address: &str) -> Vec<String> {
    let mut protected = String::new();
    for piece in address.split_inclusive('%') {
        let ascii_escape = protected.ends_with('%') && piece.starts_with(|c: char| c < '8');
        protected.extend([if ascii_escape { "25" } else { "" }, piece]);
    }
    let decoded =
        [&protected, address].map(|text| percent_decode_str(text).decode_utf8_lossy().into_owned());
    let mut all = vec![address.to_owned()];
    all.extend(decoded);
    all.dedup();
    all
}

pub(super) fn see_other(visit: &Visit, iri: &str) -> Option<Answer> {
    let keep = |url: super::urls::Url| {
        url.with_all(visit.parameters.iter().filter_map(|(name, value)| {
            OURS.contains(&name.as_str())
                .then_some((name.as_str(), value.as_str()))
        }))
    };
    let location = match visit.catalog.home(Term::iri(iri)) {
        Some((home, resource)) => visit.urls.page(home, resource, keep),
        None => match visit.catalog.hash_namespace(iri) {
            Some(vocabulary) => keep(visit.urls.document(vocabulary, iri)).done(),
            None => return gone(visit, &visit.catalog.vocabularies, iri).map(Err),
        },
    };
    Some(redirect(visit, StatusCode::SEE_OTHER, location))
}

/// For an IRI that one of these vocabularies has dropped.
pub(super) fn gone(visit: &Visit, vocabularies: &[Hosted], iri: &str) -> Option<WebError> {
    vocabularies
        .iter()
        .filter(|vocabulary| vocabulary.step() > 0)
        .find_map(|vocabulary| {
            let ledger = Ledger::of(vocabulary);
            let release = ledger.last_seen(iri)?;
            let page = visit
                .urls
                .release(vocabulary, release.number, "page/")
                .with("uri", iri);
            let last = vocabulary
                .history
                .keeps(release)
                .then(|| visit.absolute(&visit.urls.link(page).done()));
            Some(WebError::Gone {
                what: format!("<{iri}>"),
                last,
            })
        })
}

/// `/{v}` comes after the IRIs, because it is often the IRI of the scheme.
fn vocabulary_without_slash(visit: &Visit) -> Option<Answer> {
    let vocabulary = visit.catalog.get(&visit.path_after(0))?;
    let home = visit
        .urls
        .within(vocabulary, "")
        .with_all(visit.parameters_but(&[]));
    Some(redirect(visit, StatusCode::TEMPORARY_REDIRECT, home.done()))
}
