//! Opens, writes, measures and closes the PC's files and devices.
//!
//! Invariant: where the rules give files DOS's end-of-file mark, one that is open for output always ends in it, and each
//! write moves it along. So the file is whole however the run ends.

use super::call::{Call, bytes_of, illegal, within};
use super::paths::cannot;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::pc::device::{Carriage, Device, ENDLESS, Mode, OpenFile, Sharing};
use crate::runtime::state::State;
use goto10_syntax::{Fault, cp437, quote};

pub(super) const END_OF_FILE: u8 = 0x1A;
const USUAL_RECORD: usize = 128;
const PRINTER_FILE: &str = "PRINTER.TXT";
/// The printer's channel, which no file number can clash with.
const PRINTER_CHANNEL: f64 = -1.0;
const MODES: [(char, Mode); 5] =
    [('I', Mode::Input), ('O', Mode::Output), ('A', Mode::Append), ('R', Mode::Random), ('B', Mode::Binary)];

/// The device that a name stands for, or `None` for a file.
pub(super) fn device_named(name: &str) -> Fallible<Option<Device>> {
    let name = name.trim().to_ascii_uppercase();
    Ok(Some(match name.split_once(':').map_or((name.as_str(), false), |(device, _)| (device, true)) {
        ("SCRN" | "CONS", true) | ("CON", _) => Device::Screen,
        ("KYBD", true) => Device::Keyboard,
        ("LPT1" | "LPT2" | "LPT3" | "PRN", _) => Device::Printer,
        ("NUL", _) => Device::Null,
        (port @ ("COM1" | "COM2" | "AUX"), _) => {
            let error = failure(Fault::Unsupported, format!("the serial port {port} is not supported"));
            return Err(error.hint("A program cannot reach the machine's own devices."));
        }
        (device, true) if device.len() > 1 => {
            return Err(failure(Fault::DEVICE_UNAVAILABLE, format!("there is no device {}", quote(device))));
        }
        _ => return Ok(None),
    }))
}

/// Turns a file that a modern editor has saved as UTF-8 into code page 437, if that has all of its characters.
fn in_code_page(bytes: Vec<u8>) -> Vec<u8> {
    let text = str::from_utf8(&bytes).ok().filter(|text| !text.is_ascii());
    let (text, has_mark) =
        text.map_or(("", false), |it| it.strip_prefix('\u{feff}').map_or((it, false), |it| (it, true)));
    let is_text = !text.is_empty()
        && text.chars().all(|character| cp437::code(character).is_some() && character != '\0');
    if has_mark || is_text { bytes_of(text) } else { bytes }
}

fn not_open(fault: Fault, number: u8) -> Box<Failure> {
    failure(fault, format!("no file is open as number {number}"))
}

pub(super) fn wrong_mode(number: u8, needed: &str) -> Box<Failure> {
    failure(Fault::BAD_FILE_MODE, format!("file {number} is not open for {needed}"))
}

impl Call<'_> {
    pub fn file(&mut self, number: u8) -> Fallible<&mut OpenFile> {
        self.state.pc.files.get_mut(&number).ok_or_else(|| not_open(Fault::BAD_FILE_NUMBER, number))
    }

    /// Checks a number for GET, PUT or INPUT$, to which a file that is not open is in the wrong mode.
    pub fn check_open(&mut self, position: usize) -> Fallible<()> {
        let number = self.byte(position)?;
        if number == 0 || self.state.pc.files.contains_key(&number) {
            return Ok(());
        }
        Err(not_open(Fault::BAD_FILE_MODE, number))
    }

    /// The bytes of an open file. A device has none.
    pub fn contents(&mut self, number: u8) -> &[u8] {
        let channel = self.state.pc.files.get(&number).and_then(|file| file.channel);
        channel.and_then(|it| self.state.channels.numbered(it.into()).ok()).map_or(&[], |it| it.bytes())
    }

    pub fn open_by_words(&mut self) -> Fallible<()> {
        let mode = self.choice(1).map_or(Mode::Random, |choice| MODES[choice].1);
        self.open(mode, Sharing::asked(mode, self.choice(2), self.choice(3))?, [0, 4, 5])
    }

    pub fn open_by_letter(&mut self) -> Fallible<()> {
        let letter = self.text(0).chars().next().map(|letter| letter.to_ascii_uppercase());
        let modes = &MODES[..MODES.len() - usize::from(!self.program.rules.pc.has_binary_files)];
        let Some(&(_, mode)) = modes.iter().find(|(own, _)| Some(*own) == letter) else {
            return Err(failure(
                Fault::BAD_FILE_MODE,
                format!("{} is not the letter of a mode, such as I, O, A or R", quote(self.text(0))),
            ));
        };
        self.open(mode, Sharing::asked(mode, None, None)?, [2, 1, 3])
    }

    /// Opens a file, given the positions of its name, its number and the length of its records among the arguments.
    fn open(&mut self, mode: Mode, mut sharing: Sharing, [name, number, length]: [usize; 3]) -> Fallible<()> {
        let (name, number) = (self.text(name).to_owned(), self.byte(number)?);
        let record_length = if self.has(length) { self.within(length, 1..=32_767)? } else { USUAL_RECORD };
        if number == 0 || name.is_empty() {
            return Err(failure(Fault::BAD_FILE_NUMBER, "a file needs a name, and a number from 1 to 255"));
        }
        if self.state.pc.files.contains_key(&number) {
            return Err(failure(
                Fault::FILE_ALREADY_OPEN,
                format!("number {number} is in use; CLOSE it first"),
            ));
        }
        let device = match device_named(&name)? {
            Some(Device::Screen) if mode == Mode::Input && name.len() == 3 => Device::Keyboard,
            Some(Device::Screen | Device::Printer) if mode == Mode::Input => {
                return Err(wrong_mode(number, "input"));
            }
            Some(Device::Keyboard) if matches!(mode, Mode::Output | Mode::Append) => {
                return Err(wrong_mode(number, "output"));
            }
            Some(device) => device,
            None => Device::Disk(number),
        };
        let (mut channel, mut position, mut has_unix_lines) = (None, 0, false);
        if let Device::Disk(_) = device {
            let own = *channel.insert(self.open_on_disk(&name, mode, &mut sharing)?);
            let contents = self.state.channels.numbered(own.into())?.bytes();
            has_unix_lines = matches!(mode, Mode::Input | Mode::Binary) && !contents.contains(&b'\r');
            if matches!(mode, Mode::Output | Mode::Append) {
                position = contents.len();
                self.write_at(own.into(), position, self.end_mark())?;
            }
        }
        let carriage = Carriage { column: 0, width: ENDLESS };
        if mode == Mode::Random {
            let record = self.state.pc.records.entry(number).or_default();
            record.resize(record.len().max(record_length), 0);
        }
        let file = OpenFile {
            device,
            channel,
            sharing,
            mode,
            carriage,
            position,
            record_length,
            record: 0,
            has_unix_lines,
        };
        self.state.pc.files.insert(number, file);
        Ok(())
    }

    /// Gives the channel that holds a file, which is a new one unless the file is open already.
    fn open_on_disk(&mut self, name: &str, mode: Mode, sharing: &mut Sharing) -> Fallible<u8> {
        let found = self.find_path(name)?;
        let shared = self.channel_to_share(&found.path, mode, sharing)?;
        let is_written = self.state.channels.is_written(&found.path);
        if let Some(channel) = shared.filter(|_| is_written || mode == Mode::Input) {
            return Ok(channel);
        }
        if found.is_folder && mode != Mode::Input {
            return Err(cannot(Fault::PATH_ACCESS, "open", name, "it is a folder"));
        }
        let mut bytes = match mode {
            Mode::Input => in_code_page(self.read_whole(&found)?),
            Mode::Append | Mode::Random | Mode::Binary if found.is_file => self.read_whole(&found)?,
            _ => Vec::new(),
        };
        let is_sequential = matches!(mode, Mode::Output | Mode::Append);
        while is_sequential && bytes.pop_if(|last| *last == END_OF_FILE).is_some() {}
        let channel = (1..=u8::MAX).find(|&it| !self.is_in_use(it)).unwrap_or_default();
        let State { channels, meter, .. } = self.state;
        let held =
            channels.hold(channel.into(), found.path, bytes, mode != Mode::Input, self.host.files(), meter);
        held.map_err(|failure| failure.or_kind(Fault::PATH_ACCESS))?;
        // The numbers that have only been reading the file move to the channel that can be written.
        if let Some(read_only) = shared {
            let readers = self.state.pc.files.values_mut().filter(|file| file.channel == shared);
            readers.for_each(|file| file.channel = Some(channel));
            self.close_channel(read_only.into())?;
        }
        Ok(channel)
    }

    fn end_mark(&self) -> &'static [u8] {
        if self.program.rules.pc.marks_end_of_file { &[END_OF_FILE] } else { &[] }
    }

    fn close_channel(&mut self, channel: f64) -> Fallible<()> {
        self.state.channels.close(Some(channel), self.host.files(), &mut self.state.meter)
    }

    pub fn write_at(&mut self, channel: f64, offset: usize, bytes: &[u8]) -> Fallible<()> {
        let state = &mut *self.state;
        let written = state.channels.write_at(channel, offset, bytes, self.host.files(), &mut state.meter);
        written.map_err(|failure| failure.or_kind(Fault::DISK_FULL))
    }

    /// Writes at the end of a file, or in the record of a random one.
    pub fn write_bytes(&mut self, number: u8, bytes: &[u8]) -> Fallible<()> {
        let OpenFile { mode, channel, position, .. } = *self.file(number)?;
        match channel.filter(|_| mode != Mode::Random) {
            Some(channel) => self.write_at(channel.into(), position, &[bytes, self.end_mark()].concat())?,
            None => self.write_in_record(number, position, bytes)?,
        }
        self.file(number)?.position += bytes.len();
        Ok(())
    }

    pub fn send_to_printer(&mut self, bytes: &[u8]) -> Fallible<()> {
        self.notice_once("What is sent to the printer is added to the file PRINTER.TXT.");
        if self.state.channels.numbered(PRINTER_CHANNEL).is_err() {
            let found = self.find_path(&format!("\\{PRINTER_FILE}"))?;
            let printed = if found.is_file { self.read_whole(&found)? } else { Vec::new() };
            let state = &mut *self.state;
            state.channels.hold(
                PRINTER_CHANNEL,
                found.path,
                printed,
                true,
                self.host.files(),
                &mut state.meter,
            )?;
        }
        let end = self.state.channels.numbered(PRINTER_CHANNEL)?.bytes().len();
        self.write_at(PRINTER_CHANNEL, end, bytes)
    }

    /// Closes the printer's file, so that the program can open or delete it as any other.
    pub fn release_printer(&mut self) -> Fallible<()> {
        self.close_channel(PRINTER_CHANNEL)
    }

    /// Closes the files that the arguments name, or with none all of them.
    pub fn close(&mut self) -> Fallible<()> {
        if !self.has(0) {
            return self.close_all();
        }
        for position in (0..self.arguments.len()).filter(|&at| self.has(at)).collect::<Vec<_>>() {
            let number = self.byte(position)?;
            let channel = self.state.pc.files.remove(&number).and_then(|file| file.channel);
            if let Some(channel) = channel.filter(|&it| !self.is_in_use(it)) {
                self.close_channel(channel.into())?;
            }
        }
        Ok(())
    }

    pub fn close_all(&mut self) -> Fallible<()> {
        self.state.pc.files.clear();
        self.state.channels.close(None, self.host.files(), &mut self.state.meter)
    }

    /// Makes a file the one that the statement writes, or reads.
    pub fn select(&mut self, number: f64, writes: bool) -> Fallible<()> {
        let number = within(number, 0..=255)? as u8;
        self.state.pc.device = match *self.file(number)? {
            OpenFile { mode: Mode::Input, .. } if writes => return Err(wrong_mode(number, "output")),
            OpenFile { mode: Mode::Output | Mode::Append, .. } if !writes => {
                return Err(wrong_mode(number, "input"));
            }
            OpenFile { device, .. } => device,
        };
        Ok(())
    }

    pub fn is_at_end(&mut self) -> Fallible<bool> {
        let number = self.byte(0)?;
        if number == 0 {
            return Ok(false);
        }
        let OpenFile { device, mode, position, record, record_length, .. } = *self.file(number)?;
        match mode {
            _ if device == Device::Keyboard => Ok(false),
            Mode::Input => Ok(self.contents(number).get(position).is_none_or(|&byte| byte == END_OF_FILE)),
            Mode::Random => Ok(record.saturating_mul(record_length) > self.contents(number).len()),
            Mode::Binary => Ok(position > self.contents(number).len()),
            Mode::Output | Mode::Append => Err(wrong_mode(number, "input")),
        }
    }

    pub fn location(&mut self) -> Fallible<usize> {
        let OpenFile { mode, position, record, .. } = *self.file(self.byte(0)?)?;
        Ok(match mode {
            Mode::Input => position.div_ceil(USUAL_RECORD).max(1),
            Mode::Output | Mode::Append => position / USUAL_RECORD,
            Mode::Random => record,
            Mode::Binary => position,
        })
    }

    pub fn file_length(&mut self) -> Fallible<usize> {
        let number = self.byte(0)?;
        let mark = if matches!(self.file(number)?.mode, Mode::Output | Mode::Append) {
            self.end_mark().len()
        } else {
            0
        };
        Ok(self.contents(number).len().saturating_sub(mark))
    }

    /// WIDTH for a file or a device, whose last argument is the width.
    pub fn set_width(&mut self, device: Option<Device>) -> Fallible<()> {
        let width = self.within(self.arguments.len() - 1, 0..=ENDLESS)?;
        match device {
            Some(Device::Screen) => {
                return self.try_screen(|screen| screen.set_width(Some(width as f64), None));
            }
            Some(Device::Printer) if width == 0 => return Err(illegal("a printer's width is from 1 to 255")),
            Some(Device::Printer) => self.state.pc.printer.width = width,
            Some(Device::Disk(number)) => self.file(number)?.carriage.width = width,
            Some(Device::Keyboard | Device::Null) => {}
            None => {
                return Err(cannot(
                    Fault::BAD_FILE_NAME,
                    "set the width of",
                    self.text(0),
                    "it is no device",
                ));
            }
        }
        Ok(())
    }
}
