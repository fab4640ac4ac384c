//! Layouts that give one relation a line, as thesaurus programs print them. Each becomes a plain table.

use std::collections::HashSet;
use std::sync::LazyLock;

use regex::Regex;

use super::grid::{Sheet, plain};
use super::header::{Column, Meaning};
use crate::import::place::lines;

/// A term, and one thing that is said of it under a tag such as `BT`.
struct Line<'t> {
    number: usize,
    term: &'t str,
    tag: &'t str,
    value: String,
}

/// Beyond these, a file does not consist of tags.
const MOST_TAGS: usize = 60;

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

fn column(tag: &str) -> Option<Column> {
    Column::parse(tag, &Default::default()).filter(|column| !column.is_name())
}

fn is_link(tag: &str) -> bool {
    column(tag).is_some_and(|column| {
        column.meaning == Meaning::Use
            || matches!(column.in_skos(), "broader" | "narrower" | "related")
    })
}

/// A column for each tag, and a row for each line. A term that is only linked to gets a row too.
fn table(lines: &[Line<'_>], name: Option<String>, value_column: usize) -> Option<Sheet> {
    let mut tags: Vec<&str> = vec![""];
    for line in lines {
        tags.extend((!tags.contains(&line.tag)).then_some(line.tag));
        (tags.len() <= MOST_TAGS).then_some(())?;
    }
    let links: Vec<bool> = tags.iter().map(|tag| is_link(tag)).collect();
    let mut sheet = Sheet {
        name,
        value_column: Some(value_column),
        ..Sheet::default()
    };
    sheet.push(
        0,
        ["Term"]
            .iter()
            .chain(&tags[1..])
            .map(|&tag| tag.to_owned())
            .collect(),
    );
    let mut terms: HashSet<String> = lines
        .iter()
        .map(|line| line.term.trim().to_lowercase())
        .collect();
    for line in lines {
        let at = tags.iter().position(|&tag| tag == line.tag)?;
        let mut cells = vec![String::new(); at + 1];
        cells[at].clone_from(&line.value);
        cells[0] = line.term.trim().to_owned();
        sheet.push(line.number, cells);
        let is_single = !line.value.is_empty()
            && !line.value.contains([';', '|', '+'])
            && !crate::records::is_iri(&line.value);
        if links[at] && is_single && terms.insert(line.value.to_lowercase()) {
            sheet.push(line.number, vec![line.value.clone()]);
        }
    }
    Some(sheet)
}

/// Columns such as `Term`, `Relationship` and `Related term`, in any order. Any further column is
/// said of the term.
pub fn in_rows(sheet: &Sheet) -> Option<Sheet> {
    let holds_tags = |header: &String| {
        let name = plain(header);
        ["relation", "relationship", "rel"].contains(&name.strip_suffix("type").unwrap_or(&name))
    };
    let mut early = sheet.rows.iter().take(5).enumerate();
    let (place, tag) =
        early.find_map(|(place, row)| Some((place, row.cells.iter().position(holds_tags)?)))?;
    let (header, rows) = (&sheet.rows[place], &sheet.rows[place + 1..]);
    let mut others: Vec<usize> = header
        .filled()
        .map(|(at, _)| at)
        .filter(|&at| at != tag)
        .collect();
    let mut take = |fits: &dyn Fn(usize) -> bool| {
        let place = others.iter().position(|&at| fits(at)).unwrap_or(0);
        (!others.is_empty()).then(|| others.remove(place))
    };
    let is_name = |at| {
        Column::parse(header.get(at), &Default::default()).is_some_and(|column| column.is_name())
    };
    let term = take(&is_name)?;
    let value = take(&|at| is_link(header.get(at)) || is_name(at) || at == tag + 1)?;
    rows.iter().take(1000).find(|row| is_link(row.get(tag)))?;

    let (mut lines, mut last) = (Vec::new(), "");
    for row in rows {
        last = Some(row.get(term))
            .filter(|own| !own.is_empty())
            .unwrap_or(last);
        let further = others
            .iter()
            .map(|&at| (header.get(at), at))
            .filter(|&(_, at)| !row.get(at).is_empty());
        let own = Some(row.get(tag)).filter(|tag| !tag.is_empty() || row.get(value).is_empty());
        lines.extend(
            [(own.unwrap_or("?"), value)]
                .into_iter()
                .chain(further)
                .map(|(tag, at)| Line {
                    number: row.number,
                    term: last,
                    tag,
                    value: row.get(at).to_owned(),
                }),
        );
    }
    table(&lines, sheet.name.clone(), value)
}

/// Each term at the margin, and under it lines such as `BT Animals` or `UF: Felines`.
pub fn tagged(text: &str) -> Option<Sheet> {
    static TAGGED: LazyLock<Regex> = LazyLock::new(|| {
        regex(
            r"^\s+(BT|NT|RT|TT|UF|USE|SN|HN|DEF)\d?\s+(.*)|^\s*(BT|NT|RT|TT|UF|USE|SN|HN|DEF)\d?:\s*(.*)|^\s+([A-Z]{2,4}):\s+(.*)",
        )
    });
    let mut all: Vec<Line<'_>> = Vec::new();
    for ((_, line), number) in lines(text)
        .zip(1..)
        .filter(|((_, line), _)| !line.trim().is_empty())
    {
        let tagged = TAGGED.captures(line).map(|found| found.extract().1);
        let (term, tag, value) = match (tagged, all.last_mut()) {
            (Some([tag, value]), last) => (last?.term, tag, value),
            _ if !line.starts_with(char::is_whitespace) => (line, "", ""),
            // A further line is one more term under the same tag, or goes on with a note.
            (None, Some(last)) if last.tag == "UF" || is_link(last.tag) => {
                (last.term, last.tag, line)
            }
            (None, Some(last)) if !last.tag.is_empty() => {
                last.value.extend([" ", line.trim()]);
                continue;
            }
            _ => return None,
        };
        let value = value.trim().to_owned();
        all.push(Line {
            number,
            term,
            tag,
            value,
        });
    }
    let has_relations = all
        .iter()
        .any(|line| ["BT", "NT", "RT", "UF", "USE"].contains(&line.tag));
    has_relations.then(|| table(&all, None, 0))?
}

/// An outline that shows its levels by numbers alone, as in `1.2 Dogs`.
pub fn numbered(text: &str) -> Option<Sheet> {
    static NUMBERED: LazyLock<Regex> =
        LazyLock::new(|| regex(r"^(\d+(?:\.\d+)*)\.?[ \t]+([^\t]+)$"));
    let mut sheet = Sheet {
        value_column: Some(0),
        ..Sheet::default()
    };
    sheet.push(0, ["Notation", "Term", "BT"].map(str::to_owned).into());
    for ((_, line), number) in lines(text)
        .zip(1..)
        .filter(|((_, line), _)| !line.trim().is_empty())
    {
        let [notation, name] = NUMBERED.captures(line.trim_end())?.extract().1;
        let parent = notation.rsplit_once('.').map_or("", |(parent, _)| parent);
        sheet.push(number, [notation, name, parent].map(str::to_owned).into());
    }
    let notations: HashSet<&str> = sheet.rows.iter().map(|row| row.get(0)).collect();
    let is_nested = sheet.rows.iter().any(|row| notations.contains(row.get(2)));
    is_nested.then_some(sheet)
}
