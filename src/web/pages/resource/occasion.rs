//! The form in which a reader chooses an audience and a date for the names.

use askama::Template;

use crate::web::locale::Locale;
use crate::web::view::Lens;

#[derive(Template)]
#[template(path = "parts/occasion.html")]
pub(super) struct OccasionForm<'a> {
    ui: &'static Locale,
    /// The parameters to send along.
    hidden: Vec<(&'a str, &'a str)>,
    /// Value, name, and whether it is chosen.
    audiences: Vec<(&'a str, String, bool)>,
    /// `None` if no name of the vocabulary has dates.
    date: Option<&'a str>,
    reset: Option<String>,
}

impl<'a> OccasionForm<'a> {
    /// `None` if the choice could change nothing.
    pub fn new(lens: &Lens<'a>) -> Option<Self> {
        const OWN: &[&str] = &["audience", "date"];
        let (visit, summary) = (lens.visit, &lens.reader.vocabulary.summary);
        let audience = |&id| {
            let term = lens.resource(id).term();
            let name = if term.is_literal() {
                term.text.to_owned()
            } else {
                lens.link(id).text.text.into()
            };
            (term.text, name, visit.occasion.is_for(term.text))
        };
        (summary.dated || !summary.audiences.is_empty()).then(|| Self {
            ui: visit.ui,
            hidden: visit.parameters_but(OWN).collect(),
            audiences: summary.audiences.iter().map(audience).collect(),
            date: summary
                .dated
                .then(|| visit.parameter("date").unwrap_or_default()),
            reset: visit.occasion.is_set().then(|| visit.here_but(OWN).done()),
        })
    }
}
