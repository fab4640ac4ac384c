//! The families of statements that forms know, apart from names: what each shows, offers and takes.

use super::integrity::is_under;
use super::proposal::Proposal;
use super::targets::{self, Choice};
use super::{Name, Refusal, Setting, Value};
use crate::model::{Nomen, Resource, SUBJECT_PROPERTIES};
use crate::store::{Graph, Kind, Term, TermId, ns};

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
            let values: Vec<TermId> = match self {
                Self::Groups => graph.subjects(id, resource.id).collect(),
                _ => resource.values(id).filter(is_shown).collect(),
            };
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

impl<'a> Proposal<'a> {
    /// The resource that the form is about, which may be a nomen of `own`, with the section and the property.
    fn slot(&self, own: Resource<'a>) -> Result<(Resource<'a>, Section, String), Refusal> {
        let subject = match self.fields.get("nomen") {
            "" => own,
            nomen => Name::find(own, nomen).ok_or(Refusal::CONFLICT)?.nomen,
        };
        let section = Section::of(subject, self.setting)
            .into_iter()
            .find(|section| section.name() == self.fields.get("section"))
            .ok_or(Refusal::CONFLICT)?;
        let wanted = ns::expand(self.fields.get("property"));
        let property = section
            .properties(self.setting)
            .into_iter()
            .find(|property| *property == wanted);
        Ok((
            subject,
            section,
            property.ok_or(Refusal::at("property", "refused-empty"))?,
        ))
    }

    fn target(
        &self,
        subject: Resource<'a>,
        section: Section,
        property: &str,
    ) -> Result<Value, Refusal> {
        let (setting, text) = (self.setting, self.fields.text("value")?);
        let listed = targets::chosen(&section.choices(setting, subject), &text)
            .or_else(|| targets::iri(&text));
        let hosted = setting
            .catalog
            .vocabularies
            .iter()
            .map(|hosted| &*hosted.vocabulary);
        let others = hosted.filter(|other| other.id() != setting.vocabulary.id());
        let unknown = Refusal::at("value", "refused-unknown");
        match (section, listed) {
            (Section::About, Some(iri))
                if !property.ends_with("title") && !property.ends_with("description") =>
            {
                Ok(iri)
            }
            (Section::About | Section::Notes, _) => self.fields.literal(text),
            (Section::Members, Some(group)) if group.within(self.graph).is_group() => Ok(group),
            (Section::Relations | Section::Members, _) => {
                setting.thema("value", &text).map(Value::from)
            }
            (Section::Mappings, Some(iri))
                if iri.within(self.graph).is_described()
                    && !iri.within(self.graph).is_thema()
                    && setting.vocabulary.owns(iri.within(self.graph)) =>
            {
                Err(unknown)
            }
            (Section::Mappings | Section::Subjects, Some(iri)) => Ok(iri),
            (Section::Mappings, None) => setting.thema_named(others, "value", &text),
            (Section::Subjects, None) => {
                setting.thema_named(others.chain([setting.vocabulary]), "value", &text)
            }
            (Section::Types, listed) if property == ns::expand("rdf:type") => listed
                .filter(|class| class.kind == Kind::Iri)
                .ok_or(unknown),
            (Section::Types, listed) => {
                Ok(listed.unwrap_or_else(|| Term::new(Kind::Plain, &text).into()))
            }
            (Section::Groups, listed) => listed
                .filter(|group| group.within(self.graph).is_group())
                .ok_or(unknown),
            (Section::NomenRelations, Some(nomen)) => Some(nomen)
                .filter(|nomen| nomen.within(self.graph).is_nomen())
                .ok_or(unknown),
            (Section::NomenRelations, None) => {
                let owner = Nomen(subject)
                    .named()
                    .flat_map(|(_, owner)| Name::all_of(owner));
                let elsewhere = setting
                    .thema("value", &text)
                    .map(Name::all_of)
                    .unwrap_or_default();
                let fitting = owner
                    .chain(elsewhere)
                    .filter(|name| name.form.text.trim().to_lowercase() == text.to_lowercase());
                match &setting.choices(fitting.map(|name| name.nomen))[..] {
                    [] => Err(unknown),
                    [(_, only)] => Ok(only.clone()),
                    several => Err(Refusal::at("value", "refused-ambiguous").about(
                        Vec::from_iter(several.iter().map(|(label, _)| label.as_str())).join("; "),
                    )),
                }
            }
        }
    }

    /// Whether it gives a parent, and whether a child.
    fn direction(&self, property: &str) -> [bool; 2] {
        ["skos:broader", "skos:narrower"]
            .map(|link| self.setting.implies(property, &ns::expand(link), false))
    }

    pub fn add_value(&mut self, own: Resource<'a>) -> Result<(), Refusal> {
        let (subject, section, property) = self.slot(own)?;
        let value = self.target(subject, section, &property)?;
        let (other, graph) = (value.within(self.graph), self.graph);
        let [from, to] = if section == Section::Groups {
            [value, subject.into()]
        } else {
            [subject.into(), value]
        };
        if from == to {
            return Err(Refusal::at("value", "refused-itself"));
        }
        if graph.holds([from.term(), Term::iri(&property), to.term()]) {
            return Err(Refusal::at("value", "refused-already"));
        }
        match (section, self.direction(&property)) {
            (Section::Relations, [true, _] | [_, true])
                if graph.contains([subject.id, graph.known.related, other.id]) =>
            {
                return Err(Refusal::at("value", "refused-related"));
            }
            (Section::Relations, [true, _]) => self.leave_the_top(subject, other),
            (Section::Relations, [_, true]) => self.leave_the_top(other, subject),
            (Section::Relations, _)
                if is_under(subject, other.id) || is_under(other, subject.id) =>
            {
                return Err(Refusal::at("value", "refused-related"));
            }
            (Section::Groups | Section::Members, _)
                if from.within(graph).has(graph.known.member_list) =>
            {
                return Err(Refusal::at("value", "refused-derived"));
            }
            (Section::NomenRelations, _) => [subject, other]
                .into_iter()
                .for_each(|nomen| self.pin_down(nomen)),
            _ => {}
        }
        self.state(&from, &property, &to);
        if section != Section::Subjects {
            self.touch(other);
        }
        Ok(())
    }

    /// The value that the editor saw.
    fn old_value(
        &self,
        subject: Resource<'a>,
        section: Section,
        property: &str,
    ) -> Result<Resource<'a>, Refusal> {
        let old = self.fields.term("old")?.within(self.graph);
        section
            .rows(self.setting, subject)
            .contains(&(property.to_owned(), old.id))
            .then_some(old)
            .ok_or(Refusal::CONFLICT)
    }

    pub fn change_value(&mut self, own: Resource<'a>) -> Result<(), Refusal> {
        let (subject, section, property) = self.slot(own)?;
        let old = self.old_value(subject, section, &property)?;
        if !section.is_text() || !old.term().is_literal() {
            return Err(Refusal::CONFLICT);
        }
        let mut new = self.target(subject, section, &property)?;
        if let (Kind::Typed(datatype), Kind::Plain) = (old.term().kind, &new.kind) {
            new.kind = Kind::Typed(datatype.to_owned());
        }
        for statement in self.support(subject.id, &property, old.id) {
            self.delta.remove(self.graph, statement.clone());
            let [subject, property, _] = statement;
            self.delta.add(self.graph, [subject, property, new.clone()]);
        }
        Ok(())
    }

    pub fn remove_value(&mut self, own: Resource<'a>) -> Result<(), Refusal> {
        let (subject, section, property) = self.slot(own)?;
        let (old, known) = (
            self.old_value(subject, section, &property)?,
            &self.graph.known,
        );
        let [from, to] = if section == Section::Groups {
            [old, subject]
        } else {
            [subject, old]
        };
        let is_listed =
            matches!(section, Section::Groups | Section::Members) && from.has(known.member_list);
        if is_listed || !self.unlink(from.id, &property, to.id) {
            return Err(Refusal::at("value", "refused-derived"));
        }
        match (section, self.direction(&property)) {
            (Section::Relations, [true, _]) => self.rise_if_orphaned(subject, old),
            (Section::Relations, [_, true]) => self.rise_if_orphaned(old, subject),
            // The class may have been all that made it a concept.
            (Section::Types, _) if property == ns::expand("rdf:type") => {
                self.state(&subject.into(), "rdf:type", &Value::named("skos:Concept"))
            }
            _ if self.is_orphan(old.id) && !old.is_nomen() && !old.is_group() => {
                self.forget(old.id)
            }
            _ => {}
        }
        if section != Section::Subjects {
            self.touch(old);
        }
        Ok(())
    }
}
