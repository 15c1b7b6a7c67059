//! Finds what parses, but will fail if it is reached, or is not what was meant.
//!
//! Invariant: a lint speaks only when it is sure, and once for each name.

use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Place, Statement, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, quote};
use std::collections::HashSet;

/// Each costs a pass over the names.
const MOST_SUGGESTIONS: usize = 50;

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

pub(crate) fn lint(source: &str, tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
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
        statement.walk(&mut |expr| findings.extend(mixed_logic(source, expr)));
        found.extend(findings.into_iter().map(|finding| finding.in_line(line)));
    }
    // A faulty line may be the one that was meant to set a name.
    if !tree.diagnostics.iter().any(Diagnostic::is_error) {
        for (position, read) in unset_reads(tree, &known).iter().enumerate() {
            let written = source[read.span.range()]
                .get(..read.name.len())
                .filter(|text| text.eq_ignore_ascii_case(read.name));
            let (name, warning) = (read.name, never_set(read, written.unwrap_or(read.name), dialect));
            let wants_help = position < MOST_SUGGESTIONS && warning.hint.is_none();
            found.push(
                match written.filter(|_| wants_help).and_then(|written| meant(read, written, &known)) {
                    Some(meant) => {
                        let span = Span { end: read.span.start + name.len() as u32, ..read.span };
                        warning.hint(format!("Did you mean {meant}?")).fix(
                            format!("Change to {meant}"),
                            span,
                            meant,
                        )
                    }
                    None => warning,
                },
            );
        }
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

/// Where the two have one rank they group from the right, which few people expect.
fn mixed_logic(source: &str, expr: &Expr) -> Option<Diagnostic> {
    let ExprKind::Chain { first, links, grouping: Grouping::Right } = &expr.kind else { return None };
    let change = links
        .windows(2)
        .position(|pair| pair[0].op != pair[1].op && matches!(pair[1].op, BinaryOp::And | BinaryOp::Or))?;
    // Brackets go round the first run of ANDs, as most languages read it.
    let start = links.iter().position(|link| link.op == BinaryOp::And)?;
    let length = links[start..].iter().take_while(|link| link.op == BinaryOp::And).count();
    let operand = |at: usize| at.checked_sub(1).map_or(first.span, |at| links[at].operand.span);
    let run = operand(start).to(operand(start + length));
    let warning = Diagnostic::warning(links[change + 1].op_span, "AND and OR are mixed without brackets");
    let warning =
        warning.hint("They have one rank and group from the right: a AND b OR c means a AND (b OR c).");
    Some(warning.fix("Bracket the AND", run, format!("({})", &source[run.range()])))
}

/// A number with a letter typed for a digit, or a name that is one slip away.
fn meant(read: &UnsetRead, written: &str, known: &Names) -> Option<String> {
    let digits = written.replace(['l', 'I'], "1").replace(['O', 'o'], "0");
    if !read.has_brackets && digits.bytes().all(|byte| byte.is_ascii_digit()) && written != "I" {
        return Some(digits);
    }
    let is_near = |name: &&str| {
        name.eq_ignore_ascii_case(read.name)
            || (name.len() > 2
                && name.len().abs_diff(read.name.len()) < 2
                && name.len() < 40
                && strsim::osa_distance(name, read.name) == 1)
    };
    let alike = known.iter().filter(|&&(_, has_brackets)| has_brackets == read.has_brackets);
    alike.map(|&(name, _)| name).filter(is_near).min().map(str::to_owned)
}

fn never_set(read: &UnsetRead, written: &str, dialect: &Dialect) -> Diagnostic {
    let (name, hint) = (quote(written), dialect.advice_on_unknown(read.name));
    let is_user_function = read.has_brackets && (dialect.arrays.is_none() || read.name.starts_with("FN"));
    let message = match () {
        _ if is_user_function => format!("No DEF makes a function called {name}"),
        _ if !read.has_brackets && dialect.preset(read.name).is_some() => {
            let warning = Diagnostic::warning(read.span, format!("CLEAR makes the program forget {name}"));
            let warning =
                warning.hint("A run starts with no variables anyway, so a CLEAR at its start can go.");
            return Diagnostic { fault: Some(Fault::NoSuchVariable), ..warning.in_line(read.line) };
        }
        _ if dialect.starts_empty(read.name) => {
            let value = if read.name.ends_with('$') { "empty" } else { "0" };
            format!("{name} is read, but nothing sets it, so it is always {value}")
        }
        _ if read.has_brackets => format!("{name} is not a function, and no DIM makes it an array"),
        _ => format!("{name} is read, but nothing gives it a value"),
    };
    // Another dialect's keyword that silently reads as 0 is as good as an error.
    let is_silent_misfit =
        dialect.starts_empty(read.name) && (is_user_function || dialect.owner_of(read.name).is_some());
    let fault = is_silent_misfit.then_some(Fault::NoSuchVariable);
    Diagnostic { hint, fault, ..Diagnostic::warning(read.span, message).in_line(read.line) }
}
