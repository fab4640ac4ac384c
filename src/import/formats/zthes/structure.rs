//! Works out which terms are one thema, and which name it besides.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::records::language;
use crate::records::zthes::{Relation, Term};

const STANDARD: [&str; 7] = ["BT", "NT", "RT", "USE", "UF", "LE", "SYN"];

#[derive(Default)]
pub struct Thesaurus {
    terms: Vec<Term>,
    places: HashMap<String, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Preferred,
    /// A preferred term of a thema that has another in the same language.
    Second,
    NonPreferred,
    NodeLabel,
}

pub struct Resolved {
    /// In the order of their ids.
    pub terms: Vec<Term>,
    pub tags: Vec<Option<String>>,
    pub parts: Vec<Part>,
    /// For each term, the first of those that LE joins it to.
    pub leaders: Vec<usize>,
    /// For each non-preferred term, the terms to use instead.
    pub uses: Vec<Vec<usize>>,
    places: HashMap<String, usize>,
}

/// The type of a relation, if it is a standard one within this thesaurus.
pub fn standard(relation: &Relation) -> Option<&'static str> {
    let kind = STANDARD
        .into_iter()
        .find(|kind| kind.eq_ignore_ascii_case(&relation.kind));
    kind.filter(|_| relation.database.is_empty())
}

impl Thesaurus {
    /// Gives the term's id if there is such a term already.
    pub fn add(&mut self, term: Term) -> Option<String> {
        match self.places.entry(term.id.clone()) {
            Entry::Vacant(place) => {
                place.insert(self.terms.len());
                self.terms.push(term);
                None
            }
            Entry::Occupied(place) => {
                let first = &mut self.terms[*place.get()];
                if first.full_name() != term.full_name() {
                    let (label, text) = ("Name".to_owned(), term.full_name());
                    first.notes.push(crate::records::zthes::Note {
                        label,
                        text,
                        ..Default::default()
                    });
                }
                first.fields.extend(term.fields);
                first.notes.extend(term.notes);
                first.postings.extend(term.postings);
                first.relations.extend(term.relations);
                Some(term.id)
            }
        }
    }

    /// Some producers give a term only as the target of a relation.
    fn add_targets(&mut self) {
        let mut next = 0;
        while let Some(term) = self.terms.get(next) {
            let unknown = term.relations.iter().filter(|relation| {
                standard(relation).is_some() && !self.places.contains_key(&relation.target.id)
            });
            let record =
                |relation: &Relation| match (standard(relation), relation.target.kind.as_str()) {
                    (Some("SYN"), "") => Term {
                        kind: "ND".to_owned(),
                        ..relation.target.clone()
                    },
                    (Some("UF"), _) if relation.target.language.is_empty() => Term {
                        language: term.language.clone(),
                        ..relation.target.clone()
                    },
                    _ => relation.target.clone(),
                };
            for target in unknown.map(record).collect::<Vec<_>>() {
                if !self.places.contains_key(&target.id) {
                    self.add(target);
                }
            }
            next += 1;
        }
    }

    pub fn resolved(mut self) -> Resolved {
        self.add_targets();
        self.terms.sort_by(|a, b| a.id.cmp(&b.id));
        let part = |term: &Term| match term.kind.as_str() {
            "ND" => Part::NonPreferred,
            "NL" => Part::NodeLabel,
            _ => Part::Preferred,
        };
        let mut resolved = Resolved {
            tags: self
                .terms
                .iter()
                .map(|term| language::tag(&term.language))
                .collect(),
            parts: self.terms.iter().map(part).collect(),
            leaders: (0..self.terms.len()).collect(),
            uses: vec![Vec::new(); self.terms.len()],
            places: self
                .terms
                .iter()
                .map(|term| term.id.clone())
                .zip(0..)
                .collect(),
            terms: self.terms,
        };
        resolved.find_non_preferred();
        resolved.join_equivalents();
        resolved
    }
}

impl Resolved {
    pub fn target(&self, relation: &Relation) -> Option<usize> {
        self.places
            .get(&relation.target.id)
            .copied()
            .filter(|_| relation.database.is_empty())
    }

    /// The two ends of each relation of a type.
    fn pairs(&self, kind: &str) -> Vec<(usize, usize)> {
        let relations =
            self.terms.iter().enumerate().flat_map(|(from, term)| {
                term.relations.iter().map(move |relation| (from, relation))
            });
        let wanted = relations.filter(|(_, relation)| standard(relation) == Some(kind));
        wanted
            .filter_map(|(from, relation)| Some((from, self.target(relation)?)))
            .collect()
    }

    /// The same for a type and its inverse.
    pub fn both_ways(&self, kind: &str, inverse: &str) -> Vec<(usize, usize)> {
        let mut pairs = self.pairs(kind);
        pairs.extend(self.pairs(inverse).into_iter().map(|(from, to)| (to, from)));
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    pub fn is_thema(&self, term: usize) -> bool {
        matches!(self.parts[term], Part::Preferred | Part::Second)
    }

    fn find_non_preferred(&mut self) {
        let uses = self.both_ways("USE", "UF");
        for &(from, _) in &uses {
            if self.parts[from] == Part::Preferred && !self.terms[from].is_typed_as_preferred() {
                self.parts[from] = Part::NonPreferred;
            }
        }
        let variants = self.both_ways("SYN", "SYN");
        for &(from, to) in uses.iter().chain(&variants) {
            if self.parts[from] == Part::NonPreferred && self.is_thema(to) {
                self.uses[from].push(to);
            }
        }
        // A variant of a non-preferred term leads where that does.
        for &(from, to) in uses.iter().chain(&variants) {
            if self.parts[from] == Part::NonPreferred && self.uses[from].is_empty() {
                self.uses[from] = Vec::from_iter(self.uses[to].first().copied());
            }
        }
    }

    fn join_equivalents(&mut self) {
        let pairs = self.both_ways("LE", "LE");
        let mut is_seen = vec![false; self.terms.len()];
        for leader in 0..self.terms.len() {
            let (mut group, mut next) = (vec![leader], 0);
            if std::mem::replace(&mut is_seen[leader], true)
                || self.parts[leader] == Part::NonPreferred
            {
                continue;
            }
            while let Some(&term) = group.get(next) {
                let own = pairs[pairs.partition_point(|pair| pair.0 < term)..]
                    .iter()
                    .take_while(|pair| pair.0 == term);
                for &(_, other) in own {
                    if self.parts[other] == self.parts[leader]
                        && !std::mem::replace(&mut is_seen[other], true)
                    {
                        group.push(other);
                    }
                }
                next += 1;
            }
            group.sort_by_key(|&term| (&self.tags[term], term));
            for (place, &term) in group.iter().enumerate() {
                self.leaders[term] = leader;
                if place > 0
                    && self.tags[group[place - 1]] == self.tags[term]
                    && self.is_thema(term)
                {
                    self.parts[term] = Part::Second;
                }
            }
        }
    }
}
