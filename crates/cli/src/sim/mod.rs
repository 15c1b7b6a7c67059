//! `goto10 sim`: runs a card's scripts on their schedule.
//!
//! Invariant: standard output carries only the watched values. A card with errors still runs, and fails.

mod junit;
mod pace;
mod summary;

use crate::Status;
use crate::arguments::SimArguments;
use crate::card::{read_project, show_findings};
use crate::report::{Reporter, note, warning};
use crate::signals::{catch_interrupts, catch_termination};
use crate::sources::Sources;
use goto10_assist::{FileFindings, check_card};
use goto10_controller::table::TimeTable;
use goto10_controller::{Clock, RBase, Register, Scenario, Time};
use goto10_session::{Registers, Simulation};
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Write, stdout};
use std::path::{Path, PathBuf};

/// A simulation, with the file that its changes are written to.
struct TracedSimulation {
    simulation: Simulation,
    registers: Registers,
    /// The table of `--trace`, or the error once writing to it has failed.
    trace: io::Result<Option<TimeTable<File>>>,
}

impl TracedSimulation {
    /// Runs up to a simulated time, and returns whether that time was reached within the budget of
    /// statements.
    fn run_through(&mut self, until: Time, budget: u64) -> bool {
        let Self { simulation, registers, trace } = self;
        simulation.run_observed(until, registers, budget, &mut |time, rbase: &RBase| {
            if let Ok(Some(table)) = trace
                && let Err(error) = table.add(time, |_, register| Some(rbase.get(register)))
            {
                *trace = Err(error);
            }
        })
    }

    /// Flushes the trace to the operating system, so that its rows survive even if the process is killed.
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
    let (project, mut registers) = (read_project(&arguments.card)?, Registers::default());
    let adopted = registers.adopt(&project);
    let mut simulation = Simulation::of_project(&project, &mut registers)
        .map_err(|cause| format!("cannot read the card {}: {cause}", arguments.card.display()))?;
    if let Err(cause) = adopted {
        warning(&format!("one of the project's settings is not used: {cause}"));
    }
    let real = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
    if real(&arguments.scenario)
        .is_some_and(|input| [&arguments.trace, &arguments.junit].map(real).contains(&Some(input)))
    {
        return Err("--trace and --junit write their files, and would replace the scenario".to_owned());
    }
    let sources = Sources::read(arguments.scenario.as_slice())?;
    let scenario = match arguments.scenario.as_ref().map(|_| Scenario::parse(&sources.text)).transpose() {
        Ok(scenario) => scenario,
        Err(errors) => {
            Reporter::new(&sources).show_all(&errors);
            return Ok(Status::Unusable);
        }
    };
    let mut findings = check_card(&simulation.card);
    findings.retain(|file| file.is_in_use);
    findings.iter().for_each(|file| show_findings(&arguments.card, file));

    catch_interrupts()?;
    catch_termination()?;
    let server = arguments.modbus.as_deref().map(crate::modbus::listen).transpose()?;
    let now = || Clock::from(jiff::ZonedDateTime::now().datetime());
    let is_live = server.is_some() && project.start.is_none();
    simulation.start = arguments.start.or(is_live.then(now)).unwrap_or(simulation.start);
    simulation.seed = arguments.seed.unwrap_or(simulation.seed);
    let trace = arguments.trace.as_deref().map(|path| {
        let columns = trace_columns(arguments, scenario.as_ref(), &findings);
        File::create(path)
            .and_then(|file| TimeTable::new(file, simulation.start, &columns))
            .map_err(cannot_write(path))
    });
    let trace = Ok(trace.transpose()?);
    let end = arguments.duration.or(server.is_none().then(|| scenario.as_ref().map_or(0, Scenario::end)));
    if scenario.is_some() && !(project.presets.is_empty() && project.holds.is_empty()) {
        note(
            "a scenario starts with every register at 0, so the project's presets, forces and signals are not used",
        );
    }
    match scenario {
        Some(scenario) => simulation.begin_scenario(scenario, &mut registers),
        None => simulation.power_on(&mut registers),
    }
    for &(register, value) in &arguments.presets {
        registers.override_with(register, value).map_err(|cause| cause.to_string())?;
    }
    let mut run = TracedSimulation { simulation, registers, trace };
    let is_complete = match server {
        Some(server) => pace::in_real_time(&mut run, end, &server),
        None => pace::at_full_speed(&mut run, end.unwrap_or(0)),
    };

    for (name, register) in &arguments.watched {
        let _ = writeln!(stdout(), "{name} = {}", register.ty().show(run.registers.bank.get(*register)));
    }
    let has_passed = summary::show(&run.simulation, &findings, &sources, is_complete);
    if let Some(path) = &arguments.junit {
        let name = arguments.scenario.as_ref().unwrap_or(&arguments.card).display().to_string();
        junit::report(&name, &run.simulation, &findings)
            .and_then(|xml| std::fs::write(path, xml))
            .map_err(cannot_write(path))?;
    }
    if let Some(path) = &arguments.trace {
        run.trace.and_then(|table| table.map_or(Ok(()), TimeTable::finish)).map_err(cannot_write(path))?;
    }
    Ok(if has_passed && is_complete { Status::Success } else { Status::Failed })
}

/// Chooses the trace's columns: the watched registers, or with none, all that the scenario or a script names.
fn trace_columns(
    arguments: &SimArguments,
    scenario: Option<&Scenario>,
    findings: &[FileFindings],
) -> Vec<(Register, String)> {
    if !arguments.watched.is_empty() {
        return arguments.watched.iter().map(|(name, register)| (*register, name.clone())).collect();
    }
    let in_scripts = findings.iter().flat_map(|file| file.registers.keys().copied());
    let all: BTreeSet<Register> =
        scenario.into_iter().flat_map(Scenario::rows).map(|row| row.register).chain(in_scripts).collect();
    all.into_iter().map(|register| (register, register.to_string())).collect()
}
