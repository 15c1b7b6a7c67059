//! Checks a whole card: its schedule, each script, and the scripts against one another.
//!
//! Invariant: an error means that a run will fail, or will not happen as the schedule says.

use crate::registers::{Use, Writes, uses};
use crate::{Access, analyze};
use goto10_controller::{Card, Register};
use goto10_syntax::tree::StatementKind;
use goto10_syntax::{Diagnostic, Fault, RDAC, Severity};
use std::collections::{BTreeMap, BTreeSet};

/// The result of checking one file of a card.
pub struct FileFindings {
    /// The file's name within the SCRIPT folder.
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
    let mut used: Vec<(usize, &str, Vec<Use>)> = Vec::new();
    for (name, text) in card.script_files().into_iter().filter_map(|name| Some((name, card.text(name)?))) {
        let (mut analysis, is_in_use) = (analyze(&text, Some(&RDAC)), scheduled.contains(&name));
        analysis.diagnostics.iter_mut().for_each(drop_dialect_suggestion);
        if is_in_use {
            analysis
                .diagnostics
                .iter_mut()
                .filter(|found| found.fault == Some(Fault::Endless))
                .for_each(|found| found.severity = Severity::Error);
            let inputs = analysis
                .tree
                .statements()
                .filter(|(_, statement)| matches!(statement.kind, StatementKind::Input { .. }));
            analysis.diagnostics.extend(inputs.map(|(line, statement)| {
                let error = Diagnostic::refusal(
                    statement.span,
                    "INPUT in a scheduled script: nobody is there to answer",
                );
                error.hint("Read a register with RBGET instead.").in_line(line)
            }));
            used.push((files.len(), name, uses(&analysis.tree)));
        }
        let registers = analysis.registers();
        files.push(findings(name, text, is_in_use, analysis.diagnostics, registers));
    }
    for (position, _, own) in &used {
        let others = used.iter().filter(|(other, ..)| other != position);
        let writes =
            Writes::of(others.flat_map(|(_, name, uses)| uses.iter().map(|&write| (write, Some(*name)))));
        let reads: Vec<Use> = own.iter().copied().filter(|used| !used.writes).collect();
        let diagnostics = &mut files[*position].diagnostics;
        diagnostics
            .extend(writes.type_mismatches(&reads).into_iter().chain(conflicting_writes(own, &writes)));
        diagnostics.sort_by_key(|found| found.span.start);
    }
    files
}

/// Removes any suggestion to try another dialect, since the device runs only its own.
fn drop_dialect_suggestion(found: &mut Diagnostic) {
    if found.try_dialect.take().is_some() {
        let own_part =
            found.hint.as_deref().and_then(|hint| hint.split(crate::detect::SUGGESTION_START).next());
        found.hint = own_part.map(|hint| hint.trim_end().to_owned()).filter(|hint| !hint.is_empty());
    }
}

fn conflicting_writes(own: &[Use], others: &Writes) -> Vec<Diagnostic> {
    let mut seen = BTreeSet::new();
    let conflict = |write: &Use| {
        let (_, place) = others.overlapping(write.register).next()?;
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
    own.iter().filter(|write| write.writes && seen.insert(write.register)).filter_map(conflict).collect()
}
