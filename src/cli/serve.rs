//! `themata serve`

use std::ffi::OsString;
use std::io::{self, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, ToSocketAddrs};
use std::num::NonZeroU32;

use clap::Args;
use clap::builder::BoolishValueParser;

use super::load::{LoadOptions, perform};
use super::watch::{self, Watched};
use super::{CliError, Context, demo};
use crate::pipeline::{LoadError, Shelf};
use crate::web::{self, BaseUrl, Branding};

#[derive(Args)]
pub(super) struct Serve {
    /// Files, folders, archives or URLs to load first. Each is one vocabulary
    #[arg(value_name = "PATH")]
    paths: Vec<OsString>,
    /// Publish the demo vocabularies, from a temporary store unless --store is given
    #[arg(long, env = "THEMATA_DEMO", value_parser = BoolishValueParser::new())]
    demo: bool,
    /// Load the paths again whenever they change
    #[arg(long, env = "THEMATA_WATCH", value_parser = BoolishValueParser::new())]
    watch: bool,
    /// Write nothing to the store, which may be a copy that is being updated
    #[arg(long, env = "THEMATA_READ_ONLY", value_parser = BoolishValueParser::new())]
    read_only: bool,
    /// The address and port to listen on [default: 127.0.0.1:8080]
    #[arg(long, value_name = "ADDRESS", env = "THEMATA_LISTEN", value_parser = address)]
    listen: Option<SocketAddr>,
    /// Also speak Z39.50, at this address and port
    #[arg(long, value_name = "ADDRESS", env = "THEMATA_Z3950", value_parser = address)]
    z3950: Option<SocketAddr>,
    /// The public URL of the site, which may have a path
    #[arg(long, value_name = "URL", env = "THEMATA_BASE_URL")]
    base_url: Option<BaseUrl>,
    /// Stop a SPARQL query after this long [default: as configured, or 30]
    #[arg(long, value_name = "SECONDS", env = "THEMATA_QUERY_TIMEOUT")]
    query_timeout: Option<NonZeroU32>,
    /// Keep no log of requests
    #[arg(long, env = "THEMATA_QUIET", value_parser = BoolishValueParser::new())]
    quiet: bool,
    #[command(flatten)]
    loading: LoadOptions,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let addresses = text.to_socket_addrs().into_iter().flatten();
    (addresses.min_by_key(SocketAddr::is_ipv6))
        .ok_or("write an address and a port, such as 127.0.0.1:8080")
}

fn bind(address: SocketAddr, option: &str) -> Result<TcpListener, CliError> {
    TcpListener::bind(address).map_err(|error| {
        CliError::Failed(format!(
            "cannot listen on {address}: {error}; choose another with {option}"
        ))
    })
}

impl Serve {
    pub fn run(mut self, mut context: Context) -> Result<(), CliError> {
        if self.watch && self.paths.is_empty() {
            return Err(CliError::Usage("--watch needs a PATH to watch".to_owned()));
        }
        if self.read_only && (self.demo || !self.paths.is_empty()) {
            return Err(CliError::Usage(
                "--read-only cannot load anything".to_owned(),
            ));
        }
        // The allocator's huge pages make a load quicker, but would double a server's memory.
        #[cfg(target_os = "linux")]
        rustix::thread::disable_transparent_huge_pages(true).ok();
        self.loading.keep = self.loading.keep.or(context.config.keep_releases);
        let loads = self.loading.plan(&self.paths, &context)?;
        let scratch = (self.demo && context.store.is_none())
            .then(tempfile::tempdir)
            .transpose()?;
        context.store = context
            .store
            .or(scratch.as_ref().map(|folder| folder.path().to_owned()));
        let shelf = Shelf {
            is_read_only: self.read_only,
            ..context.new_shelf()?
        };
        let mut config = context.config;
        let branding = Branding::read(&config.site).map_err(CliError::Failed)?;
        config.base_url = self.base_url.or(config.base_url);
        config.sparql.timeout_seconds = self.query_timeout.unwrap_or(config.sparql.timeout_seconds);

        // Binding comes first: a port in use should not cost a long load, and the demo needs the URL.
        let address = self
            .listen
            .or(config.listen)
            .unwrap_or((Ipv4Addr::LOCALHOST, 8080).into());
        let listener = bind(address, "--listen")?;
        let z3950 = self
            .z3950
            .or(config.z3950.listen)
            .map(|address| bind(address, "--z3950"))
            .transpose()?;
        let local = BaseUrl::local(listener.local_addr()?);
        let public = config.base_url.as_ref().unwrap_or(&local).to_string();

        let watched: Vec<Watched> = loads
            .iter()
            .filter(|_| self.watch)
            .map(Watched::new)
            .collect();
        let demos = if self.demo {
            demo::loads(&shelf.store, &public)
        } else {
            Vec::new()
        };
        for load in demos.iter().chain(&loads) {
            match perform(load, &shelf, config.base_url.as_ref()) {
                // An editor's work must not keep the site down after a restart.
                Err(CliError::Load(error @ LoadError::Contradicted(..))) => {
                    tracing::error!("{error}")
                }
                summary => tracing::info!("{}", summary?),
            }
        }
        for id in config
            .vocabularies
            .keys()
            .filter(|id| !shelf.store.holds(id))
        {
            tracing::warn!(
                "the configuration has [vocabularies.{id}], but the store has no such vocabulary"
            );
        }
        if self.watch {
            watch::spawn(watched, shelf.clone(), config.base_url.clone());
        }
        let mut announcement = match &config.base_url {
            Some(_) => format!("Themata is serving {public} and listens at {local}"),
            None => format!("Themata is serving {public}"),
        };
        if let Some(z3950) = &z3950 {
            announcement += &format!("\nZ39.50 is at {}", z3950.local_addr()?);
        }
        let ready = || drop(io::stdout().write_all((announcement + "\n").as_bytes()));
        let options = web::Options {
            config,
            branding,
            local,
            log_requests: !self.quiet,
        };
        Ok(web::serve(listener, z3950, shelf, options, ready)?)
    }
}
