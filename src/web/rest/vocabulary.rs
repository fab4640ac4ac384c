//! Vocabularies as wholes: their schemes, classes and sizes.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Call, Json, concept, sparse};
use crate::model::{Hosted, Language, Resource, local_name};
use crate::store::{TermId, ns};

const ID: &str = "id=onki:vocabularyIdentifier";

fn title<'a>(call: &Call<'_>, own: &'a Hosted) -> &'a str {
    own.title(&call.language.clone().unwrap_or_else(|| own.main_language()))
        .text
}

pub fn list(call: &Call<'_>) -> Json {
    call.required("lang")?;
    let entry =
        |own: &Hosted| json!({ "uri": own.id(), "id": own.id(), "title": title(call, own) });
    let body = json!({ "uri": "", "vocabularies": Value::from_iter(call.visit.catalog.vocabularies.iter().map(entry)) });
    Ok(call.with_context(
        &format!("title=rdfs:label,lang vocabularies=onki:hasVocabulary {ID} @base=vocabularies"),
        body,
    ))
}

pub fn describe<'a>(call: &Call<'a>, own: &'a Hosted) -> Value {
    let (graph, known) = (&own.graph, &own.graph.known);
    let text = |resource, property| call.texts(resource, property).first().map(|text| text.text);
    let scheme = |scheme: Resource<'a>| {
        let subject = scheme
            .links(graph.named("dct:subject"))
            .find_map(|subject| {
                Some(json!({ "uri": subject.name(), "prefLabel": call.label(subject)? }))
            });
        let title = text(scheme, known.title).or_else(|| text(scheme, known.dc_title));
        sparse(
            json!({ "uri": scheme.name(), "type": "skos:ConceptScheme", "label": text(scheme, known.label), "prefLabel": call.label(scheme), "title": title, "subject": subject }),
        )
    };
    let mut schemes: Vec<TermId> = graph
        .subjects(known.a, known.scheme)
        .chain(own.summary.schemes.iter().filter_map(|scheme| scheme.id))
        .collect();
    schemes.sort_unstable();
    schemes.dedup();
    let mut languages: Vec<String> = own.languages.iter().map(Language::to_string).collect();
    languages
        .sort_by_cached_key(|tag| call.visit.ui.language_name(&tag.to_lowercase()).to_string());
    let body = json!({
        "uri": "",
        "id": own.id(),
        "marcSource": own.settings.skosmos.marc_source.as_deref().map_or(false.into(), Value::from),
        "title": title(call, own),
        "defaultLanguage": own.main_language().to_string(),
        "languages": languages,
        "conceptschemes": Value::from_iter(schemes.into_iter().map(|id| scheme(own.resource(id)))),
    });
    let terms = "conceptschemes=onki:hasConceptScheme defaultLanguage=onki:defaultLanguage languages=onki:language label=rdfs:label prefLabel title=dct:title @language @base";
    call.with_context(&format!("{ID} {terms}"), body)
}

/// The classes of concepts and groups that have members, each with its superclass.
fn classes(own: &Hosted) -> Vec<(Resource<'_>, Option<String>)> {
    let (graph, known) = (&own.graph, &own.graph.known);
    let is_base = |class: TermId| [known.concept, known.collection].contains(&class);
    let described = |&(class, _): &(TermId, usize)| {
        let class = own.resource(class);
        let superclass = match class.iri()?.strip_prefix(ns::ISOTHES) {
            _ if is_base(class.id) => None,
            Some("ConceptGroup" | "ThesaurusArray") => Some(ns::expand("skos:Collection")),
            _ => {
                let is_under = |above: &Resource<'_>| {
                    concept::reach(*above, known.sub_class_of, 100)
                        .iter()
                        .any(|top| is_base(top.id) || top.id == graph.named("isothes:ConceptGroup"))
                };
                Some(class.links(known.sub_class_of).find(is_under)?.name())
            }
        };
        Some((class, superclass))
    };
    own.summary.classes.iter().filter_map(described).collect()
}

fn class_label<'a>(call: &Call<'a>, class: Resource<'a>) -> &'a str {
    call.texts(class, class.graph.known.label)
        .first()
        .map_or_else(|| local_name(class.term().text), |label| label.text)
}

pub fn types(call: &Call<'_>) -> Json {
    let all = call.vocabularies()?.into_iter().flat_map(classes);
    let entry = |(class, superclass): (Resource<'_>, _)| {
        (
            class.name(),
            sparse(
                json!({ "uri": class.name(), "label": class_label(call, class), "superclass": superclass }),
            ),
        )
    };
    let types = Value::from_iter(all.map(entry).collect::<BTreeMap<_, _>>().into_values());
    Ok(call.with_context(
        "label=rdfs:label superclass=rdfs:subClassOf,id types=onki:hasType @language @base",
        json!({ "uri": "", "types": types }),
    ))
}

/// Where a scheme declares none, those of its concepts that have no parent.
pub fn top_concepts<'a>(call: &Call<'a>, own: &'a Hosted) -> Value {
    let (graph, schemes) = (&own.graph, own.schemes());
    let main = own
        .subject()
        .filter(|subject| subject.is_scheme())
        .or_else(|| Some(own.resource(schemes.first()?.id?)));
    let asked = call
        .visit
        .parameter("scheme")
        .map(|scheme| scheme.trim().to_owned());
    let name = asked
        .clone()
        .or(main.map(Resource::name))
        .unwrap_or_else(|| own.graph_name());
    let mut tops: Vec<TermId> = graph
        .subjects(graph.known.top_concept_of, graph.iri(&name))
        .collect();
    if tops.is_empty() {
        let scheme = own
            .summary
            .scheme(graph.iri(&name))
            .or(asked.is_none().then_some(&own.summary.whole));
        tops.extend(
            scheme
                .into_iter()
                .flat_map(|scheme| own.summary.roots(scheme)),
        );
    }
    let entry = |id| {
        let mut node = concept::node(
            own.resource(id),
            "label",
            Some(call.any_label(own, own.resource(id), true)?),
        );
        node["topConceptOf"] = name.clone().into();
        Some(node)
    };
    let tops = Value::from_iter(
        call.visit
            .reader(own)
            .sort(tops.into_iter())
            .into_iter()
            .filter_map(entry),
    );
    call.with_context(
        "onki topconcepts=skos:hasTopConcept notation label=skos:prefLabel @language",
        json!({ "uri": name, "topconcepts": tops }),
    )
}

pub fn statistics<'a>(call: &Call<'a>, own: &'a Hosted) -> Value {
    let graph = &own.graph;
    let count = |key: &str, iri: &str| {
        let members = graph.subjects(graph.known.a, graph.iri(iri));
        let label =
            Resource::find(graph, iri).map_or(local_name(iri), |class| class_label(call, class));
        json!({ key: iri, "label": label, "count": members.clone().count(), "deprecatedCount": members.filter(|&id| own.resource(id).is_deprecated()).count() })
    };
    let if_used =
        |name: &str| Some(count("class", &ns::expand(name))).filter(|count| count["count"] != 0);
    let subtypes = classes(own)
        .into_iter()
        .filter(|(_, superclass)| superclass.is_some());
    let body = json!({
        "uri": "", "id": own.id(), "title": title(call, own),
        "concepts": count("class", &ns::expand("skos:Concept")),
        "subTypes": Value::from_iter(subtypes.map(|(class, _)| count("type", class.term().text))),
        "conceptGroups": if_used("skos:Collection"),
        "arrays": if_used("isothes:ThesaurusArray"),
    });
    let terms = "concepts=void:classPartition label=rdfs:label class=void:class,id subTypes=void:class,id count=void:entities @language @base";
    call.with_context(&format!("{ID} {terms}"), sparse(body))
}

pub fn label_statistics(call: &Call<'_>, own: &Hosted) -> Value {
    const NAMES: [&str; 3] = ["skos:prefLabel", "skos:altLabel", "skos:hiddenLabel"];
    let graph = &own.graph;
    let mut counts: BTreeMap<&str, [usize; 3]> = own
        .languages
        .iter()
        .map(|language| (language.as_str(), [0; 3]))
        .collect();
    for (place, name) in NAMES.into_iter().enumerate() {
        for (_, label) in graph
            .pairs(graph.named(name))
            .filter(|&(subject, _)| own.resource(subject).is_thema())
        {
            graph
                .kind(label)
                .language()
                .and_then(|tag| counts.get_mut(tag))
                .into_iter()
                .for_each(|counts| counts[place] += 1);
        }
    }
    let ui = crate::web::locale::Locale::best(call.language.iter());
    let entry = |(tag, counts): (&str, [usize; 3])| {
        let properties = NAMES
            .iter()
            .zip(counts)
            .map(|(name, count)| json!({ "property": name, "labels": count }));
        json!({ "language": Language::of_term(tag).to_string(), "literal": *ui.language_name(tag), "properties": Value::from_iter(properties) })
    };
    let body = json!({ "uri": "", "id": own.id(), "title": title(call, own), "languages": Value::from_iter(counts.into_iter().map(entry)) });
    let terms = "languages=void-ext:languagePartition language=void-ext:language properties=void:propertyPartition labels=void:triples literal=rdfs:label,lang @base";
    call.with_context(&format!("{ID} {terms}"), body)
}
