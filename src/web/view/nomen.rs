//! A nomen in full: FRSAD's eleven attributes, what it names, and its relations.

use super::{Lens, Link, Page, Row, Text, Value};
use crate::model::{Home, Nomen, Period, Resource, Role, Standing, Status};
use crate::ontologies::StandIn;
use crate::store::{Kind, Term, TermId, ns};

/// Lists that the nomen's own page, or a search, gives in full.
const MOST_RELATED: usize = 12;
const MOST_NAMESAKES: usize = 100;

pub struct NomenView<'a> {
    pub media: Vec<Media<'a>>,
    pub named: Vec<Row<'a>>,
    /// All eleven, also those without a value.
    pub attributes: Vec<Row<'a>>,
    pub namesakes: Vec<Link<'a>>,
}

/// A picture or a sound. Only one that is inside the data is embedded; any other is a link.
pub struct Media<'a> {
    pub picture: Option<&'a str>,
    pub sound: Option<&'a str>,
    pub link: Option<Link<'a>>,
}

impl<'a> Lens<'a> {
    pub fn nomen(&self, nomen: Nomen<'a>, page: Page) -> NomenView<'a> {
        let ui = self.visit.ui;
        let named: Vec<_> = nomen.named().collect();
        let row = |group: &[(Standing, Resource<'a>)]| {
            let name = Text::plain(ui.text(match group[0].0 {
                Standing::Preferred => "preferred-name-of",
                Standing::Alternative => "alternative-name-of",
                Standing::Hidden => "hidden-name-of",
                Standing::Other => "name-of",
            }));
            let links = group[page.range(group.len())]
                .iter()
                .map(|(_, thema)| self.own_link(thema.id).into());
            let mut row = self.plain_row(
                Role::Name,
                Link {
                    text: name,
                    ..Link::default()
                },
                links.collect(),
            );
            row.pager = page.pager(self.visit, group.len());
            row
        };
        let namesakes = nomen
            .namesakes(self.reader.catalog)
            .into_iter()
            .take(MOST_NAMESAKES);
        NomenView {
            media: self.media(nomen),
            named: named.chunk_by(|a, b| a.0 == b.0).map(row).collect(),
            attributes: (3..)
                .zip(nomen.0.graph.known.nomen_attributes())
                .map(|(n, id)| self.attribute(nomen, n, id))
                .collect(),
            namesakes: namesakes
                .map(|(hosted, thema)| self.link_to(Home::Vocabulary(hosted), thema))
                .collect(),
        }
    }

    /// FRSAD's attribute `P30nn`, which is `property` in this vocabulary if it occurs there at all.
    fn attribute(&self, nomen: Nomen<'a>, number: u8, property: TermId) -> Row<'a> {
        let iri = format!("{}P30{number:02}", ns::FRSAD);
        let term = self.reader.catalog.home(Term::iri(&iri));
        let name = term
            .map(|(home, term)| super::term_link(self.visit, home, term))
            .unwrap_or_default();
        let ids: Vec<TermId> = match number {
            5 if !nomen.0.has(property) => {
                let graph = nomen.0.graph;
                let sources = graph
                    .about(nomen.0.id)
                    .filter(|&[_, p, _]| StandIn::of(graph.term(p).text) == Some(StandIn::Source));
                sources.map(|[.., source]| source).collect()
            }
            13 => nomen.statuses(self.reader.vocabulary),
            _ => nomen.0.values(property).collect(),
        };
        let value = |id| match self.short_value(nomen, property, id) {
            Some(text) => Value::Text {
                text,
                remark: self.code(property, id),
            },
            None => self.value(id, 0),
        };
        let mut values: Vec<Value<'a>> = ids.into_iter().map(value).collect();
        if values.is_empty() && number == 11 {
            values.extend(
                nomen
                    .validity()
                    .into_iter()
                    .map(|period| Value::text(self.period(period))),
            );
        }
        self.plain_row(Role::NomenAttribute, name, values)
    }

    /// The code behind the name of a language or a script.
    fn code(&self, property: TermId, value: TermId) -> Option<Text<'a>> {
        let resource = self.resource(value);
        let (known, text) = (&resource.graph.known, resource.term().text);
        (property == known.language)
            .then(|| Text::plain(crate::model::Language::of_term(text).to_string()))
            .or((property == known.script).then(|| Text::plain(text)))
    }

    /// A code or a period in words.
    fn short_value(&self, nomen: Nomen<'a>, property: TermId, value: TermId) -> Option<Text<'a>> {
        if property == TermId::ABSENT {
            return None;
        }
        let (ui, known, term) = (
            self.visit.ui,
            &nomen.0.graph.known,
            nomen.0.graph.term(value),
        );
        if property == known.validity {
            return Period::of(nomen.0.at(value))
                .filter(|_| !term.is_literal() || term.text.contains('/'))
                .map(|p| self.period(p));
        }
        let code = Some(term.text).filter(|_| matches!(term.kind, Kind::Plain | Kind::Typed(_)))?;
        if property == known.script {
            return ui.script_name(code).map(Text::plain);
        }
        let name = (property == known.language).then(|| ui.language_name(&code.to_lowercase()))?;
        (!name.eq_ignore_ascii_case(code)).then(|| Text::plain(name.to_string()))
    }

    fn period(&self, Period { start, end }: Period<'a>) -> Text<'a> {
        let ui = self.visit.ui;
        Text::plain(match (start, end) {
            (Some(start), Some(end)) if start != end => format!("{start} – {end}"),
            (Some(date), None) => ui.with("valid-from", &[("date", date)]),
            (None, Some(date)) => ui.with("valid-until", &[("date", date)]),
            (date, _) => date.unwrap_or_default().to_owned(),
        })
    }

    /// The attributes that a nomen states itself, in a word each. Those that follow from its tag or
    /// its scheme would say the same on every line.
    pub(super) fn traits(&self, nomen: Nomen<'a>, owner: Resource<'a>) -> Vec<Text<'a>> {
        let (graph, k) = (nomen.0.graph, &nomen.0.graph.known);
        let stated = |property| {
            let values = nomen.0.values(property);
            values.filter(move |&value| graph.is_stated([nomen.0.id, property, value]))
        };
        let values = [
            k.nomen_scheme,
            k.form,
            k.representation,
            k.conversion,
            k.audience,
        ]
        .into_iter()
        .flat_map(stated);
        let statuses = nomen.statuses(self.reader.vocabulary).into_iter();
        let statuses =
            statuses.filter(|&status| Status::of(nomen.0.at(status)) != Status::Accepted);
        let word = |value: TermId| match graph.is_literal(value) {
            true => Text::unmarked(graph.term(value).into()),
            false => Text {
                marked: false,
                ..self.link(value).text
            },
        };
        let values = values.filter(|&value| !owner.schemes().any(|scheme| scheme == value));
        let mut traits: Vec<Text<'a>> = values.chain(statuses).map(word).collect();
        if self.reader.vocabulary.summary.dated {
            traits.extend(
                nomen
                    .validity()
                    .into_iter()
                    .map(|period| self.period(period)),
            );
        }
        traits
    }

    /// The relations that a nomen has to others, under their most specific names. Those to the
    /// `later` nomina of the same table are left for them to show, if they link back.
    pub(super) fn relations(
        &self,
        nomen: Nomen<'a>,
        later: impl Fn(TermId) -> bool,
    ) -> Vec<Row<'a>> {
        let graph = nomen.0.graph;
        let links_back = |other: TermId| {
            graph
                .matching([Some(other), None, Some(nomen.0.id)])
                .any(|[_, p, _]| p != graph.known.label_relation)
        };
        let row = |statements: crate::model::Statements| {
            let others = statements
                .values
                .iter()
                .filter(|&&other| !(later(other) && links_back(other)));
            let links: Vec<Value<'a>> = others
                .take(MOST_RELATED)
                .map(|&id| self.value(id, 1))
                .collect();
            let name = || Link {
                href: None,
                ..self.term_name(graph.term(statements.property))
            };
            (!links.is_empty()).then(|| self.plain_row(Role::NomenRelation, name(), links))
        };
        self.reader
            .nomen_relations(nomen)
            .into_iter()
            .filter_map(row)
            .collect()
    }

    pub(super) fn media(&self, nomen: Nomen<'a>) -> Vec<Media<'a>> {
        let k = &nomen.0.graph.known;
        let files = [k.content, k.depiction]
            .into_iter()
            .flat_map(|property| nomen.0.links(property));
        let media = files.filter_map(Resource::iri).map(|iri| {
            let embedded = |kind: &str| Some(iri).filter(|iri| iri.starts_with(kind));
            let (picture, sound) = (embedded("data:image/"), embedded("data:audio/"));
            Media {
                picture,
                sound,
                link: picture
                    .or(sound)
                    .is_none()
                    .then(|| Link::outward(iri, None)),
            }
        });
        media.collect()
    }
}
