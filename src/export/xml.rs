//! Writes indented XML in which any text stays text.

use std::io::{self, Write};

use quick_xml::escape::escape;

/// Names and values. One whose value is empty is left out.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

#[derive(Default)]
pub struct Xml {
    text: String,
    open: Vec<&'static str>,
    is_compact: bool,
}

impl Xml {
    pub fn document() -> Self {
        Self {
            text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned(),
            ..Self::default()
        }
    }

    /// Without white space between elements.
    pub fn compact() -> Self {
        Self {
            is_compact: true,
            ..Self::document()
        }
    }

    /// XML has no way to write most control characters, which data may hold.
    fn push(&mut self, text: &str) {
        for character in escape(text).chars() {
            match character {
                '\r' => self.text.push_str("&#13;"),
                '\t' | '\n' => self.text.push(character),
                ..' ' | '\u{fffe}' | '\u{ffff}' => self.text.push('\u{fffd}'),
                _ => self.text.push(character),
            }
        }
    }

    fn indent(&mut self) {
        let depth = if self.is_compact {
            0
        } else {
            self.open.len().min(24)
        };
        self.text.extend(std::iter::repeat_n("  ", depth));
    }

    fn end_line(&mut self) {
        self.text.extend((!self.is_compact).then_some('\n'));
    }

    fn tag(&mut self, name: &str, attributes: Attributes<'_>) {
        self.indent();
        self.text.extend(["<", name]);
        for (name, value) in attributes.iter().filter(|(_, value)| !value.is_empty()) {
            self.text.extend([" ", name, "=\""]);
            self.push(value);
            self.text.push('"');
        }
        self.text.push('>');
    }

    pub fn start(&mut self, name: &'static str, attributes: Attributes<'_>) {
        self.tag(name, attributes);
        self.end_line();
        self.open.push(name);
    }

    pub fn end(&mut self) {
        if let Some(name) = self.open.pop() {
            self.indent();
            self.text.extend(["</", name, ">"]);
            self.end_line();
        }
    }

    /// An element with children. It is left out if it has neither those nor attributes.
    pub fn element(
        &mut self,
        name: &'static str,
        attributes: Attributes<'_>,
        fill: impl FnOnce(&mut Self),
    ) {
        let before = self.text.len();
        self.start(name, attributes);
        let opened = self.text.len();
        fill(self);
        let is_empty = self.text.len() == opened && attributes.is_empty();
        self.end();
        if is_empty {
            self.text.truncate(before);
        }
    }

    /// An element with text. It is left out if that is empty.
    pub fn leaf(&mut self, name: &str, attributes: Attributes<'_>, text: &str) {
        if !text.is_empty() {
            self.tag(name, attributes);
            self.push(text);
            self.text.extend(["</", name, ">"]);
            self.end_line();
        }
    }

    /// What is XML already.
    pub fn markup(&mut self, xml: &str) {
        self.text.push_str(xml);
    }

    /// Hands on what is written so far.
    pub fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    /// Ends all that is open.
    pub fn into_text(mut self) -> String {
        (0..self.open.len()).for_each(|_| self.end());
        self.text
    }

    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.into_text().as_bytes())
    }
}
