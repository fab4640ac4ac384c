//! New, changed and deprecated themata.

use askama::Template;

use crate::model::Recent;
use crate::store::TermId;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Choice, Frame, Lens, Link, Page, Pager};
use crate::web::{Answer, Visit, WebError};

const PAGE: usize = 200;

#[derive(Template)]
#[template(path = "recent.html")]
struct RecentPage<'a> {
    frame: Frame<'a>,
    lists: Vec<Choice>,
    /// Each day, which may be unknown, with its themata and their successors.
    days: Vec<(&'a str, Vec<Item<'a>>)>,
    pager: Option<Pager>,
}

type Item<'a> = (Link<'a>, Vec<Link<'a>>);

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    visit.format(&[Format::Html])?;
    let lens = Lens::new(visit, vocabulary);
    let recent = Recent::of(vocabulary);
    let lists = [
        ("new", "recent-new", &recent.new),
        ("changed", "recent-changed", &recent.changed),
        ("deprecated", "recent-deprecated", &recent.deprecated),
    ];
    let wrong = || {
        WebError::BadRequest("the parameter `show` must be new, changed or deprecated".to_owned())
    };
    let &(current, title, all) = match visit.parameter("show") {
        Some(name) => lists.iter().find(|list| list.0 == name).ok_or_else(wrong)?,
        None => lists
            .iter()
            .find(|list| !list.2.is_empty())
            .unwrap_or(&lists[0]),
    };
    let choice = |(name, title, list): (&str, &'static str, &Vec<_>)| Choice {
        name: format!("{} · {}", visit.ui.text(title), visit.ui.number(list.len())).into(),
        href: visit.here_but(&["show", "page"]).with("show", name).done(),
        current: name == current,
        language: None,
    };
    let day = |&(_, date): &(TermId, Option<TermId>)| {
        date.and_then(|date| vocabulary.graph.term(date).text.trim().split('T').next())
            .unwrap_or_default()
    };
    let item = |id: TermId| {
        let successors = lens.resource(id).links(vocabulary.graph.known.replaced_by);
        (
            lens.own_link(id),
            successors
                .take(10)
                .map(|successor| lens.link(successor.id))
                .collect(),
        )
    };
    let page = Page::of(visit, PAGE)?;
    let days = all[page.range(all.len())]
        .chunk_by(|a, b| day(a) == day(b))
        .map(|same| {
            (
                day(&same[0]),
                lens.reader
                    .sort(same.iter().map(|&(id, _)| id))
                    .into_iter()
                    .map(item)
                    .collect(),
            )
        });
    Reply::html(visit).render(&RecentPage {
        frame: Frame::new(visit, visit.ui.text(title)).within(vocabulary),
        lists: lists.map(choice).into(),
        days: days.collect(),
        pager: page.pager(visit, all.len()),
    })
}
