//! Language tags, and the one rule by which a text is chosen among its translations.

use std::fmt;
use std::str::FromStr;

use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale::subtags::Script;
use icu_locale::{LanguageIdentifier, Locale, LocaleDirectionality, LocaleExpander};
use oxilangtag::LanguageTag;
use serde::{Deserialize, Serialize};

use super::Occasion;
use crate::store::{Graph, Kind, TermId};

/// A well-formed language tag. It is kept in lower case, and displayed as in `pt-BR`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Language(String);

impl Language {
    /// For a tag from the store, where all are well-formed and in lower case.
    pub fn of_term(tag: &str) -> Self {
        Self(tag.to_owned())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn primary(&self) -> &str {
        primary(&self.0)
    }

    /// The language that a tag begins with, unless that is none in particular.
    pub fn primary_of(tag: &str) -> Option<&str> {
        particular(Some(tag)).map(primary)
    }

    pub fn is_right_to_left(&self) -> bool {
        let language = LanguageIdentifier::try_from_str(&self.0);
        language
            .is_ok_and(|language| LocaleDirectionality::new_common().is_right_to_left(&language))
    }

    /// Whether a tag means undetermined, several, or no language at all.
    pub fn is_neutral(tag: &str) -> bool {
        matches!(primary(tag), "und" | "mul" | "zxx")
    }

    /// Whether a text with this tag, or with none, counts as being in this language.
    pub fn covers(&self, tag: Option<&str>) -> bool {
        tag == Some(self.as_str())
            || particular(tag).is_none_or(|tag| primary(tag) == self.primary())
    }

    /// The language's own alphabetical order, with digits read as numbers.
    pub fn collator(&self) -> CollatorBorrowed<'static> {
        self.collator_of(Strength::Tertiary)
    }

    pub(super) fn collator_of(&self, strength: Strength) -> CollatorBorrowed<'static> {
        let locale = Locale::try_from_str(&self.0).unwrap_or(Locale::UNKNOWN);
        let mut preferences = CollatorPreferences::from(locale);
        preferences.numeric_ordering = Some(CollationNumericOrdering::True);
        let mut options = CollatorOptions::default();
        options.strength = Some(strength);
        CollatorBorrowed::try_new(preferences, options)
            .expect("compiled data falls back to the root collation")
    }
}

/// The script that a tag names or implies: `zh-TW` is written as `zh-Hant` is.
fn likely_script(tag: &str) -> Option<Script> {
    let mut language = LanguageIdentifier::try_from_str(tag).ok()?;
    LocaleExpander::new_common().maximize(&mut language);
    language.script
}

fn particular(tag: Option<&str>) -> Option<&str> {
    tag.filter(|tag| !Language::is_neutral(tag))
}

fn primary(tag: &str) -> &str {
    &tag[..tag.bytes().position(|b| b == b'-').unwrap_or(tag.len())]
}

impl FromStr for Language {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let tag = text.trim().to_ascii_lowercase().replace('_', "-");
        match LanguageTag::parse(tag) {
            Ok(tag) => Ok(Self(tag.into_inner())),
            Err(_) => Err(format!(
                "`{text}` is not a language tag such as `en` or `pt-BR`"
            )),
        }
    }
}

impl TryFrom<String> for Language {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.contains('-') {
            return f.write_str(&self.0);
        }
        match LanguageTag::parse_and_normalize(&self.0) {
            Ok(tag) => f.write_str(tag.as_str()),
            Err(_) => f.write_str(&self.0),
        }
    }
}

/// The language that a reader wants, and those to fall back on, in order.
#[derive(Clone, Copy)]
pub struct Preference<'a> {
    pub language: &'a Language,
    pub fallback: &'a [Language],
    pub occasion: &'a Occasion,
}

impl Preference<'_> {
    /// Equal for preferences that choose alike within one vocabulary.
    pub(super) fn key(&self) -> String {
        format!("{} {:?}", self.language.as_str(), self.occasion)
    }

    /// Lower is better: the very tag; the same language, first in the same script and the more subtags in common the better; no
    /// tag; each fallback in turn; anything else.
    pub fn rank(&self, tag: Option<&str>) -> usize {
        const UNTAGGED: usize = 16;
        let wanted = self.language.as_str();
        match particular(tag) {
            None => UNTAGGED,
            Some(tag) if tag == wanted => 0,
            Some(tag) if self.language.covers(Some(tag)) => {
                let subtags = tag.split('-').zip(wanted.split('-'));
                let shared = subtags
                    .take_while(|(a, b)| a == b)
                    .count()
                    .min(UNTAGGED / 2 - 1);
                let same_script = likely_script(tag) == likely_script(wanted);
                UNTAGGED / if same_script { 2 } else { 1 } - shared
            }
            Some(_) => {
                let passed = self.fallback.iter().take_while(|other| !other.covers(tag));
                UNTAGGED + 1 + passed.count()
            }
        }
    }

    /// The best literal that is not blank. Among equals, the first by tag and then by text.
    pub fn choose(
        &self,
        graph: &Graph,
        terms: impl Iterator<Item = TermId> + Clone,
    ) -> Option<TermId> {
        let is_blank = |id| graph.term(id).text.trim_start().is_empty();
        let wanted = particular(Some(self.language.as_str())).map(Kind::Language);
        if let Some(exact) = terms
            .clone()
            .filter(|&id| Some(graph.kind(id)) == wanted)
            .min()
            && !is_blank(exact)
        {
            return Some(exact);
        }
        let mut best: Option<(usize, TermId)> = None;
        for id in terms {
            let ranked = match graph.kind(id) {
                Kind::Iri | Kind::Blank => continue,
                kind => (self.rank(kind.language()), id),
            };
            if best.is_none_or(|best| ranked < best) && !is_blank(id) {
                best = Some(ranked);
            }
        }
        best.map(|(_, id)| id)
    }
}
