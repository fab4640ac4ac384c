//! The subject headings of a set of works for which no thema is certain.

use std::cmp::Reverse;

use askama::Template;
use serde_json::{Value, json};

use crate::store::Term;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Link, Page, Pager, Text};
use crate::web::{Answer, Visit};
use crate::works::{Heading, Linker, Verdict};

const PAGE: usize = 200;

#[derive(Template)]
#[template(path = "headings.html")]
struct HeadingsPage<'a> {
    frame: Frame<'a>,
    summary: String,
    /// Each with its number of works, and the themata that it could mean.
    lines: Vec<(Link<'a>, String, Vec<Link<'a>>)>,
    pager: Option<Pager>,
}

/// `/{v}/headings`. The ambiguous come first, and the most used first among each kind.
pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let (lens, linker) = (
        Lens::new(visit, vocabulary),
        Linker::new(&visit.catalog, &vocabulary.graph),
    );
    let unlinked = Heading::all(&vocabulary.graph).filter(|heading| !heading.is_linked());
    let mut open: Vec<_> = unlinked
        .filter_map(|heading| match linker.link(heading) {
            Verdict::Linked(_) => None,
            Verdict::Ambiguous(themata) => Some((heading, heading.works().count(), themata)),
            Verdict::Unmatched => Some((heading, heading.works().count(), Vec::new())),
        })
        .collect();
    open.sort_by_cached_key(|(heading, works, themata)| {
        (themata.is_empty(), Reverse(*works), heading.text())
    });
    let (page, all) = (Page::of(visit, PAGE)?, vocabulary.works.totals.headings);
    if visit.format(&[Format::Html, Format::Json])? == Format::Json {
        let shown = open.iter().skip(page.unclamped().start).take(PAGE);
        let lines = shown.map(|(heading, works, themata)| json!({ "uri": heading.0.name(), "heading": heading.text(), "works": works, "candidates": themata }));
        let body = json!({ "total": open.len(), "linked": all - open.len(), "results": Value::from_iter(lines) });
        return Reply::new(visit, "application/json").body(body.to_string());
    }
    let line = |(heading, works, themata): &(Heading<'_>, usize, Vec<&str>)| {
        let candidates = themata
            .iter()
            .take(10)
            .filter_map(|iri| visit.catalog.home(Term::iri(iri)));
        (
            Link {
                source: heading
                    .get("pub:headingScheme")
                    .next()
                    .map(|list| Text::plain(list.text.to_owned())),
                ..lens.own_link(heading.0.id)
            },
            visit.ui.number(*works),
            candidates
                .map(|(home, thema)| lens.link_to(home, thema))
                .collect(),
        )
    };
    Reply::html(visit).render(&HeadingsPage {
        frame: Frame::new(visit, visit.ui.text("headings")).within(vocabulary),
        summary: visit.ui.with(
            "headings-linked",
            &[
                ("n", &visit.ui.number(all - open.len())),
                ("total", &visit.ui.number(all)),
            ],
        ),
        lines: open[page.range(open.len())].iter().map(line).collect(),
        pager: page.pager(visit, open.len()),
    })
}
