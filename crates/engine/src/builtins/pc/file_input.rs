//! INPUT #, LINE INPUT # and INPUT$: reads values from a file, or from the record of a random one.
//!
//! Invariant: a line ends at a carriage return. A line feed is part of the line, unless the file has no other kind of
//! line end.

use super::call::{Call, text_of};
use super::files::END_OF_FILE;
use crate::bytecode::Reg;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::pc::device::{Device, Mode, OpenFile};
use crate::runtime::pc::numbers;
use crate::runtime::progress::Progress;
use goto10_syntax::Fault;
use goto10_syntax::tree::NumberType;

const CR: u8 = b'\r';
const LF: u8 = b'\n';

/// A position in the bytes that are being read.
struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
    has_unix_lines: bool,
    /// The most bytes in one value.
    longest: usize,
    /// Something was wanted beyond the last byte.
    has_run_out: bool,
}

impl Reader<'_> {
    fn peek(&self) -> Option<u8> {
        let byte = self.bytes.get(self.at).copied().filter(|&byte| byte != END_OF_FILE)?;
        Some(if byte == LF && self.has_unix_lines { CR } else { byte })
    }

    /// Takes a byte. A carriage return takes the line feed after it, unless it follows one.
    fn next(&mut self) -> Option<u8> {
        let follows_feed = self.follows(LF) && !self.bytes[..self.at].ends_with(b"\r\n");
        let byte = self.peek();
        self.has_run_out |= byte.is_none();
        self.at += usize::from(byte.is_some());
        self.at += usize::from(byte == Some(CR) && !follows_feed && self.peek() == Some(LF));
        byte
    }

    fn follows(&self, byte: u8) -> bool {
        self.bytes[..self.at].last() == Some(&byte) && !self.has_unix_lines
    }

    /// Skips blanks. A line feed is one, and takes a carriage return after it.
    fn skip_blanks(&mut self) {
        while let Some(byte @ (b' ' | 0 | LF)) = self.peek() {
            self.at += 1;
            if byte == LF && self.peek() == Some(CR) {
                self.at += 1;
            }
        }
    }

    fn line(&mut self) -> Option<Vec<u8>> {
        self.peek()?;
        let mut line = Vec::new();
        while line.len() < self.longest {
            match self.next() {
                Some(CR) if line.last() != Some(&LF) => break,
                Some(byte) => line.push(byte),
                None => break,
            }
        }
        Some(line)
    }

    fn value(&mut self, is_number: bool) -> Option<Vec<u8>> {
        self.peek()?;
        self.skip_blanks();
        // Spaces at the end of a file are no value, but a NUL or a line feed there is an empty one.
        if self.bytes[..self.at].ends_with(b" ") {
            self.peek()?;
        }
        // The original misses an opening quote that comes straight after a NUL or a line feed of its own.
        let before = &self.bytes[..self.at];
        let is_hidden =
            self.follows(0) || before.ends_with(b"\n\r") || (self.follows(LF) && !before.ends_with(b"\r\n"));
        let is_quoted = !is_number && self.peek() == Some(b'"') && !is_hidden;
        self.at += usize::from(is_quoted);
        let (mut value, mut has_ended) = (Vec::new(), false);
        while value.len() < self.longest {
            match self.next() {
                Some(0) => {}
                Some(CR) if is_quoted && self.bytes[..self.at].ends_with(b"\r\n") => value.extend([CR, LF]),
                Some(b'"') if is_quoted => break,
                Some(byte) if is_quoted => value.push(byte),
                Some(b' ') if is_number => break,
                Some(LF) => self.at += usize::from(self.peek() == Some(CR)),
                Some(b',' | CR) | None => {
                    has_ended = true;
                    break;
                }
                Some(byte) => value.push(byte),
            }
        }
        if !has_ended {
            while self.peek() == Some(b' ') {
                self.at += 1;
            }
            if matches!(self.peek(), Some(b',' | CR)) {
                self.next();
            }
        }
        while !is_quoted && value.pop_if(|last| *last == b' ').is_some() {}
        Some(value)
    }

    /// Takes some bytes as they are. A binary file has no mark at its end, and gives as many as it has left.
    fn take(&mut self, count: usize, is_binary: bool) -> Option<Vec<u8>> {
        let bytes = match is_binary {
            true => &self.bytes[self.at..self.bytes.len().min(self.at + count)],
            false => {
                self.bytes.get(self.at..self.at + count).filter(|bytes| !bytes.contains(&END_OF_FILE))?
            }
        };
        self.at += count;
        Some(bytes.to_vec())
    }
}

fn past_end(mode: Mode) -> Box<Failure> {
    match mode {
        Mode::Random => failure(Fault::FIELD_OVERFLOW, "the record has nothing left to read"),
        _ => failure(Fault::INPUT_PAST_END, "the file has nothing left to read")
            .hint("Test EOF before reading."),
    }
}

impl Call<'_> {
    fn read_with(&mut self, read: impl FnOnce(&mut Reader) -> Option<Vec<u8>>) -> Fallible<String> {
        let Device::Disk(number) = self.state.pc.device else { return Err(past_end(Mode::Input)) };
        let OpenFile { mode, position, record_length, has_unix_lines, .. } = *self.file(number)?;
        let longest = self.program.rules.longest_text;
        let bytes = match mode {
            Mode::Random => &self.state.pc.records.entry(number).or_default()[..record_length],
            _ => self.contents(number),
        };
        let position = position.min(bytes.len());
        let mut reader = Reader { bytes, at: position, has_unix_lines, longest, has_run_out: false };
        let value = read(&mut reader).filter(|_| !(reader.has_run_out && mode == Mode::Random));
        let end = reader.at;
        self.state.meter.charge(end - position);
        self.file(number)?.position = end;
        value.map(|bytes| text_of(&bytes)).ok_or_else(|| past_end(mode))
    }

    /// Reads a value of a type, or with `is_line` the rest of a line.
    pub fn input_from_file(&mut self, ty: Option<NumberType>, is_line: bool, to: Reg) -> Fallible<Progress> {
        let text = match self.state.pc.device {
            Device::Keyboard => match self.typed_line("", true)? {
                Some(line) => line,
                None => return Ok(Progress::WantsLine),
            },
            _ => self.read_with(|reader| if is_line { reader.line() } else { reader.value(ty.is_some()) })?,
        };
        match ty {
            Some(ty) => {
                self.state.numbers[to as usize] =
                    self.convert_read(numbers::read(&text, &self.program.rules).0, ty)?
            }
            None => self.set_text(to, &text)?,
        }
        Ok(Progress::Finished)
    }

    /// INPUT$, which builds its result. It may stand in the middle of a PRINT to another device.
    pub fn read_characters(&mut self) -> Fallible<Progress> {
        let (count, printing_to) = (self.count(0, 1)?, self.state.pc.device);
        if self.has(1) {
            self.check_open(1)?;
            self.select(self.number(1), false)?;
        }
        let is_keyboard = !self.has(1) || self.state.pc.device == Device::Keyboard;
        let is_binary = self.has(1) && self.file(self.byte(1)?)?.mode == Mode::Binary;
        let text =
            if is_keyboard { None } else { Some(self.read_with(|reader| reader.take(count, is_binary))?) };
        if is_binary && text.as_ref().is_some_and(|text| text.chars().count() < count) {
            self.file(self.byte(1)?)?.position += 1;
        }
        self.state.pc.device = printing_to;
        let Some(text) = text else { return self.read_keys(count) };
        self.state.scratch.push_str(&text);
        Ok(Progress::Finished)
    }
}
