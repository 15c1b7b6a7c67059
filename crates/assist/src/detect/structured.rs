//! Evidence that a program was written in the structured dialect, whose lines need no numbers.
//!
//! Invariant: that dialect takes a numbered program only if no other fits it. A row or two without a number, among
//! numbered ones, is a slip and not evidence.

use super::candidate::Candidate;
use super::reason::Reason;
use super::semantics::{DefaultFeatures, Evidence};
use crate::foreign_listing::likeliest_machine;
use crate::layout::row_at;
use goto10_syntax::foreign::{Usage, basics_with, statement_at};
use goto10_syntax::names::{Names, names_set, unset_reads};
use goto10_syntax::tree::{BlockKind, StatementKind, SymbolKind, Tree, Word};
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Fault, parse};
use std::collections::HashSet;

/// This many rows without a number are no slip.
const FEWEST_MEANT: usize = 3;
const NO_NUMBERS: Reason = Reason::Habit("its lines have no numbers");

/// The dialect whose lines need no numbers, if this build has it.
fn dialect() -> Option<&'static Dialect> {
    DIALECTS.iter().copied().find(|dialect| dialect.counts_rows())
}

/// How many rows the default dialect refuses for having no number.
fn unnumbered_rows(default: &Tree) -> usize {
    default.diagnostics.iter().filter(|found| found.is_error() && found.line.is_none()).count()
}

/// Reads a program in the structured dialect, if that suits it better than the `rival` that would otherwise be chosen
/// on some evidence, or with `None` the default.
pub(super) fn better_structured(
    source: &str,
    default: &Candidate,
    rival: Option<&(Evidence, Candidate)>,
    features: &DefaultFeatures,
) -> Option<(Evidence, Candidate)> {
    let best = rival.map_or(default, |(_, rival)| rival);
    let sure = |reason| Evidence { reason, is_conclusive: true };
    if source.trim().is_empty() || best.register_evidence().is_some() {
        return None;
    }
    if default.tree.lines.is_empty() {
        let stays = rival.is_some_and(|(evidence, rival)| {
            let defines = rival.tree.all_statements().any(|it| matches!(it.kind, StatementKind::Define(_)));
            let needs_rival =
                || dialect().is_some_and(|it| Candidate::of(source, it, None).problem_lines > 0);
            runs_as_it_loads(rival)
                && (matches!(evidence.reason, Reason::Keyword(_)) || (defines && needs_rival()))
        });
        return if stays { None } else { Some((sure(NO_NUMBERS), Candidate::of(source, dialect()?, None))) };
    }
    let unnumbered = unnumbered_rows(&default.tree);
    // Rows that run on loading are a dialect's own way to start its numbered lines.
    let is_started_by_rows = || {
        best.errors == 0
            && !best.tree.loading_rows.is_empty()
            && rival.is_some_and(|(evidence, _)| matches!(evidence.reason, Reason::Keyword(_)))
            && runs_as_it_loads(best)
    };
    if best.problem_lines == 0 || is_started_by_rows() {
        return None;
    }
    let own = Candidate::of(source, dialect()?, None);
    if own.problem_lines >= best.problem_lines {
        return None;
    }
    if unnumbered > default.tree.lines.len() {
        return Some((sure(Reason::Habit("most of its lines have no numbers")), own));
    }
    if likeliest_machine(source, &default.tree, default.dialect).is_some_and(|basic| !basic.is_pc) {
        return None;
    }
    let evidence = match own_feature(&own.tree) {
        Some(reason) if own.problem_lines * 2 < best.problem_lines => sure(reason),
        _ if own.errors > 0 => return None,
        _ if unnumbered >= FEWEST_MEANT || (unnumbered > 1 && numbers_are_labels(&own.tree)) => {
            sure(Reason::Habit("some of its lines have no numbers"))
        }
        _ if unnumbered > 0 || own.problem_lines > 0 || best.errors == 0 => return None,
        _ => {
            let keyword = own.keyword_evidence(default, features).filter(|_| !best.dialect.is_pc());
            keyword.map_or(Evidence { reason: Reason::OnlyFit, is_conclusive: false }, |it| sure(it.reason))
        }
    };
    Some((evidence, own))
}

/// Offers the structured dialect beside the first problem that it would remove: a row without a number, or a word
/// that only that dialect has. It does nothing if some dialect is on offer already.
pub(crate) fn offer_structured(source: &str, found: &mut [Diagnostic], chosen: &Dialect) {
    let Some(dialect) = dialect().filter(|it| *it != chosen && !chosen.targets_device) else { return };
    if found.iter().any(|it| it.try_dialect.is_some()) {
        return;
    }
    let is_own_word = |problem: &Diagnostic| {
        let text = source[problem.span.range()].to_ascii_uppercase();
        let words = statement_at(&text, chosen).map_or(text, |(words, _)| words);
        let is_only_own = |usage| {
            basics_with(&words, usage).filter(|it| it.is_pc).map(|it| it.dialect()).eq([Some(dialect)])
        };
        [Usage::Statement, Usage::Call].into_iter().any(is_only_own)
    };
    let lacks_number = |problem: &Diagnostic| problem.is_error() && problem.line.is_none();
    let Some(problem) = found
        .iter_mut()
        .find(|it| lacks_number(it) || (it.fault == Some(Fault::Unsupported) && is_own_word(it)))
    else {
        return;
    };
    if source.trim().is_empty() {
        return;
    }
    // The rest of a long line, which a printer has wrapped, is no line in any dialect.
    let row = row_at(source, problem.span.start);
    let is_in_row =
        |other: &Diagnostic| other.is_error() && (row.start..=row.end).contains(&other.span.start);
    if !parse(source, dialect).diagnostics.iter().any(is_in_row) {
        problem.try_dialect = Some(dialect.name);
    }
}

/// Whether the rows that run on loading do what they say. Each runs alone, so a loop among them does not repeat.
fn runs_as_it_loads(Candidate { tree, dialect, .. }: &Candidate) -> bool {
    let set = names_set(&mut tree.all_statements(), dialect);
    tree.loading_statements.iter().all(|it| {
        !matches!(it.kind, StatementKind::For(_) | StatementKind::Do)
            && unset_reads(it, &set, &mut Names::new()).is_empty()
    })
}

/// Whether every line number is there to be jumped to.
fn numbers_are_labels(tree: &Tree) -> bool {
    tree.outline.symbols.iter().all(|it| it.kind != SymbolKind::Label || it.mentions.len() > 1)
}

/// Finds a block or a word that no numbered dialect of the PC has.
fn own_feature(tree: &Tree) -> Option<Reason> {
    let mut closed =
        tree.outline.blocks.iter().filter(|block| block.closing.is_some()).map(|block| block.kind);
    let block =
        closed.find(|kind| !matches!(kind, BlockKind::For | BlockKind::While)).map(BlockKind::closing);
    let is_old =
        |name| DIALECTS.iter().any(|it| it.is_pc() && !it.is_structured() && it.keyword(name).is_some());
    let faulty: HashSet<_> = tree.diagnostics.iter().filter(|it| it.is_error()).map(|it| it.line).collect();
    let is_faulty = |start| {
        let line = tree.lines.get(tree.lines.partition_point(|line| line.span.end <= start));
        faulty.contains(&line.map(|line| line.number))
    };
    let word = || {
        tree.words.iter().find_map(|&(span, word)| match word {
            Word::Keyword(it) if !is_old(it.name) && !is_faulty(span.start) => Some(it.name),
            _ => None,
        })
    };
    block.or_else(word).map(Reason::Keyword)
}
