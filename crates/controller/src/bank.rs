//! The RBase on a test bench: who wrote each register last, and which are forced or driven.
//!
//! Invariant: a forced or driven register holds its value whatever is written over it.

use crate::rbase::allocated;
use crate::{Area, RBase, Register, RegisterError, Signal, Time};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Writer {
    #[default]
    Nobody,
    /// Slot 0 is a script that runs by itself.
    Script {
        slot: u8,
        line: u32,
    },
    User,
    Preset,
    Scenario,
    Client,
    Force,
    Signal,
}

struct Hold {
    register: Register,
    value: f64,
    signal: Option<Signal>,
}

#[derive(Default)]
pub struct Bank {
    rbase: RBase,
    /// For each area, by wire offset.
    writers: [Vec<Writer>; 3],
    holds: Vec<Hold>,
    /// A script that writes over one of these is to pause.
    pub tripwires: Vec<Register>,
    watchpoint_hit: Option<Register>,
}

fn area_index(area: Area) -> usize {
    (area as usize).min(2)
}

impl Bank {
    pub fn rbase(&self) -> &RBase {
        &self.rbase
    }

    #[inline]
    pub fn get(&self, register: Register) -> f64 {
        self.rbase.get(register)
    }

    /// A value that does not fit is an error even where a force would hold it back.
    #[inline]
    pub fn set(&mut self, register: Register, value: f64, writer: Writer) -> Result<(), RegisterError> {
        self.rbase.set(register, value)?;
        self.record_writer(register, writer);
        if matches!(writer, Writer::Script { .. })
            && self.watchpoints().iter().any(|watched| watched.overlaps(register))
        {
            self.watchpoint_hit = Some(register);
        }
        if self.is_held(register) {
            self.apply_holds();
        }
        Ok(())
    }

    pub fn watchpoints(&self) -> &[Register] {
        &self.tripwires
    }

    pub fn watchpoints_mut(&mut self) -> &mut Vec<Register> {
        &mut self.tripwires
    }

    pub fn take_watchpoint_hit(&mut self) -> Option<String> {
        self.watchpoint_hit.take().map(|register| register.reference())
    }

    /// Of a value in two registers, the first of them that has been written.
    pub fn writer(&self, register: Register) -> Writer {
        let writers = &self.writers[area_index(register.ty().area)];
        let mut found =
            register.addresses().filter_map(|address| writers.get(usize::from(address) - 1).copied());
        found.find(|&writer| writer != Writer::Nobody).unwrap_or_default()
    }

    #[inline]
    pub fn is_held(&self, register: Register) -> bool {
        self.holds.iter().any(|hold| hold.register.overlaps(register))
    }

    pub fn force(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        RBase::check(register, value)?;
        self.hold(Hold { register, value, signal: None });
        Ok(())
    }

    pub fn drive(&mut self, register: Register, signal: Signal, now: Time) -> Result<(), RegisterError> {
        RBase::check(register, signal.low).and(RBase::check(register, signal.high))?;
        self.hold(Hold { register, value: signal.value(register, now), signal: Some(signal) });
        Ok(())
    }

    /// It keeps its value until something writes to it.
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
