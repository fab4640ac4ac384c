//! The items of the repository: the themata that there are, and those that there were.

use std::iter::from_fn;
use std::ops::Bound;

use jiff::Timestamp;

use super::request::Fault;
use super::selection::Selection;
use crate::changes::Ledger;
use crate::model::{Catalog, Hosted, Resource};

const SCHEME: &str = "oai:themata:";

pub(super) struct Item<'a> {
    pub vocabulary: &'a Hosted,
    pub iri: String,
    pub datestamp: Timestamp,
    /// `None` if it is deleted.
    pub thema: Option<Resource<'a>>,
}

/// A set's name is in ASCII, which an id need not be.
pub(super) fn set_spec(vocabulary: &Hosted) -> String {
    crate::web::urls::encode_foreign(vocabulary.id().as_str()).replace('%', "~")
}

impl<'a> Item<'a> {
    /// Two vocabularies may describe one IRI, so the identifier names both.
    pub fn identifier(&self) -> String {
        format!("{SCHEME}{}:{}", set_spec(self.vocabulary), self.iri)
    }

    /// By its identifier, or by the thema's own IRI.
    pub fn find(catalog: &'a Catalog, identifier: &str) -> Result<Self, Fault> {
        let named = identifier
            .strip_prefix(SCHEME)
            .and_then(|rest| rest.split_once(':'));
        let iri = named.map_or(identifier, |(_, iri)| iri);
        let mut vocabularies = catalog
            .vocabularies
            .iter()
            .filter(|v| named.is_none_or(|(set, _)| set_spec(v) == set));
        let found = vocabularies.find_map(|vocabulary| {
            let ledger = Ledger::of(vocabulary);
            let thema = Some(vocabulary.resource(vocabulary.graph.iri(iri)))
                .filter(|thema| thema.is_thema());
            let datestamp = thema
                .map(|_| ledger.datestamp(iri))
                .or(ledger.removed.get(iri).copied())?;
            Some(Self {
                vocabulary,
                iri: iri.to_owned(),
                datestamp,
                thema,
            })
        });
        found
            .ok_or_else(|| Fault::new("idDoesNotExist", format!("there is no item `{identifier}`")))
    }
}

pub(super) fn selected<'a>(
    catalog: &'a Catalog,
    selection: &'a Selection,
) -> impl Iterator<Item = Item<'a>> {
    let (first, after) = selection
        .after
        .as_ref()
        .map_or(("", ""), |(id, iri)| (id.as_str(), iri.as_str()));
    let vocabularies = catalog.vocabularies.iter().filter(move |vocabulary| {
        vocabulary.id().as_str() >= first
            && selection
                .set
                .as_ref()
                .is_none_or(|set| *set == set_spec(vocabulary))
    });
    let items = vocabularies
        .flat_map(move |v| of_vocabulary(v, if v.id().as_str() == first { after } else { "" }));
    items.filter(|item| selection.covers(item.datestamp))
}

/// In the order of their IRIs, from the first after `after`.
fn of_vocabulary<'a>(
    vocabulary: &'a Hosted,
    after: &str,
) -> impl Iterator<Item = Item<'a>> + use<'a> {
    let (graph, ledger) = (&vocabulary.graph, Ledger::of(vocabulary));
    let removed = ledger
        .removed
        .range::<str, _>((Bound::Excluded(after), Bound::Unbounded));
    let removed: Vec<_> = removed
        .map(|(iri, &datestamp)| Item {
            vocabulary,
            iri: iri.clone(),
            datestamp,
            thema: None,
        })
        .collect();
    let first = graph.first_iri_after(after);
    let themata = graph
        .subjects(graph.known.a, graph.known.thema)
        .skip_while(move |&id| id < first);
    let themata = themata
        .map(|id| vocabulary.resource(id))
        .filter_map(move |thema| {
            Some(Item {
                vocabulary,
                iri: thema.iri()?.to_owned(),
                datestamp: ledger.datestamp(thema.iri()?),
                thema: Some(thema),
            })
        });
    let (mut themata, mut removed) = (themata.peekable(), removed.into_iter().peekable());
    from_fn(move || {
        let earlier =
            removed.next_if(|gone| themata.peek().is_none_or(|thema| gone.iri < thema.iri));
        earlier.or_else(|| themata.next())
    })
}
