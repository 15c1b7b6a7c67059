//! PRINT.
//!
//! Invariant: everything that a program prints passes through `Console`, so it knows the column.

use super::State;
use crate::bytecode::{FIRST_DIRECT_LINE, Reg};
use crate::failure::Fallible;
use crate::format;
use crate::host::Host;
use crate::using::{Format, Value};
use goto10_syntax::dialect::{Comma, Print};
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
    /// What is on its way to a file, and the column to come back to.
    diverted: Option<(String, usize)>,
}

/// How far an operation got. One that has not finished has kept its place, and is run again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    Finished,
    Unfinished,
    WantsLine,
    WantsKey,
    /// For so many seconds more.
    Sleeping(f64),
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
            diverted: None,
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
                self.emit(plain, host);
                (self.column, self.after_return) = (self.column + plain.chars().count(), false);
            }
            let was_after_return = std::mem::take(&mut self.after_return);
            match &piece[plain.len()..] {
                "" => {}
                "\t" => match self.rules.tab_width {
                    Some(width) => self.pad_to_multiple(width, host),
                    None => self.emit("\t", host),
                },
                "\n" if was_after_return => {}
                "\r" if self.rules.return_is_newline && !self.is_diverted() => {
                    self.end_line(host);
                    self.after_return = true;
                }
                line_end => {
                    self.emit(line_end, host);
                    self.return_to_margin();
                }
            }
        }
    }

    pub(super) fn print_number(&mut self, value: f64, host: &mut dyn Host) {
        let mut text = std::mem::take(&mut self.number);
        text.clear();
        format::number(self.rules.numbers, value, &mut text);
        if self.rules.blank_follows_number {
            text.push(' ');
        }
        self.emit(&text, host);
        (self.column, self.after_return, self.number) = (self.column + text.len(), false, text);
    }

    pub fn is_diverted(&self) -> bool {
        self.diverted.is_some()
    }

    fn emit(&mut self, text: &str, host: &mut dyn Host) {
        match &mut self.diverted {
            Some((gathered, _)) => gathered.push_str(text),
            None => host.print(text),
        }
    }

    pub(super) fn print_break(&mut self, line: u32, position: u32, host: &mut dyn Host) {
        let place = match position {
            _ if line >= FIRST_DIRECT_LINE => String::new(),
            1 => format!(" at line {line}"),
            _ => format!(" at line {line}:{position}"),
        };
        self.print(&format!("\nBREAK{place}\n"), host);
    }

    pub(super) fn next_zone(&mut self, host: &mut dyn Host) {
        if let Comma::Zone(width) = self.rules.comma {
            self.pad_to_multiple(width, host);
        }
    }

    fn pad_to_multiple(&mut self, width: usize, host: &mut dyn Host) {
        self.print(&" ".repeat(width - self.column % width), host);
    }

    pub(super) fn end_line(&mut self, host: &mut dyn Host) {
        self.emit("\n", host);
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
        self.console.format = Format::new(format.as_str(), self.console.rules.using);
    }

    pub(super) fn divert(&mut self, channel: Reg) -> Fallible<()> {
        let column = self.channels.numbered(self.numbers[channel as usize])?.column;
        self.console.diverted = Some((String::new(), std::mem::replace(&mut self.console.column, column)));
        self.console.after_return = false;
        Ok(())
    }

    pub(super) fn end_divert(&mut self, channel: Reg, host: &mut dyn Host) -> Fallible<()> {
        let (text, column) = self.console.diverted.take().unwrap_or_default();
        let number = self.numbers[channel as usize];
        self.channels.numbered(number)?.column = std::mem::replace(&mut self.console.column, column);
        self.channels.write(number, &text, host.files(), &mut self.meter)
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
