//! The names of properties and classes, in the language of the interface.

use std::borrow::Cow;
use std::sync::OnceLock;

use hashbrown::HashMap;

use super::{Lens, Link, Text};
use crate::model::{Catalog, Home, Resource, local_name};
use crate::ontologies::Ontology;
use crate::store::{Term, TermId, VocabularyId};
use crate::web::Visit;
use crate::web::locale::{self, Locale};
use crate::web::urls::anchor;

/// Of one vocabulary. The rest are looked up each time.
const MOST_PROPERTIES: usize = 1000;

/// The properties and classes that a catalog uses. Finding the one that describes a term takes a
/// look into every vocabulary and ontology, so it is done once for each language of the interface.
struct Glossary(HashMap<String, [OnceLock<Option<Box<Gloss>>>; locale::COUNT]>);

/// What a link to a term needs, apart from the reader's choices.
struct Gloss {
    name: String,
    language: Option<String>,
    help: Option<String>,
    place: Place,
}

enum Place {
    Vocabulary(VocabularyId, TermId),
    /// With the anchor on its page.
    Ontology(&'static Ontology, String),
}

impl Glossary {
    fn of(catalog: &Catalog) -> Self {
        let mut glosses = HashMap::new();
        for vocabulary in &catalog.vocabularies {
            let summary = &vocabulary.summary;
            let properties = summary.properties.iter().take(MOST_PROPERTIES);
            let used = properties.chain(summary.classes.iter().map(|(class, _)| class));
            for iri in used.filter_map(|&id| vocabulary.resource(id).iri()) {
                glosses.entry_ref(iri).or_default();
            }
        }
        Self(glosses)
    }
}

impl Gloss {
    fn of((home, term): (Home<'_>, Resource<'_>), ui: &'static Locale) -> Box<Self> {
        let (name, help) = name_and_help(term, ui);
        Box::new(Self {
            name: name.text.into_owned(),
            language: name.language.map(Cow::into_owned),
            help: help.map(str::to_owned),
            place: match home {
                Home::Vocabulary(vocabulary) => Place::Vocabulary(vocabulary.id().clone(), term.id),
                Home::Ontology(ontology) => Place::Ontology(ontology, anchor(term)),
            },
        })
    }

    fn link(&self, lens: &Lens<'_>) -> Link<'_> {
        let urls = &lens.visit.urls;
        let href = match &self.place {
            Place::Ontology(ontology, anchor) => {
                Some(urls.link(urls.ontology(ontology)).at(anchor))
            }
            Place::Vocabulary(id, term) => {
                (lens.reader.catalog.get(id.as_str())).map(|vocabulary| {
                    lens.href(Home::Vocabulary(vocabulary), vocabulary.resource(*term))
                })
            }
        };
        Link {
            href,
            hint: self.help.as_deref(),
            text: Text {
                language: self.language.as_deref().map(Cow::from),
                ..Text::plain(self.name.as_str())
            },
            ..Link::default()
        }
    }
}

impl<'a> Lens<'a> {
    /// The name of a property or a class, in the language of the interface.
    pub fn term_name(&self, term: Term<'a>) -> Link<'a> {
        let (catalog, ui) = (self.reader.catalog, self.visit.ui);
        let home = || catalog.home(crate::ontologies::canonical(term.text).map_or(term, Term::iri));
        let Glossary(glosses) = catalog.remembered(|| Glossary::of(catalog));
        let link = match term.as_iri().and_then(|iri| glosses.get(iri)) {
            Some(glosses) => glosses[ui.position()]
                .get_or_init(|| home().map(|home| Gloss::of(home, ui)))
                .as_ref()
                .map(|gloss| gloss.link(self)),
            None => home().map(|(home, resource)| term_link(self.visit, home, resource)),
        };
        link.unwrap_or_else(|| Link {
            text: Text::plain(in_words(term.text)),
            hint: Some(term.text),
            outward: false,
            ..Link::outward(term.text, None)
        })
    }
}

fn name_and_help<'a>(term: Resource<'a>, ui: &'static Locale) -> (Text<'a>, Option<&'a str>) {
    let (known, preference) = (&term.graph.known, ui.preference());
    // Some files give a term its local name as its label.
    let label = term
        .label(&preference)
        .filter(|label| label.text != local_name(term.term().text));
    let name = label.map_or_else(|| Text::plain(in_words(term.term().text)), Text::unmarked);
    let help = term.text(&[known.comment, known.definition], &preference);
    (name, help.map(|help| help.text))
}

/// A link to a term of an ontology, with its help text.
pub(in crate::web) fn term_link<'a>(visit: &Visit, home: Home<'a>, term: Resource<'a>) -> Link<'a> {
    let href = visit.urls.page(home, term, |url| visit.urls.link(url));
    let (name, hint) = name_and_help(term, visit.ui);
    Link {
        hint,
        ..Link::to(href, name)
    }
}

/// `isPartOf` as "is part of", and `ISBNCode` as it is.
fn in_words(iri: &str) -> String {
    // CIDOC CRM and its extensions begin each name with a code.
    let is_code = |code: &str| {
        code.starts_with(char::is_uppercase)
            && code.len() < 7
            && code.contains(|c: char| c.is_ascii_digit())
    };
    let name = local_name(iri)
        .split_once('_')
        .filter(|(code, rest)| is_code(code) && rest.starts_with(char::is_alphabetic));
    let letters: Vec<char> = name
        .map_or(local_name(iri), |(_, rest)| rest)
        .replace('_', " ")
        .chars()
        .collect();
    let mut words = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let after_lower = at
            .checked_sub(1)
            .is_some_and(|before| letters[before].is_lowercase());
        if letter.is_uppercase() && after_lower {
            words.push(' ');
            if letters.get(at + 1).is_some_and(|next| next.is_lowercase()) {
                words.extend(letter.to_lowercase());
                continue;
            }
        }
        words.push(letter);
    }
    words
}
