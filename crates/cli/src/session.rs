//! Drives the engine's prompt: for a file, for a person at a terminal, or for piped commands.
//!
//! Invariant: work is done in short slices. Between them output is flushed and Ctrl-C is seen.

use crate::Status;
use crate::host::NativeHost;
use crate::keyboard::PATIENCE;
use crate::report::Reporter;
use crate::signals::{is_interrupted, take_interrupt};
use crate::sources::Sources;
use goto10_assist::{analyze, suggest_dialect};
use goto10_engine::{Change, Host, Input, Shell, Stop};
use goto10_syntax::command::{Command, parse_command};
use goto10_syntax::{Diagnostic, Dialect};
use std::io;
use std::thread::sleep;
use std::time::Duration;

const STATEMENTS_PER_SLICE: u64 = 200_000;
/// Slices that a statement gets to finish in after Ctrl-C, so that CONTINUE does not repeat part of it.
const GRACE_SLICES: u32 = 100;

/// Under a step limit, one statement may not go on for ever either, as functions that call one another
/// could. This is enough slices to print the longest string.
const MOST_STALLED_SLICES: u32 = 20_000;

pub enum Ending {
    /// As the engine says.
    Stop(Stop),
    Interrupted,
    OutOfSteps,
}

pub struct Session {
    pub shell: Shell,
    pub host: NativeHost,
    pub sources: Sources,
    pub max_steps: Option<u64>,
    pub asked_for: Option<&'static Dialect>,
}

impl Session {
    /// Works until the prompt would be ready for another line.
    pub fn drive(&mut self) -> io::Result<Ending> {
        let Self { shell, host, max_steps, .. } = self;
        let steps_left =
            |shell: &Shell| max_steps.map_or(u64::MAX, |most| most.saturating_sub(shell.statements_run()));
        let (mut grace, mut stalled_slices) = (None, 0);
        loop {
            let before = shell.statements_run();
            let stop = shell
                .run(host, if grace.is_some() { 0 } else { steps_left(shell).min(STATEMENTS_PER_SLICE) });
            host.flush()?;
            if take_interrupt() || grace.is_some() {
                let left = grace.insert(grace.map_or(GRACE_SLICES, |left: u32| left - 1));
                match stop {
                    Stop::Running if *left > 0 && !shell.is_between_statements() => continue,
                    // Ctrl-C also ends whatever feeds the input, which must not be blamed.
                    _ if stop.is_midway() || matches!(stop, Stop::Failed(_)) => {
                        // The terminal has shown ^C.
                        host.echo("\n");
                        return Ok(Ending::Interrupted);
                    }
                    _ => {}
                }
            }
            stalled_slices = if shell.statements_run() == before && stop == Stop::Running {
                stalled_slices + 1
            } else {
                0
            };
            match stop {
                Stop::Running if max_steps.is_some() && stalled_slices > MOST_STALLED_SLICES => {
                    return Ok(Ending::OutOfSteps);
                }
                Stop::WantsLine if host.wait_for_line() => return Ok(Ending::Interrupted),
                Stop::Running if steps_left(shell) == 0 && shell.is_between_statements() => {
                    return Ok(Ending::OutOfSteps);
                }
                Stop::WantsKey => host.wait_for_key(),
                Stop::Sleeping(seconds) => {
                    sleep(Duration::from_secs_f64(seconds.min(PATIENCE.as_secs_f64())))
                }
                Stop::Running | Stop::WantsLine => {}
                other => return Ok(Ending::Stop(other)),
            }
        }
    }

    /// Takes lines until BYE or the end of input. An error is shown, and does not end it.
    pub fn prompt(&mut self) -> io::Result<Status> {
        while let Some(line) = self.next_command()? {
            if matches!(parse_command(&line), Some(Ok(Command::Run(_)))) {
                let sources = Sources::named("prompt", self.shell.source());
                Reporter::new(&sources).warn_before_run(&analyze(&sources.text, self.asked_for));
            }
            self.shell.enter(&line);
            match self.drive()? {
                Ending::Stop(Stop::Left) => break,
                Ending::Stop(Stop::Halted(line)) => self.announce_stop(Some(line)),
                Ending::Interrupted if self.host.is_interactive() => match self.shell.current_line() {
                    Some(line) if self.shell.dialect().prompt.calls_interrupt_break => {
                        self.host.notice(&format!("BREAK at line {line}"))
                    }
                    line => self.announce_stop(line),
                },
                Ending::Stop(Stop::Done) => {}
                Ending::Stop(stop) => _ = self.report(Ending::Stop(stop), &[]),
                ending => return Ok(self.report(ending, &[])),
            }
            // A terminal has no Undo, so it shows what was there, to be typed again.
            if let Some(Change { summary, old_line: Some(old_line) }) = self.shell.take_change()
                && self.host.is_interactive()
            {
                self.host.notice(&format!("{summary} It was: {}", old_line.replace(char::is_control, " ")));
            }
        }
        Ok(if is_interrupted() { Status::Failed } else { Status::Success })
    }

    pub fn announce_stop(&mut self, line: Option<u32>) {
        if self.host.is_interactive() {
            self.host.notice(
                &line.map_or("Stopped.".to_owned(), |line| {
                    format!("Stopped at line {line}. CONTINUE goes on.")
                }),
            );
        }
    }

    /// Shows what went wrong, if anything did.
    pub fn report(&mut self, ending: Ending, notes: &[String]) -> Status {
        let failure = match ending {
            Ending::Stop(Stop::Failed(mut error)) => {
                if self.shell.is_in_program(&error) {
                    suggest_dialect(&mut error, self.shell.source(), self.shell.dialect());
                }
                *error
            }
            Ending::Stop(_) => return Status::Success,
            Ending::Interrupted => self.halted("Stopped by Ctrl-C".to_owned()),
            Ending::OutOfSteps => self
                .halted(format!("Stopped at the step limit: --max-steps is {}", self.max_steps.unwrap_or(0))),
        };
        self.host.output.start_row();
        let text = self.shell.text();
        let is_in_file =
            text.get(..failure.span.end as usize).is_some_and(|start| self.sources.text.starts_with(start));
        let typed = (!is_in_file).then(|| Sources::named("prompt", text));
        Reporter::new(typed.as_ref().unwrap_or(&self.sources)).show(&failure, notes);
        Status::Failed
    }

    fn halted(&self, message: String) -> Diagnostic {
        let span = self.shell.current_statement().map(|statement| statement.span).unwrap_or_default();
        let line = self.shell.current_line();
        Diagnostic { line, ..Diagnostic::refusal(span, message) }
    }

    fn next_command(&mut self) -> io::Result<Option<String>> {
        while !is_interrupted() {
            match self.host.read_line() {
                Input::Line(line) => return Ok(Some(line)),
                Input::Ended => break,
                Input::Pending if self.host.is_interactive() => {
                    self.host.output.start_row();
                    self.host.echo("> ");
                }
                Input::Pending => {}
            }
            self.host.flush()?;
            self.host.wait_for_line();
        }
        Ok(None)
    }
}
