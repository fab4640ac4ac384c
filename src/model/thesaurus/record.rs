//! A term's whole record.

use hashbrown::HashSet;

use super::{TermKey, Thesaurus};
use crate::model::{Caption, Nomen, Resource, Role, Status, local_name};
use crate::records::MAPPINGS;
use crate::records::zthes::{self, HIDDEN, NOTES, Note, Relation, Term};
use crate::store::TermId;

impl<'a> Resource<'a> {
    /// The values of a property as texts. A note may be a resource with an `rdf:value`.
    pub fn texts(self, property: TermId) -> impl Iterator<Item = Caption<'a>> {
        let graph = self.graph;
        let values = self
            .values(property)
            .map(move |id| graph.term(self.at(id).values(graph.known.value).next().unwrap_or(id)));
        values
            .filter(|value| {
                value.kind != crate::store::Kind::Blank && !value.text.trim().is_empty()
            })
            .map(Caption::from)
    }
}

impl<'a> Thesaurus<'a> {
    /// What a relation repeats of its target.
    pub fn head(&self, key: TermKey) -> Term {
        let (name, qualifier) = (self.name(key), self.stored(key.nomen, "term:qualifier"));
        let bare = name
            .text
            .strip_suffix(&format!(" ({qualifier})"))
            .filter(|_| !qualifier.is_empty());
        let or = |property, usual: &str| {
            Some(self.stored(key.nomen, property))
                .filter(|own| !own.is_empty())
                .unwrap_or(usual)
                .to_owned()
        };
        let kind = match (self.is_preferred(key), self.at(key.owner).is_thema()) {
            (true, true) => "PT",
            (true, false) => "NL",
            (false, _) => "ND",
        };
        Term {
            id: self.id(key),
            name: bare.unwrap_or(name.text).to_owned(),
            qualifier: bare.map_or("", |_| qualifier).to_owned(),
            kind: or("term:type", kind),
            language: or("term:language", name.language.unwrap_or_default()),
            ..Term::default()
        }
    }

    /// With its fields and notes, but without its relations.
    pub fn brief(&self, key: TermKey) -> Term {
        let (mut term, nomen) = (self.head(key), self.at(key.nomen));
        let owner = self.at(if self.is_preferred(key) {
            key.owner
        } else {
            TermId::ABSENT
        });
        for (element, property) in zthes::fields().filter(|(element, _)| *element != "termStatus") {
            let property = self.graph.named(property);
            let holder = if nomen.has(property) { nomen } else { owner };
            term.fields.extend(
                holder
                    .texts(property)
                    .map(|text| (element, text.text.to_owned())),
            );
        }
        let status = |value: TermId| match Status::of(self.at(value)) {
            _ if self.graph.is_literal(value) => ("termStatus", self.graph.term(value).text),
            Status::Accepted => ("termStatus", "active"),
            Status::Obsolete => ("termStatus", "deactivated"),
            Status::Other => ("termApproval", "candidate"),
        };
        let mut implied = Vec::from_iter(
            Nomen(nomen)
                .statuses(self.vocabulary)
                .into_iter()
                .map(status)
                .take(1),
        );
        if implied.is_empty() && owner.is_deprecated() && !term.has("termUpdate", &["delete"]) {
            implied.push(("termStatus", "deactivated"));
        }
        if self
            .graph
            .subjects(self.graph.known.xl_hidden_label, nomen.id)
            .next()
            .is_some()
        {
            implied.push(("termCategory", HIDDEN));
        }
        term.fields.extend(
            implied
                .into_iter()
                .map(|(element, text)| (element, text.to_owned())),
        );
        let is_ours = |language: Option<&str>| self.preferred(key.owner, language) == key;
        term.notes = self.notes(nomen, |_| true);
        term.notes.extend(self.notes(owner, is_ours));
        let postings = nomen.links(self.graph.named("term:postings"));
        term.postings = postings
            .map(|node| {
                ["term:database", "term:field", "term:hits"]
                    .map(|property| self.stored(node.id, property).to_owned())
            })
            .collect();
        term
    }

    pub fn notes(&self, subject: Resource<'a>, wanted: impl Fn(Option<&str>) -> bool) -> Vec<Note> {
        let (graph, usual) = (
            self.graph,
            NOTES.map(|(label, property)| (label, self.graph.named(property))),
        );
        let mut notes = Vec::new();
        for property in graph.properties_of(subject.id) {
            let is_note = || {
                self.at(property)
                    .values(graph.known.sub_property_of)
                    .any(|wider| usual[..7].iter().any(|&(_, own)| own == wider))
                    || self
                        .vocabulary
                        .properties
                        .get(&property)
                        .is_some_and(|own| matches!(own.role, Role::Definition | Role::Note))
            };
            let vocab = self.stored(property, "term:valuesFrom");
            let label = match usual.iter().find(|&&(_, own)| own == property) {
                Some(&(label, _)) => label,
                None if !is_note() => continue,
                None => match self.stored(property, "rdfs:label") {
                    "" if vocab.is_empty() => local_name(graph.term(property).text),
                    label => label,
                },
            };
            let stated = subject
                .values(property)
                .filter(|&value| graph.is_stated([subject.id, property, value]));
            let texts = stated.map(|value| {
                graph.term(
                    self.at(value)
                        .values(graph.known.value)
                        .next()
                        .unwrap_or(value),
                )
            });
            let texts = texts
                .filter(|text| text.kind != crate::store::Kind::Blank && wanted(text.language()));
            notes.extend(texts.map(|text| Note {
                label: label.to_owned(),
                vocab: vocab.to_owned(),
                text: text.text.to_owned(),
            }));
        }
        notes
    }

    pub fn record(&self, key: TermKey) -> Term {
        let (mut term, mut seen) = (self.brief(key), HashSet::new());
        for (node, target) in self.kept(key) {
            let get = |property| self.stored(node.id, property).to_owned();
            let outside = || Term {
                id: get("term:targetId"),
                name: get("term:targetName"),
                qualifier: get("term:qualifier"),
                kind: get("term:type"),
                language: get("term:language"),
                ..Term::default()
            };
            seen.insert((self.stored(node.id, "term:relationType"), target));
            term.relations.push(Relation {
                kind: get("term:relationType"),
                weight: get("term:weight"),
                database: get("term:database"),
                target: target.map_or_else(outside, |target| self.head(target)),
            });
        }
        let implied = self
            .implied(key)
            .into_iter()
            .filter(|&(kind, target)| seen.insert((kind, Some(target))));
        term.relations
            .extend(implied.map(|(kind, target)| Relation {
                kind: kind.to_owned(),
                target: self.head(target),
                ..Relation::default()
            }));
        let place = |kind: &str| {
            ["USE", "UF", "BT", "NT", "RT", "LE"]
                .iter()
                .position(|own| *own == kind)
                .unwrap_or(usize::MAX)
        };
        term.relations.sort_by_cached_key(|relation| {
            (place(&relation.kind), relation.target.name.to_lowercase())
        });
        for mapping in MAPPINGS
            .iter()
            .filter(|_| self.is_preferred(key) && key == self.main(key.owner))
        {
            for iri in self
                .at(key.owner)
                .links(self.graph.named(&format!("skos:{mapping}")))
                .filter_map(Resource::iri)
            {
                let name = local_name(iri);
                let database = iri[..iri.rfind(name).unwrap_or(0)].to_owned();
                let target = Term {
                    id: iri.to_owned(),
                    name: name.to_owned(),
                    ..Term::default()
                };
                term.relations.push(Relation {
                    kind: format!("X-{mapping}"),
                    database,
                    target,
                    ..Relation::default()
                });
            }
        }
        term
    }
}
