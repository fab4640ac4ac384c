# Ukrainian. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = Українська
thousands-separator = {"\u00A0"}

## Around every page

skip = Перейти до вмісту
sections = Розділи словника
content-language = Дані
interface-language = Інтерфейс
vocabularies = Словники
ontologies = Онтології
published-with = Опубліковано за допомогою Themata
overview = Огляд
hierarchy = Ієрархія
alphabetical = А–Я
groups = Групи
recent = Зміни
not-found = Не знайдено
cannot-answer = Цей запит неможливо виконати

## Lists

previous = Назад
next = Далі
page-place = { $first }–{ $last } із { $total }
more = ще { $n }…

## Home pages

nothing-loaded = Поки нічого не опубліковано. Щоб додати словник, виконайте
download-all = Завантажити все:
thema-count =
    { $count ->
        [one] { $n } тема
        [few] { $n } теми
        [many] { $n } тем
       *[other] { $n } теми
    }
triple-count =
    { $count ->
        [one] { $n } триплет
        [few] { $n } триплети
        [many] { $n } триплетів
       *[other] { $n } триплета
    }
language-count =
    { $count ->
        [one] { $n } мова
        [few] { $n } мови
        [many] { $n } мов
       *[other] { $n } мови
    }
about = Про словник
top-concepts = Верхні поняття
schemes = Схеми
all-schemes = Усі схеми
themata = Теми
nomina = Номени
deprecated = Виведено з ужитку
triples = Триплети
licence = Ліцензія
release = Випуск
uri-space = Простір URI
sparql-graph = Граф SPARQL
full-record = Повний запис
languages = Мови
download = Завантажити
as-loaded = первинні дані

## A resource

paths = Місце в ієрархії
more-paths = Показано не всі шляхи.
narrower = Вужчі теми
is-deprecated = Виведено з ужитку.
use-instead = Уживайте натомість:
in-cycle = Тут в ієрархії цикл: ця тема стоїть вище за саму себе.
in-group = входить до групи
value-of = «{ $property }» для
in-other-languages =
    { $count ->
        [one] { $n } іншою мовою
        [few] { $n } іншими мовами
        [many] { $n } іншими мовами
       *[other] { $n } іншими мовами
    }
mappings = Відповідності
also-described = Також описано в
in-this-document = У цьому документі
details = Докладніше
neighbourhood = Діаграма ширших, вужчих і пов’язаних тем
copy-label = Копіювати назву
copy-iri = Копіювати IRI
copied = Скопійовано
search-below = Шукати в цій гілці

## Releases and changes

releases = Випуски
changes = Зміни
changes-between = Зміни від випуску { $first } до { $last }
no-changes = Теми, імена й твердження не змінилися.
first-release = Попереднього випуску для порівняння немає.
current = поточний
not-kept = більше не зберігається
rolled-back = відновлено
archived = Це випуск { $n }, а не поточний.
see-current = Перейти до поточного випуску
gone = Більше не публікується
see-last = Переглянути останню версію
change-thema-added = Додані теми
change-thema-removed = Вилучені теми
change-thema-deprecated = Застарілі теми
change-thema-restored = Відновлені теми
change-thema-moved = Переміщені теми
change-nomen-added = Додані імена
change-nomen-removed = Вилучені імена
change-nomen-changed = Змінені імена
change-note = Примітки
change-relation = Асоціації та члени груп
change-mapping = Відповідності
change-other = Інші твердження

## Nomina

language = Мова
preferred = Бажані
other-names = Інші назви
any-language = Будь-яка мова
identifiers = Ідентифікатори
more-languages =
    { $count ->
        [one] ще { $n } мова
        [few] ще { $n } мови
        [many] ще { $n } мов
       *[other] ще { $n } мови
    }
audience = Аудиторія
anyone = будь-яка
date = Дата
show-names = Показати назви
reset = Скинути
preferred-name-of = бажана назва для
alternative-name-of = альтернативна назва для
hidden-name-of = прихована назва для
name-of = назва для
attributes = Атрибути
not-stated = не зазначено
valid-from = від { $date }
valid-until = до { $date }
namesakes = Таку саму назву мають

## Search

search = Пошук
search-here = Пошук у цьому словнику
search-everywhere = Пошук в усіх словниках
search-help = Введіть назву, її частину або код будь-якою мовою. Регістр і діакритика не враховуються.
suggestions = Підказки
no-results = Нічого не знайдено
result-count =
    { $count ->
        [one] { $n } результат
        [few] { $n } результати
        [many] { $n } результатів
       *[other] { $n } результату
    }
near-matches = Точних збігів немає. Ось схожі назви.
try-everywhere = Шукати це в усіх словниках
filters = Фільтри
remove-filter = Прибрати цей фільтр
facet-vocabulary = Словник
facet-language = Мова збігу
facet-scheme = Схема
facet-type = Тип
facet-group = Група
facet-under = У гілці
facet-status = Статус назви
facet-for = Аудиторія назви

## Browsing

letters = Літери
see = див.
nothing-here = Тут нічого немає.
member-count =
    { $count ->
        [one] { $n } елемент
        [few] { $n } елементи
        [many] { $n } елементів
       *[other] { $n } елемента
    }
quality = Якість
quality-errors = Помилки
quality-warnings = Попередження
quality-notices = Зауваження
quality-all = Усі перевірки
quality-clean = Недоліків не знайдено.
quality-hidden = прихована назва
recent-new = Нові
recent-changed = Змінені
recent-deprecated = Виведені з ужитку

## The query page

query-page = Запит SPARQL
query = Запит
run = Виконати
run-hint = Ctrl+Enter виконує запит. Ctrl+Пробіл доповнює префікс або термін.
query-help = Загальновживані префікси та префікси кожного словника вже оголошено. Запит може виконуватися до { $seconds } с.
graphs = Графи
graphs-help = Типовий граф — об’єднання всіх словників.
examples = Приклади
user-tasks = Завдання користувача за FRSAD
result = Результат
row-count =
    { $count ->
        [one] { $n } рядок
        [few] { $n } рядки
        [many] { $n } рядків
       *[other] { $n } рядка
    }
first-rows =
    { $count ->
        [one] Показано { $n } рядок; у файлі для завантаження є всі
        [few] Показано перші { $n } рядки; у файлі для завантаження є всі
        [many] Показано перші { $n } рядків; у файлі для завантаження є всі
       *[other] Показано перші { $n } рядка; у файлі для завантаження є всі
    }
elapsed = { $ms } мс
answer-yes = Так
answer-no = Ні
share = Посилання на цей запит
for-spreadsheets = CSV для електронних таблиць
example-describe = Усе про одну тему
example-search = Пошук за назвою
example-languages = Назви за мовами
example-untranslated = Відсутні переклади
example-sizes = Розмір кожного графа
task-1 = Знайти теми за атрибутами та зв’язками
task-2 = Знайти номени теми
task-3 = Ідентифікувати тему
task-4 = Ідентифікувати номен
task-5 = Вибрати тему потрібного рівня
task-6 = Вибрати номен
task-7 = Дослідити зв’язки між темами
task-8 = Дослідити зв’язки між номенами
task-9 = Дослідити теми в різних словниках
task-10 = Дослідити номени в різних словниках
task-11 = Дослідити структуру предметної галузі

## Works

works = Твори
work-count =
    { $count ->
        [one] { $n } твір
        [few] { $n } твори
       *[other] { $n } творів
    }
agents = Особи й організації
only-this = Ця тема: { $n }
with-narrower = З вужчими темами: { $n }
these-only = Без вужчих тем
and-narrower = З вужчими темами
refine = Відібрати й поєднати
facet-about = Тема
facet-year = Рік
add-thema = Уточнити темою
add = Додати
show-counts = Кількість творів
counts-help = Твори з теми й разом із вужчими темами
subjects = Теми
headings = Предметні рубрики
headings-linked = Пов’язано з темами: { $n } із { $total }. Решту збережено як текст.
could-mean = Можливі значення
chain = Від твору до примірника
level-work = твір
level-expression = вираження
level-manifestation = втілення
level-item = примірник
level-other = частина
events = Події
event-conception = Задум
event-creation = Створення
event-performance = Виконання
event-recording = Запис
event-publication = Видання
event-production = Виготовлення
event-other = Подія
event-who = Хто
event-when = Коли й де
linked-with = пов’язано з
role-of = у ролі «{ $property }»
classify = Індексувати текст
classify-help = Вставте назву або анотацію, щоб знайти названі в них теми.
suggest-themata = Знайти теми

## Works about a work or a person

works-about = Твори про це

## Editing

edit-home = Редагування
edit-this = Змінити
edit-view = Відкрити сторінку
edit-draft = Чернетка
edit-count =
    { $count ->
        [one] { $n } правка
        [few] { $n } правки
       *[other] { $n } правок
    }
edit-sign-in = Увійти
edit-sign-out = Вийти
edit-user = Ім’я користувача
edit-password = Пароль
edit-new-password = Новий пароль
edit-new-vocabulary = Новий словник
edit-new-thema = Нова тема
edit-new-child = Нова вужча тема
edit-new-group = Нова група
edit-title = Назва
edit-id = Коротка назва для адрес
edit-name = Ім’я
edit-text = Текст
edit-kind = Вид
edit-thema = Тема
edit-thema-or-iri = Тема або IRI
edit-role = Роль
edit-role-preferred = основне
edit-role-alternative = альтернативне
edit-role-hidden = приховане
edit-role-notation = індекс
edit-notes = Примітки
edit-relations = Зв’язки
edit-types = Типи
edit-members = Елементи
edit-nomen-relations = Зв’язки з іншими іменами
edit-under = Ширша тема
edit-top = На верхньому рівні
edit-from = Звідки
edit-to = Куди
edit-retire = Виведення з ужитку
edit-merge-into = Об’єднати з темою
edit-successor = Наступник, якщо є
edit-create = Створити
edit-save = Зберегти
edit-saved = Збережено
edit-remove = Прибрати
edit-raise = Вище
edit-prefer = Зробити основним
edit-move = Перемістити
edit-merge = Об’єднати
edit-deprecate = Позначити застарілою
edit-restore = Відновити
edit-delete = Видалити
edit-typed = Ви ввели:
edit-review = Перевірка
edit-nothing = У чернетці немає правок.
edit-findings = Нові зауваження до якості
edit-conflict = Ця правка суперечить поточному випуску й не застосовується. Скасуйте її та за потреби внесіть знову.
edit-undo = Скасувати
edit-publish = Опублікувати
edit-note = Примітка до випуску
edit-anyway = Опублікувати попри нові помилки
edit-sure = Відмовитися від усіх правок чернетки
edit-discard = Відкинути
edit-ask-publisher = Опублікувати чернетку може лише публікатор цього словника.
did-create-thema = тему створено
did-create-group = групу створено
did-add-name = ім’я додано
did-change-name = ім’я змінено
did-prefer = обрано основне ім’я
did-remove-name = ім’я прибрано
did-add = додано
did-change = змінено
did-remove = прибрано
did-move = переміщено
did-merge = об’єднано
did-deprecate = позначено застарілою
did-raise = змінено порядок
did-restore = відновлено
did-delete = видалено
refused-conflict = Поки сторінка була відкрита, це змінили, тож нічого не збережено. Показано поточний стан.
refused-empty = Заповніть це поле.
refused-long = Забагато знаків. Межа:
refused-control = Тут є невидимий керівний символ:
refused-language = Вкажіть код мови, наприклад uk або pt-BR.
refused-period = Вкажіть період, наприклад 1945/1967 або ../1949-05-11.
refused-already = Це вже є.
refused-unknown = Нічого придатного з таким іменем немає.
refused-ambiguous = Це ім’я мають декілька. Скопіюйте одне з:
refused-deprecated = Ця тема застаріла.
refused-itself = Не можна послатися на саме себе.
refused-related = Одна тема стоїть вище за іншу, тож асоціативний зв’язок неможливий.
refused-derived = Це випливає зі списку або твердження, яких форми не змінюють.
refused-children = Спершу перемістіть вужчі теми, наприклад:
refused-published = Опубліковане не видаляють, а позначають застарілим.
refused-second-preferred = Цією мовою вже є основне ім’я:
refused-nameless = Тема повинна мати основне ім’я.
refused-taken = Це ім’я вже має інша тема:
refused-cycle = Вийде цикл: тема не може бути нижче самої себе.
refused-needed = На цю правку спирається пізніша. Спершу скасуйте номер
refused-conflicts = Спершу скасуйте конфліктні правки.
refused-errors = У чернетці нові помилки. Виправте їх або поставте позначку.
refused-id = Використовуйте малі літери, цифри й дефіси, але не назви власних сторінок сайту.
refused-namespace = Вкажіть вебадресу, що закінчується на / або #.
refused-password = Неправильне ім’я або пароль.
refused-short = Пароль має містити щонайменше 8 знаків.
refused-wait = Забагато невдалих спроб. Секунд очікування:
refused-successor = Це наступник теми:
