//! Names the things that people load by mistake, so that the message can say what to do.

use super::document::Head;
use super::error::Foreign;
use super::formats::rdfxml;

const fn unsupported(name: &'static str) -> Foreign {
    Foreign {
        name,
        advice: "Give RDF (Turtle, TriG, N-Triples, N-Quads, RDF/XML or JSON-LD), a spreadsheet, Zthes, VDEX, MARC, MODS, CERIF-XML, BibTeX or RIS.",
    }
}

const fn packed(name: &'static str) -> Foreign {
    Foreign {
        name,
        advice: "Unpack it first: only gzip, zip and tar files are opened.",
    }
}

/// Prose, or any other text.
pub const TEXT: Foreign = unsupported("plain text");
/// Records or a table, in a folder that has RDF.
pub const NOT_RDF: Foreign =
    unsupported("records or a table, which beside RDF are read only when named");

/// A table in none of the layouts.
pub const TABLE: Foreign = Foreign {
    name: "a table without a column of terms or of titles",
    advice: "Give it a header such as id, prefLabel@en, broader; docs/formats.md lists the layouts.",
};

/// JSON that says nothing about IRIs.
pub const JSON: Foreign = Foreign {
    name: "plain JSON",
    advice: "JSON-LD needs an @context that maps its keys to IRIs.",
};
const HTML: Foreign = Foreign {
    name: "an HTML page",
    advice: "A server may have sent an error, login or preview page. Download the raw file.",
};
const UTF_32: Foreign = Foreign {
    name: "text in UTF-32",
    advice: "Save it as UTF-8.",
};
const LFS_POINTER: Foreign = Foreign {
    name: "a Git LFS pointer",
    advice: "Fetch the file itself with `git lfs pull`.",
};
const HARVEST: Foreign = Foreign {
    name: "an SRU or OAI-PMH answer whose records cannot be read",
    advice: "Ask for MARCXML, MODS, CERIF or Zthes, and from SRU with recordPacking=xml.",
};
const PICTURE: Foreign = unsupported("a picture");
const SPREADSHEET: Foreign = Foreign {
    name: "a spreadsheet in an older or a binary format",
    advice: "Save it as xlsx, ods or CSV.",
};

const SIGNATURES: &[(&[u8], Foreign)] = &[
    (b"BZh", packed("a bzip2 file")),
    (b"\xfd7zXZ\0", packed("an xz file")),
    (b"\x28\xb5\x2f\xfd", packed("a Zstandard file")),
    (b"7z\xbc\xaf", packed("a 7-Zip archive")),
    (b"Rar!", packed("a RAR archive")),
    (b"%PDF", unsupported("a PDF document")),
    (b"{\\rtf", unsupported("an RTF document")),
    (
        b"\xd0\xcf\x11\xe0",
        Foreign {
            name: "an old Excel spreadsheet or Word document",
            ..SPREADSHEET
        },
    ),
    (b"\x89PNG", PICTURE),
    (b"\xff\xd8\xff", PICTURE),
    (b"GIF8", PICTURE),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
    (b"version https://git-lfs", LFS_POINTER),
];

/// What a document is, where not even `--format` could make it RDF.
pub fn unmistakable(head: &Head<'_>) -> Option<Foreign> {
    let signed = SIGNATURES
        .iter()
        .find(|(signature, _)| head.bytes.starts_with(signature));
    let start: String = head.text.chars().take(512).collect();
    let start = start.to_ascii_lowercase();
    if let Some(&(_, kind)) = signed {
        Some(kind)
    } else if start.contains('\0') {
        Some(unsupported("binary data"))
    } else {
        let marks = ["<!doctype html", "<html", "<head>", "<body"];
        (start.starts_with('<') && marks.iter().any(|mark| start.contains(mark))).then_some(HTML)
    }
}

/// What a text that no format recognises probably is.
pub fn likely(head: &Head<'_>) -> Option<Foreign> {
    let root = rdfxml::is_xml(head.text).then(|| rdfxml::root(head.text))??;
    Some(match root.local_name().into_inner() {
        "svg" => PICTURE,
        "html" | "div" | "p" | "h1" | "title" => HTML,
        "Ontology" => unsupported("OWL/XML"),
        "searchRetrieveResponse" | "OAI-PMH" => HARVEST,
        "Workbook" => SPREADSHEET,
        _ => unsupported("another kind of XML"),
    })
}

/// What a zip archive is, if it has a member of this name.
pub fn zipped(member: &[u8]) -> Option<Foreign> {
    match member {
        b"xl/workbook.bin" => Some(SPREADSHEET),
        b"word/document.xml" | b"ppt/presentation.xml" => Some(unsupported("an office document")),
        _ => None,
    }
}

/// Whether a zip archive with this member is an Excel or OpenDocument file.
pub fn is_of_workbook(member: &[u8]) -> bool {
    matches!(member, b"xl/workbook.xml" | b"META-INF/manifest.xml")
}
