<?xml version="1.0" encoding="UTF-8"?>
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <ShortName>{{ short_name }}</ShortName>
  <Description>{{ name }}</Description>
  <InputEncoding>UTF-8</InputEncoding>
  <Image width="16" height="16" type="image/svg+xml">{{ icon }}</Image>
  <Url type="text/html" template="{{ search }}?q={searchTerms}&amp;page={startPage?}"/>
  <Url type="application/json" template="{{ search }}?q={searchTerms}&amp;page={startPage?}&amp;limit={count?}&amp;format=json"/>
</OpenSearchDescription>
