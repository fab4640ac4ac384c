<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ visit.ui.language }}">
<id>{{ id }}</id>
<title>{{ title }}: {{ visit.ui.text("changes") }}</title>
<updated>{{ updated }}</updated>
<author><name>{{ visit.site.name() }}</name></author>
<link rel="self" href="{{ url }}"/>
<link rel="alternate" type="text/html" href="{{ page }}"/>
{%- for entry in entries %}
<entry>
<id>{{ entry.id }}</id>
<title>{{ visit.ui.text("release") }} {{ entry.release }}{% if let Some(label) = entry.label %}: {{ label }}{% endif %}{% if entry.rollback %} ({{ visit.ui.text("rolled-back") }}){% endif %}</title>
<updated>{{ entry.time }}</updated>
{%- if let Some(href) = entry.changes_url %}
<link rel="alternate" type="text/html" href="{{ visit.absolute(href) }}"/>
<link rel="enclosure" type="application/rdf-patch" href="{{ visit.absolute(href) }}&amp;format=patch"/>
{%- else if let Some(href) = entry.url %}
<link rel="alternate" type="text/html" href="{{ visit.absolute(href) }}"/>
{%- endif %}
<content type="text">{% if entry.changes.is_none() %}{{ visit.ui.text("first-release") }}{% else if entry.summary.is_empty() %}{{ visit.ui.text("no-changes") }}{% else %}{{ entry.summary }}{% endif %}</content>
</entry>
{%- endfor %}
</feed>
