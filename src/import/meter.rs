//! Counts one file's bytes as they are read, unpacked and expanded, to stop a bomb early.

use std::cell::Cell;
use std::io::{self, Read};

use indicatif::ProgressBar;

use super::error::Fault;
use super::limits::{GROWTH_ALLOWANCE, GROWTH_RATIO};

/// The sizes that one file has reached so far.
#[derive(Default)]
pub struct Meter {
    stored: Cell<u64>,
    unpacked: Cell<u64>,
    expanded: Cell<u64>,
}

impl Meter {
    /// Counts the file's own bytes, and shows them on the bar.
    pub fn stored(&self, mut bytes: impl Read, bar: &ProgressBar) -> impl Read {
        ReadWith(move |buffer: &mut [u8]| {
            let length = bytes.read(buffer)?;
            add(&self.stored, length);
            bar.inc(length as u64);
            Ok(length)
        })
    }

    /// Counts what a decompressor gives, and words its errors.
    pub fn unpacked(&self, mut bytes: impl Read, container: &'static str) -> impl Read {
        ReadWith(move |buffer: &mut [u8]| {
            let length = bytes.read(buffer).map_err(|error| match error.kind() {
                io::ErrorKind::Interrupted => error,
                _ => damaged(container, error).into(),
            })?;
            if is_excessive(add(&self.unpacked, length), self.stored.get()) {
                let cause = format!(
                    "it unpacks to more than {GROWTH_RATIO} times its size, like a decompression bomb"
                );
                return Err(Fault::new(cause, "If it is genuine, unpack it first.").into());
            }
            Ok(length)
        })
    }

    /// Counts the bytes of a quad.
    ///
    /// # Errors
    ///
    /// Fails once long prefixes or subjects have multiplied the file past the limit.
    pub fn expanded(&self, length: usize) -> Result<(), Fault> {
        let text = self.stored.get() + self.unpacked.get();
        if is_excessive(add(&self.expanded, length), text) {
            return Err(Fault::limit(format!(
                "its triples come to more than {GROWTH_RATIO} times its size"
            )));
        }
        Ok(())
    }
}

/// Blames a container for an error, unless the error has been explained already.
pub fn damaged(container: &str, error: io::Error) -> Fault {
    match Fault::from(error) {
        Fault::Io(error) => Fault::new(
            format!("the {container} is cut off or damaged ({error})"),
            "Download or copy it again.",
        ),
        explained => explained,
    }
}

fn add(total: &Cell<u64>, length: usize) -> u64 {
    total.set(total.get() + length as u64);
    total.get()
}

fn is_excessive(grown: u64, original: u64) -> bool {
    grown > GROWTH_ALLOWANCE + GROWTH_RATIO * original
}

/// Makes a reader of a closure.
pub struct ReadWith<F>(pub F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for ReadWith<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.0)(buffer)
    }
}
