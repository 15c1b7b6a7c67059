//! `goto10 run`.
//!
//! Invariant: the program runs in short slices. Between them its output is flushed and Ctrl-C is seen.

use crate::arguments::RunArguments;
use crate::host::NativeHost;
use crate::report::{Reporter, dialect_note};
use crate::sources::Sources;
use crate::{Status, screenshot};
use goto10_assist::analyze;
use goto10_engine::{Stop, Vm, compile};
use goto10_screen::Terminal;
use goto10_syntax::{Builtin, Diagnostic, Severity};
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

const STATEMENTS_PER_SLICE: u64 = 200_000;
/// `check` lists them all.
const MOST_WARNINGS: usize = 5;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn run(arguments: &RunArguments) -> Result<Status, String> {
    let sources = Sources::read(&arguments.files)?;
    let analysis = analyze(&sources.text, arguments.language.dialect);
    let (dialect, reporter) = (analysis.choice.dialect, Reporter::new(&sources));
    if dialect.targets_device {
        let warnings = analysis.tree.diagnostics.iter().filter(|diagnostic| !diagnostic.is_error());
        warnings.take(MOST_WARNINGS).for_each(|warning| reporter.show(warning, &[]));
    }

    let mut host = NativeHost::new(arguments.screenshot.as_ref().map(|_| Terminal::default()));
    for &(register, value) in &arguments.presets {
        host.rbase.set(register, value)?;
    }
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..1_000_000_000));
    let mut vm = Vm::new(Rc::new(compile(&analysis.tree, dialect)), seed);
    catch_interrupts()?;
    let failure = match drive(&mut vm, &mut host, arguments.max_steps) {
        Ok(failure) => failure,
        // The reader has seen enough, as with `goto10 run x.bas | head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => None,
        Err(error) => return Err(format!("cannot write the program's output: {error}")),
    };

    if let Some(failure) = &failure {
        let mut notes = vec![dialect_note(&analysis.choice)];
        if arguments.seed.is_none() && vm.program().calls(Builtin::RandomBelow) {
            notes.push(format!("--seed {seed} repeats this run"));
        }
        host.make_room_for_message();
        reporter.show(failure, &notes);
    }
    if let (Some(path), Some(screen)) = (&arguments.screenshot, &host.screen) {
        screenshot::save(screen, path)
            .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
    }
    Ok(if failure.is_some() { Status::Failed } else { Status::Success })
}

/// A second Ctrl-C ends the process at once, in case it is stuck writing to a full pipe.
fn catch_interrupts() -> Result<(), String> {
    let on_interrupt = || {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Failed as i32);
        }
    };
    ctrlc::set_handler(on_interrupt).map_err(|error| format!("cannot catch Ctrl-C: {error}"))
}

/// Runs the program to its end, or gives what kept it from getting there.
fn drive(vm: &mut Vm, host: &mut NativeHost, max_steps: Option<u64>) -> io::Result<Option<Diagnostic>> {
    let steps_left = |vm: &Vm| max_steps.map_or(u64::MAX, |most| most.saturating_sub(vm.statements_run()));
    loop {
        let stop = vm.run(host, steps_left(vm).min(STATEMENTS_PER_SLICE));
        host.flush()?;
        match stop {
            Stop::Done => return Ok(None),
            // Ctrl-C also ends whatever feeds the input, which must not be blamed.
            _ if INTERRUPTED.load(Ordering::Relaxed) => {
                return Ok(Some(halted(vm, "Stopped by Ctrl-C".to_owned())));
            }
            Stop::Failed(error) => return Ok(Some(*error)),
            Stop::WantsLine => host.keyboard.wait(),
            Stop::Running if steps_left(vm) == 0 && vm.is_between_statements() => {
                let message = format!("Stopped at the step limit: --max-steps is {}", vm.statements_run());
                return Ok(Some(halted(vm, message)));
            }
            Stop::Running => {}
        }
    }
}

fn halted(vm: &Vm, message: String) -> Diagnostic {
    let statement = vm.current_statement();
    let (span, line) = (statement.map(|it| it.span).unwrap_or_default(), statement.map(|it| it.line));
    Diagnostic { severity: Severity::Error, line, ..Diagnostic::warning(span, message) }
}
