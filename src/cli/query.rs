//! `themata query`, which runs in a worker and under the limits of the endpoint.

use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use clap::Args;

use super::{CliError, Context};
use crate::export::Syntax;
use crate::pipeline::recipe;
use crate::sparql::{Limits, Pool, Request, Table};

#[derive(Args)]
pub(super) struct Query {
    /// The text of the query
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    query: Option<String>,
    /// Read the query from this file, or with - from standard input
    #[arg(short, long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// tsv, csv, sheet, json or xml for a table; ttl, jsonld, rdf or nt for a graph [default: tsv, ttl]
    #[arg(long, value_name = "F", value_parser = formats)]
    format: Option<(Option<Table>, Option<Syntax>)>,
    /// Stop the query after this long [default: as configured, or 30]
    #[arg(long, value_name = "SECONDS", env = "THEMATA_QUERY_TIMEOUT")]
    query_timeout: Option<NonZeroU32>,
}

fn formats(name: &str) -> Result<(Option<Table>, Option<Syntax>), &'static str> {
    Request::formats_named(name).ok_or("use tsv, csv, sheet, json, xml, ttl, jsonld, rdf or nt")
}

impl Query {
    fn text(&self) -> Result<String, CliError> {
        let Some(path) = &self.file else {
            return Ok(self.query.clone().unwrap_or_default());
        };
        let bytes = match path.to_str() {
            Some("-") => io::read_to_string(io::stdin()).map(String::into_bytes),
            _ => std::fs::read(path),
        };
        let unreadable =
            |cause: String| CliError::Failed(format!("cannot read {}: {cause}", path.display()));
        let bytes = bytes.map_err(|error| unreadable(error.to_string()))?;
        match encoding_rs::UTF_8.decode(&bytes) {
            (text, _, false) => Ok(text.into_owned()),
            _ => Err(unreadable("it is not in UTF-8 or UTF-16".to_owned())),
        }
    }

    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let (table, graph) = self
            .format
            .unwrap_or((Some(Table::Tsv), Some(Syntax::Turtle)));
        let request = Request {
            query: self.text()?,
            table,
            graph,
            ..Request::default()
        };
        let shelf = context.shelf()?;
        let (catalog, faults) = shelf.catalog(None)?;
        if let Some(fault) = faults.into_iter().next() {
            return Err(fault.into());
        }
        let configured = context.config.sparql.clone();
        let limits = Limits {
            workers: NonZeroUsize::MIN,
            timeout_seconds: self.query_timeout.unwrap_or(configured.timeout_seconds),
            ..configured
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        runtime.block_on(async {
            let pool = Pool::start(shelf.store.root().to_owned(), recipe(), limits, None)?;
            let mut answer = pool
                .query(&catalog, Ipv4Addr::LOCALHOST.into(), &request)
                .await?;
            let mut out = io::stdout().lock();
            let mut chunk = answer.start;
            out.write_all(&chunk)?;
            while let Some(rest) = &mut answer.rest
                && let Some(next) = rest.next().await?
            {
                chunk = next;
                out.write_all(&chunk)?;
            }
            if chunk.last().is_some_and(|&byte| byte != b'\n') {
                writeln!(out)?;
            }
            Ok(out.flush()?)
        })
    }
}
