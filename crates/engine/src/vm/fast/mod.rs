//! The inner loop: the commonest operations, in their commonest cases.
//!
//! Invariant: it calls nothing, so its state stays in machine registers. Whatever is rare, or fails, it
//! leaves to `dispatch`, and so changes no result.
//!
//! Choosing the next operation costs more than most operations do, above all in a browser. So two that
//! follow one another are chosen at once, where they make one of the pairs below.
#![allow(unsafe_code, reason = "docs/performance.md gives what checking each operand again would cost")]

mod step;
mod verify;

use crate::bytecode::Program;
use crate::runtime::state::State;
use step::{ColdState, Cursor, Flow, ROUNDER, Rules};
use verify::{FastOp, Kind};

/// Only jumps look at the budget, so the loop is left at least once in this many statements that follow
/// one another, and is entered only with more than that to spend.
const STRAIGHT_RUN: i64 = 256;
/// A browser swaps in its optimised code only between calls.
const STATEMENTS_PER_CALL: i64 = 1 << 16;
const KINDS: u16 = Kind::Return as u16 + 1;

/// With a second of `Leave`, the opcode of one operation by itself.
struct Pair<const FIRST: u16, const SECOND: u16>;

impl<const FIRST: u16, const SECOND: u16> Pair<FIRST, SECOND> {
    const OPCODE: u16 = FIRST + SECOND * KINDS;
}

/// Makes `is_pair` and `run_loop` from the kinds that run alone, and groups of kinds that pair up.
macro_rules! define_loop {
    (alone $alone:tt $(first [$($first:ident)*] second $seconds:tt)*) => {
        define_loop!(@rows $alone $($($first $seconds)*)*);
    };
    (@rows [$($alone:ident)*] $($first:ident [$($second:ident)*])*) => {
        fn is_pair(first: Kind, second: Kind) -> bool {
            !cfg!(goto10_small) && matches!((first, second), $((Kind::$first, $(Kind::$second)|*))|*)
        }

        /// # Safety
        /// As for `Cursor::step`.
        #[inline(always)]
        unsafe fn run_loop(cursor: &mut Cursor) {
            macro_rules! step {
                ($kind:ident) => {
                    match unsafe { cursor.step(Kind::$kind) } {
                        Flow::FellThrough => {}
                        Flow::Jumped => continue,
                        Flow::Leave => return,
                    }
                };
            }
            loop {
                match unsafe { (*cursor.at).opcode } {
                    $(Pair::<{ Kind::$alone as u16 }, 0>::OPCODE => step!($alone),)*
                    $($(Pair::<{ Kind::$first as u16 }, { Kind::$second as u16 }>::OPCODE if !cfg!(goto10_small) => {
                        step!($first);
                        step!($second);
                    })*)*
                    _ => return,
                }
            }
        }
    };
}

define_loop! {
    alone [
        Copy Negate Abs Floor Add Subtract Multiply Divide AddSingle SubtractSingle MultiplySingle DivideSingle
        Equal NotEqual Less LessOrEqual And Or LoadVector StoreVector LoadMatrix StoreMatrix
        Jump JumpIf JumpUnless JumpIfEqual JumpIfNotEqual JumpIfLess JumpIfLessOrEqual JumpUnlessLess
        JumpUnlessLessOrEqual Next NextSingle Gosub Return
    ]
    first [Add Subtract Multiply]
    second [
        Add Subtract Multiply Copy LoadVector StoreVector Jump JumpIfEqual JumpIfNotEqual JumpIfLess
        JumpIfLessOrEqual Next Gosub Return
    ]
    first [AddSingle SubtractSingle MultiplySingle]
    second [
        AddSingle SubtractSingle MultiplySingle Copy LoadVector StoreVector Jump JumpIfEqual JumpIfNotEqual JumpIfLess
        JumpIfLessOrEqual NextSingle Gosub Return
    ]
    first [Copy LoadVector StoreVector LoadMatrix JumpIfLess JumpIfLessOrEqual]
    second [
        Add Subtract Multiply AddSingle SubtractSingle MultiplySingle Copy LoadVector StoreVector LoadMatrix Jump
        JumpIfEqual JumpIfLess JumpIfLessOrEqual Next NextSingle
    ]
}

pub(super) struct FastCode {
    code: Vec<FastOp>,
    /// Each operation's kind, when it is not under a trap.
    kinds: Vec<Kind>,
    registers: usize,
    arrays: usize,
    rules: Rules,
}

impl FastCode {
    pub fn new(program: &Program, statements_before: &[u32]) -> Self {
        let verified: Vec<_> =
            (0..program.code.len()).map(|pc| FastOp::of(program, statements_before, pc)).collect();
        let mut fast = Self {
            kinds: verified.iter().map(|op| op.kind).collect(),
            code: verified,
            registers: program.numbers.len(),
            arrays: program.arrays.len(),
            rules: Rules {
                origin: ROUNDER.to_bits() + u64::from(program.rules.array_base),
                truth: program.rules.truth,
                deepest_calls: program.rules.deepest_calls,
            },
        };
        (0..fast.code.len()).for_each(|pc| fast.pair_up(pc));
        fast
    }

    /// An operation under a trap is left to `dispatch`.
    pub fn set_trapped(&mut self, pc: usize, is_trapped: bool) {
        self.code[pc].kind = if is_trapped { Kind::Leave } else { self.kinds[pc] };
        self.pair_up(pc);
        self.pair_up(pc.saturating_sub(1));
    }

    fn pair_up(&mut self, pc: usize) {
        let first = self.code[pc].kind;
        let second = self.code.get(pc + 1).map(|next| next.kind).filter(|&second| is_pair(first, second));
        self.code[pc].opcode = first as u16 + second.unwrap_or(Kind::Leave) as u16 * KINDS;
    }

    #[inline]
    pub fn can_run(&self, pc: usize, statement_limit: i64) -> bool {
        let op = &self.code[pc];
        op.kind != Kind::Leave && statement_limit - i64::from(op.statements_before) > STRAIGHT_RUN
    }

    /// Gives the position and the statement limit that it has come to.
    #[inline(never)]
    pub fn run(&self, state: &mut State, pc: usize, statement_limit: i64) -> (usize, i64) {
        let State { numbers, arrays, loops, gosubs, .. } = state;
        assert!(numbers.len() == self.registers && arrays.len() == self.arrays);
        let (start, first) = (self.code.as_ptr(), i64::from(self.code[pc].statements_before));
        let local_limit = ((statement_limit - first - STRAIGHT_RUN).min(STATEMENTS_PER_CALL) + first) as i32;
        let (length, registers, rules) = (self.code.len(), self.registers, self.rules);
        let mut cold =
            ColdState { start, length, registers, arrays: arrays.as_mut_ptr(), rules, loops, gosubs };
        // Hidden from the optimiser, it stays in memory. V8 has too few machine registers to hold it all.
        let cold = std::hint::black_box(&mut cold);
        // SAFETY: `pc` has just been used as an index, and the assertion covers the rest.
        unsafe {
            let mut cursor = Cursor { at: start.add(pc), local_limit, registers: numbers.as_mut_ptr(), cold };
            run_loop(&mut cursor);
            (
                cursor.at.offset_from(start) as usize,
                statement_limit + i64::from(cursor.local_limit - local_limit),
            )
        }
    }
}
