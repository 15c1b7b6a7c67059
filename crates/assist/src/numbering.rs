//! Chooses line numbers for rows that have none, for the editor and for quick fixes.
//!
//! Invariant: a number that is chosen falls between its neighbours, so no other line has to change.

use crate::fences::UNNUMBERED_DIALECT;
use goto10_syntax::dialect::Unnumbered;
use goto10_syntax::tree::{StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, rows};

const STEP: u32 = 10;
/// How many rows are offered a number. Each costs a pass over the text.
const MOST_FIXES: usize = 5;

/// The line number that a row starts with, after any indentation.
pub fn row_number(row: &str) -> Option<u32> {
    row.trim_start().split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Whether a text starts like a numbered line, however large the number is.
pub fn starts_with_line_number(text: &str) -> bool {
    text.trim_start().starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a text is a number alone, which at the prompt deletes the line that has that number.
pub fn is_bare_line_number(text: &str) -> bool {
    starts_with_line_number(text) && text.trim().bytes().all(|byte| byte.is_ascii_digit())
}

/// Chooses a number for a new row between the texts `above` and `below`: the next multiple of 10 if that is
/// free, or else the midpoint.
///
/// It gives `None` if no row above has a number or the dialect needs none, and a message for the user if no number is free.
pub fn next_line_number(above: &str, below: &str, dialect: &Dialect) -> Result<Option<u32>, String> {
    if dialect.counts_rows() {
        return Ok(None);
    }
    let numbers = |text| rows(text).filter_map(move |row| row_number(&text[row.range()]));
    let Some(last) = numbers(above).last() else { return Ok(None) };
    let end = numbers(below).next().filter(|&next| next > last).unwrap_or(dialect.lines.highest + 1);
    let round = (last / STEP).saturating_add(1).saturating_mul(STEP);
    match if round < end { round } else { last + end.saturating_sub(last) / 2 } {
        number if number > last => Ok(Some(number)),
        _ => Err(format!("No number is free after {last}. Renumber makes room.")),
    }
}

/// Adds a fix to the errors about a missing number.
pub(crate) fn add_numbering_fixes(source: &str, diagnostics: &mut [Diagnostic], dialect: &Dialect) {
    if dialect.counts_rows() {
        return;
    }
    let is_outside_lines =
        |found: &&mut Diagnostic| found.is_error() && found.line.is_none() && found.fix.is_none();
    for error in diagnostics.iter_mut().filter(is_outside_lines).take(MOST_FIXES) {
        if error.fault == Some(Fault::NoProgram) && !source.trim().is_empty() {
            let mut numbers = (STEP..).step_by(STEP as usize);
            let numbered = source.split_inclusive('\n').map(|row| match row.trim() {
                "" => row.to_owned(),
                _ => format!("{} {row}", numbers.next().unwrap_or(0)),
            });
            *error = error.clone().fix(
                "Number these lines",
                Span::new(0, source.len()),
                numbered.collect::<String>(),
            );
            error.try_dialect = Some(UNNUMBERED_DIALECT);
        } else if dialect.lines.unnumbered != Unnumbered::RunsOnLoading {
            *error = with_number(error.clone(), source, dialect);
        }
    }
}

/// Adds the fix that numbers the row at which a diagnostic starts, if a number is free.
fn with_number(found: Diagnostic, source: &str, dialect: &Dialect) -> Diagnostic {
    let (above, row) = source.split_at(found.span.start as usize);
    let before_all = || {
        rows(row).find_map(|it| row_number(&row[it.range()])).filter(|&next| next > 0).map(|next| next / 2)
    };
    let number = next_line_number(above, row, dialect).ok().and_then(|number| number.or_else(before_all));
    match (number.filter(|_| row_number(row).is_none()), found.span.before()) {
        (Some(number), start) => found.fix(format!("Number it {number}"), start, format!("{number} ")),
        (None, _) => found,
    }
}

/// Warns of unnumbered rows that run on loading, and so before the numbered lines above them. A GOTO or GOSUB
/// is exempt, because that is how such a program is started.
pub(crate) fn rows_run_early(source: &str, tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    use StatementKind::{Gosub, Goto, Remark};
    let Some(first) = tree.lines.iter().min_by_key(|line| line.span) else { return Vec::new() };
    let early = tree
        .loading_statements
        .iter()
        .filter(|it| it.span > first.span && !matches!(it.kind, Goto(_) | Gosub(_) | Remark));
    let warn = |span| {
        let message = format!("This row has no line number, so it runs before line {}", first.number);
        with_number(Diagnostic::warning(span, message).with_fault(Fault::LinesOutOfOrder), source, dialect)
    };
    early.take(MOST_FIXES).map(|statement| warn(statement.span)).collect()
}
