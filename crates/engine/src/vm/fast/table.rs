//! The one list of the inner loop's operations: where each comes from in the bytecode, and what it does.
//!
//! Invariant: a row whose step jumps has `Jump` or `Loop` operands, and one whose step loads or stores has `Element`
//! operands. The safety of the loop rests on that, since those are the operands that the verifier checks.

use super::cursor::{Cursor, Flow};
use super::define::define_loop;
use super::verify::INNERMOST;
use super::verify::Operands::{self, Bounded, Counter, Element, Jump, Loop, Registers};
use crate::bytecode::{Arithmetic, ArrayId, Op, Program, Reg};
use crate::runtime::number::round;
use goto10_syntax::Math;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::{IntegerOp, NumberType, Relation, Type};

/// The operands of an element that has exactly two subscripts.
fn matrix(register: Reg, subscripts: &[Reg], array: ArrayId) -> Option<Operands> {
    let &[a, b] = subscripts else { return None };
    Some(Element(register, a, b, array))
}

/// Whether an array is a local or a parameter, whose elements are in another.
fn is_alias(program: &Program, array: ArrayId) -> bool {
    HAS_PC && program.structure.shapes.get(array as usize).is_some_and(|shape| shape.is_alias)
}

define_loop! {
    |program, c| {
        /// `to = a`
        Copy { Op::Copy { to, from } => Registers(to, from, 0); c.set(c.a()) }
        /// `to = -a`
        Negate { Op::Negate { to, from } => Registers(to, from, 0); c.set(-c.a()) }
        /// `to` is the magnitude of `a`.
        Abs {
            Op::Math { function: Math::Abs, to, from } => Registers(to, from, 0),
            Op::MathSingle { function: Math::Abs, to, from } => Registers(to, from, 0);
            c.set(c.a().abs())
        }
        /// `to` is `a` rounded down.
        Floor {
            Op::Math { function: Math::Floor, to, from } => Registers(to, from, 0),
            Op::MathSingle { function: Math::Floor, to, from } => Registers(to, from, 0);
            c.floor(c.a())
        }
        /// `to = a + b`
        Add { Op::Add { to, a, b } => Registers(to, a, b); c.set(c.a() + c.b()) }
        /// `to = a - b`
        Subtract { Op::Subtract { to, a, b } => Registers(to, a, b); c.set(c.a() - c.b()) }
        /// `to = a * b`
        Multiply { Op::Multiply { to, a, b } => Registers(to, a, b); c.set(c.a() * c.b()) }
        /// `to = a / b`. A divisor of 0 is left to `dispatch`.
        Divide {
            Op::Divide { to, a, b } | Op::DivideFreely { to, a, b } => Registers(to, a, b);
            if c.b() != 0.0 { c.set(c.a() / c.b()) } else { Flow::Leave }
        }
        /// `to = a + b`, rounded to 32 bits
        AddSingle { Op::AddSingle { to, a, b } => Registers(to, a, b); c.set(round(c.a() + c.b())) }
        /// `to = a - b`, rounded to 32 bits
        SubtractSingle { Op::SubtractSingle { to, a, b } => Registers(to, a, b); c.set(round(c.a() - c.b())) }
        /// `to = a * b`, rounded to 32 bits
        MultiplySingle { Op::MultiplySingle { to, a, b } => Registers(to, a, b); c.set(round(c.a() * c.b())) }
        /// `to = a / b`, rounded to 32 bits. A divisor of 0 is left to `dispatch`.
        DivideSingle {
            Op::DivideSingle { to, a, b } => Registers(to, a, b);
            if c.b() != 0.0 { c.set(round(c.a() / c.b())) } else { Flow::Leave }
        }
        /// `to` is whether `a = b`.
        Equal {
            Op::Compare { relation: Relation::Equal, to, a, b } => Registers(to, a, b);
            c.set_truth(c.a() == c.b())
        }
        /// `to` is whether `a <> b`.
        NotEqual {
            Op::Compare { relation: Relation::NotEqual, to, a, b } => Registers(to, a, b);
            c.set_truth(c.a() != c.b())
        }
        /// `to` is whether `a < b`.
        Less {
            Op::Compare { relation: Relation::Less, to, a, b } => Registers(to, a, b),
            Op::Compare { relation: Relation::Greater, to, a, b } => Registers(to, b, a);
            c.set_truth(c.a() < c.b())
        }
        /// `to` is whether `a <= b`.
        LessOrEqual {
            Op::Compare { relation: Relation::LessOrEqual, to, a, b } => Registers(to, a, b),
            Op::Compare { relation: Relation::GreaterOrEqual, to, a, b } => Registers(to, b, a);
            c.set_truth(c.a() <= c.b())
        }
        /// `to` is whether `a` and `b` both hold.
        And { Op::And { to, a, b } => Registers(to, a, b); c.set_truth((c.a() != 0.0) & (c.b() != 0.0)) }
        /// `to` is whether `a` or `b` holds.
        Or { Op::Or { to, a, b } => Registers(to, a, b); c.set_truth((c.a() != 0.0) | (c.b() != 0.0)) }
        /// `to = array(a)`, for a local or a parameter
        LoadAliasedVector {
            Op::LoadVector { to, array, subscript } if is_alias(program, array) => Element(to, subscript, 0, array);
            c.load_from(|c| c.aliased_element(1))
        }
        /// `array(a) = to`, for a local or a parameter
        StoreAliasedVector {
            Op::StoreVector { from, array, subscript } if is_alias(program, array) => Element(from, subscript, 0, array);
            c.store_in(|c| c.aliased_element(1))
        }
        /// `to = array(a, b)`, for a local or a parameter
        LoadAliasedMatrix {
            Op::Load { to, array, subscripts } if is_alias(program, array) => matrix(to, program.list(subscripts), array)?;
            c.load_from(|c| c.aliased_element(2))
        }
        /// `array(a, b) = to`, for a local or a parameter
        StoreAliasedMatrix {
            Op::Store { from, array, subscripts } if is_alias(program, array) => matrix(from, program.list(subscripts), array)?;
            c.store_in(|c| c.aliased_element(2))
        }
        /// `to = array(a)`
        LoadVector { Op::LoadVector { to, array, subscript } => Element(to, subscript, 0, array); c.load(1) }
        /// `array(a) = to`
        StoreVector {
            Op::StoreVector { from, array, subscript } => Element(from, subscript, 0, array);
            c.store(1)
        }
        /// `to = array(a, b)`
        LoadMatrix {
            Op::Load { to, array, subscripts } => matrix(to, program.list(subscripts), array)?;
            c.load(2)
        }
        /// `array(a, b) = to`
        StoreMatrix {
            Op::Store { from, array, subscripts } => matrix(from, program.list(subscripts), array)?;
            c.store(2)
        }
        /// Always jumps.
        Jump { Op::Jump { target } => Jump(0, 0, target); c.jump_if(true) }
        /// Jumps if `a` is not 0.
        JumpIf { Op::JumpIf { condition, target } => Jump(condition, 0, target); c.jump_if(c.a() != 0.0) }
        /// Jumps if `a` is 0.
        JumpUnless {
            Op::JumpUnless { condition, target } => Jump(condition, 0, target);
            c.jump_if(c.a() == 0.0)
        }
        /// Jumps if `a = b`.
        JumpIfEqual { Op::JumpIfEqual { a, b, target } => Jump(a, b, target); c.jump_if(c.a() == c.b()) }
        /// Jumps if `a <> b`.
        JumpIfNotEqual { Op::JumpIfNotEqual { a, b, target } => Jump(a, b, target); c.jump_if(c.a() != c.b()) }
        /// Jumps if `a < b`.
        JumpIfLess { Op::JumpIfLess { a, b, target } => Jump(a, b, target); c.jump_if(c.a() < c.b()) }
        /// Jumps if `a <= b`.
        JumpIfLessOrEqual {
            Op::JumpIfLessOrEqual { a, b, target } => Jump(a, b, target);
            c.jump_if(c.a() <= c.b())
        }
        /// Jumps unless `a < b`.
        JumpUnlessLess {
            Op::JumpUnlessLess { a, b, target } => Jump(a, b, target);
            c.jump_if(!c.a().lt(&c.b()))
        }
        /// Jumps unless `a <= b`.
        JumpUnlessLessOrEqual {
            Op::JumpUnlessLessOrEqual { a, b, target } => Jump(a, b, target);
            c.jump_if(!c.a().le(&c.b()))
        }
        /// Steps a loop in 64 bits.
        Next {
            Op::Next { counter } if !program.rules.is_single => Counter(counter),
            Op::NextInnermost if !program.rules.is_single => Counter(INNERMOST);
            c.next(false)
        }
        /// Steps a loop in 32 bits.
        NextSingle {
            Op::Next { counter } if program.rules.is_single => Counter(counter),
            Op::NextInnermost if program.rules.is_single => Counter(INNERMOST);
            c.next(true)
        }
        /// `to = a + b`, as a single whose range is checked
        AddCheckedSingle {
            Op::Checked { operator: Arithmetic::Add, ty: NumberType::Single, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(round(c.a() + c.b()))
        }
        /// `to = a + b`, as a double whose range is checked
        AddCheckedDouble {
            Op::Checked { operator: Arithmetic::Add, ty: NumberType::Double, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(c.a() + c.b())
        }
        /// `to = a - b`, as a single whose range is checked
        SubtractCheckedSingle {
            Op::Checked { operator: Arithmetic::Subtract, ty: NumberType::Single, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(round(c.a() - c.b()))
        }
        /// `to = a - b`, as a double whose range is checked
        SubtractCheckedDouble {
            Op::Checked { operator: Arithmetic::Subtract, ty: NumberType::Double, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(c.a() - c.b())
        }
        /// `to = a * b`, as a single whose range is checked
        MultiplyCheckedSingle {
            Op::Checked { operator: Arithmetic::Multiply, ty: NumberType::Single, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(round(c.a() * c.b()))
        }
        /// `to = a * b`, as a double whose range is checked
        MultiplyCheckedDouble {
            Op::Checked { operator: Arithmetic::Multiply, ty: NumberType::Double, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(c.a() * c.b())
        }
        /// `to = a / b`, as a single whose range is checked
        DivideCheckedSingle {
            Op::Checked { operator: Arithmetic::Divide, ty: NumberType::Single, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(round(c.a() / c.b()))
        }
        /// `to = a / b`, as a double whose range is checked
        DivideCheckedDouble {
            Op::Checked { operator: Arithmetic::Divide, ty: NumberType::Double, to, a, b } if HAS_PC => Registers(to, a, b);
            c.set_checked(c.a() / c.b())
        }
        /// `to = a AND b`, for integers
        IntegerAnd {
            Op::Integer { operator: IntegerOp::And, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_integers(|a, b| Some(a & b))
        }
        /// `to = a OR b`, for integers
        IntegerOr {
            Op::Integer { operator: IntegerOp::Or, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_integers(|a, b| Some(a | b))
        }
        /// `to = a \ b`, for integers
        IntegerQuotient {
            Op::Integer { operator: IntegerOp::Quotient, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_integers(|a, b| a.checked_div(b))
        }
        /// `to = a MOD b`, for integers
        IntegerRemainder {
            Op::Integer { operator: IntegerOp::Remainder, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_integers(|a, b| a.checked_rem(b))
        }
        /// `to` is `a` as an integer.
        ToInteger {
            Op::Convert { ty: NumberType::Integer, to, from } if HAS_PC => Registers(to, from, 0);
            c.set_integer(c.a())
        }
        /// `to` is `a` as a single.
        ToSingle {
            Op::Convert { ty: NumberType::Single, to, from } if HAS_PC => Registers(to, from, 0);
            c.set_checked(round(c.a()))
        }
        /// `to = a + b`, as an integer or a long whose range is checked
        AddWhole {
            Op::Checked { operator: Arithmetic::Add, ty, to, a, b } if HAS_PC && ty <= NumberType::Long
                => Bounded(to, a, b, ty.largest() as u32);
            c.set_bounded(c.a() + c.b())
        }
        /// `to = a - b`, as an integer or a long whose range is checked
        SubtractWhole {
            Op::Checked { operator: Arithmetic::Subtract, ty, to, a, b } if HAS_PC && ty <= NumberType::Long
                => Bounded(to, a, b, ty.largest() as u32);
            c.set_bounded(c.a() - c.b())
        }
        /// `to = a * b`, as an integer or a long whose range is checked
        MultiplyWhole {
            Op::Checked { operator: Arithmetic::Multiply, ty, to, a, b } if HAS_PC && ty <= NumberType::Long
                => Bounded(to, a, b, ty.largest() as u32);
            c.set_bounded(c.a() * c.b())
        }
        /// `to = a AND b`, for longs
        LongAnd {
            Op::Long { operator: IntegerOp::And, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_longs(|a, b| Some(a & b))
        }
        /// `to = a OR b`, for longs
        LongOr {
            Op::Long { operator: IntegerOp::Or, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_longs(|a, b| Some(a | b))
        }
        /// `to = a XOR b`, for longs
        LongXor {
            Op::Long { operator: IntegerOp::Xor, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_longs(|a, b| Some(a ^ b))
        }
        /// `to = a \ b`, for longs
        LongQuotient {
            Op::Long { operator: IntegerOp::Quotient, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_longs(|a, b| a.checked_div(b))
        }
        /// `to = a MOD b`, for longs
        LongRemainder {
            Op::Long { operator: IntegerOp::Remainder, to, a, b } if HAS_PC => Registers(to, a, b);
            c.on_longs(|a, b| a.checked_rem(b))
        }
        /// `to` is `a` as a long.
        ToLong { Op::Convert { ty: NumberType::Long, to, from } if HAS_PC => Registers(to, from, 0); c.set_long(c.a()) }
        /// `to` is the number at the address `a`.
        LoadReference {
            Op::LoadReference { ty: Type::Number, to, reference } if HAS_PC => Registers(to, reference, 0);
            c.load_from(|c| c.referent())
        }
        /// Stores `to` at the address `a`.
        StoreReference {
            Op::StoreReference { ty: Type::Number, from, reference } if HAS_PC => Registers(from, reference, 0);
            c.store_in(|c| c.referent())
        }
        /// `to` is the address of `array(a)`.
        LocateVector {
            Op::Locate { to, array, subscripts } if HAS_PC && program.list(subscripts).len() == 1
                => Element(to, program.list(subscripts)[0], 0, array);
            c.locate()
        }
        /// Jumps if the counter `to` is past the limit `a`, going by the step `b`.
        JumpIfPassed { Op::JumpIfPassed { counter, limit, target } if HAS_PC => Loop(counter, limit, target); c.jump_if_passed() }
        /// Steps a counter that is an integer.
        StepInteger {
            Op::Step { ty: NumberType::Integer, counter, limit, target } if HAS_PC => Loop(counter, limit, target);
            c.step_counter(|count| count, NumberType::Integer.largest())
        }
        /// Steps a counter that is a long.
        StepLong {
            Op::Step { ty: NumberType::Long, counter, limit, target } if HAS_PC => Loop(counter, limit, target);
            c.step_counter(|count| count, NumberType::Long.largest())
        }
        /// Steps a counter that is a single.
        StepSingle {
            Op::Step { ty: NumberType::Single, counter, limit, target } if HAS_PC => Loop(counter, limit, target);
            c.step_counter(round, NumberType::Single.largest())
        }
        /// Steps a counter that is a double.
        StepDouble {
            Op::Step { ty: NumberType::Double, counter, limit, target } if HAS_PC => Loop(counter, limit, target);
            c.step_counter(|count| count, NumberType::Double.largest())
        }
        /// Steps a loop that has one NEXT of its own.
        NextPaired { Op::NextPaired { counter, body } if HAS_PC => Jump(counter, 0, body); c.next_paired() }
        /// Calls a subroutine.
        Gosub { Op::Gosub { target } => Jump(0, 0, target); c.gosub() }
        /// Ends a subroutine.
        Return { Op::Return => Registers(0, 0, 0); c.return_from_gosub() }
    }

    structured [
        LoadAliasedVector StoreAliasedVector LoadAliasedMatrix StoreAliasedMatrix AddWhole SubtractWhole MultiplyWhole
        LongAnd LongOr LongXor LongQuotient LongRemainder ToLong LoadReference StoreReference LocateVector JumpIfPassed
        StepInteger StepLong StepSingle StepDouble
    ]

    // Any kind of a `first` list makes a pair with any of the `second` list after it. This affects only speed.
    is_structured false
    first [Add Subtract Multiply]
    second [
        Add Subtract Multiply Copy LoadVector StoreVector Jump JumpIfEqual JumpIfNotEqual JumpIfLess
        JumpIfLessOrEqual Next Gosub Return
    ]
    is_structured false
    first [AddSingle SubtractSingle MultiplySingle]
    second [
        AddSingle SubtractSingle MultiplySingle Copy LoadVector StoreVector Jump JumpIfEqual JumpIfNotEqual
        JumpIfLess JumpIfLessOrEqual NextSingle Gosub Return
    ]
    is_structured false
    first [Copy LoadVector StoreVector LoadMatrix JumpIfLess JumpIfLessOrEqual]
    second [
        Add Subtract Multiply AddSingle SubtractSingle MultiplySingle Copy LoadVector StoreVector LoadMatrix Jump
        JumpIfEqual JumpIfLess JumpIfLessOrEqual Next NextSingle
    ]
    is_structured true
    first [AddWhole SubtractWhole LoadVector LoadReference]
    second [AddWhole SubtractWhole Equal Less LoadVector StoreVector LoadReference StoreReference]
    is_structured true
    first [AddCheckedSingle AddCheckedDouble MultiplyCheckedDouble]
    second [AddCheckedSingle AddCheckedDouble SubtractCheckedDouble MultiplyCheckedDouble LoadVector]
    is_structured true
    first [Equal Less]
    second [Equal Less LoadVector LongAnd LongOr]
    is_structured true
    first [LongAnd LongOr]
    second [JumpUnless]
    is_structured true
    first [LocateVector]
    second [LocateVector]
}
