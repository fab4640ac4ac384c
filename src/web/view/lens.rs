//! Turns the terms of a vocabulary into links for one visitor.

use std::cell::Cell;

use super::{Link, Text};
use crate::model::{Caption, Home, Hosted, Reader, Resource, SortOrder, local_name};
use crate::store::{Term, TermId};
use crate::web::Visit;

/// How many values of blank nodes and lists one page spells out before it links to them instead.
const NESTED_VALUES: usize = 3000;

pub struct Lens<'a> {
    pub(in crate::web) visit: &'a Visit,
    pub reader: Reader<'a>,
    pub(super) budget: Cell<usize>,
}

impl<'a> Lens<'a> {
    pub(in crate::web) fn new(visit: &'a Visit, vocabulary: &'a Hosted) -> Self {
        Self {
            visit,
            reader: visit.reader(vocabulary),
            budget: Cell::new(NESTED_VALUES),
        }
    }

    pub fn resource(&self, id: TermId) -> Resource<'a> {
        self.reader.vocabulary.resource(id)
    }

    pub fn text(&self, caption: impl Into<Caption<'a>>) -> Text<'a> {
        Text::new(caption.into(), self.reader.language())
    }

    pub fn href(&self, home: Home<'_>, resource: Resource<'_>) -> String {
        self.visit
            .urls
            .page(home, resource, |url| self.visit.urls.link(url))
    }

    /// A link to any resource that the vocabulary mentions.
    pub fn link(&self, id: TermId) -> Link<'a> {
        let resource = self.resource(id);
        match self.reader.follow(id) {
            Some((home, resource)) => self.link_to(home, resource),
            None => Link::outward(resource.term().text, None),
        }
    }

    /// A link to a resource's page in this vocabulary, whoever else describes it.
    pub fn own_link(&self, id: TermId) -> Link<'a> {
        self.link_to(Home::Vocabulary(self.reader.vocabulary), self.resource(id))
    }

    pub fn link_to(&self, home: Home<'a>, resource: Resource<'a>) -> Link<'a> {
        let Home::Vocabulary(vocabulary) = home else {
            return term_link(self.visit, home, resource);
        };
        let language = self.reader.language();
        let preference = crate::model::Preference {
            fallback: &vocabulary.languages,
            ..self.reader.preference
        };
        let label = resource.label(&preference);
        let borrowed = label
            .is_none()
            .then(|| vocabulary.works.name(resource, &preference))
            .flatten();
        let caption = match label.or(borrowed) {
            Some(label) => label,
            // The end of an IRI is a fair name for one of our own, but says little about another.
            None if resource.is_thema() || vocabulary.owns(resource) => {
                resource.caption(&preference)
            }
            None => Caption {
                text: resource.term().text,
                language: None,
            },
        };
        let elsewhere = !std::ptr::eq(vocabulary, self.reader.vocabulary);
        Link {
            notation: self.notation(vocabulary, resource, caption),
            source: match vocabulary.works.member(resource.id) {
                _ if elsewhere => Some(Text::unmarked(vocabulary.title(language))),
                // What goes by another's name must say what it is itself.
                Some(member) if borrowed.is_some() && member.named_by[0] != resource.id => {
                    self.stated_class(resource)
                }
                _ => None,
            },
            deprecated: vocabulary.summary.deprecated > 0 && resource.is_deprecated(),
            ..Link::to(self.href(home, resource), self.described(resource, caption))
        }
    }

    fn stated_class(&self, resource: Resource<'a>) -> Option<Text<'a>> {
        let (graph, a) = (resource.graph, resource.graph.known.a);
        let class = resource
            .values(a)
            .find(|&class| graph.is_stated([resource.id, a, class]))?;
        Some(self.term_name(graph.term(class)).text)
    }

    /// A caption, unless the resource has no name and only joins nomina, as a compound equivalence
    /// does. Then theirs say more.
    pub fn described(&self, resource: Resource<'a>, caption: Caption<'a>) -> Text<'a> {
        let nameless = caption.language.is_none()
            && !resource.is_thema()
            && resource.label(&self.reader.preference).is_none();
        let joined = nameless.then(|| resource.joined_nomina()).flatten();
        joined.map_or_else(|| self.text(caption), Text::plain)
    }

    /// A class number goes before its caption. A mere record number does not.
    pub fn notation(
        &self,
        vocabulary: &Hosted,
        resource: Resource<'a>,
        caption: Caption<'_>,
    ) -> Option<&'a str> {
        let notation = resource.notation_before(caption)?;
        (vocabulary.order_of(resource.id) != SortOrder::Label || !resource.is_thema())
            .then_some(notation)
    }

    /// The name of a property or a class, in the language of the interface.
    pub fn term_name(&self, term: Term<'a>) -> Link<'a> {
        let respelled = crate::ontologies::canonical(term.text).map_or(term, Term::iri);
        let Some((home, resource)) = self.reader.catalog.home(respelled) else {
            return Link {
                text: Text::plain(in_words(term.text)),
                hint: Some(term.text),
                outward: false,
                ..Link::outward(term.text, None)
            };
        };
        term_link(self.visit, home, resource)
    }
}

/// A link to a term of an ontology, with its help text.
pub(in crate::web) fn term_link<'a>(visit: &Visit, home: Home<'a>, term: Resource<'a>) -> Link<'a> {
    let (known, preference) = (&term.graph.known, visit.ui.preference());
    let href = visit.urls.page(home, term, |url| visit.urls.link(url));
    // Some files give a term its local name as its label.
    let label = term
        .label(&preference)
        .filter(|label| label.text != local_name(term.term().text));
    let name = label.map_or_else(|| Text::plain(in_words(term.term().text)), Text::unmarked);
    Link {
        hint: term
            .text(&[known.comment, known.definition], &preference)
            .map(|help| help.text),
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
