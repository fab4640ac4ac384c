//! New, changed and deprecated themata, by the dates that the data gives them.

use std::cmp::Reverse;

use super::{Date, Resource, Vocabulary};
use crate::store::TermId;

/// Each list has the latest first, and each thema with its date if it has one.
pub struct Recent {
    pub new: Vec<(TermId, Option<TermId>)>,
    pub changed: Vec<(TermId, Option<TermId>)>,
    pub deprecated: Vec<(TermId, Option<TermId>)>,
}

impl Recent {
    pub fn of(vocabulary: &Vocabulary) -> &Self {
        vocabulary.remembered(|| Self::build(vocabulary))
    }

    fn build(vocabulary: &Vocabulary) -> Self {
        let (graph, known) = (&vocabulary.graph, &vocabulary.graph.known);
        let text = |date: TermId| graph.term(date).text.trim();
        let latest = |thema: Resource<'_>, property| {
            thema
                .values(property)
                .filter(|&id| text(id).parse::<Date>().is_ok())
                .max_by_key(|&id| text(id))
        };
        let mut recent = Self {
            new: Vec::new(),
            changed: Vec::new(),
            deprecated: Vec::new(),
        };
        for thema in graph
            .subjects(known.a, known.thema)
            .map(|id| vocabulary.resource(id))
        {
            let created = latest(thema, known.created).or_else(|| latest(thema, known.issued));
            let modified =
                latest(thema, known.modified).filter(|&id| created.map(text) != Some(text(id)));
            if thema.is_deprecated() {
                recent.deprecated.push((thema.id, modified));
                continue;
            }
            recent
                .new
                .extend(created.map(|date| (thema.id, Some(date))));
            recent
                .changed
                .extend(modified.map(|date| (thema.id, Some(date))));
        }
        for list in [&mut recent.new, &mut recent.changed, &mut recent.deprecated] {
            list.sort_by_cached_key(|(_, date)| Reverse(date.map(text)));
        }
        recent
    }
}
