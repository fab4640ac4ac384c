//! What is searched: each name and note of each thema.

use bytemuck::{Pod, Zeroable};

use crate::model::{Caption, Language, Resource, Standing, local_name};
use crate::store::{Graph, TermId};

/// What an entry is to its thema, in the order of ranking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Preferred,
    Notation,
    Alternative,
    Hidden,
    Note,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Entry {
    pub thema: TermId,
    /// Absent for a note, and for a name that is not a nomen.
    pub nomen: TermId,
    /// A literal, or for a thema without any name its own IRI.
    pub text: TermId,
    /// The place of its thema among all, in the order of their ids.
    pub place: u32,
    /// Its language among those of the index, or [`Self::NEUTRAL`].
    pub language: u32,
    /// In characters.
    pub length: u8,
    pub words: u8,
    field: u8,
    deprecated: u8,
}

impl Entry {
    /// Stands for no language in particular.
    pub const NEUTRAL: u32 = u32::MAX;

    pub fn field(self) -> Field {
        let fields = [
            Field::Preferred,
            Field::Notation,
            Field::Alternative,
            Field::Hidden,
        ];
        fields
            .get(usize::from(self.field))
            .copied()
            .unwrap_or(Field::Note)
    }

    pub fn is_deprecated(self) -> bool {
        self.deprecated != 0
    }

    pub fn caption(self, graph: &Graph) -> Caption<'_> {
        caption(graph, self.text)
    }

    /// `languages` are sorted.
    pub fn all_of(thema: Resource<'_>, place: u32, languages: &[String]) -> Vec<Self> {
        let (graph, k) = (thema.graph, &thema.graph.known);
        let literals = |of: Resource<'_>, property| {
            graph
                .objects(of.id, property)
                .filter(|&id| graph.is_literal(id))
        };
        let has_text =
            |&(_, _, text): &(Field, TermId, TermId)| !caption(graph, text).text.is_empty();
        graph.warm(graph.about(thema.id).map(|[.., object]| object));
        let mut found: Vec<(Field, TermId, TermId)> = Vec::new();
        let nomina: Vec<_> = thema.nomina().collect();
        for &(standing, nomen) in &nomina {
            let field = match standing {
                Standing::Preferred => Field::Preferred,
                Standing::Alternative => Field::Alternative,
                Standing::Hidden => Field::Hidden,
                Standing::Other => Field::Notation,
            };
            found.extend(
                literals(nomen.0, k.literal_form)
                    .map(|form| (field, nomen.0.id, form))
                    .filter(has_text),
            );
        }
        // A thema without a preferred label is found by what it is shown as.
        for property in k.names() {
            if !found.iter().any(|&(field, ..)| field == Field::Preferred) {
                found.extend(
                    literals(thema, property)
                        .map(|id| (Field::Preferred, TermId::ABSENT, id))
                        .filter(has_text),
                );
            }
        }
        if !found.iter().any(|&(field, ..)| field <= Field::Notation) && thema.iri().is_some() {
            found.push((Field::Preferred, TermId::ABSENT, thema.id));
        }
        for property in [
            k.definition,
            k.scope_note,
            k.note,
            k.example,
            k.history_note,
            k.comment,
            k.description,
        ] {
            let resources = thema
                .links(property)
                .flat_map(|note| literals(note, k.value));
            found.extend(
                literals(thema, property)
                    .chain(resources)
                    .map(|id| (Field::Note, TermId::ABSENT, id)),
            );
        }
        // Some thesauri give a translation only as a nomen that is related to one of the thema's.
        let related = nomina
            .iter()
            .flat_map(|(_, nomen)| nomen.0.links(k.label_relation));
        let unowned = related.filter(|nomen| !nomen.has(k.is_appellation_of));
        found.extend(
            unowned
                .flat_map(|nomen| literals(nomen, k.literal_form))
                .map(|id| (Field::Note, TermId::ABSENT, id)),
        );
        let deprecated = thema.is_deprecated().into();
        let entry = |(field, nomen, text)| {
            let Caption {
                text: spelled,
                language,
            } = caption(graph, text);
            let language = language.and_then(Language::primary_of).and_then(|tag| {
                languages
                    .binary_search_by(|known| known.as_str().cmp(tag))
                    .ok()
            });
            let [length, words] = [spelled.chars().count(), super::text::words(spelled).count()]
                .map(|count| count.try_into().unwrap_or(u8::MAX));
            Self {
                thema: thema.id,
                nomen,
                text,
                place,
                language: language.map_or(Self::NEUTRAL, |number| number as u32),
                length,
                words,
                field: field as u8,
                deprecated,
            }
        };
        found.into_iter().map(entry).collect()
    }
}

fn caption(graph: &Graph, text: TermId) -> Caption<'_> {
    match graph.term(text) {
        literal if literal.is_literal() => literal.into(),
        iri => Caption {
            text: local_name(iri.text),
            language: None,
        },
    }
}
