//! The reading half of the [Graph Store Protocol](https://www.w3.org/TR/sparql11-http-rdf-update/),
//! with indirect graph identification: `?graph=IRI` and `?default`.

use crate::export::{Part, Prefixes, Syntax};
use crate::model::Description;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::{Answer, Visit, WebError, dumps};

pub(super) fn is_asked(visit: &Visit) -> bool {
    let has = |wanted: &str| visit.parameters.iter().any(|(name, _)| name == wanted);
    (has("graph") || has("default")) && !has("query")
}

pub(super) fn get(visit: &Visit) -> Answer {
    let syntax = visit
        .format(&Syntax::GRAPHS.map(Format::Rdf))?
        .syntax()
        .unwrap_or(Syntax::Turtle);
    let reply = Reply::new(visit, syntax.media_type());
    let name = visit.parameter("graph");
    if let Some(ontology) = crate::ontologies::all()
        .iter()
        .find(|ontology| Some(&*ontology.graph_name()) == name)
    {
        return reply
            .body(syntax.document(&Description::all(&ontology.graph), Prefixes::common())?);
    }
    let hosted =
        visit.catalog.vocabularies.iter().filter(|hosted| {
            name.is_none_or(|name| hosted.graph_name() == name && !hosted.is_empty())
        });
    let parts: Vec<Part> = hosted
        .map(|hosted| Part::whole(&hosted.vocabulary))
        .collect();
    match name {
        Some(name) if parts.is_empty() => Err(WebError::NoResource(name.to_owned())),
        _ => dumps::stream(visit, reply, parts, syntax),
    }
}
