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
use step::{Cursor, Flow, ROUNDER, Rest, Rules};
use verify::{Kind, Quick};

/// Only jumps look at the budget, so the loop is left at least once in this many statements that follow
/// one another, and is entered only with more than that to spend.
const STRETCH: i64 = 256;
/// A browser swaps in its optimised code only between calls.
const LONGEST_STAY: i64 = 1 << 16;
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
                        Flow::On => {}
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

pub(super) struct QuickCode {
    code: Vec<Quick>,
    /// Each operation's kind, when it is not under a trap.
    kinds: Vec<Kind>,
    registers: usize,
    arrays: usize,
    rules: Rules,
}

impl QuickCode {
    pub fn new(program: &Program, statements_before: &[u32]) -> Self {
        let verified: Vec<_> =
            (0..program.code.len()).map(|pc| Quick::of(program, statements_before, pc)).collect();
        let mut quick = Self {
            kinds: verified.iter().map(|quick| quick.kind).collect(),
            code: verified,
            registers: program.numbers.len(),
            arrays: program.arrays.len(),
            rules: Rules {
                origin: ROUNDER.to_bits() + u64::from(program.rules.array_base),
                truth: program.rules.truth,
                deepest_calls: program.rules.deepest_calls,
            },
        };
        (0..quick.code.len()).for_each(|pc| quick.pair_up(pc));
        quick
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
    pub fn can_run(&self, pc: usize, horizon: i64) -> bool {
        let quick = &self.code[pc];
        quick.kind != Kind::Leave && horizon - i64::from(quick.statements_before) > STRETCH
    }

    /// Gives the position and the horizon that it has come to.
    #[inline(never)]
    pub fn run(&self, state: &mut State, pc: usize, horizon: i64) -> (usize, i64) {
        let State { numbers, arrays, loops, gosubs, .. } = state;
        assert!(numbers.len() == self.registers && arrays.len() == self.arrays);
        let (start, first) = (self.code.as_ptr(), i64::from(self.code[pc].statements_before));
        let near = ((horizon - first - STRETCH).min(LONGEST_STAY) + first) as i32;
        let (length, registers, rules) = (self.code.len(), self.registers, self.rules);
        let mut rest = Rest { start, length, registers, arrays: arrays.as_mut_ptr(), rules, loops, gosubs };
        // Hidden from the optimiser, it stays in memory. V8 has too few machine registers to hold it all.
        let rest = std::hint::black_box(&mut rest);
        // SAFETY: `pc` has just been used as an index, and the assertion covers the rest.
        unsafe {
            let mut cursor = Cursor { at: start.add(pc), near, registers: numbers.as_mut_ptr(), rest };
            run_loop(&mut cursor);
            (cursor.at.offset_from(start) as usize, horizon + i64::from(cursor.near - near))
        }
    }
}
