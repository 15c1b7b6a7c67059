//! Edits a program's text by line number.
//!
//! Invariant: text that an edit is not about stays exactly as it was, blank rows and all.

mod renumber;

pub use renumber::renumber;

use crate::Span;
use crate::lines::is_blank;
use crate::tree::{Line, Tree};
use std::ops::RangeInclusive;

/// Lines as they are written, each with a line end.
pub fn listing<'t>(source: &str, lines: impl Iterator<Item = &'t Line>) -> String {
    lines.map(|line| source[line.span.range()].replace("\r\n", "\n").replace('\r', "\n") + "\n").collect()
}

/// Adds a line in its place, or replaces the one that has its number.
pub fn put_line(source: &str, tree: &Tree, number: u32, text: &str) -> String {
    let mut edits = removals(source, tree.replaced.iter().filter(|line| line.number == number));
    let next = tree.lines.iter().filter(|line| line.number >= number).min_by_key(|line| line.number);
    edits.push(match next {
        Some(line) if line.number == number => (line.span, text.to_owned()),
        Some(line) => (with_margins(source, line).before(), format!("{text}\n")),
        None => {
            let gap = if source.is_empty() || source.ends_with(['\n', '\r']) { "" } else { "\n" };
            (Span::new(source.len(), source.len()), format!("{gap}{text}\n"))
        }
    });
    apply(source, edits)
}

pub fn delete_lines(source: &str, tree: &Tree, range: &RangeInclusive<u32>) -> String {
    apply(
        source,
        removals(source, tree.lines.iter().chain(&tree.replaced).filter(|line| range.contains(&line.number))),
    )
}

/// A line with its indent and its line end.
fn with_margins(source: &str, line: &Line) -> Span {
    let in_row = |c: char| is_blank(c) && !matches!(c, '\r' | '\n');
    let start = source[..line.span.start as usize].trim_end_matches(in_row).len();
    let after = source[line.span.end as usize..].trim_start_matches(in_row);
    let after = after.strip_prefix("\r\n").or(after.strip_prefix(['\r', '\n'])).unwrap_or(after);
    Span::new(start, source.len() - after.len())
}

fn removals<'t>(source: &str, lines: impl Iterator<Item = &'t Line>) -> Vec<(Span, String)> {
    lines.map(|line| (with_margins(source, line), String::new())).collect()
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
