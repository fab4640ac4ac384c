//! Whole vocabularies and large documents, written a chunk at a time as the consumer asks.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::Arc;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{Prefixes, Serializer, Syntax};
use crate::model::{Description, Document, View, Vocabulary};
use crate::store::{TermId, Triple};

const CHUNK: usize = 64 * 1024;
/// A subject with more triples than this is described in several pieces.
const PIECE: usize = 2000;

/// A vocabulary, or one document from it.
pub struct Part {
    pub vocabulary: Arc<Vocabulary>,
    pub document: Option<Document>,
}

impl Part {
    pub fn whole(vocabulary: &Arc<Vocabulary>) -> Self {
        Self {
            vocabulary: Arc::clone(vocabulary),
            document: None,
        }
    }

    fn subjects(&self) -> usize {
        let all = self.vocabulary.graph.term_count();
        self.document.as_ref().map_or(all, Document::subjects)
    }

    fn piece(&self, subject: usize, skip: usize) -> Vec<Triple> {
        let graph = &self.vocabulary.graph;
        match &self.document {
            Some(document) => document
                .triples(graph, subject)
                .skip(skip)
                .take(PIECE)
                .collect(),
            None => graph
                .about(TermId::at(subject))
                .skip(skip)
                .take(PIECE)
                .collect(),
        }
    }
}

/// An iterator over the bytes of a dump. It holds one chunk at a time, and no thread.
pub struct Dump {
    parts: VecDeque<Part>,
    view: View,
    serializer: Serializer,
    /// The next subject of the first part, and how many of its triples are written.
    cursor: (usize, usize),
    text: String,
    gzip: Option<GzEncoder<Vec<u8>>>,
    done: bool,
}

impl Dump {
    pub fn new(parts: Vec<Part>, syntax: Syntax, view: View, gzip: bool) -> Self {
        // One vocabulary's prefixes need not be safe for another's IRIs.
        let prefixes = parts
            .first()
            .filter(|_| parts.len() == 1)
            .map(|part| Prefixes::of(&part.vocabulary));
        let serializer = Serializer::new(syntax, prefixes.unwrap_or_default());
        Self {
            parts: parts.into(),
            view,
            text: serializer.head(),
            serializer,
            cursor: (0, 0),
            gzip: gzip.then(|| GzEncoder::new(Vec::new(), Compression::new(3))),
            done: false,
        }
    }

    fn fill(&mut self) -> io::Result<()> {
        while self.text.len() < CHUNK {
            let Some(part) = self.parts.front() else {
                self.text.push_str(self.serializer.foot());
                self.done = true;
                break;
            };
            let (subject, written) = self.cursor;
            if subject >= part.subjects() {
                self.parts.pop_front();
                self.cursor = (0, 0);
                continue;
            }
            if self.cursor == (0, 0) {
                self.serializer.graph_name = Some(part.vocabulary.graph_name());
            }
            let graph = &part.vocabulary.graph;
            let mut triples = part.piece(subject, written);
            self.cursor = match triples.len() {
                PIECE => (subject, written + PIECE),
                _ => (subject + 1, 0),
            };
            triples.retain(|&triple| self.view.shows(graph, triple));
            if let Some(about) = Description::new(graph, &triples) {
                let written = self.serializer.describe(&about, &mut self.text);
                written.map_err(io::Error::other)?;
            }
        }
        Ok(())
    }

    fn chunk(&mut self) -> io::Result<Vec<u8>> {
        self.fill()?;
        let text = std::mem::take(&mut self.text).into_bytes();
        let Some(gzip) = &mut self.gzip else {
            return Ok(text);
        };
        gzip.write_all(&text)?;
        if self.done {
            gzip.try_finish()?;
        }
        Ok(std::mem::take(gzip.get_mut()))
    }
}

impl Iterator for Dump {
    type Item = io::Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.done {
            return None;
        }
        Some(self.chunk().inspect_err(|_| self.done = true))
    }
}
