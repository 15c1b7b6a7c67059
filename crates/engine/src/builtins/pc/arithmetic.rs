//! Arithmetic on typed numbers.
//!
//! Invariant: a result is in its type's range. A float that would leave it is an error under ON ERROR, and
//! otherwise prints a warning and becomes the type's largest.

use super::call::{Call, illegal};
use crate::bytecode::Arithmetic;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::number::round;
use crate::runtime::pc::numbers::{actual_type, integer};
use goto10_syntax::tree::{IntegerOp, NumberType};
use goto10_syntax::{Fault, TypedNumber};

impl Call<'_> {
    pub fn checked(&mut self, operator: Arithmetic, ty: NumberType, a: f64, b: f64) -> Fallible<f64> {
        let ty = actual_type(a, ty).max(actual_type(b, ty));
        match operator {
            Arithmetic::Add => self.convert(a + b, ty),
            Arithmetic::Subtract => self.convert(a - b, ty),
            Arithmetic::Multiply => self.convert(a * b, ty),
            Arithmetic::Divide if b == 0.0 => self.divided_by_zero(a, ty),
            Arithmetic::Divide => self.convert(a / b, ty),
        }
    }

    pub fn convert(&mut self, value: f64, ty: NumberType) -> Fallible<f64> {
        let rounded = match ty {
            NumberType::Integer => return integer(value).map(f64::from),
            NumberType::Single => round(value),
            NumberType::Varying | NumberType::Written | NumberType::Double => value,
        };
        if rounded.abs() <= ty.largest() {
            return Ok(rounded);
        }
        self.warn(Fault::Overflow, "the result is larger than 1.701412E+38")?;
        Ok(ty.largest().copysign(value))
    }

    /// Fits a number that has been read from text to its own type, and then to that of its variable.
    pub fn convert_read(&mut self, number: TypedNumber, ty: NumberType) -> Fallible<f64> {
        let value = self.convert(number.value, number.ty)?;
        self.convert(value, ty)
    }

    pub fn on_integers(&mut self, operator: IntegerOp, a: f64, b: f64) -> Fallible<f64> {
        let (a, b) = (i32::from(integer(a)?), i32::from(integer(b)?));
        let result = match operator {
            IntegerOp::And => a & b,
            IntegerOp::Or => a | b,
            IntegerOp::Xor => a ^ b,
            IntegerOp::Equivalent => !(a ^ b),
            IntegerOp::Implies => !a | b,
            IntegerOp::Quotient | IntegerOp::Remainder if b == 0 => {
                return self.divided_by_zero(a.into(), NumberType::Single);
            }
            IntegerOp::Quotient => a / b,
            IntegerOp::Remainder => a % b,
        };
        integer(result.into()).map(f64::from)
    }

    pub fn power(&mut self) -> Fallible<f64> {
        let base = self.convert(self.number(0), NumberType::Single)?;
        let exponent = self.convert(self.number(1), NumberType::Single)?;
        match libm::pow(base, exponent) {
            _ if base == 0.0 && exponent < 0.0 => self.divided_by_zero(1.0, NumberType::Single),
            result if result.is_nan() => {
                Err(illegal(format!("{} has no power with a fraction", exact(base))))
            }
            result => self.convert(result, NumberType::Single),
        }
    }

    fn divided_by_zero(&mut self, numerator: f64, ty: NumberType) -> Fallible<f64> {
        self.warn(Fault::DivideByZero, "the number to divide by is 0")?;
        Ok(if numerator < 0.0 { -ty.largest() } else { ty.largest() })
    }

    #[cold]
    fn warn(&mut self, fault: Fault, cause: &str) -> Fallible<()> {
        if self.state.pc.errors.handler.is_some() {
            return Err(failure(fault, cause));
        }
        let name = self.program.rules.error_names.iter().find(|error| error.fault == fault);
        self.show(name.map_or("", |error| error.name));
        self.show("\r");
        Ok(())
    }
}
