# Spanish. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = Español
thousands-separator = {"."}

## Around every page

skip = Saltar al contenido
sections = Secciones del vocabulario
content-language = Contenido
interface-language = Interfaz
vocabularies = Vocabularios
ontologies = Ontologías
published-with = Publicado con Themata
overview = Resumen
hierarchy = Jerarquía
alphabetical = A–Z
groups = Grupos
recent = Novedades
not-found = No encontrado
cannot-answer = No se puede responder a esta solicitud

## Lists

previous = Anterior
next = Siguiente
page-place = { $first }–{ $last } de { $total }
more = { $n } más…

## Home pages

nothing-loaded = Aún no se ha publicado nada. Para añadir un vocabulario, ejecute
download-all = Descargar todo:
thema-count =
    { $count ->
        [one] { $n } thema
        [many] { $n } de themata
       *[other] { $n } themata
    }
triple-count =
    { $count ->
        [one] { $n } tripleta
        [many] { $n } de tripletas
       *[other] { $n } tripletas
    }
language-count =
    { $count ->
        [one] { $n } lengua
        [many] { $n } de lenguas
       *[other] { $n } lenguas
    }
about = Acerca de
top-concepts = Conceptos superiores
schemes = Esquemas
all-schemes = Todos los esquemas
themata = Themata
nomina = Nomina
deprecated = Obsoleto
triples = Tripletas
licence = Licencia
release = Edición
uri-space = Espacio de URI
sparql-graph = Grafo SPARQL
full-record = Registro completo
languages = Lenguas
download = Descargar
as-loaded = tal como se cargó

## A resource

paths = Lugar en la jerarquía
more-paths = Hay más rutas además de estas.
narrower = Themata más específicos
is-deprecated = Obsoleto.
use-instead = Úsese:
in-cycle = La jerarquía forma aquí un ciclo: este thema está por encima de sí mismo.
in-group = en el grupo
value-of = «{ $property }» de
in-other-languages =
    { $count ->
        [one] { $n } en otra lengua
       *[other] { $n } en otras lenguas
    }
mappings = Correspondencias
also-described = También descrito en
in-this-document = En este documento
details = Detalles
neighbourhood = Diagrama de los themata más amplios, más específicos y relacionados
copy-label = Copiar el nombre
copy-iri = Copiar el IRI
copied = Copiado
search-below = Buscar en esta rama

## Releases and changes

releases = Versiones
changes = Cambios
changes-between = Cambios de la versión { $first } a la { $last }
no-changes = No ha cambiado ningún tema, nombre ni declaración.
first-release = No hay una versión anterior con la que comparar.
current = actual
not-kept = ya no se conserva
rolled-back = restaurada
archived = Esta es la versión { $n }, que no es la actual.
see-current = Ver la versión actual
gone = Ya no se publica
see-last = Ver su última versión
change-thema-added = Temas añadidos
change-thema-removed = Temas eliminados
change-thema-deprecated = Temas declarados obsoletos
change-thema-restored = Temas de nuevo vigentes
change-thema-moved = Temas movidos
change-nomen-added = Nombres añadidos
change-nomen-removed = Nombres eliminados
change-nomen-changed = Nombres modificados
change-note = Notas
change-relation = Asociaciones y miembros
change-mapping = Correspondencias
change-other = Otras declaraciones

## Nomina

language = Lengua
preferred = Preferente
other-names = Otros nombres
any-language = Cualquier lengua
identifiers = Identificadores
more-languages =
    { $count ->
        [one] { $n } lengua más
        [many] { $n } de lenguas más
       *[other] { $n } lenguas más
    }
audience = Público
anyone = cualquiera
date = Fecha
show-names = Mostrar los nombres
reset = Restablecer
preferred-name-of = nombre preferente de
alternative-name-of = nombre alternativo de
hidden-name-of = nombre oculto de
name-of = nombre de
attributes = Atributos
not-stated = no consta
valid-from = desde { $date }
valid-until = hasta { $date }
namesakes = También se llaman así

## Search

search = Buscar
search-here = Buscar en este vocabulario
search-everywhere = Buscar en todos los vocabularios
search-help = Escriba un nombre, parte de él o una notación, en cualquier lengua. No importan las mayúsculas ni los acentos.
suggestions = Sugerencias
no-results = Sin resultados
result-count =
    { $count ->
        [one] { $n } resultado
        [many] { $n } de resultados
       *[other] { $n } resultados
    }
near-matches = Ningún nombre coincide con lo escrito. Estos se aproximan.
try-everywhere = Ampliar la búsqueda a todos los vocabularios
filters = Filtros
remove-filter = Quitar este filtro
facet-vocabulary = Vocabulario
facet-language = Lengua de la coincidencia
facet-scheme = Esquema
facet-type = Tipo
facet-group = Grupo
facet-under = Bajo
facet-status = Estado del nombre
facet-for = Público del nombre

## Browsing

letters = Letras
see = véase
nothing-here = Aquí no hay nada.
member-count =
    { $count ->
        [one] { $n } miembro
        [many] { $n } de miembros
       *[other] { $n } miembros
    }
quality = Calidad
quality-errors = Errores
quality-warnings = Advertencias
quality-notices = Observaciones
quality-all = Todas las comprobaciones
quality-clean = No se encontraron defectos.
quality-hidden = un nombre oculto
recent-new = Nuevos
recent-changed = Modificados
recent-deprecated = Obsoletos

## The query page

query-page = Consulta SPARQL
query = Consulta
run = Ejecutar
run-hint = Ctrl+Intro ejecuta la consulta. Ctrl+Espacio completa un prefijo o un término.
query-help = Los prefijos habituales y los de cada vocabulario ya están declarados. Una consulta puede durar hasta { $seconds } s.
graphs = Grafos
graphs-help = El grafo predeterminado es la unión de los vocabularios.
examples = Ejemplos
user-tasks = Tareas del usuario según FRSAD
result = Resultado
row-count =
    { $count ->
        [one] { $n } fila
        [many] { $n } de filas
       *[other] { $n } filas
    }
first-rows =
    { $count ->
        [one] Solo { $n } fila; la descarga las incluye todas
       *[other] Las primeras { $n } filas; la descarga las incluye todas
    }
elapsed = { $ms } ms
answer-yes = Sí
answer-no = No
share = Enlace a esta consulta
for-spreadsheets = CSV para hojas de cálculo
example-describe = Todo sobre un thema
example-search = Búsqueda por nombre
example-languages = Etiquetas por lengua
example-untranslated = Traducciones que faltan
example-sizes = El tamaño de cada grafo
task-1 = Encontrar themata por atributos y relaciones
task-2 = Encontrar los nomina de un thema
task-3 = Identificar un thema
task-4 = Identificar un nomen
task-5 = Seleccionar un thema del nivel adecuado
task-6 = Seleccionar un nomen
task-7 = Explorar las relaciones entre themata
task-8 = Explorar las relaciones entre nomina
task-9 = Explorar themata entre vocabularios
task-10 = Explorar nomina entre vocabularios
task-11 = Explorar la estructura de un dominio

## Works

works = Obras
work-count =
    { $count ->
        [one] { $n } obra
       *[other] { $n } obras
    }
agents = Personas y organizaciones
only-this = Este tema: { $n }
with-narrower = Con temas específicos: { $n }
these-only = Sin temas específicos
and-narrower = Con temas específicos
refine = Filtrar y combinar
facet-about = Tema
facet-year = Año
add-thema = Acotar por un tema
add = Añadir
show-counts = Número de obras
counts-help = Obras sobre el tema, y con sus temas específicos
subjects = Temas
headings = Encabezamientos de materia
headings-linked = Enlazados a un tema: { $n } de { $total }. Los demás quedan como texto.
could-mean = Puede significar
chain = De la obra al ejemplar
level-work = obra
level-expression = expresión
level-manifestation = manifestación
level-item = ejemplar
level-other = parte
events = Eventos
event-conception = Concepción
event-creation = Creación
event-performance = Interpretación
event-recording = Grabación
event-publication = Publicación
event-production = Producción
event-other = Evento
event-who = Quién
event-when = Cuándo y dónde
linked-with = enlazado con
role-of = { $property } de
classify = Clasificar un texto
classify-help = Pegue un título o un resumen para hallar los temas que nombra.
suggest-themata = Buscar temas

## Works about a work or a person

works-about = Obras sobre esto

## Editing

edit-home = Edición
edit-this = Editar
edit-view = Ver la página
edit-draft = Borrador
edit-count =
    { $count ->
        [one] { $n } cambio
       *[other] { $n } cambios
    }
edit-sign-in = Iniciar sesión
edit-sign-out = Cerrar sesión
edit-user = Nombre de usuario
edit-password = Contraseña
edit-new-password = Nueva contraseña
edit-new-vocabulary = Nuevo vocabulario
edit-new-thema = Nuevo tema
edit-new-child = Nuevo tema específico
edit-new-group = Nuevo grupo
edit-title = Título
edit-id = Nombre corto, para sus URL
edit-name = Nombre
edit-text = Texto
edit-kind = Clase
edit-thema = Tema
edit-thema-or-iri = Tema o IRI
edit-role = Función
edit-role-preferred = preferido
edit-role-alternative = alternativo
edit-role-hidden = oculto
edit-role-notation = notación
edit-notes = Notas
edit-relations = Relaciones
edit-types = Tipos
edit-members = Miembros
edit-nomen-relations = Relaciones con otros nombres
edit-under = Bajo
edit-top = En el nivel superior
edit-from = Desde
edit-to = Hasta
edit-retire = Retirar
edit-merge-into = Fusionar con
edit-successor = Sucesor, si lo hay
edit-create = Crear
edit-save = Guardar
edit-saved = Guardado
edit-remove = Quitar
edit-raise = Subir
edit-prefer = Hacer preferido
edit-move = Mover
edit-merge = Fusionar
edit-deprecate = Marcar como obsoleto
edit-restore = Restaurar
edit-delete = Eliminar
edit-typed = Usted escribió:
edit-review = Revisar
edit-nothing = El borrador no tiene cambios.
edit-findings = Nuevos hallazgos de calidad
edit-conflict = Este cambio choca con la versión actual y no se aplica. Deshágalo y repítalo si aún hace falta.
edit-undo = Deshacer
edit-publish = Publicar
edit-note = Nota sobre la versión
edit-anyway = Publicar pese a los nuevos errores
edit-sure = Abandonar todos los cambios de este borrador
edit-discard = Descartar
edit-ask-publisher = Solo quien puede publicar este vocabulario puede publicar el borrador.
did-create-thema = tema creado
did-create-group = grupo creado
did-add-name = nombre añadido
did-change-name = nombre cambiado
did-prefer = nombre preferido elegido
did-remove-name = nombre quitado
did-add = añadido
did-change = cambiado
did-remove = quitado
did-move = movido
did-merge = fusionado
did-deprecate = marcado como obsoleto
did-raise = orden cambiado
did-restore = restaurado
did-delete = eliminado
refused-conflict = Alguien cambió esto desde que abrió la página, así que no se guardó nada. La página muestra el estado actual.
refused-empty = Este dato es obligatorio.
refused-long = Tiene demasiados caracteres. Límite:
refused-control = Contiene un carácter de control invisible:
refused-language = Escriba un código de idioma, como es o pt-BR.
refused-period = Escriba un periodo, como 1945/1967 o ../1949-05-11.
refused-already = Eso ya existe.
refused-unknown = Nada de lo que cabe aquí tiene este nombre.
refused-ambiguous = Varios tienen este nombre. Copie uno de estos:
refused-deprecated = Ese tema está obsoleto.
refused-itself = Elija otro distinto de este mismo.
refused-related = Uno está por encima del otro, así que no pueden ser también relacionados.
refused-derived = Esto procede de una lista u otra declaración que estos formularios no tocan.
refused-children = Mueva primero sus temas específicos, como:
refused-published = Lo publicado se marca como obsoleto, no se elimina.
refused-second-preferred = Ya hay un nombre preferido en este idioma:
refused-nameless = Un tema necesita un nombre preferido.
refused-taken = Esto ya nombra otro tema:
refused-cycle = Eso crearía un ciclo: un tema no puede estar bajo sí mismo.
refused-needed = Un cambio posterior depende de este. Deshaga primero el número
refused-conflicts = Deshaga primero los cambios en conflicto.
refused-errors = El borrador trae errores nuevos. Corríjalos o marque esta casilla.
refused-id = Use minúsculas, cifras y guiones, y ninguna palabra de las páginas propias del sitio.
refused-namespace = Escriba una dirección web que termine en / o #.
refused-password = El nombre o la contraseña son incorrectos.
refused-short = Una contraseña necesita al menos 8 caracteres.
refused-wait = Demasiados intentos fallidos. Segundos de espera:
refused-successor = Es el sucesor de:
