//! Lets a stopped run go on, even after its program has been edited.
//!
//! Invariant: what a run has stored moves to the new program by name, and each place that it may go
//! back to moves by line. A place whose line is gone becomes the start of the next line.

use super::loops::Cell;
use super::meter::{BYTES_PER_STATEMENT, Meter};
use super::{State, Stop, Vm};
use crate::builtins::Clocks;
use crate::bytecode::{FIRST_DIRECT_LINE, Op, Pc, Program};
use crate::failure::Fallible;
use crate::host::Host;
use goto10_syntax::Diagnostic;
use goto10_syntax::tree::Type;
use std::mem::{Discriminant, discriminant, take};
use std::ops::Range;
use std::rc::Rc;

/// A place in a program, told in terms that outlast a recompilation.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    line: u32,
    /// Just after the `nth` operation of this kind in the line, or else before its `nth` statement.
    after: Option<Discriminant<Op>>,
    nth: usize,
}

impl Program {
    /// The code of the line at a position in `lines`.
    fn code_of(&self, position: usize) -> Range<usize> {
        let next = self.lines.get(position + 1).map_or(self.code.len(), |line| line.start as usize);
        self.lines[position].start as usize..next
    }

    /// For the place just after an operation.
    fn anchor(&self, place: usize) -> Anchor {
        let lines_before = self.lines.partition_point(|line| (line.start as usize) < place);
        let Some(position) = lines_before.checked_sub(1) else {
            return Anchor { line: 0, after: None, nth: 0 };
        };
        let pc = place - 1;
        let kind = discriminant(&self.code[pc]);
        let nth =
            self.code[self.code_of(position).start..pc].iter().filter(|op| discriminant(*op) == kind).count();
        Anchor { line: self.lines[position].number, after: Some(kind), nth }
    }

    fn resolve(&self, Anchor { line, after, nth }: Anchor) -> Pc {
        let position = self.lines.partition_point(|entry| entry.number < line);
        let exists = self.lines.get(position).is_some_and(|entry| entry.number == line);
        let within = || match after {
            Some(kind) => self
                .code_of(position)
                .filter(|&pc| discriminant(&self.code[pc]) == kind)
                .nth(nth)
                .map(|pc| pc as Pc + 1),
            None => self
                .statements
                .iter()
                .filter(|statement| statement.line == line)
                .nth(nth)
                .map(|statement| statement.start),
        };
        let next_line =
            self.lines.get(position + usize::from(exists)).filter(|entry| entry.number < FIRST_DIRECT_LINE);
        let end = || self.code.iter().rposition(|op| matches!(op, Op::End)).unwrap_or(0) as Pc;
        exists.then(within).flatten().or(next_line.map(|entry| entry.start)).unwrap_or_else(end)
    }
}

impl Vm {
    pub(super) fn ended(&mut self) -> Stop {
        self.resume = None;
        Stop::Done
    }

    pub(super) fn halted(&mut self) -> Stop {
        let Some(line) = self.current_statement().and_then(|statement| statement.number()) else {
            return Stop::Done;
        };
        self.resume = Some(self.program.anchor(self.pc + 1));
        Stop::Halted(line)
    }

    pub(super) fn failed(&mut self, error: Diagnostic) -> Stop {
        self.interrupt();
        Stop::Failed(Box::new(error))
    }

    pub(super) fn moved_resume(&mut self, line: u32, host: &mut dyn Host) -> Stop {
        self.resume = Some(Anchor { line, after: None, nth: 0 });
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
            self.resume = Some(Anchor { line: current.line, after: None, nth: before.count() });
        }
    }

    pub(crate) fn can_continue(&self) -> bool {
        self.resume.is_some()
    }

    /// Goes to where the run stopped, and says whether it was about to run that statement then.
    pub(crate) fn go_on(&mut self) -> bool {
        let Some(anchor) = self.resume.take() else { return false };
        self.pc = self.program.resolve(anchor) as usize;
        anchor.after.is_none()
    }

    /// Says whether there is such a line.
    pub(crate) fn go_to(&mut self, line: u32) -> bool {
        self.program.line_start(line).map(|start| self.pc = start as usize).is_some()
    }

    /// Forgets where the run was, with the functions and DATA that go with that, and keeps its variables.
    pub(crate) fn forget_place(&mut self) {
        self.resume = None;
        let state = &mut self.state;
        (state.loops, state.gosubs, state.next_datum) = (Vec::new(), Vec::new(), 0);
        for defined in &mut state.defined {
            *defined = defined.filter(|&at| self.program.definitions[at as usize].line >= FIRST_DIRECT_LINE);
        }
    }

    /// Gives the work that it took, in statements.
    pub(crate) fn forget_variables(&mut self) -> usize {
        self.arm_guards();
        let (state, fresh) = (&mut self.state, State::new(&self.program, 0));
        (state.numbers, state.texts, state.arrays) = (fresh.numbers, fresh.texts, fresh.arrays);
        state.meter = Meter::holding(state.channels.held());
        state.exists.fill(false);
        for &(variable, _) in &self.program.presets {
            state.numbers[self.program.variables[variable as usize].register as usize] = 0.0;
        }
        if self.program.rules.clear_forgets_functions {
            state.defined.fill(None);
        }
        if self.program.rules.clear_restores_data {
            state.next_datum = 0;
        }
        self.code.len() + self.program.texts.iter().map(String::len).sum::<usize>() / BYTES_PER_STATEMENT
    }

    /// Sets the folder that the names of files are relative to.
    pub(crate) fn enter_folder(&mut self, folder: &str) {
        folder.clone_into(&mut self.state.channels.folder);
    }

    pub(crate) fn reseed(&mut self, seed: u64) {
        self.state.random = crate::random::Random::new(seed);
    }

    /// The same program from its start, with fresh variables. RND goes on where it was.
    pub fn restart(&mut self) {
        self.arm_guards();
        self.state.restart(&self.program);
        (self.pc, self.statements_run, self.outcome, self.resume) = (0, 0, None, None);
    }

    /// For a program that runs itself again. It ends the slice, since it costs as much as the program is long.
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
    pub(crate) fn relink(&mut self, program: Rc<Program>) {
        let Vm { program: old_program, state: mut old, resume, .. } =
            std::mem::replace(self, Vm::new(program.clone(), 0));
        let state = &mut self.state;
        self.resume = resume;
        (state.random, state.channels) = (old.random.clone(), take(&mut old.channels));
        state.clocks = Clocks { wake_at: None, ..old.clocks };
        if let Some(last_read) = old.next_datum.checked_sub(1).and_then(|at| old_program.data.get(at)) {
            let before = |program: &Program, line| program.data.partition_point(|datum| datum.line < line);
            let taken = old.next_datum - before(&old_program, last_read.line);
            state.next_datum = (before(&program, last_read.line) + taken)
                .min(before(&program, last_read.line.saturating_add(1)));
        }

        let mut held = state.channels.held();
        let mut moved_to = vec![0; old.numbers.len()];
        for (position, (from, to)) in old_program.variables.iter().zip(&program.variables).enumerate() {
            let (is_text, from, to) =
                (Type::of_name(&from.name) == Type::Text, from.register as usize, to.register as usize);
            state.exists[position] = old.exists[position];
            if is_text {
                held += old.texts[from].bytes();
                state.texts[to] = take(&mut old.texts[from]);
            } else {
                (state.numbers[to], moved_to[from]) = (old.numbers[from], to as u32);
            }
        }
        for (from, to) in old.arrays.iter_mut().zip(&mut state.arrays) {
            held += from.bytes();
            *to = take(from);
        }
        state.meter = Meter::holding(held);

        for (from, to) in old.defined.iter().zip(&mut state.defined) {
            let Some(was) = from.map(|at| &old_program.definitions[at as usize]) else { continue };
            let same = program
                .definitions
                .iter()
                .position(|now| (now.function, now.line) == (was.function, was.line));
            *to = same.map(|at| at as u32);
        }

        let moved = |pc: &mut Pc| *pc = program.resolve(old_program.anchor(*pc as usize));
        (state.loops, state.gosubs) = (old.loops, old.gosubs);
        state.gosubs.iter_mut().for_each(|gosub| moved(&mut gosub.return_to));
        for open in &mut state.loops {
            moved(&mut open.body);
            if let Cell::Variable(register) = &mut open.counter {
                *register = moved_to[*register as usize];
            }
        }
    }
}
