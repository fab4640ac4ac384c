# French. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = Français
thousands-separator = {"\u202F"}

## Around every page

skip = Aller au contenu
sections = Sections du vocabulaire
content-language = Contenu
interface-language = Interface
vocabularies = Vocabulaires
ontologies = Ontologies
published-with = Publié avec Themata
overview = Aperçu
hierarchy = Hiérarchie
alphabetical = A–Z
groups = Groupes
recent = Nouveautés
not-found = Introuvable
cannot-answer = Impossible de répondre à cette requête

## Lists

previous = Précédent
next = Suivant
page-place = { $first }–{ $last } sur { $total }
more = { $n } de plus…

## Home pages

nothing-loaded = Rien n’est encore publié. Pour ajouter un vocabulaire, exécutez
download-all = Tout télécharger{"\u00A0"}:
thema-count =
    { $count ->
        [one] { $n } thema
        [many] { $n } de themata
       *[other] { $n } themata
    }
triple-count =
    { $count ->
        [one] { $n } triplet
        [many] { $n } de triplets
       *[other] { $n } triplets
    }
language-count =
    { $count ->
        [one] { $n } langue
        [many] { $n } de langues
       *[other] { $n } langues
    }
about = À propos
top-concepts = Concepts de tête
schemes = Schémas
all-schemes = Tous les schémas
themata = Themata
nomina = Nomina
deprecated = Obsolète
triples = Triplets
licence = Licence
release = Édition
uri-space = Espace d’URI
sparql-graph = Graphe SPARQL
full-record = Notice complète
languages = Langues
download = Télécharger
as-loaded = tel que chargé

## A resource

paths = Place dans la hiérarchie
more-paths = Il existe d’autres chemins.
narrower = Themata plus étroits
is-deprecated = Obsolète.
use-instead = Employer{"\u00A0"}:
in-cycle = La hiérarchie forme ici un cycle{"\u00A0"}: ce thema est au-dessus de lui-même.
in-group = dans le groupe
value-of = «{"\u00A0"}{ $property }{"\u00A0"}» de
in-other-languages =
    { $count ->
        [one] { $n } dans une autre langue
       *[other] { $n } dans d’autres langues
    }
mappings = Alignements
also-described = Également décrit dans
in-this-document = Dans ce document
details = Détails
neighbourhood = Diagramme des themata plus larges, plus étroits et associés
copy-label = Copier le nom
copy-iri = Copier l’IRI
copied = Copié
search-below = Chercher dans cette branche

## Releases and changes

releases = Versions
changes = Modifications
changes-between = Modifications de la version { $first } à la version { $last }
no-changes = Aucun thème, nom ni énoncé n’a changé.
first-release = Il n’y a pas de version antérieure à comparer.
current = actuelle
not-kept = n’est plus conservée
rolled-back = rétablie
archived = Ceci est la version { $n }, qui n’est pas l’actuelle.
see-current = Voir la version actuelle
gone = N’est plus publié
see-last = Voir sa dernière version
change-thema-added = Thèmes ajoutés
change-thema-removed = Thèmes supprimés
change-thema-deprecated = Thèmes devenus obsolètes
change-thema-restored = Thèmes rétablis
change-thema-moved = Thèmes déplacés
change-nomen-added = Noms ajoutés
change-nomen-removed = Noms supprimés
change-nomen-changed = Noms modifiés
change-note = Notes
change-relation = Associations et membres
change-mapping = Alignements
change-other = Autres énoncés

## Nomina

language = Langue
preferred = Préférentiel
other-names = Autres noms
any-language = Toute langue
identifiers = Identifiants
more-languages =
    { $count ->
        [one] { $n } autre langue
        [many] { $n } d’autres langues
       *[other] { $n } autres langues
    }
audience = Public
anyone = tout public
date = Date
show-names = Afficher les noms
reset = Réinitialiser
preferred-name-of = nom préférentiel de
alternative-name-of = nom alternatif de
hidden-name-of = nom caché de
name-of = nom de
attributes = Attributs
not-stated = non précisé
valid-from = à partir de { $date }
valid-until = jusqu’à { $date }
namesakes = Portent aussi ce nom

## Search

search = Rechercher
search-here = Chercher dans ce vocabulaire
search-everywhere = Chercher dans tous les vocabulaires
search-help = Saisissez un nom, une partie d’un nom ou une notation, dans n’importe quelle langue. La casse et les accents sont ignorés.
suggestions = Suggestions
no-results = Aucun résultat
result-count =
    { $count ->
        [one] { $n } résultat
        [many] { $n } de résultats
       *[other] { $n } résultats
    }
near-matches = Aucun nom ne correspond à la saisie. Ceux-ci s’en approchent.
try-everywhere = Étendre la recherche à tous les vocabulaires
filters = Filtres
remove-filter = Retirer ce filtre
facet-vocabulary = Vocabulaire
facet-language = Langue du terme trouvé
facet-scheme = Schéma
facet-type = Type
facet-group = Groupe
facet-under = Sous
facet-status = Statut du nom
facet-for = Public du nom

## Browsing

letters = Lettres
see = voir
nothing-here = Il n’y a rien ici.
member-count =
    { $count ->
        [one] { $n } membre
        [many] { $n } de membres
       *[other] { $n } membres
    }
quality = Qualité
quality-errors = Erreurs
quality-warnings = Avertissements
quality-notices = Remarques
quality-all = Tous les contrôles
quality-clean = Aucun défaut n’a été trouvé.
quality-hidden = un nom caché
recent-new = Nouveaux
recent-changed = Modifiés
recent-deprecated = Obsolètes

## The query page

query-page = Requête SPARQL
query = Requête
run = Exécuter
run-hint = Ctrl+Entrée exécute la requête. Ctrl+Espace complète un préfixe ou un terme.
query-help = Les préfixes usuels et ceux de chaque vocabulaire sont déjà déclarés. Une requête peut durer jusqu’à { $seconds } s.
graphs = Graphes
graphs-help = Le graphe par défaut est l’union des vocabulaires.
examples = Exemples
user-tasks = Tâches de l’utilisateur selon FRSAD
result = Résultat
row-count =
    { $count ->
        [one] { $n } ligne
        [many] { $n } de lignes
       *[other] { $n } lignes
    }
first-rows =
    { $count ->
        [one] { $n } seule ligne{"\u00A0"}; le téléchargement les contient toutes
       *[other] Les { $n } premières lignes{"\u00A0"}; le téléchargement les contient toutes
    }
elapsed = { $ms } ms
answer-yes = Oui
answer-no = Non
share = Lien vers cette requête
for-spreadsheets = CSV pour tableurs
example-describe = Tout sur un thema
example-search = Recherche par nom
example-languages = Libellés par langue
example-untranslated = Traductions manquantes
example-sizes = La taille de chaque graphe
task-1 = Trouver des themata par attributs et relations
task-2 = Trouver les nomina d’un thema
task-3 = Identifier un thema
task-4 = Identifier un nomen
task-5 = Sélectionner un thema au bon niveau
task-6 = Sélectionner un nomen
task-7 = Explorer les relations entre themata
task-8 = Explorer les relations entre nomina
task-9 = Explorer les themata d’un vocabulaire à l’autre
task-10 = Explorer les nomina d’un vocabulaire à l’autre
task-11 = Explorer la structure d’un domaine

## Works

works = Œuvres
work-count =
    { $count ->
        [one] { $n } œuvre
       *[other] { $n } œuvres
    }
agents = Personnes et organisations
only-this = Ce thème : { $n }
with-narrower = Avec les thèmes spécifiques : { $n }
these-only = Sans les thèmes spécifiques
and-narrower = Avec les thèmes spécifiques
refine = Filtrer et combiner
facet-about = Sujet
facet-year = Année
add-thema = Restreindre par un thème
add = Ajouter
show-counts = Nombre d’œuvres
counts-help = Œuvres sur le thème, et avec ses thèmes spécifiques
subjects = Sujets
headings = Vedettes-matière
headings-linked = Liées à un thème : { $n } sur { $total }. Les autres restent du texte.
could-mean = Sens possibles
chain = De l’œuvre à l’exemplaire
level-work = œuvre
level-expression = expression
level-manifestation = manifestation
level-item = exemplaire
level-other = partie
events = Événements
event-conception = Conception
event-creation = Création
event-performance = Représentation
event-recording = Enregistrement
event-publication = Publication
event-production = Fabrication
event-other = Événement
event-who = Qui
event-when = Quand et où
linked-with = lié à
role-of = { $property } de
classify = Indexer un texte
classify-help = Collez un titre ou un résumé pour trouver les thèmes qu’il nomme.
suggest-themata = Trouver les thèmes

## Works about a work or a person

works-about = Œuvres à ce sujet

## Editing

edit-home = Édition
edit-this = Modifier
edit-view = Voir la page
edit-draft = Brouillon
edit-count =
    { $count ->
        [one] { $n } modification
       *[other] { $n } modifications
    }
edit-sign-in = Se connecter
edit-sign-out = Se déconnecter
edit-user = Nom d’utilisateur
edit-password = Mot de passe
edit-new-password = Nouveau mot de passe
edit-new-vocabulary = Nouveau vocabulaire
edit-new-thema = Nouveau thème
edit-new-child = Nouveau thème spécifique
edit-new-group = Nouveau groupe
edit-title = Titre
edit-id = Nom court, pour ses URL
edit-name = Nom
edit-text = Texte
edit-kind = Nature
edit-thema = Thème
edit-thema-or-iri = Thème ou IRI
edit-role = Rôle
edit-role-preferred = préféré
edit-role-alternative = alternatif
edit-role-hidden = caché
edit-role-notation = notation
edit-notes = Notes
edit-relations = Relations
edit-types = Types
edit-members = Membres
edit-nomen-relations = Relations avec d’autres noms
edit-under = Sous
edit-top = Au premier niveau
edit-from = Depuis
edit-to = Vers
edit-retire = Retirer
edit-merge-into = Fusionner avec
edit-successor = Successeur éventuel
edit-create = Créer
edit-save = Enregistrer
edit-saved = Enregistré
edit-remove = Enlever
edit-raise = Monter
edit-prefer = Rendre préféré
edit-move = Déplacer
edit-merge = Fusionner
edit-deprecate = Rendre obsolète
edit-restore = Rétablir
edit-delete = Supprimer
edit-typed = Vous aviez saisi :
edit-review = Relire
edit-nothing = Le brouillon ne contient aucune modification.
edit-findings = Nouveaux constats de qualité
edit-conflict = Cette modification contredit la version actuelle et n’est pas appliquée. Annulez-la, puis refaites-la au besoin.
edit-undo = Annuler
edit-publish = Publier
edit-note = Note sur la version
edit-anyway = Publier malgré les nouvelles erreurs
edit-sure = Abandonner toutes les modifications de ce brouillon
edit-discard = Abandonner
edit-ask-publisher = Seule une personne autorisée à publier ce vocabulaire peut publier le brouillon.
did-create-thema = thème créé
did-create-group = groupe créé
did-add-name = nom ajouté
did-change-name = nom modifié
did-prefer = nom préféré choisi
did-remove-name = nom enlevé
did-add = ajout
did-change = modification
did-remove = retrait
did-move = déplacé
did-merge = fusionné
did-deprecate = rendu obsolète
did-raise = ordre modifié
did-restore = rétabli
did-delete = supprimé
refused-conflict = Quelqu’un a modifié ceci depuis l’ouverture de la page : rien n’a été enregistré. La page montre l’état actuel.
refused-empty = Ce champ est obligatoire.
refused-long = Trop de caractères. Limite :
refused-control = Ce texte contient un caractère de contrôle invisible :
refused-language = Indiquez un code de langue, comme fr ou pt-BR.
refused-period = Indiquez une période, comme 1945/1967 ou ../1949-05-11.
refused-already = Cela existe déjà.
refused-unknown = Rien de ce qui convient ici ne porte ce nom.
refused-ambiguous = Plusieurs portent ce nom. Copiez l’un d’eux :
refused-deprecated = Ce thème est obsolète.
refused-itself = Choisissez un autre élément que celui-ci.
refused-related = L’un est au-dessus de l’autre : ils ne peuvent pas être aussi associés.
refused-derived = Cela vient d’une liste ou d’un énoncé que ces formulaires ne modifient pas.
refused-children = Déplacez d’abord ses thèmes spécifiques, comme :
refused-published = Ce qui est publié devient obsolète et ne se supprime pas.
refused-second-preferred = Il existe déjà un nom préféré dans cette langue :
refused-nameless = Un thème doit avoir un nom préféré.
refused-taken = Cela désigne déjà un autre thème :
refused-cycle = Cela créerait un cycle : un thème ne peut pas être sous lui-même.
refused-needed = Une modification ultérieure en dépend. Annulez d’abord le numéro
refused-conflicts = Annulez d’abord les modifications en conflit.
refused-errors = Le brouillon apporte de nouvelles erreurs. Corrigez-les ou cochez cette case.
refused-id = Utilisez des minuscules, des chiffres et des tirets, et aucun mot réservé aux pages du site.
refused-namespace = Indiquez une adresse web se terminant par / ou #.
refused-password = Le nom ou le mot de passe est incorrect.
refused-short = Un mot de passe doit compter au moins 8 caractères.
refused-wait = Trop de tentatives ont échoué. Secondes à attendre :
refused-successor = C’est le successeur de :
