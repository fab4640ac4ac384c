//! The filters beside a list of works: those that are on, and those that would narrow it.

use crate::model::{Hosted, Resource};
use crate::store::Term;
use crate::web::Visit;
use crate::web::view::{Choice, Group, Lens, Text};
use crate::works::{Facet, Selection, Value};

const MOST_VALUES: usize = 12;

pub(super) struct Active<'a> {
    pub title: &'static str,
    pub name: Text<'a>,
    /// The same list without it.
    pub without: String,
}

fn title(visit: &Visit, facet: Facet) -> &'static str {
    visit.ui.text(match facet {
        Facet::Subject => "facet-about",
        Facet::Year => "facet-year",
        Facet::Type => "facet-type",
        Facet::Language => "language",
    })
}

pub(super) fn name<'a>(visit: &'a Visit, facet: Facet, value: &Value<'a>) -> Text<'a> {
    match (facet, value.term) {
        (Facet::Subject, Some((set, id))) => Lens::new(visit, set).plain_name(id),
        (_, Some((set, id))) => Lens::new(visit, set).kind_name(id),
        (Facet::Language, _) => Text::plain(
            visit
                .ui
                .language_name(&value.value.to_lowercase())
                .to_string(),
        ),
        _ => Text::plain(value.value.replace('-', "–")),
    }
}

pub(super) fn active<'a>(
    visit: &'a Visit,
    vocabulary: &'a Hosted,
    themata: &[(&'a Hosted, Resource<'a>)],
) -> Vec<Active<'a>> {
    let mut themata = themata.iter().map(|&(hosted, thema)| (hosted, thema.id));
    let filter = |(parameter, value): (&str, &str)| {
        let facet = Facet::ALL
            .into_iter()
            .find(|facet| facet.name() == parameter && !value.is_empty())?;
        let term = match facet {
            Facet::Subject => themata.next(),
            Facet::Type => visit
                .catalog
                .mentioning(Term::iri(value))
                .next()
                .map(|(hosted, kind)| (hosted, kind.id)),
            _ => None,
        };
        let others = visit
            .parameters_but(&["page", "add"])
            .filter(|&pair| pair != (parameter, value));
        Some(Active {
            title: title(visit, facet),
            name: name(
                visit,
                facet,
                &Value {
                    value: value.to_owned(),
                    term,
                    works: 0,
                },
            ),
            without: visit
                .urls
                .within(vocabulary, "works")
                .with_all(others)
                .done(),
        })
    };
    visit.parameters_but(&[]).filter_map(filter).collect()
}

/// Between a thema and its branch, or between a set's works and its people.
pub(super) fn switch(
    visit: &Visit,
    vocabulary: &Hosted,
    themata: &[(&Hosted, Resource<'_>)],
) -> Vec<Choice> {
    let (parameter, value, names, dropped): (_, _, _, &[&str]) = match themata {
        [] if vocabulary.works.totals.agents > 0 => (
            "kind",
            "agents",
            ["works", "agents"],
            &["kind", "page", "add", "year", "type", "language"],
        ),
        _ if themata
            .iter()
            .any(|(_, thema)| thema.has(thema.graph.known.narrower)) =>
        {
            (
                "narrower",
                "1",
                ["these-only", "and-narrower"],
                &["narrower", "page", "add"],
            )
        }
        _ => return Vec::new(),
    };
    let choice = |is_on: bool| Choice {
        name: visit.ui.text(names[usize::from(is_on)]).into(),
        href: visit
            .here_but(dropped)
            .with_all(is_on.then_some((parameter, value)))
            .done(),
        current: is_on == visit.is_on(parameter),
        language: None,
    };
    [false, true].map(choice).into()
}

/// Many years are offered as decades, and many of those as centuries.
fn gathered(mut years: Vec<Value<'_>>) -> Vec<Value<'_>> {
    let start = |value: &Value<'_>, span: u16| {
        value
            .value
            .split('-')
            .next()
            .and_then(|year| year.parse::<u16>().ok())
            .unwrap_or(0)
            / span
            * span
    };
    for span in [10, 100] {
        if years.len() > MOST_VALUES {
            let periods = years.chunk_by(|a, b| start(a, span) == start(b, span));
            let period = |same: &[Value<'_>]| Value {
                value: format!(
                    "{}-{}",
                    start(&same[0], span),
                    start(&same[0], span) + span - 1
                ),
                term: None,
                works: same.iter().map(|year| year.works).sum(),
            };
            years = periods.map(period).collect();
        }
    }
    years
}

pub(super) fn groups<'a>(
    visit: &'a Visit,
    vocabulary: &Hosted,
    selection: &Selection,
) -> Vec<Group<'a>> {
    let total = selection.len();
    let group = |facet: Facet| {
        let mut values = selection.values(&visit.catalog, facet);
        values.retain(|value| {
            value.works < total
                && !visit
                    .parameters_but(&[])
                    .any(|pair| pair == (facet.name(), &value.value))
        });
        let values = if facet == Facet::Year {
            gathered(values)
        } else {
            values
        };
        let others = visit.here_but(&[
            if facet == Facet::Subject {
                "add"
            } else {
                facet.name()
            },
            "page",
            "add",
        ]);
        let others = others
            .with_all(super::confinement(visit, vocabulary).filter(|_| facet == Facet::Subject));
        // With narrower themata, adding a subject would leave more works than have it themselves.
        let is_exact = facet != Facet::Subject || !visit.is_on("narrower");
        let line = |value: &Value<'a>| {
            (
                name(visit, facet, value),
                others.clone().with(facet.name(), &value.value).done(),
                if is_exact {
                    visit.ui.number(value.works)
                } else {
                    String::new()
                },
            )
        };
        Group {
            title: title(visit, facet),
            values: values
                .iter()
                .take(if facet == Facet::Year {
                    30
                } else {
                    MOST_VALUES
                })
                .map(line)
                .collect(),
        }
    };
    Facet::ALL
        .into_iter()
        .map(group)
        .filter(|group| !group.values.is_empty())
        .collect()
}
