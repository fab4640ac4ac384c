//! A work with its expressions, their manifestations and their items, as an outline.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use askama::Template;

use crate::model::{Level, Resource, Terms};
use crate::store::TermId;
use crate::web::view::{Lens, Link, Page, Pager, Text};

/// Under anything but the resource itself, whose list has pages.
const SIBLINGS: usize = 8;
const MOST_STEPS: usize = 400;

#[derive(Template)]
#[template(path = "parts/step.html")]
pub(super) struct Step<'a> {
    level: &'static str,
    link: Link<'a>,
    is_current: bool,
    facts: Vec<Text<'a>>,
    below: Vec<Step<'a>>,
    more: Option<String>,
    pager: Option<Pager>,
}

struct Outline<'l, 'a> {
    lens: &'l Lens<'a>,
    current: TermId,
    /// The resource and all that is above it.
    lineage: Vec<TermId>,
    page: Page,
    budget: Cell<usize>,
    /// What can be reached in two ways is shown once.
    shown: RefCell<HashSet<TermId>>,
}

/// Empty for a resource that is in no chain, or alone in it.
pub(super) fn chain<'a>(lens: &Lens<'a>, resource: Resource<'a>, page: Page) -> Vec<Step<'a>> {
    let (vocabulary, terms) = (lens.reader.vocabulary, &lens.reader.vocabulary.works.terms);
    let lineage = vocabulary.lineage(resource.id);
    if lineage.len() == 1 && terms.below(resource).next().is_none() {
        return Vec::new();
    }
    let mut tops: Vec<Resource<'a>> = lineage
        .iter()
        .copied()
        .filter(|&relative| terms.above(relative).next().is_none())
        .collect();
    tops.extend(tops.is_empty().then_some(resource));
    let outline = Outline {
        lens,
        current: resource.id,
        lineage: lineage.iter().map(|relative| relative.id).collect(),
        page,
        budget: Cell::new(MOST_STEPS),
        shown: RefCell::default(),
    };
    tops.into_iter()
        .map(|top| outline.step(terms, top, &mut Vec::new()))
        .collect()
}

impl<'a> Outline<'_, 'a> {
    fn step(&self, terms: &'a Terms, resource: Resource<'a>, path: &mut Vec<TermId>) -> Step<'a> {
        let (lens, works) = (self.lens, &self.lens.reader.vocabulary.works);
        let mut below: Vec<TermId> = terms
            .below(resource)
            .map(|next| next.id)
            .filter(|id| !path.contains(id))
            .collect();
        below.sort_by_key(|&id| {
            (
                works
                    .member(id)
                    .map(|member| (member.level(), member.year.wrapping_sub(1))),
                works.place(id),
                id,
            )
        });
        below.dedup();
        let (all, is_current) = (below.len(), resource.id == self.current);
        let room = SIBLINGS.min(self.budget.get()) * usize::from(path.len() < 8);
        let shown: Vec<TermId> = match is_current {
            true => below[self.page.range(all)].to_vec(),
            false => below
                .into_iter()
                .enumerate()
                .filter(|(at, id)| {
                    *at < room || (self.lineage.contains(id) && self.budget.get() > 0)
                })
                .map(|(_, id)| id)
                .collect(),
        };
        self.budget
            .set(self.budget.get().saturating_sub(shown.len()));
        path.push(resource.id);
        let listed = shown.len();
        let below: Vec<Step<'a>> = shown
            .into_iter()
            .filter(|&id| self.shown.borrow_mut().insert(id))
            .map(|id| self.step(terms, resource.at(id), path))
            .collect();
        path.pop();
        Step {
            level: lens.visit.ui.text(match works.level(resource.id) {
                Level::Work => "level-work",
                Level::Expression => "level-expression",
                Level::Manifestation => "level-manifestation",
                Level::Item => "level-item",
                _ => "level-other",
            }),
            link: Link {
                source: None,
                ..lens.link(resource.id)
            },
            is_current,
            facts: self.facts(resource),
            more: (!is_current && listed < all).then(|| lens.visit.ui.count("more", all - listed)),
            pager: self.page.pager(lens.visit, all).filter(|_| is_current),
            below,
        }
    }

    /// What sets it apart from the steps around it, which often have the same title.
    fn facts(&self, resource: Resource<'a>) -> Vec<Text<'a>> {
        let (lens, graph, vocabulary) = (self.lens, resource.graph, self.lens.reader.vocabulary);
        let Some(place) = vocabulary.works.place(resource.id) else {
            return Vec::new();
        };
        let (works, member) = (&vocabulary.works, vocabulary.works.members[place]);
        let plain = [
            "frbroo:F1",
            "frbroo:F2",
            "frbroo:F22",
            "frbroo:F3",
            "frbroo:F5",
        ]
        .map(crate::store::ns::expand);
        let is_telling = |iri: &str| {
            !plain
                .iter()
                .any(|plain| plain == crate::ontologies::canonical(iri).unwrap_or(iri))
                && ![
                    crate::store::ns::LRMOO,
                    crate::store::ns::PUBLICATIONS,
                    "http://www.w3.org/",
                ]
                .iter()
                .any(|namespace| iri.starts_with(namespace))
        };
        let classes = resource.values(graph.known.a).filter(|&class| {
            graph.is_stated([resource.id, graph.known.a, class])
                && is_telling(graph.term(class).text)
        });
        let mut facts: Vec<Text<'a>> = classes.map(|class| lens.kind_name(class)).collect();
        if member.level() == Level::Expression {
            let tags = works
                .languages
                .get(place)
                .iter()
                .filter_map(|&number| works.totals.languages.get(number as usize));
            facts.extend(tags.map(|tag| Text::plain(lens.visit.ui.language_name(tag).to_string())));
        }
        let attributes = ["pub:container", "bibo:edition", "dct:publisher"]
            .into_iter()
            .flat_map(|name| resource.values(graph.named(name)).take(1));
        facts.extend(attributes.map(|value| lens.plain_name(value)));
        facts.extend(
            (member.year > 0 && member.level() > Level::Work)
                .then(|| Text::plain(member.year.to_string())),
        );
        facts
    }
}
