//! Runs a scenario against a simulator, and records how each step turned out.
//!
//! Invariant: at one instant the inputs come first, then the scripts that are due, then the checks. A check
//! that lasts sees the registers after every instant, and never part way through one.

use crate::condition::Bounds;
use crate::{Bank, Observer, Register, Row, Scenario, Simulator, Step, StepKind, Time, Writer};

/// The result of one step of a scenario, in brief. An [`Outcome`] says more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    /// The register's value when the step was decided.
    pub actual: f64,
    /// Whether a check was met, or an input was accepted.
    pub passed: bool,
}

/// How one step of a scenario turned out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether a check was met, or an input was accepted.
    pub passed: bool,
    /// The instant that decided the step.
    pub time: Time,
    /// The register's value then.
    pub actual: f64,
    /// What had last written the register then.
    pub writer: Writer,
}

impl Outcome {
    fn new(passed: bool, time: Time, register: Register, bank: &Bank) -> Self {
        Self { passed, time, actual: bank.get(register), writer: bank.writer(register) }
    }
}

/// A check that has begun, and is not yet decided.
struct OpenCheck {
    step: usize,
    register: Register,
    until: Time,
    /// The values that decide the check before its end.
    deciding: Bounds,
    /// Whether such a value passes the check. Reaching the end without one does the opposite.
    passes_early: bool,
}

/// The outcomes so far, and the checks that are still waiting for theirs.
struct Checks {
    outcomes: Vec<Option<Outcome>>,
    /// The check that ends soonest is last.
    open: Vec<OpenCheck>,
    has_failed: bool,
}

impl Checks {
    #[inline]
    fn observe(&mut self, now: Time, bank: &Bank) {
        let is_decided = |check: &OpenCheck| check.deciding.contain(bank.get(check.register));
        if self.open.iter().any(is_decided) {
            for check in self.open.extract_if(.., |check| is_decided(check)).collect::<Vec<_>>() {
                self.decide(check.step, Outcome::new(check.passes_early, now, check.register, bank));
            }
        }
    }

    fn decide(&mut self, step: usize, outcome: Outcome) {
        self.outcomes[step] = Some(outcome);
        self.has_failed |= !outcome.passed;
    }

    fn begin(&mut self, position: usize, step: &Step, until: Time, bank: &Bank) {
        let (bounds, register) = (step.condition.bounds(step.register.ty()), step.register);
        let (deciding, passes_early) = match step.kind {
            StepKind::Always => (bounds.inverted(), false),
            StepKind::Never => (bounds, false),
            _ => (bounds, true),
        };
        if deciding.contain(bank.get(register)) {
            self.decide(position, Outcome::new(passes_early, step.time, register, bank));
        } else {
            let at = self.open.partition_point(|other| other.until >= until);
            self.open.insert(at, OpenCheck { step: position, register, until, deciding, passes_early });
        }
    }
}

/// A scenario in progress against a [`Simulator`], with the outcomes so far.
pub struct ScenarioRun {
    /// The scenario that is being run.
    pub scenario: Scenario,
    /// How many steps have begun.
    begun: usize,
    checks: Checks,
}

impl ScenarioRun {
    /// Starts at the scenario's first step. Pair it with a simulator that is at reset.
    pub fn new(scenario: Scenario) -> Self {
        let checks =
            Checks { outcomes: vec![None; scenario.steps().len()], open: Vec::new(), has_failed: false };
        Self { scenario, begun: 0, checks }
    }

    /// Each step, with its outcome once it has been decided.
    pub fn outcomes(&self) -> impl Iterator<Item = (&Step, Option<Outcome>)> {
        self.scenario.steps().iter().zip(self.checks.outcomes.iter().copied())
    }

    /// Lists the checks alone, each with its outcome once it has been decided.
    pub fn checks(&self) -> impl Iterator<Item = (&Step, Option<Outcome>)> {
        self.outcomes().filter(|(step, _)| step.kind.is_check())
    }

    /// As [`Self::outcomes`], in the outline of [`Scenario::rows`].
    pub fn results(&self) -> impl Iterator<Item = (&Row, Option<Verdict>)> {
        let brief =
            |outcome: &Option<Outcome>| outcome.map(|it| Verdict { actual: it.actual, passed: it.passed });
        self.scenario.rows().iter().zip(self.checks.outcomes.iter().map(brief))
    }

    /// Whether every step has its outcome.
    pub fn is_finished(&self) -> bool {
        self.begun == self.checks.outcomes.len() && self.checks.open.is_empty()
    }

    /// Whether any step has failed so far.
    pub fn has_failed(&self) -> bool {
        self.checks.has_failed
    }

    /// Runs like [`Simulator::run_through`], and carries out the steps that fall due on the way.
    pub fn run_through(
        &mut self,
        until: Time,
        simulator: &mut Simulator,
        bank: &mut Bank,
        budget: &mut u64,
        observe: Observer,
    ) -> bool {
        let Self { scenario, begun, checks } = self;
        loop {
            let next_end = checks.open.last().map(|check| check.until).filter(|&end| end <= until);
            let step = scenario.steps().get(*begun).filter(|step| step.time <= next_end.unwrap_or(until));
            let last_instant = match step {
                Some(step) if step.kind.is_check() => Some(step.time),
                Some(step) => step.time.checked_sub(1),
                None => next_end.or(Some(until)),
            };
            let watch = &mut |now, bank: &Bank| {
                checks.observe(now, bank);
                observe(now, bank.rbase());
            };
            if last_instant.is_some_and(|time| !simulator.run_watched(time, bank, budget, watch)) {
                return false;
            }
            match (step, next_end) {
                (Some(step), _) if step.kind.is_check() => {
                    checks.begin(*begun, step, scenario.end_of(step), bank)
                }
                (Some(step), _) => {
                    simulator.observe_at(step.time);
                    let is_accepted = apply_input(step, bank);
                    checks.decide(*begun, Outcome::new(is_accepted, step.time, step.register, bank));
                }
                (None, Some(end)) => {
                    while let Some(check) = checks.open.pop_if(|check| check.until == end) {
                        checks
                            .decide(check.step, Outcome::new(!check.passes_early, end, check.register, bank));
                    }
                }
                (None, None) => return true,
            }
            *begun += usize::from(step.is_some());
        }
    }
}

fn apply_input(&Step { kind, register, condition, .. }: &Step, bank: &mut Bank) -> bool {
    match kind {
        StepKind::Force => bank.force(register, condition.value()).is_ok(),
        StepKind::Release => {
            bank.release(register);
            true
        }
        _ => bank.set(register, condition.value(), Writer::Scenario).is_ok(),
    }
}
