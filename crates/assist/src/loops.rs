//! Lints for loops, in dialects whose FORs nest strictly: crossed NEXTs, jumps out of a FOR, and on the
//! controller, loops that never end.
//!
//! Invariant: the work is bounded by the limits below, so a huge program may get fewer warnings but stays
//! quick to check.

use crate::flow::{Flow, Jump, kind};
use goto10_syntax::builtin::RandomRule;
use goto10_syntax::tree::{Expr, ExprKind, Line, StatementKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault, Severity, Span};

/// How many FOR loops are analysed. Each costs a pass over the program.
pub(crate) const MOST_LOOPS_FOLLOWED: usize = 200;
/// The most lines in a loop that is checked for busy waiting or a constant condition.
const LONGEST_EXAMINED_LOOP: usize = 30;

pub(crate) fn lint(source: &str, tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    if tree.refusal.is_some() {
        return Vec::new();
    }
    let mut found = Vec::new();
    if dialect.loops.nest_strictly {
        found = jumps_out_of_loops(tree, flow, dialect);
        found.append(&mut crossed_nexts(source, tree, flow, dialect));
    }
    if dialect.targets_device {
        found.extend(infinite_loops(tree, flow));
        found.extend(
            flow.jumps.iter().filter_map(|jump| {
                busy_wait(tree, flow, jump).or_else(|| constant_condition(tree, flow, jump))
            }),
        );
        found.extend(zero_steps(tree, flow));
    }
    found
}

fn warning(tree: &Tree, jump: &Jump, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(jump.target.span, message).in_line(tree.lines[jump.from].number)
}

pub(crate) fn jumps_from<'a, 't>(flow: &'a Flow<'t>, first: usize, last: usize) -> &'a [Jump<'t>] {
    let after = &flow.jumps[flow.jumps.partition_point(|jump| jump.from < first)..];
    &after[..after.partition_point(|jump| jump.from <= last)]
}

/// Reports a NEXT that is reached while a later FOR is still open, and whose own NEXT comes afterwards.
fn crossed_nexts(source: &str, tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    let counter = |at: usize| match kind(&tree.lines[at]) {
        StatementKind::Next(counters) => counters.first().map(|counter| counter.span),
        _ => None,
    };
    let (mut found, mut closed, mut followed) = (Vec::new(), Vec::<(usize, usize)>::new(), 0);
    // The loops are in the order of their NEXTs.
    for &(start, next) in &flow.loops {
        while closed.pop_if(|inner| inner.0 > start).is_some() {}
        if let Some(&(_, early)) =
            closed.last().filter(|outer| outer.1 > start && followed < MOST_LOOPS_FOLLOWED)
            && let (Some(first), Some(second)) = (counter(early), counter(next))
        {
            followed += 1;
            // Jumps can take a run through the NEXTs in the right order.
            if flow.leading_to(early, Some(next))[start] {
                let [outer, inner] = [first, second].map(|span| &source[span.range()]);
                let cause =
                    format!("the loops cross, as the FOR in line {} is still open", tree.lines[start].number);
                let between = &source[Span { start: first.end, end: second.start }.range()];
                let mut error = Diagnostic::error(dialect, Fault::NextWithoutFor, first, cause)
                    .hint(format!("The inner loop ends first: put NEXT {inner} before NEXT {outer}."))
                    .fix("Swap the NEXTs", first.to(second), [inner, between, outer].concat());
                if !jumps_from(flow, start, early).is_empty() {
                    error.severity = Severity::Warning;
                }
                found.push(error.in_line(tree.lines[early].number));
            }
        }
        closed.push((start, next));
    }
    found
}

/// Warns of jumps that leave a FOR open. A jump that leads back to the loop's NEXT is harmless. So is one
/// after which the loop never starts again, except on the device.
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
                "This jumps out of the FOR in line {start}, which stays open, and at most {} may be open",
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

/// Warns at the last jump of each range of lines from which the script cannot end.
fn infinite_loops(tree: &Tree, flow: &Flow) -> Vec<Diagnostic> {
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

/// Warns of a loop that changes nothing, and ends only when a register or the clock changes.
fn busy_wait(tree: &Tree, flow: &Flow, jump: &Jump) -> Option<Diagnostic> {
    let first = jump.to.filter(|&to| to <= jump.from && jump.from - to < LONGEST_EXAMINED_LOOP)?;
    let body = &tree.lines[first..=jump.from];
    let is_outside = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Call(Builtin::ReadRegister | Builtin::ClockSeconds | Builtin::ClockText, _)
        )
    };
    let mut polls = false;
    let is_idle = |line: &Line| match kind(line) {
        StatementKind::Let { value, .. } => {
            contains(value, is_outside)
                && !contains(
                    value,
                    |expr| matches!(&expr.kind, ExprKind::Place(place) if sets(body, &place.name)),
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
            is_random |= matches!(expr.kind, ExprKind::Call(Builtin::Random(RandomRule::Below), _));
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

/// Warns of a loop whose only test depends on nothing that the loop can change.
fn constant_condition(tree: &Tree, flow: &Flow, jump: &Jump) -> Option<Diagnostic> {
    let first = jump.to.filter(|&to| to <= jump.from && jump.from - to < LONGEST_EXAMINED_LOOP)?;
    let jumps = jumps_from(flow, first, jump.from);
    let [test] = jumps.iter().filter_map(|jump| jump.condition).collect::<Vec<_>>()[..] else { return None };
    let may_change = |expr: &Expr| match &expr.kind {
        ExprKind::Place(place) => sets(&tree.lines[first..=jump.from], &place.name),
        ExprKind::Call(builtin, _) => !matches!(builtin, Builtin::Math(_)),
        _ => false,
    };
    let is_plain_loop = jumps.len() == 1
        || (jumps.len() == 2 && jumps[0].condition.is_some() && jumps[0].to > Some(jump.from));
    (is_plain_loop && !contains(test, may_change)).then(|| {
        warning(
            tree,
            jump,
            "Nothing in this loop changes what it tests, so once it repeats it has no way out",
        )
        .hint("Is a line missing that counts up or down?")
    })
}

fn zero_steps(tree: &Tree, flow: &Flow) -> Vec<Diagnostic> {
    let found = flow.loops.iter().filter_map(|&(start, next)| {
        let StatementKind::For(head) = kind(&tree.lines[start]) else { return None };
        let step = head.step.as_ref().filter(|step| step.constant() == Some(0.0))?;
        let can_leave = sets(&tree.lines[start + 1..next], &head.counter.name)
            || !jumps_from(flow, start, next).is_empty();
        let warning = Diagnostic::warning(
            step.span,
            "With a step of 0 this loop has no way out, so the script never ends",
        );
        (!can_leave)
            .then(|| Diagnostic { fault: Some(Fault::Endless), ..warning.in_line(tree.lines[start].number) })
    });
    found.take(MOST_LOOPS_FOLLOWED).collect()
}

pub(crate) fn sets(lines: &[Line], name: &str) -> bool {
    lines
        .iter()
        .flat_map(Line::all_statements)
        .flat_map(|statement| statement.targets())
        .any(|place| place.name == name)
}

fn contains(expr: &Expr, is_wanted: impl Fn(&Expr) -> bool) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= is_wanted(part));
    found
}
