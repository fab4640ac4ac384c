//! The hierarchy that a table shows by its shape: a column a level, a level's number, or indents.

use std::collections::HashMap;

use super::book::Table;
use super::grid::Row;
use super::header::Meaning;
use crate::import::error::Fault;
use crate::records::tidy;

/// What outlines are indented or bulleted with.
const MARKS: [char; 9] = ['.', '-', '*', '•', '·', '–', '—', '>', '+'];

/// Names, each with its column.
pub type Names = Vec<(usize, String)>;

pub struct Node {
    pub parent: Option<usize>,
    pub names: Names,
    /// The place of the first row that has it.
    pub row: usize,
}

#[derive(Default)]
pub struct Outline {
    /// Each after its parent.
    pub nodes: Vec<Node>,
    /// For each row, the node that it is about. `None` for a row without a name.
    pub of_row: Vec<Option<usize>>,
}

/// The width of a text's indent, and the rest. Marks count only if there are `marks`.
fn indent(cell: &str, marks: bool) -> (usize, &str) {
    let rest =
        cell.trim_start_matches(|c: char| c.is_whitespace() || (marks && MARKS.contains(&c)));
    let lead = cell[..cell.len() - rest.len()].chars();
    (lead.map(|c| if c == '\t' { 8 } else { 1 }).sum(), rest)
}

impl Outline {
    pub fn of(table: &Table<'_>) -> Result<Self, Fault> {
        let level = |(at, column): (usize, &super::header::Column)| match column.meaning {
            Meaning::Level(level) => Some((level, at)),
            _ => None,
        };
        let mut levels: Vec<(usize, usize)> = table.columns().filter_map(level).collect();
        levels.sort_unstable();
        let levels = levels
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| Vec::from_iter(same.iter().map(|&(_, at)| at)));
        // Columns before the first level are a margin.
        let levels: Vec<Vec<usize>> = levels
            .skip_while(|columns| {
                table
                    .rows
                    .iter()
                    .all(|row| columns.iter().all(|&at| row.get(at).is_empty()))
            })
            .collect();
        if levels.is_empty() {
            Self::by_depth(table)
        } else {
            Self::by_levels(table, &levels)
        }
    }

    /// A row may give its whole path, or leave out what the row above has.
    fn by_levels(table: &Table<'_>, levels: &[Vec<usize>]) -> Result<Self, Fault> {
        let (mut outline, mut path, mut known) =
            (Self::default(), Vec::<usize>::new(), HashMap::new());
        for (place, row) in table.rows.iter().enumerate() {
            let mut own = None;
            for (depth, columns) in levels.iter().enumerate() {
                let names: Names = columns
                    .iter()
                    .map(|&at| (at, tidy(row.get(at))))
                    .filter(|(_, name)| !name.is_empty())
                    .collect();
                let Some((at, name)) = names.first().cloned() else {
                    continue;
                };
                if depth > path.len() {
                    let cause = format!("\"{name}\" has nothing in the level above it");
                    return Err(Fault::new(
                        cause,
                        "Fill in that level, or move the name to the left.",
                    )
                    .at(table.sheet.place(row, Some(at))));
                }
                path.truncate(depth);
                let parent = path.last().copied();
                let node = *known.entry((parent, name)).or_insert(outline.nodes.len());
                match outline.nodes.get_mut(node) {
                    Some(earlier) if earlier.names.len() < names.len() => earlier.names = names,
                    Some(_) => {}
                    None => outline.nodes.push(Node {
                        parent,
                        names,
                        row: place,
                    }),
                }
                path.push(node);
                own = Some(node);
            }
            outline.of_row.push(own);
        }
        Ok(outline)
    }

    fn by_depth(table: &Table<'_>) -> Result<Self, Fault> {
        let columns: Vec<usize> = table
            .columns()
            .filter(|(_, column)| column.is_name())
            .map(|(at, _)| at)
            .collect();
        let first = |row: &Row, marks| {
            Some(indent(row.cells.get(*columns.first()?)?, marks))
                .filter(|(_, rest)| !rest.is_empty())
                .map(|(width, _)| width)
        };
        let is_shaped = !table.has("skos:broader") && !table.has("skos:narrower");
        // A stray space, or a name such as `.NET`, is no indent.
        let many = |holds: &dyn Fn(&Row) -> bool| {
            is_shaped
                && table.rows.iter().filter(|row| holds(row)).count() * 3 >= table.rows.len().max(4)
        };
        let marks = many(&|row| first(row, true) != first(row, false));
        let is_indented = marks
            || many(&|row| first(row, false) > Some(0))
            || (is_shaped && table.rows.iter().any(|row| first(row, false) > Some(1)));
        let numbers = table.find(&Meaning::Depth).filter(|_| is_shaped);
        let (mut outline, mut path) = (Self::default(), Vec::<(usize, usize)>::new());
        for (place, row) in table.rows.iter().enumerate() {
            let name = |&at: &usize| {
                Some((at, tidy(indent(row.get(at), marks).1))).filter(|(_, name)| !name.is_empty())
            };
            let names: Names = columns.iter().filter_map(name).collect();
            let depth = match numbers {
                _ if names.is_empty() => {
                    outline.of_row.push(None);
                    continue;
                }
                Some(at) => row.get(at).trim_end_matches(".0").parse().map_err(|_| {
                    Fault::new(
                        format_args!("the level \"{}\" is no number", row.get(at)),
                        "Write 1 for a top term, 2 for one below it, and so on.",
                    )
                    .at(table.sheet.place(row, Some(at)))
                })?,
                None => first(row, marks).filter(|_| is_indented).unwrap_or(0),
            };
            while path.pop_if(|(above, _)| *above >= depth).is_some() {}
            outline.of_row.push(Some(outline.nodes.len()));
            outline.nodes.push(Node {
                parent: path.last().map(|&(_, node)| node),
                names,
                row: place,
            });
            path.push((depth, outline.nodes.len() - 1));
        }
        Ok(outline)
    }
}
