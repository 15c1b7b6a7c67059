//! What a watchpoint waits for.

use crate::condition::Condition;
use crate::register::Register;

/// Which of the writes to a register pause the script that makes them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Trigger {
    /// Every write does, even of the value that is there already.
    #[default]
    Write,
    /// A write that changes the value does.
    Change,
    /// A write that makes the condition hold, where it did not before, does.
    Becomes(Condition),
}

impl Trigger {
    pub(crate) fn fires(self, register: Register, before: f64, after: f64) -> bool {
        match self {
            Self::Write => true,
            Self::Change => before.to_bits() != after.to_bits(),
            Self::Becomes(condition) => {
                condition.holds(register.ty(), after) && !condition.holds(register.ty(), before)
            }
        }
    }
}
