//! A vocabulary's quality report.

use std::sync::OnceLock;

use askama::Template;

use crate::quality::{self, Check, Finding, Report, Severity};
use crate::store::TermId;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Link, Page, Pager, Text};
use crate::web::{Answer, Visit};

const PAGE: usize = 100;
/// How many findings of each check the overview shows.
const FIRST_FEW: usize = 5;
/// A cycle or a cluster can hold the whole vocabulary. The JSON names every member.
const MOST_TERMS: usize = 12;

#[derive(Template)]
#[template(path = "quality.html")]
struct QualityPage<'a> {
    frame: Frame<'a>,
    totals: Vec<(&'static str, String)>,
    sections: Vec<Section<'a>>,
    /// The whole report, from the page of one check.
    overview: Option<String>,
    json: String,
    pager: Option<Pager>,
}

struct Section<'a> {
    check: Check,
    severity: &'static str,
    count: String,
    href: String,
    items: Vec<Item<'a>>,
    more: Option<String>,
}

struct Item<'a> {
    links: Vec<Link<'a>>,
    /// `None` stands for the text of a hidden label.
    values: Vec<Option<String>>,
    more: Option<String>,
    detail: &'a str,
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let format = visit.format(&[Format::Html, Format::Json])?;
    let only: Option<Check> = visit.parsed("check")?;
    let page = Page::of(visit, PAGE)?;
    let kept = vocabulary.remembered(OnceLock::<Report>::new);
    let report = kept.get_or_init(|| quality::check(&vocabulary.graph));
    if format == Format::Json {
        let json = report.json(&vocabulary.graph, only, &page.unclamped());
        let body = serde_json::to_vec(&json).unwrap_or_default();
        return Reply::new(visit, "application/json").body(body);
    }

    let lens = Lens::new(visit, vocabulary);
    let here = || visit.here_but(&["check", "page"]);
    let section = |(check, all): (Check, _)| {
        let all: &[Finding] = all;
        let shown = only
            .map_or(Page::first(FIRST_FEW), |_| page)
            .range(all.len());
        Section {
            check,
            severity: visit.ui.text(message(check.about().severity)),
            count: visit.ui.number(all.len()),
            href: here().with("check", check.about().id).done(),
            more: more(visit, all.len() - shown.len()).filter(|_| only.is_none()),
            items: all[shown]
                .iter()
                .map(|finding| item(&lens, finding))
                .collect(),
        }
    };
    let total = |severity| {
        (
            visit.ui.text(message(severity)),
            visit.ui.number(report.count(severity)),
        )
    };
    Reply::html(visit).render(&QualityPage {
        frame: Frame::new(visit, visit.ui.text("quality")).within(vocabulary),
        totals: Severity::ALL.map(total).into(),
        sections: match only {
            Some(check) => vec![section((check, report.findings(check)))],
            None => report.failed().map(section).collect(),
        },
        overview: only.map(|_| here().done()),
        json: visit.here_but(&["format"]).with("format", "json").done(),
        pager: only.and_then(|check| page.pager(visit, report.findings(check).len())),
    })
}

fn message(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "quality-errors",
        Severity::Warning => "quality-warnings",
        Severity::Notice => "quality-notices",
    }
}

fn more(visit: &Visit, count: usize) -> Option<String> {
    (count > 0).then(|| visit.ui.count("more", count))
}

fn item<'a>(lens: &Lens<'a>, finding: &'a Finding) -> Item<'a> {
    let graph = &lens.reader.vocabulary.graph;
    let link = |&id: &TermId| {
        let resource = lens.resource(id);
        if Finding::is_hidden(graph, id) {
            let name = Text::plain(lens.visit.ui.text("quality-hidden"));
            Link {
                text: name,
                ..lens.own_link(id)
            }
        } else if resource.is_described() {
            lens.own_link(id)
        } else {
            lens.link(id)
        }
    };
    let value = |&id: &TermId| {
        (!Finding::is_hidden(graph, id)).then(|| {
            let mut text = String::new();
            graph.term(id).write(&mut text);
            text
        })
    };
    let left_out = |terms: &[TermId]| terms.len().saturating_sub(MOST_TERMS);
    Item {
        links: finding
            .resources
            .iter()
            .take(MOST_TERMS)
            .map(link)
            .collect(),
        values: finding.values.iter().take(MOST_TERMS).map(value).collect(),
        more: more(
            lens.visit,
            left_out(&finding.resources) + left_out(&finding.values),
        ),
        detail: &finding.detail,
    }
}
