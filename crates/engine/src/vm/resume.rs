//! Lets a stopped run go on, even after its program has been edited.
//!
//! Invariant: where a run goes on from is kept by line and not by position, so it survives the edit.

use super::{Stop, Vm};
use crate::bytecode::{FIRST_DIRECT_LINE, Program};
use crate::host::Host;
use crate::runtime::failure::Fallible;
use crate::runtime::line_position::LinePosition;
use crate::runtime::meter::BYTES_PER_STATEMENT;
use crate::runtime::operations::Relation;
use crate::runtime::random::Random;
use goto10_syntax::Diagnostic;
use std::mem::take;
use std::rc::Rc;

impl Vm {
    pub(super) fn ended(&mut self) -> Stop {
        self.resume = None;
        if self.program.rules.is_pc() {
            (self.state.pc.errors.current, self.state.pc.events) = Default::default();
        }
        Stop::Done
    }

    pub(super) fn halted(&mut self) -> Stop {
        let Some(line) = self.current_statement().and_then(|statement| statement.number()) else {
            return Stop::Done;
        };
        self.resume = Some(self.program.line_position(self.pc + 1));
        Stop::Halted(line)
    }

    pub(super) fn failed(&mut self, error: Diagnostic) -> Stop {
        self.interrupt();
        Stop::Failed(Box::new(error))
    }

    pub(super) fn moved_resume(&mut self, line: u32, host: &mut dyn Host) -> Stop {
        self.resume = Some(LinePosition { line, after: None, nth: 0 });
        host.notice(&format!("CONTINUE will go on from line {line}."));
        Stop::Done
    }

    /// Makes the current statement the one that CONTINUE runs, from its start.
    pub(crate) fn interrupt(&mut self) {
        if let Some(&current) = self.current_statement().filter(|statement| statement.number().is_some()) {
            let before = self
                .program
                .statements
                .iter()
                .filter(|other| other.line == current.line && other.start < current.start);
            self.resume = Some(LinePosition { line: current.line, after: None, nth: before.count() });
        }
    }

    pub(crate) fn can_continue(&self) -> bool {
        self.resume.is_some()
    }

    /// The offset in the source of the line that CONTINUE would go on from.
    pub(crate) fn resume_offset(&self) -> Option<u32> {
        let at = self.program.lines.binary_search_by_key(&self.resume?.line, |line| line.number).ok()?;
        Some(self.program.lines[at].span.start)
    }

    /// Goes to where the run stopped, and says whether it was about to run that statement then.
    pub(crate) fn continue_run(&mut self) -> bool {
        let Some(position) = self.resume.take() else { return false };
        self.pc = self.program.resolve(position) as usize;
        position.after.is_none()
    }

    /// Moves to the start of a line, and says whether there is such a line.
    pub(crate) fn go_to(&mut self, line: u32) -> bool {
        self.program.line_start(line).map(|start| self.pc = start as usize).is_some()
    }

    /// Forgets where the run was, with the functions and DATA that go with that, and keeps its variables.
    pub(crate) fn forget_position(&mut self) {
        self.resume = None;
        let state = &mut self.state;
        (state.loops, state.gosubs, state.next_datum) = (Vec::new(), Vec::new(), 0);
        for defined in &mut state.defined {
            *defined = defined.filter(|&at| self.program.definitions[at as usize].line >= FIRST_DIRECT_LINE);
        }
    }

    /// Does what CLEAR does, and gives the work that this took, in statements.
    pub(crate) fn forget_variables(&mut self) -> usize {
        self.set_traps();
        self.state.forget_variables(&self.program);
        self.code.len() + self.program.texts.iter().map(String::len).sum::<usize>() / BYTES_PER_STATEMENT
    }

    /// Sets the folder that the names of files are relative to.
    pub(crate) fn enter_folder(&mut self, folder: &str) {
        folder.clone_into(&mut self.state.channels.folder);
    }

    /// The folder that the names of files are relative to, which CHDIR may have changed.
    pub(crate) fn folder(&self) -> &str {
        &self.state.channels.folder
    }

    pub(crate) fn reseed(&mut self, seed: u64) {
        self.state.random = Random::new(seed);
    }

    /// Starts the same program again, with fresh variables. The random sequence goes on from where it was.
    pub fn restart(&mut self) {
        self.reset_traps();
        self.state.restart(&self.program);
        (self.pc, self.statements_run, self.outcome, self.resume) = (0, 0, None, None);
    }

    /// Starts the same program again, and keeps its variables and arrays.
    pub fn run_again(&mut self) {
        self.forget_position();
        self.state.calls.clear();
        (self.pc, self.statements_run, self.outcome) = (0, 0, None);
    }

    /// Does what RUN inside a program does before it jumps. It costs as much as the program is long, so the caller
    /// ends the slice.
    pub(super) fn reset(&mut self, host: &mut dyn Host) -> Fallible<()> {
        self.state.channels.flush(host.files())?;
        let (pc, statements_run, folder) =
            (self.pc, self.statements_run, take(&mut self.state.channels.folder));
        self.restart();
        (self.pc, self.statements_run, self.state.channels.folder) = (pc, statements_run, folder);
        host.display().borrow_mut().reset_pen();
        Ok(())
    }

    /// Moves the run to a program that was compiled with this one as `earlier`.
    pub(crate) fn relink(&mut self, program: Rc<Program>, relation: Relation) {
        let Vm { program: old_program, state: old, resume, .. } =
            std::mem::replace(self, Vm::new(program.clone(), 0));
        if program.rules.is_structured() || old_program.rules.is_structured() {
            self.resume = resume.filter(|_| relation == Relation::Same);
            return self.state.carry_over(&program, old, &old_program, relation);
        }
        self.resume = resume;
        self.state.take_over(&program, old, &old_program);
    }
}
