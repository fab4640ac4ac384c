//! What a release changed: as a page, as JSON, and as an RDF Patch.

use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use askama::Template;

use crate::changes::{Change, Diff, Kind};
use crate::model::{Hosted, Resource};
use crate::store::{Graph, Release, StoreError, Term, TermId};
use crate::web::files::{Download, made_once};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Link, Page, Pager, Text};
use crate::web::{Answer, Visit, WebError, dumps};

const PAGE: usize = 200;
const JSON_PAGE: usize = 10_000;
const MOST_VALUES: usize = 12;

#[derive(Template)]
#[template(path = "changes.html")]
struct ChangesPage<'a> {
    frame: Frame<'a>,
    /// Why there is nothing to show, if so.
    notice: Option<&'static str>,
    /// The heading of each kind, and its lines on this page.
    sections: Vec<(String, Vec<Line<'a>>)>,
    pager: Option<Pager>,
    links: Vec<(&'static str, String)>,
}

struct Line<'a> {
    subject: Link<'a>,
    property: Option<Text<'a>>,
    old: Vec<Text<'a>>,
    new: Vec<Text<'a>>,
}

/// The release that `?from=` names, or the one that was current before this one.
fn earlier(visit: &Visit, vocabulary: &Hosted) -> Result<Option<Release>, WebError> {
    let before = vocabulary
        .step()
        .checked_sub(1)
        .map(|step| vocabulary.history.steps[step].release.number);
    let number = visit.parsed("from")?.or(before);
    let release = number
        .map(|number| visit.site.shelf.store.numbered(vocabulary.id(), number))
        .transpose();
    release.map_err(|error| match error {
        StoreError::Pruned { number, .. } => WebError::Gone {
            what: format!("release {number}, which this one is compared with,"),
            last: None,
        },
        StoreError::NoRelease { number, .. } => {
            WebError::BadRequest(format!("there is no release {number}"))
        }
        error => error.into(),
    })
}

fn diff(
    visit: &Visit,
    vocabulary: &Hosted,
    earlier: Option<&Release>,
) -> Result<Arc<Diff>, WebError> {
    let known = vocabulary.remembered(Mutex::<HashMap<Option<u32>, Arc<Diff>>>::default);
    let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
    let key = earlier.map(|release| release.name.number);
    if let Some(diff) = known.get(&key) {
        return Ok(Arc::clone(diff));
    }
    let old = earlier
        .map(|release| visit.site.shelf.open(release))
        .transpose()?;
    let diff = Arc::new(Diff::between(
        old.as_ref().map_or(&vocabulary.graph, |old| &old.graph),
        &vocabulary.graph,
    ));
    if known.len() >= 2 {
        known.clear();
    }
    Ok(Arc::clone(known.entry(key).or_insert(diff)))
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let format = visit.format(&[Format::Html, Format::Json, Format::Patch, Format::Atom])?;
    if format == Format::Atom {
        return super::releases::feed(visit);
    }
    let earlier = earlier(visit, vocabulary)?;
    if format == Format::Patch {
        return patch(visit, vocabulary, earlier.as_ref());
    }
    let (lens, diff) = (
        Lens::new(visit, vocabulary),
        diff(visit, vocabulary, earlier.as_ref())?,
    );
    let (from, to) = (
        earlier.as_ref().map(|release| release.name.number),
        vocabulary.release.name.number,
    );
    if format == Format::Json {
        let shown = Page::of(visit, JSON_PAGE)?.unclamped();
        let mut json = diff.to_json(
            diff.changes.iter().skip(shown.start).take(JSON_PAGE),
            &lens.reader.preference,
        );
        (json["from"], json["to"], json["total"]) =
            (from.into(), to.into(), diff.changes.len().into());
        return Reply::new(visit, "application/json").body(json.to_string());
    }

    let (ui, page, counts) = (visit.ui, Page::of(visit, PAGE)?, diff.counts());
    let sections = diff.changes[page.range(diff.changes.len())]
        .chunk_by(|a, b| a.kind == b.kind)
        .map(|same| {
            let heading = format!(
                "{} · {}",
                ui.named(&format!("change-{}", same[0].kind.name())),
                ui.number(counts[&same[0].kind])
            );
            (
                heading,
                same.iter()
                    .map(|change| line(&lens, &diff, change, from))
                    .collect(),
            )
        });
    let title = match from {
        Some(from) => ui.with(
            "changes-between",
            &[("first", &from.to_string()), ("last", &to.to_string())],
        ),
        None => ui.text("changes").to_owned(),
    };
    let as_format = |name| {
        visit
            .here_but(&["format", "page"])
            .with("format", name)
            .done()
    };
    Reply::html(visit).render(&ChangesPage {
        frame: Frame::new(visit, title).within(vocabulary),
        notice: diff.changes.is_empty().then(|| {
            ui.text(if from.is_some() {
                "no-changes"
            } else {
                "first-release"
            })
        }),
        sections: sections.collect(),
        pager: page.pager(visit, diff.changes.len()),
        links: vec![
            ("RDF Patch", as_format("patch")),
            ("JSON", as_format("json")),
            ("Atom", as_format("atom")),
        ],
    })
}

fn line<'a>(lens: &Lens<'a>, diff: &'a Diff, change: &'a Change, from: Option<u32>) -> Line<'a> {
    let (urls, vocabulary, preference) = (
        &lens.visit.urls,
        lens.reader.vocabulary,
        &lens.reader.preference,
    );
    let subject = diff.subject(change);
    let url = match from.filter(|_| !std::ptr::eq(subject.graph, &diff.new)) {
        Some(from) => urls
            .release(vocabulary, from, "page/")
            .with("uri", &subject.name()),
        None => urls.document(vocabulary, &subject.name()),
    };
    let hidden = change
        .property
        .as_deref()
        .is_some_and(|property| property.ends_with("#hiddenLabel"));
    let texts = |graph: &'a Graph, ids: &'a [TermId]| -> Vec<Text<'a>> {
        let text = |&id: &TermId| match Diff::caption(graph, id, preference) {
            _ if hidden => Text::plain("…"),
            Some(caption) => lens.text(caption),
            None => Text::plain(Resource::new(graph, id).name()),
        };
        ids.iter()
            .take(MOST_VALUES)
            .map(text)
            .chain((ids.len() > MOST_VALUES).then(|| Text::plain("…")))
            .collect()
    };
    let (old, new) = (texts(&diff.old, &change.old), texts(&diff.new, &change.new));
    let broader = format!("{}broader", crate::store::ns::SKOS);
    let placed = matches!(
        change.kind,
        Kind::ThemaAdded | Kind::ThemaRemoved | Kind::ThemaMoved
    ) && old.len() + new.len() > 0;
    let name = |iri: &str| Text::plain(lens.term_name(Term::iri(iri)).text.text.into_owned());
    Line {
        subject: Link::to(
            urls.link(url).done(),
            lens.text(subject.caption(preference)),
        ),
        property: change
            .property
            .as_deref()
            .or(placed.then_some(&broader))
            .map(name),
        old,
        new,
    }
}

/// The patch of a first release adds everything.
fn patch(visit: &Visit, vocabulary: &Hosted, earlier: Option<&Release>) -> Answer {
    let cache = vocabulary
        .release
        .cache(dumps::edition(std::slice::from_ref(vocabulary)));
    let stored = earlier.map_or_else(
        || "whole.rdfp".to_owned(),
        |release| format!("from-{}.rdfp", release.name),
    );
    let file = made_once(visit, &cache, &stored, |out: &mut dyn Write| {
        let old = earlier.map_or_else(crate::store::Source::empty, Release::source);
        old.map_err(io::Error::other)?
            .write_patch(&vocabulary.release.source().map_err(io::Error::other)?, out)
    })?;
    let from = earlier.map_or(0, |release| release.name.number);
    let name = format!(
        "{}-{from}-{}.rdfp",
        vocabulary.id(),
        vocabulary.release.name.number
    );
    Download {
        file,
        media_type: Format::Patch.media_type(),
        encoded: false,
        name,
        modified: vocabulary.since(),
    }
    .send(visit)
}
