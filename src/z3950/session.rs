//! One client's association: its result sets, and the answer to each of its requests.

use std::collections::VecDeque;
use std::sync::Arc;

use super::ber::{self, Value, group, integer, plain, universal};
use super::records::{Form, diagnostic};
use super::rpn;
use crate::model::{Catalog, Hosted, TermKey, Thesaurus};
use crate::retrieval::{self, Diagnostic, Problem};

const MOST_SETS: usize = 16;
/// In all the sets of a session.
const MOST_TERMS: usize = 1_000_000;
const LARGEST_ANSWER: usize = 4 << 20;
/// Search, present, scan and named result sets.
const OPTIONS: [u8; 2] = [0b1100_0001, 0b0000_0010];

#[derive(Clone, Copy)]
pub enum Reason {
    Finished = 0,
    Resources = 4,
    ProtocolError = 6,
    LackOfActivity = 7,
}

/// It keeps the releases that it was found in.
pub struct ResultSet {
    name: String,
    pub catalog: Arc<Catalog>,
    pub database: String,
    pub terms: Arc<[TermKey]>,
}

#[derive(Default)]
pub struct Session {
    /// `None` until the client's init.
    answer_size: Option<usize>,
    /// The oldest first.
    sets: VecDeque<ResultSet>,
}

pub fn close(reason: Reason, words: &str) -> Vec<u8> {
    group(48, &[plain(211, integer(reason as usize)), plain(3, words)])
}

fn number(request: &Value, tag: u32) -> Option<usize> {
    request.get(tag)?.number()
}

fn database<'c>(catalog: &'c Catalog, names: Option<&Value>) -> Result<&'c Hosted, Diagnostic> {
    match (
        names.map_or(&[][..], |names| &names.children),
        &catalog.vocabularies[..],
    ) {
        // What clients ask for unless they are told otherwise.
        ([name], [only]) if name.text().eq_ignore_ascii_case("default") => Ok(only),
        ([name], _) => catalog
            .get(&name.text().to_lowercase())
            .map_or_else(|| Problem::Database.about(name.text()), Ok),
        _ => Problem::Databases.about(1),
    }
}

impl Session {
    /// An error is the last message.
    pub fn answer(&mut self, request: &Value, catalog: &Arc<Catalog>) -> Result<Vec<u8>, Vec<u8>> {
        let (tag, fields) = match (request.tag, self.answer_size) {
            (Some(48), _) => return Err(close(Reason::Finished, "")),
            (Some(20), _) => (21, self.init(request)),
            (_, None) => return Err(close(Reason::ProtocolError, "a session begins with init")),
            (Some(22), Some(size)) => (23, self.search(request, catalog, size)),
            (Some(24), Some(size)) => (25, self.present(request, size)),
            (Some(35), _) => (
                36,
                scan(request, catalog).unwrap_or_else(|cause| failed_scan(&cause)),
            ),
            _ => {
                return Err(close(
                    Reason::ProtocolError,
                    "only search, present and scan are offered",
                ));
            }
        };
        let reference = request.get(2).map(|own| plain(2, &own.bytes));
        Ok(group(tag, &[Vec::from_iter(reference), fields].concat()))
    }

    fn init(&mut self, request: &Value) -> Vec<Vec<u8>> {
        let bits = |tag, at: usize| {
            request
                .get(tag)
                .and_then(|bits| bits.bytes.get(at + 1).copied())
                .unwrap_or(0)
        };
        let size = number(request, 5)
            .filter(|&size| size > 0)
            .map_or(LARGEST_ANSWER, |size| size.min(LARGEST_ANSWER));
        *self = Self {
            answer_size: Some(size),
            sets: VecDeque::new(),
        };
        vec![
            plain(3, [0, bits(3, 0) & 0b1110_0000]),
            plain(4, [0, bits(4, 0) & OPTIONS[0], bits(4, 1) & OPTIONS[1]]),
            plain(5, integer(size)),
            plain(6, integer(LARGEST_ANSWER)),
            plain(12, [0xff]),
            plain(111, "Themata"),
            plain(112, env!("CARGO_PKG_VERSION")),
        ]
    }

    fn find(&mut self, request: &Value, catalog: &Arc<Catalog>) -> Result<&ResultSet, Diagnostic> {
        let (vocabulary, name) = (
            database(catalog, request.get(18))?,
            request.get(17).map(Value::text).unwrap_or_default(),
        );
        if request
            .get(16)
            .is_some_and(|replaces| replaces.bytes == [0])
            && self.sets.iter().any(|set| set.name == name)
        {
            return Problem::SetExists.about(name);
        }
        // A set from another release has other ids.
        let is_usable = |set: &&ResultSet| {
            set.catalog
                .get(&set.database)
                .is_some_and(|own| Arc::ptr_eq(&own.vocabulary, &vocabulary.vocabulary))
        };
        let sets = |name: &str| {
            self.sets
                .iter()
                .filter(is_usable)
                .find(|set| set.name == name)
                .map(|set| Arc::clone(&set.terms))
        };
        let query = request.get(21).map_or_else(
            || Problem::Syntax.about("there is no query"),
            |query| rpn::query(query, &sets),
        );
        self.sets.retain(|set| set.name != name);
        let terms = retrieval::search(&Thesaurus::new(vocabulary), &query?)?;
        if terms.len() > MOST_TERMS {
            return Problem::TooMuch.about(MOST_TERMS);
        }
        self.sets.push_back(ResultSet {
            name,
            catalog: Arc::clone(catalog),
            database: vocabulary.id().to_string(),
            terms: terms.into(),
        });
        while self.sets.len() > MOST_SETS
            || self.sets.iter().map(|set| set.terms.len()).sum::<usize>() > MOST_TERMS
        {
            self.sets.pop_front();
        }
        Ok(&self.sets[self.sets.len() - 1])
    }

    fn search(&mut self, request: &Value, catalog: &Arc<Catalog>, size: usize) -> Vec<Vec<u8>> {
        let counts = |found, sent: usize| {
            vec![
                plain(23, integer(found)),
                plain(24, integer(sent)),
                plain(25, integer(sent + 1)),
            ]
        };
        let set = match self.find(request, catalog) {
            Ok(set) => set,
            Err(cause) => {
                return [
                    counts(0, 0),
                    vec![
                        plain(22, [0]),
                        plain(26, integer(3)),
                        group(130, &diagnostic(&cause)),
                    ],
                ]
                .concat();
            }
        };
        let (found, bound) = (set.terms.len(), |tag| number(request, tag).unwrap_or(0));
        let (wanted, elements) = match found {
            _ if found <= bound(13) => (found, 100),
            _ if found < bound(14) => (bound(15).min(found), 101),
            _ => (0, 101),
        };
        let (sent, records) = match wanted {
            0 => (0, Vec::new()),
            _ => Form::records(
                Form::of(request, elements).map(|form| (form, set, 0..wanted)),
                size,
            ),
        };
        [counts(found, sent), vec![plain(22, [0xff])], records].concat()
    }

    fn present(&self, request: &Value, size: usize) -> Vec<Vec<u8>> {
        let (name, start, count) = (
            request.get(31).map(Value::text).unwrap_or_default(),
            number(request, 30).unwrap_or(0),
            number(request, 29).unwrap_or(0),
        );
        let asked = match self.sets.iter().find(|set| set.name == name) {
            None => Problem::NoSet.about(name),
            Some(set) if start == 0 || start > set.terms.len() => Problem::Start.about(start),
            Some(set) => Form::of(request, 19)
                .map(|form| (form, set, start - 1..set.terms.len().min(start - 1 + count))),
        };
        let (sent, records) = Form::records(asked, size);
        [
            vec![plain(24, integer(sent)), plain(25, integer(start + sent))],
            records,
        ]
        .concat()
    }
}

fn scan(request: &Value, catalog: &Catalog) -> Result<Vec<Vec<u8>>, Diagnostic> {
    let thesaurus = Thesaurus::new(database(catalog, request.get(3))?);
    let set = request
        .children
        .iter()
        .find(|child| child.tag.is_none())
        .map_or(rpn::USUAL_SET, |set| set.oid().unwrap_or_default());
    let clause = request.get(102).map_or_else(
        || Problem::Syntax.about("there is no term"),
        |term| rpn::clause(term, set),
    )?;
    if number(request, 5).is_some_and(|step| step > 0) {
        return Problem::ScanStep.about("");
    }
    let count = number(request, 6).unwrap_or(0);
    let stretch = retrieval::scan(&thesaurus, &clause, number(request, 7).unwrap_or(1), count)?;
    let entries = Vec::from_iter(
        stretch
            .names
            .iter()
            .map(|&(name, records)| group(1, &[plain(45, name), plain(2, integer(records))])),
    );
    let status = if entries.len() < count { 5 } else { 0 };
    Ok(vec![
        plain(3, [0]),
        plain(4, [status]),
        plain(5, integer(entries.len())),
        plain(6, integer(stretch.position)),
        group(7, &[group(1, &entries)]),
    ])
}

fn failed_scan(cause: &Diagnostic) -> Vec<Vec<u8>> {
    vec![
        plain(4, [6]),
        plain(5, [0]),
        group(
            7,
            &[group(
                2,
                &[universal(ber::SEQUENCE, &diagnostic(cause).concat())],
            )],
        ),
    ]
}
