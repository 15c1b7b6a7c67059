//! The virtual machine: runs a program for a budget, and says why it stopped.
//!
//! Invariant: stopping and resuming changes nothing, so output never depends on the budgets.
//!
//! A budget counts statements, yet the inner loop pays only at jumps. It keeps a *statement limit*: the
//! statement at which the budget would run out if no jump were taken. A jump moves the limit by as many
//! statements as it skips or repeats. Near the limit, `fast` leaves the rest to `dispatch`, which looks at
//! every operation.

mod dispatch;
mod error_trap;
mod fast;
mod inspect;
mod resume;
mod scopes;
mod stop;

pub use inspect::{Frame, Variable};
pub use scopes::{AssignError, CallFrame, Member};
pub use stop::{Pause, Stop};

use crate::bytecode::{Op, Program, StatementEntry};
use crate::host::Host;
use crate::runtime::failure::{Failure, failure};
use crate::runtime::line_position::LinePosition;
use crate::runtime::state::State;
use dispatch::{Exit, Slice};
use fast::FastCode;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::{Diagnostic, Fault, Span};
use std::rc::Rc;

/// One run of a compiled program, which is carried out in slices by [`run`](Self::run).
pub struct Vm {
    program: Rc<Program>,
    /// The program's code, with a trap over each operation whose guards have yet to pass. So
    /// checking that a variable is set costs nothing after the first time.
    code: Vec<Op>,
    fast: FastCode,
    /// Both forms of the code with every trap laid, which the first restart saves for later ones.
    fully_trapped: Option<Box<(Vec<Op>, FastCode)>>,
    /// For each position in the code, how many statements start before it.
    statements_before: Vec<u32>,
    pc: usize,
    state: State,
    statements_run: u64,
    /// The statements run and the bulk work done, in statements. A restart does not set it back.
    work_done: u64,
    /// How the run has ended, which every later `run` repeats.
    outcome: Option<Stop>,
    /// Where CONTINUE goes on from.
    resume: Option<LinePosition>,
    /// The run has stopped for its program to be compiled again.
    is_requesting: bool,
}

impl Vm {
    /// A run that is about to start, with this seed for its random sequence.
    pub fn new(program: Rc<Program>, seed: u64) -> Self {
        let code = program.code.clone();
        let mut started = 0;
        let statements_before = (0..=code.len() as u32).map(|pc| {
            let before = started;
            started += usize::from(program.statements.get(started).is_some_and(|next| next.start == pc));
            before as u32
        });
        let statements_before: Vec<u32> = statements_before.collect();
        let fast = FastCode::new(&program, &statements_before);
        let state = State::new(&program, seed);
        let mut vm = Self {
            program,
            code,
            fast,
            fully_trapped: None,
            statements_before,
            pc: 0,
            state,
            statements_run: 0,
            work_done: 0,
            outcome: None,
            resume: None,
            is_requesting: false,
        };
        vm.set_traps();
        vm
    }

    /// Lays a trap over every operation that has a guard.
    fn set_traps(&mut self) {
        for (position, guard) in self.program.guards.iter().enumerate().rev() {
            self.code[guard.pc as usize] = Op::Trap { guard: position as u32 };
            self.fast.set_trapped(guard.pc as usize, true);
        }
    }

    /// Does as `set_traps` by copying, since laying each trap again took a fifth of a scheduled script's time.
    fn reset_traps(&mut self) {
        if let Some((code, fast)) = self.fully_trapped.as_deref() {
            self.code.copy_from_slice(code);
            return self.fast.restore(fast);
        }
        self.set_traps();
        self.fully_trapped = Some(Box::new((self.code.clone(), self.fast.clone())));
    }

    /// Runs at most `budget` statements, and fewer if they handle much data. Once the run has ended, each further
    /// call gives the same stop.
    pub fn run(&mut self, host: &mut dyn Host, budget: u64) -> Stop {
        if let Some(outcome) = &self.outcome {
            return outcome.clone();
        }
        self.state.clocks.run_began.get_or_insert_with(|| host.uptime());
        let mut stop = self.run_budget(host, budget);
        if let Err(failure) = self.state.channels.flush(host.files())
            && !matches!(stop, Stop::Failed(_))
        {
            let span = self.current_statement().map(|statement| statement.span).unwrap_or_default();
            stop = self.failed(*self.diagnose(*failure, span));
        }
        self.outcome = (!stop.is_midway()).then(|| stop.clone());
        stop
    }

    /// Runs slices until the budget is spent or the run stops, and handles whatever makes `dispatch` return.
    fn run_budget(&mut self, host: &mut dyn Host, budget: u64) -> Stop {
        if HAS_PC && std::mem::take(&mut self.is_requesting) {
            let error = failure(Fault::Unsupported, "only a Shell can go on in another program");
            return self.failed(*self.diagnose(*error, self.program.spans[self.pc - 1]));
        }
        let mut left = budget.min(1 << 60) as i64;
        loop {
            let (exit, statements) = self.run_slice(host, left);
            self.statements_run += statements as u64;
            let work = statements + self.state.meter.collect_work();
            self.work_done += work as u64;
            left -= work;
            return match exit {
                Ok(Exit::StatementLimit) => Stop::Running,
                Ok(Exit::Clear) => {
                    let work = self.forget_variables();
                    self.work_done += work as u64;
                    left -= work as i64;
                    if left < 0 { Stop::Running } else { continue }
                }
                Ok(Exit::Reset) => match self.reset(host) {
                    Ok(()) => {
                        self.work_done += self.code.len() as u64;
                        Stop::Running
                    }
                    Err(failure) => self.failed(*self.diagnose(*failure, self.program.spans[self.pc])),
                },
                Ok(Exit::Recompile) => {
                    self.is_requesting = self.state.pc.request.is_some();
                    if self.is_requesting || left < 0 { Stop::Running } else { continue }
                }
                Ok(Exit::WorkDue) if left < 0 => Stop::Running,
                Ok(Exit::WorkDue) => continue,
                Ok(Exit::Waits(stop)) => stop,
                Ok(Exit::Trap(guard)) => match self.pass_guards(guard as usize) {
                    Ok(()) if left < 0 => Stop::Running,
                    Ok(()) => continue,
                    Err(error) => self.failed(*error),
                },
                Ok(Exit::End) => self.ended(),
                Ok(Exit::EndDirect) => Stop::Done,
                Ok(Exit::Stop) => self.halted(),
                Ok(Exit::MoveResume(line)) => self.moved_resume(line, host),
                Ok(Exit::Fail(error)) if HAS_PC && !self.program.rules.pc.traps_syntax_errors => {
                    self.failed(self.program.errors[error as usize].clone())
                }
                Ok(Exit::Fail(error)) => match self.raise(self.program.errors[error as usize].clone()) {
                    Stop::Running if left > 0 => continue,
                    stop => stop,
                },
                Err(failure) => match self.raise(*self.diagnose(*failure, self.program.spans[self.pc])) {
                    Stop::Running if left > 0 => continue,
                    stop => stop,
                },
            };
        }
    }

    /// Ends the run with an error, unless the program traps it and so goes on running.
    fn raise(&mut self, error: Diagnostic) -> Stop {
        if self.program.rules.is_pc() && self.trap_error(&error) { Stop::Running } else { self.failed(error) }
    }

    /// Whether the next thing to run is the start of a statement, and not the rest of one.
    pub fn is_between_statements(&self) -> bool {
        self.statements_before[self.pc + 1] > self.statements_before[self.pc]
    }

    /// The statement that is running, or will run next. A function's body counts as part of its caller.
    pub fn current_statement(&self) -> Option<&StatementEntry> {
        let started = self.statements_before[self.state.outermost_call().unwrap_or(self.pc) + 1] as usize;
        self.program.statements.get(started.checked_sub(1)?)
    }

    /// How many statements have been started since the run began or was restarted.
    pub fn statements_run(&self) -> u64 {
        self.statements_run
    }

    /// The compiled program that is being run.
    pub fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn shared_program(&self) -> &Rc<Program> {
        &self.program
    }

    pub(crate) fn work_done(&self) -> u64 {
        self.work_done
    }

    /// Calls `dispatch` once. It gives why that returned, and how many statements were started.
    fn run_slice(&mut self, host: &mut dyn Host, budget: i64) -> (Result<Exit, Box<Failure>>, i64) {
        let statement_limit = i64::from(self.statements_before[self.pc]) + budget;
        let mut slice = Slice {
            code: &self.code,
            fast: &self.fast,
            statements_before: &self.statements_before,
            pc: self.pc,
            statement_limit,
        };
        let exit = self.state.dispatch(&self.program, host, &mut slice);
        self.pc = slice.pc;
        (exit, budget - (slice.statement_limit - i64::from(self.statements_before[self.pc])))
    }

    /// Checks the guards of the current operation, from a position in the program's list, and lifts its trap.
    fn pass_guards(&mut self, first: usize) -> Result<(), Box<Diagnostic>> {
        for guard in self.program.guards[first..].iter().take_while(|guard| guard.pc as usize == self.pc) {
            if let Err(failure) = self.state.pass_guard(&self.program, guard) {
                return Err(self.diagnose(*failure, guard.span));
            }
        }
        self.code[self.pc] = self.program.code[self.pc];
        self.fast.set_trapped(self.pc, false);
        Ok(())
    }

    /// Adds the line and the span to a failure. One inside a function is marked at the outermost call.
    fn diagnose(&self, Failure { fault, cause, hint, line: other }: Failure, span: Span) -> Box<Diagnostic> {
        let line = self.current_statement().and_then(StatementEntry::number);
        let span = self.state.outermost_call().map_or(span, |pc| self.program.spans[pc]);
        let other = other.and_then(|number| self.program.lines.iter().find(|line| line.number == number));
        let (line, span) = other.map_or((line, span), |other| (Some(other.number), other.span));
        Box::new(Diagnostic {
            hint,
            line,
            ..Diagnostic::named(self.program.rules.error_names, fault, span, &cause)
        })
    }
}
