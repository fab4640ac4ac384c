//! The REST API of [Skosmos](https://skosmos.org/), version 1, over the published view.

mod concept;
mod context;
mod data;
mod lists;
mod mappings;
mod matching;
pub(super) mod redirects;
mod search;
mod vocabulary;

use axum::http::{StatusCode, header};
use serde_json::{Map, Value};

use super::reply::{Reply, redirect};
use super::{Answer, Visit, negotiate};
use crate::model::{Caption, Hosted, Language, Resource};
use crate::store::{TermId, ns};

pub(super) const ROOT: &str = "/rest/v1/";

struct Refusal(StatusCode, String);

type Json = Result<Value, Refusal>;

fn bad(message: impl Into<String>) -> Refusal {
    Refusal(StatusCode::BAD_REQUEST, message.into())
}

fn unknown(message: impl Into<String>) -> Refusal {
    Refusal(StatusCode::NOT_FOUND, message.into())
}

/// An object without its nulls, since Skosmos leaves out what it does not have.
fn sparse(mut object: Value) -> Value {
    object
        .as_object_mut()
        .into_iter()
        .for_each(|members| members.retain(|_, value| !value.is_null()));
    object
}

/// A request, with the vocabulary that its path names.
struct Call<'a> {
    visit: &'a Visit,
    vocabulary: Option<&'a Hosted>,
    /// `lang`, or else the vocabulary's default.
    language: Option<Language>,
}

pub(super) fn handle(visit: &Visit) -> Answer {
    let path = visit.path_after(2);
    let (first, rest) = path
        .split_once('/')
        .map_or((&*path, None), |(first, rest)| (first, Some(rest)));
    let is_global = ["vocabularies", "search", "label", "types", "data", ""].contains(&first)
        // With a slash, a vocabulary of the same name comes first.
        && rest.is_none_or(|rest| rest.is_empty() && visit.catalog.get(first).is_none());
    let mut call = Call {
        visit,
        vocabulary: None,
        language: visit.parsed("lang")?,
    };
    let method = match (call.named(first), rest) {
        _ if first == "swagger.json" => return super::api::description(visit),
        _ if is_global => first,
        (Err(refusal), _) => return refuse(visit, refusal),
        (Ok(vocabulary), None) => {
            let url = visit
                .urls
                .path(&call.root(Some(vocabulary)))
                .with_all(visit.parameters_but(&[]));
            return redirect(visit, StatusCode::FOUND, url.done());
        }
        (Ok(vocabulary), Some(rest)) => {
            call.vocabulary = Some(vocabulary);
            call.language = call.language.or(vocabulary.languages.first().cloned());
            rest
        }
    };
    if method.trim_end_matches('/') == "data" {
        return data::answer(&call).unwrap_or_else(|refusal| refuse(visit, refusal));
    }
    match call.dispatch(method) {
        Ok(body) => {
            let types = ["application/json", "application/ld+json"].map(|name| (name, name));
            let media_type = negotiate::choose(&visit.header(&header::ACCEPT), types.into_iter())
                .unwrap_or("application/json");
            Reply::json_or_script(visit, &format!("{media_type}; charset=utf-8"), &body)
        }
        Err(refusal) => refuse(visit, refusal),
    }
}

fn refuse(visit: &Visit, Refusal(status, message): Refusal) -> Answer {
    let body = if message.is_empty() {
        status.to_string()
    } else {
        format!("{status} : {message}")
    };
    Reply::new(visit, "text/plain").failing(status).body(body)
}

impl<'a> Call<'a> {
    fn dispatch(&self, method: &str) -> Json {
        let Some(own) = self.vocabulary else {
            return match method {
                "vocabularies" => vocabulary::list(self),
                "search" => search::search(self),
                "label" => concept::label(self),
                "types" => self.required("lang").and_then(|_| vocabulary::types(self)),
                _ => Err(unknown("")),
            };
        };
        if let Some(letter) = method.strip_prefix("index/") {
            return Ok(lists::index(self, own, letter.trim_end_matches('/')));
        }
        match method.trim_end_matches('/') {
            "" => Ok(vocabulary::describe(self, own)),
            "types" => vocabulary::types(self),
            "topConcepts" => Ok(vocabulary::top_concepts(self, own)),
            "vocabularyStatistics" => Ok(vocabulary::statistics(self, own)),
            "labelStatistics" => Ok(vocabulary::label_statistics(self, own)),
            "search" => search::search(self),
            "lookup" => search::lookup(self),
            "groups" => Ok(lists::groups(self, own)),
            "groupMembers" => lists::members(self, own),
            "new" => Ok(lists::changes(self, own, own.graph.known.created)),
            "modified" => Ok(lists::changes(self, own, own.graph.known.modified)),
            "label" => concept::label(self),
            name @ ("broader" | "narrower" | "related") => concept::linked(self, own, name),
            "broaderTransitive" => concept::transitive(self, own, "broader"),
            "narrowerTransitive" => concept::transitive(self, own, "narrower"),
            "children" => concept::children(self, own),
            "hierarchy" => concept::hierarchy(self, own),
            "mappings" => mappings::list(self, own),
            _ => Err(unknown("")),
        }
    }

    fn named(&self, id: &str) -> Result<&'a Hosted, Refusal> {
        self.visit
            .catalog
            .get(&id.to_lowercase())
            .ok_or_else(|| unknown(format!("Vocabulary id '{id}' not found.")))
    }

    /// Those that the parameter `vocab` names, or else that of the path. Empty for all.
    fn addressed(&self) -> Result<Vec<&'a Hosted>, Refusal> {
        let named = self
            .list("vocab")
            .map(|id| self.named(id))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(if named.is_empty() {
            Vec::from_iter(self.vocabulary)
        } else {
            named
        })
    }

    fn vocabularies(&self) -> Result<Vec<&'a Hosted>, Refusal> {
        let addressed = self.addressed()?;
        Ok(if addressed.is_empty() {
            self.visit.catalog.vocabularies.iter().collect()
        } else {
            addressed
        })
    }

    /// What the parameter `uri` names, in the vocabulary that says most about it.
    fn resource(&self) -> Result<Option<(&'a Hosted, Resource<'a>)>, Refusal> {
        let uri = self.required("uri")?;
        let found = self
            .vocabularies()?
            .into_iter()
            .filter_map(|own| Some((own, Resource::find(&own.graph, uri)?)));
        let described = found.filter(|(_, resource)| resource.is_described()).rev();
        Ok(described.max_by_key(|(own, resource)| {
            (
                own.owns(*resource),
                resource.graph.count([Some(resource.id), None, None]),
            )
        }))
    }

    fn root(&self, vocabulary: Option<&Hosted>) -> String {
        super::urls::encode_foreign(
            &vocabulary.map_or_else(|| ROOT.to_owned(), |own| format!("{ROOT}{}/", own.id())),
        )
    }

    fn required(&self, name: &str) -> Result<&'a str, Refusal> {
        let value = self
            .visit
            .parameter(name)
            .map(str::trim)
            .filter(|value| !value.is_empty());
        value.ok_or_else(|| bad(format!("{name} parameter missing")))
    }

    fn list(&self, name: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.visit
            .parameter(name)
            .unwrap_or_default()
            .split_whitespace()
    }

    fn flag(&self, name: &str, usual: bool) -> bool {
        let given = self.visit.parameters.iter().find(|(own, _)| own == name);
        match given.map(|(_, value)| value.to_lowercase()).as_deref() {
            Some("1" | "true" | "on" | "yes") => true,
            Some("0" | "false" | "off" | "no" | "") => false,
            _ => usual,
        }
    }

    /// `None` for 0, and for what is no number.
    fn count(&self, name: &str) -> Option<usize> {
        self.visit
            .parameter(name)?
            .parse()
            .ok()
            .filter(|&count| count > 0)
    }

    /// The values of a property in the language of the call.
    fn texts(&self, resource: Resource<'a>, property: TermId) -> Vec<Caption<'a>> {
        texts_in(resource, property, self.language.as_ref())
    }

    fn label(&self, resource: Resource<'a>) -> Option<&'a str> {
        self.texts(resource, resource.graph.known.pref_label)
            .first()
            .map(|label| label.text)
    }

    /// In any language if need be, and then with its tag as a suffix if that is wanted.
    fn any_label(&self, own: &'a Hosted, resource: Resource<'a>, suffix: bool) -> Option<String> {
        let language = self.language.clone().unwrap_or_else(|| own.main_language());
        let other = || resource.text(&[own.graph.known.pref_label], &own.preference(&language));
        let suffixed = |other: Caption<'_>| {
            other.language.filter(|_| suffix).map_or_else(
                || other.text.to_owned(),
                |tag| format!("{} ({tag})", other.text),
            )
        };
        self.label(resource)
            .map(str::to_owned)
            .or_else(|| other().map(suffixed))
    }

    fn with_context(&self, terms: &str, body: Value) -> Value {
        let mut members = Map::from_iter([("@context".to_owned(), context::of(self, terms))]);
        members.extend(if let Value::Object(own) = body {
            own
        } else {
            Map::new()
        });
        members.into()
    }
}

/// As SPARQL's `langMatches`. A text without a tag matches every language.
fn is_in(tag: Option<&str>, language: Option<&Language>) -> bool {
    let matches = |(tag, wanted): (&str, &Language)| {
        tag.strip_prefix(wanted.as_str())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    tag.zip(language).is_none_or(matches)
}

/// The closest first.
fn texts_in<'a>(
    resource: Resource<'a>,
    property: TermId,
    language: Option<&Language>,
) -> Vec<Caption<'a>> {
    let terms = resource
        .values(property)
        .map(|id| resource.graph.term(id))
        .filter(|term| term.is_literal() && is_in(term.language(), language));
    let mut texts: Vec<_> = terms
        .map(|term| Caption {
            text: term.text,
            language: term.language(),
        })
        .collect();
    texts.sort_by_key(|text| text.language.map_or(usize::MAX, str::len));
    texts
}

fn notation(resource: Resource<'_>) -> Option<&str> {
    resource
        .texts(resource.graph.known.notation)
        .next()
        .map(|notation| notation.text)
}

fn short(iri: &str) -> String {
    iri.strip_prefix(ns::SKOS)
        .map_or_else(|| iri.to_owned(), |local| format!("skos:{local}"))
}

/// Those of SKOS first, and without the FRSAD classes that every thema and nomen gets.
fn classes(resource: Resource<'_>) -> Vec<String> {
    let known = &resource.graph.known;
    let own = resource
        .links(known.a)
        .filter(|class| class.id != known.thema && class.id != known.nomen);
    let mut classes: Vec<String> = own.filter_map(Resource::iri).map(short).collect();
    classes.sort_by_key(|class| !class.starts_with("skos:"));
    classes
}
