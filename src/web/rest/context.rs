//! The JSON-LD context of each answer, from a short list of its terms.

use serde_json::{Map, Value, json};

use super::Call;
use crate::export::Locator;
use crate::store::ns;

pub const PREFIXES: [(&str, &str); 11] = [
    ("skos", ns::SKOS),
    ("isothes", ns::ISOTHES),
    ("onki", "http://schema.onki.fi/onki#"),
    ("rdfs", ns::RDFS),
    ("owl", ns::OWL),
    ("xsd", ns::XSD),
    ("dct", ns::DCT),
    ("dc11", ns::DC),
    ("void", ns::VOID),
    ("void-ext", "http://ldf.fi/void-ext#"),
    ("skosmos", "http://purl.org/net/skosmos#"),
];

/// A term is a prefix, `@language`, `@base`, a name in SKOS, or `name=target`. After a comma may
/// follow `id`, a container, or `lang` for a language of its own.
pub fn of(call: &Call<'_>, terms: &str) -> Value {
    let mut context = Map::new();
    let language = call.language.as_ref().map(ToString::to_string);
    for term in ["skos", "uri=@id", "type=@type"]
        .into_iter()
        .chain(terms.split_whitespace())
    {
        let mut parts = term.split(',');
        let head = parts.next().unwrap_or_default();
        let (name, target) = head
            .split_once('=')
            .map_or((head, format!("skos:{head}")), |(name, target)| {
                (name, target.to_owned())
            });
        let prefixes = PREFIXES.iter().filter(|(prefix, _)| {
            name == *prefix
                || target
                    .strip_prefix(prefix)
                    .is_some_and(|rest| rest.starts_with(':'))
        });
        context.extend(prefixes.map(|&(prefix, namespace)| (prefix.to_owned(), namespace.into())));
        let mut definition = json!({ "@id": target });
        for option in parts.filter(|option| !option.is_empty()) {
            match option {
                "id" => definition["@type"] = "@id".into(),
                "date" => definition["@type"] = format!("{}dateTime", ns::XSD).into(),
                "lang" => definition["@language"] = language.clone().into(),
                container => definition["@container"] = format!("@{container}").into(),
            }
        }
        let value = match name {
            "@language" => language.clone().into(),
            "@base" => call
                .visit
                .site(
                    &(call.root(call.vocabulary)
                        + head.split_once('=').map_or("", |(_, path)| path)),
                )
                .into(),
            _ if term.contains(',') => definition,
            _ => target.into(),
        };
        context.entry(name).or_insert(value);
    }
    super::sparse(context.into())
}
