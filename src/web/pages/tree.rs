//! The hierarchy, one level at a time.

use askama::Template;

use crate::model::{Hosted, Resource, Scheme};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Branch, Choice, Crumbs, Frame, Lens, Link, Page, Pager, TREE_PAGE};
use crate::web::{Answer, Visit, WebError};
use crate::works::Postings;

const MOST_SCHEMES: usize = 100;

#[derive(Template)]
#[template(path = "tree.html")]
struct TreePage<'a> {
    frame: Frame<'a>,
    schemes: Vec<Choice>,
    /// The switch for numbers of works.
    counts: Option<Choice>,
    crumbs: Crumbs<'a>,
    under: Option<Link<'a>>,
    branch: Branch<'a>,
    pager: Option<Pager>,
}

/// The resource that a parameter names.
pub(super) fn named<'a>(
    visit: &Visit,
    vocabulary: &'a Hosted,
    parameter: &str,
) -> Result<Option<Resource<'a>>, WebError> {
    let find = |name: &str| {
        Resource::find(&vocabulary.graph, name).ok_or_else(|| WebError::NoResource(name.to_owned()))
    };
    visit.parameter(parameter).map(find).transpose()
}

/// The scheme that `?scheme=` names, or the whole vocabulary.
pub(super) fn scheme<'a>(visit: &Visit, vocabulary: &'a Hosted) -> Result<&'a Scheme, WebError> {
    let summary = &vocabulary.summary;
    match named(visit, vocabulary, "scheme")? {
        Some(scheme) => summary
            .scheme(scheme.id)
            .ok_or_else(|| WebError::NoResource(scheme.name())),
        None => Ok(&summary.whole),
    }
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    visit.format(&[Format::Html])?;
    let lens = Lens::new(visit, vocabulary);
    let scheme = scheme(visit, vocabulary)?;
    let under = named(visit, vocabulary, "under")?.map(|thema| thema.id);
    let siblings = under.map_or_else(
        || lens.reader.roots(scheme),
        |id| lens.reader.children(scheme, id),
    );
    let page = Page::of(visit, TREE_PAGE)?;
    let sole_root =
        (under.is_none() && siblings.len() == 1).then(|| lens.opened_tree(scheme, &siblings));
    let branch = sole_root
        .flatten()
        .unwrap_or_else(|| lens.branch(scheme, under, &siblings, page.range(siblings.len())));
    if visit.parameter("part").is_some() {
        return Reply::html(visit).render(&branch);
    }
    let under_link = under.map(|id| lens.own_link(id));
    let title = under_link
        .as_ref()
        .map_or(visit.ui.text("hierarchy").into(), |link| {
            link.text.text.clone()
        });
    Reply::html(visit).render(&TreePage {
        frame: Frame::new(visit, title).within(vocabulary),
        schemes: scheme_choices(&lens, scheme),
        counts: Postings::of(&visit.catalog)
            .reach(vocabulary)
            .then(|| Choice {
                name: visit.ui.text("show-counts").into(),
                href: visit
                    .here_but(&["counts"])
                    .with_all((!visit.is_on("counts")).then_some(("counts", "1")))
                    .done(),
                current: visit.is_on("counts"),
                language: None,
            }),
        crumbs: under.map(|id| lens.crumbs(scheme, id)).unwrap_or_default(),
        under: under_link,
        branch: branch.for_the_tree_page(),
        pager: page.pager(visit, siblings.len()),
    })
}

fn scheme_choices(lens: &Lens<'_>, current: &Scheme) -> Vec<Choice> {
    let vocabulary = lens.reader.vocabulary;
    let mut schemes = vocabulary.schemes();
    schemes.retain(|scheme| !vocabulary.summary.roots(scheme).is_empty());
    if schemes.len() < 2 {
        return Vec::new();
    }
    let choice = |scheme: &Scheme| Choice {
        name: match scheme.id {
            Some(id) => lens
                .resource(id)
                .caption(&lens.reader.preference)
                .text
                .into(),
            None => lens.visit.ui.text("all-schemes").into(),
        },
        href: lens.tree_url(scheme, None).done(),
        current: scheme.id == current.id,
        language: None,
    };
    [&vocabulary.summary.whole]
        .into_iter()
        .chain(schemes)
        .take(MOST_SCHEMES)
        .map(choice)
        .collect()
}
