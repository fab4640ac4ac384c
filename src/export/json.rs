//! Strings in JSON, for the writers that have too many of them to go through `serde`.

/// Without the quotation marks around it.
pub fn push_unquoted(text: &str, out: &mut String) {
    let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
    if crate::sift::any(text.as_bytes(), is_special) {
        let quoted = serde_json::Value::from(text).to_string();
        out.push_str(&quoted[1..quoted.len() - 1]);
    } else {
        out.push_str(text);
    }
}

pub fn push_string(text: &str, out: &mut String) {
    out.push('"');
    push_unquoted(text, out);
    out.push('"');
}
