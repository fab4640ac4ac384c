//! The site's home page, and its health.

use std::sync::atomic::Ordering;

use askama::Template;

use crate::export::{Draft, Prefixes, describe_site};
use crate::model::Hosted;
use crate::web::negotiate::Format;
use crate::web::reply::{Cache, Reply};
use crate::web::view::{Frame, Link, Text, schema_org};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "home.html")]
struct HomePage<'a> {
    frame: Frame<'a>,
    entries: Vec<Entry<'a>>,
    markup: String,
}

struct Entry<'a> {
    link: Link<'a>,
    description: Option<Text<'a>>,
    size: String,
    languages: String,
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let url = visit.urls.path("/");
    let format = visit.format(&Format::DOCUMENTS)?;
    let vocabularies = visit.catalog.vocabularies.iter();
    if format != Format::Html {
        return description(visit, format);
    }
    let mut entries: Vec<Entry<'_>> = vocabularies
        .map(|vocabulary| entry(visit, vocabulary))
        .collect();
    entries.sort_by(|a, b| visit.ui.compare(&a.link.text.text, &b.link.text.text));
    let frame = Frame::new(visit, visit.site.name()).with_alternates(&url);
    Reply::html(visit)
        .alternates(&url, format)
        .render(&HomePage {
            frame,
            entries,
            markup: schema_org::catalog(visit),
        })
}

/// `/.well-known/void`, which is RDF for everyone.
pub(in crate::web) fn void(visit: &Visit) -> Answer {
    description(visit, visit.format(&Format::DOCUMENTS[1..])?)
}

fn description(visit: &Visit, format: Format) -> Answer {
    let drafts = describe_site(visit.site.name(), &visit.catalog, visit);
    let descriptions: Vec<_> = drafts.iter().map(Draft::description).collect();
    super::rdf(
        visit,
        &visit.urls.path("/"),
        format,
        &descriptions,
        Prefixes::common(),
    )
}

fn entry<'a>(visit: &'a Visit, vocabulary: &'a Hosted) -> Entry<'a> {
    const NAMED: usize = 6;
    let (ui, language) = (visit.ui, visit.language(vocabulary));
    let href = visit.urls.link(visit.urls.within(vocabulary, "")).done();
    let names = vocabulary
        .languages
        .iter()
        .map(|language| ui.language_name(language.as_str()));
    Entry {
        link: Link::to(href, Text::unmarked(vocabulary.title(language))),
        description: vocabulary.description(language).map(Text::unmarked),
        size: match vocabulary.summary.whole.themata {
            0 if vocabulary.works.totals.works > 0 => {
                ui.count("work-count", vocabulary.works.totals.works)
            }
            0 => ui.count("triple-count", vocabulary.graph.count([None; 3])),
            themata => ui.count("thema-count", themata),
        },
        languages: match vocabulary.languages.len() {
            ..=NAMED => names.collect::<Vec<_>>().join(", "),
            many => ui.count("language-count", many),
        },
    }
}

/// Always 200 while the server answers. `degraded` means that some release would not open.
pub(in crate::web) fn health(visit: &Visit) -> Answer {
    let status = if visit.site.faults.load(Ordering::Relaxed) == 0 {
        "ok"
    } else {
        "degraded"
    };
    let health = serde_json::json!({
        "status": status,
        "version": env!("CARGO_PKG_VERSION"),
        "vocabularies": visit.catalog.vocabularies.len(),
    });
    Reply::new(visit, "application/json")
        .cache(Cache::Never)
        .body(format!("{health}\n"))
}
