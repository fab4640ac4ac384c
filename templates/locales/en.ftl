# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = English
thousands-separator = ,

## Around every page

skip = Skip to the content
sections = Sections of the vocabulary
content-language = Content
interface-language = Interface
vocabularies = Vocabularies
ontologies = Ontologies
published-with = Published with Themata
overview = Overview
hierarchy = Hierarchy
alphabetical = A–Z
groups = Groups
recent = Recent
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
neighbourhood = Diagram of the broader, narrower and related themata
copy-label = Copy name
copy-iri = Copy IRI
copied = Copied
search-below = Search this branch

## Releases and changes

releases = Releases
changes = Changes
changes-between = Changes from release { $first } to { $last }
no-changes = No thema, name or statement has changed.
first-release = There is no earlier release to compare this one with.
current = current
not-kept = no longer kept
rolled-back = restored
archived = This is release { $n }, which is not the current one.
see-current = See the current release
gone = No longer published
see-last = See its last version
change-thema-added = Themata added
change-thema-removed = Themata removed
change-thema-deprecated = Themata deprecated
change-thema-restored = Themata no longer deprecated
change-thema-moved = Themata moved
change-nomen-added = Nomina added
change-nomen-removed = Nomina removed
change-nomen-changed = Nomina changed
change-note = Notes
change-relation = Associations and members
change-mapping = Mappings
change-other = Other statements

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

## Search

search = Search
search-here = Search this vocabulary
search-everywhere = Search all vocabularies
search-help = Type a name, a part of one, or a notation, in any language. Case and accents do not matter.
suggestions = Suggestions
no-results = Nothing found
result-count =
    { $count ->
        [one] { $n } result
       *[other] { $n } results
    }
near-matches = No name matches as it was typed. These come close.
try-everywhere = Search all vocabularies for this
filters = Filters
remove-filter = Remove this filter
facet-vocabulary = Vocabulary
facet-language = Language of the match
facet-scheme = Scheme
facet-type = Type
facet-group = Group
facet-under = Under
facet-status = Status of the name
facet-for = Audience of the name

## Browsing

letters = Letters
see = see
nothing-here = There is nothing here.
member-count =
    { $count ->
        [one] { $n } member
       *[other] { $n } members
    }
quality = Quality
quality-errors = Errors
quality-warnings = Warnings
quality-notices = Notices
quality-all = All checks
quality-clean = No faults were found.
quality-hidden = a hidden name
recent-new = New
recent-changed = Changed
recent-deprecated = Deprecated

## The query page

query-page = SPARQL query
query = Query
run = Run
run-hint = Ctrl+Enter runs the query. Ctrl+Space completes a prefix or a term.
query-help = The usual prefixes, and those of each vocabulary, are declared already. A query may run for { $seconds } s.
graphs = Graphs
graphs-help = The default graph is the union of the vocabularies.
examples = Examples
user-tasks = FRSAD user tasks
result = Result
row-count =
    { $count ->
        [one] { $n } row
       *[other] { $n } rows
    }
first-rows = The first { $n } rows; a download has them all
elapsed = { $ms } ms
answer-yes = Yes
answer-no = No
share = Link to this query
for-spreadsheets = CSV for spreadsheets
example-describe = All about one thema
example-search = Search by name
example-languages = Labels by language
example-untranslated = Missing translations
example-sizes = The size of each graph
task-1 = Find themata by attributes and relations
task-2 = Find the nomina of a thema
task-3 = Identify a thema
task-4 = Identify a nomen
task-5 = Select a thema at the right level
task-6 = Select a nomen
task-7 = Explore relations between themata
task-8 = Explore relations between nomina
task-9 = Explore themata across vocabularies
task-10 = Explore nomina across vocabularies
task-11 = Explore the structure of a domain

## Works

works = Works
work-count =
    { $count ->
        [one] { $n } work
       *[other] { $n } works
    }
agents = People and organisations
only-this = This thema: { $n }
with-narrower = With narrower themata: { $n }
these-only = Without narrower themata
and-narrower = With narrower themata
refine = Filter and combine
facet-about = About
facet-year = Year
add-thema = Narrow by a thema
add = Add
show-counts = Numbers of works
counts-help = Works about the thema, and with its narrower themata
subjects = Subjects
headings = Subject headings
headings-linked = Linked to a thema: { $n } of { $total }. The others are kept as text.
could-mean = Could mean
chain = From work to copy
level-work = work
level-expression = expression
level-manifestation = manifestation
level-item = item
level-other = part
events = Events
event-conception = Conception
event-creation = Creation
event-performance = Performance
event-recording = Recording
event-publication = Publication
event-production = Production
event-other = Event
event-who = Who
event-when = When and where
linked-with = linked with
role-of = { $property } of
classify = Classify a text
classify-help = Paste a title or an abstract to find the themata that it names.
suggest-themata = Find themata

## Works about a work or a person

works-about = Works about this

## Editing

edit-home = Editing
edit-this = Edit
edit-view = See the page
edit-draft = Draft
edit-count =
    { $count ->
        [one] { $n } change
       *[other] { $n } changes
    }
edit-sign-in = Sign in
edit-sign-out = Sign out
edit-user = User name
edit-password = Password
edit-new-password = New password
edit-new-vocabulary = New vocabulary
edit-new-thema = New thema
edit-new-child = New narrower thema
edit-new-group = New group
edit-title = Title
edit-id = Short name, for its URLs
edit-name = Name
edit-text = Text
edit-kind = Kind
edit-thema = Thema
edit-thema-or-iri = Thema or IRI
edit-role = Role
edit-role-preferred = preferred
edit-role-alternative = alternative
edit-role-hidden = hidden
edit-role-notation = notation
edit-notes = Notes
edit-relations = Relations
edit-types = Types
edit-members = Members
edit-nomen-relations = Relations to other names
edit-under = Under
edit-top = At the top
edit-from = From under
edit-to = To under
edit-retire = Retire
edit-merge-into = Merge into
edit-successor = Successor, if any
edit-create = Create
edit-save = Save
edit-saved = Saved
edit-remove = Remove
edit-raise = Move up
edit-prefer = Make preferred
edit-move = Move
edit-merge = Merge
edit-deprecate = Deprecate
edit-restore = Restore
edit-delete = Delete
edit-typed = You typed:
edit-review = Review
edit-nothing = The draft has no changes.
edit-findings = New quality findings
edit-conflict = This change conflicts with the current release, and is not applied. Undo it, and make it again if it is still needed.
edit-undo = Undo
edit-publish = Publish
edit-note = Note on the release
edit-anyway = Publish despite the new errors
edit-sure = Drop every change of this draft
edit-discard = Discard
edit-ask-publisher = Only a publisher of this vocabulary can publish the draft.
did-create-thema = thema created
did-create-group = group created
did-add-name = name added
did-change-name = name changed
did-prefer = preferred name chosen
did-remove-name = name removed
did-add = added
did-change = changed
did-remove = removed
did-move = moved
did-merge = merged
did-deprecate = deprecated
did-raise = order changed
did-restore = restored
did-delete = deleted
refused-conflict = Someone changed this since you opened the page, so nothing was saved. The page now shows what holds.
refused-empty = This is needed.
refused-long = This has too many characters. The limit:
refused-control = This has an invisible control character:
refused-language = Write a language code, such as en or pt-BR.
refused-period = Write a period, such as 1945/1967 or ../1949-05-11.
refused-already = That is there already.
refused-unknown = Nothing that fits here has this name.
refused-ambiguous = Several have this name. Copy one of these:
refused-deprecated = That thema is deprecated.
refused-itself = Choose another than this one itself.
refused-related = One of the two is above the other, so they cannot also be related.
refused-derived = This comes from a list or another statement that these forms leave alone.
refused-children = First move its narrower themata, such as:
refused-published = What is published is deprecated, not deleted.
refused-second-preferred = There is a preferred name in this language already:
refused-nameless = A thema needs one preferred name.
refused-taken = This already names another thema:
refused-cycle = That would make a cycle: a thema cannot be under itself.
refused-needed = A later change builds on this one. First undo number
refused-conflicts = First undo the changes that are in conflict.
refused-errors = The draft brings new errors. Mend them, or tick this.
refused-id = Use lower-case letters, digits and hyphens, and no word that the site’s own pages use.
refused-namespace = Write a web address that ends with / or #.
refused-password = The name or the password is wrong.
refused-short = A password needs at least 8 characters.
refused-wait = Too many attempts failed. Seconds to wait:
refused-successor = It is the successor of:
