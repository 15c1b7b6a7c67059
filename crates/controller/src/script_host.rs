//! What a scheduled script reaches: the registers, the simulated clock and the log.
//!
//! Invariant: a script has no screen, keyboard or files.

use crate::usage::Usage;
use crate::{Bank, Clock, Entry, Log, Register, RegisterError, Tags, Time, Writer};
use goto10_engine::{Files, Host, Input, Key, LocalTime, MemoryFiles};
use goto10_screen::Display;
use goto10_syntax::quote;
use std::cell::RefCell;
use std::rc::Rc;

/// The state that all scripts share. Scripts have no screen or files, so those stay empty.
#[derive(Default)]
pub(crate) struct Environment {
    pub clock: Clock,
    pub now: Time,
    pub log: Log,
    pub usage: Usage,
    pub tags: Rc<Tags>,
    /// Whether the log gets an entry when a script switches a bit that has a tag.
    pub logs_switching: bool,
    /// The number of the BASIC line that is printing or writing a register.
    line: u32,
    display: RefCell<Display>,
    files: MemoryFiles,
}

pub(crate) struct ScriptHost<'a> {
    pub bank: &'a mut Bank,
    pub environment: &'a mut Environment,
    pub slot: u8,
}

impl ScriptHost<'_> {
    #[cold]
    fn refusal(&self, register: Register, cause: RegisterError) -> String {
        let tag = self.environment.tags.overlapping(register).next();
        tag.map_or_else(|| cause.to_string(), |tag| format!("writing {}, {cause}", quote(&tag.name)))
    }

    #[cold]
    fn log_switching(&mut self, register: Register) {
        let Environment { log, now, line, tags, .. } = self.environment;
        if let Some(tag) = tags.of(register) {
            let text =
                format!("{} turns {}", tag.name, if self.bank.get(register) == 0.0 { "off" } else { "on" });
            log.end_line();
            log.add(Entry { time: *now, slot: self.slot, line: Some(*line), text, is_error: false });
        }
    }
}

impl Host for ScriptHost<'_> {
    fn print(&mut self, text: &str) {
        let Environment { log, now, line, .. } = self.environment;
        log.print(*now, self.slot, *line, text);
    }

    fn echo(&mut self, _text: &str) {}

    fn notice(&mut self, _text: &str) {}

    fn clear_screen(&mut self) {}

    fn display(&self) -> &RefCell<Display> {
        &self.environment.display
    }

    fn seed(&mut self) -> u64 {
        self.slot.into()
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.environment.files
    }

    fn read_line(&mut self) -> Input {
        Input::Pending
    }

    fn poll_key(&mut self) -> Option<char> {
        None
    }

    fn read_key(&mut self) -> Key {
        Key::Ended
    }

    fn now(&mut self) -> LocalTime {
        self.environment.clock.at(self.environment.now)
    }

    fn uptime(&mut self) -> f64 {
        self.environment.now as f64 / 1000.0
    }

    fn enter_line(&mut self, line: u32) {
        self.environment.line = line;
    }

    fn has_watchpoints(&self) -> bool {
        !self.bank.watchpoints().is_empty()
    }

    fn take_watchpoint_hit(&mut self) -> Option<String> {
        self.bank.take_watchpoint_hit()
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        let register = Register::new(type_number, address)?;
        self.environment.usage.note(register, false, self.slot);
        Ok(self.bank.get(register))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        let writer = Writer::Script { slot: self.slot, line: self.environment.line };
        let register = Register::new(type_number, address)?;
        self.environment.usage.note(register, true, self.slot);
        let before =
            (self.environment.logs_switching && register.ty().is_bit()).then(|| self.bank.get(register));
        self.bank.set(register, value, writer).map_err(|cause| self.refusal(register, cause))?;
        if before.is_some_and(|before| before != self.bank.get(register)) {
            self.log_switching(register);
        }
        Ok(())
    }
}
