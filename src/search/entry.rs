//! What is searched: each name and note of each thema, and the titles and names of works and agents.

use bytemuck::{Pod, Zeroable};

use crate::model::{Caption, Language, Register, Resource, Standing, Terms, local_name};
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

const DEPRECATED: u8 = 0x10;
const NO_THEMA: u8 = 0x20;

/// A field, a nomen and a text.
type Found = (Field, TermId, TermId);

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
    /// Those before a qualifier.
    pub main_words: u8,
    /// The field, and above it the flags.
    traits: u8,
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
            .get(usize::from(self.traits & 0xf))
            .copied()
            .unwrap_or(Field::Note)
    }

    pub fn is_deprecated(self) -> bool {
        self.traits & DEPRECATED != 0
    }

    /// If not, it belongs to a work or an agent.
    pub fn is_thema(self) -> bool {
        self.traits & NO_THEMA == 0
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
        let has_text = |&(_, _, text): &Found| !caption(graph, text).text.is_empty();
        graph.warm(graph.about(thema.id).map(|[.., object]| object));
        let mut found: Vec<Found> = Vec::new();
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
        Self::made_of(found, thema, place, languages)
    }

    /// A work is also found by the titles of its expressions and editions, which are no hits themselves.
    pub fn all_of_member(
        resource: Resource<'_>,
        works: &Register,
        place: u32,
        languages: &[String],
    ) -> Vec<Self> {
        let graph = resource.graph;
        let others = [
            ("pub:subtitle", Field::Note),
            ("dct:abstract", Field::Note),
            ("dct:alternative", Field::Alternative),
            ("bibo:shortTitle", Field::Alternative),
            ("pub:acronym", Field::Alternative),
            ("pub:otherName", Field::Alternative),
        ];
        let others = others.map(|(name, field)| (graph.named(name), field));
        let mut found: Vec<Found> = Vec::new();
        for relative in Terms::reach(resource, 2000, |relative| works.terms.below(relative)) {
            let field = if relative.id == resource.id {
                Field::Preferred
            } else {
                Field::Alternative
            };
            let names = works
                .member(relative.id)
                .into_iter()
                .flat_map(|member| graph.objects(member.named_by[0], member.named_by[1]));
            let further = others.iter().flat_map(|&(property, field)| {
                relative.values(property).map(move |text| (field, text))
            });
            found.extend(
                names
                    .map(|text| (field, text))
                    .chain(further)
                    .filter(|&(_, text)| graph.is_literal(text))
                    .map(|(field, text)| (field, TermId::ABSENT, text)),
            );
        }
        found.sort_unstable_by_key(|&(field, _, text)| (text, field));
        found.dedup_by_key(|(.., text)| *text);
        Self::made_of(found, resource, place, languages)
    }

    fn made_of(
        found: Vec<Found>,
        thema: Resource<'_>,
        place: u32,
        languages: &[String],
    ) -> Vec<Self> {
        let graph = thema.graph;
        let flags = if thema.is_deprecated() { DEPRECATED } else { 0 }
            | if thema.is_thema() { 0 } else { NO_THEMA };
        let entry = |(field, nomen, text): Found| {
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
                main_words: match unqualified(spelled) {
                    main if main.len() == spelled.len() => words,
                    main => super::text::words(main).take(255).count() as u8,
                },
                traits: field as u8 | flags,
            }
        };
        found.into_iter().map(entry).collect()
    }
}

/// `Mercury` for `Mercury (planet)`.
pub(super) fn unqualified(name: &str) -> &str {
    let split = name
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("));
    split.map_or(name, |(main, _)| main)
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
