//! Long lists, a page at a time.

use std::ops::Range;

use askama::Template;

use crate::web::locale::Locale;
use crate::web::{Visit, WebError};

/// Which page of its lists a request asks for.
#[derive(Clone, Copy)]
pub struct Page {
    /// From 0.
    index: usize,
    size: usize,
}

#[derive(Template)]
#[template(path = "parts/pager.html")]
pub struct Pager {
    ui: &'static Locale,
    place: String,
    previous: Option<String>,
    next: Option<String>,
}

impl Pager {
    /// For a list that is not at the top of its page.
    pub fn at(mut self, fragment: &str) -> Self {
        self.previous
            .iter_mut()
            .chain(&mut self.next)
            .for_each(|href| href.extend(["#", fragment]));
        self
    }
}

impl Page {
    pub fn first(size: usize) -> Self {
        Self { index: 0, size }
    }

    pub(in crate::web) fn of(visit: &Visit, size: usize) -> Result<Self, WebError> {
        let number = visit.positive("page")?;
        Ok(Self {
            index: number.map_or(0, |number| number - 1),
            size,
        })
    }

    /// The items to show. Past the end of a list, its last page.
    pub fn range(self, length: usize) -> Range<usize> {
        let start = self.index.min(length.saturating_sub(1) / self.size) * self.size;
        start..length.min(start + self.size)
    }

    /// The items asked for, whether or not a list has that many.
    pub fn unclamped(self) -> Range<usize> {
        let start = self.index.saturating_mul(self.size);
        start..start.saturating_add(self.size)
    }

    /// `None` if the list fits on one page.
    pub(in crate::web) fn pager(self, visit: &Visit, length: usize) -> Option<Pager> {
        let Range { start, end } = Some(self.range(length)).filter(|shown| shown.len() < length)?;
        let url = |index: usize| {
            visit
                .here_but(&["page"])
                .with("page", &(index + 1).to_string())
                .done()
        };
        let [first, last, total] = [start + 1, end, length].map(|number| visit.ui.number(number));
        Some(Pager {
            ui: visit.ui,
            place: visit.ui.with(
                "page-place",
                &[("first", &first), ("last", &last), ("total", &total)],
            ),
            previous: (start > 0).then(|| url(start / self.size - 1)),
            next: (end < length).then(|| url(start / self.size + 1)),
        })
    }
}
