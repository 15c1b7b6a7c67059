//! Scenarios: tables of values to set and to expect at given times.
//!
//! Invariant: rows are kept in order of time, and at one time every `set` comes before every `expect`,
//! whatever their order in the file.

mod read;

use crate::{Register, Time, show_duration};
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
    fn named(name: &str) -> Option<Self> {
        [Self::Set, Self::Expect].into_iter().find(|action| action.name().eq_ignore_ascii_case(name))
    }

    /// The word for the action in a scenario's `action` column.
    pub fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::Expect => "expect",
        }
    }
}

/// One step of a scenario.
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
        let value = self.register.ty().show(self.value);
        if self.tolerance > 0.0 { format!("{value} ± {}", self.tolerance) } else { value }
    }

    /// Whether a value is within the tolerance. A float cannot hold most decimals, so the ends of the range
    /// are rounded as it would round them.
    pub(crate) fn accepts(&self, actual: f64) -> bool {
        let stored = |value: f64| if self.register.ty().is_float() { f64::from(value as f32) } else { value };
        (stored(self.value - self.tolerance)..=stored(self.value + self.tolerance)).contains(&actual)
    }
}

/// A test of a card: inputs to set and outputs to expect over simulated time.
/// [`ScenarioRun`](crate::ScenarioRun) carries one out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    /// The steps, in the order in which they happen.
    rows: Vec<Row>,
}

impl Scenario {
    /// Makes a scenario from steps in any order.
    pub fn new(mut rows: Vec<Row>) -> Self {
        rows.sort_by_key(|row| (row.time, row.action));
        Self { rows }
    }

    /// The steps, in the order in which they happen.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The time of the last step, or 0 if there is none.
    pub fn end(&self) -> Time {
        self.rows.last().map_or(0, |row| row.time)
    }

    /// Writes the table in a form that [`Self::parse`] reads. No cell holds free text, so none needs quoting.
    pub fn to_csv(&self) -> String {
        let rows = self.rows.iter().map(|&Row { time, action, register, value, tolerance, .. }| {
            let (ty, tolerance) =
                (register.ty(), Some(tolerance).filter(|&it| it > 0.0).map(|it| it.to_string()));
            let cells = [
                show_duration(time),
                action.name().into(),
                register.reference(),
                ty.mnemonic.into(),
                ty.show(value),
            ];
            format!("{},{}\n", cells.join(","), tolerance.unwrap_or_default())
        });
        format!("{}\n{}", read::COLUMNS.join(","), rows.collect::<String>())
    }
}
