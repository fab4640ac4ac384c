//! Links the subject headings of freshly imported records to the themata that are hosted.

use std::cmp::Reverse;

use oxigraph::model::{GraphNameRef, LiteralRef, NamedNodeRef, QuadRef, TermRef};

use super::Shelf;
use crate::import::Report;
use crate::store::{Source, SourceBuilder, StoreError, VocabularyId, ns};
use crate::works::{Heading, Linker, Verdict};

const EXAMPLES: usize = 5;

fn add(builder: &mut SourceBuilder, subject: &str, property: &str, object: TermRef<'_>) {
    let property = ns::expand(property);
    let [subject, property] = [subject, &property].map(NamedNodeRef::new_unchecked);
    builder.add(QuadRef::new(
        subject,
        property,
        object,
        GraphNameRef::DefaultGraph,
    ));
}

/// Notes the vocabularies that names are confined to, so that this also holds for any loaded later.
pub(super) fn confine(
    builder: &mut SourceBuilder,
    id: &VocabularyId,
    vocabularies: &[VocabularyId],
) {
    for vocabulary in vocabularies {
        add(
            builder,
            &format!("urn:x-themata:{id}"),
            "pub:linksTo",
            LiteralRef::from(vocabulary.as_str()).into(),
        );
    }
}

/// The source with the links that are certain. The report is told of the other headings.
pub(super) fn link(
    source: Source,
    shelf: &Shelf,
    id: &VocabularyId,
    report: &mut Report,
) -> Result<Source, StoreError> {
    let graph = &source.graph;
    if report.records == 0 || Heading::all(graph).next().is_none() {
        return Ok(source);
    }
    let (catalog, _) = shelf.catalog(None)?;
    let linker = Linker::new(&catalog, graph);
    let (mut linked, mut ambiguous, mut unmatched) = (Vec::new(), Vec::new(), Vec::new());
    for heading in Heading::all(graph) {
        match linker.link(heading) {
            Verdict::Linked(themata) => linked.push((heading, themata)),
            Verdict::Ambiguous(_) => ambiguous.push(heading),
            Verdict::Unmatched => unmatched.push(heading),
        }
    }
    let all = linked.len() + ambiguous.len() + unmatched.len();
    for (mut headings, verdict) in [
        (ambiguous, "could mean several hosted themata"),
        (unmatched, "name no hosted thema"),
    ] {
        headings.sort_by_cached_key(|heading| (Reverse(heading.works().count()), heading.text()));
        let mut texts: Vec<&str> = headings.iter().map(|heading| heading.text()).collect();
        let mut seen = std::collections::HashSet::new();
        texts.retain(|text| seen.len() < EXAMPLES && seen.insert(*text));
        if !texts.is_empty() {
            let (count, some) = (headings.len(), texts.join("\", \""));
            report.sum_up(&format!(
                "{id}: {count} of {all} subject headings {verdict} and are kept as text, \
                 such as \"{some}\"; /{id}/headings lists them"
            ));
        }
    }
    if linked.is_empty() {
        return Ok(source);
    }
    let mut builder = source.reopen();
    for (heading, themata) in linked {
        for thema in themata
            .into_iter()
            .map(|iri| NamedNodeRef::new_unchecked(iri).into())
        {
            add(&mut builder, heading.0.term().text, "pub:standsFor", thema);
            heading
                .works()
                .for_each(|work| add(&mut builder, work.term().text, "dct:subject", thema));
        }
    }
    builder.finish_labelled()
}
