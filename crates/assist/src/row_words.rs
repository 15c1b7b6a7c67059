//! Reads the row that is being typed, up to the cursor, for completion and signature help.
//!
//! Invariant: the row is parsed alone, so the cost does not grow with the program.

use goto10_syntax::tree::Word;
use goto10_syntax::{Dialect, Keyword, Role, Span, Verb, parse};

/// The words of a row, after its line number.
pub(crate) fn words_of(row: &str, dialect: &'static Dialect) -> Vec<(Span, Word)> {
    parse(row, dialect).words.into_iter().filter(|(_, word)| *word != Word::LineNumber).collect()
}

/// Whether a row's words end in a remark, or have just begun the values of a DATA statement.
pub(crate) fn is_in_remark(words: &[(Span, Word)]) -> bool {
    matches!(
        words.last(),
        Some((
            _,
            Word::Remark | Word::Keyword(Keyword { role: Role::Statement(Verb::Remark | Verb::Data), .. })
        ))
    )
}

/// Whether a row ends in a remark, a DATA statement or an open string.
pub(crate) fn is_in_free_text(row: &str, words: &[(Span, Word)]) -> bool {
    let is_open_string = |&(span, word): &(Span, Word)| {
        let text = &row[span.range()];
        word == Word::Text
            && span.end as usize == row.trim_end().len()
            && (text.len() == 1 || !text.ends_with(['"', '”']))
    };
    is_in_remark(words) || words.last().is_some_and(is_open_string)
}
