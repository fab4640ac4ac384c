//! Finds the terms for a query. The text index gives candidates, and each is held against the pattern.

use std::cell::Cell;

use super::{Boolean, Clause, Diagnostic, Index, Problem, Query, Relation, WHOLE};
use crate::model::{TermKey, Thesaurus};
use crate::search::{Field, List, Listed, Lookup, fold};

/// The texts that one query may look at. Going through a whole record counts as ten.
const BUDGET: usize = 3_000_000;
/// A longer result is in the order of its themata's IRIs.
const MOST_SORTED: usize = 50_000;

struct Searcher<'t, 'a> {
    thesaurus: &'t Thesaurus<'a>,
    budget: Cell<usize>,
    /// Whether terms that are not active may be found by their texts.
    asks_status: bool,
}

/// In alphabetical order.
pub fn search(thesaurus: &Thesaurus<'_>, query: &Query) -> Result<Vec<TermKey>, Diagnostic> {
    let searcher = Searcher {
        thesaurus,
        budget: Cell::new(BUDGET),
        asks_status: asks_status(query),
    };
    let mut found = searcher.query(query)?;
    if found.len() <= MOST_SORTED && found != [WHOLE] {
        found.retain(|&key| key != WHOLE);
        found.sort_by_cached_key(|&key| fold(thesaurus.name(key).text));
    }
    Ok(found)
}

fn asks_status(query: &Query) -> bool {
    match query {
        Query::Clause(clause) => clause.index == Index::Element("termStatus"),
        Query::Boolean(left, _, right) => asks_status(left) || asks_status(right),
        Query::Set(_) => false,
    }
}

impl Searcher<'_, '_> {
    fn spend(&self, cost: usize) -> Result<(), Diagnostic> {
        match self.budget.get().checked_sub(cost) {
            Some(left) => {
                self.budget.set(left);
                Ok(())
            }
            None => Problem::TooMuch
                .about("the query looks at too many terms; begin its words with more letters"),
        }
    }

    /// Sorted, and each once.
    fn query(&self, query: &Query) -> Result<Vec<TermKey>, Diagnostic> {
        let mut found = match query {
            Query::Set(set) => self.spend(set.len()).map(|()| set.to_vec())?,
            Query::Clause(clause) => self.clause(clause)?,
            Query::Boolean(left, boolean, right) => {
                let (mut left, right) = (self.query(left)?, self.query(right)?);
                match boolean {
                    Boolean::Or => left.extend(right),
                    _ => left.retain(|key| {
                        right.binary_search(key).is_ok() == (*boolean == Boolean::And)
                    }),
                }
                left
            }
        };
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    fn clause(&self, clause: &Clause) -> Result<Vec<TermKey>, Diagnostic> {
        let (
            thesaurus,
            Clause {
                index,
                relation,
                pattern,
            },
        ) = (self.thesaurus, clause);
        let (by_id, is_order) = (
            || {
                thesaurus
                    .find(pattern.text.trim())
                    .filter(|_| !pattern.is_masked())
            },
            matches!(relation, Relation::Order(_)),
        );
        let mut found = match index {
            Index::AllRecords => self.each(1, |_| true)?,
            _ if pattern.is_empty() => return Problem::EmptyTerm.about(""),
            Index::Related(_) | Index::Admin | Index::Note | Index::Anywhere if is_order => {
                return Problem::Combination.about("an order");
            }
            Index::Related(_) | Index::Admin if pattern.is_masked() => {
                return Problem::Truncation.about(&pattern.text);
            }
            Index::Related(kind) if *relation == Relation::AnyWord => {
                let keys = pattern
                    .text
                    .split_whitespace()
                    .filter_map(|id| thesaurus.find(id));
                let mut found = Vec::new();
                for related in keys.map(|key| thesaurus.related(key, kind)) {
                    self.spend(related.len())?;
                    found.extend(related);
                }
                return Ok(found);
            }
            Index::Related(kind) => {
                return Ok(by_id()
                    .map(|key| thesaurus.related(key, kind))
                    .unwrap_or_default());
            }
            Index::Admin => match pattern.text.trim().to_lowercase().as_str() {
                "start" => return Ok(thesaurus.tops()),
                "whole" => return Ok(vec![WHOLE]),
                other => return Problem::Term.about(format_args!("{other}: use start or whole")),
            },
            Index::Id if *relation == Relation::AnyWord => {
                return Ok(pattern
                    .text
                    .split_whitespace()
                    .filter_map(|id| thesaurus.find(id))
                    .collect());
            }
            Index::Id if !pattern.is_masked() && !is_order => return Ok(Vec::from_iter(by_id())),
            Index::Id => self.each(2, |key| {
                pattern.matches(
                    if is_order { *relation } else { Relation::Exact },
                    &thesaurus.id(key),
                )
            })?,
            Index::Name => self.names(clause, false)?,
            Index::Note => self.notes(clause)?,
            Index::Anywhere => [
                self.names(clause, true)?,
                self.notes(clause)?,
                Vec::from_iter(by_id()),
            ]
            .concat(),
            Index::Element(element) => self.each(10, |key| {
                self.element(key, element)
                    .iter()
                    .any(|text| pattern.matches(*relation, text))
            })?,
        };
        found.retain(|&key| self.asks_status || thesaurus.is_active(key));
        Ok(found)
    }

    fn each(
        &self,
        cost: usize,
        wanted: impl Fn(TermKey) -> bool,
    ) -> Result<Vec<TermKey>, Diagnostic> {
        self.spend(self.thesaurus.vocabulary.summary.nomina * cost)?;
        Ok(self.thesaurus.all().filter(|&key| wanted(key)).collect())
    }

    fn element(&self, key: TermKey, element: &str) -> Vec<String> {
        let thesaurus = self.thesaurus;
        match element {
            "termQualifier" => vec![thesaurus.head(key).qualifier],
            "termType" => vec![thesaurus.head(key).kind],
            "termLanguage" => {
                let tag = thesaurus.name(key).language.unwrap_or_default();
                vec![
                    thesaurus.head(key).language,
                    tag.to_owned(),
                    crate::records::language::marc_code(tag)
                        .unwrap_or_default()
                        .to_owned(),
                ]
            }
            _ => {
                let mut texts =
                    Vec::from_iter(thesaurus.brief(key).all(element).map(str::to_owned));
                texts.extend((element == "termStatus" && texts.is_empty()).then(|| {
                    if thesaurus.is_active(key) {
                        "active"
                    } else {
                        "deactivated"
                    }
                    .to_owned()
                }));
                texts
            }
        }
    }

    /// The entries that have a word beginning as the pattern's rarest, or as any where any will do.
    fn candidates(&self, list: List, clause: &Clause) -> Result<Vec<Listed>, Diagnostic> {
        let prefixes = clause.pattern.word_prefixes();
        let (list, mut prefixes) = match (list, clause.relation) {
            (List::WordsOfNames, Relation::Order(_)) => (List::Names, vec![String::new()]),
            (List::WordsOfNames, _)
                if clause.relation == Relation::Exact || prefixes.is_empty() =>
            {
                (List::Names, vec![clause.pattern.prefix()])
            }
            _ => (list, prefixes),
        };
        let Some(lookup) = Lookup::new(self.thesaurus.vocabulary, list) else {
            return Problem::System.about("the text index cannot be read");
        };
        prefixes.sort_by_cached_key(|prefix| lookup.starting_with(prefix).len());
        let mut found = Vec::new();
        for prefix in prefixes
            .iter()
            .take(if clause.relation == Relation::AnyWord {
                usize::MAX
            } else {
                1
            })
        {
            let listed = lookup.at(lookup.starting_with(prefix));
            self.spend(listed.len() * prefixes.len())?;
            found.extend(listed);
        }
        Ok(found)
    }

    fn names(&self, clause: &Clause, with_notations: bool) -> Result<Vec<TermKey>, Diagnostic> {
        let (thesaurus, matches) = (self.thesaurus, |text: &str| {
            clause.pattern.matches(clause.relation, text)
        });
        let is_named = |&key: &TermKey| {
            let name = thesaurus.name(key).text;
            matches(name) || (name.ends_with(')') && matches(&thesaurus.head(key).name))
        };
        let term = |listed: Listed| match listed.field {
            Field::Notation => (with_notations && matches(thesaurus.graph.term(listed.text).text))
                .then(|| thesaurus.main(listed.thema)),
            _ => Some(thesaurus.term(listed.thema, listed.nomen)).filter(is_named),
        };
        self.spend(thesaurus.strays().len())?;
        let strays = thesaurus.strays().iter().copied().filter(is_named);
        Ok(self
            .candidates(List::WordsOfNames, clause)?
            .into_iter()
            .filter_map(term)
            .chain(strays)
            .collect())
    }

    fn notes(&self, clause: &Clause) -> Result<Vec<TermKey>, Diagnostic> {
        let notes = self
            .candidates(List::WordsOfNotes, clause)?
            .into_iter()
            .map(|listed| (listed.thema, self.thesaurus.graph.term(listed.text)));
        let fitting = notes.filter(|(_, note)| clause.pattern.matches(clause.relation, note.text));
        Ok(fitting
            .map(|(thema, note)| self.thesaurus.preferred(thema, note.language()))
            .collect())
    }
}
