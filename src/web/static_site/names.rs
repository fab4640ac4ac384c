//! File names that every file system keeps apart, and that need no escape in a URL.

use hashbrown::{HashMap, HashSet};
use sha2::{Digest, Sha256};

const LONGEST_PLAIN: usize = 100;
const LONGEST_HINT: usize = 32;

/// Whether a path can name a file as it is. A dot must come before a digit, as in `004.6`, so that
/// no server takes a part of the name for an extension.
pub(super) fn is_plain(path: &str) -> bool {
    let segment = |segment: &str| {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
        let mut pieces = segment.split('.');
        segment.starts_with(|c: char| c.is_ascii_alphanumeric())
            && segment.chars().all(allowed)
            && !pieces.next().is_some_and(is_device)
            && pieces.all(|piece| piece.starts_with(|c: char| c.is_ascii_digit()))
    };
    path.len() <= LONGEST_PLAIN && path.split('/').all(segment)
}

/// Windows has no file of such a name, whatever its extension.
fn is_device(name: &str) -> bool {
    matches!(
        name.to_ascii_lowercase().as_bytes(),
        b"con"
            | b"prn"
            | b"aux"
            | b"nul"
            | [b'c', b'o', b'm', b'0'..=b'9']
            | [b'l', b'p', b't', b'0'..=b'9']
    )
}

/// A name for any text: a hint for people, a `~`, which no plain name has, and 80 bits of a hash.
pub(super) fn hashed(hint: &str, text: &str) -> String {
    let words = hint.split(|c: char| !c.is_ascii_alphanumeric());
    let mut name = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-");
    name.truncate(LONGEST_HINT);
    name.make_ascii_lowercase();
    name.push_str(if name.is_empty() { "x~" } else { "~" });
    let hash = Sha256::digest(text);
    name.extend(hash.iter().take(10).map(|byte| format!("{byte:02x}")));
    name
}

/// One segment, for a text whose peers are not known.
pub(super) fn segment(text: &str) -> String {
    match is_plain(text) && !has_capitals(text) && !text.contains('/') {
        true => text.to_owned(),
        false => hashed(text, text),
    }
}

fn has_capitals(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_uppercase())
}

/// The folders of a path, and the path itself.
fn prefixes(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/')
        .map(|(at, _)| &path[..at])
        .chain([path])
}

/// The names and folders that differ from another by case alone. The one in lower case is not
/// among them, and keeps its name.
pub(super) struct Twins<'a>(HashSet<&'a str>);

impl<'a> Twins<'a> {
    pub fn among(paths: impl Iterator<Item = &'a str>) -> Self {
        let mut first: HashMap<String, &str> = HashMap::new();
        let mut twins = HashSet::new();
        for prefix in paths.filter(|path| is_plain(path)).flat_map(prefixes) {
            let other = *first.entry(prefix.to_ascii_lowercase()).or_insert(prefix);
            if other != prefix {
                twins.extend(
                    [other, prefix]
                        .into_iter()
                        .filter(|twin| has_capitals(twin)),
                );
            }
        }
        Self(twins)
    }

    /// Whether a path can be its own file name.
    pub fn spare(&self, path: &str) -> bool {
        is_plain(path) && !prefixes(path).any(|prefix| self.0.contains(prefix))
    }
}
