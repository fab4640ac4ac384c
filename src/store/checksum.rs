//! SHA-256 over what is written.

use std::io::{self, Write};

use sha2::{Digest, Sha256};

/// Lower-case hexadecimal.
pub fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits
        .map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)]))
        .collect()
}

/// Passes bytes on, and keeps their count and checksum.
pub(super) struct Summing<W> {
    pub inner: W,
    pub length: u64,
    hasher: Sha256,
}

impl<W> Summing<W> {
    pub fn new(inner: W) -> Self {
        Self {
            inner,
            length: 0,
            hasher: Sha256::new(),
        }
    }

    pub fn checksum(&self) -> String {
        hex(&self.hasher.clone().finalize())
    }
}

impl<W: Write> Write for Summing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes)?;
        self.hasher.update(&bytes[..written]);
        self.length += written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

/// SHA-256.
pub fn checksum(bytes: &[u8]) -> String {
    hex(&Sha256::digest(bytes))
}

pub(super) const SEAL_LENGTH: usize = 16;

/// A checksum short enough for a name. It guards against accidents only.
pub(super) fn seal(bytes: &[u8]) -> String {
    checksum(bytes)[..SEAL_LENGTH].to_owned()
}
