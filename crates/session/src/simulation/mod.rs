//! A controller project under simulation, with its trends, and a scenario that is running or being recorded.
//!
//! Invariant: the scripts that run are those of the last reset. How the work is divided into budgets
//! changes only how soon a result comes, and never what it is.

mod debugging;
mod editing;
mod panel;
mod recorded_checks;
mod recording;
mod settings;

pub use debugging::DebugSettings;
pub use panel::{MOST_TILES, tile_kinds, tile_range};
pub use settings::Settings;

use crate::check::CheckedProject;
use crate::error::Error;
use crate::registers::{Registers, Stage};
use goto10_controller::{
    Card, Clock, ControllerProject, Observer, RBase, Register, Scenario, ScenarioRun, Simulator, Time, Trend,
};
use goto10_project::{File, Project};
use goto10_syntax::RDAC;
use recording::Recording;
use std::collections::BTreeMap;
use std::rc::Rc;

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
    /// Counts the checks of a run.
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

/// A controller project being simulated.
///
/// Its [`Registers`] are passed to each call, because they outlast it when a page turns to a single script.
pub struct Simulation {
    /// The project's files as they have been edited. Edits to scripts take effect at the next reset.
    pub project: ControllerProject,
    /// The panel, the overlays and the accepted warnings.
    pub settings: Settings,
    /// Whether the log notes each time that a script switches a bit that has a tag, from the next reset on.
    pub logs_switching: bool,
    /// What the clock shows at the next reset.
    pub start: Clock,
    /// The seed of RND for the first slot at the next reset.
    pub seed: u64,
    /// The scripts of the last reset, with the time and the log.
    pub simulator: Simulator,
    /// The project as it was at the last reset.
    loaded: ControllerProject,
    checked: Rc<CheckedProject>,
    /// The files that could not be read, which are stored again as they came.
    unreadable: Vec<File>,
    /// How many of the simulator's first uses the registers have been told of.
    listed_uses: usize,
    scenario_run: Option<ScenarioRun>,
    recording: Option<Recording>,
    trends: BTreeMap<Register, Trend>,
    debug_settings: DebugSettings,
}

impl Simulation {
    /// Opens and checks a project at reset, with its clock and its seed. The registers must have adopted it.
    pub fn of_project(project: &Project, registers: &mut Registers) -> Result<Self, Error> {
        let files = project.controller().map_err(Error::Card)?;
        let is_unreadable = |file: &&File| files.unreadable.iter().any(|(path, _)| *path == file.name);
        let Project { panel, overlays, accepted, .. } = project.clone();
        let start = project.start.as_ref().and_then(|start| start.parse().ok()).unwrap_or_default();
        let seed = project.seed.unwrap_or(Simulator::DEFAULT_SEED);
        let mut simulation = Self {
            loaded: ControllerProject::default(),
            simulator: Simulator::new(&Card::default(), start, seed),
            unreadable: project.files.iter().filter(is_unreadable).cloned().collect(),
            project: files,
            settings: Settings { panel, overlays, accepted },
            logs_switching: false,
            checked: Rc::default(),
            listed_uses: 0,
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

    /// Gives the files, the settings and the clock as a project. [`Registers::store_in`] adds the rest.
    pub fn to_project(&self) -> Project {
        let Settings { panel, overlays, accepted } = self.settings.clone();
        let start =
            Some(self.start).filter(|&start| start != Clock::default()).map(|start| start.to_string());
        let (dialect, files) = (RDAC.name.to_owned(), self.unreadable.clone());
        let mut project = Project { dialect, files, start, panel, overlays, accepted, ..Project::default() };
        project.set_controller(&self.project);
        project
    }

    /// Loads the scripts, restarts the clock, and returns the registers to their presets, forces and signals.
    pub fn reset(&mut self, registers: &mut Registers) {
        self.reset_to(Stage::AtReset, registers);
    }

    /// Whether the card or the plant has been edited since the scripts were loaded.
    pub fn needs_reset(&self) -> bool {
        !self.project.runs_like(&self.loaded)
    }

    /// Switches the controller on, if it is at reset. It loads its scripts as it does so.
    pub fn power_on(&mut self, registers: &mut Registers) {
        if registers.stage == Stage::AtReset {
            self.reset_to(Stage::Started, registers);
        }
    }

    /// Gives one of the project's scenarios by its path, as it was at the last check.
    pub fn scenario(&self, name: &str) -> Result<&Scenario, Error> {
        self.checked.findings.scenarios.get(name).ok_or_else(|| {
            let error = self
                .checked
                .file(name)
                .and_then(|file| file.diagnostics.iter().find(|found| found.is_error()));
            error.map_or(Error::NoSuchScenario(name.to_owned()), |error| {
                Error::Scenario(Box::new(error.clone()))
            })
        })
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

    /// When one of the card's scripts is next due, which is now if an instant is unfinished. If the card has
    /// none, the plant's count instead.
    pub fn next_card_run(&self) -> Option<Time> {
        let on_card = self.simulator.scripts().iter().filter(|script| !script.is_plant());
        let next =
            on_card.map(|script| script.next_run()).min().filter(|_| self.simulator.is_between_instants());
        next.or(self.simulator.next_run())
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
        for &register in registers.watched() {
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
        let Self { simulator, scenario_run, trends, recording, .. } = self;
        let observe = &mut |time, rbase: &RBase| {
            trends.iter_mut().for_each(|(&register, trend)| trend.record(time, rbase.get(register)));
            recording.iter_mut().for_each(|recording| recording.observe(time, rbase));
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
        self.list_new_uses(registers);
        has_arrived
    }

    fn reset_to(&mut self, stage: Stage, registers: &mut Registers) {
        self.loaded = self.project.clone();
        self.simulator = Simulator::of_project(&self.project, self.start, self.seed);
        (self.scenario_run, self.recording) = (None, None);
        self.trends.clear();
        self.debug_settings.apply(&mut self.simulator, &self.project);
        registers.reset(stage);
        self.check(registers);
        registers.slot_files =
            self.simulator.scripts().iter().map(|script| (script.slot, script.file.clone())).collect();
    }
}
