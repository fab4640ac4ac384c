//! Themata as the terms of [Zthes](https://zthes.z3950.org/) 1.0.

use std::io::{self, Write};

use hashbrown::HashSet;

use super::Job;
use crate::export::xml::Xml;
use crate::model::{Catalog, TermKey, Thesaurus};
use crate::records::zthes::{ADMINISTRATIVE, BEFORE_NOTES, Term, UPDATE};
use crate::store::ns;
use crate::works::Postings;

pub fn write(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (thesaurus, mut xml, mut seen) = (
        Thesaurus::new(job.vocabulary),
        Xml::document(),
        HashSet::new(),
    );
    xml.start("Zthes", &[]);
    if job.is_whole {
        whole(&mut xml, &thesaurus);
    }
    let strays = thesaurus.strays().iter().copied().filter(|_| job.is_whole);
    for key in job
        .items
        .iter()
        .flat_map(|&(_, thema)| thesaurus.terms_of(thema))
        .chain(strays)
    {
        if key.owner != crate::store::TermId::ABSENT || seen.insert(key) {
            term(&mut xml, &with_postings(job.catalog, &thesaurus, key));
            xml.flush(out)?;
        }
    }
    xml.finish(out)
}

/// A record with the numbers of works that each hosted set has about its thema.
pub fn with_postings(catalog: &Catalog, thesaurus: &Thesaurus<'_>, key: TermKey) -> Term {
    let (mut term, postings) = (thesaurus.record(key), Postings::of(catalog));
    if postings.exist() && thesaurus.is_preferred(key) {
        for (set, count) in postings
            .about(thesaurus.vocabulary, key.owner, false)
            .by_set(catalog)
        {
            term.postings
                .retain(|[database, ..]| database != set.id().as_str());
            term.postings
                .push([set.id().to_string(), String::new(), count.to_string()]);
        }
    }
    term
}

/// The record of the thesaurus itself.
pub fn whole(xml: &mut Xml, thesaurus: &Thesaurus<'_>) {
    let vocabulary = thesaurus.vocabulary;
    xml.start("thes", &[("xmlns:dc", ns::DC)]);
    let subject = vocabulary.subject();
    if !subject.is_some_and(|subject| subject.has(subject.graph.known.title)) {
        xml.leaf(
            "dc:title",
            &[],
            vocabulary.title(&vocabulary.main_language()).text,
        );
    }
    if let Some(subject) = subject {
        for name in crate::records::zthes::DUBLIN_CORE.split(' ') {
            for text in subject.texts(subject.graph.named(&format!("dct:{name}"))) {
                xml.leaf(
                    &format!("dc:{name}"),
                    &[("xml:lang", text.language.unwrap_or_default())],
                    text.text,
                );
            }
        }
        let notes = thesaurus.notes(subject, |_| true).into_iter();
        for note in notes.filter(|note| !["description", "Source"].contains(&&*note.label)) {
            xml.leaf("thesNote", &[("label", &note.label)], &note.text);
        }
    }
    xml.end();
}

fn fields(xml: &mut Xml, term: &Term, fields: &[(&str, &str)]) {
    for (element, _) in fields {
        term.all(element)
            .for_each(|text| xml.leaf(element, &[], text));
    }
}

fn head(xml: &mut Xml, term: &Term) {
    xml.leaf("termId", &[], &term.id);
    fields(xml, term, &[UPDATE]);
    xml.leaf(
        "termName",
        &[],
        if term.name.is_empty() {
            &term.id
        } else {
            &term.name
        },
    );
    xml.leaf("termQualifier", &[], &term.qualifier);
    xml.leaf("termType", &[], &term.kind);
    xml.leaf("termLanguage", &[], &term.language);
}

pub fn term(xml: &mut Xml, term: &Term) {
    xml.start("term", &[]);
    head(xml, term);
    fields(xml, term, &BEFORE_NOTES);
    for note in &term.notes {
        xml.leaf(
            "termNote",
            &[("label", &note.label), ("vocab", &note.vocab)],
            &note.text,
        );
    }
    fields(xml, term, &ADMINISTRATIVE);
    for postings in &term.postings {
        xml.element("postings", &[], |xml| {
            ["sourceDb", "fieldName", "hitCount"]
                .iter()
                .zip(postings)
                .for_each(|(name, text)| xml.leaf(name, &[], text));
        });
    }
    for relation in &term.relations {
        xml.element("relation", &[("weight", &relation.weight)], |xml| {
            xml.leaf("relationType", &[], &relation.kind);
            xml.leaf("sourceDb", &[], &relation.database);
            head(xml, &relation.target);
        });
    }
    xml.end();
}
