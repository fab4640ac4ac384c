//! The namespace that a vocabulary's own IRIs share.

/// The longest prefix that ends at `/`, `#` or `:` and that most of the IRIs have, widened to take
/// in nearly all of them unless that leaves only a host. `iris` are sorted.
pub(super) fn detect(iris: &[&str]) -> Option<String> {
    let shared = |percent: usize| {
        let span = (iris.len() * percent).div_ceil(100).max(1);
        let prefixes = iris
            .windows(span)
            .filter_map(|run| namespace(run[0], run[span - 1]));
        prefixes.rev().max_by_key(|prefix| prefix.len())
    };
    let has_path = |prefix: &&str| prefix.matches('/').count() != 3 || !prefix.ends_with('/');
    let wide = shared(99).filter(has_path);
    wide.or_else(|| shared(51)).map(str::to_owned)
}

/// The commonest namespaces directly above the IRIs, for Turtle to abbreviate.
pub(super) fn namespaces(iris: &[&str]) -> Vec<String> {
    let spaces: Vec<&str> = iris.iter().filter_map(|iri| namespace(iri, iri)).collect();
    let mut runs: Vec<&[&str]> = spaces
        .chunk_by(|a, b| a == b)
        .filter(|run| run.len() >= 10)
        .collect();
    runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
    runs.iter().take(8).map(|run| run[0].to_owned()).collect()
}

pub(super) fn namespace<'a>(first: &'a str, last: &str) -> Option<&'a str> {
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
