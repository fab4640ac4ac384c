//! Standard output for a command whose work or exit status matters more than what it prints.

use std::io::{self, Write};

/// When its reader has left, as `head` does, the rest is dropped and the command goes on.
pub(super) struct Stdout;

fn unless_gone<T>(outcome: io::Result<T>, instead: T) -> io::Result<T> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(instead),
        outcome => outcome,
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_gone(io::stdout().write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_gone(io::stdout().flush(), ())
    }
}
