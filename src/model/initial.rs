//! The letter that a name is filed under. Å is an A in English, and a letter of its own in Swedish.

use std::cmp::Ordering;

use icu_collator::CollatorBorrowed;
use icu_collator::options::Strength;
use icu_normalizer::DecomposingNormalizerBorrowed;
use icu_properties::CodePointMapData;
use icu_properties::props::Script;

use super::Language;

pub const DIGITS: &str = "0-9";
pub const SYMBOLS: &str = "*";
/// For ideographs outside Chinese, whose readings the text does not give.
const IDEOGRAPHS: &str = "漢";

/// The first character of each initial in CLDR's pinyin order. No syllable begins with I, U or V.
const PINYIN: &str = "A阿B丷C嚓D咑E妸F发G旮H哈J丌K咔L垃M呣N拏O喔P妑Q七R呥S仨T他W屲X夕Y丫Z帀";

pub(super) struct Initials {
    chinese: bool,
    full: CollatorBorrowed<'static>,
    /// Tells only base letters apart.
    coarse: CollatorBorrowed<'static>,
}

impl Initials {
    pub fn new(language: &Language) -> Self {
        let chinese = language.primary() == "zh";
        // Traditional Chinese would otherwise go by strokes, which gives no letters.
        let language = if chinese {
            &Language::of_term("zh")
        } else {
            language
        };
        Self {
            chinese,
            full: language.collator(),
            coarse: language.collator_of(Strength::Primary),
        }
    }

    /// A name less the quotation marks or brackets that it may open with.
    pub fn significant(name: &str) -> &str {
        name.trim_start_matches(|c: char| !c.is_alphanumeric())
    }

    pub fn sort_key(&self, name: &str) -> Vec<u8> {
        let mut key = Vec::with_capacity(2 * name.len() + 8);
        let Ok(()) = self
            .full
            .write_sort_key_to(Self::significant(name), &mut key);
        key
    }

    /// Letters in the language's order, and then digits and symbols.
    pub fn letter_order(&self, letter: &str) -> (bool, bool, Vec<u8>, String) {
        (
            letter == SYMBOLS,
            letter == DIGITS,
            self.sort_key(letter),
            letter.to_owned(),
        )
    }

    pub fn letter(&self, first: Option<char>) -> String {
        let Some(first) = first else {
            return SYMBOLS.to_owned();
        };
        let script = CodePointMapData::<Script>::new().get(first);
        let text = first.to_string();
        let base = match (script, first) {
            (Script::Han, _) if self.chinese => return self.pinyin(&text).into(),
            (Script::Han, _) => return IDEOGRAPHS.to_owned(),
            _ if first.is_numeric() => return DIGITS.to_owned(),
            (Script::Latin, _) => self.latin_base(&text),
            _ => DecomposingNormalizerBorrowed::new_nfkd()
                .normalize(&text)
                .chars()
                .next(),
        };
        let same = |base: &char| {
            script == Script::Hangul || self.compare(&base.to_string(), &text).is_eq()
        };
        let letter = base
            .filter(|base| script == Script::Latin || same(base))
            .unwrap_or(first);
        match letter {
            // Katakana goes with hiragana.
            'ァ'..='ヶ' => char::from_u32(u32::from(letter) - 0x60)
                .unwrap_or(letter)
                .into(),
            _ => letter.to_uppercase().take(1).collect(),
        }
    }

    fn compare(&self, a: &str, b: &str) -> Ordering {
        self.coarse.compare(a, b)
    }

    /// The plain letter that the language files this one with, as É with E or Œ with O.
    fn latin_base(&self, letter: &str) -> Option<char> {
        let ligatures = ["ae", "oe", "ss", "ij"].map(str::to_owned);
        let mut plain = ('a'..='z').map(String::from).chain(ligatures);
        plain
            .find(|plain| self.compare(plain, letter).is_eq())?
            .chars()
            .next()
    }

    fn pinyin(&self, ideograph: &str) -> char {
        let pairs: Vec<char> = PINYIN.chars().collect();
        let passed = pairs
            .chunks(2)
            .rfind(|pair| self.compare(&pair[1].to_string(), ideograph).is_le());
        passed.map_or('A', |pair| pair[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_its_own_letters() {
        for (language, firsts, letters) in [
            ("en", "åÉøæ1", "A E O A 0-9"),
            ("sv", "åÉäz", "Å E Ä Z"),
            ("es", "ñá", "Ñ A"),
            ("ru", "ёйЯ", "Е Й Я"),
            ("el", "άΩ", "Α Ω"),
            ("ja", "ガか図", "か か 漢"),
            ("ko", "도", "ᄃ"),
            (
                "zh",
                "啊安八部擦大鹅发汞哈家咖拉妈拿欧怕七然撒他挖西牙杂做",
                "A A B B C D E F G H J K L M N O P Q R S T W X Y Z Z",
            ),
            ("zh-hant", "圖書館d", "T S G D"),
        ] {
            let initials = Initials::new(&Language::of_term(language));
            let found: Vec<String> = firsts.chars().map(|c| initials.letter(Some(c))).collect();
            assert_eq!(found.join(" "), letters, "{language}");
        }
    }
}
