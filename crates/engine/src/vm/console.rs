//! PRINT.
//!
//! Invariant: everything that a program prints passes through `Console`, so it knows the column.

use super::State;
use crate::bytecode::Reg;
use crate::failure::Fallible;
use crate::format;
use crate::host::Host;
use crate::using::{Format, Value};
use goto10_syntax::dialect::{Comma, NumberStyle, Print};
use goto10_syntax::tree::Type;

/// A longer string is printed in parts, so that no operation takes long.
const PRINT_BYTES: usize = 1 << 14;

pub(crate) struct Console {
    rules: Print,
    /// Counted from 0.
    column: usize,
    /// How much of the string being printed has gone out.
    printed: usize,
    /// The last character printed was a CR, so an LF now is part of the same newline.
    after_return: bool,
    number: String,
    format: Format,
}

/// How far an operation got. One that has not finished has kept its place, and is run again.
#[derive(PartialEq, Eq)]
pub(super) enum Progress {
    Finished,
    Unfinished,
    WantsLine,
}

impl Console {
    pub(super) fn new(rules: Print) -> Self {
        Self {
            rules,
            column: 0,
            printed: 0,
            after_return: false,
            number: String::new(),
            format: Format::default(),
        }
    }

    pub fn column(&self) -> usize {
        self.column
    }

    /// Notes that the cursor has gone there by itself.
    pub fn return_to_margin(&mut self) {
        (self.column, self.after_return) = (0, false);
    }

    pub fn print(&mut self, text: &str, host: &mut dyn Host) {
        for piece in text.split_inclusive(['\r', '\n', '\t']) {
            let plain = piece.trim_end_matches(['\r', '\n', '\t']);
            if !plain.is_empty() {
                host.print(plain);
                (self.column, self.after_return) = (self.column + plain.chars().count(), false);
            }
            let was_after_return = std::mem::take(&mut self.after_return);
            match &piece[plain.len()..] {
                "" => {}
                "\t" if matches!(self.rules.comma, Comma::Zone(_)) => self.next_zone(host),
                "\t" => host.print("\t"),
                "\n" if was_after_return => {}
                "\r" if self.rules.return_is_newline => {
                    self.end_line(host);
                    self.after_return = true;
                }
                line_end => {
                    host.print(line_end);
                    self.return_to_margin();
                }
            }
        }
    }

    pub(super) fn print_number(&mut self, value: f64, host: &mut dyn Host) {
        self.number.clear();
        format::number(self.rules.numbers, value, &mut self.number);
        if self.rules.numbers == NumberStyle::Padded {
            self.number.push(' ');
        }
        host.print(&self.number);
        (self.column, self.after_return) = (self.column + self.number.len(), false);
    }

    pub(super) fn next_zone(&mut self, host: &mut dyn Host) {
        if let Comma::Zone(width) = self.rules.comma {
            self.print(&" ".repeat(width - self.column % width), host);
        }
    }

    pub(super) fn end_line(&mut self, host: &mut dyn Host) {
        host.print("\n");
        self.return_to_margin();
    }

    pub(super) fn end_format(&mut self, host: &mut dyn Host) {
        let mut text = String::new();
        self.format.finish(&mut text);
        self.print(&text, host);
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

    pub(super) fn use_format(&mut self, from: Reg) {
        let format = &self.texts[from as usize];
        self.meter.charge(format.bytes());
        self.console.format = Format::new(format.as_str());
    }

    pub(super) fn print_formatted(&mut self, ty: Type, from: Reg, host: &mut dyn Host) -> Fallible<()> {
        let value = match ty {
            Type::Text => Value::Text(self.texts[from as usize].as_str()),
            _ => Value::Number(self.numbers[from as usize]),
        };
        let mut text = String::new();
        self.console.format.fill(value, &mut text)?;
        self.meter.charge(text.len());
        self.console.print(&text, host);
        Ok(())
    }
}
