//! Who may run a query now, who waits, and who is turned away.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use crate::sparql::{Failure, Limits};

pub(super) struct Admission {
    limits: Limits,
    workers: Arc<Semaphore>,
    clients: Arc<Mutex<Clients>>,
}

#[derive(Default)]
struct Clients {
    /// For each client with queries, how many run or wait, and its share of the workers.
    each: HashMap<IpAddr, (usize, Arc<Semaphore>)>,
    total: usize,
}

fn lock(clients: &Mutex<Clients>) -> MutexGuard<'_, Clients> {
    clients.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A query's place, first in the queue and then at a worker. Dropping it frees that place.
pub(super) struct Ticket {
    client: IpAddr,
    clients: Arc<Mutex<Clients>>,
    permits: Vec<OwnedSemaphorePermit>,
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let mut clients = lock(&self.clients);
        clients.total -= 1;
        if let Some((queries, _)) = clients.each.get_mut(&self.client) {
            *queries -= 1;
            if *queries == 0 {
                clients.each.remove(&self.client);
            }
        }
    }
}

impl Admission {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            workers: Arc::new(Semaphore::new(limits.workers.get())),
            clients: Arc::default(),
        }
    }

    /// How many queries run, and how many wait.
    pub fn load(&self) -> (usize, usize) {
        let running = self.limits.workers.get() - self.workers.available_permits();
        (running, lock(&self.clients).total.saturating_sub(running))
    }

    pub async fn admit(&self, client: IpAddr) -> Result<Ticket, Failure> {
        let (mut ticket, share) = self.enqueue(network_of(client))?;
        let turn = async {
            for places in [share, Arc::clone(&self.workers)] {
                ticket.permits.extend(places.acquire_owned().await);
            }
        };
        timeout(self.limits.timeout(), turn)
            .await
            .map_err(|_| Failure::Busy)?;
        Ok(ticket)
    }

    fn enqueue(&self, client: IpAddr) -> Result<(Ticket, Arc<Semaphore>), Failure> {
        let Limits { queue, workers, .. } = self.limits;
        let running = self.limits.running_per_client();
        let mut clients = lock(&self.clients);
        if clients
            .each
            .get(&client)
            .is_some_and(|(queries, _)| *queries >= running + queue / 2)
        {
            return Err(Failure::TooMany);
        }
        if clients.total >= workers.get() + queue {
            return Err(Failure::Busy);
        }
        clients.total += 1;
        let newcomer = || (0, Arc::new(Semaphore::new(running)));
        let (queries, share) = clients.each.entry(client).or_insert_with(newcomer);
        *queries += 1;
        let ticket = Ticket {
            client,
            clients: Arc::clone(&self.clients),
            permits: Vec::new(),
        };
        Ok((ticket, Arc::clone(share)))
    }
}

/// One IPv6 subscriber has a whole /64.
fn network_of(client: IpAddr) -> IpAddr {
    match client.to_canonical() {
        IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
        v4 => v4,
    }
}
