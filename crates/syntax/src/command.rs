//! Parses the prompt's commands, which are the same in every dialect.
//!
//! Invariant: a command's name is not reserved. When `=` or `(` follows it, it is a variable.

use crate::characters::is_quote;
use crate::source::starts_with;
use std::ops::RangeInclusive;

/// A command typed at the prompt, with its arguments. An open end of a range of lines is 0 or `u32::MAX`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    /// LIST shows the lines in a range.
    List(RangeInclusive<u32>),
    /// LISTREM shows the lines in a range that begin with REM.
    ListRemarks(RangeInclusive<u32>),
    /// EDIT offers the line with this number for editing.
    Edit(u32),
    /// RUN starts the program, at the given line or else at the first.
    Run(Option<u32>),
    /// CONTINUE resumes a run that has stopped.
    Continue,
    /// CLEAR erases all variables.
    Clear,
    /// NEW erases the program.
    New,
    /// DELETE erases the lines in a range.
    Delete(RangeInclusive<u32>),
    /// RENUMBER gives lines new numbers, and updates the jumps to them.
    Renumber {
        /// The lines to renumber, by their present numbers.
        lines: RangeInclusive<u32>,
        /// The new number of the first of them.
        start: u32,
        /// The gap between the new numbers, which is never 0.
        step: u32,
    },
    /// LOAD reads a program from the named file.
    Load(String),
    /// SAVE writes the program to the named file, or else to the one that was last loaded or saved.
    Save(Option<String>),
    /// DIR lists the named folder, or the current one if the name is empty.
    Directory(String),
    /// CD makes the named folder the current one.
    ChangeFolder(String),
    /// PWD shows the current folder.
    ShowFolder,
    /// HELP explains the given word, or gives an overview if the word is empty.
    Help(String),
    /// BYE leaves the prompt.
    Bye,
}

/// One entry in [`COMMANDS`]: how a command is written, and its help.
pub struct CommandRow {
    /// The command's name in capitals, followed by any other names for it.
    pub names: &'static [&'static str],
    /// The command's syntax, with optional parts in square brackets.
    pub usage: &'static str,
    /// What the command does, in a phrase for HELP.
    pub summary: &'static str,
    read: fn(&str) -> Option<Command>,
}

const fn row(
    names: &'static [&'static str],
    usage: &'static str,
    summary: &'static str,
    read: fn(&str) -> Option<Command>,
) -> CommandRow {
    CommandRow { names, usage, summary, read }
}

/// Every command, in the order in which HELP lists them.
#[rustfmt::skip]
pub static COMMANDS: &[CommandRow] = &[
    row(&["LIST"], "LIST [from-to]", "Shows the program, or some lines",
        |rest| range(rest).map(Command::List)),
    row(&["LISTREM"], "LISTREM [from-to]", "Shows the lines that begin with REM",
        |rest| range(rest).map(Command::ListRemarks)),
    row(&["EDIT"], "EDIT line", "Brings a line back, to be changed",
        |rest| rest.parse().ok().map(Command::Edit)),
    row(&["RUN"], "RUN [line]", "Runs the program",
        |rest| optional(rest).map(Command::Run)),
    row(&["CONTINUE", "CONT"], "CONTINUE", "Goes on after a stop; CONT for short",
        |rest| rest.is_empty().then_some(Command::Continue)),
    row(&["CLEAR"], "CLEAR", "Forgets all variables",
        |rest| rest.is_empty().then_some(Command::Clear)),
    row(&["NEW"], "NEW", "Erases the program",
        |rest| rest.is_empty().then_some(Command::New)),
    row(&["DELETE"], "DELETE from-to", "Erases a line, or several",
        |rest| range(rest).filter(|_| rest.contains(|c: char| c.is_ascii_digit())).map(Command::Delete)),
    row(&["RENUMBER", "RENUM"], "RENUMBER [a-b TO] [n, step]", "Numbers the lines afresh, or some",
        renumber),
    row(&["LOAD"], "LOAD \"name\"", "Reads a program from a file",
        |rest| file_name(rest).map(Command::Load)),
    row(&["SAVE"], "SAVE [\"name\"]", "Writes the program to a file",
        |rest| Some(Command::Save(file_name(rest)))),
    row(&["DIR", "CAT", "CATALOG"], "DIR [folder]", "Lists the files; also CAT or CATALOG",
        |rest| Some(Command::Directory(file_name(rest).unwrap_or_default()))),
    row(&["CD"], "CD folder", "Goes into a folder, or up with ..",
        |rest| Some(Command::ChangeFolder(file_name(rest).unwrap_or("/".to_owned())))),
    row(&["PWD"], "PWD", "Shows the current folder",
        |rest| rest.is_empty().then_some(Command::ShowFolder)),
    row(&["HELP"], "HELP [word]", "Explains a keyword",
        |rest| Some(Command::Help(rest.to_owned()))),
    row(&["BYE"], "BYE", "Leaves the prompt",
        |rest| rest.is_empty().then_some(Command::Bye)),
];

/// Looks a command up by any of its names, in any letter case.
pub fn command_named(word: &str) -> Option<&'static CommandRow> {
    COMMANDS.iter().find(|row| row.names.iter().any(|name| name.eq_ignore_ascii_case(word)))
}

/// Parses a line typed at the prompt. It gives `None` if the line is not a command, and the command's usage
/// as the error if the arguments are wrong.
pub fn parse_command(line: &str) -> Option<Result<Command, &'static str>> {
    let line = line.trim();
    let (word, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_alphabetic).count());
    let row = command_named(word)?;
    let after_name = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let is_variable = after_name.trim_start_matches([' ', '$', '%', '!', '#']).starts_with(['=', '(']);
    (!is_variable).then(|| (row.read)(rest.trim()).ok_or(row.usage))
}

/// Splits a line at the first colon that has a command on either side of it. What follows IF, DATA or a
/// remark is never split.
pub fn split_command(line: &str) -> Option<(&str, &str)> {
    let mut is_quoted = false;
    let colons = line.char_indices().filter_map(|(at, c)| {
        is_quoted ^= c == '"';
        (c == ':' && !is_quoted).then_some(at)
    });
    let mut start = 0;
    for end in colons.chain([line.len()]) {
        let part = line[start..end].trim_start();
        if parse_command(part).is_some() {
            let colon = if start == 0 { end } else { start - 1 };
            return Some((&line[..colon], line.get(colon + 1..)?.trim()));
        }
        let takes_the_rest = ["IF", "REM", "'", "DATA"].iter().any(|word| starts_with(part, word));
        if takes_the_rest || (start == 0 && part.starts_with(|c: char| c.is_ascii_digit())) {
            return None;
        }
        start = end + 1;
    }
    None
}

/// Parses a number that may be left out. The outer `None` means that the text is something else.
fn optional(text: &str) -> Option<Option<u32>> {
    if text.trim().is_empty() { Some(None) } else { text.trim().parse().ok().map(Some) }
}

fn range(text: &str) -> Option<RangeInclusive<u32>> {
    let (from, to) = text.split_once(['-', ',']).unwrap_or((text, text));
    Some(optional(from)?.unwrap_or(0)..=optional(to)?.unwrap_or(u32::MAX)).filter(|range| !range.is_empty())
}

fn renumber(text: &str) -> Option<Command> {
    let text = text.to_ascii_uppercase();
    let (lines, text) = text.split_once("TO").unwrap_or(("", &text));
    let parts = ["STEP", ",", " "].into_iter().find_map(|mark| text.trim().split_once(mark));
    let (start, step) = parts.unwrap_or((text, ""));
    let (start, step) = (optional(start)?.unwrap_or(10), optional(step)?.unwrap_or(10));
    (step > 0).then_some(Command::Renumber { lines: range(lines)?, start, step })
}

fn file_name(text: &str) -> Option<String> {
    Some(text.trim_matches(is_quote).to_owned()).filter(|name| !name.is_empty())
}
