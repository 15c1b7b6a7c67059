//! Warns of a scenario's rows that do less than they seem to: checks that cannot fail, and inputs with no effect.
//!
//! Invariant: each row gets at most one such warning, and none of them fails a test.

use super::addresses::RegisterCall;
use goto10_controller::{Register, Scenario, Step, StepKind, Tags, Time, show_duration};
use goto10_syntax::{Diagnostic, quote};
use std::collections::{BTreeMap, BTreeSet};

const MOST_WARNINGS: usize = 100;

/// What a project's scripts do, as far as it bears on a scenario's rows.
pub(super) struct Scripts<'a> {
    pub calls: &'a [RegisterCall],
    /// The registers that a plant script writes without reading them, each with that script's path.
    pub supplied: &'a BTreeMap<Register, String>,
    /// The earliest time at which a script can run.
    pub first_run: Time,
}

pub(super) fn lint(scenario: &Scenario, tags: &Tags, scripts: &Scripts) -> Vec<Diagnostic> {
    let steps = scenario.steps();
    let about_all = |message: &str, hint: &str| {
        vec![Diagnostic::warning(steps.last().map(|step| step.span).unwrap_or_default(), message).hint(hint)]
    };
    if !steps.iter().any(|step| step.kind.is_check()) {
        return about_all(
            "The scenario only sets values, so it checks nothing",
            "Add a row with expect, eventually, always or never.",
        );
    }
    if scenario.end() < scripts.first_run && scripts.first_run < Time::MAX {
        let hint = format!(
            "The first run is at {}. Give a check a later time or until.",
            show_duration(scripts.first_run)
        );
        return about_all("The scenario ends before any script has run, so it tests none", &hint);
    }
    let mut holds = BTreeMap::<Register, Vec<&Step>>::new();
    for step in steps.iter().filter(|step| matches!(step.kind, StepKind::Force | StepKind::Release)) {
        holds.entry(step.register).or_default().push(step);
    }
    let inputs: BTreeSet<Register> =
        steps.iter().filter(|step| !step.kind.is_check()).map(|step| step.register).collect();
    let mut written = BTreeMap::new();
    let warn = |step: &Step| {
        let (register, end) = (step.register, scenario.end_of(step));
        let (name, holds) =
            (|| quote(&tags.name_of(register)), holds.get(&register).map_or(&[][..], Vec::as_slice));
        let (earlier, later) = holds.split_at(holds.partition_point(|hold| hold.time <= step.time));
        let is_forced = earlier.last().is_some_and(|hold| hold.kind == StepKind::Force);
        let mut is_written = || {
            *written
                .entry(register)
                .or_insert_with(|| scripts.calls.iter().any(|call| call.writes && call.may_touch(register)))
        };
        let cause = match step.kind {
            StepKind::Release if !holds.iter().any(|hold| hold.kind == StepKind::Force) => {
                format!("nothing forces {}", name())
            }
            StepKind::Set if is_forced => format!("{} is forced, so this has no effect", name()),
            StepKind::Set if scripts.supplied.contains_key(&register) => {
                format!("{} overwrites {}; use force to hold it", scripts.supplied[&register], name())
            }
            StepKind::Set | StepKind::Force
                if step.condition.foregone_answer(register.ty()).is_some() && !register.ty().is_bit() =>
            {
                format!("a {} holds whole numbers, so the fraction is dropped", register.ty().mnemonic)
            }
            kind if !kind.is_check() => return None,
            kind if step.condition.foregone_answer(register.ty()) == Some(kind != StepKind::Never) => {
                format!("this check cannot fail, whatever a {} holds", register.ty().mnemonic)
            }
            kind if kind.lasts() && step.until.is_none() && end == step.time => {
                "the scenario ends here, so this checks one instant; give it an until".to_owned()
            }
            _ if is_forced && later.first().is_none_or(|hold| hold.time > end) => {
                format!("{} is forced, so this checks only the force", name())
            }
            _ if tags.of(register).is_some()
                && !inputs.iter().any(|input| input.overlaps(register))
                && !is_written() =>
            {
                format!(
                    "nothing writes {} ({}), so it is always 0; is the tag's address right?",
                    name(),
                    register.reference()
                )
            }
            _ => return None,
        };
        Some(Diagnostic::warning(step.span, format!("row {}: {cause}", step.number)))
    };
    steps.iter().filter_map(warn).take(MOST_WARNINGS).collect()
}
