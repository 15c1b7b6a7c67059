//! Gives lines new numbers, and changes the jumps to match.
//!
//! Invariant: every jump that is written as a number leads to the same line afterwards, or is named in
//! a warning. No line ever replaces another.

use super::{apply, removals, with_margins};
use crate::builtin::{Builtin, PcFunction};
use crate::tree::{BinaryOp, Expr, ExprKind, Statement, StatementKind, Tree};
use crate::{Dialect, Span, decimal_length};
use std::ops::RangeInclusive;

/// Renumbers the lines in `range` from `start` in steps of `step`, which must not be 0.
///
/// It gives the new text, and a warning for each jump that it could not update. The error is a clause that
/// says why nothing could be changed.
pub fn renumber(
    source: &str,
    tree: &Tree,
    dialect: &Dialect,
    range: &RangeInclusive<u32>,
    start: u32,
    step: u32,
) -> Result<(String, Vec<String>), String> {
    if dialect.counts_rows() {
        return Err(format!(
            "it is in {}, which needs no line numbers and runs in the order written",
            dialect.name
        ));
    }
    if let Some(refusal) = &tree.refusal {
        return Err(refusal.message.clone());
    }
    let numbers = new_numbers(tree, dialect, range, start, step)?;
    let mut taken = numbers.clone();
    taken.sort_unstable();
    if let Some(pair) = taken.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(format!("two lines would have the number {}", pair[0]));
    }
    let renumbering = Renumbering { tree, dialect, numbers: &numbers, taken: &taken };
    let (mut edits, mut warnings) = (removals(source, tree.replaced.iter()), Vec::new());
    // Lines whose new numbers change their order are cut out, and inserted before the first line that now
    // follows them.
    let mut moved = String::new();
    for (line, &number) in tree.lines.iter().zip(&numbers) {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let mut changes = vec![(number_in(source, line.span, digits), number.to_string())];
        for statement in line.all_statements() {
            let jumps = renumbering.jumps(statement, (line.number, number), &mut warnings)?;
            changes.extend(jumps.into_iter().map(|(span, to)| (number_in(source, span, decimal_length), to)));
        }
        if numbers == taken || !range.contains(&line.number) {
            edits.extend(changes);
            continue;
        }
        let within =
            |span: Span| Span { start: span.start - line.span.start, end: span.end - line.span.start };
        let changes = changes.into_iter().map(|(span, text)| (within(span), text)).collect();
        moved += &(apply(&source[line.span.range()], changes) + "\n");
        edits.push((with_margins(source, line.span), String::new()));
    }
    if !moved.is_empty() {
        let (mut unmoved, last) = (
            tree.lines.iter().filter(|line| !range.contains(&line.number)),
            tree.lines
                .iter()
                .zip(&numbers)
                .rfind(|(line, _)| range.contains(&line.number))
                .map_or(0, |it| *it.1),
        );
        edits.push(match unmoved.find(|line| line.number > start) {
            Some(next) if next.number < last => {
                return Err(format!("line {} would fall among them", next.number));
            }
            Some(next) => (with_margins(source, next.span).before(), moved),
            None if source.ends_with(['\n', '\r']) => (Span::new(source.len(), source.len()), moved),
            None => (Span::new(source.len(), source.len()), format!("\n{moved}")),
        });
    }
    Ok((apply(source, edits), warnings))
}

/// The new number of each line, in the lines' present order.
fn new_numbers(
    tree: &Tree,
    dialect: &Dialect,
    range: &RangeInclusive<u32>,
    start: u32,
    step: u32,
) -> Result<Vec<u32>, String> {
    let highest = dialect.lines.highest;
    let mut fresh = (start..=highest).step_by(step as usize);
    let numbers = tree
        .lines
        .iter()
        .map(|line| if range.contains(&line.number) { fresh.next() } else { Some(line.number) });
    numbers
        .collect::<Option<_>>()
        .ok_or_else(|| format!("the last line would pass {highest}, the highest line number"))
}

struct Renumbering<'a> {
    tree: &'a Tree,
    dialect: &'a Dialect,
    numbers: &'a [u32],
    /// The new numbers, sorted.
    taken: &'a [u32],
}

impl Renumbering<'_> {
    /// Each line reference that changes, with its new number.
    fn jumps(
        &self,
        statement: &Statement,
        (old_line, line): (u32, u32),
        warnings: &mut Vec<String>,
    ) -> Result<Vec<(Span, String)>, String> {
        if matches!(statement.kind, StatementKind::Faulty { .. }) {
            warnings.push(format!("Line {line} has an error, so any jump in it is unchanged."));
        }
        let takes_next =
            self.dialect.restores_anywhere && matches!(statement.kind, StatementKind::Restore(_));
        let mut changes = Vec::new();
        let compared = if self.dialect.is_pc() { compared_with_error_line(statement) } else { Vec::new() };
        for target in compared {
            let found = self.tree.lines.iter().position(|line| Some(line.number.into()) == target.constant());
            changes.extend(found.map(|position| (target.span, self.numbers[position].to_string())));
        }
        for target in statement.named_lines() {
            let Some(old) = target.constant().filter(|&old| f64::from(old as u32) == old) else {
                warnings.push(format!("Line {line} calculates its jump, which you must put right yourself."));
                continue;
            };
            let found = self.tree.lines.binary_search_by_key(&(old as u32), |line| line.number);
            let position = found.map_or_else(|next| takes_next.then_some(next), Some);
            match position.and_then(|position| self.numbers.get(position)) {
                Some(new) => changes.push((target.span, new.to_string())),
                None if self.taken.binary_search(&(old as u32)).is_ok() => {
                    return Err(format!(
                        "line {old_line} names line {old}, which is missing, and afterwards that would be some other line"
                    ));
                }
                None => warnings.push(format!("Line {line} names a missing line, and is unchanged.")),
            }
        }
        Ok(changes)
    }
}

/// The numbers that a statement compares ERL with, as in `IF ERL = 120`, which name lines too.
fn compared_with_error_line(statement: &Statement) -> Vec<&Expr> {
    let mut found = Vec::new();
    statement.walk(&mut |expr| {
        if let ExprKind::Chain { first, links, .. } = &expr.kind
            && matches!(first.kind, ExprKind::Call(Builtin::PcFunction(PcFunction::ErrorLine), _))
            && matches!(links[0].op, BinaryOp::Compare(_))
        {
            found.push(&links[0].operand);
        }
    });
    found
}

/// The span of the first number in some text, which may start with brackets.
fn number_in(source: &str, span: Span, length: fn(&str) -> usize) -> Span {
    let text = &source[span.range()];
    let skipped = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let length = length(&text[skipped..]);
    Span::new(span.start as usize + skipped, span.start as usize + skipped + length)
}
