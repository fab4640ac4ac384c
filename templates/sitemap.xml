<?xml version="1.0" encoding="UTF-8"?>
<{{ elements.0 }} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for (url, time) in entries %}
<{{ elements.1 }}><loc>{{ url }}</loc><lastmod>{{ time }}</lastmod></{{ elements.1 }}>
{%- endfor %}
</{{ elements.0 }}>
