<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Zthes SYSTEM "http://example.invalid/zthes-1.0.dtd">
<!-- An invented thesaurus that has every element. -->
<Zthes>
  <thes xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Animals</dc:title><thesNote label="Edition">First</thesNote></thes>
  <term><termId>1</termId><termName>Animals</termName><termType>TT</termType><termLanguage>en</termLanguage>
    <relation><relationType>NT</relationType><termId>4</termId><termName>(by family)</termName></relation>
    <relation><relationType>LE</relationType><termId>1ru</termId><termName>Животные</termName><termType>PT</termType><termLanguage>rus</termLanguage></relation>
  </term>
  <term><termId>4</termId><termName>(by family)</termName><termType>NL</termType><termLanguage>en</termLanguage>
    <relation><relationType>NT</relationType><termId>2</termId><termName>Cats</termName></relation>
    <relation><relationType>NT</relationType><termId>5</termId><termName>Jaguar</termName></relation>
  </term>
  <term><termId>2</termId><termUpdate>add</termUpdate><termName>Cats</termName><termType>PT</termType><termLanguage>en</termLanguage>
    <termVocabulary>Main</termVocabulary><termCategory>pets</termCategory><termCategory>mammals</termCategory>
    <termStatus>active</termStatus><termApproval>approved</termApproval><termSortkey>cats</termSortkey>
    <termNote>Purring &amp; &lt;other&gt; ones.</termNote><termNote label="Size" vocab="http://example.org/sizes">small</termNote>
    <termCreatedDate>2001-02-03</termCreatedDate><termCreatedBy>first desk</termCreatedBy>
    <termModifiedDate>3 May 2005</termModifiedDate><termModifiedBy>second desk</termModifiedBy>
    <postings><sourceDb>books</sourceDb><fieldName>subject</fieldName><hitCount>12</hitCount></postings>
    <relation><relationType>UF</relationType><termId>3</termId><termName>Felines</termName><termLanguage>en</termLanguage></relation>
    <relation weight="40"><relationType>RT</relationType><termId>5</termId><termName>Jaguar</termName></relation>
    <relation><relationType>LE</relationType><termId>2ru</termId><termName>Кошки</termName></relation>
    <relation><relationType>LE</relationType><termId>2zh</termId><termName>家猫</termName><termLanguage>zh</termLanguage></relation>
    <relation><relationType>BT</relationType><sourceDb>http://example.org/other</sourceDb><termId>9</termId><termName>Pets</termName></relation>
  </term>
  <term><termId>2ru</termId><termName>Кошки</termName><termType>NT</termType><termLanguage>ru</termLanguage>
    <termNormName>кошка</termNormName><termLinkID>a1b2</termLinkID><termScopeNote>Домашние и дикие.</termScopeNote>
    <relation><relationType>NT</relationType><termId>10ru</termId><termName>Манулы</termName><termLanguage>ru</termLanguage></relation>
    <relation><relationType>SYN</relationType><termId>7</termId><termName>Коты</termName><termLanguage>ru</termLanguage></relation>
  </term>
  <term><termId>5</termId><termName>Jaguar</termName><termQualifier>animal</termQualifier><termLanguage>en</termLanguage></term>
  <term><termId>6</termId><termName>Moggies</termName><termType>ND</termType><termLanguage>en</termLanguage><termStatus>deactivated</termStatus>
    <termNote label="History">Informal.</termNote>
    <relation><relationType>USE</relationType><termId>2</termId><termName>Cats</termName></relation>
  </term>
  <term><termId>10</termId><termName>Wild cats</termName><termLanguage>en</termLanguage>
    <relation><relationType>BT</relationType><termId>2</termId><termName>Cats</termName></relation>
  </term>
</Zthes>
