//! How far each row of a structured program is indented.
//!
//! Invariant: a program keeps its own step of indentation, and only the blanks at the start of a row ever change.

use crate::Analysis;
use crate::edit::Edit;
use crate::layout::{filled_rows_below, indent_at, margin_at};
use goto10_syntax::tree::{Block, BlockKind, Outline, Word};
use goto10_syntax::{Span, rows};
use std::cmp::Reverse;

const USUAL_STEP: &str = "    ";
/// How many blocks are searched for the program's own step.
const MOST_SAMPLED: usize = 20;
/// Deeper blocks are indented no further, which bounds the size of the result.
const DEEPEST: usize = 32;

/// The blanks by which the program most often indents the inside of a block.
pub(super) fn step<'s>(source: &'s str, outline: &Outline) -> &'s str {
    let step_of = |block: &Block| {
        let inside = filled_rows_below(source, block.opening.end).next()?;
        let step = indent_at(source, inside.start).strip_prefix(indent_at(source, block.opening.start))?;
        (!step.is_empty() && step.len() <= 8).then_some(step)
    };
    let steps: Vec<&str> = outline.blocks.iter().take(MOST_SAMPLED).filter_map(step_of).collect();
    let rank = |step: &&str| (steps.iter().filter(|other| *other == step).count(), Reverse(step.len()));
    steps.iter().copied().max_by_key(rank).unwrap_or(USUAL_STEP)
}

/// The indentation of the statements that follow `head`, which opens a block or one of its branches.
pub(crate) fn body_indent(source: &str, outline: &Outline, head: Span) -> String {
    [indent_at(source, head.start), step(source, outline)].concat()
}

impl Analysis {
    /// Indents every row by the blocks around it. A row that starts with a label or a number stays as it is, and a
    /// block that has no end counts for nothing.
    pub fn indent_rows(&self, source: &str) -> Vec<Edit> {
        let outline = &self.tree.outline;
        // Each change of depth, with the offset from which it applies.
        let mut changes: Vec<(u32, isize)> = Vec::new();
        for block in &outline.blocks {
            let Some(closing) = block.closing else { continue };
            let depth = if block.kind == BlockKind::Select { 2 } else { 1 };
            changes.extend([(block.opening.start + 1, depth), (closing.start, -depth)]);
            changes.extend(block.branches.iter().flat_map(|it| [(it.start, -1), (it.start + 1, 1)]));
        }
        changes.sort_unstable();
        let is_label = |start: u32| {
            let found = self.tree.words.binary_search_by_key(&start, |(span, _)| span.start);
            found.is_ok_and(|at| self.tree.words[at].1 == Word::LineNumber)
        };
        let (step, mut changes, mut depth) = (step(source, outline), changes.into_iter().peekable(), 0);
        let mut edits = Vec::new();
        for row in rows(source) {
            let margin = margin_at(source, row.start);
            while let Some((_, change)) = changes.next_if(|&(from, _)| from <= margin.end) {
                depth += change;
            }
            let indent = step.repeat((depth.max(0) as usize).min(DEEPEST));
            if margin.end < row.end && !is_label(margin.end) && source[margin.range()] != indent {
                edits.push(Edit::new(margin, indent));
            }
        }
        edits
    }
}
