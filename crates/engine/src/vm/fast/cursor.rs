//! The inner loop's view of a run, and the small steps that its operations are made of.
//!
//! Invariant: a step does exactly what `dispatch` would, or else changes nothing and gives [`Flow::Leave`].

use super::verify::{FastOp, INNERMOST};
use crate::bytecode::Pc;
use crate::runtime::array::{Array, ROUNDER};
use crate::runtime::frames::Frames;
use crate::runtime::number::round;
use crate::runtime::stacks::{CounterSlot, Gosub, OpenLoop};
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::NumberType;

/// What the loop does after a step.
pub(super) enum Flow {
    /// The cursor is on the next operation, so the second of a pair can run.
    FellThrough,
    /// The cursor is on a jump's target.
    Jumped,
    /// `dispatch` must run the operation that the cursor is on.
    Leave,
}

/// What the loop needs at every step, and so keeps in machine registers.
pub(super) struct Cursor<'a, 'b> {
    pub at: *const FastOp,
    /// The statement limit, lowered to as far as the loop may go in this call.
    pub local_limit: i32,
    pub registers: *mut f64,
    pub cold: &'a mut ColdState<'b>,
}

/// What the loop needs less often, and so leaves in memory.
pub(super) struct ColdState<'a> {
    pub start: *const FastOp,
    pub length: usize,
    pub registers: usize,
    pub arrays: *mut Array,
    pub array_count: usize,
    pub rules: FastRules,
    pub loops: &'a mut Vec<OpenLoop>,
    pub gosubs: &'a mut Vec<Gosub>,
    pub frames: &'a mut Frames,
}

/// The few of a program's rules that the loop needs.
#[derive(Clone, Copy)]
pub(super) struct FastRules {
    pub truth: f64,
    pub deepest_calls: usize,
}

/// A subscript's position in its dimension, counted from 0. A subscript with a fraction gives a huge position.
#[inline(always)]
pub(super) fn position(subscript: f64, origin: u64) -> u64 {
    let shifted = subscript + ROUNDER;
    if shifted - ROUNDER == subscript { shifted.to_bits().wrapping_sub(origin) } else { u64::MAX }
}

#[inline(always)]
fn vector_element(array: &mut Array, at: u64) -> Option<&mut f64> {
    if array.sizes.len() == 1 && at < array.numbers.len() as u64 {
        array.numbers.get_mut(at as usize)
    } else {
        None
    }
}

#[inline(always)]
fn matrix_element(array: &mut Array, row: u64, column: u64) -> Option<&mut f64> {
    match array.sizes[..] {
        [rows, columns] if row < rows.into() && column < columns.into() => {
            array.numbers.get_mut(row as usize + column as usize * rows as usize)
        }
        _ => None,
    }
}

/// The element with the subscript `a`, or with two dimensions `a` and `b`.
#[inline(always)]
pub(super) fn element_in(array: &mut Array, dimensions: usize, a: f64, b: f64) -> Option<&mut f64> {
    match dimensions {
        1 => vector_element(array, position(a, array.origins[0])),
        _ => matrix_element(array, position(a, array.origins[0]), position(b, array.origins[1])),
    }
}

// SAFETY: every method requires that `at` is an operation in verified code, and that the registers and arrays
// are as many as that code was verified for. The verifier has then checked the operation's three registers, and
// that another operation follows it. A method that needs more says so.
impl Cursor<'_, '_> {
    #[inline(always)]
    pub unsafe fn a(&self) -> f64 {
        unsafe { *self.registers.byte_add((*self.at).a as usize) }
    }

    #[inline(always)]
    pub unsafe fn b(&self) -> f64 {
        unsafe { *self.registers.byte_add((*self.at).b as usize) }
    }

    #[inline(always)]
    pub unsafe fn to(&self) -> *mut f64 {
        unsafe { self.registers.byte_add((*self.at).to as usize) }
    }

    #[inline(always)]
    pub unsafe fn advance(&mut self) -> Flow {
        self.at = unsafe { self.at.add(1) };
        Flow::FellThrough
    }

    /// Writes the operation's result, and moves on.
    #[inline(always)]
    pub unsafe fn set(&mut self, value: f64) -> Flow {
        unsafe {
            *self.to() = value;
            self.advance()
        }
    }

    #[inline(always)]
    pub unsafe fn set_truth(&mut self, holds: bool) -> Flow {
        unsafe { self.set(if holds { self.cold.rules.truth } else { 0.0 }) }
    }

    /// Rounds down without a call. It leaves for a number that is too large for that.
    #[inline(always)]
    pub unsafe fn floor(&mut self, value: f64) -> Flow {
        if value.abs() < f64::from(i32::MAX) {
            let nearest = value + ROUNDER - ROUNDER;
            unsafe { self.set((nearest - f64::from(nearest > value)).copysign(value)) }
        } else {
            Flow::Leave
        }
    }

    /// The element with the subscript `a`, or with two dimensions `a` and `b`. It needs `Operands::Element`.
    #[inline(always)]
    unsafe fn element(&mut self, dimensions: usize) -> Option<&mut f64> {
        unsafe {
            element_in(&mut *self.cold.arrays.add((*self.at).other as usize), dimensions, self.a(), self.b())
        }
    }

    /// Copies an element to the register `to`. It needs `Operands::Element`.
    #[inline(always)]
    pub unsafe fn load(&mut self, dimensions: usize) -> Flow {
        unsafe {
            let Some(&mut value) = self.element(dimensions) else { return Flow::Leave };
            self.set(value)
        }
    }

    /// Copies the register `to` to an element. It needs `Operands::Element`.
    #[inline(always)]
    pub unsafe fn store(&mut self, dimensions: usize) -> Flow {
        unsafe {
            let value = *self.to();
            let Some(element) = self.element(dimensions) else { return Flow::Leave };
            *element = value;
            self.advance()
        }
    }

    /// Goes to the operation's target, or else moves on. It needs `Operands::Jump`.
    #[inline(always)]
    pub unsafe fn jump_if(&mut self, holds: bool) -> Flow {
        unsafe {
            if holds {
                self.jump(self.cold.start.byte_add((*self.at).other as usize))
            } else {
                self.advance()
            }
        }
    }

    /// Steps the innermost loop, if that counts in the plain variable that the operation names.
    #[inline(always)]
    pub unsafe fn next(&mut self, is_single: bool) -> Flow {
        let Some(open @ &OpenLoop { counter: CounterSlot::Variable(counter), is_integer: false, .. }) =
            self.cold.loops.last()
        else {
            return Flow::Leave;
        };
        unsafe {
            let named = (*self.at).other;
            let is_own = counter == named || named == INNERMOST;
            if !HAS_PC
                || !is_own
                || counter as usize >= self.cold.registers
                || open.body as usize >= self.cold.length
            {
                return Flow::Leave;
            }
            let value = self.registers.add(counter as usize);
            *value = if is_single { round(*value + open.step) } else { *value + open.step };
            if !open.is_passed_by(*value) {
                return self.jump(self.cold.start.add(open.body as usize));
            }
            self.cold.loops.pop();
            self.advance()
        }
    }

    /// Writes a float's result, unless it is out of range.
    #[inline(always)]
    pub unsafe fn set_checked(&mut self, value: f64) -> Flow {
        if HAS_PC && value.abs() <= NumberType::Single.largest() {
            unsafe { self.set(value) }
        } else {
            Flow::Leave
        }
    }

    /// Rounds to a 16-bit integer, with halves away from zero. It leaves at either end of the range.
    #[inline(always)]
    pub unsafe fn set_integer(&mut self, value: f64) -> Flow {
        let nearest = value + ROUNDER - ROUNDER;
        if HAS_PC && value.abs() < 32_767.0 && (nearest - value).abs() < 0.5 {
            unsafe { self.set(nearest) }
        } else {
            Flow::Leave
        }
    }

    /// Works on the operands as integers, if both are integers already.
    #[inline(always)]
    pub unsafe fn on_integers(&mut self, operation: impl Fn(i16, i16) -> Option<i16>) -> Flow {
        let (a, b) = unsafe { (self.a(), self.b()) };
        let [low_a, low_b] = [a, b].map(|operand| (operand + ROUNDER).to_bits() as i16);
        match operation(low_a, low_b) {
            Some(result) if HAS_PC && f64::from(low_a) == a && f64::from(low_b) == b => unsafe {
                self.set(result.into())
            },
            _ => Flow::Leave,
        }
    }

    /// Steps the innermost loop, if its counter is `a` and its body is the target. It needs `Operands::Jump`.
    #[inline(always)]
    pub unsafe fn next_paired(&mut self) -> Flow {
        let Some(open @ &OpenLoop { counter: CounterSlot::Variable(counter), .. }) = self.cold.loops.last()
        else {
            return Flow::Leave;
        };
        unsafe {
            let (op, stepped) = (&*self.at, round(self.a() + open.step));
            let is_own = counter as usize * size_of::<f64>() == op.a as usize
                && open.body as usize * size_of::<FastOp>() == op.other as usize;
            let largest =
                if open.is_integer { NumberType::Integer.largest() } else { NumberType::Single.largest() };
            if !is_own || open.step == 0.0 || stepped.abs() > largest {
                return Flow::Leave;
            }
            *self.registers.byte_add(op.a as usize) = stepped;
            let is_passed = open.is_passed_by(stepped);
            if is_passed {
                self.cold.loops.pop();
            }
            self.jump_if(!is_passed)
        }
    }

    /// Calls a subroutine, unless the stack would have to grow. It needs `Operands::Jump`.
    #[inline(always)]
    pub unsafe fn gosub(&mut self) -> Flow {
        let depth = self.cold.gosubs.len();
        if depth >= self.cold.rules.deepest_calls || depth == self.cold.gosubs.capacity() {
            return Flow::Leave;
        }
        unsafe {
            let return_to = self.at.offset_from(self.cold.start) as Pc + 1;
            self.cold.gosubs.push(Gosub { return_to, loops: self.cold.loops.len() });
            self.jump_if(true)
        }
    }

    #[inline(always)]
    pub unsafe fn return_from_gosub(&mut self) -> Flow {
        let length = self.cold.length;
        let is_inside = |gosub: &mut Gosub| (gosub.return_to as usize) < length;
        let Some(gosub) = self.cold.gosubs.pop_if(is_inside) else { return Flow::Leave };
        self.cold.loops.truncate(gosub.loops);
        unsafe { self.jump(self.cold.start.add(gosub.return_to as usize)) }
    }

    /// Moves the cursor, and the statement limit with it. The target must be in the code.
    #[inline(always)]
    unsafe fn jump(&mut self, target: *const FastOp) -> Flow {
        let (passed, landed) = unsafe { ((*self.at.add(1)).statements_before, (*target).statements_before) };
        let left = self.local_limit - passed as i32;
        (self.at, self.local_limit) = (target, left + landed as i32);
        if left > 0 { Flow::Jumped } else { Flow::Leave }
    }
}
