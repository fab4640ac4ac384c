//! An edit in the making: a form read against the draft as it stands.

use std::collections::BTreeSet;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::statement::Delta;
use super::{Edit, Fields, Refusal, Statement, Value};
use crate::model::{Catalog, Preference, Resource, Vocabulary};
use crate::ontologies::PropertyAxioms;
use crate::store::{Graph, Kind, TermId};

/// What a form does. Its name is the value of the field `action`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    CreateThema,
    CreateGroup,
    AddName,
    ChangeName,
    Prefer,
    RemoveName,
    Add,
    Change,
    Remove,
    Raise,
    Move,
    Merge,
    Deprecate,
    Restore,
    Delete,
}

impl Action {
    pub fn name(self) -> String {
        serde_json::json!(self)
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    pub fn named(name: &str) -> Option<Self> {
        serde_json::from_value(name.into()).ok()
    }

    /// The field that a breach of integrity is put down to.
    pub(super) fn main_field(self) -> &'static str {
        match self {
            Self::CreateThema | Self::CreateGroup | Self::AddName | Self::ChangeName => "text",
            _ => "value",
        }
    }
}

/// What forms are shown and read against.
pub struct Setting<'a> {
    /// With its draft.
    pub vocabulary: &'a Vocabulary,
    pub catalog: &'a Catalog,
    /// For the names of choices.
    pub preference: Preference<'a>,
    pub(super) axioms: PropertyAxioms<'a>,
}

impl<'a> Setting<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary,
        catalog: &'a Catalog,
        preference: Preference<'a>,
    ) -> Self {
        Self {
            vocabulary,
            catalog,
            preference,
            axioms: PropertyAxioms::new([&vocabulary.graph]),
        }
    }

    /// Whether a statement with one property implies one with another, perhaps read backwards.
    pub(super) fn implies(&self, property: &str, other: &str, flipped: bool) -> bool {
        self.axioms
            .implied(property, usize::MAX)
            .contains(&(other, flipped))
    }
}

pub(super) struct Proposal<'a> {
    pub setting: &'a Setting<'a>,
    pub graph: &'a Graph,
    /// That of the release beneath the draft.
    pub published: &'a Graph,
    pub fields: &'a Fields,
    pub time: Timestamp,
    pub delta: Delta,
    pub twins: BTreeSet<Statement>,
    forgets: BTreeSet<Value>,
    dated: BTreeSet<Value>,
}

impl<'a> Proposal<'a> {
    pub fn new(setting: &'a Setting<'a>, published: &'a Graph, fields: &'a Fields) -> Self {
        Self {
            setting,
            graph: &setting.vocabulary.graph,
            published,
            fields,
            time: now(),
            delta: Delta::default(),
            twins: BTreeSet::new(),
            forgets: BTreeSet::new(),
            dated: BTreeSet::new(),
        }
    }

    /// `subject` names the resource whose page has the form.
    pub fn make(
        mut self,
        action: Action,
        subject: Option<&str>,
        author: &str,
    ) -> Result<Edit, Refusal> {
        let own = subject
            .and_then(|name| Resource::find(self.graph, name))
            .filter(|resource| resource.is_described());
        let subject = match (action, own) {
            (Action::CreateThema, _) => self.create_thema()?,
            (Action::CreateGroup, _) => self.create_group()?,
            (_, None) => return Err(Refusal::CONFLICT),
            (_, Some(own)) => self.alter(action, own).map(|()| own.into())?,
        };
        self.dated.insert(subject.clone());
        // The draft keeps these dates itself.
        self.delta.removed.retain(|[subject, property, _]| {
            !self.dated.contains(subject) || *property != Value::named("dct:modified")
        });
        self.forgets
            .retain(|gone| self.delta.links_to(self.graph, gone).next().is_none());
        let needs = self
            .delta
            .added
            .iter()
            .flat_map(|[s, _, o]| [s, o])
            .filter(|end| {
                self.graph
                    .stated([Some(self.graph.id(end.term())), None, None])
                    .next()
                    .is_some()
            });
        Ok(Edit {
            id: crate::access::random_hex::<8>(),
            author: author.to_owned(),
            time: self.time,
            action,
            subject,
            needs: needs.cloned().collect(),
            change: self.delta,
            twins: self.twins,
            forgets: self.forgets,
            dated: self.dated,
        })
    }

    fn alter(&mut self, action: Action, own: Resource<'a>) -> Result<(), Refusal> {
        match action {
            Action::AddName => self.add_name(own),
            Action::ChangeName => self.change_name(own),
            Action::Prefer => self.prefer(own),
            Action::RemoveName => self.remove_name(own),
            Action::Add => self.add_value(own),
            Action::Change => self.change_value(own),
            Action::Remove => self.remove_value(own),
            Action::Raise => self.raise_value(own),
            Action::Delete => self.delete(own),
            Action::Move if own.is_thema() => self.move_branch(own),
            Action::Merge if own.is_thema() => self.merge(own),
            Action::Deprecate if own.is_thema() => self.deprecate(own),
            Action::Restore => self.restore(own),
            _ => Err(Refusal::CONFLICT),
        }
    }

    pub fn state(&mut self, subject: &Value, property: &str, object: &Value) {
        self.delta.add(
            self.graph,
            [subject.clone(), Value::named(property), object.clone()],
        );
    }

    pub fn touch(&mut self, resource: Resource<'_>) {
        if resource.is_thema() || resource.is_group() {
            self.dated.insert(resource.into());
        }
    }

    pub fn stated(&self, pattern: [Option<TermId>; 3]) -> Vec<Statement> {
        self.graph
            .stated(pattern)
            .map(|triple| self.graph.spell(triple).map(Value::from))
            .collect()
    }

    /// Every statement that gives this link, or merely repeats it: from the other end, or with a
    /// narrower or a wider property.
    pub fn support(&self, subject: TermId, property: &str, object: TermId) -> Vec<Statement> {
        let property = Value::named(property).text;
        let between = |from, to, flipped| {
            let gives = |[_, stated, _]: &Statement| {
                self.setting.implies(&stated.text, &property, flipped)
                    || self.setting.implies(&property, &stated.text, flipped)
            };
            Vec::from_iter(
                self.stated([Some(from), None, Some(to)])
                    .into_iter()
                    .filter(gives),
            )
        };
        [
            between(subject, object, false),
            between(object, subject, true),
        ]
        .concat()
    }

    /// Tells whether anything stated the link.
    pub fn unlink(&mut self, subject: TermId, property: &str, object: TermId) -> bool {
        let support = self.support(subject, property, object);
        support
            .iter()
            .for_each(|statement| self.delta.remove(self.graph, statement.clone()));
        !support.is_empty()
    }

    /// Removes what is said of a resource and with it, and the blank nodes that only it leads to.
    pub fn forget(&mut self, id: TermId) {
        if self.graph.stated([Some(id), None, None]).next().is_some() {
            self.forgets.insert(self.graph.term(id).into());
        }
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            for statement in [
                self.stated([Some(id), None, None]),
                self.stated([None, None, Some(id)]),
            ]
            .concat()
            {
                let object = self.graph.id(statement[2].term());
                if !self.delta.removed.contains(&statement) {
                    self.delta.remove(self.graph, statement);
                    pending.extend((object != id && self.is_orphan(object)).then_some(object));
                }
            }
        }
    }

    /// Whether it is a blank node, other than a thema, to which no link is left.
    pub fn is_orphan(&self, id: TermId) -> bool {
        self.graph.kind(id) == Kind::Blank
            && !Resource::new(self.graph, id).is_thema()
            && self
                .delta
                .links_to(self.graph, &self.graph.term(id).into())
                .next()
                .is_none()
    }
}

pub(super) fn now() -> Timestamp {
    Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default()
}
