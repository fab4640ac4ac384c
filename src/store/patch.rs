//! The difference between two sources as an [RDF Patch](https://jena.apache.org/documentation/rdf-patch/).
//! Blank nodes go by their lasting labels, which are those of the dumps.

use std::cmp::Ordering;
use std::io::{self, Write};

use super::{Source, Term, TermId};

/// Sorts as the quads of a source do: the default graph comes last.
type Spelled<'a> = [(bool, Term<'a>); 4];

fn spelled(source: &Source) -> impl Iterator<Item = Spelled<'_>> {
    let term = |id| {
        if id == TermId::ABSENT {
            (true, Term::iri(""))
        } else {
            (false, source.graph.term(id))
        }
    };
    source.quads.iter().map(move |quad| quad.map(term))
}

impl Source {
    /// Writes the patch that turns this source into `new`.
    pub fn write_patch(&self, new: &Self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"TX .\n")?;
        let (mut before, mut after) = (spelled(self).peekable(), spelled(new).peekable());
        let mut row = String::new();
        loop {
            let order = match (before.peek(), after.peek()) {
                (Some(old), Some(new)) => old.cmp(new),
                (None, None) => return out.write_all(b"TC .\n"),
                (old, new) => old.is_none().cmp(&new.is_none()),
            };
            let (operation, quad) = match order {
                Ordering::Less => ("D", before.next()),
                Ordering::Greater => ("A", after.next()),
                Ordering::Equal => {
                    before.next().zip(after.next());
                    continue;
                }
            };
            operation.clone_into(&mut row);
            for (_, term) in quad.into_iter().flatten().filter(|(absent, _)| !absent) {
                row.push(' ');
                term.write(&mut row);
            }
            writeln!(out, "{row} .")?;
        }
    }
}
