//! The script of a name, as an ISO 15924 code.

use std::borrow::Cow;

use icu_properties::props::Script;
use icu_properties::{CodePointMapData, PropertyNamesShort};

/// The script that the language tag names, or else the one that most of the letters are in.
pub(super) fn script(text: &str, tag: Option<&str>) -> Option<Cow<'static, str>> {
    let mut subtags = tag.unwrap_or_default().split('-');
    let language = subtags.next().unwrap_or_default();
    let second = subtags.next().unwrap_or_default();
    if language.len() > 1 && second.len() == 4 && second.bytes().all(|b| b.is_ascii_alphabetic()) {
        return Some((second[..1].to_ascii_uppercase() + &second[1..]).into());
    }
    let code = match (main_script(text)?, language, second) {
        (Script::Han | Script::Hiragana | Script::Katakana, "ja", _) => "Jpan",
        (Script::Han, "zh", "cn" | "sg") => "Hans",
        (Script::Han, "zh", "tw" | "hk" | "mo") => "Hant",
        (script, ..) => PropertyNamesShort::<Script>::new().get(script)?,
    };
    Some(code.into())
}

fn main_script(text: &str) -> Option<Script> {
    if text.is_ascii() {
        return text.contains(char::is_alphabetic).then_some(Script::Latin);
    }
    let scripts = CodePointMapData::<Script>::new();
    let mut counts: Vec<(Script, usize)> = Vec::new();
    for script in text.chars().map(|c| scripts.get(c)) {
        // One ideograph says about as much as three letters.
        let weight = if script == Script::Han { 3 } else { 1 };
        match counts.iter_mut().find(|(seen, _)| *seen == script) {
            Some((_, count)) => *count += weight,
            None => counts.push((script, weight)),
        }
    }
    counts.retain(|(script, _)| {
        ![Script::Common, Script::Inherited, Script::Unknown].contains(script)
    });
    let (script, _) = counts.into_iter().rev().max_by_key(|&(_, count)| count)?;
    Some(script)
}
