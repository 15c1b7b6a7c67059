//! `goto10 sim`: runs a card's scripts on their schedule.
//!
//! Invariant: standard output carries only the watched values. A card with errors still runs, and fails.

mod junit;
mod pace;
mod summary;

use crate::Status;
use crate::arguments::SimArguments;
use crate::card::{read_card, show_findings};
use crate::report::Reporter;
use crate::signals::{catch_interrupts, catch_termination};
use crate::sources::Sources;
use goto10_assist::{FileFindings, check_card};
use goto10_controller::table::TimeTable;
use goto10_controller::{Bank, Clock, RBase, Register, Scenario, ScenarioRun, Simulator, Time, Writer};
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Write, stdout};
use std::path::{Path, PathBuf};

struct Bench {
    simulator: Simulator,
    bank: Bank,
    trial: ScenarioRun,
    /// It becomes the error, if writing fails.
    trace: io::Result<Option<TimeTable<File>>>,
}

impl Bench {
    /// Says whether it got there.
    fn run_through(&mut self, until: Time, mut budget: u64) -> bool {
        let Self { simulator, bank, trial, trace } = self;
        trial.run_through(until, simulator, bank, &mut budget, &mut |time, rbase: &RBase| {
            if let Ok(Some(table)) = trace
                && let Err(error) = table.add(time, |_, register| Some(rbase.get(register)))
            {
                *trace = Err(error);
            }
        })
    }

    /// Hands the trace so far to the system, so that it outlasts any way of ending the process.
    fn flush_trace(&mut self) {
        if let Ok(Some(table)) = &mut self.trace
            && let Err(error) = table.flush()
        {
            self.trace = Err(error);
        }
    }
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> String {
    move |cause| format!("cannot write {}: {cause}", path.display())
}

pub fn sim(arguments: &SimArguments) -> Result<Status, String> {
    let card = read_card(&arguments.card)?.card;
    let real = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
    if real(&arguments.scenario)
        .is_some_and(|input| [&arguments.trace, &arguments.junit].map(real).contains(&Some(input)))
    {
        return Err("--trace and --junit write their files, and would replace the scenario".to_owned());
    }
    let sources = Sources::read(arguments.scenario.as_slice())?;
    let scenario = match arguments.scenario.as_ref().map(|_| Scenario::parse(&sources.text)).transpose() {
        Ok(scenario) => scenario.unwrap_or_default(),
        Err(errors) => {
            Reporter::new(&sources).show_all(&errors);
            return Ok(Status::Unusable);
        }
    };
    let mut findings = check_card(&card);
    findings.retain(|file| file.is_in_use);
    findings.iter().for_each(|file| show_findings(&arguments.card, file));

    catch_interrupts()?;
    catch_termination()?;
    let server = arguments.modbus.as_deref().map(crate::modbus::listen).transpose()?;
    let now = || Clock::from(jiff::ZonedDateTime::now().datetime());
    let clock = arguments.start.or(server.as_ref().map(|_| now())).unwrap_or_default();
    let trace = arguments.trace.as_deref().map(|path| {
        let columns = trace_columns(arguments, &scenario, &findings);
        File::create(path).and_then(|file| TimeTable::new(file, clock, &columns)).map_err(cannot_write(path))
    });
    let end = arguments.duration.or(server.is_none().then(|| scenario.end()));
    let mut bench = Bench {
        trace: Ok(trace.transpose()?),
        simulator: Simulator::new(&card, clock, arguments.seed),
        bank: Bank::default(),
        trial: ScenarioRun::new(scenario),
    };
    for &(register, value) in &arguments.presets {
        bench.bank.set(register, value, Writer::Preset)?;
    }
    let is_complete = match server {
        Some(server) => pace::in_real_time(&mut bench, end, &server),
        None => pace::flat_out(&mut bench, end.unwrap_or(0)),
    };

    for (name, register) in &arguments.watched {
        let _ = writeln!(stdout(), "{name} = {}", register.ty().show(bench.bank.get(*register)));
    }
    let has_passed = summary::show(&bench, &findings, &sources, is_complete);
    if let Some(path) = &arguments.junit {
        let name = arguments.scenario.as_ref().unwrap_or(&arguments.card).display().to_string();
        junit::report(&name, &bench, &findings)
            .and_then(|xml| std::fs::write(path, xml))
            .map_err(cannot_write(path))?;
    }
    if let Some(path) = &arguments.trace {
        bench.trace.and_then(|table| table.map_or(Ok(()), TimeTable::finish)).map_err(cannot_write(path))?;
    }
    Ok(if has_passed && is_complete { Status::Success } else { Status::Failed })
}

/// What is watched, or failing that, every register that the scenario or a script names.
fn trace_columns(
    arguments: &SimArguments,
    scenario: &Scenario,
    findings: &[FileFindings],
) -> Vec<(Register, String)> {
    if !arguments.watched.is_empty() {
        return arguments.watched.iter().map(|(name, register)| (*register, name.clone())).collect();
    }
    let in_scripts = findings.iter().flat_map(|file| file.registers.keys().copied());
    let all: BTreeSet<Register> = scenario.rows().iter().map(|row| row.register).chain(in_scripts).collect();
    all.into_iter().map(|register| (register, register.to_string())).collect()
}
