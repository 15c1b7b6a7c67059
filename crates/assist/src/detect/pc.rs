//! Evidence that a program was written for an IBM PC.
//!
//! Invariant: a PC's dialect takes only what the others do not fit, or what shows a sign of the PC. A listing for
//! some other machine is never taken.

use super::candidate::Candidate;
use super::reason::Reason;
use super::semantics::{DefaultFeatures, Evidence};
use crate::foreign_listing::likeliest_machine;
use crate::pc::unpaired_loops;
use goto10_syntax::builtin::StringFunction;
use goto10_syntax::foreign::{Usage, basics_with, statement_at};
use goto10_syntax::tree::{Expr, ExprKind, NumberType, StatementKind, Tree, Word};
use goto10_syntax::{Builtin, DIALECTS, Dialect, Fault, typed_number};
use std::collections::HashSet;

/// Finds a sign of the PC in the tree that the default dialect gives: something that it would get wrong or refuse.
fn sign(source: &str, tree: &Tree) -> Option<&'static str> {
    let (mut found, mut defined) = (None, HashSet::new());
    let mut high_names = only_set_high(tree);
    let holds_data = |number: f64| {
        let line =
            tree.lines.binary_search_by_key(&(number as u32), |line| line.number).map(|at| &tree.lines[at]);
        line.map_or(true, |line| line.all_statements().any(|it| matches!(it.kind, StatementKind::Data(_))))
    };
    let mut high_counters = Vec::new();
    for statement in tree.all_statements() {
        match &statement.kind {
            StatementKind::For(head) if is_high(&head.start) || is_high(&head.limit) => {
                high_counters.extend(high_names.insert(&head.counter.name).then_some(&head.counter.name));
            }
            StatementKind::Next(_) => high_counters.drain(..).for_each(|name| _ = high_names.remove(name)),
            _ => {}
        }
        let is_above = |code: Option<&Expr>| {
            code.is_some_and(|code| match &code.kind {
                ExprKind::Place(place) => !place.is_element() && high_names.contains(&place.name),
                _ => is_high(code),
            })
        };
        found = found.or(match &statement.kind {
            StatementKind::Define(it) if !defined.insert(&it.name) => Some("it defines a function twice"),
            StatementKind::Restore(Some(line)) if !line.constant().is_none_or(holds_data) => {
                Some("it restores to a line without DATA")
            }
            _ => None,
        });
        statement.walk(&mut |expr| {
            found = found.or(match &expr.kind {
                ExprKind::Call(Builtin::String(StringFunction::Character, _), code)
                    if is_above(code.first()) =>
                {
                    Some("it gives CHR$ a code above 127")
                }
                ExprKind::Call(Builtin::String(StringFunction::RepeatCode, _), code)
                    if is_above(code.get(1)) =>
                {
                    Some("it gives STRING$ a code above 127")
                }
                ExprKind::Call(Builtin::String(StringFunction::Middle, _), arguments)
                    if arguments.get(2).and_then(Expr::constant) == Some(0.0) =>
                {
                    Some("it gives MID$ a length of 0")
                }
                ExprKind::Text(text) if text.contains(|c| ('─'..='▓').contains(&c)) => {
                    Some("it draws with the characters of code page 437")
                }
                _ => None,
            });
        });
    }
    let is_in_radix =
        |at: u32| typed_number(&source[at as usize..]).length > 2 && source[at as usize..].starts_with('&');
    let has_radix = tree.diagnostics.iter().any(|found| is_in_radix(found.span.start));
    found.or(has_radix.then_some("it has a hexadecimal or octal number")).or_else(|| {
        tree.words.iter().find_map(|(span, word)| match (word, &source[span.range()]) {
            (Word::Name | Word::Number, text) if text.ends_with('#') => Some("it uses double precision"),
            (Word::Number, text) if is_long_literal(text) => {
                Some("it has a number of more than seven digits")
            }
            _ => None,
        })
    })
}

/// Whether a value is a constant that is the code of a character only on a PC.
fn is_high(value: &Expr) -> bool {
    value.constant().is_some_and(|code| (128.0..=255.0).contains(&code))
}

/// The variables that are never set to anything but such a constant.
fn only_set_high(tree: &Tree) -> HashSet<&String> {
    let (mut high, mut other) = (HashSet::new(), HashSet::new());
    for statement in tree.all_statements() {
        match &statement.kind {
            StatementKind::Let { target, value, .. } if is_high(value) => _ = high.insert(&target.name),
            _ => other.extend(statement.targets().into_iter().map(|target| &target.name)),
        }
    }
    &high - &other
}

/// Whether a literal has more digits than a single keeps. Books give pi and the like to more places than their
/// machines kept, so a number with one digit before its point does not count.
fn is_long_literal(text: &str) -> bool {
    let number = typed_number(text);
    let is_too_long =
        number.ty == NumberType::Double && NumberType::of_value(number.value) == NumberType::Double;
    is_too_long && number.value >= 100.0
}

/// Whether a program has a word or a habit of the PC. `tree` is the one that the default dialect gives.
pub(super) fn has_trace_of_pc(source: &str, tree: &Tree) -> bool {
    let dialect = DIALECTS[0];
    let is_of_pc =
        |word: &str, usage| basics_with(&word.to_ascii_uppercase(), usage).any(|basic| basic.is_pc);
    let has_statement = tree.diagnostics.iter().any(|found| {
        let text = &source[found.span.range()];
        let statement = statement_at(text, dialect).filter(|_| found.fault == Some(Fault::Unsupported));
        text == "&" || statement.is_some_and(|(words, _)| is_of_pc(&words, Usage::Statement))
    });
    let has_function = || {
        tree.words
            .iter()
            .any(|(span, word)| *word == Word::Name && is_of_pc(&source[span.range()], Usage::Value))
    };
    has_statement || has_function() || sign(source, tree).is_some()
}

/// Reads a program in the PC's dialect, if that suits it better than the `rival` that would otherwise be chosen on
/// some evidence, or with `None` the default.
pub(super) fn better_on_pc(
    source: &str,
    default: &Candidate,
    rival: Option<&(Evidence, Candidate)>,
    features: &DefaultFeatures,
) -> Option<(Evidence, Candidate)> {
    let dialect = DIALECTS.iter().find(|dialect| dialect.is_pc())?;
    let (best, sign) = (rival.map_or(default, |(_, rival)| rival), sign(source, &default.tree));
    let is_settled = match rival {
        Some((_, rival)) if rival.register_evidence().is_some() => true,
        Some((evidence, _)) if evidence.is_conclusive => best.problem_lines == 0,
        Some((evidence, _)) => {
            let is_likely = match evidence.reason {
                Reason::Keyword(_) => !DefaultFeatures::of(&best.tree).need_padding(),
                _ => !features.affect_numbers(),
            };
            best.problem_lines == 0 && sign.is_none() && is_likely
        }
        None => best.problem_lines == 0 && sign.is_none(),
    };
    if is_settled || default.tree.lines.is_empty() {
        return None;
    }
    let pc = Candidate::of(source, dialect, Some(default));
    let is_better = pc.problem_lines < default.problem_lines;
    let is_elsewhere =
        || likeliest_machine(source, &default.tree, default.dialect).is_some_and(|basic| !basic.is_pc);
    let is_tied = rival.is_some() && pc.problem_lines == best.problem_lines && pc.problem_lines > 0;
    if pc.problem_lines > best.problem_lines || ((is_tied || !is_better) && sign.is_none()) || is_elsewhere()
    {
        return None;
    }
    let keyword =
        pc.keyword_evidence(default, features).filter(|_| is_better).map(|evidence| evidence.reason);
    // A book's listing may give one FOR several NEXTs, which only the default allows.
    if keyword.is_none() && !unpaired_loops(&pc.tree, dialect).is_empty() {
        return None;
    }
    let reason = keyword.or(sign.map(Reason::Habit));
    let is_conclusive =
        reason.is_some() && rival.is_none_or(|(_, rival)| pc.problem_lines < rival.problem_lines);
    (reason.is_some() || pc.problem_lines == 0)
        .then(|| (Evidence { reason: reason.unwrap_or(Reason::OnlyFit), is_conclusive }, pc))
}

/// The PC's dialect, if it is a better thing to offer beside a `guess` than the default, which has errors.
pub(super) fn in_place_of(source: &str, default: &Candidate, guess: &Candidate) -> Option<&'static Dialect> {
    let dialect = DIALECTS
        .iter()
        .find(|dialect| dialect.is_pc() && !guess.dialect.is_pc() && default.problem_lines > 0)?;
    (Candidate::of(source, dialect, Some(default)).problem_lines == 0).then_some(dialect)
}
