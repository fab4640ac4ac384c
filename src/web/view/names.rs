//! The table of a resource's nomina: a line for each language, the reader's own first.

use std::sync::Arc;

use askama::Template;

use super::{Lens, Link, Text};
use crate::model::{Home, Nomen, Resource, Standing};
use crate::web::locale::Locale;

/// With more languages than this, the rest fold away.
const OPEN_LANGUAGES: usize = 8;

#[derive(Template)]
#[template(path = "parts/names.html")]
pub struct Names<'a> {
    ui: &'static Locale,
    lines: Vec<Line<'a>>,
    folded: Vec<Line<'a>>,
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

impl<'a> Lens<'a> {
    pub fn names(&self, resource: Resource<'a>) -> Names<'a> {
        let ui = self.visit.ui;
        let mut entries = Vec::new();
        for (standing, nomen) in resource
            .nomina()
            .filter(|&(standing, _)| standing != Standing::Hidden)
        {
            let mut captions: Vec<_> = nomen.forms().map(Into::into).collect();
            captions.extend(
                captions
                    .is_empty()
                    .then(|| nomen.0.caption(&self.reader.preference)),
            );
            for caption in captions
                .into_iter()
                .filter(|caption| !caption.text.is_empty())
            {
                let (place, heading) = match caption.language {
                    Some(tag) if self.reader.language().covers(Some(tag)) => {
                        (0, ui.language_name(tag))
                    }
                    Some(tag) => (3, ui.language_name(tag)),
                    None if standing == Standing::Other => (2, ui.text("identifiers").into()),
                    None => (1, ui.text("any-language").into()),
                };
                entries.push((place, heading, standing, caption, nomen));
            }
        }
        entries.sort_by(|a, b| {
            (a.0.cmp(&b.0))
                .then_with(|| ui.compare(&a.1, &b.1))
                .then_with(|| self.reader.compare(a.3.text, b.3.text))
        });

        let mut lines: Vec<Line<'a>> = Vec::new();
        for group in entries.chunk_by(|a, b| (a.0, &a.1) == (b.0, &b.1)) {
            let names = |preferred: bool| {
                let chosen = group
                    .iter()
                    .filter(|entry| (entry.2 == Standing::Preferred) == preferred);
                chosen
                    .map(|entry| self.name(resource, entry.4, Text::unmarked(entry.3)))
                    .collect()
            };
            lines.push(Line {
                heading: Arc::clone(&group[0].1),
                preferred: names(true),
                others: names(false),
            });
        }
        let open = if lines.len() > OPEN_LANGUAGES + 2 {
            OPEN_LANGUAGES
        } else {
            lines.len()
        };
        Names {
            ui,
            folded: lines.split_off(open),
            lines,
        }
    }

    fn name(&self, owner: Resource<'a>, nomen: Nomen<'a>, text: Text<'a>) -> Name<'a> {
        let href = self.href(Home::Vocabulary(self.reader.vocabulary), nomen.0);
        let fragment = nomen
            .0
            .iri()
            .and_then(|iri| iri.strip_prefix(owner.iri()?)?.strip_prefix('#'));
        let known = &nomen.0.graph.known;
        Name {
            anchor: fragment.filter(|fragment| fragment.starts_with("nomen-")),
            link: Link {
                deprecated: nomen.0.values(known.status).any(|s| s == known.obsolete),
                ..Link::to(href, text)
            },
            picture: self
                .media(nomen)
                .into_iter()
                .find_map(|media| media.picture),
            traits: self.traits(nomen, owner),
            relations: self.relations(nomen),
        }
    }
}
