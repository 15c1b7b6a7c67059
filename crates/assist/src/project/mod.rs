//! Checks a whole controller project: its card, its plant, its tags and its scenarios, against one another.
//!
//! Invariant: only the scripts that would run count as using a register.

mod addresses;
mod coverage;
mod doubts;
mod idle_rows;
mod mutants;

pub use addresses::RegisterCall;
pub use coverage::{Coverage, Gap};
pub use doubts::RegisterMap;
pub use mutants::{Mutant, mutants};

use crate::card::{FileFindings, analyze_script, check_card};
use goto10_controller::{
    ControllerProject, FileKind, MOST_PLANT_SCRIPTS, Register, Scenario, TAGS_FILE, Tags, Time, plant_period,
};
use goto10_syntax::{Diagnostic, RDAC, RDAC_PLANT, Span, parse, quote};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// What can be known of a controller project without running it.
#[derive(Default)]
#[non_exhaustive]
pub struct ProjectFindings {
    /// The findings of the card's files, and then of those beside it. Doubtful rows are not among them.
    pub files: Vec<FileFindings>,
    /// The tags that could be read.
    pub tags: Rc<Tags>,
    /// The registers that the project touches, which tell whether a row is doubtful.
    pub map: RegisterMap,
    /// Each scenario that has no errors, by its path.
    pub scenarios: BTreeMap<String, Scenario>,
    /// Every RBGET and RBPUT in the scripts that would run.
    pub calls: Vec<RegisterCall>,
}

fn table_findings(name: &str, text: &str, diagnostics: Vec<Diagnostic>) -> FileFindings {
    FileFindings {
        name: name.to_owned(),
        text: text.to_owned(),
        is_in_use: true,
        diagnostics,
        registers: BTreeMap::new(),
    }
}

/// Checks every file of a project. `inputs` are the registers that it presets, forces or drives.
pub fn check_project(project: &ControllerProject, inputs: BTreeSet<Register>) -> ProjectFindings {
    let mut files = check_card(&project.card);
    let plant_start = files.len();
    files.extend(
        project
            .files_of(FileKind::Plant)
            .enumerate()
            .map(|(at, (path, source))| check_plant_script(at, path, source)),
    );
    let calls_of = |(at, file): (usize, &FileFindings)| match at > 0 && file.is_in_use {
        true => RegisterCall::all_in(&parse(&file.text, &RDAC)),
        false => Vec::new(),
    };
    let calls: Vec<Vec<RegisterCall>> = files.iter().enumerate().map(calls_of).collect();
    let map = RegisterMap {
        in_scripts: calls.iter().flatten().filter_map(RegisterCall::registers).flatten().collect(),
        calculated: calls.iter().flatten().filter(|call| call.registers().is_none()).cloned().collect(),
        inputs,
        has_run: false,
    };
    let tags_text = project.files_of(FileKind::Tags).next().map(|(_, text)| text);
    let (tags, tag_problems) = Tags::parse(tags_text.unwrap_or(""), map.in_scripts.clone());
    // A register that the plant also reads is state that others may set.
    let plant_writes = files[plant_start..].iter().flat_map(|file| {
        file.registers
            .iter()
            .filter(|(_, access)| access.writes && !access.reads)
            .map(|(&register, _)| (register, file.name.clone()))
    });
    let plant_writes: BTreeMap<Register, String> = plant_writes.collect();
    for (at, (file, calls)) in files.iter_mut().zip(&calls).enumerate() {
        file.diagnostics.iter_mut().for_each(|found| explain_tag_name(found, &file.text, &tags));
        file.diagnostics.extend(calls.iter().filter_map(|call| type_mismatch(call, &tags)));
        file.diagnostics.extend(
            calls
                .iter()
                .filter(|_| at < plant_start)
                .filter_map(|call| overwrites_plant(call, &plant_writes, &tags)),
        );
        file.diagnostics.sort_by_key(|found| found.span.start);
    }
    files.extend(tags_text.map(|text| table_findings(TAGS_FILE, text, tag_problems)));
    let (calls, mut scenarios) = (calls.concat(), BTreeMap::new());
    let scripts =
        idle_rows::Scripts { calls: &calls, supplied: &plant_writes, first_run: first_run(project) };
    for (path, text) in project.files_of(FileKind::Scenario) {
        let (scenario, mut problems) = Scenario::read(text, &tags);
        problems.extend(scenario.iter().flat_map(|scenario| idle_rows::lint(scenario, &tags, &scripts)));
        files.push(table_findings(path, text, problems));
        scenarios.extend(scenario.map(|scenario| (path.to_owned(), scenario)));
    }
    for (path, cause) in &project.unreadable {
        let error = Diagnostic::refusal(Span::default(), format!("This file cannot be read: {cause}"));
        files.push(table_findings(path, "", vec![error]));
    }
    ProjectFindings { files, tags: tags.into(), map, scenarios, calls }
}

/// The earliest time at which a script can run. A daily one may do so at once, as that depends on the clock.
fn first_run(project: &ControllerProject) -> Time {
    let slots = project.card.schedule().slots.into_iter().filter(|slot| slot.is_on());
    let on_card = slots.map(|slot| if slot.daily_minute().is_some() { 1 } else { slot.period() });
    on_card
        .chain(project.files_of(FileKind::Plant).map(|(_, source)| plant_period(source).0))
        .min()
        .unwrap_or(Time::MAX)
}

/// Says what to write in place of a tag's name, where a script has been faulted for using one.
fn explain_tag_name(found: &mut Diagnostic, source: &str, tags: &Tags) {
    let marked = source.get(found.span.range()).unwrap_or("");
    let argument = marked.split_once('(').map_or(marked, |(_, rest)| rest.trim_end_matches(')'));
    let row_start = source[..found.span.start as usize].rfind('\n').map_or(0, |at| at + 1);
    let is_in_call =
        ["RBGET", "RBPUT"].iter().any(|call| source[row_start..found.span.end as usize].contains(call));
    if let Some(tag) = tags.named(argument).filter(|_| is_in_call && found.fix.is_none()) {
        let (ty, address) = (tag.register.ty().number, tag.register.address());
        found.hint = Some(format!(
            "A script cannot use a tag's name. {} is type {ty} at address {address}.",
            quote(&tag.name)
        ));
    }
}

fn check_plant_script(position: usize, path: &str, source: &str) -> FileFindings {
    let analysis = analyze_script(source, &RDAC_PLANT, true);
    let mut findings = FileFindings {
        registers: analysis.registers(),
        ..table_findings(path, source, analysis.diagnostics)
    };
    findings.diagnostics.extend(plant_period(source).1);
    if position >= MOST_PLANT_SCRIPTS {
        let message = format!(
            "There are more than the limit of {MOST_PLANT_SCRIPTS} plant scripts, so this one does not run"
        );
        findings.diagnostics.push(Diagnostic::refusal(Span::default(), message));
    }
    findings
}

/// Warns of a call that reaches a tag only with another type, or only in part.
fn type_mismatch(call: &RegisterCall, tags: &Tags) -> Option<Diagnostic> {
    let registers = call.registers()?;
    if registers.iter().any(|&register| tags.of(register).is_some()) {
        return None;
    }
    let (own, tag) =
        registers.iter().find_map(|&register| Some((register, tags.overlapping(register).next()?)))?;
    let (verb, ty) = (if call.writes { "writes" } else { "reads" }, tag.register.ty());
    let message = format!("This {verb} {own}, but the tag {} is {}", quote(&tag.name), tag.register);
    let hint = format!(
        "The tag is type {}, at address {}. Change the script or the tag.",
        ty.number,
        tag.register.address()
    );
    let warning = Diagnostic::warning(call.span, message).hint(hint).in_line(call.line);
    Some(match own.address() == tag.register.address() {
        true => {
            warning.fix(format!("Change the type to {}", ty.number), call.type_span, ty.number.to_string())
        }
        false => warning,
    })
}

fn overwrites_plant(
    call: &RegisterCall,
    plant_writes: &BTreeMap<Register, String>,
    tags: &Tags,
) -> Option<Diagnostic> {
    let [register] = call.registers().filter(|_| call.writes)?[..] else { return None };
    let (_, file) =
        plant_writes.range(register.neighbourhood()).find(|(other, _)| other.overlaps(register))?;
    let warning = Diagnostic::warning(
        call.span,
        format!("This writes {}, which {file} supplies", tags.name_of(register)),
    );
    Some(
        warning
            .hint("On the device that value comes from the real plant, and this would overwrite it.")
            .in_line(call.line),
    )
}
