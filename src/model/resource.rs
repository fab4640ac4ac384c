//! Anything that a graph speaks of, and what to call it.

use super::Preference;
use crate::store::{Graph, Kind, Term, TermId};

#[derive(Clone, Copy)]
pub struct Resource<'a> {
    pub graph: &'a Graph,
    pub id: TermId,
}

/// A text as it is shown: trimmed, and with its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Caption<'a> {
    pub text: &'a str,
    pub language: Option<&'a str>,
}

impl<'a> From<Term<'a>> for Caption<'a> {
    fn from(term: Term<'a>) -> Self {
        Self {
            text: term.text.trim(),
            language: term.language(),
        }
    }
}

impl<'a> Resource<'a> {
    pub fn new(graph: &'a Graph, id: TermId) -> Self {
        Self { graph, id }
    }

    /// The resource of an IRI, or of `_:` and a blank node's label.
    pub fn find(graph: &'a Graph, name: &str) -> Option<Self> {
        let term = match name.strip_prefix("_:") {
            Some(label) => Term::new(Kind::Blank, label),
            None => Term::iri(name),
        };
        Some(Self::new(graph, graph.find(term)?))
    }

    /// What [`Self::find`] takes.
    pub fn name(self) -> String {
        match self.term() {
            Term {
                kind: Kind::Blank,
                text,
            } => format!("_:{text}"),
            term => term.text.to_owned(),
        }
    }

    pub fn term(self) -> Term<'a> {
        self.graph.term(self.id)
    }

    pub fn iri(self) -> Option<&'a str> {
        self.term().as_iri()
    }

    /// Another resource of the same graph.
    pub fn at(self, id: TermId) -> Self {
        Self { id, ..self }
    }

    pub fn values(self, property: TermId) -> impl Iterator<Item = TermId> + Clone + use<'a> {
        self.graph.objects(self.id, property)
    }

    /// The values that are not literals.
    pub fn links(self, property: TermId) -> impl Iterator<Item = Self> + Clone + use<'a> {
        let resources = self
            .values(property)
            .filter(move |&id| !self.graph.is_literal(id));
        resources.map(move |id| self.at(id))
    }

    pub fn has(self, property: TermId) -> bool {
        self.values(property).next().is_some()
    }

    pub fn is_a(self, class: TermId) -> bool {
        self.graph.contains([self.id, self.graph.known.a, class])
    }

    pub fn is_thema(self) -> bool {
        self.is_a(self.graph.known.thema)
    }

    pub fn is_nomen(self) -> bool {
        self.is_a(self.graph.known.nomen)
    }

    pub fn is_scheme(self) -> bool {
        self.is_a(self.graph.known.scheme)
    }

    /// Whether the graph says something of its own about it, beyond the inverse of a link to it.
    pub fn is_described(self) -> bool {
        self.has(self.graph.known.a) || self.stated_triples().next().is_some()
    }

    pub(super) fn stated_triples(self) -> impl Iterator<Item = [TermId; 3]> {
        let triples = self.graph.about(self.id);
        triples.filter(move |&triple| self.graph.is_stated(triple))
    }

    pub fn is_deprecated(self) -> bool {
        self.values(self.graph.known.deprecated).any(|flag| {
            let flag = self.graph.term(flag).text.trim();
            flag == "1" || flag.eq_ignore_ascii_case("true")
        })
    }

    /// The schemes that it is stated to be in, or at the top of. May repeat one.
    pub fn schemes(self) -> impl Iterator<Item = TermId> + Clone + use<'a> {
        let known = &self.graph.known;
        let schemes = self
            .links(known.in_scheme)
            .chain(self.links(known.top_concept_of));
        schemes.map(|scheme| scheme.id)
    }

    /// The best value of the first of these properties that has one.
    pub fn text(self, properties: &[TermId], preference: &Preference<'_>) -> Option<Caption<'a>> {
        let best = |&property| preference.choose(self.graph, self.values(property));
        Some(self.graph.term(properties.iter().find_map(best)?).into())
    }

    /// Its name, if the data gives it one.
    pub fn label(self, preference: &Preference<'_>) -> Option<Caption<'a>> {
        let known = &self.graph.known;
        let appellation = || {
            let forms = self
                .values(known.has_appellation)
                .flat_map(|nomen| self.at(nomen).values(known.literal_form));
            let other = |&form: &TermId| {
                [known.alt_label, known.hidden_label]
                    .iter()
                    .any(|&role| self.graph.contains([self.id, role, form]))
            };
            Some(
                self.graph
                    .term(preference.choose(self.graph, forms.filter(|form| !other(form)))?)
                    .into(),
            )
        };
        let usual = (self.text(&known.names(), preference).or_else(appellation))
            .or_else(|| self.text(&[known.notation], preference))?;
        let occasion = Some(preference.occasion).filter(|occasion| occasion.is_set());
        Some(
            occasion
                .and_then(|o| o.choose(self, usual, preference))
                .unwrap_or(usual),
        )
    }

    /// Its name, or else the end of its IRI.
    pub fn caption(self, preference: &Preference<'_>) -> Caption<'a> {
        self.label(preference).unwrap_or_else(|| Caption {
            text: local_name(self.term().text),
            language: None,
        })
    }

    /// Its own class number. One that it shares with a parent only says where it is filed.
    pub fn notation(self) -> Option<&'a str> {
        let (graph, known) = (self.graph, &self.graph.known);
        let own = |&id: &TermId| {
            // A notation that is not shared is the object of its thema and of its nomen.
            graph.count([None, None, Some(id)]) <= 2
                || !self
                    .values(known.broader)
                    .any(|parent| graph.contains([parent, known.notation, id]))
        };
        let notations = self
            .values(known.notation)
            .filter(own)
            .map(|id| graph.term(id));
        let mut texts = notations
            .filter(|term| term.is_literal())
            .map(|term| term.text.trim());
        texts.find(|text| !text.is_empty())
    }

    /// The notation to print before a caption, unless the caption begins with it.
    pub fn notation_before(self, caption: Caption<'_>) -> Option<&'a str> {
        self.notation().filter(|notation| {
            let rest = caption.text.strip_prefix(notation);
            rest.is_none_or(|rest| rest.starts_with(char::is_alphanumeric))
        })
    }
}

pub fn local_name(iri: &str) -> &str {
    let trimmed = iri.trim_end_matches(['/', '#']);
    let split = trimmed.rsplit_once(['/', '#']).or(trimmed.rsplit_once(':'));
    split.map_or(iri, |(_, local)| local)
}
