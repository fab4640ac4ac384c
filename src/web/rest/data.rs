//! A resource's triples with those around it, and JSON-LD as Skosmos compacts it.

use std::collections::BTreeSet;

use axum::http::{StatusCode, header};
use serde_json::{Map, Value, json};

use super::{Call, Refusal, concept, context, unknown};
use crate::export::{Prefixes, Syntax};
use crate::model::{Description, Document, Resource};
use crate::store::{Kind, Term, Triple, ns};
use crate::web::reply::{Reply, redirect};
use crate::web::{Answer, negotiate};

const TYPES: [(&str, &str); 5] = [
    ("application/rdf+xml", "rdf"),
    ("text/turtle", "ttl"),
    ("application/ld+json", "jsonld"),
    ("application/json", "jsonld"),
    ("application/marcxml+xml", "marc.xml"),
];
const ALIASES: &str = "prefLabel altLabel hiddenLabel broader narrower related inScheme exactMatch closeMatch broadMatch narrowMatch relatedMatch";
/// Of the triples that point at a resource, and of the groups around it.
const MOST_INCOMING: usize = 10_000;

pub fn answer(call: &Call<'_>) -> Result<Answer, Refusal> {
    let visit = call.visit;
    let chosen = match visit.parameter("format") {
        // A plus sign that was not escaped arrives as a space.
        Some(name) => TYPES
            .into_iter()
            .find(|(own, _)| *own == name.replace(' ', "+")),
        None => negotiate::choose(
            &visit.header(&header::ACCEPT),
            TYPES.map(|offer| (offer, offer.0)).into_iter(),
        ),
    };
    let unsupported = || {
        Refusal(
            StatusCode::NOT_ACCEPTABLE,
            format!(
                "Unsupported format. Supported MIME types are: {}",
                TYPES.map(|(name, _)| name).join(" ")
            ),
        )
    };
    let (media_type, extension) = chosen.ok_or_else(unsupported)?;
    if let Some(own) = call.vocabulary.filter(|_| visit.parameter("uri").is_none()) {
        return Ok(redirect(
            visit,
            StatusCode::FOUND,
            visit.urls.within(own, &format!("dump.{extension}")).done(),
        ));
    }
    let (own, resource) = call
        .resource()?
        .ok_or_else(|| unknown("no concept found with given uri"))?;
    let reply = Reply::new(
        visit,
        &if media_type.starts_with("text/") {
            media_type.to_owned()
        } else {
            format!("{media_type}; charset=utf-8")
        },
    );
    Ok(
        match (extension.parse(), crate::export::Exchange::named(extension)) {
            (Ok(Syntax::JsonLd), _) => reply.body(json_ld(call, resource).to_string()),
            (Ok(syntax), _) => syntax
                .document(&descriptions(resource), &Prefixes::of(own))
                .map_err(Into::into)
                .and_then(|text| reply.body(text)),
            (_, marc) => crate::web::exchange::send(
                visit,
                own,
                marc.filter(|_| resource.is_thema())
                    .ok_or_else(unsupported)?,
                [(own, resource.id)].into_iter(),
            ),
        },
    )
}

fn descriptions(resource: Resource<'_>) -> Vec<Description<'_>> {
    let (graph, k) = (resource.graph, &resource.graph.known);
    let own = Document::keeping(graph, vec![resource.id], |_| true).into_described();
    let mut triples: BTreeSet<Triple> = own.iter().flat_map(|&id| graph.about(id)).collect();
    let incoming =
        graph
            .matching([None, None, Some(resource.id)])
            .filter(|&[subject, property, _]| {
                property != k.in_scheme
                    && property != k.nomen_scheme
                    && graph.kind(subject) == Kind::Iri
                    && !resource.at(subject).is_deprecated()
            });
    triples.extend(incoming.take(MOST_INCOMING));
    let (mut inner, mut seen) = (vec![resource.id], BTreeSet::new());
    while let Some(member) = inner.pop().filter(|_| seen.len() < MOST_INCOMING) {
        triples.extend(graph.matching([None, Some(k.member), Some(member)]));
        inner.extend(
            graph
                .subjects(k.member, member)
                .filter(|&group| seen.insert(group)),
        );
    }
    let properties = graph
        .properties_of(resource.id)
        .into_iter()
        .flat_map(|property| concept::reach(resource.at(property), k.sub_property_of, 8));
    let about_properties = properties.flat_map(|property| {
        [k.label, k.comment, k.definition, k.sub_property_of].map(|own| (property.id, own))
    });
    let around: BTreeSet<_> = triples
        .iter()
        .flat_map(|&[subject, _, object]| [subject, object])
        .collect();
    let about_neighbours = around
        .into_iter()
        .flat_map(|id| [k.a, k.pref_label, k.label, k.notation].map(|property| (id, property)));
    triples.extend(
        about_properties
            .chain(about_neighbours)
            .flat_map(|(id, property)| graph.matching([Some(id), Some(property), None])),
    );
    // Clients take the one type that most concepts have for a string.
    triples.retain(|&[_, property, class]| property != k.a || class != k.thema);
    Vec::from_iter(triples)
        .chunk_by(|a, b| a[0] == b[0])
        .filter_map(|own| Description::new(graph, own))
        .collect()
}

fn compact(iri: &str) -> String {
    let declared = context::PREFIXES
        .iter()
        .filter(|(prefix, _)| ["skos", "isothes", "rdfs", "owl", "dct", "dc11"].contains(prefix));
    let mut shortened = declared.filter_map(|(prefix, namespace)| {
        Some(format!(
            "{prefix}:{}",
            iri.strip_prefix(namespace)
                .filter(|local| !local.is_empty() && !local.starts_with("//"))?
        ))
    });
    shortened.next().unwrap_or_else(|| iri.to_owned())
}

fn name(term: Term<'_>) -> String {
    if term.kind == Kind::Blank {
        format!("_:{}", term.text)
    } else {
        compact(term.text)
    }
}

/// Flat, and with a single value not in an array.
pub fn json_ld(call: &Call<'_>, resource: Resource<'_>) -> Value {
    let node = |about: Description<'_>| {
        let mut node = Map::from_iter([("uri".to_owned(), name(about.subject).into())]);
        for same in about.statements.chunk_by(|a, b| a.0 == b.0) {
            let is_type = same[0].0 == ns::expand("rdf:type")
                && same.iter().all(|(_, class)| !class.is_literal());
            let key = match compact(same[0].0) {
                _ if is_type => "type".to_owned(),
                key if key == "rdfs:label" => "label".to_owned(),
                key => key
                    .strip_prefix("skos:")
                    .filter(|local| ALIASES.split(' ').any(|alias| alias == *local))
                    .unwrap_or(&key)
                    .to_owned(),
            };
            let value = |&(_, term): &(&str, Term<'_>)| match term.kind {
                _ if is_type => name(term).into(),
                Kind::Iri | Kind::Blank => json!({ "uri": name(term) }),
                Kind::Plain => term.text.into(),
                Kind::Language(tag) => json!({ "lang": tag, "value": term.text }),
                Kind::Typed(datatype) => json!({ "type": compact(datatype), "value": term.text }),
            };
            node.insert(
                key,
                if let [only] = same {
                    value(only)
                } else {
                    same.iter().map(value).collect()
                },
            );
        }
        Value::Object(node)
    };
    let terms = format!(
        "isothes rdfs owl dct dc11 lang=@language value=@value graph=@graph label=rdfs:label {ALIASES}"
    );
    call.with_context(
        &terms,
        json!({ "graph": Value::from_iter(descriptions(resource).into_iter().map(node)) }),
    )
}
