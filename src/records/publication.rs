//! One bibliographic record, whatever its format.

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Text {
    pub text: String,
    pub language: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Publication {
    /// What its source calls the record.
    pub key: Option<String>,
    /// A local name in the scheme of publication types.
    pub kind: Option<String>,
    /// The title of the work, where the cataloguer gave one.
    pub uniform_title: Option<String>,
    pub fields: Vec<(Field, Text)>,
    /// In order.
    pub contributions: Vec<Contribution>,
    pub headings: Vec<Heading>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Contribution {
    /// A local name in the scheme of roles.
    pub role: String,
    pub agent: Agent,
    pub affiliations: Vec<Agent>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Agent {
    pub is_person: bool,
    /// A family name, or the whole name.
    pub name: String,
    pub given: String,
    pub dates: String,
    /// Its IRI, or its number in an authority file.
    pub identifier: Option<String>,
}

/// A subject heading or a keyword. One that is only an IRI has no parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heading {
    /// The main heading, and then its subdivisions.
    pub parts: Vec<String>,
    pub language: Option<String>,
    /// The code of its list.
    pub scheme: Option<String>,
    pub identifiers: Vec<String>,
}

macro_rules! fields {
    ($($field:ident: $property:literal,)*) => {
        /// An attribute of a publication.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Field { $($field,)* }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$field,)*];

            pub fn property(self) -> &'static str {
                match self { $(Self::$field => $property,)* }
            }
        }
    };
}

fields! {
    Title: "dct:title",
    Subtitle: "pub:subtitle",
    ShortTitle: "bibo:shortTitle",
    OtherTitle: "dct:alternative",
    TranslatedTitle: "pub:translatedTitle",
    Responsibility: "pub:responsibility",
    Abstract: "dct:abstract",
    Note: "rdfs:comment",
    Date: "dct:issued",
    Language: "dct:language",
    Container: "pub:container",
    Series: "pub:series",
    Number: "bibo:number",
    Volume: "bibo:volume",
    Issue: "bibo:issue",
    Edition: "bibo:edition",
    FirstPage: "bibo:pageStart",
    LastPage: "bibo:pageEnd",
    PageCount: "bibo:numPages",
    Extent: "pub:extent",
    Place: "pub:place",
    Isbn: "bibo:isbn",
    Issn: "bibo:issn",
    Doi: "bibo:doi",
    Url: "foaf:page",
    Identifier: "dct:identifier",
    CitationKey: "pub:citationKey",
    ClassNumber: "pub:classNumber",
}

/// The first run of four digits.
pub fn year_in(text: &str) -> Option<&str> {
    let mut runs = text.split(|c: char| !c.is_ascii_digit());
    runs.find(|run| {
        matches!(run.len(), 4 | 8) && !run.starts_with("0000") && !run.starts_with("9999")
    })
    .map(|run| &run[..4])
}

impl Publication {
    /// Adds a value, unless it is blank or there already.
    pub fn add(&mut self, field: Field, text: &str) {
        self.add_in(field, text, None);
    }

    pub fn add_in(&mut self, field: Field, text: &str, language: Option<String>) {
        let text = super::tidy(text);
        let text = match field {
            Field::Language => super::language::tag(&text).unwrap_or(text),
            Field::Doi => text
                .find("10.")
                .map_or(text.clone(), |start| text[start..].to_owned()),
            _ => text,
        };
        let value = (field, Text { text, language });
        if !value.1.text.is_empty()
            && !self
                .fields
                .iter()
                .rev()
                .take(100)
                .any(|known| *known == value)
        {
            self.fields.push(value);
        }
    }

    /// `12--34`, or a single page.
    pub fn add_pages(&mut self, pages: &str) {
        let dashes = ['-', '–', '—'];
        let (first, last) = pages.split_once(dashes).unwrap_or((pages, ""));
        self.add(Field::FirstPage, first);
        self.add(Field::LastPage, last.trim_start_matches(dashes));
    }

    pub fn credit(&mut self, role: &str, agent: Agent) {
        if !agent.name.is_empty() {
            self.contributions.push(Contribution {
                role: role.to_owned(),
                agent,
                affiliations: Vec::new(),
            });
        }
    }

    /// Once in each of some roles, or else in the one that goes without saying.
    pub fn credit_all<'r>(
        &mut self,
        roles: impl Iterator<Item = &'r str>,
        unstated: &'r str,
        agent: &Agent,
    ) {
        let mut distinct = Vec::new();
        roles.for_each(|role| distinct.extend((!distinct.contains(&role)).then_some(role)));
        distinct.extend(distinct.is_empty().then_some(unstated));
        distinct
            .into_iter()
            .for_each(|role| self.credit(role, agent.clone()));
    }

    pub fn add_keyword(&mut self, text: &str) {
        let text = super::tidy(text);
        match super::is_web_address(&text) {
            true => self.headings.push(Heading {
                identifiers: vec![text],
                ..Heading::default()
            }),
            false if text.is_empty() => {}
            false => self.headings.push(Heading {
                parts: vec![text],
                ..Heading::default()
            }),
        }
    }

    pub fn all(&self, field: Field) -> impl Iterator<Item = &Text> {
        self.fields
            .iter()
            .filter(move |(own, _)| *own == field)
            .map(|(_, text)| text)
    }

    pub fn get(&self, field: Field) -> Option<&str> {
        self.all(field).next().map(|value| value.text.as_str())
    }

    pub fn credited<'a>(&'a self, roles: &'a [&str]) -> impl Iterator<Item = &'a Contribution> {
        self.contributions
            .iter()
            .filter(|contribution| roles.contains(&contribution.role.as_str()))
    }
}

impl Contribution {
    /// The roles of those who made the work itself.
    pub const AUTHORS: &[&str] = &["author", "creator", "group-author"];
}

impl Agent {
    /// From `Family, Given`. A name without a comma is kept whole.
    pub fn person(name: &str) -> Self {
        let name = super::tidy(name);
        let (family, given) = super::unpunctuated(&name)
            .split_once(',')
            .unwrap_or((super::unpunctuated(&name), ""));
        let is_suffix =
            |word: &str| ["Jr", "Sr", "II", "III", "IV"].contains(&word.trim_matches([' ', '.']));
        let suffixed = given.rsplit_once(',').filter(|(_, last)| is_suffix(last));
        let (given, suffix) = suffixed.unwrap_or((given, ""));
        Self {
            is_person: true,
            name: super::tidy(&[family, suffix].join(" ")),
            given: given.trim().to_owned(),
            ..Self::default()
        }
    }

    pub fn organisation(name: &str) -> Self {
        Self {
            name: super::unpunctuated(&super::tidy(name)).to_owned(),
            ..Self::default()
        }
    }

    /// As it is spoken. Chinese, Japanese and Korean names keep the family first.
    pub fn full_name(&self) -> String {
        match self.given.chars().next() {
            None => self.name.clone(),
            Some('\u{3040}'..='\u{d7ff}') => format!("{}{}", self.name, self.given),
            Some(_) => format!("{} {}", self.given, self.name),
        }
    }
}

impl Heading {
    /// An open range of dates ends in a hyphen of its own, as in `1950---Biography`.
    pub fn split(text: &str) -> impl Iterator<Item = &str> {
        Vec::from_iter(text.rsplit("--")).into_iter().rev()
    }

    pub fn text(&self) -> String {
        self.parts.join("--")
    }
}
