//! Accepts connections, bounds what each may hold on to, and shuts down gracefully.

use std::convert::Infallible;
use std::io;
use std::num::{NonZeroU32, NonZeroUsize};
use std::sync::Arc;
use std::time::Duration;

use hyper::Request;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use serde::Deserialize;
use tokio::net::TcpListener;
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::Semaphore;
use tokio::time::sleep;

use super::connection::Connection;
use super::gate::Gate;
use super::unread::Unread;
use super::{Options, Site};
use crate::pipeline::Shelf;

/// The most that a request's line and headers may take.
const HEAD_BYTES: usize = 96 * 1024;
/// How long running requests get to finish at shutdown.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct HttpLimits {
    pub connections: NonZeroUsize,
    /// How long a client may take over a request's head, over its body, or to read on.
    pub patience_seconds: NonZeroU32,
}

impl Default for HttpLimits {
    fn default() -> Self {
        Self {
            connections: NonZeroUsize::MIN.saturating_add(4095),
            patience_seconds: NonZeroU32::MIN.saturating_add(29),
        }
    }
}

impl HttpLimits {
    pub(super) fn patience(&self) -> Duration {
        Duration::from_secs(self.patience_seconds.get().into())
    }
}

/// Serves until SIGINT or SIGTERM. `ready` is called once requests are being answered.
pub fn serve(
    listener: std::net::TcpListener,
    z3950: Option<std::net::TcpListener>,
    shelf: Shelf,
    options: Options,
    ready: impl FnOnce(),
) -> io::Result<()> {
    // The usual soft limit of 1,024 open files is lower than that on connections.
    let maximum = getrlimit(Resource::Nofile).maximum;
    setrlimit(
        Resource::Nofile,
        Rlimit {
            current: maximum,
            maximum,
        },
    )
    .ok();
    listener.set_nonblocking(true)?;
    tokio::runtime::Runtime::new()?.block_on(async {
        let listener = TcpListener::from_std(listener)?;
        let site = Site::open(shelf, options)?;
        if let Some(listener) = z3950 {
            listener.set_nonblocking(true)?;
            let (settings, site) = (site.options.config.z3950.clone(), Arc::clone(&site));
            tokio::spawn(crate::z3950::serve(
                TcpListener::from_std(listener)?,
                settings,
                Arc::new(move || site.catalog()),
            ));
        }
        let mut interrupt = signal(SignalKind::interrupt())?;
        let mut terminate = signal(SignalKind::terminate())?;
        ready();

        let connections = GracefulShutdown::new();
        tokio::select! {
            () = accept(listener, &site, &connections) => {}
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
        tracing::info!("shutting down");
        tokio::select! {
            () = connections.shutdown() => {}
            () = sleep(GRACE) => {}
            _ = interrupt.recv() => {}
        }
        Ok(())
    })
}

async fn accept(listener: TcpListener, site: &Arc<Site>, connections: &GracefulShutdown) {
    let limits = &site.options.config.http;
    let gate = Arc::new(Gate::new(site));
    let places = Arc::new(Semaphore::new(limits.connections.get()));
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(limits.patience())
        .max_buf_size(HEAD_BYTES);
    while let Ok(place) = Arc::clone(&places).acquire_owned().await {
        let (stream, peer) = match listener.accept().await {
            Ok(accepted) => accepted,
            Err(error) => {
                tracing::warn!("cannot accept a connection: {error}");
                sleep(Duration::from_millis(100)).await;
                continue;
            }
        };
        stream.set_nodelay(true).ok();
        let (gate, unread) = (Arc::clone(&gate), Unread::default());
        let stream = TokioIo::new(Connection::new(stream, limits.patience(), unread.clone()));
        let service = service_fn(move |request: Request<_>| {
            let (gate, unread) = (Arc::clone(&gate), unread.clone());
            let request = request.map(|body| unread.watch(body));
            async move { Ok::<_, Infallible>(unread.announce(gate.pass(request, peer.ip()).await)) }
        });
        let connection = connections.watch(http.serve_connection(stream, service));
        tokio::spawn(async move {
            // A client that breaks off is no fault of ours.
            connection.await.ok();
            drop(place);
        });
    }
}
