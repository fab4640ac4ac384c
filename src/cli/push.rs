//! `themata push`

use std::io::{self, BufWriter, Seek, Write};

use clap::Args;
use oxigraph::model::NamedNode;

use super::load::counted;
use super::output::Stdout;
use super::{CliError, Context};
use crate::engine::{Engine, EngineError, Settings};
use crate::export::{Dump, Part, Syntax};
use crate::model::{View, Vocabulary};
use crate::store::{Kind, VocabularyId};

#[derive(Args)]
#[command(next_help_heading = "Outside engine")]
pub(super) struct EngineOptions {
    /// The engine's SPARQL endpoint, which is asked to count what was sent
    #[arg(long, value_name = "URL", env = "THEMATA_ENDPOINT")]
    endpoint: Option<String>,
    /// The user, whose password is in THEMATA_ENGINE_SECRET. Without a user, that is a bearer token
    #[arg(long, value_name = "NAME", env = "THEMATA_ENGINE_USER")]
    user: Option<String>,
}

#[derive(Args)]
pub(super) struct Push {
    /// The vocabularies [default: all]
    #[arg(value_name = "ID")]
    ids: Vec<VocabularyId>,
    /// `source` is what was loaded; `published` adds what follows from it
    #[arg(long, default_value = "published", env = "THEMATA_VIEW")]
    view: View,
    /// The address of the engine's Graph Store Protocol [default: as configured]
    #[arg(long, value_name = "URL", env = "THEMATA_GRAPH_STORE")]
    graph_store: Option<String>,
    #[command(flatten)]
    engine: EngineOptions,
}

impl EngineOptions {
    /// What is configured for one engine is not sent to another.
    pub fn engine(
        &self,
        graph_store: Option<&str>,
        configured: &Settings,
    ) -> Result<Engine, EngineError> {
        let is_configured =
            graph_store.is_none_or(|own| configured.graph_store.as_deref() == Some(own));
        let usual = if is_configured {
            configured.clone()
        } else {
            Settings {
                graph_store: graph_store.map(str::to_owned),
                ..Settings::default()
            }
        };
        Settings {
            endpoint: self.endpoint.clone().or(usual.endpoint.clone()),
            user: self.user.clone().or(usual.user.clone()),
            ..usual
        }
        .engine()
    }
}

impl Push {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let (shelf, engine) = (
            context.shelf()?,
            self.engine
                .engine(self.graph_store.as_deref(), &context.config.engine)?,
        );
        for id in if self.ids.is_empty() {
            shelf.store.ids()?
        } else {
            self.ids.clone()
        } {
            let failed = |cause| {
                CliError::Failed(format!(
                    "`{id}` was not pushed: {cause}\nNothing has changed here. The engine may hold the old graph, or part of the new one."
                ))
            };
            writeln!(
                Stdout,
                "{}",
                self.push(&engine, &shelf.open_current(&id)?)
                    .map_err(failed)?
            )?;
        }
        Ok(())
    }

    fn push(
        &self,
        engine: &Engine,
        vocabulary: &std::sync::Arc<Vocabulary>,
    ) -> Result<String, EngineError> {
        let (graph, name, mut file) = (
            &vocabulary.graph,
            NamedNode::new_unchecked(vocabulary.graph_name()),
            tempfile::tempfile()?,
        );
        let mut out = BufWriter::new(&mut file);
        for chunk in Dump::new(
            vec![Part::whole(vocabulary)],
            Syntax::NTriples,
            self.view,
            false,
        ) {
            out.write_all(&chunk?)?;
        }
        out.into_inner()
            .map_err(io::IntoInnerError::into_error)?
            .rewind()?;
        engine.put(&name, file)?;
        let triples = graph
            .matching([None; 3])
            .filter(|&triple| self.view.shows(graph, triple));
        // Engines keep the value of a number or a date, so that `1.10` and `1.1` become one.
        let mergeable = triples.clone().filter(|triple| matches!(graph.kind(triple[2]), Kind::Typed(datatype) if !datatype.ends_with("#language"))).count();
        let sent = triples.count();
        let check = match engine.count(&name)? {
            None => "not counted there, for want of --endpoint".to_owned(),
            Some(count) if count == sent => "all counted there".to_owned(),
            Some(count) if count < sent && count + mergeable > sent => {
                format!("{count} counted there, where equal values may have merged")
            }
            Some(count) => {
                return Err(EngineError(format!(
                    "{sent} triples were sent, but the engine counts {count}"
                )));
            }
        };
        Ok(format!(
            "{}: release {} is in {name}: {}, {check}",
            vocabulary.id(),
            vocabulary.release.name.number,
            counted(sent, "triple", "triples")
        ))
    }
}
