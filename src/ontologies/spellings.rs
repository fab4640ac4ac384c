//! FRBRoo has three spellings and CIDOC CRM two. Their names differ, but their codes do not:
//! `F1`, `F1_Work` and Erlangen's `F1_Work` are one class.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::store::ns;

const FRBROO: [&str; 2] = [ns::FRBROO, "http://erlangen-crm.org/efrbroo/"];
const CRM: [&str; 2] = [ns::CRM, "http://erlangen-crm.org/"];

/// The code of a term of FRBRoo or CIDOC CRM, such as `R3i`.
pub fn code(iri: &str) -> Option<&str> {
    let local = FRBROO
        .iter()
        .chain(&CRM)
        .find_map(|namespace| iri.strip_prefix(namespace))?;
    // Erlangen's CRM has its version in the path.
    let code = local.rsplit('/').next()?.split('_').next()?;
    code.contains(|c: char| c.is_ascii_digit()).then_some(code)
}

/// The bundled term that an IRI is another spelling of.
pub fn canonical(iri: &str) -> Option<&'static str> {
    static TERMS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let graphs = super::all()
            .iter()
            .filter(|ontology| ["frbroo", "crm"].contains(&ontology.name))
            .map(|ontology| &ontology.graph);
        let coded = graphs.flat_map(|graph| {
            graph
                .pairs(graph.known.notation)
                .map(|(term, code)| (graph.term(code).text, graph.term(term).text))
        });
        coded.collect()
    });
    let code = code(iri)?;
    TERMS
        .get(code)
        .copied()
        .filter(|&canonical| canonical != iri)
}
