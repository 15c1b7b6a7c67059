//! A controller's card under simulation, with its trends, and a scenario that is running or being recorded.
//!
//! Invariant: the scripts that run are those of the last reset. How the work is divided into budgets
//! changes only how soon a result comes, and never what it is.

mod debugging;
mod recording;

pub use debugging::DebugSettings;

use crate::error::Error;
use crate::registers::{Registers, Stage};
use goto10_controller::{
    Card, Clock, Observer, Opened, RBase, Register, Row, Scenario, ScenarioRun, Simulator, Time, Trend,
};
use goto10_project::Project;
use std::collections::BTreeMap;

/// How a scenario's expectations have fared so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The number of expectations, whether or not their time has come.
    pub expectations: usize,
    /// The number of expectations that have passed.
    pub passed: usize,
    /// The number of expectations that have failed.
    pub failed: usize,
}

impl Tally {
    /// Counts the `expect` rows of a run.
    pub fn of(run: &ScenarioRun) -> Self {
        let mut tally = Self::default();
        for (_, verdict) in run.checks() {
            tally.expectations += 1;
            tally.passed += usize::from(verdict.is_some_and(|verdict| verdict.passed));
            tally.failed += usize::from(verdict.is_some_and(|verdict| !verdict.passed));
        }
        tally
    }
}

/// A card project being simulated.
///
/// Its [`Registers`] are passed to each call, because they outlast it when a page turns to a single script.
pub struct Simulation {
    /// The card as it has been edited. The edits take effect at the next reset.
    pub card: Card,
    /// The text of the project's scenario, which may be empty or have mistakes in it.
    pub scenario_text: String,
    /// What the clock shows at the next reset.
    pub start: Clock,
    /// The seed of RND for the first slot at the next reset.
    pub seed: u64,
    /// The scripts of the last reset, with the time and the log.
    pub simulator: Simulator,
    /// The card as it was at the last reset.
    loaded: Card,
    scenario_run: Option<ScenarioRun>,
    recording: Option<Vec<Row>>,
    trends: BTreeMap<Register, Trend>,
    debug_settings: DebugSettings,
}

impl Simulation {
    /// Opens a project's card at reset, with its clock and its seed. The registers must have adopted it.
    pub fn of_project(project: &Project, registers: &mut Registers) -> Result<Self, Error> {
        let card = project.card().map_err(Error::Card)?;
        let start = project.start.as_ref().and_then(|start| start.parse().ok()).unwrap_or_default();
        let seed = project.seed.unwrap_or(Simulator::DEFAULT_SEED);
        let mut simulation = Self {
            loaded: Card::default(),
            simulator: Simulator::new(&Card::default(), start, seed),
            card,
            scenario_text: project.scenario.clone().unwrap_or_default(),
            start,
            seed,
            scenario_run: None,
            recording: None,
            trends: BTreeMap::new(),
            debug_settings: DebugSettings::default(),
        };
        simulation.reset(registers);
        Ok(simulation)
    }

    /// Gives the card, its scenario and its clock as a project. [`Registers::store_in`] adds the rest.
    pub fn to_project(&self) -> Project {
        let scenario = Some(self.scenario_text.clone()).filter(|text| !text.is_empty());
        let start =
            Some(self.start).filter(|&start| start != Clock::default()).map(|start| start.to_string());
        Project { start, ..Project::of_card(&Opened { card: self.card.clone(), scenario }) }
    }

    /// Loads the scripts, restarts the clock, and returns the registers to their presets, forces and signals.
    pub fn reset(&mut self, registers: &mut Registers) {
        self.reset_to(Stage::AtReset, registers);
    }

    /// Whether the card has been edited since its scripts were loaded.
    pub fn needs_reset(&self) -> bool {
        self.card != self.loaded
    }

    /// Switches the controller on, if it is at reset. It loads its scripts as it does so.
    pub fn power_on(&mut self, registers: &mut Registers) {
        if registers.stage == Stage::AtReset {
            self.reset_to(Stage::Started, registers);
        }
    }

    /// Reads the project's own scenario.
    pub fn scenario(&self) -> Result<Scenario, Error> {
        Scenario::parse(&self.scenario_text)
            .map_err(|mut errors| Error::Scenario(Box::new(errors.swap_remove(0))))
    }

    /// Resets to every register at 0, with no presets, forces or signals, and gives control to a scenario.
    pub fn begin_scenario(&mut self, scenario: Scenario, registers: &mut Registers) {
        self.reset_to(Stage::InScenario, registers);
        self.scenario_run = Some(ScenarioRun::new(scenario));
    }

    /// Gives the scenario that has been begun since the last reset, with its results so far.
    pub fn scenario_run(&self) -> Option<&ScenarioRun> {
        self.scenario_run.as_ref()
    }

    /// Counts the runs of all scripts that have ended in an error since the last reset.
    pub fn failed_runs(&self) -> u64 {
        self.simulator.scripts().iter().map(|script| script.failures).sum()
    }

    /// Gives the trend of each register that was watched at the last [`follow_user`](Self::follow_user).
    pub fn trends(&self) -> &BTreeMap<Register, Trend> {
        &self.trends
    }

    /// Adds the user's register writes to any recording, and updates the trends to match the watch list.
    pub fn follow_user(&mut self, registers: &mut Registers) {
        self.record_edits(registers);
        self.trends.retain(|&register, _| registers.is_watched(register));
        for &(register, _) in registers.watched() {
            let trend = self.trends.entry(register).or_default();
            if self.simulator.is_between_instants() {
                trend.record(self.simulator.now(), registers.bank.get(register));
            }
        }
    }

    /// Runs every instant up to and including `until`.
    ///
    /// Returns false if the budget of statements ran out first, or if the debugger halted a script.
    pub fn run_through(&mut self, until: Time, registers: &mut Registers, budget: u64) -> bool {
        self.run_observed(until, registers, budget, &mut |_, _| {})
    }

    /// Like [`run_through`](Self::run_through), but also calls an observer after each instant.
    pub fn run_observed(
        &mut self,
        until: Time,
        registers: &mut Registers,
        mut budget: u64,
        observer: Observer,
    ) -> bool {
        let Self { simulator, scenario_run, trends, .. } = self;
        let observe = &mut |time, rbase: &RBase| {
            trends.iter_mut().for_each(|(&register, trend)| trend.record(time, rbase.get(register)));
            observer(time, rbase);
        };
        let has_arrived = match scenario_run {
            Some(run) => run.run_through(until, simulator, &mut registers.bank, &mut budget, observe),
            None => simulator.run_through(until, &mut registers.bank, &mut budget, observe),
        };
        registers.now = simulator.now();
        if scenario_run.as_ref().is_some_and(ScenarioRun::is_finished) {
            registers.stage = Stage::Started;
        }
        has_arrived
    }

    fn reset_to(&mut self, stage: Stage, registers: &mut Registers) {
        self.loaded = self.card.clone();
        self.simulator = Simulator::new(&self.card, self.start, self.seed);
        (self.scenario_run, self.recording) = (None, None);
        self.trends.clear();
        self.debug_settings.apply(&mut self.simulator, &self.card);
        registers.reset(stage);
        registers.slot_files =
            self.simulator.scripts().iter().map(|script| (script.slot, script.file.clone())).collect();
    }
}
