//! The relations of a term: those that follow from SKOS, and those that an import kept besides.

use super::{TermKey, Thesaurus};
use crate::model::Resource;
use crate::store::TermId;

/// How many arrays, within each other, are looked through for a broader term.
const MOST_ARRAYS: usize = 32;

impl<'a> Thesaurus<'a> {
    fn arrays_of(&self, id: TermId) -> impl Iterator<Item = TermId> {
        self.graph
            .subjects(self.graph.known.member, id)
            .filter(|&array| self.at(array).is_a(self.array))
    }

    /// Whether a node label stands between a thema and its parent.
    fn is_arrayed(&self, child: TermId, parent: TermId) -> bool {
        let (mut arrays, mut next) = (Vec::from_iter(self.arrays_of(child)), 0);
        while let Some(&array) = arrays.get(next).filter(|_| next < MOST_ARRAYS) {
            if self
                .graph
                .contains([array, self.graph.known.super_ordinate, parent])
            {
                return true;
            }
            arrays.extend(self.arrays_of(array));
            next += 1;
        }
        false
    }

    /// Each with what it is to the term.
    pub(super) fn implied(&self, key: TermKey) -> Vec<(&'static str, TermKey)> {
        let (known, language, owner) = (
            &self.graph.known,
            self.name(key).language,
            self.at(key.owner),
        );
        let term = |kind| {
            move |other: TermId| {
                self.is_owner(other)
                    .then(|| (kind, self.preferred(other, language)))
            }
        };
        if !self.is_preferred(key) {
            let owners = self
                .owners(key)
                .into_iter()
                .filter(|_| !self.head(key).is_typed_as_preferred());
            return owners.filter_map(term("USE")).collect();
        }
        let broader = owner
            .values(known.broader)
            .filter(|&parent| !self.is_arrayed(owner.id, parent));
        let broader = broader
            .chain(self.arrays_of(owner.id))
            .chain(owner.values(known.super_ordinate));
        let narrower = owner
            .values(known.narrower)
            .filter(|&child| !self.is_arrayed(child, owner.id));
        let narrower = narrower
            .chain(self.graph.subjects(known.super_ordinate, owner.id))
            .chain(owner.values(known.member));
        let own = self
            .terms_of(owner.id)
            .into_iter()
            .filter(|&other| other != key)
            .filter_map(|other| match self.is_preferred(other) {
                true => Some(("LE", other)),
                false => Some(("UF", other)).filter(|_| {
                    self.preferred(owner.id, self.name(other).language) == key
                        && !self.head(other).is_typed_as_preferred()
                }),
            });
        let related = owner.values(known.related).filter_map(term("RT"));
        broader
            .filter_map(term("BT"))
            .chain(narrower.filter_map(term("NT")))
            .chain(related)
            .chain(own)
            .collect()
    }

    /// Each with its node, and its target if that is a term here.
    pub(super) fn kept(
        &self,
        key: TermKey,
    ) -> impl Iterator<Item = (Resource<'a>, Option<TermKey>)> {
        let target = self.graph.named("term:target");
        let nodes = self.at(key.nomen).links(self.graph.named("term:relation"));
        nodes.map(move |node| {
            (
                node,
                node.links(target)
                    .next()
                    .map(|nomen| self.of_stored(nomen.id)),
            )
        })
    }

    /// The targets of a term's relations of one type.
    pub fn related(&self, key: TermKey, kind: &str) -> Vec<TermKey> {
        let kept = self.kept(key).filter(|(node, _)| {
            self.stored(node.id, "term:relationType")
                .eq_ignore_ascii_case(kind)
        });
        let implied = self
            .implied(key)
            .into_iter()
            .filter(|(own, _)| own.eq_ignore_ascii_case(kind));
        implied
            .map(|(_, target)| target)
            .chain(kept.filter_map(|(_, target)| target))
            .collect()
    }

    /// Where browsing begins.
    pub fn tops(&self) -> Vec<TermKey> {
        let summary = &self.vocabulary.summary;
        summary
            .roots(&summary.whole)
            .iter()
            .map(|&root| self.main(root))
            .collect()
    }
}
