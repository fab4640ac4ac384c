//! [OAI-PMH 2.0](https://www.openarchives.org/OAI/openarchivesprotocol.html). Each thema is an
//! item, and each vocabulary a set.

mod items;
mod record;
mod request;
mod selection;

use askama::Template;
use axum::body::{Body, to_bytes};
use axum::http::Method;
use axum::response::Response;
use jiff::Timestamp;

use super::reply::{Cache, Reply};
use super::{Answer, Visit};
use crate::export::Locator;
use items::Item;
use record::{Metadata, Record};
use request::{Fault, Verb};
use selection::Selection;

const PAGE: usize = 500;
const LONGEST_BODY: usize = 64 * 1024;

#[derive(Template)]
#[template(path = "oai.xml")]
struct Envelope<'a> {
    now: Timestamp,
    base_url: String,
    arguments: Vec<(&'a str, &'a str)>,
    verb: &'a str,
    content: Content<'a>,
}

enum Content<'a> {
    Error(Fault),
    Identity {
        name: &'a str,
        email: &'a str,
        earliest: Timestamp,
    },
    /// Prefix, schema and namespace.
    Formats(Vec<(&'static str, String, &'static str)>),
    Sets(Vec<(String, &'a str)>),
    Records {
        records: Vec<Record>,
        whole: bool,
        resumption: Option<Resumption>,
    },
}

struct Resumption {
    /// Empty on the last page.
    token: String,
    cursor: usize,
    total: usize,
}

pub(super) async fn handle(mut visit: Visit, body: Body) -> Response {
    if visit.method == Method::POST {
        let arrived = tokio::time::timeout(
            visit.site.options.config.http.patience(),
            to_bytes(body, LONGEST_BODY),
        )
        .await;
        let bytes = arrived.ok().and_then(Result::ok).unwrap_or_default();
        visit
            .parameters
            .extend(form_urlencoded::parse(&bytes).into_owned());
    }
    super::handling::off_the_runtime(visit, |visit| {
        // A harvester will ask next time for what changed since this answer, so it must be up to date.
        let now = Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default();
        visit.site.catch_up();
        visit.catalog = visit.site.catalog();
        answer(visit, now)
    })
    .await
}

fn answer(visit: &Visit, now: Timestamp) -> Answer {
    let content = request::read(&visit.parameters)
        .and_then(|verb| content(visit, verb))
        .unwrap_or_else(Content::Error);
    let well_formed = !matches!(&content, Content::Error(fault) if ["badVerb", "badArgument"].contains(&fault.code));
    Reply::new(visit, "text/xml")
        .cache(Cache::Never)
        .render_xml(&Envelope {
            now,
            base_url: visit.site("/oai"),
            arguments: visit.parameters_but(&[]).filter(|_| well_formed).collect(),
            verb: visit.parameter("verb").unwrap_or_default(),
            content,
        })
}

fn content<'a>(visit: &'a Visit, verb: Verb<'_>) -> Result<Content<'a>, Fault> {
    let vocabularies = &visit.catalog.vocabularies;
    Ok(match verb {
        Verb::Identify => Content::Identity {
            name: visit.site.name(),
            email: &visit.site.options.branding.email,
            earliest: vocabularies
                .iter()
                .map(|v| v.history.steps[0].time)
                .min()
                .unwrap_or_default(),
        },
        Verb::ListMetadataFormats(identifier) => {
            identifier
                .map(|identifier| Item::find(&visit.catalog, identifier))
                .transpose()?;
            Content::Formats(
                Metadata::ALL
                    .map(|format| (format.prefix(), format.schema(visit), format.namespace()))
                    .into(),
            )
        }
        Verb::ListSets if vocabularies.is_empty() => {
            return Err(Fault::new("noSetHierarchy", "no vocabulary is published"));
        }
        Verb::ListSets => Content::Sets(
            vocabularies
                .iter()
                .map(|v| (items::set_spec(v), v.title(visit.language(v)).text))
                .collect(),
        ),
        Verb::GetRecord(identifier, format) => {
            let record = Record::new(
                visit,
                &Item::find(&visit.catalog, identifier)?,
                Some(format),
            );
            let refusal = |why: &String| Fault::new("cannotDisseminateFormat", why);
            record.left_out.as_ref().map(refusal).map_or(Ok(()), Err)?;
            Content::Records {
                records: vec![record],
                whole: true,
                resumption: None,
            }
        }
        Verb::List { whole, selection } => list(visit, whole, &selection)?,
    })
}

fn list<'a>(visit: &Visit, whole: bool, selection: &Selection) -> Result<Content<'a>, Fault> {
    let mut items = items::selected(&visit.catalog, selection);
    let page: Vec<Item<'_>> = items.by_ref().take(PAGE).collect();
    let last = page
        .last()
        .ok_or_else(|| Fault::new("noRecordsMatch", "no record matches these arguments"))?;
    let more = items.next().is_some();
    let cursor = selection.cursor;
    // It is counted once. A release that comes during the harvest can only raise the estimate.
    let total = if cursor == 0 {
        page.len() + usize::from(more) + items.count()
    } else {
        selection.total
    };
    let total = if more {
        total.max(cursor + page.len() + 1)
    } else {
        cursor + page.len()
    };
    let after = Some((last.vocabulary.id().to_string(), last.iri.clone()));
    let next = Selection {
        after,
        cursor: cursor + page.len(),
        total,
        ..selection.clone()
    };
    Ok(Content::Records {
        records: page
            .iter()
            .map(|item| Record::new(visit, item, whole.then_some(selection.format)))
            .collect(),
        whole,
        resumption: (more || cursor > 0).then(|| Resumption {
            token: if more { next.token() } else { String::new() },
            cursor,
            total,
        }),
    })
}
