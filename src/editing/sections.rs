//! The families of statements that forms know, apart from names: what each shows and offers.

use super::targets::Choice;
use super::{List, Name, Setting};
use crate::model::{Nomen, Resource, SUBJECT_PROPERTIES};
use crate::store::{Graph, Term, TermId, ns};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    About,
    Notes,
    Relations,
    Mappings,
    Types,
    /// Read backwards: the groups that have the thema as a member.
    Groups,
    Members,
    Subjects,
    NomenRelations,
}

impl Section {
    pub fn of(resource: Resource<'_>, setting: &Setting<'_>) -> Vec<Self> {
        let vocabulary = setting.vocabulary;
        let is_whole = resource.is_scheme()
            || vocabulary
                .subject()
                .is_some_and(|whole| whole.id == resource.id);
        let is_work = vocabulary
            .works
            .member(resource.id)
            .is_some_and(|member| !member.level().is_agent());
        let thema = [
            Self::Notes,
            Self::Relations,
            Self::Mappings,
            Self::Types,
            Self::Groups,
        ];
        let all: [(bool, &[Self]); 5] = [
            (is_whole, &[Self::About]),
            (resource.is_thema(), &thema),
            (
                resource.is_group() && !resource.is_thema(),
                &[Self::Notes, Self::Members],
            ),
            (is_work, &[Self::Subjects]),
            (resource.is_nomen(), &[Self::NomenRelations]),
        ];
        all.into_iter()
            .filter(|(applies, _)| *applies)
            .flat_map(|(_, sections)| sections)
            .copied()
            .collect()
    }

    /// Its name in forms, and the id of its heading.
    pub fn name(self) -> &'static str {
        [
            "about",
            "edit-notes",
            "edit-relations",
            "mappings",
            "edit-types",
            "groups",
            "edit-members",
            "subjects",
            "edit-nomen-relations",
        ][self as usize]
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::About | Self::Notes)
    }

    fn roots(self) -> &'static [&'static str] {
        match self {
            Self::About => &[
                "dct:title",
                "dct:description",
                "dct:creator",
                "dct:publisher",
                "dct:license",
            ],
            Self::Notes => &[
                "skos:definition",
                "skos:scopeNote",
                "skos:example",
                "skos:historyNote",
                "skos:editorialNote",
                "skos:changeNote",
                "skos:note",
            ],
            Self::Relations => &["skos:broader", "skos:narrower", "skos:related"],
            Self::Mappings => &[
                "skos:exactMatch",
                "skos:closeMatch",
                "skos:broadMatch",
                "skos:narrowMatch",
                "skos:relatedMatch",
            ],
            Self::Types => &["frsad:P3001", "rdf:type"],
            Self::Groups | Self::Members => &["skos:member"],
            Self::Subjects => &SUBJECT_PROPERTIES,
            Self::NomenRelations => &["skosxl:labelRelation"],
        }
    }

    /// The place of the first of its own properties that this one refines.
    fn family(self, setting: &Setting<'_>, property: &str) -> Option<usize> {
        let implied = setting.axioms.implied(property, usize::MAX);
        self.roots()
            .iter()
            .position(|root| implied.contains(&(&ns::expand(root), false)))
    }

    pub(super) fn has(self, setting: &Setting<'_>, property: &str) -> bool {
        self.family(setting, property).is_some()
    }

    /// Its own, and those that refine one: in the vocabulary, or among FRSAD's and ISO 25964's.
    pub fn properties(self, setting: &Setting<'_>) -> Vec<String> {
        let own = &setting.vocabulary.graph;
        let bundled = crate::ontologies::all()
            .iter()
            .filter(|ontology| ["iso-thes", "themata"].contains(&ontology.name));
        let graphs = bundled
            .map(|ontology| -> &Graph { &ontology.graph })
            .chain([own]);
        let declared = graphs.flat_map(|graph| {
            graph
                .pairs(graph.known.sub_property_of)
                .filter_map(|(property, _)| graph.term(property).as_iri())
        });
        let used = setting
            .vocabulary
            .summary
            .properties
            .iter()
            .map(|&id| own.term(id).text);
        let roots = self.roots().iter().take(if self == Self::Subjects {
            1
        } else {
            usize::MAX
        });
        let mut all: Vec<String> = roots.map(|root| ns::expand(root)).collect();
        for property in declared
            .chain(used)
            .filter(|_| !matches!(self, Self::Groups | Self::Members))
        {
            if !all.iter().any(|known| known == property) && self.has(setting, property) {
                all.push(property.to_owned());
            }
        }
        all.sort_by_cached_key(|property| self.family(setting, property));
        all
    }

    /// The list that gives the values of a property their order.
    pub fn list<'a>(self, resource: Resource<'a>, property: &str) -> Option<List<'a>> {
        List::behind(resource, property).filter(|_| self != Self::Groups)
    }

    /// Each value, under the most telling of its properties.
    pub fn rows(self, setting: &Setting<'_>, resource: Resource<'_>) -> Vec<(String, TermId)> {
        let (graph, known, properties) = (
            resource.graph,
            &resource.graph.known,
            self.properties(setting),
        );
        let mut rows = Vec::new();
        for property in &properties {
            let id = graph.iri(property);
            let says_more = |other: &&String| {
                setting.implies(other, property, false)
                    && (*other < property || !setting.implies(property, other, false))
            };
            let finer: Vec<TermId> = properties
                .iter()
                .filter(|_| resource.has(id))
                .filter(says_more)
                .map(|other| graph.iri(other))
                .collect();
            let is_shown = |&value: &TermId| match id == known.a {
                true => {
                    graph.is_stated([resource.id, id, value])
                        && ![known.concept, known.thema].contains(&value)
                }
                false => !finer
                    .iter()
                    .any(|&other| graph.contains([resource.id, other, value])),
            };
            let mut values: Vec<TermId> = match self {
                Self::Groups => graph.subjects(id, resource.id).collect(),
                _ => resource.values(id).filter(is_shown).collect(),
            };
            if let Some(list) = self.list(resource, property) {
                let places: hashbrown::HashMap<TermId, usize> =
                    list.items().into_iter().zip(0..).collect();
                values.sort_by_key(|member| places.get(member));
            }
            rows.extend(values.into_iter().map(|value| (property.clone(), value)));
        }
        rows
    }

    /// What its field offers, where that is no thema.
    pub fn choices(self, setting: &Setting<'_>, resource: Resource<'_>) -> Vec<Choice> {
        let (graph, known) = (resource.graph, &resource.graph.known);
        let ids: Vec<TermId> = match self {
            Self::Groups => graph.subjects(known.a, known.collection).collect(),
            Self::Types => {
                let used = graph
                    .sample([None, Some(known.thema_type), None], 2000)
                    .into_iter()
                    .map(|[.., value]| value);
                graph
                    .subjects(known.sub_class_of, known.concept)
                    .chain(used)
                    .collect()
            }
            Self::NomenRelations => {
                let siblings = Nomen(resource)
                    .named()
                    .flat_map(|(_, owner)| Name::all_of(owner))
                    .filter(|name| name.nomen.id != resource.id);
                let label = |form: Term<'_>| {
                    form.language().map_or_else(
                        || form.text.trim().to_owned(),
                        |tag| format!("{} [{tag}]", form.text.trim()),
                    )
                };
                return siblings
                    .map(|name| (label(name.form), name.nomen.into()))
                    .collect();
            }
            _ => Vec::new(),
        };
        setting.choices(ids.into_iter().map(|id| resource.at(id)))
    }
}
