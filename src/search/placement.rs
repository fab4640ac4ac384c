//! Where each thema stands: its schemes, types and groups, and the roots above it. Counting hits
//! by these must not read each thema's triples.

use hashbrown::{HashMap, HashSet};

use super::Facet;
use crate::model::Resource;
use crate::store::{Column, Graph, Index, IndexWriter, Lists, StoreError, TermId};

const FACETS: [Facet; 4] = [Facet::Scheme, Facet::Type, Facet::Group, Facet::Under];
/// On average. A hierarchy more tangled than this is walked at each search instead.
const MOST_ROOTS: usize = 16;

/// Themata with the same values in every facet share a *position*, and most vocabularies have few.
pub(super) struct Placement {
    /// That of each thema, in the order of their ids.
    positions: Column<u32>,
    /// For each facet, a list for each position.
    values: Vec<Lists<TermId>>,
}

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
        let of_themata = FACETS
            .into_iter()
            .map(lists)
            .collect::<Result<Vec<_>, _>>()?;
        Self::sharing(&of_themata, themata.len())
    }

    /// From each facet's list for each thema.
    fn sharing(of_themata: &[Lists<TermId>], themata: usize) -> Result<Self, StoreError> {
        let (mut numbers, mut firsts) = (HashMap::new(), Vec::new());
        let position = |place: usize| {
            let values: [_; FACETS.len()] =
                std::array::from_fn(|facet| of_themata[facet].get(place));
            *numbers.entry(values).or_insert_with(|| {
                firsts.push(place);
                firsts.len() as u32 - 1
            })
        };
        let positions = Vec::from_iter((0..themata).map(position)).into();
        let shared = |lists: &Lists<TermId>| {
            let stored = firsts.iter().filter(|_| lists.len() > 0);
            Lists::of(stored, |&place, all| all.extend(lists.get(place)))
        };
        Ok(Self {
            positions,
            values: of_themata.iter().map(shared).collect::<Result<_, _>>()?,
        })
    }

    /// A list for each position. `None` for a facet that is not stored.
    pub fn of(&self, facet: Facet) -> Option<&Lists<TermId>> {
        let number = FACETS.iter().position(|&stored| stored == facet)?;
        self.values.get(number).filter(|lists| lists.len() > 0)
    }

    pub fn position(&self, place: u32) -> u32 {
        self.positions
            .get(place as usize)
            .copied()
            .unwrap_or(u32::MAX)
    }

    /// The positions of some themata, each with how many it has.
    pub fn tally(&self, places: &[u32]) -> Vec<(u32, usize)> {
        let mut positions = Vec::from_iter(places.iter().map(|&place| self.position(place)));
        let distinct = self.values.first().map_or(0, Lists::len);
        if distinct > 8 * places.len() {
            positions.sort_unstable();
            return positions
                .chunk_by(u32::eq)
                .map(|same| (same[0], same.len()))
                .collect();
        }
        let mut counts = vec![0; distinct];
        for position in positions {
            if let Some(count) = counts.get_mut(position as usize) {
                *count += 1;
            }
        }
        (0..).zip(counts).filter(|&(_, count)| count > 0).collect()
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.column("search.positions", &self.positions)?;
        let mut all = FACETS.iter().zip(&self.values);
        all.try_for_each(|(facet, lists)| lists.save(&format!("search.{}", facet.name()), index))
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        let lists = FACETS
            .iter()
            .map(|facet| Lists::open(&format!("search.{}", facet.name()), index));
        Ok(Self {
            positions: index.column("search.positions")?,
            values: lists.collect::<Result<_, _>>()?,
        })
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
