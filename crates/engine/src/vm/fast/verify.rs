//! Checks an operation's operands once, and packs them into the form that the inner loop reads.
//!
//! Invariant: only registers, arrays and targets that exist are let through, and never the last operation of
//! the code. The loop checks everything else as it runs.

use crate::bytecode::{ArrayId, Pc, Program, Reg};

/// Longer code is left to `dispatch`, so that counts of statements fit in 32 bits.
const LONGEST_CODE: usize = 1 << 30;
const REGISTER_BYTES: u32 = size_of::<f64>() as u32;

/// Stands for the counter of a NEXT that names none.
pub(super) const INNERMOST: Reg = Reg::MAX;

/// An operation's operands, before they have been checked. A register that is not used is given as 0.
pub(super) enum Operands {
    /// The registers `to`, `a` and `b`.
    Registers(Reg, Reg, Reg),
    /// The register `to`, the subscripts `a` and `b`, and an array.
    Element(Reg, Reg, Reg, ArrayId),
    /// The registers `a` and `b`, and a target.
    Jump(Reg, Reg, Pc),
    /// The registers `to`, `a` and `b`, and the greatest magnitude that the result may have.
    Bounded(Reg, Reg, Reg, u32),
    /// A counter as `to`, a limit as `a` and the register after that as `b`, and a target.
    Loop(Reg, Reg, Pc),
    /// A loop's counter, which is only compared with that of the open loop.
    Counter(Reg),
}

/// One operation, at the same position as in the program's code. Registers are given as offsets in bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct FastOp {
    /// The operation's kind and, if the two make a pair, that of the next. With 0, the loop leaves.
    pub opcode: u16,
    /// The register that is written, or for a store, read.
    pub to: u32,
    pub a: u32,
    pub b: u32,
    /// An array, a counter's register, a bound, or for a jump its target's offset in bytes.
    pub other: u32,
    pub statements_before: u32,
}

/// Packs the operands of the operation at `pc`, unless it would be unsafe for the loop to trust them.
pub(super) fn verify(program: &Program, pc: usize, operands: Operands) -> Option<FastOp> {
    let length = program.code.len();
    if pc + 1 >= length || length >= LONGEST_CODE {
        return None;
    }
    let (to, a, b, other) = match operands {
        Operands::Registers(to, a, b) => (to, a, b, 0),
        Operands::Element(to, a, b, array) if (array as usize) < program.arrays.len() => (to, a, b, array),
        Operands::Jump(a, b, target) if (target as usize) < length => {
            (0, a, b, target.checked_mul(size_of::<FastOp>() as u32)?)
        }
        Operands::Bounded(to, a, b, largest) => (to, a, b, largest),
        Operands::Loop(counter, limit, target) if (target as usize) < length => {
            (counter, limit, limit.checked_add(1)?, target.checked_mul(size_of::<FastOp>() as u32)?)
        }
        Operands::Counter(counter) => (0, 0, 0, counter),
        Operands::Element(..) | Operands::Jump(..) | Operands::Loop(..) => return None,
    };
    let offset = |register: Reg| {
        ((register as usize) < program.numbers.len()).then(|| register.checked_mul(REGISTER_BYTES))?
    };
    Some(FastOp { to: offset(to)?, a: offset(a)?, b: offset(b)?, other, ..FastOp::default() })
}
