//! `goto10 run`, and `goto10` with no file, which starts the prompt.

use crate::arguments::RunArguments;
use crate::host::NativeHost;
use crate::report::{Reporter, dialect_note};
use crate::session::{Ending, Session};
use crate::signals::catch_interrupts;
use crate::sources::Sources;
use crate::{Status, screenshot};
use goto10_assist::{analyze, detect};
use goto10_engine::{Host, Shell, Stop};
use std::io::{self, ErrorKind};

pub fn run(arguments: &RunArguments) -> Result<Status, String> {
    let asked_for = arguments.language.dialect;
    let mut session = Session {
        sources: Sources::read(&arguments.files)?,
        shell: Shell::new(move |source| detect(source, asked_for)),
        host: NativeHost::new(arguments),
        max_steps: arguments.max_steps,
        asked_for,
    };
    for &(register, value) in &arguments.presets {
        session.host.rbase.set(register, value)?;
    }
    catch_interrupts()?;
    let outcome = if arguments.files.is_empty() { greet(&mut session) } else { run_files(&mut session) };
    let status = match outcome {
        Ok(status) => status,
        // The reader has seen enough, as with `goto10 run x.bas | head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Status::Success,
        Err(error) => return Err(format!("cannot write the program's output: {error}")),
    };
    if let Some(path) = &arguments.screenshot {
        screenshot::save(&session.host.display().borrow(), path)
            .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
    }
    Ok(status)
}

fn greet(session: &mut Session) -> io::Result<Status> {
    if session.host.is_interactive() {
        let dialect = session.asked_for.map_or("told from the program", |dialect| dialect.name);
        let version = env!("CARGO_PKG_VERSION");
        session.host.notice(&format!(
            "goto10 {version}. The dialect is {dialect}. HELP lists the commands, and BYE leaves."
        ));
    }
    session.prompt()
}

fn run_files(session: &mut Session) -> io::Result<Status> {
    let analysis = analyze(&session.sources.text, session.asked_for);
    let dialect = analysis.choice.dialect;
    Reporter::new(&session.sources).warn_before_run(&analysis);
    session.shell.start(&session.sources.text, dialect, &mut session.host);
    let ending = session.drive()?;
    if let (Ending::Stop(Stop::Halted(line)), true) = (&ending, dialect.lives_at_prompt) {
        session.announce_stop(Some(*line));
        return session.prompt();
    }
    let is_random = session.shell.vm().is_some_and(|vm| vm.program().is_random());
    let seed =
        session.host.picked_seed.filter(|_| is_random).map(|seed| format!("--seed {seed} repeats this run"));
    let notes: Vec<String> = [dialect_note(&analysis.choice)].into_iter().chain(seed).collect();
    Ok(session.report(ending, &notes))
}
