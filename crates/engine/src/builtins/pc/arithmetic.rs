//! Arithmetic on typed numbers.
//!
//! Invariant: a result is in its type's range. A float that would leave it is an error, unless the dialect warns
//! and no ON ERROR is in force. Then it prints a warning and becomes the type's largest.

use super::call::{Call, illegal};
use crate::bytecode::{Arithmetic, ZeroDivisor};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::pc::numbers::{actual_type, fit, largest, text};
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
        fit(value, ty, &self.program.rules).map_or_else(|| self.overflow(value, ty), Ok)
    }

    #[cold]
    fn overflow(&mut self, value: f64, ty: NumberType) -> Fallible<f64> {
        let (rules, largest) = (&self.program.rules, largest(ty, &self.program.rules));
        if ty <= NumberType::Long {
            let error = failure(
                Fault::Overflow,
                format!("{} is not from {} to {largest}", exact(value), -largest - 1.0),
            );
            return Err(match ty {
                _ if !rules.pc.has_longs => error,
                NumberType::Integer => error.hint(
                    "Use LONG or SINGLE. Arithmetic on integers gives an integer, so write 200& * 200 and not 200 * 200.",
                ),
                _ => error.hint("Use DOUBLE, whose suffix is #, for larger numbers."),
            });
        }
        let shown = text(largest, if self.is_ieee() { ty } else { NumberType::Single }, self.is_ieee());
        self.warn(Fault::Overflow, &format!("the result is larger than{shown}"), rules.pc.warns_of_overflow)?;
        Ok(largest.copysign(value))
    }

    /// Fits a number that has been read from text to its own type, and then to that of its variable.
    pub fn convert_read(&mut self, number: TypedNumber, ty: NumberType) -> Fallible<f64> {
        let value = self.convert(number.value, number.ty)?;
        self.convert(value, ty)
    }

    /// Works on two numbers as integers of a type.
    pub fn on_integers(&mut self, operator: IntegerOp, ty: NumberType, a: f64, b: f64) -> Fallible<f64> {
        let (a, b) = (self.convert(a, ty)?, self.convert(b, ty)?);
        match operator.apply(a as i64, b as i64) {
            Some(result) => self.convert(result as f64, ty),
            None => self.divided_by_zero(a, NumberType::Single),
        }
    }

    /// `^`, worked out in a type.
    pub fn power(&mut self, ty: NumberType) -> Fallible<f64> {
        let (base, exponent) = (self.convert(self.number(0), ty)?, self.convert(self.number(1), ty)?);
        match libm::pow(base, exponent) {
            _ if base == 0.0 && exponent < 0.0 => self.divided_by_zero(1.0, ty),
            result if result.is_nan() => {
                Err(illegal(format!("{} has no power with a fraction", exact(base))))
            }
            result => self.convert(result, ty),
        }
    }

    fn divided_by_zero(&mut self, numerator: f64, ty: NumberType) -> Fallible<f64> {
        let goes_on = self.program.rules.zero_divisor == ZeroDivisor::Warns;
        self.warn(Fault::DivideByZero, "the number to divide by is 0", goes_on)?;
        Ok(if numerator < 0.0 { -ty.largest() } else { ty.largest() })
    }

    #[cold]
    fn warn(&mut self, fault: Fault, cause: &str, goes_on: bool) -> Fallible<()> {
        if !goes_on || self.state.pc.errors.handler.is_some() {
            return Err(failure(fault, cause));
        }
        let name = self.program.rules.error_names.iter().find(|error| error.fault == fault);
        self.show(name.map_or("", |error| error.name));
        self.show("\r");
        Ok(())
    }
}
