//! The events around a work, or those that a person took part in.

use askama::Template;

use crate::model::{Event, Happening, Level, Resource, Terms};
use crate::store::TermId;
use crate::web::locale::Locale;
use crate::web::view::{Lens, Link, Page, Pager, Text, Value};

/// How much of its chain a work's page tells the events of.
const MOST_RELATIVES: usize = 200;
const MOST_ACTORS: usize = 30;

#[derive(Template)]
#[template(path = "parts/events.html")]
pub(super) struct Events<'a> {
    ui: &'static Locale,
    lines: Vec<Line<'a>>,
    pager: Option<Pager>,
}

struct Line<'a> {
    what: Link<'a>,
    /// What it made, on the page of someone who took part.
    outcome: Option<Link<'a>>,
    actors: Vec<(Value<'a>, Option<Text<'a>>)>,
    time: Option<String>,
    places: Vec<Value<'a>>,
    note: Option<Text<'a>>,
}

fn name(happening: Happening) -> &'static str {
    match happening {
        Happening::Conception => "event-conception",
        Happening::Creation => "event-creation",
        Happening::Performance => "event-performance",
        Happening::Recording => "event-recording",
        Happening::Publication => "event-publication",
        Happening::Production => "event-production",
        Happening::Other => "event-other",
    }
}

impl<'a> Events<'a> {
    pub fn of(lens: &Lens<'a>, resource: Resource<'a>, page: Page) -> Option<Self> {
        let works = &lens.reader.vocabulary.works;
        let (terms, level) = (&works.terms, works.level(resource.id));
        let mut events: Vec<Event<'a>> = match level {
            Level::Event => [terms.event(resource)]
                .into_iter()
                .filter(|event| event.happening() != Happening::Other)
                .collect(),
            _ if level.is_in_chain() => {
                Terms::reach(resource, MOST_RELATIVES, |relative| terms.below(relative))
                    .into_iter()
                    .flat_map(|relative| terms.events_of(relative))
                    .collect()
            }
            _ => terms.events_by(resource).collect(),
        };
        if level.is_in_chain() {
            let recordings: Vec<Event<'a>> = events
                .iter()
                .flat_map(|event| terms.events_of(event.resource))
                .collect();
            events.extend(recordings);
        }
        let year = |id: TermId| {
            works
                .member(id)
                .map_or(u16::MAX, |member| member.year.wrapping_sub(1))
        };
        events.sort_by_cached_key(|event| {
            (
                level.is_in_chain() && event.happening() > Happening::Conception,
                year(event.resource.id),
                event.happening(),
                event.resource.id,
            )
        });
        events.dedup_by_key(|event| event.resource.id);
        events.retain(|event| {
            !event.actors().is_empty()
                || event.time().is_some()
                || event.places().next().is_some()
                || event.note().is_some()
        });
        let lines: Vec<Line<'a>> = events[page.range(events.len())]
            .iter()
            .map(|&event| Line::new(lens, event, !level.is_in_chain()))
            .collect();
        (!lines.is_empty()).then(|| Self {
            ui: lens.visit.ui,
            lines,
            pager: page.pager(lens.visit, events.len()),
        })
    }
}

impl<'a> Line<'a> {
    fn new(lens: &Lens<'a>, event: Event<'a>, names_outcome: bool) -> Self {
        let actor = |(actor, function): (TermId, Option<TermId>)| {
            (
                lens.value(actor, 2),
                function.map(|function| lens.kind_name(function)),
            )
        };
        let time = event.time();
        let note = event
            .note()
            .map(|note| event.resource.graph.term(note))
            .filter(|note| note.is_literal() && Some(note.text) != time.as_deref());
        Self {
            what: Link {
                text: Text::plain(lens.visit.ui.text(name(event.happening()))),
                source: None,
                ..lens.own_link(event.resource.id)
            },
            outcome: event
                .outcomes()
                .next()
                .filter(|_| names_outcome)
                .map(|outcome| Link {
                    source: None,
                    ..lens.link(outcome.id)
                }),
            actors: event
                .actors()
                .into_iter()
                .take(MOST_ACTORS)
                .map(actor)
                .collect(),
            places: event
                .places()
                .take(MOST_ACTORS)
                .map(|place| lens.value(place, 2))
                .collect(),
            note: note.map(|note| lens.text(note)),
            time,
        }
    }
}
