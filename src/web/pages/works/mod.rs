//! Lists of works: those of a set, or those about some themata.

mod facets;
mod headings;
mod machine;

use askama::Template;

use crate::export::Holds;
use crate::model::{Home, Hosted, Level, Member, Resource};
use crate::search::{Query, Scope, Search};
use crate::store::Term;
use crate::web::negotiate::Format;
use crate::web::reply::{Reply, redirect};
use crate::web::view::{Choice, Frame, Group, Lens, Link, Page, Pager, WorkLine};
use crate::web::{Answer, Visit, WebError, exchange};
use crate::works::{Facet, Postings, Selection};
use facets::Active;

pub(in crate::web) use headings::show as headings;

const PAGE: usize = 25;
const LARGEST_PAGE: usize = 1000;
const MOST_THEMATA: usize = 12;

#[derive(Template)]
#[template(path = "works.html")]
struct WorksPage<'a> {
    frame: Frame<'a>,
    about: Vec<Link<'a>>,
    active: Vec<Active<'a>>,
    switch: Vec<Choice>,
    /// The parameters that the form for another thema sends along.
    hidden: Vec<(&'a str, &'a str)>,
    unknown: Option<&'a str>,
    works: Vec<WorkLine<'a>>,
    pager: Option<Pager>,
    groups: Vec<Group<'a>>,
}

/// A thema, in this vocabulary if it is one here.
fn thema<'a>(
    visit: &'a Visit,
    vocabulary: &'a Hosted,
    name: &str,
) -> Result<(&'a Hosted, Resource<'a>), WebError> {
    let own = Resource::find(&vocabulary.graph, name).map(|resource| (vocabulary, resource));
    let home = || match visit.catalog.home(Term::iri(name))? {
        (Home::Vocabulary(hosted), resource) => Some((hosted, resource)),
        (Home::Ontology(_), _) => None,
    };
    let found = own
        .filter(|(_, resource)| resource.has(resource.graph.known.pref_label))
        .or_else(home)
        .or(own);
    found
        .or_else(|| visit.catalog.mentioning(Term::iri(name)).next())
        .ok_or_else(|| WebError::NoResource(name.to_owned()))
}

fn select(visit: &Visit, vocabulary: &Hosted, themata: &[(&Hosted, Resource<'_>)]) -> Selection {
    let (catalog, postings) = (&*visit.catalog, Postings::of(&visit.catalog));
    let mut each = themata
        .iter()
        .map(|&(hosted, thema)| postings.about(hosted, thema.id, visit.is_on("narrower")));
    let graph = &vocabulary.graph;
    let mut selection = match each.next() {
        Some(first) => Selection::clone(&first),
        None if visit.parameter("kind") == Some("agents") => {
            Selection::within(catalog, vocabulary, |member| {
                member.level().is_agent() || member.level() == Level::Research
            })
        }
        None if vocabulary.works.totals.works > 0 => {
            Selection::within(catalog, vocabulary, Member::is_listed)
        }
        None => postings.about_any(
            vocabulary,
            &Vec::from_iter(graph.subjects(graph.known.a, graph.known.thema)),
        ),
    };
    each.for_each(|other| selection.narrow(catalog, &other));
    if let Some(set) = visit.parameter("set") {
        selection.retain(catalog, |work| work.set.id().as_str() == set);
    }
    for facet in [Facet::Year, Facet::Type, Facet::Language] {
        if let Some(wanted) = visit.parameter(facet.name()) {
            selection.filter(catalog, facet, wanted);
        }
    }
    selection
}

/// Adding a subject to the list of a set must not bring in the works of other sets.
fn confinement<'a>(visit: &Visit, vocabulary: &'a Hosted) -> Option<(&'static str, &'a str)> {
    let is_the_sets_own = vocabulary.works.totals.works > 0
        && visit
            .parameter("about")
            .or(visit.parameter("set"))
            .is_none();
    is_the_sets_own.then(|| ("set", vocabulary.id().as_str()))
}

/// The best thema for a name that a reader typed, in this vocabulary or else in any.
fn look_up(visit: &Visit, vocabulary: &Hosted, name: &str) -> Option<String> {
    let query = Query::new(Some(name).filter(|name| name.len() <= Query::LONGEST)?);
    [
        std::slice::from_ref(vocabulary),
        &visit.catalog.vocabularies,
    ]
    .into_iter()
    .find_map(|among| {
        let vocabularies = among
            .iter()
            .map(|hosted| (&*hosted.vocabulary, visit.language(hosted)))
            .collect();
        let search = Search {
            scope: Scope::Themata,
            query: &query,
            vocabularies,
            filters: Vec::new(),
        };
        search.run().hits(0..1).first().map(|hit| hit.thema.name())
    })
}

/// `/{v}/works`
pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    if let Some(thema) = visit
        .parameter("add")
        .and_then(|name| look_up(visit, vocabulary, name))
    {
        return redirect(
            visit,
            axum::http::StatusCode::SEE_OTHER,
            visit
                .here_but(&["add", "page"])
                .with("about", &thema)
                .with_all(confinement(visit, vocabulary))
                .done(),
        );
    }
    let names: Vec<&str> = visit
        .parameters_but(&[])
        .filter(|&(name, value)| name == "about" && !value.is_empty())
        .map(|(_, value)| value)
        .collect();
    if names.len() > MOST_THEMATA {
        return Err(WebError::BadRequest(format!(
            "at most {MOST_THEMATA} themata can be combined"
        )));
    }
    let themata: Vec<_> = names
        .iter()
        .map(|name| thema(visit, vocabulary, name))
        .collect::<Result<_, _>>()?;
    let is_year = |year: &str| year.parse::<u16>().is_ok();
    if visit
        .parameter("year")
        .is_some_and(|years| !years.splitn(2, '-').all(is_year))
    {
        return Err(WebError::BadRequest(
            "the parameter `year` is a year, or a range such as 1980-1989".to_owned(),
        ));
    }
    let selection = select(visit, vocabulary, &themata);
    let page = Page::of(
        visit,
        visit
            .positive("limit")?
            .map_or(PAGE, |limit| limit.min(LARGEST_PAGE)),
    )?;
    let format = visit.format(&Format::DOCUMENTS);
    if let Some(format) = exchange::asked(visit, |format| format.holds == Holds::Publications)
        .filter(|_| format.is_err())
    {
        return machine::records(visit, &selection, page, format);
    }
    match format? {
        Format::Html => {}
        Format::Json => return machine::json(visit, &selection, page),
        format => return machine::rdf(visit, &selection, page, format),
    }
    let (total, url) = (selection.len(), visit.here_but(&["format"]));
    let is_agents = themata.is_empty() && visit.parameter("kind") == Some("agents");
    let title = if is_agents {
        visit.ui.text("agents").to_owned()
    } else {
        visit.ui.count("work-count", total)
    };
    let formats = crate::export::Exchange::ALL
        .iter()
        .filter(|format| format.holds == Holds::Publications && !is_agents && total > 0);
    Reply::html(visit)
        .alternates(&url, Format::Html)
        .render(&WorksPage {
            frame: Frame::new(visit, title)
                .within(vocabulary)
                .with_alternates(&url)
                .with_exports(
                    formats
                        .map(|format| {
                            let all = visit
                                .here_but(&["format", "page", "limit"])
                                .with("limit", &LARGEST_PAGE.to_string());
                            (format.title, all.with("format", format.name).done())
                        })
                        .collect(),
                ),
            about: themata
                .iter()
                .map(|&(hosted, thema)| Lens::new(visit, hosted).link(thema.id))
                .collect(),
            active: facets::active(visit, vocabulary, &themata),
            switch: facets::switch(visit, vocabulary, &themata),
            hidden: visit.parameters_but(&["add", "page"]).collect(),
            unknown: visit.parameter("add"),
            works: selection
                .page(&visit.catalog, page.range(total))
                .into_iter()
                .map(|work| WorkLine::new(visit, work))
                .collect(),
            pager: page.pager(visit, total),
            groups: facets::groups(visit, vocabulary, &selection),
        })
}
