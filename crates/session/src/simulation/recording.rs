//! Records a scenario from what the user does to a running card.
//!
//! Invariant: a recording passes when it is run on the card that it was recorded on.

use super::Simulation;
use crate::registers::{Registers, Stage};
use goto10_controller::{Action, Register, Row, Scenario, Time};

impl Simulation {
    /// Resets, and starts a recording. The presets are its first rows, so it needs nothing but the card.
    pub fn begin_recording(&mut self, registers: &mut Registers) {
        self.reset_to(Stage::Recording, registers);
        let presets = registers.presets().map(|(register, value)| Row::new(0, Action::Set, register, value));
        self.recording = Some(presets.collect());
    }

    /// Counts the rows so far, if a recording is being made.
    pub fn recorded_rows(&self) -> Option<usize> {
        self.recording.as_ref().map(Vec::len)
    }

    /// Records an `expect` row with the present value of each watched register. If none is watched, it uses
    /// the registers that scripts write.
    pub fn expect_present_values(&mut self, registers: &mut Registers) {
        let now = self.simulator.now();
        while !self.run_through(now, registers, u64::MAX) {}
        let mut wanted: Vec<Register> = registers.watched().iter().map(|&(register, _)| register).collect();
        if wanted.is_empty() {
            let written = registers.used.iter().filter(|(_, access)| access.writes);
            wanted.extend(written.map(|(&register, _)| register));
        }
        let rows = wanted
            .into_iter()
            .map(|register| Row::new(now, Action::Expect, register, registers.bank.get(register)));
        if let Some(recorded) = &mut self.recording {
            recorded.retain(|row| (row.time, row.action) != (now, Action::Expect));
            recorded.extend(rows.filter(|row| row.value.is_finite()));
        }
    }

    /// Records the present values as expectations, ends the recording, and returns it as a scenario.
    pub fn finish_recording(&mut self, registers: &mut Registers) -> Scenario {
        self.expect_present_values(registers);
        registers.stage = Stage::Started;
        Scenario::new(self.recording.take().unwrap_or_default())
    }

    pub(super) fn record_edits(&mut self, registers: &mut Registers) {
        let (edits, now) = (std::mem::take(&mut registers.edits), self.simulator.now());
        let Some(rows) = self.recording.as_mut().filter(|_| !edits.is_empty()) else { return };
        // A replay applies `set` rows first at each instant. A write that followed a run or an `expect` at
        // this instant is therefore recorded 1 ms later.
        let has_run = self.simulator.scripts().iter().any(|script| script.last_run == Some(now));
        let is_late =
            has_run || rows.last().is_some_and(|row| (row.time, row.action) == (now, Action::Expect));
        let time = now + Time::from(is_late);
        rows.extend(edits.iter().map(|&(register, value)| Row::new(time, Action::Set, register, value)));
        while is_late && !self.run_through(time, registers, u64::MAX) {}
    }
}
