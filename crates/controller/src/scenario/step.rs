//! One step of a scenario: an input or a check.

use crate::condition::Condition;
use crate::register::Register;
use crate::time::Time;
use goto10_syntax::Span;

/// What a step does. The inputs are listed in the order in which they act at one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum StepKind {
    /// Ends a force. The register keeps its value until something writes it.
    Release,
    /// Writes the register.
    Set,
    /// Holds the register at a value, against every script.
    Force,
    /// Passes if the condition holds at the step's time.
    Expect,
    /// Passes if the condition holds at some instant of the step.
    Eventually,
    /// Passes if the condition holds at every instant of the step.
    Always,
    /// Passes if the condition holds at no instant of the step.
    Never,
}

const NAMES: [(StepKind, &str); 7] = [
    (StepKind::Release, "release"),
    (StepKind::Set, "set"),
    (StepKind::Force, "force"),
    (StepKind::Expect, "expect"),
    (StepKind::Eventually, "eventually"),
    (StepKind::Always, "always"),
    (StepKind::Never, "never"),
];

impl StepKind {
    /// Looks a kind up by its word in the `action` column, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, own)| own.eq_ignore_ascii_case(name)).map(|&(kind, _)| kind)
    }

    /// The word for the kind in a scenario's `action` column.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// Whether the step passes or fails, and is not an input.
    pub fn is_check(self) -> bool {
        self >= Self::Expect
    }

    /// Whether the step checks a stretch of time, and not one instant.
    pub fn lasts(self) -> bool {
        self > Self::Expect
    }
}

/// One step of a scenario.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The row of the CSV file, counted from 1, or 0 if the step was not read from a file.
    pub number: u32,
    /// Where the row is in the CSV text.
    pub span: Span,
    /// When the step happens or begins.
    pub time: Time,
    /// The last instant of a check that lasts. Without one, it lasts to the end of the scenario.
    pub until: Option<Time>,
    /// What the step does.
    pub kind: StepKind,
    /// The register that is written or checked.
    pub register: Register,
    /// What is checked. For an input, it is equality with the value that is written.
    pub condition: Condition,
}

impl Step {
    /// Makes a step that has no place in a file.
    pub fn new(time: Time, kind: StepKind, register: Register, condition: Condition) -> Self {
        Self { number: 0, span: Span::default(), time, until: None, kind, register, condition }
    }

    /// Sets the last instant of a check that lasts.
    pub fn until(self, until: Time) -> Self {
        Self { until: Some(until), ..self }
    }
}
