//! The world of a program that runs under JavaScript.
//!
//! Invariant: input and output wait in queues, so the engine never calls the embedder's code.

use crate::registers::Registers;
use crate::tail::Tail;
use goto10_controller::Register;
use goto10_engine::{Host, Input, LocalTime};
use std::collections::VecDeque;

/// Output that nobody takes is kept up to about this size.
const UNTAKEN_OUTPUT_BYTES: usize = 64 << 20;

pub struct QueueHost {
    pub output: Tail,
    pub lines: VecDeque<String>,
    pub keys: VecDeque<char>,
    pub input_ended: bool,
    pub registers: Registers,
}

impl Default for QueueHost {
    fn default() -> Self {
        Self {
            output: Tail::new(UNTAKEN_OUTPUT_BYTES),
            lines: VecDeque::new(),
            keys: VecDeque::new(),
            input_ended: false,
            registers: Registers::default(),
        }
    }
}

impl Host for QueueHost {
    fn print(&mut self, text: &str) {
        self.output.push(text);
    }

    fn read_line(&mut self) -> Input {
        let nothing = if self.input_ended { Input::Ended } else { Input::Pending };
        self.lines.pop_front().map_or(nothing, Input::Line)
    }

    fn poll_key(&mut self) -> Option<char> {
        self.keys.pop_front()
    }

    fn now(&mut self) -> LocalTime {
        let now = js_sys::Date::new_0();
        let seconds = (now.get_hours() * 60 + now.get_minutes()) * 60 + now.get_seconds();
        LocalTime {
            year: now.get_full_year() as i32,
            month: now.get_month() as u8 + 1,
            day: now.get_date() as u8,
            milliseconds_since_midnight: seconds * 1000 + now.get_milliseconds(),
        }
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.registers.script_reads(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        Ok(self.registers.script_writes(Register::new(type_number, address)?, value)?)
    }
}
