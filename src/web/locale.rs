//! The languages of the interface: messages from Fluent files, and names of languages and scripts
//! from CLDR.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use icu_locale::LanguageIdentifier;
use icu_locale::names::{LanguageIdentifierDisplayName, ScriptDisplayName};

use crate::model::{Language, Occasion, Preference};

macro_rules! files {
    ($($tag:literal),*) => {
        [$(($tag, include_str!(concat!("../../templates/locales/", $tag, ".ftl")))),*]
    };
}

pub(super) const COUNT: usize = 7;

/// English comes first, and is the fallback.
const FILES: [(&str, &str); COUNT] = files!["en", "de", "es", "fr", "ru", "uk", "zh"];

/// Bounds the memory of names, since a visitor can make up tags.
const REMEMBERED_NAMES: usize = 2000;

pub(super) struct Locale {
    pub language: Language,
    bundle: FluentBundle<FluentResource>,
    collator: icu_collator::CollatorBorrowed<'static>,
    /// The messages as they read without arguments.
    plain: hashbrown::HashMap<&'static str, String>,
    language_names: RwLock<HashMap<String, Arc<str>>>,
}

static LOCALES: LazyLock<[Locale; COUNT]> = LazyLock::new(|| FILES.map(Locale::parse));

fn message_ids(file: &str) -> impl Iterator<Item = &str> {
    let lines = file
        .lines()
        .filter(|line| line.starts_with(|c: char| c.is_ascii_lowercase()));
    lines.filter_map(|line| Some(line.split_once('=')?.0.trim()))
}

impl Locale {
    fn parse((tag, file): (&str, &'static str)) -> Self {
        let mut bundle = FluentBundle::new_concurrent(tag.parse().into_iter().collect());
        bundle.set_use_isolating(false);
        let resource = FluentResource::try_new(file.to_owned()).expect("a bundled locale is valid");
        bundle.add_resource_overriding(resource);
        let mut locale = Self {
            language: Language::of_term(tag),
            bundle,
            collator: Language::of_term(tag).collator(),
            plain: hashbrown::HashMap::new(),
            language_names: RwLock::default(),
        };
        locale.plain = message_ids(file)
            .map(|id| (id, locale.format(id, None)))
            .collect();
        locale
    }

    pub fn all() -> &'static [Self] {
        &*LOCALES
    }

    /// Its place among [`Self::all`].
    pub fn position(&self) -> usize {
        let is_this = |locale: &Self| std::ptr::eq(locale, self);
        LOCALES.iter().position(is_this).unwrap_or_default()
    }

    /// The first of these languages that the interface has, or English.
    pub fn best<'a>(mut wanted: impl Iterator<Item = &'a Language>) -> &'static Self {
        let of = |language: &Language| {
            LOCALES
                .iter()
                .find(|l| language.covers(Some(l.language.as_str())))
        };
        wanted.find_map(of).unwrap_or(&LOCALES[0])
    }

    /// How the names of properties and classes are chosen.
    pub fn preference(&'static self) -> Preference<'static> {
        Preference {
            language: &self.language,
            fallback: std::slice::from_ref(&LOCALES[0].language),
            occasion: Occasion::ANY,
        }
    }

    fn format(&self, id: &str, arguments: Option<&FluentArgs<'_>>) -> String {
        let pattern = self
            .bundle
            .get_message(id)
            .and_then(|message| message.value());
        let text = pattern.map(|pattern| {
            self.bundle
                .format_pattern(pattern, arguments, &mut Vec::new())
        });
        text.map_or_else(|| id.to_owned(), Into::into)
    }

    pub fn text(&'static self, id: &'static str) -> &'static str {
        self.plain.get(id).map_or(id, String::as_str)
    }

    /// For a message whose id is put together at run time.
    pub fn named(&self, id: &str) -> &str {
        self.plain.get(id).map_or("", String::as_str)
    }

    /// A message whose `$count` picks the plural form, and whose `$n` is that number as written.
    pub fn count(&'static self, id: &str, count: usize) -> String {
        let mut arguments = FluentArgs::new();
        arguments.set("count", count);
        arguments.set("n", self.number(count));
        self.format(id, Some(&arguments))
    }

    pub fn with(&self, id: &str, arguments: &[(&str, &str)]) -> String {
        self.format(id, Some(&arguments.iter().copied().collect()))
    }

    pub fn number(&'static self, number: usize) -> String {
        match number {
            0..1000 => number.to_string(),
            _ => format!(
                "{}{}{:03}",
                self.number(number / 1000),
                self.text("thousands-separator"),
                number % 1000
            ),
        }
    }

    pub fn compare(&self, a: &str, b: &str) -> std::cmp::Ordering {
        if a == b {
            std::cmp::Ordering::Equal
        } else {
            self.collator.compare(a, b)
        }
    }

    /// The name of a language in this one; its tag if it has none.
    pub fn language_name(&self, tag: &str) -> Arc<str> {
        if let Some(name) = self
            .language_names
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(tag)
        {
            return Arc::clone(name);
        }
        let known = || {
            let subject = LanguageIdentifier::try_from_str(tag).ok()?;
            let name = LanguageIdentifierDisplayName::try_new_heavy(
                self.names()?,
                subject,
                Default::default(),
            );
            Some(name.ok()?.as_borrowed().to_string())
        };
        let name: Arc<str> = known()
            .unwrap_or_else(|| Language::of_term(tag).to_string())
            .into();
        let mut names = self
            .language_names
            .write()
            .unwrap_or_else(PoisonError::into_inner);
        if names.len() < REMEMBERED_NAMES {
            names.insert(tag.to_owned(), Arc::clone(&name));
        }
        name
    }

    /// The name of the script with this ISO 15924 code.
    pub fn script_name(&self, code: &str) -> Option<String> {
        Some(
            ScriptDisplayName::try_new_heavy(self.names()?, code.parse().ok()?)
                .ok()?
                .to_string(),
        )
    }

    fn names(&self) -> Option<icu_locale::names::DisplayNamesPreferences> {
        Some(
            icu_locale::Locale::try_from_str(self.language.as_str())
                .ok()?
                .into(),
        )
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_language_lacks_a_message_or_a_variable() {
        let names = [
            "n", "first", "last", "total", "property", "date", "seconds", "ms",
        ];
        let mut arguments: FluentArgs<'_> = names
            .map(|name| (name, format!("<{name}>")))
            .into_iter()
            .collect();
        let english: Vec<&str> = message_ids(FILES[0].1).collect();
        for (locale, (tag, file)) in LOCALES.iter().zip(FILES) {
            assert_eq!(message_ids(file).collect::<Vec<_>>(), english, "{tag}");
            for (id, count) in english
                .iter()
                .flat_map(|id| [1, 2, 5, 21].map(|count| (id, count)))
            {
                arguments.set("count", count);
                let [ours, theirs] =
                    [locale, &LOCALES[0]].map(|locale| locale.format(id, Some(&arguments)));
                let variables = |text: &str| names.map(|name| text.contains(&format!("<{name}>")));
                assert!(
                    variables(&ours) == variables(&theirs) && !ours.contains('{'),
                    "{tag} {id}: {ours}"
                );
            }
        }
    }

    #[test]
    fn every_message_that_a_template_names_exists() {
        let ids: BTreeSet<&str> = message_ids(FILES[0].1).collect();
        let files = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/templates"));
        let texts: String = files
            .into_iter()
            .flatten()
            .flat_map(|file| std::fs::read_to_string(file.path()))
            .collect();
        let calls = [".t(\"", ".text(\"", ".count(\""]
            .into_iter()
            .flat_map(|call| texts.split(call).skip(1));
        let named: BTreeSet<&str> = calls.filter_map(|rest| rest.split('"').next()).collect();
        assert!(named.len() > 30);
        assert_eq!(named.difference(&ids).next(), None);
    }
}
