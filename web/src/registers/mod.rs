//! The registers as the page has them: the bank, and what the user has preset, watched, forced and driven.
//!
//! Invariant: the user's choices are kept apart from the bank, so a reset can build it again from them.

mod api;
mod panel;

use goto10_assist::Access;
use goto10_controller::{Bank, Register, Signal, Time, Writer};
use goto10_project::{Hold, Preset, Project, Watch};
use std::collections::BTreeMap;

/// Each has a trend, which bounds their memory.
const MOST_WATCHED: usize = 64;

/// What becomes of a value that the user types.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Stage {
    /// There is no card. The register counts as preset, to whatever it holds later.
    #[default]
    SingleScript,
    /// It is a preset.
    AtReset,
    Started,
    Recording,
    /// It is refused.
    OnTrial,
}

#[derive(Default)]
pub struct Registers {
    pub bank: Bank,
    /// Those that the source names, and those that a run has reached since it was last edited.
    pub used: BTreeMap<Register, Access>,
    pub watched: Vec<(Register, Watch)>,
    pub stage: Stage,
    /// The card's time, and the file in each of its slots.
    pub now: Time,
    pub slot_files: BTreeMap<u8, String>,
    /// The line of a single script that is running.
    pub line: u32,
    /// What the user has written on a card since this was last emptied.
    pub edits: Vec<(Register, f64)>,
    /// The names and units of those that are not watched.
    labels: BTreeMap<Register, Watch>,
    presets: BTreeMap<Register, f64>,
    holds: BTreeMap<Register, (f64, Option<Signal>)>,
}

impl Registers {
    pub fn script_reads(&mut self, register: Register) -> f64 {
        self.used.entry(register).or_default().reads = true;
        self.bank.get(register)
    }

    pub fn script_writes(&mut self, register: Register, value: f64) -> Result<(), String> {
        self.used.entry(register).or_default().writes = true;
        Ok(self.bank.set(register, value, Writer::Script { slot: 0, line: self.line })?)
    }

    /// A forced register is forced to the new value.
    pub fn user_writes(&mut self, register: Register, value: f64) -> Result<(), String> {
        if self.stage == Stage::OnTrial {
            return Err("a scenario is running; Reset ends it".to_owned());
        }
        if self.bank.is_held(register) {
            let is_forced = matches!(self.holds.get(&register), Some((_, None)));
            return if is_forced {
                self.hold(register, value, None)
            } else {
                Err(format!("{} is forced or driven; free it first", register.reference()))
            };
        }
        self.bank.set(register, value, Writer::User)?;
        if matches!(self.stage, Stage::SingleScript | Stage::AtReset) {
            self.keep_as_preset(register);
        }
        if self.stage != Stage::SingleScript {
            self.edits.push((register, self.bank.get(register)));
        }
        Ok(())
    }

    /// Presets that overlap it follow, so they all agree and their order is no matter.
    fn keep_as_preset(&mut self, register: Register) {
        self.presets.insert(register, 0.0);
        self.presets
            .iter_mut()
            .filter(|(other, _)| other.overlaps(register))
            .for_each(|(&other, value)| *value = self.bank.get(other));
    }

    fn hold(&mut self, register: Register, value: f64, signal: Option<Signal>) -> Result<(), String> {
        if matches!(self.stage, Stage::Recording | Stage::OnTrial) {
            return Err("a scenario cannot force or drive a register; Reset ends it".to_owned());
        }
        match signal {
            Some(signal) => self.bank.drive(register, signal, self.now)?,
            None => self.bank.force(register, value)?,
        }
        self.holds.retain(|other, _| !other.overlaps(register));
        self.holds.insert(register, (value, signal));
        Ok(())
    }

    fn release(&mut self, register: Register) {
        self.bank.release(register);
        self.holds.retain(|other, _| !other.overlaps(register));
    }

    pub fn watch(&mut self, register: Register, name: &str, unit: &str) -> Result<(), String> {
        let watch = Watch { register: register.to_string(), name: name.to_owned(), unit: unit.to_owned() };
        match self.watched.iter().position(|(other, _)| *other == register) {
            Some(position) => self.watched[position].1 = watch,
            None if self.watched.len() == MOST_WATCHED => {
                return Err(format!("at most {MOST_WATCHED} registers can be watched"));
            }
            None => self.watched.push((register, watch)),
        }
        self.labels.remove(&register);
        Ok(())
    }

    /// It keeps its name and unit.
    fn unwatch(&mut self, register: Register) {
        let watched = self.watched.extract_if(.., |(other, _)| *other == register);
        self.labels.extend(watched.filter(|(_, label)| !label.name.is_empty() || !label.unit.is_empty()));
    }

    fn label(&self, register: Register) -> Option<&Watch> {
        let watched = self.watched.iter().find(|(other, _)| *other == register);
        watched.map(|(_, label)| label).or(self.labels.get(&register))
    }

    pub fn preset_values(&self) -> impl Iterator<Item = (Register, f64)> {
        let values = self.presets.iter().map(|(&register, &value)| {
            (register, if self.stage == Stage::SingleScript { self.bank.get(register) } else { value })
        });
        values.filter(|(register, value)| *value != 0.0 && register.ty().range().contains(value))
    }

    /// A trial starts from nothing, as on the command line, and a recording from the presets alone.
    pub fn reset(&mut self, stage: Stage) {
        if stage == Stage::SingleScript {
            (self.presets, self.holds) = Default::default();
        }
        let presets: Vec<_> = self.preset_values().filter(|_| stage != Stage::OnTrial).collect();
        let watchpoints = std::mem::take(std::mem::take(&mut self.bank).watchpoints_mut());
        (*self.bank.watchpoints_mut(), self.stage, self.now, self.edits) =
            (watchpoints, stage, 0, Vec::new());
        presets.into_iter().for_each(|(register, value)| _ = self.bank.set(register, value, Writer::Preset));
        for (register, (value, signal)) in self.holds.clone() {
            let _ = self.hold(register, value, signal);
        }
    }

    /// What it cannot use is passed over, and the first such thing is the error.
    pub fn adopt(&mut self, project: &Project) -> Result<(), String> {
        *self = Self::default();
        let mut outcomes = Vec::new();
        let register = |name: &str| name.parse::<Register>().map_err(String::from);
        for Preset { register: name, value } in &project.presets {
            outcomes.push(register(name).and_then(|register| self.user_writes(register, *value)));
        }
        for label in &project.labels {
            outcomes.push(
                register(&label.register).map(|register| _ = self.labels.insert(register, label.clone())),
            );
        }
        for Watch { register: name, name: label, unit } in &project.watch {
            outcomes.push(register(name).and_then(|register| self.watch(register, label, unit)));
        }
        for Hold { register: name, value, signal } in project.holds.iter().take(MOST_WATCHED * 16) {
            outcomes.push(register(name).and_then(|register| self.hold(register, *value, *signal)));
        }
        self.stage = if project.is_card() { Stage::AtReset } else { Stage::SingleScript };
        outcomes.into_iter().collect()
    }

    pub fn store_in(&self, project: &mut Project) {
        project.presets = self
            .preset_values()
            .map(|(register, value)| Preset { register: register.to_string(), value })
            .collect();
        project.watch = self.watched.iter().map(|(_, watch)| watch.clone()).collect();
        project.labels = self.labels.values().cloned().collect();
        project.holds = self
            .holds
            .iter()
            .map(|(register, &(value, signal))| Hold { register: register.to_string(), value, signal })
            .collect();
    }
}
