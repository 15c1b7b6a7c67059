//! Warns where a scheduled script reads a variable for the value that its last run left there.
//!
//! Invariant: each variable gets at most one warning, and only where some run does read it before setting it. A
//! counter in a loop gets none.

use crate::flow::{Flow, kind};
use crate::sampling::{unset_reads, value_from_zero};
use goto10_syntax::tree::{ExprKind, Place, StatementKind, Tree, Type};
use goto10_syntax::{Diagnostic, Fault, quote};
use std::collections::BTreeMap;

/// The most lines that are passed over in all, so a huge script may get fewer warnings but stays quick to check.
const MOST_LINES_SEARCHED: usize = 4_000_000;
/// How many of a variable's reads that may precede its setting are examined. Each costs passes over the script.
const MOST_READS_EXAMINED: usize = 4;
const REASON: &str = "because variables start afresh on every run";

/// Where a variable, or any element of an array, is set and read. Lines are indexes into the tree.
#[derive(Default)]
struct Uses<'t> {
    sets: Vec<usize>,
    reads: Vec<(usize, &'t Place)>,
}

pub(crate) fn lint(tree: &Tree, flow: &Flow) -> Vec<Diagnostic> {
    // A faulty line or a calculated jump may lead to the setting that seems to be missing.
    if flow.may_go_anywhere || tree.diagnostics.iter().any(Diagnostic::is_error) {
        return Vec::new();
    }
    let (mut found, mut sampled) = (Vec::new(), None);
    let mut passes_left = MOST_LINES_SEARCHED / tree.lines.len().max(1);
    // A name that nothing sets has a warning of its own.
    for Uses { sets, reads } in uses(tree).into_values().filter(|uses| !uses.sets.is_empty()) {
        if passes_left == 0 {
            break;
        }
        let may_be_unset = flow.reachable_until(&sets);
        let early: Vec<_> =
            reads.iter().filter(|(at, _)| may_be_unset[*at]).take(MOST_READS_EXAMINED).collect();
        passes_left = passes_left.saturating_sub(1 + 2 * early.len());
        let certain = || {
            early.iter().find_map(|&&(at, place)| Some((at, place, always(tree, flow, &sets, at, place)?)))
        };
        let sometimes = || {
            let &&(at, place) = early.iter().find(|&&&(at, place)| {
                let is_counter = is_own_target(tree, at, place) && flow.following([at].into_iter())[at];
                !is_counter && sampled.get_or_insert_with(|| unset_reads(tree)).contains(&place.span)
            })?;
            Some((at, place, "has no value here when the lines that set it are skipped".to_owned()))
        };
        found.extend(certain().or_else(sometimes).map(|(at, place, finding)| {
            Diagnostic::warning(place.span, format!("{} {finding}, {REASON}", quote(&place.name)))
                .with_fault(Fault::NoSuchVariable)
                .hint("Only registers remember. Read the value with RBGET first, and store it with RBPUT.")
                .in_line(tree.lines[at].number)
        }));
    }
    found
}

/// The uses of each name, with whether it is an array.
fn uses(tree: &Tree) -> BTreeMap<(&str, bool), Uses<'_>> {
    let mut all = BTreeMap::<_, Uses>::new();
    for (at, line) in tree.lines.iter().enumerate() {
        for statement in &line.statements {
            statement.walk(&mut |expr| {
                if let ExprKind::Place(place) = &expr.kind {
                    all.entry((place.name.as_str(), place.is_element())).or_default().reads.push((at, place));
                }
            });
            if !matches!(&statement.kind, StatementKind::Dim { values, .. } if values.is_empty()) {
                for place in statement.targets() {
                    all.entry((place.name.as_str(), place.is_element())).or_default().sets.push(at);
                }
            }
        }
    }
    all
}

/// Whether a line assigns to the variable that it reads. The variable then starts at 0, and reading it is no error.
fn is_own_target(tree: &Tree, at: usize, read: &Place) -> bool {
    matches!(kind(&tree.lines[at]), StatementKind::Let { target, .. }
        if target.name == read.name && target.is_element() == read.is_element())
}

/// What is wrong with a read on every run that gets to it, if anything is.
fn always(tree: &Tree, flow: &Flow, sets: &[usize], at: usize, read: &Place) -> Option<String> {
    let assigned = |at: usize| match kind(&tree.lines[at]) {
        StatementKind::Let { value, .. } => Some(value),
        _ => None,
    };
    // The values that a DIM lists may use the elements before them.
    if matches!(kind(&tree.lines[at]), StatementKind::Dim { .. }) && sets.contains(&at) {
        return None;
    }
    let sets = sets.iter().copied();
    if !read.is_element() && !is_own_target(tree, at, read) {
        // The first time round a loop fails too, so only the lines that can come before that count.
        let before = flow.reachable_until(&[at]);
        let may_be_set = flow.following(sets.filter(|&set| set != at && before[set]))[at];
        return (!may_be_set).then(|| "has no value yet, so this fails".to_owned());
    }
    // A line that resets a variable leaves it as it starts.
    let changes = |&set: &usize| read.is_element() || assigned(set).and_then(|it| it.constant()) != Some(0.0);
    if flow.following(sets.filter(changes))[at] {
        return None;
    }
    let result =
        assigned(at).filter(|_| is_own_target(tree, at, read)).and_then(|it| value_from_zero(it, read));
    Some(match result {
        Some(value) => format!("is always {value} after this line"),
        None => format!("is always {} before this line", if read.ty() == Type::Text { "empty" } else { "0" }),
    })
}
