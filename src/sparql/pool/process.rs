//! One worker process, seen from the server. Dropping it kills it.

use std::io;
use std::path::PathBuf;
use std::process::Stdio;

use tokio::io::{AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};

use crate::sparql::{Failure, Limits, wire, worker};

pub(super) struct Process {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// The fingerprint of the catalog that it was last sent.
    pub catalog: Option<u64>,
}

/// On Linux this is the running program even after an upgrade has replaced its file.
fn own_program() -> io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() {
        Ok(running)
    } else {
        std::env::current_exe()
    }
}

impl Process {
    pub fn spawn(limits: &Limits) -> io::Result<Self> {
        let mut child = Command::new(own_program()?)
            .arg0("themata")
            .args([worker::COMMAND, &serde_json::to_string(limits)?])
            // Or the allocator's whole reserve would count towards the memory cap.
            .env("MIMALLOC_ARENA_EAGER_COMMIT", "0")
            // Ctrl-C is for the server, which lets running queries finish.
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .kill_on_drop(true)
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self {
            child,
            input,
            output: BufReader::new(output),
            catalog: None,
        })
    }

    pub fn is_alive(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    pub async fn send(&mut self, frames: &[u8]) -> io::Result<()> {
        self.input.write_all(frames).await
    }

    pub async fn receive(&mut self) -> io::Result<(u8, Vec<u8>)> {
        let mut header = wire::Header::default();
        self.output.read_exact(&mut header).await?;
        let (kind, length) = wire::kind_and_length(header);
        let mut payload = vec![0; length];
        self.output.read_exact(&mut payload).await?;
        Ok((kind, payload))
    }

    /// Why the process stopped answering, going by its exit and its last words.
    pub async fn cause_of_death(&mut self, limits: &Limits) -> Failure {
        let mut words = String::new();
        if let Some(errors) = self.child.stderr.take() {
            errors.take(4096).read_to_string(&mut words).await.ok();
        }
        self.child.start_kill().ok();
        let status = self.child.wait().await;
        let code = status
            .as_ref()
            .ok()
            .and_then(std::process::ExitStatus::code);
        if code == Some(wire::PARSE_OVERRUN) || words.contains("overflowed its stack") {
            return Failure::TooComplex;
        }
        if words.contains("memory allocation") || words.contains("capacity overflow") {
            return Failure::Memory(limits.memory_mb.get());
        }
        tracing::error!(
            "a query worker ended unexpectedly: {status:?} {}",
            words.trim()
        );
        Failure::Worker("it ended unexpectedly".to_owned())
    }
}
