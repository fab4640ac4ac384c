//! One subject as a JSON object.

use std::borrow::Cow;
use std::cell::RefCell;

use hashbrown::HashMap;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::context::{Context, Shape};
use crate::model::Description;
use crate::store::{Kind, Term, ns};

/// Deeper nodes, as in a long list, go to the top level instead.
const MAX_DEPTH: usize = 6;

/// The descriptions that are not written yet.
pub(super) struct Pending<'a>(RefCell<HashMap<Term<'a>, &'a Description<'a>>>);

impl<'a> Pending<'a> {
    pub fn new(descriptions: &'a [Description<'a>]) -> Self {
        Self(RefCell::new(
            descriptions.iter().map(|d| (d.subject, d)).collect(),
        ))
    }

    pub fn take(&self, subject: Term<'a>) -> Option<&'a Description<'a>> {
        self.0.borrow_mut().remove(&subject)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a, 'b> {
    about: &'a Description<'a>,
    context: &'b Context<'b>,
    pending: &'b Pending<'a>,
    depth: usize,
}

type Statement<'a> = (&'a str, Term<'a>);

fn is_text(value: Term<'_>) -> bool {
    matches!(value.kind, Kind::Plain | Kind::Language(_))
}

fn identifier(term: Term<'_>) -> Cow<'_, str> {
    match term.kind {
        Kind::Blank => format!("_:{}", term.text).into(),
        _ => term.text.into(),
    }
}

impl<'a, 'b> Node<'a, 'b> {
    pub fn top(
        about: &'a Description<'a>,
        context: &'b Context<'b>,
        pending: &'b Pending<'a>,
    ) -> Self {
        Self {
            about,
            context,
            pending,
            depth: 0,
        }
    }

    fn compact(self, term: Term<'a>) -> Cow<'a, str> {
        match term.as_iri().and_then(|iri| self.context.names.split(iri)) {
            Some((prefix, local)) => [prefix, ":", local].concat().into(),
            None => identifier(term),
        }
    }

    /// Writes the values of one property: under its plain key those that fit it, the rest in full.
    fn property<M: SerializeMap>(
        self,
        values: &[Statement<'a>],
        map: &mut M,
    ) -> Result<(), M::Error> {
        let property = values[0].0;
        let mut rest: Vec<Term<'a>> = values.iter().map(|&(_, value)| value).collect();
        if property.strip_prefix(ns::RDF) == Some("type") {
            let classes = rest.extract_if(.., |class| !class.is_literal());
            let classes: Vec<_> = classes.map(|class| self.compact(class)).collect();
            map.serialize_entry("type", &classes)?;
        } else if let Some(key) = self
            .context
            .key(property, rest.iter().copied().any(is_text))
        {
            if key.shape == Shape::Set {
                return map.serialize_entry(key.name, &Values(self, &rest));
            }
            let mut texts: Vec<Term<'_>> = rest.extract_if(.., |value| is_text(*value)).collect();
            texts.sort_by_key(|text| text.kind);
            map.serialize_entry(key.name, &LanguageMap(&texts, key.shape))?;
        }
        match rest[..] {
            [] => Ok(()),
            [only] => map.serialize_entry(&self.compact(Term::iri(property)), &Value(self, only)),
            _ => map.serialize_entry(&self.compact(Term::iri(property)), &Values(self, &rest)),
        }
    }
}

impl Serialize for Node<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("uri", &identifier(self.about.subject))?;
        for values in self.about.statements.chunk_by(|a, b| a.0 == b.0) {
            self.property(values, &mut map)?;
        }
        map.end()
    }
}

struct Values<'a, 'b>(Node<'a, 'b>, &'b [Term<'a>]);

impl Serialize for Values<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Claiming all first keeps one value from being nested inside its own sibling.
        let Self(parent, values) = *self;
        let nested: Vec<_> = values
            .iter()
            .map(|&value| (value, parent.claim(value)))
            .collect();
        serializer.collect_seq(
            nested
                .iter()
                .map(|&(value, node)| Claimed(parent, value, node)),
        )
    }
}

struct Value<'a, 'b>(Node<'a, 'b>, Term<'a>);

impl Serialize for Value<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Claimed(self.0, self.1, self.0.claim(self.1)).serialize(serializer)
    }
}

impl<'a> Node<'a, '_> {
    /// The node to nest for a value, if this is the first place that mentions it.
    fn claim(self, value: Term<'a>) -> Option<Self> {
        let nestable = self.depth < MAX_DEPTH && !value.is_literal();
        let about = nestable.then(|| self.pending.take(value))??;
        Some(Self {
            about,
            depth: self.depth + 1,
            ..self
        })
    }
}

/// A value of a node, with the node to nest in its place if there is one.
struct Claimed<'a, 'b>(Node<'a, 'b>, Term<'a>, Option<Node<'a, 'b>>);

impl Serialize for Claimed<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(parent, value, nested) = *self;
        match (nested, value.kind) {
            (Some(node), _) => node.serialize(serializer),
            (_, Kind::Iri | Kind::Blank) => serializer.collect_map([("uri", identifier(value))]),
            (_, Kind::Plain) => serializer.serialize_str(value.text),
            (_, Kind::Language(tag)) => {
                serializer.collect_map([("@value", value.text), ("@language", tag)])
            }
            (_, Kind::Typed(datatype)) => {
                let datatype = parent.compact(Term::iri(datatype));
                serializer.collect_map([("@value", value.text), ("type", &datatype)])
            }
        }
    }
}

struct LanguageMap<'a>(&'a [Term<'a>], Shape);

impl Serialize for LanguageMap<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for texts in self.0.chunk_by(|a, b| a.kind == b.kind) {
            let language = texts[0].language().unwrap_or("@none");
            match (texts, self.1) {
                ([only], Shape::Text) => map.serialize_entry(language, only.text)?,
                _ => map
                    .serialize_entry(language, &texts.iter().map(|t| t.text).collect::<Vec<_>>())?,
            }
        }
        map.end()
    }
}
