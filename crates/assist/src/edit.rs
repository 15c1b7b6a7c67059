//! A change to a program's text, as the editor's commands give it.
//!
//! Invariant: the edits in one list are in source order, do not overlap, and all refer to the text before any of them.

use goto10_syntax::Span;

/// Text that takes the place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The text to replace. An empty span is a place to insert at.
    pub span: Span,
    /// The text to put there, which is empty for a deletion.
    pub replacement: String,
}

impl Edit {
    pub(crate) fn new(span: Span, replacement: impl Into<String>) -> Self {
        Self { span, replacement: replacement.into() }
    }
}

/// Gives a text with a list of edits made to it.
pub fn apply_edits(source: &str, edits: &[Edit]) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for Edit { span, replacement } in edits {
        text.extend([source.get(copied..span.start as usize).unwrap_or(""), replacement]);
        copied = span.end as usize;
    }
    text + source.get(copied..).unwrap_or("")
}
