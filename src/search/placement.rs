//! Where each thema stands: its schemes, types and groups, and the roots above it. Counting hits
//! by these must not read each thema's triples.

use hashbrown::HashSet;

use super::Facet;
use crate::model::Resource;
use crate::store::{Graph, Index, IndexWriter, Lists, StoreError, TermId};

const FACETS: [Facet; 4] = [Facet::Scheme, Facet::Type, Facet::Group, Facet::Under];
/// On average. A hierarchy more tangled than this is walked at each search instead.
const MOST_ROOTS: usize = 16;

/// For each facet, a list for each thema in the order of their ids.
pub(super) struct Placement(Vec<Lists<TermId>>);

impl Placement {
    /// Without `roots`, the hierarchy is walked at each search.
    pub fn build(
        graph: &Graph,
        themata: &[TermId],
        roots: Option<&[TermId]>,
    ) -> Result<Self, StoreError> {
        let known = &graph.known;
        let values = |facet: Facet, id: TermId| -> Vec<TermId> {
            let thema = Resource::new(graph, id);
            let classes = thema
                .values(known.a)
                .filter(|class| ![known.concept, known.thema].contains(class))
                // A work is in a dozen classes of the CRM, which tell nothing apart.
                .filter(|&class| thema.is_thema() || graph.is_stated([id, known.a, class]));
            match facet {
                Facet::Scheme => thema.schemes().collect(),
                Facet::Type => classes.chain(thema.values(known.thema_type)).collect(),
                _ => graph.subjects(known.member, id).collect(),
            }
        };
        let lists = |facet| match facet {
            Facet::Under => roots.map_or_else(
                || Lists::grouped(0, &[]),
                |roots| roots_above(graph, themata, roots),
            ),
            _ => Lists::of(themata, |&id, all| {
                let mut own = values(facet, id);
                own.sort_unstable();
                own.dedup();
                all.append(&mut own);
            }),
        };
        FACETS
            .into_iter()
            .map(lists)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// `None` for a facet that is not stored.
    pub fn of(&self, facet: Facet) -> Option<&Lists<TermId>> {
        let position = FACETS.iter().position(|&stored| stored == facet)?;
        self.0.get(position).filter(|lists| lists.len() > 0)
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        let mut all = FACETS.iter().zip(&self.0);
        all.try_for_each(|(facet, lists)| lists.save(&format!("search.{}", facet.name()), index))
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        let lists = FACETS
            .iter()
            .map(|facet| Lists::open(&format!("search.{}", facet.name()), index));
        lists.collect::<Result<_, _>>().map(Self)
    }
}

/// A root is not above itself. There are no lists at all if they would be too long.
fn roots_above(
    graph: &Graph,
    themata: &[TermId],
    roots: &[TermId],
) -> Result<Lists<TermId>, StoreError> {
    let (mut found, mut steps) = (Vec::new(), 0);
    for &root in roots {
        let (mut seen, mut pending) = (HashSet::<TermId>::from([root]), vec![root]);
        while let Some(id) = pending.pop() {
            for child in graph.subjects(graph.known.broader, id) {
                steps += 1;
                if seen.insert(child) {
                    found.extend(
                        themata
                            .binary_search(&child)
                            .map(|number| (number as u32, root)),
                    );
                    pending.push(child);
                }
            }
        }
        if steps > MOST_ROOTS * themata.len() {
            return Lists::grouped(0, &[]);
        }
    }
    Lists::grouped(themata.len(), &found)
}
