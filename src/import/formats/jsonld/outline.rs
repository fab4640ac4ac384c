//! One quick pass over JSON that enforces the limits and notes where things are.
//!
//! It takes any text, and leaves finding syntax errors to a real parser.

use std::collections::HashMap;
use std::ops::Range;

use memchr::memchr2;

use crate::import::error::Fault;
use crate::import::limits::{JSON_NESTING, TOKEN_BYTES};

/// The least text in one part of a graph.
const PART_BYTES: usize = 64 << 10;
/// Each part repeats the context, so a large context needs larger parts.
const PART_TO_CONTEXT: usize = 16;
const NOTED_KEYS: usize = 10_000;
const KEYWORDS: [&str; 12] = [
    "@id",
    "@type",
    "@value",
    "@language",
    "@direction",
    "@graph",
    "@included",
    "@index",
    "@list",
    "@nest",
    "@reverse",
    "@set",
];

/// The structure of a JSON text.
#[derive(Default)]
pub struct Outline<'a> {
    /// Whether any key is a keyword or a web IRI.
    pub has_linked_data: bool,
    /// The value of each `@context` that is not within another.
    pub contexts: Vec<Range<usize>>,
    /// Where each key is used outside the contexts, by its name and that of the key above it.
    keys: HashMap<(&'a str, &'a str), Vec<usize>>,
    /// The key being read in each open object, and `None` for each open array.
    path: Vec<Option<&'a str>>,
    /// The depth and start of the context being passed.
    open_context: Option<(usize, usize)>,
    /// The top-level `@graph`'s opening bracket, some of its commas, and its closing bracket.
    cuts: Vec<usize>,
    top_keys: Vec<&'a str>,
}

impl<'a> Outline<'a> {
    /// Goes through a text.
    ///
    /// # Errors
    ///
    /// Fails past the limits, giving the offset.
    pub fn new(json: &'a str) -> Result<Self, (usize, Fault)> {
        let mut outline = Self::default();
        let (bytes, mut at, mut string) = (json.as_bytes(), 0, 0..0);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'"' => {
                    string = at + 1..string_end(bytes, at + 1);
                    if string.len() > TOKEN_BYTES {
                        return Err((at, Fault::long_token()));
                    }
                    at = string.end;
                }
                b':' => outline.key(&json[string.clone()], string.start, at + 1),
                b'{' | b'[' if outline.path.len() == JSON_NESTING => {
                    let cause = format!("the JSON is nested more than {JSON_NESTING} deep");
                    return Err((at, Fault::limit(cause)));
                }
                b'{' | b'[' => {
                    outline.path.push((byte == b'{').then_some(""));
                    outline.cut(at, 0);
                }
                b',' => {
                    outline.end_value(at);
                    outline.cut(at, PART_BYTES);
                }
                b'}' | b']' => {
                    outline.end_value(at);
                    outline.cut(at, 0);
                    outline.path.pop();
                }
                _ => {}
            }
            at += 1;
        }
        Ok(outline)
    }

    /// In order, the uses of the keys that pass a test on their name and their parent's.
    pub fn keys(&self, test: impl Fn(&str, &str) -> bool) -> Vec<Range<usize>> {
        let mut uses = Vec::new();
        for (&(name, parent), offsets) in &self.keys {
            if test(name, parent) {
                uses.extend(offsets.iter().map(|&offset| offset..offset + name.len()));
            }
        }
        uses.sort_unstable_by_key(|range| range.start);
        uses
    }

    /// Documents that together say what the text says: each a range with text to put around it.
    pub fn parts(&self, json: &str) -> Vec<(String, Range<usize>, &'static str)> {
        // With any other key, the graph is a named one.
        let context = match self.top_keys[..] {
            ["@context", "@graph"] => self.contexts.first(),
            ["@graph", "@context"] => self.contexts.last(),
            _ => None,
        };
        let (Some(context), [first, cuts @ .., last]) = (context, &self.cuts[..]) else {
            return vec![(String::new(), 0..json.len(), "")];
        };
        let opening = format!("{{\"@context\":{},\"@graph\":[", &json[context.clone()]);
        let (mut parts, mut start) = (Vec::new(), first + 1);
        for &cut in cuts.iter().chain([last]) {
            if cut == *last || cut - start >= PART_TO_CONTEXT * context.len() {
                parts.push((opening.clone(), start..cut, "]}"));
                start = cut + 1;
            }
        }
        parts
    }

    fn key(&mut self, name: &'a str, offset: usize, value_start: usize) {
        let Some((current, outer)) = self.path.split_last_mut() else {
            return;
        };
        *current = Some(name);
        self.has_linked_data |=
            name.starts_with('@') && !name.contains('/') || name.starts_with("http");
        if outer.is_empty() && self.top_keys.len() < 3 {
            self.top_keys.push(name);
        }
        if self.open_context.is_some() {
            return;
        }
        if name == "@context" {
            self.open_context = Some((self.path.len(), value_start));
        } else if !name.contains([':', '\\']) && !KEYWORDS.contains(&name) {
            let parent = outer.iter().rev().find_map(|key| *key).unwrap_or_default();
            if self.keys.len() < NOTED_KEYS && !parent.contains('\\') {
                self.keys.entry((name, parent)).or_default().push(offset);
            }
        }
    }

    fn end_value(&mut self, at: usize) {
        let depth = self.path.len();
        if let Some((_, start)) = self.open_context.take_if(|open| open.0 == depth) {
            self.contexts.push(start..at);
        }
    }

    fn cut(&mut self, at: usize, gap: usize) {
        if self.path == [Some("@graph"), None]
            && self.cuts.last().is_none_or(|last| at - last >= gap)
        {
            self.cuts.push(at);
        }
    }
}

fn string_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(length) = bytes.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        at += length;
        if bytes[at] == b'"' {
            return at;
        }
        at += 2;
    }
    bytes.len()
}
