//! Writes to string registers.
//!
//! Invariant: every write goes through the meter, and `scratch` is empty between operations.

use crate::bytecode::Reg;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::meter::Meter;
use crate::runtime::state::State;
use crate::runtime::text::Text;
use goto10_syntax::Fault;

/// Copies a string over another, reusing its buffer.
pub(crate) fn overwrite(target: &mut Text, value: &Text, meter: &mut Meter) -> Fallible<()> {
    meter.replace(target.bytes(), value.bytes())?;
    meter.charge(value.bytes());
    target.clear();
    target.push(value);
    target.release_spare();
    Ok(())
}

#[inline]
pub(crate) fn check_length(characters: usize, longest: usize) -> Fallible<()> {
    if characters <= longest {
        return Ok(());
    }
    Err(failure(
        Fault::StringTooLong,
        format!("this would have {characters} characters, and {longest} is the most"),
    ))
}

impl State {
    /// Moves what was built in `scratch` to a register.
    pub fn commit_text(&mut self, to: Reg) -> Fallible<()> {
        let target = &mut self.texts[to as usize];
        let fits = check_length(self.scratch.characters(), self.longest_text)
            .and_then(|()| self.meter.replace(target.bytes(), self.scratch.bytes()));
        if fits.is_ok() {
            self.meter.charge(self.scratch.bytes());
            std::mem::swap(target, &mut self.scratch);
        }
        self.scratch.clear();
        self.scratch.release_spare();
        fits
    }

    pub fn copy_text(&mut self, to: Reg, from: Reg) -> Fallible<()> {
        match self.texts.get_disjoint_mut([to as usize, from as usize]) {
            Ok([target, value]) => overwrite(target, value, &mut self.meter),
            Err(_) => Ok(()),
        }
    }

    pub fn join(&mut self, to: Reg, a: Reg, b: Reg) -> Fallible<()> {
        if to == a
            && let Ok([target, tail]) = self.texts.get_disjoint_mut([a as usize, b as usize])
        {
            check_length(target.characters() + tail.characters(), self.longest_text)?;
            self.meter.replace(0, tail.bytes())?;
            self.meter.charge(tail.bytes());
            target.push(tail);
            return Ok(());
        }
        let (head, tail) = (&self.texts[a as usize], &self.texts[b as usize]);
        self.meter.check(self.texts[to as usize].bytes(), head.bytes() + tail.bytes())?;
        self.scratch.push(head);
        self.scratch.push(tail);
        self.commit_text(to)
    }

    pub fn compare_text(&mut self, a: Reg, b: Reg) -> std::cmp::Ordering {
        let (a, b) = (&self.texts[a as usize], &self.texts[b as usize]);
        self.meter.charge(a.bytes().min(b.bytes()));
        a.as_str().cmp(b.as_str())
    }
}
