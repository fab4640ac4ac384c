//! The six verbs and their arguments.

use jiff::Timestamp;

use super::record::Metadata;
use super::selection::Selection;

/// One of the protocol's errors.
pub(super) struct Fault {
    pub code: &'static str,
    pub message: String,
}

impl Fault {
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
        }
    }
}

pub(super) enum Verb<'a> {
    Identify,
    ListMetadataFormats(Option<&'a str>),
    ListSets,
    GetRecord(&'a str, Metadata),
    /// ListRecords if `whole`, and otherwise ListIdentifiers.
    List {
        whole: bool,
        selection: Selection,
    },
}

fn bad(message: String) -> Fault {
    Fault::new("badArgument", message)
}

pub(super) fn read(arguments: &[(String, String)]) -> Result<Verb<'_>, Fault> {
    let all = |wanted: &str| -> Vec<&str> {
        arguments
            .iter()
            .filter(|(name, _)| name == wanted)
            .map(|(_, value)| value.as_str())
            .collect()
    };
    let get = |name: &str| all(name).pop();
    let (verb, allowed): (&str, &[&str]) = match all("verb")[..] {
        [verb @ "Identify"] => (verb, &[]),
        [verb @ "ListMetadataFormats"] => (verb, &["identifier"]),
        [verb @ "GetRecord"] => (verb, &["identifier", "metadataPrefix"]),
        [verb @ "ListSets"] => (verb, &["resumptionToken"]),
        [verb @ ("ListIdentifiers" | "ListRecords")] if get("resumptionToken").is_some() => {
            (verb, &["resumptionToken"])
        }
        [verb @ ("ListIdentifiers" | "ListRecords")] => {
            (verb, &["metadataPrefix", "from", "until", "set"])
        }
        _ => {
            return Err(Fault::new(
                "badVerb",
                "give one verb: Identify, ListMetadataFormats, ListSets, GetRecord, ListIdentifiers or ListRecords",
            ));
        }
    };
    for (name, value) in arguments.iter().filter(|(name, _)| name != "verb") {
        if !allowed.contains(&name.as_str()) || all(name).len() > 1 {
            return Err(bad(format!(
                "`{name}` is repeated, or is no argument of this request"
            )));
        }
        if !is_well_formed(name, value) {
            return Err(bad(format!("`{value}` is no valid {name}")));
        }
    }
    let required =
        |name: &str| get(name).ok_or_else(|| bad(format!("{verb} needs the argument `{name}`")));
    let format = || Metadata::named(required("metadataPrefix")?);
    let stale = || {
        Fault::new(
            "badResumptionToken",
            "this is not a token that the repository gave",
        )
    };
    Ok(match (verb, get("resumptionToken")) {
        ("Identify", _) => Verb::Identify,
        ("ListMetadataFormats", _) => Verb::ListMetadataFormats(get("identifier")),
        ("GetRecord", _) => Verb::GetRecord(required("identifier")?, format()?),
        ("ListSets", token) => token.map_or(Ok(Verb::ListSets), |_| Err(stale()))?,
        (_, Some(token)) => Verb::List {
            whole: verb == "ListRecords",
            selection: Selection::from_token(token).ok_or_else(stale)?,
        },
        (_, None) => {
            let (from, until) = bounds(get("from"), get("until"))?;
            let selection = Selection {
                format: format()?,
                set: get("set").map(str::to_owned),
                from,
                until,
                after: None,
                cursor: 0,
                total: 0,
            };
            Verb::List {
                whole: verb == "ListRecords",
                selection,
            }
        }
    })
}

/// The response repeats the arguments, and its schema says what they look like.
fn is_well_formed(name: &str, value: &str) -> bool {
    let word = |word: &str| {
        !word.is_empty()
            && word
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_.!~*'()".contains(c))
    };
    match name {
        "metadataPrefix" => word(value),
        "set" => value.split(':').all(word),
        "identifier" => !value.is_empty() && oxiri::IriRef::parse(value).is_ok(),
        _ => !value.is_empty(),
    }
}

/// Both inclusive. A day runs from its first second to its last.
fn bounds(
    from: Option<&str>,
    until: Option<&str>,
) -> Result<(Option<Timestamp>, Option<Timestamp>), Fault> {
    let read = |text: &str, time_of_day: &str| {
        let whole = if text.len() == 10 {
            format!("{text}T{time_of_day}Z")
        } else {
            text.to_owned()
        };
        let time = whole
            .parse::<Timestamp>()
            .ok()
            .filter(|time| time.to_string() == whole && whole.len() == 20);
        time.ok_or_else(|| {
            bad(format!(
                "`{text}` is neither YYYY-MM-DD nor YYYY-MM-DDThh:mm:ssZ"
            ))
        })
    };
    let (start, end) = (
        from.map(|text| read(text, "00:00:00")).transpose()?,
        until.map(|text| read(text, "23:59:59")).transpose()?,
    );
    match (from.zip(until), start.zip(end)) {
        (Some((from, until)), _) if from.len() != until.len() => {
            Err(bad("`from` and `until` differ in granularity".to_owned()))
        }
        (_, Some((start, end))) if start > end => {
            Err(bad("`from` is later than `until`".to_owned()))
        }
        _ => Ok((start, end)),
    }
}
