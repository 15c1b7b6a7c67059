//! A project's registers: the bank, and what the user has preset, watched, forced and driven.
//!
//! Invariant: the user's choices are kept apart from the bank, so a reset can build it again from them.

mod stored;
mod watch_list;

pub use watch_list::MOST_WATCHED;

use crate::error::Error;
use goto10_assist::Access;
use goto10_controller::{Bank, Register, RegisterError, Signal, StepKind, Time, Writer};
use goto10_project::Watch;
use std::collections::{BTreeMap, BTreeSet};

/// Where a simulation stands, which decides what becomes of a value that the user writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stage {
    /// There is no card. A register that the user writes becomes a preset, which follows the register's later
    /// values.
    #[default]
    SingleScript,
    /// The card's clock has not started, so the value becomes a preset.
    AtReset,
    /// The card's clock has started, so the value lasts only until the next reset.
    Started,
    /// A scenario is being recorded, and the value becomes one of its rows.
    Recording,
    /// A scenario is running, so the value is refused.
    InScenario,
}

/// A force or a signal, which overrides every write to its register.
#[derive(Clone, Copy)]
struct Hold {
    /// The forced value. It is ignored if there is a signal.
    value: f64,
    signal: Option<Signal>,
}

/// The registers of one project, with the settings that a project stores for them.
#[derive(Default)]
pub struct Registers {
    /// The values as they are now, and who wrote each of them.
    pub bank: Bank,
    /// The registers that the source names, and those that a run has reached since it was last edited.
    pub used: BTreeMap<Register, Access>,
    pub(crate) stage: Stage,
    /// The card's time, at which a new signal starts.
    pub(crate) now: Time,
    /// The file in each of the card's slots.
    pub(crate) slot_files: BTreeMap<u8, String>,
    /// The line that a single script is running.
    pub(crate) line: u32,
    /// The user's writes, forces and releases that the simulation has not processed yet.
    pub(crate) edits: Vec<(StepKind, Register, f64)>,
    watched: Vec<Register>,
    /// The names and units of registers.
    labels: BTreeMap<Register, Watch>,
    presets: BTreeMap<Register, f64>,
    holds: BTreeMap<Register, Hold>,
}

impl Registers {
    pub(crate) fn script_reads(&mut self, register: Register) -> f64 {
        self.used.entry(register).or_default().reads = true;
        self.bank.get(register)
    }

    pub(crate) fn script_writes(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        self.used.entry(register).or_default().writes = true;
        self.bank.set(register, value, Writer::Script { slot: 0, line: self.line })
    }

    /// Writes a value for the user, unless a scenario has control. A forced register is forced to the new value.
    pub fn user_writes(&mut self, register: Register, value: f64) -> Result<(), Error> {
        if self.stage == Stage::InScenario {
            return Err(Error::ScenarioIsRunning);
        }
        if self.is_forced(register) {
            return self.force(register, value);
        }
        if self.bank.is_held(register) {
            return Err(Error::Held(register));
        }
        self.bank.set(register, value, Writer::User)?;
        if matches!(self.stage, Stage::SingleScript | Stage::AtReset) {
            self.keep_as_preset(register);
        }
        if self.stage != Stage::SingleScript {
            self.edits.push((StepKind::Set, register, self.bank.get(register)));
        }
        Ok(())
    }

    /// Gives a register its value for one run, in place of what the project has for it.
    ///
    /// A forced register is forced to the new value, and a driven one is freed from its signal.
    pub fn override_with(&mut self, register: Register, value: f64) -> Result<(), Error> {
        if self.is_forced(register) {
            return self.force(register, value);
        }
        self.free(register);
        Ok(self.bank.set(register, value, Writer::Preset)?)
    }

    /// Makes a register's present value its preset. Presets that overlap it follow, so that they all agree.
    pub fn keep_as_preset(&mut self, register: Register) {
        self.presets.insert(register, 0.0);
        self.presets
            .iter_mut()
            .filter(|(other, _)| other.overlaps(register))
            .for_each(|(&other, value)| *value = self.bank.get(other));
    }

    /// Removes a register's preset, and any that overlaps it.
    pub fn clear_preset(&mut self, register: Register) {
        self.presets.retain(|other, _| !other.overlaps(register));
    }

    /// Lists the values that a reset writes. A preset of 0 is left out, since a reset gives that anyway.
    pub fn presets(&self) -> impl Iterator<Item = (Register, f64)> {
        let values = self.presets.iter().map(|(&register, &value)| {
            (register, if self.stage == Stage::SingleScript { self.bank.get(register) } else { value })
        });
        values.filter(|(register, value)| *value != 0.0 && register.ty().range().contains(value))
    }

    /// Holds a register at a value, whatever writes to it, until it is released.
    pub fn force(&mut self, register: Register, value: f64) -> Result<(), Error> {
        self.hold(register, Hold { value, signal: None })
    }

    /// Makes a register follow a signal, whatever writes to it, until it is released.
    pub fn drive(&mut self, register: Register, signal: Signal) -> Result<(), Error> {
        self.hold(register, Hold { value: 0.0, signal: Some(signal) })
    }

    /// Ends any force or signal that overlaps a register, which keeps its value until it is next written.
    pub fn release(&mut self, register: Register) -> Result<(), Error> {
        if self.stage == Stage::InScenario {
            return Err(Error::ScenarioIsRunning);
        }
        if self.stage == Stage::Recording && self.bank.is_held(register) {
            self.edits.push((StepKind::Release, register, 0.0));
        }
        self.free(register);
        Ok(())
    }

    /// Ends every force. Signals go on.
    pub fn release_forces(&mut self) -> Result<(), Error> {
        self.bank.forced().collect::<Vec<_>>().into_iter().try_for_each(|register| self.release(register))
    }

    /// The registers that the project presets, forces or drives.
    pub(crate) fn inputs(&self) -> BTreeSet<Register> {
        self.presets().map(|(register, _)| register).chain(self.holds.keys().copied()).collect()
    }

    fn free(&mut self, register: Register) {
        self.bank.release(register);
        self.holds.retain(|other, _| !other.overlaps(register));
    }

    /// Returns `Some(None)` if a register is forced, `Some(Some(signal))` if it is driven, and otherwise
    /// `None`.
    pub fn hold_on(&self, register: Register) -> Option<Option<Signal>> {
        let signal =
            self.holds.iter().find(|(held, _)| held.overlaps(register)).and_then(|(_, hold)| hold.signal);
        let is_forced = self.bank.forced().any(|forced| forced.overlaps(register));
        self.bank.is_held(register).then_some(signal.filter(|_| !is_forced))
    }

    /// Names the file that runs in a card's slot. A single script has none, and gives an empty name.
    pub fn file_in(&self, slot: u8) -> &str {
        self.slot_files.get(&slot).map_or("", String::as_str)
    }

    /// Sets every register to 0, and drops the presets, forces and signals, as for a new single script.
    pub fn clear(&mut self) {
        (self.presets, self.holds) = Default::default();
        self.reset(Stage::SingleScript);
    }

    /// Rebuilds the bank for a stage. A scenario starts with every register at 0, so that it runs the same
    /// everywhere. A recording starts with the presets, and the forces, but without signals.
    pub(crate) fn reset(&mut self, stage: Stage) {
        let presets: Vec<_> = self.presets().filter(|_| stage != Stage::InScenario).collect();
        self.bank.reset();
        (self.stage, self.now, self.edits) = (stage, 0, Vec::new());
        presets.into_iter().for_each(|(register, value)| _ = self.bank.set(register, value, Writer::Preset));
        for (register, hold) in self.holds.clone() {
            // A hold that the stage does not allow is refused.
            let _ = self.hold(register, hold);
        }
    }

    fn is_forced(&self, register: Register) -> bool {
        self.bank.forced().any(|forced| forced == register)
    }

    fn hold(&mut self, register: Register, hold: Hold) -> Result<(), Error> {
        match (self.stage, hold.signal) {
            (Stage::InScenario, _) => return Err(Error::ScenarioIsRunning),
            (Stage::Recording, Some(_)) => return Err(Error::SignalInRecording),
            (_, Some(signal)) => self.bank.drive(register, signal, self.now)?,
            (_, None) => self.bank.force(register, hold.value)?,
        }
        if self.stage == Stage::Recording {
            self.edits.push((StepKind::Force, register, hold.value));
        }
        self.holds.retain(|other, _| !other.overlaps(register));
        self.holds.insert(register, hold);
        Ok(())
    }
}
