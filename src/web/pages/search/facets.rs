//! The filters beside the results: those that are on, and those that would narrow them.

use crate::model::{Resource, Vocabulary};
use crate::search::{Count, Facet, Results, Search};
use crate::store::TermId;
use crate::web::Visit;
use crate::web::view::{Group, Lens, Text};

const MOST_VALUES: usize = 10;

pub(super) struct Active<'a> {
    pub parameter: &'static str,
    pub value: &'a str,
    pub title: &'static str,
    pub name: Text<'a>,
    /// The same search without it.
    pub without: String,
}

fn title(visit: &Visit, facet: Facet) -> &'static str {
    visit.ui.text(match facet {
        Facet::Language => "facet-language",
        Facet::Scheme => "facet-scheme",
        Facet::Type => "facet-type",
        Facet::Group => "facet-group",
        Facet::Under => "facet-under",
        Facet::Status => "facet-status",
        Facet::Audience => "facet-for",
    })
}

pub(super) fn name<'a>(
    visit: &'a Visit,
    facet: Facet,
    value: &str,
    term: Option<(&Vocabulary, TermId)>,
) -> Text<'a> {
    let hosted =
        term.and_then(|(vocabulary, id)| Some((visit.catalog.get(vocabulary.id().as_str())?, id)));
    let Some((vocabulary, id)) =
        hosted.filter(|&(vocabulary, id)| !vocabulary.graph.is_literal(id))
    else {
        return Text::plain(match facet {
            Facet::Language => visit.ui.language_name(&value.to_lowercase()).to_string(),
            _ => value.to_owned(),
        });
    };
    let lens = Lens::new(visit, vocabulary);
    let is_class = facet == Facet::Type && !vocabulary.resource(id).is_thema();
    let link = if is_class {
        lens.term_name(vocabulary.graph.term(id))
    } else {
        lens.link(id)
    };
    match link.outward {
        true => Text::unmarked(vocabulary.resource(id).caption(&lens.reader.preference)),
        false => Text {
            marked: false,
            ..link.text
        },
    }
}

pub(super) fn active<'a>(visit: &'a Visit, search: &Search<'a>) -> Vec<Active<'a>> {
    let filter = |&(facet, value): &(Facet, &'a str)| {
        let mut vocabularies = search.vocabularies.iter();
        let term = vocabularies.find_map(|&(v, _)| Some((v, Resource::find(&v.graph, value)?.id)));
        Active {
            parameter: facet.name(),
            value,
            title: title(visit, facet),
            name: name(visit, facet, value, term),
            without: visit.here_but(&[facet.name(), "page"]).done(),
        }
    };
    search.filters.iter().map(filter).collect()
}

pub(super) fn groups<'a>(
    visit: &'a Visit,
    results: &Results<'a>,
    everywhere: bool,
) -> Vec<Group<'a>> {
    let mut groups = Vec::new();
    if everywhere {
        let mut counts = results.by_vocabulary();
        counts.sort_by_key(|&(_, hits)| std::cmp::Reverse(hits));
        let value = |(vocabulary, hits): (&'a Vocabulary, usize)| {
            let url = visit
                .urls
                .within(vocabulary, "search")
                .with_all(visit.parameters_but(&["page"]));
            (
                Text::unmarked(vocabulary.title(visit.language(vocabulary))),
                url.done(),
                visit.ui.number(hits),
            )
        };
        let values = counts
            .into_iter()
            .take(3 * MOST_VALUES)
            .map(value)
            .collect();
        groups.push(Group {
            title: visit.ui.text("facet-vocabulary"),
            values,
        });
    }
    // The others belong to one vocabulary each, and are offered there.
    for facet in Facet::ALL.into_iter().filter(|&facet| {
        !everywhere || visit.catalog.vocabularies.len() == 1 || facet == Facet::Language
    }) {
        let mut counts = results.counts(facet);
        // A value that every hit has narrows nothing, unless it leads further down.
        if facet != Facet::Under {
            counts.retain(|count| count.hits < results.total());
        }
        let unfiltered = visit.here_but(&[facet.name(), "page"]);
        let value = |Count { value, term, hits }| {
            let url = unfiltered.clone().with(facet.name(), &value);
            (
                name(visit, facet, &value, term),
                url.done(),
                visit.ui.number(hits),
            )
        };
        if facet == Facet::Under || visit.parameter(facet.name()).is_none() {
            groups.push(Group {
                title: title(visit, facet),
                values: counts.into_iter().take(MOST_VALUES).map(value).collect(),
            });
        }
    }
    groups.retain(|group| !group.values.is_empty());
    groups
}
