//! An `ORDER BY` on a count with a `LIMIT`, which lets most groups go before the engine sees them.

use oxigraph::model::Variable;
use spargebra::algebra::{Expression, GraphPattern, OrderExpression};

/// Only the first rows by this variable matter.
pub(super) struct Leading {
    pub key: Variable,
    descending: bool,
    rows: usize,
}

impl Leading {
    /// Those that tie with the last one stay too, since later keys decide between them.
    pub fn keep<T>(&self, rows: &mut Vec<T>, count: impl Fn(&T) -> usize) {
        let rank = |row: &T| {
            if self.descending {
                !count(row)
            } else {
                count(row)
            }
        };
        if self.rows < rows.len() {
            let last = rank(rows.select_nth_unstable_by_key(self.rows, rank).1);
            rows.retain(|row| rank(row) <= last);
        }
    }
}

/// The pattern whose rows a slice takes the first of, or else the pattern itself.
pub(super) fn below(pattern: &mut GraphPattern) -> (&mut GraphPattern, Option<Leading>) {
    match leading(pattern) {
        Some(leading) => (bottom(pattern), Some(leading)),
        None => (pattern, None),
    }
}

fn leading(pattern: &GraphPattern) -> Option<Leading> {
    use GraphPattern as P;
    let P::Slice {
        inner,
        start,
        length,
    } = pattern
    else {
        return None;
    };
    let P::Project { inner, .. } = &**inner else {
        return None;
    };
    let P::OrderBy { inner, expression } = &**inner else {
        return None;
    };
    let order @ (OrderExpression::Asc(first) | OrderExpression::Desc(first)) =
        expression.first()?;
    let (mut key, mut inner) = (first, &**inner);
    while let P::Extend {
        inner: below,
        variable,
        expression,
    } = inner
    {
        if matches!(key, Expression::Variable(key) if key == variable) {
            key = expression;
        }
        inner = below;
    }
    let (Expression::Variable(key), P::Group { .. }) = (key, inner) else {
        return None;
    };
    Some(Leading {
        key: key.clone(),
        descending: matches!(order, OrderExpression::Desc(_)),
        rows: start.saturating_add((*length)?),
    })
}

fn bottom(pattern: &mut GraphPattern) -> &mut GraphPattern {
    use GraphPattern as P;
    match pattern {
        P::Slice { inner, .. }
        | P::Project { inner, .. }
        | P::OrderBy { inner, .. }
        | P::Extend { inner, .. } => bottom(inner),
        other => other,
    }
}
