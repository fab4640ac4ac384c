//! Slows the guessing of passwords, for each name and for each address.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// No longer, since anyone can fail in another's name.
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const MEMORY: Duration = Duration::from_secs(3600);

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Name(String),
    Address(IpAddr),
}

/// The failures of each, and the time of the last.
#[derive(Default)]
pub struct Throttle(Mutex<HashMap<Key, (u32, Instant)>>);

/// Each with the failures that cost it nothing. A whole library may share an address.
fn keys(name: &str, address: IpAddr) -> [(Key, u32); 2] {
    [
        (Key::Name(name.chars().take(100).collect()), 3),
        (Key::Address(address), 10),
    ]
}

impl Throttle {
    /// Counts an attempt as failed before it is made, so that many at once gain nothing. The error
    /// is how long to wait.
    pub fn admit(&self, name: &str, address: IpAddr, now: Instant) -> Result<(), Duration> {
        let mut failures = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        failures.retain(|_, (_, last)| now - *last < MEMORY);
        let wait = |(key, free): &(Key, u32)| {
            let (count, last) = failures.get(key)?;
            Duration::from_secs(1 << count.checked_sub(*free)?.min(16))
                .min(LONGEST_WAIT)
                .checked_sub(now - *last)
        };
        let keys = keys(name, address);
        if let Some(wait) = keys
            .iter()
            .filter_map(wait)
            .max()
            .filter(|wait| !wait.is_zero())
        {
            return Err(wait);
        }
        for (key, _) in keys {
            let (count, last) = failures.entry(key).or_insert((0, now));
            (*count, *last) = (*count + 1, now);
        }
        Ok(())
    }

    /// After a success. One known password must not clear an address's guesses at others.
    pub fn forgive(&self, name: &str, address: IpAddr) {
        let mut failures = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let [(name, _), (address, _)] = keys(name, address);
        failures.remove(&name);
        failures
            .entry(address)
            .and_modify(|(count, _)| *count = count.saturating_sub(1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wait_doubles_with_each_failure_from_whatever_address() {
        let (throttle, mut now, mut waits) = (Throttle::default(), Instant::now(), Vec::new());
        for n in 0..11 {
            let address = IpAddr::from([192, 0, 2, n]);
            if let Err(wait) = throttle.admit("editor", address, now) {
                waits.push(wait.as_secs());
                now += wait;
                throttle.admit("editor", address, now).unwrap();
            }
        }
        assert_eq!(waits, [1, 2, 4, 8, 16, 32, 60, 60]);
        assert!(
            throttle
                .admit("other", IpAddr::from([192, 0, 2, 1]), now)
                .is_ok()
        );
    }

    #[test]
    fn one_address_cannot_try_every_name() {
        let (throttle, now) = (Throttle::default(), Instant::now());
        let admitted = (0..50).filter(|n| {
            throttle
                .admit(&n.to_string(), IpAddr::from([192, 0, 2, 1]), now)
                .is_ok()
        });
        assert_eq!(admitted.count(), 10);
    }
}
