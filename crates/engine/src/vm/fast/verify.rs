//! Turns an operation into the form that the inner loop reads.
//!
//! Invariant: this is the verifier. It lets through only registers, arrays and targets that exist, and makes
//! the last operation `Leave`. The loop checks everything else as it runs.

use super::STRAIGHT_RUN;
use crate::bytecode::{Op, Pc, Program, Reg};
use goto10_syntax::Math;
use goto10_syntax::tree::Relation;

/// It keeps counts of statements within 32 bits.
const LONGEST_CODE: usize = 1 << 30;
const REGISTER_BYTES: u32 = size_of::<f64>() as u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Leave,
    Copy,
    Negate,
    Abs,
    Floor,
    Add,
    Subtract,
    Multiply,
    Divide,
    AddSingle,
    SubtractSingle,
    MultiplySingle,
    DivideSingle,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    And,
    Or,
    LoadVector,
    StoreVector,
    LoadMatrix,
    StoreMatrix,
    Jump,
    JumpIf,
    JumpUnless,
    JumpIfEqual,
    JumpIfNotEqual,
    JumpIfLess,
    JumpIfLessOrEqual,
    JumpUnlessLess,
    JumpUnlessLessOrEqual,
    Next,
    NextSingle,
    Gosub,
    Return,
}

/// One operation, at the same position as in the program's code. Registers are given as offsets in bytes.
#[derive(Clone, Copy)]
pub(super) struct FastOp {
    /// Its kind and, if the two make a pair, that of the next.
    pub opcode: u16,
    pub kind: Kind,
    /// The register that is written, or for a store, read.
    pub to: u32,
    pub a: u32,
    pub b: u32,
    /// An array, a counter's register, or for a jump its target's offset in bytes.
    pub other: u32,
    pub statements_before: u32,
}

/// What NEXT has for a counter when it names none.
pub(super) const INNERMOST: Reg = Reg::MAX;

impl FastOp {
    pub fn of(program: &Program, statements_before: &[u32], pc: usize) -> Self {
        let before = statements_before[pc];
        let ends_straight_run =
            statements_before[pc + 1] > before && i64::from(before) % STRAIGHT_RUN == STRAIGHT_RUN - 1;
        let register = |register: Reg| {
            ((register as usize) < program.numbers.len()).then(|| register.checked_mul(REGISTER_BYTES))?
        };
        let verified = || {
            let (kind, [to, a, b], other) = Self::parts(program, program.code[pc])?;
            Some(Self {
                opcode: 0,
                kind,
                to: register(to)?,
                a: register(a)?,
                b: register(b)?,
                other,
                statements_before: before,
            })
        };
        let leave =
            Self { opcode: 0, kind: Kind::Leave, to: 0, a: 0, b: 0, other: 0, statements_before: before };
        verified()
            .filter(|_| {
                !ends_straight_run && pc + 1 < program.code.len() && program.code.len() < LONGEST_CODE
            })
            .unwrap_or(leave)
    }

    fn parts(program: &Program, op: Op) -> Option<(Kind, [Reg; 3], u32)> {
        let plain = |kind, to, a, b| Some((kind, [to, a, b], 0));
        let element = |kind, registers, array: u32| {
            ((array as usize) < program.arrays.len()).then_some((kind, registers, array))
        };
        let jump = |kind, a, b, target: Pc| {
            let offset = target
                .checked_mul(size_of::<Self>() as u32)
                .filter(|_| (target as usize) < program.code.len())?;
            Some((kind, [0, a, b], offset))
        };
        let next = if program.rules.is_single { Kind::NextSingle } else { Kind::Next };
        match op {
            Op::Copy { to, from } => plain(Kind::Copy, to, from, 0),
            Op::Negate { to, from } => plain(Kind::Negate, to, from, 0),
            Op::Math { function, to, from } | Op::MathSingle { function, to, from } => match function {
                Math::Abs => plain(Kind::Abs, to, from, 0),
                Math::Floor => plain(Kind::Floor, to, from, 0),
                _ => None,
            },
            Op::Add { to, a, b } => plain(Kind::Add, to, a, b),
            Op::Subtract { to, a, b } => plain(Kind::Subtract, to, a, b),
            Op::Multiply { to, a, b } => plain(Kind::Multiply, to, a, b),
            Op::Divide { to, a, b } | Op::DivideFreely { to, a, b } => plain(Kind::Divide, to, a, b),
            Op::AddSingle { to, a, b } => plain(Kind::AddSingle, to, a, b),
            Op::SubtractSingle { to, a, b } => plain(Kind::SubtractSingle, to, a, b),
            Op::MultiplySingle { to, a, b } => plain(Kind::MultiplySingle, to, a, b),
            Op::DivideSingle { to, a, b } => plain(Kind::DivideSingle, to, a, b),
            Op::Compare { relation, to, a, b } => match relation {
                Relation::Equal => plain(Kind::Equal, to, a, b),
                Relation::NotEqual => plain(Kind::NotEqual, to, a, b),
                Relation::Less => plain(Kind::Less, to, a, b),
                Relation::LessOrEqual => plain(Kind::LessOrEqual, to, a, b),
                Relation::Greater => plain(Kind::Less, to, b, a),
                Relation::GreaterOrEqual => plain(Kind::LessOrEqual, to, b, a),
            },
            Op::And { to, a, b } => plain(Kind::And, to, a, b),
            Op::Or { to, a, b } => plain(Kind::Or, to, a, b),
            Op::LoadVector { to, array, subscript } => element(Kind::LoadVector, [to, subscript, 0], array),
            Op::StoreVector { from, array, subscript } => {
                element(Kind::StoreVector, [from, subscript, 0], array)
            }
            Op::Load { to, array, subscripts } | Op::Store { from: to, array, subscripts } => {
                let &[a, b] = program.list(subscripts) else { return None };
                element(
                    if matches!(op, Op::Load { .. }) { Kind::LoadMatrix } else { Kind::StoreMatrix },
                    [to, a, b],
                    array,
                )
            }
            Op::Jump { target } => jump(Kind::Jump, 0, 0, target),
            Op::JumpIf { condition, target } => jump(Kind::JumpIf, condition, 0, target),
            Op::JumpUnless { condition, target } => jump(Kind::JumpUnless, condition, 0, target),
            Op::JumpIfEqual { a, b, target } => jump(Kind::JumpIfEqual, a, b, target),
            Op::JumpIfNotEqual { a, b, target } => jump(Kind::JumpIfNotEqual, a, b, target),
            Op::JumpIfLess { a, b, target } => jump(Kind::JumpIfLess, a, b, target),
            Op::JumpIfLessOrEqual { a, b, target } => jump(Kind::JumpIfLessOrEqual, a, b, target),
            Op::JumpUnlessLess { a, b, target } => jump(Kind::JumpUnlessLess, a, b, target),
            Op::JumpUnlessLessOrEqual { a, b, target } => jump(Kind::JumpUnlessLessOrEqual, a, b, target),
            Op::Gosub { target } => jump(Kind::Gosub, 0, 0, target),
            Op::Next { counter } => Some((next, [0; 3], counter)),
            Op::NextInnermost => Some((next, [0; 3], INNERMOST)),
            Op::Return => plain(Kind::Return, 0, 0, 0),
            _ => None,
        }
    }
}
