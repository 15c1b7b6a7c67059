//! What each kind of operation does in the inner loop.
//!
//! Invariant: a step does exactly what `dispatch` would, or else changes nothing and leaves.

use super::verify::{FastOp, INNERMOST, Kind};
use crate::bytecode::Pc;
use crate::runtime::array::Array;
use crate::runtime::number::round;
use crate::runtime::stacks::{CounterSlot, Gosub, OpenLoop};

/// Adding this to a small number rounds it, and leaves it in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

pub(super) enum Flow {
    FellThrough,
    Jumped,
    Leave,
}

/// What the loop needs at every step.
pub(super) struct Cursor<'a, 'b> {
    pub at: *const FastOp,
    /// The statement limit, brought as near as the loop may go in this call.
    pub local_limit: i32,
    pub registers: *mut f64,
    pub cold: &'a mut ColdState<'b>,
}

/// What it needs less often.
pub(super) struct ColdState<'a> {
    pub start: *const FastOp,
    pub length: usize,
    pub registers: usize,
    pub arrays: *mut Array,
    pub rules: Rules,
    pub loops: &'a mut Vec<OpenLoop>,
    pub gosubs: &'a mut Vec<Gosub>,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// What `position` sees for an array's lowest subscript.
    pub origin: u64,
    pub truth: f64,
    pub deepest_calls: usize,
}

/// The position in a dimension, if the subscript is a whole number. Any other gives one that is far outside.
#[inline(always)]
fn position(subscript: f64, origin: u64) -> u64 {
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

impl Cursor<'_, '_> {
    /// # Safety
    /// `at` is an operation of this kind in verified code, and the registers and arrays are as many as it was verified for.
    #[inline(always)]
    pub unsafe fn step(&mut self, kind: Kind) -> Flow {
        // SAFETY: the verifier has checked each register, array and target, and that another operation follows.
        unsafe {
            let op = &*self.at;
            macro_rules! number {
                ($field:ident) => {
                    *self.registers.byte_add(op.$field as usize)
                };
            }
            macro_rules! truth {
                ($holds:expr) => {
                    if $holds { self.cold.rules.truth } else { 0.0 }
                };
            }
            macro_rules! jump_if {
                ($holds:expr) => {
                    if $holds {
                        return self.jump(self.cold.start.byte_add(op.other as usize));
                    }
                };
            }
            macro_rules! element {
                ($find:ident, $($field:ident),+) => {
                    *match $find(&mut *self.cold.arrays.add(op.other as usize), $(position(number!($field), self.cold.rules.origin)),+) {
                        Some(element) => element,
                        None => return Flow::Leave,
                    }
                };
            }
            match kind {
                Kind::Leave => return Flow::Leave,
                Kind::Copy => number!(to) = number!(a),
                Kind::Negate => number!(to) = -number!(a),
                Kind::Abs => number!(to) = number!(a).abs(),
                Kind::Floor if number!(a).abs() < f64::from(i32::MAX) => {
                    let nearest = number!(a) + ROUNDER - ROUNDER;
                    number!(to) = (nearest - f64::from(nearest > number!(a))).copysign(number!(a));
                }
                Kind::Add => number!(to) = number!(a) + number!(b),
                Kind::Subtract => number!(to) = number!(a) - number!(b),
                Kind::Multiply => number!(to) = number!(a) * number!(b),
                Kind::Divide if number!(b) != 0.0 => number!(to) = number!(a) / number!(b),
                Kind::AddSingle => number!(to) = round(number!(a) + number!(b)),
                Kind::SubtractSingle => number!(to) = round(number!(a) - number!(b)),
                Kind::MultiplySingle => number!(to) = round(number!(a) * number!(b)),
                Kind::DivideSingle if number!(b) != 0.0 => number!(to) = round(number!(a) / number!(b)),
                Kind::Floor | Kind::Divide | Kind::DivideSingle => return Flow::Leave,
                Kind::Equal => number!(to) = truth!(number!(a) == number!(b)),
                Kind::NotEqual => number!(to) = truth!(number!(a) != number!(b)),
                Kind::Less => number!(to) = truth!(number!(a) < number!(b)),
                Kind::LessOrEqual => number!(to) = truth!(number!(a) <= number!(b)),
                Kind::And => number!(to) = truth!((number!(a) != 0.0) & (number!(b) != 0.0)),
                Kind::Or => number!(to) = truth!((number!(a) != 0.0) | (number!(b) != 0.0)),
                Kind::LoadVector => number!(to) = element!(vector_element, a),
                Kind::StoreVector => element!(vector_element, a) = number!(to),
                Kind::LoadMatrix => number!(to) = element!(matrix_element, a, b),
                Kind::StoreMatrix => element!(matrix_element, a, b) = number!(to),
                Kind::Jump => jump_if!(true),
                Kind::JumpIf => jump_if!(number!(a) != 0.0),
                Kind::JumpUnless => jump_if!(number!(a) == 0.0),
                Kind::JumpIfEqual => jump_if!(number!(a) == number!(b)),
                Kind::JumpIfNotEqual => jump_if!(number!(a) != number!(b)),
                Kind::JumpIfLess => jump_if!(number!(a) < number!(b)),
                Kind::JumpIfLessOrEqual => jump_if!(number!(a) <= number!(b)),
                Kind::JumpUnlessLess => jump_if!(!number!(a).lt(&number!(b))),
                Kind::JumpUnlessLessOrEqual => jump_if!(!number!(a).le(&number!(b))),
                Kind::Next | Kind::NextSingle => {
                    let Some(
                        open @ &OpenLoop {
                            counter: CounterSlot::Variable(counter), is_integer: false, ..
                        },
                    ) = self.cold.loops.last()
                    else {
                        return Flow::Leave;
                    };
                    let is_own = counter == op.other || op.other == INNERMOST;
                    if !is_own
                        || counter as usize >= self.cold.registers
                        || open.body as usize >= self.cold.length
                    {
                        return Flow::Leave;
                    }
                    let value = self.registers.add(counter as usize);
                    *value =
                        if kind == Kind::NextSingle { round(*value + open.step) } else { *value + open.step };
                    if !open.is_passed_by(*value) {
                        return self.jump(self.cold.start.add(open.body as usize));
                    }
                    self.cold.loops.pop();
                }
                Kind::Gosub => {
                    if self.cold.gosubs.len() >= self.cold.rules.deepest_calls
                        || self.cold.gosubs.len() == self.cold.gosubs.capacity()
                    {
                        return Flow::Leave;
                    }
                    self.cold.gosubs.push(Gosub {
                        return_to: self.at.offset_from(self.cold.start) as Pc + 1,
                        loops: self.cold.loops.len(),
                    });
                    jump_if!(true)
                }
                Kind::Return => {
                    let length = self.cold.length;
                    let is_inside = |gosub: &mut Gosub| (gosub.return_to as usize) < length;
                    let Some(gosub) = self.cold.gosubs.pop_if(is_inside) else { return Flow::Leave };
                    self.cold.loops.truncate(gosub.loops);
                    return self.jump(self.cold.start.add(gosub.return_to as usize));
                }
            }
            self.at = self.at.add(1);
            Flow::FellThrough
        }
    }

    /// # Safety
    /// The target, and the operation after `at`, are in the code.
    #[inline(always)]
    unsafe fn jump(&mut self, target: *const FastOp) -> Flow {
        let (passed, landed) = unsafe { ((*self.at.add(1)).statements_before, (*target).statements_before) };
        let left = self.local_limit - passed as i32;
        (self.at, self.local_limit) = (target, left + landed as i32);
        if left > 0 { Flow::Jumped } else { Flow::Leave }
    }
}
