//! One operation of the PC in progress: its arguments, its variables and its screen.
//!
//! Invariant: a string is held as the characters of code page 437, so each converts to one byte and back.

use crate::bytecode::{Address, OMITTED, Program, Reg};
use crate::host::Host;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::pc::numbers::{integer, nearest, word};
use crate::runtime::state::State;
use crate::runtime::text::Text;
use goto10_screen::pc::{Refusal, Screen};
use goto10_syntax::tree::{NumberType, Type};
use goto10_syntax::{Fault, cp437};
use std::ops::RangeInclusive;

pub(super) struct Call<'a> {
    pub state: &'a mut State,
    pub program: &'a Program,
    pub host: &'a mut dyn Host,
    pub arguments: &'a [Reg],
}

pub(super) fn byte_of(character: char) -> u8 {
    cp437::code(character).unwrap_or(b'?')
}

pub(super) fn bytes_of(text: &str) -> Vec<u8> {
    text.chars().map(byte_of).collect()
}

pub(super) fn text_of(bytes: &[u8]) -> String {
    bytes.iter().copied().map(cp437::character).collect()
}

pub(super) fn illegal(cause: impl Into<String>) -> Box<Failure> {
    failure(Fault::BadValue, cause)
}

pub(super) fn refused(Refusal { fault, cause }: Refusal) -> Box<Failure> {
    failure(fault, cause)
}

/// Rounds a number, and checks that it is in a range.
pub(super) fn within(value: f64, range: RangeInclusive<usize>) -> Fallible<usize> {
    let fitting = usize::try_from(integer(value)?).ok().filter(|whole| range.contains(whole));
    fitting
        .ok_or_else(|| illegal(format!("{} is not from {} to {}", exact(value), range.start(), range.end())))
}

impl Call<'_> {
    pub fn has(&self, position: usize) -> bool {
        self.arguments.get(position).is_some_and(|&register| register != OMITTED)
    }

    pub fn number(&self, position: usize) -> f64 {
        self.state.numbers[self.arguments[position] as usize]
    }

    pub fn optional(&self, position: usize) -> Option<f64> {
        self.has(position).then(|| self.number(position))
    }

    /// Which of a usage's alternatives was written, counted from 0.
    pub fn choice(&self, position: usize) -> Option<usize> {
        self.optional(position).map(|chosen| chosen as usize)
    }

    pub fn within(&self, position: usize, range: RangeInclusive<usize>) -> Fallible<usize> {
        within(nearest(self.number(position), &self.program.rules), range)
    }

    pub fn byte(&self, position: usize) -> Fallible<u8> {
        Ok(self.within(position, 0..=255)? as u8)
    }

    pub fn word(&self, position: usize) -> Fallible<u16> {
        word(nearest(self.number(position), &self.program.rules))
    }

    pub fn text(&self, position: usize) -> &str {
        self.state.texts[self.arguments[position] as usize].as_str()
    }

    pub fn bytes(&self, position: usize) -> Vec<u8> {
        bytes_of(self.text(position))
    }

    pub fn address(&self, position: usize) -> Address {
        Address::decoded(self.number(position))
    }

    /// Does something with the screen, and charges for the work.
    pub fn screen<T>(&mut self, act: impl FnOnce(&mut Screen) -> T) -> T {
        let (result, work) = with_screen(self.host, self.program, |screen| (act(screen), screen.take_work()));
        self.state.meter.charge(work);
        result
    }

    pub fn try_screen<T>(&mut self, act: impl FnOnce(&mut Screen) -> Result<T, Refusal>) -> Fallible<T> {
        self.screen(act).map_err(refused)
    }

    /// Gives a notice, unless it has been given in this run.
    pub fn notice_once(&mut self, text: &'static str) {
        if !self.state.pc.noticed.contains(&text) {
            self.state.pc.noticed.push(text);
            self.host.notice(text);
        }
    }

    /// The bytes that a text is stored as. It says so if that loses a character.
    pub fn stored(&mut self, text: &str) -> Vec<u8> {
        if text.chars().any(|character| cp437::code(character).is_none()) {
            self.notice_once("A character that code page 437 lacks has been written as `?`.");
        }
        bytes_of(text)
    }

    pub fn name_at(&self, address: Address) -> &str {
        self.state.name_at(self.program, address)
    }

    /// The type of the number at an address, or `None` for a string.
    pub fn type_at(&self, address: Address) -> Option<NumberType> {
        let name = self.name_at(address);
        (Type::of_name(name) == Type::Number).then(|| NumberType::of_name(name))
    }

    /// The number at an address, unless its array has gone or is too short.
    pub fn number_at(&mut self, address: Address) -> Option<&mut f64> {
        self.state.number_at_mut(self.program, address)
    }

    pub fn text_at(&self, address: Address) -> &str {
        self.state.text_at(self.program, address).map_or("", Text::as_str)
    }

    pub fn set_text_at(&mut self, address: Address, value: &str) -> Fallible<()> {
        self.state.set_text_at(self.program, address, &Text::new(value)).map(drop)
    }

    pub fn is_ieee(&self) -> bool {
        self.program.rules.pc.floats_are_ieee
    }

    /// A count or a position in a string, which is from `least` to the length of the longest.
    pub fn count(&self, position: usize, least: usize) -> Fallible<usize> {
        self.within(position, least..=self.program.rules.longest_text)
    }

    pub fn set_text(&mut self, to: Reg, value: &str) -> Fallible<()> {
        self.state.scratch.push_str(value);
        self.state.commit_text(to)
    }
}

/// Does something with the host's screen, which becomes a PC's if it is not one yet.
pub(super) fn with_screen<T>(host: &dyn Host, program: &Program, act: impl FnOnce(&mut Screen) -> T) -> T {
    let display = &mut *host.display().borrow_mut();
    display.set_pc(true);
    match display.pc_mut() {
        Some(screen) => {
            screen.set_rules(program.rules.pc.screen);
            act(screen)
        }
        None => act(&mut Screen::default()),
    }
}
