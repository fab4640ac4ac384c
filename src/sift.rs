//! Looks for a kind of byte in the short texts that pages and results are made of.

/// Tests 16 bytes at once. The last block overlaps the one before, so no byte is left over to be
/// tested by itself, which is where a plain loop spends its time on an IRI or a label.
#[inline(always)]
pub fn any(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    // Without an early exit, the compiler uses vector instructions.
    let within = |block: &[u8]| block.iter().fold(false, |any, &byte| any | test(byte));
    if let Some(last) = bytes.last_chunk::<16>() {
        let (blocks, _) = bytes.as_chunks::<16>();
        return within(last) || blocks.iter().any(|block| within(block));
    }
    if let Some((&first, &last)) = bytes.first_chunk::<8>().zip(bytes.last_chunk()) {
        return within([first, last].as_flattened());
    }
    match bytes.first_chunk::<4>().zip(bytes.last_chunk()) {
        Some((&first, &last)) => within([first, last, first, last].as_flattened()),
        None => bytes.iter().any(|&byte| test(byte)),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_byte_is_found_at_every_place_of_every_length() {
        let has_mark = |bytes: &[u8]| super::any(bytes, |byte| byte == b'<');
        for length in 0..70 {
            let plain = vec![b'a'; length];
            assert!(!has_mark(&plain));
            for place in 0..length {
                let mut marked = plain.clone();
                marked[place] = b'<';
                assert!(has_mark(&marked), "{place} of {length}");
            }
        }
    }
}
