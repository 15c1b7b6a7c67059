//! Numbered lines that are typed at the prompt, and the record of what the prompt has changed.
//!
//! Invariant: where a person is typing, a number that may be a late answer changes nothing until they agree.

use super::{CommandError, Shell};
use crate::host::Host;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::Tree;
use goto10_syntax::{Fault, edit};
use std::rc::Rc;

/// What the prompt has done to the program or its files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// What has changed, as a whole sentence to show to the user.
    pub summary: String,
    /// The line that a typed one has deleted or replaced, as it was written.
    pub old_line: Option<String>,
}

/// A typed line that is held back until the person agrees to it.
pub(super) struct PendingEdit {
    text: String,
    /// What it would do, as in "Delete line 50".
    action: String,
}

fn split_number(line: &str) -> (&str, &str) {
    line.split_at(line.bytes().take_while(u8::is_ascii_digit).count())
}

impl Shell {
    /// What the typed line that is waiting for confirmation would do, as in "Delete line 50". Typing Y does it.
    pub fn question(&self) -> Option<&str> {
        self.pending_edit.as_ref().map(|held| held.action.as_str())
    }

    /// What the prompt has changed since this was last asked, once it has nothing left to do.
    pub fn take_change(&mut self) -> Option<Change> {
        self.change.take_if(|_| self.tasks.is_empty())
    }

    pub(super) fn note_change(&mut self, summary: String, old_line: Option<String>) {
        let summary =
            if self.change.is_some() { "Several lines have been changed.".to_owned() } else { summary };
        self.change = Some(Change { summary, old_line });
    }

    /// Gives the line to carry out for a typed one. It gives `None` if the line needs confirming first, or declines
    /// one that did.
    pub(super) fn confirm(&mut self, line: String, host: &mut dyn Host) -> Option<String> {
        let is_among = |words: [&str; 2]| words.iter().any(|word| line.eq_ignore_ascii_case(word));
        match self.pending_edit.take() {
            Some(held) if is_among(["Y", "YES"]) => return Some(held.text),
            Some(_) if is_among(["N", "NO"]) => {
                host.notice("Nothing has been changed.");
                return None;
            }
            _ => {}
        }
        let (digits, body) = split_number(&line);
        let is_statement = body.trim_start().starts_with(|c: char| c.is_alphabetic() || "?'‘’:_".contains(c));
        self.has_just_run &= line.is_empty() || (!digits.is_empty() && !is_statement);
        if !self.has_just_run || line.is_empty() || !host.is_attended() {
            return Some(line);
        }
        let number = digits.parse().ok().filter(|_| !HAS_PC || self.is_numbered());
        let exists = self.numbered_tree().lines.iter().any(|line| Some(line.number) == number);
        let action = match (exists, body.is_empty()) {
            (false, is_bare) if is_bare || number.is_none() => {
                host.notice("The program is not waiting for an answer. RUN starts it again.");
                return None;
            }
            (true, true) => format!("Delete line {digits}"),
            (true, false) => format!("Replace line {digits}"),
            (false, _) => format!("Add line {digits}"),
        };
        host.notice(&format!("The program is not waiting for an answer. {action}? Type Y if you meant to."));
        self.pending_edit = Some(PendingEdit { text: line, action });
        None
    }

    /// The program with its lines known by the numbers that are written before them, if every line has one.
    pub(super) fn numbered_tree(&mut self) -> Rc<Tree> {
        let tree = self.tree();
        if self.is_numbered() && self.dialect.counts_rows() {
            Rc::new(edit::by_written_numbers(&tree))
        } else {
            tree
        }
    }

    fn is_numbered(&mut self) -> bool {
        let tree = self.tree();
        !self.dialect.counts_rows() || tree.outline.line_numbers.len() == tree.lines.len()
    }

    /// Adds or replaces a numbered line. A number alone deletes its line.
    pub(super) fn edit_line(&mut self, line: &str) -> Result<(), CommandError> {
        let (digits, body) = split_number(line);
        let number = self.dialect.line_number(digits).map_err(|cause| (Fault::Syntax, cause))?;
        if HAS_PC && self.highest_line.is_none() && !self.is_numbered() {
            return Err((
                Fault::Unspecified,
                "this program's lines have no numbers, so change it in the editor".to_owned(),
            ));
        }
        if !body.is_empty() && self.highest_line.is_some_and(|highest| number > highest) {
            self.check_size(self.source.len() + line.len() + 1)?;
            self.append(&format!("{line}\n"), true);
            (self.highest_line, self.is_edited, self.is_dialect_stale) = (Some(number), true, true);
            self.note_change(format!("Line {number} has been added."), None);
            return Ok(());
        }
        let tree = self.numbered_tree();
        let old_line = tree.lines.iter().find(|line| line.number == number);
        let old_line = old_line.map(|line| self.source[line.span.range()].to_owned());
        let (source, fate) = match body {
            "" => (edit::delete_lines(&self.source, &tree, &(number..=number)), "deleted"),
            _ => (
                edit::put_line(&self.source, &tree, number, line),
                if old_line.is_some() { "replaced" } else { "added" },
            ),
        };
        if self.rewrite(source)? {
            self.note_change(format!("Line {number} has been {fate}."), old_line);
        }
        self.highest_line =
            Some(number).filter(|_| !body.is_empty() && tree.lines.iter().all(|other| other.number < number));
        Ok(())
    }
}
