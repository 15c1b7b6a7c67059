//! The SCRIPT folder of a controller's SD card, and the edits that keep its schedule and its scripts in step.
//!
//! Invariant: a card always has a SCRIPT.INI, no two file names differ only in case, and a file's bytes
//! change only when that file is edited.

mod archive;
mod device;
mod schedule;
mod time_of_day;

pub use archive::Opened;
pub use device::DeviceCard;
pub use schedule::{Key, SLOTS, Schedule, Slot};

use goto10_syntax::{Diagnostic, decode, encode_like, quote};

/// The folder of the SD card in which the device looks for its schedule and scripts.
pub const FOLDER: &str = "SCRIPT";
/// The file in [`FOLDER`] that says which scripts run, and when.
pub const SCHEDULE_FILE: &str = "SCRIPT.INI";
const EXTENSION: &str = ".BAS";

/// The files of a card's SCRIPT folder, held in memory. Names are matched in any letter case, as on the
/// device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card {
    /// Each file's name within the folder, and its contents. The schedule is first.
    files: Vec<(String, Vec<u8>)>,
}

impl Default for Card {
    fn default() -> Self {
        Self { files: vec![(SCHEDULE_FILE.to_owned(), Vec::new())] }
    }
}

/// Whether a name ends in `.BAS`, in any letter case.
pub fn is_program_file(name: &str) -> bool {
    name.to_ascii_uppercase().ends_with(EXTENSION)
}

/// A name without its `.BAS`, if it ends in that.
fn stem(name: &str) -> Option<&str> {
    is_program_file(name).then(|| &name[..name.len() - EXTENSION.len()])
}

/// The files that a FileName may stand for, in capitals and in the order in which they are tried.
fn spellings(name: &str) -> Vec<String> {
    let capitals = name.to_ascii_uppercase();
    let stem = stem(&capitals).unwrap_or(&capitals);
    let unpadded =
        stem.strip_prefix("SCRIPT0").filter(|digit| digit.len() == 1).map(|digit| format!("SCRIPT{digit}"));
    let stems = [Some(stem), unpadded.as_deref()].into_iter().flatten();
    stems.map(|stem| format!("{stem}{EXTENSION}")).chain([capitals.clone()]).collect()
}

impl Card {
    /// The text that a new script starts with. It does nothing, and has no errors.
    pub const BLANK_SCRIPT: &str = "10 REM\n";

    /// Each file's name within the SCRIPT folder, and its bytes. The schedule is first.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()))
    }

    /// The name of SCRIPT.INI, in the letter case that it has on this card.
    pub fn schedule_file(&self) -> &str {
        &self.files[0].0
    }

    /// The names of the scripts: those that slots name, in slot order, and then any other `.BAS` files.
    pub fn script_files(&self) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        let scheduled = self.schedule().slots.into_iter().filter_map(|slot| self.script_of(&slot));
        for name in scheduled.chain(self.files().map(|(name, _)| name).filter(|name| is_program_file(name))) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// Decodes a file. It gives `None` if there is no such file, or the file is not text.
    pub fn text(&self, name: &str) -> Option<String> {
        decode(&self.files[self.position(name)?].1).ok()
    }

    /// Adds a file, or replaces one and keeps its code page.
    pub fn set_text(&mut self, name: &str, text: &str) {
        match self.position(name) {
            Some(position) => self.files[position].1 = encode_like(&self.files[position].1, text),
            None => self.files.push((name.to_owned(), text.into())),
        }
    }

    /// Parses SCRIPT.INI as it now stands.
    pub fn schedule(&self) -> Schedule {
        Schedule::parse(&self.text(SCHEDULE_FILE).unwrap_or_default())
    }

    /// The problems in SCRIPT.INI, in source order, including scheduled files that are missing or are not
    /// text.
    pub fn schedule_problems(&self) -> Vec<Diagnostic> {
        let Schedule { slots, mut diagnostics, .. } = self.schedule();
        for slot in slots.iter().filter(|slot| slot.is_on()) {
            let (span, row) = slot.place(Key::FileName);
            let problem = match (slot.value(Key::FileName), self.script_of(slot)) {
                ("", _) => Diagnostic::refusal(
                    span,
                    format!("Slot {} is scheduled, and has no FileName", slot.number),
                ),
                (name, None) => {
                    let is_near = |other: &&str| {
                        other.to_ascii_uppercase().starts_with(&format!("{}.", name.to_ascii_uppercase()))
                    };
                    let hint = match self.files().skip(1).map(|(other, _)| other).find(is_near) {
                        Some(near) => format!("There is {}. Its name must end in {EXTENSION}.", quote(near)),
                        None => {
                            "Add it to the SCRIPT folder, or set this slot's three times to 0.".to_owned()
                        }
                    };
                    Diagnostic::refusal(span, format!("The file {} is missing from the card", quote(name)))
                        .hint(hint)
                }
                (name, Some(file)) if self.text(file).is_none() => {
                    Diagnostic::refusal(span, format!("{} is not a text file", quote(name)))
                }
                _ => continue,
            };
            diagnostics.push(problem.in_line(row));
        }
        if diagnostics.is_empty() && !slots.iter().any(Slot::is_on) {
            let warning =
                Diagnostic::warning(Default::default(), "No script is scheduled, so nothing will run");
            diagnostics.push(warning.hint("Give a slot a FileName and one of its three times.").in_line(1));
        }
        diagnostics.sort_by_key(|problem| problem.span.start);
        diagnostics
    }

    /// The file that a slot runs, if the card has it. The slot may leave out `.BAS`, and `SCRIPT01` also
    /// finds `SCRIPT1.BAS`.
    pub fn script_of(&self, slot: &Slot) -> Option<&str> {
        self.find_script(slot.value(Key::FileName))
    }

    /// Sets one key of slot `number` in SCRIPT.INI.
    ///
    /// A FileName that is not on the card renames the slot's file, or copies it if another slot runs it too.
    /// If the slot has no file, an empty script is made. The name is written without `.BAS`, as the
    /// device's manual writes it.
    pub fn set_value(&mut self, number: u8, key: Key, value: &str) -> Result<(), String> {
        let value = value.trim();
        if !(1..=SLOTS).contains(&number) {
            return Err(format!("a card has only {SLOTS} slots"));
        }
        let value = match key {
            Key::FileName => {
                let name = schedule::unquoted(value);
                self.provide_file(number, name)?;
                self.bare_name(name).to_owned()
            }
            // Dropping the zero of `0600` would hide the warning that it does not mean 06:00.
            Key::DayTimeMn if time_of_day::meant_by_padded(value).is_some() => value.to_owned(),
            _ => key.number(value)?.to_string(),
        };
        self.write_value(number, key, &value);
        Ok(())
    }

    /// Puts a script in the first free slot, to run once a second, and gives its file's name.
    pub fn add_script(&mut self, source: &str) -> Result<String, String> {
        let schedule = self.schedule();
        let is_free = |&number: &u8| {
            schedule.slot(number).is_none_or(|slot| !slot.is_on() && self.script_of(slot).is_none())
        };
        let number = (1..=SLOTS).find(is_free).ok_or_else(|| format!("all {SLOTS} slots are in use"))?;
        let mut names = (usize::from(number)..).map(|count| format!("SCRIPT{count}{EXTENSION}"));
        let name = names.find(|name| self.position(name).is_none()).unwrap_or_default();
        self.set_text(&name, source);
        self.write_value(number, Key::FileName, stem(&name).unwrap_or(&name));
        self.write_value(number, Key::ScanTimeSc, "1");
        Ok(name)
    }

    /// Deletes a script, and turns off the slots that ran it. SCRIPT.INI itself cannot be deleted.
    pub fn remove_script(&mut self, name: &str) {
        let slots = self.schedule().slots.into_iter().filter(|slot| self.script_of(slot) == Some(name));
        for number in slots.map(|slot| slot.number).collect::<Vec<_>>() {
            Key::ALL[1..].iter().for_each(|&key| self.write_value(number, key, "0"));
        }
        self.position(name)
            .filter(|&position| position > 0)
            .into_iter()
            .for_each(|at| _ = self.files.remove(at));
    }

    fn write_value(&mut self, number: u8, key: Key, value: &str) {
        let text = self.text(SCHEDULE_FILE).unwrap_or_default();
        self.set_text(SCHEDULE_FILE, &schedule::with_value(&text, number, key, value));
    }

    fn provide_file(&mut self, number: u8, name: &str) -> Result<(), String> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-.".contains(c);
        if self.find_script(name).is_some() {
            return Ok(());
        }
        if !name.starts_with(|c: char| c.is_ascii_alphanumeric())
            || !name.chars().all(is_plain)
            || name.len() > 64
        {
            return Err("a script's name has only letters, digits, _ and -, as in PUMP.BAS".to_owned());
        }
        let file = if is_program_file(name) { name.to_owned() } else { format!("{name}{EXTENSION}") };
        let slots = self.schedule().slots;
        let users = |file: &str| slots.iter().filter(|slot| self.script_of(slot) == Some(file)).count();
        let old = slots.iter().find(|slot| slot.number == number).and_then(|slot| self.script_of(slot));
        match old.filter(|old| users(old) == 1).and_then(|old| self.position(old)) {
            Some(position) => self.files[position].0 = file,
            None => self.set_text(
                &file,
                &old.and_then(|old| self.text(old)).unwrap_or(Self::BLANK_SCRIPT.to_owned()),
            ),
        }
        Ok(())
    }

    /// The stem of the file that a FileName finds, unless that stem would find another file.
    fn bare_name<'a>(&'a self, name: &'a str) -> &'a str {
        let file = self.find_script(name);
        file.and_then(stem).filter(|stem| self.find_script(stem) == file).unwrap_or(name)
    }

    fn find_script(&self, name: &str) -> Option<&str> {
        let position = spellings(name).iter().find_map(|spelling| self.position(spelling));
        position.filter(|&position| position > 0).map(|position| self.files[position].0.as_str())
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.files.iter().position(|(other, _)| other.eq_ignore_ascii_case(name))
    }
}
