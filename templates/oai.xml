<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd">
<responseDate>{{ now }}</responseDate>
<request{% for (name, value) in arguments %} {{ name }}="{{ value }}"{% endfor %}>{{ base_url }}</request>
{% match content %}
{%- when Content::Error(fault) -%}
<error code="{{ fault.code }}">{{ fault.message }}</error>
{%- when Content::Identity { name, email, earliest } -%}
<Identify>
<repositoryName>{{ name }}</repositoryName>
<baseURL>{{ base_url }}</baseURL>
<protocolVersion>2.0</protocolVersion>
<adminEmail>{{ email }}</adminEmail>
<earliestDatestamp>{{ earliest }}</earliestDatestamp>
<deletedRecord>transient</deletedRecord>
<granularity>YYYY-MM-DDThh:mm:ssZ</granularity>
<compression>gzip</compression>
</Identify>
{%- when Content::Formats(formats) -%}
<ListMetadataFormats>
{%- for (prefix, schema, namespace) in formats %}
<metadataFormat><metadataPrefix>{{ prefix }}</metadataPrefix><schema>{{ schema }}</schema><metadataNamespace>{{ namespace }}</metadataNamespace></metadataFormat>
{%- endfor %}
</ListMetadataFormats>
{%- when Content::Sets(sets) -%}
<ListSets>
{%- for (spec, name) in sets %}
<set><setSpec>{{ spec }}</setSpec><setName>{{ name }}</setName></set>
{%- endfor %}
</ListSets>
{%- when Content::Records { records, whole, resumption } -%}
<{{ verb }}>
{%- for record in records %}
{% if whole %}<record>{% endif -%}
<header{% if record.deleted %} status="deleted"{% endif %}><identifier>{{ record.identifier }}</identifier><datestamp>{{ record.datestamp }}</datestamp><setSpec>{{ record.set }}</setSpec></header>
{%- if let Some(metadata) = record.metadata %}<metadata>{{ metadata|safe }}</metadata>{% endif %}
{%- if let Some(why) = record.left_out -%}
<about><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"><description xmlns="http://purl.org/dc/elements/1.1/">{{ why }}</description></dc></about>
{%- endif %}
{%- if whole %}</record>{% endif %}
{%- endfor %}
{%- if let Some(resumption) = resumption %}
<resumptionToken completeListSize="{{ resumption.total }}" cursor="{{ resumption.cursor }}">{{ resumption.token }}</resumptionToken>
{%- endif %}
</{{ verb }}>
{%- endmatch %}
</OAI-PMH>
