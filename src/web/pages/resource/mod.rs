//! The document of a thema, a nomen, a group, a scheme or any other resource.

mod chain;
mod diagram;
mod embedded;
mod events;
mod occasion;
mod page;
mod record;
mod ties;

use crate::export::{Part, Prefixes};
use crate::model::{Document, Hosted, Resource, View};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::urls::Url;
use crate::web::{Answer, Visit, WebError, dumps, entity, exchange};

/// A document with more subjects than this is streamed.
const LARGEST_HELD: usize = 20_000;

/// What a request asks for: a resource, the resources of a hash namespace, or both.
struct Subject<'a> {
    vocabulary: &'a Hosted,
    name: String,
    resource: Option<Resource<'a>>,
    url: Url,
}

impl<'a> Subject<'a> {
    fn of(visit: &'a Visit) -> Result<Self, WebError> {
        let vocabulary = visit.vocabulary()?;
        let name = match (&*visit.path_after(2), vocabulary.uri_space()) {
            ("", _) => visit.parameter("uri").ok_or(WebError::NoPage)?.to_owned(),
            (local, space) => format!("{}{local}", space.ok_or(WebError::NoPage)?),
        };
        // A blank node has no other place, even if the data says nothing of it.
        let resource = Resource::find(&vocabulary.graph, &name)
            .filter(|r| r.iri().is_none() || r.is_described());
        if resource.is_none() && vocabulary.sharing(&name).next().is_none() {
            return Err(entity::gone(visit, std::slice::from_ref(vocabulary), &name)
                .unwrap_or(WebError::NoResource(name)));
        }
        Ok(Self {
            vocabulary,
            url: visit.urls.document(vocabulary, &name),
            name,
            resource,
        })
    }
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let subject = Subject::of(visit)?;
    let format = visit.format(&Format::DOCUMENTS);
    if let (Err(_), Some(resource)) = (&format, subject.resource)
        && let Some(other) =
            exchange::asked(visit, |format| format.takes(subject.vocabulary, resource))
    {
        return exchange::send(
            visit,
            subject.vocabulary,
            other,
            [(subject.vocabulary, resource.id)].into_iter(),
        );
    }
    let format = format.map_err(|error| match subject.resource {
        Some(resource) => exchange::also_offering(error, subject.vocabulary, resource),
        None => error,
    })?;
    let view: View = visit.parsed("view")?.unwrap_or_default();
    let Some(syntax) = format.syntax() else {
        return page::show(visit, &subject);
    };
    let Subject {
        vocabulary,
        name,
        resource,
        url,
    } = subject;
    let url = url.with_all(visit.parameter("view").map(|view| ("view", view)));
    let graph = &vocabulary.graph;
    let document = Document::of(graph, resource.map(|resource| resource.id), Some(&name));
    if document.subjects() > LARGEST_HELD {
        let part = Part {
            document: Some(document),
            ..Part::whole(&vocabulary.vocabulary)
        };
        let reply = Reply::new(visit, format.media_type()).alternates(&url, format);
        return dumps::stream(visit, reply, vec![part], syntax);
    }
    let descriptions = document.descriptions(graph, |triple| view.shows(graph, triple));
    super::rdf(
        visit,
        &url,
        format,
        &descriptions,
        &Prefixes::of(vocabulary),
    )
}
