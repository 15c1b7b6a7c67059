//! The words that open, divide and close each block, and the text that folding it hides.
//!
//! Invariant: folding leaves the opening row and the closing statement in view.

use crate::Analysis;
use crate::layout::row_at;
use goto10_syntax::Span;
use goto10_syntax::tree::Block;

/// What an editor shows of one block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockMarks {
    /// The keywords that open, divide and close the block, in source order.
    pub keywords: Vec<Span>,
    /// The text to hide, unless the block has no end or no row inside it.
    pub fold: Option<Span>,
}

impl Analysis {
    /// Lists the blocks in the order in which they open. `source` is the text that was analysed.
    pub fn block_marks(&self, source: &str) -> Vec<BlockMarks> {
        let words = &self.tree.words;
        let first_word = |statement: &Span| {
            let (word, _) = words.get(words.partition_point(|(word, _)| word.start < statement.start))?;
            (word.start < statement.end).then_some(*word)
        };
        let marks = |block: &Block| {
            let statements = [&block.opening].into_iter().chain(&block.branches).chain(&block.closing);
            BlockMarks { keywords: statements.filter_map(first_word).collect(), fold: fold(source, block) }
        };
        self.tree.outline.blocks.iter().map(marks).collect()
    }
}

fn fold(source: &str, block: &Block) -> Option<Span> {
    let (start, end) = (block.opening.end as usize, block.closing?.start as usize);
    // A search that stops at the block's end keeps a huge row of short blocks cheap.
    let first_break = start + source.get(start..end)?.find(['\r', '\n'])?;
    let last_row = row_at(source, end as u32).start as usize;
    (!source[first_break..last_row].trim().is_empty()).then(|| Span::new(first_break, end))
}
