//! Finds what parses, but will fail if it is reached.
//!
//! Invariant: a lint speaks only when it is sure, and once for each name.

use goto10_syntax::tree::{Expr, ExprKind, Place, Statement, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, quote};
use std::collections::HashSet;

/// A name, and whether brackets follow it.
pub(crate) type Names<'t> = HashSet<(&'t str, bool)>;

pub(crate) struct UnsetRead<'t> {
    pub name: &'t str,
    has_brackets: bool,
    span: Span,
    line: u32,
}

/// Every variable that some statement sets, and every array and function that some statement makes.
pub(crate) fn names_set<'t>(tree: &'t Tree, dialect: &Dialect) -> Names<'t> {
    let mut names = Names::new();
    if !tree.statements().any(|(_, statement)| matches!(statement.kind, StatementKind::Clear)) {
        names.extend(dialect.presets.iter().map(|&(name, _)| (name, false)));
    }
    for statement in tree.statements().map(|(_, statement)| statement).chain(&tree.loading_statements) {
        let is_dim = matches!(statement.kind, StatementKind::Dim { .. });
        let makes = |target: &Place| {
            is_dim || dialect.implicit_bound(&target.name, target.subscripts.len()).is_some()
        };
        let targets = statement.targets().into_iter().filter(|target| makes(target) || !target.is_element());
        names.extend(targets.map(|target| (target.name.as_str(), target.is_element())));
        if let StatementKind::Define(definition) = &statement.kind {
            names.insert((&definition.name, true));
            names.extend(definition.parameters.iter().map(|name| (name.as_str(), false)));
        }
    }
    names
}

/// The first use of each name that is not among those.
pub(crate) fn unset_reads<'t>(tree: &'t Tree, set: &Names<'t>) -> Vec<UnsetRead<'t>> {
    let (mut seen, mut reads) = (set.clone(), Vec::new());
    for (line, statement) in tree.statements() {
        let mut note = |name: &'t str, has_brackets, span| {
            reads.extend(seen.insert((name, has_brackets)).then_some(UnsetRead {
                name,
                has_brackets,
                span,
                line,
            }));
        };
        statement.targets().into_iter().for_each(|place| note(&place.name, place.is_element(), place.span));
        statement.walk(&mut |expr| match &expr.kind {
            ExprKind::Place(place) => note(&place.name, place.is_element(), place.span),
            ExprKind::UserCall(name, _) | ExprKind::Array(name) => note(name, true, expr.span),
            _ => {}
        });
    }
    reads
}

pub(crate) fn lint(tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    let lines: HashSet<u32> = tree.lines.iter().map(|line| line.number).collect();
    let (mut known, mut doubles, mut found) = (names_set(tree, dialect), HashSet::new(), Vec::new());
    for (line, statement) in tree.statements() {
        let needs_line = !(dialect.restores_anywhere && matches!(statement.kind, StatementKind::Restore(_)));
        let mut findings: Vec<_> = statement
            .line_references()
            .iter()
            .filter(|_| needs_line)
            .filter_map(|to| missing_line(to, &lines, dialect))
            .collect();
        if let StatementKind::JumpIf { line: Expr { kind: ExprKind::Place(place), .. }, .. } = &statement.kind
        {
            findings.extend(statement_after_then(place, &mut known, dialect));
        }
        findings.extend(double_precision(statement, &mut doubles));
        found.extend(findings.into_iter().map(|finding| finding.in_line(line)));
    }
    // A faulty line may be the one that was meant to set a name.
    if !tree.diagnostics.iter().any(Diagnostic::is_error) {
        found.extend(unset_reads(tree, &known).iter().filter_map(|read| never_set(read, dialect)));
    }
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

/// `THEN END` parses, as a jump to the line whose number is in the variable END.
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

/// Where variables start as 0, old programs rely on it, so only another dialect's keyword is marked.
fn never_set(read: &UnsetRead, dialect: &Dialect) -> Option<Diagnostic> {
    let (name, hint) = (quote(read.name), dialect.advice_on_unknown(read.name));
    let is_user_function = read.has_brackets && (dialect.arrays.is_none() || read.name.starts_with("FN"));
    let message = match () {
        _ if is_user_function => format!("No DEF makes a function called {name}"),
        _ if !read.has_brackets && dialect.preset(read.name).is_some() => {
            let warning = Diagnostic::warning(read.span, format!("CLEAR makes the program forget {name}"));
            let warning =
                warning.hint("A run starts with no variables anyway, so a CLEAR at its start can go.");
            return Some(Diagnostic { fault: Some(Fault::NoSuchVariable), ..warning.in_line(read.line) });
        }
        _ if dialect.starts_empty(read.name) => {
            dialect.owner_of(read.name).map(|_| format!("Nothing sets {name}, so it is always 0 or empty"))?
        }
        _ if read.has_brackets => format!("{name} is not a function, and no DIM makes it an array"),
        _ => format!("{name} is read, but nothing gives it a value"),
    };
    let fault = Some(Fault::NoSuchVariable).filter(|_| dialect.starts_empty(read.name));
    Some(Diagnostic { hint, fault, ..Diagnostic::warning(read.span, message).in_line(read.line) })
}
