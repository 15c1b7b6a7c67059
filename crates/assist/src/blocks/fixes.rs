//! Adds quick fixes to the errors about a block that has no end.
//!
//! Invariant: an end is offered only where the indentation shows which rows are inside the block.

use super::typing::{closing_text, supplied_end};
use crate::layout::{filled_rows_below, indent_at};
use goto10_syntax::tree::{Block, BlockKind, Outline};
use goto10_syntax::{Diagnostic, Span};

/// How many errors get a fix. Each costs a pass over the blocks.
const MOST_FIXES: usize = 20;

pub(crate) fn add_end_fixes(source: &str, outline: &Outline, found: &mut [Diagnostic]) {
    if outline.blocks.iter().all(|block| block.closing.is_some()) {
        return;
    }
    // An end that is miswritten, such as END WHILE, has a fix of its own, which is the better one.
    let has_other_fix = found.iter().any(|it| it.is_error() && it.fix.is_some());
    for error in found.iter_mut().filter(|it| it.is_error() && !has_other_fix).take(MOST_FIXES) {
        let is_about =
            |block: &&Block| block.opening == error.span && error.message.contains(block.kind.closing());
        let Some(block) = outline.blocks.iter().find(is_about) else { continue };
        if let Some(fixed) =
            as_else_if(source, outline, block, error).or_else(|| with_end(source, block, error))
        {
            *error = fixed;
        }
    }
}

/// Explains a missing END IF by an `ELSE IF`, which opens a second block.
fn as_else_if(source: &str, outline: &Outline, block: &Block, error: &Diagnostic) -> Option<Diagnostic> {
    let branches = outline.blocks.iter().filter(|it| it.kind == BlockKind::If).flat_map(|it| &it.branches);
    let mut later =
        branches.filter(|branch| block.kind == BlockKind::If && branch.end + 1 >= block.opening.start);
    let branch = later.find(|branch| {
        let inner = outline.blocks.get(outline.blocks.partition_point(|it| it.opening.start < branch.end));
        inner.is_some_and(|it| {
            it.kind == BlockKind::If && &source[branch.end as usize..it.opening.start as usize] == " "
        })
    })?;
    let hint = "ELSE IF starts a second IF, which needs its own END IF. ELSEIF, as one word, goes on with the first.";
    Some(error.clone().hint(hint).fix(
        "Change to ELSEIF",
        Span { start: branch.end, end: branch.end + 1 },
        "",
    ))
}

fn with_end(source: &str, block: &Block, error: &Diagnostic) -> Option<Diagnostic> {
    let depth = indent_at(source, block.opening.start).len();
    let is_own = |branch: &&Span| indent_at(source, branch.start).len() >= depth;
    let head = block.branches.iter().take_while(is_own).last().unwrap_or(&block.opening);
    let first = filled_rows_below(source, head.end).next()?;
    let end = supplied_end(source, block, head.end);
    let title = format!("Add {}", closing_text(source, block));
    (indent_at(source, first.start).len() > depth)
        .then(|| error.clone().fix(title, end.span, end.replacement))
}
