//! A [MARC](https://www.loc.gov/marc/) record: a leader, and fields that have a tag and subfields.

pub mod iso2709;
pub mod marc8;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub leader: String,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub tag: String,
    pub indicators: [char; 2],
    /// A control field has one, whose code is a blank.
    pub subfields: Vec<(char, String)>,
}

impl Record {
    pub fn leader_at(&self, position: usize) -> char {
        self.leader.chars().nth(position).unwrap_or(' ')
    }

    /// The fields whose tag is one of these, which spaces separate.
    pub fn tagged<'a>(&'a self, tags: &'a str) -> impl Iterator<Item = &'a Field> {
        self.fields
            .iter()
            .filter(move |field| tags.split(' ').any(|tag| tag == field.tag))
    }

    /// The first subfield with this tag and code, as it stands.
    pub fn get<'a>(&'a self, tag: &'a str, code: char) -> Option<&'a str> {
        self.tagged(tag).find_map(|field| field.get(code))
    }

    /// Some characters of a coded value, unless they are blank or not coded.
    pub fn coded(
        &self,
        tag: &str,
        code: char,
        positions: std::ops::Range<usize>,
    ) -> Option<String> {
        let text: String = self
            .get(tag, code)?
            .chars()
            .skip(positions.start)
            .take(positions.len())
            .collect();
        Some(text).filter(|text| text.contains(|c: char| c.is_alphanumeric()))
    }

    /// Takes out the marks around an article that is not to be sorted by, as in `<<Die>> Katze`.
    pub fn drop_filing_marks(&mut self) {
        const MARKS: [char; 4] = ['\u{88}', '\u{89}', '\u{98}', '\u{9c}'];
        for (_, text) in self
            .fields
            .iter_mut()
            .flat_map(|field| &mut field.subfields)
        {
            text.retain(|c| !MARKS.contains(&c));
            let marked = text.split_once("<<").and_then(|(before, rest)| {
                let (article, after) = rest.split_once(">>")?;
                let is_word = |c: char| c.is_alphabetic() || " '’-".contains(c);
                (article.len() < 12
                    && article.starts_with(char::is_alphabetic)
                    && article.chars().all(is_word))
                .then(|| [before, article, after].concat())
            });
            marked.into_iter().for_each(|plain| *text = plain);
        }
    }

    /// UNIMARC and RUSMARC have the title in 200, where MARC 21 has nothing.
    pub fn is_unimarc(&self) -> bool {
        self.tagged("200").next().is_some() && self.tagged("245").next().is_none()
    }
}

impl Field {
    pub fn control(tag: &str, text: String) -> Self {
        Self {
            tag: tag.to_owned(),
            indicators: [' '; 2],
            subfields: vec![(' ', text)],
        }
    }

    pub fn data(tag: &str, subfields: Vec<(char, String)>) -> Self {
        Self {
            tag: tag.to_owned(),
            indicators: [' '; 2],
            subfields,
        }
    }

    /// As `100 1# $aLovelace, Ada$d1815-1852`.
    pub fn line(&self) -> String {
        let marks = String::from_iter(self.indicators).replace(' ', "#");
        let subfields = self
            .subfields
            .iter()
            .map(|(code, text)| format!("${code}{}", super::tidy(text).replace('$', "{dollar}")));
        format!("{} {marks} {}", self.tag, String::from_iter(subfields))
    }

    pub fn from_line(line: &str) -> Option<Self> {
        let (head, subfields) = line.split_once(" $")?;
        let (tag, marks) = head
            .split_once(' ')
            .filter(|(tag, _)| tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_digit()))?;
        let subfield = |text: &str| {
            Some((
                text.chars().next().filter(char::is_ascii_alphanumeric)?,
                text[1..].replace("{dollar}", "$"),
            ))
        };
        Some(Self {
            tag: tag.to_owned(),
            indicators: [0, 1].map(|at| {
                marks
                    .chars()
                    .nth(at)
                    .filter(char::is_ascii_digit)
                    .unwrap_or(' ')
            }),
            subfields: subfields.split('$').filter_map(subfield).collect(),
        })
    }

    pub fn is_control(&self) -> bool {
        self.tag.starts_with("00")
    }

    pub fn get(&self, code: char) -> Option<&str> {
        let found = self
            .subfields
            .iter()
            .find(|(own, text)| *own == code && !text.trim().is_empty());
        found.map(|(_, text)| text.as_str())
    }

    /// The subfields with any of these codes, in their order.
    pub fn all<'a>(&'a self, codes: &'a str) -> impl Iterator<Item = &'a str> {
        let wanted = self
            .subfields
            .iter()
            .filter(|(code, _)| codes.contains(*code));
        wanted
            .map(|(_, text)| text.trim())
            .filter(|text| !text.is_empty())
    }

    pub fn joined(&self, codes: &str) -> String {
        super::tidy(&self.all(codes).collect::<Vec<_>>().join(" "))
    }

    /// A heading: what precedes the first of its `subdivisions`, and then each of them, with its code.
    pub fn heading(&self, subdivisions: &str, skipped: &str) -> Vec<(char, String)> {
        let mut parts: Vec<(char, String)> = Vec::new();
        for (code, text) in &self.subfields {
            let text = super::tidy(text);
            match parts.last_mut() {
                _ if text.is_empty() || !code.is_ascii_lowercase() || skipped.contains(*code) => {}
                Some((_, last)) if !subdivisions.contains(*code) => {
                    // Where punctuation is left to the display, dates and qualifiers take brackets.
                    let is_bare = matches!(code, 'd' | 'g')
                        && last.ends_with(|c: char| c.is_alphanumeric() || c == '.')
                        && !text.starts_with('(');
                    *last += &if is_bare {
                        format!(" ({text})")
                    } else {
                        format!(" {text}")
                    };
                }
                _ => parts.push((*code, text)),
            }
        }
        parts
    }
}
