//! Checks a whole card: its schedule, each script, and the scripts against one another.
//!
//! Invariant: an error means that a run will fail, or will not happen as the schedule says.

use crate::flow::Flow;
use crate::registers::{Use, Writes, uses};
use crate::totals::Totals;
use crate::{Access, Analysis, analyze, fresh_variables};
use goto10_controller::{Card, Register};
use goto10_syntax::tree::StatementKind;
use goto10_syntax::{Diagnostic, Dialect, Fault, RDAC, Severity};
use std::collections::{BTreeMap, BTreeSet};

const BELONGS_IN_PLANT: &str = "which its wiring sets, so this script belongs in `plant/`";

/// The result of checking one file of a card.
pub struct FileFindings {
    /// The file's name within the SCRIPT folder, or the path of a file beside the card.
    pub name: String,
    /// The file's decoded text, which the diagnostics' spans refer to.
    pub text: String,
    /// Whether the file is the schedule, or a script that the schedule runs.
    pub is_in_use: bool,
    /// The file's errors and warnings, including its conflicts with other scripts.
    pub diagnostics: Vec<Diagnostic>,
    /// The registers that the script names with constants, and whether it reads or writes each.
    pub registers: BTreeMap<Register, Access>,
}

/// What a scheduled script does with registers.
struct ScheduledScript<'a> {
    /// Where the script's findings are among those of the card.
    position: usize,
    name: &'a str,
    uses: Vec<Use>,
    totals: Totals,
}

/// Checks the schedule and every script that is text. The schedule's findings are first.
pub fn check_card(card: &Card) -> Vec<FileFindings> {
    let schedule = card.schedule();
    let scheduled: Vec<&str> =
        schedule.slots.iter().filter(|slot| slot.is_on()).filter_map(|slot| card.script_of(slot)).collect();
    let findings = |name: &str, text, is_in_use, diagnostics, registers| FileFindings {
        name: name.to_owned(),
        text,
        is_in_use,
        diagnostics,
        registers,
    };
    let text = card.text(card.schedule_file()).unwrap_or_default();
    let mut files =
        vec![findings(card.schedule_file(), text, true, card.schedule_problems(), BTreeMap::new())];
    let mut used: Vec<ScheduledScript> = Vec::new();
    for (name, text) in card.script_files().into_iter().filter_map(|name| Some((name, card.text(name)?))) {
        let is_in_use = scheduled.contains(&name);
        let mut analysis = analyze_script(&text, &RDAC, is_in_use);
        let uses = uses(&analysis.tree);
        analysis.diagnostics.extend(terminal_writes(&uses));
        if is_in_use {
            let flow = Flow::of(&analysis.tree);
            analysis.diagnostics.extend(fresh_variables::lint(&analysis.tree, &flow));
            let totals = Totals::of(&analysis.tree, &flow, &uses);
            used.push(ScheduledScript { position: files.len(), name, uses, totals });
        }
        analysis.diagnostics.sort_by_key(|found| found.span.start);
        let registers = analysis.registers();
        files.push(findings(name, text, is_in_use, analysis.diagnostics, registers));
    }
    let totals = used.iter().flat_map(|script| &script.totals.added_to).copied().collect();
    for own in &used {
        let writes_of_others = |with_upkeep: bool| {
            let others = used.iter().filter(|other| other.position != own.position);
            Writes::of(others.flat_map(|other| {
                let counts = |write: &&Use| with_upkeep || !other.totals.keeps_up(write, &totals);
                other.uses.iter().filter(counts).map(|&write| (write, Some(other.name))).collect::<Vec<_>>()
            }))
        };
        let (writes, overwrites) = (writes_of_others(true), writes_of_others(false));
        let reads: Vec<Use> = own.uses.iter().copied().filter(|used| !used.writes).collect();
        let diagnostics = &mut files[own.position].diagnostics;
        diagnostics.extend(writes.type_mismatches(&reads));
        // Scripts that add to a total or zero it work together, and conflict only with one that overwrites it.
        diagnostics.extend(conflicting_writes(&own.uses, |write| {
            let rival = |(other, _): &(Use, String)| other.register.addresses() != write.register.addresses();
            match own.totals.keeps_up(write, &totals) {
                true => overwrites
                    .overlapping(write.register)
                    .next()
                    .or_else(|| writes.overlapping(write.register).find(rival)),
                false => writes.overlapping(write.register).next(),
            }
        }));
        diagnostics.sort_by_key(|found| found.span.start);
    }
    files
}

/// Analyses a script of the card or the plant. If it is scheduled, INPUT and an endless loop are errors.
pub(crate) fn analyze_script(text: &str, dialect: &'static Dialect, is_scheduled: bool) -> Analysis {
    let mut analysis = analyze(text, Some(dialect));
    analysis.diagnostics.iter_mut().for_each(drop_dialect_suggestion);
    if is_scheduled {
        let endless = analysis.diagnostics.iter_mut().filter(|found| found.fault == Some(Fault::Endless));
        endless.for_each(|found| found.severity = Severity::Error);
        let inputs =
            analysis.tree.statements().filter(|(_, it)| matches!(it.kind, StatementKind::Input { .. }));
        analysis.diagnostics.extend(inputs.map(|(line, statement)| {
            let error =
                Diagnostic::refusal(statement.span, "INPUT in a scheduled script: nobody is there to answer");
            error.hint("Read a register with RBGET instead.").in_line(line)
        }));
    }
    analysis
}

/// Whether a finding of [`check_card`] says that its script writes a terminal input, and so belongs in
/// `plant/` with the scripts that simulate the plant.
pub fn belongs_in_plant(found: &Diagnostic) -> bool {
    found.message.ends_with(BELONGS_IN_PLANT)
}

/// Warns at the first write of each terminal input. Nothing is wired to the other inputs, so a script may keep
/// flags in them for a Modbus client to read.
fn terminal_writes(uses: &[Use]) -> impl Iterator<Item = Diagnostic> {
    Register::terminal_inputs().filter_map(|input| {
        let write = uses.iter().find(|used| used.writes && used.register == input)?;
        let message = format!("This writes the terminal input {}, {BELONGS_IN_PLANT}", input.reference());
        let hint = "Scripts in plant/ simulate the plant, and never reach the device. A relay is type 2.";
        Some(Diagnostic::warning(write.span, message).hint(hint).in_line(write.line))
    })
}

/// Removes any suggestion to try another dialect, since the device runs only its own.
fn drop_dialect_suggestion(found: &mut Diagnostic) {
    if found.try_dialect.take().is_some() {
        let own_part =
            found.hint.as_deref().and_then(|hint| hint.split(crate::detect::SUGGESTION_START).next());
        found.hint = own_part.map(|hint| hint.trim_end().to_owned()).filter(|hint| !hint.is_empty());
    }
}

/// Warns once for each register that a script writes, if `rival` gives another script's write and its place.
fn conflicting_writes(own: &[Use], rival: impl Fn(&Use) -> Option<(Use, String)>) -> Vec<Diagnostic> {
    let mut seen = BTreeSet::new();
    let conflict = |write: &Use| {
        let (_, place) = rival(write).filter(|_| seen.insert(write.register))?;
        let warning = Diagnostic::warning(
            write.span,
            format!("Two scripts write {}: this, and {place}", write.register.reference()),
        );
        Some(
            warning
                .hint("Whichever runs later wins. If that is not meant, let one script own it.")
                .in_line(write.line),
        )
    };
    own.iter().filter(|write| write.writes).filter_map(conflict).collect()
}
