//! Edits a program's text by line number.
//!
//! Invariant: text that an edit is not about stays exactly as it was, blank rows and all.

use crate::lines::is_blank;
use crate::tree::{Line, StatementKind, Tree};
use crate::{Dialect, Span, decimal_length};
use std::ops::RangeInclusive;

/// The lines in a range, in order, each with a line end.
pub fn listing(source: &str, tree: &Tree, range: &RangeInclusive<u32>) -> String {
    let lines = tree.lines.iter().filter(|line| range.contains(&line.number));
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

/// The new text, and a warning for each line whose jumps could not be followed.
pub fn renumber(
    source: &str,
    tree: &Tree,
    dialect: &Dialect,
    start: u32,
    step: u32,
) -> Result<(String, Vec<String>), String> {
    let new_number = |position: usize| u64::from(start) + position as u64 * u64::from(step);
    if let Some(refusal) = &tree.refusal {
        return Err(refusal.message.clone());
    }
    if new_number(tree.lines.len().saturating_sub(1)) > dialect.lines.highest.into() {
        return Err(format!("the last line would pass {}, the highest line number", dialect.lines.highest));
    }
    let (mut edits, mut warnings) = (removals(source, tree.replaced.iter()), Vec::new());
    for (position, line) in tree.lines.iter().enumerate() {
        let number = new_number(position);
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        edits.push((number_in(source, line.span, digits), number.to_string()));
        for statement in line.all_statements() {
            if matches!(statement.kind, StatementKind::Faulty { .. }) {
                warnings.push(format!("Line {number} has an error, so any jump in it is unchanged."));
            }
            for target in statement.line_references() {
                let old = target.constant().filter(|&old| f64::from(old as u32) == old);
                match old.map(|old| tree.lines.binary_search_by_key(&(old as u32), |line| line.number)) {
                    Some(Ok(position)) => edits.push((
                        number_in(source, target.span, decimal_length),
                        new_number(position).to_string(),
                    )),
                    Some(Err(_))
                        if old.is_some_and(|old| {
                            (0..tree.lines.len()).any(|at| new_number(at) == old as u64)
                        }) =>
                    {
                        return Err(format!(
                            "line {} names a missing line, whose number another would get",
                            line.number
                        ));
                    }
                    Some(Err(_)) => {
                        warnings.push(format!("Line {number} names a missing line, and is unchanged."))
                    }
                    None => warnings.push(format!(
                        "Line {number} calculates its jump, which you must put right yourself."
                    )),
                }
            }
        }
    }
    Ok((apply(source, edits), warnings))
}

/// The first number in a stretch of text, which may start with brackets.
fn number_in(source: &str, span: Span, length: fn(&str) -> usize) -> Span {
    let text = &source[span.range()];
    let skipped = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let length = length(&text[skipped..]);
    Span::new(span.start as usize + skipped, span.start as usize + skipped + length)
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
