//! The members of an ordered collection, which are the items of an RDF list.

use super::proposal::Proposal;
use super::{Refusal, Value};
use crate::model::Resource;
use crate::store::{Kind, Term, TermId};

impl<'a> Proposal<'a> {
    /// Each cell with its member. A list that is ill-formed, or that shares cells, is left alone.
    fn cells(&self, group: Resource<'a>) -> Option<Vec<(TermId, TermId)>> {
        let (graph, known) = (self.graph, &self.graph.known);
        let [head] = Vec::from_iter(group.values(known.member_list))[..] else {
            return None;
        };
        let cells =
            std::iter::successors(Some(head), |&cell| graph.objects(cell, known.rest).next());
        let cells: Vec<_> = cells.zip(graph.list(head)?).collect();
        let is_private = |&(cell, _): &(TermId, TermId)| graph.count([None, None, Some(cell)]) == 1;
        (graph.is_stated([group.id, known.member_list, head]) && cells.iter().all(is_private))
            .then_some(cells)
    }

    /// Puts what `change` gives in the place of each member, and `last` after them. Only the
    /// statements that differ are part of the edit.
    fn relist(
        &mut self,
        group: Resource<'a>,
        change: impl Fn(Resource<'a>) -> Option<Resource<'a>>,
        last: Option<&Value>,
    ) -> Result<(), Refusal> {
        let known = &self.graph.known;
        let cells = self
            .cells(group)
            .ok_or(Refusal::at("value", "refused-derived"))?;
        let mut old = self.stated([Some(group.id), Some(known.member_list), None]);
        let mut kept: Vec<(Value, Value)> = Vec::new();
        for (cell, member) in cells {
            let member = change(group.at(member));
            let properties = match member {
                Some(_) => &[Some(known.first), Some(known.rest)][..],
                None => &[None],
            };
            old.extend(
                properties
                    .iter()
                    .flat_map(|&link| self.stated([Some(cell), link, None])),
            );
            kept.extend(member.map(|member| (group.at(cell).into(), member.into())));
        }
        kept.extend(last.map(|member| {
            let label = format!("c{}", crate::access::random_hex::<8>());
            (Term::new(Kind::Blank, &label).into(), member.clone())
        }));
        old.into_iter()
            .for_each(|statement| self.delta.remove(self.graph, statement));
        let (mut previous, mut link) = (group.into(), "skos:memberList");
        for (cell, member) in kept {
            self.state(&previous, link, &cell);
            self.state(&cell, "rdf:first", &member);
            (previous, link) = (cell, "rdf:rest");
        }
        self.state(&previous, link, &Value::named("rdf:nil"));
        self.touch(group);
        Ok(())
    }

    /// It is stated as a plain member too, if the others are.
    pub fn enlist(&mut self, group: Resource<'a>, member: &Value) -> Result<(), Refusal> {
        if !self
            .stated([Some(group.id), Some(self.graph.known.member), None])
            .is_empty()
        {
            self.state(&group.into(), "skos:member", member);
        }
        self.relist(group, Some, Some(member))
    }

    /// The heir takes its place, unless that is a member already.
    pub fn unlist(
        &mut self,
        group: Resource<'a>,
        member: TermId,
        heir: Option<Resource<'a>>,
    ) -> Result<(), Refusal> {
        let cells = self.cells(group).unwrap_or_default();
        let heir = heir.filter(|heir| cells.iter().all(|&(_, listed)| listed != heir.id));
        self.relist(
            group,
            |own| if own.id == member { heir } else { Some(own) },
            None,
        )
    }

    /// The same in every ordered collection that lists it.
    pub fn unlist_everywhere(
        &mut self,
        member: Resource<'a>,
        heir: Option<Resource<'a>>,
    ) -> Result<(), Refusal> {
        let groups = self.graph.subjects(self.graph.known.member, member.id);
        groups
            .map(|group| member.at(group))
            .filter(|group| group.id != member.id && lists(*group, member.id))
            .try_for_each(|group| self.unlist(group, member.id, heir))
    }
}

/// Whether a collection has a member by its list.
pub(super) fn lists(group: Resource<'_>, member: TermId) -> bool {
    let mut heads = group.values(group.graph.known.member_list);
    heads.any(|head| {
        group
            .graph
            .list(head)
            .is_some_and(|all| all.contains(&member))
    })
}
