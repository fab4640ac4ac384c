//! The names around a point in the alphabet.

use super::{Clause, Diagnostic, Index, Problem};
use crate::model::Thesaurus;
use crate::search::{Field, List, Lookup};

pub const MOST_TERMS: usize = 1000;

pub struct Stretch<'a> {
    /// Each with the number of terms that have it.
    pub names: Vec<(&'a str, usize)>,
    /// Where the first name from the starting point on is, from 1.
    pub position: usize,
}

/// `position` is where the starting point should stand among the `count` names. 0 is just before them.
pub fn scan<'a>(
    thesaurus: &Thesaurus<'a>,
    clause: &Clause,
    position: usize,
    count: usize,
) -> Result<Stretch<'a>, Diagnostic> {
    let count = count.min(MOST_TERMS);
    if !matches!(clause.index, Index::Name | Index::Anywhere) {
        return Problem::Index.about("only names can be scanned");
    }
    if position > count + 1 {
        return Problem::ScanPosition.about(position);
    }
    let Some(lookup) = Lookup::new(thesaurus.vocabulary, List::Names) else {
        return Problem::System.about("the text index cannot be read");
    };
    let name = |place: usize| {
        let listed = lookup
            .at(place..place + 1)
            .into_iter()
            .filter(|listed| listed.field != Field::Notation);
        let mut terms = Vec::from_iter(
            listed
                .map(|listed| thesaurus.term(listed.thema, listed.nomen))
                .filter(|&key| thesaurus.is_active(key)),
        );
        terms.sort_unstable();
        terms.dedup();
        Some((thesaurus.name(*terms.first()?).text, terms.len()))
    };
    let point = clause.pattern.prefix();
    let start = lookup.starting_with(&point).start;
    let mut names: Vec<_> = (0..start)
        .rev()
        .filter_map(name)
        .take(position.saturating_sub(1))
        .collect();
    names.reverse();
    let before = names.len();
    let after = (start..lookup.len())
        .filter_map(name)
        .skip_while(|(name, _)| position == 0 && crate::search::fold(name) == point);
    names.extend(after.take(count - before));
    Ok(Stretch {
        names,
        position: before + usize::from(position > 0),
    })
}
