//! Mends IRIs ([RFC 3987]) and language tags ([BCP 47]), changing as little as possible.
//!
//! [RFC 3987]: https://www.rfc-editor.org/rfc/rfc3987#section-2.2
//! [BCP 47]: https://www.rfc-editor.org/rfc/rfc5646#section-2.1

use oxilangtag::LanguageTag;
use oxiri::{Iri, IriRef};
use percent_encoding::percent_encode_byte;

const LONGEST_SUBTAG: usize = 8;
/// No real tag has more, and trying every prefix of an endless one would be quadratic.
const MOST_PUBLIC_SUBTAGS: usize = 16;

/// 0 for bytes that are legal anywhere after the host, 1 for `#`, which is legal once, else 2.
static DOUBT: [u8; 256] = {
    let mut table = [2; 256];
    let plain =
        b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~!$&'()*+,;=:@/?";
    let mut index = 0;
    while index < plain.len() {
        table[plain[index] as usize] = 0;
        index += 1;
    }
    table[b'#' as usize] = 1;
    table
};

/// Vouches for the usual web IRI, several times faster than a full parse. `false` means nothing.
pub fn is_plain_iri(iri: &str) -> bool {
    let after_scheme = iri.strip_prefix("http://");
    let Some(rest) = after_scheme.or_else(|| iri.strip_prefix("https://")) else {
        return false;
    };
    let host = rest
        .bytes()
        .take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-'));
    let path = &rest.as_bytes()[host.count()..];
    let doubts = path.iter().map(|&byte| DOUBT[usize::from(byte)]);
    path.first() == Some(&b'/') && doubts.map(usize::from).sum::<usize>() <= 1
}

/// Percent-encodes the illegal characters of an absolute IRI. A relative one gives `None`.
pub fn iri(flawed: &str) -> Option<String> {
    // Encoding a space in front of the scheme would make the IRI relative.
    let (scheme, rest) = flawed.trim_start().split_once(':')?;
    let mut mended = format!("{scheme}:");
    if scheme.contains(['/', '?', '#']) || Iri::parse(mended.as_str()).is_err() {
        return None;
    }
    let (rest, fragment) = split_off(rest, '#');
    let (mut path, query) = split_off(rest, '?');
    if let Some(rest) = path.strip_prefix("//") {
        let authority;
        (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        mended.push_str("//");
        mended.push_str(&mend_authority(authority));
    }
    mended.push_str(&encode(path, "/", ""));
    for (mark, part) in [("?", query), ("#", fragment)] {
        if let Some(part) = part {
            mended.push_str(mark);
            mended.push_str(&encode(part, mark, "#"));
        }
    }
    Iri::parse(mended).ok().map(Iri::into_inner)
}

fn split_off(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark)
        .map_or((text, None), |(before, after)| (before, Some(after)))
}

fn mend_authority(authority: &str) -> String {
    [authority.to_owned(), encode(authority, "/", "")]
        .into_iter()
        .find(|candidate| IriRef::parse(format!("//{candidate}")).is_ok())
        .unwrap_or_else(|| encode(authority, "/", ":@"))
}

/// Encodes `reserved`, and whatever is illegal in the component that `mark` introduces.
fn encode(part: &str, mark: &str, reserved: &str) -> String {
    let mut encoded = String::with_capacity(part.len());
    for (at, character) in part.char_indices() {
        let legal = match character {
            '%' => (part.as_bytes().get(at + 1..at + 3))
                .is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            _ if reserved.contains(character) => false,
            _ if character.is_ascii() => DOUBT[character as usize] == 0,
            _ => IriRef::parse(format!("{mark}{character}")).is_ok(),
        };
        if legal {
            encoded.push(character);
        } else {
            let mut bytes = [0; 4];
            let bytes = character.encode_utf8(&mut bytes).bytes();
            encoded.extend(bytes.map(percent_encode_byte));
        }
    }
    encoded
}

/// Whether a language tag follows the grammar. Its subtags need not be registered.
pub fn is_well_formed(tag: &str) -> bool {
    let is_subtag = |subtag: &str| {
        (1..=LONGEST_SUBTAG).contains(&subtag.len())
            && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let is_bare_language = tag.len() == 2 && tag.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_bare_language || (tag.split('-').all(is_subtag) && LanguageTag::parse(tag).is_ok())
}

/// Keeps the longest well-formed start of a tag, and makes the rest private use.
pub fn language(flawed: &str) -> String {
    let flawed = flawed.to_ascii_lowercase();
    let subtags: Vec<&str> = flawed
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|subtag| !subtag.is_empty())
        .collect();
    let kept = (1..=subtags.len().min(MOST_PUBLIC_SUBTAGS))
        .rfind(|&count| is_well_formed(&subtags[..count].join("-")))
        .unwrap_or(0);
    let (public, private) = subtags.split_at(kept);
    let mut mended = if kept == 0 { &["und"] } else { public }.to_vec();
    if !matches!(private, [] | ["x", _, ..]) && !mended.contains(&"x") {
        mended.push("x");
    }
    for subtag in private {
        let starts = (0..subtag.len()).step_by(LONGEST_SUBTAG);
        mended.extend(starts.map(|at| &subtag[at..subtag.len().min(at + LONGEST_SUBTAG)]));
    }
    mended.join("-")
}
