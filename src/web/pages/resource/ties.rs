//! The links of a publication, a person, an organisation, a project or an event, by their roles.

use askama::Template;

use crate::model::{Hosted, Level, Resource, Role, Tie};
use crate::store::{TermId, ns};
use crate::web::view::{Lens, Link, Page, Pager, Row, Text};

/// One other end, with what the link says besides.
#[derive(Template)]
#[template(path = "parts/tie.html")]
pub(super) struct Partner<'a> {
    link: Link<'a>,
    affiliations: Vec<Link<'a>>,
    remarks: Vec<Text<'a>>,
}

pub(super) struct Group<'a> {
    pub name: Link<'a>,
    pub partners: Vec<Partner<'a>>,
    pub pager: Option<Pager>,
}

impl<'a> Partner<'a> {
    pub fn new(lens: &Lens<'a>, tie: Tie<'a>) -> Self {
        let level = lens.reader.vocabulary.works.level(tie.other.id);
        let mut link = match tie.other.term().is_literal() {
            true => Link {
                text: lens.text(tie.other.term()),
                ..Link::default()
            },
            false => lens.link(tie.other.id),
        };
        if let Some(printed) = tie.get("pub:displayName").filter(|_| tie.is_outgoing) {
            link.text = Text::plain(printed);
        }
        let period = match (tie.get("pub:start"), tie.get("pub:end")) {
            (None, None) => None,
            (start, end) => Some(format!(
                "{} – {}",
                start.unwrap_or_default(),
                end.unwrap_or_default()
            )),
        };
        let share = tie
            .get("pub:share")
            .map(|share| match share.parse::<f64>() {
                Ok(part @ 0.0..=1.0) => format!("{}%", (part * 1000.0).round() / 10.0),
                _ => share.to_owned(),
            });
        let mut remarks = if level <= Level::Document {
            lens.context(tie.other.id)
        } else {
            Vec::new()
        };
        remarks.extend(period.into_iter().chain(share).map(Text::plain));
        Self {
            link,
            remarks,
            affiliations: tie
                .affiliations()
                .filter(|_| tie.is_outgoing)
                .map(|body| lens.link(body))
                .collect(),
        }
    }
}

/// What the other end is to this one.
fn role_name<'a>(lens: &Lens<'a>, tie: Tie<'a>) -> Link<'a> {
    let (ui, role) = (lens.visit.ui, lens.resource(tie.role));
    if tie.role == TermId::ABSENT {
        return Link {
            text: Text::plain(ui.text("linked-with")),
            ..Link::default()
        };
    }
    let name = Link {
        text: lens.kind_name(tie.role),
        href: lens
            .term_name(role.term())
            .href
            .filter(|_| !role.term().is_literal()),
        ..Link::default()
    };
    let inverse = |(_, role): (_, Resource<'a>)| {
        role.text(&[role.graph.named("pub:inverseLabel")], &ui.preference())
    };
    match lens.reader.catalog.home(role.term()).and_then(inverse) {
        _ if tie.is_outgoing => name,
        Some(inverse) => Link {
            text: Text::unmarked(inverse),
            ..name
        },
        None => Link {
            text: Text::plain(ui.with("role-of", &[("property", &name.text.text)])),
            ..name
        },
    }
}

/// From every vocabulary, apart from the `shown` links of this one.
pub(super) fn groups<'a>(
    lens: &Lens<'a>,
    resource: Resource<'a>,
    shown: &[Tie<'a>],
    page: Page,
) -> Vec<Group<'a>> {
    let mut ties: Vec<(&Hosted, Tie<'a>)> = lens.reader.catalog.ties(resource.term());
    let shown: hashbrown::HashSet<TermId> = shown.iter().map(|tie| tie.link.id).collect();
    ties.retain(|(_, tie)| {
        !(std::ptr::eq(tie.link.graph, resource.graph)
            && tie.is_outgoing
            && shown.contains(&tie.link.id))
    });
    let key = |&(hosted, tie): &(&'a Hosted, Tie<'a>)| {
        (!tie.is_outgoing, hosted.graph.term(tie.role).text)
    };
    ties.sort_by_key(key);
    let group = |same: &[(&'a Hosted, Tie<'a>)]| Group {
        name: role_name(&Lens::new(lens.visit, same[0].0), same[0].1),
        partners: same[page.range(same.len())]
            .iter()
            .map(|&(hosted, tie)| Partner::new(&Lens::new(lens.visit, hosted), tie))
            .collect(),
        pager: page.pager(lens.visit, same.len()),
    };
    ties.chunk_by(|a, b| key(a) == key(b)).map(group).collect()
}

/// Citations that another set of works states in CiTO's own terms.
pub(super) fn citations_elsewhere<'a>(
    lens: &Lens<'a>,
    resource: Resource<'a>,
    page: Page,
) -> Vec<Row<'a>> {
    let others = lens
        .reader
        .catalog
        .mentioning(resource.term())
        .filter(|(other, _)| other.works.is_a_set() && other.id() != lens.reader.vocabulary.id());
    let rows = others.flat_map(|(other, there)| {
        let is_citation = |row: &Row<'a>| {
            row.role == Role::Other
                && row
                    .property
                    .is_some_and(|property| other.graph.term(property).text.starts_with(ns::CITO))
        };
        Lens::new(lens.visit, other)
            .rows(there.id, page)
            .into_iter()
            .filter(is_citation)
            .collect::<Vec<_>>()
    });
    rows.collect()
}
