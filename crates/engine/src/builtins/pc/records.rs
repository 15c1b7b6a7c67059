//! The records of random files: FIELD, GET and PUT.
//!
//! Invariant: a field's string holds the same bytes as its part of the record, from FIELD until the program assigns
//! something else to it.

use super::call::{Call, bytes_of, text_of};
use super::files::wrong_mode;
use crate::bytecode::Address;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::pc::Field;
use crate::runtime::pc::device::{Device, Mode, OpenFile, Uses};
use goto10_syntax::Fault;

const LAST_RECORD: f64 = (1 << 25) as f64;

pub(super) fn record_number(value: f64) -> Fallible<usize> {
    let record = libm::round(value);
    if !(1.0..=LAST_RECORD).contains(&record) {
        let cause = format!("{} is not from 1 to {LAST_RECORD}", exact(record));
        return Err(failure(Fault::BAD_RECORD_NUMBER, cause));
    }
    Ok(record as usize)
}

impl Call<'_> {
    /// The number and the record length of the random file that the first argument names.
    fn random_file(&mut self) -> Fallible<(u8, usize)> {
        let number = self.byte(0)?;
        match *self.file(number)? {
            OpenFile { mode: Mode::Random, record_length, .. } => Ok((number, record_length)),
            _ => Err(wrong_mode(number, "random access")),
        }
    }

    pub fn field(&mut self) -> Fallible<()> {
        let ((file, length), mut start) = (self.random_file()?, 0);
        for position in (1..self.arguments.len()).step_by(2) {
            let (end, address) = (start + self.within(position, 0..=255)?, self.address(position + 1));
            if end > length {
                return Err(failure(
                    Fault::FIELD_OVERFLOW,
                    format!("the fields pass the record's {length} bytes"),
                ));
            }
            let bytes = self.state.pc.records[&file][start..end].to_vec();
            self.set_text_at(address, &text_of(&bytes))?;
            self.state.pc.fields.insert(address, Field { file, start, bytes });
            start = end;
        }
        Ok(())
    }

    fn is_field(&self, address: Address) -> bool {
        self.state.pc.fields.get(&address).is_some_and(|field| field.bytes == bytes_of(self.text_at(address)))
    }

    /// Gives a string another text of the same length, which goes into the record if the string is a field.
    pub fn set_in_place(&mut self, address: Address, text: &str) -> Fallible<()> {
        if !self.is_field(address) {
            return self.set_text_at(address, text);
        }
        let Field { file, start, .. } = self.state.pc.fields[&address];
        let bytes = self.stored(text);
        self.change_record(file, start, &bytes)
    }

    /// Exchanges two strings. One that is a field takes its part of the record along.
    pub fn swap_fields(&mut self) -> Fallible<()> {
        let [first, second] = [0, 1].map(|position| self.address(position));
        let moves = [(first, second), (second, first)]
            .map(|(from, to)| (self.text_at(from).to_owned(), self.state.pc.fields.remove(&from), to));
        for (text, field, to) in moves {
            self.set_text_at(to, &text)?;
            self.state.pc.fields.extend(field.map(|field| (to, field)));
        }
        Ok(())
    }

    /// Writes what PRINT # has given a random file.
    pub fn write_in_record(&mut self, number: u8, start: usize, bytes: &[u8]) -> Fallible<()> {
        let room = self.file(number)?.record_length.saturating_sub(start);
        self.change_record(number, start, &bytes[..bytes.len().min(room)])?;
        if bytes.len() > room {
            return Err(failure(Fault::FIELD_OVERFLOW, "this does not fit in what is left of the record"));
        }
        Ok(())
    }

    fn change_record(&mut self, file: u8, start: usize, bytes: &[u8]) -> Fallible<()> {
        let end = start + bytes.len();
        self.state.pc.records.entry(file).or_default()[start..end].copy_from_slice(bytes);
        let overlaps = |field: &Field| {
            field.file == file && field.start < end && start < field.start + field.bytes.len()
        };
        let fields = self.state.pc.fields.iter().filter(|(_, field)| overlaps(field));
        let fields: Vec<_> =
            fields.map(|(&address, field)| (address, field.start, field.bytes.len())).collect();
        self.state.meter.charge(bytes.len() + 8 * self.state.pc.fields.len());
        for (address, start, length) in fields {
            if !self.is_field(address) {
                self.state.pc.fields.remove(&address);
                continue;
            }
            let bytes = self.state.pc.records[&file][start..start + length].to_vec();
            self.set_text_at(address, &text_of(&bytes))?;
            self.state.pc.fields.insert(address, Field { file, start, bytes });
        }
        Ok(())
    }

    /// Moves to the record that GET or PUT names, or else to the next, and gives its offset in the file.
    pub fn seek(&mut self, number: u8, purpose: Uses) -> Fallible<usize> {
        let (wanted, file) = (self.optional(1), self.file(number)?);
        let record = record_number(wanted.unwrap_or(file.record as f64 + 1.0))?;
        (file.record, file.position, file.carriage.column) = (record, 0, 0);
        let offset = (record - 1).saturating_mul(file.record_length);
        self.check_record(number, purpose).map(|()| offset)
    }

    pub fn get_record(&mut self) -> Fallible<()> {
        self.check_open(0)?;
        let (number, length) = self.random_file()?;
        let offset = self.seek(number, Uses::READ)?;
        let stored = self.contents(number).get(offset..).unwrap_or_default();
        let bytes: Vec<u8> = stored.iter().copied().chain(std::iter::repeat(0)).take(length).collect();
        self.change_record(number, 0, &bytes)
    }

    pub fn put_record(&mut self) -> Fallible<()> {
        self.check_open(0)?;
        let (number, length) = self.random_file()?;
        let (offset, bytes) =
            (self.seek(number, Uses::WRITE)?, self.state.pc.records[&number][..length].to_vec());
        match *self.file(number)? {
            OpenFile { channel: Some(channel), .. } => self.write_at(channel.into(), offset, &bytes),
            OpenFile { device: Device::Printer, .. } => self.send_to_printer(&bytes),
            _ => Ok(()),
        }
    }
}
