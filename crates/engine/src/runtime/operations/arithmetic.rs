//! The arithmetic whose outcome depends on a rule.
//!
//! Invariant: a result is left in 64 bits, and the caller rounds it if numbers are single.

use crate::bytecode::{Program, ZeroDivisor};
use crate::host::Host;
use crate::runtime::failure::Fallible;
use crate::runtime::number::divisor;
use crate::runtime::state::State;
use goto10_syntax::tree::Relation;

impl State {
    pub fn divide(&mut self, program: &Program, a: f64, b: f64, host: &mut dyn Host) -> Fallible<f64> {
        match program.rules.zero_divisor {
            ZeroDivisor::Fails => Ok(a / divisor(b)?),
            ZeroDivisor::Warns if b == 0.0 => Ok(self.console.divided_by_zero(a, host)),
            ZeroDivisor::Warns | ZeroDivisor::IsAllowed => Ok(a / b),
        }
    }
}

#[inline]
pub(crate) fn holds<T: PartialOrd>(relation: Relation, a: T, b: T) -> bool {
    match relation {
        Relation::Equal => a == b,
        Relation::NotEqual => a != b,
        Relation::Less => a < b,
        Relation::LessOrEqual => a <= b,
        Relation::Greater => a > b,
        Relation::GreaterOrEqual => a >= b,
    }
}
