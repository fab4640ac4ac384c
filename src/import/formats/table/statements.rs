//! The cells of a thesaurus's tables as triples.

use super::book::{Book, Table};
use super::grid::{Row, letters};
use super::header::{Column, Meaning};
use super::register::{Register, Target, language_of};
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::records::authority::HEADING_LINKS;
use crate::records::{paragraphs, tidy};
use crate::store::ns;

/// What is not a thema.
const OTHER_CLASSES: [&str; 5] = [
    "skos:Collection",
    "skos:OrderedCollection",
    "skos:ConceptScheme",
    "isothes:ThesaurusArray",
    "isothes:ConceptGroup",
];

#[derive(Clone, Default)]
struct Traits {
    has_parent: bool,
    is_deprecated: bool,
    has_members: bool,
    is_other: bool,
    /// Whether its table has a column for its schemes.
    is_placed: bool,
    has_plain_label: bool,
    /// For a non-preferred term, whether it has become the name of some thema.
    is_used: bool,
}

struct Writer<'w, 'o, 'a> {
    book: &'w Book<'w>,
    register: &'w Register<'w>,
    emit: &'w mut Emit<'o, 'a>,
    traits: Vec<Traits>,
}

pub fn state(
    book: &Book<'_>,
    register: &Register<'_>,
    emit: &mut Emit<'_, '_>,
) -> Result<(), Fault> {
    let scheme = book.scheme.clone().unwrap_or_else(|| emit.whole());
    if !book.passed_over.is_empty() {
        emit.remark(&format!(
            "passed over as titles or prose: {}",
            book.passed_over.join("; ")
        ));
    }
    let mut writer = Writer {
        book,
        register,
        emit,
        traits: vec![Traits::default(); register.entities.len()],
    };
    for (sheet, row, column) in &book.facts {
        writer.emit.place = sheet.place(row, Some(1));
        writer.plain_cell(&scheme, column, row.get(1), column.language.as_deref());
    }
    for (table, entities) in book.tables.iter().zip(&register.of_row) {
        writer.report_columns(table);
        for (row, entity) in table.rows.iter().zip(entities) {
            writer.emit.place = table.sheet.place(row, None);
            match entity {
                Some(entity) => writer.row(table, row, *entity)?,
                None => writer.emit.broken("it has neither an id nor a name")?,
            }
        }
    }
    (0..register.entities.len()).for_each(|entity| writer.entity(entity, &scheme));
    Ok(())
}

/// At a separator that is not within brackets.
fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0usize;
    let splits = move |c: char| {
        depth = if c == '(' {
            depth + 1
        } else {
            depth.saturating_sub((c == ')').into())
        };
        c == separator && depth == 0
    };
    text.split(splits)
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}

impl Writer<'_, '_, '_> {
    fn report_columns(&mut self, table: &Table<'_>) {
        let Some(header) = table.header else {
            return self
                .emit
                .remark("no header is recognised, so every row is read as a term");
        };
        let mut is_used = vec![
            false;
            table
                .rows
                .iter()
                .map(|row| row.cells.len())
                .max()
                .unwrap_or(0)
        ];
        table
            .rows
            .iter()
            .flat_map(|row| row.filled())
            .for_each(|(at, _)| is_used[at] = true);
        for at in (0..is_used.len())
            .filter(|&at| is_used[at] && table.columns.get(at).is_none_or(Option::is_none))
        {
            self.emit.place = table.sheet.place(header, Some(at));
            let flaw = format!(
                "column {} has the unknown header \"{}\" (a property such as dct:subject would keep it)",
                letters(at),
                header.get(at)
            );
            self.emit.repair(flaw, "a column to leave out");
        }
    }

    fn row(&mut self, table: &Table<'_>, row: &Row, entity: usize) -> Result<(), Fault> {
        let own = &self.register.entities[entity];
        self.traits[entity].is_placed =
            table.has("skos:inScheme") || table.has("skos:topConceptOf");
        for (at, cell) in row.filled() {
            let Some(Some(column)) = table.columns.get(at) else {
                continue;
            };
            self.emit.place = table.sheet.place(row, Some(at));
            let name = column.in_skos();
            self.traits[entity].has_plain_label |= column.is("rdfs:label");
            let is_reference = matches!(name, "broader" | "narrower" | "related" | "member")
                || column.is_inverse
                || column.is_lookup
                || column.is("dct:isReplacedBy");
            match &column.meaning {
                Meaning::Use => self.references(entity, column, cell)?,
                Meaning::Id if table.find(&Meaning::Iri).is_some() => {
                    self.emit.text(&own.iri, "dct:identifier", cell, None)
                }
                Meaning::Property(_) if name == "prefLabel" => {}
                Meaning::Property(_) if own.is_non_preferred => self.emit.repair(
                    format_args!(
                        "row {} is a non-preferred term, which has only a name",
                        row.number
                    ),
                    "that name",
                ),
                Meaning::Property(_) if is_reference && column.datatype.is_none() => {
                    self.references(entity, column, cell)?
                }
                Meaning::Property(_) if column.is("rdf:type") => self.types(entity, column, cell),
                Meaning::Property(_)
                    if column.is("owl:deprecated") && column.datatype.is_none() =>
                {
                    self.flag(entity, cell)
                }
                Meaning::Property(_) => {
                    let is_worded = !name.is_empty() && name != "notation";
                    let language = if is_worded {
                        language_of(table, row, at)
                    } else {
                        column.language.clone()
                    };
                    self.plain_cell(&own.iri, column, cell, language.as_deref());
                }
                _ => {}
            }
        }
        self.emit.record_done()
    }

    fn flag(&mut self, entity: usize, cell: &str) {
        match cell.to_lowercase().as_str() {
            "true" | "yes" | "y" | "x" | "1" | "1.0" | "wahr" | "да" | "истина" => {
                self.traits[entity].is_deprecated = true
            }
            "false" | "no" | "n" | "0" | "0.0" | "falsch" | "нет" | "ложь" => {}
            _ => self.emit.repair(
                format_args!("\"{cell}\" is neither true nor false"),
                "false",
            ),
        }
    }

    /// A word is a type of thema.
    fn types(&mut self, entity: usize, column: &Column, cell: &str) {
        let iri = &self.register.entities[entity].iri;
        for word in cell
            .replace(column.separator.as_deref().unwrap_or("|"), ",")
            .split([',', ';', '\n'])
            .map(str::trim)
        {
            let named = ["Concept", "Collection"]
                .into_iter()
                .find(|class| class.eq_ignore_ascii_case(word))
                .map(|class| format!("{}{class}", ns::SKOS));
            match self.book.prefixes.expand(word).or(named) {
                Some(class) => {
                    self.traits[entity].is_other |=
                        OTHER_CLASSES.iter().any(|other| ns::expand(other) == class);
                    self.emit.link(iri, "rdf:type", &class);
                }
                None => self.emit.text(iri, "frsad:P3001", word, None),
            }
        }
    }

    /// Texts, or IRIs that need no row here.
    fn plain_cell(&mut self, subject: &str, column: &Column, cell: &str, language: Option<&str>) {
        let (Meaning::Property(property), name) = (&column.meaning, column.in_skos()) else {
            return;
        };
        let (is_label, prefixes) = (name.ends_with("Label"), &self.book.prefixes);
        let is_link = name.ends_with("Match")
            || matches!(name, "inScheme" | "topConceptOf" | "hasTopConcept");
        let may_link =
            column.datatype.is_none() && (is_link || (language.is_none() && name.is_empty()));
        let listed = || {
            cell.split([',', ';', '|', ' ', '\n', '\r'])
                .filter(|part| !part.is_empty())
        };
        let values: Vec<&str> = match &column.separator {
            Some(separator) => cell.split(separator.as_str()).collect(),
            None if may_link && listed().all(|part| prefixes.expand(part).is_some()) => {
                listed().collect()
            }
            None if column.word == "alternatelabels"
                || (self.book.is_vocexcel && name == "altLabel") =>
            {
                cell.split(['\n', '|'])
                    .flat_map(|line| line.trim_end().trim_end_matches(',').split(", "))
                    .collect()
            }
            None if is_label || is_link => cell
                .split(|c| matches!(c, '\n' | '|') || (c == ';' && !column.word.is_empty()))
                .collect(),
            None => vec![cell],
        };
        for value in values
            .into_iter()
            .map(|value| {
                if is_label {
                    tidy(value)
                } else {
                    paragraphs(value)
                }
            })
            .filter(|value| !value.is_empty())
        {
            let is_bracketed =
                value.starts_with('<') && column.datatype.is_none() && language.is_none();
            match (
                prefixes.expand(&value).filter(|_| may_link || is_bracketed),
                &column.datatype,
            ) {
                (Some(iri), _) => self.emit.link(subject, property, &iri),
                (None, Some(datatype)) => self.emit.typed(subject, property, &value, datatype),
                (None, None) if column.is("dct:created") || column.is("dct:modified") => {
                    self.emit.date(subject, property, &value)
                }
                (None, None) => {
                    if is_link {
                        self.emit
                            .repair(format_args!("\"{value}\" is no IRI"), "a text");
                    }
                    self.emit.text(subject, property, &value, language);
                }
            }
        }
    }

    /// A comma, a semicolon or a plus separates references only where the whole is not one.
    fn parts<'c>(&self, column: &Column, cell: &'c str) -> Vec<&'c str> {
        let is_known = |text: &str| !matches!(self.register.find(&tidy(text)), Target::Unknown);
        if let Some(separator) = &column.separator {
            return cell.split(separator.as_str()).collect();
        }
        let split = |line: &'c str| {
            let mut ways = [';', ',', '+', ' ']
                .map(|separator| split_outside_brackets(line, separator))
                .into_iter()
                .filter(|parts| parts.len() > 1);
            let is_one = is_known(line) && !matches!(self.register.find(line), Target::Outside(_));
            let known = ways.find(|parts| !is_one && parts.iter().all(|part| is_known(part)));
            known.unwrap_or_else(|| {
                if is_known(line) {
                    vec![line]
                } else {
                    split_outside_brackets(line, ';')
                }
            })
        };
        cell.split(['\n', '|'])
            .map(|line| line.trim().trim_end_matches([',', ';']))
            .flat_map(split)
            .collect()
    }

    fn references(&mut self, entity: usize, column: &Column, cell: &str) -> Result<(), Fault> {
        let (entities, name) = (&self.register.entities, column.in_skos());
        let own = &entities[entity];
        for text in self
            .parts(column, cell)
            .into_iter()
            .map(tidy)
            .filter(|text| !text.is_empty())
        {
            let (other, iri) = match self.register.find(&text) {
                Target::Here(other) => (Some(other), entities[other].iri.clone()),
                Target::Outside(iri) => (None, iri),
                Target::Ambiguous(several) => {
                    let cause = format!(
                        "\"{text}\" could mean the thema in {} or that in {}",
                        entities[several[0]].place, entities[several[1]].place
                    );
                    return Err(Fault::new(cause, "Refer to it by its id or its IRI.")
                        .at(self.emit.place.clone()));
                }
                Target::Unknown => {
                    self.emit.repair(
                        format_args!("no row has the id, notation or name \"{text}\""),
                        "a text, and no link",
                    );
                    let as_text = HEADING_LINKS
                        .iter()
                        .find(|(relation, ..)| column.is(relation));
                    self.emit.text(
                        &own.iri,
                        as_text.map_or("term:relatedHeading", |(_, property, _)| property),
                        &text,
                        None,
                    );
                    continue;
                }
            };
            let Meaning::Property(property) = &column.meaning else {
                self.traits[entity].is_used = true;
                own.names.iter().for_each(|(language, name)| {
                    self.emit
                        .text(&iri, "skos:altLabel", name, language.as_deref())
                });
                continue;
            };
            let mut ends = [(Some(entity), &own.iri), (other, &iri)];
            ends.rotate_left(column.is_inverse.into());
            self.emit.link(ends[0].1, property, ends[1].1);
            match (name, ends[0].0, ends[1].0) {
                ("broader", Some(lower), _) | ("narrower", _, Some(lower)) => {
                    self.traits[lower].has_parent = true
                }
                ("member", Some(group), _) => self.traits[group].has_members = true,
                _ => {}
            }
        }
        Ok(())
    }

    fn entity(&mut self, entity: usize, scheme: &str) {
        let (own, traits, emit) = (
            &self.register.entities[entity],
            &self.traits[entity],
            &mut *self.emit,
        );
        emit.place = own.place.clone();
        if own.is_non_preferred && traits.is_used {
            return;
        }
        // A term whose thema is missing can still be found.
        let is_deprecated = traits.is_deprecated || own.is_non_preferred;
        for (place, (language, name)) in own.names.iter().enumerate() {
            let is_first = own.names[..place]
                .iter()
                .all(|(other, _)| other != language);
            if !is_first {
                emit.repair(
                    format_args!("\"{name}\" is a second preferred name in one language"),
                    "an alternative one",
                );
            }
            emit.text(
                &own.iri,
                if is_first {
                    "skos:prefLabel"
                } else {
                    "skos:altLabel"
                },
                name,
                language.as_deref(),
            );
        }
        if own.names.is_empty() && !traits.is_other && !traits.has_plain_label {
            emit.warn(&format!("<{}> has no name", own.iri));
        }
        own.parents.iter().for_each(|&parent| {
            emit.link(
                &own.iri,
                "skos:broader",
                &self.register.entities[parent].iri,
            )
        });
        if is_deprecated {
            emit.deprecate(&own.iri);
        }
        match traits {
            Traits { is_other: true, .. } => {}
            Traits {
                has_members: true, ..
            } => emit.is_a(&own.iri, "skos:Collection"),
            Traits {
                is_placed: true, ..
            } => emit.is_a(&own.iri, "skos:Concept"),
            _ => emit.thema(
                &own.iri,
                scheme,
                !traits.has_parent && !is_deprecated && own.parents.is_empty(),
            ),
        }
    }
}
