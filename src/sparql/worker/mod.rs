//! The worker's side: reads queries from standard input and answers on standard output.

mod algebra;
mod confinement;
mod dataset;
mod evaluate;
mod forward;
mod graphs;
mod json;
mod lexical;
mod output;
mod parse;
mod plan;
mod results;
mod scan;
mod sorting;
mod syntax_error;
#[cfg(test)]
mod tests;
mod text_search;
mod update;
mod value;

use std::io::{self, BufReader, Read};
use std::thread;

use super::wire::{self, Listing};
use super::{Failure, Limits, Request, Write};
use crate::model::{Settings, Vocabulary};
use crate::store::{Store, StoreError};
use confinement::ParseClock;
use graphs::Graphs;
use output::Output;

/// The hidden subcommand that runs a worker.
pub const COMMAND: &str = "sparql-worker";

/// The engine recurses once for each operator, so a long UNION needs a deep stack.
const STACK: usize = 64 << 20;

/// Answers queries until the server closes the pipe or ends.
pub fn run(limits: Limits) -> io::Result<()> {
    confinement::confine(&limits, STACK)?;
    let clock = ParseClock::new(&limits);
    let ours = clock.clone();
    let answering = thread::Builder::new().stack_size(STACK);
    confinement::watch(&clock, answering.spawn(move || answer_all(&limits, &ours))?)
}

fn answer_all(limits: &Limits, clock: &ParseClock) -> io::Result<()> {
    let mut input = BufReader::new(io::stdin().lock());
    let mut output = Output::new(limits)?;
    let mut hosted = Ok((Graphs::default(), Vec::new()));
    let mut header = wire::Header::default();
    while input.read_exact(&mut header).is_ok() {
        let (kind, length) = wire::kind_and_length(header);
        let mut payload = vec![0; length];
        input.read_exact(&mut payload)?;
        if kind == wire::CATALOG {
            let listing: Listing = serde_json::from_slice(&payload)?;
            let opened = open(&listing).map_err(|error| Failure::Store(error.to_string()));
            hosted = opened.map(|graphs| (graphs, listing.prefixes));
            continue;
        }
        let request: Request = serde_json::from_slice(&payload)?;
        let outcome = hosted
            .as_ref()
            .map_err(Failure::clone)
            .and_then(|(graphs, prefixes)| {
                let mut work = update::Work::new(graphs, request.target.as_deref());
                match &request.write {
                    None => {
                        return evaluate::answer(
                            graphs,
                            clock.time(|| parse::parse(&request, prefixes))?,
                            &request,
                            &mut output,
                        );
                    }
                    Some(Write::Update) => work.update(
                        &clock.time(|| parse::parse_update(&request, prefixes))?,
                        &request,
                    )?,
                    Some(Write::Upload {
                        media_type,
                        replaces,
                    }) => work.upload(&request, media_type, *replaces)?,
                }
                work.finish(&mut output)
            });
        output.finish(outcome)?;
    }
    Ok(())
}

fn open(listing: &Listing) -> Result<Graphs, StoreError> {
    let store = Store::at(&listing.store)?;
    let mut graphs = Graphs::default();
    graphs.engine.clone_from(&listing.engine);
    for listed in &listing.releases {
        let release = store.release(&listed.vocabulary, &listed.release);
        let settings = Settings {
            graph: Some(listed.graph_name.clone()),
            ..Settings::default()
        };
        match release.and_then(|release| {
            Vocabulary::open(
                release.clone(),
                release.index_at(&listed.index, &listing.recipe)?,
                settings,
            )
        }) {
            Ok(vocabulary) => graphs.host(vocabulary),
            // It was removed a moment ago, and the server is about to notice.
            Err(_) if !store.holds(&listed.vocabulary) => {}
            Err(error) => return Err(error),
        }
    }
    for ontology in crate::ontologies::all() {
        graphs.add(Some(&ontology.graph_name()), ontology.graph.clone(), false);
    }
    Ok(graphs)
}
