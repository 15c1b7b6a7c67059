//! Finds what parses, but will fail if it is reached.
//!
//! Invariant: a lint speaks only when it is sure, and once for each name.

use goto10_syntax::tree::{Expr, ExprKind, Place, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, quote};
use std::collections::HashSet;

/// A name, and whether it is an array's.
pub(crate) type Names<'t> = HashSet<(&'t str, bool)>;

/// Every variable that some statement sets, and every array that some DIM makes.
pub(crate) fn names_set(tree: &Tree) -> Names<'_> {
    let targets = tree.statements().filter_map(|(_, statement)| {
        let declares = matches!(statement.kind, StatementKind::Dim { .. });
        statement.target().filter(|target| declares || !target.is_element())
    });
    targets.map(|target| (target.name.as_str(), target.is_element())).collect()
}

pub(crate) fn lint(tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    let lines: HashSet<u32> = tree.lines.iter().map(|line| line.number).collect();
    // A faulty line may be the one that was meant to set a name.
    let all_parsed = !tree.diagnostics.iter().any(Diagnostic::is_error);
    let mut known = names_set(tree);
    let mut found = Vec::new();
    for (line, statement) in tree.statements() {
        let mut report = |diagnostic: Option<Diagnostic>| found.extend(diagnostic.map(|it| it.in_line(line)));
        if let StatementKind::Goto(target) | StatementKind::If { line: target, .. } = &statement.kind {
            report(missing_line(target, &lines));
        }
        if let StatementKind::If { line: target, .. } = &statement.kind
            && let Some(error) = statement_after_then(target, &known, dialect)
        {
            report(Some(error));
            continue;
        }
        let mut check = |place| report(never_set(place, &mut known, dialect).filter(|_| all_parsed));
        statement.target().into_iter().for_each(&mut check);
        statement.walk(&mut |expr| {
            if let ExprKind::Place(place) = &expr.kind {
                check(place);
            }
        });
    }
    found
}

fn missing_line(target: &Expr, lines: &HashSet<u32>) -> Option<Diagnostic> {
    let number = target.constant()?;
    let exists = f64::from(number as u32) == number && lines.contains(&(number as u32));
    (!exists).then(|| {
        Diagnostic::warning(target.span, "No line has this number, so the jump fails if it is taken")
    })
}

/// `THEN END` parses, as a jump to the line whose number is in the variable END.
fn statement_after_then(target: &Expr, known: &Names, dialect: &Dialect) -> Option<Diagnostic> {
    let ExprKind::Place(place) = &target.kind else { return None };
    let is_word =
        dialect.advice_on(&place.name).is_some() || dialect.keyword_in_any_case(&place.name).is_some();
    (is_word && !place.is_element() && !known.contains(&(place.name.as_str(), false))).then(|| Diagnostic {
        hint: dialect.advice_on(&place.name).map(str::to_owned),
        ..Diagnostic::error(dialect, Fault::Syntax, place.span, "only a line number may follow THEN")
    })
}

fn never_set<'t>(place: &'t Place, known: &mut Names<'t>, dialect: &Dialect) -> Option<Diagnostic> {
    if !known.insert((&place.name, place.is_element())) {
        return None;
    }
    let name = quote(&place.name);
    let message = if place.is_element() {
        format!("{name} is not a function, and no DIM makes it an array")
    } else {
        format!("{name} is read, but nothing gives it a value")
    };
    Some(Diagnostic {
        hint: dialect.advice_on_unknown(&place.name),
        ..Diagnostic::warning(place.span, message)
    })
}
