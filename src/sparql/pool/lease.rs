//! A worker for the length of one query. However the query ends, the pool gets a worker back:
//! this one if it finished, and otherwise a new one.

use std::sync::Arc;

use super::Pool;
use super::admission::Ticket;
use super::process::Process;
use crate::sparql::{Failure, wire};

pub(super) struct Lease {
    pool: Arc<Pool>,
    /// `None` once the worker has finished and gone back.
    process: Option<Process>,
    media_type: String,
    _ticket: Ticket,
}

impl Lease {
    pub fn take(pool: &Arc<Pool>, ticket: Ticket) -> Result<Self, Failure> {
        let idle = pool.idle().pop();
        let process = match idle.and_then(|mut idle| idle.is_alive().then_some(idle)) {
            Some(process) => process,
            None => Process::spawn(&pool.limits)?,
        };
        Ok(Self {
            pool: Arc::clone(pool),
            process: Some(process),
            media_type: String::new(),
            _ticket: ticket,
        })
    }

    /// Notes that the worker is to have this catalog, and tells whether it had another.
    pub fn switch_to(&mut self, catalog: u64) -> bool {
        let process = self.process.as_mut();
        process.is_some_and(|process| process.catalog.replace(catalog) != Some(catalog))
    }

    pub fn is_done(&self) -> bool {
        self.process.is_none()
    }

    /// Sends the query, and reads the media type and the result up to its end or `enough` bytes.
    pub async fn begin(
        &mut self,
        frames: &[u8],
        enough: usize,
    ) -> Result<(String, Vec<u8>), Failure> {
        if let Some(process) = &mut self.process
            && process.send(frames).await.is_err()
        {
            return Err(process.cause_of_death(&self.pool.limits).await);
        }
        let mut start = self.next().await?.unwrap_or_default();
        while start.len() < enough
            && let Some(chunk) = self.next().await?
        {
            start.extend(chunk);
        }
        Ok((std::mem::take(&mut self.media_type), start))
    }

    pub async fn next(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        while let Some(process) = &mut self.process {
            let Ok((kind, payload)) = process.receive().await else {
                return Err(process.cause_of_death(&self.pool.limits).await);
            };
            match kind {
                wire::MEDIA_TYPE => self.media_type = String::from_utf8_lossy(&payload).into(),
                wire::DATA => return Ok(Some(payload)),
                wire::END => self.pool.idle().extend(self.process.take()),
                _ => {
                    let failure = serde_json::from_slice(&payload).map_err(std::io::Error::from)?;
                    // A worker that could not open the store starts afresh.
                    if !matches!(failure, Failure::Store(_) | Failure::Worker(_)) {
                        self.pool.idle().extend(self.process.take());
                    }
                    return Err(failure);
                }
            }
        }
        Ok(None)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if self.process.take().is_some() && tokio::runtime::Handle::try_current().is_ok() {
            self.pool
                .kills
                .fetch_add(1, std::sync::atomic::Ordering::Relaxed);
            let replacement = Process::spawn(&self.pool.limits);
            self.pool.idle().extend(replacement);
        }
    }
}
