//! The plain `set` and `expect` rows of release 0.1.0, which convert to and from steps.
//!
//! Invariant: these types keep their members, since programs match on them and build them.

use super::step::{Step, StepKind};
use crate::condition::Condition;
use crate::register::Register;
use crate::time::Time;
use goto10_syntax::Span;

/// What a row of a scenario does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// Writes the register, before the scripts that are due at that time run.
    Set,
    /// Checks the register, after the scripts that are due at that time have run.
    Expect,
}

impl Action {
    /// The word for the action in a scenario's `action` column.
    pub fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::Expect => "expect",
        }
    }
}

/// A step that sets or expects one value. A [`Step`] can say more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// The row of the CSV file, counted from 1, or 0 if the step was not read from a file.
    pub number: u32,
    /// Where the row is in the CSV text.
    pub span: Span,
    /// When the step happens.
    pub time: Time,
    /// Whether the step writes the register or checks it.
    pub action: Action,
    /// The register that is written or checked.
    pub register: Register,
    /// The value that is written or expected.
    pub value: f64,
    /// How far either side of `value` an expected value may be.
    pub tolerance: f64,
}

impl Row {
    /// Makes a step that has no tolerance and no place in a file.
    pub fn new(time: Time, action: Action, register: Register, value: f64) -> Self {
        Self { number: 0, span: Span::default(), time, action, register, value, tolerance: 0.0 }
    }

    /// Formats the value and any tolerance, as in `21.5 ± 0.1`.
    pub fn show_expected(&self) -> String {
        Step::from(*self).condition.show(self.register.ty())
    }
}

impl From<Row> for Step {
    fn from(Row { number, span, time, action, register, value, tolerance }: Row) -> Self {
        let kind = if action == Action::Set { StepKind::Set } else { StepKind::Expect };
        Self { number, span, ..Self::new(time, kind, register, Condition::Equals(value, tolerance)) }
    }
}

impl From<&Step> for Row {
    fn from(&Step { number, span, time, kind, register, condition, .. }: &Step) -> Self {
        let action = if kind.is_check() { Action::Expect } else { Action::Set };
        Self {
            number,
            span,
            time,
            action,
            register,
            value: condition.value(),
            tolerance: condition.tolerance(),
        }
    }
}
