//! Runs a scenario against a simulator, and records whether each row passed.
//!
//! Invariant: at one instant every `set` comes first, then the scripts that are due, then every `expect`.

use crate::{Action, Bank, Observer, Row, Scenario, Simulator, Time, Writer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    pub actual: f64,
    pub passed: bool,
}

pub struct ScenarioRun {
    pub scenario: Scenario,
    /// One for each row that has been reached.
    verdicts: Vec<Verdict>,
}

impl ScenarioRun {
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

    pub fn is_finished(&self) -> bool {
        self.verdicts.len() == self.scenario.rows().len()
    }

    /// As `Simulator::run_through`, with the rows that fall on the way.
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
