# German. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = Deutsch
thousands-separator = {"."}

## Around every page

skip = Zum Inhalt springen
sections = Bereiche des Vokabulars
content-language = Inhalt
interface-language = Oberfläche
vocabularies = Vokabulare
ontologies = Ontologien
published-with = Veröffentlicht mit Themata
overview = Übersicht
hierarchy = Hierarchie
alphabetical = A–Z
groups = Gruppen
recent = Neues
not-found = Nicht gefunden
cannot-answer = Diese Anfrage kann nicht beantwortet werden

## Lists

previous = Zurück
next = Weiter
page-place = { $first }–{ $last } von { $total }
more = { $n } mehr…

## Home pages

nothing-loaded = Noch ist nichts veröffentlicht. Ein Vokabular wird hinzugefügt mit
download-all = Alles herunterladen:
thema-count =
    { $count ->
        [one] { $n } Thema
       *[other] { $n } Themen
    }
triple-count = { $n } Tripel
language-count =
    { $count ->
        [one] { $n } Sprache
       *[other] { $n } Sprachen
    }
about = Über das Vokabular
top-concepts = Oberste Begriffe
schemes = Begriffssysteme
all-schemes = Alle Begriffssysteme
themata = Themen
nomina = Nomina
deprecated = Veraltet
triples = Tripel
licence = Lizenz
release = Ausgabe
uri-space = URI-Namensraum
sparql-graph = SPARQL-Graph
full-record = Vollständiger Datensatz
languages = Sprachen
download = Herunterladen
as-loaded = wie geladen

## A resource

paths = Stellung in der Hierarchie
more-paths = Es gibt noch weitere Pfade.
narrower = Untergeordnete Themen
is-deprecated = Veraltet.
use-instead = Benutze stattdessen:
in-cycle = Die Hierarchie hat hier einen Zyklus: Dieses Thema ist sich selbst übergeordnet.
in-group = in Gruppe
value-of = „{ $property }“ von
in-other-languages =
    { $count ->
        [one] { $n } in einer anderen Sprache
       *[other] { $n } in anderen Sprachen
    }
mappings = Zuordnungen
also-described = Auch beschrieben in
in-this-document = In diesem Dokument
details = Details
neighbourhood = Diagramm der übergeordneten, untergeordneten und verwandten Themen
copy-label = Benennung kopieren
copy-iri = IRI kopieren
copied = Kopiert
search-below = In diesem Zweig suchen

## Releases and changes

releases = Versionen
changes = Änderungen
changes-between = Änderungen von Version { $first } zu { $last }
no-changes = Kein Thema, kein Name und keine Aussage hat sich geändert.
first-release = Es gibt keine frühere Version zum Vergleich.
current = aktuell
not-kept = nicht mehr aufbewahrt
rolled-back = wiederhergestellt
archived = Dies ist Version { $n }, nicht die aktuelle.
see-current = Zur aktuellen Version
gone = Nicht mehr veröffentlicht
see-last = Zur letzten Fassung
change-thema-added = Neue Themen
change-thema-removed = Entfernte Themen
change-thema-deprecated = Veraltete Themen
change-thema-restored = Wieder gültige Themen
change-thema-moved = Verschobene Themen
change-nomen-added = Neue Namen
change-nomen-removed = Entfernte Namen
change-nomen-changed = Geänderte Namen
change-note = Anmerkungen
change-relation = Assoziationen und Mitglieder
change-mapping = Zuordnungen
change-other = Andere Aussagen

## Nomina

language = Sprache
preferred = Bevorzugt
other-names = Weitere Benennungen
any-language = Jede Sprache
identifiers = Identifikatoren
more-languages =
    { $count ->
        [one] { $n } weitere Sprache
       *[other] { $n } weitere Sprachen
    }
audience = Zielgruppe
anyone = alle
date = Datum
show-names = Benennungen anzeigen
reset = Zurücksetzen
preferred-name-of = bevorzugte Benennung von
alternative-name-of = alternative Benennung von
hidden-name-of = verborgene Benennung von
name-of = Benennung von
attributes = Merkmale
not-stated = nicht angegeben
valid-from = ab { $date }
valid-until = bis { $date }
namesakes = Ebenso benannt

## Search

search = Suche
search-here = In diesem Vokabular suchen
search-everywhere = In allen Vokabularen suchen
search-help = Geben Sie eine Benennung, einen Teil davon oder eine Notation in beliebiger Sprache ein. Großschreibung und Akzente spielen keine Rolle.
suggestions = Vorschläge
no-results = Keine Treffer
result-count = { $n } Treffer
near-matches = Keine Benennung passt zur Eingabe. Diese sind ähnlich.
try-everywhere = Danach in allen Vokabularen suchen
filters = Filter
remove-filter = Diesen Filter entfernen
facet-vocabulary = Vokabular
facet-language = Sprache des Treffers
facet-scheme = Begriffssystem
facet-type = Art
facet-group = Gruppe
facet-under = Unterhalb von
facet-status = Status der Benennung
facet-for = Zielgruppe der Benennung

## Browsing

letters = Buchstaben
see = siehe
nothing-here = Hier gibt es keine Einträge.
member-count =
    { $count ->
        [one] { $n } Mitglied
       *[other] { $n } Mitglieder
    }
quality = Qualität
quality-errors = Fehler
quality-warnings = Warnungen
quality-notices = Hinweise
quality-all = Alle Prüfungen
quality-clean = Es wurden keine Mängel gefunden.
quality-hidden = eine verborgene Benennung
recent-new = Neu
recent-changed = Geändert
recent-deprecated = Veraltet

## The query page

query-page = SPARQL-Abfrage
query = Abfrage
run = Ausführen
run-hint = Strg+Eingabe führt die Abfrage aus. Strg+Leertaste vervollständigt ein Präfix oder einen Term.
query-help = Die üblichen Präfixe und die jedes Vokabulars sind bereits deklariert. Eine Abfrage darf bis zu { $seconds } s laufen.
graphs = Graphen
graphs-help = Der Standardgraph ist die Vereinigung der Vokabulare.
examples = Beispiele
user-tasks = Benutzeranforderungen nach FRSAD
result = Ergebnis
row-count =
    { $count ->
        [one] { $n } Zeile
       *[other] { $n } Zeilen
    }
first-rows =
    { $count ->
        [one] Nur { $n } Zeile; der Download enthält alle
       *[other] Die ersten { $n } Zeilen; der Download enthält alle
    }
elapsed = { $ms } ms
answer-yes = Ja
answer-no = Nein
share = Link zu dieser Abfrage
for-spreadsheets = CSV für Tabellenkalkulationen
example-describe = Alles über ein Thema
example-search = Suche nach Benennung
example-languages = Benennungen nach Sprache
example-untranslated = Fehlende Übersetzungen
example-sizes = Die Größe jedes Graphen
task-1 = Themen nach Merkmalen und Beziehungen finden
task-2 = Die Nomina eines Themas finden
task-3 = Ein Thema identifizieren
task-4 = Ein Nomen identifizieren
task-5 = Ein Thema der passenden Ebene auswählen
task-6 = Ein Nomen auswählen
task-7 = Beziehungen zwischen Themen erkunden
task-8 = Beziehungen zwischen Nomina erkunden
task-9 = Themen über Vokabulare hinweg erkunden
task-10 = Nomina über Vokabulare hinweg erkunden
task-11 = Die Struktur eines Fachgebiets erkunden

## Works

works = Werke
work-count =
    { $count ->
        [one] { $n } Werk
       *[other] { $n } Werke
    }
agents = Personen und Organisationen
only-this = Dieses Thema: { $n }
with-narrower = Mit engeren Themen: { $n }
these-only = Ohne engere Themen
and-narrower = Mit engeren Themen
refine = Filtern und kombinieren
facet-about = Thema
facet-year = Jahr
add-thema = Nach Thema eingrenzen
add = Hinzufügen
show-counts = Anzahl der Werke
counts-help = Werke zum Thema, und mit seinen engeren Themen
subjects = Themen
headings = Schlagwörter
headings-linked = Mit einem Thema verknüpft: { $n } von { $total }. Die übrigen bleiben Text.
could-mean = Mögliche Bedeutungen
chain = Vom Werk zum Exemplar
level-work = Werk
level-expression = Expression
level-manifestation = Manifestation
level-item = Exemplar
level-other = Teil
events = Ereignisse
event-conception = Konzeption
event-creation = Entstehung
event-performance = Aufführung
event-recording = Aufnahme
event-publication = Veröffentlichung
event-production = Herstellung
event-other = Ereignis
event-who = Wer
event-when = Wann und wo
linked-with = verknüpft mit
role-of = { $property } von
classify = Text erschließen
classify-help = Fügen Sie einen Titel oder ein Abstract ein, um die darin genannten Themen zu finden.
suggest-themata = Themen finden

## Works about a work or a person

works-about = Werke darüber

## Editing

edit-home = Bearbeitung
edit-this = Bearbeiten
edit-view = Seite ansehen
edit-draft = Entwurf
edit-count =
    { $count ->
        [one] { $n } Änderung
       *[other] { $n } Änderungen
    }
edit-sign-in = Anmelden
edit-sign-out = Abmelden
edit-user = Benutzername
edit-password = Passwort
edit-new-password = Neues Passwort
edit-new-vocabulary = Neues Vokabular
edit-new-thema = Neues Thema
edit-new-child = Neues untergeordnetes Thema
edit-new-group = Neue Gruppe
edit-title = Titel
edit-id = Kurzname, für die URLs
edit-name = Name
edit-text = Text
edit-kind = Art
edit-thema = Thema
edit-thema-or-iri = Thema oder IRI
edit-role = Rolle
edit-role-preferred = bevorzugt
edit-role-alternative = alternativ
edit-role-hidden = verborgen
edit-role-notation = Notation
edit-notes = Anmerkungen
edit-relations = Beziehungen
edit-types = Typen
edit-members = Mitglieder
edit-nomen-relations = Beziehungen zu anderen Namen
edit-under = Unter
edit-top = Ganz oben
edit-from = Von
edit-to = Nach
edit-retire = Zurückziehen
edit-merge-into = Zusammenführen mit
edit-successor = Nachfolger, falls vorhanden
edit-create = Anlegen
edit-save = Speichern
edit-saved = Gespeichert
edit-remove = Entfernen
edit-raise = Nach oben
edit-prefer = Bevorzugen
edit-move = Verschieben
edit-merge = Zusammenführen
edit-deprecate = Als veraltet markieren
edit-restore = Wiederherstellen
edit-delete = Löschen
edit-typed = Ihre Eingabe:
edit-review = Prüfen
edit-nothing = Der Entwurf enthält keine Änderungen.
edit-findings = Neue Qualitätsbefunde
edit-conflict = Diese Änderung widerspricht der aktuellen Version und wird nicht angewendet. Machen Sie sie rückgängig und wiederholen Sie sie bei Bedarf.
edit-undo = Rückgängig
edit-publish = Veröffentlichen
edit-note = Anmerkung zur Version
edit-anyway = Trotz der neuen Fehler veröffentlichen
edit-sure = Alle Änderungen dieses Entwurfs aufgeben
edit-discard = Verwerfen
edit-ask-publisher = Nur wer dieses Vokabular veröffentlichen darf, kann den Entwurf freigeben.
did-create-thema = Thema angelegt
did-create-group = Gruppe angelegt
did-add-name = Name hinzugefügt
did-change-name = Name geändert
did-prefer = Vorzugsname gewählt
did-remove-name = Name entfernt
did-add = hinzugefügt
did-change = geändert
did-remove = entfernt
did-move = verschoben
did-merge = zusammengeführt
did-deprecate = als veraltet markiert
did-raise = Reihenfolge geändert
did-restore = wiederhergestellt
did-delete = gelöscht
refused-conflict = Das wurde geändert, seit Sie die Seite geöffnet haben; nichts wurde gespeichert. Die Seite zeigt den jetzigen Stand.
refused-empty = Diese Angabe fehlt.
refused-long = Das sind zu viele Zeichen. Höchstens:
refused-control = Das enthält ein unsichtbares Steuerzeichen:
refused-language = Geben Sie einen Sprachcode wie de oder pt-BR an.
refused-period = Geben Sie einen Zeitraum wie 1945/1967 oder ../1949-05-11 an.
refused-already = Das gibt es schon.
refused-unknown = Nichts Passendes trägt diesen Namen.
refused-ambiguous = Mehrere tragen diesen Namen. Übernehmen Sie eines davon:
refused-deprecated = Dieses Thema ist veraltet.
refused-itself = Wählen Sie etwas anderes als diesen Eintrag selbst.
refused-related = Eines steht über dem anderen, daher können beide nicht auch verwandt sein.
refused-derived = Das stammt aus einer Liste oder Aussage, die diese Formulare nicht ändern.
refused-children = Verschieben Sie zuerst die untergeordneten Themen, etwa:
refused-published = Veröffentlichtes wird als veraltet markiert, nicht gelöscht.
refused-second-preferred = In dieser Sprache gibt es schon einen Vorzugsnamen:
refused-nameless = Ein Thema braucht einen Vorzugsnamen.
refused-taken = Das benennt schon ein anderes Thema:
refused-cycle = Das ergäbe einen Zyklus: Ein Thema kann nicht unter sich selbst stehen.
refused-needed = Eine spätere Änderung baut darauf auf. Widerrufen Sie zuerst Nummer
refused-conflicts = Machen Sie zuerst die widersprüchlichen Änderungen rückgängig.
refused-errors = Der Entwurf bringt neue Fehler. Beheben Sie sie, oder kreuzen Sie dies an.
refused-id = Verwenden Sie Kleinbuchstaben, Ziffern und Bindestriche, und kein Wort der eigenen Seiten dieser Website.
refused-namespace = Geben Sie eine Webadresse an, die auf / oder # endet.
refused-password = Name oder Passwort ist falsch.
refused-short = Ein Passwort braucht mindestens 8 Zeichen.
refused-wait = Zu viele Fehlversuche. Wartezeit in Sekunden:
refused-successor = Es ist der Nachfolger von:
