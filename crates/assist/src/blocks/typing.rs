//! The edits that follow a key in a structured program: indentation, and a block's end.
//!
//! Invariant: an end is supplied only where it is missing, and gives way to one that is typed just above it. So
//! typing a whole program, ends and all, gives that program.

use super::indentation::{body_indent, step};
use crate::edit::Edit;
use crate::layout::{BLANKS, filled_rows_below, indent_at, margin_at, row_at};
use crate::numbering::starts_with_line_number;
use goto10_syntax::tree::{Block, BlockKind, Outline};
use goto10_syntax::{Dialect, Span, parse};

/// The words that start a branch, each with the kind of block that it divides.
const BRANCHES: [(&str, BlockKind); 3] =
    [("ELSE", BlockKind::If), ("ELSEIF", BlockKind::If), ("CASE", BlockKind::Select)];
const KINDS: [BlockKind; 9] = {
    use BlockKind::*;
    [If, Select, For, While, Do, Sub, Function, Def, Type]
};

/// The edits for Enter at an offset. The cursor belongs at the end of the first, which starts the new row. There
/// are none in a dialect without blocks.
pub fn break_row(source: &str, offset: u32, dialect: &'static Dialect) -> Vec<Edit> {
    if !dialect.is_structured() || !source.is_char_boundary(offset as usize) {
        return Vec::new();
    }
    let row = row_at(source, offset);
    let (before, after) = source[row.range()].split_at((offset - row.start) as usize);
    let gap = Span::new(
        row.start as usize + before.trim_end_matches(BLANKS).len(),
        row.end as usize - after.trim_start_matches(BLANKS).len(),
    );
    let new_row = |indent: &str| Edit::new(gap, format!("\n{indent}"));
    let indent = indent_at(source, offset);
    if gap.start == row.start || starts_with_line_number(before) {
        return vec![new_row(indent)];
    }
    let outline = parse(source, dialect).outline;
    let is_before_cursor = |head: &&Span| head.start >= row.start && head.end <= offset;
    let entered = outline.blocks.iter().rev().find_map(|block| {
        let head = heads(block).filter(is_before_cursor).last()?;
        block.closing.is_none_or(|closing| closing.start > gap.end).then_some((block, *head))
    });
    let Some((block, head)) = entered else { return vec![new_row(indent)] };
    let is_wanted = head == block.opening && gap.end == row.end && lacks_end(source, &outline, block);
    let end = is_wanted.then(|| supplied_end(source, block, offset));
    [new_row(&body_indent(source, &outline, head))].into_iter().chain(end).collect()
}

/// The edits that follow a character typed just before an offset. A word that closes or divides a block lines up
/// with it, and moves back if it grows into a name, as `next` does into `nextItem`.
pub fn follow_typing(source: &str, offset: u32, dialect: &'static Dialect) -> Vec<Edit> {
    if !dialect.is_structured() || !source.is_char_boundary(offset as usize) {
        return Vec::new();
    }
    let (row, margin) = (row_at(source, offset), margin_at(source, offset));
    let typed = &source[margin.end as usize..row.end as usize];
    let grown = typed.strip_suffix(|c: char| c.is_ascii_alphanumeric() || "$%&!#.".contains(c));
    let Some((kind, is_end)) = block_word(typed).or_else(|| block_word(grown?)).filter(|_| offset == row.end)
    else {
        return Vec::new();
    };
    // The row is left out, since it is not yet a whole statement.
    let others = [&source[..row.start as usize], &" ".repeat(row.range().len()), &source[row.end as usize..]];
    let outline = parse(&others.concat(), dialect).outline;
    let around = || {
        let holds_row = |block: &&Block| {
            block.opening.end <= row.start && block.closing.is_none_or(|closing| closing.start >= row.end)
        };
        outline.blocks.iter().rev().filter(holds_row)
    };
    let (Some(block), Some(innermost)) = (around().find(|block| block.kind == kind), around().next()) else {
        return Vec::new();
    };
    let last_head = |block| *heads(block).take_while(|head| head.end <= row.start).last().unwrap_or(&row);
    let (indent, end) = if block_word(typed).is_none() {
        let is_wanted = is_end && block == innermost && lacks_end(source, &outline, block);
        (
            body_indent(source, &outline, last_head(innermost)),
            is_wanted.then(|| supplied_end(source, block, offset)),
        )
    } else if is_end {
        (indent_at(source, block.opening.start).to_owned(), withdrawn_end(source, &outline, block, row))
    } else {
        let head = last_head(block);
        let is_first_case = kind == BlockKind::Select && head == block.opening;
        (
            [indent_at(source, head.start), if is_first_case { step(source, &outline) } else { "" }].concat(),
            None,
        )
    };
    let margin = (source[margin.range()] != indent).then(|| Edit::new(margin, indent));
    margin.into_iter().chain(end).collect()
}

/// The statements that start a block and each of its branches.
fn heads(block: &Block) -> impl Iterator<Item = &Span> {
    [&block.opening].into_iter().chain(&block.branches)
}

/// The kind of block that a word belongs to, and whether it is that block's end.
fn block_word(typed: &str) -> Option<(BlockKind, bool)> {
    let typed = if typed.eq_ignore_ascii_case("ENDIF") { BlockKind::If.closing() } else { typed };
    let end = KINDS.into_iter().find(|kind| kind.closing().eq_ignore_ascii_case(typed));
    // On the way from ELSE to ELSEIF, the row stays where it is.
    let is_begun = |word: &str| word.get(..typed.len()).is_some_and(|it| it.eq_ignore_ascii_case(typed));
    let branch = || BRANCHES.into_iter().find(|(word, _)| typed.len() >= "ELSE".len() && is_begun(word));
    end.map(|kind| (kind, true)).or_else(|| Some((branch()?.1, false)))
}

/// Whether a block is inside one of its own kind that has no end, and so may have taken that one's.
fn is_in_unclosed(outline: &Outline, block: &Block) -> bool {
    let mut earlier = outline.blocks.iter().take_while(|other| other.opening.start < block.opening.start);
    earlier.any(|other| other.kind == block.kind && other.closing.is_none())
}

/// Whether a block has no end of its own. The parser gives a new block the end of the one around it, which the
/// indentation shows.
fn lacks_end(source: &str, outline: &Outline, block: &Block) -> bool {
    block.closing.is_none_or(|closing| {
        is_in_unclosed(outline, block)
            && indent_at(source, closing.start).len() < indent_at(source, block.opening.start).len()
    })
}

/// The statement that closes a block, in the letter case of the one that opens it.
pub(super) fn closing_text(source: &str, block: &Block) -> String {
    let (opening, words) = (&source[block.opening.range()], block.kind.closing());
    let is_small = |at: usize| opening.as_bytes().get(at).is_some_and(u8::is_ascii_lowercase);
    let spell = |word: &str| match (is_small(0), is_small(1)) {
        (true, _) => word.to_ascii_lowercase(),
        (false, true) => [&word[..1], &word[1..].to_ascii_lowercase()].concat(),
        (false, false) => word.to_owned(),
    };
    let counter = opening.get(block.kind.opening().len()..).and_then(|head| head.split_once('='));
    let counter = counter.filter(|_| block.kind == BlockKind::For).map(|(name, _)| name.trim().to_owned());
    words.split(' ').map(spell).chain(counter).collect::<Vec<_>>().join(" ")
}

/// Adds a block's end after the row of an offset, and after any rows below that are indented as its inside.
pub(super) fn supplied_end(source: &str, block: &Block, offset: u32) -> Edit {
    let indent = indent_at(source, block.opening.start);
    let inside =
        filled_rows_below(source, offset).take_while(|row| indent_at(source, row.start).len() > indent.len());
    let last = inside.last().unwrap_or_else(|| row_at(source, offset));
    Edit::new(last.after(), format!("\n{indent}{}", closing_text(source, block)))
}

/// Removes a block's end from just below a row in which it is being typed again, if it is as it was supplied.
fn withdrawn_end(source: &str, outline: &Outline, block: &Block, row: Span) -> Option<Edit> {
    let below = filled_rows_below(source, row.end).next()?;
    let supplied = [indent_at(source, block.opening.start), &closing_text(source, block)].concat();
    let is_spare = block.closing?.end == below.end && !is_in_unclosed(outline, block);
    (is_spare && source[below.range()].eq_ignore_ascii_case(&supplied))
        .then(|| Edit::new(row.after().to(below), ""))
}
