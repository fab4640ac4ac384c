//! Results as JSON, for programs and for the suggestions under the search box.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Serialize;

use super::hit::HitView;
use crate::model::Level;
use crate::search::{Facet, Field, Hit, Results, Search};
use crate::web::reply::Reply;
use crate::web::view::{Page, Text};
use crate::web::{Answer, Visit};

#[derive(Serialize)]
struct Body<'a> {
    total: usize,
    results: Vec<Item<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    facets: Option<BTreeMap<&'static str, Vec<Value<'a>>>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Item<'a> {
    uri: String,
    pref_label: Cow<'a, str>,
    pref_label_lang: Option<Cow<'a, str>>,
    /// The name or note that matched. For a hidden label, the preferred one.
    matched: Cow<'a, str>,
    lang: Option<Cow<'a, str>>,
    field: &'static str,
    /// `thema`, `work`, `person`, `organisation` or `entity`.
    kind: &'static str,
    vocab: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    notation: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    deprecated: bool,
    broader: Vec<Cow<'a, str>>,
    /// The matched name in pieces, each with whether it is marked.
    highlight: Vec<(&'a str, bool)>,
    url: Option<String>,
}

#[derive(Serialize)]
struct Value<'a> {
    value: String,
    label: Cow<'a, str>,
    count: usize,
}

pub(super) fn answer<'a>(
    visit: &'a Visit,
    search: &Search<'a>,
    results: &mut Results<'a>,
    page: Page,
    pasted: &str,
) -> Answer {
    let by_iri = search
        .vocabularies
        .iter()
        .filter_map(|&(vocabulary, language)| {
            let thema = Some(vocabulary.resource(vocabulary.graph.iri(pasted)))
                .filter(|thema| thema.is_thema())?;
            let matched = thema.caption(&vocabulary.preference(language));
            Some(Hit {
                vocabulary,
                thema,
                field: Field::Preferred,
                matched,
                mistyped: false,
            })
        });
    let (total, hits) = match by_iri.collect::<Vec<_>>() {
        hits if hits.is_empty() => (results.total(), results.hits(page.unclamped())),
        hits => (hits.len(), hits),
    };
    let values = |facet: Facet| {
        let value = |count: crate::search::Count<'a>| Value {
            label: super::facets::name(visit, facet, &count.value, count.term).text,
            value: count.value,
            count: count.hits,
        };
        (
            facet.name(),
            results
                .counts(facet)
                .into_iter()
                .take(100)
                .map(value)
                .collect(),
        )
    };
    let body = Body {
        total,
        results: hits
            .iter()
            .filter_map(|hit| Some(item(hit, HitView::new(visit, search.query, hit, false)?)))
            .collect(),
        facets: visit
            .parsed("facets")?
            .unwrap_or(false)
            .then(|| Facet::ALL.map(values).into()),
    };
    Reply::new(visit, "application/json")
        .body(serde_json::to_vec(&body).map_err(std::io::Error::from)?)
}

fn item<'a>(hit: &Hit<'a>, view: HitView<'a>) -> Item<'a> {
    let matched = if hit.field == Field::Hidden {
        view.link.text.clone()
    } else {
        Text::unmarked(hit.matched)
    };
    Item {
        uri: hit.thema.name(),
        pref_label: view.link.text.text,
        pref_label_lang: view.link.text.language,
        matched: matched.text,
        lang: matched.language,
        field: ["prefLabel", "notation", "altLabel", "hiddenLabel", "note"][hit.field as usize],
        kind: match hit.vocabulary.works.level(hit.thema.id) {
            _ if hit.thema.is_thema() => "thema",
            Level::Person => "person",
            Level::Organisation => "organisation",
            Level::Research => "entity",
            _ => "work",
        },
        vocab: hit.vocabulary.id().as_str(),
        notation: hit.thema.notation(),
        deprecated: view.link.deprecated,
        broader: view.parents.into_iter().map(|parent| parent.text).collect(),
        highlight: view
            .name
            .or(view.other_name)
            .or(view.note)
            .map(|marked| marked.pieces)
            .unwrap_or_default(),
        url: view.link.href,
    }
}
