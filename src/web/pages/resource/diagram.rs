//! A thema among its neighbours, as SVG: broader above it, narrower below, related to the right.

use askama::Template;

use crate::model::Resource;
use crate::store::TermId;
use crate::web::view::{Escaped, Lens, Text};

const WIDTH: usize = 360;
const PITCH: usize = 30;
const BOX_HEIGHT: usize = 24;
const CENTRE_WIDTH: usize = 176;
/// Where broader and narrower boxes begin. The line that joins them runs to their left.
const INDENT: usize = 20;
const RELATED_LEFT: usize = 206;

#[derive(Template)]
#[template(path = "parts/diagram.html")]
pub(super) struct Diagram<'a> {
    description: &'static str,
    height: usize,
    hierarchy_lines: String,
    related_lines: String,
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    left: usize,
    top: usize,
    width: usize,
    class: &'static str,
    href: Option<String>,
    name: Text<'a>,
    /// As much of the name as fits.
    short: String,
}

impl<'a> Diagram<'a> {
    /// `None` for a thema without neighbours.
    pub fn new(lens: &Lens<'a>, thema: Resource<'a>) -> Option<Self> {
        let known = &thema.graph.known;
        let [above, below, beside] = [(known.broader, 3), (known.narrower, 5), (known.related, 7)]
            .map(|(link, most)| neighbours(lens, thema.id, link, most));
        if above.len() + below.len() + beside.len() == 0 {
            return None;
        }
        let rows = (above.len() + 1 + below.len()).max(beside.len());
        let centre = above
            .len()
            .max((rows - 1 - below.len()).min(beside.len() / 2));
        let first_beside = centre
            .saturating_sub(beside.len() / 2)
            .min(rows - beside.len());
        let middle = |row: usize| row * PITCH + 1 + BOX_HEIGHT / 2;
        let mut diagram = Self {
            description: lens.visit.ui.text("neighbourhood"),
            height: (rows - 1) * PITCH + BOX_HEIGHT + 2,
            hierarchy_lines: String::new(),
            related_lines: String::new(),
            nodes: Vec::new(),
        };
        let rows_above = centre - above.len()..centre;
        for (row, node) in rows_above
            .chain(centre + 1..)
            .zip(above.into_iter().chain(below))
        {
            diagram.hierarchy_lines += &format!(
                "M{} {}V{}H{INDENT}",
                INDENT / 2,
                middle(centre),
                middle(row)
            );
            diagram.place(node, row, INDENT..CENTRE_WIDTH, "");
        }
        for (row, node) in (first_beside..).zip(beside) {
            let (from, to, bend) = (
                middle(centre),
                middle(row),
                CENTRE_WIDTH.midpoint(RELATED_LEFT),
            );
            diagram.related_lines +=
                &format!("M{CENTRE_WIDTH} {from}C{bend} {from} {bend} {to} {RELATED_LEFT} {to}");
            diagram.place(node, row, RELATED_LEFT..WIDTH - 1, "");
        }
        diagram.place(
            (None, lens.own_link(thema.id).text),
            centre,
            1..CENTRE_WIDTH,
            "centre",
        );
        Some(diagram)
    }

    fn place(
        &mut self,
        (href, name): Neighbour<'a>,
        row: usize,
        span: std::ops::Range<usize>,
        class: &'static str,
    ) {
        self.nodes.push(Node {
            left: span.start,
            top: row * PITCH + 1,
            width: span.len(),
            class: if href.is_none() && class.is_empty() {
                "rest"
            } else {
                class
            },
            short: shorten(&name.text, span.len() - 12),
            href,
            name,
        });
    }
}

type Neighbour<'a> = (Option<String>, Text<'a>);

/// At most `most` boxes, of which the last counts the rest if there are more.
fn neighbours<'a>(lens: &Lens<'a>, thema: TermId, link: TermId, most: usize) -> Vec<Neighbour<'a>> {
    let all = lens.reader.values(thema, link);
    let shown = if all.len() > most {
        most - 1
    } else {
        all.len()
    };
    let resources = all[..shown]
        .iter()
        .filter(|&&id| !lens.reader.vocabulary.graph.is_literal(id));
    let boxes = resources
        .map(|&id| lens.link(id))
        .map(|link| (link.href, link.text));
    let rest = (shown < all.len()).then(|| {
        (
            None,
            Text::plain(lens.visit.ui.count("more", all.len() - shown)),
        )
    });
    boxes.chain(rest).collect()
}

/// The server does not know the reader's font, so it reckons with a wide one.
fn shorten(text: &str, pixels: usize) -> String {
    let width = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '(' | ')' | '-' => 42,
        '\u{1100}'.. => 120,
        'm' | 'w' => 100,
        c if c.is_uppercase() => 85,
        _ => 72,
    };
    let mut used = 0;
    let fitting = text.chars().take_while(|&c| {
        used += width(c);
        used <= pixels * 10
    });
    let mut short: String = fitting.collect();
    if short.len() < text.len() {
        short.pop();
        short = format!("{}…", short.trim_end());
    }
    short
}
