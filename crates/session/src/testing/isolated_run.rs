//! One scenario being run on a controller of its own.

use goto10_controller::{Bank, Clock, ControllerProject, Scenario, ScenarioRun, Simulator};
use std::rc::Rc;

/// What every run of a test starts from.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub clock: Clock,
    pub seed: u64,
}

pub(super) struct IsolatedRun {
    pub run: ScenarioRun,
    pub simulator: Simulator,
    bank: Bank,
}

impl IsolatedRun {
    pub fn new(
        project: &ControllerProject,
        scenario: &Scenario,
        tags: &Rc<goto10_controller::Tags>,
        start: Start,
    ) -> Self {
        let mut simulator = Simulator::of_project(project, start.clock, start.seed);
        simulator.set_tags(tags.clone(), false);
        Self { run: ScenarioRun::new(scenario.clone()), simulator, bank: Bank::default() }
    }

    /// Runs for a budget of statements, and returns whether the scenario has ended.
    pub fn advance(&mut self, mut budget: u64) -> bool {
        let end = self.run.scenario.end();
        self.run.run_through(end, &mut self.simulator, &mut self.bank, &mut budget, &mut |_, _| {})
    }

    pub fn has_failed(&self) -> bool {
        self.run.has_failed() || self.simulator.scripts().iter().any(|script| script.failures > 0)
    }
}
