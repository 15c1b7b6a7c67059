//! Follows a program from each place where it looks at the keyboard, as it would run if no key were pressed.
//!
//! Invariant: a path ends at anything that waits for input, the clock, the speaker or a disk, and at heavy work.

use super::blocks::block_of;
use super::steps::{Step, Steps};
use super::values::{Known, Value};
use goto10_syntax::Builtin;
use goto10_syntax::builtin::{Event, PcFunction, PcStatement};
use goto10_syntax::tree::{
    BlockKind, BlockStatement, Expr, ExprKind, ForLoop, LoopTest, Statement, StatementKind,
};
use std::collections::HashSet;

/// The most steps that are followed in one program.
const MOST_STEPS: usize = 200_000;
const DEEPEST_CALL: usize = 8;
/// How many statements before a NEXT are searched for PSET.
const LONGEST_BODY: usize = 50;
/// A counted loop of fewer passes around INKEY$ empties the keyboard's buffer, and is no delay.
const FEWEST_DELAY_PASSES: f64 = 100.0;
/// The numbers that ON KEY gives the arrow keys.
const ARROW_KEYS: std::ops::RangeInclusive<f64> = 11.0..=14.0;

#[derive(Clone, Default)]
struct Path<'t> {
    at: usize,
    returns: Vec<usize>,
    known: Known<'t>,
    /// Whether the path has worked out a new number.
    changes: bool,
    /// Whether it has put anything on the screen.
    shows: bool,
    /// Whether it has gone round a long counted loop before doing anything else.
    counts: bool,
    /// Whether its next PSET only adds to a picture, and is no animation.
    may_plot: bool,
}

/// With `allows_plotting`, a loop that plots one point in each round until a key ends it is working out a picture.
pub(super) fn has_unpaced_loop(steps: &Steps, allows_plotting: bool) -> bool {
    let traps_arrows = steps.all.iter().any(|step| match step.statement.as_pc() {
        Some((PcStatement::OnEvent(Event::Key), [key, ..])) => {
            key.constant().is_some_and(|it| ARROW_KEYS.contains(&it))
        }
        _ => false,
    });
    let jumps_back = |at: usize, step: &Step| match &step.statement.kind {
        StatementKind::Goto(line) => steps.target(line).is_some_and(|target| target <= at),
        kind => matches!(kind, StatementKind::Wend | StatementKind::Block(BlockStatement::Loop(_))),
    };
    let mut steps_left = MOST_STEPS;
    steps.all.iter().enumerate().any(|(at, step)| {
        let may_plot = allows_plotting && only_tests_key(step);
        (polls(step) || (traps_arrows && jumps_back(at, step)))
            && comes_round(steps, at, may_plot, &mut steps_left)
    })
}

fn polls(step: &Step) -> bool {
    calls(step.statement, &[PcFunction::PollKey, PcFunction::Inp])
}

/// Whether a step that polls does not keep the key, which therefore cannot steer anything.
fn only_tests_key(step: &Step) -> bool {
    !matches!(
        step.statement.kind,
        StatementKind::Let { .. } | StatementKind::Block(BlockStatement::Select(_))
    )
}

fn calls(statement: &Statement, functions: &[PcFunction]) -> bool {
    let mut is_found = false;
    statement.walk(&mut |expr| {
        is_found |=
            matches!(&expr.kind, ExprKind::Call(Builtin::PcFunction(it), _) if functions.contains(it));
    });
    is_found
}

/// Whether a run can come back to `start` having animated something, or having counted time away.
fn comes_round(steps: &Steps, start: usize, may_plot: bool, steps_left: &mut usize) -> bool {
    let (mut pending, mut seen) = (vec![Path { at: start, ..Path::default() }], HashSet::new());
    while let Some(mut path) = pending.pop() {
        if path.at == start && ((path.changes && path.shows) || path.counts) {
            return true;
        }
        path.may_plot |= may_plot && path.at == start;
        let state =
            (path.at, path.returns.last().copied(), path.changes, path.shows, path.counts, path.may_plot);
        if *steps_left == 0 || path.at == steps.all.len() || !seen.insert(state) {
            continue;
        }
        let next = follow(steps, &mut path, steps_left);
        *steps_left = steps_left.saturating_sub(1 + next.len());
        pending.extend(next.into_iter().map(|at| Path { at, ..path.clone() }));
    }
    false
}

/// Carries out the path's step, and gives the places that it may go to.
fn follow<'t>(steps: &Steps<'t>, path: &mut Path<'t>, steps_left: &mut usize) -> Vec<usize> {
    use StatementKind::*;
    let (at, &Step { statement, next, other, .. }) = (path.at, &steps.all[path.at]);
    let targets = |lines: &[Expr]| lines.iter().filter_map(|line| steps.target(line)).collect::<Vec<_>>();
    let branch = |condition: Value, holds: Option<usize>, fails: Option<usize>| {
        let ways = [(holds, false), (fails, true)].into_iter();
        let ways: Vec<_> =
            ways.filter_map(|(way, unless)| way.filter(|_| condition.truth() != Some(unless))).collect();
        let waits = condition == Value::Clock && ways.iter().any(|&way| goes_back(steps, way, at));
        if waits { Vec::new() } else { ways }
    };
    if waits(statement) || only_polls(steps, at) || is_heavy(steps, at) {
        return Vec::new();
    }
    match &statement.kind {
        Let { target, value, .. } => {
            let value = path.known.value(value);
            path.changes |= value == Value::Unknown && !target.name.ends_with('$');
            path.known.set(target, value);
            return enter(steps, path).unwrap_or(vec![next]);
        }
        Call(Expr { kind: ExprKind::Procedure(..), .. }) => return enter(steps, path).unwrap_or(vec![next]),
        Block(block) => {
            let goes_on = |test: &Option<LoopTest>| match test {
                Some(LoopTest { condition, until: true }) => path.known.value(condition).negated(),
                Some(LoopTest { condition, .. }) => path.known.value(condition),
                None => Value::of_truth(true),
            };
            return match block {
                BlockStatement::If(condition) | BlockStatement::ElseIf(condition) => {
                    branch(path.known.value(condition), Some(next), other)
                }
                BlockStatement::Select(_) => other.into_iter().collect(),
                BlockStatement::Case(tests) => match block_of(&steps.all[steps.all[at].opening]) {
                    Some(BlockStatement::Select(selected)) => {
                        branch(path.known.case(selected, tests), Some(next), other)
                    }
                    _ => vec![next],
                },
                BlockStatement::Do(test) | BlockStatement::Loop(test) if goes_on(test) == Value::Clock => {
                    Vec::new()
                }
                BlockStatement::Do(test) => branch(goes_on(test), Some(next), other),
                BlockStatement::Loop(test) => branch(goes_on(test), other, Some(next)),
                BlockStatement::End(BlockKind::Sub | BlockKind::Function | BlockKind::Def) => {
                    path.returns.pop().map_or_else(|| procedure_callers(steps, at, steps_left), |to| vec![to])
                }
                _ => vec![next],
            };
        }
        Goto(line) => return targets(std::slice::from_ref(line)),
        Gosub(_) if path.returns.len() == DEEPEST_CALL => return Vec::new(),
        Gosub(line) => {
            path.returns.push(next);
            return targets(std::slice::from_ref(line));
        }
        Return => return path.returns.pop().map_or_else(|| callers(steps, at, steps_left), |to| vec![to]),
        On { selector, .. } if path.known.value(selector) == Value::Number(0.0) => {}
        On { lines, returns: false, .. } => return [targets(lines), vec![next]].concat(),
        On { .. } => {}
        JumpIf { condition, line } => {
            return branch(path.known.value(condition), steps.target(line), Some(next));
        }
        While(condition) if path.known.value(condition) == Value::Clock => return Vec::new(),
        If { condition, .. } | While(condition) => {
            return branch(path.known.value(condition), Some(next), other);
        }
        Wend => return other.into_iter().collect(),
        Next(_) => {
            let opening = other.map(|opening| &steps.all[opening]);
            if let Some(Step { statement: Statement { kind: For(head), .. }, next: body, .. }) = opening {
                path.counts |= is_long(head) && !path.changes && !path.shows;
                path.changes = true;
                return vec![next, *body];
            }
        }
        _ => {
            statement.targets().into_iter().for_each(|target| path.known.set(target, Value::Unknown));
            let plots = matches!(statement.as_pc(), Some((PcStatement::Pset, _)));
            path.shows |= shows(statement) && !(plots && std::mem::take(&mut path.may_plot));
        }
    }
    vec![next]
}

/// The name of the first procedure that a statement calls.
fn callee(statement: &Statement) -> Option<&str> {
    let mut callee = None;
    statement.walk(&mut |expr| {
        if let ExprKind::Procedure(name, _) = &expr.kind {
            callee.get_or_insert(name.as_str());
        }
    });
    callee
}

/// Goes into the procedure that the path's step calls, if it calls one.
fn enter(steps: &Steps, path: &mut Path) -> Option<Vec<usize>> {
    let step = &steps.all[path.at];
    let &body = steps.procedures.get(callee(step.statement)?)?;
    path.returns.push(step.next);
    Some(if path.returns.len() > DEEPEST_CALL { Vec::new() } else { vec![body] })
}

/// The steps after each call of the procedure that ends at `at`.
fn procedure_callers(steps: &Steps, at: usize, steps_left: &mut usize) -> Vec<usize> {
    *steps_left = steps_left.saturating_sub(steps.all.len() / 4);
    let Some(BlockStatement::Procedure(own)) =
        steps.all[at].other.and_then(|start| block_of(&steps.all[start]))
    else {
        return Vec::new();
    };
    steps.all.iter().filter(|step| callee(step.statement) == Some(&own.name)).map(|step| step.next).collect()
}

/// Whether a step opens a WHILE loop that does nothing but read the keyboard, whatever its condition is.
fn only_polls(steps: &Steps, at: usize) -> bool {
    matches!(&steps.all[at..], [_, body, end, ..]
        if matches!(end.statement.kind, StatementKind::Wend) && end.other == Some(at) && polls(body))
}

/// Whether a step starts work on the rows and columns of a grid, or goes on to the next pixel of a picture. Such work
/// is slow enough by itself, and would take hours on a PC.
fn is_heavy(steps: &Steps, at: usize) -> bool {
    let plots = |step: &Step| matches!(step.statement.as_pc(), Some((PcStatement::Pset, _)));
    match &steps.all[at] {
        Step { is_inner: false, .. } => false,
        Step { other: Some(opening), .. } => {
            steps.all[*opening..at].iter().rev().take(LONGEST_BODY).any(plots)
        }
        _ => true,
    }
}

fn is_long(head: &ForLoop) -> bool {
    let passes = head.limit.constant().zip(head.start.constant()).map(|(limit, start)| (limit - start).abs());
    passes.is_some_and(|passes| passes + 1.0 >= FEWEST_DELAY_PASSES)
}

/// Whether the step at `way` is `from`, is before it, or is a jump to there.
fn goes_back(steps: &Steps, way: usize, from: usize) -> bool {
    match steps.all.get(way).map(|step| &step.statement.kind) {
        Some(StatementKind::Goto(line)) => way <= from || steps.target(line).is_some_and(|to| to <= from),
        _ => way <= from,
    }
}

/// The steps after each call of the subroutine that returns at `at`, which starts after the RETURN before it.
fn callers(steps: &Steps, at: usize, steps_left: &mut usize) -> Vec<usize> {
    *steps_left = steps_left.saturating_sub(steps.all.len() / 16);
    let ends_subroutine = |&before: &usize| {
        matches!(steps.all[before].statement.kind, StatementKind::Return) && steps.all[before].is_certain
    };
    let inside = (0..at).rfind(ends_subroutine).map_or(0, |before| before + 1)..=at;
    let calls_it = |step: &&Step| match &step.statement.kind {
        StatementKind::Gosub(line) => steps.target(line).is_some_and(|target| inside.contains(&target)),
        _ => false,
    };
    steps.all.iter().filter(calls_it).map(|step| step.next).collect()
}

fn waits(statement: &Statement) -> bool {
    use PcStatement::*;
    use StatementKind::{End, Faulty, Input, Print, Stop};
    match statement.as_pc() {
        Some((it, _)) => {
            matches!(it, Sound | Play | Beep | Sleep | WaitForPort)
                || matches!(it, Open | OpenByLetter | GetRecord | PutRecord)
                || matches!(it, Run | RunFile | Chain | Load | New | System | Resume | ResumeNext | ReturnTo)
        }
        None => {
            matches!(
                statement.kind,
                Input { .. } | Print { channel: Some(_), .. } | End | Stop | Faulty { .. }
            ) || calls(statement, &[PcFunction::ReadCharacters])
        }
    }
}

fn shows(statement: &Statement) -> bool {
    use PcStatement::*;
    matches!(statement.kind, StatementKind::Print { .. })
        || statement.as_pc().is_some_and(|(it, _)| {
            matches!(it, Pset | Preset | Line | Circle | Paint | Draw | PutImage | Poke | Palette | Color)
        })
}
