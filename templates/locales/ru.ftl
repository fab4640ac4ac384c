# Russian. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = Русский
thousands-separator = {"\u00A0"}

## Around every page

skip = Перейти к содержанию
sections = Разделы словаря
content-language = Данные
interface-language = Интерфейс
vocabularies = Словари
ontologies = Онтологии
published-with = Опубликовано с помощью Themata
overview = Обзор
hierarchy = Иерархия
alphabetical = А–Я
groups = Группы
recent = Изменения
not-found = Не найдено
cannot-answer = Этот запрос невозможно выполнить

## Lists

previous = Назад
next = Далее
page-place = { $first }–{ $last } из { $total }
more = ещё { $n }…

## Home pages

nothing-loaded = Пока ничего не опубликовано. Чтобы добавить словарь, выполните
download-all = Скачать всё:
thema-count =
    { $count ->
        [one] { $n } тема
        [few] { $n } темы
        [many] { $n } тем
       *[other] { $n } темы
    }
triple-count =
    { $count ->
        [one] { $n } триплет
        [few] { $n } триплета
        [many] { $n } триплетов
       *[other] { $n } триплета
    }
language-count =
    { $count ->
        [one] { $n } язык
        [few] { $n } языка
        [many] { $n } языков
       *[other] { $n } языка
    }
about = О словаре
top-concepts = Верхние понятия
schemes = Схемы
all-schemes = Все схемы
themata = Темы
nomina = Номены
deprecated = Выведено из употребления
triples = Триплеты
licence = Лицензия
release = Выпуск
uri-space = Пространство URI
sparql-graph = Граф SPARQL
full-record = Полная запись
languages = Языки
download = Скачать
as-loaded = исходные данные

## A resource

paths = Место в иерархии
more-paths = Показаны не все пути.
narrower = Нижестоящие темы
is-deprecated = Выведено из употребления.
use-instead = Используйте:
in-cycle = Здесь в иерархии цикл: эта тема стоит выше самой себя.
in-group = входит в группу
value-of = «{ $property }» для
in-other-languages =
    { $count ->
        [one] { $n } на другом языке
        [few] { $n } на других языках
        [many] { $n } на других языках
       *[other] { $n } на других языках
    }
mappings = Соответствия
also-described = Также описано в
in-this-document = В этом документе
details = Подробности
neighbourhood = Диаграмма вышестоящих, нижестоящих и связанных тем
copy-label = Копировать название
copy-iri = Копировать IRI
copied = Скопировано
search-below = Искать в этой ветви

## Releases and changes

releases = Выпуски
changes = Изменения
changes-between = Изменения от выпуска { $first } к { $last }
no-changes = Темы, имена и утверждения не изменились.
first-release = Более раннего выпуска для сравнения нет.
current = текущий
not-kept = больше не хранится
rolled-back = восстановлен
archived = Это выпуск { $n }, а не текущий.
see-current = Перейти к текущему выпуску
gone = Больше не публикуется
see-last = Посмотреть последнюю версию
change-thema-added = Добавленные темы
change-thema-removed = Удалённые темы
change-thema-deprecated = Устаревшие темы
change-thema-restored = Восстановленные темы
change-thema-moved = Перемещённые темы
change-nomen-added = Добавленные имена
change-nomen-removed = Удалённые имена
change-nomen-changed = Изменённые имена
change-note = Примечания
change-relation = Ассоциации и члены групп
change-mapping = Соответствия
change-other = Другие утверждения

## Nomina

language = Язык
# The soft hyphen lets this column heading break on a phone.
preferred = Предпочти{"\u00AD"}тельные
other-names = Другие названия
any-language = Любой язык
identifiers = Идентификаторы
more-languages =
    { $count ->
        [one] ещё { $n } язык
        [few] ещё { $n } языка
        [many] ещё { $n } языков
       *[other] ещё { $n } языка
    }
audience = Аудитория
anyone = любая
date = Дата
show-names = Показать названия
reset = Сбросить
preferred-name-of = предпочтительное название для
alternative-name-of = альтернативное название для
hidden-name-of = скрытое название для
name-of = название для
attributes = Атрибуты
not-stated = не указано
valid-from = с { $date }
valid-until = по { $date }
namesakes = Так же называются

## Search

search = Поиск
search-here = Поиск в этом словаре
search-everywhere = Поиск во всех словарях
search-help = Введите название, его часть или код на любом языке. Регистр и диакритика не учитываются.
suggestions = Подсказки
no-results = Ничего не найдено
result-count =
    { $count ->
        [one] { $n } результат
        [few] { $n } результата
        [many] { $n } результатов
       *[other] { $n } результата
    }
near-matches = Точных совпадений нет. Вот похожие названия.
try-everywhere = Искать это во всех словарях
filters = Фильтры
remove-filter = Убрать этот фильтр
facet-vocabulary = Словарь
facet-language = Язык совпадения
facet-scheme = Схема
facet-type = Тип
facet-group = Группа
facet-under = В ветви
facet-status = Статус названия
facet-for = Аудитория названия

## Browsing

letters = Буквы
see = см.
nothing-here = Здесь ничего нет.
member-count =
    { $count ->
        [one] { $n } элемент
        [few] { $n } элемента
        [many] { $n } элементов
       *[other] { $n } элемента
    }
quality = Качество
quality-errors = Ошибки
quality-warnings = Предупреждения
quality-notices = Замечания
quality-all = Все проверки
quality-clean = Недостатков не найдено.
quality-hidden = скрытое название
recent-new = Новые
recent-changed = Изменённые
recent-deprecated = Выведенные из употребления

## The query page

query-page = Запрос SPARQL
query = Запрос
run = Выполнить
run-hint = Ctrl+Enter выполняет запрос. Ctrl+Пробел дополняет префикс или термин.
query-help = Общепринятые префиксы и префиксы каждого словаря уже объявлены. Запрос может выполняться до { $seconds } с.
graphs = Графы
graphs-help = Граф по умолчанию — объединение всех словарей.
examples = Примеры
user-tasks = Задачи пользователя по FRSAD
result = Результат
row-count =
    { $count ->
        [one] { $n } строка
        [few] { $n } строки
        [many] { $n } строк
       *[other] { $n } строки
    }
first-rows =
    { $count ->
        [one] Показана { $n } строка; в файле для скачивания есть все
        [few] Показаны первые { $n } строки; в файле для скачивания есть все
        [many] Показаны первые { $n } строк; в файле для скачивания есть все
       *[other] Показаны первые { $n } строки; в файле для скачивания есть все
    }
elapsed = { $ms } мс
answer-yes = Да
answer-no = Нет
share = Ссылка на этот запрос
for-spreadsheets = CSV для электронных таблиц
example-describe = Всё об одной теме
example-search = Поиск по названию
example-languages = Названия по языкам
example-untranslated = Недостающие переводы
example-sizes = Размер каждого графа
task-1 = Найти темы по атрибутам и связям
task-2 = Найти номены темы
task-3 = Идентифицировать тему
task-4 = Идентифицировать номен
task-5 = Выбрать тему нужного уровня
task-6 = Выбрать номен
task-7 = Исследовать связи между темами
task-8 = Исследовать связи между номенами
task-9 = Исследовать темы в разных словарях
task-10 = Исследовать номены в разных словарях
task-11 = Исследовать структуру предметной области

## Works

works = Произведения
work-count =
    { $count ->
        [one] { $n } произведение
        [few] { $n } произведения
       *[other] { $n } произведений
    }
agents = Персоны и организации
only-this = Эта тема: { $n }
with-narrower = С нижестоящими темами: { $n }
these-only = Без нижестоящих тем
and-narrower = С нижестоящими темами
refine = Отобрать и сочетать
facet-about = Тема
facet-year = Год
add-thema = Уточнить темой
add = Добавить
show-counts = Число произведений
counts-help = Произведения по теме и вместе с нижестоящими темами
subjects = Темы
headings = Предметные рубрики
headings-linked = Связано с темами: { $n } из { $total }. Остальные сохранены как текст.
could-mean = Возможные значения
chain = От произведения к экземпляру
level-work = произведение
level-expression = выражение
level-manifestation = воплощение
level-item = экземпляр
level-other = часть
events = События
event-conception = Замысел
event-creation = Создание
event-performance = Исполнение
event-recording = Запись
event-publication = Издание
event-production = Изготовление
event-other = Событие
event-who = Кто
event-when = Когда и где
linked-with = связано с
role-of = в роли «{ $property }»
classify = Индексировать текст
classify-help = Вставьте заглавие или аннотацию, чтобы найти названные в них темы.
suggest-themata = Найти темы

## Works about a work or a person

works-about = Произведения об этом

## Editing

edit-home = Редактирование
edit-this = Изменить
edit-view = Открыть страницу
edit-draft = Черновик
edit-count =
    { $count ->
        [one] { $n } правка
        [few] { $n } правки
       *[other] { $n } правок
    }
edit-sign-in = Войти
edit-sign-out = Выйти
edit-user = Имя пользователя
edit-password = Пароль
edit-new-password = Новый пароль
edit-new-vocabulary = Новый словарь
edit-new-thema = Новая тема
edit-new-child = Новая нижестоящая тема
edit-new-group = Новая группа
edit-title = Название
edit-id = Краткое имя для адресов
edit-name = Имя
edit-text = Текст
edit-kind = Вид
edit-thema = Тема
edit-thema-or-iri = Тема или IRI
edit-role = Роль
edit-role-preferred = предпочтительное
edit-role-alternative = альтернативное
edit-role-hidden = скрытое
edit-role-notation = индекс
edit-notes = Примечания
edit-relations = Связи
edit-types = Типы
edit-members = Элементы
edit-nomen-relations = Связи с другими именами
edit-under = Вышестоящая тема
edit-top = На верхнем уровне
edit-from = Откуда
edit-to = Куда
edit-retire = Вывод из употребления
edit-merge-into = Объединить с темой
edit-successor = Преемник, если есть
edit-create = Создать
edit-save = Сохранить
edit-saved = Сохранено
edit-remove = Убрать
edit-raise = Выше
edit-prefer = Сделать предпочтительным
edit-move = Переместить
edit-merge = Объединить
edit-deprecate = Пометить как устаревшую
edit-restore = Восстановить
edit-delete = Удалить
edit-typed = Вы ввели:
edit-review = Проверка
edit-nothing = В черновике нет правок.
edit-findings = Новые замечания к качеству
edit-conflict = Эта правка противоречит текущему выпуску и не применяется. Отмените её и при необходимости внесите заново.
edit-undo = Отменить
edit-publish = Опубликовать
edit-note = Примечание к выпуску
edit-anyway = Опубликовать, несмотря на новые ошибки
edit-sure = Отказаться от всех правок черновика
edit-discard = Сбросить
edit-ask-publisher = Опубликовать черновик может только публикатор этого словаря.
did-create-thema = тема создана
did-create-group = группа создана
did-add-name = имя добавлено
did-change-name = имя изменено
did-prefer = выбрано предпочтительное имя
did-remove-name = имя убрано
did-add = добавлено
did-change = изменено
did-remove = убрано
did-move = перемещена
did-merge = объединена
did-deprecate = помечена как устаревшая
did-raise = изменён порядок
did-restore = восстановлена
did-delete = удалено
refused-conflict = Пока страница была открыта, это изменили, поэтому ничего не сохранено. Показано текущее состояние.
refused-empty = Заполните это поле.
refused-long = Слишком много знаков. Предел:
refused-control = Здесь есть невидимый управляющий символ:
refused-language = Укажите код языка, например ru или pt-BR.
refused-period = Укажите период, например 1945/1967 или ../1949-05-11.
refused-already = Это уже есть.
refused-unknown = Ничего подходящего с таким именем нет.
refused-ambiguous = Это имя носят несколько. Скопируйте одно из:
refused-deprecated = Эта тема устарела.
refused-itself = Нельзя сослаться на само себя.
refused-related = Одна тема стоит выше другой, поэтому ассоциативная связь невозможна.
refused-derived = Это следует из списка или утверждения, которые формы не меняют.
refused-children = Сначала переместите нижестоящие темы, например:
refused-published = Опубликованное не удаляют, а помечают как устаревшее.
refused-second-preferred = На этом языке уже есть предпочтительное имя:
refused-nameless = У темы должно быть предпочтительное имя.
refused-taken = Это имя уже есть у другой темы:
refused-cycle = Получится цикл: тема не может быть ниже самой себя.
refused-needed = На эту правку опирается более поздняя. Сначала отмените номер
refused-conflicts = Сначала отмените конфликтующие правки.
refused-errors = В черновике новые ошибки. Исправьте их или поставьте отметку.
refused-id = Используйте строчные буквы, цифры и дефисы, но не имена собственных страниц сайта.
refused-namespace = Укажите веб-адрес, оканчивающийся на / или #.
refused-password = Неверное имя или пароль.
refused-short = В пароле должно быть не меньше 8 знаков.
refused-wait = Слишком много неудачных попыток. Секунд ожидания:
refused-successor = Это преемник темы:
