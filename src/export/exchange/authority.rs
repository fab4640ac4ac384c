//! A thema as a MARC 21 [authority](https://www.loc.gov/marc/authority/) record.

use crate::model::{Caption, Hosted, Nomen, Resource, Standing, Status, Thesaurus};
use crate::records::authority::{CLASSES, HEADING_LINKS, Heading, MAPPING_CODES, NOTES};
use crate::records::marc::{Field, Record};
use crate::records::{is_web_address, language, tidy};
use crate::store::{TermId, ns};

struct Cataloguer<'a> {
    thesaurus: Thesaurus<'a>,
    thema: Resource<'a>,
    /// The tag that an import would make of the record's language.
    language: Option<String>,
    fields: Vec<Field>,
}

pub fn record(vocabulary: &Hosted, thema: TermId) -> Record {
    let (thesaurus, thema) = (Thesaurus::new(vocabulary), vocabulary.resource(thema));
    let main = thesaurus.main(thema.id);
    let code = thesaurus
        .name(main)
        .language
        .and_then(language::marc_code)
        .unwrap_or("und");
    let date = |property| {
        let dates = thema
            .texts(property)
            .filter_map(|date| date.text.get(..10)?.parse::<jiff::civil::Date>().ok());
        dates.max().map(|date| date.strftime("%Y%m%d").to_string())
    };
    let mut fields = vec![Field::control("001", vocabulary.key(thema))];
    fields.extend(
        date(thema.graph.known.modified).map(|date| Field::control("005", date + "000000.0")),
    );
    let created = date(thema.graph.known.created).unwrap_or_else(|| "|".repeat(8));
    fields.push(Field::control(
        "008",
        format!(
            "{}|||anznnbabn          |a ana     d",
            &created[created.len() - 6..]
        ),
    ));
    fields.push(Field::data(
        "040",
        vec![('b', code.to_owned()), ('f', vocabulary.id().to_string())],
    ));
    let mut cataloguer = Cataloguer {
        thesaurus,
        thema,
        language: language::tag(code),
        fields,
    };
    cataloguer.identifiers();
    cataloguer.names(main.nomen);
    cataloguer.tracings();
    cataloguer.notes();
    cataloguer.fields.sort_by(|a, b| a.tag.cmp(&b.tag));
    let status = if thema.is_deprecated() { 'd' } else { 'n' };
    Record {
        leader: format!("00000{status}z  a2200000n  4500"),
        fields: cataloguer.fields,
    }
}

fn sourced(tag: &str, indicators: [char; 2], text: &str, source: &str) -> Field {
    Field {
        indicators,
        ..Field::data(tag, vec![('a', text.to_owned()), ('2', source.to_owned())])
    }
}

impl<'a> Cataloguer<'a> {
    fn named(&self, name: &str) -> TermId {
        self.thema.graph.named(name)
    }

    fn field(&self, tag: &str, code: char, text: Caption<'_>) -> Field {
        let mut field = Field::data(tag, vec![(code, tidy(text.text))]);
        if text.language != self.language.as_deref() {
            field
                .subfields
                .push(('7', format!("(dpeloe){}", text.language.unwrap_or("und"))));
        }
        field
    }

    /// In a block of tags, with the subfields that it was imported with if they still spell it.
    fn heading(&self, block: char, thema: Resource<'a>, nomen: TermId) -> Field {
        let name = self.thesaurus.name(crate::model::TermKey {
            owner: thema.id,
            nomen,
        });
        let class = CLASSES
            .iter()
            .find(|(_, class)| thema.is_a(thema.graph.iri(&format!("{}{class}", ns::MADS))));
        let mut field = self.field(
            &format!("{block}{}", class.map_or("50", |(ending, _)| ending)),
            'a',
            name,
        );
        let kept = thema
            .at(nomen)
            .texts(self.named("term:marcField"))
            .find_map(|line| Field::from_line(line.text));
        if let Some(mut kept) = kept.filter(|kept| Heading::of(kept).text() == name.text) {
            kept.subfields.retain(|(code, _)| {
                code.is_ascii_lowercase() && (block == '4' || !"iw".contains(*code))
            });
            kept.subfields.extend(field.subfields.drain(1..));
            field = Field {
                tag: format!("{block}{}", &kept.tag[1..]),
                ..kept
            };
        }
        field
    }

    fn identifiers(&mut self) {
        let iri = self
            .thema
            .iri()
            .map(|iri| sourced("024", ['7', ' '], iri, "uri"));
        let notations = self
            .thema
            .texts(self.thema.graph.known.notation)
            .map(|notation| sourced("024", ['7', ' '], notation.text, "local"));
        let categories = self
            .thema
            .texts(self.named("term:category"))
            .map(|category| Field::data("072", vec![('a', category.text.to_owned())]));
        self.fields
            .extend(iri.into_iter().chain(notations).chain(categories));
        for (code, property) in MAPPING_CODES {
            for iri in self
                .thema
                .links(self.named(property))
                .filter_map(Resource::iri)
            {
                let subfields = [('a', iri), ('0', iri), ('4', code)]
                    .map(|(code, text)| (code, text.to_owned()));
                self.fields.push(Field {
                    indicators: [' ', '4'],
                    ..Field::data("750", subfields.into())
                });
            }
        }
    }

    fn names(&mut self, main: TermId) {
        let (thema, known) = (self.thema, &self.thema.graph.known);
        self.fields.push(self.heading('1', thema, main));
        for (standing, nomen) in thema
            .nomina()
            .filter(|(standing, nomen)| *standing != Standing::Other && nomen.0.id != main)
        {
            let mut field = self.heading(
                if standing == Standing::Preferred {
                    '7'
                } else {
                    '4'
                },
                thema,
                nomen.0.id,
            );
            let is_obsolete = nomen
                .statuses(self.thesaurus.vocabulary)
                .into_iter()
                .any(|status| Status::of(thema.at(status)) == Status::Obsolete);
            let control = match standing {
                _ if field.get('w').is_some() => "",
                Standing::Hidden => "nnna",
                Standing::Alternative if is_obsolete => "nne",
                Standing::Alternative
                    if thema
                        .graph
                        .contains([nomen.0.id, known.form, self.named("th:acronym")]) =>
                {
                    "d"
                }
                _ => "",
            };
            field.subfields.splice(
                ..0,
                (!control.is_empty()).then(|| ('w', control.to_owned())),
            );
            if standing == Standing::Preferred {
                field.indicators[1] = '4';
            }
            self.fields.push(field);
        }
        for other in thema
            .at(main)
            .links(self.named("th:equivalentInOtherScheme"))
        {
            let (Some(form), Some(scheme)) = (
                Nomen(other).forms().next(),
                other.texts(known.nomen_scheme).next(),
            ) else {
                continue;
            };
            let is_number = thema
                .graph
                .contains([other.id, known.nomen_type, known.identifier]);
            self.fields.push(match (is_number, scheme.text) {
                (true, "lcc") => Field {
                    indicators: [' ', '4'],
                    ..Field::data("053", vec![('a', form.text.to_owned())])
                },
                (true, "ddc") => Field {
                    indicators: ['0', '4'],
                    ..Field::data("083", vec![('a', form.text.to_owned())])
                },
                (true, "udc") => Field::data("080", vec![('a', form.text.to_owned())]),
                (true, scheme) => sourced("065", [' '; 2], form.text, scheme),
                (false, scheme) => sourced("750", [' ', '7'], form.text, scheme),
            });
        }
    }

    fn tracings(&mut self) {
        let (thema, graph) = (self.thema, self.thema.graph);
        for (relation, as_text, control) in HEADING_LINKS {
            let linked = thema.links(self.named(relation)).map(|target| {
                let mut field = self.heading('5', target, self.thesaurus.main(target.id).nomen);
                if !target.is_thema() && !target.has(graph.known.label) {
                    field = Field::data("550", vec![('a', target.name())]);
                }
                field.subfields.push(('0', target.name()));
                field
            });
            let texts = thema
                .values(self.named(as_text))
                .filter(|&value| graph.is_literal(value));
            let mut fields: Vec<Field> = linked
                .chain(texts.map(|text| self.field("550", 'a', graph.term(text).into())))
                .collect();
            for field in fields.iter_mut().filter(|_| !control.is_empty()) {
                field.subfields.insert(0, ('w', control.to_owned()));
            }
            self.fields.append(&mut fields);
        }
    }

    fn notes(&mut self) {
        for &(tag, property) in &NOTES[..8] {
            for note in self.thema.texts(self.named(property)) {
                self.fields.push(match tag {
                    "670" if is_web_address(note.text) => {
                        Field::data(tag, vec![('u', note.text.to_owned())])
                    }
                    "680" | "681" | "682" => self.field(tag, 'i', note),
                    _ => self.field(tag, 'a', note),
                });
            }
        }
    }
}
