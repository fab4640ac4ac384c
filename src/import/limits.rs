//! Bounds on what an input may cost, all far above real vocabularies.
//!
//! `docs/loading.md` lists them.

/// One mebibyte.
pub const MIB: usize = 1 << 20;

/// Archives and compressed files within each other.
pub const ARCHIVE_DEPTH: usize = 4;
/// Bytes that any file may grow to, when it is unpacked or its prefixes are expanded.
pub const GROWTH_ALLOWANCE: u64 = 64 << 20;
/// Growth past the allowance, for each byte read. Repetitive N-Quads compress about 50 times.
pub const GROWTH_RATIO: u64 = 200;
/// One literal, IRI, comment or tag. Oxigraph's parsers can be relied on for no more.
pub const TOKEN_BYTES: usize = 8 * MIB;
/// Brackets in Turtle, or elements in XML, within each other.
pub const NESTING: usize = 1000;

/// Attributes on one XML element, which the parser compares pairwise.
pub const XML_ATTRIBUTES: usize = 1000;
/// XML entities that refer to each other.
pub const ENTITY_DEPTH: usize = 16;
/// Bytes that the entities of any XML document may expand to.
pub const ENTITY_ALLOWANCE: u64 = 1 << 20;
/// Entity expansion past the allowance, for each byte read.
pub const ENTITY_RATIO: u64 = 16;

/// One JSON-LD document, whose text is held in memory.
pub const JSON_BYTES: usize = 1024 * MIB;
/// JSON objects and arrays within each other. The parser copies a node once for each level.
pub const JSON_NESTING: usize = 250;
/// Terms in one JSON-LD context.
pub const CONTEXT_TERMS: usize = 20_000;
/// JSON-LD terms that are defined through each other.
pub const CONTEXT_CHAIN: usize = 16;
/// One IRI in a JSON-LD context.
pub const CONTEXT_IRI_BYTES: usize = 2048;

/// Warnings kept in the report; the rest are only counted.
pub const WARNINGS: usize = 100;
/// Prefixes kept in the report.
pub const PREFIXES: usize = 500;

/// One record of ISO 2709, which by its own rules has at most 99,999 bytes.
pub const MARC_RECORD_BYTES: usize = MIB;

/// One field of BibTeX, with its abbreviations spelled out.
pub const BIBTEX_FIELD_BYTES: usize = MIB;

/// One table, BibTeX or RIS file, whose text is held in memory.
pub const WHOLE_TEXT_BYTES: usize = 512 * MIB;
