//! What the page of a work, a person or an event has beyond plain statements.

use super::chain::{Step, chain};
use super::events::Events;
use super::ties::{self, Group, Partner};
use crate::model::{Level, Resource, Role};
use crate::records::Field;
use crate::store::{Term, TermId};
use crate::web::view::{Lens, Link, Page, Row, Text, Value};
use crate::works::{Heading, Linker, Verdict};

#[derive(Default)]
pub(super) struct Record<'a> {
    pub authors: Vec<Partner<'a>>,
    /// Where no links give the authors.
    pub creators: Vec<Value<'a>>,
    /// Its subjects, and citations from elsewhere.
    pub rows: Vec<Row<'a>>,
    pub ties: Vec<Group<'a>>,
    pub chain: Vec<Step<'a>>,
    pub events: Option<Events<'a>>,
    /// Whether it is a work, an agent or an event at all.
    pub is_shown: bool,
    /// Whether its plain statements describe it, and so come first.
    pub leads: bool,
}

impl<'a> Record<'a> {
    pub fn new(lens: &Lens<'a>, resource: Resource<'a>, page: Page) -> Self {
        let vocabulary = lens.reader.vocabulary;
        let level = vocabulary.works.level(resource.id);
        if !lens.reader.catalog.has_works() {
            return Self::default();
        }
        // A paper's work has one publication, and what is linked to that holds for both.
        let linked = match (level <= Level::Expression)
            .then(|| vocabulary.publications_of(resource.id))
            .as_deref()
        {
            Some(&[only]) if lens.reader.catalog.ties(resource.term()).is_empty() => {
                resource.at(only)
            }
            _ => resource,
        };
        let authors = vocabulary.authors(linked.id);
        let creators =
            (authors.is_empty() && level.is_in_chain()).then(|| vocabulary.creators(resource.id));
        let mut rows = if level == Level::Other {
            Vec::new()
        } else {
            subjects(lens, resource, page)
        };
        rows.extend(ties::citations_elsewhere(lens, resource, page));
        Self {
            creators: creators
                .into_iter()
                .flatten()
                .take(30)
                .map(|creator| lens.value(creator, 2))
                .collect(),
            ties: ties::groups(lens, linked, &authors, page),
            authors: authors
                .into_iter()
                .map(|tie| Partner::new(lens, tie))
                .collect(),
            rows,
            chain: chain(lens, resource, page),
            events: Events::of(lens, resource, page),
            is_shown: level != Level::Other,
            leads: matches!(
                level,
                Level::Manifestation
                    | Level::Document
                    | Level::Person
                    | Level::Organisation
                    | Level::Research
            ) && !resource.is_thema(),
        }
    }
}

impl Record<'_> {
    /// As in a catalogue entry: subjects and type, and then from the title to the identifiers.
    pub fn order_rows(&mut self, resource: Resource<'_>) {
        if self.leads {
            let fields = Field::ALL.iter().map(|field| field.property());
            let order = ["dct:type"].into_iter().chain(fields);
            let order: Vec<TermId> = order.map(|name| resource.graph.named(name)).collect();
            let place = |property| order.iter().position(|&own| own == property);
            self.rows.sort_by_key(|row| {
                row.property
                    .map(|property| place(property).unwrap_or(usize::MAX))
            });
        }
    }
}

/// Its own and those of its work: the themata, and the headings for which none is known.
fn subjects<'a>(lens: &Lens<'a>, resource: Resource<'a>, page: Page) -> Vec<Row<'a>> {
    let (vocabulary, catalog) = (lens.reader.vocabulary, lens.reader.catalog);
    let (graph, lineage) = (&vocabulary.graph, vocabulary.lineage(resource.id));
    let headings = lineage
        .iter()
        .flat_map(|relative| relative.links(vocabulary.works.terms.heading))
        .map(Heading);
    let (linker, mut late, mut open) = (Linker::new(catalog, graph), Vec::new(), Vec::new());
    for heading in headings.filter(|heading| !heading.is_linked()) {
        match linker.link(heading) {
            Verdict::Linked(themata) => late.extend(themata.into_iter().map(Term::iri)),
            _ => open.push(heading),
        }
    }
    // An IRI that leads nowhere says less than the heading that came with it.
    let is_told = |id: &TermId| {
        open.iter()
            .flat_map(|heading| heading.get("dct:identifier"))
            .any(|identifier| identifier.text == graph.term(*id).text)
            && lens.reader.follow(*id).is_none()
    };
    let mut own: Vec<TermId> = lineage
        .iter()
        .flat_map(|relative| vocabulary.subjects_of(relative.id))
        .filter(|id| !is_told(id))
        .collect();
    own.sort_unstable();
    own.dedup();
    late.sort_unstable();
    late.dedup();
    late.retain(|&thema| {
        graph
            .find(thema)
            .is_none_or(|id| own.binary_search(&id).is_err())
    });
    let own = lens.reader.sort(own.into_iter());
    let mut themata: Vec<Value<'a>> = own[page.range(own.len())]
        .iter()
        .map(|&id| lens.value(id, 1))
        .collect();
    themata.extend(
        late.into_iter()
            .filter_map(|thema| catalog.home(thema))
            .map(|(home, thema)| lens.link_to(home, thema).into()),
    );
    let mut open = lens
        .reader
        .sort(open.into_iter().map(|heading| heading.0.id));
    open.dedup_by_key(|id| Heading(resource.at(*id)).text());
    let headings = open[page.range(open.len())]
        .iter()
        .map(|&id| lens.own_link(id).into())
        .collect();
    let row = |(name, values, all): (_, Vec<Value<'a>>, usize)| {
        let mut row = lens.plain_row(
            Role::Other,
            Link {
                text: Text::plain(lens.visit.ui.text(name)),
                ..Link::default()
            },
            values,
        );
        row.pager = page.pager(lens.visit, all);
        row
    };
    [
        ("subjects", themata, own.len()),
        ("headings", headings, open.len()),
    ]
    .into_iter()
    .filter(|(_, values, _)| !values.is_empty())
    .map(row)
    .collect()
}
