//! The read interface: terms by id, and triples by pattern.

use std::sync::Arc;

use super::completions::Completions;
use super::overlay::Overlay;
use super::permutation::{Order, Pattern};
use super::sorting::sort_statements;
use super::tables::Tables;
use super::{Changes, Index, IndexWriter, Kind, Known, StoreError, Term, TermId, Triple};

/// A set of triples, in memory or mapped from a release, with or without an overlay of changes.
#[derive(Clone)]
pub struct Graph {
    tables: Arc<Tables>,
    overlay: Option<Arc<Overlay>>,
    /// The ids of the terms that the program gives a meaning to.
    pub known: Known,
}

impl Graph {
    pub(super) fn new(tables: Arc<Tables>, overlay: Option<Arc<Overlay>>) -> Self {
        let mut graph = Self {
            tables,
            overlay,
            known: Known::new(|_| TermId::ABSENT),
        };
        graph.known = Known::new(|iri| graph.iri(iri));
        graph
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        Ok(Self::new(Arc::new(Tables::open(index)?), None))
    }

    /// Writes the graph, which must have been [flattened](Self::flatten) if it had an overlay.
    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        self.tables.save(index)
    }

    /// Begins an overlay on this graph's tables, or goes on with the one that it has.
    pub fn change(&self) -> Changes {
        Changes::new(Arc::clone(&self.tables), self.overlay.as_deref())
    }

    /// Merges the overlay into new tables, with new ids. What it added counts as derived.
    pub fn flatten(self) -> Result<Self, StoreError> {
        let own = &self.tables.dictionary;
        let (dictionary, new_ids) =
            own.extended(self.ids().skip(own.len()).map(|id| self.term(id)))?;
        let renumber = |triple: Triple| triple.map(|id| new_ids[id.index()]);
        let overlay = self.overlay.as_deref();
        let mut derived = overlay.map_or_else(Vec::new, |overlay| {
            overlay.added.iter().copied().map(renumber).collect()
        });
        sort_statements(&mut derived, dictionary.len());
        // Merging keeps the order of the old terms, and so that of their triples.
        let stated = self.tables.matching([None; 3]);
        let stated =
            stated.filter(|triple| overlay.is_none_or(|overlay| !overlay.removed.contains(triple)));
        let tables = Tables::build(dictionary, stated.map(renumber), derived)?;
        Ok(Self::new(Arc::new(tables), None))
    }

    pub fn term_count(&self) -> usize {
        self.tables.dictionary.len()
            + self
                .overlay
                .as_ref()
                .map_or(0, |overlay| overlay.terms.len())
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl Iterator<Item = TermId> + Clone + Send + use<> {
        (0..self.term_count()).map(TermId::at)
    }

    fn overlaid_term(&self, id: TermId) -> Option<Term<'_>> {
        let terms = &self.overlay.as_ref()?.terms;
        let index = id.index().checked_sub(self.tables.dictionary.len())?;
        (index < terms.len()).then(|| terms.term(TermId::at(index)))
    }

    #[inline]
    pub fn term(&self, id: TermId) -> Term<'_> {
        self.overlaid_term(id)
            .unwrap_or_else(|| self.tables.dictionary.term(id))
    }

    /// Brings the texts of terms into the processor's cache. Fetched together, the waits overlap.
    pub fn warm(&self, ids: impl Iterator<Item = TermId>) {
        self.tables.dictionary.warm(ids);
    }

    /// The same for what a link to each of these resources reads: its IRI, triples and names.
    pub fn warm_links(&self, resources: &[TermId]) {
        self.warm_triples(resources);
        let mut terms = Vec::with_capacity(resources.len() * 5);
        for &id in resources {
            terms.push(id);
            terms.extend(self.objects(id, self.known.pref_label).take(4));
        }
        self.warm(terms.into_iter());
    }

    /// The same for their triples alone.
    pub fn warm_triples(&self, subjects: &[TermId]) {
        self.tables.in_order(Order::Spo).warm(subjects);
    }

    /// The kind alone, without reading the text.
    #[inline]
    pub fn kind(&self, id: TermId) -> Kind<&str> {
        self.overlaid_term(id)
            .map_or_else(|| self.tables.dictionary.kind(id), |term| term.kind)
    }

    /// Ids around this one whose terms are all of its kind.
    pub fn of_same_kind(&self, id: TermId) -> std::ops::Range<usize> {
        let stored = self.tables.dictionary.of_same_kind(id);
        stored.unwrap_or(id.index()..id.index() + 1)
    }

    /// The ids of all terms of a kind. `None` if it has none, or an overlay may have added some.
    pub fn all_of_kind(&self, kind: Kind<&str>) -> Option<std::ops::Range<usize>> {
        let dictionary = self.overlay.is_none().then_some(&self.tables.dictionary)?;
        dictionary.of_same_kind(dictionary.first_of(kind)?)
    }

    pub fn is_literal(&self, id: TermId) -> bool {
        !matches!(self.kind(id), Kind::Iri | Kind::Blank)
    }

    /// The same as [`Term::content_hash`], without reading the text.
    pub fn content_hash(&self, id: TermId) -> u32 {
        let stored = self.tables.dictionary.hash(id);
        stored.unwrap_or_else(|| self.term(id).content_hash())
    }

    pub fn find(&self, term: Term<'_>) -> Option<TermId> {
        self.find_hashed(term, term.content_hash())
    }

    /// [`Self::find`] for a caller that has the term's content hash.
    pub fn find_hashed(&self, term: Term<'_>, hash: u32) -> Option<TermId> {
        let dictionary = &self.tables.dictionary;
        dictionary.find(term, hash).or_else(|| {
            let new = self.overlay.as_ref()?.terms.find(term, hash)?;
            Some(TermId::at(dictionary.len() + new.index()))
        })
    }

    /// The id of an IRI, or [`TermId::ABSENT`].
    pub fn iri(&self, iri: &str) -> TermId {
        self.find(Term::iri(iri)).unwrap_or(TermId::ABSENT)
    }

    /// The same for a name such as `dct:title`.
    pub fn named(&self, name: &str) -> TermId {
        self.iri(&super::ns::expand(name))
    }

    pub fn iris_starting_with(&self, prefix: &str) -> impl Iterator<Item = TermId> + use<> {
        let dictionary = &self.tables.dictionary;
        let overlaid = (dictionary.len()..self.term_count()).filter(|&index| {
            let iri = self.term(TermId::at(index)).as_iri();
            iri.is_some_and(|iri| iri.starts_with(prefix))
        });
        let sorted = dictionary.iris_starting_with(prefix);
        sorted.chain(overlaid.collect::<Vec<_>>()).map(TermId::at)
    }

    /// The lowest id, among those of the tables, whose term sorts after this IRI.
    pub fn first_iri_after(&self, iri: &str) -> TermId {
        TermId::at(
            self.tables
                .dictionary
                .count_while(|term| term <= Term::iri(iri)),
        )
    }

    /// Whether some IRI or datatype begins so.
    pub fn uses_namespace(&self, prefix: &str) -> bool {
        let typed = |kind| matches!(kind, Kind::<&str>::Typed(iri) if iri.starts_with(prefix));
        self.iris_starting_with(prefix).next().is_some() || self.kinds().any(typed)
    }

    /// The kinds of term: each language and each datatype once.
    pub fn kinds(&self) -> impl Iterator<Item = Kind<&str>> {
        let stored = || self.tables.dictionary.kinds();
        let overlaid: std::collections::BTreeSet<_> = (self.tables.dictionary.len()
            ..self.term_count())
            .map(|index| self.kind(TermId::at(index)))
            .collect();
        stored().chain(
            overlaid
                .into_iter()
                .filter(move |kind| !stored().any(|other| other == *kind)),
        )
    }

    /// False only if no resource is a subject in both graphs.
    pub fn may_share_subjects(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.tables.dictionary, &other.tables.dictionary);
        let is_subject = |graph: &Self, id| graph.count([Some(id), None, None]) > 0;
        self.overlay.is_some()
            || other.overlay.is_some()
            || (ours.common_resources(theirs))
                .any(|(a, b)| is_subject(self, a) && is_subject(other, b))
    }

    /// The triples that fit a pattern, in which `None` is any term.
    pub fn matching(&self, pattern: Pattern) -> impl Iterator<Item = Triple> + Clone + use<'_> {
        let overlay = self.overlay.as_deref();
        let order = Order::serving(pattern);
        let added = overlay.map_or(&[][..], |overlay| overlay.matching(pattern));
        self.tables
            .matching(pattern)
            .filter(move |triple| overlay.is_none_or(|overlay| !overlay.removed.contains(triple)))
            .chain(added.iter().map(move |&triple| order.undo(triple)))
    }

    /// How many triples fit a pattern. Without an overlay this reads none of them.
    pub fn count(&self, pattern: Pattern) -> usize {
        match self.overlay {
            None => self.tables.count(pattern),
            Some(_) => self.matching(pattern).count(),
        }
    }

    /// About `size` of the tables' triples that fit a pattern, evenly spread.
    pub fn sample(&self, pattern: Pattern, size: usize) -> Vec<Triple> {
        let step = self.tables.count(pattern).div_ceil(size).max(1);
        self.tables.matching(pattern).step_by(step).collect()
    }

    /// The last of the tables' triples that fit a pattern.
    pub fn last(&self, pattern: Pattern) -> Option<Triple> {
        self.tables
            .matching(pattern)
            .nth(self.tables.count(pattern).checked_sub(1)?)
    }

    pub fn contains(&self, triple: Triple) -> bool {
        match self.overlay {
            None => self.tables.position(triple).is_some(),
            Some(_) => self.count(triple.map(Some)) > 0,
        }
    }

    /// Whether the triple is in the source, and not only derived from it.
    pub fn is_stated(&self, triple: Triple) -> bool {
        let Some(overlay) = &self.overlay else {
            return self.tables.is_stated(triple);
        };
        let said = overlay.stated.get(&triple).copied();
        said.unwrap_or_else(|| self.tables.is_stated(triple)) && self.contains(triple)
    }

    /// The triples of the source that fit a pattern.
    pub fn stated(&self, pattern: Pattern) -> impl Iterator<Item = Triple> + Clone + use<'_> {
        self.matching(pattern)
            .filter(|&triple| self.is_stated(triple))
    }

    /// The tables without what was derived. The ids stay.
    pub fn source(&self) -> Result<Self, StoreError> {
        let stated = self
            .tables
            .matching([None; 3])
            .filter(|&triple| self.tables.is_stated(triple));
        let tables = Tables::build(self.tables.dictionary.clone(), stated, Vec::new())?;
        Ok(Self::new(Arc::new(tables), None))
    }

    /// Every triple as terms, which mean the same in any graph.
    pub fn spelled(&self) -> impl Iterator<Item = [Term<'_>; 3]> + Clone {
        self.matching([None; 3]).map(|triple| self.spell(triple))
    }

    pub fn spell(&self, triple: Triple) -> [Term<'_>; 3] {
        triple.map(|id| self.term(id))
    }

    /// The id of any term, or [`TermId::ABSENT`].
    pub fn id(&self, term: Term<'_>) -> TermId {
        self.find(term).unwrap_or(TermId::ABSENT)
    }

    pub fn holds(&self, triple: [Term<'_>; 3]) -> bool {
        self.contains(triple.map(|term| self.id(term)))
    }

    pub fn about(&self, subject: TermId) -> impl Iterator<Item = Triple> + Clone + use<'_> {
        self.matching([Some(subject), None, None])
    }

    pub fn objects(
        &self,
        subject: TermId,
        predicate: TermId,
    ) -> impl Iterator<Item = TermId> + Clone + use<'_> {
        self.completions(Order::Spo, subject, predicate)
    }

    pub fn subjects(
        &self,
        predicate: TermId,
        object: TermId,
    ) -> impl Iterator<Item = TermId> + Clone + use<'_> {
        self.completions(Order::Pos, predicate, object)
    }

    #[inline]
    fn completions(&self, order: Order, first: TermId, second: TermId) -> Completions<'_> {
        Completions::new(
            &self.tables,
            self.overlay.as_deref(),
            order,
            [first, second],
        )
    }

    /// The subject and object of each triple with this predicate.
    pub fn pairs(&self, predicate: TermId) -> impl Iterator<Item = (TermId, TermId)> + use<'_> {
        self.matching([None, Some(predicate), None])
            .map(|[subject, _, object]| (subject, object))
    }

    /// The predicates of a subject's triples, each once.
    pub fn properties_of(&self, subject: TermId) -> Vec<TermId> {
        let mut properties: Vec<TermId> = self.about(subject).map(|[_, p, _]| p).collect();
        properties.sort_unstable();
        properties.dedup();
        properties
    }

    /// Every term that is used as a predicate.
    pub fn predicates(&self) -> impl Iterator<Item = TermId> + use<'_> {
        let (stored, all) = match self.overlay {
            None => (Some(self.tables.in_order(Order::Pos).leaders()), None),
            Some(_) => (None, Some(self.ids())),
        };
        let used = all
            .into_iter()
            .flatten()
            .filter(|&id| self.count([None, Some(id), None]) > 0);
        stored.into_iter().flatten().chain(used)
    }

    /// The members of a well-formed RDF list; `None` for any other resource.
    pub fn list(&self, head: TermId) -> Option<Vec<TermId>> {
        let only = |cell, property| {
            let mut values = self.objects(cell, property);
            values.next().filter(|_| values.next().is_none())
        };
        let cells = self.count([None, Some(self.known.first), None]);
        let mut members = Vec::new();
        let mut cell = head;
        while cell != self.known.nil {
            members.push(only(cell, self.known.first)?);
            cell = only(cell, self.known.rest).filter(|_| members.len() <= cells)?;
        }
        Some(members)
    }
}
