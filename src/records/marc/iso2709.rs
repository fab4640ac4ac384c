//! ISO 2709, the binary form of MARC: a leader, a directory, and the fields end to end.

use super::{Field, Record};

pub const RECORD_END: u8 = 0x1d;
const FIELD_END: u8 = 0x1e;
const SUBFIELD: u8 = 0x1f;
const LEADER: usize = 24;
const ENTRY: usize = 12;

/// A record whose text is not decoded yet.
pub struct Raw<'a> {
    leader: &'a [u8],
    fields: Vec<(&'a [u8], &'a [u8])>,
}

/// Whether bytes begin as a record does.
pub fn begins(bytes: &[u8]) -> bool {
    let digits = |range: std::ops::Range<usize>| {
        bytes
            .get(range)
            .is_some_and(|run| run.iter().all(u8::is_ascii_digit))
    };
    digits(0..5) && digits(12..17) && bytes.contains(&FIELD_END)
}

impl<'a> Raw<'a> {
    /// Goes by the separators, since converting a file's encoding leaves its lengths wrong.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let body = bytes.strip_suffix(&[RECORD_END]).ok_or("it is cut off")?;
        let (leader, rest) = body
            .split_at_checked(LEADER)
            .filter(|(leader, _)| leader.is_ascii())
            .ok_or("it has no leader")?;
        let mut pieces = rest
            .strip_suffix(&[FIELD_END])
            .unwrap_or(rest)
            .split(|&byte| byte == FIELD_END);
        let directory = pieces.next().unwrap_or_default();
        let is_entry = |entry: &[u8]| {
            entry.len() == ENTRY
                && entry[..3].iter().all(u8::is_ascii_alphanumeric)
                && entry[3..].iter().all(u8::is_ascii_digit)
        };
        if directory.is_empty() || !directory.chunks(ENTRY).all(is_entry) {
            return Err("its directory is damaged".to_owned());
        }
        let mut entries: Vec<(usize, &[u8])> = directory.chunks(ENTRY).enumerate().collect();
        entries.sort_by_key(|(_, entry)| &entry[7..]);
        let contents: Vec<&[u8]> = pieces.collect();
        if contents.len() != entries.len() {
            return Err(format!(
                "its directory lists {} fields, but it has {}",
                entries.len(),
                contents.len()
            ));
        }
        let mut fields: Vec<_> = entries.into_iter().zip(contents).collect();
        fields.sort_by_key(|((place, _), _)| *place);
        Ok(Self {
            leader,
            fields: fields
                .into_iter()
                .map(|((_, entry), content)| (&entry[..3], content))
                .collect(),
        })
    }

    /// `decoder` gives, for each field, what turns its subfields into text.
    pub fn decode<D: FnMut(&[u8]) -> String>(&self, decoder: impl Fn() -> D) -> Record {
        let field = |&(tag, content): &(&[u8], &[u8])| {
            let (tag, mut decode) = (String::from_utf8_lossy(tag), decoder());
            if tag.starts_with("00") {
                return Field::control(&tag, decode(content));
            }
            let mut pieces = content.split(|&byte| byte == SUBFIELD);
            let marks = pieces.next().unwrap_or_default();
            let subfields = pieces
                .filter_map(|piece| piece.split_first())
                .map(|(&code, text)| (char::from(code), decode(text)));
            Field {
                tag: tag.into_owned(),
                indicators: [0, 1].map(|at| marks.get(at).map_or(' ', |&mark| mark.into())),
                subfields: subfields.collect(),
            }
        };
        Record {
            leader: String::from_utf8_lossy(self.leader).into_owned(),
            fields: self.fields.iter().map(field).collect(),
        }
    }
}

/// In UTF-8. A field has at most 9,999 bytes, so a long one goes on in another with its tag.
///
/// # Errors
///
/// Gives the length of a record that is past the 99,999 bytes of the format.
pub fn write(record: &Record) -> Result<Vec<u8>, usize> {
    const LONGEST_PIECE: usize = 9000;
    let (mut directory, mut data) = (String::new(), Vec::new());
    for field in &record.fields {
        let marks = if field.is_control() {
            String::new()
        } else {
            String::from_iter(field.indicators)
        };
        let mut contents = vec![marks.clone()];
        for (code, text) in &field.subfields {
            let text = text.replace(char::is_control, " ");
            let mut rest = text.as_str();
            while let Some(end) =
                (1..=rest.len().min(LONGEST_PIECE)).rfind(|&end| rest.is_char_boundary(end))
            {
                let mut last = contents.pop().unwrap_or_default();
                if last.len() + end > LONGEST_PIECE + 900 {
                    contents.push(std::mem::replace(&mut last, marks.clone()));
                }
                last.extend(
                    [char::from(SUBFIELD), *code]
                        .into_iter()
                        .filter(|_| !field.is_control()),
                );
                contents.push(last + &rest[..end]);
                rest = &rest[end..];
            }
        }
        for content in contents {
            directory += &format!("{}{:04}{:05}", field.tag, content.len() + 1, data.len());
            data.extend(content.bytes().chain([FIELD_END]));
        }
    }
    let start = LEADER + directory.len() + 1;
    let length = Some(start + data.len() + 1)
        .filter(|&length| length <= 99_999)
        .ok_or(start + data.len() + 1)?;
    let part =
        |range: std::ops::Range<usize>| String::from_iter(range.map(|at| record.leader_at(at)));
    let head = format!(
        "{length:05}{}a22{start:05}{}4500{directory}",
        part(5..9),
        part(17..20)
    );
    Ok([head.as_bytes(), &[FIELD_END], &data, &[RECORD_END]].concat())
}
