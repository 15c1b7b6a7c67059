//! Carries out the parts of PRINT that need registers or files as well as the console.
//!
//! Invariant: printing is charged by the byte, and a long string goes out in parts.

use crate::bytecode::Reg;
use crate::host::Host;
use crate::runtime::failure::Fallible;
use crate::runtime::progress::Progress;
use crate::runtime::state::State;
use crate::runtime::using::{Format, Value};
use goto10_syntax::tree::Type;

/// A longer string is printed in parts, so that no operation takes long.
const PRINT_BYTES: usize = 1 << 14;

impl State {
    pub fn print_text(&mut self, from: Reg, host: &mut dyn Host) -> Progress {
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

    pub fn use_format(&mut self, from: Reg) {
        let format = &self.texts[from as usize];
        self.meter.charge(format.bytes());
        self.console.format = Format::new(format.as_str(), self.console.rules.using);
    }

    pub fn divert(&mut self, channel: Reg) -> Fallible<()> {
        let column = self.channels.numbered(self.numbers[channel as usize])?.column;
        self.console.divert(column);
        Ok(())
    }

    pub fn end_divert(&mut self, channel: Reg, host: &mut dyn Host) -> Fallible<()> {
        let (text, column) = self.console.end_divert();
        let number = self.numbers[channel as usize];
        self.channels.numbered(number)?.column = column;
        self.channels.write(number, &text, host.files(), &mut self.meter)
    }

    pub fn print_formatted(&mut self, ty: Type, from: Reg, host: &mut dyn Host) -> Fallible<()> {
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
