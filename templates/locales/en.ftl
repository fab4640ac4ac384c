# In a message with a plural, $count picks the form and $n is that number as it is written.

thousands-separator = ,

## Around every page

skip = Skip to the content
sections = Sections of the vocabulary
content-language = Content
vocabularies = Vocabularies
ontologies = Ontologies
published-with = Published with Themata
overview = Overview
hierarchy = Hierarchy
not-found = Not found
cannot-answer = This request cannot be answered

## Lists

previous = Previous
next = Next
page-place = { $first }–{ $last } of { $total }
more = { $n } more…

## Home pages

nothing-loaded = Nothing is published yet. To add a vocabulary, run
download-all = Download everything:
thema-count =
    { $count ->
        [one] { $n } thema
       *[other] { $n } themata
    }
triple-count =
    { $count ->
        [one] { $n } triple
       *[other] { $n } triples
    }
language-count =
    { $count ->
        [one] { $n } language
       *[other] { $n } languages
    }
about = About
top-concepts = Top concepts
schemes = Schemes
all-schemes = All schemes
themata = Themata
nomina = Nomina
deprecated = Deprecated
triples = Triples
licence = Licence
release = Release
uri-space = URI space
sparql-graph = SPARQL graph
full-record = Full record
languages = Languages
download = Download
as-loaded = as loaded

## A resource

paths = Place in the hierarchy
more-paths = There are more paths than these.
narrower = Narrower themata
is-deprecated = Deprecated.
use-instead = Use instead:
in-cycle = The hierarchy has a cycle here: this thema is above itself.
in-group = in group
value-of = “{ $property }” of
in-other-languages = { $n } in other languages
mappings = Mappings
also-described = Also described in
in-this-document = In this document
details = Details

## Nomina

language = Language
preferred = Preferred
other-names = Other names
any-language = Any language
identifiers = Identifiers
more-languages =
    { $count ->
        [one] { $n } more language
       *[other] { $n } more languages
    }
audience = Audience
anyone = anyone
date = Date
show-names = Show their names
reset = Reset
preferred-name-of = preferred name of
alternative-name-of = alternative name of
hidden-name-of = hidden name of
name-of = name of
attributes = Attributes
not-stated = not stated
valid-from = from { $date }
valid-until = until { $date }
namesakes = Also known by this string
