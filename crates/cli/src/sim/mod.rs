//! `goto10 sim`: runs a card's scripts on their schedule.
//!
//! Invariant: standard output carries only the watched values. A card with errors still runs, and fails.

mod pace;
mod summary;

use crate::Status;
use crate::arguments::{SimArguments, preset};
use crate::card::{OpenedProject, open_project, show_problems};
use crate::junit;
use crate::report::{Reporter, cannot_write, note};
use crate::signals::{catch_interrupts, catch_termination};
use crate::sources::{Sources, read_bytes};
use goto10_assist::FileFindings;
use goto10_controller::table::TimeTable;
use goto10_controller::{Clock, FileKind, RBase, Register, Scenario, TESTS_FOLDER, Time};
use goto10_project::tables_in;
use goto10_session::{Case, CheckedProject, Registers, Simulation};
use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::{Diagnostic, quote};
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

pub fn sim(arguments: &SimArguments) -> Result<Status, String> {
    let OpenedProject { stored: project, mut simulation, mut registers } = open_project(&arguments.card)?;
    let checked = simulation.checked().clone();
    let tags = &checked.findings.tags;
    let invalid =
        |flag: &str, text: &str, cause| format!("invalid value {} for {flag}: {cause}", quote(text));
    let presets = arguments
        .presets
        .iter()
        .map(|text| preset(text, tags).map_err(|cause| invalid("--set", text, cause)));
    let presets = presets.collect::<Result<Vec<_>, _>>()?;
    let watched = arguments.watched.iter().map(|name| {
        tags.resolve(name)
            .map(|register| (register, name.clone()))
            .map_err(|cause| invalid("--watch", name, cause))
    });
    let watched = watched.collect::<Result<Vec<_>, _>>()?;
    let real = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
    if real(&arguments.scenario)
        .is_some_and(|input| [&arguments.trace, &arguments.junit].map(real).contains(&Some(input)))
    {
        return Err("--trace and --junit write their files, and would replace the scenario".to_owned());
    }
    let sources = arguments.scenario.as_deref().map(read_scenario).transpose()?.unwrap_or_default();
    let (scenario, problems) =
        arguments.scenario.as_ref().map(|_| Scenario::read(&sources.text, tags)).unwrap_or_default();
    Reporter::new(&sources).show_all(&problems);
    if problems.iter().any(Diagnostic::is_error) {
        return Ok(Status::Unusable);
    }
    let kind =
        |file: &FileFindings| checked.project.text(&file.name).map(|_| checked.project.kind_of(&file.name));
    let up_to = |last| {
        checked
            .findings
            .files
            .iter()
            .filter(move |file| file.is_in_use && kind(file).is_some_and(|kind| kind <= last))
    };
    up_to(FileKind::Tags)
        .for_each(|file| show_problems(&arguments.card, &checked.project, &file.name, &file.diagnostics));
    // A faulty tag is shown, but changes nothing that the scripts do.
    let findings: Vec<&FileFindings> = up_to(FileKind::Plant).collect();

    catch_interrupts()?;
    catch_termination()?;
    let listen = |address| crate::modbus::SimulationServer::listen(address, arguments.server);
    let server = arguments.modbus.as_deref().map(listen).transpose()?;
    let now = || Clock::from(jiff::ZonedDateTime::now().datetime());
    let is_live = server.is_some() && project.start.is_none();
    simulation.start = arguments.start.or(is_live.then(now)).unwrap_or(simulation.start);
    simulation.logs_switching = arguments.log_switching;
    simulation.seed = arguments.seed.unwrap_or(simulation.seed);
    let trace = arguments.trace.as_deref().map(|path| {
        let columns =
            if watched.is_empty() { trace_columns(scenario.as_ref(), &checked) } else { watched.clone() };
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
    for &(register, value) in &presets {
        registers.override_with(register, value).map_err(|cause| cause.to_string())?;
    }
    let mut run = TracedSimulation { simulation, registers, trace };
    let is_complete = match server {
        Some(server) => pace::in_real_time(&mut run, end, &server),
        None => pace::at_full_speed(&mut run, end.unwrap_or(0)),
    };

    for (register, name) in &watched {
        let _ = writeln!(stdout(), "{name} = {}", register.ty().show(run.registers.bank.get(*register)));
    }
    let (simulation, simulator) = (&run.simulation, &run.simulation.simulator);
    let mut cases = Vec::new();
    if let Some((run, path)) = simulation.scenario_run().zip(arguments.scenario.as_deref()) {
        let mut map =
            checked.findings.map.after_running(simulator.first_uses().iter().map(|used| used.register));
        map.inputs.extend(presets.iter().map(|&(register, _)| register));
        Reporter::new(&sources).show_all(&checked.doubts(
            &name_in_project(path, &checked),
            &sources.text,
            &run.scenario,
            &map,
        ));
        cases = Case::of_checks(run, simulator, tags);
    }
    let has_passed = summary::show(simulation, &cases, &findings, &sources, is_complete);
    if let Some(path) = &arguments.junit {
        let name = arguments.scenario.as_ref().unwrap_or(&arguments.card).display().to_string();
        cases.extend(
            Case::of_scripts(simulator).into_iter().chain(findings.iter().copied().filter_map(Case::of_file)),
        );
        junit::write(path, &name, &[(name.clone(), cases)])?;
    }
    if let Some(path) = &arguments.trace {
        run.trace.and_then(|table| table.map_or(Ok(()), TimeTable::finish)).map_err(cannot_write(path))?;
    }
    Ok(if has_passed && is_complete { Status::Success } else { Status::Failed })
}

/// Reads the table of `--scenario`, which is a CSV file or a workbook with one scenario.
fn read_scenario(path: &Path) -> Result<Sources, String> {
    let cannot_read = |cause: String| format!("cannot read {}: {cause}", path.display());
    let bytes = read_bytes(path, SOURCE_BYTES).map_err(|cause| cannot_read(cause.to_string()))?;
    let mut tables = tables_in(&path.to_string_lossy(), &bytes).map_err(cannot_read)?;
    tables.sort_by_key(|table| table.kind != FileKind::Scenario);
    match &tables[..] {
        [_, second, ..] if second.kind == FileKind::Scenario => Err(cannot_read(format!(
            "it holds several scenarios; put it in {TESTS_FOLDER} and use `goto10 test`"
        ))),
        tables => {
            Ok(tables.first().map(|table| Sources::named(&table.origin, &table.text)).unwrap_or_default())
        }
    }
}

/// The name that a scenario's file has in the project, under which its warnings may have been accepted.
fn name_in_project(path: &Path, checked: &CheckedProject) -> String {
    let is_same = |name: &&String| path.ends_with(checked.project.path_of(name));
    checked.findings.scenarios.keys().find(is_same).cloned().unwrap_or_default()
}

/// Chooses the trace's columns where none is watched: every tag, and all that the scenario or a script names.
fn trace_columns(scenario: Option<&Scenario>, checked: &CheckedProject) -> Vec<(Register, String)> {
    let (files, tags) = (&checked.findings.files, &checked.findings.tags);
    let in_scripts =
        files.iter().filter(|file| file.is_in_use).flat_map(|file| file.registers.keys().copied());
    let in_scenario = scenario.into_iter().flat_map(Scenario::steps).map(|step| step.register);
    let all: BTreeSet<Register> =
        in_scenario.chain(in_scripts).chain(tags.all().iter().map(|tag| tag.register)).collect();
    all.into_iter().map(|register| (register, tags.name_of(register))).collect()
}
