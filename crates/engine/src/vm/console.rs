//! PRINT and INPUT.
//!
//! Invariant: an operation that cannot finish leaves what it has done in `Console`, and is run again.

use super::State;
use crate::bytecode::{Program, Reg};
use crate::failure::{Fallible, failure};
use crate::format;
use crate::host::{Host, Input};
use goto10_syntax::{Fault, decimal_length};

/// A longer string is printed in parts, so that no operation takes long.
const PRINT_BYTES: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Console {
    /// How much of the string being printed has gone out.
    printed: usize,
    /// The last character printed was a CR, so an LF now is part of the same newline.
    after_return: bool,
    /// What INPUT has not yet used of the last line read.
    unread: Option<String>,
    number: String,
}

/// How far an operation got.
#[derive(PartialEq, Eq)]
pub(super) enum Progress {
    Finished,
    Unfinished,
    WantsLine,
}

impl Console {
    pub fn print_number(&mut self, value: f64, host: &mut dyn Host) {
        self.number.clear();
        format::general(value, &mut self.number);
        host.print(&self.number);
        self.after_return = false;
    }

    pub fn end_line(&mut self, host: &mut dyn Host) {
        host.print("\n");
        self.after_return = false;
    }

    fn print(&mut self, text: &str, host: &mut dyn Host) {
        for piece in text.split_inclusive('\r') {
            let piece = if self.after_return { piece.strip_prefix('\n').unwrap_or(piece) } else { piece };
            let before_return = piece.strip_suffix('\r');
            host.print(before_return.unwrap_or(piece));
            self.after_return = before_return.is_some();
            if self.after_return {
                host.print("\n");
            }
        }
    }

    fn take_line(&mut self, program: &Program, host: &mut dyn Host) -> Fallible<Option<String>> {
        if let Some(rest) = self.unread.take() {
            return Ok(Some(rest));
        }
        let longest = program.dialect.longest_input;
        match host.read_line() {
            Input::Line(line) if line.chars().nth(longest).is_some() => Err(failure(
                Fault::InputTooLong,
                format!("a line of input may have at most {longest} characters"),
            )),
            Input::Line(line) => Ok(Some(line)),
            Input::Pending => Ok(None),
            Input::Ended => Err(failure(Fault::EndOfInput, "INPUT has nothing left to read")),
        }
    }
}

impl State {
    pub(super) fn print_text(&mut self, from: Reg, host: &mut dyn Host) -> Progress {
        let rest = &self.texts[from as usize].as_str()[self.console.printed..];
        let end = (PRINT_BYTES..rest.len()).find(|&end| rest.is_char_boundary(end)).unwrap_or(rest.len());
        self.console.print(&rest[..end], host);
        self.meter.charge(end);
        if end < rest.len() {
            self.console.printed += end;
            return Progress::Unfinished;
        }
        self.console.printed = 0;
        Progress::Finished
    }

    pub(super) fn input_text(
        &mut self,
        program: &Program,
        to: Reg,
        host: &mut dyn Host,
    ) -> Fallible<Progress> {
        let Some(line) = self.console.take_line(program, host)? else { return Ok(Progress::WantsLine) };
        self.scratch.push_str(&line);
        self.commit_text(to)?;
        Ok(Progress::Finished)
    }

    /// Skips whatever is not a number, a line at a time.
    pub(super) fn input_number(
        &mut self,
        program: &Program,
        to: Reg,
        host: &mut dyn Host,
    ) -> Fallible<Progress> {
        let Some(line) = self.console.take_line(program, host)? else { return Ok(Progress::WantsLine) };
        // A line with no number costs something too, or endless input would never spend the budget.
        self.meter.charge(line.len() + 1);
        let mut starts = line.char_indices().map(|(start, _)| &line[start..]);
        let Some(rest) = starts.find(|rest| decimal_length(rest) > 0) else {
            return Ok(Progress::Unfinished);
        };
        let (number, unread) = rest.split_at(decimal_length(rest));
        self.numbers[to as usize] = number.parse().unwrap_or(0.0);
        self.console.unread = Some(unread.to_owned());
        Ok(Progress::Finished)
    }
}
