//! Cuts a result into frames, and holds it to the size limit. A short one takes a single write.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;

use super::results::Sink;
use crate::sparql::{Failure, Limits, wire};

const CHUNK: usize = 60 * 1024;

pub(super) struct Output {
    pipe: File,
    frames: Vec<u8>,
    data: Vec<u8>,
    sent: u64,
    limit_mb: u32,
}

impl Output {
    pub fn new(limits: &Limits) -> io::Result<Self> {
        Ok(Self {
            // Standard output itself would look for line ends to flush at.
            pipe: io::stdout().as_fd().try_clone_to_owned()?.into(),
            frames: Vec::new(),
            data: Vec::new(),
            sent: 0,
            limit_mb: limits.result_mb.get(),
        })
    }

    fn frame_data(&mut self) {
        for chunk in self.data.chunks(2 * CHUNK) {
            wire::put(wire::DATA, chunk, &mut self.frames);
        }
        self.sent += self.data.len() as u64;
        self.data.clear();
    }

    fn send(&mut self) -> io::Result<()> {
        self.pipe.write_all(&self.frames)?;
        self.frames.clear();
        Ok(())
    }

    pub fn finish(&mut self, outcome: Result<(), Failure>) -> io::Result<()> {
        match outcome {
            Ok(()) => {
                self.frame_data();
                wire::put(wire::END, &[], &mut self.frames);
            }
            Err(failure) => wire::put_json(wire::FAILURE, &failure, &mut self.frames)?,
        }
        self.data.clear();
        self.sent = 0;
        self.send()
    }
}

impl Sink for Output {
    fn begin(&mut self, media_type: &str) {
        wire::put(wire::MEDIA_TYPE, media_type.as_bytes(), &mut self.frames);
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.sent + (self.data.len() + bytes.len()) as u64 > u64::from(self.limit_mb) << 20 {
            return Err(io::Error::other(Failure::TooLarge(self.limit_mb)));
        }
        self.data.extend_from_slice(bytes);
        if self.data.len() >= CHUNK {
            self.frame_data();
            self.send()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
