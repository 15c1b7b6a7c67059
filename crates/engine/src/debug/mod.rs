//! Breakpoints, stepping and line counts.
//!
//! Invariant: the VM knows nothing of debugging. While any of these is in use the VM is run a statement at a
//! time, which changes no output; otherwise it gets the whole budget.

mod condition;

pub use condition::{check_condition, check_condition_in};

use crate::bytecode::{Pc, Program};
use crate::{Host, Pause, Stop, Vm};
use condition::Condition;
use std::collections::HashMap;
use std::rc::Rc;

/// A request to pause before a line runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    /// The line's number. A line that does nothing stands for the next that does something.
    pub line: u32,
    /// What must hold for the run to pause, written as it would be after IF. An empty one always holds.
    pub condition: String,
}

/// How far a run goes before it pauses again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// To the next statement, even if that is in a subroutine or a procedure.
    Into,
    /// To the next statement, except that a subroutine or a procedure that is called runs to its end.
    Over,
    /// To the statement after the GOSUB or the call that is in progress.
    Out,
}

/// The breakpoints at each place in the code, by their conditions.
type Places = HashMap<Pc, Vec<Option<Condition>>>;

/// Runs a [`Vm`] with breakpoints, steps and line counts. It costs nothing while none of them is in use.
#[derive(Default)]
pub struct Debugger {
    breakpoints: Vec<Breakpoint>,
    placed: Option<(Rc<Program>, Places)>,
    /// Pause at the next statement that has at most this many GOSUBs and calls in progress.
    step_depth: Option<usize>,
    counts: Option<HashMap<u32, u64>>,
    /// The line that is about to begin, and is counted once it does.
    uncounted: Option<u32>,
    /// The next statement has already been checked for a reason to pause.
    has_been_checked: bool,
    /// What is to be reported as soon as the statement that wrote a register has ended.
    written: Option<Pause>,
    /// The run has chained to another program, whose lines are not those of the breakpoints and counts.
    pub(crate) is_elsewhere: bool,
}

impl Debugger {
    /// Replaces all the breakpoints. They apply from the next statement on.
    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        if breakpoints != self.breakpoints {
            (self.breakpoints, self.placed) = (breakpoints, None);
        }
    }

    /// Starts counting how often each line runs, or stops and drops the counts.
    pub fn set_counting(&mut self, is_counting: bool) {
        self.counts = is_counting.then(|| self.counts.take().unwrap_or_default());
    }

    /// How often each line has run since counting began.
    pub fn counts(&self) -> impl Iterator<Item = (u32, u64)> {
        self.counts.iter().flatten().map(|(&line, &count)| (line, count))
    }

    /// Sets every line's count back to 0, and goes on counting.
    pub fn forget_counts(&mut self) {
        self.counts.iter_mut().for_each(HashMap::clear);
    }

    /// Asks for a pause after a step. `depth` is what [`Vm::depth`] gives now.
    pub fn step(&mut self, step: Step, depth: usize) {
        self.step_depth = Some(match step {
            Step::Over => depth,
            Step::Out if depth > 0 => depth - 1,
            Step::Into | Step::Out => usize::MAX,
        });
    }

    /// Whether a step has been asked for, and has not yet reached its pause.
    pub fn is_stepping(&self) -> bool {
        self.step_depth.is_some()
    }

    /// Lets the run go on past the end of the step that was asked for.
    pub fn cancel_step(&mut self) {
        self.step_depth = None;
    }

    /// Tells the debugger that a run has started or been moved. Pass `true` if it goes on from where it was paused,
    /// so that it does not pause there again.
    pub fn arrive(&mut self, has_been_checked: bool) {
        (self.has_been_checked, self.written) = (has_been_checked, None);
    }

    /// As [`Vm::run`], but it may also stop with a [`Pause`]. `source` is the text of the VM's program, which
    /// conditions are parsed with.
    #[inline]
    pub fn run(&mut self, vm: &mut Vm, source: &str, host: &mut dyn Host, budget: u64) -> Stop {
        let is_in_use = self.step_depth.is_some() || self.counts.is_some() || !self.breakpoints.is_empty();
        if is_in_use || host.has_watchpoints() {
            return self.run_stepwise(vm, source, host, budget);
        }
        let before = vm.statements_run();
        let stop = vm.run(host, budget);
        self.has_been_checked = is_waiting(&stop) || (self.has_been_checked && vm.statements_run() == before);
        stop
    }

    fn run_stepwise(&mut self, vm: &mut Vm, source: &str, host: &mut dyn Host, budget: u64) -> Stop {
        let (began, mut spent_on_conditions) = (vm.work_done(), 0);
        loop {
            let is_between = vm.is_between_statements();
            if is_between
                && !std::mem::replace(&mut self.has_been_checked, true)
                && let Some(pause) = self.check_for_pause(vm, source, host, &mut spent_on_conditions)
            {
                return self.paused(pause);
            }
            let is_spent = |vm: &Vm| vm.work_done() - began + spent_on_conditions >= budget;
            let (before, line) = (vm.statements_run(), vm.current_statement().and_then(|it| it.number()));
            // A costly condition must not keep its statement from ever running.
            let may_start = is_between && (!is_spent(vm) || (budget > 0 && vm.work_done() == began));
            if let (Some(counts), Some(line)) =
                (&mut self.counts, self.uncounted.take_if(|next| may_start && line == Some(*next)))
            {
                *counts.entry(line).or_default() += 1;
            }
            let stop = vm.run(host, may_start.into());
            self.has_been_checked &= vm.statements_run() == before;
            if let Some(register) = host.take_watchpoint_hit() {
                self.written = Some(Pause::Written { register, line });
            }
            if let (Stop::Done, Some(pause)) = (&stop, &self.written) {
                return self.paused(pause.clone());
            }
            let has_arrived = vm.is_between_statements() && !self.has_been_checked;
            if stop != Stop::Running || vm.has_request() || (is_spent(vm) && !has_arrived) {
                return stop;
            }
        }
    }

    fn paused(&mut self, pause: Pause) -> Stop {
        (self.step_depth, self.written) = (None, None);
        Stop::Paused(pause)
    }

    /// Gives any reason to pause before the statement that is next.
    fn check_for_pause(
        &mut self,
        vm: &mut Vm,
        source: &str,
        host: &mut dyn Host,
        work: &mut u64,
    ) -> Option<Pause> {
        let &statement = vm.current_statement()?;
        let line = statement.number()?;
        self.uncounted =
            Some(line).filter(|_| self.counts.is_some() && !self.is_elsewhere && vm.is_at_start_of_line());
        let stepped = self.step_depth.filter(|&depth| vm.depth() <= depth).map(|_| Pause::Step);
        let written = self.written.take();
        let is_in_source = !self.is_elsewhere;
        let places = self.resolve_breakpoints(vm.shared_program(), source);
        let conditions = places.get_mut(&statement.start).filter(|_| is_in_source);
        let hit = conditions.into_iter().flatten().find_map(|condition| {
            match condition.as_mut().map_or(Ok(true), |condition| condition.holds(vm, host, work)) {
                Ok(holds) => holds.then_some(Pause::Breakpoint),
                Err(cause) => Some(Pause::BadCondition(cause)),
            }
        });
        written.or(hit).or(stepped)
    }

    fn resolve_breakpoints(&mut self, program: &Rc<Program>, source: &str) -> &mut Places {
        self.placed.take_if(|(placed_in, _)| !Rc::ptr_eq(placed_in, program));
        let place = || {
            let mut places = Places::new();
            for Breakpoint { line, condition } in &self.breakpoints {
                let condition = Some(condition).filter(|text| !text.trim().is_empty());
                if let Some(start) = program.line_start(*line) {
                    places
                        .entry(start)
                        .or_default()
                        .push(condition.map(|text| Condition::new(program, source, text, start)));
                }
            }
            (program.clone(), places)
        };
        &mut self.placed.get_or_insert_with(place).1
    }
}

fn is_waiting(stop: &Stop) -> bool {
    matches!(stop, Stop::WantsLine | Stop::WantsKey | Stop::Sleeping(_))
}
