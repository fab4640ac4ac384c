//! The A–Z index.

use askama::Template;

use crate::model::{Alphabet, Heading};
use crate::store::TermId;
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Choice, Frame, Lens, Link, Page, Pager, Text};
use crate::web::{Answer, Visit};

const PAGE: usize = 400;

#[derive(Template)]
#[template(path = "index.html")]
struct IndexPage<'a> {
    frame: Frame<'a>,
    letters: Vec<Choice>,
    /// Each thema, after the other name that leads to it if this is a cross-reference.
    headings: Vec<(Option<Text<'a>>, Link<'a>)>,
    pager: Option<Pager>,
}

pub(in crate::web) fn show(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    visit.format(&[Format::Html])?;
    let lens = Lens::new(visit, vocabulary);
    let alphabet = Alphabet::of(vocabulary, lens.reader.language());
    let asked = visit.path_after(2).replace('–', "-");
    let fits = |letter: &str| asked.is_empty() || letter == asked || letter == asked.to_uppercase();
    let current = alphabet.letters.iter().find(|(letter, _)| fits(letter));
    let all = current
        .and_then(|(_, range)| alphabet.headings.get(range.clone()))
        .unwrap_or_default();
    let page = Page::of(visit, PAGE)?;

    let shown = |letter: &str| letter.replace('-', "–");
    let choice = |(letter, _): &(String, _)| Choice {
        name: shown(letter).into(),
        href: visit
            .urls
            .link(visit.urls.within(vocabulary, &format!("index/{letter}")))
            .done(),
        current: current.is_some_and(|(current, _)| current == letter),
        language: None,
    };
    let heading = |&Heading { thema, other_name }: &Heading| {
        let other =
            (other_name != TermId::ABSENT).then(|| lens.text(vocabulary.graph.term(other_name)));
        // The index is in the order of the usual names, whatever the audience and the date.
        let usual = lens
            .resource(thema)
            .caption(&vocabulary.preference(lens.reader.language()));
        (
            other,
            Link {
                text: lens.text(usual),
                ..lens.own_link(thema)
            },
        )
    };
    let title = match current {
        Some((letter, _)) => format!("{}: {}", visit.ui.text("alphabetical"), shown(letter)),
        None => visit.ui.text("alphabetical").to_owned(),
    };
    Reply::html(visit).render(&IndexPage {
        frame: Frame::new(visit, title).within(vocabulary),
        letters: alphabet.letters.iter().map(choice).collect(),
        headings: all[page.range(all.len())].iter().map(heading).collect(),
        pager: page.pager(visit, all.len()),
    })
}
