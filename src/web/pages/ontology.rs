//! The bundled ontologies, each as one page and as RDF.

use askama::Template;

use crate::export::{Prefixes, Syntax};
use crate::model::{Caption, Description, Home, Preference, Resource, Role, SortOrder};
use crate::ontologies::{self, Ontology};
use crate::store::{Kind, TermId};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::urls::anchor;
use crate::web::view::{Frame, Link, Row, Text, Value, term_link};
use crate::web::{Answer, Visit, WebError};

#[derive(Template)]
#[template(path = "ontologies.html")]
struct ListPage<'a> {
    frame: Frame<'a>,
    entries: Vec<(Link<'a>, Option<Text<'a>>)>,
}

#[derive(Template)]
#[template(path = "ontology.html")]
struct OntologyPage<'a> {
    frame: Frame<'a>,
    title: Text<'a>,
    description: Option<Text<'a>>,
    /// Where a link to the ontology itself leads.
    anchor: String,
    graph_name: String,
    terms: Vec<Entry<'a>>,
}

struct Entry<'a> {
    anchor: String,
    iri: &'a str,
    name: Text<'a>,
    help: Option<Text<'a>>,
    rows: Vec<Row<'a>>,
}

fn preference(visit: &Visit) -> Preference<'_> {
    Preference {
        language: visit.site_language(),
        ..visit.ui.preference()
    }
}

fn header(ontology: &'static Ontology) -> Resource<'static> {
    let graph = &ontology.graph;
    let id = graph.subjects(graph.known.a, graph.known.ontology).next();
    Resource::new(graph, id.unwrap_or(TermId::ABSENT))
}

fn title_and_description(
    visit: &Visit,
    ontology: &'static Ontology,
) -> (Text<'static>, Option<Text<'static>>) {
    let (header, preference) = (header(ontology), preference(visit));
    let description = header.text(&[ontology.graph.known.description], &preference);
    (
        Text::unmarked(header.caption(&preference)),
        description.map(Text::unmarked),
    )
}

pub(in crate::web) fn list(visit: &Visit) -> Answer {
    let frame = Frame::new(visit, visit.ui.text("ontologies"));
    let entry = |ontology: &'static Ontology| {
        let (title, description) = title_and_description(visit, ontology);
        (
            Link::to(frame.href(&format!("/ontology/{}", ontology.name)), title),
            description,
        )
    };
    let entries = ontologies::all().iter().map(entry).collect();
    Reply::html(visit).render(&ListPage { frame, entries })
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let name = visit.path_after(1);
    let ontology = ontologies::all()
        .iter()
        .find(|ontology| ontology.name == name)
        .ok_or(WebError::NoPage)?;
    let graph = &ontology.graph;
    let url = visit.urls.path(&format!("/ontology/{name}"));
    match visit.format(&Format::DOCUMENTS)? {
        Format::Html => {}
        format @ Format::Rdf(Syntax::Turtle) => {
            return Reply::new(visit, format.media_type())
                .alternates(&url, format)
                .body(ontology.turtle);
        }
        format => {
            let mut all = Description::all(graph);
            all.sort_by_key(|about| about.subject != header(ontology).term());
            return super::rdf(visit, &url, format, &all, Prefixes::common());
        }
    }
    let resources = graph.ids().map(|id| Resource::new(graph, id));
    let terms = resources.filter(|term| {
        term.iri().is_some() && term.is_described() && term.id != header(ontology).id
    });
    let mut terms: Vec<Entry<'_>> = terms.map(|term| entry(visit, term)).collect();
    terms.sort_by(|a, b| SortOrder::Natural.compare_notations(a.iri, b.iri));
    let (title, description) = title_and_description(visit, ontology);
    Reply::html(visit)
        .alternates(&url, Format::Html)
        .render(&OntologyPage {
            frame: Frame::new(visit, title.text.clone()).with_alternates(&url),
            title,
            description,
            anchor: anchor(header(ontology)),
            graph_name: ontology.graph_name(),
            terms,
        })
}

fn entry<'a>(visit: &'a Visit, term: Resource<'a>) -> Entry<'a> {
    let (graph, k, preference) = (term.graph, &term.graph.known, preference(visit));
    let named = visit
        .catalog
        .home(term.term())
        .filter(|(home, _)| matches!(home, Home::Ontology(_)));
    let named = named.map_or(term, |(_, named)| named);
    let texts = [k.label, k.pref_label, k.comment, k.definition];
    let row = |property: TermId| {
        let values = term.values(property).map(|id| value(visit, term.at(id)));
        Row::new(
            visit.ui,
            Role::Other,
            link(visit, term.at(property)),
            values.collect(),
        )
    };
    let axioms = graph
        .properties_of(term.id)
        .into_iter()
        .filter(|property| !texts.contains(property));
    Entry {
        anchor: anchor(term),
        iri: term.term().text,
        name: Text::new(named.caption(&preference), preference.language),
        help: term
            .text(&texts[2..], &preference)
            .map(|help| Text::new(help, preference.language)),
        rows: axioms.map(row).collect(),
    }
}

fn link<'a>(visit: &'a Visit, term: Resource<'a>) -> Link<'a> {
    let short = || {
        Prefixes::common()
            .shorten(term.term().text)
            .map(Text::plain)
    };
    match visit.catalog.home(term.term()) {
        Some((home, term)) => term_link(visit, home, term),
        None => Link {
            source: None,
            ..Link::outward(term.term().text, short())
        },
    }
}

fn value<'a>(visit: &'a Visit, value: Resource<'a>) -> Value<'a> {
    let graph = value.graph;
    match value.term().kind {
        Kind::Iri => link(visit, value).into(),
        // A union of classes, or a list.
        Kind::Blank => {
            let heads = [value.id]
                .into_iter()
                .chain(graph.about(value.id).map(|[.., object]| object));
            let members = heads
                .into_iter()
                .find_map(|head| graph.list(head))
                .unwrap_or_default();
            Value::List {
                items: members
                    .into_iter()
                    .map(|id| link(visit, value.at(id)).into())
                    .collect(),
            }
        }
        _ => Value::text(Text::unmarked(Caption::from(value.term()))),
    }
}
