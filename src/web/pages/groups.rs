//! A vocabulary's collections, groups and arrays.

use askama::Template;
use hashbrown::HashSet;

use crate::store::TermId;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Lens, Link, Page, Pager};
use crate::web::{Answer, Visit};

const PAGE: usize = 200;
/// Further levels and further groups are on the pages of the groups that hold them.
const MAX_DEPTH: usize = 4;
const MOST_INNER: usize = 2000;

#[derive(Template)]
#[template(path = "groups.html")]
struct GroupsPage<'a> {
    frame: Frame<'a>,
    groups: Vec<Group<'a>>,
    pager: Option<Pager>,
}

#[derive(Template)]
#[template(path = "parts/group.html")]
struct Group<'a> {
    link: Link<'a>,
    size: Option<String>,
    /// For an array, the thema whose narrower themata it arranges.
    under: Option<Link<'a>>,
    inner: Vec<Group<'a>>,
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    visit.format(&[Format::Html])?;
    let lens = Lens::new(visit, vocabulary);
    let tops = lens.reader.top_groups();
    let page = Page::of(visit, PAGE)?;
    let mut shown: HashSet<TermId> = tops.iter().copied().collect();
    let most = shown.len() + MOST_INNER;
    Reply::html(visit).render(&GroupsPage {
        frame: Frame::new(visit, visit.ui.text("groups")).within(vocabulary),
        groups: tops[page.range(tops.len())]
            .iter()
            .map(|&id| group(&lens, id, 0, &mut shown, most))
            .collect(),
        pager: page.pager(visit, tops.len()),
    })
}

fn group<'a>(
    lens: &Lens<'a>,
    id: TermId,
    depth: usize,
    shown: &mut HashSet<TermId>,
    most: usize,
) -> Group<'a> {
    let resource = lens.resource(id);
    let known = &resource.graph.known;
    let inner = resource.subgroups().map(|group| group.id);
    let inner = lens
        .reader
        .sort(inner.filter(|&id| depth < MAX_DEPTH && shown.len() < most && shown.insert(id)));
    let members = resource
        .links(known.member)
        .filter(|member| !member.is_group())
        .count();
    Group {
        link: lens.own_link(id),
        size: (members > 0).then(|| lens.visit.ui.count("member-count", members)),
        under: resource
            .links(known.super_ordinate)
            .next()
            .map(|thema| lens.link(thema.id)),
        inner: inner
            .into_iter()
            .map(|id| group(lens, id, depth + 1, shown, most))
            .collect(),
    }
}
