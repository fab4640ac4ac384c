use std::collections::BTreeSet;
use std::sync::Arc;

use oxigraph::io::{RdfFormat, RdfParser};
use sophia::api::source::TripleSource;
use sophia::api::term::SimpleTerm;

use super::*;
use crate::model::Description;
use crate::store::{Source, SourceBuilder};

const AWKWARD: &str = r#"
    :a a skos:Concept, <http://ex.org/123>, _:class, "literal" ;
       skos:prefLabel "one"@en, "two"@en, "drei"@de-AT, "none", 5, :b ;
       skos:altLabel "q\"\\ <&> ]]> \r\n\t ά 😀 ", "", " "@en ;
       skos:notation "004.60"^^xsd:decimal, "007"^^xsd:integer, "1"^^xsd:boolean, "x"^^:type ;
       skos:broader :b, "text", <http://ex.org/a.>, <http://ex.org/-a>, <http://ex.org/a/b?c&d#e>, : ;
       rdf:value "<b>x</b>"^^rdf:XMLLiteral, "{ }"^^rdf:JSON ;
       <urn:x:p1> [ :p [ :p _:loop ] ] ; <http://ex.org/1ά> (1 2 3 4 5 6 7 8 9 1) .
    _:loop :p _:loop . :b skos:narrower :a . :unlinked :p :b .
"#;

fn prefixes() -> Arc<Prefixes> {
    let own = [("ex", "http://ex.org/"), ("type", "urn:x:")];
    Arc::new(Prefixes::declared([].into_iter()).chain(own).collect())
}

fn streamed(syntax: Syntax, descriptions: &[Description<'_>]) -> String {
    let mut serializer = Serializer::new(syntax, prefixes());
    let mut out = serializer.head();
    for description in descriptions {
        serializer.describe(description, &mut out).unwrap();
    }
    out + serializer.foot()
}

#[test]
fn every_syntax_reads_back_as_the_same_graph() {
    for turtle in [AWKWARD, ""] {
        let source = Source::parse(turtle);
        let descriptions = Description::all(&source.graph);
        for syntax in Syntax::GRAPHS {
            let document = syntax.document(&descriptions, &prefixes()).unwrap();
            for text in [document, streamed(syntax, &descriptions)] {
                let format = RdfFormat::from_media_type(syntax.media_type()).unwrap();
                let mut read = SourceBuilder::default();
                for quad in RdfParser::from_format(format).for_slice(&text) {
                    read.add(quad.unwrap_or_else(|e| panic!("{e}\n{text}")).as_ref());
                }
                assert_eq!(
                    read.finish("test").unwrap().digest(),
                    source.digest(),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_second_parser_finds_turtle_and_n_triples_isomorphic() {
    use sophia::turtle::parser::{nt, turtle};
    type Triples = BTreeSet<[SimpleTerm<'static>; 3]>;

    let source = Source::parse(AWKWARD);
    let [ttl, plain] =
        [Syntax::Turtle, Syntax::NTriples].map(|s| streamed(s, &Description::all(&source.graph)));
    let ttl: Triples = turtle::parse_str(&ttl).collect_triples().unwrap();
    let plain: Triples = nt::parse_str(&plain).collect_triples().unwrap();
    assert_eq!(ttl.len(), source.graph.count([None; 3]));
    assert!(sophia::isomorphism::isomorphic_graphs(&ttl, &plain).unwrap());
}

#[test]
fn rdf_xml_refuses_what_it_cannot_express() {
    for (turtle, named) in [
        (":a <http://ex.org/123> :b .", "<http://ex.org/123>"),
        (":a rdf:li :b .", "#li>"),
        (r":a :p 'bell\u0007' .", "bell"),
    ] {
        let source = Source::parse(turtle);
        let refusal = Syntax::RdfXml.document(&Description::all(&source.graph), &prefixes());
        assert!(refusal.unwrap_err().to_string().contains(named), "{turtle}");
    }
}
