//! Parses SCRIPT.INI, and changes one value in it.
//!
//! Invariant: the text is the only copy of the schedule, and a change leaves every other character as it was.
//! A slot with an error in it is off.

use super::time_of_day::{self, MINUTES_IN_A_DAY};
use crate::Time;
use goto10_syntax::tree::Word;
use goto10_syntax::{Diagnostic, Span, is_blank, quote, rows};
use ini_core::{Item, Parser};

/// How many scripts a card can schedule. Slots are numbered from 1.
pub const SLOTS: u8 = 10;
const QUOTES: [char; 5] = ['"', '\'', '“', '”', '„'];

/// A setting in a slot's section of SCRIPT.INI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// The script that the slot runs.
    FileName,
    /// Milliseconds between runs, which are added to `ScanTimeSc`.
    ScanTimeMs,
    /// Seconds between runs.
    ScanTimeSc,
    /// The minute of the day, from 1 to 1440, at which the script runs once daily. 0 means never.
    DayTimeMn,
}

impl Key {
    /// Every key, in the order in which a new section lists them.
    pub const ALL: [Self; 4] = [Self::FileName, Self::ScanTimeMs, Self::ScanTimeSc, Self::DayTimeMn];

    /// The key as the device's manual spells it.
    pub fn name(self) -> &'static str {
        ["FileName", "ScanTimeMs", "ScanTimeSc", "DayTimeMn"][self as usize]
    }

    /// Looks a key up by its name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|key| key.name().eq_ignore_ascii_case(name))
    }

    /// Parses the value of one of the three times. An empty value is 0.
    pub(super) fn number(self, value: &str) -> Result<u32, String> {
        let highest = if self == Self::DayTimeMn { MINUTES_IN_A_DAY } else { u32::MAX };
        let number =
            if value.is_empty() { Some(0) } else { value.parse().ok().filter(|&number| number <= highest) };
        number.ok_or_else(|| {
            let advice = self.minute_meant(value).map_or(String::new(), |minute| {
                format!(". It counts minutes after midnight, so {} is {minute}", time_of_day::show(minute))
            });
            format!(
                "{} must be a whole number from 0 to {highest}, not {}{advice}",
                self.name(),
                quote(value)
            )
        })
    }

    /// The minute that was meant, if this key takes one and the value can be read as a time of day.
    fn minute_meant(self, value: &str) -> Option<u32> {
        time_of_day::minute_of(value).filter(|_| self == Self::DayTimeMn)
    }

    /// What is wrong with the value of one of the three times.
    fn problem(self, value: &str, span: Span) -> Option<Diagnostic> {
        let problem = match self.number(value) {
            Err(cause) => Diagnostic::refusal(span, cause),
            Ok(count) => {
                let meant = time_of_day::meant_by_padded(value).filter(|_| self == Self::DayTimeMn)?;
                let actual = if count == 0 { "no daily run".to_owned() } else { time_of_day::show(count) };
                let time = time_of_day::show(meant);
                let message = format!("DayTimeMn counts minutes after midnight, so {value} means {actual}");
                Diagnostic::warning(span, message)
                    .hint(format!("For {time}, write {meant}. For {actual}, write {count}."))
            }
        };
        Some(match self.minute_meant(value) {
            Some(minute) => problem.respell(&minute.to_string()),
            None => problem,
        })
    }
}

/// One section of SCRIPT.INI, such as `[SCRIPT01]`: a script and the times at which it runs.
#[derive(Clone, Debug)]
pub struct Slot {
    /// The number in the section's heading, from 1 to [`SLOTS`].
    pub number: u8,
    /// The span of the section's heading, and its row counted from 1.
    pub heading: (Span, u32),
    /// For each key that the section has: its value, the value's span, and its row.
    values: [Option<(String, Span, u32)>; 4],
    /// The offset at which the section's last key ends, which is where a missing key is added.
    end: u32,
    is_faulty: bool,
}

impl Slot {
    /// A key's value without quote marks, or an empty string if the section lacks the key.
    pub fn value(&self, key: Key) -> &str {
        self.values[key as usize].as_ref().map_or("", |(value, ..)| value)
    }

    /// The span and row of a key's value, or of the heading if the section lacks the key.
    pub fn place(&self, key: Key) -> (Span, u32) {
        self.values[key as usize].as_ref().map_or(self.heading, |&(_, span, row)| (span, row))
    }

    /// Milliseconds between runs, or 0 if the script does not run periodically.
    pub fn period(&self) -> Time {
        Time::from(self.count(Key::ScanTimeSc)) * 1000 + Time::from(self.count(Key::ScanTimeMs))
    }

    /// The minute of the day, from 1 to 1440, at which the script runs once daily, if it does.
    pub fn daily_minute(&self) -> Option<u32> {
        Some(self.count(Key::DayTimeMn)).filter(|&minute| minute > 0)
    }

    /// Whether the slot is scheduled: it has a period or a daily time, and its section has no error.
    pub fn is_on(&self) -> bool {
        !self.is_faulty && (self.period() > 0 || self.daily_minute().is_some())
    }

    fn count(&self, key: Key) -> u32 {
        key.number(self.value(key)).unwrap_or(0)
    }
}

/// SCRIPT.INI as parsed.
#[derive(Default)]
pub struct Schedule {
    /// The slots that have a section, in order of number.
    pub slots: Vec<Slot>,
    /// The errors and warnings in the text. Their `line` is a row of the file, and not a BASIC line number.
    pub diagnostics: Vec<Diagnostic>,
    /// What each part of the text is, for syntax highlighting.
    pub words: Vec<(Span, Word)>,
}

/// The section that the parser is in.
enum Section {
    None,
    /// The section of the last entry in `slots`.
    Slot,
    Other,
}

impl Schedule {
    /// Reads any text. What cannot be understood becomes a diagnostic, and an error turns its slot off.
    pub fn parse(text: &str) -> Self {
        let (mut schedule, mut section) = (Self::default(), Section::None);
        let span_of = |part: &str| {
            let start = part.as_ptr().addr() - text.as_ptr().addr();
            Span::new(start, start + part.len())
        };
        for (row, span) in (1..).zip(rows(text)) {
            let (content, comment) = split_comment(&text[span.range()]);
            let (content, problems_before) = (content.trim_matches(is_blank), schedule.diagnostics.len());
            match Parser::new(content).find(|item| *item != Item::SectionEnd) {
                None | Some(Item::Blank | Item::Comment(_) | Item::SectionEnd) => {}
                Some(Item::Section(name)) => section = schedule.open(name.trim(), span_of(content), row),
                Some(Item::Property(key, Some(value))) => {
                    let (key, value) = (key.trim_matches(is_blank), value.trim_matches(is_blank));
                    schedule.assign(&section, (key, span_of(key)), (value, span_of(value), row), span.end);
                }
                Some(Item::Error(_) | Item::Property(_, None)) => {
                    section = if content.starts_with('[') { Section::Other } else { section };
                    let error = Diagnostic::refusal(
                        span_of(content),
                        format!("{} is no section, key or comment", quote(content)),
                    );
                    schedule
                        .diagnostics
                        .push(error.hint("Write a section like [SCRIPT01], and a key like ScanTimeSc=30."));
                }
            }
            schedule.words.extend((!comment.is_empty()).then(|| (span_of(comment), Word::Remark)));
            for problem in &mut schedule.diagnostics[problems_before..] {
                problem.line = Some(row);
                if let (Section::Slot, Some(slot)) = (&section, schedule.slots.last_mut()) {
                    slot.is_faulty |= problem.is_error();
                }
            }
        }
        schedule.slots.sort_by_key(|slot| slot.number);
        schedule
    }

    /// The slot with this number, if the file has a section for it.
    pub fn slot(&self, number: u8) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.number == number)
    }

    fn open(&mut self, name: &str, span: Span, row: u32) -> Section {
        self.words.push((span, Word::Text));
        let capitals = name.to_ascii_uppercase();
        let Some(number) =
            capitals.strip_prefix("SCRIPT").and_then(|digits| digits.trim().parse::<u64>().ok())
        else {
            let warning = Diagnostic::warning(
                span,
                format!("Unknown section {}: nothing in it is scheduled", quote(name)),
            );
            self.diagnostics.push(warning.hint("The sections are SCRIPT01 to SCRIPT10."));
            return Section::Other;
        };
        let refusal = match u8::try_from(number).ok().filter(|number| (1..=SLOTS).contains(number)) {
            None => format!("There is no slot {number}: the sections are SCRIPT01 to SCRIPT10"),
            Some(number) if self.slot(number).is_some() => {
                format!("Slot {number} has a section already, so this one is ignored")
            }
            Some(number) => {
                let usual = format!("SCRIPT{number:02}");
                if capitals != usual {
                    let warning = Diagnostic::warning(
                        span,
                        format!("The device may need this section to be called {usual}"),
                    );
                    self.diagnostics.push(warning.respell(&format!("[{usual}]")));
                }
                self.slots.push(Slot {
                    number,
                    heading: (span, row),
                    values: Default::default(),
                    end: span.end,
                    is_faulty: false,
                });
                return Section::Slot;
            }
        };
        self.diagnostics.push(Diagnostic::refusal(span, refusal));
        Section::Other
    }

    fn assign(
        &mut self,
        section: &Section,
        (name, at): (&str, Span),
        (value, span, row): (&str, Span, u32),
        end: u32,
    ) {
        let slot = match (section, self.slots.last_mut()) {
            (Section::Slot, Some(slot)) => slot,
            (Section::Other, _) => return,
            _ => {
                return self.diagnostics.push(Diagnostic::warning(
                    at,
                    format!("{} is in no section, so it is ignored", quote(name)),
                ));
            }
        };
        slot.end = end;
        let Some(key) = Key::named(name) else {
            let warning =
                Diagnostic::warning(at, format!("Unknown key {}: it is kept, and does nothing", quote(name)));
            return self
                .diagnostics
                .push(warning.hint("The keys are FileName, ScanTimeMs, ScanTimeSc and DayTimeMn."));
        };
        if slot.values[key as usize].is_some() {
            return self
                .diagnostics
                .push(Diagnostic::refusal(at, format!("{} is given twice in this section", key.name())));
        }
        let value = unquoted(value);
        slot.values[key as usize] = Some((value.to_owned(), span, row));
        if key != Key::FileName {
            self.words.push((span, Word::Number));
            self.diagnostics.extend(key.problem(value, span));
        }
    }
}

pub(super) fn unquoted(value: &str) -> &str {
    value.trim_matches(QUOTES).trim()
}

/// Splits a row where its comment starts: at a `;` anywhere, or at `#` or `//` at the start or after a space.
pub(super) fn split_comment(row: &str) -> (&str, &str) {
    let starts = |&(at, c): &(usize, char)| {
        c == ';'
            || ((c == '#' || row[at..].starts_with("//"))
                && !row[..at].ends_with(|c: char| !c.is_whitespace()))
    };
    row.split_at(row.char_indices().find(starts).map_or(row.len(), |(at, _)| at))
}

/// Gives the text of SCRIPT.INI with one value changed. A missing key or section is added.
pub(super) fn with_value(text: &str, number: u8, key: Key, value: &str) -> String {
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let (span, insert) = match Schedule::parse(text).slot(number) {
        Some(slot) => match slot.values[key as usize] {
            Some((_, span, _)) => (span, value.to_owned()),
            None => (Span { start: slot.end, end: slot.end }, format!("{newline}{}={value}", key.name())),
        },
        None => {
            let gap = newline.repeat(if text.trim().is_empty() {
                0
            } else {
                1 + usize::from(!text.ends_with(['\r', '\n']))
            });
            let keys = Key::ALL.map(|key| {
                format!("{}={}{newline}", key.name(), if key == Key::FileName { "" } else { "0" })
            });
            return with_value(
                &format!("{text}{gap}[SCRIPT{number:02}]{newline}{}", keys.concat()),
                number,
                key,
                value,
            );
        }
    };
    format!("{}{insert}{}", &text[..span.start as usize], &text[span.end as usize..])
}
