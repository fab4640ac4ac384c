//! A name as a thing of its own, and the names of a thing.

use super::{Catalog, Hosted, Period, Resource, Vocabulary};
use crate::store::{Term, TermId};

/// How a nomen stands to what it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Preferred,
    Alternative,
    Hidden,
    /// Joined by *has appellation* alone, as a notation is.
    Other,
}

/// What a status amounts to, whichever list it is from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Accepted,
    Obsolete,
    /// Proposed, or anything that we have no word for.
    Other,
}

impl Status {
    pub fn of(value: Resource<'_>) -> Self {
        match super::local_name(value.term().text)
            .trim()
            .to_lowercase()
            .as_str()
        {
            "accepted" | "published" | "current" | "active" | "valid" | "approved" => {
                Self::Accepted
            }
            "obsolete" | "deprecated" | "deactivated" | "deleted" | "withdrawn" => Self::Obsolete,
            _ => Self::Other,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Nomen<'a>(pub Resource<'a>);

/// Each standing with the property that gives it.
fn links(resource: Resource<'_>) -> [(Standing, TermId); 4] {
    let known = &resource.graph.known;
    [
        (Standing::Preferred, known.xl_pref_label),
        (Standing::Alternative, known.xl_alt_label),
        (Standing::Hidden, known.xl_hidden_label),
        (Standing::Other, known.has_appellation),
    ]
}

/// Keeps each resource once, with its highest standing, and puts the highest first.
fn distinct(found: impl Iterator<Item = (Standing, TermId)>) -> Vec<(Standing, TermId)> {
    let mut found: Vec<_> = found.collect();
    found.sort_unstable_by_key(|&(standing, id)| (id, standing));
    found.dedup_by_key(|(_, id)| *id);
    found.sort_unstable();
    found
}

impl<'a> Resource<'a> {
    pub fn nomina(self) -> impl Iterator<Item = (Standing, Nomen<'a>)> {
        let linked = |(standing, link)| self.links(link).map(move |nomen| (standing, nomen.id));
        let found = distinct(links(self).into_iter().flat_map(linked));
        found
            .into_iter()
            .map(move |(standing, id)| (standing, Nomen(self.at(id))))
    }
}

impl Resource<'_> {
    /// The forms of the few nomina that it links to, as `split term / first + second`.
    pub fn joined_nomina(self) -> Option<String> {
        const MOST: usize = 8;
        let form = |id| Some(Nomen(self.at(id)).forms().next()?.text.trim());
        let mut groups: Vec<Vec<&str>> = Vec::new();
        for property in self.graph.properties_of(self.id) {
            let stated = self
                .values(property)
                .filter(|&id| self.graph.is_stated([self.id, property, id]));
            groups.push(stated.filter_map(form).take(MOST).collect());
        }
        groups.retain(|forms| !forms.is_empty());
        groups.sort_by_key(Vec::len);
        let groups: Vec<String> = groups
            .iter()
            .take(MOST)
            .map(|forms| forms.join(" + "))
            .collect();
        (!groups.is_empty()).then(|| groups.join(" / "))
    }
}

impl<'a> Nomen<'a> {
    /// Its literal forms, of which sound data has exactly one.
    pub fn forms(self) -> impl Iterator<Item = Term<'a>> {
        let graph = self.0.graph;
        let forms = self
            .0
            .values(graph.known.literal_form)
            .map(|id| graph.term(id));
        forms.filter(|form| form.is_literal())
    }

    /// What it names.
    pub fn named(self) -> impl Iterator<Item = (Standing, Resource<'a>)> {
        let Self(nomen) = self;
        let linked = |(standing, link)| {
            nomen
                .graph
                .subjects(link, nomen.id)
                .map(move |id| (standing, id))
        };
        let found = distinct(links(nomen).into_iter().flat_map(linked));
        found
            .into_iter()
            .map(move |(standing, id)| (standing, nomen.at(id)))
    }

    /// Its status in any terms: FRSAD's, or else those of ISO 25964, the EU or VocBench.
    pub fn statuses(self, vocabulary: &Vocabulary) -> Vec<TermId> {
        let frsad = self.0.graph.known.status;
        let properties = if self.0.has(frsad) {
            &[frsad][..]
        } else {
            &vocabulary.statuses
        };
        properties
            .iter()
            .flat_map(|&property| self.0.values(property))
            .collect()
    }

    /// FRSAD's attribute, or else a start or an end stated on the nomen itself.
    pub fn validity(self) -> Vec<Period<'a>> {
        let stated = self.0.values(self.0.graph.known.validity);
        let periods: Vec<_> = stated
            .filter_map(|value| Period::of(self.0.at(value)))
            .collect();
        if periods.is_empty() {
            Period::of(self.0).into_iter().collect()
        } else {
            periods
        }
    }

    /// The other themata, in any vocabulary, that go by the same string in any language. Only the
    /// case of the letters may differ.
    pub fn namesakes<'c>(self, catalog: &'c Catalog) -> Vec<(&'c Hosted, Resource<'c>)> {
        let own: Vec<Term<'_>> = self.named().map(|(_, thema)| thema.term()).collect();
        let spellings: Vec<String> = self.forms().flat_map(|form| spellings(form.text)).collect();
        let mut found = Vec::new();
        for vocabulary in &catalog.vocabularies {
            let graph = &vocabulary.graph;
            let terms = graph
                .kinds()
                .flat_map(|kind| spellings.iter().map(move |text| Term::new(kind, text)));
            let forms = terms
                .filter(|term| term.is_literal())
                .filter_map(|term| graph.find(term));
            let nomina = forms.flat_map(|form| graph.subjects(graph.known.literal_form, form));
            let named = nomina.flat_map(|nomen| Nomen(vocabulary.resource(nomen)).named());
            let shown =
                named.filter(|(standing, thema)| *standing != Standing::Hidden && thema.is_thema());
            for (_, id) in distinct(shown.map(|(standing, thema)| (standing, thema.id))) {
                if !(std::ptr::eq(graph, self.0.graph) && own.contains(&graph.term(id))) {
                    found.push((vocabulary, vocabulary.resource(id)));
                }
            }
        }
        found
    }
}

fn spellings(text: &str) -> [String; 5] {
    let lower = text.trim().to_lowercase();
    let mut letters = lower.chars();
    let capitalised = letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters);
    [
        text.to_owned(),
        text.trim().to_owned(),
        capitalised.collect(),
        lower.to_uppercase(),
        lower,
    ]
}
