//! [CQL](https://www.loc.gov/standards/sru/cql/) 1.2, with the indexes of the Zthes profile.

use super::{Boolean, Clause, Diagnostic, Index, MOST_BOOLEANS, Pattern, Problem, Query, Relation};

const LONGEST: usize = 4000;

/// Each prefix with its identifier. One that begins the same is another version of the set.
pub const SETS: [(&str, &str, &str); 4] = [
    ("cql", "info:srw/cql-context-set/1/cql", "-v1.2"),
    ("dc", "info:srw/cql-context-set/1/dc", "-v1.1"),
    ("rec", "info:srw/cql-context-set/2/rec", "-1.1"),
    ("zthes", "http://zthes.z3950.org/cql/", "1.0.1"),
];

/// Each with its set and its name.
pub fn indexes() -> Vec<(&'static str, &'static str, Index)> {
    let elements = [
        ("zthes", "qual", "termQualifier"),
        ("zthes", "type", "termType"),
        ("zthes", "vocab", "termVocabulary"),
        ("zthes", "cat", "termCategory"),
        ("zthes", "status", "termStatus"),
        ("zthes", "approval", "termApproval"),
        ("zthes", "sortkey", "termSortkey"),
        ("rec", "languageCode", "termLanguage"),
        ("rec", "creationDate", "termCreatedDate"),
        ("rec", "creationAgentName", "termCreatedBy"),
        ("rec", "lastModificationDate", "termModifiedDate"),
        ("rec", "lastModificationAgentName", "termModifiedBy"),
    ];
    let mut all = vec![
        ("dc", "title", Index::Name),
        ("dc", "description", Index::Note),
        ("rec", "identifier", Index::Id),
        ("rec", "id", Index::Id),
        ("cql", "serverChoice", Index::Name),
        ("cql", "anywhere", Index::Anywhere),
        ("cql", "allIndexes", Index::Anywhere),
        ("cql", "allRecords", Index::AllRecords),
        ("zthes", "admin", Index::Admin),
    ];
    all.extend(
        ["nt", "bt", "use", "uf", "rt", "le"]
            .map(|kind| ("zthes", kind, Index::Related(kind.to_owned()))),
    );
    all.extend(elements.map(|(set, name, element)| (set, name, Index::Element(element))));
    all
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'q> {
    Sign(&'q str),
    Word(&'q str),
    /// Without its quotes, and with its backslashes.
    Quoted(&'q str),
}

fn tokens(mut rest: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens = Vec::new();
    loop {
        rest = rest.trim_start();
        let sign = ["==", "<>", "<=", ">=", "=", "<", ">", "(", ")", "/"]
            .into_iter()
            .find(|sign| rest.starts_with(sign));
        let (token, length) = match (sign, rest.strip_prefix('"')) {
            _ if rest.is_empty() => return Ok(tokens),
            (Some(sign), _) => (Token::Sign(sign), sign.len()),
            (_, Some(inner)) => {
                let mut is_escaped = false;
                let closes = |c: char| {
                    let closes = c == '"' && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    closes
                };
                let Some(end) = inner.find(closes) else {
                    return Problem::Quotes.about(rest);
                };
                (Token::Quoted(&inner[..end]), end + 2)
            }
            _ => {
                let end = rest
                    .find(|c: char| c.is_whitespace() || "()=<>\"/".contains(c))
                    .unwrap_or(rest.len());
                (Token::Word(&rest[..end]), end)
            }
        };
        tokens.push(token);
        rest = &rest[length..];
    }
}

struct Parser<'q> {
    /// The last first.
    tokens: Vec<Token<'q>>,
    /// Each prefix that the query binds, with its identifier. The empty one is the default.
    bound: Vec<(&'q str, &'q str)>,
    booleans: usize,
}

pub fn parse(text: &str) -> Result<Query, Diagnostic> {
    if text.len() > LONGEST {
        return Problem::TooLong.about(LONGEST);
    }
    let mut parser = Parser {
        tokens: tokens(text)?.into_iter().rev().collect(),
        bound: Vec::new(),
        booleans: 0,
    };
    let query = parser.query(0)?;
    match parser.tokens.last() {
        None => Ok(query),
        Some(Token::Word(word)) if word.eq_ignore_ascii_case("sortby") => {
            Problem::Sorting.about("")
        }
        Some(Token::Sign(")")) => Problem::Parentheses.about("there is one `)` too many"),
        Some(Token::Sign(text) | Token::Word(text) | Token::Quoted(text)) => Problem::Syntax.about(
            format_args!("`{text}` is not expected; put a phrase in quotes"),
        ),
    }
}

impl<'q> Parser<'q> {
    fn takes(&mut self, sign: &str) -> bool {
        self.tokens
            .pop_if(|token| *token == Token::Sign(sign))
            .is_some()
    }

    fn text(&mut self) -> Result<&'q str, Diagnostic> {
        match self.tokens.pop() {
            Some(Token::Word(text) | Token::Quoted(text)) => Ok(text),
            Some(Token::Sign(sign)) => {
                Problem::Syntax.about(format_args!("`{sign}` stands where a term should"))
            }
            None => Problem::Syntax.about("the query ends where a term should follow"),
        }
    }

    fn keyword(&self) -> Option<String> {
        let Some(Token::Word(word)) = self.tokens.last() else {
            return None;
        };
        Some(word.to_lowercase())
            .filter(|word| ["and", "or", "not", "prox", "sortby"].contains(&word.as_str()))
    }

    fn query(&mut self, depth: usize) -> Result<Query, Diagnostic> {
        let outer = self.bound.len();
        while self.takes(">") {
            let first = self.text()?;
            let binding = if self.takes("=") {
                (first, self.text()?)
            } else {
                ("", first)
            };
            self.bound.push(binding);
        }
        let mut query = self.clause(depth)?;
        loop {
            let boolean = match self.keyword().as_deref() {
                Some("and") => Boolean::And,
                Some("or") => Boolean::Or,
                Some("not") => Boolean::Not,
                Some("prox") => return Problem::Proximity.about(""),
                _ => break,
            };
            self.tokens.pop();
            self.booleans += 1;
            if self.takes("/") {
                return Problem::BooleanModifier.about(self.text()?);
            } else if self.booleans > MOST_BOOLEANS {
                return Problem::Booleans.about(MOST_BOOLEANS);
            }
            query = Query::Boolean(query.into(), boolean, self.clause(depth)?.into());
        }
        self.bound.truncate(outer);
        Ok(query)
    }

    fn clause(&mut self, depth: usize) -> Result<Query, Diagnostic> {
        if self.takes("(") {
            if depth == MOST_BOOLEANS {
                return Problem::Parentheses.about("they are nested too deeply");
            }
            let inner = self.query(depth + 1)?;
            return if self.takes(")") {
                Ok(inner)
            } else {
                Problem::Parentheses.about("a `)` is missing")
            };
        }
        let first = self.text()?;
        let name = match self.tokens.last() {
            Some(&Token::Sign(sign)) if sign != ")" && sign != "(" && sign != "/" => sign,
            Some(&Token::Word(word)) if self.keyword().is_none() && self.tokens.len() > 1 => word,
            _ => {
                return Ok(Query::Clause(Clause {
                    index: Index::Name,
                    relation: Relation::Phrase,
                    pattern: pattern(first, true)?,
                }));
            }
        };
        self.tokens.pop();
        let mut relation = match name.to_lowercase().trim_start_matches("cql.") {
            "=" | "adj" | "scr" => Relation::Phrase,
            "==" | "exact" => Relation::Exact,
            "all" => Relation::AllWords,
            "any" => Relation::AnyWord,
            sign @ ("<" | "<=" | ">" | ">=" | "<>") => {
                Relation::Order(['<', '=', '>'].map(|own| sign.contains(own)))
            }
            _ => return Problem::Relation.about(name),
        };
        let mut is_masked = true;
        while self.takes("/") {
            match self.text()?.to_lowercase().trim_start_matches("cql.") {
                "ignorecase" | "ignoreaccents" | "masked" | "word" | "isodate" => {}
                "unmasked" => is_masked = false,
                "string" if relation == Relation::Phrase => relation = Relation::Exact,
                other => return Problem::Modifier.about(other),
            }
        }
        Ok(Query::Clause(Clause {
            pattern: pattern(self.text()?, is_masked)?,
            index: self.index(first)?,
            relation,
        }))
    }

    fn index(&self, name: &str) -> Result<Index, Diagnostic> {
        let (prefix, local) = name.split_once('.').unwrap_or(("", name));
        let bound = self
            .bound
            .iter()
            .rfind(|(own, _)| own.eq_ignore_ascii_case(prefix))
            .map(|&(_, identifier)| identifier);
        let set = SETS.iter().find(|(own, start, _)| {
            bound.map_or(own.eq_ignore_ascii_case(prefix), |identifier| {
                identifier.starts_with(start)
            })
        });
        if set.is_none() && (bound.is_some() || !prefix.is_empty()) {
            return Problem::ContextSet.about(bound.unwrap_or(prefix));
        }
        let found = indexes().into_iter().find(|(own, name, _)| {
            name.eq_ignore_ascii_case(local) && set.is_none_or(|(prefix, ..)| prefix == own)
        });
        found.map_or_else(|| Problem::Index.about(name), |(.., index)| Ok(index))
    }
}

fn pattern(term: &str, is_masked: bool) -> Result<Pattern, Diagnostic> {
    let (mut pattern, mut text, mut characters) =
        (Pattern::default(), String::new(), term.char_indices());
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => text.push(characters.next().map_or('\\', |(_, escaped)| escaped)),
            '*' | '?' if is_masked => {
                pattern.push_text(&std::mem::take(&mut text));
                pattern.push_mask(character == '*');
            }
            '^' if is_masked && (at == 0 || at + 1 == term.len()) => {
                pattern.anchors[usize::from(at > 0)] = true
            }
            '^' if is_masked => return Problem::Anchor.about(term),
            _ => text.push(character),
        }
    }
    pattern.push_text(&text);
    Ok(pattern)
}
