//! What the rows of a file are about, and how other rows may refer to it.

use std::collections::HashMap;

use super::book::{Book, Table};
use super::grid::Row;
use super::header::{Meaning, Prefixes};
use super::outline::{Names, Outline};
use crate::import::emit::{Emit, readable};
use crate::import::error::Fault;
use crate::import::place::Place;
use crate::records::{language, tidy};

pub struct Entity {
    pub iri: String,
    /// Each with its language. Only the first in a language is preferred.
    pub names: Vec<(Option<String>, String)>,
    pub parents: Vec<usize>,
    /// Where it is first met.
    pub place: Place,
    /// Whether it is only a name, for the thema that its row says to use.
    pub is_non_preferred: bool,
}

pub struct Register<'b> {
    prefixes: &'b Prefixes,
    pub entities: Vec<Entity>,
    /// For each table, what each of its rows is about.
    pub of_row: Vec<Vec<Option<usize>>>,
    by_iri: HashMap<String, usize>,
    /// By id, by notation, by name, and by [`loose`] name.
    by_text: [HashMap<String, Vec<usize>>; 4],
}

pub enum Target<'r> {
    Here(usize),
    Outside(String),
    Ambiguous(&'r [usize]),
    Unknown,
}

/// Without case, accents or a final full stop.
fn loose(name: &str) -> String {
    crate::search::fold(name).trim_end_matches('.').to_owned()
}

/// The language of a cell: that of its column, or else the one that its row names.
pub fn language_of(table: &Table<'_>, row: &Row, at: usize) -> Option<String> {
    let column = table.columns.get(at)?.as_ref()?;
    let is_note = !column.is_name() && !column.in_skos().ends_with("Label");
    let named = table
        .find(&Meaning::NoteLanguage)
        .filter(|_| is_note)
        .or(table.find(&Meaning::Language));
    column
        .language
        .clone()
        .or_else(|| language::tag(row.get(named?)))
}

impl<'b> Register<'b> {
    pub fn of(book: &'b Book<'_>, emit: &mut Emit<'_, '_>) -> Result<Self, Fault> {
        let mut register = Self {
            prefixes: &book.prefixes,
            entities: Vec::new(),
            of_row: Vec::new(),
            by_iri: HashMap::new(),
            by_text: Default::default(),
        };
        for table in &book.tables {
            register.add_table(table, emit)?;
        }
        for places in register.by_text.iter_mut().flat_map(HashMap::values_mut) {
            places.sort_unstable();
            places.dedup();
        }
        if book.tables.iter().all(|table| {
            table
                .find(&Meaning::Id)
                .or(table.find(&Meaning::Iri))
                .is_none()
        }) {
            register.warn_of_names_as_keys(emit);
        }
        Ok(register)
    }

    /// Without ids, a slip of the pen makes two themata, and a homograph one.
    fn warn_of_names_as_keys(&self, emit: &mut Emit<'_, '_>) {
        let name = |entity: &Entity| {
            entity
                .names
                .first()
                .map(|(_, name)| name.clone())
                .unwrap_or_default()
        };
        let mut alike: Vec<&Vec<usize>> = self.by_text[3]
            .values()
            .filter(|places| places.len() > 1)
            .collect();
        alike.sort_unstable();
        for (first, second) in alike
            .into_iter()
            .map(|places| (&self.entities[places[0]], &self.entities[places[1]]))
        {
            emit.place = second.place.clone();
            emit.warn(&format!(
                "\"{}\" is much like \"{}\" in {}, but is a thema of its own",
                name(second),
                name(first),
                first.place
            ));
        }
        let mut shared = self.entities.iter().filter(|entity| {
            entity
                .parents
                .iter()
                .any(|parent| *parent != entity.parents[0])
        });
        if let Some(first) = shared.next() {
            emit.remark(&format!("each name that stands under several others is one thema, as is \"{}\" ({} in all); an id column would tell homographs apart", name(first), shared.count() + 1));
        }
    }

    /// VocExcel writes a label in brackets after an IRI.
    fn iri(&self, text: &str) -> Option<String> {
        let bare = text
            .strip_suffix(')')
            .and_then(|rest| rest.split_once(" ("))
            .map(|(bare, _)| bare);
        self.prefixes.expand(bare.unwrap_or(text))
    }

    fn entity(&mut self, iri: String, place: impl FnOnce() -> Place) -> usize {
        *self.by_iri.entry(iri).or_insert_with_key(|iri| {
            self.entities.push(Entity {
                iri: iri.clone(),
                names: Vec::new(),
                parents: Vec::new(),
                place: place(),
                is_non_preferred: false,
            });
            self.entities.len() - 1
        })
    }

    /// By its IRI, its id or its notation, whichever it has first.
    fn keyed(&mut self, table: &Table<'_>, row: &Row, emit: &Emit<'_, '_>) -> Option<usize> {
        let notation = table
            .columns()
            .find(|(_, column)| column.in_skos() == "notation")
            .map(|(at, _)| at);
        let [iri, id, notation] = [
            table.find(&Meaning::Iri),
            table.find(&Meaning::Id),
            notation,
        ]
        .map(|at| at.map(|at| tidy(row.get(at))).filter(|key| !key.is_empty()));
        let key = iri.as_ref().or(id.as_ref()).or(notation.as_ref())?;
        let own = self.iri(key).unwrap_or_else(|| emit.iri_for(key));
        let entity = self.entity(own, || table.sheet.place(row, None));
        for (index, text) in [(0, iri), (0, id), (1, notation)] {
            text.into_iter()
                .for_each(|text| self.by_text[index].entry(text).or_default().push(entity));
        }
        Some(entity)
    }

    /// By its name in English, or else in the first of its languages.
    fn named(&mut self, table: &Table<'_>, row: &Row, names: &Names, emit: &Emit<'_, '_>) -> usize {
        let rank =
            |(at, _): &&(usize, String)| language_of(table, row, *at).filter(|tag| tag != "en");
        let name = names.iter().min_by_key(rank).map_or("", |(_, name)| name);
        self.entity(format!("{}{}", emit.base, readable(name)), || {
            table.sheet.place(row, None)
        })
    }

    fn add_table(&mut self, table: &Table<'_>, emit: &mut Emit<'_, '_>) -> Result<(), Fault> {
        let outline = Outline::of(table)?;
        let mut of_row: Vec<Option<usize>> = table
            .rows
            .iter()
            .map(|row| self.keyed(table, row, emit))
            .collect();
        let mut of_node: Vec<Option<usize>> = vec![None; outline.nodes.len()];
        for (node, entity) in outline
            .of_row
            .iter()
            .zip(&of_row)
            .filter_map(|(node, entity)| node.zip(*entity))
        {
            of_node[node].get_or_insert(entity);
        }
        let nodes = outline.nodes.iter().zip(of_node);
        let of_node: Vec<usize> = nodes
            .map(|(node, keyed)| {
                keyed.unwrap_or_else(|| self.named(table, table.rows[node.row], &node.names, emit))
            })
            .collect();
        let rows = outline.of_row.iter().zip(&mut of_row).enumerate();
        let rows: Vec<_> = rows
            .filter_map(|(row, (node, entity))| {
                Some((row, (*node)?, *entity.get_or_insert(of_node[(*node)?])))
            })
            .collect();
        let nodes = outline
            .nodes
            .iter()
            .enumerate()
            .map(|(place, node)| (node.row, place, of_node[place]));
        for (row, node, entity) in nodes.chain(rows) {
            let (row, node) = (table.rows[row], &outline.nodes[node]);
            self.name(entity, table, row, &node.names)?;
            self.entities[entity]
                .parents
                .extend(node.parent.map(|parent| of_node[parent]));
        }
        let uses = table.find(&Meaning::Use);
        let mut last = None;
        for (row, entity) in table.rows.iter().zip(&mut of_row) {
            if entity.is_none() && last.is_some() {
                emit.place = table.sheet.place(row, None);
                emit.repair(
                    format_args!("row {} has neither an id nor a name", row.number),
                    "more of the row above",
                );
            }
            last = entity.or(last);
            *entity = last;
            if let Some(entity) = last.filter(|_| uses.is_some_and(|at| !row.get(at).is_empty())) {
                self.entities[entity].is_non_preferred = true;
            }
        }
        self.of_row.push(of_row);
        Ok(())
    }

    fn name(
        &mut self,
        entity: usize,
        table: &Table<'_>,
        row: &Row,
        names: &Names,
    ) -> Result<(), Fault> {
        let Entity {
            names: known,
            place,
            ..
        } = &mut self.entities[entity];
        let before = known.len();
        for (at, cell) in names {
            let separator = table.columns[*at]
                .as_ref()
                .and_then(|column| column.separator.as_deref());
            for name in cell.split(separator.unwrap_or("\0")).map(str::trim) {
                let own = (language_of(table, row, *at), name.to_owned());
                if known.contains(&own) {
                    continue;
                }
                if let Some((_, other)) = known[..before].iter().find(|(tag, _)| *tag == own.0) {
                    let cause =
                        format!("\"{name}\" has the same identifier as \"{other}\" in {place}");
                    return Err(Fault::new(
                        cause,
                        "Give each thema an id of its own, and put other names under altLabel.",
                    )
                    .at(table.sheet.place(row, Some(*at))));
                }
                self.by_text[2]
                    .entry(own.1.clone())
                    .or_default()
                    .push(entity);
                self.by_text[3]
                    .entry(loose(&own.1))
                    .or_default()
                    .push(entity);
                known.push(own);
            }
        }
        Ok(())
    }

    pub fn find(&self, text: &str) -> Target<'_> {
        let lower = loose(text);
        // A spreadsheet makes 12.0 of 12 in a column that has gaps.
        let whole = text.strip_suffix(".0").unwrap_or(text);
        let keys = [
            (0, text),
            (1, text),
            (2, text),
            (3, &lower),
            (0, whole),
            (1, whole),
        ];
        match (
            keys.into_iter()
                .find_map(|(index, key)| self.by_text[index].get(key))
                .map(Vec::as_slice),
            self.iri(text),
        ) {
            (Some(&[only]), _) => Target::Here(only),
            (Some(several), _) => Target::Ambiguous(several),
            (None, Some(iri)) => self
                .by_iri
                .get(&iri)
                .map_or(Target::Outside(iri), |&entity| Target::Here(entity)),
            (None, None) => Target::Unknown,
        }
    }
}
