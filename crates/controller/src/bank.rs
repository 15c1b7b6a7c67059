//! The register bank of a simulation: the RBase, with each register's last writer, forces, signals and
//! watchpoints.
//!
//! Invariant: a register that is forced, or driven by a signal, keeps that value whatever is written to it.

use crate::rbase::allocated;
use crate::{Area, RBase, Register, RegisterError, Signal, Time, Trigger};

/// The source of a register's present value, which the register panel shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Writer {
    /// The register has not been written since reset.
    #[default]
    Nobody,
    /// A script wrote the value with RBPUT.
    Script {
        /// The script's slot in the schedule, or 0 for a program that runs without a card. Plant scripts
        /// are numbered from [`FIRST_PLANT_SLOT`](crate::FIRST_PLANT_SLOT).
        slot: u8,
        /// The number of the BASIC line that wrote the value.
        line: u32,
    },
    /// A person set the value by hand.
    User,
    /// The value is one of the project's starting values.
    Preset,
    /// A `set` row of a scenario wrote the value.
    Scenario,
    /// A Modbus client wrote the value.
    Client,
    /// [`Bank::force`] is holding the value.
    Force,
    /// A signal that was attached with [`Bank::drive`] is supplying the value.
    Signal,
}

/// A force, or with a signal, a driven register and the signal's latest value.
struct Hold {
    register: Register,
    value: f64,
    signal: Option<Signal>,
}

/// An [`RBase`] with the aids that testing needs: forces, signals, watchpoints and a record of who wrote
/// what.
#[derive(Default)]
pub struct Bank {
    rbase: RBase,
    /// The last writer of each address, by area and then by wire offset.
    writers: [Vec<Writer>; 3],
    holds: Vec<Hold>,
    /// The list behind [`Self::watchpoints`], under the name that release 0.1.0 gave it.
    pub tripwires: Vec<Register>,
    /// What each watchpoint waits for, unless that is any write.
    triggers: Vec<(Register, Trigger)>,
    watchpoint_hit: Option<Register>,
}

fn area_index(area: Area) -> usize {
    (area as usize).min(2)
}

impl Bank {
    /// The stored bits and words, for reading only. Writes go through [`Self::set`], so that forces hold.
    pub fn rbase(&self) -> &RBase {
        &self.rbase
    }

    /// Reads a register as its type. One that has never been written is 0.
    #[inline]
    pub fn get(&self, register: Register) -> f64 {
        self.rbase.get(register)
    }

    /// Writes a register, unless it is held. A value that does not fit the type is an error even then.
    #[inline]
    pub fn set(&mut self, register: Register, value: f64, writer: Writer) -> Result<(), RegisterError> {
        if !self.tripwires.is_empty() && matches!(writer, Writer::Script { .. }) {
            return self.set_watched(register, value, writer);
        }
        self.store(register, value, writer)
    }

    #[inline]
    fn store(&mut self, register: Register, value: f64, writer: Writer) -> Result<(), RegisterError> {
        self.rbase.set(register, value)?;
        self.record_writer(register, writer);
        if self.is_held(register) {
            self.apply_holds();
        }
        Ok(())
    }

    #[cold]
    fn set_watched(&mut self, register: Register, value: f64, writer: Writer) -> Result<(), RegisterError> {
        let watched = self.watchpoints().iter().filter(|watched| watched.overlaps(register));
        let before: Vec<(Register, f64)> = watched.map(|&watched| (watched, self.get(watched))).collect();
        self.store(register, value, writer)?;
        if before
            .iter()
            .any(|&(watched, old)| self.trigger_on(watched).fires(watched, old, self.get(watched)))
        {
            self.watchpoint_hit = Some(register);
        }
        Ok(())
    }

    /// Sets what a register's watchpoint waits for, or with `None`, removes the watchpoint.
    pub fn set_watchpoint(&mut self, register: Register, trigger: Option<Trigger>) {
        self.tripwires.retain(|&other| other != register);
        self.triggers.retain(|&(other, _)| other != register);
        if let Some(trigger) = trigger {
            self.tripwires.push(register);
            self.triggers.push((register, trigger));
        }
    }

    /// What the watchpoint on a register waits for.
    pub fn trigger_on(&self, register: Register) -> Trigger {
        self.triggers
            .iter()
            .find(|(other, _)| *other == register)
            .map_or(Trigger::Write, |&(_, trigger)| trigger)
    }

    /// Sets every register to 0 and frees it. The watchpoints stay.
    pub fn reset(&mut self) {
        let Self { tripwires, triggers, .. } = std::mem::take(self);
        (self.tripwires, self.triggers) = (tripwires, triggers);
    }

    /// The registers that are forced. Those that follow a signal are left out.
    pub fn forced(&self) -> impl Iterator<Item = Register> {
        self.holds.iter().filter(|hold| hold.signal.is_none()).map(|hold| hold.register)
    }

    /// The registers that pause a script when it writes to any of their addresses.
    pub fn watchpoints(&self) -> &[Register] {
        &self.tripwires
    }

    /// The reference, like `4:00021`, of the last write to hit a watchpoint since the previous call.
    pub fn take_watchpoint_hit(&mut self) -> Option<String> {
        self.watchpoint_hit.take().map(|register| register.reference())
    }

    /// Who last wrote a register. For a value in two words, the first word that has been written decides.
    pub fn writer(&self, register: Register) -> Writer {
        let writers = &self.writers[area_index(register.ty().area)];
        let mut found =
            register.addresses().filter_map(|address| writers.get(usize::from(address) - 1).copied());
        found.find(|&writer| writer != Writer::Nobody).unwrap_or_default()
    }

    /// Whether any of the register's addresses is forced or driven by a signal.
    #[inline]
    pub fn is_held(&self, register: Register) -> bool {
        self.holds.iter().any(|hold| hold.register.overlaps(register))
    }

    /// Holds a register at a value until it is released. It replaces any force or signal that overlaps it.
    pub fn force(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        RBase::check(register, value)?;
        self.hold(Hold { register, value, signal: None });
        Ok(())
    }

    /// Makes a register follow a signal until it is released. Both ends of the signal's range must fit the
    /// type.
    pub fn drive(&mut self, register: Register, signal: Signal, now: Time) -> Result<(), RegisterError> {
        RBase::check(register, signal.low).and(RBase::check(register, signal.high))?;
        self.hold(Hold { register, value: signal.value(register, now), signal: Some(signal) });
        Ok(())
    }

    /// Removes each force and signal that overlaps a register. The value stays until something writes to it.
    pub fn release(&mut self, register: Register) {
        self.holds.retain(|hold| !hold.register.overlaps(register));
    }

    pub(crate) fn follow_signals(&mut self, now: Time) {
        for Hold { register, value, signal } in &mut self.holds {
            *value = signal.map_or(*value, |signal| signal.value(*register, now));
        }
        self.apply_holds();
    }

    pub(crate) fn next_signal_step(&self, after: Time) -> Option<Time> {
        self.holds.iter().filter_map(|hold| Some(hold.signal?.next_step(after))).min()
    }

    fn hold(&mut self, hold: Hold) {
        self.release(hold.register);
        self.holds.push(hold);
        self.apply_holds();
    }

    fn apply_holds(&mut self) {
        for at in 0..self.holds.len() {
            let Hold { register, value, signal } = self.holds[at];
            if self.rbase.set(register, value).is_ok() {
                self.record_writer(register, if signal.is_some() { Writer::Signal } else { Writer::Force });
            }
        }
    }

    #[inline]
    fn record_writer(&mut self, register: Register, writer: Writer) {
        let (writers, offset) = (
            allocated(&mut self.writers[area_index(register.ty().area)]),
            usize::from(register.wire_offset()),
        );
        writers[offset] = writer;
        writers[offset + usize::from(register.ty().width()) - 1] = writer;
    }
}
