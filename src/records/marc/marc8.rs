//! [MARC-8](https://www.loc.gov/marc/specifications/speccharmarc8.html): escapes switch between
//! character sets, and an accent comes before its letter.

use std::sync::LazyLock;

use hashbrown::HashMap;

const ESCAPE: u8 = 0x1b;
const ASCII: u8 = b'B';
const ANSEL: u8 = b'E';
const EAST_ASIAN: u8 = b'1';

/// For each set and code, the character and whether it combines.
static CHARACTERS: LazyLock<HashMap<(u8, u32), (char, bool)>> = LazyLock::new(|| {
    let number = |text: &str| u32::from_str_radix(text.trim_start_matches('+'), 16).ok();
    let run = |line: &'static str| {
        let mut words = line.split(' ');
        let (set, first) = (number(words.next()?)? as u8, number(words.next()?)?);
        Some(words.zip(first..).filter_map(move |(word, code)| {
            Some((
                (set, code),
                (char::from_u32(number(word)?)?, word.starts_with('+')),
            ))
        }))
    };
    include_str!("marc8.txt")
        .lines()
        .filter_map(run)
        .flatten()
        .collect()
});

/// The sets in force for low and for high bytes. They last to the end of a field.
pub struct Decoder([u8; 2]);

impl Default for Decoder {
    fn default() -> Self {
        Self([ASCII, ANSEL])
    }
}

impl Decoder {
    /// A code that no set has becomes U+FFFD.
    pub fn decode(&mut self, mut bytes: &[u8]) -> String {
        let (mut text, mut marks) = (String::new(), String::new());
        while let Some(&byte) = bytes.first() {
            if byte == ESCAPE {
                bytes = self.switch(&bytes[1..]);
                continue;
            }
            let (length, found) = self.character(bytes);
            bytes = &bytes[length..];
            match found {
                Some((mark, true)) => marks.push(mark),
                Some((letter, false)) => text.extend([letter].into_iter().chain(marks.drain(..))),
                None => {}
            }
        }
        text + &marks
    }

    fn switch<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let marks = bytes
            .iter()
            .take_while(|byte| b"$(,)-!".contains(byte))
            .count();
        let Some((&set, rest)) = bytes[marks..].split_first() else {
            return &[];
        };
        let is_high = bytes[..marks].iter().any(|byte| b")-".contains(byte));
        self.0[usize::from(is_high)] = if set == b's' { ASCII } else { set };
        rest
    }

    /// The length of the first character, and what it is.
    fn character(&self, bytes: &[u8]) -> (usize, Option<(char, bool)>) {
        let set = self.0[usize::from(bytes[0] >> 7)];
        let length = match bytes[0] {
            b'&' if set == ASCII
                && let Some((length, character)) = reference(bytes) =>
            {
                return (length, Some((character, false)));
            }
            0x8d => return (1, Some(('\u{200d}', false))),
            0x8e => return (1, Some(('\u{200c}', false))),
            // Among these are the marks around an article that does not count in sorting.
            ..0x20 | 0x7f | 0x88 | 0x89 => return (1, None),
            b' ' => return (1, Some((' ', false))),
            byte @ (0x21..0x7f | 0xa1..=0xfe) if set == ASCII => {
                return (1, Some((char::from(byte & 0x7f), false)));
            }
            _ if set == EAST_ASIAN => bytes.len().min(3),
            _ => 1,
        };
        let code = bytes[..length]
            .iter()
            .fold(0, |code, byte| code << 8 | u32::from(byte & 0x7f));
        (
            length,
            Some(
                CHARACTERS
                    .get(&(set, code))
                    .copied()
                    .unwrap_or((char::REPLACEMENT_CHARACTER, false)),
            ),
        )
    }
}

/// `&#x20AC;` stands for a character that MARC-8 lacks.
fn reference(bytes: &[u8]) -> Option<(usize, char)> {
    let rest = bytes.strip_prefix(b"&#x")?;
    let digits = rest.iter().take(7).position(|&byte| byte == b';')?;
    let code = u32::from_str_radix(str::from_utf8(&rest[..digits]).ok()?, 16).ok()?;
    Some((digits + 4, char::from_u32(code)?))
}

#[cfg(test)]
mod tests {
    #[test]
    fn accents_follow_their_letters_and_escapes_switch_sets() {
        for (bytes, text) in [
            (
                &b"caf\xe2e \xa1\xe2od\xe2z"[..],
                "cafe\u{301} Ło\u{301}dz\u{301}",
            ),
            (b"\x1b(NmIR\x1b(B!", "Мир!"),
            (b"H\x1bb2\x1bsO", "H₂O"),
            (b"\x1b$1\x21\x30\x21\x1b(B", "一"),
            (b"&#x20AC; & \x1b)!E\xb9", "€ & £"),
            (b"\xff\x1b", "\u{fffd}"),
        ] {
            assert_eq!(super::Decoder::default().decode(bytes), text);
        }
    }
}
