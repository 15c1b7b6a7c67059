//! PRINT, WRITE and LPRINT: lays text out on the screen, in a file or on the printer.
//!
//! Invariant: the host is given only characters that can be seen, and newlines. The screen wraps by itself, so
//! the host's stream of output is unwrapped.

use super::call::{Call, illegal};
use crate::bytecode::Reg;
use crate::runtime::failure::Fallible;
use crate::runtime::pc::device::{Carriage, Device, ENDLESS};
use crate::runtime::pc::numbers;
use crate::runtime::using::{Format, Value};
use goto10_syntax::cp437;
use goto10_syntax::dialect::Comma;
use goto10_syntax::tree::NumberType;

const TAB_COLUMNS: usize = 8;

/// How many characters a text has before any line end, leaving out control codes, and whether it has a line end.
fn measure(text: &str) -> (usize, bool) {
    let first = text.split(['\r', '\n']).next().unwrap_or(text);
    (first.chars().filter(|&character| character >= ' ').count(), first.len() < text.len())
}

impl Call<'_> {
    /// Prints on the screen, where some control codes act and the others have pictures.
    pub fn show(&mut self, text: &str) {
        let mut seen = String::new();
        for character in text.chars() {
            if !matches!(character, '\x07' | '\t'..='\r' | '\x1c'..='\x1f') {
                seen.push(if character.is_ascii() { cp437::picture(character as u8) } else { character });
                continue;
            }
            self.show_as_it_is(&std::mem::take(&mut seen));
            match character {
                '\x07' => self.beep(),
                '\t' => {
                    let column = self.screen(|screen| screen.cursor_column() - 1);
                    seen = " ".repeat(TAB_COLUMNS - column % TAB_COLUMNS);
                }
                '\r' | '\n' => {
                    self.screen(|screen| screen.cancel_wrap());
                    seen.push('\n');
                }
                _ => _ = self.screen(|screen| screen.control(character as u8)),
            }
        }
        self.show_as_it_is(&seen);
    }

    fn show_as_it_is(&mut self, text: &str) {
        if !text.is_empty() {
            self.screen(|_| ());
            self.host.print(text);
        }
    }

    fn carriage(&mut self) -> Carriage {
        match self.state.pc.device {
            Device::Printer => self.state.pc.printer,
            Device::Disk(number) if self.state.pc.files.contains_key(&number) => {
                self.state.pc.files[&number].carriage
            }
            _ => {
                self.screen(|screen| Carriage { column: screen.cursor_column() - 1, width: screen.columns() })
            }
        }
    }

    /// Prints one item, which starts a new line if it does not fit in this one.
    pub fn print_item(&mut self, text: &str) -> Fallible<()> {
        let ((length, has_line_end), Carriage { column, width }) = (measure(text), self.carriage());
        let lacks_room = match self.state.pc.device {
            Device::Screen => self.screen(|screen| screen.lacks_room(length)),
            _ => column > 0 && width != ENDLESS && column + length > width,
        };
        if lacks_room && !has_line_end {
            match self.state.pc.device {
                Device::Screen if !self.program.rules.pc.wraps_stream => {
                    self.screen(|screen| screen.print("\n"))
                }
                _ => self.end_line()?,
            }
        }
        self.put(text)
    }

    /// Prints text where the last ended.
    fn put(&mut self, text: &str) -> Fallible<()> {
        self.state.meter.charge(text.len());
        let (device, carriage) = (self.state.pc.device, self.carriage());
        if !matches!(device, Device::Printer | Device::Disk(_)) {
            self.show(if device == Device::Null { "" } else { text });
            return Ok(());
        }
        let (mut bytes, mut column) = (Vec::new(), carriage.column);
        for byte in self.stored(text) {
            if device == Device::Printer
                && byte >= b' '
                && carriage.width != ENDLESS
                && column >= carriage.width
            {
                bytes.extend(b"\r\n");
                column = 0;
            }
            bytes.push(byte);
            column = if byte == b'\r' { 0 } else { (column + usize::from(byte >= b' ')) % 256 };
        }
        let Device::Disk(number) = device else {
            self.state.pc.printer.column = column;
            return self.send_to_printer(&bytes);
        };
        self.file(number)?.carriage.column = column;
        self.write_bytes(number, &bytes)
    }

    pub fn end_line(&mut self) -> Fallible<()> {
        if self.state.pc.device != Device::Screen {
            return self.put("\r\n");
        }
        // The blank row after a full one is spelt out, for a host that shows a stream of text.
        let was_full = self.screen(|screen| screen.cancel_wrap());
        self.show_as_it_is(if was_full { "\n\n" } else { "\n" });
        self.screen(|_| Ok(()))
    }

    pub fn next_zone(&mut self) -> Fallible<()> {
        let (Comma::Zone(zone), Carriage { column, width }) =
            (self.program.rules.print.comma, self.carriage())
        else {
            return Ok(());
        };
        if (zone..ENDLESS).contains(&width) && column / zone + 1 >= width / zone {
            return self.put(if self.state.pc.device == Device::Screen { "\r" } else { "\r\n" });
        }
        self.put(&" ".repeat(zone - column % zone))
    }

    /// The argument of TAB or SPC, brought within the line's width.
    fn columns(&mut self) -> Fallible<(usize, Carriage)> {
        let (count, carriage) = (self.word(0)?, self.carriage());
        let count = if self.number(0) < 0.0 { 0 } else { usize::from(count) };
        Ok((if count > carriage.width { (count - 1) % carriage.width.max(1) + 1 } else { count }, carriage))
    }

    pub fn tab(&mut self) -> Fallible<()> {
        let (wanted, Carriage { mut column, .. }) = self.columns()?;
        if wanted.max(1) <= column {
            self.end_line()?;
            column = 0;
        }
        self.put(&" ".repeat(wanted.max(1) - 1 - column))
    }

    pub fn spc(&mut self) -> Fallible<()> {
        let (count, Carriage { width, .. }) = self.columns()?;
        self.put(&" ".repeat(if width == ENDLESS { count } else { count % width.max(1) }))
    }

    /// A register as PRINT shows it, without the blank after a number.
    fn shown(&self, ty: Option<NumberType>, from: Reg) -> String {
        match ty {
            Some(ty) => numbers::text(self.state.numbers[from as usize], ty, self.is_ieee()),
            None => self.state.texts[from as usize].as_str().to_owned(),
        }
    }

    pub fn print_value(&mut self, ty: Option<NumberType>, from: Reg) -> Fallible<()> {
        self.print_item(&(self.shown(ty, from) + if ty.is_some() { " " } else { "" }))
    }

    pub fn write_value(&mut self, ty: Option<NumberType>, from: Reg) {
        let (shown, line) = (self.shown(ty, from), &mut self.state.pc.written);
        let (comma, quote) = (if line.is_empty() { "" } else { "," }, if ty.is_some() { "" } else { "\"" });
        line.extend([comma, quote, if ty.is_some() { shown.trim_start() } else { &shown }, quote]);
    }

    pub fn end_write(&mut self) -> Fallible<()> {
        let line = std::mem::take(&mut self.state.pc.written);
        self.put(&line)?;
        self.end_line()
    }

    pub fn use_format(&mut self, from: Reg) -> Fallible<()> {
        let format = self.state.texts[from as usize].as_str();
        if format.is_empty() {
            return Err(illegal("the format is empty"));
        }
        self.state.console.format = Format::new(format, self.program.rules.print.using);
        Ok(())
    }

    pub fn print_formatted(&mut self, ty: Option<NumberType>, from: Reg) -> Fallible<()> {
        let value = match ty {
            Some(ty) => Value::Typed(self.state.numbers[from as usize], ty, self.is_ieee()),
            None => Value::Text(self.state.texts[from as usize].as_str()),
        };
        let (mut before, mut field) = (String::new(), String::new());
        let filled = self.state.console.format.fill_apart(value, &mut before, &mut field);
        self.put(&before)?;
        filled.and_then(|()| self.print_item(&field))
    }

    pub fn end_format(&mut self) -> Fallible<()> {
        let mut text = String::new();
        self.state.console.format.finish(&mut text);
        self.put(&text)
    }
}
