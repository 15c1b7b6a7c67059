//! Syntax highlighting and hover help.
//!
//! Invariant: both come from the parser's record of each word, so the colours show how the program is really
//! read.

use crate::Analysis;
use goto10_syntax::tree::{Tree, Word};
use goto10_syntax::{Keyword, Role, Span};

/// The class of a piece of source, for choosing its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// The number at the start of a line.
    LineNumber,
    /// The word of a statement, a clause or an operator.
    Keyword,
    /// The name of a built-in function or procedure.
    Function,
    /// A numeric literal, or a built-in constant such as PI.
    Number,
    /// A string literal, or the values of a DATA statement.
    Text,
    /// The text of a comment.
    Remark,
}

impl Highlight {
    /// The name of each class for style sheets, indexed by `self as usize`.
    pub const NAMES: [&str; 6] = ["line-number", "keyword", "function", "number", "text", "remark"];
}

/// Each span that has a colour, in source order. Names and punctuation are left out.
pub fn highlights(tree: &Tree) -> impl Iterator<Item = (Span, Highlight)> {
    tree.words.iter().filter_map(|&(span, word)| {
        let highlight = match word {
            Word::LineNumber => Highlight::LineNumber,
            Word::Keyword(Keyword {
                role: Role::Function(_) | Role::Spacing(_) | Role::Procedure(_),
                ..
            }) => Highlight::Function,
            Word::Keyword(Keyword { role: Role::Constant(_), .. }) | Word::Number => Highlight::Number,
            Word::Keyword(_) => Highlight::Keyword,
            Word::Text => Highlight::Text,
            Word::Remark => Highlight::Remark,
            Word::Name => return None,
        };
        Some((span, highlight))
    })
}

impl Analysis {
    /// The keyword that covers a byte offset, and its span, for hover help.
    pub fn keyword_at(&self, offset: u32) -> Option<(Span, &'static Keyword)> {
        let words = &self.tree.words;
        match words.get(words.partition_point(|(span, _)| span.end <= offset))? {
            &(span, Word::Keyword(keyword)) if span.start <= offset => Some((span, keyword)),
            _ => None,
        }
    }
}
