//! Warnings about names that are read, though nothing sets them.
//!
//! Invariant: each name gets one warning. A warning that is likely to mean wrong results carries a `Fault`,
//! so that it is also shown before a run.

use crate::flow::Flow;
use goto10_syntax::names::{Names, UnsetRead, unset_reads};
use goto10_syntax::tree::{ExprKind, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, quote};

/// How many names are checked for typos. Each costs a pass over the names that are set.
pub(crate) const MOST_SUGGESTIONS: usize = 50;

/// The first use of each name that is not set, with the number of its line.
pub(crate) fn reads<'t>(tree: &'t Tree, set: &Names) -> Vec<(u32, UnsetRead<'t>)> {
    let (mut seen, mut reads) = (Names::new(), Vec::new());
    for (line, statement) in tree.statements() {
        reads.extend(unset_reads(statement, set, &mut seen).into_iter().map(|read| (line, read)));
    }
    reads
}

pub(crate) fn lint(source: &str, tree: &Tree, set: &Names, dialect: &Dialect) -> Vec<Diagnostic> {
    // A faulty statement may be the one that was meant to set a name.
    let has_errors = tree.diagnostics.iter().any(Diagnostic::is_error);
    let mut quoted = None;
    let warn = |(position, (line, read)): (usize, (u32, UnsetRead))| {
        let as_variable = || {
            let typo = (position < MOST_SUGGESTIONS).then(|| as_typo(source, &read, set, dialect)).flatten();
            match (typo, read.printed_words) {
                (Some(typo), _) => Some(typo),
                (None, Some(words)) if quoted.replace(words) == Some(words) => None,
                (None, _) => read.as_text(source, dialect).or_else(|| Some(plain(source, &read, dialect))),
            }
        };
        let warning = read.as_keyword(source, set, dialect);
        Some(if has_errors { warning } else { warning.or_else(as_variable) }?.in_line(line))
    };
    reads(tree, set).into_iter().enumerate().filter_map(warn).collect()
}

fn plain(source: &str, read: &UnsetRead, dialect: &Dialect) -> Diagnostic {
    let hint = dialect.advice_on_use(read.name, read.usage());
    // A function that no DEF makes must not pass for an array full of zeros.
    let fault = (read.has_brackets && dialect.starts_empty(read.name)).then_some(Fault::NoSuchVariable);
    Diagnostic { hint, fault, ..read.warning(source, dialect) }
}

/// Suggests a correction for a number with a letter typed for a digit, or for a name that is one edit away
/// from another.
fn as_typo(source: &str, read: &UnsetRead, set: &Names, dialect: &Dialect) -> Option<Diagnostic> {
    let written = read.as_written(source);
    let digits = written.replace(['l', 'I'], "1").replace(['O', 'o'], "0");
    let is_near = |name: &&str| {
        name.eq_ignore_ascii_case(read.name)
            || (name.len() > 2
                && name.len().abs_diff(read.name.len()) < 2
                && name.len() < 40
                && strsim::osa_distance(name, read.name) == 1)
    };
    let meant = if !read.has_brackets && digits.bytes().all(|byte| byte.is_ascii_digit()) && written != "I" {
        digits
    } else {
        let alike = set.iter().filter(|&&(_, has_brackets)| has_brackets == read.has_brackets);
        alike.map(|&(name, _)| name).filter(is_near).min()?.to_owned()
    };
    if dialect.advice_on_use(read.name, read.usage()).is_some()
        || !source[read.span.range()].starts_with(written)
    {
        return None;
    }
    let span = Span { end: read.span.start + written.len() as u32, ..read.span };
    let fault = dialect.starts_empty(read.name).then_some(Fault::NoSuchVariable);
    let warning = Diagnostic { fault, ..read.warning(source, dialect) };
    Some(warning.hint(format!("Did you mean {meant}?")).fix(format!("Change to {meant}"), span, meant))
}

/// Warns of predefined variables such as PI that are read after a CLEAR may have erased them, unless the
/// program sets them itself.
pub(crate) fn cleared_presets(tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    let statements =
        || tree.lines.iter().enumerate().flat_map(|(at, line)| line.all_statements().map(move |it| (at, it)));
    let clears: Vec<_> = statements().filter(|(_, it)| matches!(it.kind, StatementKind::Clear)).collect();
    let is_set = |name| tree.all_statements().flat_map(|it| it.targets()).any(|place| place.name == name);
    let mut presets: Vec<&str> = dialect.presets.iter().map(|&(name, _)| name).collect();
    presets.retain(|&name| !clears.is_empty() && !is_set(name));
    if presets.is_empty() {
        return Vec::new();
    }
    let (after_clear, mut found) = (flow.following(clears.iter().map(|&(at, _)| at)), Vec::new());
    let mut last_clear = None;
    for (at, statement) in statements() {
        last_clear = if matches!(statement.kind, StatementKind::Clear) { Some(at) } else { last_clear };
        statement.walk(&mut |expr| {
            if let ExprKind::Place(place) = &expr.kind
                && !place.is_element()
                && (after_clear[at] || last_clear == Some(at))
                && let Some(position) = presets.iter().position(|name| *name == place.name)
            {
                let message = format!("CLEAR makes the program forget {}", quote(presets.remove(position)));
                let warning = Diagnostic::warning(place.span, message).with_fault(Fault::NoSuchVariable);
                let hint = "A run starts with no variables anyway, so a CLEAR at its start can go.";
                found.push(warning.hint(hint).in_line(tree.lines[at].number));
            }
        });
    }
    found
}
