//! Terms and triples that belong to no one release.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::Resource;
use crate::store::{Graph, Kind, Source, SourceBuilder, Term, TermId, ns};

/// A term. Journals and forms have it in N-Triples.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Value {
    pub kind: Kind<String>,
    pub text: String,
}

pub type Statement = [Value; 3];

impl Value {
    /// For an IRI, or a name such as `dct:title`.
    pub fn named(name: &str) -> Self {
        Term::iri(&ns::expand(name)).into()
    }

    pub fn typed(text: &str, datatype: &str) -> Self {
        Term::new(Kind::Typed(&ns::expand(datatype)), text).into()
    }

    pub fn term(&self) -> Term<'_> {
        Term::new(self.kind.map(|text| text), &self.text)
    }

    /// Its id is [`TermId::ABSENT`] where the graph lacks it.
    pub fn within<'a>(&self, graph: &'a Graph) -> Resource<'a> {
        Resource::new(graph, graph.id(self.term()))
    }

    /// What [`Resource::find`] takes.
    pub fn name(&self) -> String {
        if self.kind == Kind::Blank {
            self.to_string()
        } else {
            self.text.clone()
        }
    }
}

impl From<Term<'_>> for Value {
    fn from(term: Term<'_>) -> Self {
        Self {
            kind: term.kind.map(str::to_owned),
            text: term.text.to_owned(),
        }
    }
}

impl From<Resource<'_>> for Value {
    fn from(resource: Resource<'_>) -> Self {
        resource.term().into()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.term().write(&mut text);
        f.write_str(&text)
    }
}

impl From<Value> for String {
    fn from(value: Value) -> Self {
        value.to_string()
    }
}

impl FromStr for Value {
    type Err = oxigraph::model::TermParseError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Term::from(text.parse::<oxigraph::model::Term>()?.as_ref()).into())
    }
}

impl TryFrom<String> for Value {
    type Error = oxigraph::model::TermParseError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

pub(super) fn terms(statement: &Statement) -> [Term<'_>; 3] {
    statement.each_ref().map(Value::term)
}

pub(super) fn ids(graph: &Graph, statement: &Statement) -> [TermId; 3] {
    terms(statement).map(|term| graph.id(term))
}

/// A difference from the source of some graph, which every method must be given. It removes only
/// what that states, and adds only what it does not.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Delta {
    pub removed: BTreeSet<Statement>,
    pub added: BTreeSet<Statement>,
}

impl Delta {
    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.added.is_empty()
    }

    pub fn add(&mut self, graph: &Graph, statement: Statement) {
        if !self.removed.remove(&statement) && !graph.is_stated(ids(graph, &statement)) {
            self.added.insert(statement);
        }
    }

    pub fn remove(&mut self, graph: &Graph, statement: Statement) {
        if !self.added.remove(&statement) && graph.is_stated(ids(graph, &statement)) {
            self.removed.insert(statement);
        }
    }

    pub fn states(&self, graph: &Graph, statement: &Statement) -> bool {
        self.added.contains(statement)
            || (graph.is_stated(ids(graph, statement)) && !self.removed.contains(statement))
    }

    /// The graph's stated triples of a pattern, less those that this removes.
    fn kept(&self, graph: &Graph, pattern: [Option<TermId>; 3]) -> impl Iterator<Item = Statement> {
        graph
            .stated(pattern)
            .map(|triple| graph.spell(triple).map(Value::from))
            .filter(|statement| !self.removed.contains(statement))
    }

    /// What is stated of a subject once this is applied.
    pub fn about(&self, graph: &Graph, subject: &Value) -> impl Iterator<Item = Statement> {
        let kept = self.kept(graph, [Some(graph.id(subject.term())), None, None]);
        let least = Value::from(Term::iri(""));
        let added = self
            .added
            .range([subject.clone(), least.clone(), least]..)
            .take_while(move |[own, ..]| own == subject);
        added.cloned().chain(kept)
    }

    /// What is stated with an object once this is applied.
    pub fn links_to(&self, graph: &Graph, object: &Value) -> impl Iterator<Item = Statement> {
        let kept = self.kept(graph, [None, None, Some(graph.id(object.term()))]);
        let added = self.added.iter().filter(move |[.., own]| own == object);
        kept.chain(added.cloned())
    }

    /// The subjects, and the objects that are no literals. May repeat one.
    pub fn resources(&self) -> impl Iterator<Item = &Value> {
        let ends = self
            .removed
            .iter()
            .chain(&self.added)
            .flat_map(|[s, _, o]| [s, o]);
        ends.filter(|end| !end.term().is_literal())
    }

    /// What leads from another difference, of the same graph, to this one.
    pub fn since(&self, earlier: &Self) -> Self {
        Self {
            removed: self
                .removed
                .difference(&earlier.removed)
                .chain(earlier.added.difference(&self.added))
                .cloned()
                .collect(),
            added: self
                .added
                .difference(&earlier.added)
                .chain(earlier.removed.difference(&self.removed))
                .cloned()
                .collect(),
        }
    }

    pub fn applied_to(&self, source: &Source) -> SourceBuilder {
        source.amended(self.removed.iter().map(terms), self.added.iter().map(terms))
    }
}
