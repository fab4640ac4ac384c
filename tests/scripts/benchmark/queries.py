"""Queries that users of vocabularies write, filled in from the data."""

import json
from string import Template

from themata import select

PREFIXES = "PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX xl: <http://www.w3.org/2008/05/skos-xl#> "

QUERIES = {
    "One concept": "SELECT ?p ?o { $leaf ?p ?o FILTER(isIRI(?o) || LANG(?o) != '') }",
    "Children with labels": "SELECT ?c ?l { ?c skos:broader $top ; skos:prefLabel ?l FILTER(LANG(?l) = $one) }",
    "Ancestors": "SELECT DISTINCT ?c ?l { $leaf skos:broader+ ?c . ?c skos:prefLabel ?l FILTER(LANG(?l) = $one) }",
    "Descendants": "SELECT DISTINCT ?c ?l { ?c skos:broader+ $top ; skos:prefLabel ?l FILTER(LANG(?l) = $one) }",
    "Label look-up": "SELECT ?c { ?c skos:prefLabel|skos:altLabel $label }",
    "CONTAINS": "SELECT ?c ?l { ?c skos:prefLabel ?l FILTER(CONTAINS(LCASE(STR(?l)), $word)) }",
    "STRSTARTS": "SELECT ?c ?l { ?c a skos:Concept ; skos:prefLabel ?l FILTER(STRSTARTS(STR(?l), $start)) }",
    "REGEX": "SELECT ?c ?l { ?c skos:altLabel ?l FILTER(REGEX(?l, $word, 'i')) }",
    "SKOS-XL join": """SELECT ?c ?l { ?c skos:broader $top ; xl:prefLabel ?n . ?n xl:literalForm ?l
        FILTER(LANGMATCHES(LANG(?l), $one)) }""",
    "Two languages": """SELECT ?c ?a ?b { ?c skos:broader $top
        OPTIONAL { ?c skos:prefLabel ?a FILTER(LANG(?a) = $one) }
        OPTIONAL { ?c skos:prefLabel ?b FILTER(LANG(?b) = $two) } }""",
    "Missing translations": """SELECT (COUNT(?c) AS ?n) { ?c a skos:Concept
        FILTER NOT EXISTS { ?c skos:altLabel ?l FILTER(LANG(?l) = $two) } }""",
    "No parent": "SELECT ?c { ?c a skos:Concept FILTER NOT EXISTS { ?c skos:broader ?p } }",
    "Count of concepts": "SELECT (COUNT(?c) AS ?n) { ?c a skos:Concept }",
    "Count by property": "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p",
    "Count by language": "SELECT ?tag (COUNT(*) AS ?n) { ?c skos:prefLabel ?l BIND(LANG(?l) AS ?tag) } GROUP BY ?tag",
    "Most children": "SELECT ?p (COUNT(?c) AS ?n) { ?c skos:broader ?p } GROUP BY ?p ORDER BY DESC(?n) ?p LIMIT 10",
    "First labels": """SELECT ?l { ?c a skos:Concept ; skos:prefLabel ?l FILTER(LANG(?l) = $one) }
        ORDER BY STR(?l) LIMIT 20""",
    "Mappings": """SELECT ?c ?m ?l { ?c skos:broader $top . ?m skos:exactMatch|skos:closeMatch ?c
        OPTIONAL { ?m skos:prefLabel ?l } }""",
    "Related across branches": """SELECT (COUNT(*) AS ?n) { ?a skos:related ?b ; skos:broader ?p .
        ?b skos:broader ?q FILTER(?p != ?q) }""",
    "Siblings, in a bad order": """SELECT ?c ?l { ?c a skos:Concept . ?c skos:prefLabel ?l . ?c skos:broader ?p .
        ?d skos:broader ?p . ?d skos:prefLabel $label }""",
    "SKOS-XL, in a bad order": """SELECT ?c ?l { ?n a xl:Label ; xl:literalForm ?l . ?c xl:prefLabel ?n ;
        a skos:Concept ; skos:broader ?p . ?p skos:broader $top }""",
}


def for_data(endpoint: str) -> dict[str, str]:
    def column(query: str) -> list[str]:
        return [row["x"]["value"] for row in select(endpoint, query)]

    tags = column("SELECT ?x { ?c skos:prefLabel ?l } GROUP BY (LANG(?l) AS ?x) ORDER BY DESC(COUNT(*)) ?x")
    (top,) = column("SELECT ?x { ?d skos:broader/skos:broader ?x } GROUP BY ?x ORDER BY DESC(COUNT(*)) ?x LIMIT 1")
    named = f"skos:prefLabel ?l FILTER(LANG(?l) = '{tags[0]}' && REGEX(?l, '^\\\\w{{5}}'))"
    (leaf,) = column(f"SELECT ?x {{ ?x skos:broader/skos:broader <{top}> ; {named} }} ORDER BY ?x LIMIT 1")
    label = column(f"SELECT (?l AS ?x) {{ <{leaf}> {named} }}")[0]
    texts = {"one": tags[0], "two": tags[:2][-1], "word": label[:5].lower(), "start": label[:3], "label": label}
    terms = {name: json.dumps(text, ensure_ascii=False) for name, text in texts.items()}
    terms |= {"top": f"<{top}>", "leaf": f"<{leaf}>", "label": f"{terms['label']}@{tags[0]}"}
    return {name: PREFIXES + Template(query).substitute(terms) for name, query in QUERIES.items()}
