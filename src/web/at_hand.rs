//! Small dumps, kept in memory for as long as their catalog is served. Opening one again, on
//! another thread, would cost more than sending it.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bytes::Bytes;

use super::Visit;
use super::files::Download;

const LARGEST: usize = 1 << 20;
const MOST_BYTES: usize = 16 << 20;
/// What an entry is taken to cost beside its address and its file.
const OVERHEAD: usize = 1 << 10;

#[derive(Default)]
struct AtHand {
    /// By address, and whether the client takes gzip.
    downloads: HashMap<(String, bool), Download>,
    bytes: usize,
}

fn of(visit: &Visit) -> MutexGuard<'_, AtHand> {
    let at_hand = visit.catalog.remembered(Mutex::<AtHand>::default);
    at_hand.lock().unwrap_or_else(PoisonError::into_inner)
}

fn key(visit: &Visit) -> (String, bool) {
    (visit.uri.to_string(), visit.takes_gzip())
}

pub(super) fn get(visit: &Visit) -> Option<Download> {
    let key = key(visit);
    of(visit).downloads.get(&key).cloned()
}

pub(super) fn keep(visit: &Visit, download: &Download) {
    let key = key(visit);
    let cost = download.file.bytes.len() + key.0.len() + OVERHEAD;
    if cost > LARGEST {
        return;
    }
    // A copy, since a mapping would keep a deleted file on the disk.
    let mut copy = download.clone();
    copy.file.bytes = Bytes::copy_from_slice(&download.file.bytes);
    let mut at_hand = of(visit);
    if at_hand.bytes + cost > MOST_BYTES {
        *at_hand = AtHand::default();
    }
    at_hand.bytes += cost;
    at_hand.downloads.insert(key, copy);
}
