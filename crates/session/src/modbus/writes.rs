//! Stores a client's write as a user's is stored, so that it reaches the presets, trends and any recording.
//!
//! Invariant: words are joined into a typed value only if storing that value gives the very same words.

use crate::registers::{Registers, Stage};
use goto10_controller::{RBase, Register, RegisterType, StepKind, Writer};

/// Lists the registers of every type that include a bit or a word.
pub fn views_of(cell: Register) -> impl Iterator<Item = Register> {
    let address = i64::from(cell.address());
    let at = |address| RegisterType::all().iter().filter_map(move |ty| Register::of_type(ty, address).ok());
    at(address - 1).chain(at(address)).filter(move |view| view.overlaps(cell))
}

/// Gives a register's name, if it has one.
pub fn name_of(register: Register, registers: &Registers) -> Option<&str> {
    registers.label(register).map(|label| label.name.as_str()).filter(|name| !name.is_empty())
}

/// Reads consecutive bits or words as the types that the project gives them. A recording then has one row
/// for a float, and not one for each of its words.
pub fn typed_values(cells: &[(Register, u16)], registers: &Registers) -> Vec<(Register, f64)> {
    let (mut sent, mut stored) = (RBase::default(), RBase::default());
    cells.iter().for_each(|&(cell, value)| _ = sent.set(cell, value.into()));
    let (mut values, mut rest) = (Vec::new(), cells);
    while let [(cell, _), ..] = *rest {
        let whole = || {
            views_of(cell).filter(|view| {
                view.address() == cell.address() && usize::from(view.ty().width()) <= rest.len()
            })
        };
        let named = whole().filter(|&view| name_of(view, registers).is_some());
        let used = whole().filter(|view| registers.used.contains_key(view) || registers.is_watched(*view));
        let is_exact = |&view: &Register| {
            stored.set(view, sent.get(view)).is_ok() && stored.raw(view).eq(sent.raw(view))
        };
        let register = named.chain(used).find(is_exact).unwrap_or(cell);
        values.push((register, sent.get(register)));
        rest = &rest[register.ty().width().into()..];
    }
    values
}

/// Writes values that fit their types. A force or a signal overrides the write, as it does a script's.
pub fn store(values: &[(Register, f64)], registers: &mut Registers) {
    for &(register, value) in values {
        if registers.bank.set(register, value, Writer::Client).is_err() || registers.bank.is_held(register) {
            continue;
        }
        // Switching on rebuilds the registers from the presets, and would otherwise lose the write.
        if registers.stage == Stage::AtReset {
            registers.keep_as_preset(register);
        }
        registers.edits.push((StepKind::Set, register, value));
    }
}
