//! The inner loop's steps for structured programs: integers, counting loops, parameters and local arrays.
//!
//! Invariant: a step does exactly what `dispatch` would, or else changes nothing and gives [`Flow::Leave`]. An address
//! is data that the verifier has not seen, so each is checked as it is used.

use super::cursor::{Cursor, Flow, element_in, position};
use crate::bytecode::{Address, ArrayId};
use crate::runtime::array::{Array, ROUNDER};
use crate::runtime::frames::LOCAL_ARRAY;
use goto10_syntax::dialect::HAS_PC;

// SAFETY: every method has the requirements of those in `cursor`.
impl Cursor<'_, '_> {
    /// Writes a whole result, unless it is out of range. It needs `Operands::Bounded`.
    #[inline(always)]
    pub unsafe fn set_bounded(&mut self, value: f64) -> Flow {
        // Adding 0 turns -0 into 0.
        unsafe {
            if HAS_PC && value.abs() <= f64::from((*self.at).other) {
                self.set(value + 0.0)
            } else {
                Flow::Leave
            }
        }
    }

    /// Rounds to a 32-bit integer, with halves to the even one. It leaves at either end of the range.
    #[inline(always)]
    pub unsafe fn set_long(&mut self, value: f64) -> Flow {
        if HAS_PC && value.abs() < f64::from(i32::MAX) {
            unsafe { self.set(value + ROUNDER - ROUNDER) }
        } else {
            Flow::Leave
        }
    }

    /// Works on the operands as 32-bit integers, if both are such already.
    #[inline(always)]
    pub unsafe fn on_longs(&mut self, operation: impl Fn(i32, i32) -> Option<i32>) -> Flow {
        let (a, b) = unsafe { (self.a(), self.b()) };
        let [low_a, low_b] = [a, b].map(|operand| (operand + ROUNDER).to_bits() as i32);
        match operation(low_a, low_b) {
            Some(result) if HAS_PC && f64::from(low_a) == a && f64::from(low_b) == b => unsafe {
                self.set(result.into())
            },
            _ => Flow::Leave,
        }
    }

    /// Whether a count is past the limit `a`, in the direction of the step `b`.
    #[inline(always)]
    unsafe fn is_past(&self, count: f64) -> bool {
        unsafe { if self.b() < 0.0 { count < self.a() } else { count > self.a() } }
    }

    /// Skips a loop that has nothing to count. It needs `Operands::Loop`.
    #[inline(always)]
    pub unsafe fn jump_if_passed(&mut self) -> Flow {
        if HAS_PC { unsafe { self.jump_if(self.is_past(*self.to())) } } else { Flow::Leave }
    }

    /// Steps a counter, unless it would pass the `largest` of its type. It needs `Operands::Loop`.
    #[inline(always)]
    pub unsafe fn step_counter(&mut self, rounded: impl Fn(f64) -> f64, largest: f64) -> Flow {
        unsafe {
            let count = rounded(*self.to() + self.b());
            if !HAS_PC || count.abs() > largest {
                return Flow::Leave;
            }
            *self.to() = count;
            self.jump_if(!self.is_past(count))
        }
    }

    #[inline(always)]
    unsafe fn array(&mut self, id: ArrayId) -> Option<&mut Array> {
        match id {
            _ if !HAS_PC => None,
            _ if id & LOCAL_ARRAY != 0 => self.cold.frames.arrays.get_mut((id ^ LOCAL_ARRAY) as usize),
            _ => ((id as usize) < self.cold.array_count)
                .then(|| unsafe { &mut *self.cold.arrays.add(id as usize) }),
        }
    }

    /// The number at the address in the register `a`.
    #[inline(always)]
    pub unsafe fn referent(&mut self) -> Option<&mut f64> {
        unsafe {
            match Address::decoded(self.a()) {
                _ if !HAS_PC => None,
                Address::Slot { is_saved: true, index, .. } => {
                    self.cold.frames.numbers.get_mut(index as usize)
                }
                Address::Slot { index, .. } => {
                    ((index as usize) < self.cold.registers).then(|| &mut *self.registers.add(index as usize))
                }
                Address::Element(array, offset) => self.array(array)?.numbers.get_mut(offset as usize),
                Address::Variable(_) => None,
            }
        }
    }

    /// An element of the array that a local or a parameter stands for. It needs `Operands::Element`.
    #[inline(always)]
    pub unsafe fn aliased_element(&mut self, dimensions: usize) -> Option<&mut f64> {
        unsafe {
            let (alias, a, b) =
                ((*self.cold.arrays.add((*self.at).other as usize)).alias?, self.a(), self.b());
            element_in(self.array(alias)?, dimensions, a, b)
        }
    }

    /// Writes the address of the element with the subscript `a`, which may be a string. It needs `Operands::Element`.
    #[inline(always)]
    pub unsafe fn locate(&mut self) -> Flow {
        unsafe {
            let (named, subscript) = ((*self.at).other, self.a());
            let id = (*self.cold.arrays.add(named as usize)).alias.unwrap_or(named);
            let Some(array) = self.array(id) else { return Flow::Leave };
            let at = position(subscript, array.origins[0]);
            match array.sizes[..] {
                [size] if at < size.into() => self.set(Address::Element(id, at as u32).encoded()),
                _ => Flow::Leave,
            }
        }
    }

    /// Copies a number that `find` gives to the register `to`.
    #[inline(always)]
    pub unsafe fn load_from(&mut self, find: impl FnOnce(&mut Self) -> Option<&mut f64>) -> Flow {
        let Some(&mut value) = find(self) else { return Flow::Leave };
        unsafe { self.set(value) }
    }

    /// Copies the register `to` to a number that `find` gives.
    #[inline(always)]
    pub unsafe fn store_in(&mut self, find: impl FnOnce(&mut Self) -> Option<&mut f64>) -> Flow {
        let value = unsafe { *self.to() };
        let Some(place) = find(self) else { return Flow::Leave };
        *place = value;
        unsafe { self.advance() }
    }
}
