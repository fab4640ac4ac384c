//! Turns the terms of a vocabulary into links for one visitor.

use std::cell::{Cell, OnceCell};

use super::{Link, Text, term_link};
use crate::model::{Caption, Home, Hosted, Reader, Resource, SortOrder};
use crate::store::TermId;
use crate::web::Visit;
use crate::web::urls::Url;

/// How many values of blank nodes and lists one page spells out before it links to them instead.
const NESTED_VALUES: usize = 3000;

pub struct Lens<'a> {
    pub(in crate::web) visit: &'a Visit,
    pub reader: Reader<'a>,
    pub(super) budget: Cell<usize>,
    /// How the URLs of this vocabulary's pages begin.
    pages: OnceCell<Url>,
}

impl<'a> Lens<'a> {
    pub(in crate::web) fn new(visit: &'a Visit, vocabulary: &'a Hosted) -> Self {
        Self {
            visit,
            reader: visit.reader(vocabulary),
            budget: Cell::new(NESTED_VALUES),
            pages: OnceCell::new(),
        }
    }

    pub fn resource(&self, id: TermId) -> Resource<'a> {
        self.reader.vocabulary.resource(id)
    }

    pub fn text(&self, caption: impl Into<Caption<'a>>) -> Text<'a> {
        Text::new(caption.into(), self.reader.language())
    }

    pub fn href(&self, home: Home<'_>, resource: Resource<'_>) -> String {
        let (urls, own) = (&self.visit.urls, self.reader.vocabulary);
        match (home, resource.iri()) {
            (Home::Vocabulary(vocabulary), Some(iri)) if std::ptr::eq(vocabulary, own) => {
                let pages = self.pages.get_or_init(|| urls.pages(own));
                urls.link(pages.clone().of(own, iri)).done()
            }
            _ => urls.page(home, resource, |url| urls.link(url)),
        }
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
        let label = self.reader.label(vocabulary, resource);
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
        let is_shown =
            || vocabulary.order_of(resource.id) != SortOrder::Label || !resource.is_thema();
        (resource.has(resource.graph.known.notation) && is_shown())
            .then(|| resource.notation_before(caption))?
    }
}
