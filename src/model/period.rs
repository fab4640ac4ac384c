//! The time of validity of a name, in the forms that real files give it.

use std::str::FromStr;

use super::Resource;
use crate::ontologies::StandIn;

/// A year, a month or a day, as its first and last day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    first: (i32, u8, u8),
    last: (i32, u8, u8),
}

impl FromStr for Date {
    type Err = String;

    /// Reads the start of an ISO 8601 date, and ignores a time or a zone after it.
    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let date = text.trim().split(['T', 'Z', '+']).next()?;
            let (sign, date) = date.strip_prefix('-').map_or((1, date), |date| (-1, date));
            let mut parts = date.split('-');
            let year = sign * parts.next()?.parse::<i32>().ok()?;
            let mut part = |most: u8| match parts.next() {
                None => Some((1, most)),
                Some(part) => part
                    .parse()
                    .ok()
                    .filter(|n| (1..=most).contains(n))
                    .map(|n| (n, n)),
            };
            let (months, days) = (part(12)?, part(31)?);
            Some(Self {
                first: (year, months.0, days.0),
                last: (year, months.1, days.1),
            })
        };
        read().ok_or_else(|| format!("`{text}` is no date; write 1950, 1950-05 or 1950-05-11"))
    }
}

/// Both ends are inclusive, and as the data spells them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period<'a> {
    pub start: Option<&'a str>,
    pub end: Option<&'a str>,
}

impl<'a> Period<'a> {
    /// From a literal, or from a resource that has a start or an end.
    pub fn of(value: Resource<'a>) -> Option<Self> {
        let graph = value.graph;
        if value.term().is_literal() {
            return Self::parse(value.term().text);
        }
        let bound = |end: StandIn| {
            let gives = |property| StandIn::of(graph.term(property).text) == Some(end);
            let [_, _, date] = graph
                .about(value.id)
                .find(|&[_, property, _]| gives(property))?;
            Some(graph.term(date).text)
        };
        Self::new(bound(StandIn::Start), bound(StandIn::End))
    }

    fn new(start: Option<&'a str>, end: Option<&'a str>) -> Option<Self> {
        let [start, end] =
            [start, end].map(|text| text.map(str::trim).filter(|t| !matches!(*t, "" | "..")));
        let mut dates = start.iter().chain(&end).peekable();
        (dates.peek().is_some() && dates.all(|date| date.parse::<Date>().is_ok()))
            .then_some(Self { start, end })
    }

    /// `1945/1967`, `../1949-05-11`, `1945–1967`, `until 1949`, `after 1945`, or a single date.
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = text.trim();
        match text.split_once(' ') {
            Some(("until" | "before" | "to", end)) => return Self::new(None, Some(end)),
            Some(("after" | "from" | "since", start)) => return Self::new(Some(start), None),
            _ => {}
        }
        Self::new(Some(text), Some(text)).or_else(|| {
            let (start, end) = text.split_once(['/', '–', '—']).or(text.split_once('-'))?;
            Self::new(Some(start), Some(end))
        })
    }

    pub fn covers(self, date: Date) -> bool {
        let read = |text: Option<&str>| text.and_then(|text| text.parse::<Date>().ok());
        read(self.start).is_none_or(|start| start.first <= date.last)
            && read(self.end).is_none_or(|end| date.first <= end.last)
    }
}

#[cfg(test)]
mod tests {
    use super::Period;

    #[test]
    fn a_period_covers_its_ends_and_nothing_beyond() {
        for (period, inside, outside) in [
            ("1945/1967", "1967-12-31", "1968"),
            ("1945–1967", "1945-01-01", "1944-12"),
            ("1945-1967", "1950", "2000"),
            ("../1949-05-11", "1949-05-11", "1949-05-12"),
            ("until 1949-05-11", "1949", "1950"),
            ("after 1945", "2020", "1900"),
            ("1945/..", "1945", "1944"),
            ("1949-05", "1949-05-31", "1949-06-01"),
            ("-0044/0014", "0001", "-0045"),
        ] {
            let read = Period::parse(period).unwrap();
            assert!(read.covers(inside.parse().unwrap()), "{period} {inside}");
            assert!(!read.covers(outside.parse().unwrap()), "{period} {outside}");
        }
        assert_eq!(Period::parse("the Middle Ages"), None);
    }
}
