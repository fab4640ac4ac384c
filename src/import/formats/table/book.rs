//! What the sheets of a file are: tables of themata, prefixes, facts about the scheme, or prose.

use super::grid::{Row, Sheet, plain};
use super::header::{Column, Meaning, Prefixes};

/// How far down a header is looked for.
const HEADER_ROWS: usize = 200;

pub struct Table<'s> {
    pub sheet: &'s Sheet,
    pub header: Option<&'s Row>,
    /// `None` for a header that means nothing to us.
    pub columns: Vec<Option<Column>>,
    pub rows: Vec<&'s Row>,
}

#[derive(Default)]
pub struct Book<'s> {
    pub prefixes: Prefixes,
    pub tables: Vec<Table<'s>>,
    pub scheme: Option<String>,
    /// About the scheme, each with the row whose second text is its value.
    pub facts: Vec<(&'s Sheet, &'s Row, Column)>,
    /// The sheets and rows that are not read.
    pub passed_over: Vec<String>,
    pub is_vocexcel: bool,
}

impl<'s> Table<'s> {
    pub fn columns(&self) -> impl Iterator<Item = (usize, &Column)> {
        self.columns
            .iter()
            .enumerate()
            .filter_map(|(at, column)| Some((at, column.as_ref()?)))
    }

    pub fn find(&self, meaning: &Meaning) -> Option<usize> {
        self.columns()
            .find(|(_, column)| column.meaning == *meaning)
            .map(|(at, _)| at)
    }

    pub fn has(&self, property: &str) -> bool {
        self.columns().any(|(_, column)| column.is(property))
    }

    /// Under the row that has most known headers.
    fn headed(sheet: &'s Sheet, prefixes: &Prefixes) -> Option<Self> {
        let candidates = sheet
            .rows
            .iter()
            .take(HEADER_ROWS)
            .enumerate()
            .filter_map(|(at, row)| {
                let columns: Vec<_> = row
                    .cells
                    .iter()
                    .map(|cell| Column::parse(cell, prefixes))
                    .collect();
                let known = columns.iter().flatten().count();
                let is_keyed = known > 1
                    && columns
                        .iter()
                        .flatten()
                        .any(|column| matches!(column.meaning, Meaning::Iri | Meaning::Id));
                let is_below_titles = sheet.rows[..at]
                    .iter()
                    .all(|above| above.filled().count() == 1)
                    && at < 5;
                let is_named = columns.iter().flatten().any(|column| {
                    column.is_name()
                        && (known > 1
                            || (is_below_titles && (at == 0 || column.language.is_none())))
                });
                (is_keyed || is_named).then_some((known, at, columns))
            });
        // Data can look like a header, but only the first that is good enough can be one.
        let candidates: Vec<_> = candidates.collect();
        let best = candidates.iter().map(|(known, ..)| *known).max()?;
        let (_, at, columns) = candidates.into_iter().find(|(known, _, columns)| {
            *known == best || (*known > 1 && *known == columns.len())
        })?;
        let header = &sheet.rows[at];
        let rows = sheet.rows[at + 1..]
            .iter()
            .filter(|row| best == 1 || row.cells != header.cells)
            .collect();
        let mut table = Self {
            sheet,
            header: Some(header),
            columns,
            rows,
        };
        table.number_levels();
        Some(table)
    }

    /// One header that is repeated, as `concept, concept, concept`, is one level after another.
    fn number_levels(&mut self) {
        let names = self
            .columns
            .iter_mut()
            .flatten()
            .filter(|column| column.in_skos() == "prefLabel" && !column.word.is_empty());
        let mut names: Vec<&mut Column> = names.collect();
        if names.len() > 1
            && names.windows(2).all(|pair| {
                (&pair[0].word, &pair[0].language) == (&pair[1].word, &pair[1].language)
            })
        {
            names
                .iter_mut()
                .enumerate()
                .for_each(|(level, column)| column.meaning = Meaning::Level(level));
        }
    }

    /// VocExcel explains each column under its header. Gives the place of that row.
    fn take_help_row(&mut self, prefixes: &Prefixes) -> Option<String> {
        let (first, iri) = (self.rows.first()?, self.find(&Meaning::Iri)?);
        let is_prose = |(_, cell): (usize, &str)| cell.split_whitespace().nth(1).is_some();
        (prefixes.expand(first.get(iri)).is_none() && first.filled().all(is_prose))
            .then(|| self.sheet.place(self.rows.remove(0), None).to_string())
    }

    /// A list or a staircase, with one text a row.
    fn outline(sheet: &'s Sheet) -> Option<Self> {
        let width = sheet.rows.iter().map(|row| row.cells.len()).max()?;
        let level = |level| Column {
            meaning: Meaning::Level(level),
            ..Column::of("")
        };
        let columns = (0..width).map(|at| {
            Some(if width == 1 {
                Column::of("skos:prefLabel")
            } else {
                level(at)
            })
        });
        let is_outline = sheet.rows.iter().all(|row| row.filled().count() == 1);
        is_outline.then(|| Self {
            sheet,
            header: None,
            columns: columns.collect(),
            rows: sheet.rows.iter().collect(),
        })
    }
}

impl<'s> Book<'s> {
    pub fn of(sheets: &'s [Sheet]) -> Self {
        let is_named = |sheet: &Sheet, names: &[&str]| {
            names.contains(&plain(sheet.name.as_deref().unwrap_or_default()).as_str())
        };
        let has = |name| sheets.iter().any(|sheet| is_named(sheet, &[name]));
        let mut book = Self {
            is_vocexcel: has("conceptscheme") && has("concepts"),
            ..Self::default()
        };
        let others: Vec<&Sheet> = sheets
            .iter()
            .filter(|sheet| !sheet.rows.is_empty() && !book.take_prefixes(sheet))
            .collect();
        let mut tables: Vec<Option<Table<'s>>> = others
            .iter()
            .map(|sheet| {
                let is_about_the_whole =
                    is_named(sheet, &["introduction", "documentation", "lookups"])
                        || (is_named(sheet, &["conceptscheme"])
                            && sheet.rows.iter().any(is_scheme_row));
                Table::headed(sheet, &book.prefixes)
                    .filter(|_| !book.is_vocexcel || !is_about_the_whole)
            })
            .collect();
        for table in tables.iter_mut().flatten().filter(|_| book.is_vocexcel) {
            book.passed_over.extend(table.take_help_row(&book.prefixes));
        }
        // Beside a proper table, a sheet with one likely word is prose.
        if tables
            .iter()
            .flatten()
            .any(|table| table.columns().count() > 1)
        {
            tables
                .iter_mut()
                .for_each(|table| drop(table.take_if(|table| table.columns().count() == 1)));
        }
        if tables.iter().all(Option::is_none) {
            tables = others.iter().map(|sheet| Table::outline(sheet)).collect();
        }
        for (sheet, table) in others.into_iter().zip(tables) {
            let end = table.as_ref().map_or(usize::MAX, |table| {
                table.header.map_or(0, |header| header.number)
            });
            let above: Vec<&Row> = sheet
                .rows
                .iter()
                .take_while(|row| row.number < end)
                .collect();
            let name = sheet.name.as_ref().map(|name| format!("sheet \"{name}\""));
            if table.is_none() && !above.iter().any(|row| is_scheme_row(row)) {
                book.passed_over.extend(name);
                continue;
            }
            let unread: Vec<String> = above
                .into_iter()
                .filter(|row| !book.take_fact(sheet, row))
                .map(|row| row.number.to_string())
                .collect();
            if !unread.is_empty() {
                book.passed_over.push(format!(
                    "{}row {}",
                    name.map(|name| name + ", ").unwrap_or_default(),
                    unread.join(", ")
                ));
            }
            book.tables.extend(table);
        }
        book
    }

    pub fn has_header(&self) -> bool {
        self.tables
            .iter()
            .any(|table| table.header.is_some() && table.columns().count() > 1)
    }

    /// Tells whether the sheet has nothing else.
    fn take_prefixes(&mut self, sheet: &Sheet) -> bool {
        let is_list =
            sheet.rows.iter().take(3).any(|row| {
                plain(row.get(0)) == "prefix" && plain(row.get(1)).starts_with("namespace")
            });
        for row in sheet
            .rows
            .iter()
            .take(if is_list { usize::MAX } else { HEADER_ROWS })
        {
            let at = usize::from(!is_list);
            if let Some(namespace) = Prefixes::default()
                .expand(row.get(at + 1))
                .filter(|_| is_list || plain(row.get(0)) == "prefix")
            {
                self.prefixes
                    .0
                    .insert(row.get(at).trim_end_matches(':').to_owned(), namespace);
            }
        }
        is_list
    }

    fn take_fact(&mut self, sheet: &'s Sheet, row: &'s Row) -> bool {
        let property = match plain(row.get(0)).as_str() {
            "prefix" => return true,
            _ if is_scheme_row(row) => {
                self.scheme = self.prefixes.expand(row.get(1)).or(self.scheme.take());
                return self.scheme.is_some();
            }
            name @ ("title" | "description" | "creator" | "publisher" | "license" | "rights") => {
                Some(Column::of(&format!("dct:{name}")))
            }
            "version" => Some(Column::of("owl:versionInfo")),
            "custodian" => Some(Column::of("dct:contributor")),
            "cataloguepid" => Some(Column::of("dct:identifier")),
            _ => Column::parse(row.get(0), &self.prefixes)
                .filter(|column| matches!(column.meaning, Meaning::Property(_))),
        };
        property
            .map(|column| self.facts.push((sheet, row, column)))
            .is_some()
    }
}

fn is_scheme_row(row: &Row) -> bool {
    let name = plain(row.get(0));
    ["conceptscheme", "vocabulary", "scheme"]
        .iter()
        .any(|start| matches!(name.strip_prefix(start), Some("uri" | "iri")))
}
