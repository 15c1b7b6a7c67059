//! GET and PUT of variables and records, and the position in a file: SEEK, FREEFILE and FILEATTR.
//!
//! Invariant: a variable's bytes are those that a PC writes, lowest first, so files pass between the two.

use super::call::{Call, illegal, text_of};
use super::files::wrong_mode;
use crate::bytecode::Address;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::pc::device::{Mode, OpenFile, Uses};
use crate::runtime::pc::numbers::{packed, size, unpacked};
use goto10_syntax::Fault;

/// The position among the arguments of GET or PUT at which the addresses of its variable start.
const FIRST_TARGET: usize = 2;
/// In a random file, a string that has no fixed length follows its length in this many bytes.
const LENGTH_BYTES: usize = 2;

fn position_number(value: f64) -> Fallible<usize> {
    let position = libm::rint(value);
    if (1.0..=f64::from(i32::MAX)).contains(&position) {
        return Ok(position as usize);
    }
    Err(failure(Fault::BAD_RECORD_NUMBER, format!("{} is not from 1 to {}", exact(position), i32::MAX)))
}

impl Call<'_> {
    /// Whether GET or PUT moves a variable, and not the fields of a random file.
    pub fn has_target(&mut self) -> Fallible<bool> {
        let mode = self.byte(0).and_then(|number| self.file(number)).map(|file| file.mode);
        if !self.has(FIRST_TARGET) && matches!(mode, Ok(Mode::Binary)) {
            return Err(failure(
                Fault::VARIABLE_REQUIRED,
                "a binary file has no fields, so this needs a variable",
            ));
        }
        Ok(self.has(FIRST_TARGET))
    }

    fn targets(&self) -> Vec<Address> {
        (FIRST_TARGET..self.arguments.len()).map(|position| self.address(position)).collect()
    }

    fn has_length_prefix(&self, address: Address, mode: Mode) -> bool {
        mode == Mode::Random && self.type_at(address).is_none() && !self.name_at(address).contains('*')
    }

    /// Moves to the place that GET or PUT names. It gives the file's number, its mode and the offset of that place.
    fn move_to_position(&mut self, purpose: Uses) -> Fallible<(u8, Mode, usize)> {
        let number = self.byte(0)?;
        match self.file(number)?.mode {
            Mode::Random => Ok((number, Mode::Random, self.seek(number, purpose)?)),
            Mode::Binary => {
                self.check_record(number, purpose)?;
                let named = self.optional(1).map(position_number).transpose()?;
                Ok((number, Mode::Binary, named.map_or(self.file(number)?.position, |position| position - 1)))
            }
            _ => Err(wrong_mode(number, "random or binary access")),
        }
    }

    /// Checks that some bytes fit a random file's record, or moves past them in a binary file.
    fn account_for(&mut self, number: u8, offset: usize, length: usize) -> Fallible<()> {
        self.state.meter.charge(length);
        match self.file(number)? {
            OpenFile { mode: Mode::Binary, position, .. } => *position = offset + length,
            &mut OpenFile { record_length, .. } if length > record_length => {
                let cause = format!("this takes {length} bytes, and the file's records have {record_length}");
                return Err(
                    failure(Fault::BAD_RECORD_LENGTH, cause).hint("Open the file with LEN = LEN(variable).")
                );
            }
            _ => {}
        }
        Ok(())
    }

    pub fn get_variable(&mut self) -> Fallible<()> {
        let (number, mode, offset) = self.move_to_position(Uses::READ)?;
        let (mut taken, mut values) = (0, Vec::new());
        for address in self.targets() {
            // What lies past the end of the file reads as zeros.
            let mut take = |call: &mut Self, count: usize| -> Vec<u8> {
                let stored = call.contents(number).get(offset.saturating_add(taken)..).unwrap_or_default();
                taken += count;
                stored.iter().copied().chain(std::iter::repeat(0)).take(count).collect()
            };
            let count = match self.type_at(address) {
                None if self.has_length_prefix(address, mode) => {
                    take(self, LENGTH_BYTES).iter().rfold(0, |length, &byte| length << 8 | usize::from(byte))
                }
                None => self.text_at(address).chars().count(),
                ty => size(ty),
            };
            values.push((address, take(self, count)));
        }
        self.account_for(number, offset, taken)?;
        for (address, mut bytes) in values {
            match self.type_at(address) {
                None => self.set_text_at(address, &text_of(&bytes))?,
                Some(ty) => {
                    bytes.resize(8, 0);
                    let value = unpacked(bytes.try_into().unwrap_or_default(), ty, self.is_ieee());
                    self.number_at(address).into_iter().for_each(|number| *number = value);
                }
            }
        }
        Ok(())
    }

    pub fn put_variable(&mut self) -> Fallible<()> {
        let ((number, mode, offset), mut bytes) = (self.move_to_position(Uses::WRITE)?, Vec::new());
        for address in self.targets() {
            match self.type_at(address) {
                Some(ty) => {
                    let value = self.number_at(address).map_or(0.0, |value| *value);
                    bytes.extend(&packed(value, ty, self.is_ieee())[..size(Some(ty))]);
                }
                None => {
                    let text = self.text_at(address).to_owned();
                    let text = self.stored(&text);
                    if self.has_length_prefix(address, mode) {
                        bytes.extend((text.len() as u16).to_le_bytes());
                    }
                    bytes.extend(text);
                }
            }
        }
        self.account_for(number, offset, bytes.len())?;
        let OpenFile { channel, record_length, .. } = *self.file(number)?;
        if mode == Mode::Random {
            bytes.resize(record_length, 0);
        }
        channel.map_or(Ok(()), |channel| self.write_at(channel.into(), offset, &bytes))
    }

    /// The SEEK statement.
    pub fn set_position(&mut self) -> Fallible<()> {
        let (before, file) = (position_number(self.number(1))? - 1, self.file(self.byte(0)?)?);
        *if file.mode == Mode::Random { &mut file.record } else { &mut file.position } = before;
        Ok(())
    }

    /// The SEEK function.
    pub fn next_position(&mut self) -> Fallible<usize> {
        let file = self.file(self.byte(0)?)?;
        Ok(1 + if file.mode == Mode::Random { file.record } else { file.position })
    }

    pub fn free_file(&self) -> Fallible<usize> {
        let free = (1..=u8::MAX).find(|number| !self.state.pc.files.contains_key(number));
        free.map(usize::from).ok_or_else(|| failure(Fault::Numbered(67), "255 files are open"))
    }

    /// FILEATTR. DOS keeps its first five handles for devices.
    pub fn file_attribute(&mut self) -> Fallible<usize> {
        let (number, which) = (self.byte(0)?, self.byte(1)?);
        match (which, self.file(number)?.mode) {
            (1, Mode::Input) => Ok(1),
            (1, Mode::Output) => Ok(2),
            (1, Mode::Random) => Ok(4),
            (1, Mode::Append) => Ok(8),
            (1, Mode::Binary) => Ok(32),
            (2, _) => Ok(usize::from(number) + 4),
            _ => Err(illegal(format!("{which} is not 1 or 2"))),
        }
    }
}
