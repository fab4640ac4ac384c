//! The server's side: warm worker processes, and a deadline on each query.

mod admission;
mod lease;
mod process;

use std::io;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::mpsc;
use tokio::time::{Instant, timeout_at};

use super::screen::screen;
use super::wire::{self, Listed, Listing};
use super::{Failure, Limits, Request};
use crate::engine::Engine;
use crate::export::Prefixes;
use crate::model::Catalog;
use admission::Admission;
use lease::Lease;
use process::Process;

/// A result up to this size is complete before it is sent, so that a failure gets its own status.
const HELD_BACK: usize = 1 << 20;

pub struct Pool {
    pub limits: Limits,
    store: PathBuf,
    recipe: &'static str,
    admission: Admission,
    idle: Mutex<Vec<Process>>,
    /// The one that queries are forwarded to.
    engine: Option<Engine>,
    kills: AtomicUsize,
}

pub struct Usage {
    pub running: usize,
    pub queued: usize,
    pub kills: usize,
}

/// A result, or the beginning of one.
pub struct Answer {
    pub media_type: String,
    pub start: Vec<u8>,
    pub rest: Option<Rest>,
}

/// The remainder of a long result. Dropping it stops the query.
pub struct Rest {
    chunks: mpsc::Receiver<Vec<u8>>,
    outcome: tokio::task::JoinHandle<Result<(), Failure>>,
}

impl Rest {
    /// The next chunk; `None` once the result is whole. Not to be called after that or an error.
    pub async fn next(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        if let Some(chunk) = self.chunks.recv().await {
            return Ok(Some(chunk));
        }
        let outcome = (&mut self.outcome).await;
        outcome
            .map_err(|error| Failure::Worker(error.to_string()))?
            .map(|()| None)
    }
}

impl Pool {
    /// Starts the workers. They will read releases whose indexes have this recipe.
    pub fn start(
        store: PathBuf,
        recipe: &'static str,
        limits: Limits,
        engine: Option<Engine>,
    ) -> io::Result<Arc<Self>> {
        let idle = (0..limits.workers.get()).map(|_| Process::spawn(&limits));
        let idle = idle.collect::<io::Result<_>>()?;
        let pool = Self::cold(store, recipe, limits, engine);
        *pool.idle() = idle;
        Ok(pool)
    }

    /// A pool that has started no process.
    pub fn cold(
        store: PathBuf,
        recipe: &'static str,
        limits: Limits,
        engine: Option<Engine>,
    ) -> Arc<Self> {
        Arc::new(Self {
            idle: Mutex::default(),
            admission: Admission::new(&limits),
            limits,
            store,
            recipe,
            engine,
            kills: AtomicUsize::new(0),
        })
    }

    pub fn usage(&self) -> Usage {
        let (running, queued) = self.admission.load();
        Usage {
            running,
            queued,
            kills: self.kills.load(Ordering::Relaxed),
        }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn timed_out(&self) -> Failure {
        Failure::Timeout(self.limits.timeout_seconds.get())
    }

    /// Runs a query. Dropping the future stops it.
    pub async fn query(
        self: &Arc<Self>,
        catalog: &Catalog,
        client: IpAddr,
        request: &Request,
    ) -> Result<Answer, Failure> {
        if !matches!(request.write, Some(super::Write::Upload { .. })) {
            screen(&request.query, &self.limits)?;
        }
        let mut lease = Lease::take(self, self.admission.admit(client).await?)?;
        let deadline = Instant::now() + self.limits.timeout();

        let mut frames = Vec::new();
        if lease.switch_to(catalog.fingerprint) {
            wire::put_json(wire::CATALOG, &self.listing(catalog), &mut frames)?;
        }
        wire::put_json(wire::QUERY, request, &mut frames)?;
        let beginning = timeout_at(deadline, lease.begin(&frames, HELD_BACK)).await;
        let (media_type, start) = beginning.map_err(|_| self.timed_out())??;
        let rest = (!lease.is_done()).then(|| self.relay(lease, deadline));
        Ok(Answer {
            media_type,
            start,
            rest,
        })
    }

    /// Passes chunks on in a task of its own, so the deadline holds even if nobody reads them.
    fn relay(&self, mut lease: Lease, deadline: Instant) -> Rest {
        let (sender, chunks) = mpsc::channel(2);
        let timed_out = self.timed_out();
        let outcome = tokio::spawn(async move {
            let pump = async {
                while let Some(chunk) = lease.next().await? {
                    sender.send(chunk).await.ok();
                }
                Ok(())
            };
            tokio::select! {
                biased;
                () = sender.closed() => Ok(()),
                outcome = timeout_at(deadline, pump) => outcome.unwrap_or(Err(timed_out)),
            }
        });
        Rest { chunks, outcome }
    }

    fn listing(&self, catalog: &Catalog) -> Listing {
        let vocabularies = catalog
            .vocabularies
            .iter()
            .map(|hosted| &*hosted.vocabulary);
        let releases = vocabularies.clone().map(|vocabulary| Listed {
            vocabulary: vocabulary.id().clone(),
            release: vocabulary.release.name.clone(),
            index: vocabulary.index.path().to_owned(),
            graph_name: vocabulary.graph_name(),
        });
        let prefixes =
            Prefixes::declared(vocabularies).map(|(name, iri)| (name.into(), iri.into()));
        Listing {
            store: self.store.clone(),
            recipe: self.recipe.to_owned(),
            releases: releases.collect(),
            prefixes: prefixes.collect(),
            engine: self.engine.clone(),
        }
    }
}
