//! A list of works as JSON, as RDF, and as libraries' records.

use axum::http::header;
use serde_json::{Value, json};

use crate::export::{Draft, Exchange, Prefixes};
use crate::model::Description;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Lens, Page};
use crate::web::{Answer, Visit, exchange};
use crate::works::{Facet, Selection, Work};

const MOST_VALUES: usize = 100;

pub(super) fn json(visit: &Visit, selection: &Selection, page: Page) -> Answer {
    let work = |Work { set, place, member }: Work<'_>| {
        let (lens, works) = (Lens::new(visit, set), &set.works);
        let link = lens.own_link(member.id);
        json!({
            "uri": set.resource(member.id).name(),
            "title": link.text.text,
            "url": link.href,
            "vocab": set.id().as_str(),
            "year": (member.year > 0).then_some(member.year),
            "creators": Value::from_iter(set.creators(member.id).into_iter().map(|id| lens.plain_name(id).text)),
            "types": Value::from_iter(works.types.get(place).iter().map(|&id| set.resource(id).name())),
            "languages": Value::from_iter(works.languages.get(place).iter().filter_map(|&number| works.totals.languages.get(number as usize).cloned())),
            "subjects": Value::from_iter(set.subjects_of(member.id).into_iter().map(|id| set.resource(id).name())),
        })
    };
    let values = |facet: Facet| {
        let values =
            selection
                .values(&visit.catalog, facet)
                .into_iter()
                .take(if facet == Facet::Year {
                    usize::MAX
                } else {
                    MOST_VALUES
                });
        let value = |value: crate::works::Value<'_>| json!({ "label": super::facets::name(visit, facet, &value).text, "value": value.value, "count": value.works });
        (facet.name(), Value::from_iter(values.map(value)))
    };
    let mut body = json!({
        "total": selection.len(),
        "results": Value::from_iter(selection.page(&visit.catalog, page.unclamped()).into_iter().map(work)),
    });
    if visit.is_on("facets") {
        body["facets"] = Value::from_iter(Facet::ALL.map(values));
    }
    Reply::new(visit, "application/json").body(body.to_string())
}

/// These formats have no way to say that there is more, so a header does.
pub(super) fn records(
    visit: &Visit,
    selection: &Selection,
    page: Page,
    format: &Exchange,
) -> Answer {
    let range = page.unclamped();
    let works = selection.page(&visit.catalog, range.clone()).into_iter();
    let mut response = exchange::send(
        visit,
        visit.vocabulary()?,
        format,
        works.map(|work| (work.set, work.member.id)),
    )?;
    let next = visit
        .here_but(&["page"])
        .with("page", &(range.end / range.len().max(1) + 1).to_string());
    if let (true, Ok(link)) = (
        range.end < selection.len(),
        format!("<{}>; rel=\"next\"", next.done()).parse(),
    ) {
        response.headers_mut().append(header::LINK, link);
    }
    Ok(response)
}

/// A [Hydra](https://www.hydra-cg.com/spec/latest/core/) collection, and the triples of each work on this page.
pub(super) fn rdf(visit: &Visit, selection: &Selection, page: Page, format: Format) -> Answer {
    let (range, total) = (page.unclamped(), selection.len());
    let works = selection.page(&visit.catalog, range.clone());
    let url = |page: Option<usize>| {
        let others = visit.parameters_but(&["page", "format"]);
        let url = visit
            .vocabulary()
            .map(|vocabulary| visit.urls.within(vocabulary, "works").with_all(others));
        url.map(|url| {
            visit.absolute(
                &url.with_all(
                    page.map(|page| page.to_string())
                        .as_deref()
                        .map(|page| ("page", page)),
                )
                .done(),
            )
        })
    };
    let number = range.start / range.len().max(1) + 1;
    let members = works.iter().map(|work| work.set.graph.term(work.member.id));
    let drafts = Draft::collection(
        url(None)?,
        total,
        members,
        url(Some(number))?,
        (range.end < total)
            .then(|| url(Some(number + 1)))
            .transpose()?,
    );
    let described = works.iter().filter_map(|work| {
        Description::new(
            &work.set.graph,
            &Vec::from_iter(work.set.graph.about(work.member.id).take(2000)),
        )
    });
    let descriptions: Vec<_> = drafts
        .iter()
        .map(Draft::description)
        .chain(described)
        .collect();
    // A prefix could capture an IRI of any of the sets.
    let prefixes = if format.syntax() == Some(crate::export::Syntax::JsonLd) {
        &Default::default()
    } else {
        Prefixes::common()
    };
    crate::web::pages::rdf(
        visit,
        &visit.here_but(&["format"]),
        format,
        &descriptions,
        prefixes,
    )
}
