//! Signature help for a call of one of the program's own procedures.
//!
//! Invariant: the innermost call wins, so inside the brackets of a built-in function there is no help from here.

use super::hover::NameHelp;
use super::lookup::is_named;
use crate::Analysis;
use crate::row_words::{is_in_remark, words_of};
use goto10_syntax::tree::{SymbolKind, Word};
use goto10_syntax::{Role, Span};

/// What a statement or an open bracket belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Callee {
    /// The procedure at this position among the symbols.
    Own(usize),
    BuiltIn,
    Nothing,
}

impl Analysis {
    /// Finds help for the call of a SUB or FUNCTION that `row` ends in. `row` is a row's text up to the cursor, and
    /// `source` is the text that was analysed.
    pub fn procedure_signature(&self, source: &str, row: &str) -> Option<NameHelp> {
        let (symbols, words) = (&self.tree.outline.symbols, words_of(row, self.choice.dialect));
        if symbols.is_empty() || is_in_remark(&words) {
            return None;
        }
        let procedure = |name: Span, kinds: &[SymbolKind]| {
            let found =
                symbols.iter().position(|it| kinds.contains(&it.kind) && is_named(it, &row[name.range()]));
            found.map_or(Callee::Nothing, Callee::Own)
        };
        // The stack has an entry for the statement and for each open bracket, with its commas so far.
        let (mut open, mut last, mut words) = (vec![(Callee::Nothing, 0)], None, words.iter().peekable());
        for (offset, c) in row.char_indices() {
            if let Some(&(span, word)) = words.next_if(|(span, _)| span.start as usize <= offset) {
                last = Some((span, word));
                match word {
                    Word::Keyword(it) if matches!(it.name, "SUB" | "FUNCTION" | "DECLARE" | "DEF") => {
                        return None;
                    }
                    Word::Keyword(it) if it.name == "ELSE" => open = vec![(Callee::Nothing, 0)],
                    Word::Name if open == [(Callee::Nothing, 0)] && (span.end as usize) < row.len() => {
                        open[0].0 = procedure(span, &[SymbolKind::Sub]);
                    }
                    _ => {}
                }
            }
            let before_bracket = last.filter(|(span, _)| {
                row.get(span.end as usize..offset).is_some_and(|it| it.trim().is_empty())
            });
            match c {
                _ if last.is_some_and(|(span, _)| offset < span.end as usize) => {}
                '(' => open.push(match before_bracket {
                    Some((name, Word::Name)) => {
                        (procedure(name, &[SymbolKind::Sub, SymbolKind::Function]), 0)
                    }
                    Some((_, Word::Keyword(it))) if matches!(it.role, Role::Function(_)) => {
                        (Callee::BuiltIn, 0)
                    }
                    _ => (Callee::Nothing, 0),
                }),
                ')' if open.len() > 1 => _ = open.pop(),
                ',' => open.last_mut()?.1 += 1,
                ':' => open = vec![(Callee::Nothing, 0)],
                _ => {}
            }
        }
        let &(Callee::Own(position), commas) = open.iter().rfind(|(callee, _)| *callee != Callee::Nothing)?
        else {
            return None;
        };
        // `CALL Move(1, 2)` is finished once its bracket has closed.
        if open.len() == 1 && commas == 0 && row.trim_end().ends_with(')') {
            return None;
        }
        let help = self.help_for(source, position);
        Some(NameHelp { active: parameter_span(&help.usage, commas).unwrap_or_default(), ..help })
    }
}

/// The span of a parameter in a signature, in which an array has brackets of its own.
fn parameter_span(usage: &str, position: usize) -> Option<Span> {
    let mut depth = 0;
    let mut marks = usage.char_indices().filter(|&(_, c)| {
        depth += i32::from(c == '(');
        let is_mark = depth == 1 && "(,)".contains(c);
        depth -= i32::from(c == ')');
        is_mark
    });
    let ((before, _), (end, _)) = (marks.nth(position)?, marks.next()?);
    Some(Span::new(end - usage[before + 1..end].trim_start().len(), end))
}
