//! [Z39.50](https://www.loc.gov/z3950/agency/) version 3, by the Zthes profile. Each vocabulary is a database.

mod ber;
mod records;
mod rpn;
mod session;
#[cfg(test)]
mod tests;

use std::net::SocketAddr;
use std::num::{NonZeroU32, NonZeroUsize};
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use crate::model::Catalog;
use ber::{Flaw, Value};
use session::{Reason, Session, close};

const LONGEST_REQUEST: usize = 16 << 10;

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Without it, there is no Z39.50.
    pub listen: Option<SocketAddr>,
    pub connections: NonZeroUsize,
    /// How long a client may take to send a whole request, or to read an answer.
    pub idle_seconds: NonZeroU32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            listen: None,
            connections: NonZeroUsize::MIN.saturating_add(63),
            idle_seconds: NonZeroU32::MIN.saturating_add(299),
        }
    }
}

/// Gives what is hosted now.
pub type Source = Arc<dyn Fn() -> Arc<Catalog> + Send + Sync>;

pub async fn serve(listener: TcpListener, settings: Settings, source: Source) {
    let (places, idle) = (
        Arc::new(Semaphore::new(settings.connections.get())),
        Duration::from_secs(settings.idle_seconds.get().into()),
    );
    loop {
        let Ok((mut stream, _)) = listener.accept().await else {
            sleep(Duration::from_millis(100)).await;
            continue;
        };
        let (place, source) = (Arc::clone(&places).try_acquire_owned(), Arc::clone(&source));
        tokio::spawn(async move {
            let last = match place {
                Ok(_) => converse(&mut stream, idle, &source).await,
                Err(_) => Some(close(Reason::Resources, "there are too many connections")),
            };
            timeout(idle, stream.write_all(&last.unwrap_or_default()))
                .await
                .ok();
        });
    }
}

/// Gives the closing message, unless the client is gone.
async fn converse(stream: &mut TcpStream, idle: Duration, source: &Source) -> Option<Vec<u8>> {
    let (mut session, mut buffer) = (Session::default(), Vec::new());
    loop {
        let request = match timeout(idle, receive(stream, &mut buffer)).await {
            Ok(Ok(request)) => request,
            Ok(Err(Flaw::Short)) => return None,
            Ok(Err(Flaw::Malformed(cause))) => return Some(close(Reason::ProtocolError, cause)),
            Err(_) => {
                return Some(close(
                    Reason::LackOfActivity,
                    "no whole request came in time",
                ));
            }
        };
        let catalog = source();
        let answer;
        (answer, session) =
            tokio::task::spawn_blocking(move || (session.answer(&request, &catalog), session))
                .await
                .ok()?;
        match answer {
            Ok(answer) => timeout(idle, stream.write_all(&answer)).await.ok()?.ok()?,
            Err(last) => return Some(last),
        }
    }
}

async fn receive(stream: &mut TcpStream, buffer: &mut Vec<u8>) -> Result<Value, Flaw> {
    loop {
        // Every request is a constructed value with a tag of its own. HTTP, for one, is not.
        if buffer.first().is_some_and(|first| first & 0xe0 != 0xa0) {
            return Err(Flaw::Malformed("this port speaks Z39.50"));
        }
        let mut rest = &buffer[..];
        match Value::read(&mut rest, LONGEST_REQUEST) {
            Err(Flaw::Short) => {}
            outcome => {
                buffer.drain(..buffer.len() - rest.len());
                return outcome;
            }
        }
        let mut chunk = [0; 4096];
        match stream.read(&mut chunk).await {
            Ok(read @ 1..) => buffer.extend(&chunk[..read]),
            _ => return Err(Flaw::Short),
        }
    }
}
