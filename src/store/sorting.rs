//! Sorts for millions of items, which a plain comparison sort would spend waiting for memory.

use rayon::prelude::*;

use super::TermId;
use super::lists::bounds;

/// The bytes of a text that one key holds. Its last byte tells how many more there are.
const STRIDE: usize = 7;
/// Groups this small, and texts alike for this long, are compared directly.
const FEW: usize = 8;
const DEEPEST: usize = 40 * STRIDE;
const WORTH_SHARING: usize = 1 << 14;

/// Some bytes of a text as a number, and the text's place among all.
type Keyed = (u64, u32);

/// The places of `count` texts in the order of their bytes. Equal ones keep their order.
pub fn order_of_texts<'a>(count: usize, text: impl Fn(usize) -> &'a [u8] + Sync) -> Vec<u32> {
    order_within_groups(vec![0; count].into_iter(), text)
}

/// The same, by the number of each text's group first.
pub(super) fn order_within_groups<'a>(
    groups: impl Iterator<Item = u64>,
    text: impl Fn(usize) -> &'a [u8] + Sync,
) -> Vec<u32> {
    let mut keyed: Vec<Keyed> = groups.zip(0..).collect();
    keyed.sort_unstable();
    keyed
        .par_chunk_by_mut(|a, b| a.0 == b.0)
        .for_each(|group| refine(group, 0, &text));
    keyed.into_iter().map(|(_, place)| place).collect()
}

/// Sorts texts that agree in their first `depth` bytes.
fn refine<'a>(group: &mut [Keyed], depth: usize, text: &(impl Fn(usize) -> &'a [u8] + Sync)) {
    let rest = |place: u32| &text(place as usize)[depth..];
    if group.len() <= FEW || depth >= DEEPEST {
        return group.sort_unstable_by_key(|&(_, place)| (rest(place), place));
    }
    for (key, place) in group.iter_mut() {
        let (rest, mut bytes) = (rest(*place), [0; STRIDE + 1]);
        match rest.first_chunk() {
            Some(first) => bytes = *first,
            None => bytes[..rest.len()].copy_from_slice(rest),
        }
        bytes[STRIDE] = rest.len().min(STRIDE + 1) as u8;
        *key = u64::from_be_bytes(bytes);
    }
    group.sort_unstable_by_key(|&(key, place)| u128::from(key) << 32 | u128::from(place));
    let deeper = |alike: &mut [Keyed]| {
        if alike.len() > 1 && usize::from(alike[0].0 as u8) > STRIDE {
            refine(alike, depth + STRIDE, text);
        }
    };
    match group.len() < WORTH_SHARING {
        true => group.chunk_by_mut(|a, b| a.0 == b.0).for_each(deeper),
        false => group.par_chunk_by_mut(|a, b| a.0 == b.0).for_each(deeper),
    }
}

/// Sorts triples or quads whose subjects are below `terms`, and drops repeats.
pub(super) fn sort_statements<const N: usize>(statements: &mut Vec<[TermId; N]>, terms: usize) {
    let key = |ids: &[TermId; N]| ids.iter().fold(0, |key, id| key << 32 | u128::from(id.0));
    if statements.len() < terms / 8 || u32::try_from(statements.len()).is_err() {
        statements.sort_unstable_by_key(key);
    } else {
        let mut next = bounds(terms, statements.iter().map(|ids| ids[0].index()));
        let mut placed = vec![[TermId(0); N]; statements.len()];
        for ids in statements.iter() {
            placed[next[ids[0].index()] as usize] = *ids;
            next[ids[0].index()] += 1;
        }
        *statements = placed;
        let subjects = statements.par_chunk_by_mut(|a, b| a[0] == b[0]);
        subjects.for_each(|own| own.sort_unstable_by_key(key));
    }
    statements.dedup();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_come_in_the_order_of_a_stable_sort() {
        let mut random = fastrand::Rng::with_seed(7);
        for shared in [0, STRIDE - 1, STRIDE, DEEPEST + 3] {
            let text = |_| {
                let own: Vec<u8> = (0..random.usize(..20)).map(|_| random.u8(..2)).collect();
                [vec![b'x'; shared], own].concat()
            };
            let texts: Vec<Vec<u8>> = (0..3000).map(text).collect();
            let mut expected: Vec<u32> = (0..3000).collect();
            expected.sort_by_key(|&place| &texts[place as usize]);
            assert_eq!(order_of_texts(texts.len(), |place| &texts[place]), expected);
        }
    }
}
