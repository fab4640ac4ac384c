//! Works in lists: each with its authors, its year and its kind.

use askama::Template;

use super::{Lens, Link, Page, Pager, Text};
use crate::model::{Home, Level, Resource};
use crate::store::TermId;
use crate::web::Visit;
use crate::web::locale::Locale;
use crate::works::{Postings, Work};

const MOST_CREATORS: usize = 3;

#[derive(Template)]
#[template(path = "parts/work.html")]
pub struct WorkLine<'a> {
    link: Link<'a>,
    context: Vec<Text<'a>>,
}

/// The section of a thema's page.
#[derive(Template)]
#[template(path = "parts/works.html")]
pub struct WorksAbout<'a> {
    ui: &'static Locale,
    count: String,
    /// Without and with narrower themata, if that differs: the text, the link, and whether it is shown.
    switch: Vec<(String, String, bool)>,
    refine: String,
    works: Vec<WorkLine<'a>>,
    pager: Option<Pager>,
}

impl<'a> WorkLine<'a> {
    pub(in crate::web) fn new(visit: &'a Visit, work: Work<'a>) -> Self {
        let lens = Lens::new(visit, work.set);
        let link = lens.own_link(work.member.id);
        Self {
            link: Link {
                source: None,
                ..link
            },
            context: lens.context(work.member.id),
        }
    }
}

impl<'a> Lens<'a> {
    /// The name of a type or a class, which is a concept or a term of an ontology.
    pub fn kind_name(&self, id: TermId) -> Text<'a> {
        let resource = self.resource(id);
        let text = match self.reader.follow(id) {
            _ if resource.term().is_literal() => self.text(resource.term()),
            Some((home @ Home::Vocabulary(_), there)) if there.is_thema() => {
                self.link_to(home, there).text
            }
            _ => self.term_name(resource.term()).text,
        };
        Text {
            marked: false,
            ..text
        }
    }

    /// A few words that tell a work, an edition or a person from another of the same name.
    pub fn context(&self, id: TermId) -> Vec<Text<'a>> {
        let vocabulary = self.reader.vocabulary;
        let (graph, works) = (&vocabulary.graph, &vocabulary.works);
        let Some(place) = works.place(id) else {
            return Vec::new();
        };
        let member = works.members[place];
        let creators = if member.level() <= Level::Document {
            vocabulary.creators(id)
        } else {
            Vec::new()
        };
        let mut names: Vec<String> = creators
            .iter()
            .take(MOST_CREATORS)
            .map(|&creator| self.plain_name(creator).text.into_owned())
            .collect();
        names.extend((creators.len() > MOST_CREATORS).then(|| "…".to_owned()));
        let mut context =
            Vec::from_iter((!names.is_empty()).then(|| Text::plain(names.join(", "))));
        context.extend((member.year > 0).then(|| Text::plain(member.year.to_string())));
        context.extend(
            graph
                .objects(id, graph.named("pub:dates"))
                .map(|dates| self.text(graph.term(dates))),
        );
        context.extend(
            works
                .types
                .get(place)
                .iter()
                .take(2)
                .map(|&kind| self.kind_name(kind)),
        );
        context
    }

    /// The name of a resource, or a literal in its place.
    pub fn plain_name(&self, id: TermId) -> Text<'a> {
        let term = self.resource(id).term();
        Text {
            marked: false,
            ..if term.is_literal() {
                self.text(term)
            } else {
                self.link(id).text
            }
        }
    }

    /// `None` if no work is about it or about anything narrower.
    pub fn works_about(&self, thema: Resource<'a>, page: Page) -> Option<WorksAbout<'a>> {
        let (visit, vocabulary) = (self.visit, self.reader.vocabulary);
        let postings =
            Some(Postings::of(self.reader.catalog)).filter(|postings| postings.exist())?;
        let all = Some(postings.about(vocabulary, thema.id, true)).filter(|all| all.len() > 0)?;
        let selections = [postings.about(vocabulary, thema.id, false), all];
        let counts = selections.each_ref().map(|selection| selection.len());
        let is_wide = visit.is_on("narrower");
        let (shown, total) = (
            &selections[usize::from(is_wide)],
            counts[usize::from(is_wide)],
        );
        let here = visit.here_but(&["narrower", "page"]);
        let choice = |wide: bool, name| {
            let url = if wide {
                here.clone().with("narrower", "1")
            } else {
                here.clone()
            };
            (
                visit.ui.count(name, counts[usize::from(wide)]),
                url.at("works"),
                wide == is_wide,
            )
        };
        let list = visit
            .urls
            .within(vocabulary, "works")
            .with("about", &thema.name())
            .with_all(is_wide.then_some(("narrower", "1")));
        Some(WorksAbout {
            ui: visit.ui,
            count: visit.ui.number(total),
            switch: if counts[0] == counts[1] {
                Vec::new()
            } else {
                vec![choice(false, "only-this"), choice(true, "with-narrower")]
            },
            refine: visit.urls.link(list).done(),
            works: shown
                .page(self.reader.catalog, page.range(total))
                .into_iter()
                .map(|work| WorkLine::new(visit, work))
                .collect(),
            pager: page.pager(visit, total).map(|pager| pager.at("works")),
        })
    }
}
