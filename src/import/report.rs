//! What an import has to say besides its quads: prefixes and warnings.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;

use oxigraph::io::{RdfFormat, RdfParser};
use oxiri::Iri;
use xxhash_rust::xxh3::xxh3_64;

use super::error::Fault;
use super::limits::{PREFIXES, WARNINGS};
use super::place::{Place, printable};

const REMEMBERED_FLAWS: usize = 1_000_000;
const LONGEST_PREFIX: usize = 1024;

/// The outcome of a successful import.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// Namespaces by the prefix that the documents gave them, all usable in Turtle.
    pub prefixes: BTreeMap<String, String>,
    /// The first warnings, each naming its file and place.
    pub warnings: Vec<String>,
    /// All the warnings, kept or not.
    pub warning_count: usize,
    /// The records, terms or rows that were read from formats other than RDF.
    pub records: usize,
}

impl Report {
    /// Counts a warning, and words it only if it is kept.
    pub fn warn(&mut self, message: impl FnOnce() -> String) {
        self.warning_count += 1;
        if self.warnings.len() < WARNINGS {
            self.warnings.push(printable(&message(), 1000));
        }
    }

    /// A warning that sums up many things, and so is kept however many came before.
    pub fn sum_up(&mut self, message: &str) {
        self.warning_count += 1;
        self.warnings.push(printable(message, 1000));
    }
}

/// One document's access to the report, shared by its decoder and its parser.
pub struct Log<'a> {
    file: &'a str,
    strict: bool,
    report: &'a RefCell<Report>,
    seen: RefCell<HashSet<u64>>,
}

impl<'a> Log<'a> {
    /// A log for the document named `file`.
    pub fn new(file: &'a str, strict: bool, report: &'a RefCell<Report>) -> Self {
        Self {
            file,
            strict,
            report,
            seen: RefCell::default(),
        }
    }

    /// Warns once a document, so that one misspelt tag does not crowd out other warnings.
    pub fn warn(&self, message: &str, place: impl FnOnce() -> Place) {
        let (mut seen, hash) = (self.seen.borrow_mut(), xxh3_64(message.as_bytes()));
        if seen.contains(&hash) {
            return;
        }
        if seen.len() < REMEMBERED_FLAWS {
            seen.insert(hash);
        }
        let message = || format!("{}, {}: {message}", self.file, place());
        self.report.borrow_mut().warn(message);
    }

    /// Reports that a flaw is being repaired.
    ///
    /// # Errors
    ///
    /// Refuses the repair under `--strict`.
    pub fn repair(
        &self,
        flaw: impl Display,
        reading: impl Display,
        place: impl FnOnce() -> Place,
    ) -> Result<(), Fault> {
        if self.strict {
            let reading = printable(&reading.to_string(), 400);
            let advice = format!("Correct it, or leave out --strict to have it read as {reading}.");
            return Err(Fault::new(flaw, advice).at(place()));
        }
        self.warn(&format!("{flaw}; read as {reading}"), place);
        Ok(())
    }

    /// Reports a record that cannot be read, and is left out.
    ///
    /// # Errors
    ///
    /// Refuses under `--strict`.
    pub fn broken(&self, cause: impl Display, place: &Place) -> Result<(), Fault> {
        if self.strict {
            let advice = "Correct it, or leave out --strict to load the other records.";
            return Err(
                Fault::new(format_args!("this record is broken: {cause}"), advice)
                    .at(place.clone()),
            );
        }
        self.report.borrow_mut().warn(|| {
            format!(
                "{}, {place}: this record is left out because {cause}",
                self.file
            )
        });
        Ok(())
    }

    /// Warns of something in the document as a whole.
    pub fn remark(&self, message: &str) {
        self.report
            .borrow_mut()
            .warn(|| format!("{}: {message}", self.file));
    }

    pub fn count_record(&self) {
        self.report.borrow_mut().records += 1;
    }

    /// Records a prefix, unless its name is taken or Turtle could not write it.
    pub fn prefix(&self, name: &str, iri: &str) {
        let prefixes = &mut self.report.borrow_mut().prefixes;
        if prefixes.len() < PREFIXES
            && !prefixes.contains_key(name)
            && name.len() + iri.len() <= LONGEST_PREFIX
            && Iri::parse(iri).is_ok()
            && is_turtle_prefix(name)
        {
            prefixes.insert(name.to_owned(), iri.to_owned());
        }
    }
}

fn is_turtle_prefix(name: &str) -> bool {
    let declaration = format!("@prefix {name}: <a:> .");
    let mut parser = RdfParser::from_format(RdfFormat::Turtle).for_slice(&declaration);
    parser.next().is_none() && parser.prefixes().any(|(parsed, _)| parsed == name)
}
