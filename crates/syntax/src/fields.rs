//! Splits a list of values at its commas, for DATA and for INPUT.
//!
//! Invariant: a quote mark has meaning only at the start of a field, and each field is a slice of the text.

use crate::characters::{is_inline_blank, is_quote};

/// Splits `text` at its commas, up to its end or the first of `stops` that is outside quotes.
///
/// It gives the fields, trimmed and without their quotes, and the number of bytes read. It gives `None` if
/// other text follows a closing quote.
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
