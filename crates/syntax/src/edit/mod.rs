//! Edits a program's text by line number. Each function takes the source and the tree that was parsed from
//! it.
//!
//! Invariant: text that an edit does not concern stays exactly as it was, including blank rows.

mod renumber;

pub use renumber::renumber;

use crate::Span;
use crate::characters::{CURLY_QUOTES, is_blank, is_inline_blank, plain};
use crate::lines::is_markup;
use crate::rows;
use crate::source::with_lf;
use crate::tree::{Line, Statement, StatementKind, Tree, Word};
use std::ops::RangeInclusive;

/// The text of some lines as they are written, each ending in a line feed, as LIST shows them.
pub fn listing<'t>(source: &str, lines: impl Iterator<Item = &'t Line>) -> String {
    lines.map(|line| with_lf(&source[line.span.range()]) + "\n").collect()
}

/// As [`listing`], with each line's indentation.
pub fn indented_listing<'t>(source: &str, lines: impl Iterator<Item = &'t Line>) -> String {
    let indented = |line: &Line| Span { end: line.span.end, ..with_margins(source, line.span) };
    lines.map(|line| with_lf(&source[indented(line).range()]) + "\n").collect()
}

/// The lines that have a number, each known by that, of a tree in which lines are known by their rows. The other
/// functions here can edit the program by it. Of its statements, a line keeps only a remark that it starts with.
pub fn by_written_numbers(tree: &Tree) -> Tree {
    let numbered = tree.outline.line_numbers.iter().filter_map(|&(row, number)| {
        let at = tree.lines.binary_search_by_key(&row, |line| line.number).ok()?;
        let Line { span, ref statements, .. } = tree.lines[at];
        let remark = statements.first().filter(|first| matches!(first.kind, StatementKind::Remark));
        let remark = remark.map(|first| Statement { kind: StatementKind::Remark, span: first.span });
        Some(Line { number, span, statements: remark.into_iter().collect() })
    });
    Tree { lines: numbered.collect(), ..Tree::default() }
}

/// Gives the source with a line inserted in order, or replacing the line with the same number. `text` is the
/// whole line, including its number.
pub fn put_line(source: &str, tree: &Tree, number: u32, text: &str) -> String {
    let mut edits = removals(source, tree.replaced.iter().filter(|line| line.number == number));
    let next = tree.lines.iter().filter(|line| line.number >= number).min_by_key(|line| line.number);
    edits.push(match next {
        Some(line) if line.number == number => (line.span, text.to_owned()),
        Some(line) => (with_margins(source, line.span).before(), format!("{text}\n")),
        None => {
            let gap = if source.is_empty() || source.ends_with(['\n', '\r']) { "" } else { "\n" };
            (Span::new(source.len(), source.len()), format!("{gap}{text}\n"))
        }
    });
    apply(source, edits)
}

/// Gives the source without the lines whose numbers are in a range.
pub fn delete_lines(source: &str, tree: &Tree, range: &RangeInclusive<u32>) -> String {
    apply(
        source,
        removals(source, tree.lines.iter().chain(&tree.replaced).filter(|line| range.contains(&line.number))),
    )
}

/// Gives the source with ASCII in place of the curly quotes, dashes and unusual blanks that the parser
/// accepts. The contents of strings are kept. A `#!` line or a Markdown fence is removed.
pub fn plain_punctuation(source: &str, tree: &Tree) -> String {
    let strings = tree.words.iter().filter(|(_, word)| *word == Word::Text).map(|(span, _)| span.range());
    let mut strings = strings.peekable();
    let made_plain = source.char_indices().filter_map(|(at, c)| {
        while strings.next_if(|string| string.end <= at).is_some() {}
        match strings.peek().filter(|string| string.start < at && at + c.len_utf8() < string.end) {
            Some(string) if source[string.start..].starts_with('"') || !CURLY_QUOTES.contains(&c) => Some(c),
            _ => (c.is_whitespace() || !is_blank(c)).then(|| plain(c)),
        }
    });
    let text: String = made_plain.collect();
    let markup_rows = rows(&text).filter(|row| is_markup(&text[row.range()]));
    apply(&text, markup_rows.map(|row| (with_margins(&text, row), String::new())).collect())
}

/// Widens a line's span to take in its indentation and its line end.
fn with_margins(source: &str, line: Span) -> Span {
    let start = source[..line.start as usize].trim_end_matches(is_inline_blank).len();
    let after = source[line.end as usize..].trim_start_matches(is_inline_blank);
    let after = after.strip_prefix("\r\n").or(after.strip_prefix(['\r', '\n'])).unwrap_or(after);
    Span::new(start, source.len() - after.len())
}

fn removals<'t>(source: &str, lines: impl Iterator<Item = &'t Line>) -> Vec<(Span, String)> {
    lines.map(|line| (with_margins(source, line.span), String::new())).collect()
}

fn apply(source: &str, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|&(span, _)| span);
    let (mut text, mut copied) = (String::new(), 0);
    for (span, replacement) in edits {
        text += &source[copied..span.start as usize];
        text += &replacement;
        copied = span.end as usize;
    }
    text + &source[copied..]
}
