//! Checks a controller's script against a scenario, on a card of its own.

use super::verdict::{Difference, Progress, Requirement, Verdict};
use crate::error::Error;
use crate::registers::Registers;
use crate::simulation::Simulation;
use goto10_controller::{Card, Key, Opened, SCENARIO_FILE, Time, show_duration};
use goto10_project::Project;

const BUDGET: u64 = 200_000;
const DEFAULT_SCAN_MILLISECONDS: &str = "100";

pub(super) struct ScenarioCheck {
    simulation: Simulation,
    registers: Registers,
    end: Time,
}

impl ScenarioCheck {
    pub fn new(source: &str, table: &str, scan: Option<&str>) -> Result<Self, Error> {
        let mut card = Card::default();
        card.add_script(source)
            .and_then(|_| card.set_value(1, Key::ScanTimeSc, "0"))
            .and_then(|()| card.set_value(1, Key::ScanTimeMs, scan.unwrap_or(DEFAULT_SCAN_MILLISECONDS)))
            .map_err(Error::Card)?;
        let project = Project::of_card(&Opened { card, scenario: Some(table.to_owned()) });
        let mut registers = Registers::default();
        let mut simulation = Simulation::of_project(&project, &mut registers)?;
        let scenario = simulation.scenario(SCENARIO_FILE)?.clone();
        let end = scenario.end();
        simulation.begin_scenario(scenario, &mut registers);
        Ok(Self { simulation, registers, end })
    }

    /// Returns the verdict on the first failure. A script's error is reported before a wrong value, since it
    /// is the likely cause of that value.
    fn first_fault(&self) -> Option<Verdict> {
        let mut errors = self.simulation.simulator.scripts().iter().filter_map(|it| it.last_error.as_ref());
        if let Some(error) = errors.next() {
            return Some(Verdict::fails("script", error.line, &error.text));
        }
        let mut checks = self.simulation.scenario_run()?.checks();
        let (step, miss) =
            checks.find_map(|(step, outcome)| Some((step, outcome.filter(|it| !it.passed)?)))?;
        let (ty, manner) = (step.register.ty(), if step.kind.lasts() { step.kind.name() } else { "" });
        let wanted = format!("{manner} {}", step.condition.show(ty)).trim_start().to_owned();
        let difference = Difference { wanted, got: ty.show(miss.actual) };
        Some(Verdict::differs(&format!("At {}, {}", show_duration(miss.time), step.register), difference))
    }
}

impl Requirement for ScenarioCheck {
    fn advance(&mut self) -> Progress {
        let has_ended = self.simulation.run_through(self.end, &mut self.registers, BUDGET);
        match self.first_fault() {
            Some(verdict) => Progress::Missed(verdict),
            None if has_ended => Progress::Met,
            None => Progress::Working,
        }
    }

    fn out_of_time(&self) -> Verdict {
        Verdict::wrong("The script takes too long.")
    }
}
