//! The summary of a draft, from that of its release and the few resources that differ.
//!
//! It keeps up what browsing needs. Statistics, sort orders and the URI space wait for the release.

use std::collections::BTreeSet;

use super::{Scheme, Summary, languages};
use crate::model::{Hierarchy, Resource};
use crate::store::{Graph, TermId};

impl Summary {
    /// `touched` is sorted. An id means the same in both graphs.
    pub(in crate::model) fn amended(
        mut self,
        old: &Graph,
        new: &Graph,
        touched: &[TermId],
    ) -> Self {
        let recount = |count: &mut usize, test: &dyn Fn(Resource<'_>) -> bool| {
            let among = |graph| {
                touched
                    .iter()
                    .filter(|&&id| test(Resource::new(graph, id)))
                    .count()
            };
            *count = (*count + among(new)).saturating_sub(among(old));
        };
        recount(&mut self.nomina, &|resource| resource.is_nomen());
        recount(&mut self.groups, &|resource| resource.is_group());
        recount(&mut self.deprecated, &|resource| {
            resource.is_thema() && resource.is_deprecated()
        });
        self.has_history = true;

        // A thema that is deprecated or restored changes whether its children have a parent.
        let holds = |graph, id| {
            Hierarchy {
                graph,
                scheme: None,
            }
            .holds(id)
        };
        let children = touched
            .iter()
            .filter(|&&id| holds(old, id) != holds(new, id))
            .flat_map(|&id| new.objects(id, new.known.narrower));
        let candidates: BTreeSet<TermId> = touched.iter().copied().chain(children).collect();
        let (before, mut roots) = (self.roots.take(), Vec::new());
        for scheme in std::iter::once(&mut self.whole).chain(&mut self.schemes) {
            let Scheme {
                id,
                themata,
                roots: range,
                ..
            } = scheme;
            let is_member = |thema: Resource<'_>| {
                thema.is_thema() && id.is_none_or(|id| thema.schemes().any(|own| own == id))
            };
            recount(themata, &is_member);
            let hierarchy = Hierarchy {
                graph: new,
                scheme: *id,
            };
            let kept = before
                .as_deref()
                .and_then(|all| all.get(range.clone()))
                .unwrap_or_default();
            let found = candidates.iter().copied().filter(|&id| {
                is_member(Resource::new(new, id)) && hierarchy.holds(id) && hierarchy.is_top(id)
            });
            let start = roots.len();
            roots.extend(
                kept.iter()
                    .copied()
                    .filter(|id| !candidates.contains(id))
                    .chain(found),
            );
            roots[start..].sort_unstable();
            *range = start..roots.len();
        }
        self.roots = Some(roots.into());

        self.properties
            .extend(touched.iter().flat_map(|&id| new.properties_of(id)));
        self.properties.sort_unstable();
        self.properties.dedup();
        let coverage = |graph| {
            languages(
                graph,
                &Vec::from_iter(
                    touched
                        .iter()
                        .copied()
                        .filter(|&id| Resource::new(graph, id).is_thema()),
                ),
            )
        };
        // Without themata, other resources were counted.
        let had_themata = old.count([None, Some(old.known.a), Some(old.known.thema)]) > 0;
        let lost = coverage(old);
        for gained in coverage(new) {
            match self
                .languages
                .iter_mut()
                .find(|known| known.language == gained.language)
            {
                Some(known) if had_themata => {
                    known.preferred += gained.preferred;
                    known.alternative += gained.alternative;
                }
                Some(known) => *known = gained,
                None => self.languages.push(gained),
            }
        }
        for known in &mut self.languages {
            if let Some(lost) = lost.iter().find(|lost| lost.language == known.language) {
                known.preferred = known.preferred.saturating_sub(lost.preferred);
                known.alternative = known.alternative.saturating_sub(lost.alternative);
            }
        }
        self
    }
}
