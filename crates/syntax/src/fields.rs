//! Splits a list of values at its commas, for DATA and for INPUT.

use crate::characters::{is_inline_blank, is_quote};

/// The fields, trimmed and without their quotes, and how many bytes they take before the end or one of
/// `stops`. A quote matters only at the start of a field. `None` if anything follows a closing one.
pub fn split_fields<'a>(text: &'a str, stops: &[char]) -> Option<(Vec<&'a str>, usize)> {
    let (mut fields, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(is_inline_blank);
        if let Some(quoted) = rest.strip_prefix(is_quote) {
            let closing =
                if rest.starts_with('"') { quoted.split_once('"') } else { quoted.split_once(is_quote) };
            let (field, after) = closing.unwrap_or((quoted, ""));
            fields.push(field);
            rest = after.trim_start_matches(is_inline_blank);
        } else {
            let (field, after) =
                rest.split_at(rest.find(|c| c == ',' || stops.contains(&c)).unwrap_or(rest.len()));
            fields.push(field.trim_end_matches(is_inline_blank));
            rest = after;
        }
        match rest.strip_prefix(',') {
            Some(after) => rest = after,
            None if rest.is_empty() || rest.starts_with(stops) => {
                return Some((fields, text.len() - rest.len()));
            }
            None => return None,
        }
    }
}
