//! Lints for a program that runs on a PC.
//!
//! Invariant: an address is judged only where both it and the segment are written as constants.

use goto10_engine::compile;
use goto10_syntax::builtin::{PcFunction, PcStatement};
use goto10_syntax::tree::{Expr, ExprKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault, Severity};
use std::collections::HashSet;

pub(crate) fn lint(tree: &Tree, dialect: &'static Dialect) -> Vec<Diagnostic> {
    if !dialect.is_pc() {
        return Vec::new();
    }
    // A faulty statement may be the FOR or the NEXT that seems to be missing.
    let has_errors = tree.diagnostics.iter().any(Diagnostic::is_error);
    let unpaired =
        if has_errors || dialect.is_structured() { Vec::new() } else { unpaired_loops(tree, dialect) };
    unpaired.into_iter().chain(plain_memory(tree)).collect()
}

/// Warns of each FOR, NEXT, WHILE and WEND that has no partner in the text.
pub(crate) fn unpaired_loops(tree: &Tree, dialect: &'static Dialect) -> Vec<Diagnostic> {
    const FAULTS: [Fault; 4] =
        [Fault::ForWithoutNext, Fault::NextWithoutFor, Fault::WHILE_WITHOUT_WEND, Fault::UnopenedLoop];
    let mut errors = compile(tree, dialect).errors;
    errors.retain(|error| error.fault.is_some_and(|fault| FAULTS.contains(&fault)));
    errors.dedup();
    let as_warning = |error: Diagnostic| Diagnostic {
        severity: Severity::Warning,
        fault: None,
        message: format!("{}, so this fails if it is reached", error.message),
        ..error
    };
    errors.into_iter().map(as_warning).collect()
}

/// Notes each PEEK and POKE of an address to which the virtual PC gives no meaning. The segment is that of the DEF SEG
/// before it in the text.
fn plain_memory(tree: &Tree) -> Vec<Diagnostic> {
    let word = |argument: &Expr| argument.constant().map(|value| value as i32 as u16);
    let (mut segment, mut seen, mut found) = (Some(None), HashSet::new(), Vec::new());
    for (line, statement) in tree.statements() {
        statement.walk(&mut |expr| match &expr.kind {
            ExprKind::Call(Builtin::PcStatement(PcStatement::DefSeg), arguments) => {
                segment = if matches!(arguments[0].kind, ExprKind::Omitted) { Some(None) } else { word(&arguments[0]).map(Some) };
            }
            ExprKind::Call(Builtin::PcStatement(PcStatement::Poke) | Builtin::PcFunction(PcFunction::Peek), arguments) => {
                if let Some((segment, offset)) = segment.zip(word(&arguments[0]))
                    && goto10_engine::is_plain_memory(segment, offset)
                    && seen.insert((segment, offset))
                {
                    let warning = Diagnostic::warning(arguments[0].span, "This address is plain memory here, and starts at 0");
                    let hint = "The virtual PC has video memory, and the BIOS's data on the display, the keys and the clock.";
                    found.push(warning.hint(hint).in_line(line));
                }
            }
            _ => {}
        });
    }
    found
}
