//! Zthes XML, in all its dialects: in a file, in an SRU response, or as documents end to end.

mod statements;
mod structure;

use super::Reader;
use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::output::Output;
use crate::import::xml::{self, Element};
use crate::records::zthes::{self, Note, Relation, Term};
use structure::Thesaurus;

pub(super) const READER: Reader = Reader {
    names: &["zthes"],
    extensions: &["zthes"],
    recognises: |head| xml::has_element(head, &["Zthes", "termName"]),
    read,
};

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut emit = Emit::new(output, document.options, &["term"]);
    let (scheme, mut thesaurus) = (emit.whole(), Thesaurus::default());
    // Before version 0.5, a term's elements stood directly in the root.
    let is_record = |name: &str, parent: &str| {
        parent.eq_ignore_ascii_case("Zthes")
            && ["termId", "termName"]
                .iter()
                .any(|own| own.eq_ignore_ascii_case(name))
    };
    xml::read_nested(document, &["term", "thes"], is_record, |element| {
        emit.go_to(&element);
        if element.is("thes") {
            statements::describe_whole(&element, &scheme, &mut emit);
            return Ok(());
        }
        // An SRU response repeats the term of its query.
        if element.children.is_empty() {
            return Ok(());
        }
        let term = term(&element, &mut emit);
        if term.name.is_empty() && element.get("termId").is_none() {
            return emit.broken("it has neither termId nor termName");
        }
        if let Some(id) = thesaurus.add(term) {
            emit.warn(&format!(
                "an earlier term has the termId {id} too; the two are merged"
            ));
        }
        emit.record_done()
    })?;
    statements::state(&thesaurus.resolved(), &scheme, &mut emit);
    emit.finish()
}

/// Also reads the target of a relation, which has the same elements.
fn term(element: &Element, emit: &mut Emit<'_, '_>) -> Term {
    let get = |element: &Element, name| element.get(name).unwrap_or_default();
    let attribute =
        |element: &Element, name| element.attribute(name).unwrap_or_default().to_owned();
    let mut term = Term {
        id: get(element, "termId"),
        name: get(element, "termName"),
        qualifier: get(element, "termQualifier"),
        kind: get(element, "termType").to_uppercase(),
        language: get(element, "termLanguage"),
        ..Term::default()
    };
    if term.id.is_empty() {
        term.id = term.full_name();
    }
    for child in &element.children {
        match child.name.to_lowercase().as_str() {
            "termid" | "termname" | "termqualifier" | "termtype" | "termlanguage" => {}
            "relationtype" | "relationweight" | "sourcedb" if element.is("relation") => {}
            "termnote" | "termscopenote" => term.notes.push(Note {
                label: attribute(child, "label"),
                vocab: attribute(child, "vocab"),
                text: child.paragraphs(),
            }),
            "postings" => term
                .postings
                .push(["sourceDb", "fieldName", "hitCount"].map(|name| get(child, name))),
            "relation" => term.relations.push(Relation {
                kind: get(child, "relationType"),
                weight: child
                    .get("relationWeight")
                    .unwrap_or_else(|| attribute(child, "weight")),
                database: get(child, "sourceDb"),
                target: self::term(child, emit),
            }),
            _ => match zthes::fields().find(|(name, _)| child.is(name)) {
                Some((name, _)) => term.fields.push((name, child.text())),
                None => emit.unread(&child.name),
            },
        }
    }
    let before = term.relations.len();
    term.relations
        .retain(|relation| !relation.kind.is_empty() && !relation.target.id.is_empty());
    if term.relations.len() < before {
        emit.repair(
            format_args!(
                "a relation of the term {} lacks its type or its target",
                term.id
            ),
            "no relation",
        );
    }
    term
}
