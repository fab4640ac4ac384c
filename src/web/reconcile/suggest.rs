//! What OpenRefine shows while one types or points: suggestions, proposed properties, and previews.

use askama::Template;
use serde_json::{Value, json};

use super::{CANDIDATES, description, named};
use crate::model::{Hosted, Resource};
use crate::search::{Query, Scope, Search, fold, types_of};
use crate::store::TermId;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Text};
use crate::web::{Answer, Visit, WebError};

/// The types of its themata, and their properties, each the most used first.
struct Used([Vec<TermId>; 2]);

fn used(vocabulary: &Hosted) -> &[Vec<TermId>; 2] {
    let (graph, known) = (&vocabulary.graph, &vocabulary.graph.known);
    let ranked = |of: &dyn Fn(TermId) -> Vec<TermId>| {
        let mut counts = std::collections::BTreeMap::<TermId, usize>::new();
        graph
            .subjects(known.a, known.thema)
            .flat_map(of)
            .for_each(|id| *counts.entry(id).or_default() += 1);
        let mut ids = Vec::from_iter(counts.keys().copied());
        ids.sort_by_key(|id| std::cmp::Reverse(counts[id]));
        ids
    };
    let of_nomina = [
        known.has_appellation,
        known.xl_pref_label,
        known.xl_alt_label,
        known.xl_hidden_label,
        known.hidden_label,
    ];
    let properties = |id| {
        graph
            .properties_of(id)
            .into_iter()
            .filter(|property| !of_nomina.contains(property))
            .collect()
    };
    &vocabulary
        .vocabulary
        .remembered(|| {
            Used([
                ranked(&|id| types_of(vocabulary.resource(id)).collect()),
                ranked(&properties),
            ])
        })
        .0
}

pub(super) fn types(vocabulary: &Hosted) -> Vec<TermId> {
    used(vocabulary)[0].clone()
}

/// `/{v}/reconcile/suggest/{kind}`
pub(in crate::web) fn suggest(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let (lens, prefix) = (
        Lens::new(visit, vocabulary),
        visit.parameter("prefix").unwrap_or_default(),
    );
    let start = visit.parsed::<u32>("cursor")?.unwrap_or(0) as usize;
    let among = |ids: &[TermId]| {
        let fits = |term: &Value| {
            ["id", "name"]
                .iter()
                .any(|key| fold(term[key].as_str().unwrap_or_default()).contains(&fold(prefix)))
        };
        Value::from_iter(
            ids.iter()
                .map(|&id| named(&lens, id))
                .filter(fits)
                .skip(start)
                .take(CANDIDATES),
        )
    };
    let result = match &*visit.path_after(3) {
        "type" => among(&used(vocabulary)[0]),
        "property" => among(&used(vocabulary)[1]),
        "entity" => {
            let query = Query::new(if prefix.len() <= Query::LONGEST {
                prefix
            } else {
                ""
            });
            let search = Search {
                scope: Scope::Themata,
                query: &query,
                vocabularies: vec![(vocabulary, lens.reader.language())],
                filters: Vec::new(),
            };
            let by_iri = Resource::find(&vocabulary.graph, prefix)
                .filter(|thema| thema.is_thema() && start == 0);
            let entity = |thema: Resource<'_>| {
                let mut json = named(&lens, thema.id);
                json["description"] = description(&lens, thema).into();
                json["notable"] = types_of(thema).map(|id| named(&lens, id)).collect();
                json
            };
            by_iri
                .into_iter()
                .chain(
                    search
                        .run()
                        .hits(start..start + CANDIDATES)
                        .into_iter()
                        .map(|hit| hit.thema),
                )
                .map(entity)
                .collect()
        }
        _ => return Err(WebError::NoPage),
    };
    Reply::json_or_script(visit, "application/json", &json!({ "result": result }))
}

/// `/{v}/reconcile/properties`
pub(in crate::web) fn properties(visit: &Visit) -> Answer {
    let (vocabulary, limit) = (visit.vocabulary()?, visit.positive("limit")?);
    let lens = Lens::new(visit, vocabulary);
    let properties = Value::from_iter(
        used(vocabulary)[1]
            .iter()
            .take(limit.unwrap_or(100))
            .map(|&id| named(&lens, id)),
    );
    let mut body =
        json!({ "type": visit.parameter("type").unwrap_or_default(), "properties": properties });
    limit
        .into_iter()
        .for_each(|limit| body["limit"] = limit.into());
    Reply::json_or_script(visit, "application/json", &body)
}

#[derive(Template)]
#[template(path = "preview.html")]
struct Preview<'a> {
    frame: Frame<'a>,
    href: String,
    description: String,
    rows: Vec<(Text<'a>, Vec<Text<'a>>)>,
}

/// `/{v}/reconcile/preview`
pub(in crate::web) fn preview(visit: &Visit) -> Answer {
    let (vocabulary, id) = (
        visit.vocabulary()?,
        visit.parameter("id").unwrap_or_default(),
    );
    let thema = vocabulary
        .by_key(id)
        .filter(|thema| thema.is_thema())
        .ok_or_else(|| WebError::NoResource(id.to_owned()))?;
    let (lens, known) = (Lens::new(visit, vocabulary), &vocabulary.graph.known);
    let row = |property| {
        let values = thema.values(property).filter(|&value| {
            lens.reader
                .language()
                .covers(thema.graph.kind(value).language())
        });
        let values: Vec<_> = values.take(8).map(|value| lens.plain_name(value)).collect();
        (!values.is_empty()).then(|| (lens.kind_name(property), values))
    };
    Reply::html(visit).for_any_frame().render(&Preview {
        frame: Frame::new(visit, lens.plain_name(thema.id).text),
        href: visit.urls.document(vocabulary, &thema.name()).done(),
        description: thema
            .text(
                &[known.definition, known.scope_note],
                &lens.reader.preference,
            )
            .map(|note| note.text.to_owned())
            .unwrap_or_default(),
        rows: [
            known.notation,
            known.alt_label,
            known.broader,
            known.narrower,
        ]
        .into_iter()
        .filter_map(row)
        .collect(),
    })
}
