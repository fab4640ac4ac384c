//! Skosmos's `search` and `lookup`: their parameters, and the shape of a hit.

use serde_json::{Map, Value, json};

use super::matching::{Hit, ROLES, Search};
use super::{Call, Json, bad, classes, is_in, notation, sparse, texts_in, unknown};
use crate::model::{Caption, Hosted, Language};

impl<'a> Search<'_, 'a> {
    fn preferred(&self, hit: &Hit<'a>) -> Option<Caption<'a>> {
        let (own, property) = (
            hit.matched.language.map(Language::of_term),
            hit.vocabulary.graph.known.pref_label,
        );
        let languages = self.label_language.iter().map(Some).chain([own.as_ref()]);
        { languages }.find_map(|language| match hit.role {
            0 if is_in(hit.matched.language, language) => Some(hit.matched),
            _ => texts_in(hit.resource, property, language).first().copied(),
        })
    }

    fn json(&self, hit: &Hit<'a>) -> Value {
        let (
            &Hit {
                vocabulary: own,
                resource,
                role,
                matched,
            },
            preferred,
        ) = (hit, self.preferred(hit));
        let local = |own: &Hosted| resource.iri()?.strip_prefix(own.uri_space()?);
        let owner = || {
            self.call
                .visit
                .catalog
                .vocabularies
                .iter()
                .find(|other| local(other).is_some())
                .map_or("???", |other| other.id().as_str())
        };
        let mut json = json!({
            "uri": resource.name(),
            "type": classes(resource),
            "localname": local(own).filter(|_| !self.addressed.is_empty()),
            "exvocab": (!own.owns(resource) && own.uri_space().is_some()).then(owner),
            "prefLabel": preferred.map(|label| label.text),
            "lang": if role == 2 { preferred.and_then(|label| label.language) } else { matched.language }.unwrap_or_default(),
            "notation": if role == 2 { Some(matched.text) } else { notation(resource) },
            "vocab": own.id(),
        });
        if role != 2 && (role > 0 || preferred != Some(matched)) {
            json[if role == 0 {
                "matchedPrefLabel"
            } else {
                ROLES[role]
            }] = matched.text.into();
        }
        for field in self
            .call
            .list("fields")
            .filter(|field| field.chars().all(char::is_alphabetic))
            .take(30)
        {
            let (property, language) = (
                own.graph.named(&format!("skos:{field}")),
                self.label_language.as_ref(),
            );
            if field == "prefLabel" {
                json["prefLabels"] =
                    Map::from_iter(texts_in(resource, property, None).iter().map(|label| {
                        (
                            label.language.unwrap_or_default().to_owned(),
                            label.text.into(),
                        )
                    }))
                    .into();
                continue;
            }
            let label = |other| {
                texts_in(other, own.graph.known.pref_label, language)
                    .first()
                    .map(|label| label.text)
            };
            let links = resource
                .links(property)
                .map(|other| sparse(json!({ "uri": other.name(), "prefLabel": label(other) })));
            let values: Vec<Value> = links
                .chain(
                    texts_in(resource, property, language)
                        .iter()
                        .map(|text| text.text.into()),
                )
                .collect();
            if !values.is_empty() {
                json[field] = values.into();
            }
        }
        sparse(json)
    }

    fn with_context(&self, terms: &str, body: Value) -> Value {
        let is_sent = self.language.is_some() || self.call.visit.parameter("labellang").is_some();
        let call = Call {
            language: self.label_language.clone().filter(|_| is_sent),
            ..*self.call
        };
        call.with_context(
            &format!("prefLabel altLabel hiddenLabel @language {terms}"),
            body,
        )
    }
}

pub fn search(call: &Call<'_>) -> Json {
    let is_filtered = call
        .visit
        .parameter("parent")
        .or(call.visit.parameter("group"))
        .is_some();
    let pattern = call
        .required("query")
        .or_else(|missing| if is_filtered { Ok("") } else { Err(missing) })?;
    let number = |name: &str| {
        call.visit
            .parameter(name)
            .map_or(Ok(0), |text| text.trim().parse::<usize>())
            .map_err(|_| bad(format!("{name} parameter is invalid")))
    };
    let (most, offset, search) = (
        number("maxhits")?,
        number("offset")?,
        Search::new(call, pattern)?,
    );
    let hits = search.hits()?;
    let results = Value::from_iter(
        hits.iter()
            .skip(offset)
            .take(if most == 0 { usize::MAX } else { most })
            .map(|hit| search.json(hit)),
    );
    let fields = call
        .list("fields")
        .filter(|field| field.chars().all(char::is_alphabetic))
        .map(|field| {
            if field == "prefLabel" {
                "prefLabels=skos:prefLabel,language"
            } else {
                field
            }
        });
    let terms = format!(
        "isothes results=onki:results,list {}",
        Vec::from_iter(fields).join(" ")
    );
    Ok(search.with_context(&terms, json!({ "uri": "", "results": results })))
}

pub fn lookup(call: &Call<'_>) -> Json {
    let label = call.required("label")?;
    let search = Search::new(call, label)?;
    let hits: Vec<Value> = search.hits()?.iter().map(|hit| search.json(hit)).collect();
    let keys = ["prefLabel", "matchedPrefLabel", "altLabel"]
        .into_iter()
        .filter(|&key| key != "matchedPrefLabel" || search.language.is_none());
    for (key, in_any_case) in keys.flat_map(|key| [(key, false), (key, true)]) {
        let is_equal = |text: &str| {
            if in_any_case {
                text.trim().to_lowercase() == label.to_lowercase()
            } else {
                text == label
            }
        };
        let mut group: Vec<Value> = hits
            .iter()
            .filter(|hit| hit[key].as_str().is_some_and(is_equal))
            .cloned()
            .collect();
        for hit in group.iter_mut().filter(|_| key == "matchedPrefLabel") {
            hit["prefLabel"] = hit[key].take();
        }
        if !group.is_empty() {
            return Ok(search.with_context(
                "results=onki:results,",
                json!({ "result": Value::from_iter(group.into_iter().map(sparse)) }),
            ));
        }
    }
    Err(unknown(format!("Could not find label '{label}'")))
}
