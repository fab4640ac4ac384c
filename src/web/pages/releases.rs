//! A vocabulary's history, as a page, as JSON, and as an Atom feed.

use std::collections::BTreeMap;

use askama::Template;
use jiff::Timestamp;
use serde::Serialize;

use crate::changes::{Kind, Ledger};
use crate::model::Hosted;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Page, Pager};
use crate::web::{Answer, Visit};

const PAGE: usize = 50;

/// One step of the history.
#[derive(Serialize)]
struct Entry {
    release: u32,
    time: Timestamp,
    current: bool,
    /// Whether the release had been current before.
    rollback: bool,
    /// The rest is known only while the release is kept.
    url: Option<String>,
    label: Option<String>,
    themata: Option<usize>,
    changes: Option<BTreeMap<Kind, usize>>,
    #[serde(skip)]
    changes_url: Option<String>,
    #[serde(skip)]
    summary: String,
    /// Never the same for two steps, on any host.
    #[serde(skip)]
    id: String,
}

#[derive(Template)]
#[template(path = "releases.html")]
struct ReleasesPage<'a> {
    frame: Frame<'a>,
    entries: Vec<Entry>,
    pager: Option<Pager>,
    feed: String,
}

#[derive(Template)]
#[template(path = "changes.xml")]
struct Feed<'a> {
    visit: &'a Visit,
    title: &'a str,
    id: String,
    url: String,
    page: String,
    updated: Timestamp,
    entries: Vec<Entry>,
}

fn entries(visit: &Visit, vocabulary: &Hosted, page: Page) -> Vec<Entry> {
    let (history, ledger, ui) = (&vocabulary.history, Ledger::of(vocabulary), visit.ui);
    let entry = |place: usize| {
        let (step, changes) = (&history.steps[place], ledger.counts[place].clone());
        let kept = history.keeps(&step.release).then(|| {
            visit
                .site
                .shelf
                .store
                .release(vocabulary.id(), &step.release)
                .ok()
        });
        let manifest = kept.flatten().map(|release| release.manifest);
        let before = place
            .checked_sub(1)
            .map(|before| &history.steps[before].release)
            .filter(|name| history.keeps(name));
        let url = |path| {
            visit
                .urls
                .link(visit.urls.release(vocabulary, step.release.number, path))
        };
        let counted = changes.iter().flatten().map(|(kind, &n)| {
            format!(
                "{}: {}",
                ui.named(&format!("change-{}", kind.name())),
                ui.number(n)
            )
        });
        Entry {
            release: step.release.number,
            time: step.time,
            current: place + 1 == history.steps.len(),
            rollback: history.steps[..place]
                .iter()
                .any(|earlier| earlier.release == step.release),
            url: manifest.as_ref().map(|_| url("").done()),
            changes_url: manifest
                .as_ref()
                .and(before)
                .map(|name| url("changes").with("from", &name.number.to_string()).done()),
            themata: manifest.as_ref().map(|manifest| manifest.counts.themata),
            label: manifest.and_then(|manifest| manifest.label),
            summary: counted.collect::<Vec<_>>().join(" · "),
            id: format!("urn:x-themata:step:{}:{}", step.release, place + 1),
            changes,
        }
    };
    let steps = ledger.counts.len();
    page.range(steps)
        .map(|newest_first| entry(steps - 1 - newest_first))
        .collect()
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let page = Page::of(visit, PAGE)?;
    let entries = entries(visit, vocabulary, page);
    let steps = vocabulary.step() + 1;
    if visit.format(&[Format::Html, Format::Json])? == Format::Json {
        return Reply::new(visit, "application/json")
            .body(serde_json::json!({ "total": steps, "releases": entries }).to_string());
    }
    Reply::html(visit).render(&ReleasesPage {
        frame: Frame::new(visit, visit.ui.text("releases")).within(vocabulary),
        entries,
        pager: page.pager(visit, steps),
        feed: visit.urls.within(vocabulary, "changes.atom").done(),
    })
}

pub(in crate::web) fn feed(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let url = |path| visit.absolute(&visit.urls.within(vocabulary, path).done());
    Reply::new(visit, Format::Atom.media_type()).render_xml(&Feed {
        visit,
        title: vocabulary.title(visit.language(vocabulary)).text,
        id: format!(
            "urn:x-themata:history:{}",
            vocabulary.history.steps[0].release
        ),
        url: url("changes.atom"),
        page: url("releases"),
        updated: vocabulary.since(),
        entries: entries(visit, vocabulary, Page::first(PAGE)),
    })
}
