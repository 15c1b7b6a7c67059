//! Records a scenario from what the user does to a running card, and from what its outputs do.
//!
//! Invariant: a recording passes when it is run on the project that it was recorded on.

use super::Simulation;
use super::recorded_checks::History;
use crate::registers::{Registers, Stage};
use goto10_controller::{Condition, FileKind, RBase, Register, Scenario, Step, StepKind, Time, Trend};
use std::collections::{BTreeMap, BTreeSet};

/// The most registers whose changes are followed. Each costs a little at every instant.
const MOST_OUTPUTS: usize = 256;
/// What counts as a scan for an output whose script runs only daily, or has not written it.
const DEFAULT_SCAN: Time = 1000;

/// The user's inputs so far, and the history of each register that may turn out to be an output.
#[derive(Default)]
pub(super) struct Recording {
    steps: Vec<Step>,
    histories: BTreeMap<Register, Trend>,
}

impl Recording {
    pub fn follow(&mut self, register: Register) {
        if self.histories.len() < MOST_OUTPUTS {
            self.histories.entry(register).or_default();
        }
    }

    pub fn observe(&mut self, time: Time, rbase: &RBase) {
        self.histories.iter_mut().for_each(|(&register, trend)| trend.record(time, rbase.get(register)));
    }
}

fn step(time: Time, kind: StepKind, register: Register, value: f64) -> Step {
    Step::new(time, kind, register, Condition::Equals(value, 0.0))
}

impl Simulation {
    /// Resets, and starts a recording. The presets and forces are its first rows, so it needs no settings.
    pub fn begin_recording(&mut self, registers: &mut Registers) {
        self.reset_to(Stage::Recording, registers);
        let presets = registers.presets().map(|(register, value)| step(0, StepKind::Set, register, value));
        let forces = registers
            .bank
            .forced()
            .map(|register| step(0, StepKind::Force, register, registers.bank.get(register)));
        let mut recording = Recording { steps: presets.chain(forces).collect(), ..Recording::default() };
        let findings = &self.checked.findings;
        let known = Register::relays().chain(findings.tags.all().iter().map(|tag| tag.register));
        for register in known.chain(findings.map.in_scripts.iter().copied()) {
            if findings.calls.iter().any(|call| call.writes && call.may_reach(register)) {
                recording.follow(register);
            }
        }
        registers.edits.clear();
        self.recording = Some(recording);
    }

    /// Counts the rows so far, if a recording is being made. The outputs' rows are added when it ends.
    pub fn recorded_rows(&self) -> Option<usize> {
        self.recording.as_ref().map(|recording| recording.steps.len())
    }

    /// Records an `expect` row with the present value of each watched register that a script writes. If there
    /// is none, it uses every output.
    pub fn expect_present_values(&mut self, registers: &mut Registers) {
        let now = self.finish_instant(registers);
        let is_written =
            |register: &Register| registers.used.get(register).is_some_and(|access| access.writes);
        let mut wanted: Vec<Register> = registers.watched().iter().copied().filter(is_written).collect();
        if wanted.is_empty() {
            wanted.extend(self.outputs(registers).into_keys());
        }
        let checks = wanted
            .into_iter()
            .map(|register| step(now, StepKind::Expect, register, registers.bank.get(register)));
        if let Some(Recording { steps, .. }) = &mut self.recording {
            steps.retain(|step| (step.time, step.kind) != (now, StepKind::Expect));
            steps.extend(checks.filter(|check| check.condition.value().is_finite()));
        }
    }

    /// Ends the recording, adds it to the project as a new scenario, and returns that scenario's path.
    pub fn finish_recording(&mut self, registers: &mut Registers) -> String {
        let end = self.finish_instant(registers);
        let (outputs, tags) = (self.outputs(registers), self.checked.findings.tags.clone());
        let mut recording = self.recording.take().unwrap_or_default();
        recording.observe(end, registers.bank.rbase());
        let Recording { mut steps, histories } = recording;
        let inputs: &Vec<Time> =
            &steps.iter().filter(|step| !step.kind.is_check()).map(|step| step.time).collect();
        for (&register, trend) in &histories {
            let Some(&scan) = outputs.get(&register) else { continue };
            steps.extend(History { register, tag: tags.of(register), trend, end, scan, inputs }.checks());
        }
        registers.stage = Stage::Started;
        let text = Scenario::of_steps(steps).to_csv_with(&tags);
        self.project.add(FileKind::Scenario, "recording", &text, None)
    }

    /// The registers that the card writes, and those of the plant that are watched, each with the time between its script's runs. A tag
    /// that the card could have written counts, since its staying as it was may be the point of the test.
    fn outputs(&self, registers: &Registers) -> BTreeMap<Register, Time> {
        let scan = |period: Time| if period == 0 { DEFAULT_SCAN } else { period };
        let writes = || self.simulator.first_uses().iter().filter(|used| used.writes);
        let written: BTreeSet<Register> = writes().map(|used| used.register).collect();
        let followed = self.recording.iter().flat_map(|recording| recording.histories.keys().copied());
        let findings = &self.checked.findings;
        let idle = followed.filter(|&register| {
            let is_named =
                findings.tags.of(register).is_some() || findings.map.in_scripts.contains(&register);
            is_named && !written.contains(&register)
        });
        let active = writes().filter_map(|used| {
            let script = self.simulator.scripts().iter().find(|script| script.slot == used.slot)?;
            (!script.is_plant() || registers.is_watched(used.register))
                .then(|| (used.register, scan(script.period())))
        });
        idle.map(|register| (register, DEFAULT_SCAN)).chain(active).collect()
    }

    fn finish_instant(&mut self, registers: &mut Registers) -> Time {
        self.record_edits(registers);
        let now = self.simulator.now();
        while !self.run_through(now, registers, u64::MAX) {}
        now
    }

    pub(super) fn record_edits(&mut self, registers: &mut Registers) {
        let (edits, now) = (std::mem::take(&mut registers.edits), self.simulator.now());
        let Some(Recording { steps, .. }) = self.recording.as_mut().filter(|_| !edits.is_empty()) else {
            return;
        };
        // A replay applies inputs first at each instant. One that followed a run, a check or a force at this
        // instant is therefore recorded 1 ms later.
        let has_run = self.simulator.scripts().iter().any(|script| script.last_run == Some(now));
        let is_late =
            has_run || steps.last().is_some_and(|step| step.time == now && step.kind != StepKind::Set);
        let time = now + Time::from(is_late);
        steps.extend(edits.iter().map(|&(kind, register, value)| step(time, kind, register, value)));
        self.simulator.observe_at(time);
        while !self.run_through(time, registers, u64::MAX) {}
    }
}
