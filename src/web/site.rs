//! What all requests share, and the thread that keeps its catalog current.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock};
use std::thread;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use xxhash_rust::xxh3::xxh3_64;

use super::archive::Archive;
use super::{BaseUrl, Branding, WebError, assets};
use crate::access::{Accounts, Throttle};
use crate::config::Config;
use crate::editing::Desk;
use crate::model::Catalog;
use crate::pipeline::{Shelf, recipe};
use crate::sparql::Pool;
use crate::store::{VocabularyId, Writer};

const POLL: Duration = Duration::from_millis(200);
/// How soon a release that would not open is tried again.
const RETRY: Duration = Duration::from_millis(500);

pub struct Options {
    pub config: Config,
    pub branding: Branding,
    /// The address that the server listens at.
    pub local: BaseUrl,
    pub log_requests: bool,
}

pub(super) struct Site {
    pub options: Options,
    pub pool: Arc<Pool>,
    /// Changes with the configuration and the program's version.
    pub fingerprint: u64,
    /// Part of each asset's URL, so that browsers may keep them for good.
    pub assets_version: String,
    /// How many vocabularies of the store could not be opened.
    pub faults: AtomicUsize,
    pub requests: super::metrics::Requests,
    pub shelf: Shelf,
    pub archive: Archive,
    pub desk: Desk,
    pub throttle: Throttle,
    /// Held by the one update that runs.
    pub updates: Arc<tokio::sync::Mutex<()>>,
    follower: Mutex<Follower>,
    scratch: OnceLock<Option<TempDir>>,
    catalog: RwLock<Arc<Catalog>>,
}

impl Site {
    pub fn open(shelf: Shelf, options: Options) -> io::Result<Arc<Self>> {
        let limits = options.config.sparql.clone();
        let settings = Some(options.config.engine.clone()).filter(|engine| engine.forward);
        let engine = settings
            .map(crate::engine::Settings::engine)
            .transpose()
            .map_err(io::Error::other)?;
        let pool = Pool::start(shelf.store.root().to_owned(), recipe(), limits, engine)?;
        let site = Self::new(shelf, options, pool)?;
        site.follow();
        Ok(site)
    }

    /// A site that keeps the releases it begins with, and starts no SPARQL workers.
    pub fn frozen(shelf: Shelf, options: Options) -> io::Result<Arc<Self>> {
        let limits = options.config.sparql.clone();
        let pool = Pool::cold(shelf.store.root().to_owned(), recipe(), limits, None);
        Self::new(shelf, options, pool)
    }

    fn new(shelf: Shelf, options: Options, pool: Arc<Pool>) -> io::Result<Arc<Self>> {
        let config = &options.config;
        let version = env!("CARGO_PKG_VERSION");
        let identity = format!(
            "{version} {} {:?} {}",
            recipe(),
            config.base_url,
            config.text
        );
        let site = Arc::new(Self {
            pool,
            fingerprint: xxh3_64(identity.as_bytes()),
            assets_version: assets::version(&options.branding),
            options,
            faults: AtomicUsize::new(0),
            requests: Default::default(),
            desk: Desk::new(shelf.store.clone()),
            throttle: Throttle::default(),
            updates: Arc::default(),
            shelf,
            archive: Archive::default(),
            follower: Mutex::new(Follower {
                state: None,
                faults: Vec::new(),
                tried: Instant::now(),
            }),
            scratch: OnceLock::new(),
            catalog: RwLock::new(Arc::new(Catalog::new(&[]))),
        });
        site.follower().refresh(&site).map_err(io::Error::other)?;
        Ok(site)
    }

    fn follow(self: &Arc<Self>) {
        let weak = Arc::downgrade(self);
        thread::spawn(move || {
            while let Some(site) = weak.upgrade() {
                site.catch_up();
                drop(site);
                thread::sleep(POLL);
            }
        });
    }

    fn follower(&self) -> std::sync::MutexGuard<'_, Follower> {
        self.follower.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Brings the catalog up to date with the store.
    pub fn catch_up(&self) {
        let mut follower = self.follower();
        if let Err(error) = follower.refresh(self) {
            follower.report(vec![error.to_string()]);
        }
    }

    pub fn fresh_catalog(&self) -> Arc<Catalog> {
        self.catch_up();
        self.catalog()
    }

    /// `None` while editing is off.
    pub fn accounts(&self) -> Result<Option<Accounts>, WebError> {
        let accounts = (!self.shelf.is_read_only)
            .then(|| Accounts::read(&self.shelf.store))
            .transpose()?;
        Ok(accounts.filter(|accounts| !accounts.users.is_empty()))
    }

    /// Whoever published sees the release with the next request.
    pub fn after_publishing(&self, id: &VocabularyId) -> Result<(), WebError> {
        if let Some(keep) = self.options.config.keep_releases {
            Writer::lock(&self.shelf.store)?.prune(id, keep)?;
        }
        self.catch_up();
        Ok(())
    }

    /// A folder for what cannot be written to the store.
    pub fn scratch(&self) -> Option<&std::path::Path> {
        self.scratch
            .get_or_init(|| tempfile::tempdir().ok())
            .as_ref()
            .map(TempDir::path)
    }

    pub fn catalog(&self) -> Arc<Catalog> {
        Arc::clone(&self.catalog.read().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn base_url(&self) -> Option<&BaseUrl> {
        self.options.config.base_url.as_ref()
    }

    pub fn name(&self) -> &str {
        &self.options.branding.name
    }
}

/// Follows the store. It polls, so that it needs no signal from a writer and no kernel support.
struct Follower {
    state: Option<crate::pipeline::State>,
    faults: Vec<String>,
    tried: Instant,
}

impl Follower {
    fn refresh(&mut self, site: &Site) -> Result<(), crate::store::StoreError> {
        let state = Some(site.shelf.state()?);
        let retry = !self.faults.is_empty() && self.tried.elapsed() > RETRY;
        let before = site.catalog();
        if state == self.state && !retry {
            return Ok(());
        }
        let (catalog, faults) = site.shelf.catalog(Some(&before))?;
        site.faults.store(faults.len(), Ordering::Relaxed);
        self.report(faults.iter().map(ToString::to_string).collect());
        (self.state, self.tried) = (state, Instant::now());
        if catalog.fingerprint != before.fingerprint {
            for hosted in &catalog.vocabularies {
                let (id, name) = (hosted.id(), &hosted.release.name);
                if before
                    .get(id.as_str())
                    .is_none_or(|old| old.release.name != *name)
                {
                    tracing::info!("{id}: publishing release {}", name.number);
                }
            }
            *site.catalog.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(catalog);
        }
        Ok(())
    }

    /// Logs each fault once, however long it lasts.
    fn report(&mut self, faults: Vec<String>) {
        for fault in faults.iter().filter(|fault| !self.faults.contains(fault)) {
            tracing::error!("{fault}");
        }
        self.faults = faults;
    }
}
