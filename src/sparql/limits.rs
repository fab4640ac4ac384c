//! What one query, and one client, may use. `docs/sparql.md` lists the defaults.

use std::net::IpAddr;
use std::num::{NonZeroU32, NonZeroUsize};
use std::thread::available_parallelism;
use std::time::Duration;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub workers: NonZeroUsize,
    /// One fewer than there are workers, unless it is set.
    pub running_per_client: Option<NonZeroUsize>,
    /// Queries that may wait for a worker. One client may have half of the places.
    pub queue: usize,
    pub timeout_seconds: NonZeroU32,
    pub parse_seconds: NonZeroU32,
    pub memory_mb: NonZeroU32,
    pub result_mb: NonZeroU32,
    pub query_kb: NonZeroU32,
    /// Of a graph that a script sends.
    pub upload_mb: NonZeroU32,
    pub nesting: usize,
    /// Only these may say, in `X-Forwarded-For`, who the client is.
    pub trusted_proxies: Vec<IpAddr>,
}

impl Default for Limits {
    fn default() -> Self {
        let number = |n| NonZeroU32::new(n).unwrap_or(NonZeroU32::MIN);
        let cores = available_parallelism().map_or(1, NonZeroUsize::get);
        Self {
            workers: NonZeroUsize::MIN.saturating_add(cores.min(7)),
            running_per_client: None,
            queue: 64,
            timeout_seconds: number(30),
            parse_seconds: number(2),
            memory_mb: number(1024),
            result_mb: number(1024),
            query_kb: number(1024),
            upload_mb: number(64),
            nesting: 64,
            trusted_proxies: Vec::new(),
        }
    }
}

impl Limits {
    pub(super) fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout_seconds.get().into())
    }

    pub(super) fn running_per_client(&self) -> usize {
        let all_but_one = (self.workers.get() - 1).max(1);
        self.running_per_client
            .map_or(all_but_one, NonZeroUsize::get)
    }

    pub fn query_bytes(&self) -> usize {
        self.query_kb.get() as usize * 1024
    }
}
