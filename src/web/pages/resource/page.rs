//! A resource as HTML.

use askama::Template;

use super::Subject;
use super::diagram::Diagram;
use super::occasion::OccasionForm;
use super::record::Record;
use crate::model::{Home, Nomen, Resource, Role};
use crate::store::Kind;
use crate::web::negotiate::Format;
use crate::web::pages::tree;
use crate::web::reply::Reply;
use crate::web::view::{
    Branch, Crumbs, Frame, Lens, Link, Names, NomenView, Page, Pager, Row, Text, Value, WorksAbout,
};
use crate::web::{Answer, Visit, exchange};

/// The values of one property that a page shows.
const PAGE: usize = 200;
const WORKS_PAGE: usize = 10;
const NAMES_PAGE: usize = 1000;

#[derive(Template)]
#[template(path = "resource.html")]
struct ResourcePage<'a> {
    frame: Frame<'a>,
    /// For an editor.
    forms: Option<String>,
    iri: Option<&'a str>,
    notation: Option<&'a str>,
    heading: Text<'a>,
    body: Body<'a>,
    /// The resources whose IRIs add a fragment to this one, each with that fragment.
    sharing: Vec<(&'a str, Link<'a>)>,
    sharing_pager: Option<Pager>,
    json_ld: String,
}

#[derive(Default)]
struct Body<'a> {
    kinds: Vec<Link<'a>>,
    /// If it is deprecated, its successors.
    successors: Option<Vec<Link<'a>>>,
    crumbs: Crumbs<'a>,
    tree: Option<Branch<'a>>,
    definition: Vec<Value<'a>>,
    nomen: Option<NomenView<'a>>,
    notes: Vec<Row<'a>>,
    relations: Vec<Row<'a>>,
    diagram: Option<Diagram<'a>>,
    markup: Option<String>,
    /// The search that is confined to its branch.
    search_below: Option<String>,
    names: Option<Names<'a>>,
    occasion: Option<OccasionForm<'a>>,
    record: Record<'a>,
    works: Option<WorksAbout<'a>>,
    mappings: Vec<Row<'a>>,
    details: Vec<Row<'a>>,
    /// Its pages in other vocabularies.
    elsewhere: Vec<Link<'a>>,
}

pub(super) fn show(visit: &Visit, subject: &Subject<'_>) -> Answer {
    let Subject {
        vocabulary,
        name,
        url,
        ..
    } = subject;
    let lens = Lens::new(visit, vocabulary);
    let page = Page::of(visit, PAGE)?;
    let mut sharing: Vec<Resource<'_>> = vocabulary.sharing(name).collect();
    // The document of `…/1` is the page of `…/1#id`, where that is all there is.
    let resource = subject
        .resource
        .or_else(|| sharing.pop_if(|_| vocabulary.sharing(name).nth(1).is_none()));
    let caption = resource.map(|resource| vocabulary.caption(resource, &lens.reader.preference));
    let heading = resource.zip(caption).map_or_else(
        || Text::plain(name.as_str()),
        |(resource, caption)| lens.described(resource, caption),
    );
    let shared = sharing[page.range(sharing.len())].iter();
    let frame = Frame::new(visit, heading.text.clone()).within(vocabulary);
    let view = ResourcePage {
        forms: resource
            .filter(|_| visit.editor.is_some())
            .and_then(|resource| frame.forms(&resource.name())),
        frame: frame.with_alternates(url).with_exports(
            resource
                .map(|resource| exchange::offers(vocabulary, resource, url))
                .unwrap_or_default(),
        ),
        iri: resource.map_or(Some(name), Resource::iri),
        notation: resource
            .zip(caption)
            .and_then(|(resource, caption)| lens.notation(vocabulary, resource, caption)),
        heading,
        body: resource
            .map(|resource| Body::new(&lens, resource, page))
            .transpose()?
            .unwrap_or_default(),
        sharing: shared
            .map(|other| {
                (
                    &other.term().text[name.len() + 1..],
                    lens.own_link(other.id),
                )
            })
            .collect(),
        sharing_pager: page.pager(visit, sharing.len()),
        json_ld: resource
            .map(|resource| super::embedded::json_ld(vocabulary, resource, PAGE))
            .transpose()?
            .unwrap_or_default(),
    };
    Reply::html(visit)
        .alternates(url, Format::Html)
        .render(&view)
}

impl<'a> Body<'a> {
    fn new(
        lens: &Lens<'a>,
        resource: Resource<'a>,
        page: Page,
    ) -> Result<Self, crate::web::WebError> {
        let (vocabulary, known) = (lens.reader.vocabulary, &resource.graph.known);
        let objects = resource
            .graph
            .about(resource.id)
            .take(PAGE)
            .map(|[.., object]| object);
        resource.graph.warm_links(&objects.collect::<Vec<_>>());
        let successors = resource
            .links(known.replaced_by)
            .map(|successor| lens.link(successor.id));
        let others = lens
            .reader
            .catalog
            .describing(resource.term())
            .filter(|(other, _)| other.id() != vocabulary.id());
        let mut body = Self {
            kinds: kinds(lens, resource),
            record: Record::new(lens, resource, page),
            works: lens.works_about(resource, Page::of(lens.visit, WORKS_PAGE)?),
            successors: resource.is_deprecated().then(|| successors.collect()),
            nomen: resource
                .is_nomen()
                .then(|| lens.nomen(Nomen(resource), page)),
            names: Some(lens.names(resource, Page::of(lens.visit, NAMES_PAGE)?))
                .filter(|names| !names.is_empty()),
            elsewhere: others
                .map(|(other, there)| lens.link_to(Home::Vocabulary(other), there))
                .collect(),
            ..Self::default()
        };
        if resource.is_thema() {
            let scheme = tree::scheme(lens.visit, vocabulary)?;
            body.crumbs = lens.crumbs(scheme, resource.id);
            body.tree = lens
                .opened_tree(scheme, &body.crumbs.shortest)
                .filter(|_| body.successors.is_none());
            body.occasion = OccasionForm::new(lens);
            body.markup = Some(lens.term_markup(resource));
            body.diagram = Diagram::new(lens, resource);
            let search = lens
                .visit
                .urls
                .within(vocabulary, "search")
                .with("under", &resource.name());
            body.search_below = resource
                .has(known.narrower)
                .then(|| lens.visit.urls.link(search).done());
        }
        let mut rows = lens.rows(resource.id, page);
        lens.add_mirrored_mappings(resource.id, &mut rows, page);
        rows.extend(lens.reference_rows(resource.id, page));
        rows.into_iter().for_each(|row| body.place(row, resource));
        body.record.order_rows(resource);
        Ok(body)
    }

    /// Puts a row into its section, unless another part of the page says the same.
    fn place(&mut self, mut row: Row<'a>, resource: Resource<'a>) {
        let k = &resource.graph.known;
        let is = |properties: &[crate::store::TermId]| {
            row.property.is_some_and(|p| properties.contains(&p))
        };
        let is_the_heading = row.values.len() == 1
            && row.translations.is_empty()
            && self.record.is_shown
            && is(&k.names()[2..])
            && k.names().iter().find(|&&name| resource.has(name)) == row.property.as_ref();
        let conveyed = is_the_heading
            || (self.successors.is_some()
                && is(&[k.replaced_by])
                && row.values.len() == resource.links(k.replaced_by).count())
            || (resource.is_thema() && is(&[k.notation]))
            || (self.nomen.is_some() && (is(&k.nomen_attributes()) || is(&[k.content])))
            || (is(&[k.literal_form]) && row.values.len() + row.translations.len() == 1);
        match row.role {
            _ if conveyed => {}
            Role::Definition if self.definition.is_empty() && row.pager.is_none() => {
                self.definition = std::mem::take(&mut row.values);
                self.details
                    .extend((!row.translations.is_empty()).then_some(row));
            }
            Role::Definition | Role::Note => self.notes.push(row),
            Role::Mapping => self.mappings.push(row),
            Role::Other if self.record.leads => self.record.rows.push(row),
            Role::Other | Role::NomenAttribute => self.details.push(row),
            _ => self.relations.push(row),
        }
    }
}

/// What sort of thing it is: its types of thema and its own classes, or else the plain word.
fn kinds<'a>(lens: &Lens<'a>, resource: Resource<'a>) -> Vec<Link<'a>> {
    let (graph, k) = (resource.graph, &resource.graph.known);
    let general = [k.concept, k.thema, k.nomen, k.xl_label];
    let classes = resource.values(k.a).filter(|&class| {
        graph.kind(class) == Kind::Iri
            && !general.contains(&class)
            && graph.is_stated([resource.id, k.a, class])
    });
    let types = resource
        .values(k.thema_type)
        .map(|id| match graph.is_literal(id) {
            true => Link {
                text: lens.text(graph.term(id)),
                ..Link::default()
            },
            false => lens.link(id),
        });
    let word = [k.thema, k.nomen]
        .into_iter()
        .filter(|&class| resource.is_a(class));
    word.chain(classes)
        .map(|class| lens.term_name(graph.term(class)))
        .chain(types)
        .take(8)
        .collect()
}
