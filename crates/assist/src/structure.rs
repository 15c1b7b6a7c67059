//! Lints for a program's structure: lines that are out of order or unreachable, and a FOR or NEXT without its
//! partner.
//!
//! Invariant: none of them warns where an old listing's unstructured jumps could make the program right.

use crate::flow::Flow;
use goto10_syntax::tree::{Line, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Span, quote};
use std::collections::HashSet;

pub(crate) fn lint(source: &str, tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    // A structured program runs in the order written, and its parser pairs the loops.
    if tree.refusal.is_some() || dialect.is_structured() {
        return Vec::new();
    }
    let mut found = out_of_order(source, tree);
    // A faulty line may hold the jump or the NEXT that seems to be missing.
    if !tree.diagnostics.iter().any(Diagnostic::is_error) {
        found.extend(unreachable_lines(source, tree, flow));
        found.extend(if dialect.loops.pair_in_text { Vec::new() } else { unpaired(tree) });
    }
    found
}

fn number_span(source: &str, line: &Line) -> Span {
    let digits = source[line.span.range()].bytes().take_while(u8::is_ascii_digit).count();
    Span { start: line.span.start, end: line.span.start + digits as u32 }
}

fn out_of_order(source: &str, tree: &Tree) -> Vec<Diagnostic> {
    let mut written: Vec<&Line> = tree.lines.iter().chain(&tree.replaced).collect();
    written.sort_by_key(|line| line.span.start);
    let warn = |pair: &[&Line]| {
        let message =
            format!("Line {} comes after line {}, but runs before it", pair[1].number, pair[0].number);
        let warning = Diagnostic::warning(number_span(source, pair[1]), message).in_line(pair[1].number);
        warning.hint("Lines run in the order of their numbers.")
    };
    let mut found: Vec<_> =
        written.windows(2).filter(|pair| pair[1].number < pair[0].number).map(warn).collect();
    if let Some(first) = found.first_mut().filter(|_| tree.loading_rows.is_empty()) {
        let mut sorted = written.clone();
        sorted.sort_by_key(|line| line.number);
        let (mut text, mut copied) = (String::new(), 0);
        for (place, line) in written.iter().zip(sorted) {
            text.extend([&source[copied..place.span.start as usize], &source[line.span.range()]]);
            copied = place.span.end as usize;
        }
        *first = first.clone().fix("Sort the lines", Span::new(0, copied), text);
    }
    found
}

/// Gives one warning for each range of unreachable lines. Remarks, DATA, END, STOP and RETURN are harmless
/// there, and are ignored.
fn unreachable_lines(source: &str, tree: &Tree, flow: &Flow) -> Vec<Diagnostic> {
    use StatementKind::{Data, End, Remark, Return, Stop};
    let matters = |line: &&Line| {
        line.statements.iter().any(|it| !matches!(it.kind, Remark | Data(_) | End | Stop | Return))
    };
    let lines: Vec<(&Line, bool)> = tree.lines.iter().zip(flow.reachable()).collect();
    let stretches = lines.split(|&(_, is_reachable)| is_reachable).filter_map(|stretch| {
        let mut lost = stretch.iter().map(|&(line, _)| line).filter(matters);
        let first = lost.next()?;
        let message = match lost.next_back() {
            Some(last) => {
                format!("Nothing leads to lines {} to {}, so they never run", first.number, last.number)
            }
            None => "Nothing leads to this line, so it never runs".to_owned(),
        };
        let warning = Diagnostic::warning(number_span(source, first), message).in_line(first.number);
        Some(warning.hint("The line above jumps away or ends, and no jump comes here."))
    });
    stretches.collect()
}

fn unpaired(tree: &Tree) -> Vec<Diagnostic> {
    let (mut opened, mut closed, mut open) = (HashSet::new(), HashSet::new(), Vec::new());
    let (mut fors, mut nexts) = (Vec::new(), Vec::new());
    for (line, statement) in tree.statements() {
        match &statement.kind {
            StatementKind::For(head) => {
                opened.insert(&head.counter.name);
                open.push(&head.counter.name);
                fors.push((line, &head.counter));
            }
            StatementKind::Next(counters) if counters.is_empty() => closed.extend(open.pop()),
            StatementKind::Next(counters) => {
                for counter in counters {
                    closed.insert(&counter.name);
                    open.pop_if(|name| **name == counter.name);
                    nexts.push((line, counter));
                }
            }
            _ => {}
        }
    }
    let endless =
        fors.iter().filter(|(_, counter)| !closed.contains(&counter.name)).map(|&(line, counter)| {
            let hint = format!("Put NEXT {} after the last line that is to repeat.", counter.name);
            Diagnostic::warning(counter.span, "This FOR has no NEXT, so it does not repeat")
                .hint(hint)
                .in_line(line)
        });
    let stray =
        nexts.iter().filter(|(_, counter)| !opened.contains(&counter.name)).map(|&(line, counter)| {
            let message =
                format!("No FOR counts in {}, so this fails if it is reached", quote(&counter.name));
            Diagnostic::warning(counter.span, message).in_line(line)
        });
    endless.chain(stray).collect()
}
