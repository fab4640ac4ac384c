//! The life of a thema: it is made, moved, merged, deprecated, and while unpublished also deleted.

use super::draft::stamp;
use super::integrity::is_under;
use super::proposal::Proposal;
use super::{Name, Refusal, Section, Value};
use crate::model::{Nomen, Resource, Standing};
use crate::store::{Term, TermId};

impl<'a> Proposal<'a> {
    /// Its IRI says nothing, so it can outlast any change of name or place.
    fn create(&mut self, class: &str, initial: char) -> Result<Value, Refusal> {
        let (vocabulary, label) = (
            self.setting.vocabulary,
            self.fields.literal(self.fields.line("text")?)?,
        );
        let space = vocabulary.uri_space().map_or_else(
            || format!("urn:x-themata:{}:", vocabulary.id()),
            str::to_owned,
        );
        let mut minted = std::iter::repeat_with(|| {
            format!("{space}{initial}{}", crate::access::random_hex::<4>())
        });
        let new = Value::from(Term::iri(
            &minted
                .find(|iri| self.graph.iri(iri) == TermId::ABSENT)
                .unwrap_or_default(),
        ));
        self.state(&new, "rdf:type", &Value::named(class));
        self.state(&new, "dct:created", &stamp(self.time, None));
        self.give_name(&new, Standing::Preferred, &label);
        Ok(new)
    }

    /// The parent in the field `value`; `None` if that is blank.
    fn parent(&self) -> Result<Option<Resource<'a>>, Refusal> {
        let typed = Some(self.fields.get("value")).filter(|typed| !typed.is_empty());
        typed
            .map(|typed| self.setting.thema("value", typed))
            .transpose()
    }

    /// Those of a thema, or else the vocabulary's main one.
    fn schemes(&self, thema: Option<Resource<'a>>) -> Vec<Value> {
        let vocabulary = self.setting.vocabulary;
        let own: Vec<TermId> = thema.into_iter().flat_map(Resource::schemes).collect();
        let main = vocabulary
            .subject()
            .filter(|whole| whole.is_scheme())
            .map(|whole| whole.id)
            .or_else(|| vocabulary.schemes().first()?.id);
        let schemes = if own.is_empty() {
            Vec::from_iter(main)
        } else {
            own
        };
        schemes
            .into_iter()
            .map(|id| self.graph.term(id).into())
            .collect()
    }

    pub fn create_thema(&mut self) -> Result<Value, Refusal> {
        let (thema, parent) = (self.create("skos:Concept", 'c')?, self.parent()?);
        for scheme in self.schemes(parent) {
            self.state(&thema, "skos:inScheme", &scheme);
            if parent.is_none() {
                self.state(&thema, "skos:topConceptOf", &scheme);
            }
        }
        if let Some(parent) = parent {
            self.state(&thema, "skos:broader", &parent.into());
            self.touch(parent);
        }
        Ok(thema)
    }

    pub fn create_group(&mut self) -> Result<Value, Refusal> {
        self.create("skos:Collection", 'g')
    }

    /// A thema that gets a parent is no longer at the top of their schemes, but stays in them.
    pub fn leave_the_top(&mut self, thema: Resource<'a>, parent: Resource<'a>) {
        for scheme in thema.links(self.graph.known.top_concept_of) {
            if parent.schemes().next().is_none() || parent.schemes().any(|own| own == scheme.id) {
                self.unlink(thema.id, "skos:topConceptOf", scheme.id);
                self.state(&thema.into(), "skos:inScheme", &scheme.into());
            }
        }
    }

    pub fn rise_if_orphaned(&mut self, thema: Resource<'a>, lost: Resource<'a>) {
        // The link may have been all that made either a thema.
        for end in [thema, lost]
            .into_iter()
            .filter(|end| end.is_thema() && !end.is_a(self.graph.known.concept))
        {
            self.state(&end.into(), "rdf:type", &Value::named("skos:Concept"));
        }
        if thema.is_thema()
            && thema
                .values(self.graph.known.broader)
                .all(|parent| parent == lost.id)
        {
            for scheme in self.schemes(Some(thema)) {
                self.state(&thema.into(), "skos:topConceptOf", &scheme);
            }
        }
    }

    /// From the parent in `old`, or from the top, to that in `value`, or to the top. The kind of link stays.
    pub fn move_branch(&mut self, thema: Resource<'a>) -> Result<(), Refusal> {
        let broader = self.graph.known.broader;
        let old = match self.fields.get("old") {
            "" if !thema.has(broader) => None,
            _ => Some(
                Some(self.fields.term("old")?.within(self.graph))
                    .filter(|old| self.graph.contains([thema.id, broader, old.id]))
                    .ok_or(Refusal::CONFLICT)?,
            ),
        };
        match (old, self.parent()?) {
            (_, Some(new)) if self.graph.contains([thema.id, broader, new.id]) => {
                return Err(Refusal::at("value", "refused-already"));
            }
            (None, None) => return Err(Refusal::at("value", "refused-empty")),
            (Some(old), None) => {
                self.unlink(thema.id, "skos:broader", old.id);
                self.rise_if_orphaned(thema, old);
            }
            (_, Some(new)) if new.id == thema.id => {
                return Err(Refusal::at("value", "refused-itself"));
            }
            (old, Some(new)) => {
                match old {
                    Some(old) => self
                        .support(thema.id, "skos:broader", old.id)
                        .into_iter()
                        .for_each(|link| self.redirect(link, old, new)),
                    None => self.state(&thema.into(), "skos:broader", &new.into()),
                }
                self.leave_the_top(thema, new);
                self.touch(new);
            }
        }
        old.into_iter().for_each(|old| self.touch(old));
        Ok(())
    }

    fn redirect(&mut self, statement: super::Statement, old: Resource<'a>, new: Resource<'a>) {
        let moved = statement.clone().map(|end| {
            if end.term() == old.term() {
                new.into()
            } else {
                end
            }
        });
        self.delta.remove(self.graph, statement);
        if moved[0] != moved[2] {
            self.delta.add(self.graph, moved);
        }
    }

    /// Its names, notes, relations, mappings, groups and works go to the thema in `value`. It keeps
    /// its preferred names and its notations, by which old references can be understood.
    pub fn merge(&mut self, thema: Resource<'a>) -> Result<(), Refusal> {
        let (heir, setting) = (
            self.successor(thema)?
                .ok_or(Refusal::at("value", "refused-empty"))?,
            self.setting,
        );
        let (own, is_published) = (Name::all_of(heir), self.is_published(thema));
        for name in Name::all_of(thema)
            .into_iter()
            .filter(|name| name.standing != Standing::Other)
        {
            let is_rival = |other: &Name<'_>| {
                other.standing == Standing::Preferred
                    && other.form.language() == name.form.language()
            };
            let standing = if name.standing == Standing::Preferred && own.iter().any(is_rival) {
                Standing::Alternative
            } else {
                name.standing
            };
            match own.iter().find(|other| other.form == name.form) {
                Some(&same) => self.fold_name(name, same),
                None => self.restate(name, (&heir.into(), standing, &name.form.into()), false),
            }
            if name.standing == Standing::Preferred && is_published {
                self.give_name(&thema.into(), Standing::Preferred, &name.form.into());
            }
        }
        for parent in thema
            .links(self.graph.known.broader)
            .filter(|&parent| parent.id != heir.id && is_under(parent, heir.id))
        {
            self.unlink(thema.id, "skos:broader", parent.id);
        }
        let inherited = [
            Section::Notes,
            Section::Relations,
            Section::Mappings,
            Section::Members,
            Section::Subjects,
        ];
        for statement in [
            self.stated([Some(thema.id), None, None]),
            self.stated([None, None, Some(thema.id)]),
        ]
        .concat()
        {
            let is_inherited = inherited
                .iter()
                .any(|section| section.has(setting, &statement[1].text))
                || (!is_published && statement[1] == Value::named("dct:isReplacedBy"));
            if is_inherited && !self.delta.removed.contains(&statement) {
                [&statement[0], &statement[2]]
                    .into_iter()
                    .for_each(|end| self.touch(end.within(self.graph)));
                self.redirect(statement, thema, heir);
            }
        }
        match thema
            .links(self.graph.known.broader)
            .find(|&parent| !is_under(parent, heir.id))
        {
            Some(parent) => self.leave_the_top(heir, parent),
            None if heir.has(self.graph.known.broader) => self.rise_if_orphaned(heir, thema),
            None => {}
        }
        self.touch(heir);
        self.unlist_everywhere(thema, Some(heir))?;
        for scheme in thema.links(self.graph.known.top_concept_of) {
            self.unlink(thema.id, "skos:topConceptOf", scheme.id);
        }
        match is_published {
            true => self.mark_deprecated(thema, Some(heir)),
            false => self.erase(thema),
        }
        Ok(())
    }

    /// What was said of a name is said of the heir's, which has the same text.
    fn fold_name(&mut self, name: Name<'a>, same: Name<'a>) {
        let known = &self.graph.known;
        let own =
            self.graph
                .stated([Some(name.nomen.id), None, None])
                .filter(|&[_, property, _]| {
                    ![known.a, known.literal_form, known.is_appellation_of].contains(&property)
                });
        let incoming = self
            .graph
            .stated([None, None, Some(name.nomen.id)])
            .filter(|&[subject, ..]| subject != name.owner.id);
        for triple in own
            .chain(incoming)
            .filter(|_| Nomen(name.nomen).named().count() == 1)
        {
            self.pin_down(same.nomen);
            self.redirect(
                self.graph.spell(triple).map(Value::from),
                name.nomen,
                same.nomen,
            );
        }
        self.drop_name(name);
    }

    fn successor(&self, thema: Resource<'a>) -> Result<Option<Resource<'a>>, Refusal> {
        match self.parent()? {
            _ if thema.is_deprecated() => Err(Refusal::CONFLICT),
            Some(other) if other.id == thema.id => Err(Refusal::at("value", "refused-itself")),
            other => Ok(other),
        }
    }

    fn is_published(&self, resource: Resource<'a>) -> bool {
        Value::from(resource).within(self.published).is_described()
    }

    fn refuse_children(&self, thema: Resource<'a>) -> Result<(), Refusal> {
        match thema.links(self.graph.known.narrower).find(|child| {
            child.is_thema()
                && !child.is_deprecated()
                && child
                    .links(self.graph.known.broader)
                    .all(|parent| parent.id == thema.id || parent.is_deprecated())
        }) {
            Some(child) => Err(Refusal::at("value", "refused-children")
                .about(child.caption(&self.setting.preference).text)),
            None => Ok(()),
        }
    }

    fn mark_deprecated(&mut self, thema: Resource<'a>, successor: Option<Resource<'a>>) {
        self.clear(thema, self.graph.known.deprecated);
        self.state(
            &thema.into(),
            "owl:deprecated",
            &Value::typed("true", "xsd:boolean"),
        );
        if !thema.is_a(self.graph.known.concept) {
            self.state(&thema.into(), "rdf:type", &Value::named("skos:Concept"));
        }
        if let Some(successor) = successor {
            self.state(&thema.into(), "dct:isReplacedBy", &successor.into());
        }
    }

    fn clear(&mut self, thema: Resource<'a>, property: TermId) {
        for value in thema.values(property) {
            self.unlink(thema.id, self.graph.term(property).text, value);
        }
    }

    pub fn deprecate(&mut self, thema: Resource<'a>) -> Result<(), Refusal> {
        let successor = self.successor(thema)?;
        self.refuse_children(thema)
            .map(|()| self.mark_deprecated(thema, successor))
    }

    pub fn restore(&mut self, thema: Resource<'a>) -> Result<(), Refusal> {
        if !thema.is_deprecated() {
            return Err(Refusal::CONFLICT);
        }
        self.clear(thema, self.graph.known.deprecated);
        self.clear(thema, self.graph.known.replaced_by);
        Ok(())
    }

    fn erase(&mut self, resource: Resource<'a>) {
        for name in Name::all_of(resource) {
            let is_handed_on = self
                .delta
                .added
                .iter()
                .any(|[.., object]| object.term() == name.nomen.term());
            if !is_handed_on {
                self.drop_name(name);
            }
        }
        self.forget(resource.id);
    }

    pub fn delete(&mut self, resource: Resource<'a>) -> Result<(), Refusal> {
        if self.is_published(resource) && (resource.is_thema() || !resource.is_group()) {
            return Err(Refusal::at("value", "refused-published"));
        }
        if let Some(replaced) = self
            .graph
            .subjects(self.graph.known.replaced_by, resource.id)
            .next()
        {
            return Err(Refusal::at("value", "refused-successor")
                .about(resource.at(replaced).caption(&self.setting.preference).text));
        }
        self.refuse_children(resource)?;
        self.unlist_everywhere(resource, None)?;
        self.erase(resource);
        Ok(())
    }
}
