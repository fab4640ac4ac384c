//! A concept's mappings, in the shape of JSKOS. Nothing is fetched from other hosts.

use serde_json::{Value, json};

use super::{Call, Json, data, notation, sparse, unknown};
use crate::model::{Home, Hosted, Resource};
use crate::records::MAPPINGS;
use crate::store::{Term, ns};

pub fn list<'a>(call: &Call<'a>, own: &'a Hosted) -> Json {
    let (_, concept) = call
        .resource()?
        .ok_or_else(|| unknown("no concept found with given uri"))?;
    let (visit, interface) = (
        call.visit,
        call.language.clone().unwrap_or_else(|| own.main_language()),
    );
    let content = visit
        .parameter("clang")
        .and_then(|tag| tag.parse().ok())
        .unwrap_or_else(|| interface.clone());
    let scheme = |vocabulary: &Hosted| {
        vocabulary
            .subject()
            .map(|scheme| json!({ "uri": scheme.name() }))
    };
    let mapping = |property: &str, target: Resource<'a>| {
        let hosted = visit
            .catalog
            .home(target.term())
            .and_then(|(home, there)| match home {
                Home::Vocabulary(other)
                    if there.is_thema()
                        && (call.flag("external", true) || other.id() == own.id()) =>
                {
                    Some((other, there))
                }
                _ => None,
            });
        let (vocabulary, there) = hosted.unwrap_or((own, target));
        let label = there.label(&vocabulary.preference(&content));
        let definition = visit
            .catalog
            .home(Term::iri(&ns::expand(property)))
            .map(|(_, definition)| definition);
        let about = |properties: fn(&crate::store::Known) -> [_; 2]| {
            definition
                .and_then(|term| {
                    term.text(&properties(&term.graph.known), &own.preference(&interface))
                })
                .map(|text| text.text)
        };
        let iri = target.name();
        let labels = label.map(|label| json!({ label.language.unwrap_or("und"): label.text }));
        let mut mapping = sparse(json!({
            "uri": concept.name(),
            "type": [property],
            "typeLabel": about(|known| [known.label, known.pref_label]).unwrap_or(property),
            "description": about(|known| [known.comment, known.definition]),
            "from": { "memberSet": [{ "uri": concept.name() }] },
            "to": { "memberSet": [sparse(json!({ "uri": iri, "notation": notation(there), "prefLabel": labels }))] },
            "fromScheme": scheme(own),
            "toScheme": hosted.and_then(|(other, _)| scheme(other)),
            "prefLabel": label.map_or(&*iri, |label| label.text),
            "lang": label.and_then(|label| label.language).unwrap_or_default(),
            "vocabName": hosted.map_or(iri.split('/').nth(2).unwrap_or_default(), |(other, _)| other.title(&content).text),
            "hrefLink": hosted.map_or_else(|| iri.clone(), |(other, _)| visit.urls.document(other, &iri).done()),
        }));
        mapping["notation"] = notation(there).into();
        mapping
    };
    let properties = MAPPINGS
        .iter()
        .map(|name| format!("skos:{name}"))
        .chain(["owl:sameAs", "rdfs:seeAlso"].map(String::from));
    let mappings = properties.flat_map(|property| {
        Vec::from_iter(
            concept
                .links(own.graph.named(&property))
                .map(|target| mapping(&property, target)),
        )
    });
    Ok(
        json!({ "mappings": Value::from_iter(mappings), "graph": data::json_ld(call, concept).to_string() }),
    )
}
