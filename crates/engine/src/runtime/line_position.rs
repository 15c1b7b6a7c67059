//! Positions in the code that outlast a recompilation.
//!
//! Invariant: a position moves by its line. One whose line is gone becomes the start of the next line.

use crate::bytecode::{FIRST_DIRECT_LINE, Op, Pc, Program};
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

/// A position in a program, given by line so that it outlasts a recompilation.
#[derive(Clone, Copy)]
pub(crate) struct LinePosition {
    pub line: u32,
    /// The position is just after the line's `nth` operation of this kind. With `None`, it is before the line's
    /// `nth` statement.
    pub after: Option<Discriminant<Op>>,
    pub nth: usize,
}

impl Program {
    /// The code of the line at a position in `lines`.
    fn code_of(&self, position: usize) -> Range<usize> {
        let next = self.lines.get(position + 1).map_or(self.code.len(), |line| line.start as usize);
        self.lines[position].start as usize..next
    }

    /// Converts a position that is just after an operation, such as one that RETURN goes back to.
    pub(crate) fn line_position(&self, place: usize) -> LinePosition {
        let lines_before = self.lines.partition_point(|line| (line.start as usize) < place);
        let Some(position) = lines_before.checked_sub(1) else {
            return LinePosition { line: 0, after: None, nth: 0 };
        };
        let pc = place - 1;
        let kind = discriminant(&self.code[pc]);
        let nth =
            self.code[self.code_of(position).start..pc].iter().filter(|op| discriminant(*op) == kind).count();
        LinePosition { line: self.lines[position].number, after: Some(kind), nth }
    }

    /// Converts a position by line to one in this program's code.
    pub(crate) fn resolve(&self, LinePosition { line, after, nth }: LinePosition) -> Pc {
        let position = self.lines.partition_point(|entry| entry.number < line);
        let exists = self.lines.get(position).is_some_and(|entry| entry.number == line);
        let within = || match after {
            Some(kind) => self
                .code_of(position)
                .filter(|&pc| discriminant(&self.code[pc]) == kind)
                .nth(nth)
                .map(|pc| pc as Pc + 1),
            None => self
                .statements
                .iter()
                .filter(|statement| statement.line == line)
                .nth(nth)
                .map(|statement| statement.start),
        };
        let next_line =
            self.lines.get(position + usize::from(exists)).filter(|entry| entry.number < FIRST_DIRECT_LINE);
        let end = || self.code.iter().rposition(|op| matches!(op, Op::End)).unwrap_or(0) as Pc;
        exists.then(within).flatten().or(next_line.map(|entry| entry.start)).unwrap_or_else(end)
    }
}
