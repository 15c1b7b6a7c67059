//! Counts the memory that a program holds, and the bulk work that it does.
//!
//! Invariant: memory is counted before it is allocated, and by contents alone, so a program meets
//! the limit at the same point on every machine.

use super::failure::{Failure, Fallible, failure};
use goto10_syntax::Fault;
use goto10_syntax::limits::MEMORY_BYTES;

/// Handling this many bytes costs as much of a budget as one statement.
pub(crate) const BYTES_PER_STATEMENT: usize = 64;
/// Work is taken from the budget once it comes to this many bytes.
pub(crate) const WORK_TO_COLLECT: usize = 16 * BYTES_PER_STATEMENT;

#[derive(Default)]
pub(crate) struct Meter {
    held: usize,
    work: usize,
}

impl Meter {
    pub fn holding(held: usize) -> Self {
        Self { held, work: 0 }
    }

    /// Checks that something of `old` bytes could be replaced by something of `new` bytes.
    #[inline]
    pub fn check(&self, old: usize, new: usize) -> Fallible<()> {
        if new > MEMORY_BYTES - (self.held - old) { Err(out_of_memory()) } else { Ok(()) }
    }

    #[inline]
    pub fn replace(&mut self, old: usize, new: usize) -> Fallible<()> {
        self.check(old, new)?;
        self.held = self.held - old + new;
        Ok(())
    }

    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.work = self.work.saturating_add(bytes);
    }

    #[inline]
    pub fn is_due(&self) -> bool {
        self.work >= WORK_TO_COLLECT
    }

    /// The work done since the last call, in statements.
    pub fn collect_work(&mut self) -> i64 {
        let statements = self.work / BYTES_PER_STATEMENT;
        self.work %= BYTES_PER_STATEMENT;
        statements as i64
    }
}

#[cold]
fn out_of_memory() -> Box<Failure> {
    failure(
        Fault::OutOfMemory,
        format!("arrays, strings and files would pass the limit of {} MiB", MEMORY_BYTES >> 20),
    )
}
