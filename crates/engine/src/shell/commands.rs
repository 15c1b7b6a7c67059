//! What each command of the prompt does.
//!
//! Invariant: a command that starts a run only makes it ready, and `Shell::run` carries it out within its
//! budget.

use super::{CommandError, Shell, help};
use crate::host::Host;
use crate::vm::{Stop, Vm};
use goto10_syntax::command::Command;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::tree::{Line, StatementKind};
use goto10_syntax::{Fault, edit, quote};

pub(super) fn command_error(cause: impl Into<String>) -> CommandError {
    (Fault::Unspecified, cause.into())
}

impl Shell {
    /// Carries out a command, and gives a reason to stop if the command has one.
    pub(super) fn run_command(
        &mut self,
        command: Command,
        typed: bool,
        host: &mut dyn Host,
    ) -> Result<Option<Stop>, CommandError> {
        match command {
            Command::Renumber { .. } if self.counts_rows() => {
                return Err(command_error(format!(
                    "{} needs no line numbers, so it has no RENUM",
                    self.dialect.name
                )));
            }
            Command::List(range) => host.print(&self.listing(|line| range.contains(&line.number))),
            Command::ListRemarks(range) => host.print(&self.listing(|line| {
                let first = line.statements.first().map(|statement| &statement.kind);
                range.contains(&line.number) && matches!(first, Some(StatementKind::Remark))
            })),
            Command::Edit(number) => match self.listing(|line| line.number == number).trim_end() {
                "" => return Err((Fault::LineNotFound, format!("no line has the number {number}"))),
                line => host.offer_line(&line.replace('\n', " ")),
            },
            Command::Run(_) if self.source.trim().is_empty() => {
                host.notice("There is no program yet. Try: 10 PRINT \"Hello\"")
            }
            Command::Run(line) => self.begin_run(line, host)?,
            Command::Continue if self.can_continue() => self.go_on(host),
            Command::Continue => {
                return Err(command_error("no program is stopped, so there is nothing to continue"));
            }
            Command::Clear => self.vm.iter_mut().for_each(|vm| _ = vm.forget_variables()),
            Command::New => {
                if !self.source.is_empty() {
                    self.note_change("The program has been erased.".to_owned(), None);
                }
                self.erase();
                self.last_file = None;
            }
            Command::Delete(range) => {
                let tree = self.numbered_tree();
                let numbers: Vec<u32> =
                    tree.lines.iter().map(|line| line.number).filter(|it| range.contains(it)).collect();
                self.rewrite(edit::delete_lines(&self.source, &tree, &range))?;
                match numbers[..] {
                    [] => {}
                    [only] => self.note_change(format!("Line {only} has been deleted."), None),
                    [first, .., last] => {
                        self.note_change(format!("Lines {first} to {last} have been deleted."), None)
                    }
                }
            }
            Command::Renumber { lines, start, step } => {
                let tree = self.tree();
                if !tree.lines.is_empty() {
                    let (source, warnings) =
                        edit::renumber(&self.source, &tree, self.dialect, &lines, start, step)
                            .map_err(command_error)?;
                    warnings.iter().for_each(|warning| host.notice(warning));
                    if self.rewrite(source)? {
                        self.note_change("The lines have been renumbered.".to_owned(), None);
                    }
                    self.vm.iter_mut().for_each(Vm::forget_position);
                }
            }
            Command::Load(name) => {
                let text = self.read_program(&name, typed, host)?;
                self.load_file(&text)?;
                self.note_change(format!("{} has been loaded.", quote(&name)), None);
            }
            Command::Save(name) => self.save_program(name, typed, host)?,
            Command::Directory(folder) => self.show_files(&folder, host)?,
            Command::ChangeFolder(folder) => self.change_folder(&folder, host)?,
            Command::ShowFolder => host.print(&format!("/{}\n", self.folder)),
            Command::Help(word) => {
                self.tree();
                host.print(&help::help(self.dialect, &word).map_err(command_error)?);
            }
            Command::Bye => return Ok(Some(Stop::Left)),
        }
        Ok(None)
    }

    /// Whether the program, as it stands, is in a dialect that knows its lines by their rows.
    fn counts_rows(&mut self) -> bool {
        HAS_PC && {
            self.tree();
            self.dialect.counts_rows()
        }
    }

    fn listing(&mut self, is_wanted: impl Fn(&&Line) -> bool) -> String {
        let tree = self.numbered_tree();
        if self.dialect.counts_rows() {
            return edit::indented_listing(&self.source, tree.lines.iter().filter(is_wanted));
        }
        edit::listing(&self.source, tree.lines.iter().filter(is_wanted))
    }

    /// Whether a run is stopped at a place that CONTINUE can go on from.
    pub fn can_continue(&self) -> bool {
        self.vm.as_ref().is_some_and(Vm::can_continue)
    }

    /// Does what CONTINUE does: makes a stopped run ready to go on, in the program as it now stands.
    pub fn go_on(&mut self, host: &mut dyn Host) {
        if HAS_PC && !self.is_vm_busy {
            self.relation_to_run(host);
        }
        if self.can_continue() && !self.is_vm_busy {
            host.display().borrow_mut().is_plain = false;
            let was_about_to_run = self.link(None, host).continue_run();
            self.debugger.arrive(was_about_to_run);
            (self.is_vm_busy, self.has_just_run) = (true, true);
        }
    }

    fn erase(&mut self) {
        self.set_source("");
        (self.is_edited, self.was_erased) = (true, true);
        match &mut self.vm {
            Some(vm) if self.dialect.prompt.keeps_variables => vm.forget_position(),
            _ => (self.vm, self.definitions, self.run_text) = Default::default(),
        }
    }

    pub(super) fn load_file(&mut self, text: &str) -> Result<(), CommandError> {
        self.tree();
        let adds = self.dialect.prompt.load_merges && !self.source.trim().is_empty();
        self.check_size(text.len() + if adds { self.source.len() + 1 } else { 0 })?;
        if !adds {
            self.erase();
            (self.dialect, self.is_dialect_stale) = ((self.choose)(text), false);
        } else if !self.source.ends_with('\n') {
            self.append("\n", false);
        }
        self.load(text);
        self.is_edited = true;
        Ok(())
    }

    /// Replaces the source, and says whether the new text differs from the old.
    pub(super) fn rewrite(&mut self, source: String) -> Result<bool, CommandError> {
        self.check_size(source.len())?;
        let differs = source != self.source;
        self.is_edited |= differs;
        self.set_source(&source);
        Ok(differs)
    }

    pub(super) fn check_size(&self, bytes: usize) -> Result<(), CommandError> {
        if bytes <= SOURCE_BYTES {
            return Ok(());
        }
        Err((
            Fault::OutOfMemory,
            format!("the program would be larger than the limit of {} MiB", SOURCE_BYTES >> 20),
        ))
    }
}
