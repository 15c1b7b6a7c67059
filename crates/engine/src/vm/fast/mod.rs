//! The inner loop: the commonest operations, in their commonest cases.
//!
//! Invariant: the loop calls nothing, so its state stays in machine registers. Whatever is rare, or fails, it
//! leaves to `dispatch`, and so changes no result.
//!
//! Choosing the next operation costs more than most operations do, above all in a browser. So two that
//! follow one another are chosen at once, where they make one of the pairs in `table`.
#![allow(unsafe_code, reason = "docs/performance.md gives what checking each operand again would cost")]

mod cursor;
mod define;
mod structured;
mod table;
mod verify;

use crate::bytecode::Program;
use crate::runtime::state::State;
use cursor::{ColdState, Cursor, FastRules};
use goto10_syntax::dialect::HAS_PC;
use table::{Kind, decode, opcode, run_loop};
use verify::{FastOp, verify};

/// The most statements that the loop runs without a jump. Only jumps look at the budget, so the loop is entered
/// only with more than this to spend, and one statement in this many is always left to `dispatch`.
const STRAIGHT_RUN: i64 = 256;
/// The loop returns after this many statements, because a browser swaps in optimised code only between calls.
const STATEMENTS_PER_CALL: i64 = 1 << 16;

/// A program's code in the form that the inner loop runs.
#[derive(Clone)]
pub(super) struct FastCode {
    code: Vec<FastOp>,
    /// Each operation's kind when it is not under a trap.
    kinds: Vec<Kind>,
    /// Each operation's kind now, which is `Leave` under a trap.
    current_kinds: Vec<Kind>,
    /// How many registers, and how many arrays, the code was verified for.
    registers: usize,
    arrays: usize,
    rules: FastRules,
    is_structured: bool,
}

impl FastCode {
    pub fn new(program: &Program, statements_before: &[u32]) -> Self {
        let (mut code, mut kinds) = (Vec::with_capacity(program.code.len()), Vec::new());
        for (pc, &op) in program.code.iter().enumerate() {
            let before = statements_before[pc];
            let ends_straight_run =
                statements_before[pc + 1] > before && i64::from(before) % STRAIGHT_RUN == STRAIGHT_RUN - 1;
            let (kind, verified) = decode(program, op)
                .filter(|_| !ends_straight_run)
                .and_then(|(kind, operands)| Some((kind, verify(program, pc, operands)?)))
                .unwrap_or((Kind::Leave, FastOp::default()));
            code.push(FastOp { statements_before: before, ..verified });
            kinds.push(kind);
        }
        let mut fast = Self {
            code,
            current_kinds: kinds.clone(),
            kinds,
            registers: program.numbers.len(),
            arrays: program.arrays.len(),
            rules: FastRules { truth: program.rules.truth, deepest_calls: program.rules.deepest_calls },
            is_structured: program.rules.is_structured(),
        };
        (0..fast.code.len()).for_each(|pc| fast.set_opcode(pc));
        fast
    }

    /// Lays or lifts a trap. An operation under a trap is left to `dispatch`.
    pub fn set_trapped(&mut self, pc: usize, is_trapped: bool) {
        self.current_kinds[pc] = if is_trapped { Kind::Leave } else { self.kinds[pc] };
        self.set_opcode(pc);
        self.set_opcode(pc.saturating_sub(1));
    }

    /// Lays and lifts traps to match an earlier copy of the same code.
    pub fn restore(&mut self, earlier: &Self) {
        self.code.copy_from_slice(&earlier.code);
        self.current_kinds.copy_from_slice(&earlier.current_kinds);
    }

    fn set_opcode(&mut self, pc: usize) {
        let second = self.current_kinds.get(pc + 1).copied().unwrap_or(Kind::Leave);
        self.code[pc].opcode = opcode(self.current_kinds[pc], second, self.is_structured);
    }

    /// Whether the loop has the operation at `pc`, and enough of the budget to start there.
    #[inline]
    pub fn can_run(&self, pc: usize, statement_limit: i64) -> bool {
        let op = &self.code[pc];
        op.opcode != Kind::Leave as u16 && statement_limit - i64::from(op.statements_before) > STRAIGHT_RUN
    }

    /// Runs as far as the loop can, and gives the position and the statement limit that it has come to.
    #[inline]
    pub fn run(&self, state: &mut State, pc: usize, statement_limit: i64) -> (usize, i64) {
        if HAS_PC && self.is_structured {
            self.run_as::<true>(state, pc, statement_limit)
        } else {
            self.run_as::<false>(state, pc, statement_limit)
        }
    }

    #[inline(never)]
    fn run_as<const IS_STRUCTURED: bool>(
        &self,
        state: &mut State,
        pc: usize,
        statement_limit: i64,
    ) -> (usize, i64) {
        let State { numbers, arrays, loops, gosubs, frames, .. } = state;
        assert!(numbers.len() == self.registers && arrays.len() == self.arrays);
        let (start, first) = (self.code.as_ptr(), i64::from(self.code[pc].statements_before));
        let local_limit = ((statement_limit - first - STRAIGHT_RUN).min(STATEMENTS_PER_CALL) + first) as i32;
        let (length, registers, rules) = (self.code.len(), self.registers, self.rules);
        let (array_count, arrays) = (arrays.len(), arrays.as_mut_ptr());
        let mut cold =
            ColdState { start, length, registers, arrays, array_count, rules, loops, gosubs, frames };
        // Hiding the cold state from the optimiser keeps it in memory. V8 has too few machine registers for it.
        let cold = std::hint::black_box(&mut cold);
        // SAFETY: `pc` has just been used as an index, and the assertion covers the rest.
        unsafe {
            let mut cursor = Cursor { at: start.add(pc), local_limit, registers: numbers.as_mut_ptr(), cold };
            run_loop::<IS_STRUCTURED>(&mut cursor);
            let pc = cursor.at.offset_from(start) as usize;
            (pc, statement_limit + i64::from(cursor.local_limit - local_limit))
        }
    }
}
