//! The table of a resource's nomina: a line for each language, the reader's own first.

use std::sync::Arc;

use askama::Template;
use hashbrown::HashMap;

use super::{Lens, Link, Page, Pager, Text};
use crate::model::{Caption, Home, Language, Nomen, Resource, Standing, Status};
use crate::store::TermId;
use crate::web::locale::Locale;

/// With more languages than this, the rest fold away.
const OPEN_LANGUAGES: usize = 8;

#[derive(Template)]
#[template(path = "parts/names.html")]
pub struct Names<'a> {
    ui: &'static Locale,
    lines: Vec<Line<'a>>,
    folded: Vec<Line<'a>>,
    pager: Option<Pager>,
}

struct Line<'a> {
    heading: Arc<str>,
    preferred: Vec<Name<'a>>,
    others: Vec<Name<'a>>,
}

#[derive(Template)]
#[template(path = "parts/name.html")]
struct Name<'a> {
    /// The fragment of a minted IRI, so that the IRI leads to its place on this page.
    anchor: Option<&'a str>,
    link: Link<'a>,
    picture: Option<&'a str>,
    /// What sets it apart: form, status, audience, dates.
    traits: Vec<Text<'a>>,
    relations: Vec<super::Row<'a>>,
}

impl Names<'_> {
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }
}

/// One form of one nomen, on its way into the table.
struct Entry<'a> {
    place: Place,
    heading: Arc<str>,
    standing: Standing,
    caption: Caption<'a>,
    nomen: Nomen<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    OwnLanguage,
    AnyLanguage,
    OtherLanguage,
    Identifiers,
}

impl<'a> Lens<'a> {
    pub fn names(&self, resource: Resource<'a>, page: Page) -> Names<'a> {
        let ui = self.visit.ui;
        let shown = resource
            .nomina()
            .filter(|&(standing, _)| standing != Standing::Hidden);
        let mut entries: Vec<Entry<'a>> = shown
            .flat_map(|(standing, nomen)| self.entries(standing, nomen))
            .collect();
        entries.sort_by(|a, b| {
            let by_line = a
                .place
                .cmp(&b.place)
                .then_with(|| ui.compare(&a.heading, &b.heading));
            by_line.then_with(|| self.reader.compare(a.caption.text, b.caption.text))
        });
        let pager = page.pager(self.visit, entries.len());
        let entries = &entries[page.range(entries.len())];
        // A relation within the table is shown once, at its less preferred or else its lower end.
        let ranks: HashMap<TermId, (Standing, usize)> = entries
            .iter()
            .enumerate()
            .map(|(at, entry)| (entry.nomen.0.id, (entry.standing, at)))
            .collect();
        let line = |group: &[Entry<'a>]| {
            let names = |preferred: bool| {
                let chosen = group
                    .iter()
                    .filter(|entry| (entry.standing == Standing::Preferred) == preferred);
                chosen
                    .map(|entry| self.name(resource, entry, &ranks))
                    .collect()
            };
            Line {
                heading: Arc::clone(&group[0].heading),
                preferred: names(true),
                others: names(false),
            }
        };
        let mut lines: Vec<Line<'a>> = entries
            .chunk_by(|a, b| a.heading == b.heading)
            .map(line)
            .collect();
        let identifiers = lines.pop_if(|_| {
            entries
                .last()
                .is_some_and(|last| last.place == Place::Identifiers)
        });
        let folded = lines.split_off(if lines.len() > OPEN_LANGUAGES + 2 {
            OPEN_LANGUAGES
        } else {
            lines.len()
        });
        lines.extend(identifiers);
        Names {
            ui,
            lines,
            folded,
            pager,
        }
    }

    fn entries(&self, standing: Standing, nomen: Nomen<'a>) -> impl Iterator<Item = Entry<'a>> {
        let ui = self.visit.ui;
        let formless = nomen
            .forms()
            .next()
            .is_none()
            .then(|| nomen.0.caption(&self.reader.preference));
        let captions = nomen.forms().map(Caption::from).chain(formless);
        captions
            .filter(|caption| !caption.text.is_empty())
            .map(move |caption| {
                let (place, heading) = match caption.language {
                    Some(tag) if !Language::is_neutral(tag) => {
                        let own = self.reader.language().covers(Some(tag));
                        (
                            if own {
                                Place::OwnLanguage
                            } else {
                                Place::OtherLanguage
                            },
                            ui.language_name(tag),
                        )
                    }
                    None if standing == Standing::Other && formless.is_none() => {
                        (Place::Identifiers, ui.text("identifiers").into())
                    }
                    _ => (Place::AnyLanguage, ui.text("any-language").into()),
                };
                Entry {
                    place,
                    heading,
                    standing,
                    caption,
                    nomen,
                }
            })
    }

    fn name(
        &self,
        owner: Resource<'a>,
        entry: &Entry<'a>,
        ranks: &HashMap<TermId, (Standing, usize)>,
    ) -> Name<'a> {
        let (nomen, vocabulary) = (entry.nomen, self.reader.vocabulary);
        let href = self.href(Home::Vocabulary(vocabulary), nomen.0);
        let fragment = nomen
            .0
            .iri()
            .and_then(|iri| iri.strip_prefix(owner.iri()?)?.strip_prefix('#'));
        let obsolete = |status: TermId| Status::of(nomen.0.at(status)) == Status::Obsolete;
        Name {
            anchor: fragment.filter(|fragment| fragment.starts_with("nomen-")),
            link: Link {
                deprecated: nomen.statuses(vocabulary).into_iter().any(obsolete),
                ..Link::to(href, Text::unmarked(entry.caption))
            },
            picture: self
                .media(nomen)
                .into_iter()
                .find_map(|media| media.picture),
            traits: self.traits(nomen, owner),
            relations: self.relations(nomen, |other| ranks.get(&other) > ranks.get(&nomen.0.id)),
        }
    }
}
