//! The namespace that a vocabulary's own IRIs share.

/// The longest prefix that ends at `/`, `#` or `:` and that nine in ten of the IRIs have; failing
/// that, the longest that half of them have. `iris` are sorted.
pub(super) fn detect(iris: &[&str]) -> Option<String> {
    let shared = |share: usize| {
        let span = (iris.len() * share).div_ceil(10).max(1);
        let prefixes = iris
            .windows(span)
            .filter_map(|run| namespace(run[0], run[span - 1]));
        prefixes.rev().max_by_key(|prefix| prefix.len())
    };
    shared(9).or_else(|| shared(5)).map(str::to_owned)
}

fn namespace<'a>(first: &'a str, last: &str) -> Option<&'a str> {
    let common = first.bytes().zip(last.bytes()).take_while(|(a, b)| a == b);
    // The local name must not be empty.
    let common = &first.as_bytes()[..common.count().min(first.len().checked_sub(1)?)];
    let prefix = &first[..=common.iter().rposition(|byte| b"/#:".contains(byte))?];
    let (_, rest) = prefix.split_once(':')?;
    let whole_host = rest
        .strip_prefix("//")
        .map(|rest| rest.contains(['/', '#']));
    whole_host.unwrap_or(rest.len() > 1).then_some(prefix)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_uri_space_is_what_most_iris_share() {
        for (iris, expected) in [
            (&["http://e.org/v/a"][..], Some("http://e.org/v/")),
            (
                &["http://e.org/v#1", "http://e.org/v#2"],
                Some("http://e.org/v#"),
            ),
            (
                &["http://e.org/v/d/1", "http://e.org/v/t/1"],
                Some("http://e.org/v/"),
            ),
            (
                &["http://e.org/n/1#id", "http://e.org/n/2#id"],
                Some("http://e.org/n/"),
            ),
            (&["urn:x:1", "urn:x:2"], Some("urn:x:")),
            (
                &["http://a.org/1", "http://b.org/ά", "http://b.org/έ"],
                Some("http://b.org/"),
            ),
            (&["http://a:80/1", "http://b/1", "http://c/1"], None),
            (&[], None),
        ] {
            assert_eq!(super::detect(iris).as_deref(), expected, "{iris:?}");
        }
    }
}
