//! The A–Z index: the names of the current themata in one language, in its own order and letters.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use bytemuck::{Pod, Zeroable};
use hashbrown::HashMap;
use rayon::prelude::*;

use super::initial::Initials;
use super::{Language, Occasion, Preference, Resource, Summary, Vocabulary};
use crate::store::{Column, Graph, Index, IndexWriter, StoreError, TermId, order_of_texts};

/// Names without a language are in every index, so those of rarer languages are made when asked for.
const STORED_LANGUAGES: usize = 24;
const REMEMBERED_LANGUAGES: usize = 8;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Heading {
    pub thema: TermId,
    /// For a cross-reference, the other name that it is listed under; otherwise absent.
    pub other_name: TermId,
}

pub struct Alphabet {
    /// Each letter with its stretch of the headings.
    pub letters: Vec<(String, Range<usize>)>,
    pub headings: Column<Heading>,
}

impl Alphabet {
    pub fn build_all(graph: &Graph, summary: &Summary) -> Vec<(Language, Self)> {
        let mut languages: Vec<Language> = summary
            .languages
            .iter()
            .map(|c| c.language.clone())
            .collect();
        languages.extend(languages.is_empty().then(|| Language::of_term("en")));
        languages.truncate(STORED_LANGUAGES);
        languages
            .into_par_iter()
            .map(|language| {
                let alphabet = Self::build(graph, &language);
                (language, alphabet)
            })
            .collect()
    }

    pub fn save(&self, language: &Language, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.value(
            &format!("alphabet.{}.letters", language.as_str()),
            &self.letters,
        )?;
        index.column(
            &format!("alphabet.{}.headings", language.as_str()),
            &self.headings,
        )
    }

    fn open(index: &Index, language: &Language) -> Result<Self, StoreError> {
        Ok(Self {
            letters: index.value(&format!("alphabet.{}.letters", language.as_str()))?,
            headings: index.column(&format!("alphabet.{}.headings", language.as_str()))?,
        })
    }

    pub fn of(vocabulary: &Vocabulary, language: &Language) -> Arc<Self> {
        if vocabulary.drafted.is_none()
            && let Ok(stored) = Self::open(&vocabulary.index, language)
        {
            return Arc::new(stored);
        }
        let made = vocabulary.remembered(Mutex::<HashMap<Language, Arc<Self>>>::default);
        let mut made = made.lock().unwrap_or_else(PoisonError::into_inner);
        if made.len() >= REMEMBERED_LANGUAGES && !made.contains_key(language) {
            made.clear();
        }
        let build = || Arc::new(Self::build(&vocabulary.graph, language));
        Arc::clone(made.entry(language.clone()).or_insert_with(build))
    }

    fn build(graph: &Graph, language: &Language) -> Self {
        let initials = Initials::new(language);
        let preference = Preference {
            language,
            fallback: &[],
            occasion: Occasion::ANY,
        };
        let themata = graph
            .subjects(graph.known.a, graph.known.thema)
            .map(|id| Resource::new(graph, id));
        let names = themata
            .filter(|thema| !thema.is_deprecated())
            .flat_map(|thema| names(thema, &preference));
        let keyed: Vec<_> = names
            .map(|(text, heading)| (initials.sort_key(text), text, heading))
            .collect();
        let order = order_of_texts(keyed.len(), |place| &keyed[place].0);

        // Where two letters count as one, as Czech `ch` does, an initial's names are not all adjacent.
        let mut by_letter: HashMap<String, Vec<Heading>> = HashMap::new();
        let mut known: HashMap<Option<char>, String> = HashMap::new();
        for &(_, text, heading) in order.iter().map(|&place| &keyed[place as usize]) {
            let first = Initials::significant(text).chars().next();
            let letter = known.entry(first).or_insert_with(|| initials.letter(first));
            by_letter.entry_ref(letter).or_default().push(heading);
        }
        let mut by_letter: Vec<_> = by_letter.into_iter().collect();
        by_letter.sort_by_cached_key(|(letter, _)| initials.letter_order(letter));
        let (mut letters, mut headings) = (Vec::new(), Vec::new());
        for (letter, own) in by_letter {
            letters.push((letter, headings.len()..headings.len() + own.len()));
            headings.extend(own);
        }
        Self {
            letters,
            headings: headings.into(),
        }
    }
}

/// What a thema is listed under: its caption if that is in the language, and its other names there.
fn names<'a>(thema: Resource<'a>, preference: &Preference<'_>) -> Vec<(&'a str, Heading)> {
    let (graph, language) = (thema.graph, preference.language);
    graph.warm(
        thema
            .values(graph.known.pref_label)
            .chain(thema.values(graph.known.alt_label)),
    );
    let caption = thema.caption(preference);
    let own = language
        .covers(caption.language)
        .then_some((caption.text, TermId::ABSENT));
    let others = thema
        .values(graph.known.pref_label)
        .chain(thema.values(graph.known.alt_label));
    let others =
        others.filter(|&id| graph.is_literal(id) && language.covers(graph.kind(id).language()));
    let mut names: Vec<_> = own
        .into_iter()
        .chain(others.map(|id| (graph.term(id).text.trim(), id)))
        .collect();
    names.sort_by_key(|&(text, _)| text);
    names.dedup_by_key(|(text, _)| *text);
    names.retain(|(text, _)| !text.is_empty());
    names
        .into_iter()
        .map(|(text, other_name)| {
            (
                text,
                Heading {
                    thema: thema.id,
                    other_name,
                },
            )
        })
        .collect()
}
