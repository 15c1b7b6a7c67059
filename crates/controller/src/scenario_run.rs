//! Runs a scenario against a simulator, and records whether each row passed.
//!
//! Invariant: at one instant every `set` comes first, then the scripts that are due, then every `expect`.

use crate::{Action, Bank, Observer, Row, Scenario, Simulator, Time, Writer};

/// The result of one step of a scenario.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    /// The register's value just after the step.
    pub actual: f64,
    /// Whether an `expect` was met, or a `set` was accepted.
    pub passed: bool,
}

/// A scenario in progress against a [`Simulator`], with the verdicts so far.
pub struct ScenarioRun {
    /// The scenario that is being run.
    pub scenario: Scenario,
    /// One verdict for each row that has been reached.
    verdicts: Vec<Verdict>,
}

impl ScenarioRun {
    /// Starts at the scenario's first row. Pair it with a simulator that is at reset.
    pub fn new(scenario: Scenario) -> Self {
        Self { scenario, verdicts: Vec::new() }
    }

    /// Each row, with its verdict once it has been reached.
    pub fn results(&self) -> impl Iterator<Item = (&Row, Option<Verdict>)> {
        self.scenario
            .rows()
            .iter()
            .enumerate()
            .map(|(position, row)| (row, self.verdicts.get(position).copied()))
    }

    /// Lists the `expect` rows alone, each with its verdict once it has been reached.
    pub fn expectations(&self) -> impl Iterator<Item = (&Row, Option<Verdict>)> {
        self.results().filter(|(row, _)| row.action == Action::Expect)
    }

    /// Whether every row has its verdict.
    pub fn is_finished(&self) -> bool {
        self.verdicts.len() == self.scenario.rows().len()
    }

    /// Runs like [`Simulator::run_through`], and carries out the rows that fall due on the way.
    pub fn run_through(
        &mut self,
        until: Time,
        simulator: &mut Simulator,
        bank: &mut Bank,
        budget: &mut u64,
        observe: Observer,
    ) -> bool {
        while let Some(row) = self.scenario.rows().get(self.verdicts.len()).filter(|row| row.time <= until) {
            let last_instant =
                if row.action == Action::Set { row.time.checked_sub(1) } else { Some(row.time) };
            if last_instant.is_some_and(|time| !simulator.run_through(time, bank, budget, observe)) {
                return false;
            }
            let passed = match row.action {
                Action::Set => {
                    simulator.observe_at(row.time);
                    bank.set(row.register, row.value, Writer::Scenario).is_ok()
                }
                Action::Expect => row.accepts(bank.get(row.register)),
            };
            self.verdicts.push(Verdict { actual: bank.get(row.register), passed });
        }
        simulator.run_through(until, bank, budget, observe)
    }
}
