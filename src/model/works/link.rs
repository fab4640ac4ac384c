//! The links of the publication model, as one of their ends sees them.

use crate::model::{Catalog, Hosted, Resource, Vocabulary};
use crate::store::{Term, TermId};

#[derive(Clone, Copy)]
pub struct Tie<'a> {
    pub link: Resource<'a>,
    /// Whether the other end is the one that has the role.
    pub is_outgoing: bool,
    pub role: TermId,
    pub other: Resource<'a>,
    pub order: Option<u32>,
}

impl Vocabulary {
    /// In one direction. Outgoing links come by role and in their order, and incoming ones by role
    /// and the latest first.
    pub fn ties(&self, id: TermId, is_outgoing: bool) -> Vec<Tie<'_>> {
        let [from, to] = self.works.terms.ends;
        let (near, far) = if is_outgoing { (from, to) } else { (to, from) };
        let mut links = self
            .graph
            .subjects(near, id)
            .map(|link| self.resource(link))
            .peekable();
        if links.peek().is_none() {
            return Vec::new();
        }
        let [role, order] = ["pub:role", "pub:order"].map(|name| self.graph.named(name));
        let mut ties = Vec::new();
        for link in links {
            let order = link
                .values(order)
                .find_map(|value| self.graph.term(value).text.trim().parse().ok());
            let roles = link
                .values(role)
                .chain((!link.has(role)).then_some(TermId::ABSENT));
            ties.extend(roles.flat_map(|role| {
                link.values(far).map(move |other| Tie {
                    link,
                    is_outgoing,
                    role,
                    other: link.at(other),
                    order,
                })
            }));
        }
        ties.sort_by_cached_key(|tie| {
            (
                tie.role,
                tie.order.filter(|_| is_outgoing).unwrap_or(u32::MAX),
                self.works.place(tie.other.id),
                tie.other.id,
            )
        });
        ties
    }

    /// The links to those who made a publication, in order.
    pub fn authors(&self, id: TermId) -> Vec<Tie<'_>> {
        let creator = self.graph.named("dct:creator");
        let mut ties = self.ties(id, true);
        ties.retain(|tie| {
            let role = self.resource(tie.role);
            let own = role
                .values(self.graph.named("pub:shortcut"))
                .any(|property| property == creator);
            own || crate::ontologies::shortcut(role.term().text)
                == Some(&crate::store::ns::expand("dct:creator"))
        });
        ties.sort_by_key(|tie| tie.order.unwrap_or(u32::MAX));
        ties
    }
}

impl Catalog {
    /// The links of a resource in every vocabulary.
    pub fn ties(&self, term: Term<'_>) -> Vec<(&Hosted, Tie<'_>)> {
        let mentions = self.mentioning(term).flat_map(|(hosted, resource)| {
            [true, false].map(|is_outgoing| (hosted, resource, is_outgoing))
        });
        mentions
            .flat_map(|(hosted, resource, is_outgoing)| {
                hosted
                    .ties(resource.id, is_outgoing)
                    .into_iter()
                    .map(move |tie| (hosted, tie))
            })
            .collect()
    }
}

impl<'a> Tie<'a> {
    /// The text of one of the link's own attributes, such as `pub:share`.
    pub fn get(self, property: &str) -> Option<&'a str> {
        let graph = self.link.graph;
        self.link
            .values(graph.named(property))
            .next()
            .map(|value| graph.term(value).text)
    }

    pub fn affiliations(self) -> impl Iterator<Item = TermId> + use<'a> {
        self.link.values(self.link.graph.named("pub:affiliation"))
    }
}
