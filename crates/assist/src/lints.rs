//! Lints for code that parses, but that fails if it is reached or does not do what was meant.
//!
//! Invariant: a lint reports only what is certain, and reports each name once.

use crate::detect::is_die;
use crate::{symbols, unset};
use goto10_syntax::builtin::{PcFunction, RandomRule};
use goto10_syntax::dialect::Grouping;
use goto10_syntax::names::{Names, names_set};
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Place, Statement, StatementKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault, quote};
use std::collections::HashSet;

pub(crate) fn lint(source: &str, tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    let lines: HashSet<u32> = tree.lines.iter().map(|line| line.number).collect();
    let (mut known, mut doubles, mut found) =
        (names_set(&mut tree.all_statements(), dialect), HashSet::new(), Vec::new());
    for (line, statement) in tree.statements() {
        // The parser has found a structured program's labels already.
        let needs_line = !(dialect.is_structured()
            || dialect.restores_anywhere && matches!(statement.kind, StatementKind::Restore(_)));
        let mut findings: Vec<_> = statement
            .named_lines()
            .filter(|_| needs_line)
            .filter_map(|to| missing_line(to, &lines, dialect))
            .collect();
        if let StatementKind::JumpIf { line: Expr { kind: ExprKind::Place(place), .. }, .. } = &statement.kind
        {
            findings.extend(statement_after_then(place, &mut known, dialect));
        }
        if !dialect.numbers.are_typed {
            findings.extend(double_precision(statement, &mut doubles));
        }
        statement
            .walk(&mut |expr| findings.extend(mixed_logic(source, expr).or_else(|| fraction_as_die(expr))));
        found.extend(findings.into_iter().map(|finding| finding.in_line(line)));
    }
    let lint_names = if dialect.is_structured() { symbols::lint } else { unset::lint };
    found.extend(lint_names(source, tree, &known, dialect));
    found
}

fn double_precision<'t>(statement: &'t Statement, seen: &mut HashSet<&'t str>) -> Vec<Diagnostic> {
    let doubles =
        statement.targets().into_iter().filter(|place| place.name.ends_with('#') && seen.insert(&place.name));
    let message =
        |name| format!("{} holds a 32-bit number like any other: there is no double precision", quote(name));
    doubles.map(|place| Diagnostic::warning(place.span, message(&place.name))).collect()
}

fn missing_line(target: &Expr, lines: &HashSet<u32>, dialect: &Dialect) -> Option<Diagnostic> {
    let number = target.constant()?;
    let is_whole = f64::from(number as u32) == number
        || dialect.numbers.fractions == goto10_syntax::dialect::Fractions::Dropped;
    let exists = is_whole && number >= 0.0 && lines.contains(&(number as u32));
    (!exists)
        .then(|| Diagnostic::warning(target.span, "No line has this number, so this fails if it is reached"))
}

/// Reports the likes of `THEN END`, which parses as a jump to the line whose number is in a variable called
/// END.
fn statement_after_then<'t>(
    place: &'t Place,
    known: &mut Names<'t>,
    dialect: &Dialect,
) -> Option<Diagnostic> {
    let is_word =
        dialect.advice_on(&place.name).is_some() || dialect.keyword_in_any_case(&place.name).is_some();
    (is_word && !place.is_element() && known.insert((&place.name, false))).then(|| Diagnostic {
        hint: dialect.advice_on(&place.name).map(str::to_owned),
        ..Diagnostic::error(dialect, Fault::Syntax, place.span, "only a line number may follow THEN")
    })
}

/// Warns of AND mixed with OR in a dialect where they have equal precedence and group from the right, which
/// few people expect.
fn mixed_logic(source: &str, expr: &Expr) -> Option<Diagnostic> {
    let ExprKind::Chain { first, links, grouping: Grouping::Right } = &expr.kind else { return None };
    let change = links
        .windows(2)
        .position(|pair| pair[0].op != pair[1].op && matches!(pair[1].op, BinaryOp::And | BinaryOp::Or))?;
    // The fix brackets the first run of ANDs, which is how most languages would read the expression.
    let start = links.iter().position(|link| link.op == BinaryOp::And)?;
    let length = links[start..].iter().take_while(|link| link.op == BinaryOp::And).count();
    let operand = |at: usize| at.checked_sub(1).map_or(first.span, |at| links[at].operand.span);
    let run = operand(start).to(operand(start + length));
    let warning = Diagnostic::warning(links[change + 1].op_span, "AND and OR are mixed without brackets");
    let warning =
        warning.hint("They have one rank and group from the right: a AND b OR c means a AND (b OR c).");
    Some(warning.fix("Bracket the AND", run, format!("({})", &source[run.range()])))
}

/// Warns of `RND(6) + 1` in a dialect where RND gives a fraction. In some BASICs it gives a whole number.
fn fraction_as_die(expr: &Expr) -> Option<Diagnostic> {
    let gives_fraction = [RandomRule::Single, RandomRule::FractionOrSeed];
    let mut randoms =
        gives_fraction.into_iter().map(Builtin::Random).chain([Builtin::PcFunction(PcFunction::Random)]);
    randoms.any(|random| is_die(expr, random)).then(|| {
        let warning =
            Diagnostic::warning(expr.span, "RND gives a fraction below 1 here, whatever number it is given");
        warning.with_fault(Fault::BadValue).hint("To roll a die, write INT(RND(1) * 6) + 1.")
    })
}
