//! Colours and hover help, from what the parser took each word to be.

use crate::Analysis;
use goto10_syntax::tree::{Tree, Word};
use goto10_syntax::{Keyword, Role, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    LineNumber,
    Keyword,
    Function,
    Number,
    Text,
    Remark,
}

impl Highlight {
    /// Names for style sheets, indexed by `self as usize`.
    pub const NAMES: [&str; 6] = ["line-number", "keyword", "function", "number", "text", "remark"];
}

/// In source order. Names and punctuation keep the plain colour.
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
    pub fn keyword_at(&self, offset: u32) -> Option<(Span, &'static Keyword)> {
        let words = &self.tree.words;
        match words.get(words.partition_point(|(span, _)| span.end <= offset))? {
            &(span, Word::Keyword(keyword)) if span.start <= offset => Some((span, keyword)),
            _ => None,
        }
    }
}
