//! One concept: its labels, and its place in the hierarchy.

use hashbrown::HashSet;
use serde_json::{Map, Value, json};

use super::{Call, Json, Refusal, bad, notation, sparse, unknown};
use crate::model::{Hosted, Resource};
use crate::store::TermId;

const TRANSITIVE_LIMIT: usize = 1000;

fn missing(call: &Call<'_>) -> Refusal {
    unknown(format!(
        "Could not find concept <{}>",
        call.visit.parameter("uri").unwrap_or_default()
    ))
}

fn concept<'a>(call: &Call<'a>, own: &'a Hosted) -> Result<Resource<'a>, Refusal> {
    let found = call
        .visit
        .parameter("uri")
        .and_then(|uri| Resource::find(&own.graph, uri.trim()));
    found
        .filter(|resource| resource.is_thema())
        .ok_or_else(|| missing(call))
}

pub fn label(call: &Call<'_>) -> Json {
    let (_, resource) = call.resource()?.ok_or_else(|| missing(call))?;
    let all = |property| {
        Some(Vec::from_iter(
            call.texts(resource, property)
                .iter()
                .map(|label| label.text),
        ))
        .filter(|labels| !labels.is_empty())
    };
    let known = &resource.graph.known;
    let body = json!({ "uri": resource.name(), "prefLabel": call.label(resource), "altLabel": all(known.alt_label), "hiddenLabel": all(known.hidden_label) });
    Ok(call.with_context("prefLabel altLabel hiddenLabel @language", sparse(body)))
}

pub fn linked<'a>(call: &Call<'a>, own: &'a Hosted, name: &str) -> Json {
    let concept = concept(call, own)?;
    let others = concept.links(own.graph.named(&format!("skos:{name}")));
    let others = Value::from_iter(
        others.map(|other| json!({ "uri": other.name(), "prefLabel": call.label(other) })),
    );
    Ok(call.with_context(
        &format!("prefLabel {name} @language"),
        json!({ "uri": concept.name(), name: others }),
    ))
}

/// The concept and what a property leads to from it, the nearest first.
pub fn reach(start: Resource<'_>, property: TermId, most: usize) -> Vec<Resource<'_>> {
    let (mut found, mut seen, mut next) = (vec![start], HashSet::<TermId>::from([start.id]), 0);
    while let Some(&resource) = found.get(next).filter(|_| found.len() < most) {
        found.extend(
            resource
                .links(property)
                .filter(|other| seen.insert(other.id)),
        );
        next += 1;
    }
    found.truncate(most);
    found
}

fn names(resource: Resource<'_>, property: TermId) -> Option<Vec<String>> {
    Some(Vec::from_iter(resource.links(property).map(Resource::name)))
        .filter(|names| !names.is_empty())
}

pub fn transitive<'a>(call: &Call<'a>, own: &'a Hosted, name: &str) -> Json {
    if call
        .visit
        .parameter("limit")
        .is_some_and(|limit| limit.trim().starts_with('-'))
    {
        return Err(bad("Invalid limit parameter"));
    }
    let (concept, property) = (
        concept(call, own)?,
        own.graph.named(&format!("skos:{name}")),
    );
    let entry = |resource: Resource<'a>| {
        let mut entry = sparse(json!({ "uri": resource.name(), name: names(resource, property) }));
        entry["prefLabel"] = call.label(resource).into();
        (resource.name(), entry)
    };
    let entries: Map<_, _> = reach(
        concept,
        property,
        call.count("limit").unwrap_or(TRANSITIVE_LIMIT),
    )
    .into_iter()
    .map(entry)
    .collect();
    let terms = format!("prefLabel {name},id {name}Transitive,index @language");
    Ok(call.with_context(
        &terms,
        json!({ "uri": concept.name(), format!("{name}Transitive"): entries }),
    ))
}

/// `key` is that of the label, which may be null.
pub fn node(resource: Resource<'_>, key: &str, label: Option<String>) -> Value {
    let mut node = sparse(
        json!({ "uri": resource.name(), "hasChildren": resource.has(resource.graph.known.narrower), "notation": notation(resource) }),
    );
    node[key] = label.into();
    node
}

fn children_of<'a>(
    call: &Call<'a>,
    own: &'a Hosted,
    parent: Resource<'a>,
    key: &str,
) -> Vec<Value> {
    let all = call
        .visit
        .reader(own)
        .sort(parent.links(own.graph.known.narrower).map(|child| child.id));
    all.into_iter()
        .map(|id| {
            node(
                parent.at(id),
                key,
                call.any_label(own, parent.at(id), key == "label"),
            )
        })
        .collect()
}

pub fn children<'a>(call: &Call<'a>, own: &'a Hosted) -> Json {
    let concept = concept(call, own)?;
    let body =
        json!({ "uri": concept.name(), "narrower": children_of(call, own, concept, "prefLabel") });
    Ok(call.with_context(
        "prefLabel narrower notation hasChildren=onki:hasChildren @language",
        body,
    ))
}

pub fn hierarchy<'a>(call: &Call<'a>, own: &'a Hosted) -> Json {
    let (concept, known) = (concept(call, own)?, &own.graph.known);
    let main = own.subject().map(Resource::name);
    let entry = |resource: Resource<'a>| {
        let tops = names(resource, known.top_concept_of);
        json!({
            "uri": resource.name(),
            "prefLabel": call.any_label(own, resource, true),
            "notation": notation(resource),
            "top": tops.as_ref().map(|tops| main.as_ref().filter(|main| tops.contains(main)).unwrap_or(&tops[0])),
            "tops": tops,
        })
    };
    let mut entries = Map::new();
    for resource in reach(concept, known.broader, TRANSITIVE_LIMIT) {
        let mut entry = entry(resource);
        entry["broader"] = names(resource, known.broader).into();
        entry["narrower"] = Some(children_of(call, own, resource, "label"))
            .filter(|children| !children.is_empty())
            .into();
        entries.insert(resource.name(), sparse(entry));
    }
    for (top, _) in own
        .graph
        .pairs(known.top_concept_of)
        .filter(|_| own.settings.skosmos.show_top_concepts)
    {
        let mut entry = entry(own.resource(top));
        entry["hasChildren"] = own.resource(top).has(known.narrower).into();
        entries
            .entry(own.resource(top).name())
            .or_insert(sparse(entry));
    }
    let terms = "prefLabel notation narrower,id broader,id broaderTransitive,index top=skos:topConceptOf,id tops=skos:topConceptOf,id hasChildren=onki:hasChildren @language";
    Ok(call.with_context(
        terms,
        json!({ "uri": concept.name(), "broaderTransitive": entries }),
    ))
}
