//! Scenarios: tables of values to set, and of checks to make at an instant or over a stretch of time.
//!
//! Invariant: steps are kept in order of time, and at one time every input comes before every check,
//! whatever their order in the file.

mod columns;
mod read;
mod rename;
mod row;
mod step;

pub use row::{Action, Row};
pub use step::{Step, StepKind};

use crate::duration::show_duration;
use crate::sheet::text::{escape, to_csv};
use crate::tags::Tags;
use crate::time::Time;

/// A test of a card: inputs to set and outputs to check over simulated time.
/// [`ScenarioRun`](crate::ScenarioRun) carries one out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    steps: Vec<Step>,
    /// The steps again, for [`Self::rows`].
    rows: Vec<Row>,
    end: Time,
}

impl Scenario {
    /// Makes a scenario from `set` and `expect` rows in any order.
    pub fn new(rows: Vec<Row>) -> Self {
        Self::of_steps(rows.into_iter().map(Step::from).collect())
    }

    /// Makes a scenario from steps in any order.
    pub fn of_steps(mut steps: Vec<Step>) -> Self {
        steps.sort_by_key(|step| (step.time, step.kind.min(StepKind::Expect)));
        let end = steps.iter().map(|step| step.until.unwrap_or(0).max(step.time)).max().unwrap_or(0);
        Self { rows: steps.iter().map(Row::from).collect(), steps, end }
    }

    /// The steps, in the order in which they begin.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The steps in outline: each input as a `set`, and each check as an `expect` of its first number.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The scenario's last instant, which is the latest `time` or `until` in it.
    pub fn end(&self) -> Time {
        self.end
    }

    /// The last instant at which a step applies.
    pub fn end_of(&self, step: &Step) -> Time {
        if step.kind.lasts() { step.until.unwrap_or(self.end) } else { step.time }
    }

    /// Writes the table in a form that [`Self::parse`] reads.
    pub fn to_csv(&self) -> String {
        self.to_csv_with(&Tags::default())
    }

    /// Writes the table with the names of the registers that have tags.
    pub fn to_csv_with(&self, tags: &Tags) -> String {
        let has_until = self.steps.iter().any(|step| step.kind.lasts());
        let width = columns::UNTIL + usize::from(has_until);
        let rows = self.steps.iter().map(|&Step { time, until, kind, register, condition, .. }| {
            let (name, ty) = match tags.of(register) {
                Some(tag) => (escape(&tag.name), ""),
                None => (register.reference(), register.ty().mnemonic),
            };
            let value = (kind != StepKind::Release).then(|| {
                let word = condition.bit_word(register.ty()).filter(|_| ty.is_empty());
                word.map_or_else(|| condition.to_cell(register.ty()), str::to_owned)
            });
            let tolerance = (condition.tolerance() > 0.0).then(|| condition.tolerance().to_string());
            let optional = [value, tolerance, until.map(show_duration)].map(Option::unwrap_or_default);
            [show_duration(time), kind.name().into(), name, ty.into()]
                .into_iter()
                .chain(optional)
                .take(width)
                .collect()
        });
        let header = columns::COLUMNS[..width].iter().map(|&(name, _)| name.to_owned()).collect();
        to_csv([header].into_iter().chain(rows), b',')
    }
}
