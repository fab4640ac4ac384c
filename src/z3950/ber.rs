//! The part of ASN.1's Basic Encoding Rules that Z39.50 needs, as trees of bounded depth.

const DEEPEST: usize = 64;
const CONTEXT: u8 = 0x80;
const CONSTRUCTED: u8 = 0x20;

pub const INTEGER: u8 = 2;
pub const OID: u8 = 6;
pub const EXTERNAL: u8 = 8 | CONSTRUCTED;
pub const SEQUENCE: u8 = 16 | CONSTRUCTED;
pub const GENERAL_STRING: u8 = 27;

#[derive(Debug, Default)]
pub struct Value {
    /// `None` unless it is specific to its context.
    pub tag: Option<u32>,
    /// Of a string in pieces, all of them.
    pub bytes: Vec<u8>,
    pub children: Vec<Value>,
}

#[derive(Debug, PartialEq)]
pub enum Flaw {
    /// More bytes may make it whole.
    Short,
    Malformed(&'static str),
}

fn take<'b>(input: &mut &'b [u8], count: usize) -> Result<&'b [u8], Flaw> {
    input.split_off(..count).ok_or(Flaw::Short)
}

impl Value {
    /// Takes one value of at most `most` bytes from the start of the input.
    pub fn read(input: &mut &[u8], most: usize) -> Result<Self, Flaw> {
        let mut window = &input[..input.len().min(most)];
        let length = window.len();
        match Self::within(&mut window, most, 0) {
            Err(Flaw::Short) if length == most => Err(Flaw::Malformed("the message is too long")),
            outcome => outcome.inspect(|_| *input = &input[length - window.len()..]),
        }
    }

    fn within(input: &mut &[u8], most: usize, depth: usize) -> Result<Self, Flaw> {
        let first = take(input, 1)?[0];
        let mut number = u32::from(first & 0x1f);
        if number == 0x1f {
            let length = input.iter().take(4).position(|byte| byte & 0x80 == 0);
            let length = length.ok_or(if input.len() < 4 {
                Flaw::Short
            } else {
                Flaw::Malformed("a tag is too long")
            })?;
            number = take(input, length + 1)?
                .iter()
                .fold(0, |number, byte| number << 7 | u32::from(byte & 0x7f));
        }
        let length = match take(input, 1)?[0] {
            0x80 => None,
            short @ ..0x80 => Some(usize::from(short)),
            long => Some(
                take(input, usize::from(long & 0x7f))?
                    .iter()
                    .fold(0usize, |length, &byte| {
                        length.saturating_mul(256).saturating_add(byte.into())
                    }),
            ),
        };
        let mut value = Self {
            tag: (first & 0xc0 == CONTEXT).then_some(number),
            ..Self::default()
        };
        match (first & CONSTRUCTED != 0, length) {
            (_, Some(length)) if length > most => {
                return Err(Flaw::Malformed("the message is too long"));
            }
            (true, _) if depth == DEEPEST => {
                return Err(Flaw::Malformed("the message is nested too deeply"));
            }
            (false, None) => return Err(Flaw::Malformed("a plain value has no length")),
            (false, Some(length)) => value.bytes = take(input, length)?.to_vec(),
            (true, Some(length)) => {
                let mut content = take(input, length)?;
                while !content.is_empty() {
                    let child = Self::within(&mut content, most, depth + 1);
                    value.children.push(child.map_err(|flaw| {
                        if flaw == Flaw::Short {
                            Flaw::Malformed("a value overruns its parent")
                        } else {
                            flaw
                        }
                    })?);
                }
            }
            (true, None) => {
                while !input.starts_with(&[0, 0]) {
                    value.children.push(Self::within(input, most, depth + 1)?);
                }
                take(input, 2)?;
            }
        }
        if value
            .children
            .iter()
            .all(|piece| piece.tag.is_none() && piece.children.is_empty())
        {
            value
                .bytes
                .extend(value.children.iter().flat_map(|piece| &piece.bytes));
        }
        Ok(value)
    }

    pub fn get(&self, tag: u32) -> Option<&Self> {
        self.children.iter().find(|child| child.tag == Some(tag))
    }

    /// `None` if it is negative or vast.
    pub fn number(&self) -> Option<usize> {
        let is_sound = (1..=5).contains(&self.bytes.len()) && self.bytes[0] < 0x80;
        is_sound.then(|| {
            self.bytes
                .iter()
                .fold(0, |number, &byte| number << 8 | usize::from(byte))
        })
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// What follows Z39.50's own arc, if it is an identifier under that.
    pub fn oid(&self) -> Option<&[u8]> {
        self.bytes.strip_prefix(&Z3950)
    }
}

/// 1.2.840.10003
const Z3950: [u8; 5] = [0x2a, 0x86, 0x48, 0xce, 0x13];

fn encode(head: &[u8], content: &[u8]) -> Vec<u8> {
    let length = content.len().to_be_bytes();
    let length = &length[length.iter().take_while(|&&byte| byte == 0).count()..];
    match content.len() {
        short @ ..0x80 => [head, &[short as u8], content].concat(),
        _ => [head, &[0x80 | length.len() as u8], length, content].concat(),
    }
}

fn tagged(class: u8, tag: u8, content: &[u8]) -> Vec<u8> {
    match tag {
        ..0x1f => encode(&[class | tag], content),
        0x1f..0x80 => encode(&[class | 0x1f, tag], content),
        _ => encode(&[class | 0x1f, 0x81, tag & 0x7f], content),
    }
}

pub fn universal(tag: u8, content: &[u8]) -> Vec<u8> {
    encode(&[tag], content)
}

pub fn plain(tag: u8, content: impl AsRef<[u8]>) -> Vec<u8> {
    tagged(CONTEXT, tag, content.as_ref())
}

pub fn group(tag: u8, children: &[Vec<u8>]) -> Vec<u8> {
    tagged(CONTEXT | CONSTRUCTED, tag, &children.concat())
}

/// The content of an integer.
pub fn integer(number: usize) -> Vec<u8> {
    let bytes = (number as u128).to_be_bytes();
    let padding = bytes
        .windows(2)
        .take_while(|pair| pair[0] == 0 && pair[1] < 0x80)
        .count();
    bytes[padding..].to_vec()
}

/// An identifier under Z39.50's arc, whose numbers are all below 128.
pub fn oid(arcs: &[u8]) -> Vec<u8> {
    universal(OID, &[&Z3950, arcs].concat())
}
