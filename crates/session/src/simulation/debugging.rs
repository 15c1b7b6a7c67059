//! The debugger's settings for a card's scripts, and stepping through them.
//!
//! Invariant: breakpoints are stored by file name, and all settings are applied to the scripts again at each
//! reset.

use super::Simulation;
use goto10_controller::{ControllerProject, Script, Simulator, Time};
use goto10_engine::{Breakpoint, Step};
use goto10_syntax::with_lf;
use std::collections::BTreeMap;

/// What the user has asked of the debugger, for all of a card's scripts.
#[derive(Default)]
pub struct DebugSettings {
    /// The breakpoints of each script, by the name of its file.
    pub breakpoints: BTreeMap<String, Vec<Breakpoint>>,
    /// Whether each script counts how often its lines run.
    pub is_counting: bool,
    /// Whether the simulation halts when a script fails.
    pub halts_on_errors: bool,
}

impl DebugSettings {
    /// Applies the settings to the loaded scripts. A script that was edited after loading keeps its old
    /// breakpoints, since the new ones refer to a text that is not running.
    pub(super) fn apply(&self, simulator: &mut Simulator, project: &ControllerProject) {
        simulator.halts_on_errors = self.halts_on_errors;
        for Script { file, debugger, source, .. } in simulator.scripts_mut() {
            let wanted = self.breakpoints.get(file).cloned().unwrap_or_default();
            if wanted.is_empty() || project.text(file).is_some_and(|text| with_lf(&text) == with_lf(source)) {
                debugger.set_breakpoints(wanted);
            }
            debugger.set_counting(self.is_counting);
        }
    }
}

impl Simulation {
    /// Changes the debugger's settings, which take effect at once.
    pub fn configure_debugger(&mut self, change: impl FnOnce(&mut DebugSettings)) {
        change(&mut self.debug_settings);
        self.debug_settings.apply(&mut self.simulator, &self.project);
    }

    /// Makes whichever script runs next pause at its next statement. Returns a time by which that pause will
    /// have come.
    pub fn ask_for_step(&mut self) -> Option<Time> {
        self.simulator.scripts_mut().iter_mut().for_each(|script| script.debugger.step(Step::Into, 0));
        self.simulator.scripts().iter().map(Script::next_run).max()
    }

    /// Takes back a step that has been asked for and not yet taken.
    pub fn cancel_step(&mut self) {
        self.simulator.scripts_mut().iter_mut().for_each(|script| script.debugger.cancel_step());
    }

    /// Finds the loaded script that runs a file. If two slots run it, the one that is halted is chosen.
    pub fn script_of(&mut self, file: &str) -> Option<&mut Script> {
        let (halted, scripts) = (self.simulator.halt().map(|halt| halt.script), self.simulator.scripts());
        let position = halted.into_iter().chain(0..scripts.len()).find(|&at| scripts[at].file == file)?;
        self.simulator.scripts_mut().get_mut(position)
    }
}
