//! Exports a card in the form that the device's manual shows: 8.3 names, and a SCRIPT.INI of bare values.
//!
//! Invariant: the exported card simulates as the original does, faults included, and exporting it again
//! changes nothing.

use super::schedule::split_comment;
use super::{Card, EXTENSION, FOLDER, Key, SCHEDULE_FILE, Slot, spellings, stem};
use crate::zips::zip;
use goto10_syntax::{RDAC, decode, edit, encode_like, is_blank, parse, quote, rows};
use std::collections::{BTreeMap, BTreeSet};

/// The most characters before the extension of an 8.3 name.
const LONGEST_STEM: usize = 8;

/// A card as it is copied to the device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeviceCard {
    /// Each file's path, such as `SCRIPT/PUMP.BAS`, and its bytes. The schedule is first.
    pub files: Vec<(String, Vec<u8>)>,
    /// One sentence for each file that was renamed and each thing that was rewritten, apart from line ends.
    pub changes: Vec<String>,
}

impl DeviceCard {
    /// Packs the files into a zip, to be unpacked at the top of the SD card.
    pub fn to_zip(&self) -> std::io::Result<Vec<u8>> {
        zip(self.files.iter().cloned())
    }
}

impl Card {
    /// Gives the card as the device needs it.
    ///
    /// Each script gets a unique 8.3 name in capitals, and each FileName is the bare stem of its file. Every
    /// comment in the schedule becomes a `;` row. The scripts and the schedule get CRLF line ends and ASCII
    /// punctuation. Any other file is copied as it is.
    ///
    /// ```
    /// let mut card = goto10_controller::Card::default();
    /// card.set_text("SCRIPT.INI", "[SCRIPT01]\nFileName=\"Füllstand.bas\" // tank\n");
    /// card.set_text("Füllstand.bas", "10 REM\n");
    ///
    /// let files = card.for_device().files;
    /// assert_eq!(files[0].1, b"[SCRIPT01]\r\n; tank\r\nFileName=FULLSTAN\r\n");
    /// assert_eq!(files[1].0, "SCRIPT/FULLSTAN.BAS");
    /// ```
    pub fn for_device(&self) -> DeviceCard {
        let scripts = self.script_files();
        let (renamed, mut files, mut changes) = (self.with_device_names(&scripts), Vec::new(), Vec::new());
        for ((old, bytes), (name, _)) in self.files().zip(renamed.files()) {
            changes.extend((old != name).then(|| format!("{} is renamed {}.", quote(old), quote(name))));
            let exported = match decode(bytes) {
                Ok(text) if old == self.schedule_file() => {
                    Some((self.device_schedule(&text, &renamed, &mut changes), text))
                }
                Ok(text) if scripts.contains(&old) => Some((device_script(name, &text, &mut changes), text)),
                _ => None,
            };
            let bytes = exported.map_or(bytes.to_vec(), |(exported, text)| {
                if encode_like(bytes, &text) != bytes {
                    changes.push(format!(
                        "{} is saved as plain text, with no byte-order or end-of-file mark.",
                        quote(name)
                    ));
                }
                encode_like(bytes, &exported)
            });
            files.push((format!("{FOLDER}/{name}"), bytes));
        }
        // A card that is opened has its files in this order, so a second export gives the same zip.
        files[1..].sort_by_cached_key(|(path, _)| path.to_ascii_uppercase());
        DeviceCard { files, changes }
    }

    /// Packs the SCRIPT folder as [`Self::for_device`] gives it.
    pub fn to_zip(&self) -> std::io::Result<Vec<u8>> {
        self.for_device().to_zip()
    }

    /// A card of empty files, which have the names that this card's files get on the device.
    fn with_device_names(&self, scripts: &[&str]) -> Self {
        let slots = self.schedule().slots;
        let in_slots: Vec<&str> = slots.iter().filter_map(|slot| self.script_of(slot)).collect();
        let mut taken: BTreeSet<String> = self.files().map(|(name, _)| name.to_ascii_uppercase()).collect();
        // A slot whose file is missing must not come to run a script that is renamed.
        let missing = slots.iter().filter(|slot| self.script_of(slot).is_none());
        taken.extend(missing.flat_map(|slot| spellings(slot.value(Key::FileName))));
        let mut device_name = |name: &str| match () {
            _ if name == self.schedule_file() => SCHEDULE_FILE.to_owned(),
            // A script in a subfolder that no slot names is a spare copy, which the device never opens.
            _ if !scripts.contains(&name) || (name.contains('/') && !in_slots.contains(&name)) => {
                name.to_owned()
            }
            _ if stem(name).is_some_and(is_short_stem) => name.to_ascii_uppercase(),
            _ => unique_name(&short_stem(name), &mut taken),
        };
        Self { files: self.files().map(|(name, _)| (device_name(name), Vec::new())).collect() }
    }

    /// Rewrites SCRIPT.INI row by row. A row that has no standard form is kept, so a faulty slot stays off.
    fn device_schedule(&self, text: &str, renamed: &Self, changes: &mut Vec<String>) -> String {
        let mut standard = BTreeMap::new();
        for slot in self.schedule().slots {
            standard.insert(slot.heading.1, format!("[SCRIPT{:02}]", slot.number));
            for key in Key::ALL.into_iter().filter(|&key| slot.place(key) != slot.heading) {
                let row = self.bare_value(&slot, key, renamed).map(|value| format!("{}={value}", key.name()));
                standard.extend(row.map(|row| (slot.place(key).1, row)));
            }
        }
        let mut exported = String::new();
        for (number, row) in (1..).zip(whole_rows(text)) {
            let (content, comment) = split_comment(row);
            let content = content.trim_end_matches(is_blank);
            if !comment.is_empty() {
                let words = comment.strip_prefix("//").unwrap_or(&comment[1..]);
                let plain = edit::plain_punctuation(&format!(";{words}"), &Default::default());
                if !content.is_empty() || plain != comment {
                    changes.push(format!(
                        "The comment in row {number} of {SCHEDULE_FILE} becomes a plain `;` row of its own."
                    ));
                }
                exported.extend([&plain, "\r\n"]);
            }
            let bare = standard.get(&number).map_or(content, String::as_str);
            if bare != content {
                let [old, new] = [content, bare].map(quote);
                changes.push(format!("In row {number} of {SCHEDULE_FILE}, {old} becomes {new}."));
            }
            if comment.is_empty() || !bare.is_empty() {
                exported.extend([bare, "\r\n"]);
            }
        }
        exported
    }

    /// A key's value as the manual would write it, unless that could change what the slot does.
    fn bare_value<'a>(&self, slot: &'a Slot, key: Key, renamed: &'a Self) -> Option<&'a str> {
        let value = slot.value(key);
        if key != Key::FileName {
            return key.number(value).ok().map(|_| if value.is_empty() { "0" } else { value });
        }
        if let Some(position) = self.script_of(slot).and_then(|file| self.position(file)) {
            return stem(&renamed.files[position].0);
        }
        let bare = stem(value).unwrap_or(value);
        let is_plain = bare.chars().all(|c| c.is_alphanumeric() || is_name_character(c));
        (is_plain && renamed.find_script(bare).is_none()).then_some(bare)
    }
}

/// Gives a script ASCII punctuation, and ends every row with CRLF. The device needs one after the last row too.
fn device_script(name: &str, text: &str, changes: &mut Vec<String>) -> String {
    let plain = edit::plain_punctuation(text, &parse(text, &RDAC));
    if plain != text {
        changes.push(format!(
            "{} gets plain quotes, dashes and blanks, and loses any `#!` row or Markdown fence.",
            quote(name)
        ));
    }
    whole_rows(&plain).flat_map(|row| [row, "\r\n"]).collect()
}

/// The rows of a text, without the empty one that follows a last line end.
fn whole_rows(text: &str) -> impl Iterator<Item = &str> {
    rows(text).filter(|row| (row.start as usize) < text.len()).map(|row| &text[row.range()])
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_-~".contains(c)
}

fn is_short_stem(stem: &str) -> bool {
    // Windows keeps these names for its own devices, and cannot unpack a file that has one.
    let is_reserved = matches!(
        stem.to_ascii_uppercase().as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'1'..=b'9'] | [b'L', b'P', b'T', b'1'..=b'9']
    );
    (1..=LONGEST_STEM).contains(&stem.len()) && stem.chars().all(is_name_character) && !is_reserved
}

/// The start of a file's name in ASCII capitals, without its folder, extension or accents.
fn short_stem(path: &str) -> String {
    const ACCENTED: &str = "ÀÁÂÃÄÅĄÆÇĆČĎÈÉÊËĘĚĞÌÍÎÏŁÑŃŇÒÓÔÕÖØŐŒŘŚŞŠŤÙÚÛÜŮŰÝŸŹŻŽ";
    const PLAIN: &str = "AAAAAAAACCCDEEEEEEGIIIILNNNOOOOOOOORSSSTUUUUUUYYZZZ";
    let name = path.rsplit('/').next().unwrap_or(path);
    let capitals = name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_uppercase();
    let unaccented =
        |c| ACCENTED.chars().zip(PLAIN.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    let stem: String =
        capitals.chars().map(unaccented).filter(|&c| is_name_character(c)).take(LONGEST_STEM).collect();
    if stem.is_empty() { FOLDER.to_owned() } else { stem }
}

/// Takes the first free 8.3 name that is `stem`, or `stem` with a number over its end.
fn unique_name(stem: &str, taken: &mut BTreeSet<String>) -> String {
    let numbered = (2..u32::MAX).map(|count| {
        let digits = count.to_string();
        format!("{}{digits}", &stem[..stem.len().min(LONGEST_STEM.saturating_sub(digits.len()))])
    });
    let stems = std::iter::once(stem.to_owned()).chain(numbered).filter(|stem| is_short_stem(stem));
    stems.map(|stem| stem + EXTENSION).find(|name| taken.insert(name.clone())).unwrap_or_default()
}
