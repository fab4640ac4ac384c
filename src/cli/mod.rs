//! The command line: one file a command.

mod check;
mod context;
mod demo;
mod diff;
mod error;
mod export;
mod list;
mod load;
mod log;
mod output;
mod push;
mod query;
mod reading;
mod reconcile;
mod remove;
mod rollback;
mod serve;
mod site;
mod skosmos;
mod token;
mod user;
mod verify;
mod warnings;
mod watch;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::sparql::worker;
use context::{Context, Locations};
use error::CliError;

/// Publishes SKOS vocabularies as linked data: pages, RDF, SPARQL and dumps.
#[derive(Parser)]
#[command(name = "themata", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    locations: Locations,
    /// `json` writes each line of the log as an object
    #[arg(
        long,
        global = true,
        value_name = "F",
        default_value = "text",
        env = "THEMATA_LOG_FORMAT"
    )]
    log_format: log::Format,
}

#[derive(Subcommand)]
enum Command {
    /// Publish the store, after loading any paths that are given
    Serve(serve::Serve),
    /// Make files the next release of their vocabularies
    Load(load::LoadCommand),
    /// Show the vocabularies in the store, or the releases of one
    List(list::List),
    /// Delete a vocabulary with all its releases
    Remove(remove::Remove),
    /// Make an earlier release current again
    Rollback(rollback::Rollback),
    /// Check every byte of the store against its checksums
    Verify,
    /// Write a vocabulary as RDF, as a spreadsheet, or in a library format
    Export(export::Export),
    /// Say what changed between two files or releases
    Diff(diff::DiffCommand),
    /// Report what is wrong with a vocabulary, and what to do about it
    Check(check::CheckCommand),
    /// Run a SPARQL query on the store
    Query(query::Query),
    /// Write the site as files, for any plain file host
    Site(site::Site),
    /// Add the IRIs of the themata that a column of keywords means
    Reconcile(reconcile::Reconcile),
    /// Send the current releases to an outside triple store
    Push(push::Push),
    /// Turn the configuration of Skosmos into a themata.toml
    FromSkosmos(skosmos::FromSkosmos),
    /// Manage the accounts of editors. Editing is off while there is none
    #[command(subcommand)]
    User(user::UserCommand),
    /// Manage the tokens with which scripts change vocabularies
    #[command(subcommand)]
    Token(token::TokenCommand),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    #[command(name = worker::COMMAND, hide = true)]
    Worker { limits: String },
}

/// Runs the `themata` command with these arguments, of which the first is the program's name.
///
/// SPARQL queries run in copies of the current program, which must therefore pass its own
/// arguments on to this function.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            usage.print().ok();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    let logging = log::start(matches!(cli.command, Command::Serve(_)), cli.log_format);
    let format = cli.log_format;
    let outcome = dispatch(cli);
    // The error must come after all that the log's own thread has yet to write.
    drop(logging);
    outcome.map_or_else(|error| error.report(format), |()| ExitCode::SUCCESS)
}

fn dispatch(
    Cli {
        command, locations, ..
    }: Cli,
) -> Result<(), CliError> {
    let context = || Context::new(locations);
    match command {
        Command::Serve(serve) => serve.run(context()?),
        Command::Load(load) => load.run(&context()?),
        Command::List(list) => list.run(&context()?),
        Command::Remove(remove) => remove.run(&context()?),
        Command::Rollback(rollback) => rollback.run(&context()?),
        Command::Verify => verify::run(&context()?),
        Command::Export(export) => export.run(&context()?),
        Command::Diff(diff) => diff.run(&context()?),
        Command::Check(check) => check.run(&context()?),
        Command::Query(query) => query.run(&context()?),
        Command::Site(site) => site.run(context()?),
        Command::Reconcile(reconcile) => reconcile.run(&context()?),
        Command::Push(push) => push.run(&context()?),
        Command::FromSkosmos(skosmos) => skosmos.run(),
        Command::User(user) => user.run(&context()?),
        Command::Token(token) => token.run(&context()?),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "themata", &mut script);
            Ok(std::io::stdout().write_all(&script)?)
        }
        Command::Worker { limits } => {
            let limits = serde_json::from_str(&limits).map_err(std::io::Error::from)?;
            Ok(worker::run(limits)?)
        }
    }
}
