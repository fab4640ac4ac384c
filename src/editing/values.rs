//! Adding, changing and removing one value of a [`Section`].

use super::integrity::is_under;
use super::proposal::Proposal;
use super::{List, Name, Refusal, Section, Value, targets};
use crate::model::{Nomen, Resource};
use crate::store::{Kind, Term, ns};

/// The list that a link belongs in, from whichever end it is read, and the end that is the item.
fn list_of<'a>([from, to]: [Resource<'a>; 2], property: &str) -> Option<(List<'a>, Resource<'a>)> {
    match property == ns::expand("th:componentOf") {
        true => List::behind(to, &ns::expand("th:hasComponent")).zip(Some(from)),
        false => List::behind(from, property).zip(Some(to)),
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
            (Section::NomenRelations, _) => [subject, other]
                .into_iter()
                .for_each(|nomen| self.pin_down(nomen)),
            _ => {}
        }
        match list_of([from.within(graph), to.within(graph)], &property) {
            Some((list, item)) => self.enlist(list, &item.into())?,
            None => self.state(&from, &property, &to),
        }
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

    pub fn raise_value(&mut self, own: Resource<'a>) -> Result<(), Refusal> {
        let (subject, section, property) = self.slot(own)?;
        let item = self.old_value(subject, section, &property)?;
        let before = self.fields.term("before")?.within(self.graph);
        let list = List::behind(subject, &property).ok_or(Refusal::CONFLICT)?;
        self.swap(list, [before.id, item.id])
    }

    pub fn remove_value(&mut self, own: Resource<'a>) -> Result<(), Refusal> {
        let (subject, section, property) = self.slot(own)?;
        let old = self.old_value(subject, section, &property)?;
        let [from, to] = if section == Section::Groups {
            [old, subject]
        } else {
            [subject, old]
        };
        let listed =
            list_of([from, to], &property).filter(|(list, item)| list.items().contains(&item.id));
        if let Some((list, item)) = listed {
            self.unlist(list, item.id, None)?;
        }
        if !self.unlink(from.id, &property, to.id) && listed.is_none() {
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
