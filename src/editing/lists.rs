//! The members of an ordered collection and the components of a nomen, which are items of RDF lists.

use super::proposal::Proposal;
use super::{Refusal, Value};
use crate::model::Resource;
use crate::store::{Kind, Term, TermId, ns};

/// The property that leads to a list, and the one that links each of its items without an order.
type Links = [&'static str; 2];

const MEMBERS: Links = ["skos:memberList", "skos:member"];
const COMPONENTS: Links = ["th:components", "th:hasComponent"];

#[derive(Clone, Copy)]
pub struct List<'a> {
    owner: Resource<'a>,
    links: Links,
}

impl<'a> List<'a> {
    /// The list that a resource's links with this property come from. A nomen that has no
    /// components yet gets a list for them.
    pub fn behind(owner: Resource<'a>, property: &str) -> Option<Self> {
        let has = |name| owner.has(owner.graph.named(name));
        let links = [MEMBERS, COMPONENTS]
            .into_iter()
            .find(|[_, direct]| ns::expand(direct) == property)?;
        (has(links[0]) || (links == COMPONENTS && !has(links[1]))).then_some(Self { owner, links })
    }

    fn heads(self) -> impl Iterator<Item = TermId> + 'a {
        self.owner.values(self.owner.graph.named(self.links[0]))
    }

    pub fn items(self) -> Vec<TermId> {
        let items = self.heads().filter_map(|head| self.owner.graph.list(head));
        items.flatten().collect()
    }

    /// Each with its item. `None` if the list is ill-formed, or shares cells.
    fn cells(self) -> Option<Vec<(TermId, TermId)>> {
        let graph = self.owner.graph;
        let head = match Vec::from_iter(self.heads())[..] {
            [] => return Some(Vec::new()),
            [head] => head,
            _ => return None,
        };
        let next = |&cell: &TermId| graph.objects(cell, graph.known.rest).next();
        let cells = Vec::from_iter(std::iter::successors(Some(head), next).zip(graph.list(head)?));
        let is_private = |&(cell, _): &(TermId, TermId)| graph.count([None, None, Some(cell)]) == 1;
        let is_stated = graph.is_stated([self.owner.id, graph.named(self.links[0]), head]);
        (is_stated && cells.iter().all(is_private)).then_some(cells)
    }
}

impl<'a> Proposal<'a> {
    /// Puts what `change` gives in the place of each item, and `last` after them. Only the
    /// statements that differ are part of the edit.
    fn relist(
        &mut self,
        list: List<'a>,
        change: impl Fn(TermId) -> Option<TermId>,
        last: Option<&Value>,
    ) -> Result<(), Refusal> {
        let (known, owner, [mut link, _]) = (&self.graph.known, list.owner, list.links);
        let cells = list
            .cells()
            .ok_or(Refusal::at("value", "refused-derived"))?;
        let mut old = self.stated([Some(owner.id), Some(self.graph.named(link)), None]);
        let mut kept: Vec<(Value, Value)> = Vec::new();
        for (cell, item) in cells {
            let item = change(item);
            let properties = match item {
                Some(_) => &[Some(known.first), Some(known.rest)][..],
                None => &[None],
            };
            old.extend(
                properties
                    .iter()
                    .flat_map(|&link| self.stated([Some(cell), link, None])),
            );
            kept.extend(item.map(|item| (owner.at(cell).into(), owner.at(item).into())));
        }
        kept.extend(last.map(|item| {
            let label = format!("c{}", crate::access::random_hex::<8>());
            (Term::new(Kind::Blank, &label).into(), item.clone())
        }));
        old.into_iter()
            .for_each(|statement| self.delta.remove(self.graph, statement));
        let mut previous = owner.into();
        for (cell, item) in kept {
            self.state(&previous, link, &cell);
            self.state(&cell, "rdf:first", &item);
            (previous, link) = (cell, "rdf:rest");
        }
        // An empty list keeps a collection ordered, but says nothing of a nomen.
        if link != COMPONENTS[0] {
            self.state(&previous, link, &Value::named("rdf:nil"));
        }
        self.touch(owner);
        Ok(())
    }

    /// It is linked directly too, if the others are.
    pub fn enlist(&mut self, list: List<'a>, item: &Value) -> Result<(), Refusal> {
        let (owner, [_, direct]) = (list.owner, list.links);
        if !self
            .stated([Some(owner.id), Some(self.graph.named(direct)), None])
            .is_empty()
        {
            self.state(&owner.into(), direct, item);
        }
        self.relist(list, Some, Some(item))
    }

    /// The heir takes its place, unless that is in the list already.
    pub fn unlist(
        &mut self,
        list: List<'a>,
        item: TermId,
        heir: Option<TermId>,
    ) -> Result<(), Refusal> {
        let heir = heir.filter(|heir| !list.items().contains(heir));
        self.relist(list, |own| if own == item { heir } else { Some(own) }, None)
    }

    /// The same in every ordered collection that lists it.
    pub fn unlist_everywhere(
        &mut self,
        member: Resource<'a>,
        heir: Option<Resource<'a>>,
    ) -> Result<(), Refusal> {
        let groups = self.graph.subjects(self.graph.known.member, member.id);
        groups
            .filter(|&group| group != member.id)
            .filter_map(|group| List::behind(member.at(group), &ns::expand(MEMBERS[1])))
            .filter(|list| list.items().contains(&member.id))
            .try_for_each(|list| self.unlist(list, member.id, heir.map(|heir| heir.id)))
    }

    /// Makes an item change places with the one before it, which the editor saw as `before`.
    pub fn swap(&mut self, list: List<'a>, [before, item]: [TermId; 2]) -> Result<(), Refusal> {
        if !list.items().windows(2).any(|pair| pair == [before, item]) {
            return Err(Refusal::CONFLICT);
        }
        let swapped = |own| match own {
            _ if own == before => Some(item),
            _ if own == item => Some(before),
            _ => Some(own),
        };
        self.relist(list, swapped, None)
    }

    /// Whether a list would be left with a hole if this resource were forgotten.
    pub fn is_listed(&self, id: TermId) -> bool {
        let (item, first) = (self.graph.term(id).into(), Value::named("rdf:first"));
        self.delta
            .links_to(self.graph, &item)
            .any(|[_, property, _]| property == first)
    }
}
