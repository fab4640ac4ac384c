<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/oai_dc/ http://www.openarchives.org/OAI/2.0/oai_dc.xsd">
{%- for (element, value) in elements %}
<dc:{{ element }}{% if let Some(tag) = value.language %} xml:lang="{{ tag }}"{% endif %}>{{ value.text }}</dc:{{ element }}>
{%- endfor %}
</oai_dc:dc>
