//! Loops that go wrong in a dialect whose FORs nest strictly, and on the controller.

use crate::flow::{Flow, Jump, kind};
use goto10_syntax::tree::{Expr, ExprKind, Line, StatementKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault};

/// Each costs a pass over the program.
const MOST_LOOPS_FOLLOWED: usize = 200;
const LONGEST_WAITING_LOOP: usize = 30;

pub(crate) fn lint(tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    if !dialect.loops.nest_strictly || tree.refusal.is_some() {
        return Vec::new();
    }
    let flow = Flow::of(tree);
    let mut found = jumps_out_of_loops(tree, &flow, dialect);
    if dialect.targets_device {
        found.extend(endless(tree, &flow));
        found.extend(flow.jumps.iter().filter_map(|jump| waiting(tree, &flow, jump)));
    }
    found
}

fn warning(tree: &Tree, jump: &Jump, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(jump.target.span, message).in_line(tree.lines[jump.from].number)
}

fn jumps_from<'a, 't>(flow: &'a Flow<'t>, first: usize, last: usize) -> &'a [Jump<'t>] {
    let after = &flow.jumps[flow.jumps.partition_point(|jump| jump.from < first)..];
    &after[..after.partition_point(|jump| jump.from <= last)]
}

/// A jump that comes back to the loop's NEXT is no fault. Off the device, nor is one that is never repeated.
fn jumps_out_of_loops(tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> = Vec::new();
    let leaving = |&(start, next): &(usize, usize)| {
        jumps_from(flow, start, next)
            .iter()
            .filter(move |jump| jump.to.is_some_and(|to| to <= start || to > next))
    };
    for pair @ &(start, next) in
        flow.loops.iter().filter(|pair| leaving(pair).next().is_some()).take(MOST_LOOPS_FOLLOWED)
    {
        let (comes_back, starts_again) = (flow.leading_to(next, Some(start)), flow.leading_to(start, None));
        for jump in leaving(pair).filter(|jump| {
            jump.to.is_some_and(|to| !comes_back[to] && (dialect.targets_device || starts_again[to]))
        }) {
            let [start, next] = [start, next].map(|at| tree.lines[at].number);
            let message = format!(
                "This jumps out of the FOR in line {start}, which stays open, and only {} can",
                dialect.loops.deepest
            );
            found.push(
                warning(tree, jump, message)
                    .hint(format!("Set the counter to its limit, and jump to the NEXT in line {next}.")),
            );
        }
    }
    found.sort_by_key(|warning| warning.span);
    found.dedup_by_key(|warning| warning.span);
    found
}

/// The last jump of each stretch of lines from which the script cannot end.
fn endless(tree: &Tree, flow: &Flow) -> Vec<Diagnostic> {
    let (can_end, reachable) = (flow.leading_to(tree.lines.len(), None), flow.reachable());
    let is_trapped = |jump: &&Jump| reachable[jump.from] && !can_end[jump.from] && jump.to <= Some(jump.from);
    let mut trapped: Vec<&Jump> = flow.jumps.iter().rev().filter(is_trapped).collect();
    trapped.dedup_by(|inner, outer| Some(inner.from) >= outer.to);
    let explain = |jump| Diagnostic {
        fault: Some(Fault::Endless),
        ..warning(tree, jump, "This loop has no way out, so the script never ends")
            .hint("A script must reach its last line. The schedule runs it again.")
    };
    trapped.into_iter().map(explain).collect()
}

/// A loop that changes nothing, and ends only when a register or the clock does.
fn waiting(tree: &Tree, flow: &Flow, jump: &Jump) -> Option<Diagnostic> {
    let first = jump.to.filter(|&to| to <= jump.from && jump.from - to < LONGEST_WAITING_LOOP)?;
    let body = &tree.lines[first..=jump.from];
    let is_outside = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Call(Builtin::ReadRegister | Builtin::ClockSeconds | Builtin::ClockText, _)
        )
    };
    let is_set_here = |name: &str| {
        body.iter().any(|line| matches!(kind(line), StatementKind::Let { target, .. } if target.name == name))
    };
    let mut polls = false;
    let is_idle = |line: &Line| match kind(line) {
        StatementKind::Let { value, .. } => {
            contains(value, is_outside)
                && !contains(
                    value,
                    |expr| matches!(&expr.kind, ExprKind::Place(place) if is_set_here(&place.name)),
                )
        }
        other => matches!(
            other,
            StatementKind::Remark
                | StatementKind::Print { .. }
                | StatementKind::Goto(_)
                | StatementKind::JumpIf { .. }
        ),
    };
    let mut is_random = false;
    for statement in body.iter().flat_map(|line| &line.statements) {
        statement.walk(&mut |expr| {
            polls |= is_outside(expr);
            is_random |= matches!(expr.kind, ExprKind::Call(Builtin::RandomBelow, _));
        });
    }
    let has_test = jumps_from(flow, first, jump.from).iter().any(|jump| jump.condition.is_some());
    // A backward jump to lines that never lead here again is no loop.
    let goes_round = || {
        let mut at = first;
        while at < jump.from {
            let skip = jumps_from(flow, at, at).first().filter(|skip| skip.condition.is_none());
            at = skip.map_or(Some(at + 1), |skip| skip.to.filter(|&to| to > at)).unwrap_or(usize::MAX);
        }
        at == jump.from
    };
    (polls && has_test && !is_random && body.iter().all(is_idle) && goes_round()).then(|| {
        warning(tree, jump, "This loop waits for a register or the clock, and holds up every other script until the watchdog ends it")
            .hint("Test it once, and let the script end. Its next run will test it again.")
    })
}

fn contains(expr: &Expr, is_wanted: impl Fn(&Expr) -> bool) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= is_wanted(part));
    found
}
