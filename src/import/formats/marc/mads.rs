//! [MADS](https://www.loc.gov/standards/mads/), which is MARC 21 authority data under other names.

use crate::import::xml::Element;
use crate::records::authority::{MADS_ELEMENTS, MADS_NOTES};
use crate::records::marc::{Field, Record};

fn heading(block: char, element: &Element) -> Option<Field> {
    let mut field = Field::data("", Vec::new());
    for part in &element.children {
        let kind = part.attribute("type").filter(|_| part.is("name"));
        let named = MADS_ELEMENTS
            .iter()
            .find(|(_, name, own, _)| part.is(name) && kind.is_none_or(|kind| kind == *own));
        let (ending, code) = named.map_or(("50", 'x'), |&(ending, .., code)| (ending, code));
        let is_first = field.subfields.is_empty();
        if is_first {
            field.tag = format!("{block}{ending}");
        }
        let pieces = part.descendants().filter(|piece| !piece.text().is_empty());
        for (place, piece) in pieces.enumerate() {
            let code = match (place, piece.attribute("type")) {
                (0, _) if is_first => 'a',
                (0, _) => code,
                (_, Some("date")) => 'd',
                _ => 'b',
            };
            field.subfields.push((code, piece.text()));
        }
    }
    let tag = element
        .attribute("lang")
        .or_else(|| element.children.first()?.attribute("lang"));
    let iris = [element]
        .into_iter()
        .chain(&element.children)
        .filter_map(|part| part.attribute("valueURI").or(part.attribute("href")));
    let extra = tag
        .map(|tag| ('7', format!("(dpeloe){tag}")))
        .into_iter()
        .chain(iris.map(|iri| ('0', iri.to_owned())));
    let is_empty = field.subfields.is_empty();
    field.subfields.extend(extra);
    (!is_empty).then_some(field)
}

/// Also gives the names of the elements that MARC has no field for here.
pub fn record(mads: &Element) -> (Record, Vec<&str>) {
    let (mut fields, mut unread) = (Vec::new(), Vec::new());
    for child in &mads.children {
        let kind = child.attribute("type").unwrap_or_default();
        let with = |code: char, value: &str| {
            heading(
                if code == '4' {
                    '7'
                } else if child.is("variant") {
                    '4'
                } else {
                    '5'
                },
                child,
            )
            .map(|mut field| {
                field.subfields.push((code, value.to_owned()));
                field
            })
        };
        let has_heading = fields
            .iter()
            .any(|field: &Field| field.tag.starts_with('1'));
        fields.extend(match (child.name.as_str(), kind) {
            ("authority", _) => heading(if has_heading { '7' } else { '1' }, child),
            ("variant", "acronym") => with('w', "d"),
            ("variant", _) => heading('4', child),
            ("related", "broader" | "parentOrg") => with('w', "g"),
            ("related", "narrower") => with('w', "h"),
            ("related", "earlier") => with('w', "a"),
            ("related", "later") => with('w', "b"),
            ("related", "equivalent") => with('4', child.attribute("otherType").unwrap_or("~EQ")),
            ("related", _) => heading('5', child),
            ("identifier", _) => Some(Field::data(
                "024",
                vec![('a', child.text()), ('2', kind.to_owned())],
            )),
            ("url", _) => Some(Field::data("670", vec![('u', child.text())])),
            ("classification", _) => Some(Field::data(
                "065",
                vec![
                    ('a', child.text()),
                    (
                        '2',
                        child.attribute("authority").unwrap_or_default().to_owned(),
                    ),
                ],
            )),
            ("note", _) => {
                let tag = MADS_NOTES
                    .iter()
                    .find(|(_, own)| *own == kind)
                    .map_or("678", |(tag, _)| tag);
                let language = child
                    .attribute("lang")
                    .map(|tag| ('7', format!("(dpeloe){tag}")));
                Some(Field::data(
                    tag,
                    [('a', child.text())].into_iter().chain(language).collect(),
                ))
            }
            ("recordInfo", _) => child
                .get("recordIdentifier")
                .map(|number| Field::control("001", number)),
            (name, _) => {
                unread.push(name);
                None
            }
        });
    }
    let cataloguing = mads
        .descendants()
        .find(|part| part.is("languageOfCataloging"))
        .and_then(|part| part.get("languageTerm"));
    fields.push(Field::data(
        "040",
        vec![('b', cataloguing.unwrap_or_else(|| "und".to_owned()))],
    ));
    (
        Record {
            leader: "00000nz  a2200000n  4500".to_owned(),
            fields,
        },
        unread,
    )
}
