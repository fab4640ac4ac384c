//! The third terms of the triples that have two given ones: the objects of a subject and a property,
//! or the subjects of a property and an object. A page asks for these a thousand times.

use super::TermId;
use super::overlay::Overlay;
use super::permutation::Order;
use super::tables::Tables;

#[derive(Clone)]
pub(super) struct Completions<'a> {
    stored: std::slice::Iter<'a, [TermId; 2]>,
    amended: Option<Amended<'a>>,
}

#[derive(Clone)]
struct Amended<'a> {
    overlay: &'a Overlay,
    order: Order,
    first: TermId,
    added: std::slice::Iter<'a, [TermId; 3]>,
}

impl<'a> Completions<'a> {
    /// The two terms are the first in that order.
    #[inline]
    pub fn new(
        tables: &'a Tables,
        overlay: Option<&'a Overlay>,
        order: Order,
        [first, second]: [TermId; 2],
    ) -> Self {
        Self {
            stored: tables.in_order(order).following(first, second).iter(),
            amended: overlay.map(|overlay| Amended {
                overlay,
                order,
                first,
                added: overlay
                    .matching(order.undo([Some(first), Some(second), None]))
                    .iter(),
            }),
        }
    }
}

impl Amended<'_> {
    #[inline(never)]
    fn next(&mut self, stored: &mut std::slice::Iter<'_, [TermId; 2]>) -> Option<TermId> {
        let is_kept = |&&[second, third]: &&[TermId; 2]| {
            let triple = self.order.undo([self.first, second, third]);
            !self.overlay.removed.contains(&triple)
        };
        let kept = stored.find(is_kept).map(|&[_, third]| third);
        kept.or_else(|| self.added.next().map(|&[.., third]| third))
    }
}

impl Iterator for Completions<'_> {
    type Item = TermId;

    #[inline]
    fn next(&mut self) -> Option<TermId> {
        match &mut self.amended {
            None => self.stored.next().map(|&[_, third]| third),
            Some(amended) => amended.next(&mut self.stored),
        }
    }
}
