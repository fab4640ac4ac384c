//! A vocabulary's home page.

use askama::Template;

use crate::export::{Draft, Exchange, Prefixes, Syntax, describe_vocabulary};
use crate::model::{Document, Hosted, Role};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Branch, Frame, Lens, Link, Row, Text, Value, WorkLine};
use crate::web::{Answer, Visit};
use crate::works::Work;

/// Of top concepts, schemes, and the resources of a file that has no themata.
const SHOWN: usize = 60;
const LATEST_WORKS: usize = 12;

#[derive(Template)]
#[template(path = "vocabulary.html")]
struct VocabularyPage<'a> {
    frame: Frame<'a>,
    title: Text<'a>,
    description: Option<Text<'a>>,
    tops: Option<Branch<'a>>,
    schemes: Vec<(Link<'a>, String)>,
    /// The way in, where there is no hierarchy.
    classes: Vec<(Link<'a>, Vec<Link<'a>>, String)>,
    /// The latest of a set of works, and the way to all with their number.
    works: Vec<WorkLine<'a>>,
    all_works: (String, String),
    exports: Vec<(&'static str, String)>,
    facts: Vec<Row<'a>>,
    coverage: Vec<CoverageLine>,
    downloads: Vec<Download>,
    markup: String,
}

struct CoverageLine {
    language: std::sync::Arc<str>,
    preferred: String,
    alternative: String,
    percent: usize,
}

struct Download {
    name: &'static str,
    plain: String,
    packed: String,
    source: String,
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let url = visit.urls.within(vocabulary, "");
    let format = visit.format(&Format::DOCUMENTS)?;
    if format != Format::Html {
        let drafts = describe_vocabulary(vocabulary, &visit.catalog, visit);
        let mut descriptions: Vec<_> = drafts.iter().map(Draft::description).collect();
        // A scheme's IRI is often this very URL, and then its client needs the scheme.
        let subject = Document::of(
            &vocabulary.graph,
            vocabulary.subject().map(|subject| subject.id),
            None,
        );
        descriptions.extend(subject.descriptions(&vocabulary.graph, |_| true));
        return super::rdf(
            visit,
            &url,
            format,
            &descriptions,
            &Prefixes::common_for(&vocabulary.graph),
        );
    }
    let lens = Lens::new(visit, vocabulary);
    let language = lens.reader.language();
    let whole = &vocabulary.summary.whole;
    let roots = lens.reader.roots(whole);
    let schemes = Some(vocabulary.schemes())
        .filter(|schemes| schemes.len() > 1)
        .unwrap_or_default();
    let schemes = schemes
        .iter()
        .filter_map(|s| Some((lens.link(s.id?), visit.ui.count("thema-count", s.themata))));
    let listed = vocabulary
        .works
        .members
        .iter()
        .enumerate()
        .filter(|(_, member)| member.is_listed())
        .take(vocabulary.works.totals.works.min(LATEST_WORKS));
    let works: Vec<_> = listed
        .map(|(place, &member)| {
            WorkLine::new(
                visit,
                Work {
                    set: vocabulary,
                    place,
                    member,
                },
            )
        })
        .collect();
    let exports = Exchange::ALL
        .iter()
        .filter(|format| format.suits(vocabulary));
    let page = VocabularyPage {
        frame: Frame::new(visit, vocabulary.title(language).text)
            .within(vocabulary)
            .with_alternates(&url),
        title: Text::unmarked(vocabulary.title(language)),
        description: vocabulary.description(language).map(|text| lens.text(text)),
        tops: (!roots.is_empty())
            .then(|| lens.branch(whole, None, &roots, 0..roots.len().min(SHOWN))),
        schemes: schemes.take(SHOWN).collect(),
        classes: if whole.themata == 0 && works.is_empty() {
            classes(&lens)
        } else {
            Vec::new()
        },
        works,
        all_works: (
            visit.ui.count("work-count", vocabulary.works.totals.works),
            visit
                .urls
                .link(visit.urls.within(vocabulary, "works"))
                .done(),
        ),
        exports: exports
            .map(|format| {
                (
                    format.title,
                    visit
                        .urls
                        .within(vocabulary, &format!("dump.{}", format.extension))
                        .done(),
                )
            })
            .collect(),
        facts: facts(&lens),
        markup: lens.dataset_markup(),
        coverage: coverage(visit, vocabulary),
        downloads: Syntax::GRAPHS
            .map(|syntax| download(visit, vocabulary, syntax))
            .into(),
    };
    Reply::html(visit).alternates(&url, format).render(&page)
}

fn classes<'a>(lens: &Lens<'a>) -> Vec<(Link<'a>, Vec<Link<'a>>, String)> {
    let vocabulary = lens.reader.vocabulary;
    let graph = &vocabulary.graph;
    let class = |&(class, count)| {
        let some = lens
            .reader
            .sort(graph.subjects(graph.known.a, class).take(SHOWN));
        let links = some.iter().map(|&id| lens.own_link(id));
        (
            lens.term_name(graph.term(class)),
            links.collect(),
            lens.visit.ui.number(count),
        )
    };
    vocabulary
        .summary
        .classes
        .iter()
        .take(12)
        .map(class)
        .collect()
}

fn facts<'a>(lens: &Lens<'a>) -> Vec<Row<'a>> {
    let (ui, vocabulary) = (lens.visit.ui, lens.reader.vocabulary);
    let (summary, release) = (&vocabulary.summary, &vocabulary.release);
    let text = |text: String| vec![Value::text(Text::plain(text))];
    let count = |number: usize| {
        if number == 0 {
            Vec::new()
        } else {
            text(ui.number(number))
        }
    };
    let label = release
        .manifest
        .label
        .as_deref()
        .map(|label| format!(" · {label}"))
        .unwrap_or_default();
    let permanent =
        lens.visit
            .urls
            .link(lens.visit.urls.release(vocabulary, release.name.number, ""));
    let facts = [
        ("themata", count(summary.whole.themata)),
        ("deprecated", count(summary.deprecated)),
        ("nomina", count(summary.nomina)),
        ("works", count(vocabulary.works.totals.works)),
        ("triples", count(vocabulary.graph.count([None; 3]))),
        (
            "licence",
            vocabulary
                .licences()
                .into_iter()
                .map(|id| lens.value(id, 0))
                .collect(),
        ),
        (
            "release",
            vec![
                Link::to(
                    permanent.done(),
                    Text::plain(format!(
                        "{} · {}{label}",
                        release.name.number,
                        release.manifest.time.strftime("%F")
                    )),
                )
                .into(),
            ],
        ),
        (
            "uri-space",
            vocabulary
                .uri_space()
                .map(|space| text(space.to_owned()))
                .unwrap_or_default(),
        ),
        ("sparql-graph", text(vocabulary.graph_name())),
        (
            "full-record",
            vocabulary
                .subject()
                .map(|s| lens.own_link(s.id).into())
                .into_iter()
                .collect(),
        ),
    ];
    let row = |(name, values)| {
        lens.plain_row(
            Role::Other,
            Link {
                text: Text::plain(ui.text(name)),
                ..Link::default()
            },
            values,
        )
    };
    facts
        .into_iter()
        .filter(|(_, values)| !values.is_empty())
        .map(row)
        .collect()
}

fn coverage(visit: &Visit, vocabulary: &Hosted) -> Vec<CoverageLine> {
    let (ui, summary) = (visit.ui, &vocabulary.summary);
    let line = |coverage: &crate::model::Coverage| {
        Some(CoverageLine {
            language: ui.language_name(coverage.language.as_str()),
            preferred: ui.number(coverage.preferred),
            alternative: ui.number(coverage.alternative),
            percent: (coverage.preferred * 100).checked_div(summary.whole.themata)?,
        })
    };
    summary.languages.iter().filter_map(line).collect()
}

fn download(visit: &Visit, vocabulary: &Hosted, syntax: Syntax) -> Download {
    let url = |ending: &str| {
        visit
            .urls
            .within(vocabulary, &format!("dump.{}{ending}", syntax.extension()))
    };
    Download {
        name: syntax.name(),
        plain: url("").done(),
        packed: url(".gz").done(),
        source: url("").with("view", "source").done(),
    }
}
