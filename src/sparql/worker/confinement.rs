//! What a worker does to itself, so that no query can harm the site.

use std::io;
use std::os::unix::process::parent_id;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rustix::process::{Resource, Rlimit, getrlimit, nice, setrlimit};

use crate::sparql::{Limits, wire};

/// Lowers the priority and caps the heap. Mapped releases do not count towards the cap.
pub(super) fn confine(limits: &Limits, stack: usize) -> io::Result<()> {
    nice(10)?;
    let heap = (u64::from(limits.memory_mb.get()) << 20) + stack as u64;
    for (resource, limit) in [(Resource::Data, heap), (Resource::Core, 0)] {
        let maximum = getrlimit(resource).maximum;
        let current = Some(maximum.map_or(limit, |maximum| maximum.min(limit)));
        setrlimit(resource, Rlimit { current, maximum })?;
    }
    Ok(())
}

/// Tells the watching thread when parsing has to be over.
#[derive(Clone)]
pub(super) struct ParseClock {
    allowance: Duration,
    deadline: Arc<Mutex<Option<Instant>>>,
}

impl ParseClock {
    pub fn new(limits: &Limits) -> Self {
        Self {
            allowance: Duration::from_secs(limits.parse_seconds.get().into()),
            deadline: Arc::default(),
        }
    }

    fn deadline(&self) -> std::sync::MutexGuard<'_, Option<Instant>> {
        self.deadline.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn time<T>(&self, parse: impl FnOnce() -> T) -> T {
        *self.deadline() = Some(Instant::now() + self.allowance);
        let parsed = parse();
        *self.deadline() = None;
        parsed
    }
}

/// Returns when the answering thread is done or the server is gone, even if it was killed outright.
pub(super) fn watch(clock: &ParseClock, answering: JoinHandle<io::Result<()>>) -> io::Result<()> {
    let server = parent_id();
    while !answering.is_finished() {
        if parent_id() != server {
            return Ok(());
        }
        if clock
            .deadline()
            .is_some_and(|deadline| deadline < Instant::now())
        {
            std::process::exit(wire::PARSE_OVERRUN);
        }
        thread::sleep(Duration::from_millis(200));
    }
    answering
        .join()
        .unwrap_or_else(|_| Err(io::Error::other("the engine panicked")))
}
