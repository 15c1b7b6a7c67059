//! ON ERROR and RESUME, and the traps that call a subroutine between two statements.
//!
//! Invariant: no event is acted on while an error is being handled, or while its own subroutine is in progress.

use super::call::{Call, illegal};
use crate::bytecode::Pc;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::operations::existing_line;
use crate::runtime::pc::traps::{KEYS, MUSIC, Switch, TIMER, Trapped};
use crate::runtime::progress::Progress;
use goto10_syntax::Fault;
use goto10_syntax::builtin::Event;

/// The host is asked for keys and the time once in this many statements, since asking costs as much as several.
const STATEMENTS_PER_POLL: u8 = 8;
const SECONDS_PER_DAY: f64 = 86_400.0;

impl Call<'_> {
    /// The line that an argument names, or `None` for 0.
    fn handler(&self, position: usize) -> Fallible<Option<u32>> {
        let line = Some(self.number(position)).filter(|&line| line != 0.0);
        line.map(|line| Ok(existing_line(self.program, line)?.0)).transpose()
    }

    pub fn on_error(&mut self) -> Fallible<()> {
        let (handler, errors) = (self.handler(0)?, &mut self.state.pc.errors);
        errors.handler = handler;
        let Some(Trapped { error, .. }) = errors.current.take_if(|_| handler.is_none()).map(|it| *it) else {
            return Ok(());
        };
        let cause = error.message.split_once(": ").map_or("", |(_, cause)| cause).to_owned();
        Err(Box::new(Failure {
            fault: error.fault.unwrap_or(Fault::Unspecified),
            cause,
            hint: error.hint,
            line: error.line,
        }))
    }

    pub fn raise(&self) -> Fallible<()> {
        let number = self.within(0, 1..=255)? as u8;
        Err(failure(Fault::numbered(number), format!("the program has raised error {number}")))
    }

    pub fn error_code(&self) -> u8 {
        self.state.pc.errors.current.as_ref().and_then(|trapped| trapped.error.fault?.number()).unwrap_or(0)
    }

    /// ERL. Where lines are known by their rows, it is the last number that is written at or above the row.
    pub fn error_line(&self) -> u32 {
        let (line, numbers) = (self.state.pc.errors.line, &self.program.structure.line_numbers);
        if !self.program.rules.is_structured() {
            return line;
        }
        numbers[..numbers.partition_point(|&(row, _)| row <= line)].last().map_or(0, |&(_, number)| number)
    }

    pub fn resume(&mut self, skips: bool) -> Fallible<Progress> {
        let Some(Trapped { statement: (line, nth), .. }) = self.state.pc.errors.current.take().map(|it| *it)
        else {
            // Trapping this would lead straight back here.
            self.state.pc.errors.handler = None;
            let error = failure(Fault::RESUME_WITHOUT_ERROR, "no error is being handled");
            return Err(
                error.hint("Put END before the handler, so that the program does not run on into it.")
            );
        };
        if let Some(line) = self.optional(0).filter(|&line| line != 0.0) {
            self.state.unwind(self.program)?;
            return Ok(Progress::Jumped(existing_line(self.program, line)?.1));
        }
        let statements = &self.program.statements;
        let statement = statements
            .get(statements.partition_point(|it| it.line < line) + nth)
            .filter(|it| it.line == line);
        let gone = || {
            failure(Fault::CANNOT_CONTINUE, format!("the statement that failed is no longer in line {line}"))
        };
        statement.map(|it| Progress::Jumped(if skips { it.resumes } else { it.start })).ok_or_else(gone)
    }

    pub fn end_of_program(&mut self) -> Fallible<()> {
        match self.state.pc.errors.current {
            Some(_) => Err(failure(Fault::NO_RESUME, "the program has ended in its error handler")),
            None => Ok(()),
        }
    }

    pub fn return_to(&mut self) -> Fallible<Progress> {
        self.state.return_from_gosub()?;
        self.state.unwind(self.program)?;
        Ok(Progress::Jumped(existing_line(self.program, self.number(0))?.1))
    }

    pub fn on_event(&mut self, event: Event) -> Fallible<()> {
        let line = self.handler(1)?;
        let position = match event {
            Event::Key => self.within(0, 1..=KEYS)? - 1,
            Event::Timer => {
                let period = self.number(0);
                if period <= 0.0 || period > SECONDS_PER_DAY {
                    return Err(illegal(format!(
                        "{} seconds is not above 0 and within a day",
                        exact(period)
                    )));
                }
                self.state.pc.events.timer = Some((period, self.host.uptime() + period));
                TIMER
            }
            Event::Music => {
                self.state.pc.events.fewest_notes = self.within(0, 1..=32)?;
                MUSIC
            }
            Event::Idle => return Ok(()),
        };
        self.state.pc.events.trap(position).line = line;
        Ok(())
    }

    pub fn switch_event(&mut self, event: Event) -> Fallible<()> {
        let position = match event {
            Event::Key => self.within(0, 0..=KEYS)?.checked_sub(1),
            Event::Timer => Some(TIMER),
            Event::Music => Some(MUSIC),
            Event::Idle => None,
        };
        let Some(position) = position else { return Ok(()) };
        let switch =
            [Switch::On, Switch::Off, Switch::Stopped][self.number(self.arguments.len() - 1) as usize];
        let events = &mut self.state.pc.events;
        let was_off = events.trap(position).switch == Switch::Off;
        if let Some((period, due)) = events.timer.as_mut().filter(|_| position == TIMER && was_off) {
            *due = self.host.uptime() + *period;
        }
        let trap = events.trap(position);
        trap.switch = if was_off && switch == Switch::Stopped { Switch::Off } else { switch };
        trap.has_fired &= switch != Switch::Off;
        events.poll_next();
        Ok(())
    }

    /// Calls the subroutine of an event that has happened. `pc` is the position of the operation that asks.
    pub fn poll_events(&mut self, pc: usize) -> Fallible<Progress> {
        let events = &mut self.state.pc.events;
        events.until_poll = events.until_poll.checked_sub(1).unwrap_or(STATEMENTS_PER_POLL - 1);
        if events.until_poll > 0 || events.traps.is_empty() || self.state.pc.errors.current.is_some() {
            return Ok(Progress::Finished);
        }
        self.look_for_events();
        let (gosubs, mut due) = (&self.state.gosubs, None);
        for trap in &mut self.state.pc.events.traps {
            trap.call
                .take_if(|&mut (depth, back)| gosubs.get(depth).is_none_or(|gosub| gosub.return_to != back));
            if due.is_none() && trap.has_fired && trap.switch == Switch::On && trap.call.is_none() {
                (trap.has_fired, trap.call, due) = (false, Some((gosubs.len(), pc as Pc + 1)), trap.line);
            }
        }
        if self.state.pc.events.traps.iter().any(|trap| trap.has_fired && trap.switch == Switch::On) {
            self.state.pc.events.poll_next();
        }
        let Some(line) = due else { return Ok(Progress::Finished) };
        let (_, start) = existing_line(self.program, line.into())?;
        self.state.gosub(self.program, start, pc).map(Progress::Jumped)
    }

    pub fn look_for_events(&mut self) {
        // A second key is left with the host until the subroutine of the first has been called.
        let keys = &self.state.pc.events.traps[..KEYS];
        let is_due = keys.iter().any(|trap| trap.has_fired && trap.switch == Switch::On);
        if !is_due && keys.iter().any(|trap| trap.switch != Switch::Off) {
            self.watch_keyboard();
        }
        if let Some((period, due)) = self.state.pc.events.timer {
            let now = self.host.uptime();
            if now >= due {
                self.state.pc.events.timer = Some((period, now + period - (now - due) % period));
                self.state.pc.events.fire(TIMER);
            }
        }
        if self.state.pc.events.has_had_notes && self.queued_notes() < self.state.pc.events.fewest_notes {
            self.state.pc.events.has_had_notes = false;
            self.state.pc.events.fire(MUSIC);
        }
    }
}
