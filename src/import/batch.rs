//! Carries quads from the parser's thread to the sink's.
//!
//! A batch is one string with offsets, because freeing millions of small strings on another
//! thread than the one that made them is slow.

use std::fmt::Write;
use std::mem;
use std::sync::mpsc::SyncSender;

use oxigraph::model::{
    BlankNodeRef, GraphNameRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, QuadRef, TermRef,
};

const BATCH_BYTES: usize = 256 << 10;

/// What one piece of a quad's text stands for.
#[derive(Clone, Copy)]
pub enum Part {
    /// An absolute IRI.
    Iri,
    /// A blank node's label.
    Blank,
    /// A lexical form, which a `Language`, an `Iri` or `Absent` follows.
    Value,
    /// A language tag.
    Language,
    /// The default graph, or the lack of a language and datatype.
    Absent,
}

/// Some quads, each as subject, predicate, object and graph.
#[derive(Default)]
pub struct Batch {
    text: String,
    ends: Vec<(Part, usize)>,
}

impl Batch {
    /// The quads, in the order they were read.
    pub fn quads(&self) -> impl Iterator<Item = QuadRef<'_>> {
        let mut start = 0;
        let mut parts = self
            .ends
            .iter()
            .map(move |&(part, end)| (part, &self.text[mem::replace(&mut start, end)..end]));
        std::iter::from_fn(move || {
            let subject = node(parts.next()?);
            let predicate = NamedNodeRef::new_unchecked(parts.next()?.1);
            let object: TermRef<'_> = match parts.next()? {
                (Part::Value, value) => literal(value, parts.next()?).into(),
                other => node(other).into(),
            };
            let graph = match parts.next()? {
                (Part::Absent, _) => GraphNameRef::DefaultGraph,
                other => node(other).into(),
            };
            Some(QuadRef::new(subject, predicate, object, graph))
        })
    }
}

fn node((part, text): (Part, &str)) -> NamedOrBlankNodeRef<'_> {
    match part {
        Part::Blank => BlankNodeRef::new_unchecked(text).into(),
        _ => NamedNodeRef::new_unchecked(text).into(),
    }
}

fn literal<'a>(value: &'a str, (part, text): (Part, &'a str)) -> LiteralRef<'a> {
    match part {
        Part::Language => LiteralRef::new_language_tagged_literal_unchecked(value, text),
        Part::Iri => LiteralRef::new_typed_literal(value, NamedNodeRef::new_unchecked(text)),
        _ => LiteralRef::new_simple_literal(value),
    }
}

/// Fills batches and sends them off.
pub struct Batcher {
    batch: Batch,
    sender: SyncSender<Batch>,
    quad_start: usize,
    quads: u64,
    documents: u64,
}

impl Batcher {
    /// A batcher that waits whenever `sender` is full.
    pub fn new(sender: SyncSender<Batch>) -> Self {
        Self {
            batch: Batch::default(),
            sender,
            quad_start: 0,
            quads: 0,
            documents: 0,
        }
    }

    /// How many quads have been completed.
    pub fn count(&self) -> u64 {
        self.quads
    }

    /// Keeps the blank nodes that follow apart from all earlier ones.
    pub fn start_document(&mut self) {
        self.documents += 1;
    }

    /// Adds a part to the current quad.
    pub fn push(&mut self, part: Part, text: &str) {
        self.batch.text.push_str(text);
        self.batch.ends.push((part, self.batch.text.len()));
    }

    /// Adds a blank node. JSON-LD and XML allow labels that N-Quads does not, hence the escapes.
    pub fn push_blank(&mut self, label: &str) {
        let text = &mut self.batch.text;
        let _ = write!(text, "d{}x", self.documents);
        for byte in label.bytes() {
            if byte.is_ascii_alphanumeric() {
                text.push(byte.into());
            } else {
                let _ = write!(text, "_{byte:02x}");
            }
        }
        self.push(Part::Blank, "");
    }

    /// Completes the current quad, and returns its size in bytes.
    pub fn end_quad(&mut self) -> usize {
        let end = self.batch.text.len();
        let size = end - mem::replace(&mut self.quad_start, end);
        self.quads += 1;
        if end >= BATCH_BYTES {
            self.flush();
        }
        size
    }

    /// Sends the quads gathered so far.
    pub fn flush(&mut self) {
        let next = Batch {
            text: String::with_capacity(BATCH_BYTES + BATCH_BYTES / 16),
            ends: Vec::with_capacity(self.batch.ends.len()),
        };
        self.quad_start = 0;
        // The receiver is gone only if the sink has panicked, which its own thread reports.
        let _ = self.sender.send(mem::replace(&mut self.batch, next));
    }
}
