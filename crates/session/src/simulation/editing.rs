//! Checks a project that is open for editing, and edits its tags.
//!
//! Invariant: the text of `tags.csv` is the only copy of a card's names. The registers' labels follow it at
//! each check.

use super::Simulation;
use crate::check::{CheckedProject, acceptance_of};
use crate::registers::Registers;
use goto10_controller::{FileKind, Scenario, Starter, TAGS_FILE, TagTable};
use goto10_syntax::{Diagnostic, LineIndex};
use std::rc::Rc;

/// How many of a card's registers are watched at first, if the card has no watch list.
const FIRST_WATCHED: usize = 8;

impl Simulation {
    /// The project as it was at the last [`check`](Self::check).
    pub fn checked(&self) -> &Rc<CheckedProject> {
        &self.checked
    }

    /// Checks the project as it now stands, and brings the registers' names and uses up to date.
    pub fn check(&mut self, registers: &mut Registers) {
        self.checked =
            Rc::new(CheckedProject::new(&self.project, &self.settings.accepted, registers.inputs()));
        let findings = &self.checked.findings;
        self.simulator.set_tags(findings.tags.clone(), self.logs_switching);
        registers.label_from(&findings.tags);
        registers.used.clear();
        for (register, access) in findings.files.iter().flat_map(|file| &file.registers) {
            let all = registers.used.entry(*register).or_default();
            (all.reads, all.writes) = (all.reads || access.reads, all.writes || access.writes);
        }
        self.listed_uses = 0;
        self.list_new_uses(registers);
    }

    /// Adds the registers that the scripts have reached since the last call to those that are in use.
    pub(super) fn list_new_uses(&mut self, registers: &mut Registers) {
        let uses = self.simulator.first_uses();
        for used in &uses[std::mem::replace(&mut self.listed_uses, uses.len())..] {
            let access = registers.used.entry(used.register).or_default();
            *if used.writes { &mut access.writes } else { &mut access.reads } = true;
            self.recording
                .iter_mut()
                .filter(|_| used.writes)
                .for_each(|recording| recording.follow(used.register));
        }
    }

    /// Fills an empty watch list with the first tags, or if there are none, the first registers in use.
    pub fn watch_something(&self, registers: &mut Registers) {
        let tagged: Vec<_> = self.checked.findings.tags.all().iter().map(|tag| tag.register).collect();
        let candidates = if tagged.is_empty() { registers.used.keys().copied().collect() } else { tagged };
        let count = if registers.watched().is_empty() { FIRST_WATCHED } else { 0 };
        candidates.into_iter().take(count).for_each(|register| _ = registers.watch(register));
    }

    /// The table of tags, as a grid.
    pub fn tag_table(&self) -> TagTable {
        TagTable::parse(&self.project.text(TAGS_FILE).unwrap_or_default())
    }

    /// Changes the table of tags. If that gives a register another name, the panel and the scenarios follow.
    pub fn edit_tags(&mut self, registers: &mut Registers, edit: impl FnOnce(&mut TagTable)) {
        let (before, mut table) = (self.checked.findings.tags.clone(), self.tag_table());
        edit(&mut table);
        self.project.insert(TAGS_FILE, "");
        self.project.set_text(TAGS_FILE, &table.to_text());
        self.check(registers);
        let after = self.checked.findings.tags.clone();
        let gone = before.all().iter().filter(|old| after.named(&old.name).is_none());
        let renamed: Vec<_> = gone
            .filter_map(|old| {
                Some((old, after.of(old.register).filter(|new| before.named(&new.name).is_none())?))
            })
            .collect();
        renamed.iter().for_each(|(old, new)| self.follow_rename(&old.name, &new.name));
        if !renamed.is_empty() {
            self.check(registers);
        }
    }

    /// Adds a plant script, with tags for those of its registers that have none, and returns its path.
    pub fn add_starter(&mut self, starter: &Starter, registers: &mut Registers) -> String {
        let tags = self.checked.findings.tags.clone();
        let is_new = |row: &&&str| {
            let mut cells = row.split(',');
            let (name, register) =
                (cells.next().unwrap_or(""), cells.next().and_then(|cell| cell.parse().ok()));
            tags.named(name).is_none()
                && register.is_some_and(|register| tags.overlapping(register).next().is_none())
        };
        let path = self.project.add(FileKind::Plant, starter.stem, starter.source, None);
        let rows: Vec<&str> = starter.tags.iter().filter(is_new).copied().collect();
        if !rows.is_empty() {
            self.edit_tags(registers, |table| table.paste(usize::MAX, 0, &rows.join("\n")));
        }
        path
    }

    fn follow_rename(&mut self, old: &str, new: &str) {
        let tiles = self.settings.panel.iter_mut().flatten();
        tiles.filter(|tile| tile.tag == old).for_each(|tile| new.clone_into(&mut tile.tag));
        let scenarios = self.project.files_of(FileKind::Scenario);
        let texts: Vec<_> =
            scenarios.map(|(path, text)| (path.to_owned(), Scenario::rename_tag(text, old, new))).collect();
        texts.iter().for_each(|(path, text)| self.project.set_text(path, text));
    }

    /// Stops showing a warning that the last check found in a file.
    pub fn accept(&mut self, name: &str, warning: &Diagnostic) {
        let index = LineIndex::new(self.checked.file(name).map_or("", |file| &file.text));
        self.settings.accepted.push(acceptance_of(name, &index, warning));
    }
}
