//! One result: the thema, the name or note that matched, and where it stands.

use std::ops::Range;

use askama::Template;

use crate::model::{Caption, Hosted};
use crate::search::{Field, Hit, Query};
use crate::web::Visit;
use crate::web::view::{Lens, Link, Text};

/// About how many bytes of a note are shown before and after the match.
const EXCERPT: usize = 110;

pub(super) struct HitView<'a> {
    pub link: Link<'a>,
    /// The preferred name with its marks, if that is what matched.
    pub name: Option<Marked<'a>>,
    pub other_name: Option<Marked<'a>>,
    pub note: Option<Marked<'a>>,
    /// What tells homographs apart: a thema's parents, or a work's authors and year.
    pub parents: Vec<Text<'a>>,
    pub vocabulary: Option<Text<'a>>,
}

/// A text in pieces, each with whether it is marked.
#[derive(Template)]
#[template(path = "parts/marked.html")]
pub(super) struct Marked<'a> {
    pub pieces: Vec<(&'a str, bool)>,
    whole: Text<'a>,
}

impl<'a> Marked<'a> {
    fn new(
        lens: &Lens<'a>,
        caption: Caption<'a>,
        marks: &[Range<usize>],
        shown: Range<usize>,
    ) -> Self {
        let text = caption.text;
        let mut pieces = Vec::from_iter((shown.start > 0).then_some(("… ", false)));
        let mut at = shown.start;
        for mark in marks
            .iter()
            .filter(|mark| shown.start <= mark.start && mark.end <= shown.end)
        {
            pieces.extend([(&text[at..mark.start], false), (&text[mark.clone()], true)]);
            at = mark.end;
        }
        pieces.push((&text[at..shown.end], false));
        pieces.extend((shown.end < text.len()).then_some((" …", false)));
        pieces.retain(|(piece, _)| !piece.is_empty());
        Self {
            pieces,
            whole: lens.text(caption),
        }
    }
}

/// The stretch around the first mark, cut at spaces where there are any.
fn excerpt(text: &str, marks: &[Range<usize>]) -> Range<usize> {
    let Range { start, end } = marks.first().cloned().unwrap_or_default();
    let from = (start.saturating_sub(EXCERPT)..start)
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(start);
    let to = (end..=text.len().min(end + EXCERPT))
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(end);
    let from = text[from..start]
        .find(' ')
        .filter(|_| from > 0)
        .map_or(from, |space| from + space + 1);
    let to = text[end..to]
        .rfind(' ')
        .filter(|_| to < text.len())
        .map_or(to, |space| end + space);
    from..to
}

impl<'a> HitView<'a> {
    pub fn new(
        visit: &'a Visit,
        query: &Query,
        hit: &Hit<'a>,
        say_vocabulary: bool,
    ) -> Option<Self> {
        let vocabulary: &Hosted = visit.catalog.get(hit.vocabulary.id().as_str())?;
        let lens = Lens::new(visit, vocabulary);
        let link = lens.own_link(hit.thema.id);
        let text = hit.matched.text;
        let is_name = hit.field != Field::Note && text == link.text.text;
        let marked = |wanted: bool| {
            wanted.then(|| {
                let marks = query.marks(hit);
                let shown = if hit.field == Field::Note {
                    excerpt(text, &marks)
                } else {
                    0..text.len()
                };
                Marked::new(&lens, hit.matched, &marks, shown)
            })
        };
        let parents = hit
            .thema
            .links(hit.thema.graph.known.broader)
            .filter(|parent| parent.is_thema());
        let parents = parents
            .take(3)
            .map(|parent| Text::unmarked(parent.caption(&lens.reader.preference)));
        let mut name = marked(is_name);
        if let Some(name) = &mut name {
            name.whole = link.text.clone();
        }
        Some(Self {
            name,
            other_name: marked(!is_name && hit.field < Field::Hidden),
            note: marked(hit.field == Field::Note),
            parents: if hit.thema.is_thema() {
                parents.collect()
            } else {
                lens.context(hit.thema.id)
            },
            vocabulary: say_vocabulary
                .then(|| Text::unmarked(vocabulary.title(lens.reader.language()))),
            link,
        })
    }
}
